"""`mlc dap`, as an editor sees it."""

import base64
from typing import Any

from editor_client import DebugClient, framed
from support import FolderTest

SQUARES = """VAR t[4], big[20000], i;
FONCTION square(n) {
    RETOURNER n * n
};
POUR i DE 0 A 3 FAIRE
    t[i] := square(i + 1);

ECRIRE t[3], "é\\n"
.
"""

ASSEMBLY = """.data
word: .word 0x64636261, 0x65
.text
main: addiu $t0, $zero, 5
      la $t1, word
      lw $t2, 1($t1)
"""

SUM = "VAR a, b;\nLIRE a;\nLIRE b;\nECRIRE a + b\n.\n"


class AdapterTest(FolderTest):
    def connect(self, **arguments: Any) -> None:
        client = self.client = DebugClient(self.folder, **arguments)
        self.addCleanup(lambda: self.assertEqual(client.leave(), 0))

    def launch(self, name: str, text: str, **arguments: Any) -> None:
        self.connect()
        self.path = str(self.folder / self.write(name, text))
        self.client.ask("launch", program=self.path, **arguments)
        self.client.event("initialized")

    def break_at(self, *points: Any) -> Any:
        return self.client.ask("setBreakpoints", source={"path": self.path}, breakpoints=points)["breakpoints"]

    def frames(self) -> Any:
        return self.client.ask("stackTrace", threadId=1)["stackFrames"]

    def move(self, command: str, **arguments: Any) -> tuple[str, int]:
        """Why the program has stopped, and at which line."""
        self.client.ask(command, threadId=1, **arguments)
        return self.client.event("stopped")["reason"], self.frames()[0]["line"]

    def end(self, command: str) -> tuple[int, str]:
        self.client.ask(command, threadId=1)
        self.client.event("terminated")
        return self.client.event("exited")["exitCode"], self.client.printed("stdout")

    def value(self, expression: str, **arguments: Any) -> Any:
        return self.client.ask("evaluate", expression=expression, context="hover", **arguments)["result"]

    def members(self, parent: Any, **arguments: Any) -> dict[str, Any]:
        body = self.client.ask("variables", variablesReference=parent["variablesReference"], **arguments)
        return {each["name"]: each for each in body["variables"]}

    def scopes(self) -> dict[str, Any]:
        return {each["name"]: each for each in self.client.ask("scopes", frameId=self.frames()[0]["id"])["scopes"]}


class Moving(AdapterTest):
    def test_a_launch_needs_only_the_path(self) -> None:
        self.launch("a.ml", SQUARES)
        self.assertEqual(self.end("configurationDone"), (0, "16é\n"))

    def test_steps_forwards_and_backwards(self) -> None:
        self.launch("a.ml", SQUARES, stopOnEntry=True)
        self.assertEqual(self.move("configurationDone"), ("entry", 5))
        self.assertEqual(self.move("next"), ("step", 6))
        self.assertEqual(self.move("stepIn"), ("step", 3))
        frames = [(each["name"], each["line"], each["source"]["path"]) for each in self.frames()]
        self.assertEqual(frames, [("square(n=1)", 3, self.path), ("main", 6, self.path)])
        self.assertEqual(self.move("stepOut"), ("step", 6))
        self.break_at({"line": 8})
        self.assertEqual((self.move("continue"), self.value("t[3]")), (("breakpoint", 8), "16"))
        self.move("stepBack")
        self.assertEqual((self.move("stepBack"), self.value("t[3]")), (("step", 6), "0"))
        self.assertEqual(self.move("reverseContinue")[0], "entry")

    def test_pause_in_a_loop_and_in_a_sleep(self) -> None:
        for text in ("main: j main\n", "main: li $a0, 1000000\nli $v0, 32\nsyscall\nj main\n"):
            self.launch("a.s", text)
            self.client.ask("configurationDone")
            self.assertEqual(self.client.attempt("stackTrace")["message"], "the program is running")
            self.assertEqual(self.move("pause")[0], "pause")

    def test_a_fault_is_an_exception_and_going_on_ends_the_program(self) -> None:
        self.launch("a.s", ASSEMBLY)
        self.assertEqual(self.move("configurationDone"), ("exception", 6))
        self.assertIn("0x10010001", self.client.ask("exceptionInfo", threadId=1)["description"])
        self.assertIn("a.s:6", self.client.printed("stderr"))
        self.assertEqual(self.end("continue"), (3, ""))

    def test_a_fault_can_be_mended(self) -> None:
        self.launch("a.ml", "VAR d;\nECRIRE 12 / d\n.\n")
        self.assertEqual(self.move("configurationDone"), ("exception", 2))
        self.assertIn("zero", self.client.ask("exceptionInfo", threadId=1)["description"])
        self.assertEqual(self.move("stepBack")[1], 2)
        self.client.ask("setExpression", expression="d", value="4")
        self.assertEqual(self.end("continue"), (0, "3"))

    def test_the_other_languages_and_compiled_assembly(self) -> None:
        self.write("b.ml", "ECRIRE 1;\nECRIRE 2\n.\n")
        self.mlc("-S", "b.ml")
        for name, text, source in (
            ("a.tg", "printint(1);\nprintint(2)\n", "a.tg"),
            ("a.tig", '(print("1");\nprint("2"))\n', "a.tig"),
            ("b.s", self.read("b.s"), "b.ml"),
        ):
            with self.subTest(name=name):
                self.launch(name, text)
                self.path = str(self.folder / source)
                self.break_at({"line": 2})
                self.assertEqual(self.move("configurationDone"), ("breakpoint", 2))
                self.assertEqual(self.frames()[0]["source"]["path"], self.path)
                self.assertEqual(self.end("continue"), (0, "12"))

    def test_intermediate_code(self) -> None:
        for phase in ("ir", "am"):
            with self.subTest(phase=phase):
                self.launch(f"a.{phase}", self.mlc("--emit", phase, self.write("a.ml", SQUARES)).out, stopOnEntry=True)
                self.move("configurationDone")
                self.assertEqual(self.frames()[0]["source"]["path"], self.path)
                self.assertEqual(self.end("continue"), (0, "16é\n"))

    def test_without_debugging(self) -> None:
        self.launch("a.s", ASSEMBLY, noDebug=True)
        self.assertFalse(self.break_at({"line": 5})[0]["verified"])
        self.assertEqual(self.end("configurationDone"), (3, ""))


class Breakpoints(AdapterTest):
    def test_lines_and_conditions(self) -> None:
        self.launch("a.ml", SQUARES)
        points = self.break_at({"line": 3, "condition": "n = 2"}, {"line": 7}, {"line": 99}, {"line": 6, "condition": "?"})
        self.assertEqual([each.get("line") for each in points], [3, 8, None, None])
        self.assertEqual([each["verified"] for each in points], [True, True, False, False])
        self.assertEqual((self.move("configurationDone"), self.value("n")), (("breakpoint", 3), "2"))
        self.move("stepOut")
        self.assertEqual(self.break_at({"line": 3, "condition": "n = 4"}), points[:1])
        self.assertEqual((self.move("continue"), self.value("n")), (("breakpoint", 3), "4"))
        self.assertEqual(self.end("continue"), (0, "16é\n"))

    def test_one_that_is_set_while_the_program_runs(self) -> None:
        self.launch("a.s", "main: nop\nj main\n")
        self.client.ask("configurationDone")
        self.break_at({"line": 2})
        self.client.event("stopped")
        self.assertEqual(self.frames()[0]["line"], 2)

    def test_a_routine_then_data(self) -> None:
        self.launch("a.ml", SQUARES)
        self.client.ask("setFunctionBreakpoints", breakpoints=[{"name": "square"}])
        self.assertEqual(self.move("configurationDone"), ("function breakpoint", 3))
        self.client.ask("setFunctionBreakpoints", breakpoints=[])
        array = self.members(self.scopes()["Global variables"])["t"]
        name = list(self.members(array))[2]
        data = self.client.ask("dataBreakpointInfo", variablesReference=array["variablesReference"], name=name)
        self.client.ask("setDataBreakpoints", breakpoints=[{"dataId": data["dataId"]}])
        self.assertEqual((self.move("continue")[0], self.value("t")), ("data breakpoint", "{1, 4, 9, 0}"))
        self.assertIn("t[2]: 0 -> 9", self.client.printed("console"))
        self.assertIsNone(self.client.ask("dataBreakpointInfo", name="nothing")["dataId"])

    def test_an_included_file_under_another_spelling_and_lines_from_0(self) -> None:
        self.connect(linesStartAt1=False)
        self.write("sub/b.inc", "\nhelper: jr $ra\n")
        self.client.ask("launch", program=self.write("sub/a.s", 'main: jal helper\n.include "b.inc"\n'))
        self.path = str(self.folder / "sub/../sub/b.inc")
        self.break_at({"line": 1})
        self.assertEqual(self.move("configurationDone"), ("breakpoint", 1))


class Values(AdapterTest):
    def test_variables_members_and_changes(self) -> None:
        self.launch("a.ml", SQUARES)
        self.break_at({"line": 3, "condition": "i = 3"})
        self.move("configurationDone")
        scopes = self.scopes()
        self.assertEqual(self.members(scopes["Local variables"])["n"]["value"], "4")
        variables = self.members(scopes["Global variables"])
        self.assertEqual([each["value"] for each in self.members(variables["t"]).values()], ["1", "4", "9", "0"])
        self.assertEqual(variables["big"]["indexedVariables"], 20000)
        page = self.members(variables["big"], filter="indexed", start=19998, count=100)
        self.assertEqual([each["evaluateName"] for each in page.values()], ["big[19998]", "big[19999]"])
        self.assertEqual(len(self.members(variables["big"])), 10000)
        self.assertFalse(self.client.attempt("evaluate", expression="n", frameId=2)["success"])
        reference = scopes["Local variables"]["variablesReference"]
        self.assertEqual(self.client.ask("setVariable", variablesReference=reference, name="n", value="n + 3")["value"], "7")
        self.assertEqual(self.end("continue"), (0, "49é\n"))

    def test_instructions_registers_and_memory(self) -> None:
        self.launch("a.s", ASSEMBLY, stopOnEntry=True)
        self.move("configurationDone")
        start = self.frames()[0]["instructionPointerReference"]
        first, second = self.client.ask("disassemble", memoryReference=start, instructionCount=2)["instructions"]
        self.assertEqual((first["instructionBytes"], first["symbol"], first["line"]), ("24080005", "main", 4))
        self.assertEqual((first["instruction"].split()[0], int(second["address"], 16)), ("addiu", int(start, 16) + 4))
        nowhere = self.client.ask("disassemble", memoryReference="0", instructionOffset=-1, instructionCount=2)
        self.assertEqual([each["presentationHint"] for each in nowhere["instructions"]], ["invalid"] * 2)
        self.client.ask("setInstructionBreakpoints", breakpoints=[{"instructionReference": start, "offset": 4}])
        self.assertEqual(self.move("continue"), ("instruction breakpoint", 5))
        self.assertEqual(self.members(self.scopes()["Registers"])["$t0"]["value"].split()[0], "5")
        self.assertEqual(self.move("stepBack", granularity="instruction"), ("step", 4))
        self.move("stepIn", granularity="instruction")
        self.assertEqual(self.frames()[0]["instructionPointerReference"], second["address"])
        word = self.members(self.scopes()["Global variables"])["word"]["memoryReference"]
        for count in range(5):
            data = self.client.ask("readMemory", memoryReference=word, offset=1, count=count)["data"]
            self.assertEqual(data, base64.b64encode(b"bcde"[:count]).decode())
        self.assertEqual(self.client.ask("readMemory", memoryReference="0", count=8)["unreadableBytes"], 8)

    def test_compiled_code_has_the_lines_of_its_source_only(self) -> None:
        self.launch("a.ml", SQUARES, stopOnEntry=True)
        self.move("configurationDone")
        code = self.client.ask("disassemble", memoryReference="0x400000", instructionCount=1000)["instructions"]
        self.assertEqual({each["location"]["path"] for each in code if "location" in each}, {self.path})


class Console(AdapterTest):
    def test_input_of_the_launch(self) -> None:
        for arguments in ({"input": "3 4"}, {"inputFile": self.write("a.in", "3\n4\n")}):
            self.launch("a.ml", SUM, **arguments)
            self.assertEqual(self.end("configurationDone"), (0, "7"))

    def test_typed_input_and_its_end(self) -> None:
        for last, event in (("4", "terminated"), ("^D", "stopped")):
            self.launch("a.ml", SUM)
            self.client.ask("configurationDone")
            self.assertIn("waits for input", self.client.event("output")["output"])
            self.assertEqual(self.move("pause"), ("pause", 2))
            self.client.ask("continue")
            for line in ("3", last):
                self.client.ask("evaluate", expression=line, context="repl")
            self.client.event(event)
            self.assertEqual(self.client.printed("stdout"), "7" if last == "4" else "")

    def test_a_character_that_is_printed_over_two_steps(self) -> None:
        self.launch("a.s", "main: li $v0, 11\nli $a0, 0xc3\nsyscall\nli $a0, 0xa9\nsyscall\nli $v0, 10\nsyscall\n")
        self.break_at({"line": 4})
        self.move("configurationDone")
        self.assertEqual(self.end("continue"), (0, "é"))

    def test_files_are_beside_the_program(self) -> None:
        text = '.data\nname: .asciiz "made"\n.text\nmain: la $a0, name\nli $a1, 1\nli $v0, 13\nsyscall\nli $v0, 10\nsyscall\n'
        self.launch("sub/a.asm", text)
        self.end("configurationDone")
        self.assertEqual(self.read("sub/made"), "")


class BadMessages(AdapterTest):
    def test_launches_that_fail(self) -> None:
        self.connect(locale="fr")
        self.assertIn("a.ml:1", self.client.attempt("launch", program=self.write("a.ml", "ECRIRE x."))["message"])
        self.assertIn("erreur", self.client.printed("stderr"))
        good = self.write("b.ml", SUM)
        for arguments in ({}, {"program": "absent.ml"}, {"program": good, "args": [1]}, {"program": good, "input": 1}):
            self.assertFalse(self.client.attempt("launch", **arguments)["success"])
        self.client.ask("launch", program=good)

    def test_each_gets_an_error_and_the_adapter_goes_on(self) -> None:
        self.launch("a.ml", SQUARES, stopOnEntry=True)
        self.move("configurationDone")
        for text in (b"{", b"[]", b'{"type": "request"}'):
            self.client.write(framed(text))
            self.assertFalse(self.client.receive()["success"])
        requests: list[tuple[str, dict[str, Any]]] = [
            ("nothing", {}),
            ("launch", {"program": self.path}),
            ("scopes", {"frameId": 2}),
            ("variables", {"variablesReference": 7}),
            ("setBreakpoints", {"source": 1}),
            ("setFunctionBreakpoints", {"breakpoints": [{}] * 1001}),
            ("readMemory", {"memoryReference": "x", "count": 1}),
            ("readMemory", {"memoryReference": "0", "count": (1 << 20) + 1}),
            ("disassemble", {"memoryReference": "0", "instructionCount": 10001}),
            ("exceptionInfo", {}),
        ]
        for command, arguments in requests:
            with self.subTest(command=command):
                self.assertFalse(self.client.attempt(command, **arguments)["success"])
        [point] = self.client.ask("setDataBreakpoints", breakpoints=[{"dataId": "99:0:i"}])["breakpoints"]
        self.assertFalse(point["verified"])
        self.assertEqual(self.client.ask("stackTrace", startFrame=5)["stackFrames"], [])
        self.assertEqual(self.end("continue"), (0, "16é\n"))

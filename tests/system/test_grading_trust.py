"""`mlc test` drops no student, and gives no pass that was not earned."""

import csv
import io
import os
import signal
import subprocess
import time
from xml.etree import ElementTree

from support import MLC, FolderTest, environment

SEVEN = "li $a0, 7\nli $v0, 1\nsyscall\n"
EXIT = "li $v0, 10\nsyscall\n"
GOOD = f"main: {SEVEN}{EXIT}"
MACROS = f".eqv N 7\n.macro seven\n{SEVEN}.end_macro # main: nop\n"


def exiting(status: int) -> str:
    return f"main: li $a0, {status}\nli $v0, 17\nsyscall\n"


def copier(path: object) -> str:
    """Assembly that prints the first byte of a file."""
    return f""".data
        name: .asciiz "{path}"
        byte: .space 2
        .text
        main: la $a0, name; li $a1, 0; li $v0, 13; syscall
        move $a0, $v0; la $a1, byte; li $a2, 1; li $v0, 14; syscall
        la $a0, byte; li $v0, 4; syscall\n{EXIT}"""


class WithClass(FolderTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("cases/one.out", "7")
        self.write("class/good.s", GOOD)

    def link(self, name: str, target: str) -> None:
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).symlink_to(target)

    def grades(self, *words: str) -> dict[str, str]:
        """The verdict on the first case, by program."""
        result = self.mlc("test", "--cases", "cases", "--csv", "-", *(words or ["class"]))
        self.warnings = result.err
        rows = list(csv.reader(io.StringIO(result.out_bytes.decode())))
        return {row[0].removeprefix("class/"): row[3] for row in rows[1:]}


class Rows(WithClass):
    def test_every_student_has_one(self) -> None:
        for name in "a.docx b/work.zip c.ml.txt d e/1.png e/2.png group/f/x.rar".split():
            self.write(f"class/{name}", "")
        for name in ".DS_Store __MACOSX/._good.s Thumbs.db group/g/report.pdf".split():
            self.write(f"class/{name}", "")
        self.write("class/group/g/main.s", GOOD)
        self.write("class/.s", GOOD)
        self.write("class/._good.s", "")
        (self.folder / "class/empty").mkdir()
        os.mkfifo(self.folder / "class/pipe.s")
        self.link("class/broken.s", "nowhere")
        unusable = "a.docx b/work.zip c.ml.txt d e group/f/x.rar empty pipe.s broken.s".split()
        expected = dict.fromkeys(unusable, "not-run")
        expected |= dict.fromkeys(["good.s", ".s", "group/g/main.s"], "pass")
        self.assertEqual(self.grades(), expected)
        self.assertIn("class/group/g/report.pdf: warning: this file is skipped", self.warnings)

    def test_the_cases_and_the_reports_have_none(self) -> None:
        self.write("grades.csv", "old")
        result = self.mlc("test", "--cases", "cases", "--csv", "grades.csv", ".")
        self.assertEqual((result.status, result.err), (0, ""))
        self.assertEqual(self.read("grades.csv").splitlines()[1:], ["./class/good.s,1,1,pass"])

    def test_links_lead_elsewhere_but_not_to_the_work_of_others(self) -> None:
        for name in ("upload/1.s", "upload/2/main.s", "cases/solution.s", "class/own/v2.s"):
            self.write(name, GOOD)
        fair = {"a.s": "../upload/1.s", "own/last.s": "v2.s"}
        unfair = {"c.s": "good.s", "d.s": "../cases/solution.s", "e/x.s": "../good.s", "f": "own"}
        for name, target in (fair | unfair | {"b": "../upload/2"}).items():
            self.link(f"class/{name}", target)
        passing = dict.fromkeys([*fair, "b/main.s", "good.s", "own/v2.s"], "pass")
        self.assertEqual(self.grades(), passing | dict.fromkeys(unfair, "not-run"))

    def test_what_was_meant_as_a_case_gets_a_warning_and_stays_secret(self) -> None:
        strays = ["B.IN", "B.OUT", "c.out.txt", "one.out~", "d.status", "more"]
        for name in [*strays[:-1], "more/e.out", "data.input"]:
            self.write(f"cases/{name}", "7")
        self.write("cases/windows.out", "7\r\n")
        self.write("class/spy.s", copier("one.out~"))
        self.write("class/reader.s", copier("data.input"))
        grades = self.grades()
        self.assertEqual((grades["spy.s"], grades["reader.s"]), ("wrong-output", "pass"))
        named = {line.partition(": warning")[0] for line in self.warnings.splitlines()[:-1]}
        self.assertEqual(named, {f"cases/{name}" for name in [*strays, "windows.out"]})
        self.grades("-w", "class")
        self.assertNotIn("warning", self.warnings)

    def test_a_suite_warns_of_what_it_skips(self) -> None:
        for name in ("good.out", "lost.out", "good.IN"):
            self.write(f"class/{name}", "7")
        result = self.mlc("test", "class")
        self.assertEqual(result.status, 0)
        self.assertRegex(result.err, r"\Aclass/good.IN: warning: .*\nclass/lost.out: warning: .*\n\Z")

    def test_reports_are_utf8_and_classes_have_no_suffix(self) -> None:
        self.write("class/zo\udce9.s", GOOD)
        self.write("cases/\udce9t\udce9.out", "8")
        self.assertEqual(self.grades("--junit", "report.xml", "class")["zo\\xe9.s"], "pass")
        cases = ElementTree.parse(self.folder / "report.xml").iter("testcase")
        self.assertEqual({case.get("classname") for case in cases}, {"class/good_s", "class/zo\\xe9_s"})

    def test_a_report_is_refused_before_anything_runs(self) -> None:
        self.link("alias.csv", "class/good.s")
        self.write("class/a.docx", "work")
        for option in ("--csv", "--junit"):
            for path in ("absent/report", "class", "alias.csv", "class/a.docx"):
                result = self.mlc("test", "--cases", "cases", option, path, "class/good.s")
                self.assertEqual((result.status, result.out), (1, ""))
                self.assertRegex(result.err, f"^{path}: error: ")

    def test_the_systems_reason_is_translated(self) -> None:
        french = {"LANG": "fr_FR.UTF-8"}
        result = self.mlc("test", "--cases", "cases", "--csv", "absent/report", "class", env=french)
        self.assertIn("écriture impossible", result.err)
        self.assertNotIn("No such file", result.err)


class Reach(WithClass):
    def test_a_submission_includes_nothing_of_the_cases_or_of_classmates(self) -> None:
        self.write("class/bare.asm", SEVEN + EXIT)
        self.write("class/bob/main.s", GOOD)
        self.write("class/bob/macros.asm", MACROS)
        self.write("class/group/ann/main.s", GOOD)
        self.write("class/group/ann/macros.asm", MACROS)
        self.write("cases/solution.s", GOOD)
        self.link("class/eve/answer.inc", "../../cases/one.out")
        printing = ".text\nmain: lw $a0, x\nli $v0, 1\nsyscall\n"
        cheats = {
            "answer.s": f'.data\nx: .word\n.include "../cases/one.out"\n{printing}',
            "eve/link.s": f'.data\nx: .word\n.include "answer.inc"\n{printing}',
            "solution.s": '.include "../cases/solution.s"',
            "beside.s": '.include "good.s"',
            "nameless.s": 'main: nop\n.include "bare.asm"',
            "below.s": '.include "bob/macros.asm"\nmain: seven',
            "eve/above.s": '.include "../good.s"',
            "eve/across.s": '.include "../bob/macros.asm"\nmain: seven',
            "group/joe/across.s": '.include "../ann/macros.asm"\nmain: seven',
        }
        for name, text in cheats.items():
            self.write(f"class/{name}", text)
        grades = self.grades()
        self.assertEqual({name: grades[name] for name in cheats}, dict.fromkeys(cheats, "compile-error"))
        report = self.mlc("test", "-v", "--cases", "cases", "class").out
        self.assertEqual(report.count("cannot be included"), len(cheats))
        for alone in ("beside.s", "below.s", "answer.s"):
            self.assertEqual(self.grades(f"class/{alone}"), {alone: "compile-error"})

    def test_it_includes_its_own_files_and_the_teachers(self) -> None:
        for name in ("cases/given.asm", "class/shared.asm", "class/ann/macros.asm", "lib/all.asm"):
            self.write(name, MACROS)
        self.write("class/bob/lib/part.asm", SEVEN)
        honest = {
            "a.s": '.include "given.asm"\nmain: seven',
            "b.s": '.include "shared.asm"\nmain: seven',
            "c.s": '.include "../lib/all.asm"\nmain: seven',
            "ann/src/main.s": '.include "../macros.asm"\nmain: seven',
            "bob/main.s": f'main: nop\n.include "lib/part.asm"\n{EXIT}',
        }
        for name, text in honest.items():
            self.write(f"class/{name}", text)
        grades = self.grades("--allow-files", "lib", "class")
        self.assertEqual({name: grades[name] for name in honest}, dict.fromkeys(honest, "pass"))
        for path in ("class/bob", "class/bob/main.s"):
            self.assertEqual(self.grades(path)["bob/main.s"], "pass")

    def test_no_program_reads_an_expected_output(self) -> None:
        self.write("class/spy.s", copier(self.folder / "cases/one.out"))
        self.assertEqual(self.grades("--allow-files", ".", "class")["spy.s"], "wrong-output")
        self.write("suite/spy.s", copier("spy.out"))
        self.write("suite/spy.out", "7")
        self.assertIn("FAIL suite/spy.s: wrong output", self.mlc("test", "suite").out)


class Limits(WithClass):
    def test_files_count_as_output_and_static_data_as_heap(self) -> None:
        self.write(
            "class/writer.s",
            f""".data
            name: .asciiz "file"
            .space 2000
            .text
            main: la $a0, name; li $a1, 1; li $v0, 13; syscall
            move $a0, $v0; la $a1, name; li $a2, 2000; li $v0, 15; syscall\n{SEVEN}""",
        )
        self.write("class/large.s", f".data\n.space 900000000\n.text\n{GOOD}")
        self.write("class/warned.s", ".data\n" + ".byte 300\n" * 20 + f".text\n{GOOD}")
        expected = {"good.s": "pass", "warned.s": "pass", "large.s": "memory-limit"}
        self.assertEqual(self.grades(), expected | {"writer.s": "pass"})
        limited = self.grades("--max-output", "1000", "--heap", "1M", "class")
        self.assertEqual(limited, expected | {"writer.s": "output-limit"})

    def test_a_status_must_be_earned(self) -> None:
        self.write("cases/one.out", "")
        for status, source, verdict in (
            (1, "nonsense", "compile-error"),
            (3, "main: lw $t0, ($0)", "runtime-error"),
            (3, "main: teq $0, $0", "pass"),
            (4, "main: b main", "step-limit"),
        ):
            self.write("cases/one.status", str(status))
            self.write("class/good.s", exiting(status))
            self.write("class/other.s", source)
            grades = self.grades("--max-steps", "100", "class")
            self.assertEqual(grades, {"good.s": "pass", "other.s": verdict})

    def test_check_and_stats_are_reported(self) -> None:
        self.write("class/lucky.s", f"main: addi $a0, $t5, 7\nli $v0, 1\nsyscall\n{EXIT}")
        self.assertEqual(self.grades("--check", "class")["lucky.s"], "pass")
        self.assertRegex(self.warnings, r"PASS class/lucky.s \[one\]\n.*`\$t5` is read")
        strict = self.grades("--check", "-Werror", "class")
        self.assertEqual(strict, {"good.s": "pass", "lucky.s": "failed-check"})
        for command in (self.mips_sim, lambda *words: self.mlc("run", *words)):
            self.assertEqual(command("--check", "class/lucky.s").status, 0)
            self.assertEqual(command("--check", "-Werror", "class/lucky.s").status, 1)
        counted = self.mlc("test", "--cases", "cases", "--stats", "--csv", "-", "class/good.s")
        self.assertEqual(
            counted.out, "program,passed,total,one,instructions,cycles\nclass/good.s,1,1,pass,5,5\n"
        )
        self.write("class/good.out", "7")
        self.assertIn("PASS class/good.s\n  instructions: 5\n", self.mlc("test", "--stats", "class").out)


class StudentCompiler(FolderTest):
    def case(self, name: str, source: str, status: int, out: str = "") -> str:
        stem = name.partition(".")[0]
        self.write(f"{stem}.status", str(status))
        self.write(f"{stem}.out", out)
        return self.write(name, source)

    def verdict(self, command: str, program: str, *others: str) -> str:
        report = self.mlc("test", "-v", "--compiler", command, program, *others).out
        return report.splitlines()[0].replace(f" {program}", "")

    def test_a_refusal_counts_only_from_a_compiler_that_works(self) -> None:
        wrong = self.case("wrong.ml", "ECRIRE x.", 1)
        right = self.case("right.ml", "ECRIRE 2.", 0, "2")
        self.write("crash.py", "import sys\nassert 'x' not in open(sys.argv[1]).read()")
        for others in ([], [right]):
            for command, verdict in {
                "mlc -S": "PASS",
                "python3 nosuch.py": "FAIL: compile error",
                "false": "FAIL: compile error",
                "python3 crash.py": "FAIL: crashed",
            }.items():
                self.assertEqual(self.verdict(command, wrong, *others), verdict, command)

    def test_a_program_that_exits_with_one_is_not_a_wrong_one(self) -> None:
        program = self.case("a.tg", "exit(1)", 1)
        self.assertEqual(self.verdict("mlc -S", program), "PASS")
        self.assertEqual(self.verdict("! grep exit", program), "FAIL: compile error")

    def test_a_fault_of_the_machine_is_not_a_check(self) -> None:
        bounds = self.case("bounds.ml", "VAR t[2], i; i := 5; t[i] := 1.", 3)
        endless = self.case("endless.tg", "function f() : int = 1 + f() in printint(f())", 3)
        reading = self.case("reading.ml", "VAR n; LIRE n.", 3)
        recursion = "main: addi $sp, -4096\nsw $ra, ($sp)\njal main"
        for assembly, passing in {
            exiting(3): {bounds, endless, reading},
            "main: break": {bounds, endless, reading},
            "main: lw $t0, ($0)": set(),
            recursion: {endless},
            "main: li $v0, 5\nsyscall": {reading},
        }.items():
            self.write("code", assembly)
            words = ["-v", "--stack=1M", "--dialect=mars", "--compiler", "cat code; :", "."]
            lines = self.mlc("test", *words).out.splitlines()
            self.assertEqual({line[7:] for line in lines if line[:4] == "PASS"}, passing, assembly)

    def test_assembly_is_not_for_it(self) -> None:
        self.case("a.s", exiting(0), 0)
        self.case("b.ml", "ECRIRE 2.", 0, "2")
        for words in (["a.s"], ["--cases", ".", "a.s"]):
            self.assertEqual(self.mlc("test", "--compiler", "mlc -S", *words).status, 2)
        self.assertIn("./a.s: warning: ", self.mlc("test", "--compiler", "mlc -S", ".").err)

    def test_a_closed_pipe_leaves_nothing_behind(self) -> None:
        self.case("a.ml", "ECRIRE 2.", 0, "2")
        self.case("b.ml", "TANTQUE 1 = 1 FAIRE {}.", 0, "")
        (self.folder / "scratch").mkdir()
        reader, writer = os.pipe()
        os.close(reader)
        grader = subprocess.run(
            [MLC, "test", "-v", "-j2", "a.ml", "b.ml"],
            cwd=self.folder,
            env=environment({"TMPDIR": "scratch"}),
            stdout=writer,
        )
        os.close(writer)
        self.assertEqual(grader.returncode, -signal.SIGPIPE)
        self.assertEqual(list((self.folder / "scratch").iterdir()), [])

    def test_an_interrupt_leaves_nothing_behind(self) -> None:
        self.case("a.ml", "ECRIRE 2.", 0, "2")
        (self.folder / "scratch").mkdir()
        os.mkfifo(self.folder / "alive")
        for number in (signal.SIGINT, signal.SIGTERM):
            grader = subprocess.Popen(
                [MLC, "test", "--junit=out.xml", "--compiler", "sleep 50 > alive; :", "a.ml"],
                cwd=self.folder,
                env=environment({"TMPDIR": "scratch"}),
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
            )
            with open(self.folder / "alive") as alive:
                start = time.monotonic()
                grader.send_signal(number)
                self.assertEqual(grader.wait(), -number)
                alive.read()  # it ends when `sleep` does
            self.assertLess(time.monotonic() - start, 45)
            self.assertEqual(list((self.folder / "scratch").iterdir()), [])
            self.assertFalse((self.folder / "out.xml").exists())

"""The debugger and the bitmap display on a real pseudo-terminal."""

import signal
from typing import Any

from support import MIPS_SIM, MLC, FolderTest, Word
from terminal import Terminal

UP, DOWN, LEFT, CONTROL_A, CONTROL_C, CONTROL_D = "\x1b[A", "\x1b[B", "\x1b[D", "\1", "\3", "\4"
SAY_GO = "main: li $a0, 'G'\nli $v0, 11\nsyscall\n"


class TerminalTest(FolderTest):
    def open(self, *command: Word, **options: Any) -> Terminal:
        self.terminal = Terminal(command, self.folder, **options)
        self.addCleanup(self.terminal.close)
        return self.terminal


class Debugger(TerminalTest):
    def start(self, name: str, text: str) -> None:
        self.write(name, text)
        self.open(*([MIPS_SIM, "--debug"] if name.endswith(".s") else [MLC, "debug", "-w"]), name)

    def ask(self, keys: str, answer: str) -> str:
        self.terminal.expect(r"\(debug\) ")
        self.terminal.wait_until_raw()
        self.terminal.type(keys)
        return self.terminal.expect(answer)

    def leave(self, keys: str = "quit\n") -> None:
        self.ask(keys, "")
        self.assertEqual(self.terminal.finish(), 0)

    def test_editing_history_and_repetition(self) -> None:
        self.start("a.s", "main: li $t0, 1\nli $t0, 2\nli $t0, 3\nnop\n")
        self.ask(f"rint 13{LEFT}2{CONTROL_A}p\n", "123 = 123")
        self.ask("step\n", r"a.s:2 \|")
        self.ask("\n", r"a.s:3 \|")
        self.ask(f"{UP}{UP}\n", "123 = 123")
        self.ask(f"{UP}{UP}{UP}{DOWN}\n", r"a.s:4 \|")
        self.leave(CONTROL_D)

    def test_completion(self) -> None:
        self.start(
            "a.ml",
            "ENREGISTREMENT P { abscisse };\nVAR P été[2];\n"
            "PROCEDURE tracer() {\nECRIRE 1 };\ntracer().\n",
        )
        self.ask("brea\ttra\t\n", "Breakpoint 1 at a.ml:4")
        self.ask("pri\té\t[1].a\t\n", r"été\[1\].abscisse = 0")
        self.ask("info br\t\n", "1   break a.ml:4")
        self.ask("reverse-s\t\t", "reverse-step  reverse-stepi")
        self.terminal.type("\n")
        self.terminal.expect("This is the start")
        self.leave()

    def test_control_c_stops_the_program_and_not_the_debugger(self) -> None:
        self.start("a.s", SAY_GO + "loop: addiu $t0, $t0, 1\nj loop\n")
        self.ask("run\n", "G")
        self.terminal.type(CONTROL_C)
        self.terminal.expect(r"Interrupted.\s+a.s:[45] \|")
        self.ask(f"print 12{CONTROL_C}", "12")
        self.ask("print $a0\n", r"\$a0 = 71")
        self.ask("reverse-continue\n", r"a.s:1 \|")
        self.leave()

    def test_control_c_lets_a_script_go_on(self) -> None:
        self.write("a.s", SAY_GO + "loop: j loop\n")
        self.open(MIPS_SIM, "a.s", "--commands", self.write("script", "run\nprint $a0\n"))
        self.terminal.expect("G")
        self.terminal.type(CONTROL_C)
        self.terminal.expect(r"(?s)Interrupted.*\$a0 = 71")
        self.assertEqual(self.terminal.finish(), 0)

    def test_control_c_cuts_a_sleep_short(self) -> None:
        self.start("a.s", SAY_GO + "li $a0, 1000000\nli $v0, 32\nsyscall\nnop\n")
        self.ask("run\n", "G")
        self.terminal.type(CONTROL_C)
        self.terminal.expect(r"Interrupted.\s+a.s:6 \|")
        self.leave()

    def test_a_read_is_interrupted_then_typed_once_only(self) -> None:
        self.start("a.s", SAY_GO + "li $v0, 5\nsyscall\nmove $s0, $v0\n")
        self.ask("run\n", "G")
        self.terminal.type(CONTROL_C)
        self.terminal.expect(r"Interrupted.\s+a.s:5 \| syscall")
        self.ask("continue\n", r"continue\s*\n")
        self.terminal.type("42\n")
        self.terminal.expect("has exited")
        self.ask("reverse-continue\n", "This is the start")
        self.assertNotIn("G", self.ask("continue\n", "has exited"))
        self.ask("print $s0\n", r"\$s0 = 42")
        self.leave()

    def test_keys_reach_the_memory_mapped_keyboard(self) -> None:
        self.start("a.s", SAY_GO + "w: lw $t0, 0xffff0000\nbeqz $t0, w\nlw $s0, 0xffff0004\n")
        self.ask("run\n", "G")
        self.terminal.wait_until_raw()
        self.terminal.type("k")
        self.terminal.expect("has exited")
        self.ask("rc\n", "This is the start")
        self.ask("c\n", "has exited")
        self.ask("print/c $s0\n", "107 'k'")
        self.leave()


class Bitmap(TerminalTest):
    PIXELS = ".data\n.word 0xff0000, 0x00ff00, 0x0000ff, 0x7f010203\n.text\nmain: nop\n"

    def test_each_cell_shows_two_pixels(self) -> None:
        self.write("p.s", self.PIXELS)
        self.open(MIPS_SIM, "--bitmap", "2x2", "p.s", rows=5, env={"COLORTERM": "truecolor"})
        self.assertIn(
            "\x1b[1;1H\x1b[38;2;255;0;0m\x1b[48;2;0;0;255m▀\x1b[38;2;0;255;0m\x1b[48;2;1;2;3m▀",
            self.terminal.expect("\x1b8"),
        )
        self.assertEqual(self.terminal.finish(), 0)

    def test_a_picture_is_enlarged_or_shrunk_to_fit(self) -> None:
        self.write("p.s", self.PIXELS)
        for size, cells in (("2x2", 16 * 8), ("160x80", 80 * 20), ("512x256", 74 * 19)):
            frame = self.open(MIPS_SIM, "--bitmap", size, "p.s").expect("\x1b8")
            self.assertEqual(frame.count("▀"), cells)
            self.assertNotIn(";2;", frame)

    def start_painter(self) -> Terminal:
        """It waits for a key, however long that takes, and paints a pixel with its code."""
        self.write(
            "k.s",
            "main: lw $t0, 0xffff0000\nbeqz $t0, main\n"
            "lw $t0, 0xffff0004\nsw $t0, 0x10010000\nj main\n",
        )
        self.open(MIPS_SIM, "--bitmap", "1x1", "k.s", env={"COLORTERM": "truecolor"})
        self.terminal.wait_until_raw()
        return self.terminal

    def test_the_picture_is_live_and_obeys_keys(self) -> None:
        painter = self.start_painter()
        for key in "ab":
            painter.type(key)
            painter.expect(f"38;2;0;0;{ord(key)}m")

    def test_control_c_gives_the_terminal_back(self) -> None:
        self.start_painter().type(CONTROL_C)
        self.assertEqual(self.terminal.finish(), -signal.SIGINT)

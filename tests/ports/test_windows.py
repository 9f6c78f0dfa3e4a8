"""What only Windows has: its console, its paths, its shell and its way to start a process."""

from support import BUILD, MIPS_SIM, MLC, FolderTest, Result, run
from terminal import Terminal

ECHO_LINE = """.data\nline: .space 64\nquestion: .asciiz "prénom?"\n.text
    main: la $a0, question; li $v0, 4; syscall; la $a0, line; li $a1, 64; li $v0, 8; syscall
    count: lbu $t0, line($s0); addiu $s0, 1; bnez $t0, count
    move $a0, $s0; li $v0, 1; syscall; la $a0, line; li $v0, 4; syscall; li $v0, 10; syscall"""
ECHO_KEY = """main: li $a0, 63; li $v0, 11; syscall
    wait: lw $t0, 0xffff0000; beqz $t0, wait
    lw $a0, 0xffff0004; li $v0, 1; syscall; li $v0, 10; syscall"""


class Console(FolderTest):
    def start(self, *command: object) -> Terminal:
        terminal = Terminal([str(word) for word in command], self.folder)
        self.addCleanup(terminal.close)
        return terminal

    def test_a_typed_line_is_utf8_and_ends_in_one_byte(self) -> None:
        terminal = self.start(MIPS_SIM, self.write("t.s", ECHO_LINE))
        terminal.expect("prénom")
        terminal.wait_until_raw()  # Wine's console edits the line itself
        terminal.type("Zoë€\r")
        terminal.expect("9Zoë€")  # seven bytes, the line's end and the zero

    def test_messages_keep_their_accents(self) -> None:
        self.start(MLC, "--日本é").expect("--日本é")
        self.start(MLC, "check", self.write("p.ml", "ECRIRE élève")).expect("`élève`")

    def test_a_key_comes_without_enter(self) -> None:
        terminal = self.start(MIPS_SIM, self.write("t.s", ECHO_KEY))
        terminal.expect(r"\?(?!\d)")
        terminal.wait_until_raw()
        terminal.type("a")
        terminal.expect("97")

    def test_control_c_stops_the_program_but_not_the_debugger(self) -> None:
        terminal = self.start(MLC, "debug", "-w", self.write("p.ml", "ECRIRE 6 * 7; TANTQUE VRAI FAIRE {}"))
        terminal.wait_until_raw()
        terminal.type("run\r")
        terminal.expect("42")
        terminal.type("\x03")
        terminal.expect("(?i)interrupted")
        terminal.type("print 111 * 3\r")
        terminal.expect("333")


class Streams(FolderTest):
    def test_errors_keep_their_place_among_the_output(self) -> None:
        source = self.write("p.ml", "VAR unused; ECRIRE 12345")
        both = run(["sh", "-c", 'mlc run "$1" 2>&1', "sh", source], cwd=self.folder).out
        self.assertRegex(both, "(?s)warning.*\n12345$")


class Paths(FolderTest):
    def test_backslashes_and_drives(self) -> None:
        self.write("a/p.ml", "ECRIRE 5")
        absolute = "Z:" + str(self.folder / "a/p.ml").replace("/", "\\")
        for path in ("a\\p.ml", absolute):
            self.assertEqual(self.mlc("run", path), Result(0, "5", ""))

    def test_the_source_is_known_under_another_case(self) -> None:
        self.write("p.ml", "ECRIRE 5")
        self.assertIn("would replace the source", self.mlc("-S", "p.ml", "-o", "P.ML").err)


class Grading(FolderTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("épreuves/un.in", "20\n")
        self.write("épreuves/un.out", "40")
        self.write("classe/Zoé & %PATH% 日.ml", "VAR x; LIRE x; ECRIRE 2 * x")

    def test_a_class_named_by_a_wildcard(self) -> None:
        self.write("classe/loop.ml", "TANTQUE VRAI FAIRE {}")
        self.write("classe/wrong.ml", "ECRIRE 41")
        result = self.mlc("test", "--cases", "épreuves", "--timeout", 5, "--max-steps", 9999, "classe\\*.ml")
        self.assertEqual((result.status, result.out.splitlines()[-1]), (1, "1 passed, 2 failed"))
        self.assertIn("Zoé & %PATH% 日.ml", result.out)

    def test_the_time_limit(self) -> None:
        self.write("t/sleep.s", "main: li $a0, 999999; li $v0, 32; syscall")
        self.write("t/sleep.out", "")
        self.assertIn("out of time", self.mlc("test", "--timeout", 0.3, "t").out)

    def test_another_compiler_by_the_shell(self) -> None:
        program = "Z:" + str(BUILD.parent / "bin/mlc.exe").replace("/", "\\")
        command = f'"{program}" -S {{source}} -o {{output}}'
        source = self.write("classe/Zoé & Léa.ml", "VAR x; LIRE x; ECRIRE 2 * x")
        result = self.mlc("test", "-v", "--compiler", command, "--cases", "épreuves", source)
        self.assertEqual((result.status, result.err), (0, ""), result.out)


class NativeEngine(FolderTest):
    def test_it_starts_and_survives_bad_addresses(self) -> None:
        source = """main: li $t0, 3000000; lui $s0, 0x1001
        again: andi $t1, $t0, 0xffff; sltiu $t1, $t1, 1; sll $t1, $t1, 30; addu $t1, $t1, $s0
        sw $t0, 0($t1); addiu $t0, $t0, -1; bnez $t0, again
        move $a0, $s1; li $v0, 1; syscall; li $v0, 10; syscall
        .ktext 0x80000180
        addiu $s1, $s1, 1; mfc0 $k0, $14; addiu $k0, $k0, 4; mtc0 $k0, $14; eret"""
        result = self.mips_sim(self.write("t.s", source), "--engine=native")
        self.assertEqual(result, Result(0, str(3000000 // 65536), ""))

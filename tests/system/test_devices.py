"""The display's commands, the Digital Lab Sim, and what is written for other tools."""

import re

from assembly import AssemblyTest
from debugging import DebuggerTest
from support import MIPS_SIM, ROOT
from terminal import Terminal

KEYPAD = str(ROOT / "programs" / "keypad.asm")
EXIT = "li $v0, 10; syscall\n"
PRINT = "li $v0, 1; syscall; li $a0, ' '; li $v0, 11; syscall\n"

# The handler prints Cause and the key's code, and the program ends after three keys.
KEY_INTERRUPTS = f"""main: lui $s0, 0xffff; li $t0, 0x80; sb $t0, 0x12($s0)
1: blt $s1, 3, 1b; {EXIT}
.ktext 0x80000180
move $k1, $at; mfc0 $a0, $13; {PRINT} li $k0, 1
2: ori $a0, $k0, 0x80; sb $a0, 0x12($s0); lbu $a0, 0x14($s0); sll $k0, $k0, 1; beqz $a0, 2b
{PRINT} addi $s1, $s1, 1; move $at, $k1; eret"""


class Display(AssemblyTest):
    def test_it_clears_and_moves_its_cursor(self) -> None:
        words = [12, 5 << 20 | 2 << 8 | 7, ord("x"), 0xFFFFFF07]
        source = "main:" + "".join(f"li $t0, {word}; sw $t0, 0xffff000c\n" for word in words)
        self.assertEqual(self.output(source), "\x1b[H\x1b[2J\x1b[3;6Hx\x1b[4096;4096H")

    def test_it_is_busy_for_exactly_the_delay(self) -> None:
        source = "main: lui $s0, 0xffff; li $t0, 'a'; sw $t0, 12($s0); nop; nop; lw $a0, 8($s0)\n"
        for delay, ready in ((2, 1), (3, 0)):
            self.assertEqual(self.output(source + PRINT, f"--display-delay={delay}"), f"a{ready} ")

    def test_bytes_are_lost_with_one_warning_unless_the_program_waits(self) -> None:
        loop = "main: lui $s0, 0xffff; li $t0, 'a'\n1: {}sw $t0, 12($s0); addi $t0, 1; ble $t0, 'd', 1b"
        hasty = self.attempt(loop.format(""), "--display-delay=100")
        self.assertEqual((hasty.out, hasty.err.count("is lost")), ("a", 1))
        patient = self.attempt(loop.format("lw $t1, 8($s0); beqz $t1, 1b; "), "--display-delay=100")
        self.assertEqual((patient.out, patient.err), ("abcd", ""))

    def test_a_store_where_there_is_no_device_warns_once(self) -> None:
        source = "main: li $t0, 7; sw $t0, 0xffff0100; sw $t0, 0xffff2000; lw $a0, 0xffff0100\n" + PRINT
        result = self.attempt(source)
        self.assertEqual((result.out, re.findall("no device at (\\w+)", result.err)), ("7 ", ["0xffff0100"]))
        self.assertEqual(self.attempt(source, "--bitmap=8x8@0xffff0000", "--bitmap-out=a.png").err, "")


class Lab(AssemblyTest):
    def test_each_key_has_its_code_in_its_row_only(self) -> None:
        scan = "".join(f"li $t0, {row}; sb $t0, 0xffff0012; lbu $a0, 0xffff0014; {PRINT}" for row in (1, 2, 4, 8))
        for key in range(16):
            codes = [(1 << row | 0x10 << key % 4) * (row == key // 4) for row in range(4)]
            self.assertEqual(self.output("main: " + scan, f"--keypad=+{key:x}").split(), list(map(str, codes)))

    def test_keys_interrupt(self) -> None:
        for flags in (["--dialect=mars"], ["--dialect=spim"], ["--engine=native", "-w"], ["--profile-out=p"]):
            self.assertEqual(self.output(KEY_INTERRUPTS, "--keypad=66f", *flags), "2048 66 2048 66 2048 136 ")

    def test_the_counter_leaves_30_instructions_between_two_handlers(self) -> None:
        source = f"""main: li $t0, 1; sb $t0, 0xffff0013; li $t1, 1500
1: addi $t1, $t1, -1; bnez $t1, 1b
sb $0, 0xffff0013; move $a0, $s0; {PRINT} move $a0, $s1; {PRINT} {EXIT}
.ktext 0x80000180
addi $s0, $s0, 1; mfc0 $s1, $13; li $k0, 50
2: addi $k0, $k0, -1; bnez $k0, 2b; eret"""
        self.assertEqual(self.output(source), "100 1024 ")

    def test_a_script_leaves_the_input_alone(self) -> None:
        source = "main: li $t0, 1; sb $t0, 0xffff0012; lbu $s0, 0xffff0014; li $v0, 5; syscall; add $a0, $v0, $s0\n"
        self.assertEqual(self.output(source + PRINT, "--keypad=", stdin="12\n"), "12 ")
        self.assertEqual(self.attempt(source, "--keypad=1g").status, 2)

    def test_the_digits_are_listed_and_read_back(self) -> None:
        source = "main: li $t0, 0xf7; sb $t0, 0xffff0011; li $t0, 9; sb $t0, 0xffff0010; lbu $a0, 0xffff0011\n"
        result = self.attempt(source + PRINT, "--digits", "--check")
        self.assertEqual(result.out, "247 ")
        self.assertEqual(result.err.splitlines()[:2], ["digits: A._ (0xf7 0x00)", "digits: A.? (0xf7 0x09)"])

    def test_a_terminal_draws_the_digits_and_gives_the_keys(self) -> None:
        terminal = Terminal([MIPS_SIM, KEYPAD], self.folder)
        self.addCleanup(terminal.close)
        terminal.wait_until_raw()
        terminal.type("42")
        terminal.expect(r"\x1b\[3A     _  \s+\|_\|  _\| \s+\| \|_ ")
        terminal.type("af")
        terminal.expect("Total: 42")
        self.assertEqual(terminal.finish(), 0)


class LabInTheDebugger(DebuggerTest):
    def test_it_goes_back_and_takes_other_keys(self) -> None:
        commands = ["break sum", "keypad 42a", "run", "info digits", "tbreak show", "reverse-continue"]
        commands += ["info digits", "reverse-stepi", "keypad 7a", "continue", "info digits"]
        readings = re.findall(r"digits: (\w+)", "".join(self.answers(KEYPAD, commands)))
        self.assertEqual(readings, ["42", "04", "27"])


class ForOtherTools(AssemblyTest):
    def test_din_splits_accesses_as_a_cache_sees_them(self) -> None:
        source = """.data
s: .asciiz "ab"
.text
main: lui $a0, 0x1001; ldc1 $f0, 8($a0); swr $0, 6($a0); li $v0, 4; syscall; lui $t0, 0xffff; lw $t0, 8($t0)"""
        lines = self.attempt(source, "--trace-format=din").err.splitlines()
        self.assertEqual(sum(line.startswith("2 4000") for line in lines), 7)
        expected = ["0 10010008", "0 1001000c", "1 10010006", "1 10010007", "0 10010000", "0 10010001", "0 10010002"]
        self.assertEqual([line for line in lines if line[0] != "2"], expected)

    def test_writes_shows_whole_words_and_never_zero(self) -> None:
        source = ".data\n.word 0x11223344\n.text\nmain: lui $t0, 0x1001; addu $0, $t0, $t0; sb $0, 2($t0); jal 1f\n1: nop"
        self.assertEqual(self.attempt(source, "--dialect=mars", "--trace-format=writes", "--trace-out=t", "-w").err, "")
        expected = "@00400000: $ 8 <= 10010000\n@00400008: *10010000 <= 11003344\n@0040000c: $31 <= 00400010\n"
        self.assertEqual(self.read("t"), expected)

    def test_a_trace_never_replaces_the_source(self) -> None:
        self.write("a.s", "main: nop")
        for path in ("a.s", "absent/t"):
            self.assertEqual(self.mips_sim("a.s", "--trace-out", path).status, 1)
        self.assertEqual(self.read("a.s"), "main: nop")

    def test_the_mix_counts_real_instructions(self) -> None:
        source = """main: li $t0, 3
1: addi $t0, $t0, -1; move $t1, $t0; swc1 $f0, 0($sp); add.s $f0, $f0, $f0; bnez $t0, 1b
jal 2f; li $v0, 10; syscall
2: lw $t0, 0($sp); jr $ra"""
        counts = dict(re.findall(r"mix-(\w+): (\d+)", self.attempt(source, "--mix", "--stats").err))
        expected = dict(r=8, i=12, j=1, alu=8, jump=2, branch=3, load=1, store=3, float=3, other=1)
        self.assertEqual({name: int(count) for name, count in counts.items()}, expected)

    def test_the_kernel_is_dumped_for_logisim(self) -> None:
        source = "main: nop\n.kdata\n.word 7, 8\n.ktext 0x80000180\neret"
        self.assertEqual(self.output(source, "--dump", "kdata", "logisim", "-"), "v2.0 raw\n00000007\n00000008\n")
        self.assertEqual(self.output(source, "--dump", "ktext", "hex", "-"), "42000018\n")

    def test_mlc_run_dumps_too(self) -> None:
        self.write("a.ml", "VAR x;\nx := 255.\n")
        self.assertIn("000000ff\n", self.mlc("run", "-O0", "a.ml", "--dump", "data", "hex", "-").out)
        self.assertEqual(self.mlc("run", "a.ml", "--dump", "data", "hex", "a.ml").status, 1)

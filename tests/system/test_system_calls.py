"""Each system call, in both dialects."""

import os
import re
import struct
import subprocess
import time

from assembly import AssemblyTest, show
from support import MIPS_SIM, ROOT, environment

SPIM, MARS = ("--dialect", "spim"), ("--dialect", "mars")
BUFFER = '.data\nbuffer: .ascii "xxxxxxxxxxxxxxx\\0"\n.text\nmain:\n'
PRINT_BUFFER = "la $a0, buffer; li $v0, 4; syscall; li $a0, '|'; li $v0, 11; syscall\n"


def call(number: int, *arguments: int | str) -> str:
    """An argument is a number, a label or a register."""
    opcode = {int: "li", str: "la"}
    setting = [
        f"{'move' if str(value)[0] == '$' else opcode[type(value)]} $a{index}, {value}"
        for index, value in enumerate(arguments)
    ]
    return "\n" + "; ".join([*setting, f"li $v0, {number}", "syscall\n"])


def print_real(kind: str, value: float) -> str:
    words = struct.iter_unpack("<I", struct.pack(f"<{kind}", value))
    moves = [f"li $t0, {bits}; mtc1 $t0, $f{12 + n}\n" for n, (bits,) in enumerate(words)]
    return "".join(moves) + call(2 if kind == "f" else 3) + call(11, 32)


class Table(AssemblyTest):
    def test_the_manual_lists_each_call_with_its_registers(self) -> None:
        table = (ROOT / "mips-sim/machine/system/system_calls.c").read_text()
        page = (ROOT / "docs/system-calls.md").read_text()
        in_code, in_page = {}, {}
        for number, name, masks in re.findall(r"\[(\d+)\] += CALL\((\w+),(.*)\)", table):
            sets = [set(re.findall(r"\b[VAF]\d+", mask)) for mask in masks.split(",")]
            in_code[number] = (name, sets[0] | sets[1], sets[2] | sets[3])
        for number, name, *cells in re.findall(
            r"^\| (\d+) \| `(\w+)` \|(.*?)\|(.*?)\|", page, re.M
        ):
            reads, writes = (set(re.findall(r"\$(\w+)", cell.upper())) for cell in cells)
            in_page[number] = (name, reads, writes)
        in_code["13"][1].add(
            "A2"
        )  # only SPIM's flags need the mode, so `--check` does not ask for it
        self.assertEqual(len(in_code), 39)
        self.assertEqual(in_page, in_code)


class Printing(AssemblyTest):
    def test_integers(self) -> None:
        source = "".join(call(number, -(2**31) + 5) + call(11, 32) for number in (1, 34, 35, 36))
        self.assertEqual(self.output(source), f"-2147483643 0x80000005 1{'0' * 28}101 2147483653 ")

    def test_no_register_changes(self) -> None:
        source = call(1, 7) + "move $s0, $v0; move $s1, $a0" + show("$s0") + show("$s1")
        self.assertEqual(self.output(source), "71 7 ")

    def test_bytes_are_not_encoded_again(self) -> None:
        result = self.attempt(call(11, 0x1E9) + call(11, 0))
        self.assertEqual(result.out_bytes, b"\xe9\0")

    def test_a_string_across_pages(self) -> None:
        source = ".data\n.space 5\ns: .byte 'a':9000, 0\n.text\n" + call(4, "s")
        self.assertEqual(self.output(source), "a" * 9000)

    def test_reals_as_c_prints_them(self) -> None:
        cases = [
            ("f", 0.1),
            ("f", -1e10),
            ("d", 0.1),
            ("d", 1e22),
            ("d", -1e999),
            ("f", -float("nan")),
        ]
        self.assertEqual(
            self.output("".join(print_real(*case) for case in cases), *SPIM).split(),
            ["0.10000000", "-10000000000.00000000", "0.100000000000000006", "1e+22", "-inf", "nan"],
        )

    def test_reals_as_java_prints_them(self) -> None:
        texts = {
            "f": "1.0 0.1 9999999.0 1.0E7 1.0E10 0.001 9.999E-4 -0.0 1.4E-45 3.4028235E38 NaN",
            "d": "100.0 0.30000000000000004 12.5 1.0E-4 4.9E-324 1.7976931348623157E308 -Infinity",
        }
        for kind, expected in texts.items():
            source = "".join(print_real(kind, float(text)) for text in expected.split())
            self.assertEqual(self.output(source, *MARS), expected + " ")

    def test_a_call_of_mars_chooses_the_dialect(self) -> None:
        source = "main:" + print_real("f", 1) + call(36, 0) + print_real("f", 1)
        self.assertEqual(self.output(source), "1.0 01.0 ")
        self.assertEqual(self.output(source, *SPIM), "1.00000000 01.00000000 ")


class Reading(AssemblyTest):
    READ_INT = call(5) + show("$v0")

    def test_numbers_with_blanks_and_signs(self) -> None:
        source = self.READ_INT * 3 + call(7) + "mov.d $f12, $f0" + call(3)
        for dialect in (SPIM, MARS):
            lines = " +12 \n\t-2147483648\r\n007\n -2.5e1"
            self.assertEqual(
                self.output(source, *dialect, stdin=lines),
                "12 -2147483648 7 -25" + ".0" * (dialect == MARS),
            )

    def test_spim_makes_do_with_a_bad_number(self) -> None:
        result = self.attempt(self.READ_INT * 6, *SPIM, stdin="12ab\nx\n4294967298\n")
        self.assertEqual((result.status, result.out), (0, "12 0 2 0 0 0 "))
        self.assertEqual(
            [line.partition(" warning: ")[2] for line in result.err.splitlines()],
            [
                "the input `12ab` is not an integer of 32 bits; it is read as 12",
                "the input `x` is not an integer of 32 bits; it is read as 0",
                "the input `4294967298` is not an integer of 32 bits; it is read as 2",
                "the input has ended, so each number read from now on is 0",
            ],
        )

    def test_warnings_are_few_short_and_harmless(self) -> None:
        source = "li $s0, 50\nagain:" + call(5) + "addiu $s0, $s0, -1; bnez $s0, again"
        result = self.attempt(source, *SPIM, stdin=("\x1b[2J" + "x" * 100_000 + "\n") * 50)
        self.assertEqual(result.err.count("warning: "), 20)
        self.assertNotIn("\x1b", result.err)
        self.assertLess(len(result.err), 4000)

    def test_mars_stops_on_a_bad_number(self) -> None:
        for number, line in [(5, "12ab"), (5, "2147483648"), (5, ""), (6, "1,5"), (7, "x")]:
            result = self.attempt(call(number), *MARS, stdin=line + "\n")
            self.assertEqual(result.status, 3)
            self.assertIn(f"finds `{line}`, which is not a number", result.err)

    def test_the_end_of_the_input(self) -> None:
        source = BUFFER + call(8, "buffer", 9) + PRINT_BUFFER + call(12) + show("$v0")
        self.assertEqual(self.output(source, *SPIM), "|10 ")
        for number in (5, 6, 7, 8, 12):
            result = self.attempt(BUFFER + call(number, "buffer", 9), *MARS)
            self.assertEqual(result.status, 3)
            self.assertIn("finds the end of the input", result.err)

    def test_strings(self) -> None:
        source = BUFFER + (call(8, "buffer", 5) + PRINT_BUFFER) * 4
        lines = "abcdefg\nab\r\nabcd\nz"
        self.assertEqual(self.output(source, *SPIM, stdin=lines), "abcd|efg\n|ab\r\n|abcd|")
        self.assertEqual(self.output(source, *MARS, stdin=lines), "abcd|ab\n|abcd|z\n|")

    def test_the_smallest_buffers(self) -> None:
        source = BUFFER + "".join(call(8, "buffer", size) + PRINT_BUFFER for size in (0, -1, 1))
        for dialect in (SPIM, MARS):
            self.assertEqual(
                self.output(source, *dialect, stdin="a\nb\nc\n"), ("x" * 15 + "|") * 2 + "|"
            )

    def test_the_longest_line_for_a_number(self) -> None:
        self.assertEqual(self.output(self.READ_INT, *MARS, stdin="7".rjust(65536) + "\r\n"), "7 ")
        self.assertEqual(self.attempt(self.READ_INT, *MARS, stdin="7".rjust(65537)).status, 3)

    def test_a_long_line(self) -> None:
        source = BUFFER + call(8, "buffer", 300_000) + call(4, "buffer")
        for dialect in (SPIM, MARS):
            line = "ab" * 100_000 + "\n"
            self.assertEqual(self.output(source, *dialect, stdin=line + "more"), line)

    def test_characters(self) -> None:
        source = (call(12) + show("$v0")) * 3
        self.assertEqual(self.output(source, *SPIM, stdin=b"a\xe9\n\nc"), "97 233 10 ")
        self.assertEqual(self.output(source, *MARS, stdin=b"a\xe9\n\nc"), "97 10 99 ")

    def test_a_prompt_shows_before_the_program_waits(self) -> None:
        self.write("t.s", call(11, ord("?")) + self.READ_INT)
        pipe = subprocess.PIPE
        with subprocess.Popen(
            [MIPS_SIM, "--timeout", "60", "t.s"],
            cwd=self.folder,
            stdin=pipe,
            stdout=pipe,
            env=environment(),
        ) as process:
            self.assertEqual(process.stdout.read(1), b"?")
            self.assertEqual(process.communicate(b"5\n")[0], b"5 ")

    def test_dialogs(self) -> None:
        data = '.data\nask: .asciiz "?"\nbuffer: .asciiz "old."\n.text\n'
        both = "move $s0, $a1" + show("$a0") + show("$s0")
        source = data + (call(50, "ask") + show("$a0")) * 4 + (call(51, "ask") + both) * 4
        self.assertEqual(
            self.output(source, stdin="Yes\nnon\nmaybe\no\n-5\n5x\n\n"),
            "?0 ?1 ?2 ?0 ?-5 0 ?0 -1 ?0 -3 ?0 -2 ",
        )
        source = data + (call(54, "ask", "buffer", 4) + show("$a1") + PRINT_BUFFER) * 4
        self.assertEqual(
            self.output(source, stdin="\nab\nabcd\n"), "?-3 old.|?0 ab\n|?-4 abc|?-2 abc|"
        )
        source = data + call(52, "ask") + "mov.s $f12, $f0" + call(57, "ask")
        source += call(53, "ask") + "mov.d $f12, $f0" + call(58, "ask")
        source += call(55, "ask") + call(56, "ask", -7) + call(59, "ask", "buffer")
        self.assertEqual(
            self.output(source, stdin="1.5\n2e-9\n"), "??1.5\n??2.0E-9\n?\n?-7\n?old.\n"
        )


class Process(AssemblyTest):
    def test_the_heap(self) -> None:
        source = "".join(call(9, size) + show("$v0") for size in (1, 0, 8, 0))
        for dialect, start in [(SPIM, 0x10020000), (MARS, 0x10040000)]:
            self.assertEqual(self.numbers(source, *dialect), [start + n for n in (0, 4, 4, 12)])
        self.assertEqual(self.numbers(".data\n.space 0x100000\n.text" + source)[0], 0x10110000)

    def test_the_heap_is_limited(self) -> None:
        whole = call(9, 512 << 20) + "addu $t0, $v0, $a0; sw $t0, -4($t0)\n"
        self.assertEqual(self.output(whole), "")
        self.assertIn("out of memory", self.attempt(whole + call(9, 1)).err)
        self.assertEqual(self.attempt(call(9, 4097), "--heap", 4096).status, 3)

    def test_a_full_heap_is_blamed_on_what_limits_it(self) -> None:
        source = call(9, 100 << 20)
        self.assertIn("`--heap` raises", self.attempt(source, "--heap", "1M").err)
        self.assertIn("a lower `--stack`", self.attempt(source, "--stack", "2G").err)
        self.assertIn("compact memory map", self.attempt(source, "mc", "CompactDataAtZero").err)

    def test_exit(self) -> None:
        self.assertEqual(self.attempt(call(10, 9) + "break").status, 0)
        self.assertEqual(self.attempt(call(17, 42) + "break").status, 42)

    def test_time_and_sleep(self) -> None:
        now = call(30) + "move $s0, $a1" + show("$a0") + show("$s0")
        before = time.time_ns() // 10**6
        low, high, later_low, later_high = self.numbers(now + call(32, 30) + now)
        first, second = high << 32 | low % 2**32, later_high << 32 | later_low % 2**32
        self.assertTrue(before <= first <= second - 30 <= time.time_ns() // 10**6)

    def test_notes_get_one_warning(self) -> None:
        result = self.attempt(call(31) + call(33))
        self.assertEqual(
            (result.status, result.err), (0, "t.s:2: warning: MIDI notes make no sound here\n")
        )


class Chance(AssemblyTest):
    """The expected values are those of `new java.util.Random(42)`."""

    def test_streams_are_apart(self) -> None:
        source = call(40, 1, 42) + call(40, 2, 42)
        source += "".join(call(41, stream) + show("$a0") for stream in (1, 1, 2))
        self.assertEqual(self.numbers(source), [-1170105035, 234785527, -1170105035])

    def test_bounds(self) -> None:
        for bound, expected in [(10, [0, 3, 8, 4, 0]), (16, [11, 0, 10, 0, 4]), (1, [0] * 5)]:
            self.assertEqual(
                self.numbers((call(42, 0, bound) + show("$a0")) * 5, "--seed", 42), expected
            )
        self.assertIn("must be at least 1", self.attempt(call(42, 0, 0)).err)

    def test_without_a_seed_each_run_differs(self) -> None:
        source = (call(41, 0) + show("$a0")) * 2
        self.assertNotEqual(self.numbers(source), self.numbers(source))

    def test_the_number_of_streams_is_limited(self) -> None:
        result = self.attempt("again: addiu $s0, $s0, 1" + call(40, "$s0", 1) + "j again")
        self.assertIn("more than 1048576 streams", result.err)
        self.assertIn("$a0 = 1048577 ", result.err)


class Files(AssemblyTest):
    @staticmethod
    def opening(name: str, flags: int) -> str:
        return (
            f'.data\nname: .asciiz "{name}"\nbuffer: .space 16\n.text\nmain:'
            + call(13, "name", flags, 0o600)
            + "move $s0, $v0"
            + show("$s0")
        )

    def write_name(self, name: str, flags: int, *options: str) -> list[int]:
        source = self.opening(name, flags) + call(15, "$s0", "name", 2) + show("$v0")
        result = self.attempt(source + call(16, "$s0") + show("$v0"), *options)
        self.assertEqual(result.status, 0, result.err)
        return [int(word) for word in result.out.split()]

    def test_flags(self) -> None:
        self.assertEqual(self.write_name("aa", 1, *SPIM), [-1, -1, -1])
        self.assertEqual(self.write_name("aa", 577, *MARS), [-1, -1, 16])
        for flags, options, contents in [
            (577, SPIM, "aa"),
            (0x441, SPIM, "aaaa"),
            (9, MARS, "aaaaaa"),
            (1, (), "aa"),
            (9, (), "aaaa"),
            (577, (), "aa"),
        ]:
            closed = 16 if options == MARS else 0  # MARS's `close` leaves `$v0` alone
            self.assertEqual(self.write_name("aa", flags, *options), [3, 2, closed])
            self.assertEqual(self.read("aa"), contents)
        self.assertEqual((self.folder / "aa").stat().st_mode & 0o777, 0o600)
        self.assertEqual(self.write_name("aa", 0), [3, -1, 0])

    def test_reading(self) -> None:
        self.write("in/data", "x" * 9000 + "tail")
        source = self.opening("in/data", 0)
        source += "".join(
            call(14, "$s0", "buffer", size) + show("$v0") for size in (9000, 9, 9, -1)
        )
        source += call(15, 1, "buffer", 5) + call(14, 0, "buffer", 9) + call(15, 2, "buffer", 3)
        result = self.attempt(source + call(14, 99, "buffer", 1) + show("$v0"), stdin="abc")
        self.assertEqual((result.out, result.err), ("3 9000 4 0 -1 tailx-1 ", "abc"))

    def test_open_files_are_limited(self) -> None:
        source = self.opening("t.s", 0) + "again: move $s0, $s1" + call(13, "name", 0)
        self.assertEqual(
            self.numbers(source + "move $s1, $v0; bgez $v0, again" + show("$s0")), [3, 258]
        )

    def test_only_under_the_current_directory(self) -> None:
        outside, self.folder = self.folder, self.folder / "work"
        self.write("../workshop/old", "kept")
        self.write("inner/file", "")
        (self.folder / "up").symlink_to("..")
        (self.folder / "link").symlink_to("../workshop/old")
        (self.folder / "dangling").symlink_to("../new")
        (self.folder / "near").symlink_to("inner/file")
        os.mkfifo(self.folder / "pipe")
        refused = ["../new", "../workshop/old", f"{outside}/new", "up/new", "inner/../../new"]
        for name in [*refused, "link", "dangling", "pipe", "inner", ""]:
            self.assertEqual(self.write_name(name, 1)[0], -1, name)
        self.assertEqual(sorted(path.name for path in outside.iterdir()), ["work", "workshop"])
        self.assertEqual(self.read("link"), "kept")
        for name in ["near", "inner/../made", f"{self.folder}/made", "up/work/made"]:
            self.assertEqual(self.write_name(name, 1), [3, 2, 0], name)
        for name in ["../new", "../workshop/new", "../no/such/folder", "up/no/folder"]:
            warning = self.attempt(self.opening(name, 1)).err
            self.assertIn(f"warning: `{name}` is not opened", warning)
        self.assertEqual(self.numbers(self.opening("no/such/folder", 1)), [-1])
        self.assertEqual(self.write_name("link", 1, "--allow-files", "../workshop"), [3, 2, 0])
        self.assertEqual(self.write_name("made", 1, "--no-files")[0], -1)

    def test_files_count_as_output(self) -> None:
        source = self.opening("big", 1) + "again:" + call(15, "$s0", "buffer", 16) + "j again"
        self.assertEqual(self.attempt(source, "--max-output", 1002).status, 4)
        self.assertEqual((self.folder / "big").stat().st_size, 1000)

    def test_the_number_of_new_files_has_limits(self) -> None:
        maker = """.data
            name: .asciiz "AAAA"
            .text
            main: andi $t0, $s0, 15; srl $t1, $s0, 4; andi $t1, 15; srl $t2, $s0, 8; andi $t2, 15
            srl $t3, $s0, 12; sll $t1, 8; sll $t2, 16; sll $t3, 24
            or $t0, $t1; or $t0, $t2; or $t0, $t3; add $t0, 0x41414141; sw $t0, name
            la $a0, name; li $a1, 1; li $v0, 13; syscall
            bltz $v0, done
            move $a0, $v0; li $v0, 16; syscall
            addi $s0, 1; b main
            done: move $a0, $s0; li $v0, 1; syscall"""
        self.assertEqual(self.attempt(maker, "--max-output", "8K").status, 4)
        self.assertEqual(len(list(self.folder.glob("[A-P]???"))), 102)
        self.assertEqual(self.attempt(maker).out, "10102")

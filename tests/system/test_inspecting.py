"""`--trace`, `--profile`, `--profile-out` and `--bitmap-out`."""

import re
import struct
import zlib

from support import ROOT, FolderTest, needs, run

# main: 1 + 3 * 3 + 2 cycles. Each call of `outer`: 4 of its own, and 36 in `leaf`.
CALLS = """\
main:   li $s0, 3
again:  jal outer
        addi $s0, $s0, -1
        bnez $s0, again
        j end
outer:  move $s1, $ra
        la $t0, leaf
        jalr $t0
        jr $s1
leaf:   div $s0, $s0
        jr $ra
end:    nop
"""

RECURSIVE = """\
FONCTION f(n) {
    SI n = 0 ALORS RETOURNER 0;
    RETOURNER 1 + f(n - 1)
};
VAR n;
LIRE n;
ECRIRE f(n).
"""


def tables(report: str) -> list[list[list[str]]]:
    """The rows of each table of a profile, cut into words."""
    return [[row.split() for row in table.splitlines()[1:]] for table in report.split("\n\n")[1:]]


class Trace(FolderTest):
    def test_each_kind_of_write(self) -> None:
        self.write(
            "a.s",
            ".data\nx: .double 1.5\n.text\nmain: lui $a0, 0x1001\nldc1 $f2, ($a0)\n"
            "c.eq.d $f2, $f2\ncvt.w.d $f4, $f2\naddiu $a1, $zero, -3\nsb $a1, 1($a0)\n"
            "mult $a1, $a1\naddiu $a1, $zero, 9\naddiu $v0, $zero, 8\nsyscall\nmovn $t0, $a1, $0\n"
            "sw $a1, 1($a0)\n",
        )
        lines = self.mips_sim("--trace", "a.s", stdin="hi\n").err.splitlines()
        self.assertEqual(
            [re.split(" {2,}", line + "  ")[3] for line in lines[:12]],
            ["$a0 = 268500992 (0x10010000)", "$f2 = 1.5 <- [0x10010000]", "$fcc0 = 1"]
            + ["$f4 = 2", "$a1 = -3"]
            + ["[0x10010001] = 253", "$hi = 0, $lo = 9", "$a1 = 9", "$v0 = 8"]
            + ['[0x10010000] = "hi\\n\\0"', "", ""],
        )
        self.assertTrue(lines[12].startswith("a.s:15: runtime error"))

    def test_a_load_has_its_address(self) -> None:
        self.write("a.s", "main: sw $ra, -8($sp)\nlbu $t0, -5($sp)\nlw $zero, 4($gp)\n")
        lines = self.mips_sim("--trace", "--dialect=mars", "a.s").err.splitlines()
        self.assertTrue(lines[1].endswith("  $t0 = 0 <- [0x7fffeff7]"), lines[1])
        self.assertTrue(lines[2].endswith("  <- [0x10008004]"), lines[2])

    def test_output_keeps_its_place_among_the_lines(self) -> None:
        self.write("a.s", "main: li $a0, 10\nli $v0, 11\nsyscall\nnop\n")
        lines = run(["sh", "-c", "mips-sim --trace a.s 2>&1"], cwd=self.folder).out.splitlines()
        self.assertEqual([line[:5] for line in lines], ["a.s:1", "a.s:2", "a.s:3", "", "a.s:4"])

    def test_a_compiled_program_has_a_line_for_each_instruction(self) -> None:
        result = self.mlc("run", "--trace", "--stats", self.write("r.ml", RECURSIVE), stdin="5\n")
        *lines, count, _ = result.err.splitlines()
        self.assertEqual((result.out, count), ("5", f"instructions: {len(lines)}"))
        self.assertTrue(all(re.match(r"r\.ml:[1-7] ", line) for line in lines))

    def test_a_lost_trace_is_not_success(self) -> None:
        self.write("a.s", CALLS)
        for option in ("--trace", "--profile"):
            command = ["sh", "-c", f"mips-sim {option} a.s 2>/dev/full"]
            self.assertEqual(run(command, cwd=self.folder).status, 1)


class Profile(FolderTest):
    def test_routines_lines_and_mix(self) -> None:
        # In MARS's dialect `la` is two words.
        result = self.mips_sim("--profile", "--dialect=mars", self.write("a.s", CALLS))
        routines, lines, mix = tables(result.err)
        self.assertTrue(result.err.startswith("Profile: 134 cycles, 33 instructions\n"))
        self.assertEqual(
            routines,
            [
                ["108", "80.6", "6", "108", "3", "leaf"],
                ["15", "11.2", "15", "123", "3", "outer"],
                ["11", "8.2", "12", "134", "1", "main"],
            ],
        )
        self.assertEqual(lines[0], ["105", "78.4", "3", "a.s:10", "leaf:", "div", "$s0,", "$s0"])
        self.assertEqual(mix[:2], [["105", "78.4", "3", "div"], ["6", "4.5", "6", "jr"]])

    def test_each_table_adds_up_in_a_compiled_program(self) -> None:
        self.write("r.ml", RECURSIVE)
        for level in ("-O0", "-O2"):
            result = self.mlc("run", level, "--profile", "--stats", "r.ml", stdin="20\n")
            report, _, statistics = result.err.partition("instructions: ")
            for table in tables(report):
                self.assertEqual(sum(int(row[0]) for row in table), int(statistics.split()[-1]))
            self.assertTrue(all(row[3].startswith("r.ml:") for row in tables(report)[1]))

    def test_a_recursive_routine_counts_once(self) -> None:
        result = self.mlc("run", "-O0", "--profile", self.write("r.ml", RECURSIVE), stdin="20\n")
        own, _, _, total, calls, name = tables(result.err)[0][0]
        self.assertEqual((name, calls, total), ("f", "21", own))

    def test_long_tables_are_cut_and_still_add_up(self) -> None:
        calls = "".join(f"jal f{n}\n" for n in range(40))
        routines = "".join(f"f{n}: jr $ra\n" for n in range(40))
        self.write("a.s", f"main: {calls}li $v0, 10\nsyscall\n{routines}")
        by_routine, by_line, _ = tables(self.mips_sim("--profile", "a.s").err)
        self.assertEqual(by_routine[30:], [["11", "13.4", "11", "(11", "others)"]])
        self.assertEqual(by_line[20:], [["62", "75.6", "62", "(62", "others)"]])

    @needs("callgrind_annotate")
    def test_valgrind_reads_the_callgrind_file(self) -> None:
        result = self.mips_sim("--profile-out=out", "--dialect=mars", self.write("a.s", CALLS))
        self.assertEqual(result.err, "")
        read = run(["callgrind_annotate", "--inclusive=yes", "--auto=no", "out"], cwd=self.folder)
        self.assertEqual((read.status, read.err), (0, ""))
        totals = re.findall(r"^\s*(\d+) .* a\.s:(\w+)$", read.out, re.M)
        self.assertEqual(totals, [("134", "main"), ("123", "outer"), ("108", "leaf")])

    @needs("callgrind_annotate")
    def test_valgrind_finds_the_totals_of_the_table(self) -> None:
        call = "addi $sp, $sp, -4; sw $ra, ($sp); jal {}; lw $ra, ($sp); addi $sp, $sp, 4"
        down = "beqz $a0, {0}_end; addi $a0, $a0, -1; {1}\n{0}_end: jr $ra\n".format
        main = "main: li $a0, 9; jal f; li $a0, 4; jal g; li $v0, 10; syscall\n"
        self.write("lib.s", ".macro work\nmul $t0, $a0, $a0\n.end_macro\n")
        programs = {
            "direct": f"{main}f: {down('f', call.format('f'))}g: jr $ra",
            "mutual": f"{main}f: {down('f', call.format('g'))}g: {down('g', call.format('f'))}",
            "tail": f"{main}f: {down('f', 'j g')}g: {down('g', 'j f')}",
            "tail-once": f"{main}f: j g\ng: mul $t0, $a0, $a0; jr $ra",
            "main": f"main: addi $s0, $s0, 1; beq $s0, 4, end; {call.format('main')}\nend: jr $ra",
            "macro": f'.include "lib.s"\n{main}f: work\njr $ra\ng: work\njr $ra',
            "handler": f"{main}f: teq $0, $0; jr $ra\ng: jr $ra\n.ktext 0x80000180\n"
            "h: mfc0 $k0, $14; addi $k0, $k0, 4; mtc0 $k0, $14; eret",
        }
        runs = [["mips-sim", self.write(f"{name}.s", text)] for name, text in programs.items()]
        runs += [["mlc", "run", f"-O{level}", self.write("r.ml", RECURSIVE)] for level in "02"]
        for command in runs:
            with self.subTest(command):
                flags = ["--profile", "--profile-out=out"]
                report = run([*command, *flags], cwd=self.folder, stdin="20\n").err
                flags = ["--inclusive=yes", "--threshold=100", "--auto=no"]
                read = run(["callgrind_annotate", *flags, "out"], cwd=self.folder).out
                totals = re.findall(r"^\s*([\d,]+) .* \S+:(\w+)$", read, re.M)
                self.assertCountEqual(
                    [(name, total.replace(",", "")) for total, name in totals],
                    [(row[5], row[3]) for row in tables(report)[0]],
                )
                for name in re.findall(r"^(?:cmd: |fl=|cfi=)(.*)", self.read("out"), re.M):
                    self.assertTrue(name == "???" or (self.folder / name).exists(), name)

    def test_the_file_never_replaces_a_source(self) -> None:
        self.write("a.s", CALLS)
        self.write("r.ml", RECURSIVE)
        self.assertEqual(self.mips_sim("--profile-out=./a.s", "a.s").status, 1)
        self.assertEqual(self.mlc("run", "--profile-out=r.ml", "r.ml").status, 1)
        self.assertEqual(self.mips_sim("--profile-out=absent/out", "a.s").status, 1)
        self.assertEqual((self.read("a.s"), self.read("r.ml")), (CALLS, RECURSIVE))


def decode_png(data: bytes) -> list[list[int]]:
    """The rows of an 8-bit RGB picture, as 0xRRGGBB."""
    assert data.startswith(b"\x89PNG\r\n\x1a\n")
    width, height, depth, colour = struct.unpack(">IIBB", data[16:26])
    assert (depth, colour) == (8, 2)
    packed, offset = b"", 8
    while offset < len(data):
        size, kind = struct.unpack(">I4s", data[offset : offset + 8])
        packed += data[offset + 8 : offset + 8 + size] if kind == b"IDAT" else b""
        offset += size + 12
    raw, stride = zlib.decompress(packed), 3 * width + 1
    rows, above = [], [0] * (stride + 2)
    for start in range(0, height * stride, stride):
        row = [0, 0, 0]
        for byte in raw[start + 1 : start + stride]:
            left, up, corner = row[-3], above[len(row)], above[len(row) - 3]
            paeth = min(left, up, corner, key=lambda near: abs(left + up - corner - near))
            row.append((byte + [0, left, up, (left + up) // 2, paeth][raw[start]]) % 256)
        rows.append([int.from_bytes(row[x : x + 3], "big") for x in range(3, len(row), 3)])
        above = row
    return rows


class Bitmap(FolderTest):
    PAINT = """\
        .data
        .word 1, 2
art:    .word 0xff0000, 0x00ff00, 0xaa0000ff, 0x123456
        .text
main:   li $t0, 0xabcdef
        sw $t0, art+20
        sw $t0, 4($gp)
        break
"""

    def picture(self, geometry: str) -> list[list[int]]:
        self.write("a.s", self.PAINT)
        result = self.mips_sim("a.s", "--bitmap", geometry, "--bitmap-out", "a.png")
        self.assertEqual((result.status, result.out), (3, ""))
        return decode_png((self.folder / "a.png").read_bytes())

    def test_the_last_frame_is_saved_even_after_a_fault(self) -> None:
        art = [[0xFF0000, 0xFF00, 0xFF], [0x123456, 0, 0xABCDEF]]
        self.assertEqual(self.picture("3x2@art"), art)
        self.assertEqual(self.picture("1x3"), [[1], [2], [0xFF0000]])
        self.assertEqual(self.picture("2x1@0x10008000"), [[0, 0xABCDEF]])
        self.assertEqual(len(self.picture("4096x1")[0]), 4096)

    def test_the_snake_turns_at_an_arrow_and_crashes_into_the_wall_above(self) -> None:
        flags = ["--bitmap=32x32", "--bitmap-out=a.png", "--seed=1"]
        self.mips_sim(ROOT / "programs/snake.s", *flags, "--input", self.write("keys", "\x1b[A"))
        self.assertIn(0xFFFF00, decode_png((self.folder / "a.png").read_bytes())[0][1:-1])

    def test_mistakes(self) -> None:
        self.write("a.s", "main: nop\n")
        for wrong in ("8", "8x", "x8", "0x8", "8x4097", "8x8@", "8x8@2", "8x8@0xfffffff0", "8x8x8"):
            self.assertEqual(self.mips_sim("a.s", "--bitmap", wrong).status, 2, wrong)
        self.assertEqual(self.mips_sim("a.s", "--bitmap-out", "a.png").status, 2)
        for flags in (["8x8@absent"], ["8x8@0"], ["8x8", "--bitmap-out=a.s"]):
            self.assertEqual(self.mips_sim("a.s", "--bitmap", *flags).status, 1, flags)

    def test_without_a_terminal_nothing_is_drawn(self) -> None:
        result = self.mips_sim(self.write("a.s", "main: nop\n"), "--bitmap", "8x8")
        self.assertEqual((result.status, result.out), (0, ""))
        self.assertIn("no terminal", result.err)

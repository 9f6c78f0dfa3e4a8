"""`mlc grade`: what a case gives to a program, and what it expects of it."""

import itertools
import random
import re
import struct
import zlib

from assignments import EXIT, PRINT_A0, MarkingTest, prints


def cases(*lines: str, top: str = "") -> str:
    return top + "\ncases:\n" + "".join(f"  - {{{line}}}\n" for line in lines)


class Calls(MarkingTest):
    def test_the_fifth_argument_is_on_the_stack(self) -> None:
        program = "f: lw $t0, 16($sp)\nlw $t1, 20($sp)\nsubu $v0, $t0, $t1\nmove $v1, $a3\njr $ra\n"
        call = "call: f, args: [1, 2, 3, 0xff, 50, 8], returns: "
        assignment = cases(call + "{v0: 42, $v1: 255}", call + "{v0: 42, v1: 4}")
        self.assertEqual(self.verdicts(assignment, program), ["pass", "wrong-result"])

    def test_floats_go_where_o32_puts_them(self) -> None:
        program = """
        two:     add.s $f0, $f12, $f14
                 jr $ra
        doubles: add.d $f0, $f12, $f14
                 jr $ra
        late:    mtc1 $a2, $f0          # after an integer, a double takes $a2 and $a3
                 mtc1 $a3, $f1
                 jr $ra
        after:   move $v0, $a2          # a double in $f12 still takes the room of $a0 and $a1
                 jr $ra
        third:   l.d $f0, 16($sp)
                 jr $ra
        """
        assignment = cases(
            "call: two, args: [{float: 1.5}, {float: 2}], returns: {float: 3.5}",
            "call: doubles, args: [{double: 0.1}, {double: 0.2}], returns: {double: 0.30000000000000004}",
            "call: late, args: [1, {double: -2.5}], returns: {double: -2.5}",
            "call: after, args: [{double: 1}, 7], returns: 7",
            "call: third, args: [{double: 1}, {double: 2}, {double: 3}], returns: {double: 3}",
            "call: two, args: [{float: 1}, {float: 0.01}], returns: {f0: 1}, tolerance: 0.02",
            "call: two, args: [{float: 1}, {float: 0.01}], returns: {f0: 1}",
        )
        self.assertEqual(self.verdicts(assignment, program), ["pass"] * 6 + ["wrong-result"])

    def test_a_float_register_has_the_precision_of_the_arguments(self) -> None:
        for kind, suffix in ("float", "s"), ("double", "d"):
            case = cases(f"call: f, args: [{{{kind}: 0.1}}], returns: {{f0: 0.2}}")
            self.assertEqual(self.verdicts(case, f"f: add.{suffix} $f0, $f12, $f12\njr $ra\n"), ["pass"])

    def test_blocks_of_every_kind(self) -> None:
        program = """
        byte:   lb $v0, 1($a0)
                jr $ra
        half:   lh $v0, 2($a0)
                jr $ra
        inner:  lw $t0, 4($a0)
                lbu $v0, 1($t0)
                jr $ra
        fill:   li $t0, 'h'
                sb $t0, 0($a0)
                move $v0, $a0
                jr $ra
                .data
        count:  .word 3
        """
        assignment = cases(
            "call: byte, args: [{bytes: [1, -2]}], returns: -2, after: {0: [1, 254], count: 3}",
            "call: half, args: [{halves: [1, -300]}], returns: -300",
            'call: inner, args: [["ab", "cd"]], returns: {char: d}, after: {0: [ab, cd]}',
            "call: fill, args: [{space: 2}], returns: h, after: {0: h}",
            'call: byte, args: ["é"], returns: -87',
            "call: fill, args: [cat], after: {0: cat}",
            "call: byte, args: [ab], after: {count: 4}",
            "call: byte, args: [ab], returns: [1]",
        )
        expected = ["pass"] * 5 + ["wrong-memory"] * 2 + ["wrong-result"]
        self.assertEqual(self.verdicts(assignment, program), expected)

    def test_other_registers_and_the_stack_hold_rubbish(self) -> None:
        sources = ["move $v0, $t0", "move $v0, $s7", "move $v0, $a1", "mflo $v0", "lw $v0, -8($sp)"]
        programs = {f"{index}.s": (f"f: {line}\njr $ra\n", 0) for index, line in enumerate(sources)}
        programs |= {"unset.s": ("f: jr $ra\n", 0), "right.s": ("f: li $v0, 0\njr $ra\n", 1)}
        marks = self.assert_scores(cases("call: f, args: [1], returns: 0"), programs)
        self.assertIn("never sets `$v0`", marks["unset.s"]["cases"][0]["remarks"][0]["message"])

    def test_a_write_outside_an_argument_fails_at_its_line(self) -> None:
        program = "f: addu $a0, $a0, $a1\nsb $zero, 0($a0)\njr $ra\n"
        offsets = (0, 2, 3, -1, 200)
        assignment = cases(*(f"call: f, args: [ab, {n}], after: {{}}" for n in offsets))
        results = self.one(assignment, program)["cases"]
        self.assertEqual([each["verdict"] for each in results], ["pass"] * 2 + ["overrun"] * 3)
        remark = results[3]["remarks"][0]
        self.assertEqual((remark["line"], remark["quotation"]), (2, "sb $zero, 0($a0)"))
        self.assertIn("argument 0: at offset -1, and its size is 3", remark["message"])

    def test_an_overrun_is_seen_late_in_a_run_and_in_a_system_call(self) -> None:
        program = """
        late:  li $t0, 100000
        again: sw $t0, 0($a0)
               addiu $t0, $t0, -1
               bnez $t0, again
               lw $t0, 4($a0)
               sw $t0, 4($a0)          # the same bytes as were there
               jr $ra
        read:  li $a1, 20
               li $v0, 8
               syscall
               jr $ra
        """
        assignment = cases(
            "call: late, args: [[0]], after: {}",
            'call: read, args: [{space: 4}], input: "abcdef", after: {}',
            top="rules: {conventions: true, cost: 0}",
        )
        self.assertEqual(self.verdicts(assignment, program), ["overrun"] * 2)

    def test_a_routine_must_return(self) -> None:
        program = f"exits: {EXIT}lost: jal leaf\njr $ra\nleaf: jr $ra\nlast: li $v0, 1\n"
        assignment = cases(
            *(f"call: {name}, returns: 1" for name in ("exits", "lost", "last", "Leaf")),
            "call: exits, status: 0",
        )
        expected = ["no-return", "runtime-error", "no-return", "not-run", "pass"]
        self.assertEqual(self.verdicts(assignment, program), expected)

    def test_delayed_branches(self) -> None:
        program = "f: jr $ra\nli $v0, 5\n"
        for setting, verdict in (("true", "pass"), ("false", "wrong-result")):
            assignment = cases("call: f, returns: 5", top=f"delayed-branches: {setting}")
            self.assertEqual(self.verdicts(assignment, program), [verdict])


class Limits(MarkingTest):
    def test_steps_are_counted_exactly(self) -> None:
        lines = [f"call: f, returns: 1, limits: {{steps: {steps}}}" for steps in (3, 2)]
        program = "f: nop\nli $v0, 1\njr $ra\n"
        self.assertEqual(self.verdicts(cases(*lines), program), ["pass", "step-limit"])
        lines = [f"call: f, returns: 0, limits: {{steps: {n}}}" for n in (600002, 600001, 500000)]
        program = "f: ori $v0, $zero, 60000\nl: " + "nop\n" * 8 + "addiu $v0, $v0, -1\nbnez $v0, l\njr $ra"
        self.assertEqual(self.verdicts(cases(*lines), program), ["pass"] + ["step-limit"] * 2)

    def test_endless_recursion_is_not_examined_unless_it_is_expected(self) -> None:
        deep = "main: addiu $sp, $sp, -8\nsw $ra, 0($sp)\naddu $t0, $t1, $t1\njal main\n"
        top = "limits: {stack: 128K}\nrules: [{conventions: true, cost: 1}]"
        for expected, verdict, deductions in ("output: ''", "runtime-error", 0), ("status: 3", "pass", 1):
            mark = self.one(cases(expected, top=top), deep)
            self.assertEqual((mark["cases"][0]["verdict"], len(mark["deductions"])), (verdict, deductions))

    def test_a_run_creates_a_thousand_files_at_most(self) -> None:
        # Each name is three letters, one for each hexadecimal digit of the count.
        creates = """.data
            name: .word 0
            .text
            f: li $t0, -1
            next: addiu $t0, $t0, 1
            andi $t1, $t0, 15; andi $t2, $t0, 0xf0; andi $t3, $t0, 0xf00
            sll $t2, $t2, 4; sll $t3, $t3, 8; or $t1, $t1, $t2; or $t1, $t1, $t3
            addu $t1, $t1, 0x616161; sw $t1, name
            la $a0, name; li $a1, 1; li $a2, 0; li $v0, 13; syscall
            bltz $v0, full
            move $a0, $v0; li $v0, 16; syscall
            b next
            full: move $v0, $t0; jr $ra
        """
        self.assertEqual(self.verdicts(cases("call: f, returns: 1000, limits: {output: 8M}"), creates), ["pass"])

    def test_each_other_limit(self) -> None:
        program = f"""
        spin:  j spin
        talk:  {PRINT_A0} j talk
        deep:  addiu $sp, $sp, -8
               sw $ra, 0($sp)
               jal deep
        grow:  li $a0, 2000
               li $v0, 9
               syscall
               jr $ra
        nap:   li $a0, 100000000
               li $v0, 32
               syscall
               jr $ra
        """
        assignment = cases(
            "call: spin, returns: 0, limits: {seconds: 0.05}",
            "call: talk, returns: 0, limits: {output: 1K}",
            "call: deep, returns: 0, limits: {stack: 8K}",
            "call: grow, returns: any, limits: {heap: 1K}",
            "call: grow, returns: any, limits: {heap: 2K}",
            "call: nap, returns: any",
        )
        expected = ["time-limit", "output-limit", "runtime-error", "runtime-error", "pass", "pass"]
        self.assertEqual(self.verdicts(assignment, program), expected)
        huge = f".data\n.space 100000000\n.text\nmain: {EXIT}"
        self.assertEqual(self.verdicts(cases("status: 0"), huge), ["memory-limit"])


class Output(MarkingTest):
    def test_each_way_to_match(self) -> None:
        expectations = {
            r'output: "Sum: 3.1416 \n-2\n"': True,
            r'output: "Sum: 3.1416\n-2"': False,
            r'output: "Sum: 3.1416\n-2", match: trailing-space': True,
            r'output: "Sum:  3.1416\n-2", match: trailing-space': False,
            r'output: " Sum:\n3.1416   -2", match: tokens': True,
            r'output: "Sum: 3.1416", match: tokens': False,
            r'output: "3.14159 -2.0", match: numbers, tolerance: 0.001': True,
            r'output: "3.14159 -2", match: numbers': False,
            r'output: "3.1416 2", match: numbers': False,
            r'output: "3.1416 -2 0", match: numbers': False,
            r"output: '(?i)SUM: \d\.\d{4}\s+-?2', match: regex": True,
            r"output: 'Sum.*', match: regex": False,
            r"output: '(?s).*^-2$', match: regex": True,
        }
        verdicts = self.verdicts(cases(*expectations), prints(r"Sum: 3.1416 \n-2\n"))
        self.assertEqual(dict(zip(expectations, (v == "pass" for v in verdicts))), expectations)

    def test_regular_expressions_agree_with_pythons(self) -> None:
        choose = random.Random(1).choice

        def expression(depth: int) -> str:
            if depth == 0:
                return choose(["a", "b", "1", ".", r"\d", r"\D", "[ab]", "[^a]", "[0-a]", ""])
            one, other = expression(depth - 1), expression(depth - 1)
            count = choose(["*", "+", "?", "{2}", "{1,}", "{0,2}", "*?"])
            return choose([one + other, f"(?:{one}|{other})", f"({one}){count}"])

        words = ["".join(each) for n in range(4) for each in itertools.product("ab1", repeat=n)]
        patterns = [expression(3) for _ in range(40)]
        assignment = cases(*(f"output: '{each}'" for each in patterns), top="match: regex")
        marks = self.grade(assignment, {f"w{word}.s": prints(word) for word in words})
        for word in words:
            got = [case["verdict"] == "pass" for case in marks[f"w{word}.s"]["cases"]]
            self.assertEqual(got, [bool(re.fullmatch(each, word)) for each in patterns], word)

    def test_an_expression_may_nest_a_hundred_deep(self) -> None:
        nested = cases(f"output: '{'(' * 100}a{')' * 100}', match: regex")
        self.assertEqual(self.verdicts(nested, prints("a")), ["pass"])

    def test_a_long_output_is_shown_near_its_difference(self) -> None:
        lines = [str(number) for number in range(1, 101)]
        self.write("expected.txt", "\n".join(lines) + "\n")
        lines[49] = "fifty"
        mark = self.one(cases("output: {file: expected.txt}"), prints(r"\n".join(lines) + r"\n"))
        (mismatch,) = mark["cases"][0]["mismatches"]
        self.assertEqual((mismatch["first_line"], mismatch["different_line"]), (47, 50))
        self.assertTrue(mismatch["got"].startswith("47↵\n48↵\n49↵\nfifty↵\n"))

    def test_only_an_intended_error_is_a_status(self) -> None:
        programs = {
            "exits.s": ("main: li $a0, 3\nli $v0, 17\nsyscall\n", 1),
            "traps.s": ("main: teq $zero, $zero\n", 1),
            "wild.s": ("main: lw $t0, 0($zero)\n", 0),
            "divides.ml": ("VAR a; a := 0; ECRIRE 1 / a.", 1),
            "fine.tg": ("()", 0),
        }
        self.assert_scores(cases("status: 3"), programs)


COPY = f"""
.data
from: .asciiz "in.txt"
to:   .asciiz "out.txt"
room: .space 100
.text
main: la $a0, from\nli $a1, 0\nli $v0, 13\nsyscall
      move $a0, $v0\nla $a1, room\nli $a2, 100\nli $v0, 14\nsyscall\nmove $s0, $v0
      la $a0, to\nli $a1, 1\nli $v0, 13\nsyscall
      move $a0, $v0\nla $a1, room\nmove $a2, $s0\nli $v0, 15\nsyscall
      {EXIT}
"""


def png(rows: list[bytes], width: int, colours: int, depth: int = 8, level: int = 9) -> bytes:
    """Each row starts with its filter. With colours 3, the palette is red, then blue."""

    def chunk(name: bytes, data: bytes) -> bytes:
        return struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))

    header = struct.pack(">IIBBBBB", width, len(rows), depth, colours, 0, 0, 0)
    palette = chunk(b"PLTE", bytes([255, 0, 0, 0, 0, 255])) if colours == 3 else b""
    body = chunk(b"IDAT", zlib.compress(b"".join(rows), level))
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + palette + body + chunk(b"IEND", b"")


def filtered(rows: list[bytes], pixel_size: int) -> list[bytes]:
    """The rows under PNG's five filters in turn."""
    result = []
    for number, (above, row) in enumerate(zip([bytes(len(rows[0])), *rows], rows)):
        line = [number % 5]
        for byte, a, b, c in zip(row, bytes(pixel_size) + row, above, bytes(pixel_size) + above):
            paeth = min((a, b, c), key=lambda guess: abs(a + b - c - guess))
            line.append((byte - [0, a, b, (a + b) // 2, paeth][number % 5]) % 256)
        result.append(bytes(line))
    return result


class FilesAndPictures(MarkingTest):
    def test_files_are_read_and_written_in_memory(self) -> None:
        self.write("in.txt", "on the disk")
        assignment = cases(
            "files: {read: {in.txt: hello}, expected: {out.txt: hello}}",
            "files: {read: in.txt, expected: {out.txt: {file: in.txt}}}",
            "files: {read: {in.txt: {hex: 00ff}}, expected: {out.txt: {hex: 00fe}}}",
            "files: {expected: {out.txt: on the disk}}",
            "files: {read: in.txt, expected: {other.txt: ''}}",
        )
        self.assertEqual(self.verdicts(assignment, COPY), ["pass"] * 2 + ["wrong-file"] * 3)
        self.assertFalse((self.folder / "out.txt").exists())

    def test_pictures_as_other_programs_save_them(self) -> None:
        choose = random.Random(2).choice
        pixels = [[choose([0, 1, 7, 90, 255]) for _ in range(3)] for _ in range(20 * 15)]
        words = ", ".join(str(int.from_bytes(bytes(pixel), "big")) for pixel in pixels)
        program = f".data\n.word {words}\nflag: .word 0xff0000, 0xff, 0xff\n.text\nmain: {EXIT}"
        rows = [pixels[start : start + 20] for start in range(0, len(pixels), 20)]
        plain = [b"".join(map(bytes, row)) for row in rows]
        alpha = [b"".join(bytes([*pixel, 255]) for pixel in row) for row in rows]
        self.write("rgb.png", png(filtered(plain, 3), 20, 2))
        self.write("rgba.png", png(filtered(alpha, 4), 20, 6, level=0))
        self.write("palette.png", png([bytes([0, 0b01100000])], 3, 3, depth=1))
        assignment = cases(
            "bitmap: rgb.png",
            "bitmap: rgba.png",
            "bitmap: {picture: palette.png, address: flag}",
            "bitmap: {picture: palette.png, address: 0x10008000}",
        )
        self.assertEqual(self.verdicts(assignment, program), ["pass"] * 3 + ["wrong-picture"])
        self.write("rgb.png", png(filtered(plain, 3), 20, 2)[:-30])
        self.assertIn("damaged", self.error(assignment))


class Reference(MarkingTest):
    SWAP = "f: lw $t0, 0($a0)\nlw $t1, 4($a0)\nsw $t1, 0($a0)\nsw $t0, 4($a0)\n"

    def test_it_gives_what_a_case_leaves_unsaid(self) -> None:
        self.write("solution.s", self.SWAP + "li $v0, 7\njr $ra\n")
        assignment = cases(
            "call: f, args: [[1, 2]]", "call: f, args: [[a, longer]]", top="reference: solution.s"
        )
        programs = {
            "right.s": (".data\n.space 64\n.text\nnop\n" + self.SWAP + "li $v0, 7\njr $ra\n", 2),
            "result.s": (self.SWAP + "li $v0, 8\njr $ra\n", 0),
            "memory.s": ("f: li $v0, 7\njr $ra\n", 0),
            "prints.s": (self.SWAP + PRINT_A0 + "li $v0, 7\njr $ra\n", 0),
        }
        marks = self.assert_scores(assignment, programs)
        self.assertEqual(marks["memory.s"]["cases"][1]["mismatches"][0]["expected"], '["longer", "a"]')

    def test_a_register_that_served_a_system_call_is_no_result(self) -> None:
        self.write("solution.s", f"f: {PRINT_A0}jr $ra\n")
        assignment = cases("call: f, args: [5]", top="reference: solution.s")
        self.assertEqual(self.verdicts(assignment, f"f: {PRINT_A0}li $v0, 9\njr $ra\n"), ["pass"])

    def test_it_must_earn_full_marks(self) -> None:
        self.write("solution.s", "f: li $s0, 1\nli $v0, 1\njr $ra\n")
        top = "reference: solution.s\nrules: [{conventions: true, cost: 1}]"
        errors = self.error(cases("call: f, returns: 2, hidden: true", top=top))
        self.assertIn("a.yaml:2:9: error: the reference breaks this rule", errors)
        self.assertIn("a.yaml:4:5: error: the reference fails the case `1`", errors)
        self.assertIn("expected 2, got 1", errors)

    def test_an_address_of_its_own_cannot_be_expected(self) -> None:
        self.write("solution.s", '.data\ns: .asciiz "x"\n.text\nf: la $v0, s\njr $ra\n')
        self.assertIn("must have `returns`", self.error(cases("call: f", top="reference: solution.s")))

    def test_a_handout_marks_alike_and_has_no_secret(self) -> None:
        self.write("solution.s", "# SECRET\n" + COPY + "halve: l.s $f2, 0($a0)\ndiv.s $f0, $f2, $f12\njr $ra")
        self.write("secret.txt", "SECRET")
        self.write("in.txt", b"\xff\x00open")
        self.write("lib.s", "unused: jr $ra\n")
        assignment = cases(
            "name: 'a: \"b\" #c', files: {read: in.txt}",
            r'name: d, files: {read: {in.txt: "é\t\u2028\x7f"}}, bitmap: {width: 2, height: 2}',
            "name: e, call: halve, args: [[{float: 0.1}, [1], {bytes: [200]}], {float: 3}]",
            "name: SECRET, hidden: true, files: {read: {in.txt: {file: secret.txt}}}",
            top="reference: solution.s\nwith: lib.s\nmatch: tokens",
        )
        others = {"wrong.s": f"main: {EXIT}halve: jr $ra\n", "right.s": self.read("solution.s")}
        whole = self.grade(assignment, others)
        handout = self.mlc("grade", "a.yaml", "--handout", "-").out
        self.assertNotRegex(handout, "SECRET|secret|solution")
        opened = self.marks(self.write("elsewhere/open.yaml", handout), "--class", "class")
        for name, score in (("right.s", 3), ("wrong.s", 0)):
            self.assertEqual(opened[name]["score"], score)
            self.assertEqual(opened[name]["cases"], whole[name]["cases"][:3])


class Mistakes(MarkingTest):
    def test_each_has_its_line(self) -> None:
        good = "  - {call: f, returns: 1}\n"
        for text, place, words in [
            (f"titel: x\ncases:\n{good}", "1:1", "did you mean `title`?"),
            (f"cases:\n{good}  - {{call: f, retruns: 1}}\n", "3:15", "unknown key `retruns`"),
            ("cases:\n  - call: f\n    returns: 1\n    returns: 2\n", "4:5", "given twice"),
            ("cases:\n  - {call: f, args: [1.5], returns: 1}\n", "2:22", "write `{float: 1.5}`"),
            ("cases:\n  - {call: f, returns: 4294967296}\n", "2:24", "whole number"),
            ("cases:\n  - {call: f, args: [1], after: {0: [1]}}\n", "2:34", "no list"),
            ("cases:\n  - {call: f, args: [[1]], after: {0: [1, 2]}}\n", "2:39", "takes 8 bytes"),
            ("cases:\n  - {returns: 1}\n", "2:6", "`returns` needs `call`"),
            ("cases:\n  - {output: '(', match: regex}\n", "2:14", "parentheses"),
            ("cases:\n  - {output: 'a{99999}', match: regex}\n", "2:14", "too large"),
            (f"cases:\n  - {{output: '{'(' * 101}{')' * 101}', match: regex}}\n", "2:14", "too large"),
            ("cases:\n  - {output: a, points: -1}\n", "2:25", "a number from 0"),
            ("cases:\n  - {name: a, status: 0}\n  - {name: a, status: 0}\n", "3:12", "two cases"),
            (f"with: [none.s]\ncases:\n{good}", "1:8", "cannot read `none.s`"),
            (f"rules: [{{forbid: mull, cost: 1}}]\ncases:\n{good}", "1:18", "did you mean `mul"),
            (f"rules: [{{calls: g}}]\ncases:\n{good}", "1:9", "its cost"),
            (f"rules: [{{at-most: {{cycle: 1}}, cost: 1}}]\ncases:\n{good}", "1:20", "`cycles`"),
            (f"timing: {{dcache: size=3}}\ncases:\n{good}", "1:9", "size"),
            (f"language: ctigre\ncases:\n{good}", "3:12", "only for programs in assembly"),
            (f"build: make\ncases:\n{good}", "1:1", "no meaning"),
            ("cases:\n\t- {status: 0}\n", "2:1", "never with tabs"),
            ("cases: *none\n", "1:8", "no `&none`"),
            ("cases: &self [*self]\n", "1:15", "no `&self`"),
            ("", "1:1", "has `cases`"),
            ("- 1\n", "1:1", "expected a map"),
            ("cases:\n  - {call: f, args: [{space: 16M}, {space: 1M}], returns: 1}\n", "2:21", "16 MiB"),
            (f"cases:\n  - {{call: f, args: [[{'a,' * 2000}]], returns: 1}}\n", "2:21", "2000 lists"),
            (f"cases: [{'{status: 0},' * 10001}]\n", "1:8", "1 to 10000"),
            (f"cases: {'[' * 70}{']' * 70}\n", "1:1", "64 deep"),
        ]:
            with self.subTest(text=text[:80]):
                errors = self.error(text)
                self.assertIn(f"a.yaml:{place}: error: ", errors)
                self.assertIn(words, errors)

    def test_a_case_that_expects_nothing_only_has_to_end_well(self) -> None:
        self.assert_scores(cases("call: f"), {"ends.s": ("f: jr $ra\n", 1), "exits.s": (f"f: {EXIT}", 0)})
        self.assertIn("a.yaml:3:5: warning: this case expects nothing", self.mlc("grade", "a.yaml").err)

    def test_aliases_cannot_make_it_huge(self) -> None:
        levels = [f"&a{n} [{f'*a{n - 1}, ' * 10}]" for n in range(1, 12)]
        self.assertIn("2000000 values", self.error(f"cases: [&a0 x, {', '.join(levels)}]\n"))

    def test_anchors_merges_and_other_encodings(self) -> None:
        text = "cases:\n  - &one {name: é, call: f, returns: 1}\n  - {<<: *one, name: b, returns: 2}\n"
        for encoding in ("utf-8-sig", "utf-16", "cp1252"):
            self.write("a.yaml", text.replace("\n", "\r\n").encode(encoding))
            mark = self.marks("a.yaml", self.write("p.s", "f: li $v0, 1\njr $ra"))["p.s"]
            self.assertEqual([(c["name"], c["score"]) for c in mark["cases"]], [("é", 1), ("b", 0)])

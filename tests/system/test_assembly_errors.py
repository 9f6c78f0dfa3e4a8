"""What the assembler refuses, what it says then, and its limits."""

import json

from assembly import AssemblyTest

FORMS = "note: it is written like this: "
GIBIBYTE = 1 << 30


class Lessons(AssemblyTest):
    def test_a_whole_message(self) -> None:
        self.assertEqual(self.attempt("main:\n\taddi $t0, $t1, $t2\n").err, (
            "t.s:2:17: error: `addi` takes a constant here\n"
            "    2 |         addi $t0, $t1, $t2\n"
            "      |                        ^~~\n"
            "  note: it is written like this: `addi $t0, $t1, 100`\n"
            "  note: did you mean `add`?\n"
        ))

    def check(self, lessons: dict[str, list[str]]) -> None:
        """Each slip gets one error. Its place and text start as given, and each note is there."""
        for source, (error, *notes) in lessons.items():
            with self.subTest(source=source):
                messages = self.messages(source)
                self.assertEqual(sum(": error: " in line for line in messages), 1, messages)
                self.assertTrue(messages[0].replace(" error:", "").startswith(error), messages)
                for note in notes:
                    self.assertIn(note, "\n".join(messages[1:]))

    def test_operands(self) -> None:
        self.check({
            "move $t0, 5": ["1:11: `move` takes a register", "did you mean `li`?"],
            "a: move $t0, a": ["1:14: `move` takes a register", "did you mean `la`?"],
            "a: li $t0, a": ["1:12: a constant is needed here, but this is a label", "`la` loads"],
            "li $t0, a\na:": ["1:9: a constant is needed here, but this is a label"],
            "li $t0, $t1": ["1:9: `li` takes a constant", "did you mean `move`?"],
            "la $t0, $t1": ["1:9: `la` takes an address", "did you mean `move`?"],
            "lw $t0, $t1": ["1:9: `lw` takes an address", "is written `($t1)`",
                            f"{FORMS}`lw $t0, 8($sp)`, `lw $t0, label`"],
            "subi $t0, $t1, $t2": ["1:16: `subi` takes a constant", "did you mean `sub`?"],
            "sll $t0, $t0, 32": ["1:15: `sll` takes a register or a constant from 0 to 31"],
            "sra $t0, $t0, -1": ["1:15: `sra` takes a register or a constant from 0 to 31"],
            "lui $t0, 0x10010000": ["1:10: `lui` takes a constant from 0 to 65535", "`li`?"],
            "add $t0, $t1, 4($sp)": ["1:15: `add` takes a register or a constant", "only loads"],
            "add 5, $t0, $t1": ["1:5: `add` takes a register"],
            "add.d $f1, $f2, $f4": ["1:7: `add.d` takes an even floating-point register"],
            "add $f0, $f1, $f2": ["1:5: `add` takes a general register", "did you mean `add.s`?"],
            "mtc1 $f0, $t0": ["1:6: `mtc1` takes a general register", f"{FORMS}`mtc1 $t0, $f0`"],
            "c.eq.s 8, $f0, $f1": ["1:8: `c.eq.s` takes a condition flag, from 0 to 7"],
            "sd $f4, 0($sp)": ["1:4: `sd` takes a general register", "did you mean `s.d`?"],
            "move $a0, $f0": ["1:11: `move` takes a general register", "`mfc1` copies"],
            "lwxc1 $f0, $t0(4)": ["1:15: `lwxc1` takes a register in", "`lwxc1 $f0, $t0($t1)`"],
            "ld $ra, 0($sp)": ["1:4: `ld` takes a register before `$31`"],
            "ext $t0, $t1, 30, 3": ["1:15: this field goes past bit 31"],
            'li $a0, "a"': ["1:9: `li` takes a constant", "a character has single quotes"],
            "li $a0, 'ab'": ["1:9: single quotes hold one character"],
            "li $t0, 0x100000000": ["1:9: this constant does not fit in 32 bits"],
            "li $t0, 99999999999999999999": ["1:9: this number does not fit in 64 bits"],
            "li $t0, 12abc": ["1:9: `12abc` is not a number"],
            "li $t0, 1/0": ["1:9: this divides by zero"],
            "li $t0, (1": ["1:11: a `)` is missing"],
            "a: la $t0, a+a": ["1:12: two labels can be subtracted, but not added"],
            "a: beq $t0, a": ["1:4: `beq` has too few operands", "did you mean `beqz`?"],
            "mult $t0, $t1, $t2": ["1:16: `mult` has too many operands", "did you mean `mul`?"],
            "lw $t0, [$sp]": ["1:9: `[` has no meaning", "round brackets"],
            "lw $t0, ($sp+4)": ["1:13: an offset stands before the brackets"],
        })

    def test_a_label_is_no_constant(self) -> None:
        """SPIM and MARS both refuse these, where the word at the label is meant."""
        lines = ["add $t0, $t0, a", "addi $t0, a", "mul $t0, $t0, a", "blt $t0, a, a", "ori $t0, a"]
        for dialect in ["", "main:"]:
            self.check({
                f"{before}{line}\n{after}{dialect}": [f"1:{len(before + line.split(' a')[0]) + 2}: "
                                                      "a constant is needed here", "`lw` the word"]
                for line in lines
                for before, after in [("a: ", ""), ("", "a:")]
            })
        self.output("a: addi $t0, b-a; addu $t0, N; addu $t0, a+4; addiu $t0, %lo(a)\nb:\nN = 1")

    def test_the_order_and_number_of_operands(self) -> None:
        self.check({
            "sw 0($sp), $t0": ["1:4: `sw` takes a register", "the register comes first"],
            "a: sw a, $t0": ["1:7: `sw` takes a register", "the register comes first"],
            "a: sw 5, a": ["1:7: `sw` takes a register", "in a register first, with `li`"],
            "lw $t0, $t1($t2)": ["1:12: `lw` has too many", "add the two registers first"],
            "a: lw $t0, a($s0+$s1)": ["1:14: an address holds only one", "add the two registers"],
            "sb $t0, ($s0, $s1)": ["1:10: an address holds only one", "add the two registers"],
            "lw $t0, ($s0-$s1)": ["1:10: an address holds only one", "`subu`"],
            "addi $t0, $t1": ["1:1: `addi` has too few operands: a constant is missing"],
            "ori $t0, $t1": ["1:1: `ori` has too few operands: a constant is missing"],
            "li $t0": ["1:1: `li` has too few operands: a constant is missing"],
            "sw 4($sp)": ["1:1: `sw` has too few operands: a register is missing"],
            "blt $t0, $t1": ["1:1: `blt` has too few operands: a label is missing"],
            "a: blt $t0, a": ["1:4: `blt` has too few operands: a register or a constant is"],
            "lw $t0, 4 $sp": ["1:11: `lw` has too many", "round brackets"],
            "a: lw $t0, a(4)": ["1:14: these brackets hold a register", "`table+4`"],
            "li $v0, 4 la $a0, 8": ["1:11: `li` has too many", "a line of its own"],
            "li $v0, 10 end of it": ["1:12: `li` has too many", "a comment starts with `#`"],
            "syscall $v0": ["1:9: `syscall` has too many operands"],
            "li $t0, 3.14": ["1:9: `li` takes a constant", "`li.s`"],
            "beq $t0, $t1, 3": ["1:15: the target is written as a label"],
        })

    def test_habits_from_other_languages(self) -> None:
        self.check({
            "a: beq $t0 == $t1, a": ["1:12: a register, a number", "only commas", FORMS],
            "a: bgt $t0 > 5, a": ["1:12: `>` has no meaning", "only commas", FORMS],
            "$t0 = 5": ["1:1: an instruction, a directive", "the opcode comes first"],
            "f: jal f()": ["1:10: these brackets", "a call has no brackets"],
            "f: jal f($a0)": ["1:8: `jal` takes", "a call has no brackets"],
            "addi $t0, $t0, #4": ["1:16: `#` starts a comment; a constant is written without it"],
            "li $t0, $100": ["1:9: there is no register `$100`", "written without `$`"],
            "li %t0, 1": ["1:4: there is no register `%t0`", "`$t0`?"],
            "li $ t0, 1": ["1:4: there is no register `$`", "no blank"],
            "li $t0, 0FFh": ["1:9: `0FFh` is not a number", "starts with `0x`"],
            "push $ra": ["1:1: there is no instruction `push`", "then `sw $t0, 0($sp)`"],
            "CMP $t0, $t1": ["1:1: there is no instruction `CMP`", "a branch compares"],
            "c.gt.s $f0, $f1": ["1:1: there is no instruction `c.gt.s`", "`bc1f`"],
            "#define N 5\nli $t0, N": ["2:9: `N` is not defined", "as in `N = 5`"],
            "N equ 5\nli $t0, N": ["1:3: a constant is named as in `N = 5`"],
            ".data\na: db 5": ["2:4: `db` is not defined", "`.byte`?"],
            ".data\n.word [1, 2]": ["2:7: `[` has no meaning", "listed without brackets"],
        })

    def test_a_wrong_comment_is_one_error(self) -> None:
        comment = "a comment starts with `#`"
        self.check({
            "/* one\n   two\n*/ a: j a": [f"1:1: {comment}"],
            "li $t0, 1 /* one\ntwo */\na: j a": [f"1:12: {comment}"],
            "j a /* never closed\na: nop": [f"1:6: {comment}"],
            "-- one": [f"1:1: {comment}"],
            "nop ; add one; then stop": ["1:7: `add` has too few operands", comment],
            ".data\n.word 5 ; count": ["2:11: there is no instruction `count`", comment],
        })
        self.assertEqual(len(self.messages(".data; .space -1; .space -1")), 2)

    def test_registers(self) -> None:
        self.check({
            "add t0, $t1, $t2": ["1:5: there is no register `t0`", "`$t0`?"],
            "add $t0, $t1, t2": ["1:15: there is no register `t2`", "`$t2`?"],
            "move $T0, $t1": ["1:6: there is no register `$T0`", "`$t0`?"],
            "li $vo, 1": ["1:4: there is no register `$vo`", "`$v0`?"],
            "li $t10, 1": ["1:4: there is no register `$t10`", "from `$t0` to `$t9`"],
            "li $32, 1": ["1:4: there is no register `$32`", "from `$0` to `$31`"],
            "move $t0, $zer0": ["1:11: there is no register `$zer0`", "`$zero`?"],
            "move $t0, $hi": ["1:11: there is no register `$hi`", "`mfhi`"],
            "lw $t0, 4(sp)": ["1:11: there is no register `sp`", "`$sp`?"],
        })

    def test_labels(self) -> None:
        self.check({
            "loop\nj loop": ["1:1: the label `loop` needs a colon"],
            "loop addi $t0, 1\nj loop": ["1:1: the label `loop` needs a colon"],
            '.data\nb .asciiz "a"\n.text\nla $a0, b': ["2:1: the label `b` needs a colon"],
            "a: nop\na: nop": ["2:1: `a` is defined twice", "1:1: note: it was first defined here"],
            "loop: j lop; j lop": ["1:9: `lop` is not defined", "did you mean `loop`?"],
            "Done: j done": ["1:9: `done` is not defined", "did you mean `Done`?"],
            ".globl a\n.data\n.word a": ["3:7: `a` is not defined"],
            "jal printf": ["1:5: `printf` is not defined", "no C library"],
            "b 1b\n1:": ["1:3: there is no label `1:` in that direction"],
            "my label: nop": ["1:1: a label is one word"],
            "main():\nj main": ["1:1: a label is one word"],
            ".data\n.word 1\nmy-name: .word 2": ["3:1: a label is one word"],
            ".data\n2nd: .word 2": ["2:1: a label starts with a letter"],
            "a: j a:": ["1:7: a register, a number", "only where it is defined"],
            "text: la $a0, $text": ["1:15: `$` starts the name of a register", "`text`?"],
            "1st: nop": ["1:1: a label starts with a letter"],
            "$t0: nop": ["1:1: a register's name cannot be a label"],
            "a = b\nb = a\nli $t0, a": ["3:9: `b` is defined in terms of itself"],
            "b a\n.space 131072\na:": ["1:3: a branch reaches only 32,767 instructions"],
            "j a\n.ktext\na:": ["1:3: a jump cannot leave its 256 MiB"],
            "a: j a+2": ["1:6: no instruction can stand at 0x00400002"],
        })
        self.output("b a\n.space 131068\na:", "--assemble-only")

    def test_statements(self) -> None:
        self.check({
            "mov $t0, $t1": ["1:1: there is no instruction `mov`", "`move`?"],
            "adddiu $t0, $t1, 1": ["1:1: there is no instruction `adddiu`", "`addiu`?"],
            "syscal": ["1:1: there is no instruction `syscal`", "`syscall`?"],
            "ret": ["1:1: there is no instruction `ret`", "`jr $ra`?"],
            "nop ; the end": ["1:7: there is no instruction `the`", "a comment starts with `#`"],
            "done: leave_program": ["1:7: there is no instruction or macro `leave_program`"],
            "nop\nleave": ["2:1: there is no instruction or macro `leave`", "would have a colon"],
            "show($t0)": ["1:1: there is no instruction or macro `show`"],
            "sa $t4, ($t7)": ["1:1: there is no instruction `sa`", "`sw`?"],
            "lq $t4, 5": ["1:1: there is no instruction `lq`", "`li`?"],
            "a: lq $t4, a": ["1:4: there is no instruction `lq`", "`lw`?"],
            "a: bet $t0, $t1, a": ["1:4: there is no instruction `bet`", "`beq`?"],
            "a: bgx $t0, $t1, a": ["1:4: there is no instruction `bgx`", "did you mean `bg"],
            "nop\n.org 0": ["2:6: this section has already gone past that offset"],
            "nop\n.data\nmain: nop": ["3:7: this instruction is in the data"],
            ".data\nli $t0, 1\nsyscall": ["2:1: this instruction is in the data", "after `.text`"],
            "nop\nnop\n.text 0x400004\nnop": ["4:1: there is already an instruction at 0x00400004"],
            "nop \x01": ["1:5: the control character U+0001"],
        })

    def test_directives(self) -> None:
        self.check({
            ".data\n.word 1.5": ["2:7: `.word` takes integers", "`.float`?"],
            '.data\n.byte "a"': ["2:7: `.byte` takes numbers, not strings", "`.asciiz`?"],
            ".data\n.asciiz hello": ["2:9: a string in double quotes is expected"],
            '.data\n.asciiz "hello': ["2:9: this quote is not closed"],
            '.data\na: .acsiiz "x"': ["2:4: there is no directive `.acsiiz`", "`.asciiz`?"],
            '.data\na: asciiz "x"': ["2:4: there is no instruction `asciiz`", "`.asciiz`?"],
            ".data\na: word 5": ["2:4: there is no instruction `word`", "`.word`?"],
            '.data\na: "x"': ["2:4: `.asciiz` is missing before this string"],
            '.data\n.asciiz "one\ntwo"': ["2:9: this quote is not closed", "is written `\\n`"],
            '.data\n.asciiz "a "b" c"': ["2:13: within a string, a quote is written"],
            ".data\n.txt\nnop": ["2:1: there is no directive `.txt`", "`.text`?"],
            ".data\n.code\nnop": ["2:1: there is no directive `.code`", "`.text`?"],
            ".data\n. text\nnop": ["2:1: there is no directive `.`", "`.text`?"],
            ".data\ntext\nnop": ["2:1: there is no instruction `text`", "`.text`?"],
            ".data\n.word 1\ntext\nnop": ["4:1: this instruction is in the data", "`.text`"],
            ".data\n.wrod 0:10": ["2:1: there is no directive `.wrod`", "`.word`?"],
            ".data\n.space -1": ["2:8: this must be from 0 to 2147483647"],
            ".data\n.space N\nN = 4": ["2:8: `N` must be a constant defined above"],
            ".data 0x400000": ["1:7: this segment goes from 0x10000000 to 0x500fffff"],
            ".data 0xffff0000\n.word 1": ["2:1: a device cannot be given a first value"],
            ".balign 3": ["1:1: an alignment is a power of two"],
        })

    def test_macros(self) -> None:
        define = ".macro put(%a)\nli $t0, %a\nend:\n.end_macro\n"
        self.check({
            f"{define}put($t1)\nput($t2)": ["2:9: `li` takes a constant",
                                           "5:1: note: in the macro `put`, used here"],
            f"{define}put(1, 2)": ["5:1: no macro `put` takes 2 arguments", "1:1: note:"],
            f"{define}putt(1)": ["5:1: there is no instruction `putt`", "`put`?"],
            f"{define}put(1)\nj end": ["6:3: `end` is not defined", "belongs to its macro alone"],
            ".macro m\nli $t0, %b\n.end_macro\nm": ["2:9: `%b` is not a parameter of this macro"],
            ".macro m(a)\nnop\n.end_macro": ["1:10: a macro's parameter starts with `%` or `$`"],
            ".macro m\nnop": ["1:1: this macro has no `.end_macro`"],
            ".macro m\n.macro n\n.end_macro\nm\nn": ["1:1: this macro has no `.end_macro`"],
            ".macro m\n.endmacro\nm": ["2:1: a macro ends with `.end_macro`"],
            ".macro m\n.end macro\nm": ["2:1: a macro ends with `.end_macro`"],
            "m\n.macro m\n.end_macro": ["1:1: the macro `m` is used before it is defined"],
            ".end_macro": ["1:1: no `.macro` is open"],
            ".eqv N": ["1:7: `.eqv` takes a name, then the text"],
        })

    def test_slips_that_spim_or_mars_pass_over_are_warnings(self) -> None:
        for source, warning in {
            ".text main\nnop": "this is no address, and is ignored",
            "mtc1 $t0, $t4": "here this stands for `$f12`",
            ".gobl main\nnop": "there is no directive `.gobl`, so this line is ignored",
            ".code\nnop": "there is no directive `.code`, so this line is ignored",
            "add $t0, $t1, #4": "`#` starts a comment",
            ".eqv N = 5\nli $t0, N": "`.eqv` takes no `=`",
            "li $v0, 10; syscall 10": "the one in `$v0` chooses",
            "main: jr $ra\n.data\nb main": "this instruction is in the data",
            ".data\na:\n.text\nbnez $0, a": "this label is in the data",
        }.items():
            result = self.attempt(source)
            self.assertEqual(result.status, 0)
            self.assertIn(warning, result.err)
            self.assertEqual(self.attempt(source, "-Werror").status, 1)
            self.output(source, "-w")
        for jump in ["b a", "j a"]:
            self.assertEqual(self.attempt(f".data\na:\n.text\n{jump}").status, 3)

    def test_all_errors_are_listed_in_order_and_nothing_runs(self) -> None:
        source = "li $v0, 1; syscall\nj lost\nmove $t0, 1\nbogus $t0\n"
        places = [line.split(": ")[0] for line in self.messages(source) if ": error: " in line]
        self.assertEqual(places, ["2:3", "3:11", "4:1"])
        messages = self.messages("move 1\n" * 5000)
        self.assertEqual(sum(": error: " in line for line in messages), 20)

    def test_json(self) -> None:
        error = json.loads(self.attempt("\nmove $t0, 5", "--diagnostics", "json").err)
        self.assertEqual((error["file"], error["line"], error["column"]), ("t.s", 2, 11))

    def test_french(self) -> None:
        messages = self.messages("addi $t0, $t1, $t2", env={"LANG": "fr_FR.UTF-8"})
        self.assertIn("`addi` attend ici une constante", messages[0])


class Limits(AssemblyTest):
    def accepts(self, source: str) -> None:
        self.output(source, "--assemble-only", memory_limit=GIBIBYTE)

    def refuses(self, source: str, reason: str) -> None:
        messages = self.messages(source, memory_limit=GIBIBYTE)
        self.assertIn(reason, messages[0])
        self.assertLess(len(messages), 5)

    @staticmethod
    def doubling(body: str, levels: int) -> str:
        """Macros that repeat the body 2 ** levels times."""
        macros = [f".macro m{n + 1}\nm{n}\nm{n}\n.end_macro\n" for n in range(levels)]
        return f".macro m0\n{body}\n.end_macro\n{''.join(macros)}m{levels}\n"

    def test_macro_depth(self) -> None:
        def chain(depth: int) -> str:
            macros = [f".macro m{n}\nm{n - 1}\n.end_macro\n" for n in range(2, depth + 1)]
            return f".macro m1\nnop\n.end_macro\n{''.join(macros)}m{depth}"

        self.accepts(chain(100))
        self.refuses(chain(101), "nested more than 100 deep")
        self.refuses(".macro m\nm\nm\n.end_macro\nm", "does `m` use itself?")

    def test_macro_parameters(self) -> None:
        parameters = [f"%p{n}" for n in range(101)]
        self.accepts(f".macro m {' '.join(parameters[1:])}\n.end_macro")
        self.refuses(f".macro m {' '.join(parameters)}\n.end_macro", "at most 100 parameters")

    def test_expansion(self) -> None:
        self.accepts(self.doubling("addi $t0, $t0, 1", 16))
        self.refuses(self.doubling("", 60), "more than 5000000 tokens")
        equivalences = "".join(f".eqv e{n + 1} e{n} e{n}\n" for n in range(60))
        self.refuses(equivalences, "more than 5000000 tokens")

    def test_expansion_of_long_tokens(self) -> None:
        self.refuses(self.doubling(f".data 0x10010000\n.ascii \"{'a' * 10**6}\"", 60), "tokens")
        self.refuses(self.doubling(".data 0x10010000\n.word 1:1000000", 60), "MiB of data")

    def test_inclusion(self) -> None:
        self.write("a", '.include "b"')
        self.write("b", '.include "./a"')
        self.refuses('.include "a"', "it would include itself")
        self.refuses('.include "t.s"', "it would include itself")
        for depth in range(1, 34):
            self.write(str(depth), f'.include "{depth - 1}"' if depth > 1 else "")
        self.accepts('.include "32"')
        self.refuses('.include "33"', "included more than 32 deep")
        self.accepts('.include "1"\n' * 1000)
        self.refuses('.include "1"\n' * 1001, "more than 1000 files")
        self.write("large", "#" * (1 << 20))
        self.refuses('.include "large"\n' * 65, "more than 64 MiB")

    def test_sizes(self) -> None:
        self.accepts(".data\n.space 1073741824")
        self.refuses(".data\n.space 2000000000", "the segment ends at 0x50100000")
        self.refuses(".data\n.word 1:2000000000", "the segment ends at 0x50100000")
        self.refuses(".data\n.byte 1:200000000", "more than 128 MiB of data")
        self.refuses(".text\n.space 16777216\nnop", "the segment ends at 0x01400000")
        self.refuses(".data\na: .word a:3000001", "more than 3000000 times")
        self.refuses("#@\n" * 4_000_001, "more than 4000000 `#@` comments")
        self.refuses(self.doubling("a: b: c: d: e: f: g: h:", 17), "more than 1000000 labels")

    def test_long_and_deep_statements(self) -> None:
        self.accepts("li $t0, 1" + "+1" * 200_000)
        self.accepts(".data\n.word 1" + ", 1" * 200_000)
        self.refuses(".data\n.word 1" + ", 1" * 500_000, "more than 1000000 tokens")
        self.accepts(f"li $t0, {'(' * 199}1{')' * 199}")
        for opener in "(-":
            self.refuses(f"li $t0, {opener * 200_000}1", "nested more than 200 deep")
        self.assertLess(len(self.attempt(f"j {'x' * 10**6}").err), 2000)
        self.assertEqual(self.attempt("a " + "nop a " * 100_000).status, 1)

"""What a fault's report says."""

import re

from assembly import AssemblyTest, show
from support import Word

DATA = '.data\ntext: .asciiz "hello"\nroom: .space 8\narray: .word 1, 2\n.text\nmain: '
EXIT = "li $v0, 10; syscall\n"
PUSH = "addiu $sp, $sp, -8; sw $ra, 0($sp);"


class FaultTest(AssemblyTest):
    def report(self, source: str, *options: Word, status: int = 3) -> list[str]:
        """Without the excerpts."""
        result = self.attempt(source, *options)
        self.assertEqual(result.status, status, result.err)
        return [line.strip() for line in result.err.splitlines() if not re.match(r" +\d* \|", line)]


class Reports(FaultTest):
    def test_a_whole_report(self) -> None:
        source = (
            f"main: jal outer\n{EXIT}outer: jal inner\ninner: li $t0, 0\n  lw $t1, 8($t0) # here\n"
        )
        self.assertEqual(
            self.attempt(source).err,
            """\
t.s:5: runtime error: bad address: `lw` reads from 0x00000008, where there is no memory
    5 |   lw $t1, 8($t0) # here
      |   ^~~~~~~~~~~~~~
  $t0 = 0 = 0x00000000
  at 0x00400038 (`inner`+4)
  in `inner`, called at t.s:3
  in `outer`, called at t.s:1
  likely cause: `$t0` is 0, a null pointer: it was never given an address with `la`, or has lost it
""",
        )

    def test_headlines_and_causes(self) -> None:
        for source, headline, cause in [
            ("lw $a0, 12", "reads from 0x0000000c", "`li` would load that number"),
            ("sw $ra, -4($fp)", "writes to 0xfffffffc", "`$fp` is 0, a null pointer"),
            ("lw $a0, text; li $v0, 4; syscall", "reads from 0x6c6c6568", "`la` would load"),
            ("li $a0, 7; li $v0, 4; syscall", "`print_string` reads", "call 1 prints a number"),
            (
                "li $t0, 8; sb $0, 0($t0)",
                "`sb` writes to 0x00000008",
                "a number and not an address",
            ),
            ("sw $0, text+1", "0x10010001 (`text`+1)", "`text` is made of bytes, which take `sb`"),
            ("li $t0, 'a'; sw $t0, room+1", "misaligned", "is one byte: store it with `sb`"),
            ("lbu $t0, text; sw $t0, -3($sp)", "misaligned", "`$t0` holds a character, which"),
            ("li $t0, 97; sh $t0, room+1", "misaligned", "with `sb`; otherwise, `.space` does"),
            ("li $t0, 7; sw $t0, array+1", "misaligned", "likely cause: addresses count bytes"),
            ("li $t0, 0x6968; sh $t0, room; sw $0, room+1", "misaligned", "characters take `sb`"),
            ("li $t0, 0x6968; sh $t0, -8($sp); lw $t0, -7($sp)", "misaligned", "take `lb`"),
            ("lw $t0, room", "needs a multiple of 4", "put `.align 2` before it"),
            ("lh $t0, array+1", "needs a multiple of 2", "an index has to be multiplied"),
            ("addiu $sp, $sp, -1; sw $0, 0($sp)", "misaligned", "`$sp` must stay a multiple of 4"),
            ("lw $t0, 4100($sp)", "reads from 0x80000000", "more was popped than was pushed"),
            ("lw $t0, 0x10400000", "bad address", "past the end of the data"),
            ("sw $0, late; late: .word 0", "in the text segment", "belongs under `.data`"),
            ("la $t0, array; jr $t0", "jump to 0x10010010 (`array`)", "in the data segment"),
            ("jalr $t3", "jump to 0x00000000", "`$t3` was never given the address"),
            ("move $ra, $0; jr $ra", "jump to 0x00000000", "`$ra` no longer holds"),
            ("la $t0, main+2; jr $t0", "(`main`+2)", "a multiple of 4"),
            ("lui $t0, 0x8000; addi $t0, $t0, -1", "-2147483648 + -1 does not fit", "`addu`"),
            ("li $v0, 19; syscall", "unknown system call 19", "10 exits"),
            ("syscall", "unknown system call 0", "`$v0` was not set"),
            ("li $v0, 4001; syscall", "unknown system call 4001", "of Linux"),
            ("nop; .word -1", "0xffffffff is not an instruction", "runs into data"),
            ("push: addiu $sp, $sp, -4096; sw $0, 0($sp); j push", "stack overflow", "pushes more"),
        ]:
            with self.subTest(source):
                lines = self.report(DATA + source)
                self.assertTrue(lines[0].startswith("t.s:6: runtime error: "), lines[0])
                self.assertIn(headline, lines[0])
                self.assertIn(cause, lines[-1])

    def test_a_jump_to_a_number_is_not_taken_for_one_to_the_data(self) -> None:
        self.assertIn("jump to 0x00000008", self.report("j 8")[0])
        for jump in ("j", "b"):
            self.assertIn("in the data segment", self.report(f"{DATA}{jump} array")[-1])

    def test_the_checks_within_pseudo_instructions(self) -> None:
        for dialect in ("spim", "mars"):
            lines = self.report("li $t0, 5\nrem $t1, $t0, $t2", "--dialect", dialect)
            self.assertEqual(
                lines[:3],
                [
                    "t.s:2: runtime error: division by zero",
                    "$t0 = 5 = 0x00000005",
                    "$t2 = 0 = 0x00000000",
                ],
            )
            lines = self.report("lui $t0, 1; mulo $t1, $t0, $t0", "--dialect", dialect)
            self.assertIn("the product does not fit", lines[0])

    def test_a_macro_in_an_included_file(self) -> None:
        self.write("lib.s", ".macro fetch (%r)\nlw %r, 0(%r)\n.end_macro\n")
        lines = self.report('.include "lib.s"\nnop\nfetch ($t0)')
        self.assertEqual(
            (lines[0][:8], lines[1]), ("lib.s:2:", "in the macro `fetch`, used at t.s:3")
        )

    def test_endless_recursion(self) -> None:
        lines = self.report(f"main: jal f\n{EXIT}f: {PUSH}\njal f", "--stack", 8192)
        self.assertIn("t.s:3: runtime error: stack overflow", lines[0])
        self.assertEqual(
            lines[-3:-1], ["in `f`, called at t.s:4 (1023 times)", "in `f`, called at t.s:1"]
        )
        self.assertIn("endless recursion: the call at line 4", lines[-1])


class WrongPaths(FaultTest):
    def test_a_missing_exit(self) -> None:
        for body in (
            "li $v0, 7",
            "add $a0, $a0, $a0",
        ):  # the first never ends, the second overflows
            lines = self.report(f"main: li $a0, 1; jal f\nmove $t0, $v0\nf: {body}\njr $ra")
            self.assertIn("falls into `f` without calling it", lines[-1])
            self.assertIn("missing after line 2", lines[-1])

    def test_a_routine_that_runs_past_the_last_instruction(self) -> None:
        source = f"main: jal f\n{EXIT}f: li $a0, 1\nnop"
        warning, call = self.report(source, status=0)
        self.assertRegex(warning, r"^t.s:4: warning: .* a `jr \$ra` or an exit is missing$")
        self.assertEqual(call, "in `f`, called at t.s:1")
        self.assertEqual(self.report(source, "-w", status=0), [])
        self.assertEqual(self.report(f"main: jal f\nf: {EXIT}", status=0), [])
        handler = "main: teq $0, $0\n.ktext 0x80000180\nnop"
        self.assertIn("`eret` is missing", self.report(handler, status=0)[0])

    def test_a_return_address_that_a_call_overwrote(self) -> None:
        for body in ("nop", "addiu $sp, $sp, 64; lw $t0, 0($sp)"):
            lines = self.report(f"main: jal f\n{EXIT}f: jal g\n{body}\njr $ra\ng: jr $ra")
            self.assertIn(
                "the call at line 3 overwrote `$ra`, so the `jr $ra` at line 5", " ".join(lines)
            )

    def test_a_loop_that_cannot_be_proved_endless_gets_a_warning(self) -> None:
        source = f"main: jal f\n{EXIT}f: jal g\naddiu $t0, $t0, 1\njr $ra\ng: jr $ra"
        lines = self.report(source, "--max-steps", 10000, status=4)
        self.assertIn("t.s:5: warning: the call at line 3 overwrote", lines[0])
        self.assertIn("likely cause: the call at line 3 overwrote", lines[-1])

    def test_a_loop_made_with_returns_is_left_alone(self) -> None:
        """Its registers are the same each time round: only memory, or the input, moves on."""
        counting = "lw $t0, 0($gp); addiu $t0, $t0, 1; sw $t0, 0($gp); beq $t0, 500, end; li $t0, 0"
        reading = "li $v0, 12; syscall; bne $v0, 'a', end"
        for body, last in [(counting, "$t0"), (reading, "$v0")]:
            source = f"main: jal loop\nloop: {body}; jr $ra\nend:" + show(last)
            self.assertIn(self.output(source, stdin="a" * 500 + "b"), ("500 ", "98 "))


class CompiledPrograms(FaultTest):
    SOURCE = """\
#@ 20
main: jal r1
r1:
#@ 5
    addiu $sp, $sp, -8; sw $ra, 0($sp); addiu $s0, $s0, 1; beq $s0, {depth}, last
#@ 6
    jal r1
last:
#@ 7
    jal helper
#@ runtime
helper: {helper}
fail: syscall
#@ source "p.ml"
#@ failure fail
#@ routine 0 "main" main line 20 parent 0
#@ routine 1 "walk" r1 line 4 parent 0
"""
    CALLS = ["in `walk`, called at p.ml:6 (2 times)", "in `walk`, called at p.ml:20"]

    def test_a_stack_overflow_is_at_the_most_repeated_call(self) -> None:
        lines = self.report(self.SOURCE.format(depth=0, helper=""), "--stack", 8192)
        self.assertEqual(
            lines[:2],
            ["p.ml:6: runtime error: stack overflow", "in `walk`, called at p.ml:6 (1023 times)"],
        )
        self.assertEqual(lines[-1], "the stack is limited to 8192 bytes, which `--stack` raises")

    def test_a_full_heap_is_at_the_call_of_the_runtime(self) -> None:
        source = self.SOURCE.format(depth=3, helper="li $v0, 9; lui $a0, 0x7000")
        limit = "the heap is limited to 4096 bytes, which `--heap` raises"
        self.assertEqual(
            self.report(source, "--heap", "4K"),
            ["p.ml:7: runtime error: out of memory", *self.CALLS, limit],
        )

    def test_an_endless_recursion_names_its_limit_however_it_runs(self) -> None:
        self.write("p.ml", "FONCTION f(n) { RETOURNER 1 + f(n + 1) };\nECRIRE f(0).\n")
        for flag, limit in [("-O0", 8192), ("--machine=am", 8192), ("-O2", 8388608)]:
            last = self.mlc("run", "-w", flag, "--stack=8K", "p.ml").err.splitlines()[-1]
            self.assertRegex(last, f"is limited to {limit} .*`--stack`")

    def test_a_failure_gets_its_calls(self) -> None:
        self.assertEqual(
            self.report(self.SOURCE.format(depth=3, helper="li $v0, 17; li $a0, 3")), self.CALLS
        )

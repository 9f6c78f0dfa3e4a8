"""The choice of the dialect and of the start, and the stack that a compiler's output is given."""

import re

from assembly import AssemblyTest, show
from support import needs, run, spim

EXIT = "\nli $v0, 10\nsyscall\n"
ROUTINE = "twice: addu $v0, $a0, $a0\njr $ra\n"
USE = f"main: li $a0, 21\njal twice{show('$v0')}{EXIT}"
ONLY_SPIM = [
    "li.s $f0, 2.5", "slt $t0, $t1, 5", "sll $t0, $t1, $t2", "addi $t0, 5", "j $ra", "bal main",
    "nor $t0, $t1, 1", "and $t0, $t1, -5", "mtc1 $t0, $4", "beql $t0, $t1, main", "li $s8, 1",
    "c.ule.s $f0, $f2", "N = 5", ".align 2",
]
ONLY_MARS = [
    "subi $t0, $t1, 5", "mulu $t0, $t1, $t2", "addi $t0, $t1, 100000", "andi $t0, $t1, -5",
    "LI $t0, 1", "add: nop", ".text:", ".eqv N 1", ".data\n.float 1",
]
BOTH = [
    "add $t0, $t1, 100000", "and $t0, 5", "mul $t0, $t1, 5", "beq $t0, 5, main", "jalr $t0",
    "rol $t0, $t1, 2", "ulw $t0, main", "c.lt.d $f0, $f2", "Add: nop", ".data\n.float 1.5",
]


class Choice(AssemblyTest):
    def choice(self, name: str, source: str) -> str:
        listing = self.mips_sim("--listing", self.write(name, source))
        self.assertEqual(listing.status, 0, listing.err)
        return listing.err.splitlines()[-1].removeprefix("dialect ")

    def test_syntax_outweighs_the_suffix(self) -> None:
        for lines, expected in [
            (ONLY_SPIM, "spim spim"), (ONLY_MARS, "mars mars"), (BOTH, "spim mars")
        ]:
            for line in lines:
                chosen = [self.choice(name, f"main:{EXIT}{line}")[:4] for name in ("t.s", "t.asm")]
                self.assertEqual(" ".join(chosen), expected, line)

    @needs("spim")
    def test_spim_agrees_on_what_it_has(self) -> None:
        for line in ONLY_SPIM + ONLY_MARS + BOTH:
            result = spim(self.write("t.s", f"main:{EXIT}{line}\n"), cwd=self.folder)
            self.assertEqual("(parser)" in result.err, line in ONLY_MARS, line)

    def test_each_reason_is_given(self) -> None:
        for name, source, expected in [
            ("t.s", "main: nop", "spim: nothing in the program points to MARS"),
            ("t.asm", "main: nop", "mars: the file's name ends in `.asm`"),
            ("t.s", "li.s $f0, 1.0", "mars: there is no `main`, which SPIM needs"),
            ("t.asm", "main:\nli.s \t$f0, 2.5", "spim: t.asm:2: only SPIM has `li.s $f0, 2.5`"),
            ("t.asm", ".ent main\nmain: nop", "spim: t.asm:1: only SPIM has `.ent main`"),
            ("t.s", "main: li $v0, 34\nli $a0, 1\nsyscall", "mars: t.s:3: only MARS has this"),
            ("t.asm", "main: jr $ra", "spim: t.asm:1: `main` returns"),
            ("t.asm", ROUTINE + USE, "spim: t.asm:1: a routine stands above `main`"),
            ("t.asm", ".nan legacy\nmain:\nadd: nop", "spim: t.asm:1: `.nan legacy` shows a"),
        ]:
            self.assertRegex(self.choice(name, source), "^" + re.escape(expected))

    def test_a_number_that_is_no_call_is_no_clue(self) -> None:
        for between in ["move $v0, $t0", "jal main", "lw $v0, ($sp)"]:
            source = f"main: li $v0, 34\n{between}\nsyscall"
            self.assertEqual(self.choice("t.s", source)[:4], "spim")

    def test_how_main_ends(self) -> None:
        for body, expected in {
            "move $s0, $ra\njal twice\nmove $ra, $s0\njr $ra\n": "spim",
            "sw $ra, ($sp)\njal twice\nbnez $v0, out\nb main\nout: lw $ra, ($sp)\njr $ra\n": "spim",
            f"jal twice{EXIT}": "mars",
            "jal twice\n": "mars",  # it falls into the routine, whose `$ra` is not `main`'s
        }.items():
            self.assertEqual(self.choice("t.asm", f"main: {body}{ROUTINE}")[:4], expected, body)
        self.assertEqual(self.choice("t.asm", f"jal main{EXIT}main: jr $ra")[:4], "mars")

    def test_the_dialect_holds_from_the_first_instruction(self) -> None:
        double = "l.d $f12, x\nli $v0, 3\nsyscall\n"
        source = f".data\nx: .double 0.1\n.text\nmain: {double}li $v0, 36\nsyscall\n{double}"
        self.assertEqual(self.output(source.replace("main:", "main: li $a0, 7\n")), "0.170.1")

    def test_a_message_comes_once_though_the_guess_was_wrong(self) -> None:
        self.assertEqual(self.attempt(".data\n.byte 300\n.text\nnop").err.count("warning"), 1)
        self.assertEqual(self.attempt(".eqv N 1\nmain: j lost").err.count("error"), 1)


class Start(AssemblyTest):
    def test_a_routine_above_main_is_no_start(self) -> None:
        fails = f"fail: li $t0, 1{show('$t0')}{EXIT}"
        for source in [
            ROUTINE + USE,
            ".eqv N 1\n" + ROUTINE + USE,
            "unused: jr $ra\n" + USE + ROUTINE,
            fails + USE.replace("jal", "beqz $a0, fail\njal") + ROUTINE,
        ]:
            result = self.mips_sim(self.write("t.asm", source))
            self.assertEqual((result.out, result.err), ("42 ", ""), source)

    def test_an_open_start_gets_a_warning(self) -> None:
        source = f"li $t0, 1\nmain:{show('$t0')}{EXIT}"
        for name, output, words in [("t.s", "0 ", "at `main`"), ("t.asm", "1 ", "at the first")]:
            result = self.mips_sim(self.write(name, source))
            self.assertEqual(result.out, output)
            self.assertIn(f"{name}:2:1: warning: the run starts {words}", result.err)
        self.assertEqual(self.output(source, "--dialect", "mars"), "1 ")
        self.assertEqual(self.output(".eqv N 1\n" + source), "1 ")
        self.assertEqual(self.output(source + "li.s $f0, 1.0"), "0 ")

    def test_a_jump_to_main_leaves_no_doubt(self) -> None:
        for name in ["t.s", "t.asm"]:
            result = self.mips_sim(self.write(name, "j main\n" + ROUTINE + USE))
            self.assertEqual((result.out, result.err), ("42 ", ""))

    def test_gnu_start_label(self) -> None:
        self.assertEqual(self.output(ROUTINE + USE.replace("main", ".globl _start\n_start")), "42 ")


class Stack(AssemblyTest):
    def test_only_a_compiler_gets_another_stack_pointer(self) -> None:
        self.assertEqual(self.numbers(f".ent main\nmain:{show('$sp')}"), [0x7FFFEFFC])
        for label in ["main", "__start"]:
            for words in [[], ["--dialect", "mars"], ["--", "a"], ["--", "a", "b" * 5001]]:
                [pointer] = self.numbers(f"{label}: .fmask 0, 0{show('$sp')}", *words)
                self.assertEqual(pointer % 8, 0, (label, words))

    def test_main_may_store_its_arguments_above_the_stack_pointer(self) -> None:
        stores = "".join(f"sw $0, {offset}($sp)\n" for offset in (0, 4, 8, 12))
        source = f"main: .fmask 0, 0\n{stores}lw $a0, 4($a1)\nli $v0, 4\nsyscall"
        self.assertEqual(self.output(source, "--", "word"), "word")

    @needs("mipsel-linux-gnu-gcc")
    def test_a_long_long_among_variable_arguments(self) -> None:
        self.write("v.c", """
            __attribute__((noipa)) int last(int count, ...) {
                __builtin_va_list list;
                __builtin_va_start(list, count);
                __builtin_va_arg(list, int);
                return __builtin_va_arg(list, long long);
            }
            int main(void) {
                int result = last(2, 1, 42LL);
                __asm__ volatile("move $4, %0; li $2, 17; syscall" : : "r"(result));
            }""")
        for level in ["-O0", "-O2"]:
            gcc = ["mipsel-linux-gnu-gcc", level, "-S", "-mno-abicalls", "-fno-pic", "v.c"]
            self.assertEqual(run(gcc, cwd=self.folder).status, 0)
            self.assertEqual(self.mips_sim("v.s").status, 42)

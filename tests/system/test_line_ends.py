"""A program's input is read as lines, whichever way they end."""

from support import FolderTest

LINES = "print(getstring(9)); printint(readint() + readint()); printint(ord(getchar()))"
SUM = """
main:   li $v0, 5
        syscall
        move $t0, $v0
        li $v0, 5
        syscall
        addu $a0, $t0, $v0
        li $v0, 1
        syscall
        li $v0, 10
        syscall
"""


class CarriageReturns(FolderTest):
    def test_a_compiled_program_on_both_machines(self) -> None:
        name = self.write("p.tg", LINES)
        for options in [[], ["--machine", "am"]]:
            for text, expected in [("ab\r4\r6\r", "ab\n1010"), ("ab\r\n4\r\n6\r\n", "ab\r\n1013")]:
                self.assertEqual(self.mlc("run", name, *options, stdin=text).out, expected, options)

    def test_assembly_in_both_dialects(self) -> None:
        for dialect in ["spim", "mars"]:
            result = self.mips_sim("--dialect", dialect, self.write("p.s", SUM), stdin="4\r6\r")
            self.assertEqual((result.out.strip(), result.err), ("10", ""))

    def test_a_grammar_and_an_automaton(self) -> None:
        for command, text in [
            (["grammar", "-"], "S -> a T\nT -> b | S\n"),
            (["regex", "--automaton", "-"], "start 1\nfinal 2\n1 a 2\n"),
        ]:
            result = self.mlc(*command, stdin=text.replace("\n", "\r"))
            self.assertEqual((result.status, result), (0, self.mlc(*command, stdin=text)))

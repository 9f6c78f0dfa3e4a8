"""The longest chains and the deepest nesting go through every phase on a small stack."""

from support import SANITIZED, FolderTest, Result, run

NESTING, LINKS = 1000, 12_000
CHAIN_STACK, NESTING_STACK = 256, 2048  # KiB

ML, TG = "VAR x; LIRE x;\n", "var x := readint() in\n"
SAME = "function f(n) = n in "

# Each program reads 1 into `x`: its suffix, its text, and what it prints.
CHAINS = {
    "sum": (".ml", ML + "ECRIRE x" + "+x" * LINKS, LINKS + 1),
    "conjunction": (".ml", ML + "SI x" + " ET x" * LINKS + " ALORS ECRIRE 7", 7),
    "mixed operators": (".ml", ML + "ECRIRE " + "(" * LINKS + "x" + " OU x) + x)" * (LINKS // 2), 2),
    "remainders": (".ml", ML + "ECRIRE x" + " % 8" * LINKS + " = 0", 0),
    "choices": (".ml", ML + "SI x = 0 ALORS x := 2 SINON " * LINKS + "ECRIRE x", 1),
    "CTigre's sum": (".tg", TG + "printint(x" + "+x" * LINKS + ")", LINKS + 1),
    "declarations": (".tg", TG + "var x := x + 1 in x := x; " * (LINKS // 2) + "printint(x)", LINKS // 2 + 1),
    "returned choices": (
        ".tg", TG + "function f(n) = " + "if n = 0 then 2 else " * LINKS + "5 in printint(f(x))", 5),
    "choices that exit": (".tg", TG + "if x = 0 then exit(1) else " * LINKS + "x := 3; printint(x)", 3),
    "sequences in sequences": (".tg", TG + "(" * LINKS + "x" + "; x := x + 1)" * LINKS + "; printint(x)", LINKS + 1),
    "every link in turn": (
        ".tg",
        TG + "printint(" + "((if x = 0 then \"a\" else (var y := x in " * (LINKS // 6) + "x"
        + "; \"b\")) = \"b\" & x)" * (LINKS // 6) + ")",
        1,
    ),
}

DEPTH = NESTING - 2
NESTS = {
    "operands": (".ml", ML + "ECRIRE " + "x + (" * DEPTH + "x" + ")" * DEPTH, DEPTH + 1),
    "conditions": (".ml", ML + "ECRIRE " + "x ET (" * DEPTH + "x" + ")" * DEPTH, 1),
    "indexes": (".ml", "VAR t[1]; ECRIRE " + "t[" * DEPTH + "0" + "]" * DEPTH, 0),
    "calls": (".ml", "FONCTION f(n) { RETOURNER n } ECRIRE " + "f(" * DEPTH + "4" + ")" * DEPTH, 4),
    "loops": (".ml", ML + "TANTQUE x FAIRE { VAR y; " * DEPTH + "x := 0" + "}" * DEPTH + "; ECRIRE x", 0),
    "routines": (".ml", "PROCEDURE p() {" * DEPTH + "ECRIRE 6" + "} p()" * DEPTH, 6),
    "CTigre's calls": (".tg", TG + SAME + "printint(" + "f(" * DEPTH + "x" + ")" * DEPTH + ")", 1),
    "CTigre's operands": (".tg", TG + "printint(" + "x + (" * DEPTH + "x" + ")" * DEPTH + ")", DEPTH + 1),
    "CTigre's functions": (".tg", "function f() = " * DEPTH + "printint(6)" + " in f()" * DEPTH, 6),
    "CTigre's loops": (".tg", TG + "for i = x to 1 do " * DEPTH + "printint(i)" + " done" * DEPTH, 1),
    "CTigre's fields": (
        ".tg",
        "type c = { n : c, v : int } in var p := c { n = nil, v = 8 } in p.n := p; printint(p"
        + ".n" * (DEPTH - 1) + ".v)",
        8,
    ),
}


class SmallStack(FolderTest):
    def on_small_stack(self, stack: int, *words: str) -> Result:
        limit = "" if SANITIZED else f"ulimit -s {stack}; "  # its frames are much larger
        return run(["sh", "-c", limit + 'exec mlc -w "$@"', "sh", *words], stdin="1", cwd=self.folder)

    def check(self, programs: dict[str, tuple[str, str, int]], stack: int) -> None:
        for name, (suffix, text, printed) in programs.items():
            path = str(self.write("p" + suffix, text))
            with self.subTest(name):
                for way in ("-O2", "--machine=am"):
                    result = self.on_small_stack(stack, "run", way, path)
                    self.assertEqual((result.status, result.err, result.out), (0, "", str(printed)))
                for phase in ("infix", "core"):
                    self.assertEqual(self.on_small_stack(stack, "--emit", phase, path).status, 0)

    def test_chains(self) -> None:
        self.check(CHAINS, CHAIN_STACK)

    def test_nesting(self) -> None:
        self.check(NESTS, NESTING_STACK)

    def test_an_error_at_the_end_of_a_chain(self) -> None:
        path = self.write("p.tg", "var x := 1 in " * LINKS + "y")
        result = self.on_small_stack(CHAIN_STACK, "check", str(path))
        self.assertEqual(result.status, 1)
        self.assertIn("`y`", result.err)

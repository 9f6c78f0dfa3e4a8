"""Each limit of MiniLangage in docs/limits.md: what is just within it works, the rest is refused."""

from support import FolderTest, Result

GIBIBYTE = 1 << 30
NESTING, CHAIN, TOKENS = 1000, 240_000, 2_000_000

NESTED = {
    "blocks": lambda n: "{" * n + "}" * n,
    "loops": lambda n: "VAR x;" + "TANTQUE x FAIRE {" * n + "}" * n,
    "conditions": lambda n: "VAR x;" + "SI x ALORS " * n,
    "routines": lambda n: "PROCEDURE p() {" * n + "}" * n,
    "operands": lambda n: "ECRIRE " + "1 + (" * (n - 1) + "1" + ")" * (n - 1),
    "signs": lambda n: "ECRIRE " + "- " * (n - 1) + "1",
    "indexes": lambda n: "VAR t[1]; ECRIRE " + "t[" * (n - 1) + "0" + "]" * (n - 1),
    "calls": lambda n: "FONCTION f(x) { RETOURNER x } ECRIRE " + "f(" * (n - 1) + "0" + ")" * (n - 1),
    "sizes": lambda n: "VAR t" + "[1]" * n + ";",
}


class Limits(FolderTest):
    def attempt(self, program: str, *command: str) -> Result:
        words = command or ("check",)
        return self.mlc(*words, "-w", self.write("p.ml", program), memory_limit=GIBIBYTE)

    def assert_refused(self, program: str, words: str) -> None:
        result = self.attempt(program)
        self.assertEqual((result.status, result.err.count("error: ")), (1, 1), result.err)
        self.assertIn(words, result.err)
        self.assertLess(len(result.err), 2000)

    def test_nesting(self) -> None:
        for name, make in NESTED.items():
            with self.subTest(name):
                self.assertEqual(self.attempt(make(NESTING), "run").err, "")
                self.assert_refused(make(NESTING + 1), "limit of 1000 levels")
                self.assert_refused(make(30_000), "limit of 1000 levels")

    def test_bare_parentheses_are_no_nesting(self) -> None:
        self.assertEqual(self.attempt("ECRIRE " + "(" * 200_000 + "7" + ")" * 200_000, "run").out, "7")

    def test_chains(self) -> None:
        self.assertEqual(self.attempt("ECRIRE 1" + "+1" * CHAIN).err, "")
        self.assert_refused("ECRIRE 1" + "+1" * (CHAIN + 1), "limit of 240000")
        self.assert_refused("SI 1 ALORS SINON " * (CHAIN + 1), "limit of 240000")

    def test_long_flat_programs_run(self) -> None:
        choices = "".join(f"SI x = {n} ALORS ECRIRE {n} SINON " for n in range(5000))
        self.assertEqual(self.attempt(f"VAR x := 4321; {choices}", "run").out, "4321")
        self.assertEqual(self.attempt("VAR x := 1; ECRIRE x" + "+x" * 199_999, "run").out, "200000")

    def test_a_long_sum_has_every_view(self) -> None:
        for phase in ("tokens", "ast", "prefix", "postfix", "infix"):
            shown = self.attempt("ECRIRE x" + "+x" * 49_999, "--emit", phase).out
            self.assertEqual(shown.count("+"), 49_999)
            self.assertLess(len(shown), 200 * 50_000)

    def test_tokens(self) -> None:
        self.assertEqual(self.attempt(";" * TOKENS).err, "")
        self.assert_refused(";" * (TOKENS + 1), "limit of 2000000")

    def test_source_size(self) -> None:
        self.assertEqual(self.attempt(" " * (16 << 20)).err, "")
        self.assert_refused(" " * ((16 << 20) + 1), "limit of 16 MiB")
        self.assert_refused(" " * ((64 << 20) + 1), "limit of 64 MiB")

    def test_data(self) -> None:
        words = (256 << 20) // 4
        self.assertEqual(self.attempt(f"VAR t[{words}];").err, "")
        self.assert_refused(f"VAR t[{words + 1}];", "limit of 256 MiB")
        self.assert_refused(f"VAR t[{words}], x;", "limit of 256 MiB")
        self.assert_refused("VAR t[65536][65536][65536];", "limit of 256 MiB")
        self.assert_refused(f"ENREGISTREMENT R {{ a[{words}], b }}", "limit of 256 MiB")
        self.assert_refused(f"VAR t[{words - 9}]; PROCEDURE p(u[{words - 9}]) {{}} p(t)", "limit of 256 MiB")

    def test_a_huge_word_makes_a_short_message(self) -> None:
        self.assert_refused("ECRIRE " + "9" * 1_000_000, "too large")
        self.assert_refused('ECRIRE "' + "é" * 1_000_000, "never closed")
        result = self.attempt("ECRIRE " + "x" * 1_000_000)
        self.assertIn("is not declared", result.err)
        self.assertLess(len(result.err), 2000)

    def test_noise_is_refused_briefly(self) -> None:
        for unit in ("(", ")", "{", "} ", "x ", "SI ", "\\'", '\\"\n', "(* ", "/*", "@", ":= ", "SINON\n"):
            with self.subTest(unit):
                result = self.attempt(unit * 20_001)
                self.assertEqual(result.status, 1)
                self.assertLess(len(result.err), 30_000)

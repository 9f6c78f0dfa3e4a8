"""`mlc test` for a compiler project: other results than assembly, `--random` and `--record`."""

import re

from support import FolderTest

# Our own compiler, with one bug.
SWAPS_TESTS = "mlc -w --emit am {source} | sed s/less-equal/less/"


class Results(FolderTest):
    def test_each_kind_of_code_is_taken_wherever_it_is_written(self):
        self.write("s/a.ml", "VAR t[2], n; LIRE n; ECRIRE n; t[n] := 1.")
        self.write("s/a.in", "2")
        self.write("s/a.out", "2")
        self.write("s/a.status", "3")
        for phase in "ir", "am":
            for where in "", "-o {output}", f"-o $(dirname {{source}})/a.{phase}":
                result = self.mlc("test", "--compiler", f"mlc --emit {phase} {{source}} {where}", "s")
                self.assertEqual(result.out, "1 passed, 0 failed\n", (phase, where))

    def test_an_error_in_the_result_is_shown(self):
        self.write("s/a.ml", "ECRIRE 1.")
        self.write("s/a.out", "1")
        result = self.mlc("test", "--compiler", r"printf 'enter 0\nadd\nhalt\n' # {source}", "s")
        self.assertRegex(result.out, r"compile error(.|\n)*a.am:2:1: error: `add` takes 2 values")

    def test_intermediate_code_is_a_case_unless_its_source_is_beside_it(self):
        self.write("s/a.am", "enter 0\npush 1\nprint-integer\nhalt")
        self.write("s/b.ml", "ECRIRE 1.")
        self.write("s/b.ir", "stale")
        self.write("s/a.out", "1")
        self.write("s/b.out", "1")
        self.assertEqual(self.mlc("test", "s").out, "2 passed, 0 failed\n")


class Random(FolderTest):
    def test_a_right_compiler_passes(self):
        for language, phase in ("ml", "ir"), ("tg", "am"):
            result = self.mlc("test", "--random", 8, "--seed", 40, "--lang", language,
                              "--compiler", f"mlc -w --emit {phase}")
            self.assertEqual((result.status, result.out), (0, "8 passed, 0 failed\n"))

    def test_a_failure_is_shrunk_and_can_be_kept(self):
        self.write("kept/.keep", "")
        result = self.mlc("test", "--random", 200, "--with", "none", "--keep", "kept", "--compiler", SWAPS_TESTS)
        self.assertEqual(result.status, 1)
        name = re.match(r"FAIL (random-\d+\.ml): wrong output\n", result.out)[1]
        self.assertIn("<=", self.read(f"kept/{name}"))
        self.assertLess(len(self.read(f"kept/{name}")), 80)
        self.assertEqual(self.mlc("test", "kept").status, 0)
        self.assertEqual(self.mlc("test", "--compiler", SWAPS_TESTS, "kept").status, 1)

    def programs(self, language, *options):
        """What the compiler is given, as the core trees that the front end makes of it."""
        self.write("seen", "")
        command = "mlc -w --emit core {source} >> seen; mlc -w --emit am {source}"
        result = self.mlc("test", "--random", 12, "--seed", 90, "-j1", "--lang", language, *options, "--compiler", command)
        self.assertEqual(result.out, "12 passed, 0 failed\n", options)
        return self.read("seen")

    def test_constructs_are_left_out(self):
        nodes = {
            "input": r"read_", "division": r"(?m)[/%]$", "logic": r"\b(and|or|not)\b", "if": r"\bif\b",
            "while": r"\b(while|repeat)\b", "for": r"\bfor\b", "arrays": r"\bindex\b",
            "records": r"\bfield\b", "functions": r"\bcall\b", "nesting": r"(?m)^  (function|procedure) .* in ",
        }
        for language in "ml", "tg":
            every, bare = self.programs(language), self.programs(language, "--with", "none")
            for construct, node in nodes.items():
                self.assertRegex(every, node, construct)
                self.assertNotRegex(bare, node, construct)
            some = self.programs(language, "--without", "if,nesting,division")
            for construct in "if", "nesting", "division":
                self.assertNotRegex(some, nodes[construct])
            self.assertRegex(some, nodes["functions"])

    def test_wrong_usage(self):
        for words in (["--random", 0], ["--random", 1, "."], ["--with", "if", "."], ["--random", 1, "--with", "iff"],
                      ["--record", "--compiler", "cc", "."], ["--overwrite", "."], ["--random", 100000001]):
            self.assertEqual(self.mlc("test", *words).status, 2, words)


class Record(FolderTest):
    def test_it_writes_what_is_missing(self):
        self.write("s/a.ml", "VAR n; LIRE n; ECRIRE 6 / n.")
        self.write("s/a.in", "2")
        self.write("s/b.ml", "VAR n; ECRIRE 1, 6 / n.")
        self.assertIn("2 recorded, 0 unchanged, 0 failed", self.mlc("test", "--record", "s").out)
        self.assertEqual([self.read(f"s/{name}") for name in ("a.out", "b.out", "b.status")], ["3", "1", "3\n"])
        self.assertFalse((self.folder / "s/a.status").exists())
        self.assertEqual(self.mlc("test", "--record", "s").out, "0 recorded, 2 unchanged, 0 failed\n")

    def test_another_expectation_stays_unless_asked(self):
        self.write("s/a.ml", "ECRIRE 1.")
        self.write("s/a.out", "2")
        self.write("s/b.tg", "exit(5)")
        self.write("s/b.out", "")
        result = self.mlc("test", "--record", "s")
        self.assertEqual((result.status, result.out.count("FAIL"), self.read("s/a.out")), (1, 2, "2"))
        self.assertFalse((self.folder / "s/b.status").exists())
        self.assertIn("`s/a.out` is replaced", self.mlc("test", "--record", "--overwrite", "s").out)
        self.assertEqual((self.read("s/a.out"), self.read("s/b.status")), ("1", "5\n"))

    def test_the_source_is_never_written(self):
        self.write("s/a.ml", "ECRIRE 1.")
        (self.folder / "s/a.out").symlink_to("a.ml")
        self.assertEqual(self.mlc("test", "--record", "--overwrite", "s").status, 1)
        self.assertEqual(self.read("s/a.ml"), "ECRIRE 1.")

    def test_a_run_that_is_cut_short_is_not_recorded(self):
        self.write("s/a.ml", "TANTQUE VRAI FAIRE {}.")
        self.assertEqual(self.mlc("test", "--record", "--max-steps", 1000, "s").status, 1)
        self.assertFalse((self.folder / "s/a.out").exists())

    def test_cases_are_recorded_from_one_program(self):
        self.write("right.ml", "VAR n; LIRE n; ECRIRE n * n.")
        self.write("cases/three.in", "3")
        self.assertEqual(self.mlc("test", "--record", "--cases", "cases", "right.ml").status, 0)
        self.assertEqual(self.read("cases/three.out"), "9")

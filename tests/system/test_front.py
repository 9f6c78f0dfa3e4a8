"""The front ends as a user meets them: their views, files as people save them, and repairs."""

import json
import unicodedata

from mutants import broken_programs
from support import ROOT, SANITIZED, FolderTest, needs, run


class Views(FolderTest):
    def view(self, phase: str, program: str, *options: str) -> str:
        result = self.mlc("--emit", phase, *options, self.write("p.ml", program))
        self.assertEqual(result.status, 0, result.err)
        return result.out

    def formula(self, phase: str, expression: str) -> str:
        return self.view(phase, f"ECRIRE {expression}").splitlines()[-1].strip()

    def test_tokens(self) -> None:
        self.assertEqual(
            [line.split(maxsplit=2) for line in self.view("tokens", "tant que é≤007\n'a'\"\t\".").splitlines()],
            [
                ["1:1", "keyword", "TANTQUE"],
                ["1:10", "name", "é"],
                ["1:11", "sign", "<="],
                ["1:12", "number", "007"],
                ["2:1", "character", "'a'"],
                ["2:4", "string", '"\\t"'],
                ["2:7", "sign", "."],
            ],
        )

    def test_the_three_notations(self) -> None:
        self.assertEqual(self.formula("prefix", "4 * 5 + (x + y)"), "+ * 4 5 + x y")
        self.assertEqual(self.formula("postfix", "4 * 5 + (x + y)"), "4 5 * x y + +")
        self.assertEqual(self.formula("infix", "4 * 5 + (x + y)"), "((4 * 5) + (x + y))")
        self.assertEqual(self.formula("prefix", "f(-a, g()) - t[i].x"), "- f/2 neg a g/0 . [] t i x")
        self.assertEqual(self.formula("infix", "f(-a, g()) - t[i].x"), "(f((-a), g()) - t[i].x)")

    def test_precedence(self) -> None:
        for written, read in {
            "a - b - c": "((a - b) - c)",
            "a OU b ET NON c = d + e * -f": "(a OU (b ET (NON (c = (d + (e * (-f)))))))",
            "-a % b / c": "(((-a) % b) / c)",
            "a + NON b < c ET d": "((a + (NON (b < c))) ET d)",
            "a == b OU a != b": "((a = b) OU (a <> b))",
        }.items():
            self.assertEqual(self.formula("infix", written), read)

    def test_sinon_goes_to_the_nearest_si(self) -> None:
        self.assertEqual(
            self.view("ast", "SI a ALORS SI b ALORS f(1) SINON SORTIR"),
            "program\n  SI\n    a\n    ALORS: SI\n      b\n      ALORS: f()\n        1\n"
            "      SINON: SORTIR\n",
        )

    def test_symbols(self) -> None:
        program = """CONST N = 2; ENREGISTREMENT P { x, y[N] }; VAR n; VAR P m[3];
            PROCEDURE f(REF t[], a) {
                FONCTION g() { VAR v; RETOURNER v }
            };
            { VAR b; b := n + m[0].x }"""
        self.assertEqual(
            [" ".join(line.split()) for line in self.view("symbols", program).splitlines()],
            [
                "line scope name kind type size address",
                "1 global N constant integer - =2",
                "1 global P record P 12 -",
                "1 global.P x field integer 4 +0",
                "1 global.P y field integer[2] 8 +4",
                "1 global n variable integer 4 MEM+0",
                "1 global m variable P[3] 36 MEM+4",
                "2 global f procedure (REF integer[],integer) 12 -",
                "2 global.f t reference integer[] - [frame+0]",
                "2 global.f a parameter integer 4 frame+8",
                "3 global.f g function () 8 -",
                "3 global.f.g v variable integer 4 frame+4",
                "5 global.{5} b variable integer 4 MEM+40",
            ],
        )

    @needs("dot")
    def test_graphviz_shows_a_string_as_written(self) -> None:
        graph = self.view("ast", r'ECRIRE "<b>\"&amp;\\N", x + 1', "--format", "dot")
        picture = json.loads(run(["dot", "-Tjson"], stdin=graph).out)
        labels = [step["text"] for node in picture["objects"] for step in node["_ldraw_"] if "text" in step]
        self.assertEqual(labels, ["program", "ECRIRE", r'"<b>\"&amp;\\N"', "+", "x", "1"])

    def test_a_wrong_program_has_no_view(self) -> None:
        for phase, program in {"tokens": "x @", "ast": "x = 1", "symbols": "x := 1"}.items():
            result = self.mlc("--emit", phase, self.write("p.ml", program))
            self.assertEqual((result.status, result.out), (1, ""))


class SavedFiles(FolderTest):
    PROGRAM = (
        "VAR année := 5, fin := 'a'; // déjà\n"
        "SI année <= 9 ET année <> 3 ET année >= -1 ALORS\n"
        '\tÉcrire "été\nà ", année - 1, fin, "\\n".\n'
    )
    OUTPUT = "été\nà 497\n"

    def variants(self, text: str) -> dict[str, bytes]:
        pasted = text.replace("<=", "≤").replace("<>", "≠").replace(">=", "≥").replace("'a'", "‘a’")
        pasted = pasted.replace(" -1", " −1").replace("- 1", "– 1").replace("fin", "ﬁn")
        pasted = pasted.replace('"é', "“é").replace('à "', "à ”").replace("SI ", "SI\u00a0")
        return {
            "byte-order mark": text.encode("utf-8-sig"),
            "UTF-16": text.replace("\n", "\r\n").encode("utf-16"),
            "UTF-16, big end first, no mark": text.encode("utf-16-be"),
            "Windows-1252": text.replace("\n", "\r\n").encode("cp1252"),
            "two encodings": text.encode().replace("déjà".encode(), "déjà".encode("cp1252")),
            "CR": text.replace("\n", "\r").encode(),
            "no final newline": text.rstrip().encode(),
            "Ctrl-Z": text.encode() + b"\x1a",
            "loose accents": unicodedata.normalize("NFD", text).encode(),
            "pasted": pasted.replace("ALORS", "ALORS\u200b").encode(),
        }

    def test_they_run_alike(self) -> None:
        for name, contents in self.variants(self.PROGRAM).items():
            with self.subTest(name):
                result = self.mlc("run", self.write("p.ml", contents))
                self.assertEqual((result.out, result.err), (self.OUTPUT, ""))

    def test_an_error_has_the_same_place(self) -> None:
        for name, contents in self.variants(self.PROGRAM.replace("- 1,", "- 1, inconnu,")).items():
            with self.subTest(name):
                column = 19 if name == "loose accents" else 17  # `à` and `é` are then two characters
                self.assertRegex(self.mlc("check", self.write("p.ml", contents)).err, f"^p.ml:4:{column}: error")

    def test_what_is_no_source_gets_one_line(self) -> None:
        (self.folder / "folder.ml").mkdir()
        self.write("binary.ml", bytes(range(256)))
        self.write("caml.ml", "open List;;\nprint_int (length ['a']);;\n")
        for name, words in {"folder": "directory", "binary": "binary", "absent": "no such", "caml": "OCaml"}.items():
            result = self.mlc("check", f"{name}.ml")
            self.assertEqual(result.status, 1)
            self.assertRegex(result.err, rf"\A{name}.ml: error: .*{words}.*\n\Z")


class Errors(FolderTest):
    def test_at_most_twenty_of_any_kind(self) -> None:
        for line in ("x = {};", "y{} := 1;", "x := {} @;", "x := 1.{};", "x[{}] := 1;"):
            program = "VAR x;\n" + "".join(f"{line.format(n)}\nx := x + 1;\n" for n in range(500))
            errors = self.mlc("check", self.write("p.ml", program)).err
            self.assertEqual(errors.count(": error: "), 20)
            self.assertTrue(errors.startswith("p.ml:2:"))
            self.assertTrue(errors.endswith("Only the first 20 errors are shown.\n"))

    def test_warnings_can_be_hidden_or_made_errors(self) -> None:
        self.write("p.ml", "VAR x;")
        for options, status, severity in [((), 0, "warning"), (("-Werror",), 1, "error")]:
            result = self.mlc("check", *options, "p.ml")
            self.assertEqual(result.status, status)
            self.assertIn(f"p.ml:1:5: {severity}: the variable `x` is never used", result.err)
        self.assertEqual(self.mlc("check", "-w", "p.ml").err, "")

    def test_a_brace_is_found_thousands_of_tokens_back(self) -> None:
        routine = "PROCEDURE p{}() {{\n    VAR x;\n    x := x + 1;\n    ECRIRE x\n}};\n"
        routines = [routine.format(number) for number in range(400)]
        routines[3] = routines[3].replace("};", ";")
        errors = self.mlc("check", self.write("p.ml", "".join(routines) + "p0()\n")).err
        self.assertEqual(errors.count("error"), 1)
        self.assertIn("p.ml:20:1: error: missing `}`", errors)
        self.assertIn("p.ml:16:16: note: this `{` is not closed", errors)

    def test_nine_mutants_in_ten_get_one_error_at_their_place(self) -> None:
        count = 40 if SANITIZED else 200
        for suffix in (".ml", ".tg", ".tig"):
            mutants = broken_programs(ROOT / "programs", suffix, count, seed=0)
            found = sum(mutant.is_found for mutant in mutants)
            self.assertGreaterEqual(found, 0.9 * count, suffix)

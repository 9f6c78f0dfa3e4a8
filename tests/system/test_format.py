"""`mlc fmt`: the layout, and that it keeps the tokens and the comments of any program."""

import os
import random
import re

from support import ROOT, SANITIZED, TOOLS, FolderTest, Result, run

LITERAL = r'"(?:[^"\\]|\\.)*"|\'(?:[^\'\\]|\\.)*\''
WORD = re.compile(rf"//.*|/\*(?s:.*?)\*/|{LITERAL}|\w+|:=|<>|<=|>=|\S")

# Each is given as it should come out. `␣` is a line break that the input has as a blank.
LAYOUTS = {
    "ml": [
        "VAR t[3][N + 1], x := -1;\nPOUR a DE -a A (a) PAS -1 FAIRE t[a].b := - -f(a, -(2), NON a).\n",
        "PROCEDURE p(REF t[], Point q) {}\nSI a ALORS { b := 1 } SINON {}\n.\n",
        "SI a ALORS\n    SI b ALORS c := 1\n    SINON c := 2;␣d := 3\n",
        "SI a ALORS {␣    b := 1;\n    c := 2␣} SINON SI d ALORS\n    e()␣SINON f()\n",
        "REPETER\n    a := 1; b := 2␣JUSQUA a\n       ET b\n",
        "// top\n\nFONCTION f() {    // why\n    /* one */ a := 1;\n\n    b := 2\n    // last\n}\n// end\n",
        "ECRIRE f(" + "1000000000, " * 6 + "1000000000,␣         2000000000, 3)\n",
        "x := " + "a" * 60 + " + b␣     ET " + "c" * 20 + " + " + "d" * 20 + "\n",
    ],
    "tg": [
        "type r = { a : int, b : t } and t = array of r in\nf(r { a = -1, b = t [2] of nil }, x.b[0])\n",
        "function f(a, b : int) : int =␣  a := 1;\n  b␣and g() = 2 in␣f(1, 2)\n",
        "for i = 1 downto -1 do␣  if a then begin␣    b;\n    c␣  end else d␣done\n",
        "if a then␣  var x := 1 in\n  b;\n  c␣else if d then (\n  e␣)\nelse f\n",
        "x := t [2] of 0;\n              y\n",
        "/* a /* nested */ ; comment */\nwhile a\n      & b do␣  c␣done\n",
    ],
}


def words(text: str) -> list[str]:
    return [word.rstrip() for word in WORD.findall(text)]


def scrambled(text: str, chance: random.Random, has_line_comments: bool) -> str:
    """The same tokens, with blanks, line breaks and comments anywhere."""
    gaps = [" ", "\t ", "\n", "\n\n\n  ", " /* c */ ", "\n/* c\n c */\n"]
    gaps += [" // c\n"] * has_line_comments
    weights = [chance.choice([5, 40, 1000]), 2, 2, 1, 1, 1, 1][: len(gaps)]
    return "".join(
        word + ("\n" if word.startswith("//") else chance.choices(gaps, weights)[0])
        for word in words(text)
    )


class Format(FolderTest):
    def formatted(self, text: str | bytes, language: str = "ml") -> str:
        result = self.mlc("fmt", "--lang", language, "-", stdin=text)
        self.assertEqual((result.status, result.err), (0, ""))
        return result.out

    def check_properties(self, sources: dict[str, str]) -> None:
        for name, text in sources.items():
            self.write(name, text)
        self.assertEqual(self.mlc("fmt", *sources), Result(0, "", ""))
        self.assertEqual(self.mlc("fmt", "--check", *sources), Result(0, "", ""))
        for name, text in sources.items():
            self.assertEqual(words(self.read(name)), words(text), name)
            self.assertNotRegex(self.read(name), r"[ \t]\n|\n\n\n|\A\s", name)

    def test_layouts(self) -> None:
        for language, layouts in LAYOUTS.items():
            for layout in layouts:
                with self.subTest(layout=layout):
                    expected = layout.replace("␣", "\n")
                    flat = re.sub(r"(?m)^ +", "", re.sub("␣ *", " ", layout))
                    self.assertEqual(self.formatted(flat, language), expected)
                    self.assertEqual(self.formatted(expected, language), expected)

    def test_what_moves_up_a_line(self) -> None:
        source = "\n\nSI a ALORS\n{\n\nb(c\n,d)\n;\n\n\n\ne()\n\n}\nSINON\nSI f ALORS g()"
        expected = "SI a ALORS {\n    b(c, d);\n\n    e()\n}\nSINON SI f ALORS g()\n"
        self.assertEqual(self.formatted(source), expected)
        self.assertEqual([self.formatted(text) for text in ("", " \n", "// a")], ["", "", "// a\n"])

    def test_the_examples_are_in_the_standard_layout(self) -> None:
        suffixes = (".ml", ".tg", ".tig", ".s", ".asm")
        examples = [path for path in (ROOT / "programs").rglob("*") if path.suffix in suffixes]
        self.assertEqual(self.mlc("fmt", "--check", *examples), Result(0, "", ""))

    def test_any_program_keeps_its_words_and_is_then_stable(self) -> None:
        chance = random.Random(1)
        programs = {
            f"{path.stem}{path.suffix}": path.read_text()
            for path in (ROOT / "programs").rglob("*")
            if path.suffix in (".ml", ".tg", ".tig")
        }
        for seed in range(5 if SANITIZED else int(os.environ.get("MLC_FORMAT_SEEDS", 25))):
            for language, suffix in (("minilangage", "ml"), ("ctigre", "tg"), ("tiger", "tig")):
                shown = run([TOOLS / "campaign", "show", seed, "--lang", language])
                programs[f"random{seed}.{suffix}"] = shown.out
        self.check_properties(programs)
        for _ in range(2):
            self.check_properties(
                {name: scrambled(text, chance, name[-1] == "l") for name, text in programs.items()}
            )

    def test_the_regression_cases_keep_their_trees(self) -> None:
        cases = [path for path in (ROOT / "tests/cases").rglob("*") if path.suffix in (".ml", ".tg", ".tig")]
        names = [self.write(f"{n}{path.suffix}", path.read_bytes()) for n, path in enumerate(cases)]
        changing = self.mlc("fmt", "--check", *names).out.split()
        self.assertTrue(changing)
        trees = [self.mlc("--emit", "ast", "-w", name) for name in changing]
        self.assertEqual(self.mlc("fmt", *changing), Result(0, "", ""))
        self.assertEqual([self.mlc("--emit", "ast", "-w", name) for name in changing], trees)
        self.assertEqual(self.mlc("fmt", "--check", *changing), Result(0, "", ""))

    def test_a_file_keeps_the_form_it_was_saved_in(self) -> None:
        for encoding, mark, word in (
            ("utf-8", "", "e\u0301te\u0301"),
            ("utf-8", "\ufeff", "été"),
            ("cp1252", "", "œuf"),
            ("utf-16-le", "\ufeff", "été"),
            ("utf-16-be", "", "été"),
        ):
            note = "€" if encoding == "cp1252" else "𝄞"
            for end in ("\n", "\r\n", "\r"):
                self.write("a.ml", f"{mark}VAR  {word};{end}  {word}:=1 // {note}".encode(encoding))
                self.assertEqual(self.mlc("fmt", "a.ml").status, 0)
                expected = f"{mark}VAR {word};{end}{word} := 1 // {note}{end}".encode(encoding)
                self.assertEqual((self.folder / "a.ml").read_bytes(), expected)

    def test_a_wrong_file_is_left_alone_and_the_others_are_done(self) -> None:
        names = [self.write("wrong.ml", "x:=;"), "absent.ml", self.write("notes.txt", "a")]
        result = self.mlc("fmt", *names, self.write("good.ml", "x:=1"))
        self.assertEqual((result.status, result.out), (1, ""))
        self.assertRegex(result.err, r"(?s)^wrong.ml:1:\d+: error.*absent.ml: error.*notes.txt: error")
        self.assertEqual([self.read("wrong.ml"), self.read("good.ml")], ["x:=;", "x := 1\n"])

    def test_check_changes_nothing(self) -> None:
        names = [self.write("a.ml", "x:=1"), self.write("b.tg", "1\n")]
        self.assertEqual(self.mlc("fmt", "--check", *names), Result(1, "a.ml\n", ""))
        self.assertEqual(self.read("a.ml"), "x:=1")
        self.assertEqual(self.mlc("fmt").status, 2)

    def test_long_and_deep_programs(self) -> None:
        count = 5000 if SANITIZED else 30000
        self.check_properties({
            "sum.ml": "x := 1" + "+1" * count,
            "chain.ml": "SI a ALORS b() SINON " * count + "c()",
            "chain.tg": "var a := 1 in " * count + "if a then b else " * count + "c",
            "deep.ml": "{" * 900 + "x := 1" + "}" * 900,
            "deep.tg": "f(" * 900 + "1" + ")" * 900,
        })
        self.assertLessEqual(max(map(len, self.read("deep.ml").splitlines())), 120 + 100)
        too_deep = self.mlc("fmt", self.write("a.tg", "(" * 5000 + "undeclared" + ")" * 5000))
        self.assertEqual(too_deep.status, 1)
        self.assertIn("limit of 1000 levels", too_deep.err)

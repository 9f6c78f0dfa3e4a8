"""Command lines and files that version 1.0 took, and that later features could be mistaken for."""

import json

from support import FolderTest


class Release(FolderTest):
    def test_prefixes_of_options_keep_their_meaning(self) -> None:
        self.write("g", "S -> { a }")
        self.write("a", "start 1\nfinal 2\n1 a 2")
        for short, full in [
            ("grammar g --e --f json --s rules", "grammar g --ebnf --format json --show rules"),
            ("grammar g --ma 9", "grammar g --max-states 9"),
            ("grammar --h", "grammar --help"),
            ("regex a|0 --c --f json --s min", "regex a|0 --course --format json --show min"),
            ("regex a|0 --co", "regex a|0 --course"),
            ("regex --a a", "regex --automaton a"),
            ("regex --h", "regex --help"),
        ]:
            result = self.mlc(*short.split())
            self.assertEqual((result.status, result.out), (0, self.mlc(*full.split()).out), short)

    def test_an_expression_may_start_like_the_name_of_a_file(self) -> None:
        for expression, escaped in [("file:///[a-z]+", r"file\:///[a-z]+"), ("file:/", r"file\:/")]:
            result = self.mlc("regex", expression, "--show=min")
            self.assertEqual(result.status, 0)
            self.assertEqual(result.out, self.mlc("regex", escaped, "--show=min").out)
            self.assertIn("is read as an expression, since there is no file", result.err)

    def test_a_grammar_that_resembles_another_kind_of_file_is_read(self) -> None:
        for name, text, right in [
            ("g.ll", "E : a", ["a"]),
            ("g.s", "E = a", ["a"]),
            ("g", "rule = parse x", ["parse", "x"]),
            ("g", "S : a\n  .text b", ["a", ".text", "b"]),
            ("g", "<structure> ::= <type>\n<type> ::= a", ["a"]),
        ]:
            result = self.mlc("grammar", self.write(name, text), "--show=rules", "--format=json")
            self.assertEqual(result.status, 0, result.err)
            self.assertEqual(json.loads(result.out)["rules"][-1]["right"], right)

    def test_an_automaton_that_resembles_another_kind_of_file_is_read(self) -> None:
        result = self.mlc("regex", "--automaton", self.write("a.l", "start 1\nfinal 2\n1 = 2"))
        self.assertEqual(result.status, 0)
        self.assertIn("warning: this file may be meant for `mlc scanner`", result.err)

    def test_intermediate_code_beside_a_program_is_not_graded(self) -> None:
        self.write("cases/one.out", "1")
        for name in ["a/p.ml", "a/p.ir", "a/notes.am", "b.ml", "b.am"]:
            self.write(f"class/{name}", "ECRIRE 1.")
        result = self.mlc("test", "--cases", "cases", "class", "--csv", "-")
        rows = ["class/a/p.ml,1,1,pass", "class/b.ml,1,1,pass"]
        self.assertEqual((result.status, result.out.splitlines()[1:]), (0, rows))

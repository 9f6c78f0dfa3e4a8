"""`mlc regex`: known answers, syntax, errors, formats and limits.

tests/unit/workbench compares random expressions with the C library's.
"""

import json
import re
from typing import Any

from support import FolderTest, needs, run

TWO_PATHS = "start 1\nfinal 2 4\n1 a 2\n1 a 3\n2 b 2\n2 c 2\n3 b 4\n4 c 3\n4 b 4\n"


def nth_from_end(n: int) -> str:
    return "(a|b)*a" + "(a|b)" * n


class Regex(FolderTest):
    def ask(self, *options: str, status: int = 0) -> Any:
        result = self.mlc("regex", "--format", "json", *options)
        self.assertEqual(result.status, status, result.err)
        return json.loads(result.out)

    def matches(self, expression: str, *words: str) -> Any:
        return self.ask(expression, *(f"--match={word}" for word in words))["matches"]

    def test_the_textbook_example(self) -> None:
        self.assertEqual(
            self.ask("(a|b)*abb"),
            {"nfa": {"states": 11}, "dfa": {"states": 5}, "min": {"states": 4}},
        )
        answer = self.ask("(a|b)*abb", "--show", "dfa", "--show", "min")
        self.assertEqual(answer["dfa"]["sets"]["D0"], ["0", "1", "2", "4", "7"])
        self.assertEqual(answer["min"]["sets"]["M0"], ["D0", "D2"])
        self.assertEqual([len(set(groups)) for groups in answer["min"]["rounds"]], [2, 3, 4])

    def test_minimal_sizes(self) -> None:
        for expression, states in [
            ("a((b|c)*|cd)*b", 4),
            ("∅", 0),
            ("@", 1),
            ("([^a]|a)*", 1),
            (nth_from_end(3), 16),
            (nth_from_end(15), 65536),
        ]:
            self.assertEqual(self.ask(expression)["min"], {"states": states}, expression)

    def test_an_automaton_from_a_file(self) -> None:
        answer = self.ask("--automaton", self.write("a", TWO_PATHS), "--equiv", "a(b|c)*")
        self.assertEqual(
            (answer["nfa"], answer["min"], answer["equivalent"]),
            ({"states": 4}, {"states": 2}, True),
        )
        back = self.ask("--automaton", "a", "--show", "regex")["regex"]
        self.assertTrue(self.ask(back, "--equiv", "a[bc]*")["equivalent"])
        text = "# two starts\nstart p é\nfinal: r\np ε q\nq [0-9] r # digits\né * r\nr # trap\n"
        for encoding in ["utf-8", "utf-16"]:
            self.write("b", text.encode(encoding))
            answer = self.ask("--automaton", "b", "--equiv", r"\d|\*")
            self.assertEqual((answer["min"], answer["equivalent"]), ({"states": 2}, True))

    def test_syntax(self) -> None:
        for expression, good, bad in [
            ("ab|c+d?", "ccd", "abd"),
            ("[]a-c-]+", "]-b", "d"),
            ("[^a-z]", "é", "q"),
            (r"\(\@\\\n\x41\u{e9}", "(@\\\nAé", ""),
            (r"[[:upper:]_]\w*", "A_9", "a"),
            ("a(b|ε)@", "a", "a@"),
            ("a*", "ε", "b"),
            ("a|𝜀", "ϵ", "aa"),
            ("e\u0301+", "éé", "e"),
            ("0|∅", "0", ""),
        ]:
            self.assertEqual(self.matches(expression, good, bad), [True, False], expression)
        self.assertTrue(self.ask("a0 | b 0*", "--course", "--equiv", "b")["equivalent"])

    def test_simplification(self) -> None:
        for written, simplified in [
            ("a**", "a*"),
            ("@*b0*", "b"),
            ("a0|b", "b"),
            ("(0|a)(b|0)", "ab"),
            ("(a|@)*", "(a|ε)*"),
        ]:
            self.assertEqual(
                self.ask(written, "--course", "--show", "tree")["simplified"], simplified
            )

    def test_a_shortest_difference(self) -> None:
        for first, second, word, side in [
            ("a*", "a+", "", "first"),
            ("(ab)*", "(ab)*|aba|bbbb", "aba", "second"),
            ("[^a]", "[b-z]|[^a-z]|a", "a", "second"),
        ]:
            answer = self.ask(first, "--equiv", second)
            self.assertEqual(
                (answer["equivalent"], answer["difference"], answer["accepted_by"]),
                (False, word, side),
            )

    def test_errors_have_their_place(self) -> None:
        for expression, column in [
            ("a(b", 2),
            ("ab)", 3),
            ("a|*", 3),
            ("a|", 3),
            ("", 1),
            ("é[ab", 2),
            ("[z-a]", 2),
            ("[][-7][x]", 3),
            ("a\\", 2),
            ("\\x4", 1),
        ]:
            result = self.mlc("regex", expression)
            self.assertEqual((result.status, result.out), (1, ""), expression)
            self.assertIn(f"<regex>:1:{column}: error: ", result.err)
            self.assertIn("^", result.err)
        self.assertIn("--equiv:1:1: error", self.mlc("regex", "a", "--equiv", "(").err)
        for text, place in [
            ("final 1\n1 a 1", "1:1"),
            ("start 1\n1 a", "2:1"),
            ("start 1\n1 ab 2", "2:3"),
        ]:
            self.assertIn(
                f"a:{place}: error", self.mlc("regex", "--automaton", self.write("a", text)).err
            )

    def test_what_other_tools_read_otherwise_gets_a_warning(self) -> None:
        for expression in ["a.b", "a{2}", "^a", "a$", "a | b", r"a\b"]:
            self.assertIn("warning", self.mlc("regex", expression).err, expression)

    def test_the_notations_of_flex_and_of_books_are_explained(self) -> None:
        for expression, words in [
            ('"if"', "write `if` for the word alone"),
            ('a"++"', r"write `\+\+` for the word alone"),
            ("{D}+", "`{D}` is read as ordinary characters"),
            ("a|λ", "the empty word is written `ε`"),
            ("a∪b", "a union is written `|`"),
        ]:
            self.assertIn(words, self.mlc("regex", expression).err)
        for expression in ['"[^"]*"', r'\"if\"', r"\{D}", r"\λ", "[λ]", "{[^}]*}", "é"]:
            self.assertEqual(self.mlc("regex", expression).err, "")
        automaton = self.write("a", "start 1\nfinal 2\n1 λ 2")
        self.assertIn("a:3:3: warning", self.mlc("regex", "--automaton", automaton).err)

    def test_a_state_may_be_called_start_or_final(self) -> None:
        for text, language in [
            ("start start\nfinal f\nstart a f\nf b start", "a(ba)*"),
            ("start 0 1\nstart 1 start\n1 0 final\nfinal 1 1\nstart start\nfinal final", "1*00(10)*"),
            ("initial q\nfinal q\nq a start\nstart [bc] q", "(a[bc])*"),
            ("start 1 2\nfinal 3\n1 a start\n2 b 3\nstart c 3", "ac|b"),
            ("start start\nstart: 1 2\nfinal 2\nstart a 2\n1 b 2", "a|b|@"),
        ]:
            result = self.mlc("regex", "--automaton", self.write("a", text), "--equiv", language, "--format", "json")
            self.assertEqual((result.err, json.loads(result.out)["equivalent"]), ("", True), text)

    def test_a_state_in_no_transition_gets_a_warning(self) -> None:
        for text, places in [
            ("start 1\nfinal 2,4\n1 a 2\n2 b 4", ["2:7"]),
            ("start 1\nfinal 1", []),
            (TWO_PATHS, []),
        ]:
            result = self.mlc("regex", "--automaton", self.write("a", text))
            self.assertEqual(re.findall(r"a:(\S+): warning: the state", result.err), places)

    def test_usage(self) -> None:
        for options in [
            [],
            ["a", "b"],
            ["a", "--automaton", "f"],
            ["a", "--show", "all"],
            ["a", "--format", "dot", "--match", "a"],
        ]:
            result = self.mlc("regex", *options)
            self.assertEqual((result.status, result.out), (2, ""), options)
        self.assertEqual(self.ask("--match", "-a", "--", "-a")["matches"], [True])

    @needs("dot")
    def test_graphviz_draws_each_step(self) -> None:
        for view, nodes in [("tree", 4), ("nfa", 6), ("dfa", 4), ("min", 3)]:
            picture = self.mlc("regex", r'"*\\', "--show", view, "--format", "dot").out
            drawn = run(["dot", "-Tplain"], stdin=picture)
            self.assertEqual((drawn.status, drawn.out.count("\nnode ")), (0, nodes), view)

    def test_the_limit_on_states(self) -> None:
        self.assertEqual(self.ask(nth_from_end(3), "--max-states", "17")["dfa"], {"states": 17})
        answer = self.ask(nth_from_end(3), "--max-states", "16", "--match", "abbb", status=4)
        self.assertEqual((answer["dfa"], answer["matches"]), ({"limit": 16}, [True]))
        self.assertEqual(self.ask(nth_from_end(40), status=4)["min"], {"limit": 300000})
        self.assertEqual(self.mlc("regex", nth_from_end(40), "--show", "nfa").status, 0)

    def test_the_other_limits(self) -> None:
        for extra in [0, 1]:
            nested = "(" * (1000 + extra) + "a" + ")" * (1000 + extra)
            self.assertEqual(self.mlc("regex", nested).status, extra)
            self.assertEqual(
                self.mlc("regex", "a" * (999 + extra), "--show", "regex").status, extra
            )
            answer = self.ask("a" * (499 + extra), "--show", "min")
            self.assertEqual("rounds" in answer["min"], not extra)
        self.assertEqual(self.mlc("regex", nth_from_end(7), "--show", "regex").status, 4)
        self.assertEqual(self.mlc("regex", "abcd", "--show", "regex", "--max-size", "6").status, 4)
        self.assertEqual(self.matches("a" * 50000, "a" * 50000), [True])

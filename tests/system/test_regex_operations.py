"""`mlc regex`: the closure operations, the words of a language, other syntaxes and JFLAP's files.

The judge is brute force: Python's `re` on every short word. MLC_EXPRESSIONS sets how many
expressions it gets.
"""

import itertools
import json
import os
import random
import re
from typing import Any

from support import FolderTest, needs, run

EXPRESSION_COUNT = int(os.environ.get("MLC_EXPRESSIONS", "40"))
LONGEST = 5
WORDS = ["".join(word) for n in range(LONGEST + 1) for word in itertools.product("abc", repeat=n)]


def expression(chance: random.Random, depth: int = 3) -> str:
    if depth == 0 or chance.random() < 0.15:
        return chance.choice(["a", "a", "b", "b", "c", "[ab]", "[^a]"])
    left, right = (expression(chance, depth - 1) for _ in range(2))
    return chance.choice([left + right, f"({left}|{right})", f"({left}){chance.choice('**+?')}"])


def language(pattern: str) -> set[str]:
    return {word for word in WORDS if re.fullmatch(pattern, word)}


def jflap(kind: str, body: str) -> str:
    head = '<?xml version="1.0" encoding="UTF-8" standalone="no"?><!--Saved by a test.-->'
    return f"{head}<structure>&#13;\n<type>{kind}</type>\n{body}</structure>"


def jflap_automaton(*transitions: tuple[int, str, int]) -> str:
    """State 0 is the start, and state 1 is final."""
    states = '<state id="0" name="in"><x>1.0</x><initial/></state><state id="1"><final/></state>'
    edges = "".join(
        f"<transition><from>{origin}</from><to>{target}</to>"
        + (f"<read>{label}</read>" if label else "<read/>")
        + "</transition>\n"
        for origin, label, target in transitions
    )
    return jflap("fa", f"<automaton>{states}\n{edges}</automaton>")


class RegexTest(FolderTest):
    def ask(self, *options: str) -> Any:
        result = self.mlc("regex", "--format=json", *options)
        self.assertEqual(result.status, 0, result.err)
        return json.loads(result.out)

    def assert_same(self, other: str, *options: str) -> None:
        answer = self.ask(*options, f"--equiv={other}")
        self.assertTrue(answer["equivalent"], (options, answer))

    def assert_refused(self, message: str, *options: str, status: int = 1) -> None:
        result = self.mlc("regex", *options)
        self.assertEqual(result.status, status, result.err)
        self.assertIn(message, result.err)


class Operations(RegexTest):
    def test_against_brute_force(self) -> None:
        for seed in range(EXPRESSION_COUNT):
            chance = random.Random(seed)
            options = [expression(chance), "--alphabet=abc"]
            words = language(options[0])
            for _ in range(chance.randint(1, 3)):
                other = expression(chance)
                option, words = chance.choice(
                    [
                        ("--complement", set(WORDS) - words),
                        ("--reverse", {word[::-1] for word in words}),
                        (f"--intersect={other}", words & language(other)),
                        (f"--union={other}", words | language(other)),
                        (f"--minus={other}", words - language(other)),
                    ]
                )
                options.append(option)
            answer = self.ask(*options, "--show=words", *(f"--match={word}" for word in WORDS))
            self.assertEqual(answer["matches"], [word in words for word in WORDS], options)
            first = [word for word in answer["words"] if len(word) <= LONGEST]
            self.assertEqual(first, [word for word in WORDS if word in words][:20], options)
            self.check_size(answer, options)

    def check_size(self, answer: Any, options: list[str]) -> None:
        if answer["language"] != "infinite":
            self.assertEqual(min(answer["count"], 20), len(answer["words"]), options)
            return
        x, y, z, length = (answer["pumping"][key] for key in ["x", "y", "z", "length"])
        self.assertTrue(y and len(x + y) <= length, options)
        pumped = self.ask(*options, *(f"--match={x + y * count + z}" for count in range(4)))
        self.assertEqual(pumped["matches"], [True] * 4, options)

    def test_the_alphabet_of_a_complement(self) -> None:
        self.assert_same("∅", "a*", "--complement")
        self.assert_same("(a|b)*b(a|b)*", "a*", "--complement", "--union=b")
        for alphabet in ["ab", "a,b", "{a, b}", "a b", "[a-b]"]:
            self.assert_same("a*b(a|b)*", "a*", "--complement", f"--alphabet={alphabet}")
        self.assert_same("a([^a]|a)*|[^a]([^a]|a)+|ε", "[^a]", "--complement")
        result = self.mlc("regex", "a|x", "--alphabet=ab", "--match=x")
        self.assertIn("`x` is outside the alphabet", result.err)
        self.assertIn("rejected", result.out)

    def test_a_product_keeps_the_names_of_deterministic_automata(self) -> None:
        self.write("a.txt", "start even\nfinal even\neven a odd\nodd a even\n")
        self.write("b.txt", "start p\nfinal q\np a q\nq a q\n")
        answer = self.ask("file:a.txt", "--intersect=file:b.txt", "--show=operations")
        (product,) = answer["operations"]
        self.assertEqual((product["start"], product["final"]), (["(even,p)"], ["(even,q)"]))
        self.assert_same("aa(aa)*", "file:a.txt", "--intersect=file:b.txt")
        self.assert_same("file:b.txt", "a+")

    def test_sizes_of_languages(self) -> None:
        for pattern, size, count in [
            ("∅", "empty", 0),
            ("ε", "finite", 1),
            ("[a-z][0-9]?", "finite", 26 * 11),
            ("[0-9]" * 16, "finite", None),
            ("ab*", "infinite", None),
        ]:
            answer = self.ask(pattern, "--show=words")
            self.assertEqual((answer["language"], answer.get("count")), (size, count), pattern)

    def test_the_product_has_a_limit(self) -> None:
        options = ["(aaaaaaa)*", "--intersect=(aaaaa)*", "--max-states=20"]
        self.assert_refused("the product stopped at its limit of 20 states", *options, status=4)

    @needs("dot", "pdflatex")
    def test_formats(self) -> None:
        options = ["regex", "(a|_)*a", "--minus=%+", "--reverse", "--complement"]
        self.assertIn("<svg", self.mlc(*options, "--show=operations", "--format=svg").out)
        self.mlc(*options, "--format=latex", "-o", "x.tex")
        self.assertGreater(self.read("x.tex").count("\\begin{tikzpicture}"), 6)
        built = run(["pdflatex", "-halt-on-error", "x.tex"], cwd=self.folder)
        self.assertEqual(built.status, 0, built.out)


class Syntaxes(RegexTest):
    def test_lex(self) -> None:
        for pattern, accepted, rejected in [
            ('"a+"b{2,3}', "a+bbb", "a+b"),
            ("^.\\101\\x42$", "éAB", "\nAB"),
            ("(?i:if) [[:^alpha:]]", "iF 1", "if a"),
            ("[a-z]{-}[aeiou]@", "b@", "a@"),
        ]:
            answer = self.ask(pattern, "--syntax=lex", f"--match={accepted}", f"--match={rejected}")
            self.assertEqual(answer["matches"], [True, False], pattern)
        self.assert_refused("`D` is not defined", "{D}+", "--syntax=lex")

    def test_textbook(self) -> None:
        self.assert_same("(a|b)*(c|ε)", "(a + b)* (c + λ)", "--syntax=textbook")

    def test_a_plus_that_looks_like_a_union(self) -> None:
        for pattern in ["(a+b)*", "a*+b*", "ε+a", "a+b+c", "0(0+1)*1"]:
            result = self.mlc("regex", pattern, "--format=json")
            self.assertEqual((result.status, result.err.count("a union is written `|`")), (0, 1))
        for pattern in ["a+", "a+b", "(ab+)*", "(a+b+)*", "(a+b|c)*", "([a-z]+,)*", "(a\\+b)*"]:
            self.assertEqual(self.mlc("regex", pattern, "--format=json").err, "", pattern)
        self.assertEqual(self.ask("(a+b)*", "--match=aab", "--match=b")["matches"], [True, False])

    def test_the_courses_expressions(self) -> None:
        self.assert_same("if|then|else|throw", "if|else|th(en|row)")
        # Its hexadecimal numbers need no digit, and its identifiers may start with `_`.
        wrong = self.ask("0[xX][0-9A-Fa-f]*", "--equiv=0[xX][0-9A-Fa-f]+")
        self.assertEqual(wrong["difference"].lower(), "0x")
        wrong = self.ask("[a-zA-Z_][a-zA-Z0-9_]*", "--equiv=[a-zA-Z][a-zA-Z0-9_]*")
        self.assertEqual(wrong["difference"], "_")
        # In Lex, the bare point of its floating numbers is any character.
        floating = ["([0-9]+.[0-9]*|.[0-9]+)([eE][-+]?[0-9]+)?", "--syntax=lex"]
        words = ["--match=13.", "--match=1.7e23", "--match=.89E-34", "--match=1x"]
        self.assertEqual(self.ask(*floating, *words)["matches"], [True] * 4)
        self.assert_same("a(b|c|cd)*b", "a((b|c)*|cd)*b")
        # On the way it claims that r*|s* is (r|s)*.
        self.assertFalse(self.ask("r*|s*", "--equiv=(r|s)*")["equivalent"])

    def test_a_comment_of_c_from_its_automaton(self) -> None:
        lines = ["start 0", "final 4", "0 / 1", "1 * 2", "2 [^*] 2", "2 * 3", "3 * 3", "3 / 4"]
        self.write("comment.txt", "\n".join([*lines, "3 [^*/] 2"]))
        self.assert_same("file:comment.txt", self.ask("file:comment.txt", "--show=regex")["regex"])
        self.assert_same("file:comment.txt", '"/*"([^*]|"*"+[^*/])*"*"+"/"', "--syntax=lex")


class Jflap(RegexTest):
    def test_automata(self) -> None:
        edges = [(0, "&lt;", 0), (0, "", 1), (1, "ab", 1), (1, "[0-9]", 0)]
        self.write("x.jff", jflap_automaton(*edges))
        self.assert_same("<*(ab)*([0-9]<*(ab)*)*", "file:x.jff")
        answer = self.ask("--automaton=x.jff", "--show=nfa")["nfa"]
        self.assertEqual((answer["start"], answer["final"]), (["in"], ["q1"]))

    def test_automata_of_version_8(self) -> None:
        def part(kind: str, *contents: str) -> str:
            return f'<structure type="{kind}">{"".join(contents)}</structure>'

        def state(tag: str, number: int) -> str:
            return f"<{tag}><name>s{number}</name><id>{number}</id></{tag}>"

        edges = [
            f"<fsa_trans><input>{label}</input>{state('from', start)}{state('to', end)}</fsa_trans>"
            for start, label, end in [(1, "a", 1), (1, "", 0), (0, "bc", 0)]
        ]
        parts = [
            part("state_set", state("state", 0), state("state", 1)),
            part("final_states", state("state", 0)),
            part("transition_set", *edges),
            part("start_state", state("state", 1)),
        ]
        self.write("x.jff", part("editor_panel", part("fsa", *parts)))
        self.assert_same("a*(bc)*", "file:x.jff")
        self.assertIn("`mlc regex --automaton x.jff`", self.mlc("grammar", "x.jff").err)
        self.write("x.jff", part("editor_panel", part("pda", *parts)))
        self.assertIn("from JFLAP 8", self.mlc("regex", "file:x.jff").err)

    def test_expressions(self) -> None:
        self.write("x.jff", jflap("re", "<expression>(a+b)*(c+!)</expression>"))
        self.assert_same("[ab]*c?", "file:x.jff")

    def test_a_file_given_as_an_expression(self) -> None:
        result = self.mlc("regex", self.write("x.jff", jflap_automaton()))
        self.assertEqual(result.status, 0)
        self.assertIn("write `file:x.jff`", result.err)

    def test_a_comma_is_no_choice(self) -> None:
        self.write("x.jff", jflap_automaton((0, "a,b", 1)))
        self.assert_same("a,b", "file:x.jff")
        self.assertIn("is one word", self.mlc("regex", "file:x.jff").err)

    def test_errors(self) -> None:
        for text, message in [
            (jflap_automaton((0, "a", 7)), "x.jff:4:1: error: the `to` of this transition"),
            (jflap_automaton().replace("<initial/>", ""), "no initial state"),
            (jflap_automaton()[:-30], "is never closed"),
            (jflap("fa", "<a>" * 101), "nested more than 100 deep"),
            (jflap("turing", ""), "is a Turing machine"),
            (jflap("pda", ""), "is a pushdown automaton"),
            (jflap("grammar", ""), "`mlc grammar x.jff` reads it"),
        ]:
            self.assert_refused(message, f"file:{self.write('x.jff', text)}")

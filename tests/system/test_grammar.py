"""`mlc grammar`: known answers, the notations, errors, formats and limits."""

import json
from typing import Any

from support import FolderTest, Result, needs, run

SUMS = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | n\n"
PAIRS = "S = A B | S A B.\nA = a | a a b.\nB = b | b b a.\n"
AMBIGUOUS = "E -> ( E ) | E E | E '|' E | E * | s\n"
DANGLING = "S -> if c S R | x\nR -> ε | else S\n"
AWKWARD = "début -> '\\input{x}' % '\"' & <b> ` _ '|' 日 | ε\n"


def figures(states: int, shift_reduce: int = 0, reduce_reduce: int = 0) -> dict[str, int]:
    return {"states": states, "shift_reduce": shift_reduce, "reduce_reduce": reduce_reduce}


class GrammarTest(FolderTest):
    def grammar(self, text: str | bytes, *options: str, **settings: Any) -> Result:
        return self.mlc("grammar", self.write("g", text), *options, **settings)

    def ask(self, text: str | bytes, *options: str, status: int = 0) -> Any:
        result = self.grammar(text, "--format", "json", *options)
        self.assertEqual(result.status, status, result.err)
        return json.loads(result.out)

    def rules(self, text: str | bytes, *options: str) -> str:
        """As `left: right, left: right`, without the rule that augments the grammar."""
        rules = self.ask(text, "--show", "rules", *options)["rules"][1:]
        return ", ".join(" ".join([rule["left"] + ":", *rule["right"]]) for rule in rules)


class KnownAnswers(GrammarTest):
    def test_the_summary_of_sums(self) -> None:
        follow = ["$", ")", "*", "+"]
        self.assertEqual(
            self.ask(SUMS),
            {
                "nullable": [],
                "first": {symbol: ["(", "n"] for symbol in "ETF"},
                "follow": {"E": ["$", ")", "+"], "T": follow, "F": follow},
                "ll1": {"conflicts": 4},
                "lr0": figures(12, 2),
                "slr": figures(12),
                "lalr": figures(12),
                "lr1": figures(22),
            },
        )
        self.assertEqual(
            list(self.ask(SUMS, "--method", "slr")), ["nullable", "first", "follow", "slr"]
        )

    def test_the_methods_are_told_apart(self) -> None:
        answer = self.ask("S -> A a | b A c | B c | b B a\nA -> d\nB -> d")
        self.assertEqual((answer["lr1"], answer["lalr"]), (figures(13), figures(12, 0, 2)))
        answer = self.ask("S -> b A b | A a\nA -> b")
        self.assertEqual((answer["lalr"], answer["slr"]), (figures(8), figures(8, 1)))
        self.assertEqual(self.ask(AMBIGUOUS)["lalr"], figures(10, 8))
        settled = "%left '|'\n%left JOIN s (\n%left *\n" + AMBIGUOUS.replace(
            "E E", "E E %prec JOIN"
        )
        self.assertEqual(self.ask(settled)["slr"], figures(10))

    def test_the_textbook_table_of_sums(self) -> None:
        table = self.ask(SUMS, "--method", "slr", "--show", "table")["table"]
        self.assertEqual(
            table[0], {"action": {"(": ["s4"], "n": ["s5"]}, "goto": {"E": 1, "T": 2, "F": 3}}
        )
        self.assertEqual(table[9]["action"], {"+": ["r1"], "*": ["s7"], ")": ["r1"], "$": ["r1"]})

    def test_the_ll1_table_and_its_conflict(self) -> None:
        answer = self.ask(DANGLING, "--method", "ll1", "--show", "table", "--show", "conflicts")
        self.assertEqual(
            answer["table"], {"S": {"if": [1], "x": [2]}, "R": {"else": [4, 3], "$": [3]}}
        )
        (conflict,) = answer["conflicts"]
        self.assertEqual((conflict["on"], conflict["input"]), ("else", ["if", "c", "if", "c", "x"]))
        self.ask(DANGLING, "--method", "ll1", "--parse", "if c if c x else x")

    def test_an_ll1_conflict_has_a_word_for_each_choice(self) -> None:
        for text, words in [
            (DANGLING, ["if c if c x else x"] * 2),
            ("E -> E + T | T\nT -> n", ["n + n", "n"]),
            ("S -> A B\nA -> a | ε\nB -> b | C c\nC -> ε | a a", ["a b", "a a c"]),
            ("S -> x A\nA -> B | ε\nB -> ε", ["x", "x"]),
        ]:
            (conflict,) = self.ask(text, "--method", "ll1", "--show", "conflicts")["conflicts"]
            self.assertEqual([" ".join(choice["word"]) for choice in conflict["choices"]], words)
            self.assertEqual(conflict["ambiguous"], words[0] == words[1])
            self.assertNotEqual(*[choice["tree"] for choice in conflict["choices"]])

    def test_an_ll1_example_has_the_terminal_in_its_context(self) -> None:
        text = "S -> A x | y y A z\nA -> B | C\nB -> ε\nC -> ε"
        conflicts = self.ask(text, "--method", "ll1", "--show", "conflicts")["conflicts"]
        self.assertEqual({c["on"]: c["input"] for c in conflicts}, {"x": [], "z": ["y", "y"]})

    def test_compaction(self) -> None:
        sizes = self.ask(PAIRS, "--show", "compaction")["compaction"]
        self.assertEqual(
            [sizes[f"{key}_bytes"] for key in ["original", "shift_reduce", "merged"]], [144, 96, 76]
        )

    def test_repairs(self) -> None:
        for text, tokens, deleted, inserted in [
            (PAIRS, "a a a b", [], ["b", "b"]),
            (SUMS, "n + n ) + n", [")"], []),
            (SUMS, "( n +", [], ["n", ")"]),
            (SUMS, "n + )", [")"], ["n"]),
            ("%nonassoc <\nE -> E < E | n", "n < n < n", ["<", "n"], []),
        ]:
            (error,) = self.ask(text, "--parse", tokens, status=1)["parse"]["errors"]
            self.assertEqual((error["deleted"], error["inserted"]), (deleted, inserted), tokens)

    def test_precedence_shapes_the_tree(self) -> None:
        text = "%left -\n%right ^\nE -> E - E | E ^ E | n"
        for tokens, rightmost in [("n-n-n", [1, 3, 1, 3, 3]), ("n^n^n", [2, 2, 3, 3, 3])]:
            self.assertEqual(self.ask(text, "--parse", tokens)["parse"]["derivation"], rightmost)

    def test_a_parser_that_would_go_round_is_stopped(self) -> None:
        for text, method in [(SUMS, "ll1"), ("S -> A S n | B n\nA -> ε\nB -> ε", "lalr")]:
            parse = self.ask(text, "--method", method, "--parse", "n", status=1)["parse"]
            self.assertEqual(parse["outcome"], "endless")

    def test_a_round_sees_what_its_earlier_rules_found(self) -> None:
        rounds = self.ask("S -> A\nA -> B\nB -> b\nC -> B", "--show", "sets")["rounds"]
        self.assertEqual(
            [(row["round"], row["symbol"]) for row in rounds["first"]],
            [(1, "B"), (1, "C"), (2, "A"), (3, "S")],
        )

    def test_problems(self) -> None:
        answer = self.ask(
            "S -> A | B c | a\nA -> N S\nN -> ε\nB -> b B\nD -> d", "--show", "problems"
        )
        self.assertEqual(answer["unproductive"], ["B"])
        self.assertEqual(answer["unreachable"], ["D", "b", "c", "d"])
        self.assertEqual((answer["cyclic"], answer["left_recursive"]), (["A", "S"], ["A", "S"]))

    def test_transforms(self) -> None:
        for text, how, expected in [
            (
                "S -> A a | b\nA -> A c | S d | ε",
                "left-recursion",
                "S -> A a | b\nA -> b d A' | A'\nA' -> c A' | a d A' | ε\n",
            ),
            (
                "S -> a b c | a b d | a | e",
                "left-factor",
                "S -> a S' | e\nS' -> b S'' | ε\nS'' -> c | d\n",
            ),
            ("S -> A B | id\nA -> a\nB -> b B", "useless", "S -> 'id'\n"),
        ]:
            self.assertEqual(self.grammar(text, "--transform", how).out, expected)
        self.assertEqual(self.grammar("S -> S a", "--transform", "useless").status, 1)


class Notations(GrammarTest):
    def test_the_ways_to_write_one_grammar(self) -> None:
        for text in [
            "S -> a S b | ε",
            "S → a S b|eps",
            "S ::= a S b\n   | epsilon\n",
            "S\n  : a S b\n  | %empty\n  ;",
            "S = a S b | @.",
            "S = a S b. S = .",
            "S -> a S\n     b |",
            "# comment\nS -> 'a' S \"b\" | /* nothing */\n// comment",
            "S->aSb|ε",
            "S\u00a0→\u00a0‘a’ S “b” ∣ ϵ",
            "S −> a S b | 𝜀",
            "S \uf0e0 aSb | ɛ",
            "0 S' = S #\n1 S = a S b\n2 S =",
            "%token a b\n%%\nS: a S b | ;",
            "S → a S b | ε\r\n".encode("utf-16"),
        ]:
            self.assertEqual(self.rules(text), "S: a S b, S:", text)
        self.assertEqual(self.rules("début -> é".encode("cp1252") + b" x"), "début: é x")

    def test_signs_that_are_terminals(self) -> None:
        for text, expected in [
            ("S -> L = R | R\nL -> * R", "S: L = R, S: R, L: * R"),
            ("S = L = R ; L = x ;", "S: L = R, L: x"),
            ("L -> S ;\nS -> a . b", "L: S ;, S: a . b"),
            ("S -> x' y'", "S: x' y'"),
            ("L -> L ; S | S ;", "L: L ; S, L: S"),
            ("E -> E || E | E % E | $ x # y", "E: E || E, E: E % E, E: '$' x # y"),
            ("if -> 'if' c 'ε' '\\''", "if: 'if' c ε '"),
            ("<a list> ::= <item><a list> | l'", "<a list>: <item> <a list>, <a list>: l'"),
        ]:
            self.assertEqual(self.rules(text), expected)
            written = self.grammar(text, "--transform", "left-factor").out
            self.assertEqual(self.rules(written), self.rules(text, "--transform", "left-factor"))

    def test_an_open_angle_is_written_so_that_it_reads_back(self) -> None:
        written = self.grammar("<c ::= a <b", "--transform", "useless").out
        self.assertEqual(written, "'<c' -> a '<b'\n")
        self.assertEqual(self.grammar(written, "--transform", "useless").out, written)

    def test_letters(self) -> None:
        text = "E → TE’\nE' → '|'TE'|ε\nT → (E)|0|1|...|4"
        self.assertEqual(
            self.rules(text), "E: T E', E': | T E', E':, T: ( E ), T: 0, T: 1, T: 2, T: 3, T: 4"
        )
        self.assertIn("note: no alternative has a blank", self.grammar(text).err)
        self.assertEqual(self.rules("S -> id | num", "--notation", "words"), "S: id, S: num")
        self.assertEqual(self.rules("S -> aS b", "--notation", "letters"), "S: a S b")
        self.assertEqual(
            self.rules("S -> A12A₂1\nA1 -> a\nA₂ -> b", "--notation", "letters"),
            "S: A1 2 A₂ 1, A1: a, A₂: b",
        )
        self.assertEqual(self.grammar("S -> a | b").err, "")
        self.assertEqual(self.grammar("T -> λ x . T | 'λ' | vide\nvide -> ε").err, "")

    def test_ebnf(self) -> None:
        text = "list = '(' [ item { , item } ] ')' .\nitem = (a | b)+ c? d* ."
        self.assertEqual(self.ask(text, "--ebnf")["ll1"], {"conflicts": 0})
        for tokens in ["( )", "( a b c d d , b )", "( a , a , a d )"]:
            self.ask(text, "--ebnf", "--parse", tokens)
        for tokens in ["( c )", "( a c c )", "( a , )"]:
            self.ask(text, "--ebnf", "--parse", tokens, status=1)

    def test_tokens_by_name_alias_or_without_blanks(self) -> None:
        text = "%token PLUS \"+\" N\n%%\ne: N | e PLUS N | '(' e ')';"
        for tokens in ["N PLUS N", "(N+N)$", "'(' N \"+\" N ')'"]:
            self.ask(text, "--parse", tokens)
        self.ask("S -> é x", "--parse", "e\u0301\u00a0x")
        self.assertIn("--parse:1:5: error: `3`", self.grammar(text, "--parse", "N + 3").err)

    def test_errors_have_their_place(self) -> None:
        for text, options, message in [
            ("", [], "1:1: error: the grammar has no rule"),
            ("\nE T + n", [], "2:1: error: expected a rule"),
            ("S -> a 'b c", [], "1:8: error: this quote is never closed"),
            ("ε -> a b", [], "1:1: error: `ε` is out of place"),
            ("%lefty +\nS -> a", [], "1:1: error: unknown directive"),
            ("%left + +\nS -> a", [], "1:9: error: `+` has a precedence already"),
            ("%start T\nS -> a", [], "1:8: error: the start symbol `T` has no rule"),
            ("S -> a b %prec", [], "1:10: error: `%prec` needs a symbol"),
            ("S -> a { b ) c", ["--ebnf"], "1:8: error: this `{` is never closed"),
            ("S -> a | * b", ["--ebnf"], "1:10: error: `*` is out of place"),
            ("%%\ns: a { '}' ;", [], "2:6: error: this `{` is never closed"),
            ("%token s\n%%\ns: ;", [], "1:8: error: `s` is declared as a terminal"),
            ("%left\n%%\ns: ;", [], "1:1: error: `%left` needs a symbol"),
            ("%%\ns: é\u00a0→;", [], "2:6: error: `→` is out of place"),
            ("x" * 1001 + " -> a", [], "1:1: error: expected a rule"),
            ("%%\ns: ; a b;", [], "2:6: error: `a` is out of place"),
        ]:
            result = self.grammar(text, *options)
            self.assertEqual((result.status, result.out), (1, ""), text)
            self.assertIn("g:" + message, result.err)
            self.assertIn("^", result.err)

    def test_likely_slips_get_a_warning(self) -> None:
        for text, message in [
            ("E -> E + n | (E)", "1:14: warning: `(E)` is read as one terminal"),
            ("S -> a T\nT = b", "2:1: warning: this line does not start with a symbol and `->`"),
            ("S -> a T ; T -> b", "1:14: warning: `->` is read as a terminal"),
            ("S = A b.\nA = a a", "2:1: warning: this rule does not end with `.`"),
            ("S -> a S | ε".encode("cp1253"), "1:12: warning: `å` is read as Windows-1252"),
            ("S -> a S | λ", "1:12: warning: `λ` is read as a terminal; the empty word"),
            ("S -> aA1 | b\nA1 -> c", "1:6: warning: `aA1` is read as one terminal"),
            ("E -> E @ n | n", "1:8: warning: `@` is read as the empty word"),
            ("%%\ns: NAME;", "2:4: warning: `NAME` has neither a rule nor a `%token`"),
        ]:
            result = self.grammar(text)
            self.assertEqual(result.status, 0)
            self.assertIn("g:" + message, result.err)


class Output(GrammarTest):
    VIEWS = [f"--show={view}" for view in "sets problems states table conflicts compaction".split()]

    def test_usage(self) -> None:
        for options in [
            ["--method", "lr2"],
            ["--shwo"],
            ["--parse"],
            ["another"],
            ["--builtin", "ctigre"],
            ["--max-states", "0"],
            ["--method", "ll1", "--show", "states"],
            ["--format", "dot", "--show", "table"],
            ["--format", "dot", "--method", "ll1"],
        ]:
            result = self.grammar(SUMS, *options)
            self.assertEqual((result.status, result.out), (2, ""), options)
        self.assertIn("did you mean `--show`?", self.grammar(SUMS, "--shwo=sets").err)
        self.assertIn("--transform left-recursion|", self.mlc("grammar", "--help").out)
        self.assertEqual(self.mlc("grammar", "missing").status, 1)

    def test_the_output_file(self) -> None:
        self.assertEqual(self.grammar(SUMS, "-o", "report").out, "")
        self.assertEqual(self.read("report"), self.grammar(SUMS).out)
        self.assertEqual((self.grammar(SUMS, "-o", "g").status, self.read("g")), (1, SUMS))
        self.assertEqual(self.grammar(SUMS, "-o", "/dev/full").status, 1)

    def test_french(self) -> None:
        french = {"LANG": "fr_FR.UTF-8"}
        options = [*self.VIEWS, "--parse", "n"]
        for word in ["PREMIERS", "SUIVANTS", "décaler", "réduire"]:
            self.assertIn(word, self.grammar(SUMS, *options, env=french).out)
        self.assertEqual(
            json.loads(self.grammar(SUMS, *options, "--format=json", env=french).out),
            self.ask(SUMS, *options),
        )

    def test_markdown_rows_keep_their_cells(self) -> None:
        lines = self.grammar(AWKWARD, "--show", "states", "--format", "markdown").out.splitlines()
        self.assertEqual(
            {line.replace("\\\\", "").replace("\\|", "").count("|") for line in lines[2:]}, {5}
        )
        self.assertIn("\\<b\\>", lines[5])

    def test_latex_is_plain_ascii_and_runs_no_symbol(self) -> None:
        text = self.grammar(AWKWARD, *self.VIEWS, "--parse", "&", "--format", "latex").out
        self.assertTrue(text.isascii() and text.endswith("\\end{document}\n"))
        self.assertNotIn("\\input", text)
        self.assertNotIn("%", text.replace("%\n", ""))
        self.assertIn("$\\Gamma$", self.grammar("Γ -> a", "--format", "latex").out)
        self.assertEqual(text.count("{"), text.count("}"))

    @needs("dot")
    def test_graphviz_draws_the_automaton_and_the_tree(self) -> None:
        for text, options, nodes in [
            (SUMS, [], 13),
            (SUMS, ["--parse", "n*n"], 8),
            (AWKWARD, [], 12),
        ]:
            drawn = run(["dot", "-Tplain"], stdin=self.grammar(text, "--format=dot", *options).out)
            self.assertEqual((drawn.status, drawn.out.count("\nnode ")), (0, nodes))


class Limits(GrammarTest):
    def test_states(self) -> None:
        answer = self.ask(SUMS, "--max-states", "21")
        self.assertEqual((answer["lalr"], answer["lr1"]), (figures(12), {"limit": 21}))
        self.assertIn("`--max-states` raises it", self.grammar(SUMS, "--max-states", "21").out)
        self.assertEqual(self.ask(SUMS, "--max-states", "22")["lr1"], figures(22))
        result = self.grammar(SUMS, "--max-states", "21", "--method", "lr1", "--show", "table")
        self.assertEqual((result.status, result.out), (4, ""))

    def test_the_default_limit_on_states(self) -> None:
        for length, expected in [(49998, figures(50000)), (49999, {"limit": 50000})]:
            result = self.grammar("S ->" + " a" * length, "--method", "lr0", "--format", "json")
            self.assertEqual(json.loads(result.out)["lr0"], expected)

    def test_size(self) -> None:
        for extra, status in [(0, 0), (1, 1)]:
            for text in [
                "S ->" + " a" * (499999 + extra),
                "S ->" + "".join(f" t{n}" for n in range(19999 + extra)),
            ]:
                self.assertEqual(self.grammar(text, "--show", "problems").status, status)
            nested = "S -> a " + "[" * (200 + extra) + "a" + "]" * (200 + extra)
            self.assertEqual(self.grammar(nested, "--ebnf", "--show", "problems").status, status)

    def test_a_transform_that_explodes(self) -> None:
        text = "".join(f"A{n} -> A{n - 1} a | A{n - 1} b\n" for n in range(1, 40))
        result = self.grammar("A0 -> A39 c | d\n" + text, "--transform", "left-recursion")
        self.assertEqual((result.status, result.out), (1, ""))
        self.assertIn("too large", result.err)

    def test_conflicts_and_their_examples(self) -> None:
        text = "E -> n" + "".join(f" | E o{n} E" for n in range(40))
        answer = self.ask(text, "--show", "conflicts")
        self.assertEqual((answer["conflict_cells"], len(answer["conflicts"])), (1600, 1000))
        for length, expected in [(500, ["a"] * 500), (501, None)]:
            text = "S -> A | A\nA ->" + " a" * length
            self.assertEqual(
                self.ask(text, "--show", "conflicts")["conflicts"][0]["input"], expected
            )

    def test_long_parses(self) -> None:
        deep = self.grammar(SUMS, "--parse", "(" * 2000 + "n" + ")" * 2000)
        self.assertEqual(deep.status, 0)
        self.assertLess(len(deep.out), 10_000_000)
        doubling = "".join(f"A{n} -> A{n + 1} A{n + 1}\n" for n in range(20)) + "A20 -> ε"
        result = self.grammar(doubling, "--method", "ll1", "--parse", "", "--format", "json")
        self.assertIn('"outcome": "limit"', result.out[:5000])
        errors = self.ask(SUMS, "--parse", "n " * 200, status=1)["parse"]["errors"]
        self.assertEqual(len(errors), 1)
        errors = self.ask(SUMS, "--parse", "n + + " * 200, status=1)["parse"]["errors"]
        self.assertEqual(len(errors), 100)

"""The parsers and searches that take any grammar, against brute force; and each generated parser,
through the C compiler.

GRAMMAR_SEEDS=N tries more random grammars than usual.
"""

import json
import math
import os
import random
import re

from grammars import Grammar, GrammarTest, leaves, random_grammar, rules_of, tree_count, words
from support import SANITIZED, needs, run

SEEDS = range(int(os.environ.get("GRAMMAR_SEEDS", 6 if SANITIZED else 20)))
SUMS = "E -> E + E | n\n"
NESTED = "E -> T R\nR -> + T R | ε\nT -> ( E ) | n\n"


def shortest_first(found):
    return sorted(found, key=lambda word: (len(word), word))


def some_inputs(grammar, seed):
    """Two words of the language, the longest known among them, and one at random."""
    chance, known = random.Random(seed), shortest_first(words(grammar.rules, "S", 5))
    terminals = grammar.terminals()
    return {known[-1], chance.choice(known), tuple(chance.choices(terminals, k=3) if terminals else ())}


def derive(rules, numbers, pick):
    form = [rules[0][1][0]]
    lefts = {left for left, _ in rules}
    for number in numbers:
        place = pick(index for index, symbol in enumerate(form) if symbol in lefts)
        assert form[place] == rules[number][0]
        form[place : place + 1] = rules[number][1]
    return tuple(form)


def indented(tree, depth=0):
    children = "".join(indented(child, depth + 1) for child in tree["children"])
    return "  " * depth + tree["label"] + "\n" + children


class AgainstBruteForce(GrammarTest):
    def check_tree(self, rules, tree, word):
        self.assertEqual(leaves(tree), tuple(word))
        pending = [tree]
        for node in pending:
            right = tuple(child["label"] for child in node["children"] if child["label"] != "ε")
            if node["children"]:
                self.assertIn((node["label"], right), rules)
            pending += node["children"]

    def test_earley_counts_the_trees(self):
        for seed in SEEDS:
            grammar = random_grammar(seed)
            for word in some_inputs(grammar, seed):
                with self.subTest(grammar=grammar.as_course(), word=word):
                    answer = self.parse(grammar.as_course(), word, "--method", "earley")
                    count, parse = tree_count(grammar.rules, "S", word), answer["parse"]
                    self.assertEqual(parse["trees"], "infinite" if count == math.inf else count)
                    self.assertEqual(parse["accepted"], count > 0)
                    self.assertEqual("other_tree" in parse, count > 1)
                    if count:
                        self.assertEqual(derive(rules_of(answer), parse["leftmost"], min), word)
                        self.assertEqual(derive(rules_of(answer), parse["rightmost"], max), word)
                        self.check_tree(grammar.rules, parse.get("other_tree", parse["tree"]), word)

    def test_earleys_shortcuts_lose_no_tree(self):
        """They are taken past 100 tokens, so each word comes after a hundred of padding."""
        for seed in SEEDS:
            grammar = random_grammar(seed)
            padded = "Z -> z Z N | y S\nN -> ε\n" + grammar.as_course()
            word = shortest_first(words(grammar.rules, "S", 6))[-1]
            with self.subTest(grammar=padded, word=word):
                whole = ("z",) * 100 + ("y", *word)
                parse = self.parse(padded, whole, "--method", "earley")["parse"]
                count = tree_count(grammar.rules, "S", word)
                self.assertEqual(parse["trees"], "infinite" if count == math.inf else count)
                self.assertEqual(leaves(parse["tree"]), whole)

    def test_backtracking_and_the_pushdown_automaton(self):
        for seed in SEEDS[::2]:
            grammar = random_grammar(seed)
            for word in some_inputs(grammar, seed):
                with self.subTest(grammar=grammar.as_course(), word=word):
                    is_word = tree_count(grammar.rules, "S", word) > 0
                    parse = self.parse(grammar.as_course(), word, "--method", "backtrack")["parse"]
                    if parse["outcome"] in ("accepted", "rejected"):
                        self.assertEqual(parse["accepted"], is_word)
                    else:
                        problems = self.ask(grammar.as_course(), "--show", "problems")
                        self.assertTrue(problems["left_recursive"])
                    answer = self.parse(grammar.as_course(), word, "--show", "pda")
                    self.assertEqual(answer["parse"]["accepted"], is_word)
                    self.check_run(answer)

    def check_run(self, answer):
        moves = {(move["read"], move["pop"], tuple(move["push"])) for move in answer["pda"]["transitions"]}
        steps = answer["parse"]["steps"]
        for step, after in zip(steps, steps[1:]):
            pushed = tuple(reversed(after["stack"][len(step["stack"]) - 1 :]))
            read = step["next"] if step["action"] == "match" else None
            self.assertIn((read, step["stack"][-1], pushed), moves)

    def test_examples_and_ambiguity(self):
        for seed in SEEDS:
            grammar = random_grammar(seed)
            with self.subTest(grammar=grammar.as_course()):
                options = ["--show", "examples", "--show", "ambiguity", "--max-length", "4"]
                answer = self.ask(grammar.as_course(), *options)
                known = shortest_first(words(grammar.rules, "S", 4))
                listed = [tuple(word) for word in answer["examples"]]
                self.assertEqual(shortest_first(listed), known)
                self.assertEqual(listed, sorted(listed, key=len))
                first = next((w for w in known if tree_count(grammar.rules, "S", w) > 1), None)
                self.assertEqual(answer["ambiguous"] is None, first is None)
                if answer["ambiguous"]:
                    word = tuple(answer["ambiguous"]["word"])
                    self.assertEqual(len(word), len(first))
                    self.assertGreater(tree_count(grammar.rules, "S", word), 1)

    def test_the_difference_from_a_grammar_with_a_rule_less(self):
        for seed in SEEDS:
            grammar = random_grammar(seed)
            left, _ = grammar.rules[-1]
            other = Grammar([*grammar.rules[:-1], (left, (left, "a"))])
            with self.subTest(grammar=grammar.as_course()):
                self.write("other.txt", other.as_course())
                answer = self.ask(grammar.as_course(), "--equiv", "other.txt", "--max-length", "5")
                own = words(grammar.rules, "S", 5)
                different = own ^ words(other.rules, "S", 5)
                self.assertEqual(answer["difference"] is None, not different)
                if different:
                    word = tuple(answer["difference"])
                    self.assertIn(word, different)
                    self.assertEqual(len(word), min(map(len, different)))
                    self.assertEqual(answer["only_in"], "first" if word in own else "second")

    def test_the_transforms_keep_the_words(self):
        for seed in SEEDS:
            grammar = random_grammar(seed)
            expected = words(grammar.rules, "S", 5)
            for how in ["epsilon", "unit", "chomsky"]:
                with self.subTest(grammar=grammar.as_course(), how=how):
                    (_, (start,)), *rules = rules_of(self.ask(grammar.as_course(), "--transform", how))
                    self.assertEqual(words(rules, start, 5), expected)
                    lefts = {left for left, _ in rules}
                    shapes = {tuple(symbol in lefts for symbol in right) for _, right in rules}
                    if how != "unit" and () in shapes:
                        self.assertEqual([left for left, right in rules if not right], [start])
                        self.assertFalse([right for _, right in rules if start in right])
                    if how != "epsilon":
                        self.assertNotIn((True,), shapes)
                    if how == "chomsky":
                        self.assertLessEqual(shapes, {(), (False,), (True, True)})

    def test_a_conflict_is_real_if_lr1_has_it_too(self):
        for seed in SEEDS[::3]:
            grammar = random_grammar(seed)
            with self.subTest(grammar=grammar.as_course()):
                found = {}
                for method in ["slr", "lr1"]:
                    answer = self.ask(grammar.as_course(), "--method", method, "--show", "conflicts")
                    found[method] = [conflict for conflict in answer["conflicts"] if conflict["real"]]
                self.assertEqual(found["lr1"], answer["conflicts"])
                self.assertEqual(*({conflict["on"] for conflict in each} for each in found.values()))
                for conflict in found["slr"]:
                    self.check_proof(grammar, conflict)

    def check_proof(self, grammar, conflict):
        start = [*conflict["input"], conflict["on"]]
        for choice in conflict["choices"]:
            self.assertEqual([*choice["word"], "$"][: len(start)], start)
            self.check_tree(grammar.rules, choice["tree"], choice["word"])
        first, second = conflict["choices"]
        if conflict["ambiguous"]:
            self.assertEqual(first["word"], second["word"])
            if len(set(grammar.rules)) == len(grammar.rules):
                self.assertNotEqual(first["tree"], second["tree"])


class KnownAnswers(GrammarTest):
    def test_the_dangling_else_needs_a_nested_if(self):
        grammar = "%token IF THEN ELSE X\n%%\ns: X | IF X THEN s | IF X THEN s ELSE s;\n"
        (conflict,) = self.ask(grammar, "--show", "conflicts")["conflicts"]
        self.assertEqual(conflict["input"], "IF X THEN IF X THEN X".split())
        # With a shift the outer `IF` has no `ELSE`.
        self.assertEqual([len(each["tree"]["children"]) for each in conflict["choices"]], [4, 6])

    def test_a_conflict_that_more_lookahead_settles_has_two_words(self):
        grammar = "S -> A x y | B x z\nA -> a\nB -> a\n"
        (conflict,) = self.ask(grammar, "--show", "conflicts")["conflicts"]
        self.assertEqual([each["word"] for each in conflict["choices"]], [list("axy"), list("axz")])
        self.assertFalse(conflict["ambiguous"])

    def test_the_sums_have_catalans_number_of_trees(self):
        parse = self.parse(SUMS, "n" + "+n" * 100, "--method", "earley")["parse"]
        self.assertEqual(parse["trees"], math.comb(200, 100) // 101)

    def test_earley_says_where_and_what_was_expected(self):
        for padding in [0, 60]:
            parse = self.parse(NESTED, "n+" * padding + "(n+)", "--method", "earley")["parse"]
            self.assertEqual(parse["errors"], [{"position": 2 * padding + 4, "expected": ["(", "n"]}])

    def test_the_merges_that_make_a_conflict(self):
        grammar = "S -> A a | b A c | B c | b B a\nA -> d\nB -> d\n"
        merges = self.ask(grammar, "--show", "merges")["merges"]
        (merged,) = [merge for merge in merges if len(merge["lr1_states"]) == 2]
        self.assertEqual(merged["conflicts"], [{"on": on, "rules": [5, 6]} for on in "ac"])
        self.assertEqual(sorted(n for merge in merges for n in merge["lr1_states"]), [*range(13)])
        self.assertFalse([merge for merge in self.ask(SUMS, "--show", "merges")["merges"] if merge["conflicts"]])

    def test_a_real_grammar_is_searched_beyond_its_short_words(self):
        """Forty kinds of statement make too many words to list as far as these."""
        others = " | ".join(f"k{number} S e{number}" for number in range(40))
        grammar = f"S -> x | {others} | if ( c ) S | if ( c ) S else S\n"
        found = self.ask(grammar, "--show", "ambiguity")["ambiguous"]
        self.assertEqual(" ".join(found["word"]), "if ( c ) if ( c ) x else x")
        self.assertFalse(found["shortest"])
        self.write("other.txt", grammar.strip() + " | for ( x ; c ; x ) do S done\n")
        answer = self.ask(grammar, "--equiv", "other.txt")
        self.assertEqual(" ".join(answer["difference"]), "for ( x ; c ; x ) do x done")

    def test_a_terminal_is_compared_by_its_alias(self):
        self.write("other.y", '%token PLUS "+" n\n%%\ne: e PLUS n | n;\n')
        answer = self.ask(SUMS, "--equiv", "other.y")
        self.assertEqual((answer["difference"], answer["compared_length"]), (None, 30))

    def test_each_format_shows_each_view(self):
        self.write("g.txt", NESTED)
        views = [f"--show={view}" for view in ["examples", "ambiguity", "procedures", "merges", "pda"]]
        for form, mark in [("text", "======"), ("markdown", "| "), ("latex", "\\begin{tikzpicture}")]:
            result = self.mlc("grammar", "g.txt", *views, "--equiv=g.txt", "--first=R", "--parse=n", "--format", form)
            self.assertEqual((result.status, result.err), (0, ""))
            self.assertIn(mark, result.out)
        drawn = self.mlc("grammar", "-", "--show=ambiguity", "--show=pda", "--format=dot", stdin=SUMS)
        self.assertEqual(drawn.out.count("digraph"), 3)

    def test_latex_draws_the_automata(self):
        options = ["--show=states", "--show=pda", "--format=latex"]
        result = self.mlc("grammar", "-", *options, stdin=SUMS)
        self.assertEqual(result.out.count("\\begin{tikzpicture}"), 2)

    def test_wrong_usage(self):
        for options in [
            "--method earley",
            "--method backtrack --show table",
            "--parse n --input x",
            "--evaluate --transform unit --parse n",
            "--max-length 501 --show examples",
            "--show examples --format dot",
        ]:
            self.assertEqual(self.mlc("grammar", "-", *options.split(), stdin=SUMS).status, 2, options)


class Limits(GrammarTest):
    def text(self, grammar, *options):
        return " ".join(self.mlc("grammar", "-", *options, stdin=grammar).out.split())

    def test_each_search_names_its_bound(self):
        palindromes = "S -> a S a | b S b | c S c | ε\n"
        self.assertIn("at most 6 tokens", self.text(palindromes, "--show=ambiguity", "--max-length=6"))
        self.assertIn("limit of 300000 words", self.text(palindromes, "--show=ambiguity"))
        self.assertIn("stops at 20 words", self.text(palindromes, "--show=examples"))
        self.assertIn("stops at 1000 words", self.text(palindromes, "--show=examples", "--max-length=40"))
        self.assertIn("has no other word", self.text("S -> a | b S0\nS0 -> c | S0\n", "--show=examples"))
        self.assertIn("at most 500 tokens", self.text("S -> " + "a " * 501 + "\n", "--show=examples"))

    def test_a_huge_count_and_a_huge_tree(self):
        doubling = "".join(f"A{n} -> A{n + 1} A{n + 1}\n" for n in range(21)) + "A21 -> ε | B\nB -> ε\n"
        text = self.text(doubling, "--method=earley", "--parse=ε")
        self.assertIn("more than 900 digits", text)
        self.assertIn("more than 1000000 rules is not shown", text)

    def test_earley_stops(self):
        text = self.text("S -> S S | a\n", "--method=earley", "--parse", "a" * 400)
        self.assertIn("limit of 4000000 steps", text)

    def test_backtracking_sees_left_recursion(self):
        self.assertIn("left recursion", self.text(SUMS, "--method=backtrack", "--parse=n+n"))
        self.assertIn("is accepted", self.text("E -> n | E + n\n", "--method=backtrack", "--parse=n+n+n"))

    def test_the_trees_of_ten_conflicts(self):
        grammar = "E -> n | " + " | ".join(f"E {sign} E" for sign in "+-*/") + "\n"
        self.assertEqual(self.text(grammar, "--show=conflicts").count("has two trees"), 10)


@needs("gcc")
class GeneratedParsers(GrammarTest):
    def compile(self, grammar):
        result = self.mlc("grammar", "-", "--generate", "c", "-o", "parser.c", stdin=grammar)
        self.assertEqual((result.status, result.err), (0, ""))
        flags = ["-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror"]
        built = run(["gcc", *flags, "parser.c", "-o", "parser"], cwd=self.folder)
        self.assertEqual(built.status, 0, built.err)

    def check(self, grammar, word):
        parse = self.parse(grammar, word, "--method", "earley")["parse"]
        result = run([self.folder / "parser"], stdin=" ".join(word) + "\n")
        expected = (0, indented(parse["tree"])) if parse["accepted"] else (1, "")
        self.assertEqual((result.status, result.out), expected, (grammar, word))

    def test_random_ll1_grammars(self):
        grammars = (random_grammar(seed) for seed in range(len(SEEDS), 2 * len(SEEDS)))
        for grammar in grammars:
            text = grammar.as_course()
            if len(grammar.rules) > 2 and not self.ask(text, "--method", "ll1")["ll1"]["conflicts"]:
                self.compile(text)
                for word in some_inputs(grammar, 0):
                    self.check(text, word)

    def test_names_that_c_would_misread(self):
        grammar = """main -> int E' | '*/' E_prime ??/ \\ | ε\nE' -> %s '"' main\nE_prime -> é | è END\n"""
        self.compile(grammar)
        for word in [[], ["int", "%s", '"'], ["*/", "è", "END", "??/", "\\"], ["int"], ["*/", "é"]]:
            self.check(grammar, word)
        self.assertEqual(run([self.folder / "parser"], stdin="x" * 1000).status, 1)
        deep = run([self.folder / "parser"], stdin='int %s " ' * 10000)
        self.assertEqual((deep.status, re.sub(".*: ", "", deep.err)), (1, "the tree is too deep\n"))

    def test_it_needs_ll1(self):
        result = self.mlc("grammar", "-", "--generate", "c", stdin=SUMS)
        self.assertEqual((result.status, result.out), (1, ""))
        self.assertIn("`E` has several rules for `n`", result.err)

    def test_json_has_the_same_program(self):
        text = self.mlc("grammar", "-", "--generate", "c", stdin=NESTED).out
        answer = self.mlc("grammar", "-", "--generate", "c", "--format", "json", stdin=NESTED).out
        self.assertEqual(json.loads(answer)["program"], text)

"""`mlc grammar` against bison, and against the definitions, on random and on real grammars.

GRAMMAR_SEEDS=N tries more random grammars than usual.
"""

import json
import os
import random
from pathlib import Path
from typing import Any

from grammars import (
    Grammar,
    GrammarTest,
    Symbols,
    bison_figures,
    leaves,
    query_language,
    random_grammar,
    rules_of,
    words,
)
from support import ROOT, SANITIZED, needs, run

SEEDS = range(int(os.environ.get("GRAMMAR_SEEDS", 12 if SANITIZED else 60)))
BISON_EXAMPLES = Path("/usr/share/doc/bison/examples")


@needs("bison")
class AgainstBison(GrammarTest):
    def check_file(self, path: Path, *methods: str) -> None:
        for method in methods:
            result = self.mlc("grammar", path, "--method", method, "--format", "json")
            self.assertEqual((result.status, result.err), (0, ""), path)
            expected = bison_figures(
                path, self.folder, "lalr" if method == "lalr" else "canonical-lr"
            )
            self.assertEqual(json.loads(result.out)[method], expected, (path, method))

    def test_random_grammars(self) -> None:
        for seed in SEEDS:
            grammar = random_grammar(seed, with_precedence=seed % 2 == 1)
            with self.subTest(grammar=grammar.as_course()):
                path = self.folder / self.write("random.y", grammar.as_yacc())
                answer = self.ask(grammar.as_course())
                self.assertEqual(answer["lalr"], bison_figures(path, self.folder))
                # With useless rules, bison 3.8's canonical LR(1) goes wrong: it finds no
                # reduce/reduce conflict in `S: C c b; A: B S B; B: %empty; C: %empty | B`.
                self.write("random.y", grammar.useful_part().as_yacc())
                self.assertEqual(answer["lr1"], bison_figures(path, self.folder, "canonical-lr"))

    def test_the_grammars_of_this_compiler(self) -> None:
        for name, folder in [("minilangage", "minilang"), ("ctigre", "ctigre"), ("tiger", "tiger")]:
            path = ROOT / "compiler" / folder / "parser.y"
            self.check_file(path, "lalr", "lr1")
            self.assertEqual(self.mlc("grammar", "--builtin", name), self.mlc("grammar", path))

    @needs(BISON_EXAMPLES)
    def test_bisons_examples(self) -> None:
        paths = sorted(BISON_EXAMPLES.rglob("*.y*"))
        self.assertTrue(paths)
        for path in paths:
            self.check_file(path, "lalr", "lr1")

    def test_the_whole_syntax_of_bison(self) -> None:
        path = self.folder / self.write(
            "whole.y",
            r"""%{ char *s = "%} %%"; /* %} */ %}
            %code requires { struct s { char c; }; }
            %union { int n; }
            %left "+" '-'
            %token <n> NUMBER 300 "number" PLUS "+" <struct s->t<u>> NAME _("name")
            %token END 0 "end of file"
            %precedence NEGATED
            %start program
            %type <n> sum
            %%
            // Not the first rule, no semicolon, named references.
            sum[result]: sum[left] PLUS sum { $result = $left + '}'; /* } */ }
               | sum '\x2d' sum | '-' sum %prec NEGATED | "number" | '\'' | 'A' '\101'
            program: %empty | program { "{"; } line ;;
               | program '{' <n>{ $$ = 1; } { } NAME '}' { }
            %token LATE;
            line: sum '\n' | error '\n' | LATE END
            %%
            } int n = 1;
            """,
        )
        self.check_file(path, "lalr", "lr1")

    def test_states_that_precedence_cuts_off(self) -> None:
        rules = "%left a\n%%\ns: t a | a a a;\nt: %empty %prec a;\n"
        for setting in ["", "%define lr.keep-unreachable-state\n", "%no-default-prec\n"]:
            self.check_file(self.folder / self.write("cut.y", setting + rules), "lalr")
        for value in ["false", "{false}", '"false"', "true", "{true}"]:
            setting = f"%define lr.keep-unreachable-state {value}\n"
            self.check_file(self.folder / self.write("cut.y", setting + rules), "lalr")

    def test_the_corners_of_code_and_characters(self) -> None:
        for rules in [
            "s: a { // } \\\n } \\ \n }\n } | b",
            "s: a { /\\\n* } *\\\n/ } b | b",
            "s: a { if (1) <% ; } } b | b { { %> } a",
            "s: a { x <<% y } b | b { <%> } } a",
            r"s: '\u0041' | '\U00000041' a | 'A' | '\n' | '\12'",
        ]:
            self.check_file(self.folder / self.write("c.y", f"%token a b\n%%\n{rules};\n"), "lalr")

    def test_a_nonterminal_without_a_rule_is_useless(self) -> None:
        path = self.folder / self.write("n.y", "%nterm x y\n%token a\n%%\ns: a | x a | a t; t: x | a;\n")
        self.check_file(path, "lalr")
        problems = json.loads(self.mlc("grammar", path, "--show", "problems", "--format", "json").out)
        self.assertEqual(problems["unproductive"], ["x"])
        for transform in ["useless", "left-factor", "left-recursion"]:
            written = self.mlc("grammar", path, "--transform", transform).out
            self.assertEqual(self.ask(written)["first"]["s"], ["a"], written)

    def test_what_bison_refuses_is_reported(self) -> None:
        for text, severity in [
            ("%%\ns: %empty a;", "error"),
            ("%%\ns: { } %empty { };", "error"),
            ("%nterm a\n%%\ns: a;", "error"),
            ("%define lr.keep-unreachable-state maybe\n%%\ns: a;", "error"),
            ("%%\ns: %empty %empty;", "warning"),
            ("%%\ns: a %prec a %prec a;", "warning"),
            *((f"%%\ns: '{text}';", "warning") for text in ["ab", r"\0", r"\q", r"\400", r"\u41"]),
        ]:
            with self.subTest(text):
                name = self.write("bad.y", f"%token a\n{text}\n")
                self.assertEqual(run(["bison", name], cwd=self.folder).status, 1)
                result = self.mlc("grammar", name)
                self.assertIn(f": {severity}: ", result.err)
                self.assertEqual(result.status, severity == "error")

    def test_an_ignored_lr_type_gets_a_warning(self) -> None:
        for value, count in [("ielr", 1), ("canonical-lr", 1), ("{ielr}", 1), ("lalr", 0)]:
            name = self.write("t.y", f"%define lr.type {value}\n%%\ns: 'a';\n")
            result = self.mlc("grammar", name)
            self.assertEqual((result.status, result.err.count("lr.type` is ignored")), (0, count))

    def test_a_grammar_with_hundreds_of_terminals(self) -> None:
        self.check_file(self.folder / self.write("query.y", query_language(5).as_yacc()), "lalr")


class TheAtSign(GrammarTest):
    def test_it_gets_a_warning_where_a_terminal_may_be_meant(self) -> None:
        for grammar, count in [
            ("E -> E @ E | n", 1),
            ("E -> E op E | n\nop -> + | @", 1),
            ("E -> E B E | n\nB -> * | / | @", 1),
            ("S -> a T | ε\nT -> b | @", 1),
            ("N -> sign n\nsign -> + | - | @", 0),
            ("S -> a S | @", 0),
            ("S -> a '@' S | ε", 0),
        ]:
            result = self.mlc("grammar", "-", stdin=grammar)
            self.assertEqual(result.err.count("write `'@'` for a terminal"), count, grammar)


class AgainstTheDefinitions(GrammarTest):
    def test_the_rounds_find_the_sets(self) -> None:
        """The two are computed apart: by relations, and by going through the rules."""
        for seed in SEEDS:
            answer = self.ask(random_grammar(seed).as_course(), "--show", "sets")
            rounds = answer["rounds"]
            self.assertEqual(
                sorted(row["symbol"] for row in rounds["nullable"]), answer["nullable"]
            )
            for kind in ["first", "follow"]:
                for symbol, members in answer[kind].items():
                    gains = [
                        t for row in rounds[kind] if row["symbol"] == symbol for t in row["gains"]
                    ]
                    self.assertEqual(sorted(gains), members, seed)

    def test_lalr_is_lr1_with_equal_kernels_merged(self) -> None:
        def merged(states: Any) -> Any:
            lookaheads: dict[Any, set[str]] = {}
            for state in states:
                core = frozenset((item["rule"], item["dot"]) for item in state["items"])
                for item in state["items"]:
                    key = (core, item["rule"], item["dot"])
                    lookaheads.setdefault(key, set()).update(item["lookaheads"])
            return lookaheads

        for seed in SEEDS:
            text = random_grammar(seed).as_course()
            lalr, lr1 = (self.ask(text, "--show=states", f"--method={m}") for m in ["lalr", "lr1"])
            self.assertEqual(merged(lalr["states"]), merged(lr1["states"]), seed)

    def test_a_transformed_grammar_derives_the_same_words(self) -> None:
        for seed in SEEDS:
            grammar = random_grammar(seed)
            expected = words(grammar.rules, "S", 4)
            for how in ["left-recursion", "left-factor", "useless"]:
                with self.subTest(how=how, grammar=grammar.as_course()):
                    written = self.mlc(
                        "grammar", "-", "--transform", how, stdin=grammar.as_course()
                    )
                    answer = self.ask(written.out, "--show", "problems")
                    rules = rules_of(answer)
                    self.assertEqual(words(rules, rules[0][0], 4), expected)
                    if how == "left-recursion":
                        self.assertEqual(answer["left_recursive"], [])
                    elif how == "useless":
                        self.assertEqual(answer["unproductive"] + answer["unreachable"], [])
                    else:
                        beginnings = [(left, right[:1]) for left, right in rules]
                        self.assertEqual(len(set(beginnings)), len(beginnings))

    def check_parse(self, grammar: Grammar, method: str, word: Symbols, is_exact: bool) -> None:
        options = ["--method", method, "--show", "rules", "--parse", " ".join(word)]
        answer = self.ask(grammar.as_course(), *options)
        parse, rules = answer["parse"], rules_of(answer)
        if is_exact:
            self.assertEqual(parse["accepted"], word in words(grammar.rules, "S", len(word)))
            self.assertTrue("tree" in parse or method == "ll1")  # a repair always arrives
        if "tree" not in parse:
            return
        repaired = list(word)
        for error in reversed(parse["errors"]):
            start = error["position"] - 1
            repaired[start : start + len(error["deleted"])] = error["inserted"]
        self.assertEqual(leaves(parse["tree"]), tuple(repaired))
        form = ["S"]
        for left, right in (rules[number] for number in parse["derivation"]):
            places = [place for place, symbol in enumerate(form) if symbol.isupper()]
            place = places[0 if method == "ll1" else -1]
            self.assertEqual(form[place], left)
            form[place : place + 1] = right
        self.assertEqual(form, repaired)

    def test_parses_and_repairs(self) -> None:
        for seed in SEEDS:
            grammar, chance = random_grammar(seed), random.Random(seed)
            summary, terminals = self.ask(grammar.as_course()), grammar.terminals()
            for method in ["ll1", chance.choice(["lr0", "slr", "lalr", "lr1"])]:
                conflicts = sum(count for key, count in summary[method].items() if key != "states")
                good = chance.choice(sorted(words(grammar.rules, "S", 4)))
                wild = tuple(chance.choices(terminals, k=4)) if terminals else ()
                for word in [good, wild]:
                    with self.subTest(method=method, word=word, grammar=grammar.as_course()):
                        self.check_parse(grammar, method, word, conflicts == 0)

    @staticmethod
    def reaches(answer: Any, conflict: Any, word: list[str]) -> bool:
        """Runs the table, taking every choice, with a bound on the stack's growth."""
        rules, table, word = rules_of(answer), answer["table"], [*word, conflict["on"]]
        pending: list[tuple[tuple[int, ...], int]] = [((0,), 0)]
        seen = set(pending)
        for stack, position in pending:
            if stack[-1] == conflict["state"] and position == len(word) - 1:
                return True
            for action in table[stack[-1]]["action"].get(word[position], []):
                if action[0] == "r":
                    left, right = rules[int(action[1:])]
                    below = stack[: len(stack) - len(right)]
                    following = (below + (table[below[-1]]["goto"][left],), position)
                elif action[0] == "s" and position < len(word) - 1:
                    following = (stack + (int(action[1:]),), position + 1)
                else:
                    continue
                if following not in seen and len(following[0]) < len(word) + 9:
                    seen.add(following)
                    pending.append(following)
        return False

    def test_the_example_of_a_conflict_reaches_it(self) -> None:
        for seed in SEEDS:
            text = random_grammar(seed).as_course()
            answer = self.ask(text, "--show", "conflicts", "--show", "table")
            for conflict in answer["conflicts"][:8]:
                with self.subTest(grammar=text, conflict=conflict):
                    self.assertTrue(self.reaches(answer, conflict, conflict["input"]))

    def test_compaction_keeps_every_action(self) -> None:
        for seed in SEEDS:
            answer = self.ask(random_grammar(seed).as_course(), "--show=compaction", "--show=table")
            table, compaction = answer["table"], answer["compaction"]
            merged: dict[int, dict[str, str]] = {row["states"][0]: {} for row in compaction["rows"]}
            for row in compaction["terminal_rows"] + compaction["nonterminal_rows"]:
                for state in row["states"]:
                    merged[state] |= row["cells"]
            for state, cells in merged.items():
                expected = {
                    symbol: actions[0] for symbol, actions in table[state]["action"].items()
                }
                expected |= {
                    symbol: f"s{target}" for symbol, target in table[state]["goto"].items()
                }
                for symbol, action in expected.items():
                    if action[0] == "s" and int(action[1:]) not in merged:
                        (only,) = {
                            a for cell in table[int(action[1:])]["action"].values() for a in cell
                        }
                        action = "s" + only
                    self.assertEqual(cells[symbol], action, seed)

"""Grammars for the tests and the benchmark of `mlc grammar`, and the judges of its answers: bison,
and a plain enumeration of the words that a grammar derives, and of their trees."""

import json
import math
import random
import re
import shutil
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from support import FolderTest, run

Symbols = tuple[str, ...]
Rule = tuple[str, Symbols]


@dataclass
class Grammar:
    """The first rule's left side is the start. Terminals are the symbols without a rule."""

    rules: list[Rule]
    levels: list[str] = field(default_factory=list)  # lines such as "%left a b"
    precedence_of: dict[int, str] = field(default_factory=dict)  # by the index of a rule

    def terminals(self) -> list[str]:
        lefts = {left for left, _ in self.rules}
        return sorted({symbol for _, right in self.rules for symbol in right} - lefts)

    def useful_part(self) -> "Grammar":
        productive, reached = set(self.terminals()), {self.rules[0][0]}
        for _ in self.rules:
            productive |= {left for left, right in self.rules if productive >= set(right)}
        rules = [(n, rule) for n, rule in enumerate(self.rules) if productive >= set(rule[1])]
        for _ in rules:
            reached |= {symbol for _, (left, right) in rules if left in reached for symbol in right}
        rules = [(number, rule) for number, rule in rules if rule[0] in reached]
        marked = {new: self.precedence_of.get(old) for new, (old, _) in enumerate(rules)}
        return Grammar(
            [rule for _, rule in rules], self.levels, {n: p for n, p in marked.items() if p}
        )

    def alternatives(self) -> Iterable[tuple[str, str]]:
        for index, (left, right) in enumerate(self.rules):
            marker = f" %prec {self.precedence_of[index]}" if index in self.precedence_of else ""
            yield left, (" ".join(right) or "%empty") + marker

    def as_course(self) -> str:
        lines = self.levels + [f"{left} -> {right}" for left, right in self.alternatives()]
        return "\n".join(lines) + "\n"

    def as_yacc(self) -> str:
        rules = [f"{left}: {right};" for left, right in self.alternatives()]
        tokens = " ".join(["%token UNUSED", *self.terminals()])
        return "\n".join([tokens, *self.levels, "%%", *rules]) + "\n"


def random_grammar(seed: int, with_precedence: bool = False) -> Grammar:
    """Small and wild: with ε-rules, cycles, ambiguity and useless symbols. S derives some word."""
    chance = random.Random(seed)
    nonterminals = "SABCD"[: chance.randint(1, 5)]
    terminals = "abcd"[: chance.randint(2, 4)]
    symbols = nonterminals + terminals * chance.randint(1, 2)
    while True:
        grammar = Grammar(
            [
                (left, tuple(chance.choices(symbols, k=chance.choice([0, 1, 1, 2, 2, 3, 3, 4]))))
                for left in nonterminals
                for _ in range(chance.randint(1, 3))
            ]
        )
        if words(grammar.rules, "S", 4):
            break
    if with_precedence:
        ranked = chance.sample(terminals + "z", chance.randint(2, len(terminals) + 1))
        kinds = ["%left", "%right", "%nonassoc", "%precedence"]
        for terminal in ranked:
            if grammar.levels and chance.random() < 0.3:
                grammar.levels[-1] += f" {terminal}"
            else:
                grammar.levels.append(f"{chance.choice(kinds)} {terminal}")
        for index in range(len(grammar.rules)):
            if chance.random() < 0.25:
                grammar.precedence_of[index] = chance.choice(ranked)
    return grammar


def words(rules: list[Rule], start: str, longest: int) -> set[Symbols]:
    """All that `start` derives, up to a length."""
    derived: dict[str, set[Symbols]] = {left: set() for left, _ in rules}
    known = -1
    while known != (known := sum(map(len, derived.values()))):
        for left, right in rules:
            found: set[Symbols] = {()}
            for symbol in right:
                ends = derived.get(symbol, {(symbol,)})
                found = {a + b for a in found for b in ends if len(a) + len(b) <= longest}
            derived[left] |= found
    return derived[start]


def tree_count(rules: list[Rule], start: str, word: Symbols) -> float:
    """By the definition, over every way to cut the word. A part that needs itself has no end."""
    lefts, spans = {left for left, _ in rules}, range(len(word) + 1)
    derives: set[tuple[str, int, int]] = {(s, i, i + 1) for i, s in enumerate(word)}

    def cuts(right: Symbols, first: int, end: int) -> list[list[tuple[str, int, int]]]:
        if not right:
            return [[]] if first == end else []
        heads = [(right[0], first, middle) for middle in range(first, end + 1)]
        return [[h, *rest] for h in heads if h in derives for rest in cuts(right[1:], h[2], end)]

    known = -1
    while known != (known := len(derives)):
        derives |= {(a, i, j) for a, right in rules for i in spans for j in spans if cuts(right, i, j)}
    counts: dict[tuple[str, int, int], float] = {}

    def count(part: tuple[str, int, int]) -> float:
        if part[0] in lefts and part not in counts:
            counts[part] = math.inf
            ways = [cut for left, right in rules if left == part[0] for cut in cuts(right, *part[1:])]
            products = [math.prod(map(count, cut)) for cut in ways]
            counts[part] = sum(products)
        return counts.get(part, 1)

    return count((start, 0, len(word)))


def rules_of(answer: Any) -> list[Rule]:
    return [(rule["left"], tuple(rule["right"])) for rule in answer["rules"]]


def leaves(tree: Any) -> Symbols:
    if not tree["children"]:
        return () if tree["label"] == "ε" else (tree["label"],)
    return tuple(leaf for child in tree["children"] for leaf in leaves(child))


class GrammarTest(FolderTest):
    def ask(self, grammar: str, *options: str) -> Any:
        result = self.mlc("grammar", "-", "--format", "json", *options, stdin=grammar)
        self.assertIn(result.status, (0, 1) if "--parse" in options else (0,), result.err)
        return json.loads(result.out)

    def parse(self, grammar: str, word: Iterable[str], *options: str) -> Any:
        return self.ask(grammar, "--parse", " ".join(word), *options)


def bison_figures(path: Path, folder: Path, kind: str = "lalr") -> dict[str, int]:
    """States and conflicts, as `mlc grammar` has them: less the state after the end marker."""
    report = folder / "bison.report"
    report.unlink(missing_ok=True)
    # The report comes before the parser, whose making takes most of the time: `true` skips it.
    flags = [f"--force-define=lr.type={kind}", "--report=state", f"--report-file={report}"]
    result = run(["bison", *flags, path], cwd=folder, env={"M4": shutil.which("true") or "true"})
    assert report.exists(), result.err
    text = report.read_text(errors="replace")
    summary = "\n".join(re.findall(r"^State \d+ conflicts:.*", text, re.M))
    return {
        "states": len(re.findall(r"^State \d+$", text, re.M)) - 1,
        "shift_reduce": sum(map(int, re.findall(r"(\d+) shift/reduce", summary))),
        "reduce_reduce": sum(map(int, re.findall(r"(\d+) reduce/reduce", summary))),
    }


def query_language(statement_count: int = 195) -> Grammar:
    """A grammar shaped like SQL's: hundreds of keywords that may also be names, one large grammar of
    expressions, and many statements made of optional clauses."""
    chance = random.Random(1)
    soft = [f"SOFT{number}" for number in range(400)]
    hard = [f"HARD{number}" for number in range(80)]
    operators = [f"OP{number}" for number in range(24)]
    rules: list[Rule] = []

    def add(left: str, *alternatives: str) -> None:
        rules.extend((left, tuple(alternative.split())) for alternative in alternatives)

    add("script", "statement", "script SEMICOLON statement")
    add("name", "IDENTIFIER", "keyword")
    add("keyword", *soft)
    add("path", "name", "path DOT name")
    add("list", "expression", "list COMMA expression")
    add("expression", "path", "NUMBER", "OPEN expression CLOSE", "path OPEN list CLOSE")
    add("expression", *(f"expression {operator} expression" for operator in operators))
    add("expression", *(f"{word} OPEN list CLOSE" for word in soft[:40]))
    operands = ["name", "name", "path", "NUMBER", "NUMBER", "NUMBER", "OPEN list CLOSE"]
    for number in range(statement_count):
        add("statement", f"statement{number}")
        for form in range(2):
            verb = f"{hard[number % 20]} {soft[number // 20 * 2 + form]}"
            add(f"statement{number}", f"{verb} path options{number}")
        add(f"options{number}", "", f"options{number} option{number}")
        for word in chance.sample(hard[20:], 8):
            middle = " ".join(chance.sample(soft, chance.choice([0, 0, 1])))
            add(f"option{number}", f"{word} {middle} {chance.choice(operands)}")
    levels = [f"%left {' '.join(operators[first:first + 3])}" for first in range(0, 24, 3)]
    return Grammar(rules, levels)

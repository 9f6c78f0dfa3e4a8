"""Grammars and automata

Milliseconds of CPU time, best of three. The grammar is generated in the shape and size of
PostgreSQL's; `mlc grammar --method lalr` and `bison`, which also writes a parser, must find the
same states and conflicts. The expression is `(a|b)*a` and n times `(a|b)`, whose minimal automaton
has 2 to the power n+1 states; a chain of one letter is the worst case of minimising round by round.
Earley's parser also counts the trees; on an LR grammar its time for a token must not grow.
"""

import json
import math

from harness import MLC, WORK, BenchError, Command, Table, Word, best_times, milliseconds, run

from grammars import bison_figures, query_language  # on the path that harness sets


def grammar_rows() -> list[list[str]]:
    grammar, path = query_language(), WORK / "query.y"
    path.write_text(grammar.as_yacc())
    ours: list[Word] = [MLC, "grammar", path, "--method", "lalr"]
    figures = json.loads(run([*ours, "--format", "json"]).out)["lalr"]
    if figures != bison_figures(path, WORK):
        raise BenchError(f"bison disagrees with {figures}")
    bison, lalr, summary = best_times(
        [
            Command(["bison", "-Wnone", "-o", WORK / "query.c", path]),
            Command(ours),
            Command(ours[:3]),
        ]
    )
    size, states = f"{len(grammar.rules):,} rules", f"{figures['states']:,}"
    return [
        [f"`bison`, {size}", states, milliseconds(bison), ""],
        [
            f"`mlc grammar`, LALR, {size}",
            states,
            milliseconds(lalr),
            f"{bison / lalr:.0f} times bison's speed",
        ],
        ["`mlc grammar`, all five methods, LR(1) up to its limit", "", milliseconds(summary), ""],
    ]


def earley_row(title: str, grammar: str, tokens: list[str], trees: int) -> list[str]:
    (WORK / "earley.txt").write_text(grammar)
    (WORK / "earley.in").write_text(" ".join(tokens))
    command: list[Word] = [MLC, "grammar", WORK / "earley.txt", "--method", "earley"]
    command += ["--input", WORK / "earley.in", "--format", "json"]
    if f'"trees": {trees},' not in str(run(command).out[:2000]):
        raise BenchError(f"Earley miscounts the trees of {title}")
    (time,) = best_times([Command(command)])
    rate = f"{time / len(tokens) * 1e6:.1f} µs a token"
    return [f"Earley, {title}, {len(tokens):,} tokens", "", milliseconds(time), rate]


def earley_rows() -> list[list[str]]:
    catalan = math.comb(200, 100) // 101
    rows = [earley_row("`E → E + E`", "E -> E + E | n\n", ["n", *["+", "n"] * 100], catalan)]
    for title, rule in [("left recursion", "E + n"), ("right recursion", "n + E")]:
        for count in [10_000, 100_000]:
            rows.append(earley_row(title, f"E -> {rule} | n\n", ["n", *["+", "n"] * count], 1))
    return rows


def regex_row(title: str, expression: str, states: int) -> list[str]:
    ending = f'"min": {{"states": {states}}}}}\n'.encode()
    (time,) = best_times([Command([MLC, "regex", expression, "--format", "json"], None, ending)])
    return [title, f"{states:,}", milliseconds(time), f"{time / states * 1e6:.1f} µs a state"]


def measure() -> Table:
    rows = grammar_rows() + earley_rows()
    for n in [11, 13, 15]:
        rows.append(regex_row(f"`mlc regex`, n = {n}", "(a|b)*a" + "(a|b)" * n, 2 ** (n + 1)))
    for states in [16384, 65536]:
        rows.append(regex_row("`mlc regex`, a chain", "a" * (states - 1), states))
    return Table(["task", "states", "time", "rate"], rows)

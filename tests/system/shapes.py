"""Programs that would take quadratic time in a careless compiler. Each grows with its `count`.

They are compiled by test_shapes.py, and timed by the scaling table of `make bench`.
"""

from collections.abc import Callable
from dataclasses import dataclass

Generator = Callable[[int], str]

IN_LOOP, IN_BLOCK = "POUR n DE 1 A x FAIRE {\n...\n}", "{\n...\n}"
COMMA, SEMICOLON, NEXT = ",\n", ";\n", "\nand "


@dataclass(frozen=True)
class Shape:
    name: str
    suffix: str
    generate: Generator


def input_for(count: int) -> str:
    """With this, every shape of that size ends."""
    return "2\n" * (count + 3) + "0\n" * 2


def each(count: int, pattern: str, separator: str = "\n") -> str:
    """The pattern for each `i`. `j` is the next number, `k` a scattered one, `m` its mirror."""
    return separator.join(
        pattern.format(i=i, j=(i + 1) % count, k=(i * 7919 + 3) % count, m=count - 1 - i)
        for i in range(count)
    )


def on_variables(statement: str, around: str = IN_LOOP) -> Generator:
    """MiniLangage: variables that are read, changed by one statement each, then printed."""
    return lambda count: (
        f"VAR x, n, t[99], {each(count, 'v{i}', ', ')};\n"
        "FONCTION f(a) { SI a < 0 ALORS RETOURNER f(a + 2) * f(a + 1); RETOURNER a };\n"
        f"LIRE x;\n{each(count, 'LIRE v{i};')}\n"
        f"{around.replace('...', each(count, statement))};\n{each(count, 'ECRIRE v{i};')}\n"
    )


def on_heap(start: str, statement: str, last: str) -> Generator:
    """The same in CTigre, where the variables are pointers that the collector must find."""
    return lambda count: (
        "type row = array of int and cell = { item : int, next : cell } in\n"
        f"var x := readint() and {each(count, 'v{i} := ' + start, NEXT)} in\n"
        f"for n = 1 to x do\n{each(count, statement + ';')}\nx := x + 1 done;\n"
        f"{each(count, f'printint({last});')}\nprintint(x)\n"
    )


def early_returns(count: int) -> str:
    body = each(count, "SI x = v{k} ALORS RETOURNER v{i}; v{i} := v{j} + x + 1;")
    return (
        f"VAR y;\nFONCTION p(x) {{ VAR {each(count, 'v{i}', ', ')};\n"
        f"TANTQUE x > 0 FAIRE {{\n{body}\nx := x - 1 }};\nRETOURNER v0 }};\n"
        "LIRE y; ECRIRE p(y), p(y + 1)\n"
    )


def deep_nests(count: int) -> str:
    """They cannot be deeper than the limit on nesting, so past a point there are more of them."""
    depth = min(count // 10, 400)
    nest = each(depth, "POUR v{i} DE 2 A x FAIRE {{ s := s + t[v{i}] + 1;") + "}" * depth + ";\n"
    return (
        f"VAR x, s, t[99], {each(depth, 'v{i}', ', ')};\n"
        f"LIRE x;\n{nest * (count // depth)}ECRIRE s\n"
    )


def wide_nest(count: int) -> str:
    """All the statements are in the innermost loop, and each may leave all the loops."""
    depth = min(count // 10, 900)
    body = each(count, "SI s = -{j} ALORS RETOURNER {k}; s := s + x;")
    return (
        f"VAR y;\nFONCTION p(x) {{ VAR s; s := 1;\n{each(depth, 'REPETER')}\n{body}\n"
        f"{each(depth, 's := s + 1 JUSQUA s > {i};')}\nRETOURNER s }};\nLIRE y; ECRIRE p(y), p(y + 1)\n"
    )


def chain_of_calls(count: int) -> str:
    routines = "".join(
        f"FONCTION f{i + 1}(a) {{ g{i} := g{i} + a; RETOURNER f{i}(a + g{i}) + 1 }};\n"
        for i in range(count)
    )
    return (
        f"VAR x, {each(count, 'g{i}', ', ')};\nFONCTION f0(a) {{ RETOURNER a }};\n{routines}"
        f"LIRE x; ECRIRE f{count}(x)\n"
    )


def cycle_of_calls(count: int) -> str:
    routine = "f{i}(a) = if a < {i} then a else f{j}(a - 1) + f{k}(a - 2)"
    return f"function {each(count, routine, NEXT)}\nin printint(f0(readint()))\n"


def parameters(count: int) -> str:
    return (
        f"VAR x;\nPROCEDURE p({each(count, 'v{i}', COMMA)}) {{\n"
        f"ECRIRE v0; SI v0 > 0 ALORS p({each(count, 'v{j} - 2', ', ')}) }};\n"
        f"LIRE x; p({each(count, 'x + {i}', ', ')})\n"
    )


def fields(count: int) -> str:
    return (
        f"type wide = {{ {each(count, 'f{i} : int', COMMA)} }} in\n"
        f"var r := wide {{ {each(count, 'f{i} = readint()', ', ')} }} in\n"
        f"for n = 1 to r.f0 do\n{each(count, 'r.f{i} := r.f{j} + r.f{k}', SEMICOLON)} done;\n"
        "printint(r.f1)\n"
    )


MINILANGAGE = {
    "copies in a loop": on_variables("v{i} := v{j};", "TANTQUE x > 0 FAIRE {\n...\nx := x - 1 }"),
    "sums in a loop": on_variables("v{i} := v{i} + v{m};"),
    "counters in a loop": on_variables("v{i} := v{i} + 1; t[v{i}] := n;"),
    "tests in a loop": on_variables("SI x > {i} ALORS v{i} := v{i} + v{k};"),
    "calls in a loop": on_variables("v{i} := f(v{k});"),
    "cases in a loop": on_variables(
        "SI x = {i} ALORS v{i} := v{k} + 1 SINON", "TANTQUE x > 0 FAIRE { LIRE x;\n... x := 0 }"
    ),
    "loops in a loop": on_variables(
        "POUR n DE 0 A v{k} FAIRE v{i} := v{i} + t[n];", "REPETER\n...\nx := x - 1 JUSQUA x = 0"
    ),
    "tests": on_variables("SI v{k} > {i} ALORS v{i} := v{j} SINON ECRIRE {i};", IN_BLOCK),
    "loops": on_variables("TANTQUE v{i} <= x FAIRE v{i} := v{i} + v{k};", IN_BLOCK),
    "a long condition": on_variables("v{i} >= v{k} ET", "TANTQUE ... x > 0 FAIRE LIRE x, v0"),
    "early returns": early_returns,
    "deep nests": deep_nests,
    "a wide nest": wide_nest,
    "a chain of calls": chain_of_calls,
    "parameters": parameters,
}
CTIGRE = {
    "a cycle of calls": cycle_of_calls,
    "fields": fields,
    "new arrays": on_heap("row [9] of 1", "v{i}[n] := v{k}[n]; v{k} := (row [9] of n)", "v{i}[1]"),
    "chosen arrays": on_heap("row [9] of 1", "if x > {i} then v{i} := v{j}; v{i}[1] := x", "v{i}[1]"),
    "lists": on_heap(
        "cell {{ item = {i}, next = nil }}",
        "v{i} := cell {{ item = v{j}.item, next = v{k} }}",
        "v{i}.item",
    ),
}
SHAPES = [
    *(Shape(name, ".ml", generate) for name, generate in MINILANGAGE.items()),
    *(Shape(name, ".tg", generate) for name, generate in CTIGRE.items()),
]

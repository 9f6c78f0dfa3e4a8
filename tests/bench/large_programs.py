"""Large sources for timing the compiler, made of the benchmarks so that they look like real code."""

import re
from itertools import cycle, islice

from twins import FOLDER, Benchmark, benchmarks

C_WORDS = set("do else enum for if int break const return static struct typedef void while".split())


def parts(count: int) -> list[tuple[int, Benchmark]]:
    in_minilangage = [benchmark for benchmark in benchmarks() if benchmark.file(".ml").exists()]
    return list(enumerate(islice(cycle(in_minilangage), count)))


def many_routines(count: int) -> str:
    """Each benchmark in turn becomes a procedure, and the input picks one to call."""
    text = "VAR choix;\n"
    for index, benchmark in parts(count):
        body = benchmark.file(".ml").read_text().rstrip().removesuffix(".")
        text += f"PROCEDURE partie{index}() {{\n{body}\n}};\n"
    calls = "".join(f"SI choix = {index} ALORS partie{index}();\n" for index in range(count))
    return f"{text}LIRE choix;\n{calls}.\n"


def numbered(code: str, number: int, kept: set[str]) -> str:
    """The code with a number after each of its names, but those that are kept."""
    pieces = re.split(r"((?<![\\'\w])[A-Za-z_]\w*)", code)
    pieces[1::2] = [name if name in kept else f"{name}_{number}" for name in pieces[1::2]]
    return "".join(pieces)


def many_routines_in_c(count: int) -> str:
    """The twin of `many_routines`. Each part's names get its number, to keep them apart."""
    header = (FOLDER / "io.h").read_text().replace("#pragma once", "")
    shared = (C_WORDS | set(re.findall(r"(\w+)\(", header))) - {"program"}
    text = header
    for index, benchmark in parts(count):
        twin = benchmark.file(".c").read_text().partition('"io.h"\n')[2]
        text += numbered(twin.replace("void program", "static void program"), index, shared)
    calls = "".join(f"if (choice == {index}) program_{index}();\n" for index in range(count))
    return f"{text}void program(void) {{\nint choice = read_int();\n{calls}}}\n"


def one_routine(count: int) -> str:
    """A single body of `count` pieces, each with a loop, branches, an array and a call."""
    text = "VAR t[64], a, b, c, i;\nFONCTION f(x) { SI x < 0 ALORS ECRIRE x; RETOURNER x / 3 };\n"
    text += "LIRE a, b, c;\n"
    for index in range(count):
        text += (
            f"POUR i DE {index % 7} A c FAIRE {{\n"
            f"    t[i] := t[i] + a * {index + 2};\n"
            f"    SI t[i] > b ALORS b := b + i SINON a := a - t[{index % 64}]\n"
            f"}};\n"
            f"SI a % {index % 13 + 2} = 0 ET b > {index} ALORS c := f(c + b);\n"
        )
    return f"{text}ECRIRE a, b, c.\n"

"""Changes one token of a valid program at random, and checks what `mlc check` says of it."""

import json
import random
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from support import mlc

KINDS = ("dropped", "doubled", "replaced")
# `--emit tokens` gives a token's usual spelling. This finds how far the written one goes.
WRITTEN = re.compile(r"(?i)tant\s+que|jusqu['’]\w|\w+|==|!=|:=|<>|<=|>=|.")


@dataclass(frozen=True)
class Program:
    path: Path
    text: str
    tokens: Sequence[tuple[int, int]]  # where each keyword and sign starts and ends


@dataclass(frozen=True)
class Mutant:
    path: Path
    kind: str
    line: int
    text: str
    error_lines: Sequence[int]

    @property
    def is_found(self) -> bool:
        """Exactly one error, within a line of the change."""
        return len(self.error_lines) == 1 and abs(self.error_lines[0] - self.line) <= 1


def read_program(path: Path) -> Program:
    text = path.read_text("utf-8")
    line_starts = [0, *(end.end() for end in re.finditer("\n", text))]
    tokens = []
    for row in mlc("--emit", "tokens", path).out.splitlines():
        place, token_class, spelling = row.split(maxsplit=2)
        line, column = map(int, place.split(":"))
        written = WRITTEN.match(text, line_starts[line - 1] + column - 1)
        if written and (token_class in ("keyword", "sign") or spelling in ("DE", "A", "PAS")):
            tokens.append(written.span())
    return Program(path, text, tokens)


def broken_programs(folder: Path, suffix: str, count: int, seed: int) -> Iterator[Mutant]:
    """Mutants of a folder's programs, each token as likely as another. Valid ones are left out."""
    programs = [read_program(path) for path in sorted(folder.rglob(f"*{suffix}"))]
    places = [(program, *token) for program in programs for token in program.tokens]
    vocabulary = sorted({program.text[start:end] for program, start, end in places})
    generator = random.Random(seed)
    while count:
        program, start, end = generator.choice(places)
        kind, old = generator.choice(KINDS), program.text[start:end]
        new = {"dropped": "", "doubled": f"{old} {old}", "replaced": generator.choice(vocabulary)}
        # The neighbours must not run together into a new word or sign.
        before, after = program.text[:start], program.text[end:]
        gap = "" if before.rpartition("\n")[2].strip() == "" else " "
        text = f"{before}{gap}{new[kind]} {after}" if gap or new[kind] else before + after.lstrip(" ")
        result = mlc("check", "-w", "--diagnostics", "json", "--lang", suffix[1:], "-", stdin=text)
        if result.status not in (0, 1):
            raise AssertionError(f"status {result.status} on\n{text}")
        if result.status:
            lines = [json.loads(error).get("line", -9) for error in result.err.splitlines()]
            yield Mutant(program.path, kind, before.count("\n") + 1, text, lines)
            count -= 1

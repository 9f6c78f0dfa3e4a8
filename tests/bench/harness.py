"""What the tables of `make bench` share: how a process is timed, and how results are laid out.

A table is a module of this folder with a function `measure() -> Table`. Its docstring is the
table's title, a blank line, then its method; main.py prints both and records them in the docs.
"""

import math
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "system"))

from support import BUILD, MIPS_SIM, MLC, ROOT, TOOLS, Word, environment, run  # noqa: E402

__all__ = ["BUILD", "MIPS_SIM", "MLC", "ROOT", "TOOLS", "Word", "run"]

WORK = BUILD / "bench"


class BenchError(Exception):
    """A program failed or gave a wrong result, so its figure would mean nothing."""


@dataclass(frozen=True)
class Chart:
    """Ratios as bars, beside a line at 1. Shorter is better."""

    title: str
    labels: Sequence[str]
    series: dict[str, Sequence[float]]


@dataclass(frozen=True)
class Table:
    columns: Sequence[str]
    rows: Sequence[Sequence[str]]
    remarks: Sequence[str] = field(default_factory=list)  # paragraphs under the table
    chart: Chart | None = None
    headline: str = ""  # one sentence for the README, if it has a place for this table

    def markdown(self) -> str:
        """Aligned, so that it reads in a terminal too. Only the first column is on the left."""
        lines = [self.columns, *self.rows]
        widths = [max(3, *(len(cell) for cell in column)) for column in zip(*lines)]
        rule = ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])]
        text = ""
        for first, *others in [self.columns, rule, *self.rows]:
            cells = [first.ljust(widths[0]), *map(str.rjust, others, widths[1:])]
            text += f"| {' | '.join(cells)} |\n"
        return text + "".join(f"\n{remark}\n" for remark in self.remarks)


@dataclass(frozen=True)
class Command:
    words: Sequence[Word]
    stdin: Path | None = None
    expected: bytes | None = None  # how its output must end: SPIM prints a banner first


def cpu_seconds(command: Command) -> float:
    """User and system time of the whole process and its children, in one run."""
    with open(command.stdin or os.devnull, "rb") as stdin, tempfile.TemporaryFile() as output:
        process = subprocess.Popen(
            [str(word) for word in command.words],
            stdin=stdin,
            stdout=output,
            env=environment({"CCACHE_DISABLE": "1"}),
        )
        _, process.returncode, usage = os.wait4(process.pid, 0)
        output.seek(0)
        if process.returncode or not output.read().endswith(command.expected or b""):
            raise BenchError(f"failed, or printed a wrong result: {process.args!r}")
    return float(usage.ru_utime + usage.ru_stime)


def best_times(commands: Sequence[Command], rounds: int = 3) -> list[float]:
    """Each command's least time. They take turns, so that a slow spell falls on all alike."""
    times = [[cpu_seconds(command) for command in commands] for _ in range(rounds)]
    return [min(column) for column in zip(*times)]


def succeed(words: Sequence[Word]) -> str:
    """Runs a step that is not timed, and gives its standard error."""
    result = run(words, timeout=600)
    if result.status:
        raise BenchError(f"{' '.join(map(str, words))}\n{result.err}")
    return result.err


def peak_mebibytes(words: Sequence[Word]) -> float:
    """Through GNU time, since a child of Python starts with Python's own peak."""
    return int(succeed(["time", "--format=%M", *words]).split()[-1]) / 1024


def geometric_mean(values: Iterable[float]) -> float:
    logarithms = [math.log(value) for value in values]
    return math.exp(sum(logarithms) / len(logarithms))


def milliseconds(seconds: float) -> str:
    return f"{seconds * 1000:,.{1 if seconds < 0.1 else 0}f}"

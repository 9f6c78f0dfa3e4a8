"""Marking a class

`mlc grade` on the dot product of `tests/grading`, with 20 cases that call the routine, a forbidden
instruction, `calls` and the conventions. Each submission gets a page of feedback. A tenth of them never
end, in three ways, and run to the limit of steps in every case. The time is by the clock, on two jobs;
the memory is the process's peak. Each mark is checked.
"""

import csv
import random
import shutil
import time
from pathlib import Path

from harness import MLC, ROOT, WORK, BenchError, Table, peak_mebibytes

SAMPLE = ROOT / "tests/grading"
ENDLESS = [
    "dot: j dot\n",
    "dot: li $t0, 0\nl: lw $t1, 0($a0)\naddu $t0, $t0, $t1\naddiu $t2, $t2, 2\nbnez $t2, l\n",
    "dot: move $s0, $a0\nl: lw $a0, 0($s0)\nli $a1, 3\njal times\nsw $v0, -4($sp)\nj l\n",
]


def write_assignment(folder: Path, steps: int) -> Path:
    choose = random.Random(1)
    cases = ""
    for length in range(1, 21):
        left, right = ([choose.randint(-99, 99) for _ in range(length)] for _ in range(2))
        product = sum(a * b for a, b in zip(left, right))
        cases += f"  - {{call: dot, args: [{left}, {right}, {length}], returns: {product}}}\n"
    rules = "{forbid: [mul, mult], cost: all}, {conventions: true, cost: 2}, {calls: times, cost: 1}"
    path = folder / "dot.yaml"
    path.write_text(f"with: times.s\nlimits: {{steps: {steps}}}\nrules: [{rules}]\ncases:\n{cases}")
    return path


def write_class(folder: Path, size: int) -> list[str]:
    """Gives the score that each submission deserves."""
    kinds = [("right.s", "20"), ("clobbers.s", "18"), ("forbidden.s", "0")]
    folder.mkdir(parents=True)
    scores = []
    for number in range(size):
        name, score = kinds[number % 3]
        text = (SAMPLE / "class" / name).read_text() if number % 10 else ENDLESS[number % 3]
        (folder / f"{number}.s").write_text(text)
        scores.append(score if number % 10 else "0")
    return scores


def row(size: int, steps: int) -> list[str]:
    folder = WORK / "marking"
    shutil.rmtree(folder, ignore_errors=True)
    scores = write_class(folder / "class", size)
    shutil.copy(SAMPLE / "times.s", folder)
    assignment, marks = write_assignment(folder, steps), folder / "marks.csv"
    start = time.monotonic()
    peak = peak_mebibytes(
        [MLC, "grade", assignment, "--class", folder / "class", "-j2", "--csv", marks, "--feedback", folder / "pages"]
    )
    seconds = time.monotonic() - start
    if [each["score"] for each in csv.DictReader(marks.read_text().splitlines())] != scores:
        raise BenchError(f"wrong marks in {marks}")
    return [f"{size:,}", f"{steps:,}", f"{seconds:.1f}", f"{peak:.0f}"]


def measure() -> Table:
    rows = [row(500, 1_000_000), row(500, 10_000_000), row(5000, 20_000)]
    return Table(["submissions", "limit of steps", "seconds", "MiB"], rows)

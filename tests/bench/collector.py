"""The garbage collector

Cycles at `-O2` with the collector, over those with `--no-gc`. The first three programs do little but
allocate, and get `--heap 2M`; with `--no-gc` they have no limit. The others are the benchmarks in
CTigre.
"""

import re
from pathlib import Path

from harness import MLC, ROOT, BenchError, Table, run


def counts_of(program: Path, *options: str) -> dict[str, int]:
    given = program.with_suffix(".in")
    result = run([MLC, "run", "--stats", *options, program], stdin=given.read_bytes() if given.exists() else b"")
    if result.out != program.with_suffix(".out").read_text():
        raise BenchError(f"{program} printed a wrong result")
    return {name: int(value) for name, value in re.findall(r"^(\S+): (\d+)$", result.err, re.M)}


def row_of(program: Path, *options: str) -> list[str]:
    collected, plain = counts_of(program, *options), counts_of(program, "--no-gc")
    return [
        f"`{program.parent.name}/{program.name}`",
        f"{collected.get('collections', 0):,}",
        f"{collected['cycles']:,}",
        f"{collected['cycles'] / plain['cycles']:.2f}",
    ]


def measure() -> Table:
    cases = [ROOT / f"tests/collector/{name}.tg" for name in ("churn", "strings", "trees")]
    rows = [row_of(program, "--heap", "2M") for program in cases]
    rows += [row_of(program) for program in sorted((ROOT / "programs/bench").glob("*.tg"))]
    return Table(["program", "collections", "cycles", "over `--no-gc`"], rows)

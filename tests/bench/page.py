"""The page

In headless Chromium, from `file://`, by the clock. A delay goes from the press of a key to the end
of the frame that shows its result. A run's time is the best of three, with the debugger recording,
and includes assembling. The benchmarks are the assembly of `mlc -O2` for `programs/bench`; beside
them is the CPU time of `mips-sim --engine interpreter`. `@specy/mips`, which is MARS compiled to
JavaScript, runs the start of `binomial.s` in the same browser, and records nothing.
"""

import gzip
import json
import math
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from harness import BUILD, MIPS_SIM, MLC, ROOT, WORK, BenchError, Command, Table
from harness import best_times, geometric_mean, run, succeed
from large_programs import many_routines
from twins import benchmarks, count

LINES = 2000
ROW = 22  # of Pascal's triangle: the first that takes 100 million instructions
PEER_INSTRUCTIONS = 3_000_000

Times = dict[str, list[float]]


@dataclass(frozen=True)
class Program:
    path: Path
    stdin: Path | None
    expected: bytes

    def for_page(self) -> dict[str, str]:
        given = self.stdin.read_text() if self.stdin else ""
        return file_for_page(self.path) | {"input": given, "expected": self.expected.decode()}


@dataclass(frozen=True)
class Speeds:
    """In millions of instructions a second."""

    page: float
    interpreter: float
    instructions: int


def file_for_page(path: Path) -> dict[str, str]:
    return {"name": path.name, "text": path.read_text()}


def compiled_benchmarks() -> list[Program]:
    programs = []
    for benchmark in benchmarks():
        if benchmark.source:
            assembly = WORK / f"{benchmark.name}.page.s"
            succeed([MLC, "-O2", "-S", benchmark.source, "-o", assembly])
            programs.append(Program(assembly, benchmark.command().stdin, benchmark.expected()))
    return programs


def recursion() -> Program:
    (WORK / "binomial.in").write_text(f"{ROW}\n")
    row = " ".join(str(math.comb(ROW, k)) for k in range(ROW + 1))
    return Program(ROOT / "programs/binomial.s", WORK / "binomial.in", f"{row}\n".encode())


def long_file(name: str) -> Path:
    """The least number of benchmarks that make LINES lines, as a source or as its assembly."""
    source, wanted = WORK / "long.ml", WORK / name
    for parts in range(1, LINES):
        source.write_text(many_routines(parts))
        if wanted != source:
            succeed([MLC, "-S", source, "-o", wanted])
        if wanted.read_text().count("\n") >= LINES:
            break
    return wanted


def drive_page(job: dict[str, object]) -> Times:
    (WORK / "page-job.json").write_text(json.dumps(job))
    command = ["npm", "run", "script", "figures"]
    result = run(command, cwd=ROOT / "web", env={"MLC_BUILD": str(BUILD)}, timeout=3600)
    if result.status:
        raise BenchError(result.out + result.err)
    times: Times = json.loads((WORK / "page-times.json").read_text())
    return times


def speeds(program: Program, times: Times) -> Speeds:
    words = [MIPS_SIM, "--engine", "interpreter", program.path]
    command = Command([str(word) for word in words], program.stdin, program.expected)
    instructions = count(command).instructions
    seconds = min(times[f"run {program.path.name}"]) / 1000, *best_times([command])
    return Speeds(instructions / seconds[0] / 1e6, instructions / seconds[1] / 1e6, instructions)


def speed_rows(suite: list[Speeds], single: Speeds, times: Times) -> list[list[str]]:
    page = geometric_mean(each.page for each in suite)
    interpreter = geometric_mean(each.interpreter for each in suite)
    peer = PEER_INSTRUCTIONS / min(times["peer"]) / 1000
    return [
        [f"million instructions a second, geometric mean of {len(suite)} benchmarks", f"{page:.0f}"],
        [f"over the interpreter's {interpreter:.0f}", f"{page / interpreter:.2f}"],
        ["million instructions a second, `binomial.s`", f"{single.page:.0f}"],
        [f"over the interpreter's {single.interpreter:.0f}", f"{single.page / single.interpreter:.2f}"],
        [f"over `@specy/mips`'s {peer:.1f}", f"{single.page / peer:.0f}"],
    ]


def delay_rows(sources: list[Path], instructions: int, times: Times) -> list[list[str]]:
    delays = {"until it is ready to type": times["load"]}
    for path in sources:
        lines = path.read_text().count("\n")
        delays[f"from a key to the errors, {lines:,} lines of `{path.suffix}`"] = times[f"key {path.name}"]
    delays[f"a step back, {instructions // 10**6} million instructions in"] = times["back"]
    for action in ("stop", "pause"):
        delays[f"{action.title()}, in an endless loop"] = times[f"{action} loop.s"]
        delays[f"{action.title()}, in a flood of output"] = times[f"{action} flood.ml"]
    return [[name, f"{median(each):,.0f} ms ({max(each):,.0f})"] for name, each in delays.items()]


def measure() -> Table:
    size = len(gzip.compress((BUILD / "web/mlc.html").read_bytes()))
    programs, single = compiled_benchmarks(), recursion()
    sources = [long_file("long.s"), long_file("long.ml")]
    times = drive_page(
        {
            "benchmarks": [program.for_page() for program in programs],
            "recursion": single.for_page(),
            "sources": [file_for_page(path) for path in sources],
            "peerInstructions": PEER_INSTRUCTIONS,
        }
    )
    alone = speeds(single, times)
    return Table(
        ["what", "figure"],
        [
            *speed_rows([speeds(program, times) for program in programs], alone, times),
            ["`mlc.html`, gzipped", f"{size / 1e6:.2f} MB"],
            *delay_rows(sources, alone.instructions, times),
        ],
        remarks=["A delay is the median of 5 to 15 tries, with the worst in brackets."],
    )

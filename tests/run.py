"""run.py [WORD...]: runs every suite, or those whose name holds a WORD, and adds up the results.

`make test` builds what this needs. docs/testing.md describes the suites.
"""

import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

SYSTEM = Path(__file__).resolve().parent / "system"
sys.path.insert(0, str(SYSTEM))

from support import BUILD, MLC, ROOT, SANITIZED, Word, environment  # noqa: E402


@dataclass(frozen=True)
class Tally:
    passed: int = 0
    failed: int = 0
    skipped: int = 0

    def __add__(self, other: "Tally") -> "Tally":
        return Tally(
            self.passed + other.passed, self.failed + other.failed, self.skipped + other.skipped
        )

    def __str__(self) -> str:
        skipped = f", {self.skipped} skipped" if self.skipped else ""
        return f"{self.passed} passed, {self.failed} failed{skipped}"


@dataclass(frozen=True)
class Suite:
    name: str
    command: Sequence[Word]
    read_tally: Callable[[str], Tally]
    folder: Path = ROOT


def last_number(pattern: str, report: str) -> int:
    return int(([0] + re.findall(pattern, report, re.MULTILINE))[-1])


def criterion_tally(report: str) -> Tally:
    return Tally(last_number(r"Passing: (\d+)", report), last_number(r"Failing: (\d+)", report))


def mlc_tally(report: str) -> Tally:
    return Tally(last_number(r"^(\d+) passed", report), last_number(r"(\d+) failed$", report))


def unittest_tally(report: str) -> Tally:
    failures, errors, skipped = (
        last_number(rf"^(?:OK|FAILED) \(.*\b{kind}=(\d+)", report)
        for kind in ("failures", "errors", "skipped")
    )
    # One test may fail many times, in its subtests.
    passed = max(0, last_number(r"^Ran (\d+) test", report) - failures - errors - skipped)
    return Tally(passed, failures + errors, skipped)


def case_suites() -> Iterator[Suite]:
    """Sources run at each level and on the abstract machine, and assembly on each engine."""
    cases = sorted(
        path.relative_to(ROOT)
        for folder in ("tests/cases", "programs")
        for path in (ROOT / folder).rglob("*")
        if path.suffix in (".ml", ".tg", ".tig", ".s", ".asm") and path.with_suffix(".out").exists()
    )
    benchmarks = [case for case in cases if case.parts[:2] == ("programs", "bench")]
    assembly = [case for case in cases if case.suffix in (".s", ".asm")]
    sources = [case for case in cases if case not in benchmarks + assembly]
    runs = {
        "cases-O0": (["-O0", "--verify"], sources),
        "cases-O1": (["-O1", "--verify"], sources),
        "cases-O2": (["-O2", "--verify"], sources),
        "cases-gc-stress": (["-O2", "--gc-stress"], [case for case in sources if case.suffix != ".ml"]),
        "cases-am": (["--machine", "am"], sources),
        "cases-interpreter": (["-O2", "--engine", "interpreter"], sources + assembly),
        "cases-native": (["--engine", "native"], assembly),
        # They run for a hundred million instructions each: too long for the slow ways.
        "cases-benchmarks": (["-O2", "--verify"], benchmarks),
    }
    timeout = 300 if SANITIZED else 60
    for name, (options, programs) in runs.items():
        command: list[Word] = [MLC, "test", "-j1", "--timeout", timeout, *options, *programs]
        yield Suite(name, command, mlc_tally)


def all_suites() -> Iterator[Suite]:
    for path in sorted(SYSTEM.glob("test_*.py")):
        command = [sys.executable, "-m", "unittest", path.stem]
        yield Suite(f"system-{path.stem.removeprefix('test_')}", command, unittest_tally, SYSTEM)
    unit = [str(BUILD / "unit-tests"), "--jobs=1", "--color=never"]
    yield Suite("unit", unit, criterion_tally)
    yield from case_suites()


def run_suite(suite: Suite) -> Tally:
    """Shows the suite's whole report if it failed, and in any case one line."""
    with tempfile.TemporaryFile() as log:
        process = subprocess.Popen(
            [str(word) for word in suite.command],
            cwd=suite.folder,
            env=environment(),
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
        )
        _, process.returncode, usage = os.wait4(process.pid, 0)
        log.seek(0)
        report = log.read().decode(errors="replace")
    tally = suite.read_tally(report)
    if not tally.failed and (process.returncode or tally == Tally() or "Sanitizer" in report):
        tally += Tally(failed=1)
    seconds = usage.ru_utime + usage.ru_stime
    summary = f"{suite.name:<28} {seconds:5.1f} s  {tally}\n"
    print((report if tally.failed else "") + summary, end="", flush=True)
    return tally


def main(words: list[str]) -> int:
    suites = [suite for suite in all_suites() if any(word in suite.name for word in words or [""])]
    if not suites:
        sys.exit(f"no such suite; there are: {' '.join(suite.name for suite in all_suites())}")
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        total = sum(pool.map(run_suite, suites), Tally())
    print(total)
    return 1 if total.failed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

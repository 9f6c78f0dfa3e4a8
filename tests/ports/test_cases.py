"""Every case of tests/cases and programs gives its expected output, messages and status."""

import unittest
from pathlib import Path

from port import STARTS_ITSELF
from support import ROOT, mlc

CASES = sorted(
    path
    for folder in ("tests/cases", "programs")
    for path in (ROOT / folder).rglob("*")
    if path.suffix in (".ml", ".tg", ".tig", ".s", ".asm") and path.with_suffix(".out").exists()
)
# The benchmarks run for a hundred million instructions each, so a few stand for all.
SHORT = [case for case in CASES if case.parent.name != "bench"]
LONG = [ROOT / "programs/bench" / name for name in ("hashtable.ml", "queens.ml", "trees.tg")]
SOURCES = [case for case in SHORT if case.suffix in (".ml", ".tg", ".tig")]


def beside(case: Path, suffix: str) -> bytes | None:
    path = case.with_suffix(suffix)
    return path.read_bytes() if path.exists() else None


class Cases(unittest.TestCase):
    def check_one(self, case: Path, *options: str) -> None:
        """What `mlc test` does."""
        result = mlc("run", *options, case.name, cwd=case.parent, stdin=beside(case, ".in") or b"")
        self.assertEqual(result.status, int(beside(case, ".status") or 0), result.err)
        self.assertEqual(result.out_bytes, beside(case, ".out"))
        if (errors := beside(case, ".err")) is not None:
            self.assertEqual(result.err, errors.decode())

    def check(self, cases: list[Path], *options: str) -> None:
        self.assertTrue(cases)
        if STARTS_ITSELF:
            names = [case.relative_to(ROOT) for case in cases]
            result = mlc("test", "-j2", "--timeout", 60, *options, *names, timeout=600)
            self.assertEqual(result.out, f"{len(cases)} passed, 0 failed\n", result.err)
            return
        for case in cases:
            with self.subTest(case.name):
                self.check_one(case, *(options if case.suffix in (".ml", ".tg", ".tig") else ()))

    def test_optimised(self) -> None:
        self.check(SHORT + LONG, "-O2", "--verify")

    def test_not_optimised(self) -> None:
        self.check(SOURCES, "-O0", "--verify")

    def test_abstract_machine(self) -> None:
        self.check(SOURCES, "--machine", "am")

"""The compiled cases and examples print the same on Debian's SPIM, which we did not write."""

import re
from pathlib import Path

from support import ROOT, SANITIZED, FolderTest, mlc, needs, spim

STEPS = 300_000  # SPIM runs about a million instructions a second
# SPIM ends a program that runs out of memory in its own way.
EXHAUSTED = re.compile(r"stack overflow|out of memory|heap")


def beside(case: Path, suffix: str) -> bytes:
    path = case.with_suffix(suffix)
    return path.read_bytes() if path.exists() else b""


def cases() -> list[Path]:
    paths = [*(ROOT / "tests/cases").rglob("*"), *(ROOT / "programs").rglob("*")]
    return sorted(
        path
        for path in paths
        if path.suffix in (".ml", ".tg", ".tig")
        and path.with_suffix(".out").exists()
        and path.parent.name != "bench"
    )


@needs("spim")
class CompiledCases(FolderTest):
    def runs_on_spim(self, case: Path, level: str) -> bool:
        assembly, stdin = self.folder / "case.s", beside(case, ".in")
        if mlc(level, "-S", case.name, "-o", assembly, cwd=case.parent).status:
            return False  # a wrong program
        ours = self.mips_sim("--max-steps", STEPS, assembly, stdin=stdin)
        first_error_line = ours.err.partition("\n")[0]
        if ours.status == 4 or EXHAUSTED.search(first_error_line):
            return False
        # A program that is too large for SPIM's defaults names its flags in its first lines.
        flags = re.findall(r"(-[sl](?:text|data|stack)) (\d+)", assembly.read_text()[:1000])
        theirs = spim(assembly, *(word for flag in flags for word in flag), stdin=stdin)
        self.assertEqual(theirs.out_bytes, beside(case, ".out"))
        self.assertEqual(theirs.status, int(beside(case, ".status") or 0))
        self.assertEqual(theirs.err.partition("\n")[0], first_error_line)
        return True

    def check_level(self, level: str) -> None:
        compared = 0
        # The sanitizers see nothing of SPIM, and the other suites compile every case under them.
        stride = 4 if SANITIZED else 1
        for case in cases()[::stride]:
            with self.subTest(case=str(case.relative_to(ROOT))):
                compared += self.runs_on_spim(case, level)
        self.assertGreater(compared, 25 // stride)

    def test_unoptimised(self) -> None:
        self.check_level("-O0")

    def test_cheap_passes(self) -> None:
        self.check_level("-O1")

    def test_optimised(self) -> None:
        self.check_level("-O2")

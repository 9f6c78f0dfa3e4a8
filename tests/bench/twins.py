"""The programs of programs/bench, and what gcc and clang make of their C twins."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from harness import ROOT, WORK, BenchError, Command, Word, run, succeed

FOLDER = ROOT / "programs" / "bench"
CROSS_GCC = "mipsel-linux-gnu-gcc"
# Code for a bare machine, as ours is: no delay slots, no position independence, no checks.
BARE_MACHINE = "-march=mips32 -fwrapv -mno-abicalls -fno-pic -G8 -mno-check-zero-division".split()
GCC = [CROSS_GCC, *BARE_MACHINE, "-fno-delayed-branch"]
CLANG = ["clang", "--target=mipsel-linux-gnu", *BARE_MACHINE, "-mllvm", "-disable-mips-delay-filler"]
SIMULATOR_FLAGS = [*GCC[1:], "-O2"]
PEERS = {
    "gcc -O2": [*GCC, "-O2"],
    "gcc -O3": [*GCC, "-O3", "-funroll-loops"],
    "clang -O3": [*CLANG, "-O3"],
}


@dataclass(frozen=True)
class Counts:
    instructions: int
    cycles: int
    pipeline_cycles: int  # 0 without `--pipeline`


@dataclass(frozen=True)
class Benchmark:
    name: str
    folder: Path = FOLDER

    def file(self, suffix: str) -> Path:
        return self.folder / f"{self.name}{suffix}"

    @property
    def source(self) -> Path | None:
        """None for a program that is only in C, to measure the simulator."""
        return next((path for path in map(self.file, (".ml", ".tg")) if path.exists()), None)

    def command(self, *words: Word) -> Command:
        """A run of this benchmark: on its input, and held to its output."""
        stdin = self.file(".in") if self.file(".in").exists() else None
        return Command(words, stdin, self.expected())

    @cache
    def expected(self) -> bytes:
        """An output too long to keep in a file is that of the host's own build."""
        if self.file(".out").exists():
            return self.file(".out").read_bytes()
        return run([self.executable("gcc")], stdin=self.file(".in").read_bytes()).out_bytes

    @cache
    def gcc_assembly(self) -> tuple[Path, Path]:
        """The files to give to mips-sim."""
        assembly = WORK / f"{self.name}.gcc.s"
        succeed([CROSS_GCC, *SIMULATOR_FLAGS, "-S", self.file(".c"), "-o", assembly])
        return FOLDER / "io.s", assembly

    def peer_assembly(self, peer: str) -> tuple[Path, Path] | None:
        """Likewise, with no `nop` in a delay slot. None if that compiler cannot take the twin."""
        result = run([*PEERS[peer], "-S", self.file(".c"), "-o", "-"], timeout=600)
        if result.status and "function definition is not allowed here" in result.err:
            return None
        if result.status:
            raise BenchError(f"{peer} on {self.name}.c:\n{result.err}")
        assembly = WORK / f"{self.name}.{peer.replace(' ', '')}.s"
        assembly.write_text(re.sub(r"(?m)^\s*(nop|\.set\s+noreorder)$", "", result.out))
        return FOLDER / "io.s", assembly

    def executable(self, compiler: str) -> Path:
        program = WORK / f"{self.name}.{compiler}"
        sources = [self.file(".c"), FOLDER / "io.c"]
        succeed([compiler, "-O2", "-fwrapv", "-static", *sources, "-lm", "-o", program])
        return program


def benchmarks() -> list[Benchmark]:
    return [Benchmark(path.stem) for path in sorted(FOLDER.glob("*.c")) if path.stem != "io"]


def short_benchmarks() -> list[Benchmark]:
    """These end too soon to time a simulator, so they only measure generated code."""
    return [Benchmark(path.stem, path.parent) for path in sorted(FOLDER.glob("short/*.c"))]


def count(command: Command) -> Counts:
    """What `--stats` says of a run that gave the right output."""
    result = run(
        [*command.words, "--stats"], stdin=command.stdin.read_bytes() if command.stdin else b""
    )
    found = re.search(r"^instructions: (\d+)\ncycles: (\d+)$", result.err, re.MULTILINE)
    if result.status or not found or command.expected not in (None, result.out_bytes):
        raise BenchError(f"{' '.join(map(str, command.words))} went wrong:\n{result.err}")
    on_pipeline = re.search(r"^pipeline-cycles: (\d+)$", result.err, re.MULTILINE)
    return Counts(int(found[1]), int(found[2]), int(on_pipeline[1]) if on_pipeline else 0)

"""Against SPIM

Millions of instructions a second of CPU time, for the whole process, on the file that `mlc -O2 -S`
writes. SPIM would need minutes for a benchmark's own input, so it gets one that takes a few million
instructions.
"""

from harness import MIPS_SIM, MLC, WORK, Command, Table, best_times, geometric_mean, run, succeed
from twins import Benchmark, count

SMALL_INPUTS = {
    "collatz": "2500\n",
    "editdistance": "350\n7\n",
    "fib": "25\n",
    "particles": "200\n",
    "queens": "9\n",
    "textsearch": "1\n2\n",
}


def speeds(benchmark: Benchmark) -> list[float]:
    """Of SPIM, of the interpreter and of the native engine."""
    assembly, small_input = WORK / f"{benchmark.name}.s", WORK / f"{benchmark.name}.in"
    succeed([MLC, "-O2", "-S", benchmark.file(".ml"), "-o", assembly])
    small_input.write_text(SMALL_INPUTS[benchmark.name])
    expected = run([MIPS_SIM, assembly], stdin=small_input.read_bytes()).out_bytes
    spim = Command(
        ["spim", "-sdata", 4 << 20, "-ldata", 8 << 20, "-file", assembly], small_input, expected
    )
    ours = [
        benchmark.command(MIPS_SIM, "--engine", engine, assembly)
        for engine in ("interpreter", "native")
    ]
    small = count(Command([MIPS_SIM, assembly], small_input)).instructions
    large = count(ours[0]).instructions
    return [small / best_times([spim], 1)[0], *(large / time for time in best_times(ours))]


def measure() -> Table:
    results = {name: speeds(Benchmark(name)) for name in SMALL_INPUTS}
    means = [geometric_mean(column) for column in zip(*results.values())]
    rows = [
        [name, f"{spim / 1e6:.1f}"]
        + [
            f"{figure:,.0f}"
            for figure in (interpreter / 1e6, native / 1e6, interpreter / spim, native / spim)
        ]
        for name, (spim, interpreter, native) in [*results.items(), ("geometric mean", means)]
    ]
    return Table(
        ["program", "SPIM", "interpreter", "native", "interpreter / SPIM", "native / SPIM"],
        rows,
        headline=f"it runs {means[2] / means[0]:,.0f} times as fast as SPIM.",
    )

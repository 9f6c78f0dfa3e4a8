"""The simulator

Milliseconds of CPU time for the whole process, best of three. Both engines of `mips-sim` assemble
and run gcc `-O2`'s assembly for each C program of `programs/bench`. `qemu` is `qemu-mipsel` on the
same C, linked statically, and `host` is that C compiled by gcc `-O2` for this machine.
"""

from harness import MIPS_SIM, Chart, Table, best_times, geometric_mean, milliseconds
from twins import CROSS_GCC, Benchmark, benchmarks


def time_each_way(benchmark: Benchmark) -> list[float]:
    assembly = benchmark.gcc_assembly()
    return best_times(
        [
            benchmark.command(MIPS_SIM, "--engine", "interpreter", *assembly),
            benchmark.command(MIPS_SIM, "--engine", "native", *assembly),
            benchmark.command("qemu-mipsel", benchmark.executable(CROSS_GCC)),
            benchmark.command(benchmark.executable("gcc")),
        ]
    )


def measure() -> Table:
    names = [benchmark.name for benchmark in benchmarks()]
    times = [time_each_way(benchmark) for benchmark in benchmarks()]
    ratios = [
        (interpreter / qemu, native / qemu, native / host)
        for interpreter, native, qemu, host in times
    ]
    rows = [
        [name, *map(milliseconds, its_times), *(f"{ratio:.2f}" for ratio in its_ratios)]
        for name, its_times, its_ratios in zip(names, times, ratios)
    ]
    columns = list(zip(*ratios))
    means = [f"{geometric_mean(column):.2f}" for column in columns]
    return Table(
        ["program", "interpreter", "native", "qemu", "host"]
        + ["interpreter / qemu", "native / qemu", "native / host"],
        [*rows, ["geometric mean", "", "", "", "", *means]],
        chart=Chart(
            "Time of mips-sim over that of qemu-mipsel",
            names,
            {"native engine": columns[1], "interpreter": columns[0]},
        ),
        headline=f"`mips-sim` takes {means[1]} times `qemu-mipsel`'s time with its x86-64 engine, "
        f"and {means[0]} times with its portable interpreter.",
    )

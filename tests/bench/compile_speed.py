"""Compile speed

Milliseconds of CPU time for the whole process, best of three, on one program made of the MiniLangage
benchmarks, each as a procedure, four times over. gcc gets the same made of their C twins.
"""

from harness import MLC, WORK, Command, Table, best_times, milliseconds
from large_programs import many_routines, many_routines_in_c
from twins import CROSS_GCC, SIMULATOR_FLAGS, benchmarks


def measure() -> Table:
    count = 4 * sum(benchmark.file(".ml").exists() for benchmark in benchmarks())
    source, twin, output = WORK / "large.ml", WORK / "large.c", WORK / "large.s"
    source.write_text(many_routines(count))
    twin.write_text(many_routines_in_c(count))
    commands = {
        f"{CROSS_GCC} -O2 -S": Command([CROSS_GCC, *SIMULATOR_FLAGS, "-S", twin, "-o", output]),
        **{f"mlc -O{level} -S": Command([MLC, f"-O{level}", "-S", source]) for level in (2, 1, 0)},
    }
    times = best_times(list(commands.values()))
    lines = source.read_text().count("\n")
    return Table(
        [f"{lines:,} lines", "time", "times as fast as gcc"],
        [
            [f"`{name}`", milliseconds(time), f"{times[0] / time:.0f}"]
            for name, time in zip(commands, times)
        ],
        headline=f"`mlc -O2` compiles {times[0] / times[1]:.0f} times as fast as gcc `-O2`.",
    )

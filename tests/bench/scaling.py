"""Ten times the source

CPU time in milliseconds, best of three, and peak memory in MiB, of `mlc -O2 -S` on a program and on
one ten times as long: first with ten times the routines, then as one long routine.
"""

from collections.abc import Callable

from harness import MLC, WORK, Command, Table, best_times, milliseconds, peak_mebibytes
from large_programs import many_routines, one_routine


def row(name: str, generate: Callable[[int], str], size: int) -> list[str]:
    commands, lines = [], []
    for factor in (1, 10):
        source, text = WORK / f"scaling{factor}.ml", generate(size * factor)
        source.write_text(text)
        lines.append(text.count("\n"))
        commands.append(Command([MLC, "-O2", "-S", source]))
    times = best_times(commands)
    memory = [peak_mebibytes(command.words) for command in commands]
    return [
        name,
        f"{lines[0]:,} to {lines[1]:,}",
        f"{milliseconds(times[0])} to {milliseconds(times[1])}",
        f"{times[1] / times[0]:.1f}",
        f"{memory[0]:.1f} to {memory[1]:.1f}",
        f"{memory[1] / memory[0]:.1f}",
    ]


def measure() -> Table:
    return Table(
        ["shape", "lines", "time", "ratio", "memory", "ratio"],
        [row("many routines", many_routines, 72), row("one routine", one_routine, 400)],
    )

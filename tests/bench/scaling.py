"""Ten times the source

CPU time in milliseconds, best of three, and peak memory in MiB, of `mlc -O2 -S` on a program and on
one ten times as long: first with ten times the routines, then as one long routine. The other rows are
the shapes of `tests/system/shapes.py`, with 1,600 and 16,000 variables, routines or fields. A linear
compiler would have ratios of 10, and more where the smaller program fits the processor's cache.
"""

from harness import MLC, WORK, Command, Table, best_times, milliseconds, peak_mebibytes
from large_programs import many_routines, one_routine
from shapes import SHAPES, Shape


def row(shape: Shape, size: int) -> list[str]:
    commands, lines = [], []
    for factor in (1, 10):
        source, text = WORK / f"scaling{factor}{shape.suffix}", shape.generate(size * factor)
        source.write_text(text)
        lines.append(text.count("\n"))
        commands.append(Command([MLC, "-O2", "-S", "-w", source]))
    times = best_times(commands)
    memory = [peak_mebibytes(command.words) for command in commands]
    return [
        shape.name,
        f"{lines[0]:,} to {lines[1]:,}",
        f"{milliseconds(times[0])} to {milliseconds(times[1])}",
        f"{times[1] / times[0]:.1f}",
        f"{memory[0]:.1f} to {memory[1]:.1f}",
        f"{memory[1] / memory[0]:.1f}",
    ]


def measure() -> Table:
    return Table(
        ["shape", "lines", "time", "ratio", "memory", "ratio"],
        [
            row(Shape("many routines", ".ml", many_routines), 72),
            row(Shape("one routine", ".ml", one_routine), 400),
            *(row(shape, 1600) for shape in SHAPES),
        ],
    )

"""Assembling 100,000 lines

Milliseconds of CPU time, best of ten, on a generated program of 100,000 lines: real instructions,
pseudo-instructions, comments, and a label every ten lines with branches both ways. It exits at its
first system call, so a run is the time to assemble and load it.
"""

import random

from harness import MIPS_SIM, WORK, Command, Table, Word, best_times, milliseconds

LINES = 100_000
REGISTERS = ["$t0", "$t1", "$t8", "$s0", "$a0", "$v0", "$sp"]


def line(chance: random.Random, number: int) -> str:
    if number % 10 == 0:
        return f"block{number // 10}:"
    a, b, c = chance.choices(REGISTERS, k=3)
    return "\t" + chance.choice([
        f"addu {a}, {b}, {c}",
        f"addiu {a}, {b}, {chance.randrange(-99, 99)}",
        f"lw {a}, {4 * chance.randrange(99)}({b})  # a local variable",
        f"li {a}, {chance.randrange(100_000)}",
        f"la {a}, table",
        f"blt {a}, {b}, block{number // 10 + chance.randrange(2)}",
    ])


def measure() -> Table:
    chance, program = random.Random(1), WORK / "long.s"
    start = [".data", "table: .word 1, 2", ".text", ".globl main", "main: li $v0, 10", "syscall"]
    body = [line(chance, number) for number in range(LINES)]
    program.write_text("\n".join([*start, *body, f"block{LINES // 10}:\n"]))
    commands: dict[str, list[Word]] = {
        "mips-sim --assemble-only": [MIPS_SIM, "--assemble-only", program],
        "mips-sim": [MIPS_SIM, program],
        "spim -stext 1000000 -file": ["spim", "-stext", 1_000_000, "-file", program],
    }
    times = best_times([Command(words) for words in commands.values()], 10)
    rows = [
        [f"`{name}`", milliseconds(time), f"{time / times[-1]:.2f}"]
        for name, time in zip(commands, times)
    ]
    return Table(["command", "time", "over SPIM's"], rows)

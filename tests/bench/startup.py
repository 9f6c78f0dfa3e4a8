"""Start-up

Milliseconds of CPU time to print one line, best of fifty. `mlc run` compiles at `-O2`, assembles and
runs; the others get the assembly that it makes.
"""

from harness import MIPS_SIM, MLC, WORK, Command, Table, Word, best_times, succeed


def measure() -> Table:
    source, assembly = WORK / "hello.ml", WORK / "hello.s"
    source.write_text('ECRIRE "Bonjour\\n".\n')
    succeed([MLC, "-O2", "-S", source])
    commands: dict[str, list[Word]] = {
        "mlc run hello.ml": [MLC, "run", source],
        "mips-sim hello.s": [MIPS_SIM, assembly],
        "mips-sim --engine interpreter hello.s": [MIPS_SIM, "--engine", "interpreter", assembly],
        "spim -file hello.s": ["spim", "-file", assembly],
    }
    times = best_times([Command(words, None, b"Bonjour\n") for words in commands.values()], 50)
    rows = [
        [f"`{name}`", f"{time * 1000:.2f}", f"{time / times[-1]:.2f}"]
        for name, time in zip(commands, times)
    ]
    return Table(["command", "time", "over SPIM's"], rows)

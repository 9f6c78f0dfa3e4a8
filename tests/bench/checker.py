"""The cost of `--check`

Milliseconds of CPU time for the whole process, one run each, on the programs of `programs/bench` as
`mlc -O0` compiles them, against `--engine interpreter`.
"""

from harness import MIPS_SIM, MLC, ROOT, WORK, Command, Table, best_times, geometric_mean
from harness import milliseconds, succeed


def measure() -> Table:
    rows, ratios = [], []
    for source in sorted((ROOT / "programs" / "bench").glob("*.[mt][lg]")):
        assembly = WORK / f"{source.stem}-O0.s"
        succeed([MLC, "-S", source, "-o", assembly])
        stdin, expected = source.with_suffix(".in"), source.with_suffix(".out").read_bytes()
        plain, checked = best_times(
            [
                Command([MIPS_SIM, "--engine", "interpreter", assembly], stdin, expected),
                Command([MIPS_SIM, "--check", assembly], stdin, expected),
            ],
            1,
        )
        ratios.append(checked / plain)
        rows.append([source.stem, milliseconds(plain), milliseconds(checked), f"{ratios[-1]:.1f}"])
    rows.append(["geometric mean", "", "", f"{geometric_mean(ratios):.1f}"])
    return Table(["program", "interpreter", "`--check`", "ratio"], rows)

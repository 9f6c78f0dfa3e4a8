"""Generated code

Millions of cycles, as `--stats` counts them, so the figures are the same on any machine. `gcc` is
the C twin under `mipsel-linux-gnu-gcc -O2 -march=mips32 -fwrapv -fno-delayed-branch -mno-abicalls
-fno-pic -G8 -mno-check-zero-division`, run by `mips-sim`. C checks nothing, so it stands beside
`mlc -O2 --no-checks`; the last column is what the checks add to that.
"""

from harness import MIPS_SIM, MLC, Chart, Table, geometric_mean
from twins import benchmarks, count


def measure() -> Table:
    rows, against_gcc, of_checks = [], [], []
    for benchmark in benchmarks():
        if not (source := benchmark.source):
            continue
        gcc, unchecked, checked = (
            count(command).cycles
            for command in (
                benchmark.command(MIPS_SIM, *benchmark.gcc_assembly()),
                benchmark.command(MLC, "run", "-O2", "--no-checks", source),
                benchmark.command(MLC, "run", "-O2", source),
            )
        )
        against_gcc.append(unchecked / gcc)
        of_checks.append(checked / unchecked)
        millions = [f"{cycles / 1e6:.1f}" for cycles in (gcc, unchecked, checked)]
        rows.append([source.name, *millions, f"{against_gcc[-1]:.2f}", f"{of_checks[-1]:.2f}"])
    mean, checks_mean = geometric_mean(against_gcc), geometric_mean(of_checks)
    return Table(
        ["program", "gcc", "mlc", "mlc, checked", "mlc / gcc", "checked / not"],
        [*rows, ["geometric mean", "", "", "", f"{mean:.2f}", f"{checks_mean:.2f}"]],
        chart=Chart(
            "Cycles of mlc -O2 over those of gcc -O2",
            [row[0] for row in rows],
            {
                "without checks": against_gcc,
                "with checks": [ratio * cost for ratio, cost in zip(against_gcc, of_checks)],
            },
        ),
        headline=f"`mlc -O2 --no-checks` makes code that takes {mean:.2f} times the cycles of "
        f"gcc `-O2`'s, over {len(rows)} programs; the run-time checks add {checks_mean - 1:.0%}.",
    )

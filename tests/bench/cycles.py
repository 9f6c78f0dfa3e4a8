"""Generated code

Millions of cycles on the five-stage pipeline, as `--pipeline --stats` counts them, so the figures
are the same on any machine. The peers compile the C twin: gcc 12 at `-O2` and at `-O3
-funroll-loops`, and clang 14 at `-O3`, with `-march=mips32 -fwrapv -mno-abicalls -fno-pic -G8
-mno-check-zero-division` and no delay slots. A dash is a twin with nested functions, which clang
lacks. C checks nothing, so it stands beside `mlc -O2 --no-checks`, and `checks` is what the checks
multiply that by. `plain` is the `cycles` of `--stats`, where nothing stalls, over gcc `-O2`'s.
The optimiser was tuned on these programs. Two sets of six of them gave 0.92 and 0.98 before they
were used for tuning, which is the better guide to other programs.
"""

from dataclasses import dataclass

from harness import MIPS_SIM, MLC, Chart, Table, geometric_mean
from twins import PEERS, Benchmark, benchmarks, count, short_benchmarks


@dataclass(frozen=True)
class Result:
    name: str
    cycles: list[int | None]  # of each peer, then of mlc
    over_best: float
    of_checks: float
    plain: float

    def row(self) -> list[str]:
        millions = [f"{cycles / 1e6:.1f}" if cycles else "-" for cycles in self.cycles]
        ratios = (self.over_best, self.of_checks, self.plain)
        return [self.name, *millions, *(f"{ratio:.2f}" for ratio in ratios)]


def compare(benchmark: Benchmark) -> Result:
    assert benchmark.source
    peers = {
        peer: count(benchmark.command(MIPS_SIM, "--pipeline", *files))
        for peer in PEERS
        if (files := benchmark.peer_assembly(peer))
    }
    unchecked = count(benchmark.command(MLC, "run", "--pipeline", "--no-checks", benchmark.source))
    checked = count(benchmark.command(MLC, "run", "--pipeline", benchmark.source))
    of_peers = [peers[peer].pipeline_cycles if peer in peers else None for peer in PEERS]
    return Result(
        benchmark.source.name,
        [*of_peers, unchecked.pipeline_cycles],
        unchecked.pipeline_cycles / min(counts.pipeline_cycles for counts in peers.values()),
        checked.pipeline_cycles / unchecked.pipeline_cycles,
        unchecked.cycles / peers["gcc -O2"].cycles,
    )


def measure() -> Table:
    programs = sorted([*benchmarks(), *short_benchmarks()], key=lambda benchmark: benchmark.name)
    results = [compare(benchmark) for benchmark in programs if benchmark.source]
    over_best = geometric_mean(result.over_best for result in results)
    of_checks = geometric_mean(result.of_checks for result in results)
    plain = geometric_mean(result.plain for result in results)
    means = [f"{mean:.2f}" for mean in (over_best, of_checks, plain)]
    return Table(
        ["program", *PEERS, "mlc", "mlc / best", "checks", "plain"],
        [*(result.row() for result in results), ["geometric mean", "", "", "", "", *means]],
        chart=Chart(
            "Pipeline cycles of mlc -O2 over the best of gcc and clang",
            [result.name for result in results],
            {
                "without checks": [result.over_best for result in results],
                "with checks": [result.over_best * result.of_checks for result in results],
            },
        ),
        headline=f"On a five-stage pipeline, the code of `mlc -O2 --no-checks` takes {over_best:.2f} "
        f"times the cycles of the best of gcc `-O2`, gcc `-O3` and clang `-O3`, over {len(results)} "
        f"programs; the run-time checks add {of_checks - 1:.0%}.",
    )

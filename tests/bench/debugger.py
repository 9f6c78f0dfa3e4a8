"""The debugger, deep into a run

Milliseconds of CPU time, one run each, through the library, on the programs of `programs/bench` that
run more than 100 million instructions at `-O0`. Each is stopped there and stepped back by a line,
101 times; then it goes to a third of that run, and back to the start. A call is one
`mlc_run_advance`.
"""

from harness import MLC, ROOT, TOOLS, BenchError, Table, run

MOMENT = 105_000_000  # with room for the last slice


def measure() -> Table:
    rows = []
    for source in sorted((ROOT / "programs" / "bench").glob("*.[mt][lg]")):
        given = source.with_suffix(".in")
        if run([MLC, "run", "-O0", f"--max-steps={MOMENT}", "--input", given, source]).status != 4:
            continue
        result = run([TOOLS / "debugger-latency", source, given])
        if result.status:
            raise BenchError(result.err)
        rows.append([source.stem, *(f"{int(time) / 1000:.1f}" for time in result.out.split())])
    return Table(["program", "first step back", "slowest later one", "slowest call"], rows)

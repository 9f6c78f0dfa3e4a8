"""Scanners

Milliseconds of CPU time for a whole process, best of nine. The scanner is `tests/bench/c11.l`, for
all the tokens of C11. `mlc scanner` builds the automata, minimises them and looks for problems.
`flex` does not minimise, and writes a C file through `m4`.
"""

import json

from harness import MLC, ROOT, WORK, BenchError, Command, Table, Word, best_times, milliseconds, run

SCANNER = ROOT / "tests/bench/c11.l"


def measure() -> Table:
    ours: list[Word] = [MLC, "scanner", SCANNER, "--format", "json"]
    answer = json.loads(run(ours).out)
    if answer["problems"]:
        raise BenchError(f"the scanner has problems: {answer['problems']}")
    states = sum(automata["min"]["states"] for automata in answer["conditions"].values())
    flex, own = best_times([Command(["flex", "-o", WORK / "c11.c", SCANNER]), Command(ours)], 9)
    return Table(
        ["tool", "minimal states", "time", "rate"],
        [
            ["`flex`", "", milliseconds(flex), ""],
            ["`mlc scanner`", f"{states:,}", milliseconds(own), f"{flex / own:.1f} times flex's speed"],
        ],
    )

"""The cost of a watchpoint

Milliseconds of CPU time for `mlc debug`, best of three, on a loop of 10 million rounds at `-O0`. It
stores to three globals on the same page as the watched one, which never changes. Going back replays
the whole run once more, so that row takes off the time of the run that comes first.
"""

from harness import MLC, WORK, Command, Table, best_times, milliseconds

PROGRAM = """VAR i, sum, watched, last[1000];
POUR i DE 1 A 10000000 FAIRE { sum := sum + i; last[i % 1000] := sum };
ECRIRE watched.
"""
SCRIPTS = [
    "break 3\nrun",
    "break 3\nstart\nwatch watched\ncontinue",
    "break 3\nstart\nwatch $k0\ncontinue",
    "break 3\nrun\nwatch watched\nreverse-continue",
]


def measure() -> Table:
    source = WORK / "watched.ml"
    source.write_text(PROGRAM)
    commands = []
    for number, script in enumerate(SCRIPTS):
        path = WORK / f"watched.{number}.commands"
        path.write_text(script + "\n")
        commands.append(Command([MLC, "debug", "--commands", path, source]))
    plain, forwards, register, there_and_back = best_times(commands)
    rows = {
        "`run`": plain,
        "`watch`, `continue`": forwards,
        "`watch $k0`, `continue`": register,
        "`watch`, `reverse-continue`": there_and_back - plain,
    }
    return Table(
        ["commands", "time", "ratio"],
        [[name, milliseconds(time), f"{time / plain:.2f}"] for name, time in rows.items()],
    )

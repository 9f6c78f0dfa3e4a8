"""From a key to the errors

`mlc lsp` has a file of about 2,000 lines open. The time runs, by the clock, from sending the changed text to
having read its diagnostics, so it holds the 5 ms for which the server waits for another change. Each of 20
changes puts a wrong line at another place. The MiniLangage and the assembly are made of the benchmarks, and
the CTigre of 500 small functions.
"""

import statistics
import time

from harness import MLC, WORK, BenchError, Table, milliseconds, succeed
from editor_client import LanguageClient
from large_programs import many_routines

LINES = 2000
CHANGES = 20


def minilangage() -> str:
    sources = map(many_routines, range(1, LINES))
    return next(source for source in sources if source.count("\n") >= LINES)


def assembly() -> str:
    source, output = WORK / "typed.ml", WORK / "typed.s"
    for count in range(1, LINES):
        source.write_text(many_routines(count))
        succeed([MLC, "-S", source, "-o", output])
        if output.read_text().count("\n") >= LINES:
            break
    return output.read_text()


def ctigre() -> str:
    routines = "".join(
        f"function f{number}(n) =\n  var twice := n * 2 in\n  if twice > {number} then twice - 1\n  else n + 1 in\n"
        for number in range(LINES // 4)
    )
    return f"{routines}printint(f0(1))\n"


def row(name: str, suffix: str, text: str) -> list[str]:
    uri, lines, times = f"file:///typed{suffix}", text.splitlines(keepends=True), []
    client = LanguageClient(WORK)
    client.open(uri, text)
    if any(each["severity"] == 1 for each in client.problems(uri)["diagnostics"]):
        raise BenchError(f"the source in {name} has an error of its own")
    for version in range(1, CHANGES + 1):
        place = len(lines) * version // (CHANGES + 1)
        change = client.change(uri, "".join([*lines[:place], "wrong )\n", *lines[place:]]), version)
        start = time.perf_counter()
        client.write(change)
        found = client.problems(uri)["diagnostics"]
        times.append(time.perf_counter() - start)
        if not any(each["severity"] == 1 for each in found):
            raise BenchError(f"the wrong line {place} in {name} got no error")
    client.leave()
    return [name, f"{len(lines):,}", milliseconds(statistics.median(times)), milliseconds(max(times))]


def measure() -> Table:
    WORK.mkdir(parents=True, exist_ok=True)
    rows = [row("MiniLangage", ".ml", minilangage()), row("CTigre", ".tg", ctigre()), row("assembly", ".s", assembly())]
    return Table(["language", "lines", "median, ms", "slowest, ms"], rows)

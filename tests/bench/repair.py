"""Repair of syntax errors

One keyword or sign, picked at random among all those of a set of programs, is dropped, doubled, or
replaced by any other of that set. Programs that stay valid are left out, until there are 1,500 broken
ones for each row. A figure is the share for which `mlc check` gives exactly one error, within a line
of the change. It does not say whether the suggested repair restores the program.

The costs of the repairs were tuned on `programs/`. The 12 programs of each language in
`tests/cases/held-out` played no part in that. A language model wrote them afterwards, as first-year
exercises in varied layouts. Neither the programs nor the mistakes come from real students.
"""

from collections.abc import Sequence

from harness import ROOT, Table
from mutants import KINDS, Mutant, broken_programs

LANGUAGES = {"MiniLangage": ".ml", "CTigre": ".tg"}
SETS = {"held-out": ROOT / "tests/cases/held-out", "tuning": ROOT / "programs"}


def share(mutants: Sequence[Mutant]) -> str:
    return f"{sum(mutant.is_found for mutant in mutants) / len(mutants):.1%}"


def measure() -> Table:
    rows = []
    for name, folder in SETS.items():
        for language, suffix in LANGUAGES.items():
            mutants = list(broken_programs(folder, suffix, count=1500, seed=2718))
            by_kind = [share([each for each in mutants if each.kind == kind]) for kind in KINDS]
            rows.append([f"{language}, {name}", *by_kind, share(mutants)])
    headline = (
        "With one keyword or sign dropped, doubled or replaced at random, "
        f"{rows[0][-1]} of MiniLangage programs and {rows[1][-1]} of CTigre ones get exactly one "
        "error, within a line of the change. These programs, 12 in each language, were not used "
        "for tuning."
    )
    return Table(["programs", *KINDS, "all"], rows, headline=headline)

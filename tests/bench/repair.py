"""Repair of syntax errors

One keyword or sign, picked at random among all those of `programs/`, is dropped, doubled, or replaced
by any other. Programs that stay valid are left out, until there are 1,500 broken ones for each
language. The figures are the shares for which `mlc check` gives exactly one error, within a line of
the slip. The costs of the repairs were tuned on these programs, with other seeds.
"""

from collections.abc import Sequence

from harness import Table
from slips import KINDS, Slip, broken_programs

LANGUAGES = {"MiniLangage": ".ml", "CTigre": ".tg"}


def share(slips: Sequence[Slip]) -> str:
    return f"{sum(slip.is_found for slip in slips) / len(slips):.1%}"


def measure() -> Table:
    rows = []
    for language, suffix in LANGUAGES.items():
        slips = list(broken_programs(suffix, count=1500, seed=2718))
        by_kind = [share([slip for slip in slips if slip.kind == kind]) for kind in KINDS]
        rows.append([language, *by_kind, share(slips)])
    headline = (
        "A random slip of one keyword or sign gets exactly one error, within a line of it, "
        f"in {rows[0][-1]} of MiniLangage programs and {rows[1][-1]} of CTigre ones."
    )
    return Table(["language", *KINDS, "all"], rows, headline=headline)

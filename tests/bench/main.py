"""main.py [--record] [TABLE...]: measures the tables of `make bench`, all by default.

Charts go to build/bench. With --record they go to docs/ too, each table replaces its section of
docs/performance.md, and its headline replaces its line of the README.
"""

import datetime
import importlib
import os
import platform
import re
import sys
from pathlib import Path
from types import ModuleType

from chart import draw
from harness import ROOT, WORK, BenchError, Table

PAGE = ROOT / "docs" / "performance.md"
FIRST = ["cycles", "compile_speed", "scaling", "simulator", "spim", "startup"]


def tables() -> dict[str, ModuleType]:
    names = sorted(path.stem for path in Path(__file__).parent.glob("*.py") if path.stem != "main")
    modules = {name: importlib.import_module(name) for name in FIRST + names}
    return {name: module for name, module in modules.items() if hasattr(module, "measure")}


def processor() -> str:
    """With its numbers, since a virtual machine gives one name to several generations."""
    facts = dict(re.findall(r"^(.+?)\s*: (.*)", Path("/proc/cpuinfo").read_text(), re.MULTILINE))
    if not {"model name", "cpu family", "model"} <= facts.keys():
        return platform.machine()
    return f"{facts['model name']} (family {facts['cpu family']}, model {facts['model']})"


def circumstances(name: str) -> str:
    system = platform.freedesktop_os_release().get("PRETTY_NAME", "Linux")
    machine = f"{processor()}, {os.cpu_count()} cores, {system}"
    return f"`make bench ONLY={name}`, {datetime.date.today()}: {machine}."


def section(name: str, module: ModuleType, table: Table) -> str:
    title, _, method = (module.__doc__ or name).strip().partition("\n\n")
    return f"## {title.rstrip('.')}\n\n{method}\n\n{table.markdown()}\n{circumstances(name)}\n"


def replace_marked(page: Path, name: str, text: str) -> bool:
    """Rewrites what stands between the page's two marks for this table, if it has them."""
    marked = rf"(?<=<!-- {name} -->).*(?=<!-- end {name} -->)"
    contents, count = re.subn(marked, lambda _: text, page.read_text("utf-8"), flags=re.DOTALL)
    page.write_text(contents, "utf-8")
    return count > 0


def record(name: str, text: str, table: Table) -> None:
    if table.chart:
        (PAGE.parent / f"{name}.svg").write_text(draw(table.chart))
        text += f"\n![{table.chart.title}]({name}.svg)\n"
    if not replace_marked(PAGE, name, f"\n{text}"):
        with PAGE.open("a", encoding="utf-8") as page:
            page.write(f"\n<!-- {name} -->\n{text}<!-- end {name} -->\n")
    replace_marked(ROOT / "README.md", name, table.headline)


def run_table(name: str, module: ModuleType, records: bool) -> bool:
    try:
        table: Table = module.measure()
    except (BenchError, FileNotFoundError) as error:
        print(f"{name}: {error}\n", file=sys.stderr)
        return False
    text = section(name, module, table)
    print(text, flush=True)
    if table.chart:
        (WORK / f"{name}.svg").write_text(draw(table.chart))
    if records:
        record(name, text, table)
    return True


def main(arguments: list[str]) -> int:
    known = tables()
    names = [argument for argument in arguments if argument != "--record"] or list(known)
    if not set(names) <= set(known):
        sys.exit(f"the tables are: {' '.join(known)}")
    WORK.mkdir(parents=True, exist_ok=True)
    results = [run_table(name, known[name], "--record" in arguments) for name in names]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

"""What the manual lists is what there is: pages, examples, options, passes, commands and sources."""

import re
import unittest

from pages import code_spans, pages_under, prose
from support import ROOT, long_options, mlc, run

DOCS = ROOT / "docs"


def first_column(text: str) -> list[str]:
    return re.findall(r"^\| `([^`]*)`", text, re.MULTILINE)


class Lists(unittest.TestCase):
    def test_the_readme_lists_every_page(self) -> None:
        readme = prose(ROOT / "README.md")
        names = [page.name for page in DOCS.glob("*.md")]
        self.assertEqual([name for name in names if f"(docs/{name})" not in readme], [])

    def test_every_example_program_is_listed(self) -> None:
        index = prose(ROOT / "programs/README.md")
        suffixes = (".ml", ".tg", ".tig", ".s", ".asm")
        names = [path.name for path in (ROOT / "programs").iterdir() if path.suffix in suffixes]
        self.assertEqual([name for name in names if f"({name})" not in index], [])

    def test_every_option_is_on_the_pages_of_its_command(self) -> None:
        for command, pages in {
            "mlc": ["mlc", "phases", "optimiser", "mips-sim"],
            "mlc test": ["grading"],
            "mlc grade": ["assignments"],
            "mlc grammar": ["grammar", "exercises"],
            "mlc regex": ["regex", "exercises"],
            "mlc scanner": ["scanner", "exercises"],
            "mlc exercise": ["exercises"],
            "mips-sim": ["mips-sim"],
        }.items():
            with self.subTest(command=command):
                described = long_options(" ".join(prose(DOCS / f"{page}.md") for page in pages))
                offered = long_options(run([*command.split(), "--help"]).out)
                self.assertEqual(offered - described - {"--help"}, set())

    def test_the_passes(self) -> None:
        table = prose(DOCS / "optimiser.md").split("## The passes")[1].split("\n## ")[0]
        passes = [line.split()[0] for line in mlc("--list-passes").out.splitlines()]
        self.assertCountEqual(first_column(table), passes)

    def test_the_commands_of_the_debugger(self) -> None:
        listed = mlc("debug", "programs/hanoi.ml", stdin="help\n").out
        commands = set(re.findall(r"^  ([a-z-]+)", listed, re.MULTILINE))
        described = {re.split(r"[ \[]", span)[0] for span in code_spans(DOCS / "debugger.md")}
        self.assertIn("reverse-continue", commands)
        self.assertEqual(commands - described, set())

    def test_every_source_that_is_named_exists(self) -> None:
        folders = "base compiler mips-sim library tools workbench runtime tests programs po mk".split()
        paths = [path.as_posix() for folder in folders for path in (ROOT / folder).rglob("*")]
        source = re.compile(rf"[a-z_/-]+\.(?:[chly]|py)|(?:{'|'.join(folders)})/[a-z_/.-]+")
        for page in pages_under(ROOT):
            for name in filter(source.fullmatch, code_spans(page)):
                with self.subTest(page=page.name, name=name):
                    self.assertTrue(any(path.endswith("/" + name.rstrip("/")) for path in paths))

"""docs/diagnostic-codes.md lists the codes that the sources give, and no other."""

import re
import unittest

from support import ROOT

FOLDERS = ["base", "compiler", "library", "mips-sim", "tools", "workbench"]
# A code is the first literal of a call that reports. A message has a blank or a `%` in it.
CALL = r'\b(?:report|unit|scanner|asm|checker_report|listing)_(?:error|warning|fatal|slip|misuse|fail)\([^;"]*"([a-z-]+)",'


class Codes(unittest.TestCase):
    def test_the_page_is_in_step_with_the_sources(self) -> None:
        paths = [path for folder in FOLDERS for path in (ROOT / folder).rglob("*.[cl]")]
        sources = "".join(path.read_text(encoding="utf-8") for path in paths)
        page = (ROOT / "docs/diagnostic-codes.md").read_text(encoding="utf-8")
        listed = set(re.findall(r"^\| `([a-z-]+)` \|", page, re.M))
        given = set(re.findall(CALL, sources))
        self.assertIn("undeclared-name", given)
        self.assertEqual(given - listed, set())
        self.assertEqual({code for code in listed if f'"{code}"' not in sources}, set())

"""Every example of the README and of docs/ does what its page says, and every link leads somewhere.

docs/testing.md gives the rules for writing an example.
"""

import re
import shutil
from collections.abc import Iterator
from pathlib import Path

from pages import blocks, broken_links, pages_under
from support import BUILD, ROOT, FolderTest, run

COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n", re.MULTILINE)


def examples(block: str) -> Iterator[tuple[str, str]]:
    """Each command of a console block, with the text that follows it."""
    _, *parts = COMMAND.split(block)
    return zip(parts[::2], parts[1::2])


def tidy(text: str) -> str:
    """Without the blanks at the ends of lines, which a page cannot show."""
    return "".join(line.rstrip() + "\n" for line in text.rstrip().splitlines())


def matches(expected: str, printed: str) -> bool:
    pattern = "".join(
        r"(?:.*\n)*?" if line.strip() == "..." else re.escape(line)
        for line in expected.splitlines(keepends=True)
    )
    return re.fullmatch(pattern, printed) is not None


class Pages(FolderTest):
    def check_block(self, block: str, language: dict[str, str]) -> None:
        status = 0
        for command, expected in examples(block):
            with self.subTest(command=command):
                # `(exit N)` lets `echo $?` see the status of the command before it.
                script = f"exec 2>&1; (exit {status}); {command}"
                result = run(["bash", "-c", script], cwd=self.folder, env=language)
                status = result.status
                if not matches(tidy(expected), tidy(result.out)):
                    self.assertEqual(tidy(expected), tidy(result.out))

    def check_examples(self, page: Path) -> None:
        shutil.copytree(ROOT / "programs", self.folder / "programs")
        (self.folder / "build").symlink_to(BUILD)
        language = {"LANG": "fr_FR.UTF-8"} if page.name.endswith(".fr.md") else {}
        for info, block in blocks(page):
            if name := re.search(r"\bfile=(\S+)$", info):
                self.write(name[1], block)
            elif info == "console":
                self.check_block(block, language)

    def test_links(self) -> None:
        self.assertEqual(list(broken_links(ROOT)), [])

    def test_a_link_can_be_broken(self) -> None:
        self.write("README.md", "# A title\n[a](#a-title) [b](#other) [c](programs) [d](absent.md)")
        self.write("programs/README.md", "[e](../README.md#a-title) `[f](code)`")
        broken = ["README.md: #other", "README.md: absent.md#"]
        self.assertEqual(list(broken_links(self.folder)), broken)

    def test_an_example_can_fail(self) -> None:
        self.assertTrue(matches("a\n...\nd\n", "a\nb\nc\nd\n"))
        self.assertFalse(matches("a\n...\nd\n", "a\nb\nc\n"))
        self.assertFalse(matches("a\n", "a\nb\n"))


def add_test(page: Path) -> None:
    name = re.sub(r"\W", "_", str(page.relative_to(ROOT)))
    setattr(Pages, f"test_{name}", lambda self: self.check_examples(page))


for each_page in pages_under(ROOT):
    if "console" in dict(blocks(each_page)):
        add_test(each_page)

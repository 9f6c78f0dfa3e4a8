"""Every example of the README and of docs/ does what its page says, and every link leads somewhere.

docs/testing.md gives the rules for writing an example.
"""

import re
import shutil
from collections.abc import Iterator
from pathlib import Path

from support import BUILD, ROOT, FolderTest, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")), ROOT / "programs/README.md"]
FENCE = re.compile(r"^(`{3,})([^\n]*)\n(.*?)^\1$", re.MULTILINE | re.DOTALL)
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


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)", FENCE.sub("", page.read_text("utf-8")), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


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
        for _, info, block in FENCE.findall(page.read_text("utf-8")):
            if name := re.search(r"\bfile=(\S+)$", info):
                self.write(name[1], block)
            elif info == "console":
                self.check_block(block, language)

    def test_links(self) -> None:
        for page in PAGES:
            prose = re.sub(r"`[^`\n]*`", "", FENCE.sub("", page.read_text("utf-8")))
            for path, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", prose):
                with self.subTest(page=page.name, link=f"{path}#{anchor}"):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists(), "the link leads nowhere")
                    if anchor:
                        self.assertIn(anchor, anchors(target))

    def test_the_readme_lists_every_page(self) -> None:
        readme = (ROOT / "README.md").read_text("utf-8")
        names = [page.name for page in (ROOT / "docs").glob("*.md")]
        self.assertEqual([name for name in names if f"(docs/{name})" not in readme], [])

    def test_every_example_program_is_listed(self) -> None:
        index = (ROOT / "programs/README.md").read_text("utf-8")
        suffixes = (".ml", ".tg", ".s", ".asm")
        names = [path.name for path in (ROOT / "programs").iterdir() if path.suffix in suffixes]
        self.assertEqual([name for name in names if f"({name})" not in index], [])

    def test_an_example_can_fail(self) -> None:
        self.assertTrue(matches("a\n...\nd\n", "a\nb\nc\nd\n"))
        self.assertFalse(matches("a\n...\nd\n", "a\nb\nc\n"))
        self.assertFalse(matches("a\n", "a\nb\n"))


def add_test(page: Path) -> None:
    name = re.sub(r"\W", "_", str(page.relative_to(ROOT)))
    setattr(Pages, f"test_{name}", lambda self: self.check_examples(page))


for each_page in PAGES:
    if each_page.exists() and "```console" in each_page.read_text("utf-8"):
        add_test(each_page)

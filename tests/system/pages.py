"""Reads the Markdown of the manual: its fenced blocks, its code spans and its links."""

import re
from collections.abc import Iterator
from pathlib import Path

FENCE = re.compile(r"^(`{3,})([^\n]*)\n(.*?)^\1$", re.MULTILINE | re.DOTALL)
CODE_SPAN = re.compile(r"`([^`]*)`")
LOCAL_LINK = re.compile(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)")


def pages_under(root: Path) -> list[Path]:
    """The manual has the same shape in the sources and once installed."""
    return [root / "README.md", *sorted(root.glob("docs/*.md")), root / "programs/README.md"]


def blocks(page: Path) -> list[tuple[str, str]]:
    """What follows the opening fence of each block, and the block's text."""
    return [(info, text) for _, info, text in FENCE.findall(page.read_text("utf-8"))]


def prose(page: Path) -> str:
    return FENCE.sub("", page.read_text("utf-8"))


def code_spans(page: Path) -> list[str]:
    return CODE_SPAN.findall(prose(page))


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links(root: Path) -> Iterator[str]:
    for page in pages_under(root):
        for path, anchor in LOCAL_LINK.findall(CODE_SPAN.sub("", prose(page))):
            target = page.parent / path if path else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                yield f"{page.name}: {path}#{anchor}"

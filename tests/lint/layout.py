"""Checks the layout of the sources, for `make lint`.

A folder includes only the folders below it, and no two headers define the same type name.
docs/architecture.md explains the layers.
"""

import re
import sys
from collections import defaultdict
from collections.abc import Iterator, Mapping
from pathlib import Path

# What each folder may include, besides itself and whatever those folders may include.
# A file belongs to the longest folder here that holds it.
LAYERS: dict[str, list[str]] = {
    "po": [],
    "base": ["po"],
    "mips-sim/isa": ["base"],
    "mips-sim/image": ["mips-sim/isa"],
    "mips-sim/asm": ["mips-sim/image"],
    "mips-sim/editor": ["mips-sim/asm", "mips-sim/machine"],
    "mips-sim/machine": ["mips-sim/image"],
    "mips-sim/engines": ["mips-sim/machine"],
    "mips-sim/simulator": ["mips-sim/engines", "mips-sim/asm"],
    "mips-sim/report": ["mips-sim/simulator"],
    "mips-sim/timing": ["mips-sim/report"],
    "mips-sim/debug": ["mips-sim/timing"],
    "runtime": [],
    "compiler/core": ["base"],
    "compiler/front": ["compiler/core"],
    "compiler/minilang": ["compiler/front"],
    "compiler/family": ["compiler/front"],
    "compiler/ctigre": ["compiler/family"],
    "compiler/tiger": ["compiler/family"],
    "compiler/am": ["compiler/core", "mips-sim/report"],
    "compiler/ir": ["compiler/core"],
    "compiler/opt": ["compiler/ir"],
    "compiler/mips": ["compiler/ir", "runtime"],
    "compiler/random": ["base"],
    "compiler/driver": [
        "compiler/minilang", "compiler/ctigre", "compiler/tiger", "compiler/am", "compiler/opt",
        "compiler/mips", "compiler/random",
    ],
    "workbench/common": ["base"],
    "workbench/regex": ["workbench/common"],
    "workbench/scanner": ["workbench/regex"],
    "workbench/grammar": ["workbench/scanner", "compiler/driver"],
    "workbench/exercises": ["workbench/grammar", "mips-sim/timing"],
    "library": ["mips-sim/debug", "mips-sim/editor", "compiler/driver", "workbench/exercises"],
    "tools": ["library"],
    "web": ["library"],
}

SUFFIXES = {".c", ".h", ".l", ".y"}
INCLUDE = re.compile(r'^#include "([^"]+)"', re.MULTILINE)
NOT_CODE = re.compile(
    r"""//[^\n]*|/\*.*?\*/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|^#(?:\\\n|[^\n])*""",
    re.DOTALL | re.MULTILINE,
)
TOKEN = re.compile(r"\w+|\S")
# These two match tokens that are joined by spaces.
FUNCTION_POINTER = re.compile(r"typedef [^(]* \( \* (\w+) \)")
TYPEDEF = re.compile(r"typedef .*?(\w+)(?: \( .* \)| \[ .* \])?")

Layers = Mapping[str, list[str]]


def layer_of(path: str, layers: Layers) -> str | None:
    folders = [name for name in layers if path.startswith(name + "/")]
    return max(folders, key=len) if folders else None


def below(layer: str, layers: Layers) -> set[str]:
    return {layer}.union(*(below(lower, layers) for lower in layers[layer]))


def sources(root: Path, layers: Layers) -> dict[str, str]:
    """The text of each source in the top-level folders that the layers name, by its path."""
    folders = sorted({name.split("/")[0] for name in layers})
    return {
        path.relative_to(root).as_posix(): path.read_text(encoding="utf-8")
        for folder in folders
        for path in sorted((root / folder).rglob("*"))
        if path.suffix in SUFFIXES and "node_modules" not in path.parts
    }


def wrong_includes(texts: Mapping[str, str], layers: Layers) -> Iterator[str]:
    for path, text in texts.items():
        layer = layer_of(path, layers)
        if layer is None:
            yield f"{path}:1: its folder has no place among the layers"
            continue
        allowed = below(layer, layers)
        for include in INCLUDE.finditer(text):
            if layer_of(include[1], layers) not in allowed:
                line = text.count("\n", 0, include.start()) + 1
                yield f"{path}:{line}: {layer} may not include {include[1]}"


def declarations(text: str) -> Iterator[list[str]]:
    """The tokens of each top-level declaration, with `{}` in place of what is between braces."""
    tokens: list[str] = []
    depth = 0
    for token in TOKEN.findall(NOT_CODE.sub(" ", text)):
        depth += (token == "{") - (token == "}")
        if depth > 0:
            continue
        ends_function = token == "}" and tokens[-1:] == [")"]
        if token == ";" or ends_function:
            yield tokens
            tokens = []
        else:
            tokens.append("{}" if token == "}" else token)


def defined_types(text: str) -> Iterator[str]:
    """`typedef struct Name Name;` defines nothing: the header with the members does."""
    for tokens in declarations(text):
        words = " ".join(tokens)
        if tag := re.match(r"(?:typedef )?(?:struct|union|enum) (\w+) {}", words):
            yield tag[1]
        if not re.fullmatch(r"typedef (?:struct|union) (\w+) \1", words):
            if name := FUNCTION_POINTER.match(words) or TYPEDEF.fullmatch(words):
                yield name[1]


def repeated_types(texts: Mapping[str, str]) -> Iterator[str]:
    headers: dict[str, set[str]] = defaultdict(set)
    for path, text in texts.items():
        for name in defined_types(text) if path.endswith(".h") else ():
            headers[name].add(path)
    for name, paths in sorted(headers.items()):
        first, *others = sorted(paths)
        if others:
            yield f"{first}: the type {name} is also defined in {', '.join(others)}"


def main() -> int:
    texts = sources(Path(__file__).parents[2], LAYERS)
    problems = [*wrong_includes(texts, LAYERS), *repeated_types(texts)]
    for problem in problems:
        print(problem, file=sys.stderr)
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())

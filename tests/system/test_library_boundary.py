"""The code below tools/ keeps no global state, and asks nothing of the process that uses it."""

import functools
import re
import unittest
from pathlib import Path

from support import BUILD, ROOT, SANITIZED, FolderTest, run

FOLDERS = ("base", "mips-sim", "compiler", "workbench", "library")

# A signal handler has no argument through which to find its data.
MAY_HAVE_GLOBALS = {
    "base/host/posix/faults",
    "base/host/posix/interrupts",
    "base/host/posix/terminal",
    "base/host/posix/editor",  # nor has a callback of libedit; only the terminal debugger uses it
}

# Each function of the C library that only some files may call. The hosts may call any.
CALLERS = {
    "malloc|calloc|realloc|free": {"base/memory", "library/object"},
    "strn?dup|v?asprintf|open_memstream|getline|qsort(_r)?": set(),
    "_?exit|setenv|putenv|setlocale|signal|sigaction|s?rand|strtok": set(),
}


def symbol_tables(folder: Path, stems: list[str]) -> dict[str, str]:
    listing = run(["objdump", "-t", *(f"{stem}.o" for stem in stems)], cwd=folder).out
    _, *parts = re.split(r"^(\S+)\.o: +file format .*", listing, flags=re.M)
    return dict(zip(parts[::2], parts[1::2]))


def writable_globals(table: str) -> list[str]:
    rows = re.findall(r" (\.t?(?:data|bss)\S*)\t.* (\S+)\n", table)
    return sorted(name for section, name in rows if ".rel.ro" not in section and name != section)


def forbidden_calls(stem: str, table: str) -> list[str]:
    return [
        name
        for name in re.findall(r"\*UND\*\t.* (\S+)\n", table)
        for pattern, callers in CALLERS.items()
        if re.fullmatch(pattern, name) and stem not in callers
    ]


@functools.cache
def our_tables() -> dict[str, str]:
    sources = (path for folder in FOLDERS for path in (ROOT / folder).rglob("*.[cly]"))
    stems = (str(path.relative_to(ROOT).with_suffix("")) for path in sources)
    built = [stem for stem in stems if (BUILD / f"objects/{stem}.o").exists()]  # for this host
    return symbol_tables(BUILD / "objects", built)


@unittest.skipIf(SANITIZED, "the sanitizers add globals of their own")
class Boundary(FolderTest):
    def test_only_signal_handlers_have_writable_globals(self) -> None:
        found = {stem: writable_globals(table) for stem, table in our_tables().items()}
        self.assertEqual({stem for stem in found if found[stem]}, MAY_HAVE_GLOBALS)

    def test_memory_comes_from_the_context_and_the_process_is_left_alone(self) -> None:
        found = {
            stem: names
            for stem, table in our_tables().items()
            if not stem.startswith("base/host/") and (names := forbidden_calls(stem, table))
        }
        self.assertEqual(found, {})

    def test_both_checks_can_fail(self) -> None:
        self.write(
            "a.c",
            "#include <stdlib.h>\n"
            'int zero, one = 1; _Thread_local int local; const char *const names[] = {"a"};\n'
            "void f(void) { exit(0); }\n",
        )
        run(["cc", "-fPIC", "-c", "a.c"], cwd=self.folder)
        table = symbol_tables(self.folder, ["a"])["a"]
        self.assertEqual(writable_globals(table), ["local", "one", "zero"])
        self.assertEqual(forbidden_calls("a", table), ["exit"])

    def test_the_libraries_export_the_functions_of_the_header_and_nothing_else(self) -> None:
        header = re.sub(r"//.*", "", (ROOT / "library/mlc.h").read_text("utf-8"))
        declared = set(re.findall(r"\b(mlc_[a-z_]+)\(", header))
        for name, table in (("libmlc.a", "--extern-only"), ("libmlc.so", "--dynamic")):
            with self.subTest(name=name):
                listing = run(["nm", "--defined-only", table, BUILD / "lib" / name]).out
                self.assertEqual(set(re.findall(r"^\w+ \w (\S+)$", listing, re.M)), declared)

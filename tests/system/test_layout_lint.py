"""The linter of the layout finds what it is meant to, and nothing else."""

import runpy
import unittest

from support import ROOT

LINT = runpy.run_path(str(ROOT / "tests/lint/layout.py"))
LAYERS = {"base": [], "a/low": ["base"], "a/high": ["a/low"], "b": ["base"]}


def wrong_includes(path: str, *included: str) -> list[str]:
    text = "#include <stdio.h>\n" + "".join(f'#include "{name}"\n' for name in included)
    return list(LINT["wrong_includes"]({path: text}, LAYERS))


class Includes(unittest.TestCase):
    def test_a_folder_includes_itself_and_all_below(self) -> None:
        self.assertEqual(wrong_includes("a/high/inner/x.c", "a/high/x.h", "a/low/y.h", "base/z.h"), [])

    def test_up_and_sideways_are_refused(self) -> None:
        self.assertEqual(
            wrong_includes("a/low/x.c", "base/z.h", "a/high/y.h", "b/y.h", "../high/y.h"),
            [
                "a/low/x.c:3: a/low may not include a/high/y.h",
                "a/low/x.c:4: a/low may not include b/y.h",
                "a/low/x.c:5: a/low may not include ../high/y.h",
            ],
        )

    def test_a_new_folder_needs_a_layer(self) -> None:
        self.assertIn("no place among the layers", wrong_includes("a/lower/x.c")[0])


class Types(unittest.TestCase):
    def test_every_form_of_definition(self) -> None:
        header = """
            typedef struct { struct { int a; } inner; } Plain;
            typedef enum { ONE = '}', TWO } Kind; // typedef int InComment;
            typedef struct Elsewhere Elsewhere;
            struct Tagged { int a; };
            static inline int f(void) { typedef int Local; return 0; }
            typedef VECTOR(Plain *) Plains;
            typedef bool Visitor(void *user, Kind kind);
            typedef void (*Pointer)(int a);
            typedef int Row[4];
        """
        self.assertEqual(
            list(LINT["defined_types"](header)),
            ["Plain", "Kind", "Tagged", "Plains", "Visitor", "Pointer", "Row"],
        )

    def test_only_headers_can_clash(self) -> None:
        texts = {"a.h": "typedef int T;", "b.h": "struct T { int a; };", "c.c": "typedef int T;"}
        self.assertEqual(list(LINT["repeated_types"](texts)), ["a.h: the type T is also defined in b.h"])

"""`--emit core` shows every kind of node, as text and for Graphviz."""

import re

from support import FolderTest

MINILANGAGE = """ENREGISTREMENT P { a, b[2] }
VAR P p, q;
PROCEDURE outer(REF t[], n) {
  FONCTION inner() { RETOURNER NON n ET -n OU taille(t) }
  REPETER SORTIR JUSQUA inner();
  POUR n DE 9 A 1 PAS -2 FAIRE t[n] := 0
}
p := q; outer(p.b, 1); ECRIRE "a\\"<\\n"
"""

CTIGRE = """type row = array of row and cell = { next : cell, row : row } in
var c := cell { row = row [2] of nil, next = nil } in
if c.next = nil then c.row[1] := nil else print("x")
"""


class CoreTree(FolderTest):
    def labels(self, name: str, program: str) -> list[str]:
        result = self.mlc("-w", "--emit", "core", self.write(name, program))
        self.assertEqual((result.status, result.err), (0, ""))
        return [line.strip() for line in result.out.splitlines()]

    def assert_in_order(self, wanted: list[str], labels: list[str]) -> None:
        rest = iter(labels)
        self.assertEqual([label for label in wanted if label not in rest], [], labels)

    def test_minilangage(self) -> None:
        self.assert_in_order(
            [
                "procedure main.0", "variable: p.0 P", "block", "clear: p.0", "copy", "p.0", "q.1",
                "call outer.1", "field b", "print_string", r'"a\"<\n"',
                "procedure outer.1", "reference: t.2 integer[]", "parameter: n.3 integer",
                "repeat", "do: sequence", "break", "until: call inner.2",
                "for n.3 step -2", "from: 9", "to: 1", "do: assign", "index",
                "function inner.2 in outer.1", "return", "or", "and", "not", "negate", "length",
            ],
            self.labels("p.ml", MINILANGAGE),
        )

    def test_ctigre(self) -> None:
        self.assert_in_order(
            [
                "variable: c.0 pointer to cell", "new cell", "row: new array", "length: 2", "element: 0",
                "next: 0", "if", "condition: =", "field next", "dereference", "then: assign", "index",
                "else: print_string",
            ],
            self.labels("p.tg", CTIGRE),
        )

    def test_the_drawing_has_a_node_for_each_line(self) -> None:
        count = len(self.labels("p.ml", MINILANGAGE))
        dot = self.mlc("-w", "--emit", "core", "--format", "dot", "p.ml").out
        self.assertEqual(len(re.findall(r"^  n\d+ \[", dot, re.MULTILINE)), count)
        self.assertEqual(len(re.findall(r"^  n\d+ -> ", dot, re.MULTILINE)), count - 1)
        self.assertIn(r'label="\"a\\\"<\\n\""', dot)

    def test_a_wrong_program_has_none(self) -> None:
        result = self.mlc("--emit", "core", self.write("p.ml", "ECRIRE y"))
        self.assertEqual((result.status, result.out), (1, ""))

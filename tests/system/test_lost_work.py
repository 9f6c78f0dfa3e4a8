"""Warnings of work that is lost: a changed copy, a loop that never runs, a dropped value.

In each program, a `¡` stands where a warning must point, and there must be no other.
"""

import json

from support import FolderTest

POINT = "ENREGISTREMENT P { x }; "
SWAP = "{ _t := u[i]; u[i] := u[i + 1]; u[i + 1] := _t }"
ROW = "type row = array of int in var t := row [2] of 0 in "


class LostWork(FolderTest):
    def check(self, name: str, words: str, programs: list[str]) -> None:
        for program in programs:
            with self.subTest(program):
                self.write(name, program.replace("¡", ""))
                result = self.mlc("check", "--diagnostics", "json", name)
                self.assertEqual(result.status, 0, result.err)
                found = [json.loads(line) for line in result.err.splitlines()]
                marks = [index for index, sign in enumerate(program) if sign == "¡"]
                columns = [mark - rank + 1 for rank, mark in enumerate(marks)]
                self.assertEqual([warning["column"] for warning in found], columns, result.err)
                for warning in found:
                    self.assertIn(words, warning["message"])

    def test_a_missing_ref(self) -> None:
        self.check("p.ml", "may need `REF`", [
            POINT + "PROCEDURE f(P q) { ¡q.x := 5 }",
            "PROCEDURE f(n) { ¡n := n + 1 }",
            "PROCEDURE f(n) { LIRE ¡n }",
            "PROCEDURE f(a, b) { VAR t; t := a; ¡a := b; ¡b := t }",
            "PROCEDURE f(u[3]) { VAR i; POUR i DE 0 A 2 FAIRE ¡u[i] := u[i] * 2; ECRIRE 1 }",
            "PROCEDURE f(u[3]) { VAR i, _t; POUR i DE 0 A 1 FAIRE SI u[i] > u[i + 1] ALORS "
            + SWAP.replace("u[i] :=", "¡u[i] :=") + " }",
            "PROCEDURE f(n) { PROCEDURE g() { ¡n := 1 }; g() }",
            "PROCEDURE f(REF n) { n := n + 1 }",
            "PROCEDURE f(n) { n := n + 1; ECRIRE n }",
            "PROCEDURE f(n) { TANTQUE n > 0 FAIRE { ECRIRE 1; n := n - 1 } }",
            "PROCEDURE f(n) { REPETER ECRIRE 1; n := n - 1 JUSQUA n = 0 }",
            "PROCEDURE f(n) { POUR n DE 1 A 3 FAIRE ECRIRE 1 }",
            "PROCEDURE f(n) { PROCEDURE g() { ECRIRE n }; n := 1; g() }",
            "FONCTION g(n) { ECRIRE n; RETOURNER n }; PROCEDURE f(n) { TANTQUE 1 FAIRE n := g(n) }",
        ])  # fmt: skip

    def test_a_changed_parameter_in_ctigre(self) -> None:
        self.check("p.tg", "a copy", [
            "function f(n) = ¡n := n + 1 in f(1)",
            "function f(a, b) = (var t := a in ¡a := b; ¡b := t) in f(1, 2)",
            "function f(n) = n := n + 1 in printint(f(1))",
            "function f(n) = while n > 0 do n := n - 1 done in f(1)",
            ROW + "function f(u) = u[0] := 1 in f(t)",
        ])  # fmt: skip

    def test_a_loop_that_never_runs(self) -> None:
        self.check("p.ml", "never runs", [
            f"CONST N = 0, M = 9; VAR i; {loop} FAIRE ECRIRE i"
            for loop in ["POUR i DE ¡9 A 1", "POUR i DE ¡1 A 9 PAS -1", "POUR i DE ¡M - 1 A 0",
                         "POUR i DE ¡0 A -1", "POUR i DE 1 A N", "POUR i DE 1 A 1",
                         "POUR i DE 9 A 1 PAS -2", "SI N ALORS POUR i DE 9 A 1"]
        ])  # fmt: skip
        self.check("p.tg", "never runs", [
            f"var n := 0 in for i = {bounds} do printint(i + n) done"
            for bounds in ["¡9 to 1", "¡1 downto 9", "¡9 to n", "1 to n", "9 downto 1", "1 to 1"]
        ])  # fmt: skip

    def test_a_dropped_value(self) -> None:
        self.check("p.tg", "is dropped", [
            ROW + "¡t[0]; ¡t[0] + 1; ¡\"a\"; ¡concat(\"a\", \"b\"); t[1]",
            ROW + "if t[0] then ¡t[1]",
            ROW + "(if t[0] then (printint(1); ¡t[1]) else 0); 0",
            ROW + "t[0] & printint(1); readint(); getchar(); 0",
            "function f(n) = if n then n * f(n - 1) else 1 in ¡f(3); 0",
            "function f(n) = (printint(n); n) in f(3); 0",
        ])  # fmt: skip
        self.check("p.ml", "is dropped", [
            "VAR t[2]; FONCTION f(n) { RETOURNER n * n }; ¡f(3); ¡taille(t); lire_car()",
            "VAR g; FONCTION f(n) { g := n; RETOURNER n }; f(3)",
            "VAR g; FONCTION f(REF n) { n := 1; RETOURNER n }; f(g)",
        ])  # fmt: skip

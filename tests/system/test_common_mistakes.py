"""Words and phrases from other languages: each gets one error that says what to write."""

import json

from support import FolderTest

VARIABLES = "ENREGISTREMENT P { v }; VAR i, x, t[9]; VAR P p;\n"

# A line to put after VARIABLES, words of its error, and the line as it should be written, if the
# error can show that.
MINILANGAGE = [
    ("int y = 3;", "declared with `VAR`", "VAR y := 3;"),
    ("float y, z;", "declared with `VAR`", "VAR y, z;"),
    ("int[] u = new int[9];", "as in `VAR t[10]`", None),
    ("int f(n) { RETOURNER n }", "write `FONCTION`", "FONCTION f(n) { RETOURNER n }"),
    ("CONST int N = 3;", "without a type", "CONST N = 3;"),
    ("y : entier;", "as in `VAR y`", "VAR y;"),
    ("PROCEDURE q(n : int) { }", "without a type", "PROCEDURE q(n) { }"),
    ("PROCEDURE q(int n) { }", "declared without a type", None),
    ("P r;", "of type `P` is declared with `VAR`", "VAR P r;"),
    ("VAR u[1..9];", "by its size", None),
    ("VAR 2y;", "cannot start with a digit", None),
    ("VAR y; z;", "separated by `,`", "VAR y, z;"),
    ("def f(n):", "`FONCTION f(x) { ... }`", None),
    ("PROCEDURE q(n);\nVAR y;", "right after its parameters", None),
    ("PROCEDURE q(&n) { }", "with `REF`", None),
    ("programme somme;", "no heading", None),
    ("int main(void) {\n    ECRIRE x\n}", "there is no `main`", None),
    ("#define N 3\nECRIRE N", "`CONST N = 10;`", None),
    ("#include <stdio.h>\nECRIRE x", "no `#include`", None),
    ("for (int j = 0; j < 3; j = j + 1) ECRIRE j", "`POUR i DE 1 A n FAIRE`", None),
    ("for i in range(3):\n    ECRIRE i", "`POUR i DE 1 A n FAIRE`", None),
    ("POUR i DE 9 downto 1 FAIRE ECRIRE i", "`POUR i DE n A 1 PAS -1`", None),
    ("POUR i DE 1 A 9 PAR PAS DE 2 FAIRE x := i", "`PAS 2`", "POUR i DE 1 A 9 PAS 2 FAIRE x := i"),
    ("do {\n    x := x + 1\n} while (x < 3)", "`REPETER ... JUSQUA`", None),
    ("REPETER x := 1 JUSQU'A CE QUE x", "right after `JUSQUA`", "REPETER x := 1 JUSQU'A x"),
    ("TANTQUE x FAIRE continue", "no `continue`", None),
    ("switch (x) {\n    case 1: ECRIRE 1; break;\n}", "no `switch`", None),
    ("SI x ALORS x := 1 elif i ALORS x := 2", "two words", "SI x ALORS x := 1 SINON SI i ALORS x := 2"),
    ("SI x ALORS x := 1;\nSINONSI i ALORS x := 2", "no `;` before it", None),
    ("SI x ALORS\n    x := 1\nFINSI\nECRIRE x", "no word ends", None),
    ("TANT QUE x FAIRE\n    x := 0\nFIN TANT QUE", "no word ends", None),
    ("SI x ALORS ECRIRE 1 FIN;\nECRIRE 2", "no word ends", None),
    ("TANTQUE x FAIRE\n    x := 0;\nFIN\nECRIRE x", "no word ends", None),
    ("POUR i DE 1 A 9 FAIRE\n    ECRIRE i\nFIN\nECRIRE x", "no word ends", None),
    ("SI x > 0 ET < 9 ALORS x := 1", "both its sides", None),
    ("t[i] <- 1", "write `:=`", "t[i] := 1"),
    ("x--", "`x := x - 1`", None),
    ("++x", "`x := x + 1`", None),
    ("x := i := 0", "one variable at a time", None),
    ("x := 1;\nx, i := i, x", "one variable at a time", None),
    ("x := i > 0 ? i : 0", "no `? :`", None),
    ("t(i) := 1", "between `[` and `]`", "t[i] := 1"),
    ("p->v := 1", "write `.`", "p.v := 1"),
    ("ecrire_car x + 1", "between parentheses", "ecrire_car (x + 1)"),
    ("lire_car;", "write `lire_car()`", "lire_car();"),
    ("LIRE x,;", "one `,` too many", "LIRE x;"),
    ('ECRIRE("x = ", x).', "no parentheses", 'ECRIRE "x = ", x.'),
    ("System.out.println(x)", "write `ECRIRE`", "ECRIRE x"),
    ("x := LIRE()", "as in `LIRE x`", "LIRE x"),
    ('LIRE "x ? ", x', "shows no text", None),
    ("ECRIRE Bonjour le monde", 'between `"`', None),
    ("ECRIRE x, \\n", 'between `"`', None),
    ('ECRIRE "x = " + x + "."', "does not join strings", None),
    ("-- un commentaire", "starts with `//`", None),
    ("cout << x << endl", "`ECRIRE x` prints", None),
    ("ECRIRE t.length", "`taille(t)`", None),
    ("ECRIRE abs(x)", "write a `FONCTION`", None),
    ("x + 1 := i", "unexpected `+`", None),
]

DEFINITIONS = "type p = { v : int } in type r = array of int in var x := 1 and t := r [9] of 0 in\n"

CTIGRE = [
    ("int y = 3; printint(y)", "`var x := 0 in`", "var y := 3 in printint(y)"),
    ("int y; y := 3", "`var x := 0 in`", None),
    ("var y, z := 0 in y + z", "a value of its own", None),
    ("function f(int n) = n in f(1)", "as in `n : int`", None),
    ("int f(int n) { return n; }\nf(1)", "`function f(x, y) = ... in`", None),
    ("function f(n) : int { n }\nf(1)", "`function f(x, y) = ... in`", None),
    ("def f(n): n in f(1)", "`function f(x, y) = ... in`", None),
    ("let rec f(n) = n in f(1)", "`function f(x, y) = ... in`", "function f(n) = n in f(1)"),
    ("function f a b = a in f(1, 2)", "`function f(x, y) = ... in`", None),
    ("function main() = printint(1)", "needs `in`", None),
    ("type u = array [9] of int in 0", "not in its type", "type u = array of int in 0"),
    ("var u := array [9] of 0 in u[0]", "an array needs a type", None),
    ("var u := array of int in u[0]", "an array needs a type", None),
    ("var u := [1, 2, 3] in u[0]", "an array needs a type", None),
    ("var u[9] := 0 in u[0]", "an array needs a type", None),
    ("var u := r [9] in 0", "`r [10] of 0`", None),
    ("function f(m) = m[0, 1] in 0", "its own brackets", "function f(m) = m[0][1] in 0"),
    ("var q := { v = 1 } in q.v", "a record is made", None),
    ("var q := p { 1 } in q.v", "a record is made", None),
    ("var q := p(1) in 0", "`p { ... }`", None),
    ("function f(q) = q->v in 0", "write `.`", "function f(q) = q.v in 0"),
    ("for (i = 0; i < 3; i = i + 1) { printint(i); }", "`for i = 1 to n do ... done`", None),
    ("for (i = 0; i < 3; i = i + 1) do 0 done", "`for i = 1 to n do ... done`", None),
    ("for i in range(3):\n    printint(i)", "`for i = 1 to n do ... done`", None),
    ("for i = 1 to 9 step 2 do 0 done", "use `while`", None),
    ("if x then 1 elif t[0] then 2", "two words", "if x then 1 else if t[0] then 2"),
    ("if x > 0 { printint(x) }", "braces only make records", None),
    ("if not x then 1", "compare with 0", None),
    ('print "a"', "between parentheses", 'print ("a")'),
    ('print("a" ^ "b")', "`concat`", None),
    ("readint(x)", "`x := readint()`", None),
    ("if x = 1 | not x then 1", "there is no `not`", None),
    ("x := (not x) & 1", "there is no `not`", None),
    ("printint(not t[0])", "there is no `not`", None),
    ("x := 1 + null x", "is `nil`", None),
    ("x mod 2", "no remainder", None),
    ("x--", "`x := x - 1`", None),
    ("x;; x", "one `;` too many", "x; x"),
    ("x;;", "not after the last", "x"),
]


class Habits(FolderTest):
    def errors(self, name: str, program: str) -> list[list[str]]:
        """For each error, its message and those of its notes."""
        result = self.mlc("check", "-w", "--diagnostics", "json", self.write(name, program + "\n"))
        errors = map(json.loads, result.err.splitlines())
        return [[part["message"] for part in (error, *error["notes"])] for error in errors]

    def check_all(self, name: str, start: str, table: list[tuple[str, str, str | None]]) -> None:
        for line, words, mended in table:
            with self.subTest(line):
                (messages,) = self.errors(name, start + line)
                self.assertIn(words, "\n".join(messages))
                shown = [note for note in messages if note.startswith("the line would")]
                self.assertEqual(shown, [f"the line would then read `{mended}`"] if mended else [])
                if mended:
                    self.assertEqual(self.errors(name, start + mended), [])

    def test_minilangage(self) -> None:
        self.check_all("p.ml", VARIABLES, MINILANGAGE)

    def test_ctigre(self) -> None:
        self.check_all("p.tg", DEFINITIONS, CTIGRE)

    def test_the_repaired_line_keeps_the_earlier_repairs(self) -> None:
        errors = self.errors("p.ml", VARIABLES + "if x THEN x = 1")
        self.assertEqual(len(errors), 3)
        self.assertEqual(errors[-1][-1], "the line would then read `SI x ALORS x := 1`")

    def test_a_habit_is_seen_after_a_missing_semicolon(self) -> None:
        first, second = self.errors("p.ml", VARIABLES + "LIRE x\ni <- x + 1")
        self.assertEqual((first[0], second[-1]), ("missing `;` before `i`", "the line would then read `i := x + 1`"))

    def test_a_call_without_parentheses(self) -> None:
        for line in ["q;", "x := 1; q.", "SI x ALORS q SINON x := 1", "POUR i DE 1 A 2 FAIRE { q }"]:
            program = f"{VARIABLES}PROCEDURE q() {{ ECRIRE 1 }};\n{line}"
            ((message, mended),) = self.errors("p.ml", program)
            self.assertEqual(message, "a call needs its parentheses; write `q()`")
            self.assertIn("q()", mended)
        ((message, _),) = self.errors("p.ml", "PROCEDURE q\n{ ECRIRE 1 };\nq()")
        self.assertEqual(message, "missing `()` after the name of the routine")

    def test_a_declared_name_is_no_habit(self) -> None:
        ((message, _),) = self.errors("p.ml", "VAR entier, n;\nentier n;\nECRIRE entier")
        self.assertEqual(message, "missing `:=` before `n`")

    def test_a_program_in_another_language_gets_one_line(self) -> None:
        for name, program, language in (
            ("c.ml", "#include <stdio.h>\nint main() {\n    return 0;\n}", "C or Java"),
            ("java.tg", "public class Main {\n}", "C or Java"),
            ("minilangage.tg", "VAR x;\nLIRE x;\nECRIRE x", "MiniLangage"),
        ):
            ((message,),) = self.errors(name, program)
            self.assertIn(f"this looks like {language};", message)

    def test_a_main_that_is_not_called_gets_a_warning(self) -> None:
        program = "PROCEDURE main() { ECRIRE 1 };\n"
        self.assertIn("does not run by itself", self.mlc("check", self.write("p.ml", program)).err)
        self.assertEqual(self.mlc("check", self.write("p.ml", program + "main()")).err, "")

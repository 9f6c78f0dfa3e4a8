"""Each pass does its work where it should, and leaves alone what it must.

Programs start by reading `x` and `y`, so that the optimiser cannot know them.
"""

import re
from dataclasses import dataclass

from support import FolderTest

PRELUDE = {
    ".ml": "FONCTION lu() { VAR n; LIRE n; RETOURNER n };\nVAR x := lu(), y := lu(), i, s;\n",
    ".tg": "var x := readint() and y := readint() in\n",
}
LOOP = r"^b(\d+): after .*\bb\1\b"  # a loop of one block
DIVISION = r"= (divide|remainder)"


def in_loop(pattern: str) -> str:
    return LOOP + r".*\n(    .*\n)*?    .*" + pattern


@dataclass(frozen=True)
class Fires:
    """With the pass, the IR has fewer of `pattern` than without it, or more if it `adds`."""

    source: str
    pattern: str
    adds: bool = False
    without: str = ""  # passes that would hide its work
    options: tuple[str, ...] = ()
    suffix: str = ".ml"


@dataclass(frozen=True)
class Holds:
    """The IR keeps `pattern`, unless it is `absent`; and on `stdin` the program prints `out`."""

    source: str
    pattern: str
    stdin: str
    out: str
    status: int = 0
    absent: bool = False
    without: str = ""
    options: tuple[str, ...] = ()
    suffix: str = ".ml"


def chain(*constants: int) -> str:
    return " SINON ".join(f"SI x = {c} ALORS ECRIRE {n}" for n, c in enumerate(constants))


FIBONACCI = "FONCTION f(n) { SI n < 2 ALORS RETOURNER n; RETOURNER f(n - 1) + f(n - 2) }; ECRIRE f(x)"
BEST = ("VAR t[64]; POUR i DE 0 A 4 FAIRE LIRE t[i];"
        " POUR i DE 1 A 63 FAIRE {{ SI t[i] > t[s] ALORS s := i{} }}; ECRIRE s")
ROWS = """type row = array of int and rows = array of row and box = { inner : row } in
function same(r : row) = r in var a := row [x] of 0 and b := row [x] of 0 in
"""
WALK = """type list = { head : int, tail : list } in var l := nil and count := 0 in
for i = 1 to x do l := list { head = i, tail = l } done;
while l <> nil & l.head <> y do l := l.tail; count := count + 1 done; printint(count)"""
CELL = "type cell = { a : int, b : int } in\n"
SHOW = "function show(p : cell, q : cell) = {} in\nvar c := cell {{ a = x, b = y }} in show(c, c)"

CASES: dict[str, list[Fires | Holds]] = {
    "promote": [
        Fires("ECRIRE x + y", r"= load", without="loads"),
        Fires("ENREGISTREMENT P { a, b }; VAR P p; p.a := x; p.b := y; ECRIRE p.a * p.b",
              r"@p\.", without="loads,stores"),
        Holds("VAR t[4]; t[x] := 7; ECRIRE t[1]", r"= load", "1 0", "7"),
    ],
    "values": [
        Fires("printint(x - x / y * y)", r"= remainder", adds=True, suffix=".tg"),
        Fires("ECRIRE x * y + y * x", r"= multiply"),
        Fires("ECRIRE 6 * (x - x + 7)", r"print_integer 42", adds=True),
        Fires(CELL + SHOW.format("printint(p.a); printint(p.b)"), r"check nil",
              without="inline,ranges", suffix=".tg"),
        Holds("ECRIRE x + 1 > x", r"= greater|= less", "2147483647 0", "0"),
        Holds("FONCTION f(n) { ECRIRE n; RETOURNER n }; ECRIRE f(x) - f(x)", r"(?s)call f.*call f",
              "3 0", "330", without="inline"),
    ],
    "dead-code": [
        Fires("s := x * y; ECRIRE 1", r"= multiply"),
        Holds("s := x / y; ECRIRE 1", r"check division", "1 0", "", status=3),
    ],
    "blocks": [
        Fires("SI 1 ALORS ECRIRE x; SI 1 ALORS ECRIRE y", r"^b\d"),
        Holds("SI x ALORS ECRIRE 1; ECRIRE 2", r"branch", "0 0", "2"),
    ],
    "arguments": [
        Fires("FONCTION f(a, b, c) { RETOURNER a * b }; ECRIRE f(x, 3, y), f(y, 3, x)",
              r"function f\.\d+ parameters 1", adds=True, without="inline"),
        Fires("PROCEDURE p() { PROCEDURE q(n) { ECRIRE n }; q(x); q(y) }; p()",
              r"function q\.\d+ parameters 1", adds=True, without="inline"),
        Holds("FONCTION f(a) { RETOURNER a * x }; ECRIRE f(3), f(4)",
              r"function f\.\d+ parameters 1", "2 0", "68", without="inline"),
    ],
    "returns": [
        Fires("FONCTION f(n) { SI n ALORS ECRIRE 1 SINON ECRIRE 2; RETOURNER n }; ECRIRE f(x)",
              r"^    return", adds=True, without="inline"),
        Holds("PROCEDURE p(n) { SI n ALORS ECRIRE 1; ECRIRE n * n, n + n, 7 }; p(x)",
              r"(?s)print_integer 7.*print_integer 7", "3 0", "1967", absent=True, without="inline"),
    ],
    "tail-calls": [
        Fires("FONCTION f(a, b) { SI b = 0 ALORS RETOURNER a; RETOURNER f(b, a % b) }; ECRIRE f(x, y)",
              r"call f", without="inline"),
        Fires("FONCTION f(n) { SI n < 1 ALORS RETOURNER 1; RETOURNER n * f(n - 1) }; ECRIRE f(x)",
              r"call f", without="inline"),
        Holds("FONCTION f(n) { SI n < 1 ALORS RETOURNER 0; RETOURNER n - f(n - 1) }; ECRIRE f(x)",
              r"(?s)function f.*call f", "4 0", "2", without="inline"),
        Holds("FONCTION f(n, REF r) { VAR own := n; SI n = 0 ALORS RETOURNER r;"
              " RETOURNER f(n - 1, own) }; ECRIRE f(x, y)",
              r"(?s)function f.*call f", "3 0", "1", without="inline"),
        Holds("VAR t[9]; PROCEDURE p(REF r) { SI r < 8 ALORS { t[r] := r + 1; r := 9; p(t[y]) } };"
              " p(x); ECRIRE x, t[1], t[2], t[3]", r"(?s)function p.*call p", "2 2", "9094",
              absent=True, without="inline"),
        Holds("FONCTION f(n) { RETOURNER f(n + 1) }; ECRIRE f(x)", r"check recursion", "0 0", "", 3),
    ],
    "inline": [
        Fires("FONCTION f(n) { RETOURNER n * n }; ECRIRE f(x) + f(y)", r"call f"),
        Holds("PROCEDURE p(n, d) { " + "ECRIRE n / d; " * 20 + "}; p(x, 4); p(y, 8)", r"call p", "8 24",
              "2" * 20 + "3" * 20, absent=True),
        # Every copy of the body goes on with the one sum, and the last call tests its base case.
        Holds(FIBONACCI, r"(?s)phi 0, .*phi 0, .*\nfunction f|function f.*phi 0, .*phi 0, ", "10 0",
              "55", absent=True, without="rotate"),
        Holds(FIBONACCI, r"(%\d+) = add %\d+, -\d.*\n.*= less \1, 2.*\n(.*\n){1,9}?.*call f\.\d+ \1\b",
              "1 0", "1"),
        Holds("PROCEDURE p(n) { " + "ECRIRE n; " * 200 + "}; p(x); p(y)", r"call p", "1 2",
              "1" * 200 + "2" * 200),
    ],
    "static-links": [
        Fires("PROCEDURE p() { VAR v; PROCEDURE q(n) { v := v + n; ECRIRE v }; q(x); q(y) }; p()",
              r"^local .* captured", without="inline"),
        Holds("PROCEDURE p(n) { VAR v := n; PROCEDURE q() { SI v ALORS p(v - 1); ECRIRE v }; q() };"
              " p(x)", r"^local .* captured", "2 0", "012", without="inline"),
    ],
    "addresses": [
        Fires("VAR t[9]; LIRE t[x]; ECRIRE t[x + 1], t[x + 2]", r"= shift_left"),
        Holds("VAR t[30000]; t[x + 20000] := 5; ECRIRE t[y]", r"offset \d{6}|offset [4-9]\d{4}",
              "1 20001", "5", absent=True),
    ],
    "loads": [
        Fires("VAR t[9]; t[x] := y; ECRIRE t[x], t[y]", r"= load"),
        Fires(CELL + SHOW.format("p.a := 1; q.b := 2; printint(p.a)"), r"print_integer 1",
              adds=True, without="inline", suffix=".tg"),
        Holds("VAR t[9]; t[x] := 1; t[y] := 2; ECRIRE t[x]", r"= load", "3 3", "2"),
        Holds("PROCEDURE p(REF a, REF b) { a := 1; b := 2; ECRIRE a }; p(x, x); p(x, y)", r"= load",
              "0 0", "21", without="inline"),
        Holds(CELL + SHOW.format("p.a := 1; q.a := 2; printint(p.a)"), r"= load", "0 0", "2",
              without="inline", suffix=".tg"),
    ],
    "stores": [
        Fires("VAR t[9]; t[x] := 1; t[x] := 2; ECRIRE t[y]", r"^    store"),
        Fires("VAR t[9]; t[x] := 1", r"^    store"),
        Holds("VAR t[9]; t[x] := 1; ECRIRE t[y]; t[x] := 2; ECRIRE t[y]", r"store \S+ 1\b", "4 4", "12"),
    ],
    "thread": [
        Holds("FONCTION f(n) { SI n > y ALORS RETOURNER 1; ECRIRE n; RETOURNER 0 };"
              " REPETER x := x + 1 JUSQUA f(x)", r"phi [01], [01]\b", "0 2", "12", absent=True),
        Fires("FONCTION f(n) { SI n > 5 ALORS { ECRIRE 9; RETOURNER 1 }; RETOURNER 0 };"
              " SI f(x) ALORS ECRIRE 1 SINON ECRIRE 2", r"= phi"),
        Holds("SI x ALORS LIRE s SINON s := y; SI s ALORS ECRIRE 1", r"= phi", "0 4", "1"),
    ],
    "ranges": [
        Fires("VAR t[90]; POUR i DE 0 A 89 FAIRE LIRE t[i]; ECRIRE t[3]", r"check index",
              without="version"),
        Fires("SI x > 0 ALORS ECRIRE y / x", r"check division"),
        Holds("VAR t[9]; SI x < 9 ALORS ECRIRE t[x]", r"check index", "-1 0", "", status=3),
        Holds("SI x > 0 ALORS SI x + 1 > 0 ALORS ECRIRE 1 SINON ECRIRE 2", r"print_integer 2",
              "2147483647 0", "2"),
    ],
    "rotate": [
        Fires("TANTQUE x < y FAIRE { ECRIRE x; x := x * 3 }", LOOP, adds=True),
        Holds("REPETER ECRIRE x; x := x * 3 JUSQUA x > y", r"(?s)branch.*branch", "5 1", "5", absent=True),
    ],
    "hoist": [
        Holds("POUR i DE 1 A y FAIRE ECRIRE x * i * y", r"= multiply %0, %1", "3 2", "612"),
        Fires("TANTQUE s < 99 FAIRE { ECRIRE x * y; LIRE s }", in_loop("multiply")),
        Holds("REPETER ECRIRE 1; ECRIRE x / y; LIRE s JUSQUA s", in_loop("check division"), "1 0", "1",
              status=3, without="version"),
        Holds("VAR t[9]; REPETER ECRIRE t[2]; LIRE t[x] JUSQUA t[x] = 0", in_loop("load"),
              "2 0 5 0", "05"),
    ],
    "loop-memory": [
        Fires("VAR t[9]; POUR i DE 1 A y FAIRE t[x] := t[x] * 3 + i; ECRIRE t[y]", in_loop("store")),
        Holds("VAR t[9]; POUR i DE 1 A 8 - y FAIRE t[x] := t[x] + t[i] + 1; ECRIRE t[x]",
              in_loop("store"), "2 5", "4"),
    ],
    "exit-tests": [
        Fires("POUR i DE 1 A x FAIRE ECRIRE i", in_loop("not_equal"), adds=True),
        Holds("i := x; TANTQUE i < y FAIRE { ECRIRE i; i := i + 3 }", r"not_equal", "0 7", "036",
              absent=True),
    ],
    "flatten": [
        Fires("POUR i DE 1 A 3 FAIRE ECRIRE i * x", LOOP, without="unroll"),
        Holds("POUR i DE 1 A 1000 FAIRE s := s * x + 1; ECRIRE s", LOOP, "1 0", "1000"),
    ],
    "version": [
        Fires("VAR t[50]; POUR i DE x A y FAIRE s := s + t[i]; LIRE t[s]", r" cold$", adds=True),
        Holds("VAR t[3]; POUR i DE x A y FAIRE { ECRIRE i; LIRE t[i] }; ECRIRE t[x]", r"check index",
              "1 5 7 7 7", "123", status=3),
    ],
    "conditional-moves": [
        Fires("SI x < y ALORS x := y; ECRIRE x", r"= select", adds=True),
        Fires("SI x < y ALORS { x := x + 5; y := 1 - y }; ECRIRE x" , r"= select", adds=True),
        Fires(CELL + "function pick(c : cell) = printint(if y then c.b else c.a) in\n"
              "pick(cell { a = x, b = y })", r"= select", adds=True, without="inline,ranges",
              suffix=".tg", options=("--no-checks",)),
        Fires("SI x < y ALORS y := y + 1; ECRIRE y", r"branch"),
        Fires(CELL + "function pick(c : cell) = printint(if c.a < y then c.b else 0) in\n"
              "pick(cell { a = x, b = y })", r"= select", adds=True, without="inline",
              suffix=".tg"),
        Holds(CELL + "function pick(c : cell) = printint(if y then c.b else 0) in pick(nil)",
              r"= select", "0 0", "0", absent=True, without="inline,arguments", suffix=".tg"),
        Holds("SI x < y ALORS x := y / x; ECRIRE x", r"= select", "0 0", "0", absent=True),
    ],
    "joins": [
        Fires("SI x ALORS { ECRIRE 1; s := 5 }; ECRIRE y + s", r"= phi (0, 5|5, 0)"),
        Holds("SI x ALORS { ECRIRE 1; s := 5 }; ECRIRE y * y + s, s", r"= phi (0, 5|5, 0)", "1 2", "195"),
    ],
    "cases": [
        Fires(chain(*range(10, 20)), r"= less", adds=True),
        Holds(chain(4, 2, 9), r"= less", "9 0", "2", absent=True),
        Holds(chain(5, 1, 7, 3, 9, 2, 8, 6, 4), r"= less", "6 0", "7"),
    ],
    "division": [
        Fires("ECRIRE x / 7, x % 10", DIVISION),
        Fires("SI x >= 0 ALORS ECRIRE x / 8", DIVISION),
        Fires("s := x / y; ECRIRE s; ECRIRE x % y", r"= divide.*\n.*= remainder", adds=True),
        Holds("POUR i DE x A y FAIRE ECRIRE i % 3 = 0", r"multiply_high", "-4 3", "01001001",
              absent=True),
        Holds("ECRIRE x % 7 = 0, y % 7 <> 0, (x - 2) % 7 = 0", r"multiply_high",
              "-2147483646 2147483646", "100", absent=True),
        Holds("ECRIRE x / 7, x % 7, y / 7, y % 7", r"multiply_high_unsigned", "-2147483648 -14",
              "-306783378-2-20"),
        Holds("ECRIRE x / y", DIVISION, "-7 2", "-3"),
        Holds("ECRIRE x / 4, x % 4", r"= (shift_right|and) %0, [23]\b", "-7 0", "-1-3", absent=True),
    ],
    "unroll": [
        Fires("POUR i DE 1 A x FAIRE s := s * y + 1; ECRIRE s", r"= multiply", adds=True),
        Holds("TANTQUE s < x FAIRE s := s * y + 1; ECRIRE s", r"(?s)multiply.*multiply", "9 2", "15",
              absent=True),
    ],
    "layout": [
        Fires("VAR t[9], u[9]; LIRE t[x], u[x]; ECRIRE t[y], u[y]", r"= add .*@|= add .*globals"),
        Holds("VAR t[9], u[9]; t[x] := 1; u[x] := 2; ECRIRE t[y], u[y]", r"globals", "8 8", "12"),
    ],
    "induction": [
        Fires("VAR t[99]; TANTQUE x >= 0 FAIRE { ECRIRE t[x]; x := x - y }", in_loop("shift_left")),
        Fires("VAR t[99]; POUR i DE 0 A 98 FAIRE LIRE t[i]; ECRIRE t[x]", in_loop("shift_left")),
        Holds("VAR t[99]; POUR i DE 0 A x FAIRE LIRE t[i * i]; ECRIRE t[4]", in_loop("shift_left"),
              "2 0 5 6 7", "7"),
    ],
    "multiplication": [
        Fires("ECRIRE x * 9, y * 14", r"= multiply"),
        Holds("ECRIRE x * 1234567", r"= multiply", "2 0", "2469134"),
    ],
    "schedule": [
        Fires("REPETER s := i + 1; ECRIRE i; i := s JUSQUA i * i > x", r"print_integer.*\n.*= add",
              adds=True),
        Holds("REPETER s := i + 1; ECRIRE s, i; i := s JUSQUA i * i > x",
              r"= add %\d+, 1\b.*\n.*print_integer", "1 0", "1021"),
    ],
    "arrays": [
        Fires(ROWS + "b[y] := a[y]; printint(a[y])", r"= load", suffix=".tg"),
        *(
            Holds(ROWS + f"{other} in a[y] := 1; c[y] := 2; printint(a[y])", r"@array", "1 0", "2",
                  without="inline", suffix=".tg")
            for other in ("var c := same(a)", "var c := if x then a else b",
                          "var r := rows [x] of a in var c := r[y]",
                          "var r := box { inner = a } in var c := r.inner")
        ),
    ],
    "both-sides": [
        Fires("POUR i DE 1 A x FAIRE SI i = y ALORS ECRIRE i * i, 1 SINON ECRIRE i * i",
              r"= multiply", without="unroll"),
        Holds("VAR t[4]; POUR i DE 1 A 2 FAIRE SI i = y ALORS { t[x] := 5; ECRIRE t[y] }"
              " SINON ECRIRE t[y]", r"(?s)= load.*= load", "1 1", "55", without="flatten"),
    ],
    "intervals": [
        Fires("SI x >= 3 ET x <= 9 ALORS ECRIRE x", r"branch"),
        Fires("SI x < 0 OU x >= 9 ALORS ECRIRE x", r"branch"),
        Holds("POUR i DE x A y FAIRE SI i > -3 ET i <= 1 ALORS ECRIRE i", r"= below", "-4 3", "-2-101"),
        Holds("SI x >= 0 ET x < y ALORS ECRIRE x", r"= below", "1 -5", "", absent=True),
    ],
    "best-so-far": [
        Fires(BEST.format(""), r"= select", adds=True, without="unroll"),
        Holds(BEST.format(""), r"= select", "0 0 4 7 9 9 2", "2"),
        Holds(BEST.format("; t[s] := 0"), r"= select", "0 0 4 7 9 3 2", "4"),
    ],
    "load-ahead": [
        Fires(WALK, r"= load.*\n.*= load", adds=True, suffix=".tg"),
        Holds(WALK, r"= load", "3 7", "3", suffix=".tg"),
    ],
    "sink": [
        Fires("s := x * y; SI x > y ALORS ECRIRE s", r"= multiply.*\n.*print_integer", adds=True),
        Holds("s := x * y; POUR i DE 1 A x FAIRE ECRIRE s", in_loop("multiply"), "2 3", "66",
              absent=True, without="unroll"),
    ],
}


class Passes(FolderTest):
    def compile(self, case: Fires | Holds, *command: str, disabled: str = "") -> list[str]:
        passes = ",".join(name for name in (case.without, disabled) if name)
        name = self.write("p" + case.suffix, PRELUDE[case.suffix] + case.source)
        return [*command, *case.options, "-O2", "-w", "--verify", *(["--disable", passes] if passes else []), name]

    def ir(self, case: Fires | Holds, disabled: str = "") -> str:
        result = self.mlc(*self.compile(case, "--emit", "ir-opt", disabled=disabled))
        self.assertEqual(result.status, 0, result.err)
        return result.out

    def check_fires(self, name: str, case: Fires) -> None:
        texts = self.ir(case), self.ir(case, disabled=name)
        with_it, without = (len(re.findall(case.pattern, text, re.M)) for text in texts)
        self.assertTrue(with_it > without if case.adds else with_it < without, texts[0])

    def check_holds(self, case: Holds) -> None:
        text = self.ir(case)
        self.assertEqual(re.search(case.pattern, text, re.M) is None, case.absent, text)
        result = self.mlc(*self.compile(case, "run"), stdin=case.stdin)
        self.assertEqual((result.out, result.status), (case.out, case.status))

    def test_every_pass_has_both_kinds_of_case(self) -> None:
        names = {line.split()[0] for line in self.mlc("--list-passes").out.splitlines()}
        self.assertEqual(
            {name: {type(case) for case in cases} for name, cases in CASES.items()},
            {name: {Fires, Holds} for name in names},
        )

    def test_each_case(self) -> None:
        for name, cases in CASES.items():
            for case in cases:
                with self.subTest(name=name, source=case.source[:120]):
                    if isinstance(case, Fires):
                        self.check_fires(name, case)
                    else:
                        self.check_holds(case)

    def test_mutual_recursion_is_a_loop_only_without_checks(self) -> None:
        case = Fires(
            "FONCTION pair(n) { SI n = 0 ALORS RETOURNER 1; RETOURNER impair(n - 1) };"
            "FONCTION impair(n) { SI n = 0 ALORS RETOURNER 0; RETOURNER pair(n - 1) };"
            "ECRIRE pair(x), pair(y)",
            "",
        )
        self.assertIn("call impair", self.ir(case))
        unchecked = self.mlc(*self.compile(case, "--emit", "ir-opt", "--no-checks"))
        self.assertNotIn("call impair", unchecked.out)
        result = self.mlc(*self.compile(case, "run", "--no-checks"), stdin="100000000 7")
        self.assertEqual((result.out, result.status), ("10", 0))

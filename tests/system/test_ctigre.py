"""What `mlc` says of wrong and doubtful CTigre programs, its views of them, and their limits."""

import json

from support import FolderTest

CHAIN_LIMIT = 240_000
NESTING_LIMIT = 1_000
ROW = "type row = array of int in\n"
POINT = "type point = { x : int, y : int } in\n"

# A program, then each line that `mlc check` prints besides its excerpts.
TYPE_ERRORS = [
    ("print(3)",
     "1:7: error: expected type `string`, but `3` has type `int`",
     "note: `printint` prints an integer"),
    ('print("a" + "b")',
     '1:7: error: expected type `int`, but `"a"` has type `string`',
     "note: `concat` joins two strings"),
    ("printint('b' - 1)",
     "1:10: error: expected type `int`, but `'b'` has type `char`",
     "note: `ord` gives a character's code"),
    ('function f(x) = x + 1 in\nf("a")',
     '2:3: error: expected type `int`, but `"a"` has type `string`',
     "1:17: note: the type `int` was inferred from this"),
    ('function id(x) = x in\nid(1);\nid("a")',
     '3:4: error: expected type `int`, but `"a"` has type `string`',
     "2:4: note: the type `int` was inferred from this"),
    ('var n : int :=\n(1; "a") in n',
     '2:5: error: expected type `int`, but `"a"` has type `string`',
     "1:9: note: the type `int` is declared here"),
    ("var x := nil in\nx := 3",
     "2:6: error: expected a record or an array, but `3` has type `int`",
     "1:10: note: this makes it a record or an array"),
    ("printint(nil)",
     "1:10: error: expected type `int`, but `nil` is a record or an array"),
    ("1 = 'a'",
     "1:3: error: cannot compare type `int` with type `char`"),
    (ROW + "(row [1] of 0) < nil",
     "2:16: error: `<` takes integers, characters or strings, not type `row`"),
    ('printint(if 1 then 1 else "a")',
     "1:27: error: this branch has type `string`, but the one after `then` has type `int`",
     "1:20: note: the value of the `if` is used, so it must agree with this branch"),
    # The only use of `f` is through `g`, and stands after both.
    ("function f() = if 1 then 1 else 'a'\nand g() = f() in\nvar n := g() in n",
     "1:33: error: this branch has type `char`, but the one after `then` has type `int`",
     "1:26: note: the value of the `if` is used, so it must agree with this branch"),
    ('function f() : string = if 1 then "a" in f()',
     '1:25: error: expected type `string`, but `if 1 then "a"` has type `int`',
     "1:16: note: the type `string` is declared here",
     "note: an `if` without `else` gives the integer 0"),
    (POINT + "function f(p) = print(p.x) in\nf(point { x = 1, y = 2 })",
     "2:23: error: expected type `string`, but `p.x` has type `int`",
     "1:20: note: the type `int` is declared here",
     "3:3: note: the type `point` was inferred from this"),
    (ROW + "function f(t) = print(t[0]) in\nf(row [1] of 0)",
     "3:3: error: expected type `array of string`, but `row [1] of 0` has type `row`",
     "2:23: note: the type `array of string` was inferred from this"),
    (ROW + "function f(t : row) = 0 in\ntype row = array of int in f(row [1] of 0)",
     "3:30: error: expected type `row`, but `row [1] of 0` has type `row`",
     "2:16: note: the type `row` is declared here",
     "1:6: note: each definition makes a new type; one `row` is defined here",
     "3:6: note: each definition makes a new type; one `row` is defined here"),
    ("function f(s : string) = s[0] in 0",
     "1:26: error: `s` has type `string`, which is not an array",
     "1:16: note: the type `string` is declared here"),
    ("function f(n : int) = n.x in 0",
     "1:25: error: the type `int` is not a record, so it has no field `x`",
     "1:16: note: the type `int` is declared here"),
    ("function f(p) = p.z in 0",
     "1:19: error: no record type in sight has a field `z`"),
    ("type t = { name : int } in t { nmae = 1 }",
     "1:32: error: the type `t` has no field `nmae`",
     "note: did you mean `name`?"),
    (POINT + "point { x = 1 }",
     "2:1: error: this new `point` lacks the field `y`",
     "1:25: note: `y` is defined here"),
    (POINT + "point { x = 1, x = 2 }",
     "2:16: error: the field `x` is given twice"),
    (ROW + "row { x = 1 }",
     "2:1: error: `row` is not a record type"),
    ("int [3] of 0",
     "1:1: error: `int` is not an array type",
     "note: define one with `type row = array of int in`, then write `row [...] of ...`"),
    ("function f(a) = a in f(1, 2)",
     "1:22: error: `f` takes 1 argument, not 2",
     "1:10: note: `f` is defined here"),
    ("printint(2147483648)",
     "1:10: error: the number `2147483648` is too large; the greatest is 2147483647"),
    ("printint(-(2147483648))",
     "1:11: error: the number `(2147483648)` is too large; the greatest is 2147483647"),
]

NAME_ERRORS = [
    ("var total := 1 in totla + totla",
     "1:19: error: unknown variable `totla`",
     "1:5: note: did you mean `total`?"),
    ('printf("a")',
     "1:1: error: unknown function `printf`",
     "note: `print` prints a string, and `printint` an integer"),
    ("printint(readint)",
     "1:10: error: unknown variable `readint`",
     "note: `readint` is a function; a call needs `(` and `)`"),
    ("for i = 1 to 2 do 0 done; i",
     "1:27: error: unknown variable `i`",
     "1:5: note: the scope of this `i` has ended"),
    ("var a := b and b := 1 in a",
     "1:10: error: unknown variable `b`",
     "1:16: note: this `b` is only visible after its value"),
    ("function f() = g() in\nfunction g() = f() in 0",
     "1:16: error: unknown function `g`",
     "2:10: note: `g` is defined further down; move it up, or join the two with `and`"),
    ("var b : bool := 1 in b",
     "1:9: error: unknown type `bool`",
     "note: a condition is an `int`"),
    *((f"{opening} x{rest} and\nx{rest} in 0",
       "2:1: error: `x` is defined twice in the same group",
       f"1:{len(opening) + 2}: note: its first definition is here")
      for opening, rest in (("var", " := 1"), ("function", "() = 1"), ("type", " = int"))),
    ("type t = { a : int,\na : int } in 0",
     "2:1: error: `a` is defined twice in the same group",
     "1:12: note: its first definition is here"),
    ("type a = b and b = a in var x : a := 1 in x",
     "1:6: error: the type `a` is defined as itself"),
    ("for i = 1 to 2 do i := 0 done",
     "1:19: error: `i` is the counter of a `for`, so it cannot be assigned",
     "1:5: note: the loop declares it here"),
    ("true := 0",
     "1:1: error: `true` is a constant, so it cannot be assigned"),
]

SYNTAX_ERRORS = [
    ("/* to do */", "2:1: error: the program is empty; it needs an expression, such as `printint(1)`"),
    ("var x = 3 in x",
     "1:7: error: a variable gets its value with `:=`, not `=`",
     "note: the line would then read `var x := 3 in x`"),
    ("var x := 3; printint(x)",
     "1:11: error: a declaration ends with `in`, not `;`",
     "note: the line would then read `var x := 3 in printint(x)`"),
    ("var x := 3;\nvar y := 4;\nprintint(x + y)",
     "1:1: error: this `var` has no `in`; each declaration ends with `in`, not `;`"),
    ("var x in printint(x)",
     "1:5: error: a variable needs a first value, as in `var x := 0 in`"),
    ("let\n  var x := 3\n  var y := 4\nin\n  x\nend",
     "1:1: error: there is no `let`; write `var x := 1 in ...`, with no `end` after it",
     "note: if this is Appel's Tiger, end its name in `.tig`, or use `--lang tiger`"),
    ("if 1 then 2; else 3",
     "1:12: error: no `;` goes before `else`: it would end the `if`",
     "note: the line would then read `if 1 then 2 else 3`"),
    ("if 1 then\n  printint(2);\n  printint(3)\nelse 4",
     "4:1: error: this `else` has no `if`",
     "note: `then` takes one expression; put a sequence between `begin` and `end`"),
    ("while 0 do 1; done",
     "1:13: error: `;` stands between expressions, not after the last",
     "note: the line would then read `while 0 do 1 done`"),
    ("if 1 and 2 then 3",
     "1:6: error: `and` joins declarations; write `&` between conditions",
     "note: the line would then read `if 1 & 2 then 3`"),
    ("1 = 2 = 3",
     "1:7: error: `=` and `<>` cannot be chained; write `a = b & b = c` for `a = b = c`"),
    ("if 1 then { 2 }",
     "1:11: error: braces only make records; a group stands between `begin` and `end`"),
    ("function f(t : array of int) = 1 in 0",
     "1:16: error: only a type's name can stand here; define it first, as in "
     "`type row = array of int in`"),
    ("7 % 2", "1:3: error: there is no remainder operator; write `a - a / b * b`"),
    ("1 == 2", "1:3: error: `==` is not part of this language; write `=`"),
    ("1 // one", "1:3: error: a comment stands between `/*` and `*/`"),
    ("1 /* a /* b */", "1:3: error: this comment is never closed; end it with `*/`"),
    # What follows a repair is still checked, and the repaired line fixes no type.
    ("function f(x) = x.y 1 in\nf(nil);\nprint(4)",
     "1:20: error: missing `;` before `1`",
     "note: the line would then read `function f(x) = x.y; 1 in`",
     "3:7: error: expected type `string`, but `4` has type `int`",
     "note: `printint` prints an integer"),
]

TRAP = (
    "warning: the value after `of` reaches over `;`, so this runs once for each element, "
    "before the assignment"
)
WARNINGS = [
    (ROW + "var v := nil in v := row [3] of 0; v[0]",
     f"2:36: {TRAP}",
     "note: to end the array at the `;`, write `(row [3] of 0)`"),
    (ROW + "type grid = array of row in\nvar v := nil in v := grid [2] of row [3] of 0; 1",
     f"3:48: {TRAP}",
     "note: to end the array at the `;`, write `(grid [2] of row [3] of 0)`"),
    (ROW + "var v := row [3] of 0; 1 in v := (row [3] of 0; 1); v := row [3] of (0; 1)",),
    ("var x := 1 in 0", "1:5: warning: the variable `x` is never used"),
    ("exit(); 0; 2", "1:9: warning: this code is never reached"),
    ("while true do 0 done; 1", "1:23: warning: this code is never reached"),
    ("var going := true in while going do going := false done; 1",),
    ("1 / 0", "1:3: warning: division by zero"),
    (ROW + "var n := 3 in var t := row [n] of 0 in t[2] + t[3] + t[-1]",
     "2:49: warning: index 3 is out of bounds: `t` goes from 0 to 2",
     "2:56: warning: index -1 is out of bounds: arrays count from 0"),
    (ROW + "var t := row [1] of 0 in t := (row [9] of 0); t[3]",),
    (ROW + "row [0] of 0", "2:6: warning: the size of an array must be at least 1, and this is 0"),
    ("var x := 1 in x <- 2; x",
     "1:17: warning: `<-` compares with a negative value; write `:=` to assign"),
    ("0 < 1 < 2 | (0 < 1) < 2",
     "1:7: warning: this compares the 0 or 1 of another comparison; write `a < b & b < c` for `a < b < c`"),
    ("var x := 1 in x = 2; x",
     "1:17: warning: `=` compares, and the result is not used; write `:=` to assign"),
]


class Messages(FolderTest):
    def check_all(self, table: list[tuple[str, ...]], status: int) -> None:
        for source, *expected in table:
            with self.subTest(source=source):
                result = self.mlc("check", self.write("p.tg", source + "\n"))
                lines = [line.removeprefix("p.tg:").strip() for line in result.err.splitlines()]
                said = [line for line in lines if not line.lstrip("0123456789 ").startswith("|")]
                self.assertEqual((said, result.status), (expected, status))

    def test_type_errors(self) -> None:
        self.check_all(TYPE_ERRORS, 1)

    def test_name_errors(self) -> None:
        self.check_all(NAME_ERRORS, 1)

    def test_syntax_errors(self) -> None:
        self.check_all(SYNTAX_ERRORS, 1)

    def test_warnings(self) -> None:
        self.check_all(WARNINGS, 0)


class Views(FolderTest):
    def emit(self, phase: str, source: str) -> str:
        result = self.mlc("--emit", phase, "-w", self.write("p.tg", source))
        self.assertEqual(result.status, 0, result.err)
        return result.out

    def test_precedence(self) -> None:
        for source, grouped in (
            ("a + b := 3 * c", "(a + (b := (3 * c)))"),
            ("a := b := c | d & e", "(a := (b := (c | (d & e))))"),
            ("a < b = c + d", "(a < (b = (c + d)))"),
            ("a < b < c", "((a < b) < c)"),
            ("-a * b - c / d", "(((-a) * b) - (c / d))"),
            ("f(t[i].x, '\\'', \"\\000\")", "f(t[i].x, '\\'', \"\\000\")"),
        ):
            self.assertEqual(self.emit("infix", source), grouped + "\n")

    def test_polish_notations(self) -> None:
        self.assertEqual(self.emit("prefix", "x := 1 + 2 * y"), ":= x + 1 * 2 y\n")
        self.assertEqual(self.emit("postfix", "x := 1 + 2 * y"), "x 1 2 y * + :=\n")

    def test_else_belongs_to_the_nearest_if_and_a_body_reaches_over_semicolons(self) -> None:
        tree = self.emit("ast", "if a then if b then c else var d := e in f; g")
        self.assertEqual(
            tree.splitlines(),
            ["if", "  condition: a", "  then: if", "    condition: b", "    then: c",
             "    else: variables", "      variable d", "        e", "      in: sequence",
             "        f", "        g"],
        )

    def test_symbols_show_inferred_types(self) -> None:
        source = POINT + "function f(p, s, unused) = print(s); p.x in\nprintint(f(nil, \"\", exit()))"
        rows = {row[2]: row[4] for row in map(str.split, self.emit("symbols", source).splitlines())}
        self.assertEqual(rows["f"], "(point,string,int):int")

    def test_pasted_signs_are_read_as_plain_ones(self) -> None:
        pasted = self.emit("infix", "f(“a”,\u00a0‘b’, 1 − 2 ≤ 3, x ≠ y)")
        self.assertEqual(pasted, self.emit("infix", "f(\"a\", 'b', 1 - 2 <= 3, x <> y)"))


class Limits(FolderTest):
    def output_of(self, source: str) -> str:
        name = self.write("p.tg", source)
        result = self.mlc("run", "-w", "--machine", "am", name, memory_limit=1 << 30)
        self.assertEqual(result.status, 0, result.err)
        return result.out

    def refusal_of(self, source: str) -> str:
        name = self.write("p.tg", source)
        result = self.mlc("check", "--diagnostics", "json", name, memory_limit=1 << 30)
        self.assertEqual(result.status, 1)
        (error,) = result.err.splitlines()
        return str(json.loads(error)["message"])

    def test_long_flat_programs_work(self) -> None:
        count = 200_000
        self.assertEqual(self.output_of(f"printint(0{' + 1' * count})"), str(count))
        declarations = "var x := 0 in " + "var x := x + 1 in " * count
        self.assertEqual(self.output_of(declarations + "printint(x)"), str(count))
        self.assertEqual(self.output_of("if 0 then 0 else " * (count // 2) + "printint(1)"), "1")
        self.assertEqual(self.output_of("0; " * count + "printint(2)"), "2")

    def test_long_chains_of_types_work(self) -> None:
        count = 50_000
        aliases = " and ".join(f"t{i} = t{i + 1}" for i in range(count))
        self.assertEqual(
            self.output_of(f"type {aliases} and t{count} = int in var x : t0 := 3 in printint(x)"), "3"
        )
        links = "var l := l.next in " * count
        self.assertEqual(
            self.output_of(f"type t = {{ next : t }} in function f(l) = {links} l in printint(4)"), "4"
        )

    def test_a_circular_type_is_accepted(self) -> None:
        source = "function f(a, b) = a := a[0]; b := b[0][0]; a = b in printint(5)"
        self.assertEqual(self.output_of(source), "5")

    def test_a_longer_chain_is_refused(self) -> None:
        self.assertIn(str(CHAIN_LIMIT), self.refusal_of("0" + " + 1" * (CHAIN_LIMIT + 1)))

    def test_nesting_is_limited(self) -> None:
        def nested(depth: int) -> str:
            return "while 0 do " * depth + "0" + " done" * depth

        self.assertEqual(self.output_of(nested(NESTING_LIMIT)), "")
        self.assertIn(str(NESTING_LIMIT), self.refusal_of(nested(NESTING_LIMIT + 1)))

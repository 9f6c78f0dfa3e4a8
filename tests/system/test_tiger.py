"""What `mlc` says of wrong and doubtful Tiger programs, its views of them, and their limits."""

import json

from support import ROOT, TOOLS, FolderTest, run

NESTING_LIMIT = 1_000
TYPES = "type row = array of int type point = { x : int, y : int }"

# A program, and words of its one diagnostic or of that one's notes.
WRONG = [
    ("let type a = b type b = a in end", "`a` is defined as itself"),
    ("let type a = int type a = string in end", "`a` is defined twice"),
    ("let function f() = () function f() = () in end", "`f` is defined twice"),
    ("let type a = { b : b } var v := 0 type b = int in v end", "further down"),
    ("let function f() = g() type t = int function g() = () in end", "further down"),
    ("let var size := 1 in size(\"\") end", "hidden by a variable"),
    ("let var f := 1 function f() = () in printi(f) end", "hidden by a function"),
    ("let type a = {} type b = {} var v : a := b {} in v end", "expected type `a`"),
    ("let var v := nil in v end", "`var v : list := nil`"),
    ("let var v := if 1 then nil else nil in v end", "is not known"),
    ("nil = nil", "both sides"),
    (f"let {TYPES} var v : row := nil in v end", "only stands for a record"),
    (f"let {TYPES} in point {{ y = 1, x = 2 }} end", "`x` here, not `y`"),
    (f"let {TYPES} in point {{ x = 1 }} end", "`y`"),
    (f"let {TYPES} var v := row [1] of 0 in v < v end", "integers or strings"),
    ("() = ()", "neither side"),
    ("if 1 then 2", "without `else`"),
    ("if 1 then 2 else ()", "both branches"),
    ("while 1 do 2", "the body of a loop"),
    ("let function f() = 1 in printi(f()) end", "write `: int`"),
    ("let function f() : int = () in end", "gives no value"),
    ("let var v := 1 in v := v := 2 end", "`v := 2` gives no value"),
    ("let var v := 1 in if v then v = 2 end", "write `:=` to assign"),
    ("print(1)", "`printi` prints an integer"),
    ("printint(1)", "`printi` an integer"),
    ("for i := 1 to 2 do i := 3", "counter"),
    ("break", "not inside a loop"),
    ("for i := 1 to (break; 2) do ()", "not inside a loop"),
    ("while 1 do let function f() = break in f() end", "cannot leave the function `f`"),
    (r'print("\r")', r"\^@"),
    (r'print("\^1")', r"`\^1`"),
    (r'print("a\ b")', r"`\ `"),
    (r'print("\256")', r"`\256`"),
    ("print('a')", "a string stands between"),
    ("/* /* */ 1", "never closed"),
    # Warnings.
    ("while 1 do (break; flush())", "never reached"),
    (f"let {TYPES} in row [-1] of 0 end", "at least 0"),
    ("for i := 5 to 1 do ()", "never runs"),
    ("let var v := 1 in v = 2; printi(v) end", "write `:=`"),
]

# A program, words of its one syntax error, and the line that this offers.
MISTAKES = [
    ("let var v = 1 in v end", "with `:=`, not `=`", "let var v := 1 in v end"),
    ("let var v := 1; in v end", "after a declaration", "let var v := 1 in v end"),
    ("let v := 1 in v end", "`var x := 0`", "let var v := 1 in v end"),
    ("let var v := 1 and w := v in w end", "each declaration", "let var v := 1 var w := v in w end"),
    ("let var v := 1 in v", "missing `end`", "let var v := 1 in v end"),
    ("(flush(); flush();)", "not after the last", "(flush(); flush())"),
    ("for i := 1 to 3 do printi(i) done", "leave it out", "for i := 1 to 3 do printi(i)"),
    ("let var v : int in v end", "needs a first value", None),
    ("let function f(n) = printi(n) in f(1) end", "`n` needs a type", None),
    ("let in flush(); var v := 2; printi(v) end", "between `let` and `in`", None),
    ("flush(); flush()", "between `(` and `)`", None),
    ("while 1 { flush() }", "braces only make records", None),
    ("1 < 2 = 1", "cannot be chained", None),
    ("for i := 3 downto 1 do ()", "only counts up", None),
    ("var v := 1 in\nprintint(v)", "end its name in `.tg`", None),
]

UNTIDY = "let type e={} var a:=1\n\nfunction f(n:int):int=n*-a in for i:=0 to 2 do(\nprinti(f(i));e{};())end"
TIDY = """let
  type e = {}
  var a := 1

  function f(n : int) : int = n * -a
in
  for i := 0 to 2 do (
    printi(f(i)); e {}; ()
  )
end
"""


class TigerTest(FolderTest):
    def diagnose(self, program: str, *options: str) -> list[str]:
        """For each diagnostic, its message with those of its notes."""
        result = self.mlc("check", *options, "--diagnostics", "json", self.write("p.tig", program + "\n"))
        return [
            "\n".join(part["message"] for part in (found, *found["notes"]))
            for found in map(json.loads, result.err.splitlines())
        ]

    def test_rules(self) -> None:
        for program, words in WRONG:
            with self.subTest(program):
                (message,) = self.diagnose(program)
                self.assertIn(words, message)

    def test_common_mistakes(self) -> None:
        for program, words, mended in MISTAKES:
            with self.subTest(program):
                (message,) = self.diagnose(program, "-w")
                self.assertIn(words, message)
                if mended:
                    self.assertIn(f"would then read `{mended}`", message)

    def test_what_ctigre_would_warn_of(self) -> None:
        self.assertEqual(self.diagnose(f"let {TYPES} in while 1 do break; row [0] of 0 end"), [])

    def test_saved_as_ctigre(self) -> None:
        result = self.mlc("check", self.write("p.tg", "let /* a */ var v := 1 in v end"))
        self.assertIn("end its name in `.tig`", result.err)

    def test_a_let_is_one_node_of_the_tree(self) -> None:
        name = self.write("p.tig", "let type a = int type b = a var v := 1 in () end")
        self.assertEqual(
            self.mlc("--emit", "ast", name).out,
            "let\n  types\n    alias a = int\n    alias b = a\n  variable v\n    1\n  in: ()\n",
        )

    def test_layout(self) -> None:
        self.assertEqual(self.mlc("fmt", "--lang", "tiger", "-", stdin=UNTIDY).out, TIDY)

    def test_the_debugger_hides_temporaries(self) -> None:
        self.write("p.tig", f"let {TYPES}\nvar v := row [size(getchar())] of ord(\"a\")\nin flush() end")
        answers = self.mlc("debug", "p.tig", stdin="break 3\nrun\ninfo locals\ninfo globals\nprint v\n").out
        self.assertIn("v = ", answers)
        self.assertNotIn("temporary", answers)

    def test_long_chains_and_deep_nesting(self) -> None:
        count = 5 * NESTING_LIMIT
        for program, output in [
            ("let var v := 0 " + "var v := v + 1 " * count + "in printi(v) end", str(count)),
            ("printi(" + "1 & " * count + "7)", "7"),
            ("for i := 0 to 1 do " + "if i then break else " * count + "printi(i)", "0"),
            ("while 1 do printi((break; 1)" + " + 1" * (NESTING_LIMIT - 10) + ")", ""),
        ]:
            self.assertEqual(self.mlc("run", "-w", "--machine", "am", self.write("p.tig", program)).out, output)
        for program in "(" * count + "1" + ")" * count, "while 1 do printi((break; 1)" + " + 1" * count + ")":
            (message,) = self.diagnose(program)
            self.assertIn("nested more deeply", message)

    def test_a_fault_shows_a_spilled_index(self) -> None:
        result = self.mlc("run", "-w", "-O2", ROOT / "tests/cases/tiger/fault-spilled-index.tig", stdin="6")
        self.assertIn(f"index {ord('6') + 1} is out of bounds", result.err)

    def test_an_assignment_is_marked(self) -> None:
        self.write("right.tig", "for i := 1 to 2 do printi(i)")
        self.write("breaks.tig", "for i := 1 to 3 do (if i = 3 then break; printi(i))")
        self.write("wrong.tig", "printi(3)")
        self.write("a.yaml", "title: Count\nlanguage: tiger\nrules:\n  - {forbid: [break], cost: 1}\n"
                             "cases:\n  - {name: two, points: 4, output: '12'}\n")
        rows = self.mlc("grade", "a.yaml", "right.tig", "breaks.tig", "wrong.tig").out
        for name, mark in ("right", 4), ("breaks", 3), ("wrong", 0):
            self.assertRegex(rows, rf"{name}\S* +{mark}\b")

    def test_random_programs(self) -> None:
        for options in ("1", "12"), ("13", "4", "--gc-stress"):
            result = run([TOOLS / "campaign", "run", *options, "--lang", "tiger"])
            self.assertEqual(result.status, 0, result.out)

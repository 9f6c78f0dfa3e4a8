"""The debugger's commands, by scripts, in assembly and in both languages."""

import re

from debugging import DebuggerTest
from support import MIPS_SIM, ROOT, run

FACTORIAL = """\
        .data
table:  .word 1, 2, 3, 4
result: .word 0
text:   .asciiz "é\\n"
small:  .byte -1, 2
ratio:  .double 0.1
        .text
main:   li $a0, 3
        jal fact
        sw $v0, result
        li $v0, 10
        syscall
fact:   addiu $sp, $sp, -8
        sw $ra, 4($sp)
        sw $a0, 0($sp)
        li $v0, 1
        blez $a0, done
        addiu $a0, $a0, -1
        jal fact
        lw $a0, 0($sp)
        mul $v0, $v0, $a0
done:   lw $ra, 4($sp)
        addiu $sp, $sp, 8
        jr $ra
"""

NESTED = """\
ENREGISTREMENT Point { x, y };
VAR Point t[3];
VAR grid[2][3], big[2000], été;
PROCEDURE outer(a, REF v[]) {
    VAR s := 5;
    FONCTION inner(i) {
        VAR Point q;
        q.x := a + s;
        s := s + i;
        RETOURNER q.x
    };
    POUR a DE 0 A 3 FAIRE
        t[a].y := inner(a)
};
grid[1][2] := 7;
outer(1, grid[1]).
"""

LISTS = """\
type list = { head : int, tail : list } in
var name := "ab" in
var l := list { head = 1, tail = list { head = 2, tail = nil } } in
type row = array of int in
var r := row [3] of 9 in
l.tail.head := 5;
l.tail.tail := l;
printint(r[0])
"""

ENDED = "error: the program has ended; `run` starts it again, and `reverse-step` goes back"
EXITED = "The program has exited with status 0."


class Assembly(DebuggerTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("f.s", FACTORIAL)

    def test_steps_go_into_calls_or_over_them(self) -> None:
        self.converse(
            "f.s",
            ("start", "f.s:8 | main:   li $a0, 3"),
            ("step", "  $a0: 1 -> 3\nf.s:9 | jal fact"),
            ("s", 13),
            ("reverse-step", 9),
            ("next", 10),
            ("n", "  result: 0 -> 6\nf.s:11 | li $v0, 10"),
            ("reverse-next 2", 9),
            ("next 9", EXITED),
            ("step", ENDED),
            ("rs", 12),
            ("rs", 11),
            ("rsi", 10),  # the second word of `sw $v0, result`
            ("rsi", 10),
            ("rsi", 24),
            ("reverse-finish", 9),
            ("rni", 8),
        )

    def test_a_breakpoint_on_the_first_instruction_stops_each_run(self) -> None:
        self.converse("f.s", "break main", ("run", 8), ("c", EXITED), ("run", 8))

    def test_conditions_and_counts(self) -> None:
        self.converse(
            "f.s",
            ("break fact if $a0 < 3", "Breakpoint 1 at f.s:13"),
            ("tbreak 7", "Breakpoint 2 at f.s:8"),
            ("run", 8),
            ("continue 2", 13),
            ("p $a0", "$a0 = 1 (0x00000001)"),
            ("info breakpoints", "1   break f.s:13 if $a0 < 3 (1 stop)"),
            "condition 1",
            ("rc 2", 13),
            ("p/d $a0", "$a0 = 3"),
            "disable",
            ("advance done", 22),
            "enable 1",
            "clear fact",
            ("info b", "There is no breakpoint and no watch."),
            ("c", EXITED),
        )

    def test_finish_and_next_wait_for_their_own_call(self) -> None:
        answers = self.answers(
            "f.s", ["break 19", "run", "delete", "next", "p/d $v0", "rn", "step", "bt", "finish"]
        )
        self.assertEqual(answers[4], "$v0 = 2")
        self.assertEqual(answers[7], "#0  fact at f.s:13\n#1  fact at f.s:19\n#2  main at f.s:9")
        self.assertTrue(answers[8].endswith("`fact` has returned, with 2 in `$v0`"), answers[8])

    def test_print(self) -> None:
        values = {
            "table": "{1, 2, 3, 4}",
            "table[1] + result": "2",
            "table[1]@2": "{2, 3}",
            "*(table + 8)": "3",
            "&result": "268501008 (0x10010010 <result>)",
            "text": '"é\\n"',
            "small": "{-1, 2}",
            "ratio * 2": "0.2",
            "$zero - 1": "-1",
            "-7 / 2": "-3",
            "1 + 2 * 3 << 1": "14",
            "2 == 2 < 3": "0",
            "0x7fffffff + 1": "-2147483648",
            "0x80000000 / -1": "-2147483648",
            "0 && 1 / 0": "0",
            "'a' = 97 ET 1 <> 2": "1",
            "-4($sp)": "0",
        }
        self.converse("f.s", *((f"print {x}", f"{x} = {value}") for x, value in values.items()))
        self.converse(
            "f.s",
            ("p/x small", "small = {0xff, 0x02}"),
            ("p/t 10", "10 = 1010"),
            ("p/u -1", "-1 = 4294967295"),
            ("p/c 65", "65 = 65 'A'"),
            ("x/2dw table+4", "0x10010004 <table+4>:  2           3"),
            ("x", "0x1001000c <table+12>:  4"),
            ("x/3xb text", "0x10010014 <text>:  0xc3  0xa9  0x0a"),
            ("x/s text", '0x10010014 <text>:  "é\\n"'),
            ("x/fg ratio", "0x10010020 <ratio>:  0.1"),
            ("x/i fact+4", "   0x00400040 <fact+4>           sw $ra, 4($sp)"),
        )

    def test_set_changes_the_run_and_is_replayed(self) -> None:
        self.converse(
            "f.s",
            "step",
            "set $a0 = 5",
            "set var table[0] := 'a'",
            "set $f2 = 1.5",
            "continue",
            ("p result", "result = 120"),
            "reverse-continue",
            ("p table[0]", "table[0] = 1"),
            "continue",
            ("p result + table[0] + $f2", "result + table[0] + $f2 = 218.5"),
            "run",
            ("p result", "result = 6"),
        )

    def test_a_register_can_be_watched_and_displayed(self) -> None:
        self.converse(
            "f.s",
            "watch $v0 if $v0 > 1",
            "display/x $v0",
            (
                "run",
                "Watchpoint 1: `$v0` has changed, at line 21\n  $v0: 1 -> 2\nIn fact\n"
                "f.s:22 | done:   lw $ra, 4($sp)\n1: $v0 = 0x00000002",
            ),
            "undisplay 1",
            ("display", ""),
            ("rc", 21),
        )

    def test_a_float_register_is_what_the_program_takes_it_for(self) -> None:
        self.write(
            "d.s",
            "main: li.d $f2, 1.5; li.s $f4, 2; li.s $f5, 3\n"
            "add.d $f2, $f2, $f2\nadd.s $f4, $f4, $f5\nadd.d $f2, $f2, $f2\nnop\n",
        )
        self.converse(
            "d.s",
            "watch $f2 if $f2 > 2",
            (
                "run",
                "Watchpoint 1: `$f2` has changed, at line 2\n  $f2: 1.5 -> 3\n"
                "d.s:3 | add.s $f4, $f4, $f5",
            ),
            "delete",
            "set $f2 = 0.1",
            ("next 2", "  $f2: 0.1 -> 0.2\n  $f4: 2 -> 5\nd.s:5 | nop"),
            ("print $f2 + $f4", "$f2 + $f4 = 5.2"),
            ("info registers f2", "$f2 = 0.2"),
        )

    def test_frame_names_what_each_call_stored(self) -> None:
        answer = self.answers("f.s", ["break done", "run", "frame 2"])[-1]
        self.assertRegex(answer, r"saved \$ra +\| 0x00400058, after the call at line 19 \| 4\(\$sp")
        self.assertRegex(answer, r"0x7fffefec \| \$a0, from line 15 \| 2 +\| 0\(\$sp\)")

    def test_frame_names_the_use_of_a_macro_that_stored(self) -> None:
        macro = ".macro push(%r)\naddiu $sp, $sp, -4\nsw %r, 0($sp)\n.end_macro\n"
        self.write("m.asm", macro + "main: push($a0)\nnop\n")
        self.assertIn("$a0, from line 5", self.answers("m.asm", ["break 6", "run", "frame"])[-1])

    def test_frame_names_only_the_top_of_a_large_one(self) -> None:
        self.write("a.s", "main: addiu $sp, $sp, -1032; sw $a0, 8($sp); sw $a1, 4($sp)\nnop\n")
        answer = self.answers("a.s", ["next 3", "frame"])[1]
        self.assertRegex(answer, r"\$a0, from line 1 .*\| 8\(\$sp\)\n.*\| 8 bytes +\| 0\(\$sp\)")

    def test_listings(self) -> None:
        answers = self.answers("f.s", ["list 8,9", "list", "list", "disassemble fact", "info r"])
        self.assertEqual(answers[0], "=>   8 | main:   li $a0, 3\n     9 |         jal fact")
        self.assertEqual(re.findall(r"(\d+) \|", answers[1]), [str(n) for n in range(10, 20)])
        self.assertTrue(answers[2].endswith("24 |         jr $ra"))
        self.assertEqual(len(re.findall(r"^   0x", answers[3], re.M)), 12)
        self.assertIn("jal 0x0040003c <fact>", answers[3])
        self.assertRegex(answers[4], r"\$29 \$sp +2147479548  0x7fffeffc")

    def test_a_fault_can_be_mended(self) -> None:
        self.write("a.s", "main: li $t0, 1\n lw $t1, ($t0)\n li $a0, 7\n li $v0, 17\n syscall\n")
        answers = self.answers("a.s", ["run", "continue", "set $t0 = $sp", "continue"])
        self.assertRegex(answers[0], r"(?s)^a.s:2: runtime error: .*error.\na.s:2 \| lw")
        self.assertEqual(answers[1], answers[0])
        self.assertEqual(answers[3], "The program has exited with status 7.")

    def test_next_goes_over_a_macro_and_step_into_it(self) -> None:
        self.write("m.s", ".macro two\nli $t0, 1\nli $t1, 2\n.end_macro\nmain: two\ntwo\nnop\n")
        self.converse(
            "m.s",
            ("step", "  $t0: 0 -> 1\nm.s:5 | main: two\n    m.s:3 | li $t1, 2"),
            ("next", 6),
            ("next", 7),
            "break 6",
            ("rc", 6),
            "break 3",
            ("rc", 5),
        )

    def test_delay_slots_belong_to_their_call(self) -> None:
        self.write("d.s", "main: jal f\nli $t0, 1\nli $v0, 10\nsyscall\nf: jr $ra\nli $v0, 4\n")
        self.converse(
            "d.s", ("next", 3), ("rn", 1), ("s 2", 5), ("finish", 3), flags=["--delayed-branches"]
        )

    def test_mistakes_get_an_error_and_the_script_goes_on(self) -> None:
        errors = {
            "contnue": "there is no command `contnue`; did you mean `continue`?",
            "reverse": "`reverse` could be `reverse-continue` or `reverse-step`",
            "info locals": "this code has no variables; see `info registers` and `frame`",
            "run 3": "`run` takes nothing after it",
            "step -1": "`-1` is not a whole number from 1 to 2147483647",
            "break 99": "there is no code at line 99 of f.s, or after it",
            "break g.s:1": "the program has no file `g.s`",
            "break fatc": "there is no routine or label `fatc`; did you mean `fact`?",
            "break table": "no instruction stands at `table`; `watch` stops when data changes",
            "break 9 if tabel": "nothing is called `tabel` here; did you mean `table`?",
            "delete 4": "there is no breakpoint or watch with the number 4",
            "finish": "no call led here, so there is nowhere to return to",
            "up": "this is the outermost frame",
            "print t0": "nothing is called `t0` here; did you mean `$t0`?",
            "print $t99": "there is no register `$t99`",
            "print LIMIT": "nothing is called `LIMIT` here",
            'print "a': 'a `"` is missing',
            'print "a" + 1': "a string is no number: it can only be compared or printed",
            'print 1.5 == "a"': "`1.5` is not a string",
            "print fact(3)": "the debugger does not call routines",
            "until": "say where to stop: a line, a routine or a label",
            "print (1": "a `)` is missing",
            "print 1 +": "the expression ends too soon",
            "print 1 2": "the expression cannot go on with `2`",
            "print 1 % 0": "`1 % 0` divides by zero",
            "print 4294967296": "`4294967296` does not fit in 32 bits",
            "print *0": "there is no memory at 0x00000000",
            "print/z 1": "`/z` is not a format; `help x` lists them",
            "print " + "(" * 100000: "the expression has more than 500 parts",
            "print 1" + "+1" * 250: "the expression has more than 500 parts",
            "x/65537 table": "`x` shows from 1 to 65536 units",
            "set $zero = 1": "`$zero` cannot be changed",
            "set table = 1": "`table` has several parts; set one at a time",
            "set small[0] = 256": "`small[0]` cannot hold 256",
            "set *main = 0": "the code can be changed only under `--self-modifying`",
            "set $pc = 3": "no instruction stands at 0x00000003",
            "watch table[0]@262145": "`table[0]@262145` has more than 1048576 bytes; "
            "watch a part of it, as in `t[0]@1000`",
        }
        turns = [(command, f"error: {error}") for command, error in errors.items()]
        self.converse("f.s", *turns, "watch table[0]@262144", "print 1" + "+1" * 249, ("next", 9))

    def test_each_command_in_the_help_is_in_the_manual(self) -> None:
        manual = (ROOT / "docs" / "debugger.md").read_text("utf-8")
        names = re.findall(r"^  ([a-z-]+)", self.answers("f.s", ["help"])[0], re.M)
        self.assertGreater(len(names), 30)
        self.assertEqual([name for name in names if not re.search(rf"`{name}\b", manual)], [])


class Source(DebuggerTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("n.ml", NESTED)
        self.write("l.tg", LISTS)

    def test_steps_show_the_variables_that_change(self) -> None:
        self.converse(
            "n.ml",
            ("start", 15),
            ("next", "  grid[1][2]: 0 -> 7\nn.ml:16 | outer(1, grid[1])."),
            ("step", "In outer(a=1, v={0, 0, 7})\nn.ml:5 | VAR s := 5;"),
            ("next 2", 13),
            ("step", 8),
            ("next", "  q.x: 0 -> 5\nn.ml:9 | s := s + i;"),
            ("reverse-next", "  q.x: 5 -> 0\nn.ml:8 | q.x := a + s;"),
            (
                "finish",
                "In outer(a=0, v={0, 0, 7})\nn.ml:13 | t[a].y := inner(a)\n`inner` has returned 5",
            ),
        )

    def test_places_of_every_kind(self) -> None:
        self.converse(
            "n.ml",
            "break inner if i = 2",
            ("run", 8),
            ("print t", "t = {{x = 0, y = 5}, {x = 0, y = 6}, {x = 0, y = 0}}"),
            ("print t[i - 1].y", "t[i - 1].y = 6"),
            ("print s", "s = 6"),
            ("print v", "v = {0, 0, 7}"),
            "set grid[1, 0] := 4",
            ("print grid", "grid = {{0, 0, 0}, {4, 0, 7}}"),
            "set big[1] = 3",
            ("print big", "big = {0, 3, 0 <1998 times>}"),
            ("print été", "été = 0"),
            ("print t[3]", "error: the index 3 is outside `t`, whose length is 3"),
            ("print t[0].z", "error: `t[0]` has no field `z`"),
            ("info locals", "i = 2\nq = {x = 0, y = 0}"),
            ("info args", "i = 2"),
            ("up", 13),
            ("print q", "error: nothing is called `q` here"),
            ("info locals", "a = 2\nv = {4, 0, 7}\ns = 6"),
            ("down", 8),
        )

    def test_named_constants_follow_the_scopes(self) -> None:
        self.write(
            "c.ml",
            "CONST TAILLE = 2 * 3, K = -1;\nVAR x, t[TAILLE];\n"
            "PROCEDURE p(K) {\nCONST x = 9;\nt[K] := x\n};\np(5);\nECRIRE x.\n",
        )
        self.converse(
            "c.ml",
            ("print TAILLE + K", "TAILLE + K = 5"),
            "break 5 if (K = TAILLE - 1) = VRAI",
            ("run", 5),
            ("print K", "K = 5"),
            ("print x", "x = 9"),
            ("set x = 1", "error: `x` cannot be changed"),
            ("print TAILE", "error: nothing is called `TAILE` here; did you mean `TAILLE`?"),
            "up",
            ("print x + K", "x + K = -1"),
        )

    def test_a_word_of_minilangage_may_be_a_variable_of_ctigre(self) -> None:
        self.write("v.tg", "var non := 4 in var vrai := 5 in\nprintint(non + vrai)\n")
        self.converse("v.tg", "break 2", "run", ("p non + vrai", "non + vrai = 9"))
        self.converse("n.ml", ("p NON été = 1", "NON été = 1 = 1"))

    def test_finish_shows_a_result_by_its_type(self) -> None:
        for body, shown in [
            ("list { head = n, tail = nil }", "{head = 7, tail = nil}"),
            ('"ab"', '"ab"'),
            ("'c'", "99 'c'"),
            ("n * 38357284", "268500988"),
        ]:
            types = LISTS.splitlines()[0]
            self.write("f.tg", f"{types}\nfunction f(n) = {body} in var r := f(7) in 0")
            answer = self.answers("f.tg", ["break f", "run", "finish"])[-1]
            self.assertEqual(answer.splitlines()[-1], f"`f` has returned {shown}")

    def test_a_long_array_is_cut(self) -> None:
        self.write("a.ml", "VAR t[1001], i;\nPOUR i DE 0 A 1000 FAIRE t[i] := i.\n")
        shown = ", ".join(map(str, range(1000)))
        self.converse("a.ml", "run", ("print t", f"t = {{{shown}, ...}}"))

    def test_many_changes_and_long_lists_are_cut(self) -> None:
        self.write(
            "a.tg",
            "type list = { tail : list } in type row = array of int in\n"
            "function make(n) = if n = 0 then nil else list { tail = make(n - 1) }\n"
            "and fill(r : row) = for i = 0 to 8 do r[i] := 1 done in\n"
            "var l := make(25) in var r := row [9] of 0 in\nfill(r);\nprintint(0)\n",
        )
        _, _, changes, printed = self.answers("a.tg", ["break 5", "run", "next", "print l"])
        self.assertEqual(changes.splitlines()[7:9], ["  r[7]: 0 -> 1", "  (and more)"])
        self.assertRegex(printed, r"^l = (\{tail = ){24}@0x\w{8}\}{24}$")

    def test_frame_has_the_static_link_and_the_saved_register(self) -> None:
        _, _, inner, outer = self.answers("n.ml", ["break 9", "run", "frame", "frame 1"])
        link = re.search(r"\| static link \| (0x\w+), the variables of outer", inner)
        assert link, inner
        self.assertRegex(inner, r"\| q +\| \{x = 5, y = 0\}")
        self.assertRegex(outer, rf"{link[1]} \| a +\| 0 ")
        self.assertRegex(outer, r"saved \$ra +\| 0x\w+, after the call at line 16")

    def test_variables_are_right_at_every_instruction_of_a_call(self) -> None:
        commands = ["break 13", "run", "delete"] + ["stepi", "backtrace"] * 60
        for trace in self.answers("n.ml", commands)[4::2]:
            self.assertRegex(trace, r"outer\(a=[01], v=\{0, 0, 7\}\) at n.ml:1[23]\n#\d  main at")

    def test_after_an_error_a_watch_finds_the_writer(self) -> None:
        answers = self.answers("n.ml", ["run", "watch a", "reverse-continue"])
        self.assertTrue(answers[0].startswith("n.ml:13: runtime error: index 3 is out of bounds"))
        self.assertIn("`a` is about to change, at line 12\n  a: 2 -> 3\n", answers[2])

    def test_a_local_is_not_watched_once_its_slot_is_another_routines(self) -> None:
        self.write("w.ml", "PROCEDURE p(x)\n{ x := 2 };\nPROCEDURE q(y)\n{ y := 4 };\np(1); q(3).")
        self.converse("w.ml", "break p", "run", "watch x", ("c", 2), ("c", EXITED))

    def test_a_loop_on_one_line_stops_at_each_turn(self) -> None:
        self.write("a.ml", "VAR i, s;\nPOUR i DE 1 A 9 FAIRE s := s + i;\nECRIRE s.\n")
        self.converse("a.ml", "break 2 if i = 5", "run", ("p s", "s = 10"), "n", ("p s", "s = 15"))

    def test_a_deep_backtrace_is_folded(self) -> None:
        self.write("r.ml", "PROCEDURE p(n) {\nSI n < 99 ALORS p(n + 1)\n};\np(1).\n")
        lines = self.answers("r.ml", ["break p if n = 99", "run", "bt"])[-1].splitlines()
        self.assertEqual(lines[29:31], ["#29 p(n=70) at r.ml:2", "... 65 more calls"])
        self.assertEqual((len(lines), lines[-1]), (36, "#99 main at r.ml:4"))

    def test_the_heap_of_ctigre(self) -> None:
        self.converse(
            "l.tg",
            "break 6",
            "run",
            ("print l", "l = {head = 1, tail = {head = 2, tail = nil}}"),
            ("print name", 'name = "ab"'),
            ("print r", "r = {9, 9, 9}"),
            ("print l.tail.tail.head", "error: `l.tail.tail` is nil"),
            ("print l.tail <> nil", "l.tail <> nil = 1"),
            ("next", "  l.tail.head: 2 -> 5\nl.tg:7 | l.tail.tail := l;"),
            "set r[0] = 4",
            ("continue", f"4\n{EXITED}"),
        )
        self.assertRegex(self.answers("l.tg", ["run", "p l"])[1], r"head = 5, tail = @0x\w+\}\}$")

    def test_compiled_assembly_is_debugged_at_its_source(self) -> None:
        self.mlc("-S", "-w", "n.ml")
        self.converse("n.s", "break 9", ("run", 9), ("p q.x", "q.x = 5"), "list")
        (self.folder / "n.ml").unlink()
        self.converse(
            "n.s",
            "break 9",
            ("run", "Breakpoint 1, in inner(i=0)\nn.ml:9 | s := s + i"),
            ("list", "error: the source file `n.ml` cannot be read"),
        )

    def test_a_comment_cannot_name_a_file_outside_the_folder(self) -> None:
        self.write("secret", "hidden\n")
        self.write("in/a.s", 'main:\n#@ 1: x\nnop\n#@ source "../secret"\n')
        result = run([MIPS_SIM, "--debug", "a.s"], cwd=self.folder / "in", stdin="start\nlist\n")
        self.assertIn("cannot be read", result.out)
        self.assertNotIn("hidden", result.out)


class CommandLine(DebuggerTest):
    ECHO = "main: li $v0, 5\nsyscall\nmove $a0, $v0\nli $v0, 1\nsyscall\n"

    def test_the_program_and_the_debugger_take_turns_at_a_pipe(self) -> None:
        result = self.mips_sim("--debug", self.write("e.s", self.ECHO), stdin="run\n42\np/d $a0")
        self.assertEqual(result.out, f"42\n{EXITED}\n$a0 = 42\n")

    def test_under_a_script_standard_input_is_the_programs(self) -> None:
        answers = self.answers(self.write("e.s", self.ECHO), ["run", "run"], stdin="42\n43\n")
        self.assertEqual(answers, [f"42\n{EXITED}"] * 2)

    def test_a_buffer_is_also_shown_as_text(self) -> None:
        self.write("b.s", ".data\nb: .space 5\n.text\nmain: la $a0 b;li $a1 5;li $v0 8;syscall")
        answer = self.answers("b.s", ["run", "print b"], stdin="ab\n")[1]
        self.assertEqual(answer, 'b = {97, 98, 10, 0, 0} (as a string: "ab\\n")')

    def test_input_serves_an_ordinary_run_too(self) -> None:
        result = self.mips_sim(self.write("e.s", self.ECHO), "--input", self.write("in", "7\n"))
        self.assertEqual((result.status, result.out), (0, "7"))

    def test_quit_ends_a_script(self) -> None:
        script = self.write("script", "# a comment\r\n\r\nquit\r\nrun\r\n")
        result = self.mips_sim(self.write("e.s", self.ECHO), "--commands", script)
        self.assertEqual((result.status, result.out, result.err), (0, "", ""))

    def test_limits_stop_a_script(self) -> None:
        self.write("loop.s", "main: addiu $t0, $t0, 1\nj main\n")
        self.write("script", "run\n")
        for limit in (["--max-steps", "1000"], ["--timeout", "0.05"]):
            result = self.mips_sim("loop.s", "--commands", "script", *limit)
            self.assertEqual(result.status, 4)
            self.assertIn("stopped", result.out)

    def test_wrong_usage_and_missing_files(self) -> None:
        self.write("e.s", self.ECHO)
        self.write("a.ml", "ECRIRE 1.")
        self.assertEqual(self.mlc("debug", "-O2", "a.ml").status, 2)
        self.assertEqual(self.mlc("test", "--debug", ".").status, 2)
        for option in ("--commands", "--input"):
            for path in ("absent", "."):
                result = self.mips_sim("e.s", "--debug", option, path)
                self.assertEqual(result.status, 1)
                self.assertTrue(result.err.startswith(f"{path}: error: "), result.err)

    def test_a_full_disk_is_not_success(self) -> None:
        self.write("e.s", self.ECHO)
        result = run(["sh", "-c", "mips-sim --debug e.s >/dev/full"], cwd=self.folder, stdin="help")
        self.assertEqual(result.status, 1)

    def test_a_program_without_instructions(self) -> None:
        commands = ["run", "rs", "bt", "frame", "list", "disassemble", "break", "stepi"]
        self.write("none.s", ".data\n.word 1\n")
        self.assertEqual(self.answers("none.s", commands, "-w")[0], EXITED)


class StringsAndConstants(DebuggerTest):
    def test_a_condition_compares_strings_in_assembly(self) -> None:
        source = """.data
            one: .asciiz "one"
            two: .asciiz "two\\n"
            same: .asciiz "one"
            .align 2; line: .space 8
            .text
            main: la $a0, one; jal show; la $a0, two; jal show
            li $t0, 0x656e6f; sw $t0, line
            li $v0, 10; syscall
            show: jr $ra
            """
        self.converse(
            self.write("a.s", source),
            'break show if $a0 == "two\\n"',
            ("run", 10),
            ("print/s $a0", '$a0 = "two\\n"'),
            ('print $a0 == "two"', '$a0 == "two" = 0'),
            ("print $a0 == two", "$a0 == two = 1"),
            ("print one == same && one < two", "one == same && one < two = 1"),
            ("print &one == &same", "&one == &same = 0"),
            'break 9 if line = "one" && line = one',
            ("continue", 9),
        )

    def test_a_condition_compares_strings_in_ctigre(self) -> None:
        source = 'function greet(name : string, n : int) =\n  print(name)\nin\n'
        source += 'greet("Al", 1); greet(concat("Al", "an"), 2); greet("Zoe", 3)\n'
        self.converse(
            self.write("a.tg", source),
            'break greet if name = "Alan"',
            ("run", 2),
            ("print n", "n = 2"),
            ('print name > "Al" & name < "Z"', 'name > "Al" & name < "Z" = 1'),
            ('print n = "2"', "error: `n` is not a string"),
        )

    def test_the_names_of_constants(self) -> None:
        source = """.eqv SIZE 3
            .eqv COUNTER $t0
            .eqv BASE $sp
            .eqv TOP 0($sp)
            .eqv GREETING "hi"
            .eqv EXIT li $v0, 10
            STEP = 4
            main: li COUNTER, 0
            loop: addi COUNTER, COUNTER, 1
            sw COUNTER, TOP
            blt COUNTER, 9, loop
            """
        self.converse(
            self.write("a.s", source),
            "break 11 if COUNTER == SIZE",
            ("run", 11),
            ("print SIZE * STEP", "SIZE * STEP = 12"),
            ("print TOP + 0(BASE)", "TOP + 0(BASE) = 6"),
            ("print GREETING", 'GREETING = "hi"'),
            "set COUNTER = STEP + 1",
            ("print/d $t0", "$t0 = 5"),
            ("print EXIT", "error: `EXIT` stands for `li $v0, 10`, which has no value"),
            ("print SIZF", "error: nothing is called `SIZF` here; did you mean `SIZE`?"),
        )

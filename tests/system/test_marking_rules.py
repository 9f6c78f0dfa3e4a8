"""`mlc grade`: rules, the teacher's files, and the kinds of work that are not assembly."""

import json

from assignments import EXIT, PRINT_A0, MarkingTest

CALL = "cases: [{points: 10, call: f, args: [3], returns: 6}]\n"
DOUBLE = "addu $v0, $a0, $a0\njr $ra\n"
TWICE = ".globl twice\ntwice: mul $v0, $a0, 2   # TEACHER\njr $ra\n"


def calling(name: str) -> str:
    return f"addiu $sp, $sp, -8\nsw $ra, 0($sp)\njal {name}\nlw $ra, 0($sp)\naddiu $sp, $sp, 8\n"


def rule(text: str) -> str:
    return f"rules: [{{{text}, cost: 1}}]\n"


class Rules(MarkingTest):
    def test_forbid_sees_through_every_disguise(self) -> None:
        dead = f"f: {DOUBLE}"
        programs = {
            "clean.s": (f'.data\nmult: .asciiz "mult"\n.text\n# mult\n{dead}', 10),
            "unreached.s": (dead + "mult $t0, $t1\n", 9),
            "capitals.s": (dead + "MULT $t0, $t1\n", 9),
            "expanded.s": (dead + "mulo $t0, $t1, $t2\n", 9),
            "word.s": (dead + ".word 0x01090018\n", 9),
            "written.s": (dead + "blt $t0, $t1, f\n", 9),
            "spelt-out.s": (dead + "slt $t2, $t0, $t1\nbnez $t2, f\n", 10),
            "eqv.s": (".eqv LESS blt\n" + dead + "LESS $t0, $t1, f\n", 9),
            "macro.s": (f".macro do(%op)\n%op $t0, $t1, f\n.end_macro\n{dead}do(blt)\n", 9),
            "twice.s": (dead + "mult $t0, $t1\nblt $t0, $t1, f\n", 9),
            "included/f.s": (dead + '.include "more.inc"\n', 9),
            "included/more.inc": ("mult $t0, $t1\n", 9),
        }
        self.assert_scores(rule("forbid: [mult, blt]") + CALL, programs)

    def test_pseudo_instructions(self) -> None:
        self.write("lib.s", "helper: " + "li $t0, 1\n" * 30)
        programs = {
            "real.s": (f"f: {DOUBLE}", 10),
            "li.s": (f"f: li $t0, 1\n{DOUBLE}", 9),
            "wide.s": (f"f: addiu $t0, $zero, 100000\n{DOUBLE}", 9),
        }
        self.assert_scores("with: lib.s\n" + rule("forbid: pseudo") + CALL, programs)

    def test_a_system_call_counts_when_it_is_made(self) -> None:
        programs = {
            "computed.s": (f"f: li $v0, 4\naddiu $v0, $v0, -3\nsyscall\n{DOUBLE}", 9),
            "own-main.s": (f"main: {PRINT_A0}{EXIT}f: {DOUBLE}", 10),
            "other.s": (f"f: li $v0, 11\nsyscall\n{DOUBLE}", 10),
        }
        self.assert_scores(rule("forbid: [syscall 1]") + CALL, programs)

    def test_calls(self) -> None:
        self.write("lib.s", TWICE)
        programs = {
            "calls.s": (f"f: {calling('twice')}jr $ra\n", 10),
            "jumps.s": ("f: j twice\n", 10),
            "pointer.s": ("f: la $t0, twice\njr $t0\n", 10),
            "dead.s": (f"f: {DOUBLE}jal twice\n", 9),
            "long.s": ("f: li $t0, 30000\nl: addiu $t0, $t0, -1\nbnez $t0, l\nj twice\n", 10),
        }
        self.assert_scores("with: lib.s\n" + rule("calls: twice") + CALL, programs)

    def test_recursion(self) -> None:
        def down(name: str, callee: str) -> str:
            return (
                f"{name}: li $v0, 0\nbeqz $a0, {name}_end\naddiu $a0, $a0, -1\n{calling(callee)}"
                f"addiu $v0, $v0, 2\n{name}_end: jr $ra\n"
            )

        loop = "f: move $t9, $ra\nli $t0, 3\nl: addiu $t0, $t0, -1\nbeqz $t0, e\njal l\n"
        programs = {
            "direct.s": down("f", "f"),
            "mutual.s": down("f", "g") + down("g", "f"),
            "helper.s": "f: j g\n" + down("g", "g"),
            "none.s": f"f: {calling('g')}{calling('g')}jr $ra\ng: {DOUBLE}",
            "jal-as-jump.s": loop + "e: li $v0, 6\njr $t9\n",
        }
        for demand, scores in {
            "true": [10, 10, 10, 9, 9],
            "false": [9, 9, 9, 10, 10],
            "f": [10, 10, 9, 9, 9],
        }.items():
            with self.subTest(demand):
                expected = dict(zip(programs, zip(programs.values(), scores)))
                self.assert_scores(rule(f"recursive: {demand}") + CALL, expected)

    def test_conventions(self) -> None:
        self.write("lib.s", TWICE)
        programs = {
            "clean.s": (f"f: {calling('twice')}jr $ra\n", 10),
            "saved.s": (f"f: li $s0, 1\n{DOUBLE}", 9),
            "stack.s": (f"f: addiu $sp, $sp, -8\n{DOUBLE}", 9),
            "float.s": (f"f: mtc1 $a0, $f20\n{DOUBLE}", 9),
            "unset.s": (f"f: addu $t0, $a1, $a1\n{DOUBLE}", 9),
            "across.s": (f"f: li $t5, 0\n{calling('twice')}addu $v0, $v0, $t5\njr $ra\n", 9),
            "home.s": (f"f: sw $a0, 12($sp)\n{DOUBLE}", 10),
            "callers.s": (f"f: sw $a0, 16($sp)\n{DOUBLE}", 9),
            "annotated.s": (f'#@ source "lib.s"\nf: li $s0, 1\n{DOUBLE}', 9),
            "late.s": (f"f: li $s0, 30000\nl: addiu $s0, $s0, -1\nbnez $s0, l\n{DOUBLE}", 9),
        }
        self.assert_scores("with: lib.s\n" + rule("conventions: true") + CALL, programs)

    def test_arguments_on_the_stack_belong_to_the_routine(self) -> None:
        five = "cases: [{points: 10, call: f, args: [3, 0, 0, 0, 0], returns: 6}]\n"
        programs = {"fifth.s": (f"f: sw $0, 16($sp)\n{DOUBLE}", 10), "past.s": (f"f: sb $0, 21($sp)\n{DOUBLE}", 9)}
        marks = self.assert_scores(rule("conventions: true") + five, programs)
        self.assertIn("`20($sp)`", marks["past.s"]["deductions"][0]["remarks"][0]["message"])

    def test_warnings(self) -> None:
        programs = {"clean.ml": ("ECRIRE 1.", 1), "unused.ml": ("VAR a; ECRIRE 1.", 0)}
        self.assert_scores(rule("warnings: true") + "cases: [{output: '1'}]", programs)

    def test_counts_are_those_of_the_routine_alone(self) -> None:
        programs = {"two.s": (f"f: {DOUBLE}", 10), "three.s": (f"f: move $t0, $a0\n{DOUBLE}", 9)}
        self.assert_scores(rule("at-most: {instructions: 2}") + CALL, programs)

    def test_counts_of_the_timing_models(self) -> None:
        # Four loads in one block miss once; four blocks miss four times.
        def loads(stride: int) -> str:
            return "f: " + "".join(f"lw $t0, {n * stride}($gp)\n" for n in range(4)) + DOUBLE

        programs = {"near.s": (loads(4), 10), "far.s": (loads(64), 9)}
        bound = rule("at-most: {dcache-misses: 1}")
        self.assert_scores(bound + CALL, programs)
        wide = "timing: {dcache: 'size=1K,block=256'}\n"
        self.assert_scores(wide + bound + CALL, programs | {"far.s": (loads(64), 10)})

    def test_a_bound_on_misses_adds_no_cycle(self) -> None:
        # Two instructions take 2 + 4 cycles, and the first fetch misses.
        bound = rule("at-most: {icache-misses: 1, pipeline-cycles: 6}")
        self.assertEqual(self.one(bound + CALL, f"f: {DOUBLE}")["score"], 10)
        self.assertEqual(self.one("timing: {icache: true}\n" + bound + CALL, f"f: {DOUBLE}")["score"], 9)

    def test_collections(self) -> None:
        wasteful = "let type t = array of int var a := t[1] of 0 in for i := 1 to 2000 do a := t[1000] of i end"
        programs = {"none.tig": ('print("")', 1), "many.tig": (wasteful, 0)}
        top = "level: 0\nlimits: {steps: 100M}\n" + rule("at-most: {collections: 0}")
        marks = self.assert_scores(top + "cases: [{output: ''}]", programs)
        self.assertIn("`collections` is", marks["many.tig"]["deductions"][0]["remarks"][0]["message"])

    def test_costs_add_up_once_and_stop_at_zero(self) -> None:
        rules = "rules: [{forbid: sll, cost: 0.3}, {conventions: true, cost: 5}]\n"
        thirds = "cases: [&c {points: 0.1, call: f, args: [1], returns: 2}, *c, *c, *c]"
        programs = {
            "shifts.s": ("f: sll $v0, $a0, 1\njr $ra\n", 0.1),
            "both.s": ("f: sll $s0, $a0, 1\nmove $v0, $s0\njr $ra\n", 0),
        }
        self.assert_scores(rules + thirds, programs)

    def test_rules_of_a_compiled_language(self) -> None:
        rules = "rules: [{forbid: [while, '*'], cost: 1}, {recursive: f, cost: 2}]\n"
        assignment = f"language: ctigre\n{rules}cases: [{{points: 10, output: '3'}}]"
        programs = {
            "right.tg": ("function f(n) = if n = 0 then 3 else f(n - 1) in printint(f(2)) /* while */", 10),
            "product.tg": ("function f(n) = n * 1 in printint(f(3))", 7),
            "other.ml": ("ECRIRE 3.", 0),
        }
        self.assert_scores(assignment, programs)


class Secrets(MarkingTest):
    def test_the_teachers_files_cannot_be_replaced(self) -> None:
        self.write("lib.s", TWICE)
        own = "f: j twice\ntwice: li $v0, 0\njr $ra\n"
        programs = {
            "local.s": (own, 10),
            "global.s": (".globl twice\n" + own, 10),
            "wide.s": (own.encode("utf-16"), 10),
            "includes.s": ('.include "../lib.s"\nf: j twice\n', 10),
            "folder/f.s": ("f: j twice\n", 10),
            "folder/lib.s": (".globl twice\ntwice: li $v0, 0\njr $ra\n", 10),
        }
        self.assert_scores("with: lib.s\n" + rule("forbid: mul") + CALL, programs)

    def test_the_teachers_main_is_the_one_that_runs(self) -> None:
        self.write("driver.s", f".globl main\nmain: li $a0, 3\njal f\nmove $a0, $v0\n{PRINT_A0}{EXIT}")
        programs = {
            "plain.asm": (f"f: {DOUBLE}", 1),
            "own.s": (f".globl main\nmain: {EXIT}f: {DOUBLE}", 1),
            "cheat.s": (f"main: li $a0, 6\n{PRINT_A0}{EXIT}f: jr $ra\n", 0),
        }
        self.assert_scores("with: driver.s\ncases: [{output: '6'}]", programs)

    def test_a_submission_reaches_no_other_file(self) -> None:
        self.write("lib.s", TWICE)
        self.write("macros.inc", ".macro return\njr $ra\n.end_macro\n")
        self.write("solution.s", f"f: {DOUBLE} # REFERENCE")
        others = ["right.s", "../solution.s", "../lib.s", "lib.s", "../a.yaml"]
        others += [str(self.folder / "solution.s"), "class/right.s"]
        programs = {f"{n}.s": (f'.include "{name}"\n', 0) for n, name in enumerate(others)}
        opens = '.data\nn: .asciiz "a.yaml"\n.text\nf: la $a0, n\nli $a1, 0\nli $v0, 13\nsyscall\n'
        programs |= {
            "right.s": (f"f: {DOUBLE} # CLASSMATE", 10),
            "opens.s": (opens + "addiu $v0, $v0, 7\njr $ra\n", 10),  # so `open` gave -1
            "macros.s": ('.include "macros.inc"\nf: addu $v0, $a0, $a0\nreturn\n', 10),
            "faults.s": ("f: li $ra, 4\nj twice\n", 0),
        }
        top = "with: lib.s\ninclude: macros.inc\nreference: solution.s\n"
        marks = self.assert_scores(top + CALL, programs)
        self.assertNotRegex(json.dumps(marks), "TEACHER|REFERENCE|CLASSMATE|cases: ")

    def test_no_report_tells_of_a_hidden_case(self) -> None:
        assignment = (
            "rules: [{conventions: true, cost: 1}, {at-most: {instructions: 3}, cost: 1}]\n"
            "cases: [{name: h, call: f, args: [424242], input: '737373', returns: 515151, hidden: true}]"
        )
        self.write("p.s", f"f: move $s0, $a0\n{PRINT_A0}jr $ra\n")
        reports = ["--json", "j", "--junit", "x", "--gradescope", "g", "--feedback", "."]

        def everything(*options: str) -> str:
            result = self.mlc("grade", self.write("a.yaml", assignment), "p.s", *reports, *options)
            return result.out + "".join(map(self.read, ["j", "x", "g", "p.s.html"]))

        self.assertNotRegex(everything(), "424242|737373|515151|wrong|\\$s0")
        self.assertIn("a hidden case shows this", everything())
        self.assertEqual(everything("--show-hidden").count("f(424242)"), 5)


class FormalLanguages(MarkingTest):
    def check_kind(self, kind: str, programs: dict[str, tuple[str | bytes, float]]) -> dict[str, str]:
        """Marks against `--init`'s assignment, and gives each submission's JSON as text."""
        self.mlc("grade", "--init", kind)
        marks = self.assert_scores(self.read("assignment.yaml"), programs)
        return {name: json.dumps(mark) for name, mark in marks.items()}

    def test_expressions(self) -> None:
        marks = self.check_kind(
            "regex",
            {
                "other-way.txt": ("(b*a*)*abb\r\n", 4),
                "examples.regex": ("b?abb", 1),
                "broken.regex": ("(a|b", 0),
            },
        )
        self.assertIn("the word `aabb`", marks["examples.regex"])

    def test_automata(self) -> None:
        four = "start 0\nfinal 0 2\n" + "".join(f"{n} a {(n + 1) % 4}\n{n} b {n}\n" for n in range(4))
        self.check_kind("automaton", {"four.txt": (four, 4), "all.txt": ("start 0\nfinal 0\n0 a 0\n", 0)})

    def test_scanners(self) -> None:
        rules = ["if return IF;", "[a-z][0-9a-z]* return NAME;", "[0-9]+ return NUMBER;", "[ \\t\\n]+ ;"]
        marks = self.check_kind(
            "scanner",
            {
                "right.l": ("\n".join(["%%", *rules, ""]), 4),
                "order.l": ("\n".join(["%%", *reversed(rules), ""]), 0),
                "digits.l": ("\n".join(["%%", *rules, ""]).replace("0-9a-z", "a-z"), 1),
            },
        )
        self.assertIn("NAME if", marks["order.l"])

    def test_grammars(self) -> None:
        programs = {
            "left.txt": ("S -> S ( S ) | ε\n", 4),
            "right.txt": ("L -> P L | ε\nP -> ( L )\n", 5),
            "flat.txt": ("S -> ( ) S | ε\n", 2),
        }
        self.assertIn("the word `( ( ) )`", self.check_kind("grammar", dict(programs))["flat.txt"])

    def test_answers(self) -> None:
        programs = {
            "right.txt": ("Premier(S) = { c, a }\nSuivant(S) = { $, b }\n", 4),
            "one-wrong.txt": ("FIRST(S) = { a, c }\nFOLLOW(S) = { $ }\n", 2),
            "half.txt": ("FIRST(S) = { a, c }\n", 2),
            "prose.txt": ("I do not know.\n", 0),
        }
        self.check_kind("answer", dict(programs))


class Compilers(MarkingTest):
    def test_a_class_of_them(self) -> None:
        self.write("right.ml", "VAR n; LIRE n; ECRIRE n * 2.")
        self.write("wrong.ml", "ECRIRE x.")
        assignment = (
            "build: sh build.sh\ncompiler: sh cc.sh {source} {output}\ntimeouts: {compiler: 60}\n"
            "cases:\n"
            "  - {points: 4, program: right.ml, input: '21'}\n"
            "  - {points: 1, program: wrong.ml, refused: true}\n"
        )
        ours = 'mlc -S "$1" -o "$2"'
        compilers = {
            "right": (ours, 5),
            "prints": ('mlc -S "$1" -o -', 5),
            "refuses-all": ("exit 1", 0),
            "accepts-all": (f"{ours}; true", 4),
            "crashes": (f"{ours} || kill -SEGV $$", 4),
            "throws": (f"{ours} || {{ echo 'Traceback (most recent call last)' >&2; exit 1; }}", 4),
            "by-name": ('case $1 in *wrong*) exit 1;; esac; echo "main: nop"', 0),
            "rubbish": ('grep -q LIRE "$1" && echo rubbish', 0),
            "links": (f'ln -s {self.folder}/a.yaml "$2"', 0),
        }
        files: dict[str, tuple[str | bytes, float]] = {}
        for name, (script, score) in compilers.items():
            files[f"{name}/project/source.sh"] = (script, score)
            files[f"{name}/project/build.sh"] = ("cp source.sh cc.sh", score)
        files["unbuilt/build.sh"] = ("echo 'cc.c:1: oops' >&2; exit 2", 0)
        marks = self.assert_scores(assignment, files)
        self.assertEqual(marks["unbuilt"]["remarks"][0]["quotation"], "cc.c:1: oops")
        self.assertNotIn("timeouts", json.dumps(marks["links"]))
        self.assertEqual(list(self.folder.rglob("cc.sh")), [])

    def test_other_results_and_a_timeout(self) -> None:
        self.write("p.ml", "ECRIRE 6 * 7.")
        cases = "cases: [{program: p.ml}]\n"
        for result in ("ir", "am"):
            top = f"compiler: mlc --emit {result}\nresult: {result}\n"
            self.assertEqual(self.verdicts(top + cases, "any", "README"), ["pass"])
            for where in "", "-o {output}", f"-o $(dirname {{source}})/source.{result}":
                top = f"compiler: mlc --emit {result} {{source}} {where}\n"
                self.assertEqual(self.verdicts(top + cases, "any", "README"), ["pass"], where)
            for demand in "result: assembly\n", rule("forbid: mul"):
                self.assertEqual(self.verdicts(top + demand + cases, "any", "README"), ["compile-error"])
        slow = "compiler: 'sleep 60 #'\ntimeouts: {compiler: 0.05}\n"
        self.assertEqual(self.verdicts(slow + cases, "any", "README"), ["time-limit"])

    def test_cycles_against_our_own(self) -> None:
        self.write("p.ml", "ECRIRE 1.")
        own = int(self.mlc("run", "--stats", "p.ml").err.split()[-1])
        work = f"li $a0, 1\n{PRINT_A0}{EXIT}"
        least = int(self.mips_sim("--stats", self.write("least.s", "main: " + work)).err.split()[-1])
        files = {
            f"{ratio}/out.s": ("main: " + "li $t0, 1\n" * (ratio * own - least) + work, score)
            for ratio, score in ((2, 4), (3, 3), (5, 1), (7, 0))
        }
        cases = "cases: [{points: 4, program: p.ml, cycles: {full: 2, none: 6}}]"
        self.assert_scores("compiler: 'cat out.s #'\n" + cases, dict(files))

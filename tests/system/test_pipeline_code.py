"""The back end's work for the pipeline: scheduling, block placement, `madd` and delay slots.

A loop's cost is measured as the difference between two runs, so that reading the input cancels.
"""

import re

from support import ROOT, TOOLS, FolderTest, needs, run, spim

ARRAYS = "VAR t[100], u[100], n, i, s; LIRE n; POUR i DE 0 A 99 FAIRE { t[i] := i; u[i] := 2 };\n"
LIST = """type list = { head : int, tail : list } in
function count(n) = if n = 0 then nil else list { head = n, tail = count(n - 1) } in
var l := count(100) and n := readint() and s := 0 in
"""


class Compiled(FolderTest):
    def assembly(self, source: str, *options: str, name: str = "p.ml") -> str:
        """Without the runtime and the comments, and with single blanks."""
        result = self.mlc("-S", "-O2", "-w", *options, "-o", "p.s", self.write(name, source))
        self.assertEqual(result.status, 0, result.err)
        lines = self.read("p.s").partition("#@ runtime")[0].splitlines()
        return "\n".join(" ".join(line.split()) for line in lines if not line.startswith("#"))

    def counts(self, number: int, output: int, *options: str) -> dict[str, int]:
        result = self.mips_sim("p.s", "--pipeline", "--stats", *options, stdin=f"{number}\n")
        self.assertEqual((result.status, result.out), (0, str(output)), result.err)
        return {name: int(count) for name, count in re.findall(r"(?m)^(\S+): (\d+)$", result.err)}

    def growth(self, first: tuple[int, int], second: tuple[int, int], *options: str) -> dict[str, int]:
        """Each pair is an input and its output."""
        before, after = self.counts(*first, *options), self.counts(*second, *options)
        return {name: after[name] - before[name] for name in after}


class Scheduling(Compiled):
    def test_no_load_is_followed_by_its_use_and_no_step_by_its_branch(self) -> None:
        self.assembly(ARRAYS + "POUR i DE 0 A n - 1 FAIRE u[i] := t[i] + u[i]; ECRIRE u[n - 1]")
        self.assertEqual(self.growth((16, 17), (80, 81))["stalls-data"], 0)

    def test_a_search_loads_ahead_and_seldom_branches(self) -> None:
        self.assembly(ARRAYS + "i := 0; TANTQUE t[i] <> n FAIRE i := i + 1; ECRIRE i", "--no-checks")
        growth = self.growth((16, 16), (80, 80))
        self.assertLess(growth["stalls-data"], 64)  # of 128 in the order of the source
        self.assertLessEqual(growth["stalls-control"], 32)

    def test_a_load_stays_below_the_test_that_makes_it_safe(self) -> None:
        self.assembly(LIST + "while l <> nil do s := s + l.head; l := l.tail done; printint(s)",
                      "--no-checks", name="p.tg")
        self.counts(0, 5050)
        self.assembly(ARRAYS + "SI n < 100 ALORS s := t[n] + u[n]; ECRIRE s", "--no-checks")
        self.counts(99999999, 0)

    def test_a_load_stays_below_a_store_that_may_change_its_word(self) -> None:
        self.assembly(ARRAYS + "t[u[n]] := t[n + 1] + 7; ECRIRE t[n] + t[n + 2]")
        self.counts(2, 14)
        self.counts(0, 8)


class Placement(Compiled):
    def test_the_likely_side_of_a_branch_falls_through(self) -> None:
        self.assembly(ARRAYS + 'POUR i DE 1 A n FAIRE SI t[i] < 0 ALORS ECRIRE "-" SINON s := s + t[i];'
                      " ECRIRE s")
        self.assertLessEqual(self.growth((16, 136), (80, 3240))["stalls-control"], 16)

    def test_a_jump_to_a_short_block_becomes_a_copy_of_it(self) -> None:
        self.assembly(ARRAYS + "POUR i DE 1 A n FAIRE SI t[i] % 2 = 0 ALORS u[i] := 1 SINON t[i] := 0;"
                      " ECRIRE u[n]", "--disable", "unroll")
        self.assertLessEqual(self.growth((16, 1), (80, 1))["stalls-control"], 64)

    def test_only_a_negative_dividend_leaves_the_straight_path(self) -> None:
        code = self.assembly("VAR n; LIRE n; ECRIRE n / 8 * 100 + n % 4")
        self.assertEqual(code.count("bltz"), 2)
        for number, output in ((23, 203), (-23, -203), (-16, -200), (-(2**31), -(2**30))):
            self.counts(number, output)


class HighAndLow(Compiled):
    def test_a_dot_product_stays_in_lo(self) -> None:
        code = self.assembly(ARRAYS + "POUR i DE 0 A n - 1 FAIRE s := s + t[i] * u[i]; ECRIRE s")
        self.assertRegex(code, r"(?s)mtlo.*madd.*mflo")
        # Two loads and a `madd` are six cycles; a `mul` and an addition would make seven.
        self.assertLess(self.growth((16, 240), (80, 6320))["pipeline-cycles"], 7 * 64)

    def test_three_products_are_a_chain_but_two_are_not(self) -> None:
        start = "VAR n, a, b; LIRE n; a := n + 1; b := n + 2; ECRIRE "
        self.assertNotIn("madd", self.assembly(start + "n * a + a * b"))
        self.assertRegex(self.assembly(start + "n * a + a * b - b * n"), r"(?s)mult.*madd.*msub")
        self.counts(5, 37)

    def test_a_sum_that_the_loop_reads_or_another_product_disturbs_is_not_in_lo(self) -> None:
        for body, output in (("s := s + t[i] * u[i]; t[i] := s", 6), ("s := s + t[i] * u[i] * n", 18)):
            self.assembly(ARRAYS + f"POUR i DE 0 A n - 1 FAIRE {{ {body} }}; ECRIRE s")
            self.counts(3, output)

    def test_one_division_gives_a_quotient_and_its_remainder(self) -> None:
        code = self.assembly("VAR n, d; LIRE n; d := n % 2 * 2 - 1; ECRIRE n / d, n % d")
        self.assertEqual((code.count("div "), code.count("mul ")), (1, 0))
        self.counts(7, 70)

    @needs("spim")
    def test_they_run_on_spim(self) -> None:
        self.assembly(ARRAYS + "POUR i DE 0 A 99 FAIRE s := s - t[i] * u[i];"
                      " i := u[9] - 3; ECRIRE s, n / i, n % i")
        self.assertEqual(spim(self.folder / "p.s", stdin="-2147483648\n").out, "-9900-21474836480")


class Calls(Compiled):
    def test_a_recursive_routine_leaves_alone_the_registers_that_it_does_not_need(self) -> None:
        code = self.assembly("""VAR n, i, s;
            FONCTION f(k) { SI k = 0 ALORS RETOURNER 0; RETOURNER k - f(k - 1) };
            LIRE n; POUR i DE 1 A n FAIRE s := s + f(i); ECRIRE s""", "--disable", "inline")
        self.assertNotIn("$sp", code.partition("F1_f:")[0])
        self.counts(4, 6)


class DelaySlots(Compiled):
    CASES = [ROOT / "programs/bench/short" / name for name in ("forest.ml", "formulas.tg")]

    def test_most_slots_hold_useful_work(self) -> None:
        for case in self.CASES:
            stdin, expected = (case.with_suffix(suffix).read_text() for suffix in (".in", ".out"))
            code = self.assembly(case.read_text(), "--no-checks", "--delayed-branches", name=case.name)
            slots = re.findall(r"(?m)^[bj]\w* .*\n(.*)", code)
            self.assertLess(slots.count("nop"), len(slots) / 2)
            self.assertEqual(self.mips_sim("p.s", "--delayed-branches", stdin=stdin).out, expected)

    def test_a_filled_slot_hides_the_cycle_that_a_taken_branch_loses(self) -> None:
        source = ARRAYS + "POUR i DE 0 A n FAIRE s := s * 3 % 7 + t[i]; ECRIRE s > 0"
        self.assembly(source)
        without = self.growth((16, 1), (80, 1))
        self.assembly(source, "--delayed-branches")
        with_them = self.growth((16, 1), (80, 1), "--delayed-branches")
        self.assertEqual(with_them["stalls-control"], 0)
        self.assertLess(with_them["pipeline-cycles"], without["pipeline-cycles"])

    def test_an_error_has_the_same_message_and_calls(self) -> None:
        self.write("p.ml", "VAR t[3], n;\nPROCEDURE p(k) {\n t[k] := 1; p(k + 1) };\nLIRE n;\np(n)")
        for stdin in ("1", "x"):
            plain = self.mlc("run", "-O0", "p.ml", stdin=stdin)
            delayed = self.mlc("run", "-O0", "--delayed-branches", "p.ml", stdin=stdin)
            self.assertEqual((delayed.status, delayed.err), (3, plain.err))

    def test_the_debugger_shows_the_same_steps(self) -> None:
        self.write("p.ml", "VAR i, s;\nFONCTION f(k) {\n SI k > 1 ALORS\n k := k * 2\n SINON\n k := 7;\n"
                   " RETOURNER k };\nPOUR i DE 1 A 2 FAIRE\n s := s + f(i);\nECRIRE s")
        script = ("break 3\nrun\nbacktrace\nnext\nnext\nprint k\nfinish\n" + "step\nprint s\n" * 6
                  + "reverse-step\nprint s\n")
        plain, delayed = (self.mlc("debug", *flag, "p.ml", stdin=script)
                          for flag in ([], ["--delayed-branches"]))
        self.assertIn("k = 7", plain.out)
        self.assertEqual(delayed.out, plain.out)

    @needs("spim")
    def test_random_programs_run_on_spim(self) -> None:
        for seed, (language, suffix) in enumerate([("minilangage", "ml"), ("ctigre", "tg")] * 3):
            run([TOOLS / "campaign", "save", seed, "--lang", language], cwd=self.folder)
            name, stdin = f"seed-{seed}.{suffix}", self.read(f"seed-{seed}.in") + "\n"
            expected = self.mlc("run", "--machine", "am", name, stdin=stdin).out
            self.assembly(self.read(name), "--delayed-branches", f"-O{seed % 3}", name=name)
            flags = re.findall(r"(-[sl](?:text|data|stack)) (\d+)", self.read("p.s")[:300])
            result = spim(self.folder / "p.s", "-delayed_branches", *sum(flags, ()), stdin=stdin)
            self.assertEqual(result.out, expected, name)

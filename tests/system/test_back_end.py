"""The assembly that the back end writes: frames, registers, and the forms that SPIM needs."""

import re

from support import FolderTest, needs, spim

FIBONACCI = """VAR x;
FONCTION f(n) { SI n < 2 ALORS RETOURNER n; RETOURNER f(n - 1) - f(n - 2) };
LIRE x; ECRIRE f(x)"""


def summing(count: int) -> str:
    """A function that has that many values alive at once, round a loop."""
    names = [f"v{index}" for index in range(count)]
    steps = "; ".join(f"{name} := {name} * 3 + i + {index}" for index, name in enumerate(names))
    return f"""FONCTION f(n) {{ VAR i, {", ".join(names)};
POUR i DE 1 A n FAIRE {{ {steps} }}; RETOURNER {" + ".join(names)} }};
VAR x; LIRE x; ECRIRE f(x)"""


def sum_after_two_turns(count: int) -> str:
    return str(sum((1 + index) * 3 + 2 + index for index in range(count)))


class BackEnd(FolderTest):
    def assembly(self, source: str, level: str = "-O2") -> str:
        options = [level, "-w", "--disable", "inline,unroll", "-o", "p.s"]
        result = self.mlc("-S", *options, self.write("p.ml", source))
        self.assertEqual(result.status, 0, result.err)
        return self.read("p.s")

    def routine(self, source: str, level: str = "-O2") -> list[str]:
        """The labels and instructions of the first routine, with single blanks."""
        code = re.split(r"(?m)^F1_\w+:$", self.assembly(source, level))[1]
        lines = re.split(r"(?m)^F\d|^#@ runtime|^#@ source", code)[0].splitlines()
        return [" ".join(line.split()) for line in lines if line and not line.startswith("#")]

    def output(self, stdin: str) -> str:
        result = self.mips_sim("p.s", stdin=stdin)
        self.assertEqual((result.status, result.err), (0, ""))
        return result.out

    def spim_output(self, stdin: str) -> str:
        flags = re.findall(r"(-[sl](?:text|data|stack)) (\d+)", self.read("p.s")[:300])
        return spim(self.folder / "p.s", *(word for flag in flags for word in flag), stdin=stdin).out

    def test_a_leaf_has_no_frame_unless_it_is_not_optimised(self) -> None:
        source = "FONCTION f(a, b) { RETOURNER a * b }; VAR x, y; LIRE x, y; ECRIRE f(x, y)"
        self.assertEqual(self.routine(source), ["mul $2, $4, $5", "jr $31"])
        self.assertIn("$sp", " ".join(self.routine(source, "-O0")))

    def test_the_quick_way_out_has_no_frame_and_the_other_has(self) -> None:
        code = self.routine(FIBONACCI)
        first_return, first_call = code.index("jr $31"), code.index("jal F1_f")
        self.assertNotIn("$sp", " ".join(code[:first_return]))
        self.assertRegex(" ".join(code[first_return:first_call]), r"addiu \$sp, \$sp, -.*sw \$31")
        self.assertEqual(self.output("7"), "1")  # 0 1 1 0 -1 -1 0 1

    def test_a_loop_needs_no_move_unless_its_variables_change_places(self) -> None:
        def loop_of(body: str) -> str:
            code = self.routine(
                f"FONCTION f(n) {{ VAR a := 1, b := 2, c; TANTQUE n > 0 FAIRE {{ {body}; n := n - 1 }};"
                " RETOURNER a * 10 + b }; VAR x; LIRE x; ECRIRE f(x)"
            )
            found = re.search(r"(?s)(E\d+):\n(.*)\nb\w+ [^\n]*\1\b", "\n".join(code))
            assert found, code
            return found[2]

        self.assertNotIn("move", loop_of("a := a + b; b := b + n"))
        self.assertEqual(self.output("2"), "75")
        self.assertIn("move", loop_of("c := a; a := b; b := c"))
        self.assertEqual(self.output("3"), "21")

    def test_values_are_spilled_only_when_registers_run_out(self) -> None:
        for count, spills in ((12, False), (40, True)):
            self.assertEqual("($sp)" in " ".join(self.routine(summing(count))), spills)
            self.assertEqual(self.output("2"), sum_after_two_turns(count))

    def test_a_value_is_saved_only_across_a_call_that_changes_its_register(self) -> None:
        source = """FONCTION f(n) { RETOURNER g(n) + g(n + 1) * n };
            FONCTION g(n) { RETOURNER n * n }; VAR x; LIRE x; ECRIRE f(x)"""
        stores = [line for line in self.routine(source) if line.startswith("sw")]
        self.assertEqual([store.split()[1] for store in stores], ["$31,"])
        self.assertEqual(self.output("3"), "57")
        self.assertGreater(sum(line.startswith("sw") for line in self.routine(FIBONACCI)), 1)

    def test_a_maximum_is_a_conditional_move_but_a_guarded_load_is_not(self) -> None:
        maximum = "VAR x, y; LIRE x, y; SI x < y ALORS x := y; ECRIRE x"
        self.assertRegex(self.assembly(maximum).partition("#@ runtime")[0], r"\bmov[nz]\b")
        self.assertEqual((self.output("3 8"), self.output("8 3")), ("8", "8"))
        guarded = "VAR x, y, t[4]; LIRE x, y, t[1]; SI x < y ALORS y := t[x]; ECRIRE y"
        self.assertNotRegex(self.assembly(guarded).partition("#@ runtime")[0], r"\bmov[nz]\b")
        self.assertEqual(self.output("99999999 3 5"), "3")

    def test_a_comparison_is_fused_with_its_branch_where_mips_allows(self) -> None:
        template = "PROCEDURE f(a, b) {{ SI {} ALORS ECRIRE a }}; VAR x, y; LIRE x, y; f(x, y)"
        for condition, needs_flag in (("a = b", False), ("a > 0", False), ("a < b", True)):
            code = self.routine(template.format(condition))
            self.assertEqual(any(line.startswith("slt") for line in code), needs_flag, code)

    def test_globals_share_a_base_register(self) -> None:
        source = "VAR x, y; PROCEDURE f() { x := x + y }; LIRE x, y; f(); ECRIRE x"
        accesses = [line for line in self.routine(source) if line[:2] in ("lw", "sw")]
        self.assertEqual(len(accesses), 3)
        self.assertEqual({access.partition("(")[2] for access in accesses}, {"$30)"})

    @needs("spim")
    def test_a_frame_beyond_sixteen_bits_runs_on_spim(self) -> None:
        source = """FONCTION f(n) { VAR t[20000], u[20000];
            t[n] := 4; u[19999] := 5; RETOURNER t[19999] * 10 + u[n] };
            VAR x; LIRE x; ECRIRE f(x)"""
        for level in ("-O0", "-O2"):
            offsets = re.findall(r"(-?\d+)\(\$|addiu .*, (-?\d+)$", self.assembly(source, level), re.M)
            self.assertTrue(all(-32768 <= int(a or b) <= 32767 for a, b in offsets))
            self.assertEqual(self.spim_output("19999\n"), "45")

    @needs("spim")
    def test_a_far_branch_goes_through_a_jump_and_a_near_one_does_not(self) -> None:
        for count, is_far in ((3, False), (4000, True)):
            source = "VAR x; LIRE x; SI x > 0 ALORS { " + "ECRIRE x; " * count + "}; ECRIRE 7"
            main = self.assembly(source).partition("#@ runtime")[0]
            self.assertEqual(bool(re.search(r"\tb\w+ .*\n\tj ", main)), is_far)
            self.assertEqual(self.spim_output("0\n"), "7")
            self.assertEqual(self.spim_output("1\n"), "1" * count + "7")

    @needs("spim")
    def test_only_a_large_program_names_flags_for_spim(self) -> None:
        template = "VAR x, t[{}]; LIRE x; t[x] := 6; ECRIRE t[taille(t) - 1]"
        self.assertNotIn("SPIM needs", self.assembly(template.format(100)))
        self.assertTrue(self.assembly(template.format(400000)).startswith("# SPIM needs"))
        self.assertEqual(self.spim_output("399999\n"), "6")

    def test_the_file_is_ascii_whatever_the_source(self) -> None:
        source = 'VAR été; PROCEDURE créé() { ECRIRE "à\\t\\\\ “x”", été }; créé() // déjà'
        for level in ("-O0", "-O2"):
            self.assertTrue(self.assembly(source, level).isascii())
            self.assertEqual(self.output(""), "à\t\\ “x”0")


class ProgramSize(FolderTest):
    """An empty counted loop counts 30 operations, its bounds 2, and its body at most 2."""

    def check(self, loops: int):
        return self.mlc("check", "-w", self.write("p.ml", "VAR i;\n" + "POUR i DE 1 A 2 FAIRE;\n" * loops))

    def test_within_the_limit(self) -> None:
        self.assertEqual(self.check(2_000_000 // 34).status, 0)

    def test_past_the_limit(self) -> None:
        result = self.check(2_000_000 // 32 + 1)
        self.assertEqual((result.status, result.err.count("error: ")), (1, 1))
        self.assertIn("limit of 2000000 operations", result.err)

    def test_what_has_few_words_but_much_code_counts_too(self) -> None:
        links = "PROCEDURE p() {" * 500 + "x := x + 1;" * 1000 + "}" * 500
        programs = {
            "copies": "VAR a[8], b[8];" + "a := b;" * (2_000_000 // 17),
            "static links": f"PROCEDURE q() {{ VAR x; {links} }}",
        }
        for name, program in programs.items():
            with self.subTest(name):
                result = self.mlc("check", "-w", self.write("p.ml", program))
                self.assertIn("limit of 2000000 operations", result.err)

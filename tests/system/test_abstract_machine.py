"""The abstract machine's listing, trace and limits. The cases test what programs do on it."""

import os
import re
import subprocess

from support import MLC, ROOT, FolderTest, Result, environment, run

ENDLESS = 'TANTQUE VRAI FAIRE\n  ECRIRE "ab".\n'


class AbstractMachine(FolderTest):
    def run_program(self, source: str, *options: str, name: str = "p.ml", **more: object) -> Result:
        return self.mlc("run", "-w", "--machine", "am", *options, self.write(name, source), **more)

    def test_the_manual_lists_every_instruction(self) -> None:
        header = (ROOT / "compiler/am/code.h").read_text()
        rows = (ROOT / "docs/abstract-machine.md").read_text().partition("## Instructions")[2]
        documented = {
            name
            for row in rows.partition("\n## ")[0].splitlines()[4:]
            for name in re.findall(r"`([a-z-]+)`", row.split("|")[1])
        }
        self.assertEqual(documented, set(re.findall(r'X\(\w+, "([a-z-]+)"', header)))

    def test_a_string_stays_on_its_line_of_the_listing(self) -> None:
        self.write("p.tg", 'print("a\nb\\027' + "é" * 100 + '")')
        listing = self.mlc("--emit", "am", "p.tg").out
        self.assertIn('"a\\nb\\027' + "é" * 28 + '..."\n', listing)

    def test_steps_are_counted_and_limited_exactly(self) -> None:
        # enter, push, push, add, print-integer, halt
        source = "printint(1 + 2)"
        counted = self.run_program(source, "--stats", "--max-steps", "6", name="p.tg")
        self.assertEqual((counted.status, counted.out), (0, "3"))
        self.assertIn("instructions: 6\n", counted.err)
        stopped = self.run_program(source, "--max-steps", "4", name="p.tg")
        self.assertEqual((stopped.status, stopped.out), (4, ""))
        self.assertRegex(stopped.err, r"^p\.tg:1: stopped: .*--max-steps")

    def test_output_is_cut_at_its_limit(self) -> None:
        result = self.run_program(ENDLESS, "--max-output", "5")
        self.assertEqual((result.status, result.out), (4, "ababa"))
        self.assertRegex(result.err, r"^p\.ml:2: stopped: .*--max-output")

    def test_the_time_limit_stops_loops_however_slow_their_steps(self) -> None:
        for source in ("TANTQUE VRAI FAIRE.", "VAR a[4000000], b[4000000]; TANTQUE 1 FAIRE a := b."):
            result = self.run_program(source, "--timeout", "0.1")
            self.assertEqual(result.status, 4)
            self.assertIn("--timeout", result.err)

    def test_the_time_limit_stops_a_wait_for_input(self) -> None:
        reading, writing = os.pipe()
        self.addCleanup(os.close, reading)
        self.addCleanup(os.close, writing)
        self.write("p.ml", "VAR n; LIRE n.")
        command = [MLC, "run", "--machine", "am", "--timeout", "0.1", self.folder / "p.ml"]
        result = subprocess.run(
            command, stdin=reading, capture_output=True, env=environment(), timeout=120
        )
        self.assertEqual(result.returncode, 4)
        self.assertEqual(result.stderr.count(b"\n"), 1, result.stderr)

    def test_a_full_disk_is_not_a_success(self) -> None:
        for source in (ENDLESS, "ECRIRE 1."):
            self.write("p.ml", source)
            result = run(["sh", "-c", "mlc run -w --machine am p.ml >/dev/full"], cwd=self.folder)
            self.assertEqual(result.status, 1)
            self.assertIn("cannot be written", result.err)

    def test_the_heap_has_the_size_asked_for(self) -> None:
        source = "type row = array of int in row [readint()] of 0"
        for words, status in ((1023, 0), (1024, 3)):
            result = self.run_program(source, "--heap", "4096", name="p.tg", stdin=str(words))
            self.assertEqual(result.status, status)

    def test_globals_do_not_count_against_the_stack_but_locals_do(self) -> None:
        as_global = self.run_program("VAR t[100000]; ECRIRE t[99999].", "--stack", "65536")
        self.assertEqual((as_global.status, as_global.out), (0, "0"))
        as_local = self.run_program("PROCEDURE p() { VAR t[100000]; };\np().", "--stack", "65536")
        self.assertEqual(as_local.status, 3)
        self.assertRegex(as_local.err, r"^p\.ml:2: runtime error: stack overflow\n")

    def test_a_trace_shows_the_top_of_a_deep_stack(self) -> None:
        source = "function f(n) : int = if n then f(n - 1) else 7 in printint(f(50))"
        result = self.run_program(source, "--trace", "--stats", name="p.tg")
        *steps, instructions, _ = result.err.splitlines()
        self.assertEqual(result.out, "7")
        self.assertEqual(instructions, f"instructions: {len(steps)}")
        (deepest,) = (step for step in steps if "push 7" in step)
        self.assertRegex(deepest, r" \.\.\. .* 1 \[f 1 \d+ \d+\] 0 \[f 1 \d+ \d+\] 7$")

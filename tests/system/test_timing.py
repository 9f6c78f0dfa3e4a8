"""The pipeline, the predictors and the caches, as the command lines and the debugger show them."""

import csv
import json
import re
from xml.etree import ElementTree

from support import ROOT, FolderTest, Word, needs, run

CASES = ROOT / "tests" / "cases" / "timing"
SUMS = CASES / "sums.asm"
ALL = ["--pipeline", "--predictor", "gshare", "--dcache=ways=2,policy=random", "--icache", "--l2=size=512"]


def counts_in(text: str) -> dict[str, int]:
    return {name: int(value) for name, value in re.findall(r"^([a-z0-9-]+): (\d+)$", text, re.MULTILINE)}


class TimingTest(FolderTest):
    def counts(self, *words: Word, stdin: str = "") -> dict[str, int]:
        return counts_in(self.mips_sim(*words, "--stats", stdin=stdin).err)

    def program(self, code: str, data: str = "") -> str:
        """Its last instructions stall on nothing, whatever the settings."""
        end = "nop; nop; li $v0, 10; nop; nop; syscall"
        return self.write("a.s", f".data\n{data}\n.text\nmain:\n{code}\nend: {end}\n")


class KnownCounts(TimingTest):
    def test_the_table(self) -> None:
        for case in csv.DictReader((CASES / "counts.tsv").read_text().splitlines(), delimiter="\t"):
            expected = counts_in(case["counts"].replace("=", ": ").replace(" ", "\n"))
            counts = self.counts(CASES / case["program"], *case["options"].split())
            self.assertEqual({name: counts[name] for name in expected}, expected, case["options"])

    def test_the_textbooks_stalls(self) -> None:
        alu, load, reader, branch = "addu $t0, $t1, $t1", "lw $t0, ($gp)", "xor $t2, $t0, $t1", "bnez $t0, end"
        for code, stalls in {
            f"{alu}; {reader}": [0, 2],
            f"{alu}; nop; {reader}": [0, 1],
            f"{load}; {reader}": [1, 2],
            f"{load}; sw $t0, ($gp)": [1, 2],
            f"{alu}; {branch}": [1, 2],
            f"{load}; {branch}": [2, 2],
            f"{load}; nop; {branch}": [1, 1],
            f"{load}; j next; nop; next: {reader}": [0, 0],
            f"{load}; movz $t0, $t1, $t1": [0, 0],
            f"{load}; lwl $t0, 1($gp)": [1, 2],
            "lw $0, ($gp); addu $t0, $0, $0; mult $t1, $t1; mflo $t2": [0, 0],
        }.items():
            settings = ("--pipeline", "--pipeline=forwarding=off")
            self.assertEqual([self.counts(self.program(code), each)["stalls-data"] for each in settings], stalls, code)

    def test_nothing_is_lost_after_the_last_instruction(self) -> None:
        counts = self.counts(self.write("a.s", "main: nop; jr $ra"), "--dialect", "spim", "--pipeline=branch=mem")
        self.assertEqual((counts["pipeline-cycles"], counts["stalls-control"]), (6, 0))

    def test_an_annulled_slot_is_lost(self) -> None:
        program = self.program("bnel $t0, $t1, end; nop")
        self.assertEqual(self.counts(program, "--delayed-branches", "--pipeline")["stalls-control"], 1)

    def test_what_the_data_cache_sees(self) -> None:
        for code, accesses in {
            "l.d $f0, ($gp); s.d $f0, ($gp)": 4,
            "lwl $t0, 2($gp); swr $t0, 2($gp)": 5,
            "la $a0, text; li $v0, 4; syscall": 4,
            "li $a0, 1; la $a1, text; li $a2, 2; li $v0, 15; syscall": 3,
            "lw $t0, 0xffff0000; sw $t0, kernel": 0,
        }.items():
            program = self.program(code, 'text: .asciiz "abc"\n.kdata\nkernel: .word 0')
            for setting, expected in (("yes", accesses), ("no", 0 if "syscall" in code else accesses)):
                counts = self.counts(program, f"--dcache=syscalls={setting}")
                self.assertEqual(counts["dcache-hits"] + counts["dcache-misses"], expected, code)

    def test_a_program_that_rewrites_itself(self) -> None:
        code = "li $t1, 2\nagain: lw $t0, model; nop\nhere: nop; sw $t0, here; addiu $t1, $t1, -1; bnez $t1, again"
        program = self.program(f"{code}; j end\nmodel: mult $t1, $t1")
        self.assertEqual(self.counts(program, "--self-modifying", "--pipeline")["stalls-unit"], 3)

    def test_the_models_change_nothing(self) -> None:
        for name in ("handler.s", "newton.s", "binomial.s"):
            source = ROOT / "programs" / name
            stdin = source.with_suffix(".in").read_text() if source.with_suffix(".in").exists() else ""
            plain, timed = (self.mips_sim(source, "--stats", *words, stdin=stdin) for words in ([], ALL))
            self.assertEqual((timed.status, timed.out), (plain.status, plain.out))
            self.assertTrue(timed.err.startswith(plain.err), name)


class Reports(TimingTest):
    def test_the_lines_add_up_to_the_whole(self) -> None:
        counts = self.counts(SUMS, *ALL, "--stats-out", "counts.json")
        report = json.loads(self.read("counts.json"))
        self.assertEqual({name: report[name] for name in counts}, counts)
        del counts["cycles"]
        counts["pipeline-cycles"] -= 4
        self.assertEqual({name: sum(line[name] for line in report["lines"]) for name in counts}, counts)

    def test_a_line_of_source_pays_for_the_run_time_routines(self) -> None:
        source = self.write("a.tg", 'var n := 3 in\nprint(concat("ab", "cd"));\nprintint(n / 2)\n')
        result = self.mlc("run", "-O0", source, *ALL, "--stats-out", "counts.json")
        self.assertEqual({line["file"] for line in json.loads(self.read("counts.json"))["lines"]}, {"a.tg"})
        self.assertRegex(result.err, r'in all\n.* a\.tg:2 +print\(concat')

    def test_the_profile_charges_stalls_and_misses(self) -> None:
        result = self.mips_sim(SUMS, "--pipeline", "--dcache", "--profile", "--profile-out", "profile")
        # `walk` makes all 304 misses of capacity, and its load waits 10 cycles for each.
        self.assertRegex(result.err, r" 304 +\d+ +2  walk\n")
        self.assertRegex(result.err, r" 512 +3040 +304  .*:35 ")
        stalls = 6173 - 4 - 4024 + 3690
        self.assertIn(f"Instructions Stalls Misses\nsummary: {4024 + stalls} 4024 {stalls} 369\n", self.read("profile"))

    def test_the_trace_shows_each_access(self) -> None:
        program = self.program("sw $0, 20($gp); lw $t0, 16($gp); lw $t0, 144($gp); lw $t0, 16($gp)")
        self.assertEqual(
            re.findall("^    dcache (.*)", self.mips_sim(program, "--dcache", "--trace").err, re.MULTILINE),
            [
                "write 0x10008014: tag 0x200100, set 1, offset 4: compulsory miss",
                "read 0x10008010: tag 0x200100, set 1, offset 0: hit",
                "read 0x10008090: tag 0x200101, set 1, offset 0: compulsory miss, evicts 0x10008010 and writes it back",
                "read 0x10008010: tag 0x200100, set 1, offset 0: conflict miss, evicts 0x10008090",
            ],
        )

    def test_a_sweep_gives_what_separate_runs_do(self) -> None:
        for cache in ("dcache", "icache"):
            sweep = ["--cache-sweep", "block=8..32", "--cache-sweep", "ways=2..4", "--cache-sweep-out", "rates.csv"]
            self.mips_sim(SUMS, f"--{cache}=size=64,policy=fifo", *sweep)
            rows = list(csv.DictReader(self.read("rates.csv").splitlines()))
            self.assertEqual(len(rows), 5)  # two blocks of 32 bytes cannot have four ways
            for row in rows:
                alone = self.counts(SUMS, f"--{cache}=size=64,policy=fifo,block={row['block']},ways={row['ways']}")
                self.assertEqual(int(row["misses"]), alone[f"{cache}-misses"])

    def test_the_pictures_are_well_formed(self) -> None:
        sweep = ["--cache-sweep", "size=64..2K", "--cache-sweep-out", "rates.svg"]
        self.mips_sim(ROOT / "programs/hazards.s", "--diagram", "3-8", "--diagram-out", "chart.svg", *sweep)
        chart, rates = (ElementTree.fromstring(self.read(name)) for name in ("chart.svg", "rates.svg"))
        self.assertEqual(len(chart.findall("{*}path[@class='path']")), 3)
        self.assertIn("waits 1 cycle for lw to load $t1", "".join(chart.itertext()))
        self.assertEqual(len(rates.findall("{*}circle")), 6)

    @needs("pdflatex")
    def test_latex_takes_the_chart(self) -> None:
        program = self.program("a_b$c: div $t0, $t1; lw $t0, ($gp); bnez $t0, a_b$c; jal end")
        self.mips_sim(program, "--dcache", "--diagram-out", "chart.tex", env={"LANGUAGE": "fr", "LANG": "fr_FR"})
        result = run(["pdflatex", "-draftmode", "-halt-on-error", "chart.tex"], cwd=self.folder)
        self.assertEqual(result.status, 0, result.out[-600:])

    def test_a_diagram_beyond_the_end(self) -> None:
        result = self.mips_sim(self.program(""), "--diagram=7-9")
        self.assertIn("warning: there is no diagram: the run has only 6 instructions", result.err)

    def test_a_report_never_replaces_the_program(self) -> None:
        text = self.read(self.program(""))
        self.assertEqual((self.mips_sim("a.s", "--stats-out", "a.s").status, self.read("a.s")), (1, text))


class Settings(TimingTest):
    def test_an_impossible_one_is_refused_with_what_would_be_right(self) -> None:
        for option, advice in {
            "--dcache=ways=3": "2 or 4, not 3",
            "--dcache=ways=16": "`ways` must be at most 8, or `blocks` at least 16",
            "--icache=size=16,block=64": "`size` must be at least 64",
            "--dcache=words=2,block=16": "means `words=4`, not 2",
            "--dcache=way=2": "did you mean `ways`?",
            "--dcache=ways=2,ways=4": "only once",
            "--dcache=policy": "`lru`, `fifo` or `random`",
            "--dcache=blocks=2M": "from 1 to 1048576",
            "--dcache=size=64M": "`block` must be at least 64",
            "--dcache=words=32K": "from 1 to 16384",
            "--dcache=penalty=10001": "from 0 to 10000",
            "--l2": "add `--dcache`",
            "--pipeline=colour=red": "it takes `forwarding`, `branch`,",
            "--pipeline=multiply=0": "from 1 to 10000",
            "--predictor=3-bit": "`2-bit`",
            "--predictor=gshare,entries=12": "8 or 16",
            "--predictor=1-bit,entries=2M": "from 1 to 1048576",
            "--diagram=1-1001": "from 1 to 1000 instructions",
            "--diagram=9": "such as `1-50`",
            "--diagram-out=a.png": "`.svg`",
            "--cache-sweep=size=64": "`size=64..4K`",
            "--cache-sweep=size=64..32": "from 64 to",
            "--cache-sweep=size=4..8": "larger than the cache",
            "--cache-sweep=blocks=1..1M --cache-sweep=words=1..4": "4194304 blocks in all",
            "--cache-sweep=blocks=1..512 --cache-sweep=words=1..512 --cache-sweep=ways=1..32": "at most 512 caches",
            "--cache-sweep=blocks=1..4 --cache-sweep=size=16..32": "varies `blocks` already",
            "--cache-sweep-out=a.csv": "needs `--cache-sweep`",
        }.items():
            result = self.mips_sim(SUMS, *option.split())
            self.assertEqual((result.status, result.out), (2, ""), option)
            self.assertIn(advice, result.err)

    def test_a_predictor_with_no_table_takes_the_same_keys(self) -> None:
        plain, sized = (self.mips_sim(SUMS, "--predictor", each) for each in ("taken", "taken,entries=4"))
        self.assertEqual((sized.status, sized.err), (0, plain.err))

    def test_older_options_keep_their_prefixes(self) -> None:
        self.assertEqual(self.mips_sim(SUMS, "--stat"), self.mips_sim(SUMS, "--stats"))


class Debugging(TimingTest):
    SHOW = "info timing\ninfo pipeline\ninfo cache\ninfo cache l2\ninfo predictor\n"

    def shown_after(self, program: Word, moves: str) -> str:
        script = self.write("script", f"{moves}\necho NOW\n{self.SHOW}")
        result = self.mips_sim(program, *ALL, "--commands", script)
        self.assertNotIn("error", result.out)
        return result.out.partition("NOW\n")[2]

    def test_going_back_takes_the_models_back(self) -> None:
        loop = "li $t0, 300000\nloop: andi $t1, $t0, 0x3fc; addu $t1, $t1, $gp; sw $t0, ($t1)"
        program = self.program(f"{loop}\naddiu $t0, $t0, -3; bgtz $t0, loop")
        at = "break loop if $t0 == 30000\nrun"
        forwards = self.shown_after(program, at)
        self.assertIn("for 450002 instructions", forwards)
        self.assertEqual(self.shown_after(program, f"{at}\ncontinue\nreverse-continue"), forwards)
        self.assertEqual(self.shown_after(program, f"{at}\nstepi 40\nreverse-stepi 40"), forwards)

    def test_changing_the_past_changes_the_counts(self) -> None:
        program = self.program("li $t0, 5\nloop: addiu $t0, $t0, -1; bnez $t0, loop")
        shown = self.shown_after(program, "run\nreverse-continue\nstepi\nset $t0 = 2\ncontinue")
        self.assertIn("of 2 branches", shown)

    def test_a_missing_model_is_named(self) -> None:
        result = self.mips_sim(SUMS, "--icache", "--commands", self.write("script", "start\ninfo pipeline\ninfo cache"))
        self.assertIn("error: the run has no `--pipeline`", result.out)
        self.assertEqual(result.out.count("empty"), 8)

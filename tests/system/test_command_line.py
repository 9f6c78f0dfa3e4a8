"""The command line of `mlc`: its commands, options, files and exit statuses."""

import re
import subprocess
from xml.etree import ElementTree

from support import MLC, SANITIZED, FolderTest, Result, environment, needs, run

SQUARE = 'VAR n; LIRE n; ECRIRE n * n, "\\n".\n'
PHASES = "tokens ast prefix postfix infix symbols am ir ir-opt cfg".split()


class WithSources(FolderTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("square.ml", SQUARE)
        self.write("wrong.ml", "ECRIRE x.\n")
        self.write("unused.ml", "VAR x; ECRIRE 1.\n")
        self.write("seven.tg", "printint(7)\n")
        self.write("five.s", "main: li $a0, 5\nli $v0, 17\nsyscall\n")

    def files(self) -> set[str]:
        return {path.name for path in self.folder.iterdir()}


class Running(WithSources):
    def test_options_stand_anywhere(self) -> None:
        for words in ("run square.ml -O1", "run -O1 square.ml", "-O1 run -- square.ml"):
            self.assertEqual(self.mlc(*words.split(), stdin="12\n"), Result(0, "144\n", ""))

    def test_the_default_level_is_two(self) -> None:
        default, two, zero = (
            self.mlc("run", "--stats", "square.ml", *level, stdin="3\n").err
            for level in ([], ["-O2"], ["-O0"])
        )
        self.assertRegex(default, r"\Ainstructions: \d+\ncycles: \d+\n\Z")
        self.assertEqual(default, two)
        self.assertNotEqual(default, zero)

    def test_a_file_for_another_command_is_named_as_such(self) -> None:
        for name, command in (("a.l", "scanner"), ("a.MLY", "grammar"), ("a.yaml", "grade")):
            result = self.mlc("run", self.write(name, "%%\n"))
            self.assertEqual(result.status, 2)
            self.assertIn(f"`mlc {command}` reads it", result.err)

    def test_the_suffix_or_lang_picks_the_language(self) -> None:
        self.assertEqual(self.mlc("run", "seven.tg").out, "7")
        self.write("seven.txt", "printint(7)\n")
        self.assertEqual(self.mlc("run", "--lang", "ctigre", "seven.txt").out, "7")
        self.assertEqual(self.mlc("run", "--lang", "tg", "-", stdin="printint(7)").out, "7")
        self.assertEqual(self.mlc("run", "-", stdin="ECRIRE 8.").out, "8")
        unknown = self.mlc("run", "seven.txt")
        self.assertEqual(unknown.status, 2)
        self.assertIn("--lang", unknown.err)

    def test_assembly_runs_and_is_checked_too(self) -> None:
        self.assertEqual(self.mlc("run", "five.s").status, 5)
        self.assertEqual(self.mlc("check", "five.s"), Result(0, "", ""))
        self.assertEqual(self.mlc("check", self.write("bad.s", "addi $t0\n")).status, 1)

    def test_statuses_on_both_machines(self) -> None:
        self.write("loop.ml", "TANTQUE 1 FAIRE ECRIRE 1.")
        for machine in ("mips", "am"):
            for words, status in (
                ("wrong.ml", 1),
                ("absent.ml", 1),
                (".", 1),
                ("square.ml", 3),
                ("loop.ml --max-steps 1000", 4),
                ("loop.ml --max-output 10", 4),
            ):
                with self.subTest(machine=machine, words=words):
                    result = self.mlc("run", "--machine", machine, *words.split())
                    self.assertEqual(result.status, status)
                    self.assertNotEqual(result.err, "")

    def test_input_comes_from_a_file_on_both_machines(self) -> None:
        for machine in ("mips", "am"):
            words = ["run", "--machine", machine, "square.ml", "--input"]
            self.assertEqual(self.mlc(*words, self.write("nine", "9")), Result(0, "81\n", ""))
            self.assertEqual(self.mlc(*words, "absent").status, 1)

    def test_tracing_on_both_machines_leaves_the_output_alone(self) -> None:
        for machine in ("mips", "am"):
            result = self.mlc("run", "--trace", "--machine", machine, "seven.tg")
            self.assertEqual((result.status, result.out), (0, "7"))
            self.assertGreater(result.err.count("\n"), 2)

    def test_a_long_expression_fits_the_stack_under_a_memory_cap(self) -> None:
        terms = 20_000 if SANITIZED else 200_000
        self.write("long.ml", "VAR x; LIRE x; ECRIRE x" + "+x" * (terms - 1) + ".")
        for options in (["-O0"], ["--machine", "am"]):
            result = self.mlc("run", *options, "long.ml", stdin="2\n", memory_limit=1 << 30)
            self.assertEqual(result, Result(0, str(2 * terms), ""))

    def test_a_small_program_needs_little_address_space(self) -> None:
        result = self.mlc("run", "square.ml", stdin="4\n", memory_limit=256 << 20)
        self.assertEqual(result, Result(0, "16\n", ""))


class Writing(WithSources):
    def test_assembly_goes_beside_the_source_at_level_zero(self) -> None:
        self.write("a.b/v1.2.ml", SQUARE)
        self.assertEqual(self.mlc("-S", "a.b/v1.2.ml"), Result(0, "", ""))
        self.assertEqual(self.read("a.b/v1.2.s"), self.mlc("-S", "-O0", "a.b/v1.2.ml", "-o-").out)
        self.assertEqual(self.mips_sim("a.b/v1.2.s", stdin="5\n").out, "25\n")

    def test_standard_input_goes_to_standard_output(self) -> None:
        self.assertIn("main:", self.mlc("-S", "-", stdin=SQUARE).out)

    def test_a_wrong_program_leaves_no_file(self) -> None:
        before = self.files()
        self.assertEqual(self.mlc("-S", "wrong.ml").status, 1)
        self.assertEqual(self.mlc("-S", "-Werror", "unused.ml").status, 1)
        self.assertEqual(self.mlc("check", "square.ml").status, 0)
        self.assertEqual(self.files(), before)

    def test_the_source_is_never_replaced(self) -> None:
        (self.folder / "link.s").symlink_to("square.ml")
        self.write("odd.s", SQUARE)
        for words in ("square.ml -o ./square.ml", "square.ml -o link.s", "--lang ml odd.s"):
            self.assertEqual(self.mlc("-S", *words.split()).status, 1)
        self.assertEqual([self.read("square.ml"), self.read("odd.s")], [SQUARE, SQUARE])

    def test_dev_stdout_is_not_replaced(self) -> None:
        self.write("log", "earlier\n")
        run(["sh", "-c", "mlc --emit infix seven.tg -o /dev/stdout >> log"], cwd=self.folder)
        self.assertEqual(self.read("log"), "earlier\nprintint(7)\n")

    def test_a_full_disk_is_an_error(self) -> None:
        for words in ("--help", "-S square.ml -o -", "--emit ast square.ml", "run seven.tg"):
            with self.subTest(words=words), open("/dev/full", "wb") as full:
                result = subprocess.run(
                    [MLC, *words.split()],
                    cwd=self.folder,
                    env=environment(),
                    stdout=full,
                    stderr=subprocess.PIPE,
                )
                self.assertEqual(result.returncode, 1)
                self.assertRegex(result.stderr, b"error: .*cannot (write|be written)")

    def test_a_file_size_limit_leaves_no_part_of_a_file(self) -> None:
        before = self.files()
        result = run(["sh", "-c", "ulimit -f 1; mlc -S square.ml"], cwd=self.folder)
        self.assertEqual((result.status, self.files()), (1, before))

    def test_each_phase_shows_something_of_its_own(self) -> None:
        for source in ("square.ml", self.write("sum.tg", "var a := 1 in printint(a + 2)")):
            results = [self.mlc("--emit", phase, source) for phase in PHASES]
            self.assertEqual({(result.status, result.err) for result in results}, {(0, "")})
            self.assertEqual(len({result.out for result in results} - {""}), len(PHASES))

    def test_ir_opt_is_ir_at_level_two(self) -> None:
        self.mlc("--emit", "ir", "-O2", "square.ml", "-o", "square.ir")
        self.assertEqual(self.mlc("--emit", "ir-opt", "square.ml").out, self.read("square.ir"))

    def test_every_listed_pass_can_be_shown_and_left_out(self) -> None:
        names = re.findall(r"^\S+", self.mlc("--list-passes").out, re.MULTILINE)
        self.assertGreater(len(names), 5)
        shown = self.mlc("run", "--print-after", ",".join(names), "square.ml", stdin="3\n")
        self.assertEqual((shown.out, names[0] in shown.err), ("9\n", True))
        for name in [*names, "all"]:
            self.assertEqual(
                self.mlc("run", "--disable", name, "square.ml", stdin="3\n").out, "9\n"
            )

    @needs("dot")
    def test_svg_comes_from_graphviz(self) -> None:
        for phase in ("ast", "cfg"):
            picture = self.mlc("--emit", phase, "--format", "svg", "square.ml").out
            self.assertRegex(ElementTree.fromstring(picture).tag, "svg$")

    def test_svg_without_graphviz_says_so(self) -> None:
        result = self.mlc("--emit=ast", "--format=svg", "square.ml", env={"PATH": str(self.folder)})
        self.assertEqual((result.status, result.out), (1, ""))
        self.assertIn("Graphviz, which is not installed", result.err)


class Diagnostics(WithSources):
    def test_warnings_can_be_hidden_or_made_errors(self) -> None:
        self.assertIn("warning", self.mlc("run", "unused.ml").err)
        self.assertEqual(self.mlc("run", "-w", "unused.ml"), Result(0, "1", ""))
        strict = self.mlc("run", "-Werror", "unused.ml")
        self.assertEqual((strict.status, strict.out), (1, ""))

    def test_check_takes_many_files(self) -> None:
        result = self.mlc("check", "--diagnostics", "json", "wrong.ml", "absent.ml", "square.ml")
        self.assertEqual(result.status, 1)
        self.assertEqual(re.findall(r'"file": "(.*?)"', result.err), ["wrong.ml", "absent.ml"])


class Usage(WithSources):
    def test_help_and_version(self) -> None:
        self.assertIn("mlc run FILE", self.mlc("--help").out)
        self.assertEqual(self.mlc("run", "-h"), self.mlc("help"))
        self.assertIn("--junit", self.mlc("test", "--help").out)
        self.assertRegex(self.mlc("--version").out, r"\Amlc \d+\.\d+\.\d+\n\Z")

    def test_wrong_usage_says_what_is_wrong(self) -> None:
        for words, message in {
            "": "no command was given",
            "square.ml": "say what to do with `square.ml`",
            "chekc square.ml": "did you mean `check`?",
            "frobnicate": "there is no command `frobnicate`",
            "-w grammar g.txt": "`grammar` must come before its options",
            "run": "`mlc run` needs a file",
            "test": "needs a folder or a program",
            "run square.ml seven.tg": "`seven.tg` is a second one",
            "run --no-check-s square.ml": "did you mean `--no-checks`?",
            "run -x square.ml": "there is no option `-x`",
            "run --no-checks=1 square.ml": "`--no-checks` takes no argument",
            "-S square.ml -o": "`-o` needs an argument",
            "-S square.ml --output=": "`--output` needs an argument",
            "run -O3 square.ml": "takes `0|1|2`, not `3`",
            "run --lang c square.ml": "minilangage|ctigre",
            "run --max-steps x square.ml": "--max-steps",
            "run --disable nothing-like-it square.ml": "--list-passes",
            "run -o out square.ml": "`-o` does not apply to `mlc run`",
            "run -S square.ml": "`-S` does not apply to `mlc run`",
            "-S --stats square.ml": "`--stats` does not apply to `mlc -S`",
            "-S --emit ir square.ml": "cannot be used together",
            "-S five.s": "already assembly",
            "--emit asm square.ml": "tokens|ast",
            "--emit ir --format dot square.ml": "can be drawn",
            "run --machine am --print t0 square.ml": "does not apply to the abstract machine",
            "debug -O2 square.ml": "`-O0` only",
            "test --csv - .": "only `mlc test --cases` writes CSV",
            "test -j 257 .": "at most 256",
            "test --compiler cc -O2 .": "which `--compiler` replaces",
        }.items():
            with self.subTest(words=words):
                result = self.mlc(*words.split())
                self.assertEqual((result.status, result.out), (2, ""))
                self.assertIn(message, result.err)

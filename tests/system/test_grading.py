"""`mlc test`: a regression suite, a class's grades, and a student's own compiler."""

import csv
import io
import os
from xml.etree import ElementTree

from support import FolderTest, Result

DOUBLE = 'VAR n; LIRE n; ECRIRE 2 * n, "\\n".\n'
ENDLESS = "TANTQUE 1 FAIRE {}."
EXIT_FIVE = "main: li $a0, 5\nli $v0, 17\nsyscall\n"


def opener(name: str) -> str:
    """Assembly that prints 1 if it can open the file for reading, and else 0."""
    return (
        f'.data\nname: .asciiz "{name}"\n.text\nmain: la $a0, name\nli $a1, 0\nli $v0, 13\n'
        "syscall\nsge $a0, $v0, 0\nli $v0, 1\nsyscall\nli $v0, 10\nsyscall\n"
    )


class WithCases(FolderTest):
    def case(self, program: str, text: str, out: str | bytes, **others: str | bytes) -> None:
        stem = self.write(program, text).rpartition(".")[0]
        for suffix, contents in {"out": out, **others}.items():
            self.write(f"{stem}.{suffix.removeprefix('std')}", contents)

    def report(self, *words: str) -> str:
        return self.mlc("test", *words).out


class Suite(WithCases):
    def test_finds_every_kind_of_program_in_every_subfolder(self) -> None:
        self.case("t/a10.ml", DOUBLE, "42\n", stdin="21\n")
        self.case("t/a9.tg", "printint(7)", "7")
        self.case("t/deep/-b.s", EXIT_FIVE, "", status="5\n")
        self.case("t/deep/c.asm", EXIT_FIVE, "", status="5\r\n".encode("utf-16"))
        self.write("t/no-expectation.ml", ENDLESS)
        (self.folder / "t/deep/loop").symlink_to("..")
        passes = "PASS t/a9.tg\nPASS t/a10.ml\nPASS t/deep/-b.s\nPASS t/deep/c.asm\n"
        for options in ([], ["-O0", "-j3"], ["--machine", "am"], ["--engine", "interpreter"]):
            result = self.mlc("test", "-v", *options, "t")
            self.assertEqual(result, Result(0, f"{passes}4 passed, 0 failed\n", ""))

    def test_a_failure_shows_a_diff(self) -> None:
        self.case("a.ml", 'ECRIRE "one\\ntwo \\nthree".', "one\ntwo\nthree\n")
        expected = (
            "FAIL a.ml: wrong output\n"
            "  standard output (- expected, + printed):\n"
            "       1 | one\n"
            "  -    2 | two\n"
            "  +    2 | two   (ends with a blank)\n"
            "  -    3 | three\n"
            "  +    3 | three  (no newline at the end)\n"
            "0 passed, 1 failed\n"
        )
        self.assertEqual(self.mlc("test", "a.ml"), Result(1, expected, ""))

    def test_trailing_space_is_forgiven_only_on_request(self) -> None:
        self.case("a.ml", 'ECRIRE "1 \\n\\n2".', "\ufeff1\r\n\r\n2\r\n\r\n")
        self.case("b.ml", 'ECRIRE " 1\\n".', "1\n")
        self.assertIn("1\\r", self.report("a.ml"))
        self.assertIn("PASS ./a.ml\nFAIL ./b.ml", self.report("-v", "--ignore-trailing-space", "."))

    def test_messages_are_english_and_name_the_file_from_its_folder(self) -> None:
        self.write("t/a.ml", "ECRIRE x.")
        message = self.mlc("check", "t/a.ml").err.replace("t/a.ml", "a.ml")
        self.case("t/a.ml", "ECRIRE x.", "", status="1", err=message)
        french = {"LC_ALL": "fr_FR.UTF-8", "LANGUAGE": "fr"}
        self.assertEqual(self.mlc("test", "t", env=french).out, "1 passed, 0 failed\n")
        self.write("t/a.err", "something else\n")
        self.assertIn("FAIL t/a.ml: wrong messages", self.report("t"))

    def test_a_program_runs_in_its_own_folder(self) -> None:
        self.case("t/a.s", opener("a.s"), "1")
        self.assertEqual(self.report("t"), "1 passed, 0 failed\n")

    def test_a_status_that_the_program_chose_is_not_taken_for_ours(self) -> None:
        for status in range(1, 6):
            warned_of = ".data\n.byte 300\n.text\n" + EXIT_FIVE.replace("5", str(status))
            self.case("a.s", warned_of, "")
            self.assertRegex(self.report("a.s"), r"(?s)wrong status\n.* instead of 0\n.*warning")

    def test_options_reach_the_compiler(self) -> None:
        self.case("a.ml", "VAR x; ECRIRE 1.", "1")
        self.assertIn("FAIL ./a.ml: compile error", self.report("-Werror", "."))

    def test_limits_stop_one_program_only(self) -> None:
        self.case("slow/endless.ml", ENDLESS, "")
        self.case("loud/chatty.ml", "TANTQUE 1 FAIRE ECRIRE 123456789.", "")
        self.case("fine/a.ml", "ECRIRE 1.", "1")
        self.assertIn("out of time\n  stopped after 0.2 s", self.report("--timeout", "0.2", "slow"))
        self.assertIn("too many steps", self.report("--max-steps", "1000", "slow"))
        report = self.report("--max-output", "5000", "loud", "fine")
        self.assertRegex(report, "too much output\n.*5000 bytes.*\n1 passed, 1 failed\n")

    def test_a_broken_case_fails_and_says_why(self) -> None:
        for status in ("", "three", "3 4", "256", "-1"):
            self.case("a.ml", "ECRIRE 1.", "1", status=status)
            self.assertIn("must hold a number from 0 to 255", self.report("a.ml"))
        self.write("b.ml", "ECRIRE 1.")
        os.mkfifo(self.folder / "b.out")
        self.assertIn("cannot read `b.out`", self.report("b.ml"))

    def test_nothing_to_run_is_not_success(self) -> None:
        self.write("t/a.ml", DOUBLE)
        for path in ("t", "t/a.ml", "absent", self.write("notes.txt", "")):
            result = self.mlc("test", path)
            self.assertEqual((result.status, result.out), (1, ""))
            self.assertRegex(result.err, f"^{path}: error: ")

    def test_junit_is_well_formed_whatever_was_printed(self) -> None:
        self.case('t/<&\udce9">.ml', 'ecrire_car(1); ecrire_car(255); ECRIRE "]]><".', "")
        self.case("t/good.ml", "ECRIRE 1.", "1")
        self.assertEqual(self.mlc("test", "--junit", "report.xml", "t").status, 1)
        root = ElementTree.parse(self.folder / "report.xml").getroot()
        self.assertEqual((root.get("tests"), root.get("failures")), ("2", "1"))
        bad, good = root.iter("testcase")
        self.assertEqual((bad.get("name"), good.get("name")), ('<&\\xe9">.ml', "good.ml"))
        self.assertIn("\\x01\\xff]]><", bad.findtext("failure"))
        self.assertIsNone(good.find("failure"))

    def test_a_report_that_cannot_be_written_is_an_error(self) -> None:
        self.case("a.ml", DOUBLE, "2\n", stdin="1")
        for path in ("/dev/full", "absent/report.xml", "a.ml", "a.out", "a.in"):
            self.assertEqual(self.mlc("test", "--junit", path, "a.ml").status, 1)
        self.assertEqual(self.report("a.ml"), "1 passed, 0 failed\n")


class Class(WithCases):
    def setUp(self) -> None:
        super().setUp()
        for name, number in (("two", 2), ("zero", 0)):
            self.write(f"cases/{name}.in", f"{number}\n")
            self.write(f"cases/{name}.out", f"{2 * number}\n")
        self.write("class/good.ml", DOUBLE)
        self.write("class/zoé.ml", 'VAR n; LIRE n; ECRIRE 8 / n, "\\n".')
        self.write("class/typo.ml", "ECRIRE x.")

    def test_a_table_by_program(self) -> None:
        table = (
            "program        score  two            zero\n"
            "class/good.ml  2/2    passed         passed\n"
            "class/typo.ml  0/2    compile error  compile error\n"
            "class/zoé.ml   1/2    passed         run-time error\n"
            "3 passed, 3 failed\n"
        )
        self.assertEqual(self.mlc("test", "--cases", "cases", "class"), Result(1, table, ""))
        self.assertIn("FAIL class/zoé.ml [zero]", self.report("-v", "--cases", "cases", "class"))

    def test_csv_keeps_names_as_text_in_any_locale(self) -> None:
        names = [self.write(name, DOUBLE) for name in ('a,"b".ml', "=1+1.ml", "report.pdf")]
        words = ["test", "--cases", "cases", "--format", "csv", *names]
        result = self.mlc(*words, env={"LANG": "fr_FR.UTF-8"})
        self.assertEqual(
            list(csv.reader(io.StringIO(result.out))),
            [
                ["program", "passed", "total", "two", "zero"],
                ['a,"b".ml', "2", "2", "pass", "pass"],
                ["'=1+1.ml", "2", "2", "pass", "pass"],
                ["report.pdf", "0", "2", "not-run", "not-run"],
            ],
        )
        self.mlc("test", "--cases", "cases", "--csv", "grades.csv", *names)
        self.assertEqual(self.read("grades.csv"), result.out)

    def test_one_report_does_not_replace_the_other(self) -> None:
        (self.folder / "here").symlink_to(".")
        for names in ("both both", "both ./both", "class/../both here/both", "- /dev/stdout"):
            first, second = names.split()
            run = self.mlc("test", "--cases", "cases", "--csv", first, "--junit", second, "class")
            self.assertIn("the CSV and the JUnit report need a file each", run.err)
        self.assertFalse((self.folder / "both").exists())

    def test_a_file_that_is_no_program_gets_one_line_for_each_case(self) -> None:
        report = self.report("-v", "--cases", "cases", self.write("notes.txt", ""))
        self.assertIn("[two]: not run\n  this is not a program that can be tested\nFAIL", report)

    def test_junit_has_a_suite_for_each_program(self) -> None:
        root = ElementTree.fromstring(self.report("--cases", "cases", "--junit", "-", "class"))
        self.assertEqual([suite.get("failures") for suite in root], ["0", "2", "1"])

    def test_a_submission_sees_the_data_files_but_not_the_answers(self) -> None:
        self.write("files/only.out", "1")
        self.write("files/data.txt", "")
        self.write("reads.s", opener("data.txt"))
        self.write("cheats.s", opener(str(self.folder / "files/only.out")))
        (self.folder / "scratch").mkdir()
        result = self.mlc(
            "test",
            "--cases",
            "files",
            "--csv",
            "-",
            "reads.s",
            "cheats.s",
            env={"TMPDIR": "scratch"},
        )
        self.assertIn("reads.s,1,1,pass\ncheats.s,0,1,wrong-output\n", result.out)
        self.assertEqual(list((self.folder / "scratch").iterdir()), [])

    def test_an_input_without_its_output_is_an_error(self) -> None:
        self.write("cases/three.in", "3\n")
        result = self.mlc("test", "--cases", "cases", "class")
        self.assertEqual((result.status, result.out), (1, ""))
        self.assertIn("cases/three.in: error", result.err)


class OwnCompiler(WithCases):
    def setUp(self) -> None:
        super().setUp()
        self.case("t/it's $(true) a.ml", DOUBLE, "42\n", stdin="21\n")
        self.case("t/wrong.ml", "ECRIRE x.", "", status="1", err="in our words\n")
        self.case("t/skipped.s", EXIT_FIVE, "never")

    def test_each_way_of_passing_the_source_and_the_assembly(self) -> None:
        before = set((self.folder / "t").iterdir())
        for command in (
            "mlc -S",
            "mlc -S -o -",
            "echo chatter; mlc -S {source} -o {output}",
            "mlc -S - < {source}",
            "filter() { mlc -S -; }; filter",
        ):
            with self.subTest(command=command):
                self.assertEqual(self.report("--compiler", command, "t"), "2 passed, 0 failed\n")
        self.assertEqual(set((self.folder / "t").iterdir()), before)

    def test_only_a_refusal_counts_as_one(self) -> None:
        for command, words in {
            "echo nonsense": "accepted a wrong program",
            "true": "wrote no assembly",
            "./absent": "not run",
            "kill -SEGV $$; :": "crashed",
            "sleep 60 & sleep 60; :": "the compiler did not finish",
        }.items():
            with self.subTest(command=command):
                seconds = "0.2" if "sleep" in command else "60"
                report = self.report("--compiler", command, "--timeout", seconds, "t/wrong.ml")
                self.assertRegex(report, f"(?s){words}.*0 passed, 1 failed")

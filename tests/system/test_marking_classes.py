"""`mlc grade`: classes as they are really handed in, and the reports."""

import base64
import csv
import io
import json
import os
import pty
import signal
import subprocess
import zipfile
import zlib
from collections.abc import Mapping
from xml.etree import ElementTree

from assignments import MarkingTest
from support import MLC, ROOT, environment, mlc

ASSIGNMENT = "title: Double\ncases: [{name: c, call: f, args: [3], returns: 6}]\n"
RIGHT = "f: addu $v0, $a0, $a0\njr $ra\n"
WRONG = "f: li $v0, 5\njr $ra\n"


def archive(files: Mapping[str, str | bytes], links: tuple[str, ...] = ()) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as output:
        for name, contents in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o120777 if name in links else 0o100644) << 16
            output.writestr(entry, contents, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


class Classes(MarkingTest):
    def scores(self, *arguments: str) -> dict[str, float]:
        marks = self.marks(self.write("a.yaml", ASSIGNMENT), *arguments)
        return {name: mark["score"] for name, mark in marks.items()}

    def test_the_dot_product(self) -> None:
        result = mlc("grade", "tests/grading/dot.yaml", "--class", "tests/grading/class", "--csv", "-")
        with open(ROOT / "tests/grading/marks.tsv", encoding="utf-8") as marks:
            expected = sorted(csv.reader(marks, delimiter="\t"))
        self.assertEqual(sorted(row[:2] for row in csv.reader(result.out.splitlines())), expected)

    def test_every_accident_gets_a_row(self) -> None:
        main = ".globl main\nmain: jal f\nli $v0, 10\nsyscall\n"
        files: dict[str, tuple[str | bytes, float]] = {
            "CAPITALS.ASM": (RIGHT, 1),
            "notepad.s": (("# été\n" + RIGHT).replace("\n", "\r\n").encode("utf-16"), 1),
            "latin.s": (("# été\n" + RIGHT).encode("cp1252"), 1),
            "two-files/main.s": (main, 1),
            "two-files/f.s": (RIGHT, 1),
            "two-files/report.pdf": ("%PDF-1.4", 1),
            "includes/src/main.asm": (main + '.include "C:\\\\Users\\\\me\\\\f.asm"\n', 1),
            "includes/f.asm": (RIGHT, 1),
            "packed.zip": (archive({"lab/f.s": RIGHT, "__MACOSX/lab/._f.s": b"\0\5"}), 1),
            "versions/f.s": (RIGHT, 0),
            "versions/f-old.s": (WRONG, 0),
            "misspelt.s": (RIGHT.replace("f:", "F:"), 0),
            "in-data.s": (".data\nf: .word 1\n.text\nnop\n", 0),
            "error.s": ("f: addu $v0, $a0, $a9\n", 0),
            "comments.s": ("# later\n", 0),
            "empty.s": ("", 0),
            "prog.s.txt": (RIGHT, 0),
            "report.docx": (archive({"word/document.xml": RIGHT}), 0),
            "rich.s": ("{\\rtf1 f: jr $ra}", 0),
            "binary.s": (bytes(range(256)), 0),
            "packed.rar": ("Rar!\x1a", 0),
            "damaged.zip": (archive({"f.s": RIGHT})[:40], 0),
            "other.ml": ("ECRIRE 6.", 0),
            "nothing/notes.txt": ("soon", 0),
        }
        for litter in (".DS_Store", "__MACOSX/._a.s", ".git/config", "Thumbs.db"):
            self.write(f"class/{litter}", "x")
        marks = self.assert_scores(ASSIGNMENT, files)
        for name, words in {
            "versions": "more than once",
            "misspelt.s": "it has `F`",
            "in-data.s": "after `.text`",
            "error.s": "$a9",
            "comments.s": "no instruction",
            "empty.s": "is empty",
            "prog.s.txt": "ends in `.txt`",
            "report.docx": "Word document",
            "rich.s": "RTF",
            "packed.rar": "only zip",
            "damaged.zip": "damaged",
            "other.ml": "language",
        }.items():
            self.assertIn(words, json.dumps(marks[name]))

    def test_links_pipes_and_empty_folders(self) -> None:
        self.write("class/right.s", RIGHT)
        self.write("solution.s", RIGHT)
        for folder in ("empty", "inside"):
            (self.folder / "class" / folder).mkdir()
        for link, target in {
            "copy.s": "right.s",
            "teacher.s": "../solution.s",
            "inside/f.s": "../right.s",
            "dangling.s": "/nowhere/at/all",
            "loop": ".",
        }.items():
            (self.folder / "class" / link).symlink_to(target)
        os.mkfifo(self.folder / "class/pipe.s")
        scores = self.scores("--class", "class")
        self.assertEqual((len(scores), [name for name in scores if scores[name]]), (8, ["right.s"]))

    def test_the_teachers_files_are_no_submissions(self) -> None:
        self.write("solution.s", RIGHT)
        self.write("mine.s", WRONG)
        self.write("a.yaml", "reference: solution.s\n" + ASSIGNMENT)
        for _ in range(2):
            self.assertEqual(list(self.marks("a.yaml", "--class", ".", "--csv", "m.csv")), ["mine.s"])
        self.assertEqual(self.marks("a.yaml", ".")["."]["score"], 0)
        self.write("above/a.yaml", "reference: class/best.s\n" + ASSIGNMENT)
        self.write("above/class/best.s", RIGHT)
        self.assertEqual(list(self.marks("above/a.yaml", "--class", "above/class")), ["best.s"])

    def test_the_names_of_moodle_and_canvas(self) -> None:
        files: dict[str, str | bytes] = {
            "Élève A_11_assignsubmission_file_/f.s": RIGHT,
            "Élève A_11_assignsubmission_onlinetext_/onlinetext.html": "<p>hello",
            "Élève A_12_assignsubmission_file/f.s": WRONG,
            "Élève B_13_assignsubmission_file_main.s": '.include "my_f.inc"\n',
            "Élève B_13_assignsubmission_file_my_f.inc": RIGHT,
            "Élève C_14_assignsubmission_file_/lab.zip": archive({"in.zip": archive({"f.s": RIGHT})}),
            "studentd_1001_50001_main-2.s": '.include "f.inc"\n',
            "studentd_1001_50002_f-1.inc": RIGHT,
            "studente_LATE_1002_50003_f.s": RIGHT,
        }
        expected = {"Élève A (11)": 1, "Élève A (12)": 0, "Élève B (13)": 1, "Élève C (14)": 1}
        expected |= {"studentd (1001)": 1, "studente (1002)": 1}
        self.write("flat.zip", archive(files))
        self.write("wrapped.zip", archive({f"lab 1/{name}": text for name, text in files.items()}))
        for name, contents in files.items():
            self.write(f"unpacked/{name}", contents)
        for path in ("flat.zip", "wrapped.zip", "unpacked"):
            self.assertEqual(self.scores("--class", path), expected, path)

    def test_archives_that_are_not_what_they_seem(self) -> None:
        nested: str | bytes = archive({"f.s": RIGHT})
        for _ in range(3):
            nested = archive({"again.zip": nested})
        zeros = bytes(15 << 20)
        files: dict[str, str | bytes] = {
            "../out.s": RIGHT,
            "/absolute/f.s": RIGHT,
            "windows\\f.s": RIGHT,
            "cafX/f.s": RIGHT,
            "link/f.s": "../windows/f.s",
            "climbs/lab.zip": archive({"../../f.s": RIGHT}),
            "nested/lab.zip": nested,
            "large/f.s": RIGHT,
            "large/video.mp4": bytes(17 << 20),
            "many/lab.zip": archive({"f.s": RIGHT} | {f"{n}.txt": "" for n in range(10001)}),
        }
        packed_zeros = archive({"zeros": zeros})
        files |= {f"bomb/{n}.zip": packed_zeros for n in range(100)} | {"bomb/f.s": RIGHT}
        packed = archive(files, links=("link/f.s",)).replace(b"cafX", "café".encode("cp437"))
        scores = self.scores("--class", self.write("deep/class.zip", packed))
        good, bad = ["absolute", "windows", "café", "large"], ["../out.s", "link", "climbs", "nested"]
        self.assertEqual(scores, dict.fromkeys(good, 1) | dict.fromkeys(bad + ["many", "bomb"], 0))
        self.assertEqual(list(self.folder.rglob("*.s")), [])

    def test_more_submissions_than_wait_at_once(self) -> None:
        files = {f"{n}.s": WRONG if n % 3 else RIGHT for n in range(1100)}
        scores = self.scores("--class", self.write("c.zip", archive(files)), "-j", "4")
        self.assertEqual(list(scores.items()), [(f"{n}.s", n % 3 == 0) for n in range(1100)])


class Reports(MarkingTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("a.yaml", "rules: [{forbid: li, cost: 0.5}]\n" + ASSIGNMENT)

    def test_a_students_words_stay_text(self) -> None:
        name = '=1,"<b>&\udce9\n.s'
        self.write(f"class/{name}", "f: li $v0, 5 # </pre><script>\x1b[2J\njr $ra\n")
        reports = ["--csv", "c.csv", "--junit", "x.xml", "--json", "j.json", "--feedback", "pages"]
        table = self.mlc("grade", "a.yaml", "--class", "class", "-v", *reports).out
        rows = list(csv.reader(io.StringIO(self.read("c.csv"))))
        self.assertEqual(rows[1], ["'=1,\"<b>&\\xe9\n.s", "0", "1", "0"])
        failures = ElementTree.fromstring(self.read("x.xml")).iter("failure")
        self.assertEqual([each.get("type") for each in failures], ["wrong-result", "forbid"])
        self.assertTrue(json.loads(self.read("j.json"))["complete"])
        (page,) = (self.folder / "pages").iterdir()
        self.assertIn("&lt;script&gt;", page.read_text())
        self.assertNotRegex(page.read_text() + table, "<b>&\\\\xe9.*</|\x1b")

    def test_feedback_in_french(self) -> None:
        self.write("a/f.s", WRONG)
        self.write("A/f.s", RIGHT)
        self.mlc("grade", "a.yaml", "a", "A", "--feedback", "pages", env={"LANG": "fr_FR.UTF-8"})
        page = self.read("pages/a.html")
        for words in ('lang="fr"', "f(3)", "attendu", "f.s, ligne 1", "N&#39;utilisez|N'utilisez|N&apos;"):
            self.assertRegex(page, words.replace("(3)", r"\(3\)"))
        self.assertIn("1 / 1", self.read("pages/A-2.html"))

    def test_gradescope(self) -> None:
        self.write("f.s", "f: li $v0, 6\njr $ra\n")
        results = json.loads(self.mlc("grade", "a.yaml", "f.s", "--gradescope", "-").out)
        test = {"name": "c", "score": 1, "max_score": 1, "status": "passed", "visibility": "visible"}
        self.assertEqual((results["score"], results["tests"]), (0.5, [test | {"output": "f(3)\n"}]))
        self.assertIn("-0.5  Do not use `li`.", results["output"])

    def test_what_is_refused_before_anything_runs(self) -> None:
        self.write("class/a.docx", "work")
        self.write("class/b.s", RIGHT)
        for status, options in [
            (1, "--csv class/a.docx class/b.s class/a.docx"),
            (1, "--csv=class/b.s class/a.docx"),
            (1, "--csv=a.yaml class/b.s"),
            (1, "--csv m.csv --json ./m.csv class/b.s"),
            (1, "--csv m.csv --json nowhere/m.json class/b.s"),
            (1, "--handout a.yaml"),
            (1, "missing.s"),
            (1, "--class class/a.docx"),
            (2, "--gradescope g.json --class class"),
            (2, "--csv m.csv"),
            (2, "--init function --class class"),
        ]:
            with self.subTest(options):
                result = self.mlc("grade", "a.yaml", *options.split())
                self.assertEqual((result.status, result.out), (status, ""))
        self.assertEqual(sorted(os.listdir(self.folder)), ["a.yaml", "class"])
        self.assertEqual((self.read("class/a.docx"), self.read("class/b.s")), ("work", RIGHT))

    def test_a_report_with_no_file_may_stand_before_an_operand(self) -> None:
        for name in "b.s", "c/c.s":
            self.write(name, RIGHT)
        wanted = self.mlc("grade", "a.yaml", "b.s", "c", "--csv")
        self.assertEqual([row.split(",")[0] for row in wanted.out.splitlines()], ["submission", "b.s", "c"])
        for words in "--csv a.yaml b.s c", "a.yaml --csv b.s c", "a.yaml b.s --csv c":
            self.assertEqual(self.mlc("grade", *words.split()), wanted, words)

    def test_an_interrupt_keeps_what_is_finished(self) -> None:
        self.write("p.ml", "ECRIRE 1.")
        self.write("a.yaml", "compiler: sh cc.sh\ntimeouts: {compiler: 600}\ncases: [{program: p.ml}]")
        os.mkfifo(self.folder / "ready")
        self.write("class/a/cc.sh", "sleep 600")
        self.write("class/b/cc.sh", 'mlc -S "$1"')
        self.write("class/c/cc.sh", f"echo > {self.folder}/ready; sleep 600")
        (self.folder / "tmp").mkdir()
        process = subprocess.Popen(
            [MLC, "grade", "a.yaml", "--class", "class", "-j2", "--csv", "m.csv", "--json", "m.json"],
            cwd=self.folder,
            env=environment({"TMPDIR": str(self.folder / "tmp")}),
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
        )
        self.read("ready")
        process.send_signal(signal.SIGTERM)
        self.assertIn(b"only 1 of the 3", process.communicate(timeout=120)[1])
        self.assertEqual(process.returncode, -signal.SIGTERM)
        self.assertEqual(self.read("m.csv"), "submission,score,total,1\nb,1,1,1\n")
        self.assertFalse(json.loads(self.read("m.json"))["complete"])
        self.assertEqual(os.listdir(self.folder / "tmp"), [])

    def test_a_terminal_shows_progress(self) -> None:
        self.write("class/a.s", RIGHT)
        self.write("class/b.s", RIGHT)
        reader, terminal = pty.openpty()
        command = [MLC, "grade", "a.yaml", "--class", "class"]
        subprocess.run(command, cwd=self.folder, stdout=subprocess.DEVNULL, stderr=terminal, check=True)
        shown = b""
        while b"2/2" not in shown:
            shown += os.read(reader, 4096)
        os.close(reader)
        os.close(terminal)
        self.assertIn("█" * 15 + "░" * 15 + " 1/2", shown.decode(errors="ignore"))

    def test_a_link_holds_the_starter_and_the_handout(self) -> None:
        self.mlc("grade", "--init", "function")
        link = self.mlc("grade", "assignment.yaml", "--link", "https://example.org/m#old").out
        address, packed = link.strip().split("#v1.")
        project = json.loads(zlib.decompress(base64.urlsafe_b64decode(packed + "==")))
        handout = self.mlc("grade", "assignment.yaml", "--handout", "-").out
        files = [("sum.s", self.read("sum.s")), ("assignment.yaml", handout)]
        self.assertEqual(address, "https://example.org/m")
        self.assertEqual([(each["name"], each["text"]) for each in project["files"]], files)

    def test_every_kind_of_init_works_and_overwrites_nothing(self) -> None:
        kinds = self.mlc("grade", "--help").out.split("KIND is ")[1].split(".")[0].split("|")
        for kind in kinds:
            with self.subTest(kind):
                written = self.mlc("grade", "--init", kind, kind).out.split()
                answer = [name for name in written if "solution" in name or "example" in name]
                (mark,) = self.marks(written[0], answer[0]).values()
                self.assertEqual(mark["score"], mark["total"])
                self.assertEqual(self.mlc("grade", "--init", kind, kind).status, 1)

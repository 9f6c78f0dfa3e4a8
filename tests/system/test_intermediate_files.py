"""`.ir` and `.am` files: what we print reads back, and what students write runs or is explained."""

import os
import re

from random_ir import Program
from support import ROOT, TOOLS, FolderTest, run

# A run by hand takes a larger count, and every program of the tree.
COUNT = int(os.environ.get("MLC_RANDOM_COUNT", 0))
WAYS = [
    ("ir", "p.ir", ["-O0"]), ("ir", "p.ir", ["-O2"]), ("ir-opt", "p.ir", ["-O0"]),
    ("ir-opt", "p.ir", ["-O2"]), ("am", "p.am", []), ("am", "p.am", ["-O0"]), ("am", "p.am", ["-O2"]),
]


def message(result):
    return re.findall(r"runtime error: .*", result.err)[:1]


class ReadingBack(FolderTest):
    def assert_reads_back(self, source, stdin):
        wanted = self.mlc("run", "-w", source, stdin=stdin)
        for phase, name, level in WAYS if wanted.status != 1 or wanted.out else []:
            with self.subTest(source=str(source), phase=phase, level=level):
                self.assertEqual(self.mlc("--emit", phase, "-w", source, "-o", name).status, 0)
                got = self.mlc("run", "-w", *level, *["--verify"] * len(level), name, stdin=stdin)
                self.assertEqual((got.status, message(got)), (wanted.status, message(wanted)), got.err)
                if "overflow" not in wanted.err and "out of memory" not in wanted.err:
                    self.assertEqual(got.out, wanted.out)

    def test_programs_of_the_tree(self):
        sources = sorted(path for kind in ("ml", "tg", "tig") for path in ROOT.glob(f"tests/cases/**/*.{kind}"))
        if COUNT:
            sources += [path for kind in ("ml", "tg", "tig") for path in ROOT.glob(f"programs/*.{kind}")]
        quick = [path for path in sources if COUNT or not path.with_suffix(".status").exists()]
        for source in quick[:: 1 if COUNT else 16]:
            given = source.with_suffix(".in")
            self.assert_reads_back(source, given.read_bytes() if given.exists() else b"")

    def test_random_programs(self):
        for seed in range(COUNT or 2):
            for language, suffix in ("minilangage", "ml"), ("ctigre", "tg"), ("tiger", "tig"):
                run([TOOLS / "campaign", "save", seed, "--lang", language], cwd=self.folder)
                self.assert_reads_back(f"seed-{seed}.{suffix}", (self.folder / f"seed-{seed}.in").read_bytes())

    def test_strings_keep_their_bytes(self):
        text = "e\u0301 \\\"; # \\\\n \\200\\000\\013" + "long " * 30
        self.assert_reads_back(self.write("s.tg", f'print("{text}")'), b"")


class UnusualIR(FolderTest):
    def test_random_control_flow_and_aliasing(self):
        for seed in range(COUNT * 10 or 25):
            program = Program(seed)
            self.write("r.ir", program.text())
            wanted = program.expected(seed % 5)
            for level in "-O0", "-O1", "-O2":
                got = self.mlc("run", level, "--verify", "r.ir", stdin=str(seed % 5))
                self.assertEqual((got.out, got.err), (wanted, ""), f"seed {seed} at {level}")

    def assert_prints(self, name, text, wanted):
        for level in "-O0", "-O2":
            got = self.mlc("run", level, self.write(name, text))
            self.assertEqual((got.out, got.err), (wanted, ""), level)

    def test_a_string_that_stores_build_is_printed_as_it_then_is(self):
        steps = "".join(f"store @b+4, {code}\nbuiltin print_string @b+4\n" for code in b"abc")
        self.assert_prints("s.ir", f"global @b bytes 8\nfunction main\ns:\nstore @b, 1\n{steps}return", "abc")

    def test_frame_is_the_address_of_the_locals_that_have_an_offset(self):
        self.assert_prints("f.ir", """
            function inner parameters 1
            s: \n%link = parameter 0 \n store %link, 7 offset 4 \n return
            function outer
            local @x bytes 4 offset 4
            s: \n store @x, 1 \n call inner frame \n %x = load @x \n return %x
            function main
            s: \n %r = call outer \n builtin print_integer %r \n return""", "7")

    def test_no_break_spaces_and_windows_line_ends(self):
        self.assert_prints("a.am", "enter 0\r\n\u00a0push\u00a09\r\nprint-integer\r\nhalt", "9")

    def test_addresses_of_the_machine_count_words(self):
        self.assert_prints("a.am", "enter 3\naddress 0, 3\npush 2\nadd\npush 9\nput\nload 0, 5\nprint-integer\nhalt", "9")


class RunTimeErrors(FolderTest):
    def assert_stops(self, name, text, line, words, *options):
        result = self.mlc("run", *options, self.write(name, text))
        self.assertEqual(result.status, 3, result.err)
        self.assertRegex(result.err, f"^{name}:{line}: runtime error: .*{words}")

    def test_they_are_at_the_lines_of_the_file(self):
        for level in "-O0", "-O2":
            self.assert_stops("a.ir", "function main\ns:\n\ncheck division 0, 5 line 9\nreturn", 4, "5 / 0", level)
            self.assert_stops("a.ir", "function main\ns:\nunreachable", 3, "unreachable", level)
            self.assert_stops("a.am", "enter 0\npush 5\npush 0\n\ndivide\nhalt", 5, "5 / 0", level)

    def test_the_machine_guards_its_memory(self):
        for code in "0\nfetch", "-9\nprint-string", "99999\nelements", "2\nclear 1", "4\nfetch-block 9":
            self.assert_stops("a.am", f"enter 1\npush {code}\nhalt", 3, "is not that of a variable")


MAIN = "function main\nstart:\n"
ERRORS = {
    "ir": [
        ("", "1:1", "start"),
        (MAIN + "%a = ad 1, 2\nreturn %a", "3:6", "there is no", "`add`"),
        (MAIN + "%total = 1\nreturn %totl", "4:8", "is not defined", "`%total`"),
        (MAIN + "jump to strat", "3:9", "is not defined", "`start`"),
        (MAIN + "%a = 1\nreturn a", "4:8", "an operand|`outer`", "`%a`"),
        (MAIN + "builtin print_int 1\nreturn", "3:9", "there is no"),
        (MAIN + "%a = add 1\nreturn", "3:6", "takes 2 operands, not 1"),
        (MAIN + "%a = add 1 2\nreturn", "3:12", "expected `,`"),
        (MAIN + "%a = add 1, 2, 3\nreturn", "3:16", "operand"),
        (MAIN + "%a = 1\nnext:\nreturn", "3:7", "block|`halt`"),
        (MAIN + "return\nreturn", "4:1", "block|`halt`"),
        (MAIN + "branch 1 to a else b\na:\n%x = 1\njump to b\nb:\nreturn %x", "8:8", "before it has a value"),
        (MAIN + "%x = add %x, 1\nreturn", "3:10", "before it has a value"),
        (MAIN + "jump to a\na:\n%x = phi 1, 2\nreturn", "5:6", "operand"),
        (MAIN + "%x = shift_left 1, 32\nreturn", "3:20", "by a constant"),
        (MAIN + "call main\nreturn", "3:1", "cannot be called"),
        (MAIN + "%x = parameter 0\nreturn", "3:6", "no parameter 0"),
        (MAIN + "return @x\nfunction f\nlocal @x bytes 4\ns:\nreturn", "3:8", "an operand|`outer`"),
        ("global @x bytes 6\n" + MAIN + "return", "1:17", "multiple of 4"),
        ('string @s "a"\n' + MAIN + "store @s, 1\nreturn", "4:7", "cannot be changed"),
        ("global @a bytes 200000000\nglobal @b bytes 200000000\n" + MAIN + "store @a, @b\nreturn", "3:1", "257 MiB|2000 deep|67108864 words"),
        ("function f parameters 100001\ns:\nreturn\n" + MAIN + "return", "1:23", "expected a number from 0 to"),
        (MAIN + "jump to h0\n" + "".join(f"h{n}:\njump to h{n + 1}\nl{n + 1}:\nbranch 1 to h{n} else l{n}\n" for n in range(2001))
         + "h2001:\njump to l2001\nl0:\nreturn", r"\d+:1", "257 MiB|2000 deep|67108864 words"),
    ],
    "am": [
        ("push 1\nhalt", "1:1", "start"),
        ("enter 0\npusj 1\nhalt", "2:1", "there is no", "`push`"),
        ("enter 0\nagain:\njump agian", "3:6", "is not defined", "`again`"),
        ("enter 0\njump 7", "2:6", "no instruction at"),
        ("enter 0\npush 1\nadd\nhalt", "3:1", "height"),
        ("enter 0\nagain:\npush 1\njump again", "4:1", "height"),
        ("enter 0\npush 1", "2:1", "block|`halt`"),
        ("enter 1\nload 0, 4\nhalt", "2:9", "variables"),
        ("enter 1\npush 1\nstore 0, 2\nhalt", "3:10", "variables"),
        ("enter 1\nload 1, 3\nhalt", "2:6", "static link"),
        ("enter 0\ncall f, 0\nhalt\nf:\nenter 0\ncall f, 0\nreturn 0", "6:9", "static link"),
        ("enter 0\nreturn 0", "2:1", "`halt`"),
        ("enter 0\nhalt 3", "2:6", "operand"),
        ('enter 0\nstring "a\nhalt', "2:8", "closing quote"),
        ("enter 0\n" + "".join(f"call f{n}, 0\nhalt\nf{n}: enter 0\n" for n in range(1001)) + "halt", "3002:13", "1000 deep"),
        ("enter 67108865\nhalt", "1:7", "expected a number from 0 to"),
        ("enter 0\npush 1\nfetch-block 67108864\npush 1\nhalt", "4:1", "257 MiB|2000 deep|67108864 words"),
    ],
}


class Errors(FolderTest):
    def test_each_has_its_place_and_comes_alone(self):
        for suffix, rows in ERRORS.items():
            for text, place, words, *meant in rows:
                with self.subTest(text=text[:200]):
                    name = self.write(f"e.{suffix}", text)
                    result = self.mlc("check", name)
                    self.assertRegex(result.err, f"^{name}:{place}: error: .*({words})")
                    self.assertEqual((result.status, result.err.count(": error: ")), (1, 1), result.err)
                    self.assertIn(f"did you mean {meant[0]}?" if meant else "", result.err)

    def test_the_search_for_unset_values_has_a_limit(self):
        def program(size):
            """It takes `size` squared steps to follow these values to their uses."""
            values = "".join(f"%v{n} = {n}\n" for n in range(size))
            blocks = "".join(f"jump to b{n}\nb{n}:\n" for n in range(size))
            uses = "".join(f"add %v{n}, 1\n" for n in range(size))
            return self.write("e.ir", f"{MAIN}{values}{blocks}{uses}builtin print_integer %late\n%late = 7\nreturn")

        self.assertIn("`%late` before it has a value", self.mlc("run", "-O0", program(4400)).err)
        result = self.mlc("run", "-O0", program(4500))
        self.assertEqual((result.status, result.out), (0, "0"), result.err)

    def test_several_come_at_once_and_in_french(self):
        self.write("e.ir", MAIN + "%a = ad 1, 2\n%b = load @x\njump to nowhere")
        result = self.mlc("check", "e.ir", env={"LANG": "fr"})
        self.assertEqual(re.findall(r"e.ir:(\d):\d+: erreur", result.err), ["3", "4", "5"])
        self.assertIn("vouliez-vous dire `add`", result.err)

    def test_the_earlier_phases_are_refused(self):
        self.write("a.ir", MAIN + "return")
        for words in ["--emit", "ast"], ["--emit", "am"], ["run", "--machine", "am"]:
            self.assertEqual(self.mlc(*words, "a.ir").status, 1)

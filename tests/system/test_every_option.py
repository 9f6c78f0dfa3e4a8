"""Each option that a help names, with each command: it changes something, or is answered."""

from support import SANITIZED, FolderTest, long_options, run

SOURCE = """type row = array of int in
function sum(n) : int = if n = 0 then 0 else sum(n - 1) * 3 / 2 + n in
var unused := 0 in var big := row [100000] of 0 in
big[readint()] := sum(2000); printint(big[1] + 2*3)
"""
ASSEMBLY = """.data
name: .asciiz "{}"
.byte 300
.text
main: b 1f; addi $s0, $t7, 1
1: div $t0, $sp, $sp; lw $s1, name; add $a0, $s0, $s1; add $a0, 010; li $v0, 1; syscall
la $a0, name; li $a1, 0; li $v0, 13; syscall; move $a0, $v0; li $v0, 1; syscall
li $a0, 0x100000; li $v0, 9; syscall; sw $0, -0x10000($sp)
li $v0, 12; syscall; move $a0, $v0; li $v0, 1; syscall
"""
FILES = {
    "a.tg": SOURCE,
    "a.s": ASSEMBLY.format("data.txt"),
    "slow.tg": "for i = 1 to 3000000 do printint(i) done",
    "slow.s": "main: li $t0, 5000000\n1: addi $t0, -1; li $v0, 30; syscall; bnez $t0, 1b",
    "lab.s": "main: li $t0, 1; sb $t0, 0xffff0012; lb $a0, 0xffff0014; sb $a0, 0xffff0010\n"
    "sb $t0, 0xffff0011; li $v0, 1; syscall; sw $t0, 0xffff000c; sw $t0, 0xffff000c",
    "writes.s": "main: sw $0, main",
    "random.s": "main: li $v0, 41; syscall; li $v0, 1; syscall",
    "includes.s": '.include "data.txt"',
    "outside.s": '.include "{outside}/data.txt"',
    "data.txt": "",
    "script": "print 6 * 7\n",
    "two": "2\n",
    "sums.txt": "S -> S + n | [ n ] | U\nU -> U",
    "words.l": "%x B\n%%\na+ ;\n",
    "loop.txt": "start 1\nfinal 1\n1 a 1\n",
}

# The option with a value, and the programs that it should affect if they are not `a.tg` and `a.s`.
SAMPLES = """
    -O1; -w; -Werror; -S; -o made; --output made; --emit tokens; --format dot; --lang ml
    --no-checks; --disable all -O2; --print-after all; --verify; --diagnostics json; --machine am
    --cases cases; --compiler false; --junit made; --csv made; --jobs 1; --verbose
    --random 1; --with if; --without if; --keep made; --overwrite; --record : good.tg
    --ignore-trailing-space; --help; --version; --list-passes; --stats; --print t0; --max-steps 3
    --max-output 1; --timeout 0.001 : slow.tg slow.s; --heap 1K; --stack 4K
    --allow-files {outside} : outside.s; --no-files : includes.s; --seed 1 : random.s
    --engine interpreter; --dialect mars; --delayed-branches; --delayed-loads
    --self-modifying : writes.s; --input two; --debug; --commands script; --check; --trace
    --profile; --profile-out made; --bitmap 4x4; --bitmap-out made.png; --assemble-only; --listing
    --pipeline; --predictor taken; --dcache; --icache; --l2; --diagram; --diagram-out made.svg
    --cache-sweep ways=1..2; --cache-sweep-out made.csv; --stats-out made
    --trace-format din; --trace-out made; --mix; --display-delay 9 : lab.s; --keypad 2 : lab.s
    --digits : lab.s
    --dump text hex made; --compat spim; --method ll1; --show sets; --parse n; --transform useless
    --ebnf; --notation yacc; --builtin ctigre; --max-states 1; --automaton loop.txt; --match a
    --equiv a; --course; --max-size 1; --complement; --reverse; --intersect b; --union c; --minus a
    --alphabet b; --syntax lex; --scan a; --start B
    --scanner words.l; --evaluate; --first S; --max-length 3; --generate c
    --hints; --fragment; --no-gc; --gc-stress
"""

LIMITS = {"--max-steps", "--max-output", "--timeout", "--heap", "--stack"}
# Their effect is on speed or memory, or shows only if the compiler has a bug.
UNSEEN = {"--engine", "--jobs", "--verify", "--no-gc", "--gc-stress"}
# Each command, its usual operands, and the options that it obeys with nothing to show for it.
COMMANDS = {
    "mlc run --stats": ("a.tg a.s", {"--stats"}),
    "mlc run --machine am": ("a.tg", {"--machine"}),
    "mlc debug": ("a.tg a.s", {"--debug"}),
    "mlc -S": ("a.tg", {"-S"}),
    "mlc --emit symbols": ("a.tg", set()),
    "mlc --emit ir": ("a.tg", set()),
    "mlc check": ("a.tg a.s", set()),
    "mlc test --stats": ("a.tg a.s good.tg suite", {"--stats", "--verbose"}),
    "mlc test": ("a.tg a.s good.tg suite", {"-O1", "--no-checks", "--disable", "--machine"}),
    "mlc fmt": ("a.tg", set()),
    "mips-sim": ("a.s", set()),
    "mips-sim --listing": ("a.s", LIMITS | {"--listing", "--assemble-only"}),
    "mips-sim --assemble-only": ("a.s", LIMITS | {"--assemble-only", "--delayed-branches", "--dialect"}),
    "mlc grammar --show table": ("sums.txt", set()),
    "mlc grammar --show rules --builtin": ("minilangage", {"--max-states"}),
    "mlc regex": ("(a|0)*b@", set()),
    "mlc scanner --show min": ("words.l", set()),
    "mlc regex --automaton": ("loop.txt", {"--automaton", "--max-states"}),
}


def samples() -> list[tuple[list[str], list[str]]]:
    entries = [entry.partition(" : ") for entry in SAMPLES.replace("\n", ";").split(";")]
    return [(words.split(), programs.split()) for words, _, programs in entries if words.strip()]


class EveryOption(FolderTest):
    def setUp(self) -> None:
        super().setUp()
        self.outside = self.folder / "outside"
        self.write("outside/data.txt", "")
        self.folder /= "work"
        for name, text in FILES.items():
            self.write(name, text.replace("{outside}", str(self.outside)))
            if name.endswith((".s", ".tg")):
                self.write(name.partition(".")[0] + ".out", "6 ")
        self.write("a.in", "1\n")
        self.write("good.tg", "printint(6)")
        self.write("good.out", "6")
        self.write("suite/stray.IN", "")
        self.write("cases/one.out", "6")
        self.plain: dict[str, object] = {}

    def observe(self, words: list[str]) -> tuple[int, str, str, str]:
        """What the command printed and wrote. The programs that it wrote over are put back."""
        script = "continue\n" if "debug" in words else ""
        result = run(words, cwd=self.folder, stdin=f"{script}1\n")
        written = self.read("a.s") + self.read("a.tg") + "".join(path.name for path in self.folder.glob("made*"))
        for path in self.folder.glob("made*"):
            path.unlink()
        for name in ("a.s", "a.tg"):
            self.write(name, FILES[name])
        return result.status, result.out, result.err, written

    def has_effect(self, command: str, option: list[str], operand: str) -> bool:
        words = [*command.split(), operand]
        given = self.observe([*words, *(word.format(outside=self.outside) for word in option)])
        if given[0] == 2 or (option[0] == "--timeout" and "0.001 s" in given[1] + given[2]):
            return True
        if option[0] == "--seed" and "warning" not in given[2]:
            return given == self.observe([*words, *option]) != self.observe([*words, "--seed=2"])
        key = " ".join(words + option[2:] * (option[0] == "--disable"))
        if key not in self.plain:
            self.plain[key] = self.observe(key.split())
        return given != self.plain[key]

    def test_the_samples_cover_every_help(self) -> None:
        helps = ["mlc", "mlc fmt", "mlc test", "mlc grammar", "mlc regex", "mlc scanner", "mips-sim"]
        named = set().union(*(long_options(run([*h.split(), "--help"]).out) for h in helps))
        self.assertEqual(named - {words[0] for words, _ in samples()}, set())

    def test_none_is_ignored_in_silence(self) -> None:
        ignored = []
        stride = 6 if SANITIZED else 1  # each option is then still tried, in three commands
        for number, (command, (usual, obeyed)) in enumerate(COMMANDS.items()):
            suffixes = {name.rpartition(".")[2] for name in usual.split()}
            for option, programs in samples()[number % stride :: stride]:
                if option[0] in obeyed | UNSEEN:
                    continue
                fitting = [name for name in programs if name.partition(".")[2] in suffixes]
                if not any(self.has_effect(command, option, each) for each in fitting or usual.split()):
                    ignored.append(f"{command} {option[0]}")
        self.assertEqual(ignored, [])

    def test_a_second_compiler_or_automaton_is_refused(self) -> None:
        for line in (
            "mlc test a.tg --compiler true --compiler",
            "mlc regex --automaton loop.txt --automaton",
            "mlc grammar sums.txt --parse n --parse",
        ):
            result = run([*line.split(), "other"], cwd=self.folder)
            self.assertEqual((result.status, result.out), (2, ""), line)
            self.assertIn("may be given only once", result.err)

    def test_the_last_file_or_choice_counts_with_a_warning(self) -> None:
        for command, option, first, last in (
            ("mlc test good.tg", "--cases", "suite", "cases"),
            ("mlc test good.tg", "--junit", "made1", "made2"),
            ("mlc -S good.tg", "--output", "made1", "made2"),
            ("mlc good.tg", "--emit", "ast", "tokens"),
            ("mlc run -w a.tg", "--input", "data.txt", "two"),
            ("mips-sim random.s --seed 1", "--profile-out", "made1", "made2"),
            ("mlc grammar sums.txt", "--method", "ll1", "slr"),
        ):
            status, out, err, written = self.observe([*command.split(), option, last])
            if "-w" not in command:
                name = " ".join(command.split()[: 1 + ("grammar" in command)])
                err = f"{name}: warning: `{option}` is given again, and only the last one counts\n{err}"
            self.assertEqual(self.observe([*command.split(), option, first, option, last]), (0, out, err, written))
            self.assertEqual(status, 0)

    def test_an_option_with_no_effect_does_not_stop_a_script(self) -> None:
        for line in (
            "mips-sim random.s --assemble-only --stats",
            "mips-sim random.s a --check",
            "mlc run good.tg --machine am --print-after=all",
        ):
            result = run(line.split(), cwd=self.folder)
            self.assertEqual((result.status, result.err.count("has no effect")), (0, 1), result.err)

    def test_the_syntax_is_the_same_everywhere(self) -> None:
        for command in ("mlc run a.s", "mips-sim a.s", "mlc regex a", "mlc grammar sums.txt"):
            limit = "--max-sta" if "a.s" not in command else "--max-ste"
            for words, message in {
                "--help=1": "`--help` takes no argument",
                "-xyz": "there is no option `-xyz`",
                f"{limit}=x": "number",
                limit: f"`{limit}` needs",
            }.items():
                result = run([*command.split(), words], cwd=self.folder)
                self.assertEqual(result.status, 2)
                self.assertIn(message, result.err)
        self.assertEqual(self.mlc("-wSO1", "a.tg", "-o-"), self.mlc("-w", "-S", "-O", "a.tg", "-o", "-"))

    def test_an_expression_that_looks_like_an_option(self) -> None:
        self.assertIn("write `mlc regex -- '-?a'`", self.mlc("regex", "-?a").err)
        self.assertEqual(self.mlc("regex", "--match", "-a", "--", "-?a").status, 0)

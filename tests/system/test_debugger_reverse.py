"""Going back gives the very states that going forward did, and repeats nothing outside."""

import random
import re

from debugging import DebuggerTest
from support import SANITIZED, TOOLS, run

SEEDS = range(1, 6 if SANITIZED else 25)

# Reads a number, the time and a random number; then writes to a file and prints.
OUTSIDE = """\
        .data
name:   .asciiz "log"
        .text
main:   li $v0, 5
        syscall
        move $s0, $v0
        li $a0, 2
        li $v0, 32
        syscall
        li $v0, 30
        syscall
        move $s1, $a0
        li $a0, 0
        li $v0, 41
        syscall
        move $s2, $a0
        la $a0, name
        li $a1, 9
        li $v0, 13
        syscall
        move $a0, $v0
        la $a1, name
        li $a2, 3
        li $v0, 15
        syscall
        move $a0, $s0
        li $v0, 1
        syscall
"""

# Spoils `pointer` early, then rewrites 4 MB for 120 million instructions, and at last follows it.
LONG = """\
        .data
pointer: .word pointer
block:  .space 4000000
        .text
main:   li $s0, 30
        sw $s0, pointer
again:  la $t0, block
        addiu $t1, $t0, 4000000
fill:   sw $s0, ($t0)
        addiu $t0, $t0, 4
        addu $s1, $s1, $t0
        bne $t0, $t1, fill
        addiu $s0, $s0, -1
        bnez $s0, again
        lw $t0, pointer
        lw $t0, ($t0)
"""


def moment(answer: str) -> int:
    return int(re.findall(r"\d+", answer)[0])


class Outside(DebuggerTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("o.s", OUTSIDE)

    def test_nothing_outside_happens_twice(self) -> None:
        look = "info registers"
        answers = self.answers("o.s", ["run", look, "rc", "continue", look], stdin="42\n43\n")
        self.assertTrue(answers[0].startswith("42\n"))
        self.assertEqual(answers[3:], ["The program has exited with status 0.", answers[1]])
        self.assertEqual(self.read("log"), "log")

    def test_a_new_run_does_it_all_again(self) -> None:
        answers = self.answers("o.s", ["run", "p $s1", "run", "p $s1"], stdin="42\n43\n")
        self.assertEqual(answers[0], answers[2])
        self.assertNotEqual(answers[1], answers[3])
        self.assertEqual(self.read("log"), "loglog")

    def test_a_new_future_gets_the_same_input(self) -> None:
        answers = self.answers("o.s", ["run", "rc", "set $t0 = 1", "continue"], stdin="42\n43\n")
        self.assertIn("files stay as", answers[2])
        self.assertTrue(answers[3].startswith("42\n"))


class LongRun(DebuggerTest):
    def test_back_through_120_million_instructions_in_bounded_memory(self) -> None:
        commands = ["run", "info program", "watch pointer", "rc", "p block[999999]", "rc"]
        answers = self.answers(self.write("l.s", LONG), commands, memory_limit=256 << 20)
        self.assertGreater(moment(answers[1]), 120_000_000)
        self.assertRegex(answers[3], r"is about to change, at line 6\n.* -> 30\nl.s:6 ")
        self.assertEqual(answers[4], "block[999999] = 0")
        self.assertIn("This is the start of the program.", answers[5])


class RandomPrograms(DebuggerTest):
    def check_instructions(self, program: str, seed: int, look: list[str], *flags: str) -> int:
        """Visits some moments in order, then at random, and gives the length of the run."""
        length = moment(self.answers(program, ["run", "info program"], *flags)[1])
        dice = random.Random(seed)
        moments = sorted(dice.sample(range(length), min(length, 6)))
        visits = moments + dice.choices(moments, k=10 if moments else 0)
        commands, now = [], 0
        for visit in visits:
            word = "stepi" if visit > now else "reverse-stepi"
            commands += [f"{word} {abs(visit - now)}" if visit != now else "echo"]
            commands += ["info program", "info registers", "backtrace", *look]
            now = visit
        answers, size = self.answers(program, commands, *flags), len(look) + 4
        first_seen: dict[int, list[str]] = {}
        for index, visit in enumerate(visits):
            state = answers[index * size + 1 : (index + 1) * size]
            self.assertEqual(moment(state[0]), visit, f"seed {seed}")
            self.assertEqual(first_seen.setdefault(visit, state), state, f"seed {seed}")
        return length

    def check_lines(self, program: str, seed: int, *flags: str) -> None:
        """Each way of going forward stops where its reverse does."""
        name = re.search(r"^(?:F\d+_|E10)\w+", self.read("p.s"), re.M)
        setups = {"step": "echo", "continue": f"break {name[0] if name else 'main'}"}
        for word, setup in setups.items():
            commands = [setup, "start"] + [word, "info program"] * 25
            commands += [f"reverse-{word}", "info program"] * 25
            answers = self.answers(program, commands, *flags)
            moments = [moment(answer) for answer in answers[3::2]]
            passed = sorted(set(moments[:25]))[-2::-1]
            self.assertEqual(moments[25 : 25 + len(passed)], passed, f"seed {seed}, {word}")

    def test_assembly(self) -> None:
        total = 0
        for seed in SEEDS:
            text = run([TOOLS / "compare-engines", seed]).out
            flags = [*re.findall(r"--(?:delayed|self)\S+\w", text.partition("\n")[0])]
            look = ["info float", "x/64xw data-128", "x/32xw 0x7fffef80"]
            flags += ["--max-steps", "3000", "--no-files", "-w"]
            total += self.check_instructions(self.write("p.s", text), seed, look, *flags)
        self.assertGreater(total, 20 * len(SEEDS))

    def test_both_languages(self) -> None:
        total = 0
        for seed in SEEDS:
            language, suffix = [("minilangage", "ml"), ("ctigre", "tg")][seed % 2]
            run([TOOLS / "campaign", "save", seed, "--lang", language], cwd=self.folder)
            program, flags = f"seed-{seed}.{suffix}", ["--input", f"seed-{seed}.in"]
            (self.folder / flags[1]).touch()
            self.mlc("-S", "-w", program, "-o", "p.s")
            total += self.check_instructions(program, seed, ["info locals", "frame"], *flags)
            self.check_lines(program, seed, *flags)
        self.assertGreater(total, 1000 * len(SEEDS))


class RandomCommands(DebuggerTest):
    """Whatever is typed, about whatever program, the debugger answers and goes on."""

    MOVES = "run start c s n si ni fin rc rs rn rsi rni reverse-finish".split()
    COUNTED = "c s n si rc rs rn rsi up down frame bt delete disable enable list break".split()
    TAKERS = "print p/x p/s p/c watch display x/9dw x/2s x/3i break tbreak disassemble".split()
    LOOKS = ["frame", "info locals", "info r", "info b", "disassemble", "list", "x", "undisplay"]

    def expression(self, dice: random.Random, names: list[str], depth: int = 0) -> str:
        if depth == 2 or dice.random() < 0.5:
            return dice.choice(names * 2 + ["0", "1", "-1", "3", "0x7fffffff", "$sp", "$t0", "$f1"])
        shape = dice.choice(["{}[{}]", "{}.{}", "*{}", "&{}", "{}@{}", "{} / {}", "{}({})", "-{}"])
        return shape.format(*(self.expression(dice, names, depth + 1) for _ in range(2)))

    def command(self, dice: random.Random, names: list[str]) -> str:
        first, second = (self.expression(dice, names) for _ in range(2))
        return dice.choice(
            [
                dice.choice(self.MOVES),
                dice.choice(self.LOOKS),
                f"{dice.choice(self.COUNTED)} {dice.choice([1, 2, 3, 20, 90])}",
                f"{dice.choice(self.TAKERS)} {first}",
                f"{dice.choice(['print', 'watch'])} {dice.choice(names)}",
                dice.choice([f"set {first} = {second}", f"break {dice.randint(1, 99)} if {first}"]),
            ]
        )

    def spoil_notes(self, dice: random.Random, text: str) -> str:
        def spoil(number: re.Match[str]) -> str:
            wild = ["0", "1", "2", "3", "4294967295", "2147483647", "-4"]
            return dice.choice(wild) if dice.random() < 0.1 else number[0]

        code, mark, notes = text.partition("#@ source")
        return code + mark + re.sub(r"(?<= )\d+\b", spoil, notes)

    def test_no_crash(self) -> None:
        for seed in SEEDS:
            dice = random.Random(seed)
            if seed % 3:
                language = ["minilangage", "ctigre"][seed % 2]
                source = run([TOOLS / "campaign", "show", seed, "--lang", language]).out
                text = self.mlc("-S", "-w", "--lang", language, "-", stdin=source).out
                names = re.findall(r'#@ (?:variable|field|routine) \d+ "(\w+)"', text)
                text = self.spoil_notes(dice, text) if seed % 3 == 2 else text
            else:
                text = run([TOOLS / "compare-engines", seed]).out
                names = re.findall(r"^(\w+):", text, re.M)
            with self.subTest(seed=seed):
                commands = [self.command(dice, names) for _ in range(150)]
                self.write("script", "\n".join(commands + ["echo the end"]))
                flags = ["--max-steps=5000", "--no-files", "--commands=script", "--timeout=60"]
                result = self.mips_sim(self.write("p.s", text), *flags)
                self.assertTrue(result.out.endswith("the end\n"), result.out[-500:] + result.err)


class Observers(DebuggerTest):
    LOOP = """\
main:   li $s0, 3
again:  add $t0, $t1, $t1
        addi $s0, $s0, -1
        bnez $s0, again
        add $t0, $t2, $t2
        li $v0, 10
        syscall
"""

    def messages(self, flag: str, *commands: str) -> str:
        self.write("script", "\n".join(commands))
        return self.mips_sim(self.write("a.s", self.LOOP), flag, "--commands", "script").err

    def test_each_instruction_is_seen_once(self) -> None:
        for flag in ("--check", "--trace", "--profile"):
            walk = ["break 4", "run", "c", "rs 3", "s 5", "rc", "rc", "delete", "c", "rc", "c"]
            self.assertEqual(self.messages(flag, *walk), self.mips_sim(flag, "a.s").err)

    def test_the_checker_stops_at_breakpoints_and_sees_what_is_set(self) -> None:
        commands = ["stepi 8", "set $t2 = 1", "break 3", "continue", "continue"]
        self.assertEqual(re.findall(r"a.s:(\d+): w", self.messages("--check", *commands)), ["2"])
        self.converse("a.s", "set $t1 = 0", "stepi 5", "break 4", ("c", 4), flags=["--check"])

    def test_a_changed_past_is_checked_and_counted_again(self) -> None:
        commands = ["set $t1 = 0", "stepi 7", "reverse-stepi 6", "set $s0 = 1", "continue"]
        self.assertEqual(re.findall(r"a.s:(\d+): w", self.messages("--check", *commands)), ["5"])
        self.assertIn("7 instructions\n", self.messages("--profile", *commands))
        self.assertEqual(len(self.messages("--trace", *commands).splitlines()), 7 + 6)


class LineEnds(DebuggerTest):
    def test_commands_and_input_may_end_in_cr(self) -> None:
        self.write("a.s", "main: li $v0, 5\nsyscall\n")
        for end in ("\r", "\r\n"):
            typed = end.join(["run", "42", "print/d $v0", ""])
            result = self.mips_sim("--debug", "a.s", stdin=typed)
            self.assertEqual(result.out.splitlines()[-1], "$v0 = 42")


class WatchesInALongRun(DebuggerTest):
    """Long enough for the interpreter, which has handlers of its own for watches."""

    LOOP = """.data\nnear: .word 0\nfar: .word 0\n.text
main: la $s0, near
again: addiu $t0, $t0, 1; sw $t0, 0($s0); sb $t0, 3($s0); bne $t0, 50000, 1f
swl $t0, 7($s0); addiu $s1, $s1, 9
1: bne $t0, 100000, again
"""

    def test_a_rare_write_is_found_both_ways(self) -> None:
        for watched in ("far", "$s1"):
            commands = ["start", f"watch {watched}", "continue", "print $t0", "continue"]
            commands += ["reverse-continue", "print $t0"]
            answers = "".join(self.answers(self.write("t.s", self.LOOP), commands))
            self.assertEqual(answers.count("$t0 = 50000"), 2, answers)

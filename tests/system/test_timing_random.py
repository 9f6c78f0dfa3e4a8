"""The timing models agree with plain ones, on random programs and settings.

`TIMING_SEEDS=3000 tests/run.py timing_random` tries more of them.
"""

import csv
import os
import random
from collections import Counter
from dataclasses import dataclass, replace

from plain_timing import STAGES, Cache, Executed, Predictor, run_pipeline
from support import SANITIZED, FolderTest

SEEDS = int(os.environ.get("TIMING_SEEDS", 15 if SANITIZED else 60))
TEXT, HANDLER = 0x00400024, 0x80000180
REGISTERS = ["$0", "$v0", "$a0", "$t0", "$t1", "$t2"]


@dataclass(frozen=True)
class Line:
    """One real instruction. `kind` is a key of `--pipeline`, or how it affects the flow."""

    text: str
    writes: tuple[str, ...] = ()
    reads: tuple[str, ...] = ()
    kind: str = ""
    target: int = 0  # of a branch, as an index in the program


HANDLER_LINES = [
    Line("mfc0 $k0, $14", ("$k0",)),
    Line("addiu $k0, $k0, 4", ("$k0",), ("$k0",)),
    Line("mtc0 $k0, $14", (), ("$k0",)),
    Line("eret", kind="jump"),
]


def random_computation(dice: random.Random) -> Line:
    d, s, t = (dice.choice(REGISTERS) for _ in range(3))
    f, g = (f"$f{dice.randrange(4)}" for _ in range(2))
    pair, other = dice.sample([("$f0", "$f1"), ("$f2", "$f3")], 2)
    place = f"{8 * dice.randrange(40)}($gp)"
    return dice.choice(
        [
            Line("nop"),
            Line(f"xor {d}, {s}, {t}", (d,), (s, t)),
            Line(f"addiu {d}, {s}, {dice.randint(-3, 3)}", (d,), (s,)),
            Line(f"andi {d}, $s7, {dice.randint(1, 3)}", (d,), ("$s7",)),
            Line(f"movn {d}, {s}, {t}", (d,), (s, t)),
            Line(f"mul {d}, {s}, {t}", (d,), (s, t), "multiply"),
            Line(f"divu {s}, {t}", (), (s, t), "divide"),
            Line(f"mflo {d}", (d,)),
            *[Line(f"lw {d}, {place}", (d,), (), "load"), Line(f"sw {s}, {place}", (), (s,))] * 2,
            Line(f"lwr {d}, {dice.randrange(300)}($gp)", (d,), (d,), "load"),
            Line(f"ldc1 {pair[0]}, {place}", pair, (), "load"),
            Line(f"swc1 {f}, {place}", (), (f,)),
            Line(f"mtc1 {s}, {f}", (f,), (s,)),
            Line(f"add.d {pair[0]}, {pair[0]}, {other[0]}", pair, pair + other, "float-add"),
            Line(f"mul.s {f}, {g}, {g}", (f,), (g,), "float-multiply"),
            Line(f"c.eq.s {f}, {g}", ("flag",), (f, g), "float-add"),
        ]
    )


def random_transfer(dice: random.Random, target: int) -> Line:
    s, t = dice.choice(REGISTERS), dice.choice(REGISTERS)
    return dice.choice(
        [
            Line(f"beq {s}, {t}, L{target}", (), (s, t), "branch", target),
            Line(f"bgtz {s}, L{target}", (), (s,), "branch", target),
            Line(f"bc1t L{target}", (), ("flag",), "branch", target),
            Line(f"j L{target}", kind="jump"),
            Line("jal L1", ("$ra",), kind="jump"),
        ]
    )


def random_program(dice: random.Random, has_slots: bool) -> list[Line]:
    """A routine, then a loop that only jumps forwards within itself."""
    lines = [Line("nop"), random_computation(dice), Line("jr $ra", (), ("$ra",), "register"), Line("nop")]
    lines += [Line("addiu $s7, $0, 12", ("$s7",))]
    start = len(lines)
    for _ in range(dice.randint(2, 7)):
        lines += [random_computation(dice) for _ in range(dice.randint(0, 5))]
        if not has_slots and dice.random() < 0.15:
            lines += [Line("teq $0, $0", kind="trap")]
        skipped = [random_computation(dice) for _ in range(dice.randint(2, 3))]
        lines += [random_transfer(dice, len(lines) + 1 + len(skipped)), *skipped]
    call = Line("syscall", ("$v0",), ("$v0", "$a0"))
    return lines + [
        Line("addiu $s7, $s7, -1", ("$s7",), ("$s7",)),
        Line(f"bgtz $s7, L{start}", (), ("$s7",), "branch", start),
        Line("nop"),
        Line("addiu $v0, $0, 10", ("$v0",)),
        call,
    ]


def spell(lines: list[Line]) -> str:
    text = "".join(f"{'main: ' * (index == 4)}L{index}: {line.text}\n" for index, line in enumerate(lines))
    return f".globl main\n{text}.ktext {HANDLER:#x}\n" + "".join(f"{line.text}\n" for line in HANDLER_LINES)


class Settings:
    def __init__(self, dice: random.Random) -> None:
        self.has_slots = dice.random() < 0.3
        self.forwards, self.branch = dice.random() < 0.6, dice.choice(["ID", "ID", "EX", "MEM"])
        self.latencies = {unit: dice.randint(1, 9) for unit in ("multiply", "divide", "float-add", "float-multiply")}
        keys = {"forwarding": "on" if self.forwards else "off", "branch": self.branch.lower(), **self.latencies}
        self.words = ["--pipeline=" + ",".join(f"{key}={value}" for key, value in keys.items())]

        kind = dice.choice(["none", "not-taken", "taken", "backward", *["1-bit", "2-bit", "mars-2", "gshare"] * 2])
        entries, start = dice.choice([1, 4, 16, 4 if kind == "gshare" else 5]), dice.choice(["taken", "not-taken"])
        self.predictor = Predictor(kind, entries, start == "taken")
        has_table = kind[0].isdigit() or kind in ("mars-2", "gshare")
        self.words += ["--predictor", kind + f",entries={entries},start={start}" * has_table]

        self.counts: Counter[str] = Counter()
        names = [name for name in ("dcache", "icache") if dice.random() < 0.6]
        behind = self.add_cache(dice, "l2", None) if names and dice.random() < 0.5 else None
        self.caches = {name: self.add_cache(dice, name, behind) for name in names}

    def add_cache(self, dice: random.Random, name: str, behind: Cache | None) -> Cache:
        blocks = dice.randint(0, 5)
        sizes = {"blocks": 1 << blocks, "words": 1 << dice.randint(0, 3), "ways": 1 << dice.randint(0, blocks)}
        choices = {"policy": ["lru", "fifo"], "write": ["back", "through"], "allocate": ["yes", "no"]}
        keys = {**sizes, **{key: dice.choice(words) for key, words in choices.items()}, "penalty": dice.randint(0, 9)}
        self.words.append(f"--{name}=" + ",".join(f"{key}={value}" for key, value in keys.items()))
        return Cache(name, self.counts, behind=behind, **keys)  # type: ignore[arg-type]

    def executed(self, line: Line, address: int, is_taken: bool) -> Executed:
        is_wrong = line.kind == "branch" and self.predictor.is_wrong(address, TEXT + 4 * line.target, is_taken)
        self.counts.update(branches=line.kind == "branch", mispredictions=is_wrong)
        stages = {"jump": "ID", "trap": "EX", "register": self.branch, "branch": self.branch * is_wrong}
        return Executed(
            line.reads,
            tuple(register for register in line.writes if register != "$0"),
            line.kind == "load",
            self.latencies.get(line.kind, 1),
            line.kind in ("branch", "register"),
            stages.get(line.kind, ""),
            self.has_slots,
        )

    def trace(self, lines: list[Line], accesses: list[tuple[int, int]]) -> list[Executed]:
        """`accesses` are in Dinero's form: 0 for a read, 1 for a write and 2 for a fetch."""
        fetches = [address for kind, address in accesses if kind == 2] + [0, 0]
        trace: list[Executed] = []
        for kind, address in accesses:
            cache = self.caches.get("icache" if kind == 2 else "dcache")
            wait = cache.access(address, kind == 1) if cache else 0
            if kind != 2:
                trace[-1].memory_wait += wait
                continue
            line = HANDLER_LINES[(address - HANDLER) // 4] if address >= HANDLER else lines[(address - TEXT) // 4]
            is_taken = fetches[len(trace) + 1 + self.has_slots] == TEXT + 4 * line.target
            trace.append(replace(self.executed(line, address, is_taken), fetch_wait=wait))
        return trace


def entries_of_chart(text: str) -> dict[int, dict[str, int]]:
    """For each instruction's number, the first cycle in each stage."""
    titles, *rows = csv.reader(text.splitlines())
    return {
        int(row[0]): {stage: int(titles[row.index(stage)].partition("-")[0]) for stage in STAGES}
        for row in rows
        if row[0]
    }


class RandomTiming(FolderTest):
    def check(self, seed: int) -> None:
        dice = random.Random(seed)
        settings = Settings(dice)
        lines = random_program(dice, settings.has_slots)
        program = [self.write("a.s", spell(lines)), "-w", "--dialect", "spim"]
        program += ["--delayed-branches"] * settings.has_slots
        din = self.mips_sim(*program, "--trace-format", "din")
        self.assertEqual(din.status, 0, din.err[-500:])
        accesses = [(int(kind), int(address, 16)) for kind, address in map(str.split, din.err.splitlines())]
        trace = settings.trace(lines, accesses)
        expected = Counter(run_pipeline(trace, settings.forwards, settings.branch)) + settings.counts

        # The instructions of the diagram, and all those under an observer, miss the fast path.
        first = dice.randint(1, len(trace))
        diagram = ["--diagram", f"{first}-{first + 25}", "--diagram-out", "chart.csv"]
        observer = ["--profile-out=profile"] * (seed % 5 == 0)
        result = self.mips_sim(*program, *settings.words, *diagram, *observer, "--stats")
        counts = {name: int(value) for name, value in (line.split(": ") for line in result.err.splitlines()[2:])}
        self.assertEqual(dict(+Counter(counts)), dict(expected), settings.words)
        shown = {number: step.enters for number, step in enumerate(trace, 1) if first <= number <= first + 25}
        self.assertEqual(entries_of_chart(self.read("chart.csv")), shown, settings.words)

    def test_counts_and_charts(self) -> None:
        for seed in range(SEEDS):
            with self.subTest(seed=seed):
                self.check(seed)

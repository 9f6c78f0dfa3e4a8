"""Each pseudo-instruction computes what its name says, with the words that its dialect wants."""

import itertools
import operator
import re
import struct
from collections.abc import Callable, Iterator

from assembly import AssemblyTest, pseudo_instruction_names, real_instructions, show
from support import ROOT

EDGES = [0, 1, -1, 5, 32767, 32768, -32768, -32769, 65535, 65536, 2**31 - 1, -(2**31), 0x12345678]
DIALECTS = ["spim", "mars"]
Meaning = Callable[[int, int], int | None]  # None where the instruction faults


def signed(value: int) -> int:
    return (value + 2**31) % 2**32 - 2**31


def checked(value: int) -> int | None:
    return value if value == signed(value) else None


def unsigned(meaning: Meaning) -> Meaning:
    return lambda left, right: meaning(left % 2**32, right % 2**32)


def quotient(left: int, right: int) -> int:
    return abs(left) // abs(right) * (1 if (left < 0) == (right < 0) else -1)


ORDERS: dict[str, Meaning] = {name: getattr(operator, name) for name in ["lt", "le", "gt", "ge"]}
COMPARISONS = ORDERS | {f"{name}u": unsigned(order) for name, order in ORDERS.items()}
COMPARISONS |= {"eq": operator.eq, "ne": operator.ne}
ARITHMETIC: dict[str, Meaning] = {f"s{name}": test for name, test in COMPARISONS.items()} | {
    "add": lambda a, b: checked(a + b),
    "sub": lambda a, b: checked(a - b),
    "addu": operator.add,
    "subu": operator.sub,
    "and": operator.and_,
    "or": operator.or_,
    "xor": operator.xor,
    "nor": lambda a, b: ~(a | b),
    "mul": operator.mul,
    "mulu": operator.mul,
    "mulo": lambda a, b: checked(a * b),
    "mulou": unsigned(lambda a, b: a * b if a * b < 2**32 else None),
    "div": lambda a, b: quotient(a, b) if b else None,
    "rem": lambda a, b: a - b * quotient(a, b) if b else None,
    "divu": unsigned(lambda a, b: a // b if b else None),
    "remu": unsigned(lambda a, b: a % b if b else None),
}
IMMEDIATE_TWINS = {f"{name}i": name for name in ["add", "sub", "and", "or", "xor", "slt"]}
IMMEDIATE_TWINS |= {"addiu": "addu", "subiu": "subu", "sltiu": "sltu"}
SHIFTS: dict[str, Meaning] = {
    "sll": operator.lshift,
    "srl": unsigned(operator.rshift),
    "sra": operator.rshift,
    "rol": unsigned(lambda a, b: a << b | a >> 32 - b),
    "ror": unsigned(lambda a, b: a >> b | a << 32 - b),
}
SHIFTS |= {"rotr": SHIFTS["ror"]}
SHIFTS |= {f"{name}v": SHIFTS[name] for name in ["sll", "srl", "sra", "rotr"]}


def spellings(name: str, left: int, right: int, takes_register: bool = True) -> Iterator[str]:
    """The ways to leave `left name right` in $t0, where $t0 may also be a source."""
    yield f"li $t1, {left}; {name} $t0, $t1, {right}"
    yield f"li $t0, {left}; {name} $t0, {right % 2**32:#x}"
    if takes_register:
        yield f"li $t1, {left}; li $t0, {right}; {name} $t0, $t1, $t0"
        yield f"li $t0, {left}; li $t2, {right}; {name} $t0, $t0, $t2"


class Meanings(AssemblyTest):
    def check(self, trials: list[tuple[str, int]], data: str = "") -> None:
        """Each trial is statements, and what they must leave in $t0."""
        body = "".join(f"{text}; jal show\n" for text, _ in trials)
        source = f".data\n{data}\n.text\n.globl main\nmain: {body} li $v0, 10; syscall\n"
        for dialect in DIALECTS:
            found = self.numbers(f"{source} show: {show('$t0')} jr $ra", "--dialect", dialect)
            self.assertEqual(len(found), len(trials))
            wrong = [text for (text, value), got in zip(trials, found) if got != signed(value)]
            self.assertEqual(wrong, [], dialect)

    def test_arithmetic_with_a_register_or_any_constant(self) -> None:
        self.check([
            (text, value)
            for name in [*ARITHMETIC, *IMMEDIATE_TWINS]
            for left, right in itertools.product(EDGES, EDGES)
            if (value := ARITHMETIC[IMMEDIATE_TWINS.get(name, name)](left, right)) is not None
            for text in spellings(name, left, right, name in ARITHMETIC)
        ])

    def test_shifts_and_rotations(self) -> None:
        self.check([
            (text, meaning(left, amount) or 0)
            for name, meaning in SHIFTS.items()
            for left, amount in itertools.product([1, -2, 0x12345678], [0, 1, 8, 31])
            for text in spellings(name, left, amount)
        ])

    def test_branches(self) -> None:
        for name, test in COMPARISONS.items():
            self.check([
                (f"li $t0, 1; li $t1, {a}; li $t2, {b}; b{name} $t1, {right}, 1f; li $t0, 0; 1:",
                 int(test(a, b) or 0))
                for a, b in itertools.product(EDGES, EDGES)
                for right in ["$t2", b, *(["$zero"] if b == 0 else [])]
            ])

    def test_one_source(self) -> None:
        meanings: dict[str, Callable[[int], int]] = {
            "move": int, "abs": abs, "not": operator.invert,
            "negu": operator.neg, "neg": operator.neg,
        }
        self.check([
            (f"li $t0, {value}; {name} $t0, $t0", meaning(value))
            for name, meaning in meanings.items()
            for value in EDGES
            if (name, value) != ("neg", -(2**31))
        ])

    def test_jumps_and_tests_of_zero(self) -> None:
        skip = "li $t0, 1; {}; li $t0, 0; 1: nop"
        self.check([
            (skip.format("b 1f"), 1),
            (skip.format("beqz $zero, 1f"), 1),
            (skip.format("beqz $t0, 1f"), 0),
            (skip.format("bnez $t0, 1f"), 1),
            (skip.format("bnezl $t0, 1f; nop"), 1),
            (skip.format("beqzl $t0, 1f; nop"), 0),
            (skip.format("beql $t0, 1, 1f; nop"), 1),
            (skip.format("bnel $t0, 1, 1f; nop"), 0),
            (skip.format("la $t1, 1f; j $t1"), 1),
            (skip.format("jr 1f"), 1),
            *((f"la $t1, 1f; {call}; 1: subu $t0, $ra, $t1", 0)
              for call in ["bal 1f", "jal $t1", "jalr $t1", "jalr 1f", "jal $ra, $t1"]),
        ])

    def test_two_sources(self) -> None:
        self.check([
            ("li $t1, -3; mult $t1, 100000; mflo $t0", -300000),
            ("li $t1, -1; multu $t1, 16; mfhi $t0", 15),
            ("li $t1, 3; mtlo $t1; madd $t1, 7; maddu $t1, 1; mflo $t0", 27),
            ("msub $t1, 2; msubu $t1, 1; mflo $t0", 18),
            ("li $t0, 4; teq $t0, 5; tne $t0, 4; tge $t0, 5; tlt $t0, 4", 4),
            ("tgeu $t0, -1; tltu $t0, 4", 4),
            ("teqi $t0, 70000; tgei $t0, 70000; tgeiu $t0, 70000; tlti $t0, -70000; ssnop; ehb", 4),
            ("li $t0, 70000; tnei $t0, 70000; tltiu $t0, 70000", 70000),
            ("lui $t0, -1", 0xFFFF0000),
        ])

    def test_every_way_to_write_an_address(self) -> None:
        cells = bytes(range(0x81, 0x91))
        base = 0x10010000 + 0x8000  # its low half is negative as an offset
        trials = []
        for name, layout, at in [("lw", "<i", 4), ("ulw", "<i", 5), ("ulh", "<h", 3),
                                 ("ulhu", "<H", 7), ("ld", "<i", 8), ("lbu", "<B", 1)]:
            for register, address in [
                (base + at, "($t0)"), (base, f"{at}($t0)"), (0, str(base + at)), (0, f"x+{at}"),
                (at, "x($t0)"), (at + 8, "x-8($t0)"), (at + 8, "x+-8($t0)"), (0, f"{at}+x"),
                (base + at - 32767, "32767($t0)"), (base + at - 40000, "40000($t0)"),
                (base + at + 100000, "-100000($t0)"),
            ]:
                (value,) = struct.unpack_from(layout, cells, at)
                other_base = address.replace("$t0", "$t5")
                trials += [
                    (f"li $t0, {register}; {name} $t0, {address}", value),
                    (f"li $t5, {register}; {name} $t0, {other_base}", value),
                    (f"li $t0, {register}; la $t0, {address}", base + at),
                ]
        self.check(trials, f".space 0x8000\nx: .byte {', '.join(map(str, cells))}")

    def test_stores_that_take_several_words(self) -> None:
        clear = "sw $0, x; sw $0, x+4; li $t2, 0x11223344; li $t3, 9; la $t4, x"
        self.check([
            (f"{clear}; usw $t2, x+1; lw $t0, x", 0x22334400),
            (f"{clear}; usw $t2, 1($t4); lw $t0, x+4", 0x11),
            (f"{clear}; ush $t2, x+1; lw $t0, x", 0x334400),
            (f"{clear}; ush $t2, 3($t4); move $t0, $t2", 0x11223344),
            (f"{clear}; ush $t4, 1($t4); lw $t0, x", 0x0400),
            (f"{clear}; sd $t2, x; lw $t0, x+4", 9),
            (f"{clear}; sd $t2, ($t4); ld $t6, x; addu $t0, $t6, $t7", 0x1122334D),
        ], ".word 0\nx: .space 8")

    def test_floating_point(self) -> None:
        self.check([
            ("li.s $f1, -1.5; mfc1 $t0, $f1", 0xBFC00000),
            ("li.s $f1, 2; s.s $f1, x; l.s $f3, x; mfc1 $t0, $f3", 0x40000000),
            ("li.d $f2, 0.1; mfc1.d $t0, $f2", 0x9999999A),
            ("mtc1.d $t0, $f4; s.d $f4, x; l.d $f6, x; mfc1 $t0, $f7", 0x3FB99999),
            ("li.s $f0, 1; li.s $f1, 2; add.s $f0, $f1; mfc1 $t0, $f0", 0x40400000),
        ], "x: .space 8")

    def test_checks_fault(self) -> None:
        for dialect, (text, message) in itertools.product(DIALECTS, [
            *((f"{name} $t0, $t1, {zero}", "division by zero")
              for name in ["div", "divu", "rem", "remu"] for zero in ["$t2", "0"]),
            ("mulo $t0, $t1, $t1", "overflow"),
            ("mulou $t0, $t1, 65536", "overflow"),
            ("subi $t0, $t1, -2147483648", "overflow"),
        ]):
            with self.subTest(text=text, dialect=dialect):
                result = self.attempt(f"main: li $t1, 65536\n{text}", "--dialect", dialect)
                self.assertEqual(result.status, 3)
                self.assertRegex(result.err, f"^t.s:2: runtime error: .*{message}")

    def test_a_check_fills_its_own_delay_slot(self) -> None:
        source = f"main: li $t1, 7; li $t2, 2; div $t0, $t1, $t2; mulo $t0, $t0, $t1 {show('$t0')}"
        self.assertEqual(self.numbers(source, "--delayed-branches"), [21])
        self.assertEqual(self.numbers(f".set noreorder\n{source}"), [21])


class Words(AssemblyTest):
    # The second column is what MARS 4.5 dumps for the line; the third is the shortest.
    EXPANSIONS = [
        ("li $t1, 100", "24090064", "34090064"),
        ("li $t1, -100", "2409ff9c", "2409ff9c"),
        ("li $t1, 40000", "34099c40", "34099c40"),
        ("li $t1, 0x10000", "3c010001 34290000", "3c090001"),
        ("la $t1, x", "3c011001 34290000", "3c091001"),
        ("la $t1, x+4", "3c011001 34290004", "3c011001 34290004"),
        ("la $t1, 4($t2)", "34010004 01414820", "25490004"),
        ("lw $t1, x($t2)", "3c011001 002a0821 8c290000", "3c011001 002a0821 8c290000"),
        ("move $t1, $t2", "000a4821", "000a4821"),
        ("addu $t1, $t2, 7", "3c010000 34210007 01414821", "25490007"),
        ("andi $t1, $t2, -2", "3c01ffff 3421fffe 01414824", "2401fffe 01414824"),
        ("sub $t1, $t2, 7", "20010007 01414822", "2149fff9"),
        ("mul $t1, $t2, 7", "20010007 71414802", "34010007 71414802"),
        ("sge $t1, $t2, $t3", "014b482a 34010001 00294823", "014b482a 39290001"),
        ("1: beq $t1, 0, 1b", "20010000 1029fffe", "1009ffff"),
        ("1: bgt $t1, 7, 1b", "20010007 0029082a 1420fffd", "29210008 1020fffe"),
        ("1: ble $t1, 100000, 1b", "3c010001 342186a1 0121082a 1420fffc", None),
        ("div $t1, $t2, $t3", "15600001 0000000d 014b001a 00004812", None),
        ("ror $t1, $t2, 10", "000a0d80 000a4a82 01214825", "002a4a82"),
    ]

    def test_each_dialect_has_its_own(self) -> None:
        for line, *expansions in self.EXPANSIONS:
            for dialect, expected in zip(["mars", "spim"], expansions):
                dump = ["--dialect", dialect, "--assemble-only", "--dump", "text", "hex", "-"]
                if expected:
                    with self.subTest(line=line, dialect=dialect):
                        words = self.output(f".data\nx:\n.text\n{line}", *dump).split()
                        self.assertEqual(words, expected.split())

    def test_losing_at_is_warned_of(self) -> None:
        for line in ["add $t0, $at, 100000", "sw $at, 0x10010000", "lw $t0, 0x10010000($at)"]:
            self.assertIn("overwrites `$at`", self.attempt(f"main: {line}").err)
        self.output("main: li $at, 100000; lw $at, 0x10010000; add $t0, $at, 1")


class Manual(AssemblyTest):
    """docs/instructions.md stays in step with the tables in the code."""

    def rows(self, heading: str) -> Iterator[list[str]]:
        """Each instruction of that section, with the other cells of its row."""
        page = (ROOT / "docs/instructions.md").read_text("utf-8")
        section = page.split(f"\n## {heading}\n")[1].split("\n## ")[0]
        for row in re.findall(r"^\| (`.*) \|$", section, re.MULTILINE):
            names, *cells = (cell.strip() for cell in row.split("|"))
            yield from ([name, *cells] for name in re.findall("`(.*?)`", names))

    def test_real_instructions_with_their_operands_and_cycles(self) -> None:
        header = (ROOT / "mips-sim/isa/isa.h").read_text()
        written = {
            kind: f"[{name}]" if optional == "true" else name
            for kind, name, optional in re.findall(r'X\((\w+), *"(\S*)", *\w+, (\w+)\)', header)
        }
        self.assertCountEqual(
            [row[:3] for row in self.rows("Real instructions")],
            [
                [row.name, ", ".join(written[kind] for kind in row.operands), str(row.cycles)]
                for row in real_instructions()
            ],
        )

    def test_pseudo_instructions_assemble_as_written(self) -> None:
        rows = list(self.rows("Pseudo-instructions"))
        self.assertEqual({row[0] for row in rows}, pseudo_instruction_names())
        examples = {"r": "$t0", "f": "$f2", "n": "5", "x": "7", "l": "a", "a": "a+4($t1)"}
        lines = [
            " ".join([name, *(examples[word[0]] for word in re.findall("[a-z]+", operands))])
            for name, operands, _ in rows
        ]
        self.output("a: " + "\n".join(lines), "--assemble-only", "-w")

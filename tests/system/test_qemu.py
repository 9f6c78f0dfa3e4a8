"""Random instruction sequences must leave the same registers as on qemu-mipsel.

One assembly file serves both: it differs only in how it starts, writes and exits. Where MIPS leaves
a result open we follow MARS and not qemu, so the sequences avoid or hide those results.
"""

import random
import struct

from assembly import Instruction, real_instructions
from support import SANITIZED, FolderTest, needs, run

GCC, QEMU = "mipsel-linux-gnu-gcc", "qemu-mipsel"
GENERAL = [f"${number}" for number in (0, 2, 3, 4, 5, 8, 9, 10)]
FLOATS = 8
WORDS = [0, 1, 2, 31, 32, 0x7FFF, 0x8000, 0xFFFF, 0x7FFFFFFF, 0x80000000, 0xFFFFFFFE, 0xFFFFFFFF]
REALS = [0.0, 0.1, 0.5, 1.0, 1.5, 2.5, 3.0, 1e-40, 2.0**-126, 3.4e38, 2.0**24 + 2, float("inf")]
REALS += [
    2.0**31,
    2.0**31 - 0.25,
    2.0**31 - 0.5,
    2.0**31 - 0.75,
    2.0**31 + 0.5,
    2.0**31 + 1,
]
DOUBLES = [5e-324, 2.0**-1022, 1.7e308, 1e300, 2.0**-126 * (1 - 2.0**-25)]
NANS = {"f": [0x7FC00000, 0x7FBFFFFF, 0xFF800001], "d": [0x7FF8 << 48, (0x7FF8 << 48) - 1]}
# They trap, or depend on the system, or are exercised by the sequence's own frame.
LEFT_OUT = "syscall break mfc0 mtc0 eret cache ctc1 cfc1 ll sc j jal jr jalr".split()
FIELDS = [*GENERAL, "hi", "lo", "conditions", *(f"$f{n}" for n in range(FLOATS))]
FIELDS += [f"memory+{4 * n}" for n in range(5)]


def word(chance: random.Random) -> int:
    return chance.choice(WORDS) if chance.random() < 0.6 else chance.getrandbits(32)


def real(chance: random.Random, kind: str) -> bytes:
    size = struct.calcsize(kind)
    if chance.random() < 0.1:
        return chance.choice(NANS[kind]).to_bytes(size, "little")
    if chance.random() < 0.2:
        return chance.randbytes(size)
    value = chance.choice(REALS + (DOUBLES if kind == "d" else []))
    return struct.pack(f"<{kind}", value * chance.choice([1, 1, -1]))


def operands(chance: random.Random, instruction: Instruction) -> list[str]:
    position = chance.randrange(32)
    size = {"b": 1, "h": 2, "w": 4, "d": 8}.get(instruction.name[1], 4)
    size = 1 if instruction.name in ("lwl", "lwr", "swl", "swr") else size
    choices = {
        "R": chance.choices(GENERAL, k=3),
        "F": [f"$f{chance.randrange(FLOATS)}" for _ in range(4)],
        "D": [f"$f{2 * chance.randrange(FLOATS // 2)}" for _ in range(4)],
    }
    others = {
        "SIGNED": (word(chance) & 0xFFFF ^ 0x8000) - 0x8000,
        "UNSIGNED": word(chance) & 0xFFFF,
        "SHIFT": position,
        "POSITION": position,
        "EXT_SIZE": chance.randint(1, 32 - position),
        "INS_SIZE": chance.randint(1, 32 - position),
        "ADDRESS": f"{size * chance.randrange(16 // size)}($16)",
        "BRANCH": "1f",
        "SET_FLAG": f"$fcc{chance.randrange(8)}",
        "TESTED_FLAG": f"$fcc{chance.randrange(8)}",
        "HINT": 0,
        "INDEXED_HINT": 0,
        "INDEX": "$11",
        "BASE": "($12)",
        "SYNC_CODE": 0,
    }
    kinds = instruction.operands
    return [str(others[kind]) if kind in others else choices[kind[0]].pop() for kind in kinds]


def statements(chance: random.Random, instruction: Instruction) -> list[str]:
    name, given = instruction.name, operands(chance, instruction)
    line = f"{name} {', '.join(given)}"
    if name in ("add", "sub", "addi"):  # small enough not to overflow
        return [*(f"sra {source}, {source}, 2" for source in given[1:] if "$" in source), line]
    if name in ("div", "divu"):
        return [f"ori $11, {given[1]}, {1 << chance.randrange(15)}", f"{name} $0, {given[0]}, $11"]
    if "INDEX" in instruction.operands:  # only the sum of the two is aligned
        index, offset = chance.randint(-9, 9), chance.choice([0, 8])
        return [f"li $11, {index}", f"addiu $12, $16, {offset - index}", line.replace(", (", "(")]
    if name == "mul":
        return [line, "mthi $0", "mtlo $0"]
    if "BRANCH" in instruction.operands:  # one addition in the delay slot, and one to jump over
        return [line, "addiu $2, $2, 1", "addiu $3, $3, 1", "1:"]
    return [line]


def sequence(chance: random.Random, instructions: list[Instruction], has_fcsr: bool) -> list[str]:
    """Sets the registers, runs a few instructions, and appends the registers to the results."""
    floats = b"".join(
        real(chance, "d") if chance.random() < 0.5 else real(chance, "f") + real(chance, "f")
        for _ in range(FLOATS // 2)
    )
    lines = [f"ori $11, $0, {chance.randrange(4)}", "ctc1 $11, $31"] if has_fcsr else []
    for number, (bits,) in enumerate(struct.iter_unpack("<I", floats)):
        lines += [f"li $11, {bits}", f"mtc1 $11, $f{number}"]
    lines += [f"li {name}, {word(chance)}" for name in GENERAL[1:]]
    for instruction in chance.choices(instructions, k=chance.randint(1, 6)):
        lines += statements(chance, instruction)
    return [*lines, "jal save", "cfc1 $11, $31" if has_fcsr else "move $11, $0"]


def saving() -> list[str]:
    """The routine that stores FIELDS. `$11` comes as FCSR, or as 0 to be given the eight flags."""
    lines = ["save:", "ori $12, $0, 1"]
    for flag in range(8):
        lines += ["move $13, $0", f"movt $13, $12, $fcc{flag}", "sll $13, $13, 18", "addu $11, $13"]
        lines += ["sll $12, $12, 1"]
    lines += ["mfhi $12", "mflo $13"]
    sources = [*GENERAL, "$12", "$13", "$11"]
    lines += [f"sw {name}, {4 * n}($17)" for n, name in enumerate(sources)]
    lines += [f"swc1 $f{n}, {4 * (len(sources) + n)}($17)" for n in range(FLOATS)]
    for n in range(5):
        lines += [f"lw $11, {4 * n}($16)", f"sw $11, {4 * (len(sources) + FLOATS + n)}($17)"]
    return [*lines, "jr $31", f"addiu $17, $17, {4 * len(FIELDS)}"]


def program(sequences: list[list[str]], write: int, exit: int, rounds: int) -> str:
    """It runs the sequences several times, so that they are translated by the last round."""
    size = 4 * len(FIELDS) * len(sequences)
    lines = [".set noreorder", ".data", ".align 3", "memory: .space 24", f"results: .space {size}"]
    lines += [".text", ".globl __start", "__start:", "la $16, memory", f"li $18, {rounds}"]
    lines += ["again:", "la $17, results", *(line for each in sequences for line in each)]
    lines += ["addiu $18, $18, -1", "beq $18, $0, done", "nop", "j again", "nop", "done:"]
    lines += ["li $4, 1", "la $5, results", f"li $6, {size}", f"li $2, {write}", "syscall"]
    lines += ["li $4, 0", f"li $2, {exit}", "syscall", *saving()]
    return "\n".join(lines) + "\n"


@needs(GCC, QEMU)
class AgainstQemu(FolderTest):
    def compare(self, seed: int, is_floating: bool, has_fcsr: bool) -> None:
        chance = random.Random(seed)
        instructions = [
            each
            for each in real_instructions()
            if each.name not in LEFT_OUT
            and not (each.name[0] == "t" and "." not in each.name)
            and is_floating == any(kind[0] in "FD" or "FLAG" in kind for kind in each.operands)
        ]
        count = 200 if SANITIZED else 1500
        sequences = [sequence(chance, instructions, has_fcsr) for _ in range(count)]
        self.write("linux.s", program(sequences, write=4004, exit=4001, rounds=12))
        self.write("ours.s", program(sequences, write=15, exit=17, rounds=12))
        flags = "-march=mips32r2 -mfp32 -mno-abicalls -fno-pic -nostdlib -static -Wa,-W,-modd-spreg"
        built = run([GCC, *flags.split(), "linux.s", "-o", "linux"], cwd=self.folder)
        self.assertEqual(built.status, 0, built.err)
        expected = run([QEMU, "linux"], cwd=self.folder).out_bytes
        self.assertEqual(len(expected), 4 * len(FIELDS) * count)
        for engine in ("interpreter", "native"):
            result = self.mips_sim("--engine", engine, "ours.s")
            self.assertEqual((result.status, len(result.out_bytes)), (0, len(expected)), result.err)
            words = zip(*(struct.iter_unpack("<I", each) for each in (result.out_bytes, expected)))
            for index, ((ours,), (theirs,)) in enumerate(words):
                if ours != theirs:
                    number, field = divmod(index, len(FIELDS))
                    self.fail(
                        f"{engine}: {FIELDS[field]} is {ours:#x}, not {theirs:#x}, after\n"
                        + "\n".join(sequences[number])
                    )

    def test_integers(self) -> None:
        self.compare(1, is_floating=False, has_fcsr=False)

    def test_floating_point(self) -> None:
        self.compare(2, is_floating=True, has_fcsr=False)

    def test_rounding_modes_and_exception_flags(self) -> None:
        self.compare(3, is_floating=True, has_fcsr=True)

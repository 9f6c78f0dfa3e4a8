"""The assembler against tools that we did not write: GNU as and SPIM."""

import random
import re
import struct

from assembly import real_instructions
from support import ROOT, FolderTest, mips_sim, needs, run, spim

CASES = ROOT / "tests/cases/mips"
RANGES = {
    "SIGNED": (-32768, 32767),
    "UNSIGNED": (0, 65535),
    "SHIFT": (0, 31),
    "HINT": (0, 31),
    "INDEXED_HINT": (0, 31),
    "SYNC_CODE": (0, 31),
    "CALL_CODE": (0, 0xFFFFF),
    "BREAK_CODE": (0, 1023),
    "TRAP_CODE": (0, 1023),
}


def number_in(chance: random.Random, least: int, most: int) -> int:
    return chance.choice([least, most, chance.randint(least, most), chance.randint(least, most)])


def random_instruction(chance: random.Random, name: str, kinds: list[str], label: str) -> str:
    # GNU as refuses a call that would overwrite its own operand.
    registers = chance.sample(range(31 if re.search("alr?l?$", name) else 32), 4)
    position = number_in(chance, 0, 31)
    operands = ["$0"] if name in ("div", "divu") else []
    for kind in kinds:
        if kind in RANGES:
            operands.append(str(number_in(chance, *RANGES[kind])))
        elif kind in ("RS", "RT", "RD", "RD_TWICE", "CONTROL", "INDEX"):
            operands.append(f"${registers.pop()}")
        elif kind == "BASE":
            operands[-1] += f"(${registers.pop()})"
        elif kind in ("FS", "FT", "FR", "FD", "DS", "DT", "DR", "DD"):
            operands.append(f"$f{registers.pop() & (30 if kind[0] == 'D' else 31)}")
        elif kind.endswith("FLAG"):
            operands.append(f"$fcc{chance.randrange(8)}")
        elif kind == "POSITION":
            operands.append(str(position))
        elif kind.endswith("SIZE"):
            operands.append(str(number_in(chance, 1, 32 - position)))
        elif kind == "ADDRESS":
            operands.append(f"{number_in(chance, -32768, 32767)}(${registers.pop()})")
        else:
            operands.append(label)
    return f"{name} {', '.join(operands)}"


@needs("mipsel-linux-gnu-as")
class GnuAssembler(FolderTest):
    def words(self, name: str) -> list[str]:
        data = (self.folder / name).read_bytes()
        return [f"{word:08x}" for (word,) in struct.iter_unpack("<I", data)]

    def our_words(self, source: str) -> list[str]:
        self.write("ours.s", source)
        result = self.mips_sim(*"-w --assemble-only --dump text binary ours ours.s".split())
        self.assertEqual((result.status, result.err), (0, ""))
        return self.words("ours")

    def gnu_words(self, source: str) -> list[str]:
        self.write("gnu.s", source)
        for tool, arguments in [
            ("as", "-mips32r2 -mfp32 -modd-spreg -mno-fix-loongson3-llsc -o gnu.o gnu.s"),
            ("ld", "-Ttext=0x400000 -e 0x400000 --section-start .MIPS.abiflags=0x800000 gnu.o"),
            ("objcopy", "-O binary -j .text a.out gnu"),
        ]:
            result = run([f"mipsel-linux-gnu-{tool}", *arguments.split()], cwd=self.folder)
            self.assertEqual(result.status, 0, result.err)
        return self.words("gnu")

    def test_every_real_instruction_makes_the_same_word_and_comes_back(self) -> None:
        chance = random.Random(1)
        table = [row for row in real_instructions() for _ in range(24)]
        lines = [
            random_instruction(chance, row.name, row.operands, f"L{chance.randrange(len(table))}")
            for row in table
        ]
        header = ".set noreorder\n.set noat\n.set nomacro\n"
        source = header + "".join(f"L{index}: {line}\n" for index, line in enumerate(lines))
        ours = self.our_words(source)
        self.assertEqual(len(ours), len(lines))
        self.assertEqual(list(zip(lines, ours)), list(zip(lines, self.gnu_words(source))))

        listing = self.mips_sim("-w", "--listing", "ours.s").out
        texts = re.findall(r"^0x\w{8}  0x\w{8}  (\S+(?: \S+)*)", listing, re.MULTILINE)
        names = [text.split()[0] for text in texts]
        self.assertEqual(names, ["nop" if int(w, 16) == 0 else r.name for r, w in zip(table, ours)])
        self.assertEqual(self.our_words(header + "\n".join(texts)), ours)


@needs("spim")
class Spim(FolderTest):
    # SPIM accepts these, and then misreads an escape or never ends.
    ITS_BUGS = {"str-escapes", "str-nul", "big-space"}

    def test_what_spim_accepts_prints_the_same(self) -> None:
        compared = 0
        for program in [*sorted(CASES.glob("*.s")), *sorted((ROOT / "programs").glob("*.s"))]:
            text, given = program.read_bytes(), program.with_suffix(".in")
            # SPIM 8 hangs on a byte outside ASCII, and waits for ever on the devices.
            if not text.isascii() or b"0xffff0000" in text or program.stem in self.ITS_BUGS:
                continue
            if not program.with_suffix(".out").exists() or program.with_suffix(".status").exists():
                continue
            stdin = given.read_bytes() if given.exists() else b""
            theirs = spim(program, stdin=stdin, cwd=self.folder, timeout=20)
            if theirs.err or re.search("Exception|undefined|Unknown system call", theirs.out):
                continue
            with self.subTest(program=program.name):
                self.assertEqual(mips_sim("-file", program, stdin=stdin).out, theirs.out)
            compared += 1
        self.assertGreater(compared, 50)

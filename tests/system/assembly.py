"""What the assembler's tests share: its tables, read from the source, and ways to try a snippet."""

import re
from dataclasses import dataclass
from typing import Any

from support import ROOT, FolderTest, Result, Word


@dataclass(frozen=True)
class Instruction:
    name: str
    cycles: int
    operands: list[str]


def real_instructions() -> list[Instruction]:
    table = (ROOT / "mips-sim/isa/instructions.h").read_text()
    rows = re.findall(r'^ +X\(\w+, +"(\S+)", [^,]+, +(\d+), ([^)]+)\)', table, re.MULTILINE)
    return [
        Instruction(name, int(cycles), [kind for kind in kinds.split(", ") if kind != "NONE"])
        for name, cycles, kinds in rows
    ]


def pseudo_instruction_names() -> set[str]:
    table = (ROOT / "mips-sim/asm/forms.c").read_text()
    return set(re.findall(r'^ +\{"(\S+)", +expand_', table, re.MULTILINE))


def show(register: str) -> str:
    """Statements that print a register and a blank."""
    return f"\nmove $a0, {register}; li $v0, 1; syscall; li $a0, 32; li $v0, 11; syscall\n"


class AssemblyTest(FolderTest):
    def attempt(self, source: str | bytes, *options: Word, **more: Any) -> Result:
        return self.mips_sim(self.write("t.s", source), *options, **more)

    def output(self, source: str | bytes, *options: Word, **more: Any) -> str:
        """Of a program that must run with no message."""
        result = self.attempt(source, *options, **more)
        self.assertEqual((result.status, result.err), (0, ""))
        return result.out

    def numbers(self, source: str, *options: Word) -> list[int]:
        return [int(word) for word in self.output(source, *options).split()]

    def data(self, source: str | bytes, *options: Word) -> bytes:
        """The data segment, without the zeros at its end."""
        self.output(source, "--assemble-only", "--dump", "data", "binary", "data", *options)
        return (self.folder / "data").read_bytes().rstrip(b"\0")

    def listing(self, source: str, *options: Word) -> str:
        """Of a program that must assemble with no message but its dialect."""
        result = self.attempt(source, "--listing", *options)
        self.assertEqual(result.status, 0, result.err)
        self.assertRegex(result.err, r"\A(dialect (spim|mars): .*\n)?\Z")
        return result.out

    def code(self, source: str, *options: Word) -> list[str]:
        """The real instructions, disassembled."""
        return re.findall(r"^0x\w{8}  0x\w{8}  (\S+(?: \S+)*)", self.listing(source, *options), re.MULTILINE)

    def messages(self, source: str | bytes, *options: Word, **more: Any) -> list[str]:
        """Of a program that must be refused: without the excerpts and the file's name."""
        result = self.attempt(source, *options, **more)
        self.assertEqual((result.status, result.out), (1, ""), result.err)
        lines = [line for line in result.err.splitlines() if not re.match(r" +\d* \|", line)]
        return [line.strip().removeprefix("t.s:") for line in lines]

"""Random IR that no front end of ours would write, with the output that docs/ir.md gives it.

Its jumps go anywhere, its names are set many times, its pointers alias freely, and what it says
about objects with `in` and `field` is false. A budget of jumps makes it end.
"""

import random
from collections.abc import Callable
from typing import Any

WORDS = 4  # in each object
NUMBERS = ["%a", "%b", "%c", "%d"]
POINTERS = ["%p", "%q"]


def wrap(number: int) -> int:
    return (number + 2**31) % 2**32 - 2**31


OPERATIONS: dict[str, Callable[[int, int], int]] = {
    "add": lambda a, b: a + b,
    "subtract": lambda a, b: a - b,
    "multiply": lambda a, b: a * b,
    "multiply_high": lambda a, b: a * b >> 32,
    "and": lambda a, b: a & b,
    "less": lambda a, b: a < b,
    "equal": lambda a, b: a == b,
    "greater_equal": lambda a, b: a >= b,
    "below": lambda a, b: a % 2**32 < b % 2**32,
    "above": lambda a, b: a % 2**32 > b % 2**32,
}


class Frame(dict[str, Any]):
    """The values of one call. A pointer is a list of words."""

    def __call__(self, operand: str | int) -> Any:
        return self[operand] if isinstance(operand, str) else operand


Step = tuple[str, Callable[[Frame], None]]
Block = dict[str, Any]


class Program:
    """Each step is the lines of some instructions, and a function that does the same to a Frame."""

    def __init__(self, seed: int) -> None:
        self.dice = random.Random(seed)
        self.output: list[int] = []
        self.globals = {"@g": [0] * WORDS, "@h": [0] * WORDS}
        self.fuel = 60
        self.functions = [self.function() for _ in range(self.dice.randint(1, 3))]

    def number(self) -> str | int:
        operands: list[str | int] = [*NUMBERS * 2, 0, 1, -1, 7, 40000, -(2**31), 2**31 - 1]
        return self.dice.choice(operands)

    def pointer(self) -> str:
        return self.dice.choice(POINTERS * 2 + ["@g", "@h", "@own"])

    def step(self) -> Step:
        dice = self.dice
        to, x, y, z = dice.choice(NUMBERS), self.number(), self.number(), self.number()
        p, q, word = self.pointer(), self.pointer(), dice.randrange(WORDS)
        name, holder = dice.choice(list(OPERATIONS)), dice.choice(POINTERS)
        lie = dice.choice(["", " in @g", " in @h field 1", " in @own field 2"])
        indexed = f"%i = and {x}, 3\n%i = shift_left %i, 2\n%i = add %i, {p}\n"

        def store(f: Frame, index: int) -> None:
            f(p)[index] = f(y)

        def copy(f: Frame) -> None:
            f(p)[:] = f(q)

        steps: list[Step] = [
            (f"{to} = {name} {x}, {y}", lambda f: f.update({to: wrap(OPERATIONS[name](f(x), f(y)))})),
            (f"{to} = add {to}, 1", lambda f: f.update({to: wrap(f(to) + 1)})),
            (f"{to} = {x}", lambda f: f.update({to: f(x)})),
            (f"{to} = select {x}, {y}, {z}", lambda f: f.update({to: f(y) if f(x) else f(z)})),
            (f"{holder} = {p}", lambda f: f.update({holder: f(p)})),
            (f"{holder} = allocate 14\nclear {holder} bytes 16", lambda f: f.update({holder: [0] * WORDS})),
            (f"{to} = load {p} offset {4 * word}{lie}", lambda f: f.update({to: f(p)[word]})),
            (f"{to} = length {p}", lambda f: f.update({to: f(p)[0]})),
            (f"{indexed}{to} = load %i{lie}", lambda f: f.update({to: f(p)[f(x) & 3]})),
            (f"store {p}, {y} offset {4 * word}{lie}", lambda f: store(f, word)),
            (f"{indexed}store %i, {y}{lie}", lambda f: store(f, f(x) & 3)),
            (f"copy {p}, {q} bytes 16", copy),
            (f"builtin print_integer {x}\nbuiltin print_byte 32", lambda f: self.output.append(f(x))),
        ]
        return dice.choice(steps)

    def function(self) -> list[Block]:
        """Blocks, each of which is the phi's operands, steps, and how it ends."""
        dice, count = self.dice, self.dice.randint(1, 7)
        return [
            {
                "steps": [self.step() for _ in range(dice.randint(0, 5))],
                "end": dice.choice(["jump", "branch", "branch", "branch", "return", "call", "tail"]),
                "targets": (dice.randrange(count), dice.randrange(count)),
                "brings": (self.number(), self.number()),
                "operand": self.number(),
                "pointer": self.pointer(),
                "callee": dice.randrange(3),
            }
            for _ in range(count)
        ]

    def block_text(self, blocks: list[Block], number: int) -> list[str]:
        block = blocks[number]
        edges = [("start", 5)] if number == 0 else []
        for origin, other in enumerate(blocks):
            slots = {"jump": 1, "call": 1, "branch": 2}.get(other["end"], 0)
            edges += [(f"e{origin}", other["brings"][slot]) for slot in range(slots) if other["targets"][slot] == number]
        after = "after " + ", ".join(name for name, _ in edges) if edges else ""
        call = f"%a = call f{block['callee'] % len(self.functions)} {block['operand']}, {block['pointer']}"
        first, second = block["targets"]
        return [
            f"b{number}: {after}",
            "%d = phi " + ", ".join(str(value) for _, value in edges),
            *(text for text, _ in block["steps"]),
            "%left = load @fuel\n%left = subtract %left, 1\nstore @fuel, %left\n%ok = greater %left, -60",
            f"branch %ok to e{number} else out\ne{number}:",
            {
                "jump": f"jump to b{first}",
                "branch": f"branch {block['operand']} to b{first} else b{second}",
                "return": f"return {block['operand']}",
                "call": f"{call}\njump to b{first}",
                "tail": f"{call}\nreturn %a",
            }[block["end"]],
        ]

    def text(self) -> str:
        lines = ["global @g bytes 16", "global @h bytes 16", "global @fuel bytes 4"]
        for index, blocks in enumerate(self.functions):
            lines += [f"function f{index} parameters 2", "local @own bytes 16", "start:"]
            lines += ["clear @own bytes 16\n%b = 2\n%c = 3\n%d = 4\n%q = @h"]
            lines += ["%p = parameter 1\n%a = parameter 0\njump to b0"]
            for number in range(len(blocks)):
                lines += self.block_text(blocks, number)
            lines += ["out:", "return %b"]
        lines += ["function main", "start:", "%n = builtin read_integer", "%r = call f0 %n, @g"]
        lines += ["builtin print_integer %r", "builtin print_byte 32"]
        for name in self.globals:
            for word in range(WORDS):
                lines += [f"%r = load {name}+{4 * word}", "builtin print_integer %r", "builtin print_byte 32"]
        return "\n".join([*lines, "return", ""])

    def call(self, index: int, number: int, pointer: list[int]) -> Any:
        frame = Frame(self.globals | {"@own": [0] * WORDS, "%a": number, "%p": pointer})
        frame.update({"%b": 2, "%c": 3, "%d": 5, "%q": self.globals["@h"]})
        blocks = self.functions[index % len(self.functions)]
        block = blocks[0]
        while True:
            for _, action in block["steps"]:
                action(frame)
            self.fuel -= 1
            if self.fuel <= 0:
                return frame["%b"]
            if block["end"] == "return":
                return frame(block["operand"])
            if block["end"] in ("call", "tail"):
                frame["%a"] = self.call(block["callee"], frame(block["operand"]), frame(block["pointer"]))
            if block["end"] == "tail":
                return frame["%a"]
            slot = int(block["end"] == "branch" and not frame(block["operand"]))
            frame["%d"] = frame(block["brings"][slot])
            block = blocks[block["targets"][slot]]

    def expected(self, number: int) -> str:
        result = self.call(0, number, self.globals["@g"])
        words = [*self.output, result, *self.globals["@g"], *self.globals["@h"]]
        return "".join(f"{word} " for word in words)

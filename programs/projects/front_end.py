"""A front end for a small part of MiniLangage: integers, `SI` and `TANTQUE`. It prints IR.

    python3 front_end.py FILE.ml
"""

import re
import sys
from itertools import count

TOKEN = re.compile(r'\w+|"(?:\\.|[^"\\])*"|:=|<=|>=|<>|\S')
LEVELS = [
    {"=": "equal", "<>": "not_equal", "<": "less", "<=": "less_equal", ">": "greater", ">=": "greater_equal"},
    {"+": "add", "-": "subtract"},
    {"*": "multiply"},
]

with open(sys.argv[1], encoding="utf-8") as source:
    tokens = ["", *reversed(TOKEN.findall(source.read()))]
numbers = count()


def accept(word: str) -> bool:
    return tokens[-1] == word and bool(tokens.pop())


def expect(word: str) -> None:
    if not accept(word):
        sys.exit(f"expected `{word}` before `{tokens[-1]}`")


def compute(instruction: str) -> str:
    result = f"%{next(numbers)}"
    print(f"    {result} = {instruction}")
    return result


def operand() -> str:
    if accept("("):
        value = expression()
        expect(")")
        return value
    if accept("-"):
        return f"-{int(tokens.pop())}" if tokens[-1].isdigit() else compute(f"subtract 0, {operand()}")
    word = tokens.pop()
    return str(int(word)) if word.isdigit() else compute(f"load @{word}")


def expression(level: int = 0) -> str:
    if level == len(LEVELS):
        return operand()
    left = expression(level + 1)
    while tokens[-1] in LEVELS[level]:
        operation = LEVELS[level][tokens.pop()]
        left = compute(f"{operation} {left}, {expression(level + 1)}")
    return left


def write_item() -> None:
    if tokens[-1].startswith('"'):
        name, text = f"@text{next(numbers)}", tokens.pop().replace("\\\\", "\\x5c")
        print(f"string {name} {text}\n    builtin print_string {name}")
    else:
        print(f"    builtin print_integer {expression()}")


def test(keyword: str, label: str) -> None:
    print(f"    branch {expression()} to {label}_yes else {label}_no\n{label}_yes:")
    expect(keyword)
    statement()


def statement() -> None:
    label = f"l{next(numbers)}"
    if accept("{"):
        sequence()
        expect("}")
    elif accept("ECRIRE"):
        write_item()
        while accept(","):
            write_item()
    elif accept("SI"):
        test("ALORS", label)
        print(f"    jump to {label}\n{label}_no:")
        if accept("SINON"):
            statement()
        print(f"    jump to {label}\n{label}:")
    elif accept("TANTQUE"):
        print(f"    jump to {label}\n{label}:")
        test("FAIRE", label)
        print(f"    jump to {label}\n{label}_no:")
    elif accept("REPETER"):
        print(f"    jump to {label}\n{label}:")
        sequence()
        expect("JUSQUA")
        print(f"    branch {expression()} to {label}_yes else {label}\n{label}_yes:")
    elif tokens[-1].isidentifier() and tokens[-1] != "JUSQUA":
        name = tokens.pop()
        expect(":=")
        print(f"    store @{name}, {expression()}")


def sequence() -> None:
    statement()
    while accept(";"):
        statement()


print("function main\nstart:")
while accept("VAR"):
    while not accept(";"):
        variable = tokens.pop()
        print(f"global @{variable} bytes 4")
        if accept(":="):
            print(f"    store @{variable}, {expression()}")
        accept(",")
sequence()
expect(".")
print("    return")

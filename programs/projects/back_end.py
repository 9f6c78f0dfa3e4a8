"""A back end for every language of mlc. It reads the core tree as JSON, and prints MIPS assembly.

    mlc --emit core --format json FILE | python3 back_end.py

Each node leaves its value in $t0. A place leaves its address there, and if it is an array, its
length in $t2. $fp points at the routine's variables. Every run-time error is a trap.
"""

import json
import sys
from itertools import count
from pathlib import Path
from typing import Any

Node = dict[str, Any]

OPERATORS = {
    "add": "addu", "subtract": "subu", "multiply": "mul", "divide": "div", "remainder": "rem", "equal": "seq",
    "not_equal": "sne", "less": "slt", "less_equal": "sle", "greater": "sgt", "greater_equal": "sge",
}
PUSH = "addiu $sp, $sp, -4; sw $t0, 0($sp)"
POP = "lw $t1, 0($sp); addiu $sp, $sp, 4"

program = json.load(sys.stdin)
types, routines = program["types"], program["routines"]
labels = (f"L{number}" for number in count())
loop_ends: list[str] = []


def emit(instructions: str) -> None:
    print(instructions.replace("; ", "\n"))


def frame(level: int, routine: Node) -> None:
    """Leaves in $t0 the variables of the routine at that level."""
    emit("move $t0, $fp" + "; lw $t0, 0($t0)" * (routine["level"] - level) if level else "la $t0, globals")


def place(node: Node, routine: Node) -> None:
    kind, type_ = node["node"], types[node["type"]]
    if kind == "variable":
        frame(node["level"], routine)
        emit(f"addu $t0, $t0, {node['offset']}")
        if type_["kind"] == "open_array":
            emit("lw $t2, 4($t0)")
        if node["indirect"]:
            emit("lw $t0, 0($t0)")
    elif kind == "field":
        place(node["children"][0], routine)
        emit(f"addu $t0, $t0, {node['offset']}")
    elif kind == "index":
        place(node["children"][0], routine)
        emit(f"{PUSH}; move $t0, $t2; {PUSH}")
        value(node["children"][1], routine)
        emit(f"{POP}; tgeu $t0, $t1; {POP}; mul $t0, $t0, {type_['size']}; addu $t0, $t1, $t0")
    else:
        value(node["children"][0], routine)
        emit("teq $t0, $zero")
        if type_["kind"] == "heap_array":
            emit("lw $t2, 0($t0); addiu $t0, $t0, 4")
    if type_["kind"] == "array":
        emit(f"li $t2, {type_['length']}")


def call(node: Node, routine: Node) -> None:
    callee = routines[node["routine"]]
    for argument, parameter in zip(node["children"], callee["parameters"]):
        (place if parameter["indirect"] else value)(argument, routine)
        if parameter["indirect"] and parameter["storage"] == "value":
            size = types[parameter["type"]]["size"]
            emit(f"li $a0, {size}; jal allocate; move $t1, $v0; li $t2, {size}; jal copy; move $t0, $v0")
        emit(PUSH if parameter["size"] == 4 else f"{PUSH}; move $t0, $t2; {PUSH}")
    frame(callee["level"] - 1, routine)
    emit(f"jal R{callee['id']}; addu $sp, $sp, {sum(parameter['size'] for parameter in callee['parameters'])}")


def count_up(node: Node, routine: Node, again: str, end: str) -> None:
    """The counter's address and its last value stay on the stack."""
    first, last, body = node["children"]
    beyond, wrapped = ("bgt", "blt") if node["step"] > 0 else ("blt", "bgt")
    place(node["counter"], routine)
    emit(PUSH)
    value(first, routine)
    emit(PUSH)
    value(last, routine)
    emit(f"{POP}; lw $t3, 0($sp); sw $t1, 0($t3); {PUSH}; {again}:; lw $t0, 0($sp); {beyond} $t1, $t0, {end}")
    value(body, routine)
    emit(f"lw $t3, 4($sp); lw $t0, 0($t3); addu $t1, $t0, {node['step']}; sw $t1, 0($t3)")
    emit(f"{wrapped} $t1, $t0, {end}; j {again}; {end}:; addiu $sp, $sp, 8")


def loop(node: Node, routine: Node) -> None:
    again, end = next(labels), next(labels)
    loop_ends.append(end)
    if node["node"] == "for":
        count_up(node, routine, again, end)
    else:
        emit(f"{again}:")
        value(node["children"][0], routine)
        emit(f"beqz $t0, {end}" if node["node"] == "while" else "")
        value(node["children"][1], routine)
        emit(f"j {again}; {end}:" if node["node"] == "while" else f"beqz $t0, {again}; {end}:")
    loop_ends.pop()
    emit("li $t0, 0")


def new_object(node: Node, routine: Node) -> None:
    if node["node"] == "new_record":
        emit(f"li $a0, {types[types[node['type']]['element']]['size']}; jal allocate; move $t0, $v0; {PUSH}")
        for field, child in zip(node["fields"], node["children"]):
            value(child, routine)
            emit(f"lw $t1, 0($sp); sw $t0, {field['offset']}($t1)")
    elif not node["children"]:
        emit(f"li $a0, 4; jal allocate; sw $zero, 0($v0); move $t0, $v0; {PUSH}")
    else:
        again = next(labels)
        value(node["children"][0], routine)
        emit("tlti $t0, 1; sll $a0, $t0, 2; addiu $a0, $a0, 4; jal allocate; sw $t0, 0($v0)")
        emit(f"move $t0, $v0; {PUSH}; {PUSH}; {again}:")
        value(node["children"][1], routine)
        emit("lw $t1, 0($sp); addiu $t1, $t1, 4; sw $t0, 0($t1); sw $t1, 0($sp)")
        emit(f"lw $t0, 4($sp); lw $t2, 0($t0); sll $t2, $t2, 2; addu $t0, $t0, $t2; bne $t0, $t1, {again}; {POP}")
    emit(f"{POP}; move $t0, $t1")


def operands(node: Node, routine: Node) -> None:
    """Leaves the last in $t0, the one before it in $t1, and the first of three in $t7."""
    for index, child in enumerate(node["children"]):
        is_place = child["node"] in ("variable", "index", "field", "dereference")
        emit(PUSH if index else "")
        (place if is_place else value)(child, routine)
    emit(POP if len(node["children"]) > 1 else "")
    emit("lw $t7, 0($sp); addiu $sp, $sp, 4" if len(node["children"]) > 2 else "")


def operation(node: Node) -> str:
    kind = node["node"]
    if kind == "binary":
        divides = node["operator"] in ("divide", "remainder")
        return f"{'teq $t0, $zero; ' * divides}{OPERATORS[node['operator']]} $t0, $t1, $t0"
    if kind == "string":
        label, data = next(labels), ", ".join(map(str, [*node["bytes"], 0]))
        return f".data; .word {len(node['bytes'])}; {label}: .byte {data}; .text; la $t0, {label}"
    if kind == "copy":
        return f"li $t2, {types[node['children'][0]['type']]['size']}; jal copy"
    if kind == "constant":
        return f"li $t0, {node['value']}"
    if kind == "builtin":
        return f"jal {node['name']}"
    if kind == "break":
        return f"j {loop_ends[-1]}"
    return {
        "load": "lw $t0, 0($t0)", "length": "move $t0, $t2", "negate": "negu $t0, $t0",
        "not": "sltiu $t0, $t0, 1", "assign": "sw $t0, 0($t1)",
    }[kind]


def value(node: Node, routine: Node) -> None:
    kind, children = node["node"], node["children"]
    if kind in ("sequence", "block", "return"):
        for variable in node.get("clears", []):
            place(variable, routine)
            emit(f"li $t2, {types[variable['type']]['size']}; jal clear")
        emit("li $t0, 0")
        for child in children:
            value(child, routine)
        emit(f"j R{routine['id']}_end" if kind == "return" else "")
    elif kind in ("and", "or"):
        end = next(labels)
        value(children[0], routine)
        emit(f"{'beqz' if kind == 'and' else 'bnez'} $t0, {end}")
        value(children[1], routine)
        emit(f"{end}:; sltu $t0, $zero, $t0")
    elif kind == "if":
        otherwise, end = next(labels), next(labels)
        value(children[0], routine)
        emit(f"beqz $t0, {otherwise}")
        value(children[1], routine)
        emit(f"j {end}; {otherwise}:")
        if len(children) == 3:
            value(children[2], routine)
        emit(f"{end}:" if len(children) == 3 else f"{end}:; li $t0, 0")
    elif kind in ("while", "repeat", "for"):
        loop(node, routine)
    elif kind in ("new_record", "new_array"):
        new_object(node, routine)
    elif kind == "call":
        call(node, routine)
    else:
        operands(node, routine)
        emit(operation(node))


def define(routine: Node) -> None:
    """The caller has pushed the arguments, and left the static link in $t0."""
    size, words = routine["size"], []
    for parameter in routine["parameters"]:
        words += range(parameter["offset"], parameter["offset"] + parameter["size"], 4)
    emit(f"R{routine['id']}:; sw $ra, -4($sp); sw $fp, -8($sp); subu $fp, $sp, {size + 8}")
    emit("sw $t0, 0($fp)" if routine["has_static_link"] else "")
    for index, offset in enumerate(reversed(words)):
        emit(f"lw $t0, {4 * index}($sp); sw $t0, {offset}($fp)")
    emit("move $sp, $fp")
    value(routine["body"], routine)
    emit("teq $zero, $zero" if routine["has_result"] else "li $t0, 0")
    emit(f"R{routine['id']}_end:; addu $sp, $fp, {size + 8}; lw $ra, -4($sp); lw $fp, -8($sp); jr $ra")


emit(f".data; .align 2; globals: .space {routines[0]['size'] + 4}; .text; .globl main; main:")
value(routines[0]["body"], routines[0])
emit("R0_end:; li $t0, 0; j exit")
for each in routines[1:]:
    define(each)
print(Path(__file__).with_name("back_end.inc").read_text(encoding="ascii"))

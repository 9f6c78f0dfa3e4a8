// The twin of bytecode.ml.
#include "io.h"

enum { PUSH, LOAD, STORE, PLUS, MINUS, TIMES, REMAINDER, DUPLICATE, JUMP, JUMP_IF_ZERO, HALT };
static int code[64], length;

static void emit(int operation, int argument) {
    code[length] = operation;
    code[length + 1] = argument;
    length += 2;
}

static int execute(void) {
    int stack[16] = {0}, memory[4] = {0}, top = 0, pc = 0, operation;
    do {
        operation = code[pc];
        int argument = code[pc + 1];
        pc += 2;
        if (operation == PUSH) {
            stack[top++] = argument;
        } else if (operation == LOAD) {
            stack[top++] = memory[argument];
        } else if (operation == STORE) {
            memory[argument] = stack[--top];
        } else if (operation == PLUS) {
            top--;
            stack[top - 1] += stack[top];
        } else if (operation == MINUS) {
            top--;
            stack[top - 1] -= stack[top];
        } else if (operation == TIMES) {
            top--;
            stack[top - 1] *= stack[top];
        } else if (operation == REMAINDER) {
            top--;
            // NOLINTNEXTLINE(clang-analyzer-core.DivideZero): the code below pushes 7 first.
            stack[top - 1] %= stack[top];
        } else if (operation == DUPLICATE) {
            stack[top] = stack[top - 1];
            top++;
        } else if (operation == JUMP || (operation == JUMP_IF_ZERO && stack[--top] == 0)) {
            pc = argument;
        }
    } while (operation != HALT);
    return memory[1];
}

void program(void) {
    emit(PUSH, read_int());
    emit(STORE, 0);
    emit(LOAD, 0);
    emit(JUMP_IF_ZERO, 34);
    emit(LOAD, 0);
    emit(DUPLICATE, 0);
    emit(TIMES, 0);
    emit(PUSH, 7);
    emit(REMAINDER, 0);
    emit(LOAD, 1);
    emit(PLUS, 0);
    emit(STORE, 1);
    emit(LOAD, 0);
    emit(PUSH, 1);
    emit(MINUS, 0);
    emit(STORE, 0);
    emit(JUMP, 4);
    emit(HALT, 0);
    print_int(execute());
    print_string("\n");
}

// The instructions that work on strings and on the input and output.
// A string is a word that holds its length, then its bytes, four to a word.
#include <stdio.h>
#include <string.h>

#include "compiler/am/machine.h"

static uint32_t length_of(const AmMachine *machine, int32_t string) {
    return machine->memory[string];
}

// The pointer holds until the next allocation.
static char *bytes_of(const AmMachine *machine, int32_t string) {
    return (char *)&machine->memory[string + 1];
}

int32_t am_new_string(AmMachine *machine, const char *bytes, uint64_t length) {
    int32_t string = am_allocate(machine, 1 + (length + CORE_WORD - 1) / CORE_WORD, false);
    machine->memory[string] = length;
    if (string && bytes)
        memcpy(bytes_of(machine, string), bytes, length);
    return string;
}

// The operands go back on the stack during the allocation, so that they are not freed.
static int32_t concatenate(AmMachine *machine, int32_t left, int32_t right) {
    uint32_t left_length = length_of(machine, left), right_length = length_of(machine, right);
    if (left_length == 0 || right_length == 0)
        return left_length ? left : right;
    am_push(machine, left);
    am_push(machine, right);
    int32_t joined = am_new_string(machine, NULL, (uint64_t)left_length + right_length);
    machine->top -= 2;
    if (joined) {
        memcpy(bytes_of(machine, joined), bytes_of(machine, left), left_length);
        memcpy(bytes_of(machine, joined) + left_length, bytes_of(machine, right), right_length);
    }
    return joined;
}

// The string stays on the stack during the allocation, for the same reason.
static int32_t substring(AmMachine *machine, int32_t count) {
    int32_t first = am_pop(machine), string = machine->memory[machine->top - 1], part = 0;
    if (first < 0 || count < 0 || (int64_t)first + count > length_of(machine, string))
        am_fail(machine, (CoreFailure){CORE_FAULT_SUBSTRING, .first = first, .second = count});
    else
        part = am_new_string(machine, NULL, (uint64_t)count);
    if (part)
        memcpy(bytes_of(machine, part), bytes_of(machine, string) + first, (size_t)count);
    machine->top--;
    return part;
}

static int32_t first_byte(const AmMachine *machine, int32_t string) {
    return length_of(machine, string) ? (uint8_t)*bytes_of(machine, string) : -1;
}

static int32_t compare(AmMachine *machine, int32_t left, int32_t right) {
    int32_t left_length = length_of(machine, left), right_length = length_of(machine, right);
    int order = memcmp(bytes_of(machine, left), bytes_of(machine, right),
                       MINIMUM(left_length, right_length));
    machine->words_handled += MINIMUM(left_length, right_length) / CORE_WORD;
    return order ? order : left_length - right_length;
}

// False if the instruction has to wait, and will then be run again. A read starts only once a whole
// line has come, as in compiled code, so it never has to wait in the middle.
static bool await_input(AmMachine *machine) {
    int64_t answer =
        machine->lookahead == AM_NO_LOOKAHEAD ? console_await_line(machine->console, SIZE_MAX) : 0;
    am_check_console(machine, answer);
    machine->is_waiting = answer == IO_PENDING;
    if (machine->is_waiting) {
        machine->next--;
        machine->result.instructions--;
    }
    return !machine->is_waiting;
}

// The next byte of input, which stays there; -1 at the end.
static int peek(AmMachine *machine) {
    if (machine->lookahead == AM_NO_LOOKAHEAD) {
        uint8_t byte;
        int64_t count = console_read_line(machine->console, &byte, 1, 0);
        am_check_console(machine, count);
        machine->lookahead = count > 0 ? byte : -1;
    }
    return machine->lookahead;
}

static int read_byte(AmMachine *machine) {
    int byte = peek(machine);
    machine->lookahead = AM_NO_LOOKAHEAD;
    return byte;
}

static int32_t read_line(AmMachine *machine, int32_t limit) {
    Text line = {.context = machine->arena.context};
    for (int byte = 0; (int64_t)line.length < limit && byte != '\n';) {
        byte = read_byte(machine);
        if (byte < 0)
            break;
        text_append_character(&line, byte);
    }
    int32_t string = am_new_string(machine, line.bytes, line.length);
    text_release(&line);
    return string;
}

static bool is_blank(int byte) {
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static bool is_in_byte_order_mark(int byte) {
    return byte == 0xef || byte == 0xbb || byte == 0xbf;
}

// What has been read of a number, kept for the message in case it is wrong.
typedef struct {
    char bytes[FAULT_WORD_LIMIT + 1];
    uint32_t length;
} Word;

static int take(AmMachine *machine, Word *word) {
    int byte = read_byte(machine);
    if (word->length < FAULT_WORD_LIMIT)
        word->bytes[word->length++] = byte;
    return byte;
}

static void reject(AmMachine *machine, CoreFault fault, Word *word) {
    while (word->length < FAULT_WORD_LIMIT && peek(machine) >= 0 && !is_blank(peek(machine)))
        take(machine, word);
    am_fail(machine,
            (CoreFailure){word->length ? fault : CORE_FAULT_END_OF_INPUT, .word = word->bytes});
}

// False if it has to wait. The blanks that it has skipped need not be read again.
static bool skip_blanks(AmMachine *machine) {
    while (await_input(machine) &&
           (is_blank(peek(machine)) || is_in_byte_order_mark(peek(machine))))
        read_byte(machine);
    return !machine->is_waiting;
}

static int32_t read_integer(AmMachine *machine) {
    Word word = {0};
    bool is_negative = peek(machine) == '-';
    if (is_negative || peek(machine) == '+')
        take(machine, &word);
    int64_t magnitude = 0, greatest = (int64_t)INT32_MAX + is_negative;
    bool has_digits = false;
    while (magnitude <= greatest && peek(machine) >= '0' && peek(machine) <= '9') {
        magnitude = magnitude * 10 + (take(machine, &word) - '0');
        has_digits = true;
    }
    if (!has_digits || magnitude > greatest)
        reject(machine, has_digits ? CORE_FAULT_NUMBER_SIZE : CORE_FAULT_NOT_A_NUMBER, &word);
    return (int32_t)(is_negative ? -magnitude : magnitude);
}

static void print(AmMachine *machine, const char *bytes, size_t length) {
    am_check_console(machine, console_write(machine->console, bytes, length));
}

static void print_integer(AmMachine *machine, int32_t value) {
    char digits[sizeof "-2147483648"];
    print(machine, digits, snprintf(digits, sizeof digits, "%d", value));
}

static void run_with_operand(AmMachine *machine, AmOpcode opcode, int32_t operand) {
    char byte = (char)operand;
    switch (opcode) {
    case AM_PRINT_INTEGER: return print_integer(machine, operand);
    case AM_PRINT_STRING:
        return print(machine, bytes_of(machine, operand), length_of(machine, operand));
    case AM_PRINT_BYTE: return print(machine, &byte, 1);
    case AM_READ_LINE: return am_push(machine, read_line(machine, operand));
    case AM_TO_CHARACTER:
        if (operand < 0 || operand > UINT8_MAX)
            am_fail(machine, (CoreFailure){CORE_FAULT_CHARACTER, .first = operand});
        return am_push(machine, operand);
    case AM_CHARACTER_STRING: return am_push(machine, am_new_string(machine, &byte, 1));
    case AM_STRING_SIZE: return am_push(machine, length_of(machine, operand));
    case AM_CONCATENATE: return am_push(machine, concatenate(machine, am_pop(machine), operand));
    case AM_COMPARE_STRINGS: return am_push(machine, compare(machine, am_pop(machine), operand));
    case AM_FIRST_BYTE: return am_push(machine, first_byte(machine, operand));
    case AM_SUBSTRING: return am_push(machine, substring(machine, operand));
    case AM_TO_SIZE:
        if (operand < 0)
            am_fail(machine, (CoreFailure){CORE_FAULT_NEGATIVE_SIZE, .first = operand});
        return am_push(machine, operand);
    default: machine->result.ending = ENDING_EXIT; machine->result.status = (uint8_t)operand;
    }
}

void am_run_builtin(AmMachine *machine, AmOpcode opcode) {
    bool reads_byte = opcode == AM_READ_BYTE || opcode == AM_READ_CHARACTER;
    bool reads_line = opcode == AM_READ_LINE && machine->memory[machine->top - 1] > 0;
    if (opcode == AM_READ_INTEGER ? !skip_blanks(machine)
                                  : (reads_byte || reads_line) && !await_input(machine))
        return;
    if (opcode == AM_READ_INTEGER) {
        am_push(machine, read_integer(machine));
    } else if (reads_byte) {
        int byte = read_byte(machine);
        am_push(machine, byte < 0 && opcode == AM_READ_CHARACTER ? 0 : byte);
    } else {
        run_with_operand(machine, opcode, am_pop(machine));
    }
}

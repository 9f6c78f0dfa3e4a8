// The runtime is written for a machine without delay slots. For one that has them, each branch
// changes places with the instruction before it if that is safe, and is otherwise followed by
// `nop`.
#include <string.h>

#include "compiler/mips/writer.h"

// The runtime's lines are a label, or a tab and then an instruction or a directive.
typedef struct {
    const char *start, *end; // with the line feed
    RegisterSet registers;   // all those that it names
    RegisterSet first;       // and the first one alone, which is the one that it may write
    bool has_long_operand;   // a label or a large number, for which it may be several instructions
} RuntimeLine;

enum { SHORT_NUMBER_DIGITS = 4 };

static RuntimeLine read_line(const char *start) {
    RuntimeLine line = {start, .end = strchr(start, '\n') + 1};
    const char *cursor = start + strcspn(start, " \n");
    while (*(cursor += strspn(cursor, " ,()-")) > ' ') {
        size_t length = strcspn(cursor, " ,()\t\n");
        if (*cursor == '$') {
            Register number =
                length == 2 ? cursor[1] - '0' : 10 * (cursor[1] - '0') + cursor[2] - '0';
            RegisterSet bit = REGISTER_BIT(cursor[1] == 's' ? STACK_POINTER : number);
            line.first = line.first ? line.first : bit;
            line.registers |= bit;
        } else {
            line.has_long_operand |= *cursor > '9' || length > SHORT_NUMBER_DIGITS;
        }
        cursor += length;
    }
    return line;
}

static bool starts_with(const RuntimeLine *line, const char *prefix) {
    return strncmp(line->start, prefix, strlen(prefix)) == 0;
}

static bool is_branch(const RuntimeLine *line) {
    return starts_with(line, "\tb") || starts_with(line, "\tj");
}

// SPIM makes two instructions of `li` with a negative number.
static bool can_fill_slot(const RuntimeLine *line, const RuntimeLine *branch) {
    RegisterSet linked = starts_with(branch, "\tjal") ? REGISTER_BIT(RETURN_ADDRESS) : 0;
    return starts_with(line, "\t") && line->registers && !line->has_long_operand &&
           !(starts_with(line, "\tli") &&
             memchr(line->start, '-', (size_t)(line->end - line->start))) &&
           !(line->first & branch->registers) && !(line->registers & linked);
}

static void write_line(const RuntimeLine *line, Text *output) {
    text_append_bytes(output, line->start, (size_t)(line->end - line->start));
}

static RuntimeLine line_at(const char *start, const char *end) {
    if (start < end && *start == '\t')
        return read_line(start);
    return (RuntimeLine){start, .end = start < end ? strchr(start, '\n') + 1 : end};
}

void write_with_delay_slots(const char *start, const char *end, Text *output) {
    while (start < end) {
        RuntimeLine line = line_at(start, end), next = line_at(line.end, end);
        bool swaps = next.start < end && !is_branch(&line) && is_branch(&next) &&
                     can_fill_slot(&line, &next);
        if (swaps)
            write_line(&next, output);
        write_line(&line, output);
        if (is_branch(&line))
            text_append(output, "\tnop\n");
        start = swaps ? next.end : line.end;
    }
}

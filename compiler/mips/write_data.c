// The data segment, in the forms that SPIM and MARS both read: ASCII only, three escapes only.
#include "compiler/mips/writer.h"

enum { LINE_BYTES = 64, LINE_NUMBERS = 16 };

static Literal *add_literal(AssemblyWriter *writer, Literals *literals, const char *label,
                            const char *bytes, uint32_t length) {
    Literal *literal = NEW(&writer->arena, Literal);
    *literal = (Literal){label, bytes, .length = length};
    vector_push(&writer->arena, literals, literal);
    return literal;
}

void write_add_message(AssemblyWriter *writer, const char *label, const Text *bytes) {
    add_literal(writer, &writer->message_literals, label,
                arena_copy(&writer->arena, bytes->bytes, bytes->length), (uint32_t)bytes->length);
}

const char *write_string_label(AssemblyWriter *writer, const IrObject *string, bool needs_length) {
    void **slot = map_slot(&writer->arena, &writer->strings, &string->id, sizeof string->id);
    if (!*slot)
        *slot = add_literal(writer, &writer->string_literals,
                            arena_format(&writer->arena, "CHAINE%u", writer->strings.count - 1),
                            string->name, string->size);
    Literal *literal = *slot;
    literal->needs_length |= needs_length;
    return literal->label;
}

const char *write_message_label(AssemblyWriter *writer, CoreFault fault, const char *subject) {
    Text text = {.context = writer->arena.context};
    text_append_character(&text, (char)fault);
    text_append(&text, subject ? subject : "");
    void **slot = map_slot(&writer->arena, &writer->messages, text.bytes, text.length);
    if (!*slot) {
        const char *name = core_fault_name(fault);
        *slot = subject ? arena_format(&writer->arena, "fault_%s%u", name, writer->messages.count)
                        : arena_format(&writer->arena, "fault_%s", name);
        text_truncate(&text, 0);
        core_fault_template(fault, subject, &text);
        write_add_message(writer, *slot, &text);
    }
    text_release(&text);
    return *slot;
}

static bool is_quotable(char byte) {
    return byte == '\n' || byte == '\t' || (byte >= ' ' && byte <= '~' && byte != '\\');
}

static const char *write_quoted(const char *next, const char *end, Text *output) {
    const char *stop = next;
    while (stop < end && stop - next < LINE_BYTES && is_quotable(*stop))
        stop++;
    text_append(output, stop == end ? "\t.asciiz \"" : "\t.ascii \"");
    for (; next < stop; next++) {
        if (*next == '\n' || *next == '\t' || *next == '"')
            text_append_character(output, '\\');
        text_append_character(output, (char)(*next == '\n' ? 'n' : *next == '\t' ? 't' : *next));
    }
    text_append(output, "\"\n");
    return stop;
}

static const char *write_numbers(const char *next, const char *end, Text *output) {
    for (uint32_t count = 0; next < end && count < LINE_NUMBERS && !is_quotable(*next); count++) {
        text_append(output, count == 0 ? "\t.byte " : ", ");
        text_append_integer(output, (int8_t)*next++);
    }
    text_append(output, next == end ? ", 0\n" : "\n");
    return next;
}

static void write_literal(const Literal *literal, Text *output) {
    if (literal->needs_length)
        text_format(output, "\t.word %u\n", literal->length);
    text_append(output, literal->label);
    text_append_character(output, ':');
    const char *next = literal->length ? literal->bytes : "", *end = next + literal->length;
    do
        next = next == end || is_quotable(*next) ? write_quoted(next, end, output)
                                                 : write_numbers(next, end, output);
    while (next < end);
}

static uint64_t write_literals(const Literals *literals, Text *output) {
    uint64_t size = 0;
    FOR_EACH (literal, literals) {
        write_literal(*literal, output);
        size += (*literal)->length + 2 * CORE_WORD;
    }
    return size;
}

uint64_t write_data(const AssemblyWriter *writer, Text *output) {
    text_append(output, "\t.data\n");
    if (writer->module->globals_size > 0)
        text_format(output, "\t.align 2\nMEM:\t.space %u\n", writer->module->globals_size);
    return writer->module->globals_size + write_literals(&writer->string_literals, output);
}

uint64_t write_messages(const AssemblyWriter *writer, Text *output) {
    if (writer->message_literals.count > 0)
        text_append(output, "\n## The messages of runtime_fail.\n\t.data\n");
    return write_literals(&writer->message_literals, output);
}

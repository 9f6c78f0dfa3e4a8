// The code as text, each statement under a comment that quotes it.
#include <ctype.h>
#include <string.h>

#include "base/encoding.h"
#include "compiler/am/am.h"
#include "compiler/am/code.h"

enum { SUBJECT_COLUMN = 30, QUOTATION_LIMIT = 60 };

// A long text is cut between two characters. No byte of it can start a line or reach a terminal.
static void quote(const char *bytes, uint32_t length, Text *output) {
    uint32_t shown = MINIMUM(length, QUOTATION_LIMIT);
    while (shown > 0 && shown < length && utf8_is_continuation(bytes[shown]))
        shown--;
    for (uint32_t i = 0; i < shown; i++) {
        uint8_t byte = bytes[i];
        if (byte == '\n' || byte == '\t')
            text_append(output, byte == '\n' ? "\\n" : "\\t");
        else if (iscntrl(byte))
            text_format(output, "\\%03u", byte);
        else
            text_append_character(output, byte);
    }
    if (shown < length)
        text_append(output, "...");
}

// Whole, and so that it reads back as the same bytes.
static void write_string(const char *bytes, uint32_t length, Text *output) {
    for (size_t offset = 0, size; offset < length; offset += MAXIMUM(size, 1)) {
        int32_t character = 0;
        size = utf8_decode(bytes + offset, length - offset, &character);
        size_t next = offset + 1;
        while (character == '"' && next < length && bytes[next] == ' ')
            next++;
        bool would_close =
            character == '"' && next < length && (bytes[next] == '#' || bytes[next] == ';');
        if (size == 0 || character == '\\' || would_close)
            text_format(output, "\\%03u", (uint8_t)bytes[offset]);
        else
            quote(bytes + offset, (uint32_t)size, output);
    }
}

void am_describe(const AmCode *code, uint32_t address, bool is_whole, Text *output) {
    const AmInstruction *instruction = &code->instructions.items[address];
    size_t start = output->length;
    text_format(output, "%6u  %s", address, am_opcodes[instruction->opcode].name);
    if (am_opcodes[instruction->opcode].operand_count >= 1)
        text_format(output, " %d", instruction->first);
    if (am_opcodes[instruction->opcode].operand_count == 2)
        text_format(output, ", %d", instruction->second);
    if (!instruction->subject && instruction->opcode != AM_STRING)
        return;
    text_pad(output, start, SUBJECT_COLUMN);
    if (instruction->subject) {
        text_append(output, instruction->subject);
        return;
    }
    const CoreNode *string = code->strings.items[instruction->first];
    text_append_character(output, '"');
    (is_whole ? write_string : quote)(string->string.bytes, string->string.length, output);
    text_append_character(output, '"');
}

static void list_statement(const Source *source, const CoreNode *statement, LineOrigins *origins,
                           Text *output) {
    const char *text = source->text + statement->statement_start;
    uint32_t length =
        MINIMUM(statement->statement_end - statement->statement_start, QUOTATION_LIMIT + 1);
    const char *line_end = memchr(text, '\n', length);
    uint32_t line = source_line_number(source, statement->statement_start);
    origins_add(origins, output, line, line);
    text_format(output, "  # %u: ", line);
    quote(text, line_end ? (uint32_t)(line_end - text) : length, output);
    text_append_character(output, '\n');
}

void am_list(const AmCode *code, LineOrigins *origins, Text *output) {
    for (uint32_t address = 0; address < code->instructions.count; address++) {
        const AmInstruction *instruction = &code->instructions.items[address];
        if (instruction->opcode == AM_ENTER) {
            text_append(output, address ? "\n" : "");
            origins_add(origins, output, instruction->line, instruction->line);
            text_format(output, "%s:\n", instruction->routine->name);
        }
        if (instruction->statement)
            list_statement(code->program->source, instruction->statement, origins, output);
        origins_add(origins, output, instruction->line, instruction->line);
        am_describe(code, address, true, output);
        text_append_character(output, '\n');
    }
}

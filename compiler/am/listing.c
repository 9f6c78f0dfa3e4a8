// The code as text, each statement under a comment that quotes it.
#include <ctype.h>
#include <string.h>

#include "base/encoding.h"
#include "compiler/am/am.h"
#include "compiler/am/code.h"

enum { SUBJECT_COLUMN = 30, QUOTATION_LIMIT = 60 };

// Whether a reader would take the text to end at this byte.
static bool looks_like_end(const char *bytes, uint32_t length, size_t offset) {
    size_t next = offset + 1;
    while (bytes[offset] == '"' && next < length && bytes[next] == ' ')
        next++;
    return bytes[offset] == '"' && next < length && (bytes[next] == '#' || bytes[next] == ';');
}

// No byte can start a line or reach a terminal. A text that `is_exact` reads back as the same
// bytes.
static void escape(const char *bytes, uint32_t length, bool is_exact, Text *output) {
    for (size_t offset = 0, size; offset < length; offset += MAXIMUM(size, 1)) {
        uint8_t byte = bytes[offset];
        size = utf8_decode(bytes + offset, length - offset, &(int32_t){0});
        if (byte == '\n' || byte == '\t')
            text_append(output, byte == '\n' ? "\\n" : "\\t");
        else if (size == 0 || iscntrl(byte) ||
                 (is_exact && (byte == '\\' || looks_like_end(bytes, length, offset))))
            text_format(output, "\\%03u", byte);
        else
            text_append_bytes(output, bytes + offset, size);
    }
}

// A long text is cut between two characters.
static void quote(const char *bytes, uint32_t length, Text *output) {
    uint32_t shown = MINIMUM(length, QUOTATION_LIMIT);
    while (shown > 0 && shown < length && utf8_is_continuation(bytes[shown]))
        shown--;
    escape(bytes, shown, false, output);
    if (shown < length)
        text_append(output, "...");
}

// Where the last column does not give the string's bytes, a note above the instruction does.
static void note_string(const CoreNode *node, Text *output) {
    Text exact = {.context = output->context}, quoted = {.context = output->context};
    escape(node->string.bytes, node->string.length, true, &exact);
    quote(node->string.bytes, node->string.length, &quoted);
    if (strcmp(text_string(&exact), text_string(&quoted)) != 0)
        text_format(output, "  %s \"%s\"\n", AM_STRING_NOTE, text_string(&exact));
    text_release(&exact);
    text_release(&quoted);
}

void am_describe(const AmCode *code, uint32_t address, Text *output) {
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
    quote(string->string.bytes, string->string.length, output);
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
        if (instruction->opcode == AM_STRING)
            note_string(code->strings.items[instruction->first], output);
        origins_add(origins, output, instruction->line, instruction->line);
        am_describe(code, address, output);
        text_append_character(output, '\n');
    }
}

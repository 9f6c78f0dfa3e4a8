#include "compiler/random/writer.h"

#include "compiler/random/integers.h"

enum { MAIN_BUDGET = 20000, LEAST_SIZE_WITH_PRESSURE = 8 };

SampleWriter writer_start(const SampleRequest *request, const ConstructSign *signs, Text *output,
                          TemplateExpander *expand, ModuloWriter *write_modulo) {
    SampleWriter writer = {.dice = {request->seed},
                           .left_out = request->left_out,
                           .signs = signs,
                           .output = output,
                           .budget = {.allowed = MAIN_BUDGET, .repeats = 1},
                           .expand = expand,
                           .write_modulo = write_modulo,
                           .arena.context = output->context};
    writer.risk = chance(&writer, 30) ? between(&writer, 10, 80) : 0;
    if (!ALLOWS(&writer, ERRORS))
        writer.risk = 0;
    if (request->size < LEAST_SIZE_WITH_PRESSURE)
        writer.left_out |= CONSTRUCT_BIT(PRESSURE);
    // Recursion ends on a test.
    if (!ALLOWS(&writer, IF))
        writer.left_out |= CONSTRUCT_BIT(RECURSION);
    return writer;
}

static void write_character(SampleWriter *writer, char character) {
    Text *output = writer->output;
    if (output->length && output->bytes[output->length - 1] == '\n')
        text_repeat(output, ' ', (size_t)2 * writer->indentation);
    text_append_character(output, character);
}

void emit(SampleWriter *writer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *next = arena_format_list(&writer->arena, format, arguments);
    va_end(arguments);
    for (; *next; next++) {
        if (*next != '@')
            write_character(writer, *next);
        else if (*++next == '>')
            writer->indentation++;
        else if (*next == '<')
            writer->indentation--;
        else if (*next == 'd')
            emit_divisor(writer);
        else if (*next == 'o')
            emit(writer, "%s", ONE_OF(writer, "+", "+", "+", "-", "-", "*"));
        else if (*next == 'r')
            emit(writer, "%s", ONE_OF(writer, "=", "<>", "<", "<", "<=", ">", ">", ">="));
        else
            writer->expand(writer, *next);
    }
}

static const char *keep(SampleWriter *writer, Text *text) {
    const char *copy = arena_string(&writer->arena, text->bytes, text->length);
    text_release(text);
    return copy;
}

Text *divert(SampleWriter *writer) {
    Text *output = writer->output;
    writer->output = NEW(&writer->arena, Text);
    writer->output->context = writer->arena.context;
    return output;
}

const char *end_diversion(SampleWriter *writer, Text *output) {
    Text *diverted = writer->output;
    writer->output = output;
    return keep(writer, diverted);
}

const char *emit_aside(SampleWriter *writer, const char *text, uint32_t copies) {
    Text *output = divert(writer);
    writer->budget.repeats *= copies;
    emit(writer, "%s", text);
    writer->budget.repeats /= copies;
    return end_diversion(writer, output);
}

const char *substitute(SampleWriter *writer, const char *text, const char *const *words) {
    Text filled = {.context = writer->arena.context};
    for (; *text; text++) {
        if (*text == '$')
            text_append(&filled, words[*++text - '1']);
        else
            text_append_character(&filled, *text);
    }
    return keep(writer, &filled);
}

const char *fresh_name(SampleWriter *writer, const char *prefix) {
    return arena_format(&writer->arena, "%s%u", prefix, ++writer->names);
}

// Only a statement knows whether a declaration is inside one, so it adds that construct itself.
PhraseDraft start_draft(const SampleWriter *writer) {
    return (PhraseDraft){writer->output->length, writer->budget.spent,
                         writer->left_out & ~CONSTRUCT_BIT(BLOCKS)};
}

bool rejects_draft(SampleWriter *writer, const PhraseDraft *draft) {
    const char *text = text_string(writer->output) + draft->start;
    if (!draft->left_out || !(constructs_shown(text, writer->signs) & draft->left_out))
        return false;
    text_truncate(writer->output, draft->start);
    writer->budget.spent = draft->spent;
    return true;
}

bool takes_risk(SampleWriter *writer) {
    return dice_below(&writer->dice, 1000) < writer->risk;
}

bool can_afford(const SampleWriter *writer, uint64_t steps) {
    return writer->budget.spent + steps * writer->budget.repeats <= writer->budget.allowed;
}

void spend(SampleWriter *writer, uint64_t steps) {
    writer->budget.spent += steps * writer->budget.repeats;
}

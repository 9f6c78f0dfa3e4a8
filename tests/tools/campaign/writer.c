#include "tests/tools/campaign/writer.h"

enum { MAIN_BUDGET = 20000 };

Writer writer_start(uint64_t seed, Text *output, Expander *expand, ModuloWriter *write_modulo) {
    Writer writer = {.dice = {seed},
                     .output = output,
                     .budget = {.allowed = MAIN_BUDGET, .repeats = 1},
                     .expand = expand,
                     .write_modulo = write_modulo};
    writer.risk = chance(&writer, 30) ? between(&writer, 10, 80) : 0;
    return writer;
}

static void write_character(Writer *writer, char character) {
    Text *output = writer->output;
    if (output->length && output->bytes[output->length - 1] == '\n')
        text_repeat(output, ' ', (size_t)2 * writer->indentation);
    text_append_character(output, character);
}

void emit(Writer *writer, const char *format, ...) {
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

const char *keep(Writer *writer, Text *text) {
    const char *copy = arena_string(&writer->arena, text->bytes, text->length);
    text_release(text);
    return copy;
}

const char *capture(Writer *writer, const char *text, uint32_t copies) {
    Text captured = {0}, *output = writer->output;
    writer->output = &captured;
    writer->budget.repeats *= copies;
    emit(writer, "%s", text);
    writer->budget.repeats /= copies;
    writer->output = output;
    return keep(writer, &captured);
}

const char *substitute(Writer *writer, const char *text, const char *const *words) {
    Text filled = {0};
    for (; *text; text++) {
        if (*text == '$')
            text_append(&filled, words[*++text - '1']);
        else
            text_append_character(&filled, *text);
    }
    return keep(writer, &filled);
}

void emit_secrets(Writer *writer, const char *format, Text *input) {
    for (int32_t count = between(writer, 1, 2); count > 0; count--) {
        int32_t value = between(writer, 0, 12);
        Bounded secret = {fresh_name(writer, "s"), value, value};
        vector_push(&writer->arena, &writer->secrets, secret);
        emit(writer, format, secret.name);
        text_format(input, "%d\n", value);
    }
}

const char *fresh_name(Writer *writer, const char *prefix) {
    return arena_format(&writer->arena, "%s%u", prefix, ++writer->names);
}

bool takes_risk(Writer *writer) {
    return dice_below(&writer->dice, 1000) < writer->risk;
}

bool can_afford(const Writer *writer, uint64_t steps) {
    return writer->budget.spent + steps * writer->budget.repeats <= writer->budget.allowed;
}

void spend(Writer *writer, uint64_t steps) {
    writer->budget.spent += steps * writer->budget.repeats;
}

void emit_number(Writer *writer, int32_t value) {
    emit(writer, value < 0 ? "(%d)" : "%d", value);
}

void emit_value(Writer *writer, int32_t value) {
    if (writer->secrets.count == 0 || chance(writer, 55)) {
        emit_number(writer, value);
        return;
    }
    Bounded secret = writer->secrets.items[dice_below(&writer->dice, writer->secrets.count)];
    emit(writer, "(%s + ", secret.name);
    emit_number(writer, (uint32_t)value - (uint32_t)secret.low);
    emit(writer, ")");
}

// Writes `scale * variable + offset`, with an offset that keeps it in range, if there is one.
static bool try_affine(Writer *writer, Bounded variable, int32_t low, int32_t high) {
    static const int32_t scales[] = {1, 1, 1, 1, 1, 1, -1, -1, 2, 3};
    int64_t scale = DICE_ITEM(&writer->dice, scales);
    int64_t least = low - scale * (scale > 0 ? variable.low : variable.high);
    int64_t most = high - scale * (scale > 0 ? variable.high : variable.low);
    if (least > most)
        return false;
    // The sum wraps around, so the offset may too.
    int32_t offset = (uint32_t)(least + between(writer, 0, most - least));
    if (least <= 0 && most >= 0 && chance(writer, 60))
        offset = 0;
    if (scale == 1 && offset == 0) {
        emit(writer, "%s", variable.name);
        return true;
    }
    emit(writer, "(");
    emit_value(writer, offset);
    if (scale == 1 || scale == -1)
        emit(writer, " %c %s)", scale > 0 ? '+' : '-', variable.name);
    else
        emit(writer, " + %d * %s)", (int)scale, variable.name);
    return true;
}

// Writes `row * width + column`, if it is in range.
static bool try_pair(Writer *writer, Bounded row, Bounded column, int32_t low, int32_t high) {
    int64_t width = chance(writer, 50) ? 1 : (int64_t)column.high + 1;
    if (row.low < 0 || column.low < 0 || low > 0 || row.high * width + column.high > high)
        return false;
    emit(writer, "(%s * %d + %s)", row.name, (int)width, column.name);
    return true;
}

// The innermost are the likeliest: they are the counters of the loops around.
static Bounded some_bounded(Writer *writer) {
    uint32_t index = writer->bounded.count - 1;
    while (index > 0 && chance(writer, 35))
        index--;
    return writer->bounded.items[index];
}

static bool try_bounded(Writer *writer, int32_t low, int32_t high) {
    for (uint32_t attempt = 0; attempt < 4 && writer->bounded.count; attempt++) {
        Bounded variable = some_bounded(writer);
        if (chance(writer, 15) ? try_pair(writer, some_bounded(writer), variable, low, high)
                               : try_affine(writer, variable, low, high))
            return true;
    }
    return false;
}

void emit_in_range(Writer *writer, int32_t low, int32_t high) {
    if (chance(writer, 90) && try_bounded(writer, low, high))
        return;
    if (chance(writer, 70)) {
        emit_value(writer, between(writer, low, high));
        return;
    }
    emit(writer, low ? "(%d + " : "(", low);
    writer->write_modulo(writer, arena_format(&writer->arena, "%d", high - low + 1));
    emit(writer, ")");
}

void emit_index(Writer *writer, int32_t length) {
    if (!takes_risk(writer))
        emit_in_range(writer, 0, length - 1);
    else if (chance(writer, 30))
        emit(writer, "@e");
    else if (chance(writer, 50))
        emit_in_range(writer, length / 4, length + length / 4);
    else
        emit_in_range(writer, -1, length - 2);
}

void emit_divisor(Writer *writer) {
    if (takes_risk(writer)) {
        if (chance(writer, 50))
            emit(writer, "@e");
        else
            emit_in_range(writer, -3, 20);
    } else if (chance(writer, 70)) {
        int32_t divisor = dice_integer(&writer->dice);
        emit_value(writer, divisor ? divisor : -1);
    } else if (chance(writer, 50)) {
        emit(writer, "(2 * @e + 1)");
    } else {
        emit_in_range(writer, 1, 50);
    }
}

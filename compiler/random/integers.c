#include "compiler/random/integers.h"

void emit_secrets(SampleWriter *writer, const char *format, const char *reading, Text *input) {
    for (int32_t count = between(writer, 1, 2); count > 0; count--) {
        int32_t value = between(writer, 0, 12);
        Bounded secret = {fresh_name(writer, "s"), value, value};
        vector_push(&writer->arena, &writer->secrets, secret);
        emit(writer, format, secret.name, reading ?: arena_format(&writer->arena, "%d", value));
        if (reading)
            text_format(input, "%d\n", value);
    }
}

void emit_unknown(SampleWriter *writer, const char *reading) {
    if (reading)
        emit(writer, "%s", reading);
    else
        emit_number(writer, dice_integer(&writer->dice));
}

void emit_number(SampleWriter *writer, int32_t value) {
    emit(writer, value < 0 ? "(%d)" : "%d", value);
}

void emit_value(SampleWriter *writer, int32_t value) {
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
static bool try_affine(SampleWriter *writer, Bounded variable, int32_t low, int32_t high) {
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
static bool try_pair(SampleWriter *writer, Bounded row, Bounded column, int32_t low, int32_t high) {
    int64_t width = chance(writer, 50) ? 1 : (int64_t)column.high + 1;
    if (row.low < 0 || column.low < 0 || low > 0 || row.high * width + column.high > high)
        return false;
    emit(writer, "(%s * %d + %s)", row.name, (int)width, column.name);
    return true;
}

// The innermost are the likeliest: they are the counters of the loops around.
static Bounded some_bounded(SampleWriter *writer) {
    uint32_t index = writer->bounded.count - 1;
    while (index > 0 && chance(writer, 35))
        index--;
    return writer->bounded.items[index];
}

static bool try_bounded(SampleWriter *writer, int32_t low, int32_t high) {
    for (uint32_t attempt = 0; attempt < 4 && writer->bounded.count; attempt++) {
        Bounded variable = some_bounded(writer);
        if (chance(writer, 15) ? try_pair(writer, some_bounded(writer), variable, low, high)
                               : try_affine(writer, variable, low, high))
            return true;
    }
    return false;
}

void emit_in_range(SampleWriter *writer, int32_t low, int32_t high) {
    if (chance(writer, 90) && try_bounded(writer, low, high))
        return;
    if (chance(writer, 70) || !writer->write_modulo) {
        emit_value(writer, between(writer, low, high));
        return;
    }
    emit(writer, low ? "(%d + " : "(", low);
    writer->write_modulo(writer, arena_format(&writer->arena, "%d", high - low + 1));
    emit(writer, ")");
}

void emit_index(SampleWriter *writer, int32_t length) {
    if (!takes_risk(writer))
        emit_in_range(writer, 0, length - 1);
    else if (chance(writer, 30))
        emit(writer, "@e");
    else if (chance(writer, 50))
        emit_in_range(writer, length / 4, length + length / 4);
    else
        emit_in_range(writer, -1, length - 2);
}

void emit_divisor(SampleWriter *writer) {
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

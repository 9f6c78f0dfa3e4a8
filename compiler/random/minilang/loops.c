// Loops, in the shapes that an optimiser rotates, unrolls and turns into pointers.
#include <stdlib.h>

#include "compiler/random/minilang/generator.h"

typedef struct {
    RandomSymbol *counter;
    uint64_t trips;
    bool is_in_own_block, was_in_loop;
} Loop;

// A routine may only count with its own variables: another might be counting a loop that calls it.
static bool is_own_free_counter(const MinilangGenerator *generator, const RandomSymbol *symbol,
                                const void *context) {
    (void)context;
    for (uint32_t i = generator->routine_start; i < generator->symbols.count; i++)
        if (generator->symbols.items[i] == symbol)
            return symbol->is_free_counter;
    return false;
}

// False, with another statement written, if the loop would cost too much.
static bool open_loop(MinilangGenerator *generator, Loop *loop, uint64_t trips) {
    if (!can_afford(&generator->writer, trips * LEAST_BODY_COST)) {
        emit(&generator->writer, "@p := @e");
        return false;
    }
    *loop = (Loop){.trips = MAXIMUM(trips, 1), .was_in_loop = generator->is_in_loop};
    loop->counter = pick_symbol(generator, SYMBOL_VARIABLE, is_own_free_counter, NULL);
    if (!loop->counter) {
        loop->counter = new_symbol(generator, SYMBOL_VARIABLE, "i", &integer_type);
        loop->is_in_own_block = true;
        emit(&generator->writer, "{ VAR %s; ", loop->counter->name);
    }
    loop->counter->is_free_counter = false;
    return true;
}

static void enter_body(MinilangGenerator *generator, const Loop *loop, int32_t low, int32_t high) {
    SampleWriter *writer = &generator->writer;
    vector_push(&writer->arena, &writer->bounded, (Bounded){loop->counter->name, low, high});
    writer->budget.repeats *= loop->trips;
    generator->is_in_loop = true;
    spend(writer, 2);
}

static void close_loop(MinilangGenerator *generator, const Loop *loop) {
    SampleWriter *writer = &generator->writer;
    writer->bounded.count--;
    writer->budget.repeats /= loop->trips;
    generator->is_in_loop = loop->was_in_loop;
    loop->counter->is_free_counter = true;
    if (loop->is_in_own_block)
        emit(writer, chance(writer, 25) ? "; ECRIRE %s, \" \" }" : " }", loop->counter->name);
}

// Either end of the range, or some value in it.
static void emit_bound(SampleWriter *writer, int32_t bound, int32_t low, int32_t high) {
    if (low >= -1000 && high <= 1000 && low <= high && chance(writer, 25))
        emit_in_range(writer, low, high);
    else
        emit_value(writer, bound);
}

static void emit_for(MinilangGenerator *generator, int32_t low, int32_t high, int32_t step) {
    SampleWriter *writer = &generator->writer;
    Loop loop;
    if (!open_loop(generator, &loop, ((int64_t)high - low) / abs(step) + 1))
        return;
    const char *counter = loop.counter->name;
    emit(writer, "POUR %s DE ", counter);
    emit_bound(writer, step > 0 ? low : high, low, high);
    emit(writer, " A ");
    emit_bound(writer, step > 0 ? high : low, low, high);
    emit(writer, step == 1 ? " FAIRE " : " PAS %d FAIRE ", step);
    // Taking a risk, the body believes that the loop ends earlier than it does.
    int32_t believed = low < high && takes_risk(writer) ? high - 1 : high;
    enter_body(generator, &loop, low, MAXIMUM(low, believed));
    if (low > -1000 && high < 1000 && chance(writer, 6))
        emit(writer, "{@b SI @c ALORS %s := %s + (%d) }", counter, counter, step);
    else
        emit(writer, "{@b}");
    close_loop(generator, &loop);
}

static int32_t pick_step(SampleWriter *writer) {
    static const int32_t steps[] = {1, 1, 1, 1, 1, 1, 1, 1, -1, -1, -1, 2, 2, 3, 4, -2, -3};
    return DICE_ITEM(&writer->dice, steps);
}

void emit_counted_loop(MinilangGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    int32_t span = between(writer, -1, 12), step = pick_step(writer);
    switch (between(writer, 0, 11)) {
    case 0: emit_for(generator, INT32_MAX - abs(span), INT32_MAX, step); break;
    case 1: emit_for(generator, INT32_MIN, INT32_MIN + abs(span), step); break;
    case 2: emit_for(generator, INT32_MIN + (span + 1), INT32_MAX, step * 500000000); break;
    case 3: emit_for(generator, 0, between(writer, 20, 200), step); break;
    default: {
        int32_t low = between(writer, -2, 3);
        emit_for(generator, low, low + span, step);
    }
    }
}

static bool is_open(const MinilangGenerator *generator, const RandomSymbol *symbol,
                    const void *context) {
    (void)generator, (void)context;
    return is_open_array(symbol->type);
}

static void emit_open_array_loop(MinilangGenerator *generator, RandomSymbol *array) {
    SampleWriter *writer = &generator->writer;
    Loop loop;
    if (!open_loop(generator, &loop, LONGEST_LOOPED_ARRAY))
        return;
    const char *outer_counter = array->counter;
    emit(writer,
         takes_risk(writer) ? "POUR %s DE 0 A taille(%s) FAIRE "
                            : ONE_OF(writer, "POUR %s DE 0 A taille(%s) - 1 FAIRE ",
                                     "POUR %s DE 1 A taille(%s) - 1 FAIRE ",
                                     "POUR %s DE taille(%s) - 1 A 0 PAS -1 FAIRE ",
                                     "POUR %s DE 0 A taille(%s) / 2 - 1 FAIRE "),
         loop.counter->name, array->name);
    array->counter = loop.counter->name;
    enter_body(generator, &loop, 0, LONGEST_LOOPED_ARRAY);
    emit(writer, "{ ");
    emit_part(generator, array, &integer_type);
    emit(writer, " := @e @o ");
    emit_part(generator, array, &integer_type);
    emit(writer, ";@b}");
    array->counter = outer_counter;
    close_loop(generator, &loop);
}

void emit_array_loop(MinilangGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    RandomSymbol *open = pick_symbol(generator, SYMBOL_VARIABLE, is_open, NULL);
    if (open && chance(writer, 70)) {
        emit_open_array_loop(generator, open);
        return;
    }
    const RandomType *type = pick_aggregate_type(generator);
    int32_t length = type && type->length ? MINIMUM(type->length, LONGEST_LOOPED_ARRAY) : 4;
    int32_t margin = length > 2 && chance(writer, 25);
    emit_for(generator, margin, length - 1 - margin, pick_step(writer));
}

// Each takes the counter and the last value that it has in the body; the first is 0.
static const char *const counting_shapes[] = {
    "{ %1$s := 0; TANTQUE %1$s <= %2$s FAIRE {@b %1$s := %1$s + 1 } }",
    "{ %1$s := 0; TANTQUE %1$s <> %2$s FAIRE {@b %1$s := %1$s + 1 } }",
    "{ %1$s := 0; TANTQUE %1$s < %2$s ET @c FAIRE {@b %1$s := %1$s + 1 } }",
    "{ %1$s := 0; TANTQUE %1$s < %2$s FAIRE {@b SI @c ALORS %1$s := %1$s + 2; %1$s := %1$s + 1 } }",
    "{ %1$s := %2$s; TANTQUE %1$s >= 0 FAIRE {@b %1$s := %1$s - 2 } }",
    "{ %1$s := %2$s; TANTQUE %1$s FAIRE { %1$s := %1$s - 1;@b} }",
    "{ %1$s := %2$s; TANTQUE %1$s > 0 FAIRE {@b %1$s := %1$s / 2 } }",
    "{ %1$s := 1; TANTQUE %1$s <= %2$s FAIRE {@b %1$s := %1$s * 2 } }",
    "{ %1$s := 0; TANTQUE %1$s * %1$s <= %2$s FAIRE {@b %1$s := %1$s + 1 } }",
    "{ %1$s := 0; TANTQUE VRAI FAIRE {@b SI %1$s >= %2$s ALORS SORTIR; %1$s := %1$s + 1 } }",
    "{ %1$s := 0; REPETER {@b}; %1$s := %1$s + 1 JUSQUA %1$s > %2$s }",
    "{ %1$s := %2$s; REPETER {@b}; %1$s := %1$s - 1 JUSQUA %1$s < 0 OU @c }",
};

void emit_conditional_loop(MinilangGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    Bounded last = {NULL, 0, between(writer, 0, 10)};
    if (writer->secrets.count && chance(writer, 50))
        last = writer->secrets.items[dice_below(&writer->dice, writer->secrets.count)];
    else
        last.name = arena_format(&writer->arena, "%d", last.high);
    Loop loop;
    if (!open_loop(generator, &loop, last.high + 1))
        return;
    enter_body(generator, &loop, 0, last.high);
    emit(writer, DICE_ITEM(&writer->dice, counting_shapes), loop.counter->name, last.name);
    close_loop(generator, &loop);
}

// A counter that may step over its limit, or wrap around, until a second test ends the loop.
void emit_wrapping_loop(MinilangGenerator *generator) {
    enum { MOST_TRIPS = 20 };
    static const int32_t limits[] = {INT32_MAX, INT32_MAX, INT32_MAX - 1, INT32_MAX - 2, 10};
    SampleWriter *writer = &generator->writer;
    int32_t sign = chance(writer, 65) ? 1 : -1, limit = DICE_ITEM(&writer->dice, limits);
    int32_t start = limit - between(writer, 0, 9), step = between(writer, 1, 4);
    spend(writer, MOST_TRIPS);
    emit(writer, "{\n@>VAR trips, a := ");
    emit_value(writer, sign > 0 ? start : -start - 1);
    emit(writer, ", limit := ");
    emit_value(writer, sign > 0 ? limit : -limit - 1);
    emit(writer, ";\nTANTQUE a %s limit FAIRE {\n@>",
         sign > 0 ? ONE_OF(writer, "<", "<=", "<>") : ONE_OF(writer, ">", ">=", "<>"));
    emit(writer, "trips := trips + 1; SI trips = %d ALORS SORTIR; a := a + (%d)\n@<};\n",
         MOST_TRIPS, sign * step);
    emit(writer, "ECRIRE trips, \" \", a\n@<}");
}

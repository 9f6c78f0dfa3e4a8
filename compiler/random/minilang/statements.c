// Statements other than loops.
#include "compiler/random/minilang/generator.h"

enum { DEEPEST_STATEMENT = 5, PRINTING_COST = 4, PRINTED_WITHOUT_LOOP = 5 };

static void emit_assignment(MinilangGenerator *generator) {
    emit(&generator->writer, "@p := @e");
}

static const char *capture_place(MinilangGenerator *generator) {
    return emit_aside(&generator->writer, "@p", 4);
}

static void emit_update(MinilangGenerator *generator) {
    const char *place = capture_place(generator);
    emit(&generator->writer, "%s := %s @o @e", place, place);
}

// A store and a load of one place, around a store that may be to the same place.
static void emit_possible_alias(MinilangGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    const char *place = capture_place(generator);
    emit(writer,
         ONE_OF(writer, "{ %s := @e; @p := @e; @p := %s }", "{ @p := %s; @p := @e; @p := %s }",
                "{ %s := @e; @p := @e; %s := @e }", "{ %s := @e; @s; ECRIRE %s, \" \" }"),
         place, place);
}

// The shapes that become conditional moves.
static void emit_selection(MinilangGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    const char *first = capture_place(generator), *second = capture_place(generator);
    emit(writer,
         ONE_OF(writer, "{ SI %1$s @r %2$s ALORS %1$s := %2$s }",
                "{ SI %1$s < 0 ALORS %2$s := -%1$s SINON %2$s := %1$s }",
                "{ SI @c ALORS %1$s := %1$s + 1 SINON %2$s := %2$s - 1 }",
                "{ SI @c ALORS %1$s := @e SINON %1$s := %2$s }",
                "{ VAR old := %1$s; %1$s := %2$s; %2$s := old }"),
         first, second);
}

static void emit_copy(MinilangGenerator *generator) {
    const RandomType *type = pick_aggregate_type(generator);
    if (!type || is_open_array(type) || !can_afford(&generator->writer, type->words)) {
        emit_assignment(generator);
        return;
    }
    spend(&generator->writer, type->words);
    emit_part(generator, pick_holder(generator, type, true), type);
    emit(&generator->writer, " := ");
    emit_part(generator, pick_holder(generator, type, false), type);
}

static const char *capture_part(MinilangGenerator *generator, const RandomSymbol *holder,
                                const RandomType *wanted) {
    SampleWriter *writer = &generator->writer;
    Text *output = divert(writer);
    emit_part(generator, holder, wanted);
    return end_diversion(writer, output);
}

// A store and another access to one word of an array or record, around a copy of the whole.
static void emit_around_copy(MinilangGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    const RandomType *type = pick_aggregate_type(generator);
    if (!type || is_open_array(type) || !can_afford(writer, (uint64_t)4 * type->words)) {
        emit_assignment(generator);
        return;
    }
    writer->budget.repeats *= 3;
    spend(writer, type->words);
    const char *whole = capture_part(generator, pick_holder(generator, type, true), type);
    const char *other = capture_part(generator, pick_holder(generator, type, true), type);
    const char *path =
        capture_part(generator, &(RandomSymbol){.name = "", .type = type}, &integer_type);
    writer->budget.repeats /= 3;
    const char *shape = ONE_OF(writer, "{ $1$3 := @e; $2 := $1; $1$3 := @e; ECRIRE $2$3 }",
                               "{ $1$3 := @e; $1 := $2; ECRIRE $1$3 }");
    emit(writer, "%s", substitute(writer, shape, (const char *[]){whole, other, path}));
}

static void emit_print(MinilangGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    spend(writer, PRINTING_COST);
    emit(writer, "%s",
         ONE_OF(writer, "ECRIRE @e, \" \"", "ECRIRE @e, \" \"", "ECRIRE @e, \",\", @e, \"\\n\"",
                "ECRIRE \"é\\t\\\"\\\\\", @e", "ecrire_car(@e)"));
}

static void emit_read(MinilangGenerator *generator) {
    if (generator->writer.budget.repeats == 1 && !generator->routine)
        emit(&generator->writer, "%s", ONE_OF(&generator->writer, "LIRE @p", "LIRE @p, @p"));
    else if (takes_risk(&generator->writer))
        emit(&generator->writer, "LIRE @p");
    else
        emit_assignment(generator);
}

static void emit_procedure_call(MinilangGenerator *generator) {
    RandomSymbol *routine = pick_routine(generator, false);
    if (routine)
        emit_call(generator, routine);
    else
        emit_update(generator);
}

static void emit_jump(MinilangGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    if (generator->is_in_loop && chance(writer, 70))
        emit(writer, "{ SI @c ALORS SORTIR }");
    else if (generator->routine && generator->routine->is_function)
        emit(writer, "{ SI @c ALORS RETOURNER @e }");
    else if (generator->routine || takes_risk(writer))
        emit(writer, "{ SI @c ALORS RETOURNER }");
    else
        emit_update(generator);
}

static void emit_if(MinilangGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    emit(writer, "SI @c ALORS {@b}");
    while (chance(writer, 15))
        emit(writer, " SINON SI @c ALORS {@b}");
    if (chance(writer, 45))
        emit(writer, " SINON {@b}");
}

// What one comparison of two close values does, and does not, tell of another.
static void emit_related_tests(MinilangGenerator *generator) {
    emit(&generator->writer,
         "{\n@>VAR a := @e %% 2, b := @e %% 2;\n"
         "SI a @r b ALORS ECRIRE a @r b, b @r a SINON ECRIRE a @r b, a + 1 @r b\n@<}");
}

// One value against many constants, in no order and perhaps some twice, as in an interpreter.
static void emit_cases(MinilangGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    const char *name = fresh_name(writer, "k");
    int32_t count = between(writer, 4, 14), first = dice_integer(&writer->dice);
    uint32_t stride = chance(writer, 70) ? 1 : dice_integer(&writer->dice);
    emit(writer, "{\n@>VAR %s := %d + (%d) * ", name, first, (int32_t)stride);
    emit_in_range(writer, -1, count);
    emit(writer, ";\n");
    for (int32_t i = 0, turn = between(writer, 0, count); i < count; i++) {
        uint32_t place = chance(writer, 3) ? 0 : (i * 17 + turn) % count;
        emit(writer,
             ONE_OF(writer, "SI %s = %d ALORS ", "SI %s = %d ALORS ", "SI %s - (%d) = 0 ALORS "),
             name, (int32_t)(first + place * stride));
        emit(writer,
             chance(writer, 20)   ? "{ @s }"
             : chance(writer, 50) ? "@p := %d"
                                  : "ECRIRE %d",
             i);
        emit(writer, i + 1 < count || chance(writer, 50) ? "\nSINON " : ";\n");
    }
    emit(writer, "ECRIRE %s\n@<}", name);
}

// A variable that a test shows to be a valid index, or nearly.
static void emit_guarded(MinilangGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    Bounded index = {fresh_name(writer, "k"), 0, between(writer, 1, 9)};
    int32_t tested = index.high + (takes_risk(writer) ? 6 : 0);
    emit(writer, "{\n@>VAR %s := @e %% 16;\n", index.name);
    emit(writer,
         ONE_OF(writer, "SI %1$s >= 0 ET %1$s <= %2$d", "SI NON (%1$s < 0 OU %1$s > %2$d)",
                "SI -1 < %1$s ET %1$s < %2$d + 1"),
         index.name, tested);
    vector_push(&writer->arena, &writer->bounded, index);
    emit(writer, " ALORS {@b}\n@<}");
    writer->bounded.count--;
}

static void emit_block(MinilangGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    uint32_t outer = enter_block(generator);
    emit(writer, "{\n@>");
    int32_t variables = between(writer, 1, 3);
    emit_declarations(generator, variables, chance(writer, 25));
    emit_statements(generator, between(writer, 1, 4));
    emit_state(generator, 50);
    emit(writer, "@<}");
    leave_block(generator, outer);
}

enum { SIMPLE_KINDS = 10 };

static const struct {
    void (*emit)(MinilangGenerator *generator);
    uint32_t weight;
} kinds[STATEMENT_KINDS] = {
    {emit_assignment, 16},
    {emit_update, 16},
    {emit_possible_alias, 3},
    {emit_selection, 5},
    {emit_copy, 4},
    {emit_around_copy, 3},
    {emit_print, 8},
    {emit_read, 1},
    {emit_procedure_call, 14},
    {emit_jump, 3},
    // Those that hold other statements:
    {emit_if, 10},
    {emit_guarded, 2},
    {emit_cases, 2},
    {emit_related_tests, 2},
    {emit_wrapping_loop, 3},
    {emit_classic_recursion, 3},
    {emit_block, 3},
    {emit_counted_loop, 6},
    {emit_array_loop, 12},
    {emit_conditional_loop, 6},
    {emit_classic_loop, 4},
    {emit_kernel_loop, 10},
};

void choose_statement_weights(MinilangGenerator *generator) {
    for (uint32_t i = 0; i < STATEMENT_KINDS; i++)
        generator->statement_weights[i] = dice_emphasis(&generator->writer.dice, kinds[i].weight);
    generator->statement_weights[0] = kinds[0].weight;
}

static void draft_statement(MinilangGenerator *generator) {
    bool may_nest =
        generator->statement_depth < DEEPEST_STATEMENT && generator->statements_left > 0;
    generator->statements_left--;
    generator->statement_depth++;
    kinds[dice_weighted(&generator->writer.dice, generator->statement_weights,
                        may_nest ? STATEMENT_KINDS : SIMPLE_KINDS)]
        .emit(generator);
    generator->statement_depth--;
}

void emit_statement(MinilangGenerator *generator) {
    PhraseDraft draft = start_draft(&generator->writer);
    int32_t statements_left = generator->statements_left;
    draft.left_out = generator->writer.left_out;
    do {
        generator->statements_left = statements_left;
        draft_statement(generator);
    } while (rejects_draft(&generator->writer, &draft));
}

void emit_statements(MinilangGenerator *generator, int32_t count) {
    for (int32_t i = 0; i < count; i++)
        emit(&generator->writer, "@s;\n");
}

static void emit_contents(SampleWriter *writer, const char *place, const RandomType *type) {
    if (is_integer(type)) {
        emit(writer, "ECRIRE %s, \" \";\n", place);
    } else if (type->element && !(ALLOWS(writer, FOR) && ALLOWS(writer, BLOCKS))) {
        for (int32_t index = 0; index < type->length;
             index += type->length / PRINTED_WITHOUT_LOOP + 1)
            emit_contents(writer, arena_format(&writer->arena, "%s[%d]", place, index),
                          type->element);
    } else if (type->element) {
        const char *index = fresh_name(writer, "d");
        emit(writer, "{ VAR %s; POUR %s DE 0 A taille(%s) - 1 PAS %d FAIRE {\n@>", index, index,
             place, type->length / LONGEST_LOOPED_ARRAY + 1);
        emit_contents(writer, arena_format(&writer->arena, "%s[%s]", place, index), type->element);
        emit(writer, "@<} };\n");
    }
    FOR_EACH (field, &type->fields)
        emit_contents(writer, arena_format(&writer->arena, "%s.%s", place, (*field)->name),
                      (*field)->type);
}

void emit_state(MinilangGenerator *generator, uint32_t percent) {
    SampleWriter *writer = &generator->writer;
    for (uint32_t i = generator->block_start; i < generator->symbols.count; i++) {
        const RandomSymbol *symbol = generator->symbols.items[i];
        if (symbol->kind != SYMBOL_VARIABLE || is_open_array(symbol->type))
            continue;
        uint64_t cost = (uint64_t)PRINTING_COST * symbol->type->words;
        if (percent < 100 && (!chance(writer, percent) || !can_afford(writer, cost)))
            continue;
        spend(writer, cost);
        emit_contents(writer, symbol->name, symbol->type);
    }
}

// Expressions. Each one is an operand as it stands, so a template needs no brackets around `@e`.
#include "compiler/random/minilang/generator.h"

static void emit_constant(MinilangGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    const RandomSymbol *constant = pick_symbol(generator, SYMBOL_CONSTANT, NULL, NULL);
    if (constant && chance(writer, 15))
        emit(writer, "%s", constant->name);
    else if (chance(writer, 5))
        emit(writer, "%s", ONE_OF(writer, "VRAI", "FAUX", "'a'", "'\\n'", "007"));
    else
        emit_number(writer, dice_integer(&writer->dice));
}

static void emit_variable(MinilangGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    const RandomSymbol *holder = pick_holder(generator, &integer_type, false);
    if (writer->bounded.count && chance(writer, 15))
        emit(writer, "%s", vector_last(&writer->bounded).name);
    else if (holder)
        emit_part(generator, holder, &integer_type);
    else
        emit_constant(generator);
}

// An operator on a line of its own shows whether an error is reported at the right line.
static void emit_arithmetic(MinilangGenerator *generator) {
    emit(&generator->writer, chance(&generator->writer, 5) ? "(@e\n@o @e)" : "(@e @o @e)");
}

static void emit_division(MinilangGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    Bounded counter = writer->bounded.count ? vector_last(&writer->bounded) : (Bounded){0};
    // An index that goes round a ring once, or just more than once.
    if (counter.high >= 4 && chance(writer, 30))
        emit(writer, "(%s %% %d)", counter.name, counter.high / 2 + between(writer, 0, 1));
    else
        emit(writer, "(@e %s @d)", ONE_OF(writer, "/", "%"));
}

static void emit_with_constant(MinilangGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    emit(writer, "(@e @o ");
    emit_number(writer, dice_integer(&writer->dice));
    emit(writer, ")");
}

static void emit_negation(MinilangGenerator *generator) {
    emit(&generator->writer, "(-@e)");
}

static void emit_function_call(MinilangGenerator *generator) {
    RandomSymbol *function = pick_routine(generator, true);
    if (function)
        emit_call(generator, function);
    else
        emit_variable(generator);
}

static void emit_library_call(MinilangGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    const RandomType *type = pick_aggregate_type(generator);
    if (type && type->element) {
        const RandomType *open = array_of(generator, type->element, 0);
        emit(writer, "taille(");
        emit_part(generator, pick_holder(generator, open, false), open);
        emit(writer, ")");
    } else if (writer->budget.repeats == 1 && chance(writer, 30)) {
        emit(writer, "lire_car()");
    } else {
        emit_variable(generator);
    }
}

// Shapes that an optimiser rewrites, and near misses that it must leave alone.
static void emit_identity(MinilangGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    const RandomSymbol *holder = pick_holder(generator, &integer_type, false);
    const char *name = holder && is_integer(holder->type) ? holder->name : "3";
    const char *shape =
        ONE_OF(writer, "(%s - %s)", "(%s + @e - %s)", "(%s / 2 * 2 + %s %% 2)", "(%s * 8 / 8)",
               "(%s %% 2 = 0)", "(%s %% 2 = 1)", "(%s %% 4 <> 0)", "(%s + 1 > %s)", "(%s - 1 < %s)",
               "(%s * %s >= 0)", "(-%s < 0)", "(%s - @e < 0)", "(%s + 5 @r 7)", "(%s * 0 + @e * 0)",
               "(%s <> 0 ET @e / %s > 1)", "(%s = 0 OU @e %% %s = 0)", "(%s / 3 / 5)",
               "(%s %% 12 %% 4)", "(%s >= 0 ET %s < 10)", "(%s * 3 + %s * 5)", "(%s - %s / 7 * 7)");
    emit(writer, shape, name, name);
}

// A quotient beside its remainder, and a division that a test has shown to be exact or not.
static void emit_related_divisions(MinilangGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    const char *dividend = emit_aside(writer, "@e", 3);
    const char *divisor =
        emit_aside(writer, chance(writer, 50) ? "@d" : ONE_OF(writer, "2", "4", "8"), 3);
    emit(writer,
         ONE_OF(writer, "(%1$s / %2$s @o %1$s %% %2$s)", "(%1$s %% %2$s @o %1$s / %2$s)",
                "(%1$s %% %2$s = 0 ET %1$s / %2$s %% 3)", "(%1$s %% 2 = 0 ET %1$s / %2$s %% 3)",
                "(%1$s %% %2$s <> 0 OU %1$s / 4 %% 2)"),
         dividend, divisor);
}

// Every left operand stays alive until the innermost is known: more values than registers.
static void emit_tall_expression(MinilangGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    int32_t height =
        generator->expression_depth == 1 && ALLOWS(writer, PRESSURE) ? between(writer, 4, 30) : 2;
    uint32_t depth = generator->expression_depth;
    for (int32_t i = 0; i < height; i++) {
        generator->expression_depth = generator->deepest_expression - (i % 4 == 0);
        emit(writer, "(@e @o ");
    }
    generator->expression_depth = generator->deepest_expression;
    emit_function_call(generator);
    generator->expression_depth = depth;
    for (int32_t i = 0; i < height; i++)
        emit(writer, ")");
}

static const struct {
    void (*emit)(MinilangGenerator *generator);
    uint32_t weight;
} kinds[EXPRESSION_KINDS] = {
    {emit_variable, 60}, {emit_constant, 14},       {emit_arithmetic, 50},
    {emit_division, 16}, {emit_with_constant, 20},  {emit_negation, 4},
    {emit_condition, 8}, {emit_function_call, 24},  {emit_library_call, 3},
    {emit_identity, 8},  {emit_tall_expression, 1}, {emit_related_divisions, 5},
};

void choose_expression_weights(MinilangGenerator *generator) {
    for (uint32_t i = 0; i < EXPRESSION_KINDS; i++)
        generator->expression_weights[i] = dice_emphasis(&generator->writer.dice, kinds[i].weight);
    generator->expression_weights[0] = kinds[0].weight;
    generator->deepest_expression = between(&generator->writer, 1, 3);
}

static void draft_expression(MinilangGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    spend(writer, 1);
    if (++generator->expression_depth <= generator->deepest_expression)
        kinds[dice_weighted(&writer->dice, generator->expression_weights, EXPRESSION_KINDS)].emit(
            generator);
    else if (generator->expression_depth < generator->deepest_expression + 3 && chance(writer, 80))
        emit_variable(generator);
    else
        emit_constant(generator);
    generator->expression_depth--;
}

void emit_expression(MinilangGenerator *generator) {
    PhraseDraft draft = start_draft(&generator->writer);
    do
        draft_expression(generator);
    while (rejects_draft(&generator->writer, &draft));
}

// A counter against a value at or near its bounds: range analysis must get these exactly right.
static void emit_bound_test(SampleWriter *writer) {
    Bounded variable = vector_last(&writer->bounded);
    uint32_t bound = chance(writer, 50) ? variable.low : variable.high;
    emit(writer, "(%s @r ", variable.name);
    emit_value(writer, bound + between(writer, -2, 2));
    emit(writer, ")");
}

static void draft_condition(MinilangGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    if (writer->bounded.count && chance(writer, 20)) {
        emit_bound_test(writer);
    } else if (generator->expression_depth < generator->deepest_expression && chance(writer, 30)) {
        generator->expression_depth++;
        emit(writer, "%s", ONE_OF(writer, "(@c ET @c)", "(@c OU @c)", "(NON @c)"));
        generator->expression_depth--;
    } else {
        emit(writer, "%s",
             ONE_OF(writer, "(@e @r @e)", "(@e @r @e)", "(@e @r 0)", "(@e % 2 = 0)", "(NON @e)",
                    "(@e ET @e)"));
    }
}

void emit_condition(MinilangGenerator *generator) {
    PhraseDraft draft = start_draft(&generator->writer);
    do
        draft_condition(generator);
    while (rejects_draft(&generator->writer, &draft));
}

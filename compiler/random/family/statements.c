// Expressions that are there for their effect. None reaches past a `;` or an `else` after it.
// In Tiger, none gives a value.
#include "compiler/random/family/generator.h"

enum { DEEPEST_STATEMENT = 4, LEAST_BODY_COST = 12, LONGEST_WALK = 6, PRINTING_COST = 4 };

static void assign(FamilyGenerator *generator) {
    const Shape *shape = random_family_pick_shape(generator);
    random_family_place(generator, shape);
    emit(&generator->writer, " := ");
    random_family_value(generator, shape);
}

// A store and a load of one place, around a store that may be to the same place.
static void update(FamilyGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    const char *place = emit_aside(writer, "@p", 4);
    emit(writer,
         ONE_OF(writer, "%1$s := %1$s @o @e", "%1$s := %1$s @o @e", "%1$s := %1$s @o @e",
                "(%1$s := @e; @p := @e; @p := %1$s)", "(@p := %1$s; @p := @e; @p := %1$s)",
                "(%1$s := @e; @s; @w(%1$s))", "(if %1$s @r @e then %1$s := @e)"),
         place);
}

static void print(FamilyGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    spend(writer, PRINTING_COST);
    emit(writer, "%s", ONE_OF(writer, "(@w(@e); print(\" \"))", "@w(@e)", "print(@t)"));
}

static void call(FamilyGenerator *generator) {
    RandomEntity *function = random_family_pick_function(generator, NULL);
    if (!function)
        return update(generator);
    bool drops_value = generator->is_tiger && function->shape;
    emit(&generator->writer, "%s", drops_value ? "(" : "");
    random_family_call(generator, function);
    emit(&generator->writer, "%s", drops_value ? "; ())" : "");
}

static bool has_link(const Shape *shape) {
    return shape->link;
}

static void relink(FamilyGenerator *generator) {
    const Shape *shape = random_family_pick_shape_that(generator, has_link);
    if (!shape) {
        assign(generator);
        return;
    }
    random_family_place(generator, shape);
    emit(&generator->writer, ".%s := ", shape->link);
    if (chance(&generator->writer, 15))
        emit(&generator->writer, "nil");
    else
        random_family_value(generator, shape);
}

// In CTigre, the branches may well have different types.
static void choose(FamilyGenerator *generator) {
    if (generator->may_break && chance(&generator->writer, 30))
        return emit(&generator->writer, "(if @c then (@s; break))");
    emit(&generator->writer, "%s",
         ONE_OF(&generator->writer,
                generator->is_tiger ? "(if @c then (@b))" : "(if @c then begin@bend)",
                "(if @c then (@b) else (@b))", "(if @c then @s else if @c then @s else @s)"));
}

static void block(FamilyGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    uint32_t outer_entities = generator->entities.count, outer_lets = generator->open_lets;
    emit(writer, "(\n@>");
    for (int32_t count = between(writer, 1, 3); count > 0; count--)
        random_family_variable(generator, random_family_pick_shape(generator));
    if (chance(writer, 30))
        random_family_function(generator);
    random_family_statements(generator, between(writer, 1, 3));
    random_family_print_state(generator, outer_entities, 50);
    emit(writer, "@s");
    random_family_close_lets(generator, outer_lets);
    emit(writer, "\n@<)");
    generator->entities.count = outer_entities;
}

static bool is_array(const Shape *shape) {
    return shape->element;
}

static void loop_body(FamilyGenerator *generator, Bounded counter, const char *text) {
    SampleWriter *writer = &generator->writer;
    uint64_t trips = (int64_t)counter.high - counter.low + 1;
    vector_push(&writer->arena, &writer->bounded, counter);
    writer->budget.repeats *= trips;
    bool outer_may_break = generator->may_break;
    generator->may_break = generator->is_tiger && ALLOWS(writer, BREAK);
    emit(writer, "%s", text);
    generator->may_break = outer_may_break;
    writer->budget.repeats /= trips;
    writer->bounded.count--;
}

static void count(FamilyGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    const Shape *array = random_family_pick_shape_that(generator, is_array);
    int32_t trips = array && chance(writer, 75) ? array->length : between(writer, 1, 12);
    int32_t low = chance(writer, 92) ? 0 : chance(writer, 50) ? INT32_MIN : INT32_MAX - (trips - 1);
    Bounded counter = {fresh_name(writer, "i"), low, low + (trips - 1)};
    if (!can_afford(writer, (uint64_t)trips * LEAST_BODY_COST)) {
        update(generator);
    } else if (low == 0 && (chance(writer, 25) || !ALLOWS(writer, FOR))) {
        emit(writer, "@(var %1$s := 0 in while %1$s < ", counter.name);
        emit_value(writer, trips + takes_risk(writer));
        loop_body(generator, counter,
                  arena_format(&writer->arena, "%2$s @{@b; %1$s := %1$s + 1 @}@)", counter.name,
                               ONE_OF(writer, "", " & @c")));
    } else {
        bool counts_down = !generator->is_tiger && chance(writer, 25);
        emit(writer, generator->is_tiger ? "for %s := " : "for %s = ", counter.name);
        emit_value(writer, counts_down ? counter.high : low);
        emit(writer, counts_down ? " downto " : " to ");
        emit_value(writer, counts_down ? low : counter.high + (low == 0 && takes_risk(writer)));
        loop_body(generator, counter, " @{@b@}");
    }
}

// Links may form a circle, so the walk also counts its steps.
static void walk(FamilyGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    const Shape *shape = random_family_pick_shape_that(generator, has_link);
    if (!shape || !can_afford(writer, (uint64_t)LONGEST_WALK * LEAST_BODY_COST)) {
        count(generator);
        return;
    }
    Bounded steps = {fresh_name(writer, "i"), 0, LONGEST_WALK - 1};
    const char *cursor = fresh_name(writer, "cursor");
    emit(writer, "@(var %s := 0 %s %s := ", steps.name, generator->is_tiger ? "var" : "and",
         cursor);
    random_family_value(generator, shape);
    emit(writer, " in\nwhile %s <> nil & %s < %d @{", cursor, steps.name, LONGEST_WALK);
    random_family_declare(generator, cursor, shape);
    loop_body(generator, steps, "@b");
    generator->entities.count--;
    emit(writer, "; %1$s := %1$s.%2$s; %3$s := %3$s + 1 @}@)", cursor, shape->link, steps.name);
}

static void draft_statement(FamilyGenerator *generator) {
    enum { SIMPLE_KINDS = 5 }; // the others hold statements
    static void (*const kinds[])(FamilyGenerator *) = {assign, update, print, call, relink,
                                                       choose, block,  count, walk};
    static const uint32_t weights[] = {16, 16, 8, 14, 4, 10, 3, 14, 5};
    bool may_nest = generator->statement_depth < DEEPEST_STATEMENT &&
                    generator->statements_left > 0 && generator->expression_depth <= 1;
    generator->statements_left--;
    generator->statement_depth++;
    kinds[dice_weighted(&generator->writer.dice, weights,
                        may_nest ? COUNT_OF(weights) : SIMPLE_KINDS)](generator);
    generator->statement_depth--;
}

void random_family_statement(FamilyGenerator *generator) {
    PhraseDraft draft = start_draft(&generator->writer);
    int32_t statements_left = generator->statements_left;
    do {
        generator->statements_left = statements_left;
        draft_statement(generator);
    } while (rejects_draft(&generator->writer, &draft));
}

void random_family_statements(FamilyGenerator *generator, int32_t count) {
    for (int32_t i = 0; i < count; i++)
        emit(&generator->writer, "@s;\n");
}

static void print_contents(FamilyGenerator *generator, const char *place, const Shape *shape) {
    SampleWriter *writer = &generator->writer;
    const char *show = ALLOWS(writer, FUNCTIONS) ? "show(%s);\n" : "@w(%s); print(\" \");\n";
    if (shape->element && !ALLOWS(writer, FOR)) {
        print_contents(generator, arena_format(&writer->arena, "%s[0]", place), shape->element);
    } else if (shape->element) {
        const char *index = fresh_name(writer, "d");
        emit(writer, "for %s %s 0 to %d @{\n@>", index, generator->is_tiger ? ":=" : "=",
             shape->length - 1);
        print_contents(generator, arena_format(&writer->arena, "%s[%s]", place, index),
                       shape->element);
        emit(writer, "%s @<@};\n", generator->is_tiger ? "()" : "0");
    } else if (shape == &string_shape) {
        emit(writer, "print(%s);\n", place);
    } else if (!shape->fields.count) {
        emit(writer, show,
             shape == &integer_shape ? place : arena_format(&writer->arena, "ord(%s)", place));
    } else if (shape->link) {
        emit(writer, show, arena_format(&writer->arena, "%s.%s = nil", place, shape->link));
    }
    FOR_EACH (field, &shape->fields)
        print_contents(generator, arena_format(&writer->arena, "%s.%s", place, (*field)->name),
                       (*field)->shape);
}

void random_family_print_state(FamilyGenerator *generator, uint32_t first, uint32_t percent) {
    SampleWriter *writer = &generator->writer;
    for (uint32_t i = first; i < generator->entities.count; i++) {
        const RandomEntity *entity = generator->entities.items[i];
        if (entity->is_function)
            continue;
        uint64_t cost = (uint64_t)PRINTING_COST * entity->shape->words;
        if (percent < 100 && (!chance(writer, percent) || !can_afford(writer, cost)))
            continue;
        spend(writer, cost);
        print_contents(generator, entity->name, entity->shape);
    }
}

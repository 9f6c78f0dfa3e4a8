// Expressions of each type. Each one is an operand as it stands.
#include "compiler/random/family/generator.h"

const Shape integer_shape = {"int", .words = 1}, character_shape = {"char", .words = 1},
            string_shape = {"string", .words = 1};

const Shape *random_family_pick_shape(FamilyGenerator *generator) {
    if (chance(&generator->writer, 45) || generator->shapes.count == 0)
        return &integer_shape;
    return generator->shapes.items[dice_below(&generator->writer.dice, generator->shapes.count)];
}

const Shape *random_family_pick_shape_that(FamilyGenerator *generator,
                                           bool (*test)(const Shape *shape)) {
    const Shape *chosen = NULL;
    uint32_t seen = 0;
    FOR_EACH (shape, &generator->shapes)
        if (test(*shape) && dice_below(&generator->writer.dice, ++seen) == 0)
            chosen = *shape;
    return chosen;
}

static bool holds(const Shape *shape, const Shape *wanted) {
    if (shape == wanted || (shape->element && holds(shape->element, wanted)))
        return true;
    FOR_EACH (field, &shape->fields)
        if (holds((*field)->shape, wanted))
            return true;
    return false;
}

static bool suits(const FamilyGenerator *generator, const RandomEntity *entity,
                  const Shape *wanted) {
    if (entity->is_function)
        return (!wanted || entity->shape == wanted) && can_afford(&generator->writer, entity->cost);
    // Deep in an expression, a whole variable ends the nesting of indexes.
    return generator->expression_depth > generator->deepest_expression + 1
               ? entity->shape == wanted
               : holds(entity->shape, wanted);
}

// A function's own entities are likelier than those around it, as in real programs.
static RandomEntity *pick_entity(FamilyGenerator *generator, bool is_function,
                                 const Shape *wanted) {
    RandomEntity *chosen = NULL;
    uint32_t total = 0;
    for (uint32_t i = 0; i < generator->entities.count; i++) {
        RandomEntity *entity = generator->entities.items[i];
        if (entity->is_function != is_function || !suits(generator, entity, wanted))
            continue;
        uint32_t weight =
            i >= generator->function_start || (is_function && !entity->is_called) ? 6 : 1;
        total += weight;
        if (dice_below(&generator->writer.dice, total) < weight)
            chosen = entity;
    }
    return chosen;
}

RandomEntity *random_family_pick_function(FamilyGenerator *generator, const Shape *shape) {
    return pick_entity(generator, true, shape);
}

void random_family_call(FamilyGenerator *generator, RandomEntity *function) {
    SampleWriter *writer = &generator->writer;
    function->is_called = true;
    spend(writer, function->cost);
    emit(writer, "%s(", function->name);
    if (function->has_depth)
        emit_in_range(writer, 0, DEEPEST_RECURSION);
    FOR_EACH (parameter, &function->parameters) {
        emit(writer, parameter > function->parameters.items || function->has_depth ? ", " : "");
        random_family_value(generator, (*parameter)->shape);
    }
    emit(writer, ")");
}

// There is always one: each type's definition is followed by a variable of that type.
void random_family_place(FamilyGenerator *generator, const Shape *shape) {
    SampleWriter *writer = &generator->writer;
    const RandomEntity *part = pick_entity(generator, false, shape);
    emit(writer, "%s", part->name);
    for (const Shape *outer = part->shape; outer != shape;) {
        spend(writer, 1);
        if (outer->element) {
            emit(writer, "[");
            emit_index(writer, outer->length);
            emit(writer, "]");
            outer = outer->element;
            continue;
        }
        if (outer->link && takes_risk(writer))
            emit(writer, ".%s", outer->link);
        part = outer->fields.items[dice_below(&writer->dice, outer->fields.count)];
        if (holds(part->shape, shape)) {
            emit(writer, ".%s", part->name);
            outer = part->shape;
        }
    }
}

static void new_array(FamilyGenerator *generator, const Shape *shape) {
    SampleWriter *writer = &generator->writer;
    emit(writer, "(%s [", shape->name);
    int32_t least = takes_risk(writer) ? 0 : shape->length;
    emit_in_range(writer, least, shape->length + between(writer, 0, 1));
    emit(writer, "] of ");
    writer->budget.repeats *= shape->length + 1;
    if (shape->element == &integer_shape && chance(writer, 60) && ALLOWS(writer, FUNCTIONS) &&
        ALLOWS(writer, DIVISION))
        emit(writer, "noise()");
    else if (chance(writer, 60) && can_afford(writer, shape->element->words))
        random_family_new_value(generator, shape->element);
    else
        random_family_value(generator, shape->element);
    writer->budget.repeats /= shape->length + 1;
    emit(writer, ")");
}

static void give_link(FamilyGenerator *generator, const Shape *shape, bool is_first) {
    emit(&generator->writer, "%s = ", shape->link);
    if (is_first || chance(&generator->writer, 25))
        emit(&generator->writer, "nil");
    else
        random_family_place(generator, shape);
}

// CTigre takes the fields in any order. In Tiger the link comes first, as in the definition.
static void new_record(FamilyGenerator *generator, const Shape *shape, bool is_first) {
    SampleWriter *writer = &generator->writer;
    emit(writer, "%s { ", shape->name);
    uint32_t count = shape->fields.count,
             start = generator->is_tiger ? 0 : dice_below(&writer->dice, count);
    if (shape->link && generator->is_tiger) {
        give_link(generator, shape, is_first);
        emit(writer, ", ");
    }
    for (uint32_t i = 0; i < count; i++) {
        const RandomEntity *field = shape->fields.items[(start + i) % count];
        emit(writer, "%s%s = ", i ? ", " : "", field->name);
        random_family_value(generator, field->shape);
    }
    if (shape->link && !generator->is_tiger) {
        emit(writer, ", ");
        give_link(generator, shape, is_first);
    }
    emit(writer, " }");
}

void random_family_new_value(FamilyGenerator *generator, const Shape *shape) {
    SampleWriter *writer = &generator->writer;
    spend(writer, 2);
    if (shape == &integer_shape)
        emit_number(writer, dice_integer(&writer->dice));
    else if (shape == &character_shape)
        emit(writer, "%s", ONE_OF(writer, "'a'", "'z'", "'\\n'", "'\\000'", "'\\200'", "'\\255'"));
    else if (shape == &string_shape)
        emit(writer, "%s",
             ONE_OF(writer, "\"\"", "\"a\"", "\"ab\"", "\"abcd\"", "\"abcde\"", "\"abcdefghi\"",
                    "\"é\"", "\"a\\000b\"", "\"\\\"\\\\\\t\""));
    else if (shape->element)
        new_array(generator, shape);
    else
        new_record(generator, shape, !pick_entity(generator, false, shape));
}

static void integer_operation(FamilyGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    if (chance(writer, 15)) {
        emit(writer, "(@e / @d)");
    } else if (writer->bounded.count && chance(writer, 15)) {
        emit(writer, "(%s @o @e)", vector_last(&writer->bounded).name);
    } else if (chance(writer, 65)) {
        emit(writer, "%s", ONE_OF(writer, "(@e @o @e)", "(@e @o @e)", "(@e @o @e)", "(@e\n@o @e)"));
    } else if (generator->is_tiger) {
        emit(writer, "%s",
             ONE_OF(writer, "@c", "(-@e)", "ord(@t)", "size(@t)", "not(@e)", "(@e | @e)",
                    "(@e & @e | @e)"));
    } else {
        emit(writer, "%s",
             ONE_OF(writer, "@c", "@c", "(-@e)", "ord(@h)", "size(@t)", "true", "(if @c then @e)"));
    }
}

static void tiger_string_operation(SampleWriter *writer) {
    spend(writer, 10);
    if (chance(writer, 25)) {
        emit(writer, "chr(");
        emit_index(writer, UINT8_MAX + 1);
        emit(writer, ")");
    } else if (takes_risk(writer)) {
        emit(writer, "substring(@t, modulo(@e, 4) - 1, modulo(@e, 4))");
    } else {
        emit(writer, "%s",
             ONE_OF(writer, "short(concat(@t, @t))", "short(concat(@t, @t))", "part(@t, @e, @e)",
                    "part(@t, @e, @e)", "getchar()", "\"a\\^B\\ \\c\""));
    }
}

static void operation(FamilyGenerator *generator, const Shape *shape) {
    SampleWriter *writer = &generator->writer;
    if (shape == &integer_shape) {
        integer_operation(generator);
    } else if (shape == &character_shape && chance(writer, 90)) {
        emit(writer, "chr(");
        emit_index(writer, UINT8_MAX + 1);
        emit(writer, ")");
    } else if (shape == &character_shape) {
        emit(writer, "getchar()");
    } else if (shape == &string_shape && generator->is_tiger) {
        tiger_string_operation(writer);
    } else if (shape == &string_shape) {
        spend(writer, 10);
        emit(writer, "%s",
             ONE_OF(writer, "short(concat(@t, @t))", "short(concat(@t, @t))", "mkstring(@h)",
                    "mkstring(@h)", "getstring(modulo(@e, 8) - 1)"));
    } else if (shape->link && chance(writer, 50)) {
        emit(writer, "@(var it := ");
        random_family_value(generator, shape);
        emit(writer,
             takes_risk(writer) ? " in it.%1$s@)" : " in if it.%1$s = nil then it else it.%1$s@)",
             shape->link);
    } else if (can_afford(writer, shape->words)) {
        random_family_new_value(generator, shape);
    } else {
        random_family_place(generator, shape);
    }
}

static void write_exit(FamilyGenerator *generator, const Shape *shape) {
    SampleWriter *writer = &generator->writer;
    if (!generator->is_tiger)
        return emit(writer, "%s", ONE_OF(writer, "exit()", "exit(modulo(@e, 300))"));
    emit(writer, "(exit(modulo(@e, 300)); ");
    random_family_value(generator, shape);
    emit(writer, ")");
}

// What exists at every type: an `if`, an assignment, a sequence, a declaration.
static void compound(FamilyGenerator *generator, const Shape *shape) {
    SampleWriter *writer = &generator->writer;
    uint32_t outer_entities = generator->entities.count, outer_lets = generator->open_lets;
    emit(writer, "(");
    switch (between(writer, 0, 5)) {
    case 0: emit(writer, "@s; "); break;
    case 1: random_family_variable(generator, random_family_pick_shape(generator)); break;
    case 2:
        if (generator->is_tiger) { // where an assignment gives no value
            emit(writer, generator->may_break ? "if @c then break; " : "@s; ");
            break;
        }
        random_family_place(generator, shape);
        emit(writer, " := ");
        break;
    default:
        emit(writer, "if @c then ");
        if (takes_risk(writer) && chance(writer, 20))
            write_exit(generator, shape);
        else
            random_family_value(generator, shape);
        emit(writer, " else ");
    }
    random_family_value(generator, shape);
    random_family_close_lets(generator, outer_lets);
    emit(writer, ")");
    generator->entities.count = outer_entities;
}

static void draft_value(FamilyGenerator *generator, const Shape *shape) {
    SampleWriter *writer = &generator->writer;
    spend(writer, 1);
    bool is_leaf =
        ++generator->expression_depth > generator->deepest_expression || chance(writer, 25);
    RandomEntity *function =
        !is_leaf && chance(writer, 25) ? random_family_pick_function(generator, shape) : NULL;
    if (function)
        random_family_call(generator, function);
    else if (!is_leaf && chance(writer, 15))
        compound(generator, shape);
    else if (!is_leaf)
        operation(generator, shape);
    else if (!shape->element && !shape->fields.count && chance(writer, 25))
        random_family_new_value(generator, shape);
    else
        random_family_place(generator, shape);
    generator->expression_depth--;
}

void random_family_value(FamilyGenerator *generator, const Shape *shape) {
    PhraseDraft draft = start_draft(&generator->writer);
    do
        draft_value(generator, shape);
    while (rejects_draft(&generator->writer, &draft));
}

void random_family_condition(FamilyGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    if (generator->expression_depth < generator->deepest_expression && chance(writer, 25) &&
        ALLOWS(writer, LOGIC)) {
        generator->expression_depth++;
        emit(writer, "%s", ONE_OF(writer, "(@c & @c)", "(@c | @c)", "(@e & @e)", "(@c = 0)"));
        generator->expression_depth--;
        return;
    }
    const Shape *shape = random_family_pick_shape(generator);
    bool is_object = shape->element || shape->fields.count;
    emit(writer, "(");
    if (shape->link && chance(writer, 60)) {
        random_family_place(generator, shape);
        emit(writer, ".%s %s nil)", shape->link, ONE_OF(writer, "=", "<>"));
        return;
    }
    random_family_value(generator, shape);
    emit(writer, " %s ", is_object ? ONE_OF(writer, "=", "<>") : "@r");
    random_family_value(generator, shape);
    emit(writer, ")");
}

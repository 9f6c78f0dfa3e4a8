// Expressions of each type. Each one is an operand as it stands.
#include "tests/tools/campaign/ctigre/generator.h"

const Shape integer_shape = {"int", .words = 1}, character_shape = {"char", .words = 1},
            string_shape = {"string", .words = 1};

const Shape *tiger_pick_shape(Tiger *tiger) {
    if (chance(&tiger->writer, 45))
        return &integer_shape;
    return tiger->shapes.items[dice_below(&tiger->writer.dice, tiger->shapes.count)];
}

const Shape *tiger_pick_shape_that(Tiger *tiger, bool (*test)(const Shape *shape)) {
    const Shape *chosen = NULL;
    uint32_t seen = 0;
    FOR_EACH (shape, &tiger->shapes)
        if (test(*shape) && dice_below(&tiger->writer.dice, ++seen) == 0)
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

static bool suits(const Tiger *tiger, const Entity *entity, const Shape *wanted) {
    if (entity->is_function)
        return (!wanted || entity->shape == wanted) && can_afford(&tiger->writer, entity->cost);
    // Deep in an expression, a whole variable ends the nesting of indexes.
    return tiger->expression_depth > tiger->deepest_expression + 1 ? entity->shape == wanted
                                                                   : holds(entity->shape, wanted);
}

// A function's own entities are likelier than those around it, as in real programs.
static Entity *pick_entity(Tiger *tiger, bool is_function, const Shape *wanted) {
    Entity *chosen = NULL;
    uint32_t total = 0;
    for (uint32_t i = 0; i < tiger->entities.count; i++) {
        Entity *entity = tiger->entities.items[i];
        if (entity->is_function != is_function || !suits(tiger, entity, wanted))
            continue;
        uint32_t weight = i >= tiger->function_start || (is_function && !entity->is_called) ? 6 : 1;
        total += weight;
        if (dice_below(&tiger->writer.dice, total) < weight)
            chosen = entity;
    }
    return chosen;
}

Entity *tiger_pick_function(Tiger *tiger, const Shape *shape) {
    return pick_entity(tiger, true, shape);
}

void tiger_call(Tiger *tiger, Entity *function) {
    Writer *writer = &tiger->writer;
    function->is_called = true;
    spend(writer, function->cost);
    emit(writer, "%s(", function->name);
    if (function->has_depth)
        emit_in_range(writer, 0, DEEPEST_RECURSION);
    FOR_EACH (parameter, &function->parameters) {
        emit(writer, parameter > function->parameters.items || function->has_depth ? ", " : "");
        tiger_value(tiger, (*parameter)->shape);
    }
    emit(writer, ")");
}

// There is always one: each type's definition is followed by a variable of that type.
void tiger_place(Tiger *tiger, const Shape *shape) {
    Writer *writer = &tiger->writer;
    const Entity *part = pick_entity(tiger, false, shape);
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

static void new_array(Tiger *tiger, const Shape *shape) {
    Writer *writer = &tiger->writer;
    emit(writer, "(%s [", shape->name);
    int32_t least = takes_risk(writer) ? 0 : shape->length;
    emit_in_range(writer, least, shape->length + between(writer, 0, 1));
    emit(writer, "] of ");
    writer->budget.repeats *= shape->length + 1;
    if (shape->element == &integer_shape && chance(writer, 60))
        emit(writer, "noise()");
    else if (chance(writer, 60) && can_afford(writer, shape->element->words))
        tiger_new_value(tiger, shape->element);
    else
        tiger_value(tiger, shape->element);
    writer->budget.repeats /= shape->length + 1;
    emit(writer, ")");
}

// The fields are given in any order.
static void new_record(Tiger *tiger, const Shape *shape, bool is_first) {
    Writer *writer = &tiger->writer;
    emit(writer, "%s { ", shape->name);
    uint32_t count = shape->fields.count, start = dice_below(&writer->dice, count);
    for (uint32_t i = 0; i < count; i++) {
        const Entity *field = shape->fields.items[(start + i) % count];
        emit(writer, "%s%s = ", i ? ", " : "", field->name);
        tiger_value(tiger, field->shape);
    }
    if (shape->link)
        emit(writer, ", %s = ", shape->link);
    if (shape->link && (is_first || chance(writer, 25)))
        emit(writer, "nil");
    else if (shape->link)
        tiger_place(tiger, shape);
    emit(writer, " }");
}

void tiger_new_value(Tiger *tiger, const Shape *shape) {
    Writer *writer = &tiger->writer;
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
        new_array(tiger, shape);
    else
        new_record(tiger, shape, !pick_entity(tiger, false, shape));
}

static void integer_operation(Tiger *tiger) {
    Writer *writer = &tiger->writer;
    if (chance(writer, 15)) {
        emit(writer, "(@e / @d)");
    } else if (writer->bounded.count && chance(writer, 15)) {
        emit(writer, "(%s @o @e)", vector_last(&writer->bounded).name);
    } else if (chance(writer, 65)) {
        emit(writer, "%s", ONE_OF(writer, "(@e @o @e)", "(@e @o @e)", "(@e @o @e)", "(@e\n@o @e)"));
    } else {
        emit(writer, "%s",
             ONE_OF(writer, "@c", "@c", "(-@e)", "ord(@h)", "size(@t)", "true", "(if @c then @e)"));
    }
}

static void operation(Tiger *tiger, const Shape *shape) {
    Writer *writer = &tiger->writer;
    if (shape == &integer_shape) {
        integer_operation(tiger);
    } else if (shape == &character_shape && chance(writer, 90)) {
        emit(writer, "chr(");
        emit_index(writer, UINT8_MAX + 1);
        emit(writer, ")");
    } else if (shape == &character_shape) {
        emit(writer, "getchar()");
    } else if (shape == &string_shape) {
        spend(writer, 10);
        emit(writer, "%s",
             ONE_OF(writer, "short(concat(@t, @t))", "short(concat(@t, @t))", "mkstring(@h)",
                    "mkstring(@h)", "getstring(modulo(@e, 8) - 1)"));
    } else if (shape->link && chance(writer, 50)) {
        emit(writer, "(var it := ");
        tiger_value(tiger, shape);
        emit(writer,
             takes_risk(writer) ? " in it.%1$s)" : " in if it.%1$s = nil then it else it.%1$s)",
             shape->link);
    } else if (can_afford(writer, shape->words)) {
        tiger_new_value(tiger, shape);
    } else {
        tiger_place(tiger, shape);
    }
}

// What exists at every type: an `if`, an assignment, a sequence, a declaration.
static void compound(Tiger *tiger, const Shape *shape) {
    Writer *writer = &tiger->writer;
    uint32_t outer_entities = tiger->entities.count;
    emit(writer, "(");
    switch (between(writer, 0, 5)) {
    case 0: emit(writer, "@s; "); break;
    case 1: tiger_variable(tiger, tiger_pick_shape(tiger)); break;
    case 2:
        tiger_place(tiger, shape);
        emit(writer, " := ");
        break;
    default:
        emit(writer, "if @c then ");
        if (takes_risk(writer) && chance(writer, 20))
            emit(writer, "%s", ONE_OF(writer, "exit()", "exit(modulo(@e, 300))"));
        else
            tiger_value(tiger, shape);
        emit(writer, " else ");
    }
    tiger_value(tiger, shape);
    emit(writer, ")");
    tiger->entities.count = outer_entities;
}

void tiger_value(Tiger *tiger, const Shape *shape) {
    Writer *writer = &tiger->writer;
    spend(writer, 1);
    bool is_leaf = ++tiger->expression_depth > tiger->deepest_expression || chance(writer, 25);
    Entity *function = !is_leaf && chance(writer, 25) ? tiger_pick_function(tiger, shape) : NULL;
    if (function)
        tiger_call(tiger, function);
    else if (!is_leaf && chance(writer, 15))
        compound(tiger, shape);
    else if (!is_leaf)
        operation(tiger, shape);
    else if (!shape->element && !shape->fields.count && chance(writer, 25))
        tiger_new_value(tiger, shape);
    else
        tiger_place(tiger, shape);
    tiger->expression_depth--;
}

void tiger_condition(Tiger *tiger) {
    Writer *writer = &tiger->writer;
    if (tiger->expression_depth < tiger->deepest_expression && chance(writer, 25)) {
        tiger->expression_depth++;
        emit(writer, "%s", ONE_OF(writer, "(@c & @c)", "(@c | @c)", "(@e & @e)", "(@c = 0)"));
        tiger->expression_depth--;
        return;
    }
    const Shape *shape = tiger_pick_shape(tiger);
    bool is_object = shape->element || shape->fields.count;
    emit(writer, "(");
    if (shape->link && chance(writer, 60)) {
        tiger_place(tiger, shape);
        emit(writer, ".%s %s nil)", shape->link, ONE_OF(writer, "=", "<>"));
        return;
    }
    tiger_value(tiger, shape);
    emit(writer, " %s ", is_object ? ONE_OF(writer, "=", "<>") : "@r");
    tiger_value(tiger, shape);
    emit(writer, ")");
}

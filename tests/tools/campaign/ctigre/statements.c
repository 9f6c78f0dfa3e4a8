// Expressions that are there for their effect. None reaches past a `;` or an `else` after it.
#include "tests/tools/campaign/ctigre/generator.h"

enum { DEEPEST_STATEMENT = 4, LEAST_BODY_COST = 12, LONGEST_WALK = 6, PRINTING_COST = 4 };

static void assign(Tiger *tiger) {
    const Shape *shape = tiger_pick_shape(tiger);
    tiger_place(tiger, shape);
    emit(&tiger->writer, " := ");
    tiger_value(tiger, shape);
}

// A store and a load of one place, around a store that may be to the same place.
static void update(Tiger *tiger) {
    Writer *writer = &tiger->writer;
    const char *place = capture(writer, "@p", 4);
    emit(writer,
         ONE_OF(writer, "%1$s := %1$s @o @e", "%1$s := %1$s @o @e", "%1$s := %1$s @o @e",
                "(%1$s := @e; @p := @e; @p := %1$s)", "(@p := %1$s; @p := @e; @p := %1$s)",
                "(%1$s := @e; @s; printint(%1$s))", "(if %1$s @r @e then %1$s := @e)"),
         place);
}

static void print(Tiger *tiger) {
    Writer *writer = &tiger->writer;
    spend(writer, PRINTING_COST);
    emit(writer, "%s", ONE_OF(writer, "(printint(@e); print(\" \"))", "printint(@e)", "print(@t)"));
}

static void call(Tiger *tiger) {
    Entity *function = tiger_pick_function(tiger, NULL);
    if (function)
        tiger_call(tiger, function);
    else
        update(tiger);
}

static bool has_link(const Shape *shape) {
    return shape->link;
}

static void relink(Tiger *tiger) {
    const Shape *shape = tiger_pick_shape_that(tiger, has_link);
    if (!shape) {
        assign(tiger);
        return;
    }
    tiger_place(tiger, shape);
    emit(&tiger->writer, ".%s := ", shape->link);
    if (chance(&tiger->writer, 15))
        emit(&tiger->writer, "nil");
    else
        tiger_value(tiger, shape);
}

// The branches may well have different types.
static void choose(Tiger *tiger) {
    emit(&tiger->writer, "%s",
         ONE_OF(&tiger->writer, "(if @c then begin@bend)", "(if @c then (@b) else (@b))",
                "(if @c then @s else if @c then @s else @s)"));
}

static void block(Tiger *tiger) {
    Writer *writer = &tiger->writer;
    uint32_t outer_entities = tiger->entities.count;
    emit(writer, "(\n@>");
    for (int32_t count = between(writer, 1, 3); count > 0; count--)
        tiger_variable(tiger, tiger_pick_shape(tiger));
    if (chance(writer, 30))
        tiger_function(tiger);
    tiger_statements(tiger, between(writer, 1, 3));
    tiger_print_state(tiger, outer_entities, 50);
    emit(writer, "@s\n@<)");
    tiger->entities.count = outer_entities;
}

static bool is_array(const Shape *shape) {
    return shape->element;
}

static void loop_body(Tiger *tiger, Bounded counter, const char *text) {
    Writer *writer = &tiger->writer;
    uint64_t trips = (int64_t)counter.high - counter.low + 1;
    vector_push(&writer->arena, &writer->bounded, counter);
    writer->budget.repeats *= trips;
    emit(writer, "%s", text);
    writer->budget.repeats /= trips;
    writer->bounded.count--;
}

static void count(Tiger *tiger) {
    Writer *writer = &tiger->writer;
    const Shape *array = tiger_pick_shape_that(tiger, is_array);
    int32_t trips = array && chance(writer, 75) ? array->length : between(writer, 1, 12);
    int32_t low = chance(writer, 92) ? 0 : chance(writer, 50) ? INT32_MIN : INT32_MAX - (trips - 1);
    Bounded counter = {fresh_name(writer, "i"), low, low + (trips - 1)};
    if (!can_afford(writer, (uint64_t)trips * LEAST_BODY_COST)) {
        update(tiger);
    } else if (low == 0 && chance(writer, 25)) {
        emit(writer, "(var %1$s := 0 in while %1$s < ", counter.name);
        emit_value(writer, trips + takes_risk(writer));
        loop_body(tiger, counter,
                  arena_format(&writer->arena, "%2$s do@b; %1$s := %1$s + 1 done)", counter.name,
                               ONE_OF(writer, "", " & @c")));
    } else {
        bool counts_down = chance(writer, 25);
        emit(writer, "for %s = ", counter.name);
        emit_value(writer, counts_down ? counter.high : low);
        emit(writer, counts_down ? " downto " : " to ");
        emit_value(writer, counts_down ? low : counter.high + (low == 0 && takes_risk(writer)));
        loop_body(tiger, counter, " do@bdone");
    }
}

// Links may form a circle, so the walk also counts its steps.
static void walk(Tiger *tiger) {
    Writer *writer = &tiger->writer;
    const Shape *shape = tiger_pick_shape_that(tiger, has_link);
    if (!shape || !can_afford(writer, (uint64_t)LONGEST_WALK * LEAST_BODY_COST)) {
        count(tiger);
        return;
    }
    Bounded steps = {fresh_name(writer, "i"), 0, LONGEST_WALK - 1};
    const char *cursor = fresh_name(writer, "cursor");
    emit(writer, "(var %s := 0 and %s := ", steps.name, cursor);
    tiger_value(tiger, shape);
    emit(writer, " in\nwhile %s <> nil & %s < %d do", cursor, steps.name, LONGEST_WALK);
    tiger_declare(tiger, cursor, shape);
    loop_body(tiger, steps, "@b");
    tiger->entities.count--;
    emit(writer, "; %1$s := %1$s.%2$s; %3$s := %3$s + 1 done)", cursor, shape->link, steps.name);
}

void tiger_statement(Tiger *tiger) {
    enum { SIMPLE_KINDS = 5 }; // the others hold statements
    static void (*const kinds[])(Tiger *) = {assign, update, print, call, relink,
                                             choose, block,  count, walk};
    static const uint32_t weights[] = {16, 16, 8, 14, 4, 10, 3, 14, 5};
    bool may_nest = tiger->statement_depth < DEEPEST_STATEMENT && tiger->statements_left > 0 &&
                    tiger->expression_depth <= 1;
    tiger->statements_left--;
    tiger->statement_depth++;
    kinds[dice_weighted(&tiger->writer.dice, weights, may_nest ? COUNT_OF(weights) : SIMPLE_KINDS)](
        tiger);
    tiger->statement_depth--;
}

void tiger_statements(Tiger *tiger, int32_t count) {
    for (int32_t i = 0; i < count; i++)
        emit(&tiger->writer, "@s;\n");
}

static void print_contents(Writer *writer, const char *place, const Shape *shape) {
    if (shape->element) {
        const char *index = fresh_name(writer, "d");
        emit(writer, "for %s = 0 to %d do\n@>", index, shape->length - 1);
        print_contents(writer, arena_format(&writer->arena, "%s[%s]", place, index),
                       shape->element);
        emit(writer, "0 @<done;\n");
    } else if (shape == &string_shape) {
        emit(writer, "print(%s);\n", place);
    } else if (!shape->fields.count) {
        emit(writer, shape == &integer_shape ? "show(%s);\n" : "show(ord(%s));\n", place);
    } else if (shape->link) {
        emit(writer, "show(%s.%s = nil);\n", place, shape->link);
    }
    FOR_EACH (field, &shape->fields)
        print_contents(writer, arena_format(&writer->arena, "%s.%s", place, (*field)->name),
                       (*field)->shape);
}

void tiger_print_state(Tiger *tiger, uint32_t first, uint32_t percent) {
    Writer *writer = &tiger->writer;
    for (uint32_t i = first; i < tiger->entities.count; i++) {
        const Entity *entity = tiger->entities.items[i];
        if (entity->is_function)
            continue;
        uint64_t cost = (uint64_t)PRINTING_COST * entity->shape->words;
        if (percent < 100 && (!chance(writer, percent) || !can_afford(writer, cost)))
            continue;
        spend(writer, cost);
        print_contents(writer, entity->name, entity->shape);
    }
}

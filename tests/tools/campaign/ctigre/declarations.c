// Variables, types and functions. Many types are left out, for the front end to infer.
#include "tests/tools/campaign/ctigre/generator.h"

enum { LARGEST_SHAPE = 150, DEEPEST_FUNCTION = 5 };

static Entity *named_entity(Tiger *tiger, const char *name, const Shape *shape) {
    Entity *entity = NEW(&tiger->writer.arena, Entity);
    *entity = (Entity){.name = name, .shape = shape};
    return entity;
}

static Entity *new_entity(Tiger *tiger, const char *prefix, const Shape *shape) {
    return named_entity(tiger, fresh_name(&tiger->writer, prefix), shape);
}

void tiger_declare(Tiger *tiger, const char *name, const Shape *shape) {
    Entity *entity = named_entity(tiger, name, shape);
    vector_push(&tiger->writer.arena, &tiger->entities, entity);
}

static void annotate(Tiger *tiger, const Shape *shape) {
    if (shape && chance(&tiger->writer, tiger->annotations))
        emit(&tiger->writer, " : %s", shape->name);
}

void tiger_variable(Tiger *tiger, const Shape *shape) {
    const char *name = fresh_name(&tiger->writer, "v");
    emit(&tiger->writer, "var %s", name);
    annotate(tiger, shape);
    emit(&tiger->writer, " := ");
    tiger_value(tiger, shape);
    emit(&tiger->writer, " in\n");
    tiger_declare(tiger, name, shape);
}

static const Shape *pick_part(Tiger *tiger, uint32_t copies) {
    const Shape *shape = tiger_pick_shape(tiger);
    return shape->words * copies <= LARGEST_SHAPE ? shape : &integer_shape;
}

static void define_record(Tiger *tiger, Shape *record) {
    Writer *writer = &tiger->writer;
    record->link = chance(writer, 60) ? fresh_name(writer, "next") : NULL;
    emit(writer, record->link ? "{ %s : %s, " : "{ ", record->link, record->name);
    for (int32_t count = between(writer, 1, 4); count > 0; count--) {
        Entity *field = new_entity(tiger, "x", pick_part(tiger, 4));
        vector_push(&writer->arena, &record->fields, field);
        record->words += field->shape->words;
        emit(writer, "%s : %s%s", field->name, field->shape->name, count > 1 ? ", " : " }");
    }
}

void tiger_type(Tiger *tiger) {
    Writer *writer = &tiger->writer;
    Shape *shape = NEW(&writer->arena, Shape);
    shape->name = fresh_name(writer, "t");
    emit(writer, chance(writer, 15) ? "type %1$s = real_%1$s and real_%1$s = " : "type %1$s = ",
         shape->name);
    if (chance(writer, 50)) {
        shape->length = between(writer, 1, 12);
        shape->element = pick_part(tiger, shape->length);
        shape->words = shape->length * shape->element->words;
        emit(writer, "array of %s", shape->element->name);
    } else {
        define_record(tiger, shape);
    }
    emit(writer, " in\n");
    for (int32_t count = between(writer, 1, 2); count > 0; count--) {
        const char *name = fresh_name(writer, "v");
        emit(writer, "var %s := ", name);
        tiger_new_value(tiger, shape);
        emit(writer, " in\n");
        tiger_declare(tiger, name, shape);
    }
    vector_push(&writer->arena, &tiger->shapes, shape);
}

static Entity *new_function(Tiger *tiger, const Shape *result, bool has_depth) {
    Writer *writer = &tiger->writer;
    Entity *function = new_entity(tiger, "f", result);
    function->is_function = true;
    function->has_depth = has_depth;
    for (int32_t count = between(writer, 0, chance(writer, 10) ? 10 : 3); count > 0; count--)
        vector_push(&writer->arena, &function->parameters,
                    new_entity(tiger, "p", tiger_pick_shape(tiger)));
    return function;
}

static void write_heading(Tiger *tiger, const Entity *function, const char *depth) {
    Writer *writer = &tiger->writer;
    emit(writer, "%s(%s", function->name, depth ? depth : "");
    FOR_EACH (parameter, &function->parameters) {
        emit(writer, "%s%s", depth || parameter > function->parameters.items ? ", " : "",
             (*parameter)->name);
        annotate(tiger, (*parameter)->shape);
        tiger_declare(tiger, (*parameter)->name, (*parameter)->shape);
    }
    emit(writer, ")");
    annotate(tiger, function->shape);
    emit(writer, " =\n@>");
}

static void write_result(Tiger *tiger, const Entity *function) {
    if (function->shape)
        tiger_value(tiger, function->shape);
    else
        tiger_statement(tiger);
}

static void write_plain_body(Tiger *tiger, const Entity *function, bool is_small) {
    Writer *writer = &tiger->writer;
    if (!is_small) {
        for (int32_t count = between(writer, 0, chance(writer, 8) ? 28 : 3); count > 0; count--)
            tiger_variable(tiger, tiger_pick_shape(tiger));
        if (tiger->statement_depth < DEEPEST_FUNCTION && chance(writer, 35))
            tiger_function(tiger);
    }
    tiger_statements(tiger, between(writer, 0, is_small ? 1 : 4));
    tiger_print_state(tiger, tiger->function_start, is_small ? 5 : 35);
    write_result(tiger, function);
}

static void write_recursive_call(Tiger *tiger, const Entity *callee, const char *depth,
                                 int32_t descent) {
    emit(&tiger->writer, "%s(%s - %d", callee->name, depth, descent);
    FOR_EACH (parameter, &callee->parameters) {
        emit(&tiger->writer, ", ");
        tiger_value(tiger, (*parameter)->shape);
    }
    emit(&tiger->writer, ")");
}

// A tail call, an accumulation, or two calls if it `branches`.
static void write_recursive_body(Tiger *tiger, const Entity *callee, const char *depth,
                                 bool branches) {
    Writer *writer = &tiger->writer;
    bool is_integer = callee->shape == &integer_shape;
    emit(writer, "if %s < 2 then ", depth);
    write_result(tiger, callee);
    emit(writer, " else (\n@>");
    tiger_statements(tiger, between(writer, 0, 2));
    if (branches) {
        write_recursive_call(tiger, callee, depth, 1);
        emit(writer, is_integer ? " @o " : "; ");
    } else if (is_integer && chance(writer, 40)) {
        emit(writer, "@e @o ");
    }
    write_recursive_call(tiger, callee, depth, 1 + branches);
    emit(writer, is_integer && chance(writer, 20) ? " @o @e\n@<)" : "\n@<)");
}

// `callee` is the function that it calls with a smaller depth, or NULL.
static void write_function(Tiger *tiger, Entity *function, const Entity *callee, bool branches) {
    Writer *writer = &tiger->writer;
    const Tiger outer = *tiger;
    bool is_small = callee || chance(writer, 40);
    writer->budget = (Budget){.spent = 4, .allowed = is_small ? 150 : 2500, .repeats = 1};
    tiger->function_start = tiger->entities.count;
    tiger->statement_depth++;
    const char *depth = callee ? fresh_name(writer, "n") : NULL;
    write_heading(tiger, function, depth);
    if (callee) {
        vector_push(&writer->arena, &writer->bounded, (Bounded){depth, 0, DEEPEST_RECURSION});
        write_recursive_body(tiger, callee, depth, branches);
    } else {
        write_plain_body(tiger, function, is_small);
    }
    emit(writer, "\n@<");
    function->cost = writer->budget.spent;
    writer->budget = outer.writer.budget;
    writer->bounded.count = outer.writer.bounded.count;
    tiger->entities.count = tiger->function_start;
    tiger->function_start = outer.function_start;
    tiger->statement_depth--;
}

void tiger_function(Tiger *tiger) {
    Writer *writer = &tiger->writer;
    const Shape *result = chance(writer, 25) ? NULL : tiger_pick_shape(tiger);
    Entity *function = new_function(tiger, result, chance(writer, 30));
    emit(writer, "function ");
    if (!function->has_depth) {
        write_function(tiger, function, NULL, false);
    } else if (chance(writer, 70)) {
        bool branches = chance(writer, 30);
        write_function(tiger, function, function, branches);
        function->cost *= branches ? FIBONACCI_CALLS : DEEPEST_RECURSION;
    } else {
        Entity *partner = new_function(tiger, result, true);
        write_function(tiger, function, partner, false);
        emit(writer, "and ");
        write_function(tiger, partner, function, false);
        function->cost = (function->cost + partner->cost) * (DEEPEST_RECURSION / 2);
    }
    emit(writer, "in\n");
    vector_push(&writer->arena, &tiger->entities, function);
}

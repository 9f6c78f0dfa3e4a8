// Variables, types and functions. In CTigre many types are left out, for the front end to infer.
#include <string.h>

#include "compiler/random/family/generator.h"

enum { LARGEST_SHAPE = 150, DEEPEST_FUNCTION = 5 };

static RandomEntity *named_entity(FamilyGenerator *generator, const char *name,
                                  const Shape *shape) {
    RandomEntity *entity = NEW(&generator->writer.arena, RandomEntity);
    *entity = (RandomEntity){.name = name, .shape = shape};
    return entity;
}

static RandomEntity *new_entity(FamilyGenerator *generator, const char *prefix,
                                const Shape *shape) {
    return named_entity(generator, fresh_name(&generator->writer, prefix), shape);
}

void random_family_declare(FamilyGenerator *generator, const char *name, const Shape *shape) {
    RandomEntity *entity = named_entity(generator, name, shape);
    vector_push(&generator->writer.arena, &generator->entities, entity);
}

// Most often, a declaration that comes right after another joins its `let`.
void random_family_open_let(FamilyGenerator *generator) {
    static const char IN[] = " in\n";
    if (!generator->is_tiger)
        return;
    Text *output = generator->writer.output;
    size_t start = output->length - MINIMUM(output->length, strlen(IN));
    bool joins = strcmp(text_string(output) + start, IN) == 0 && chance(&generator->writer, 85);
    if (joins)
        text_truncate(output, start);
    emit(&generator->writer, joins ? "\n" : "let ");
    generator->open_lets += !joins;
}

void random_family_close_lets(FamilyGenerator *generator, uint32_t outer_lets) {
    for (; generator->open_lets > outer_lets; generator->open_lets--)
        emit(&generator->writer, " end");
}

static void annotate(FamilyGenerator *generator, const Shape *shape, bool is_needed) {
    if (shape && (is_needed || chance(&generator->writer, generator->annotations)))
        emit(&generator->writer, " : %s", shape->name);
}

void random_family_variable(FamilyGenerator *generator, const Shape *shape) {
    const char *name = fresh_name(&generator->writer, "v");
    random_family_open_let(generator);
    emit(&generator->writer, "var %s", name);
    annotate(generator, shape, false);
    emit(&generator->writer, " := ");
    random_family_value(generator, shape);
    emit(&generator->writer, " in\n");
    random_family_declare(generator, name, shape);
}

static const Shape *pick_part(FamilyGenerator *generator, uint32_t copies) {
    const Shape *shape = random_family_pick_shape(generator);
    return shape->words * copies <= LARGEST_SHAPE ? shape : &integer_shape;
}

static void define_record(FamilyGenerator *generator, Shape *record) {
    SampleWriter *writer = &generator->writer;
    record->link = chance(writer, 60) ? fresh_name(writer, "next") : NULL;
    emit(writer, record->link ? "{ %s : %s, " : "{ ", record->link, record->name);
    for (int32_t count = between(writer, 1, 4); count > 0; count--) {
        RandomEntity *field = new_entity(generator, "x", pick_part(generator, 4));
        vector_push(&writer->arena, &record->fields, field);
        record->words += field->shape->words;
        emit(writer, "%s : %s%s", field->name, field->shape->name, count > 1 ? ", " : " }");
    }
}

void random_family_type(FamilyGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    Shape *shape = NEW(&writer->arena, Shape);
    shape->name = fresh_name(writer, "t");
    random_family_open_let(generator);
    emit(writer, "type %s = ", shape->name);
    if (chance(writer, 15))
        emit(writer, "real_%1$s %2$s real_%1$s = ", shape->name,
             generator->is_tiger ? "type" : "and");
    if ((chance(writer, 50) && ALLOWS(writer, ARRAYS)) || !ALLOWS(writer, RECORDS)) {
        shape->length = between(writer, 1, 12);
        shape->element = pick_part(generator, shape->length);
        shape->words = shape->length * shape->element->words;
        emit(writer, "array of %s", shape->element->name);
    } else {
        define_record(generator, shape);
    }
    emit(writer, " in\n");
    for (int32_t count = between(writer, 1, 2); count > 0; count--) {
        const char *name = fresh_name(writer, "v");
        random_family_open_let(generator);
        emit(writer, "var %s := ", name);
        random_family_new_value(generator, shape);
        emit(writer, " in\n");
        random_family_declare(generator, name, shape);
    }
    vector_push(&writer->arena, &generator->shapes, shape);
}

static RandomEntity *new_function(FamilyGenerator *generator, const Shape *result, bool has_depth) {
    SampleWriter *writer = &generator->writer;
    RandomEntity *function = new_entity(generator, "f", result);
    function->is_function = true;
    function->has_depth = has_depth;
    for (int32_t count =
             between(writer, 0, chance(writer, 10) && ALLOWS(writer, PRESSURE) ? 10 : 3);
         count > 0; count--)
        vector_push(&writer->arena, &function->parameters,
                    new_entity(generator, "p", random_family_pick_shape(generator)));
    return function;
}

static void write_heading(FamilyGenerator *generator, const RandomEntity *function,
                          const char *depth) {
    SampleWriter *writer = &generator->writer;
    emit(writer, "%s(%s%s", function->name, depth ? depth : "",
         depth && generator->is_tiger ? " : int" : "");
    FOR_EACH (parameter, &function->parameters) {
        emit(writer, "%s%s", depth || parameter > function->parameters.items ? ", " : "",
             (*parameter)->name);
        annotate(generator, (*parameter)->shape, generator->is_tiger);
        random_family_declare(generator, (*parameter)->name, (*parameter)->shape);
    }
    emit(writer, ")");
    annotate(generator, function->shape, generator->is_tiger);
    emit(writer, generator->is_tiger ? " = (\n@>" : " =\n@>");
}

static void write_result(FamilyGenerator *generator, const RandomEntity *function) {
    if (function->shape)
        random_family_value(generator, function->shape);
    else
        random_family_statement(generator);
}

static void write_plain_body(FamilyGenerator *generator, const RandomEntity *function,
                             bool is_small) {
    SampleWriter *writer = &generator->writer;
    if (!is_small) {
        for (int32_t count =
                 between(writer, 0, chance(writer, 8) && ALLOWS(writer, PRESSURE) ? 28 : 3);
             count > 0; count--)
            random_family_variable(generator, random_family_pick_shape(generator));
        if (generator->statement_depth < DEEPEST_FUNCTION && chance(writer, 35))
            random_family_function(generator);
    }
    random_family_statements(generator, between(writer, 0, is_small ? 1 : 4));
    random_family_print_state(generator, generator->function_start, is_small ? 5 : 35);
    write_result(generator, function);
}

static void write_recursive_call(FamilyGenerator *generator, const RandomEntity *callee,
                                 const char *depth, int32_t descent) {
    emit(&generator->writer, "%s(%s - %d", callee->name, depth, descent);
    FOR_EACH (parameter, &callee->parameters) {
        emit(&generator->writer, ", ");
        random_family_value(generator, (*parameter)->shape);
    }
    emit(&generator->writer, ")");
}

// A tail call, an accumulation, or two calls if it `branches`.
static void write_recursive_body(FamilyGenerator *generator, const RandomEntity *callee,
                                 const char *depth, bool branches) {
    SampleWriter *writer = &generator->writer;
    bool is_integer = callee->shape == &integer_shape;
    emit(writer, "if %s < 2 then ", depth);
    write_result(generator, callee);
    emit(writer, " else (\n@>");
    random_family_statements(generator, between(writer, 0, 2));
    if (branches) {
        write_recursive_call(generator, callee, depth, 1);
        emit(writer, is_integer ? " @o " : "; ");
    } else if (is_integer && chance(writer, 40)) {
        emit(writer, "@e @o ");
    }
    write_recursive_call(generator, callee, depth, 1 + branches);
    emit(writer, is_integer && chance(writer, 20) ? " @o @e\n@<)" : "\n@<)");
}

// `callee` is the function that it calls with a smaller depth, or NULL.
static void write_function(FamilyGenerator *generator, RandomEntity *function,
                           const RandomEntity *callee, bool branches) {
    SampleWriter *writer = &generator->writer;
    const FamilyGenerator outer = *generator;
    bool is_small = callee || chance(writer, 40);
    writer->budget = (Budget){.spent = 4, .allowed = is_small ? 150 : 2500, .repeats = 1};
    generator->function_start = generator->entities.count;
    generator->statement_depth++;
    generator->may_break = false;
    const char *depth = callee ? fresh_name(writer, "n") : NULL;
    write_heading(generator, function, depth);
    if (callee) {
        vector_push(&writer->arena, &writer->bounded, (Bounded){depth, 0, DEEPEST_RECURSION});
        write_recursive_body(generator, callee, depth, branches);
    } else {
        write_plain_body(generator, function, is_small);
    }
    random_family_close_lets(generator, outer.open_lets);
    emit(writer, generator->is_tiger ? "\n@<) " : "\n@<");
    generator->may_break = outer.may_break;
    function->cost = writer->budget.spent;
    writer->budget = outer.writer.budget;
    writer->bounded.count = outer.writer.bounded.count;
    generator->entities.count = generator->function_start;
    generator->function_start = outer.function_start;
    generator->statement_depth--;
}

void random_family_function(FamilyGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    if (!ALLOWS(writer, FUNCTIONS) || (generator->statement_depth > 0 && !ALLOWS(writer, NESTING)))
        return;
    const Shape *result = chance(writer, 25) ? NULL : random_family_pick_shape(generator);
    RandomEntity *function =
        new_function(generator, result, chance(writer, 30) && ALLOWS(writer, RECURSION));
    random_family_open_let(generator);
    emit(writer, "function ");
    if (!function->has_depth) {
        write_function(generator, function, NULL, false);
    } else if (chance(writer, 70)) {
        bool branches = chance(writer, 30);
        write_function(generator, function, function, branches);
        function->cost *= branches ? FIBONACCI_CALLS : DEEPEST_RECURSION;
    } else {
        RandomEntity *partner = new_function(generator, result, true);
        write_function(generator, function, partner, false);
        emit(writer, generator->is_tiger ? "function " : "and ");
        write_function(generator, partner, function, false);
        function->cost = (function->cost + partner->cost) * (DEEPEST_RECURSION / 2);
    }
    emit(writer, "in\n");
    vector_push(&writer->arena, &generator->entities, function);
}

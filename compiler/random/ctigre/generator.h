// The generator of CTigre programs: its state, and what its files call in one another.
//
// Programs end for the same reasons as those of MiniLangage. Unless a risk is taken, nil is only
// ever in a record's link, and every array of a type has at least that type's length. Everything
// lives in the SampleWriter's arena.
//
// In templates: `@e` an integer, `@h` a character, `@t` a string, `@c` a condition, `@p` an integer
// place, `@s` a statement, `@b` a few statements, and those of writer.h.
#pragma once

#include "compiler/random/integers.h"

typedef struct Shape Shape;
typedef struct RandomEntity RandomEntity;
typedef VECTOR(RandomEntity *) RandomEntities;

// A type.
struct Shape {
    const char *name;
    const Shape *element;
    int32_t length;
    RandomEntities fields;
    const char *link; // a further field, of the record's own type, or NULL
    uint32_t words;   // with all that a new one may have to make
};

// A variable, a field or a function.
struct RandomEntity {
    const char *name;
    const Shape *shape; // NULL for a function whose value is never used
    bool is_function, is_called;
    RandomEntities parameters;
    bool has_depth; // a first parameter, not among the others, which bounds its recursion
    uint64_t cost;
};

typedef struct {
    SampleWriter writer; // first, so that a SampleWriter's address is its CtigreGenerator's
    VECTOR(const Shape *) shapes;
    RandomEntities entities;
    uint32_t function_start; // the first entity of the function being written
    uint32_t annotations;    // per cent of the types that are written out
    uint32_t expression_depth, deepest_expression, statement_depth;
    int32_t statements_left;
} CtigreGenerator;

extern const Shape integer_shape, character_shape, string_shape;

// values.c
const Shape *random_ctigre_pick_shape(CtigreGenerator *generator);
// One that passes the test, if the program has any.
const Shape *random_ctigre_pick_shape_that(CtigreGenerator *generator,
                                           bool (*test)(const Shape *shape));
// A function that the budget allows, of that result unless `shape` is NULL. NULL if there is none.
RandomEntity *random_ctigre_pick_function(CtigreGenerator *generator, const Shape *shape);
void random_ctigre_call(CtigreGenerator *generator, RandomEntity *function);
void random_ctigre_place(CtigreGenerator *generator, const Shape *shape);
void random_ctigre_new_value(CtigreGenerator *generator, const Shape *shape);
void random_ctigre_value(CtigreGenerator *generator, const Shape *shape);
void random_ctigre_condition(CtigreGenerator *generator);

// statements.c
void random_ctigre_statement(CtigreGenerator *generator);
// Each is followed by `;`.
void random_ctigre_statements(CtigreGenerator *generator, int32_t count);
// Prints that share of the variables from the entity `first` on. Each is followed by `;`.
void random_ctigre_print_state(CtigreGenerator *generator, uint32_t first, uint32_t percent);

// declarations.c. Each ends with `in`, and the caller forgets the entities when their scope ends.
void random_ctigre_declare(CtigreGenerator *generator, const char *name, const Shape *shape);
void random_ctigre_variable(CtigreGenerator *generator, const Shape *shape);
void random_ctigre_type(CtigreGenerator *generator);
void random_ctigre_function(CtigreGenerator *generator);

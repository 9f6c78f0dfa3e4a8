// The generator of CTigre and Tiger programs: its state, and what its files call in one another.
//
// Programs end for the same reasons as those of MiniLangage. Unless a risk is taken, nil is only
// ever in a record's link, and every array of a type has at least that type's length. Everything
// lives in the SampleWriter's arena.
//
// In templates: `@e` an integer, `@h` a character, `@t` a string, `@c` a condition, `@p` an integer
// place, `@s` a statement, `@b` a few statements, `@w` the function that prints an integer, `@{`
// and `@}` the two ends of a loop's body, `@(` and `@)` those of a scope, and those of writer.h.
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
    SampleWriter writer; // first, so that a SampleWriter's address is its FamilyGenerator's
    VECTOR(const Shape *) shapes;
    RandomEntities entities;
    uint32_t function_start; // the first entity of the function being written
    uint32_t annotations;    // per cent of the types that are written out
    uint32_t expression_depth, deepest_expression, statement_depth;
    int32_t statements_left;
    bool is_tiger, may_break;
    uint32_t open_lets;
} FamilyGenerator;

extern const Shape integer_shape, character_shape, string_shape;

// values.c
const Shape *random_family_pick_shape(FamilyGenerator *generator);
// One that passes the test, if the program has any.
const Shape *random_family_pick_shape_that(FamilyGenerator *generator,
                                           bool (*test)(const Shape *shape));
// A function that the budget allows, of that result unless `shape` is NULL. NULL if there is none.
RandomEntity *random_family_pick_function(FamilyGenerator *generator, const Shape *shape);
void random_family_call(FamilyGenerator *generator, RandomEntity *function);
void random_family_place(FamilyGenerator *generator, const Shape *shape);
void random_family_new_value(FamilyGenerator *generator, const Shape *shape);
void random_family_value(FamilyGenerator *generator, const Shape *shape);
void random_family_condition(FamilyGenerator *generator);

// statements.c
void random_family_statement(FamilyGenerator *generator);
// Each is followed by `;`.
void random_family_statements(FamilyGenerator *generator, int32_t count);
// Prints that share of the variables from the entity `first` on. Each is followed by `;`.
void random_family_print_state(FamilyGenerator *generator, uint32_t first, uint32_t percent);

// declarations.c. Each ends with `in`. When their scope ends, the caller forgets the entities, and
// closes Tiger's `let`s until only `outer_lets` are open.
void random_family_open_let(FamilyGenerator *generator);
void random_family_close_lets(FamilyGenerator *generator, uint32_t outer_lets);
void random_family_declare(FamilyGenerator *generator, const char *name, const Shape *shape);
void random_family_variable(FamilyGenerator *generator, const Shape *shape);
void random_family_type(FamilyGenerator *generator);
void random_family_function(FamilyGenerator *generator);

// The generator of CTigre programs: its state, and what its files call in one another.
//
// Programs end for the same reasons as those of MiniLangage. Unless a risk is taken, nil is only
// ever in a record's link, and every array of a type has at least that type's length. Everything
// lives in the Writer's arena.
//
// In templates: `@e` an integer, `@h` a character, `@t` a string, `@c` a condition, `@p` an integer
// place, `@s` a statement, `@b` a few statements, and those of writer.h.
#pragma once

#include "tests/tools/campaign/integers.h"

typedef struct Shape Shape;
typedef struct Entity Entity;
typedef VECTOR(Entity *) Entities;

// A type.
struct Shape {
    const char *name;
    const Shape *element;
    int32_t length;
    Entities fields;
    const char *link; // a further field, of the record's own type, or NULL
    uint32_t words;   // with all that a new one may have to make
};

// A variable, a field or a function.
struct Entity {
    const char *name;
    const Shape *shape; // NULL for a function whose value is never used
    bool is_function, is_called;
    Entities parameters;
    bool has_depth; // a first parameter, not among the others, which bounds its recursion
    uint64_t cost;
};

typedef struct {
    Writer writer; // first, so that a Writer's address is its Tiger's
    VECTOR(const Shape *) shapes;
    Entities entities;
    uint32_t function_start; // the first entity of the function being written
    uint32_t annotations;    // per cent of the types that are written out
    uint32_t expression_depth, deepest_expression, statement_depth;
    int32_t statements_left;
} Tiger;

extern const Shape integer_shape, character_shape, string_shape;

// values.c
const Shape *tiger_pick_shape(Tiger *tiger);
// One that passes the test, if the program has any.
const Shape *tiger_pick_shape_that(Tiger *tiger, bool (*test)(const Shape *shape));
// A function that the budget allows, of that result unless `shape` is NULL. NULL if there is none.
Entity *tiger_pick_function(Tiger *tiger, const Shape *shape);
void tiger_call(Tiger *tiger, Entity *function);
void tiger_place(Tiger *tiger, const Shape *shape);
void tiger_new_value(Tiger *tiger, const Shape *shape);
void tiger_value(Tiger *tiger, const Shape *shape);
void tiger_condition(Tiger *tiger);

// statements.c
void tiger_statement(Tiger *tiger);
// Each is followed by `;`.
void tiger_statements(Tiger *tiger, int32_t count);
// Prints that share of the variables from the entity `first` on. Each is followed by `;`.
void tiger_print_state(Tiger *tiger, uint32_t first, uint32_t percent);

// declarations.c. Each ends with `in`, and the caller forgets the entities when their scope ends.
void tiger_declare(Tiger *tiger, const char *name, const Shape *shape);
void tiger_variable(Tiger *tiger, const Shape *shape);
void tiger_type(Tiger *tiger);
void tiger_function(Tiger *tiger);

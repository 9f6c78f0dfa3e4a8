// The constructs that a random program can be asked to do without, for a compiler that has only a
// part of the language. What remains is integer variables, `+ - *`, comparisons and printing.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define CONSTRUCTS(X)                                                                              \
    X(INPUT, "input")                                                                              \
    X(DIVISION, "division")                                                                        \
    X(LOGIC, "logic")                                                                              \
    X(IF, "if")                                                                                    \
    X(WHILE, "while")                                                                              \
    X(FOR, "for")                                                                                  \
    X(BREAK, "break")                                                                              \
    X(CONSTANTS, "constants")                                                                      \
    X(BLOCKS, "blocks") /* declarations inside a statement */                                      \
    X(ARRAYS, "arrays")                                                                            \
    X(RECORDS, "records")                                                                          \
    X(STRINGS, "strings") /* and characters; a literal can always be printed */                    \
    X(FUNCTIONS, "functions")                                                                      \
    X(RECURSION, "recursion")                                                                      \
    X(NESTING, "nesting") /* routines that are not declared at the top */                          \
    X(REFERENCES, "references")                                                                    \
    X(PRESSURE, "pressure") /* more values, arguments or data than registers and offsets hold */   \
    X(ERRORS, "errors")     /* at run time */

typedef enum {
#define X(name, text) CONSTRUCT_##name,
    CONSTRUCTS(X)
#undef X
        CONSTRUCT_COUNT
} Construct;

typedef uint32_t ConstructSet;

#define CONSTRUCT_BIT(name) ((ConstructSet)1 << CONSTRUCT_##name)

extern const char *const construct_names[CONSTRUCT_COUNT];

// A word or a sign that shows some constructs. A language's list of them ends with a NULL word.
typedef struct {
    const char *word;
    ConstructSet constructs;
} ConstructSign;

// The constructs that the text shows, outside its string literals.
ConstructSet constructs_shown(const char *text, const ConstructSign *signs);

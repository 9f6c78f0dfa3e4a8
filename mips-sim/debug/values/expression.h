// The expressions of `print`, `set`, `watch` and conditions. They are C's, and also take the words
// and signs of the compiled languages. A tree lives in the arena that it was parsed into.
//
// The functions that can fail put a sentence at the end of `problem`.
#pragma once

#include "mips-sim/debug/values/frames.h"

enum { EXPRESSION_SIZE_LIMIT = 500 }; // operands and operators

typedef enum {
    TERM_CONSTANT, // or a register
    TERM_NAME,
    TERM_FIELD,
    // Unary.
    TERM_NEGATE,
    TERM_NOT,
    TERM_COMPLEMENT,
    TERM_CONTENTS,
    TERM_ADDRESS,
    // Binary.
    TERM_INDEX,
    TERM_SLICE,
    TERM_MULTIPLY,
    TERM_DIVIDE,
    TERM_REMAINDER,
    TERM_ADD,
    TERM_SUBTRACT,
    TERM_SHIFT_LEFT,
    TERM_SHIFT_RIGHT,
    TERM_BIT_AND,
    TERM_BIT_XOR,
    TERM_BIT_OR,
    TERM_LESS,
    TERM_AT_MOST,
    TERM_GREATER,
    TERM_AT_LEAST,
    TERM_EQUAL,
    TERM_DIFFERENT,
    TERM_AND,
    TERM_OR,
} TermKind;

typedef struct DebugTerm DebugTerm;
struct DebugTerm {
    TermKind kind;
    DebugValue constant;
    const char *name; // also of a field
    const DebugTerm *left, *right;
    const char *text; // as it was written
};

// All of the text must be one expression. NULL if it is not.
const DebugTerm *expression_parse(Arena *arena, const Machine *machine, const char *text,
                                  Text *problem);

// evaluate.c
typedef struct {
    const Machine *machine;
    Frame frame;
    Text *problem;
} Evaluator;

// It gives false, for the caller to pass on.
bool evaluator_refuse(const Evaluator *evaluator, const char *format, ...) TRANSLATES(2);

bool expression_evaluate(const Evaluator *evaluator, const DebugTerm *term, DebugValue *value);
bool expression_number(const Evaluator *evaluator, const DebugTerm *term, double *number);
// Here a label stands for its address, as it does in assembly.
bool expression_address(const Evaluator *evaluator, const DebugTerm *term, uint32_t *address);
// Whether each name means something, without reading any.
bool expression_check_names(const Evaluator *evaluator, const DebugTerm *term);

// Whether a byte can be a part of a name.
static inline bool is_name_byte(char byte) {
    return (byte >= '0' && byte <= '9') || ((byte | ' ') >= 'a' && (byte | ' ') <= 'z') ||
           byte == '_' || byte == '$' || (uint8_t)byte >= 0x80;
}

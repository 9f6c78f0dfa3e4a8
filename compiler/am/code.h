// The code of the abstract machine. It lives in the arena given to `am_generate` or `am_read`.
//
// Memory is an array of words, and an address is an index into it. A frame is the arguments, then
// the three words below, then the variables; the values being computed are pushed on top of it.
#pragma once

#include "base/text.h"
#include "compiler/core/core.h"

enum { AM_STATIC_LINK, AM_DYNAMIC_LINK, AM_RETURN_ADDRESS, AM_FRAME_HEADER };
enum {
    AM_WORD_LIMIT = CORE_DATA_LIMIT / CORE_WORD, // of variables, of arguments, of a routine's stack
    AM_UNREACHED = -1,
};

// name, as it is listed, how many operands it has, how many values it takes from the stack, how
// much it grows the stack. What depends on an operand is left out of those two. In the comments,
// the top of the stack is on the right.
#define AM_OPCODES(X)                                                                              \
    X(PUSH, "push", 1, 0, 1)                /* -> first */                                         \
    X(STRING, "string", 1, 0, 1)            /* -> the string of that number */                     \
    X(DUPLICATE, "duplicate", 0, 1, 1)      /* a -> a a */                                         \
    X(TUCK, "tuck", 0, 2, 1)                /* a b -> b a b */                                     \
    X(NIP, "nip", 0, 2, -1)                 /* a b -> b */                                         \
    X(DROP, "drop", 0, 1, -1)               /* a -> */                                             \
    X(ADDRESS, "address", 2, 0, 1)          /* -> word `second` of the frame `first` links away */ \
    X(LOAD, "load", 2, 0, 1)                /* -> what it holds */                                 \
    X(STORE, "store", 2, 1, -1)             /* value -> */                                         \
    X(FETCH, "fetch", 0, 1, 0)              /* address -> value */                                 \
    X(PUT, "put", 0, 2, -2)                 /* address value -> */                                 \
    X(FETCH_BLOCK, "fetch-block", 1, 1, -1) /* address -> `first` words */                         \
    X(COPY, "copy", 1, 2, -2)               /* target source -> */                                 \
    X(CLEAR, "clear", 1, 1, -1)             /* address -> */                                       \
    X(FIELD, "field", 1, 1, 0)              /* address -> address + first */                       \
    X(INDEX, "index", 1, 3, -2)             /* address length index -> address + index * first */  \
    X(CHECK_NIL, "check-nil", 0, 1, 0)      /* pointer -> pointer */                               \
    X(ELEMENTS, "elements", 0, 1, 1)        /* array on the heap -> address length */              \
    X(NEW_RECORD, "new-record", 1, 0, 1)    /* -> pointer to `first` words */                      \
    X(NEW_ARRAY, "new-array", 0, 1, 1)      /* length -> pointer 0 */                              \
    X(FILL, "fill", 1, 3, -2) /* pointer i value -> pointer i+1, and jumps; or pointer */          \
    X(NEGATE, "negate", 0, 1, 0)                                                                   \
    X(NOT, "not", 0, 1, 0)                                                                         \
    /* In the order of CoreOperator. */                                                            \
    X(ADD, "add", 0, 2, -1)                                                                        \
    X(SUBTRACT, "subtract", 0, 2, -1)                                                              \
    X(MULTIPLY, "multiply", 0, 2, -1)                                                              \
    X(DIVIDE, "divide", 0, 2, -1)                                                                  \
    X(REMAINDER, "remainder", 0, 2, -1)                                                            \
    X(EQUAL, "equal", 0, 2, -1)                                                                    \
    X(NOT_EQUAL, "not-equal", 0, 2, -1)                                                            \
    X(LESS, "less", 0, 2, -1)                                                                      \
    X(LESS_EQUAL, "less-equal", 0, 2, -1)                                                          \
    X(GREATER, "greater", 0, 2, -1)                                                                \
    X(GREATER_EQUAL, "greater-equal", 0, 2, -1)                                                    \
    X(JUMP, "jump", 1, 0, 0)                                                                       \
    X(JUMP_IF, "jump-if", 1, 1, -1)                                                                \
    X(JUMP_UNLESS, "jump-unless", 1, 1, -1)                                                        \
    X(FOR, "for", 2, 3, -1)      /* counter first last -> counter last; may jump out */            \
    X(NEXT, "next", 2, 2, 0)     /* counter last -> counter last; may jump back */                 \
    X(CALL, "call", 2, 0, 0)     /* the static link is the frame `second` links away */            \
    X(ENTER, "enter", 2, 0, 0)   /* `first` variables, and room for `second` values */             \
    X(RETURN, "return", 1, 0, 0) /* drops the frame and `first` words of arguments */              \
    X(RETURN_VALUE, "return-value", 1, 1, -1)                                                      \
    X(NO_RESULT, "no-result", 0, 0, 0)                                                             \
    X(HALT, "halt", 0, 0, 0)                                                                       \
    /* In the order of CoreBuiltin. */                                                             \
    X(PRINT_INTEGER, "print-integer", 0, 1, -1)                                                    \
    X(PRINT_STRING, "print-string", 0, 1, -1)                                                      \
    X(PRINT_BYTE, "print-byte", 0, 1, -1)                                                          \
    X(READ_INTEGER, "read-integer", 0, 0, 1)                                                       \
    X(READ_BYTE, "read-byte", 0, 0, 1)                                                             \
    X(READ_CHARACTER, "read-character", 0, 0, 1)                                                   \
    X(READ_LINE, "read-line", 0, 1, 0)                                                             \
    X(TO_CHARACTER, "to-character", 0, 1, 0)                                                       \
    X(CHARACTER_STRING, "character-string", 0, 1, 0)                                               \
    X(STRING_SIZE, "string-size", 0, 1, 0)                                                         \
    X(CONCATENATE, "concatenate", 0, 2, -1)                                                        \
    X(COMPARE_STRINGS, "compare-strings", 0, 2, -1)                                                \
    X(FIRST_BYTE, "first-byte", 0, 1, 0)                                                           \
    X(SUBSTRING, "substring", 0, 3, -2)                                                            \
    X(TO_SIZE, "to-size", 0, 1, 0)                                                                 \
    X(EXIT, "exit", 0, 1, -1)

typedef enum {
#define X(name, text, operands, taken, growth) AM_##name,
    AM_OPCODES(X)
#undef X
} AmOpcode;

_Static_assert(AM_GREATER_EQUAL - AM_ADD == CORE_GREATER_EQUAL, "one opcode for each operator");
_Static_assert(AM_EXIT - AM_PRINT_INTEGER == CORE_EXIT, "one opcode for each builtin");

typedef struct {
    const char *name;
    uint8_t operand_count, taken;
    int8_t growth;
} AmOpcodeFacts;

extern const AmOpcodeFacts am_opcodes[AM_EXIT + 1];

typedef struct {
    AmOpcode opcode;
    int32_t first, second; // the target of a jump or a call is `first`
    uint32_t line;
    const CoreRoutine *routine;
    const char *subject;       // the variable, array, field or routine concerned, or NULL
    const CoreNode *statement; // the one that starts here, or NULL
} AmInstruction;

// What the verifier has found out about a routine that was read.
typedef struct AmFrame AmFrame;
struct AmFrame {
    uint32_t entry, end; // its instructions
    uint32_t argument_words, greatest_height;
    bool returns, has_result;
    bool is_called; // only then are the next two known
    AmFrame *parent;
    uint32_t depth;
};

// The main program starts at instruction 0.
typedef struct AmCode {
    const CoreProgram *program;
    VECTOR(AmInstruction) instructions;
    VECTOR(const CoreNode *) strings;
    // These two are NULL unless the code was read from a text.
    AmFrame *frames;  // by routine
    int32_t *heights; // of the stack before each instruction, or AM_UNREACHED
} AmCode;

AmCode am_generate(const CoreProgram *program, Arena *arena);

// Starts a comment that gives the text of the next `string`.
#define AM_STRING_NOTE "#@ string"

// Whether the first operand is an instruction.
bool am_has_target(AmOpcode opcode);
// Whether the text starts with the quote that ends a string: one that only a comment follows.
bool am_closes_string(const char *text);

// For code that was read.
static inline AmFrame *am_frame_of(const AmCode *code, const AmInstruction *instruction) {
    return &code->frames[instruction->routine->id];
}

AmFrame *am_outer_frame(AmFrame *frame, uint32_t links);
// Whether the next instruction may follow this one.
bool am_falls_through(const AmCode *code, const AmInstruction *instruction);

// Appends the instruction's number, name, operands and subject, without ending the line.
void am_describe(const AmCode *code, uint32_t address, Text *output);

// The run-time errors that a program finds by itself, and their messages, which the abstract
// machine and compiled code share. Messages are appended to the caller's Text.
//
// Reading a number skips blanks (bytes 9 to 13 and 32) and the bytes of a byte-order mark (0xef,
// 0xbb, 0xbf), then takes an optional sign and digits. If that fails, the word at fault is the
// input from the sign up to the next blank, cut at FAULT_WORD_LIMIT bytes.
#pragma once

#include "base/source.h"
#include "base/text.h"

enum { FAULT_WORD_LIMIT = 24 };

// name in the IR, what `first` and `second` are
#define CORE_FAULTS(X)                                                                             \
    X(INDEX, "index")                 /* the index, the length; the subject is the array */        \
    X(NIL, "nil")                     /* the subject is the pointer */                             \
    X(DIVISION, "division")           /* the dividend */                                           \
    X(REMAINDER, "remainder")         /* the dividend */                                           \
    X(NO_RESULT, "no_result")         /* the subject is the routine's name */                      \
    X(ARRAY_SIZE, "array_size")       /* the size */                                               \
    X(CHARACTER, "character")         /* the code */                                               \
    X(NEGATIVE_SIZE, "negative_size") /* the size */                                               \
    X(SUBSTRING, "substring")         /* the first position, the count */                          \
    X(END_OF_INPUT, "end_of_input")   /* before any sign or digit */                               \
    X(NOT_A_NUMBER, "not_a_number")   /* the word */                                               \
    X(NUMBER_SIZE, "number_size")     /* the word */                                               \
    X(MEMORY, "memory")               /* in the simulator's words for a full heap */               \
    X(RECURSION, "recursion")         /* in its words for a stack overflow */                      \
    X(UNREACHABLE, "unreachable")     /* from here on, only in code that was read from a text */   \
    X(ADDRESS, "address")             /* the address */

typedef enum {
#define X(name, text) CORE_FAULT_##name,
    CORE_FAULTS(X)
#undef X
        CORE_FAULT_COUNT
} CoreFault;

// In a template, these bytes stand for what only the run can tell.
enum { FAULT_MARK_FIRST = 1, FAULT_MARK_SECOND = 2, FAULT_MARK_WORD = 3, FAULT_MARK_LINE = 4 };

typedef struct {
    CoreFault fault;
    uint32_t line;
    const char *subject; // NULL if the fault has none
    int32_t first, second;
    const char *word;
} CoreFailure;

const char *core_fault_name(CoreFault fault);
// How many of `first` and `second` its message shows.
uint32_t core_fault_value_count(CoreFault fault);
// The array or pointer that a message is about, as the user wrote it. It lives in the arena.
const char *core_fault_subject(Arena *arena, Span span);

// The templates of `FILE:LINE: runtime error: ` and of what follows, up to the newline.
void core_fault_prefix(const char *file, Text *output);
void core_fault_template(CoreFault fault, const char *subject, Text *output);
// Both, filled in.
void core_fault_render(const char *file, const CoreFailure *failure, Text *output);

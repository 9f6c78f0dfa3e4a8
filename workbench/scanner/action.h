// What an action does, as far as that can be told without running it. It lives in the job's arena.
#pragma once

#include "base/numbers.h"
#include "workbench/scanner/code.h"

typedef enum {
    DEED_RETURN,      // the token `name`, such as `NUMBER` or `'+'`
    DEED_RETURN_TEXT, // the first character matched, as its own token
    DEED_BEGIN,       // the condition `target`; for ocamllex, a tail call
    DEED_PUSH,
    DEED_POP,
    DEED_CALL, // of an entry point, which comes back to the next deed
    DEED_STOP, // yyterminate, exit, or an exception
    DEED_MORE,
    DEED_LESS,   // keeps `value` bytes of the match; or, if that is negative, gives so many back
    DEED_REJECT, // it is not followed, but its rule hides no other
    DEED_SET,    // the counter `target`
    DEED_ADD,
    DEED_TEST, // goes on at `next` unless the counter `target` is in `comparison` to `value`
    DEED_JUMP,
    DEED_OTHER, // it changes the scanner in a way that only running it would tell
} DeedKind;

// A comparison is a union of these.
enum { COMPARES_LESS = 1, COMPARES_EQUAL = 2, COMPARES_GREATER = 4, COMPARES_ANY = 7 };

// A test of anything but a counter holds only if its comparison is COMPARES_ANY. That is a guess.
typedef struct {
    DeedKind kind;
    Span span;
    const char *name;
    uint32_t target;
    int32_t value;
    uint32_t comparison, next;
    bool is_doubtful; // it depends on other code
} Deed;

typedef struct {
    Span span;
    VECTOR(Deed) deeds;
} LexAction;

// A variable is a counter if actions both raise and lower it, as for the depth of nested comments.
typedef struct {
    bool is_raised, is_lowered;
} LexVariable;

typedef struct {
    Numbering names;
    VECTOR(LexVariable) list;
} LexVariables;

bool variable_is_counter(const LexVariables *variables, uint32_t number);
// The first deed of that kind, or NULL.
const Deed *action_find(const LexAction *action, DeedKind kind);
// The first deed that depends on other code, or NULL.
const Deed *action_doubt(const LexAction *action);

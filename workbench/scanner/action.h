// What an action does, as far as that can be told without running it. It lives in the job's arena.
#pragma once

#include "base/numbers.h"
#include "base/source.h"

typedef enum {
    DEED_RETURN,      // the token `name`, such as `NUMBER` or `'+'`
    DEED_RETURN_TEXT, // the first character matched, as its own token
    DEED_BEGIN,       // the condition `target`; for ocamllex, a tail call
    DEED_PUSH,
    DEED_POP,
    DEED_CALL, // of an entry point, which comes back to the next deed
    DEED_STOP, // yyterminate, exit, or an exception
    DEED_MORE,
    DEED_LESS, // keeps `value` bytes of the match
    DEED_SET,  // the counter `target`
    DEED_ADD,
    DEED_TEST, // goes on at `next` unless the counter `target` is in `comparison` to `value`
    DEED_JUMP,
} DeedKind;

// A comparison is a union of these.
enum { COMPARES_LESS = 1, COMPARES_EQUAL = 2, COMPARES_GREATER = 4 };

// A test whose target is NO_NUMBER depends on other code, and is taken to fail.
typedef struct {
    DeedKind kind;
    const char *name;
    uint32_t target;
    int32_t value;
    uint32_t comparison, next;
} Deed;

typedef struct {
    Span span;
    VECTOR(Deed) deeds;
    Span doubt;   // the first piece of it that depends on other code, or no place
    bool rejects; // it has Lex's REJECT, so it hides no other rule
} LexAction;

// A variable is followed if actions both raise and lower it, as for the depth of nested comments.
typedef struct {
    bool is_raised, is_lowered;
} LexCounter;

typedef struct {
    Numbering names;
    VECTOR(LexCounter) list;
} LexCounters;

// Nested scopes of names. A lookup takes the same time however deep the scopes are.
//
// One map gives each name's innermost binding, which points at the one that it hides. Bindings
// live in the arena given at creation, also after their scope is left.
#pragma once

#include "base/map.h"
#include "base/source.h"

typedef struct Binding Binding;
struct Binding {
    const char *name;
    Span span;     // of the declaration; empty for a predefined name
    void *meaning; // the language's own symbol
    uint32_t depth;
    Binding *hidden;
};

// Set `arena`, and leave the rest zeroed: that is one scope, the outermost.
typedef struct {
    Arena *arena;
    uint32_t depth;
    Map innermost;
    VECTOR(Binding *) visible; // in the order of declaration
    Map ended;                 // for each name, the last binding whose scope was left
    uint64_t suggestion_effort;
} Scopes;

void scopes_enter(Scopes *scopes);
void scopes_leave(Scopes *scopes);

// Gives the binding that the name already had in this same scope, or NULL. The new one wins.
const Binding *scopes_declare(Scopes *scopes, const char *name, Span span, void *meaning);
// NULL if the name is not visible.
const Binding *scopes_find(const Scopes *scopes, const char *name);
// A binding of the name in a scope that has ended, or NULL.
const Binding *scopes_find_ended(const Scopes *scopes, const char *name);
// The visible name that `name` may be a misspelling of, or NULL.
const Binding *scopes_suggest(Scopes *scopes, const char *name);

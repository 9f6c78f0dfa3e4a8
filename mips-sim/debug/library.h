// Loads a shared library when it is first needed. Linking libedit and libpng, and the five
// libraries behind them, would slow the start of every run for the sake of a few.
//
//     #define FUNCTIONS(X) X(el_init) X(el_end)
//     typedef struct { FUNCTIONS(LIBRARY_MEMBER) } Editor;
//     static const char *const names[] = {FUNCTIONS(LIBRARY_NAME) NULL};
//
// A library stays loaded until the process ends.
#pragma once

#include <stdbool.h>

// NOLINTNEXTLINE(bugprone-macro-parentheses): a declared name cannot stand in parentheses.
#define LIBRARY_MEMBER(function) __typeof__(function) *function;
#define LIBRARY_NAME(function) #function,

// Fills `table`, a structure of pointers, with the functions of those names, from the first of
// `files` that has them all. Both lists end in NULL.
bool library_load(const char *const *files, const char *const *names, void *table);

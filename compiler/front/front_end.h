// What a language provides. The shared code calls these phases in their order.
#pragma once

#include "base/outline.h"
#include "compiler/front/entity.h"
#include "compiler/front/format_plan.h"
#include "compiler/front/language.h"
#include "compiler/front/symbol_table.h"
#include "compiler/front/syntax.h"

struct Language {
    const char *name, *suffix;
    const Syntax *syntax;
    // Only for a tree without a syntax error.
    Outline *(*outline)(const Unit *unit);
    // Reports errors and warnings, and annotates `unit->tree`. The tree may have been repaired.
    void (*check)(Unit *unit);
    // Only for a tree without an error. Fills `unit->program`, and `symbols` unless that is NULL.
    void (*lower)(Unit *unit, SymbolTable *symbols);
    // For `mlc fmt`: walks over the tokens of a program that has no syntax error.
    void (*plan_format)(Plan *plan);
    // For a symbol that `check` has logged, in a program that may have errors.
    Entity (*describe)(const Unit *unit, const void *symbol);
    const GlossaryEntry *glossary;
};

// Runs them all, and says whether no error was added. `symbols` may be NULL.
bool language_run_phases(const Language *language, Unit *unit, SymbolTable *symbols);

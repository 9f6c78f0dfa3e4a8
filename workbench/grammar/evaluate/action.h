// Runs the action of a rule, as far as it is arithmetic on integers: C's statements with `$$` and
// `$1`, or one expression in C or OCaml. What it cannot run gives no value, and a note.
#pragma once

#include "workbench/grammar/parse/trace.h"

enum { ACTION_NESTING_LIMIT = 200 };

// Yacc's macros, which steer the parser.
typedef enum { ORDER_NONE, ORDER_ERROR, ORDER_ABORT, ORDER_ACCEPT } ActionOrder;

typedef struct {
    RuleValue value;
    ActionOrder order;
    bool ends_recovery, clears_lookahead; // `yyerrok` and `yyclearin`
} ActionResult;

// Ready for use with the first three set. It owns `printed`.
typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    Text printed;
    Map reported; // the places of code that has a diagnostic
} ActionRunner;

// `stack` has the rule's symbols on top.
ActionResult action_run(ActionRunner *evaluator, const GrammarRule *rule, const StackEntry *stack);
// The number that a token spells, if it spells one.
RuleValue action_token_value(const Grammar *grammar, const InputToken *token);

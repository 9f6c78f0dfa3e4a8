// Reads the code of an action and computes it on the way. No tree is built: a branch that is not
// taken is read without effect.
#pragma once

#include "workbench/grammar/evaluate/action.h"

typedef struct {
    ActionRunner *evaluator;
    const RuleAction *action;
    const StackEntry *stack;
    const char *next, *end;
    uint32_t depth;
    bool is_skipping; // the branch is not taken
    bool is_lost;     // this is more than arithmetic
    ActionResult result;
} ActionReading;

// Each passes over blanks and comments first. A word must be whole.
bool reading_is_at_end(ActionReading *code);
bool reading_take(ActionReading *code, const char *token);
void reading_expect(ActionReading *code, const char *token);
// Takes `$$`, in any of its spellings.
bool reading_take_result(ActionReading *code);

RuleValue reading_expression(ActionReading *code);
// `sign` is one of `+ - * / %`, and stands at `place`.
RuleValue reading_arithmetic(ActionReading *code, char sign, const char *place, RuleValue left,
                             RuleValue right);
// Whether no diagnostic was given yet for this place, which then has one. Gives its span.
bool reading_is_news(ActionReading *code, const char *start, const char *end, Span *span);

// Defined in action.c. The action's operands end at `stack`.
ActionResult reading_run(ActionRunner *evaluator, const RuleAction *action,
                         const StackEntry *stack);

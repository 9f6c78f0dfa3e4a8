#include "base/messages.h"
#include "compiler/minilang/checker.h"

static void report_mismatch(Checker *checker, const Statement *assignment) {
    const Expression *target = assignment->target, *value = assignment->value;
    if (target->type->kind == CORE_TYPE_OPEN_ARRAY || value->type->kind == CORE_TYPE_OPEN_ARRAY) {
        const Expression *open = target->type->kind == CORE_TYPE_OPEN_ARRAY ? target : value;
        if (unit_error(checker->unit, open->span, "wrong-type",
                       "`%s` may have any length, so it cannot be copied whole; copy its "
                       "elements in a loop",
                       checker_quote(checker, open)))
            checker_note_origin(checker, open);
    } else if (unit_error(checker->unit, assignment->span, "wrong-type",
                          "cannot assign %s to `%s`, which is %s",
                          checker_describe(checker, value->type), checker_quote(checker, target),
                          checker_describe(checker, target->type))) {
        checker_note_origin(checker, target);
    }
}

// In Pascal a function gives its result by assigning to its own name.
static bool assigns_own_name(const Checker *checker, const Expression *target) {
    const Symbol *routine = checker->routine;
    if (!routine || !routine->has_result || target->kind != EXPRESSION_NAME ||
        checker->unit->is_repaired)
        return false;
    const Binding *binding = scopes_find(&checker->scopes, target->name.text);
    return binding && binding->meaning == routine;
}

static void check_assignment(Checker *checker, Statement *assignment) {
    if (assigns_own_name(checker, assignment->target)) {
        if (unit_error(checker->unit, assignment->target->span, "bad-return",
                       "a function gives its result with `RETOURNER`, not by assigning to `%s`",
                       checker->routine->name.text))
            report_rewrite(checker->unit->diagnostics,
                           span_join(assignment->span, span_before(assignment->value->span)),
                           "RETOURNER ");
        check_expression(checker, assignment->value);
        return;
    }
    effects_begin_change(checker, assignment->target);
    const CoreType *target = check_expression(checker, assignment->target);
    const CoreType *value = check_expression(checker, assignment->value);
    effects_end_change(checker, assignment->target);
    if (!require_place(checker, assignment->target,
                       N_("`%s` is a constant, and cannot be changed")))
        return;
    if (value && value->kind == CORE_TYPE_STRING)
        require_integer(checker, assignment->value);
    else if (value && (!minilang_same_type(target, value) || target->kind == CORE_TYPE_OPEN_ARRAY))
        report_mismatch(checker, assignment);
}

static void check_integer_place(Checker *checker, Expression *place) {
    effects_begin_change(checker, place);
    if (check_integer(checker, place))
        require_place(checker, place, N_("`%s` is a constant, and cannot be changed"));
    effects_end_change(checker, place);
}

static void check_written(Checker *checker, Expression *item) {
    if (item->kind != EXPRESSION_STRING)
        check_integer(checker, item);
    else if (item->is_parenthesised && unit_error(checker->unit, item->span, "foreign-syntax",
                                                  "`%s` takes no parentheses", "ECRIRE"))
        unit_offer_between(checker->unit, item->span,
                           checker->unit->source->text[item->span.start - 1] == ' ' ? "" : " ", "");
}

// `FAUX ET x` is no constant, but it is false.
static bool is_known_as(const Expression *condition, bool truth) {
    while (condition->constness != VALUE_KNOWN && condition->kind == EXPRESSION_BINARY &&
           condition->operation == (truth ? OPERATOR_OR : OPERATOR_AND))
        condition = condition->left;
    return condition->constness == VALUE_KNOWN && (condition->value != 0) == truth;
}

static void check_guarded(Checker *checker, Statement *statement, bool is_skipped) {
    bool was_skipped = checker->is_skipped;
    checker->is_skipped |= is_skipped;
    check_statement(checker, statement);
    checker->is_skipped = was_skipped;
}

static void check_if(Checker *checker, Statement *statement) {
    uint32_t outer_depth = checker->chain_depth;
    bool is_decided = false;
    for (; tree_is_if(statement); statement = statement->otherwise) {
        checker_descend(checker, statement->condition->span, 1);
        check_integer(checker, statement->condition);
        check_guarded(checker, statement->body,
                      is_decided || is_known_as(statement->condition, false));
        is_decided |= is_known_as(statement->condition, true);
    }
    check_guarded(checker, statement, is_decided);
    checker->chain_depth = outer_depth;
}

static void check_loop_body(Checker *checker, Statement *loop) {
    uint32_t outer_start = checker->loop_start;
    checker->loop_start = MINIMUM(outer_start, loop->span.start);
    checker->loop_depth++;
    check_statement(checker, loop->body);
    checker->loop_depth--;
    checker->loop_start = outer_start;
}

static bool is_literal(const Expression *bound) {
    return (bound->kind == EXPRESSION_UNARY ? bound->right : bound)->kind == EXPRESSION_NUMBER;
}

// `DE 1 A N` with `N = 0` is a loop over nothing, which is no mistake.
static void warn_of_empty_loop(Checker *checker, const Statement *loop) {
    const Expression *first = loop->first, *last = loop->last;
    if (first->constness != VALUE_KNOWN || last->constness != VALUE_KNOWN ||
        (loop->step && loop->step->constness != VALUE_KNOWN) || !checker_may_warn(checker))
        return;
    bool counts_down = loop->step && loop->step->value < 0;
    int64_t excess = ((int64_t)first->value - last->value) * (counts_down ? -1 : 1);
    if (excess <= !(is_literal(first) && is_literal(last)))
        return;
    Diagnostics *diagnostics = checker->unit->diagnostics;
    report_warning(diagnostics, span_join(first->span, last->span), "empty-loop",
                   counts_down ? N_("this loop never runs: it counts down, and %d is below %d")
                               : N_("this loop never runs: it counts up, and %d is above %d"),
                   first->value, last->value);
    if (loop->step)
        return;
    report_note(diagnostics, (Span){0}, "to count down, write `POUR i DE n A 1 PAS -1`");
    report_rewrite(diagnostics, span_after(last->span), " PAS -1");
}

static void check_for(Checker *checker, Statement *loop) {
    check_integer_place(checker, loop->counter);
    check_integer(checker, loop->first);
    check_integer(checker, loop->last);
    if (loop->counter->symbol)
        effects_note_read(checker, loop->counter);
    if (loop->step &&
        check_constant(checker, loop->step, N_("the step of a `POUR` must be a constant")) &&
        loop->step->value == 0)
        unit_error(checker->unit, loop->step->span, "bad-step", "the step of a `POUR` cannot be 0");
    else
        warn_of_empty_loop(checker, loop);
    check_loop_body(checker, loop);
}

// After a syntax error, the loop or routine around a statement may be the very one that was lost.
static void check_break(Checker *checker, const Statement *statement) {
    if (checker->loop_depth == 0 && !checker->unit->is_repaired)
        unit_error(checker->unit, statement->span, "bad-break",
                   checker->routine ? N_("`SORTIR` is not inside a loop of its own routine")
                                    : N_("`SORTIR` is not inside a loop"));
}

static void check_return(Checker *checker, Statement *statement) {
    const Symbol *routine = checker->routine;
    bool needs_value = routine && routine->has_result;
    if (statement->value)
        check_integer(checker, statement->value);
    if (needs_value == (statement->value != NULL) || checker->unit->is_repaired)
        return;
    if (!routine)
        unit_error(checker->unit, statement->span, "bad-return",
                   "only a `FONCTION` can return a value");
    else if (unit_error(checker->unit, statement->span, "bad-return",
                        needs_value
                            ? N_("`%s` is a function, so `RETOURNER` needs a value")
                            : N_("`%s` is a procedure; only a `FONCTION` can return a value"),
                        routine->name.text))
        checker_note_declaration(checker, routine);
}

static void check_inner_block(Checker *checker, MinilangBlock *block) {
    Span outer_scope = checker_enter(checker, block);
    check_block(checker, block);
    checker_leave(checker, outer_scope);
}

void check_statement(Checker *checker, Statement *statement) {
    if (!statement)
        return;
    switch (statement->kind) {
    case STATEMENT_BLOCK: check_inner_block(checker, statement->block); break;
    case STATEMENT_READ:
        effects_note(checker);
        FOR_EACH (place, &statement->items)
            check_integer_place(checker, *place);
        break;
    case STATEMENT_WRITE:
        effects_note(checker);
        FOR_EACH (item, &statement->items)
            check_written(checker, *item);
        break;
    case STATEMENT_WHILE:
    case STATEMENT_REPEAT:
        check_integer(checker, statement->condition);
        check_loop_body(checker, statement);
        break;
    case STATEMENT_ASSIGN: check_assignment(checker, statement); break;
    case STATEMENT_CALL: check_call(checker, statement->value, false); break;
    case STATEMENT_IF: check_if(checker, statement); break;
    case STATEMENT_FOR: check_for(checker, statement); break;
    case STATEMENT_BREAK: check_break(checker, statement); break;
    case STATEMENT_RETURN: check_return(checker, statement); break;
    case STATEMENT_DECLARATION: check_declaration(checker, statement->declaration); break;
    }
}

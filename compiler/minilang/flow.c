// Follows the flow of control through a checked program, to warn of code that is never reached and
// of functions that may end without a result.
#include "compiler/minilang/checker.h"
#include "mips-sim/base/messages.h"

typedef struct {
    Unit *unit;
    bool has_break; // in the innermost loop so far
} Flow;

// Each function says whether control may go on after the phrase.
static bool follow_statement(Flow *flow, const Statement *statement);
static bool follow_block(Flow *flow, const Block *block);

static bool may_be(const Expression *condition, bool truth) {
    return condition->constness != VALUE_KNOWN || (condition->value != 0) == truth;
}

// A constant condition is a switch that the user set on purpose, so it earns no warning.
static bool follow_if(Flow *flow, const Statement *statement) {
    bool goes_on = false, is_reached = true;
    for (; tree_is_if(statement); statement = statement->otherwise) {
        bool body_goes_on = follow_statement(flow, statement->body);
        goes_on |= is_reached && may_be(statement->condition, true) && body_goes_on;
        is_reached &= may_be(statement->condition, false);
    }
    return (follow_statement(flow, statement) && is_reached) || goes_on;
}

static bool follow_loop(Flow *flow, const Statement *loop) {
    Flow inner = {flow->unit, false};
    bool body_goes_on = follow_statement(&inner, loop->body);
    if (inner.has_break || loop->kind == STATEMENT_FOR)
        return true;
    if (loop->kind == STATEMENT_WHILE)
        return may_be(loop->condition, false);
    return body_goes_on && may_be(loop->condition, true);
}

static bool follow_statement(Flow *flow, const Statement *statement) {
    if (!statement)
        return true;
    switch (statement->kind) {
    case STATEMENT_BLOCK: return follow_block(flow, statement->block);
    case STATEMENT_IF: return follow_if(flow, statement);
    case STATEMENT_WHILE:
    case STATEMENT_REPEAT:
    case STATEMENT_FOR: return follow_loop(flow, statement);
    case STATEMENT_BREAK: flow->has_break = true; return false;
    case STATEMENT_RETURN: return false;
    default: return true;
    }
}

static void follow_routine(Unit *unit, const Declaration *routine) {
    Span end = {unit->source, routine->body->span.end - 1, routine->body->span.end};
    if (follow_block(&(Flow){unit, false}, routine->body) && routine->symbol->has_result)
        report_warning(unit->diagnostics, end, _("the function `%s` may end without `RETOURNER`"),
                       routine->name.text);
}

static bool follow_block(Flow *flow, const Block *block) {
    FOR_EACH (declaration, &block->declarations)
        if (tree_is_routine(*declaration))
            follow_routine(flow->unit, *declaration);
    for (uint32_t index = 0; index < block->statements.count; index++) {
        if (follow_statement(flow, block->statements.items[index]))
            continue;
        if (index + 1 < block->statements.count)
            report_warning(flow->unit->diagnostics, block->statements.items[index + 1]->span,
                           _("this code is never reached"));
        return false;
    }
    return true;
}

void check_flow(Unit *unit, const Block *program) {
    follow_block(&(Flow){unit, false}, program);
}

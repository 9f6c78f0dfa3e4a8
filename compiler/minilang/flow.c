// Follows the flow of control through a checked program, to warn of code that is never reached, of
// functions that may end without a result, and of misleading indentation.
#include <string.h>

#include "base/messages.h"
#include "compiler/minilang/checker.h"

enum { LONGEST_INDENTATION = 200 };

typedef struct {
    Unit *unit;
    bool has_break; // in the innermost loop so far
} Flow;

// Each function says whether control may go on after the phrase.
static bool follow_statement(Flow *flow, const Statement *statement);
static bool follow_block(Flow *flow, const MinilangBlock *block);

static bool may_be(const Expression *condition, bool truth) {
    return condition->constness != VALUE_KNOWN || (condition->value != 0) == truth;
}

// A constant condition is a switch that the user set on purpose, so it gets no warning.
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
        report_warning(unit->diagnostics, end, "missing-return",
                       "the function `%s` may end without `RETOURNER`", routine->name.text);
}

// The width of the blanks before a statement that starts its line, or else -1.
static int64_t indentation(const Statement *statement) {
    const Source *source = statement->span.source;
    Span line = source_line(source, span_first_line(statement->span));
    uint32_t width = statement->span.start - line.start;
    return width < LONGEST_INDENTATION && strspn(source->text + line.start, " \t") == width
               ? (int64_t)width
               : -1;
}

// The statement after a `SI` or a loop may look as if it belonged to it.
static void judge_layout(Unit *unit, const Statement *control, const Statement *next) {
    if (!tree_is_control(control) || control->kind == STATEMENT_REPEAT)
        return;
    const Statement *last = control;
    while (tree_is_if(last) && tree_is_if(last->otherwise))
        last = last->otherwise;
    const Statement *body = last->otherwise ? last->otherwise : last->body;
    if (!body && next->kind == STATEMENT_BLOCK && next->block->declarations.count == 0)
        report_warning(unit->diagnostics, last->head, "doubtful-layout",
                       "the `;` after this ends it, so the block that follows is not its body");
    else if (body && body->kind != STATEMENT_BLOCK && indentation(control) >= 0 &&
             indentation(body) > indentation(control) && indentation(next) == indentation(body))
        report_warning(unit->diagnostics, next->span, "doubtful-layout",
                       "this is indented as part of the statement above, but is not; put several "
                       "statements between `{` and `}`");
}

static bool follow_block(Flow *flow, const MinilangBlock *block) {
    FOR_EACH (declaration, &block->declarations)
        if (tree_is_routine(*declaration))
            follow_routine(flow->unit, *declaration);
    for (uint32_t index = 0; index < block->statements.count; index++) {
        if (index > 0)
            judge_layout(flow->unit, block->statements.items[index - 1],
                         block->statements.items[index]);
        if (follow_statement(flow, block->statements.items[index]))
            continue;
        if (index + 1 < block->statements.count)
            report_warning(flow->unit->diagnostics, block->statements.items[index + 1]->span,
                           "unreachable-code", "this code is never reached");
        return false;
    }
    return true;
}

static void warn_of_main(Unit *unit, const MinilangBlock *program) {
    FOR_EACH (declaration, &program->declarations)
        if (tree_is_routine(*declaration) && !(*declaration)->symbol->is_used &&
            strcmp((*declaration)->name.text, "main") == 0)
            report_warning(unit->diagnostics, (*declaration)->name.span, "uncalled-main",
                           "`main` does not run by itself; call it after the declarations");
}

void check_flow(Unit *unit, const MinilangBlock *program) {
    follow_block(&(Flow){unit, false}, program);
    warn_of_main(unit, program);
}

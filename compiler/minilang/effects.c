// Notes what each routine reads and changes, to warn of work that is lost: a change to a parameter
// that lacks `REF`, and the result of a function that does nothing else.
#include "base/messages.h"
#include "compiler/minilang/checker.h"

void effects_note(Checker *checker) {
    if (checker->routine)
        checker->routine->has_effect = true;
}

// In `n := n + 1` the old value only goes back into `n`, so that is no use of it.
void effects_note_read(Checker *checker, const Expression *name) {
    const Symbol *symbol = name->symbol;
    if (symbol->kind != SYMBOL_VARIABLE || !symbol->copy_use || symbol == checker->changed)
        return;
    symbol->copy_use->is_shared |= symbol->owner != checker->routine;
    copy_use_read(symbol->copy_use, name->span);
}

void effects_note_call(Checker *checker, Expression *call, bool needs_result) {
    if (call->symbol->library != LIBRARY_LENGTH && call->symbol != checker->routine)
        effects_note(checker);
    if (!needs_result && call->symbol->has_result && call->symbol != checker->routine)
        vector_push(checker->unit->arena, &checker->dropped_calls, call);
}

void effects_begin_change(Checker *checker, const Expression *place) {
    while (place->kind != EXPRESSION_NAME)
        place = place->kind == EXPRESSION_INDEX ? place->array : place->record;
    const Binding *binding = scopes_find(&checker->scopes, place->name.text);
    checker->changed = binding ? binding->meaning : NULL;
}

void effects_end_change(Checker *checker, const Expression *place) {
    const Symbol *symbol = checker->changed;
    checker->changed = NULL;
    if (!symbol || symbol->kind != SYMBOL_VARIABLE)
        return;
    bool is_own = symbol->owner == checker->routine;
    if (!is_own || symbol->storage == CORE_BY_REFERENCE)
        effects_note(checker);
    if (!symbol->copy_use)
        return;
    symbol->copy_use->is_shared |= !is_own;
    copy_use_change(symbol->copy_use, place->span, checker->loop_start);
}

// A procedure with no effect can only be meant to change its argument, as one that sorts does.
static Span lost_change(const Symbol *parameter) {
    const Symbol *routine = parameter->owner;
    if (routine->has_result || routine->has_effect || parameter->type->kind == CORE_TYPE_INTEGER)
        return copy_use_lost_change(parameter->copy_use);
    return parameter->copy_use->first_change;
}

static void warn_of_copy(Diagnostics *diagnostics, const Symbol *parameter) {
    Span change = lost_change(parameter);
    if (!change.source || parameter->name.text[0] == '_')
        return;
    report_warning(diagnostics, change, "lost-change",
                   "this changes a copy, which is never read after; `%s` may need `REF`",
                   parameter->name.text);
    report_note(diagnostics, parameter->name.span,
                "without `REF`, the caller's variable stays as it was");
    report_rewrite(diagnostics, span_before(parameter->declaration), "REF ");
}

void effects_warn(const Checker *checker) {
    Diagnostics *diagnostics = checker->unit->diagnostics;
    FOR_EACH (parameter, &checker->copies)
        warn_of_copy(diagnostics, *parameter);
    FOR_EACH (call, &checker->dropped_calls)
        if (!(*call)->symbol->has_effect)
            report_warning(diagnostics, (*call)->span, "dropped-value",
                           "the value of `%s` is dropped; print it, or assign it",
                           checker_quote(checker, *call));
}

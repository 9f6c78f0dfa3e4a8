#include "base/messages.h"
#include "compiler/minilang/checker.h"

static bool accepts(const CoreType *parameter, const CoreType *argument) {
    if (parameter->kind == CORE_TYPE_OPEN_ARRAY)
        return minilang_is_array(argument) &&
               minilang_same_type(parameter->element, argument->element);
    return minilang_same_type(parameter, argument);
}

static void check_argument(Checker *checker, const Symbol *routine, const Symbol *parameter,
                           const Expression *argument) {
    if (!argument->type || !parameter->type)
        return;
    if (routine->library == LIBRARY_LENGTH) {
        if (!minilang_is_array(argument->type) &&
            unit_error(checker->unit, argument->span, "wrong-type", "`%s` is %s, not an array",
                       checker_quote(checker, argument), checker_describe(checker, argument->type)))
            checker_note_origin(checker, argument);
    } else if (!accepts(parameter->type, argument->type)) {
        if (unit_error(checker->unit, argument->span, "wrong-type",
                       "`%s` is %s, but `%s` takes %s here", checker_quote(checker, argument),
                       checker_describe(checker, argument->type), routine->name.text,
                       checker_describe(checker, parameter->type)))
            checker_note_declaration(checker, parameter);
    } else if (parameter->storage == CORE_BY_REFERENCE) {
        require_place(checker, argument,
                      N_("a `REF` parameter needs a variable, an element or a field, not `%s`"));
    }
}

void check_arguments(Checker *checker, const Expression *call) {
    const Symbol *routine = call->symbol;
    uint32_t wanted = routine->parameters.count, given = call->arguments.count;
    if (routine->is_doubtful)
        return;
    if (wanted != given) {
        if (unit_error(checker->unit, call->span, "argument-count",
                       PLURAL(checker->unit->context, "`%s` takes %u argument, not %u",
                              "`%s` takes %u arguments, not %u", wanted),
                       routine->name.text, wanted, given))
            checker_note_declaration(checker, routine);
        return;
    }
    for (uint32_t index = 0; index < given; index++)
        check_argument(checker, routine, routine->parameters.items[index],
                       call->arguments.items[index]);
}

static void report_not_callable(Checker *checker, const Expression *call, const Symbol *symbol) {
    if (!symbol->type || !minilang_is_array(symbol->type)) {
        checker_report_misuse(checker, call->name.span, symbol, "not-a-routine",
                              N_("`%s` is %s, not a procedure or a function"));
        return;
    }
    if (!unit_error(checker->unit, call->span, "not-a-routine",
                    "`%s` is an array; an index stands between `[` and `]`", symbol->name.text))
        return;
    checker_note_declaration(checker, symbol);
    Span brackets = span_join(span_after(call->name.span), call->span);
    if (call->arguments.count == 1 && !call->is_parenthesised &&
        brackets.source->text[brackets.start] == '(')
        unit_offer_between(checker->unit, brackets, "[", "]");
}

void check_call(Checker *checker, Expression *call, bool needs_result) {
    Symbol *symbol = call->symbol = checker_find(checker, call, false);
    const Symbol *changed = checker->changed; // an argument always counts as read
    checker->changed = NULL;
    FOR_EACH (argument, &call->arguments)
        check_expression(checker, *argument);
    checker->changed = changed;
    if (!symbol)
        return;
    if (symbol->kind != SYMBOL_ROUTINE) {
        report_not_callable(checker, call, symbol);
        return;
    }
    effects_note_call(checker, call, needs_result);
    if (symbol->has_result)
        call->type = checker->integer;
    else if (needs_result)
        checker_report_misuse(checker, call->span, symbol, "no-value",
                              N_("`%s` is %s, and gives no value"));
    // The types of the parameters may depend on declarations that lie between here and the routine.
    if (symbol->has_signature)
        check_arguments(checker, call);
    else
        vector_push(checker->unit->arena, &checker->early_calls, call);
}

#include "compiler/minilang/checker.h"

#include "base/messages.h"
#include "compiler/minilang/minilang.h"

void checker_note_declaration(Checker *checker, const Symbol *symbol) {
    if (symbol->name.span.source)
        report_note(checker->unit->diagnostics, symbol->name.span, "`%s` is declared here",
                    symbol->name.text);
}

void checker_note_origin(Checker *checker, const Expression *expression) {
    while (expression->kind == EXPRESSION_INDEX)
        expression = expression->array;
    bool is_named = expression->kind == EXPRESSION_NAME || expression->kind == EXPRESSION_FIELD ||
                    expression->kind == EXPRESSION_CALL;
    if (is_named && expression->symbol)
        checker_note_declaration(checker, expression->symbol);
}

bool checker_may_warn(const Checker *checker) {
    return !checker->unit->is_repaired && !checker->is_skipped && !checker->needs_constant;
}

const char *checker_quote(const Checker *checker, const Expression *expression) {
    return unit_quote(checker->unit, expression->span);
}

const char *checker_describe(const Checker *checker, const CoreType *type) {
    if (diagnostics_are_full(checker->unit->diagnostics))
        return "";
    return minilang_type_description(checker->unit->arena, type);
}

void checker_descend(Checker *checker, Span span, uint32_t count) {
    checker->chain_depth += count;
    if (checker->chain_depth <= CHAIN_LIMIT || checker->has_long_chain)
        return;
    checker->has_long_chain = true;
    unit_error(checker->unit, span, "limit",
               "more than the limit of %d operators or `SINON SI` in a row", CHAIN_LIMIT);
}

static void declare_library(Checker *checker) {
    static const struct {
        const char *name, *parameter;
        Library library;
        bool has_result;
    } ROUTINES[] = {
        {"taille", "t", LIBRARY_LENGTH, true},
        {"ecrire_car", "c", LIBRARY_WRITE_BYTE, false},
        {"lire_car", NULL, LIBRARY_READ_BYTE, true},
    };
    for (size_t index = 0; index < COUNT_OF(ROUTINES); index++) {
        Symbol *routine =
            checker_symbol(checker, SYMBOL_ROUTINE, (Name){.text = ROUTINES[index].name}, NULL);
        routine->library = ROUTINES[index].library;
        routine->has_result = ROUTINES[index].has_result;
        routine->has_signature = true;
        routine->has_effect = routine->library != LIBRARY_LENGTH;
        Name parameter = {.text = ROUTINES[index].parameter};
        if (parameter.text)
            vector_push(checker->unit->arena, &routine->parameters,
                        checker_symbol(checker, SYMBOL_VARIABLE, parameter, checker->integer));
        checker_declare(checker, routine);
    }
}

static void warn_of_unused_variables(const Checker *checker) {
    FOR_EACH (variable, &checker->variables)
        if (!(*variable)->is_used && (*variable)->name.text[0] != '_')
            report_warning(checker->unit->diagnostics, (*variable)->name.span, "unused-variable",
                           "the variable `%s` is never used", (*variable)->name.text);
}

void minilang_check(Unit *unit) {
    Checker checker = {.unit = unit,
                       .scopes = {.arena = unit->arena},
                       .integer = unit->program->integer,
                       .loop_start = NO_OFFSET};
    declare_library(&checker);
    checker.scope = (Span){unit->source, 0, unit->source->length};
    scopes_enter(&checker.scopes);
    check_block(&checker, unit->tree);
    scopes_leave(&checker.scopes);
    FOR_EACH (call, &checker.early_calls)
        check_arguments(&checker, *call);
    checker_report_unknown_names(&checker);
    // In a wrong program these would often only be consequences of its errors.
    if (!unit->has_failed && !unit->is_repaired) {
        warn_of_unused_variables(&checker);
        effects_warn(&checker);
        check_flow(unit, unit->tree);
    }
}

// Declaring names and finding them, and what to say when that goes wrong.
#include "base/messages.h"
#include "compiler/minilang/checker.h"
#include "compiler/minilang/parser.h"
#include "compiler/minilang/words.h"

static const Symbol *record_in(const Checker *checker, const CoreType *type) {
    while (type && minilang_is_array(type))
        type = type->element;
    return type && type->kind == CORE_TYPE_RECORD
               ? map_get(&checker->records, &type->id, sizeof type->id)
               : NULL;
}

Symbol *checker_symbol(Checker *checker, SymbolKind kind, Name name, const CoreType *type) {
    Symbol *symbol = NEW(checker->unit->arena, Symbol);
    symbol->kind = kind;
    symbol->name = name;
    symbol->type = type;
    symbol->owner = checker->routine;
    symbol->record = record_in(checker, type);
    symbol->is_doubtful =
        name.span.source && unit_is_on_guessed_line(checker->unit, name.span.start);
    return symbol;
}

// Routines are declared ahead of their text, so the order of the source decides which is at fault.
void checker_report_duplicate(Checker *checker, Symbol *one, Symbol *other) {
    const Symbol *first = one->name.span.start < other->name.span.start ? one : other;
    const Symbol *second = first == one ? other : one;
    if (!unit_is_on_error_line(checker->unit, first->name.span) &&
        unit_error(checker->unit, second->name.span, "duplicate-name", "`%s` is declared twice",
                   second->name.text))
        report_note(checker->unit->diagnostics, first->name.span,
                    "the first declaration of `%s` is here", first->name.text);
    one->is_doubtful = other->is_doubtful = true;
}

// The closing brace is outside. One that a repair inserted may come too early, while a block is
// being typed, so the scope then stays as long as the one around it.
Span checker_enter(Checker *checker, const MinilangBlock *block) {
    Span outer_scope = checker->scope, span = block->span;
    bool is_closed = span.end > span.start && checker->unit->source->text[span.end - 1] == '}';
    checker->scope.start = span.start;
    checker->scope.end = is_closed ? span.end - 1 : outer_scope.end;
    scopes_enter(&checker->scopes);
    return outer_scope;
}

void checker_leave(Checker *checker, Span outer_scope) {
    scopes_leave(&checker->scopes);
    checker->scope = outer_scope;
}

void checker_declare(Checker *checker, Symbol *symbol) {
    symbol->scope = checker->scope;
    if (symbol->kind != SYMBOL_ROUTINE)
        symbol->scope.start = symbol->name.span.end;
    unit_log_symbol(checker->unit, symbol);
    const Binding *earlier =
        scopes_declare(&checker->scopes, symbol->name.text, symbol->name.span, symbol);
    if (earlier)
        checker_report_duplicate(checker, earlier->meaning, symbol);
}

// The report waits until the end, when it can point at a declaration that came too late.
static void remember_unknown(Checker *checker, const Expression *use, bool is_type) {
    Arena *arena = checker->unit->arena;
    const char *name = use->name.text;
    checker->unit->has_failed = true;
    if (map_get_name(&checker->unknown_by_name, name) ||
        unit_is_on_error_line(checker->unit, use->name.span))
        return;
    map_put_name(arena, &checker->unknown_by_name, name, checker);
    vector_push(arena, &checker->unknown_names,
                (UnknownName){use, scopes_suggest(&checker->scopes, name), is_type});
}

Symbol *checker_find(Checker *checker, const Expression *use, bool is_type) {
    const Binding *binding = scopes_find(&checker->scopes, use->name.text);
    if (!binding) {
        remember_unknown(checker, use, is_type);
        return NULL;
    }
    Symbol *symbol = binding->meaning;
    symbol->is_used = true;
    unit_log_use(checker->unit, use->name, symbol);
    bool may_be_hidden = checker->unit->is_repaired && symbol->kind != SYMBOL_RECORD &&
                         unit_name_is_on_guessed_line(checker->unit, use->name.text);
    return symbol->is_doubtful || may_be_hidden ? NULL : symbol;
}

static const char *describe_kind(Context *context, const Symbol *symbol) {
    switch (symbol->kind) {
    case SYMBOL_CONSTANT: return _(context, "a constant");
    case SYMBOL_RECORD: return _(context, "a record type");
    case SYMBOL_ROUTINE:
        return symbol->has_result ? _(context, "a function") : _(context, "a procedure");
    default: return _(context, "a variable");
    }
}

bool checker_report_misuse(Checker *checker, Span span, const Symbol *symbol, const char *code,
                           const char *format) {
    if (!unit_error(checker->unit, span, code, format, symbol->name.text,
                    describe_kind(checker->unit->context, symbol)))
        return false;
    checker_note_declaration(checker, symbol);
    return true;
}

// `print(x)` parses as a call, and `true` as a variable.
static const char *keyword_meant(const Expression *use) {
    int kind = syntax_guess_word(&MINILANG_SYNTAX, use->name.text);
    bool fits = use->kind == EXPRESSION_CALL
                    ? kind == ML_ECRIRE || kind == ML_LIRE || kind == ML_RETOURNER || kind == ML_NON
                    : kind == ML_VRAI || kind == ML_FAUX;
    return fits ? MINILANG_SYNTAX.kinds[kind].spelling : NULL;
}

static void advise_declaration(Unit *unit, const char *name) {
    const MinilangBlock *program = unit->tree;
    Span first = program->declarations.count ? program->declarations.items[0]->span
                                             : program->statements.items[0]->span;
    report_note(unit->diagnostics, (Span){0}, "declare it before the statements, as in `VAR %s;`",
                name);
    report_rewrite(unit->diagnostics, span_before(first),
                   arena_format(unit->arena, "VAR %s;\n", name));
}

static void advise_on_unknown(Checker *checker, const UnknownName *unknown) {
    Diagnostics *diagnostics = checker->unit->diagnostics;
    const char *name = unknown->use->name.text;
    const Symbol *owner = map_get_name(&checker->field_owners, name);
    if (unknown->is_type)
        report_note(diagnostics, (Span){0},
                    "before another name it is read as a record type; integers need no type, and "
                    "names are separated by `,`");
    else if (owner)
        report_note(diagnostics, owner->name.span,
                    "`%s` has a field of that name, which comes after a record and a `.`",
                    owner->name.text);
    else if (unknown->use->kind == EXPRESSION_NAME)
        advise_declaration(checker->unit, name);
}

static void report_unknown(Checker *checker, const UnknownName *unknown) {
    Unit *unit = checker->unit;
    Name name = unknown->use->name;
    const Binding *elsewhere = scopes_find_ended(&checker->scopes, name.text);
    if (unit_name_is_on_guessed_line(unit, name.text) || (elsewhere && unit->has_doubtful_brackets))
        return;
    const char *meant =
        unknown->suggestion ? unknown->suggestion->name : keyword_meant(unknown->use);
    if (meant && !elsewhere)
        report_error(unit->diagnostics, name.span, "undeclared-name",
                     "`%s` is not declared; did you mean `%s`?", name.text, meant);
    else
        report_error(unit->diagnostics, name.span, "undeclared-name", "`%s` is not declared",
                     name.text);
    if (meant && !elsewhere)
        report_rewrite(unit->diagnostics, name.span, meant);
    if (elsewhere)
        report_note(unit->diagnostics, elsewhere->span,
                    "this `%s` is visible only from the end of its declaration to the end of "
                    "its block",
                    name.text);
    else if (unknown->suggestion)
        checker_note_declaration(checker, unknown->suggestion->meaning);
    else if (!meant &&
             !common_mistakes_advise(&MINILANG_COMMON_MISTAKES, name.text, unit->diagnostics))
        advise_on_unknown(checker, unknown);
}

void checker_report_unknown_names(Checker *checker) {
    uint32_t earlier_errors = checker->unit->diagnostics->error_count;
    FOR_EACH (unknown, &checker->unknown_names)
        if (checker->unit->diagnostics->error_count - earlier_errors <= DIAGNOSTICS_LIMIT)
            report_unknown(checker, unknown);
}

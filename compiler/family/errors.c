// The checker's errors that come with a suggestion or an explanation.
#include <string.h>

#include "base/messages.h"
#include "base/suggestion.h"
#include "compiler/family/checker.h"

static void explain_type_name(FamilyChecker *checker, const Binding *binding) {
    const Definition *type = binding->meaning;
    const char *format =
        type->kind == DEFINITION_ARRAY
            ? _(checker->unit->context, "`%s` is a type; an array is made by `%s [10] of 0`")
        : type->kind == DEFINITION_RECORD
            ? _(checker->unit->context, "`%s` is a type; a record is made by `%s { ... }`")
            : _(checker->unit->context, "`%s` is a type");
    report_note(checker->unit->diagnostics, binding->span, format, binding->name, binding->name);
}

// The three kinds of name do not mix, which surprises those who expect them to.
static bool explain_other_kind(FamilyChecker *checker, const Scopes *scopes, Name use) {
    const char *name = use.text;
    const Binding *variable = scopes_find(&checker->variables, name);
    const Binding *function = scopes_find(&checker->functions, name);
    const Binding *type = scopes_find(&checker->type_names, name);
    Diagnostics *diagnostics = checker->unit->diagnostics;
    if (variable)
        report_note(diagnostics, variable->span, "`%s` is a variable", name);
    else if (function)
        report_note(diagnostics, function->span, "`%s` is a function; a call needs `(` and `)`",
                    name);
    else if (type)
        explain_type_name(checker, type);
    if (function && scopes == &checker->variables)
        report_rewrite(diagnostics, span_after(use.span), "()");
    return variable || function || type;
}

typedef struct {
    FamilyExpressionKind group;
    Name use;
    const Definition *found;
} Search;

static void find_later(void *context, FamilyExpression *expression) {
    Search *search = context;
    for (uint32_t index = 0;
         expression->kind == search->group && index < expression->definitions.count; index++) {
        const Definition *definition = expression->definitions.items[index];
        if (!search->found && definition->span.end >= search->use.span.end &&
            strcmp(definition->name.text, search->use.text) == 0)
            search->found = definition;
    }
}

static bool explain_later_definition(FamilyChecker *checker, const Scopes *scopes, Name use) {
    Search search = {.use = use};
    search.group = scopes == &checker->variables   ? EXPRESSION_VARIABLES
                   : scopes == &checker->functions ? EXPRESSION_FUNCTIONS
                                                   : EXPRESSION_TYPES;
    family_walk_all(checker->unit, checker->program->root, find_later, &search);
    if (search.found)
        report_note(
            checker->unit->diagnostics, search.found->name.span,
            search.group == EXPRESSION_VARIABLES ? N_("this `%s` is only visible after its value")
            : is_tiger(checker)
                ? N_("`%s` is defined further down; move it up, or leave no other kind of "
                     "declaration between the two")
                : N_("`%s` is defined further down; move it up, or join the two with `and`"),
            use.text);
    return search.found;
}

static void explain_unknown(FamilyChecker *checker, Scopes *scopes, Name use) {
    const char *name = use.text;
    Diagnostics *diagnostics = checker->unit->diagnostics;
    const Binding *ended = scopes_find_ended(scopes, name);
    if (diagnostics->error_count > DIAGNOSTICS_LIMIT || explain_other_kind(checker, scopes, use))
        return;
    if (ended) {
        report_note(diagnostics, ended->span, "the scope of this `%s` has ended", name);
        return;
    }
    if (explain_later_definition(checker, scopes, use) ||
        common_mistakes_advise(checker->common_mistakes, name, diagnostics))
        return;
    const Binding *near = scopes_suggest(scopes, name);
    if (near) {
        report_note(diagnostics, near->span, "did you mean `%s`?", near->name);
        report_rewrite(diagnostics, use.span, near->name);
    } else if (scopes == &checker->variables && is_tiger(checker)) {
        report_note(diagnostics, (Span){0}, "declare it first, as in `let var %s := 0 in ... end`",
                    name);
    } else if (scopes == &checker->variables) {
        report_note(diagnostics, (Span){0}, "declare it first, as in `var %s := 0 in`", name);
        report_rewrite(diagnostics, span_before(checker->program->root->span),
                       arena_format(checker->unit->arena, "var %s := 0 in\n", name));
    }
}

static bool is_defined_somewhere(const FamilyChecker *checker, const char *name) {
    const Scopes *all[] = {&checker->variables, &checker->functions, &checker->type_names};
    for (size_t index = 0; index < COUNT_OF(all); index++)
        if (scopes_find(all[index], name) || scopes_find_ended(all[index], name))
            return true;
    return false;
}

// A name is reported once, however often it is used.
void family_report_unknown(FamilyChecker *checker, Scopes *scopes, Name name) {
    Unit *unit = checker->unit;
    if (map_get_name(&checker->unknown_names, name.text) ||
        unit_name_is_on_guessed_line(unit, name.text))
        return;
    // A repair may have ended a scope, or made a call into a variable.
    if (unit->is_repaired && is_defined_somewhere(checker, name.text))
        return;
    map_put_name(unit->arena, &checker->unknown_names, name.text, scopes);
    const char *format = scopes == &checker->variables   ? _(unit->context, "unknown variable `%s`")
                         : scopes == &checker->functions ? _(unit->context, "unknown function `%s`")
                                                         : _(unit->context, "unknown type `%s`");
    if (unit_error(checker->unit, name.span, "undeclared-name", format, name.text))
        explain_unknown(checker, scopes, name);
}

void family_report_no_field(FamilyChecker *checker, Term *record, Name name) {
    Unit *unit = checker->unit;
    const Type *type = term_is(record, TYPE_RECORD) ? family_root(record)->type : NULL;
    if (unit_name_is_on_guessed_line(unit, name.text) ||
        unit->diagnostics->error_count > DIAGNOSTICS_LIMIT ||
        !unit_error(checker->unit, name.span, "unknown-field",
                    type ? N_("the type `%s` has no field `%s`")
                         : N_("the type `%s` is not a record, so it has no field `%s`"),
                    family_describe(unit->arena, record), name.text))
        return;
    Suggestion suggestion = {.word = name.text};
    for (uint32_t index = 0; type && index < type->definition->members.count; index++)
        suggestion_consider(&suggestion, type->definition->members.items[index]->name.text);
    if (suggestion.best) {
        report_note(unit->diagnostics, (Span){0}, "did you mean `%s`?", suggestion.best);
        report_rewrite(unit->diagnostics, name.span, suggestion.best);
    } else if (type ||
               !common_mistakes_advise(checker->common_mistakes, name.text, unit->diagnostics)) {
        family_explain_type(checker, record, name.span);
    }
}

static bool is_only_nil(Term *term) {
    const Term *root = family_root(term);
    return !root->type && root->allowed == ALLOWS_NIL;
}

void family_explain_type(FamilyChecker *checker, Term *term, Span error) {
    const Term *root = family_root(term);
    if (!root->origin.source || (is_tiger(checker) && !root->type) ||
        (root->origin.start == error.start && root->origin.end == error.end))
        return;
    const char *format =
        root->is_declared   ? _(checker->unit->context, "the type `%s` is declared here")
        : is_only_nil(term) ? _(checker->unit->context, "this makes it a record or an array")
                            : _(checker->unit->context, "the type `%s` was inferred from this");
    report_note(checker->unit->diagnostics, root->origin, format,
                family_describe(checker->unit->arena, term));
}

void family_explain_mismatch(FamilyChecker *checker, Term *actual, Term *expected, Span error) {
    family_explain_type(checker, expected, error);
    family_explain_type(checker, actual, error);
    const Type *types[] = {family_root(expected)->type, family_root(actual)->type};
    if (!types[0] || !types[1] || strcmp(types[0]->name, types[1]->name) != 0)
        return;
    for (size_t index = 0; index < COUNT_OF(types); index++)
        if (types[index]->definition)
            report_note(checker->unit->diagnostics, types[index]->definition->name.span,
                        "each definition makes a new type; one `%s` is defined here",
                        types[index]->name);
}

bool family_report_wrong_type(FamilyChecker *checker, const FamilyExpression *expression,
                              Term *expected) {
    Unit *unit = checker->unit;
    Span span = expression->span;
    const char *wanted = family_describe(unit->arena, expected), *quoted = unit_quote(unit, span);
    const char *found = family_describe(unit->arena, expression->term);
    bool is_reported;
    if (term_is(expression->term, TYPE_UNIT))
        is_reported = unit_error(unit, span, "wrong-type",
                                 "expected type `%s`, but `%s` gives no value", wanted, quoted);
    else if (is_tiger(checker) && !family_root(expression->term)->type)
        is_reported = unit_error(unit, span, "wrong-type",
                                 "expected type `%s`, but `nil` only stands for a record", wanted);
    else if (is_only_nil(expected))
        is_reported =
            unit_error(checker->unit, span, "wrong-type",
                       "expected a record or an array, but `%s` has type `%s`", quoted, found);
    else if (is_only_nil(expression->term))
        is_reported =
            unit_error(checker->unit, span, "wrong-type",
                       "expected type `%s`, but `%s` is a record or an array", wanted, quoted);
    else
        is_reported =
            unit_error(checker->unit, span, "wrong-type",
                       "expected type `%s`, but `%s` has type `%s`", wanted, quoted, found);
    if (is_reported)
        family_explain_mismatch(checker, expression->term, expected, expression->span);
    return is_reported;
}

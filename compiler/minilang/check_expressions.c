#include "base/messages.h"
#include "base/suggestion.h"
#include "compiler/minilang/checker.h"
#include "compiler/minilang/words.h"

bool require_integer(Checker *checker, const Expression *expression) {
    const CoreType *type = expression->type;
    if (!type || type == checker->integer)
        return type != NULL;
    if (type->kind == CORE_TYPE_STRING)
        unit_error(checker->unit, expression->span, "wrong-type",
                   "a string can only be an item of `ECRIRE`; an integer is needed here");
    else if (unit_error(checker->unit, expression->span, "wrong-type",
                        "`%s` is %s, but an integer is needed here",
                        checker_quote(checker, expression), checker_describe(checker, type)))
        checker_note_origin(checker, expression);
    return false;
}

bool require_place(Checker *checker, const Expression *expression, const char *format) {
    ExpressionKind kind = expression->kind;
    if (!expression->type)
        return false;
    bool is_variable = kind == EXPRESSION_NAME && expression->symbol->kind == SYMBOL_VARIABLE;
    if ((is_variable || kind == EXPRESSION_INDEX || kind == EXPRESSION_FIELD) &&
        !expression->is_parenthesised)
        return true;
    if (unit_error(checker->unit, expression->span, "not-assignable", format,
                   checker_quote(checker, expression)) &&
        kind == EXPRESSION_NAME)
        checker_note_origin(checker, expression);
    return false;
}

bool check_integer(Checker *checker, Expression *expression) {
    check_expression(checker, expression);
    return require_integer(checker, expression);
}

static const CoreType *check_number(Checker *checker, Expression *number, bool is_negated) {
    if (number->number > (uint64_t)INT32_MAX + is_negated) {
        unit_error(checker->unit, number->span, "bad-number",
                   "`%s` is too large; integers go from -2147483648 to 2147483647",
                   checker_quote(checker, number));
        return NULL;
    }
    number->constness = VALUE_KNOWN;
    number->value = (int32_t)(uint32_t)number->number;
    return checker->integer;
}

static const CoreType *check_name(Checker *checker, Expression *use) {
    Symbol *symbol = use->symbol = checker_find(checker, use, false);
    if (!symbol)
        return NULL;
    effects_note_read(checker, use);
    if (symbol->kind == SYMBOL_CONSTANT) {
        use->constness = VALUE_KNOWN;
        use->value = symbol->value;
    } else if (symbol->kind != SYMBOL_VARIABLE) {
        bool is_routine = symbol->kind == SYMBOL_ROUTINE;
        if (checker_report_misuse(checker, use->name.span, symbol, "not-a-variable",
                                  is_routine
                                      ? N_("`%s` is %s, not a variable; a call needs parentheses")
                                      : N_("`%s` is %s, not a variable")) &&
            is_routine)
            report_rewrite(checker->unit->diagnostics, span_after(use->name.span), "()");
        return NULL;
    }
    return symbol->type;
}

static void warn_of_bounds(Checker *checker, const Expression *array, const Expression *index) {
    if (index->constness != VALUE_KNOWN || !checker_may_warn(checker))
        return;
    Diagnostics *diagnostics = checker->unit->diagnostics;
    if (array->type->kind == CORE_TYPE_OPEN_ARRAY) {
        if (index->value < 0)
            report_warning(diagnostics, index->span, "index-out-of-bounds",
                           "index %d is out of bounds: arrays count from 0", index->value);
    } else if ((uint32_t)index->value >= array->type->length) {
        report_warning(diagnostics, index->span, "index-out-of-bounds",
                       "index %d is out of bounds: `%s` goes from 0 to %u", index->value,
                       checker_quote(checker, array), array->type->length - 1);
        checker_note_origin(checker, array);
    }
}

static const CoreType *check_index(Checker *checker, Expression *element) {
    const Expression *array = element->array;
    const CoreType *type = check_expression(checker, element->array);
    check_integer(checker, element->index);
    if (!type)
        return NULL;
    if (!minilang_is_array(type)) {
        if (unit_error(checker->unit, array->span, "wrong-type", "`%s` is %s, not an array",
                       checker_quote(checker, array), checker_describe(checker, type)))
            checker_note_origin(checker, array);
        return NULL;
    }
    warn_of_bounds(checker, array, element->index);
    return type->element;
}

static void report_unknown_field(Checker *checker, const Symbol *record, Name name) {
    enum { FIELDS_COMPARED = 200 };
    checker->unit->has_failed = true;
    if (record->has_wrong_field || diagnostics_are_full(checker->unit->diagnostics) ||
        unit_name_is_on_guessed_line(checker->unit, name.text))
        return;
    Suggestion suggestion = {.word = name.text};
    for (uint32_t index = 0; index < MINIMUM(record->type->fields.count, FIELDS_COMPARED); index++)
        suggestion_consider(&suggestion, record->type->fields.items[index]->name);
    bool is_reported = suggestion.best
                           ? unit_error(checker->unit, name.span, "unknown-field",
                                        "`%s` has no field `%s`; did you mean `%s`?",
                                        record->name.text, name.text, suggestion.best)
                           : unit_error(checker->unit, name.span, "unknown-field",
                                        "`%s` has no field `%s`", record->name.text, name.text);
    if (is_reported)
        checker_note_declaration(checker, record);
    if (is_reported && suggestion.best)
        report_rewrite(checker->unit->diagnostics, name.span, suggestion.best);
}

static const CoreType *check_field(Checker *checker, Expression *access) {
    const CoreType *type = check_expression(checker, access->record);
    if (!type)
        return NULL;
    if (type->kind != CORE_TYPE_RECORD) {
        if (unit_error(checker->unit, access->record->span, "wrong-type",
                       "`%s` is %s, not a record", checker_quote(checker, access->record),
                       checker_describe(checker, type)) &&
            !(minilang_is_array(type) &&
              common_mistakes_advise(&MINILANG_COMMON_MISTAKES, access->name.text,
                                     checker->unit->diagnostics)))
            checker_note_origin(checker, access->record);
        return NULL;
    }
    const Symbol *record = map_get(&checker->records, &type->id, sizeof type->id);
    access->symbol = map_get_name(&record->fields, access->name.text);
    unit_log_use(checker->unit, access->name, access->symbol);
    if (!access->symbol)
        report_unknown_field(checker, record, access->name);
    return access->symbol && !access->symbol->is_doubtful ? access->symbol->type : NULL;
}

static const CoreType *check_unary(Checker *checker, Expression *unary) {
    Expression *operand = unary->right;
    if (unary->operation == OPERATOR_NEGATE && operand->kind == EXPRESSION_NUMBER)
        operand->type = check_number(checker, operand, !operand->is_parenthesised);
    else
        check_expression(checker, operand);
    if (!require_integer(checker, operand))
        return NULL;
    checker_fold(checker, unary);
    return checker->integer;
}

static bool joins_string(const Expression *binary) {
    return binary->operation == OPERATOR_ADD &&
           (binary->left->kind == EXPRESSION_STRING || binary->right->kind == EXPRESSION_STRING);
}

// The left operand has been checked.
static const CoreType *check_operation(Checker *checker, Expression *binary) {
    const Expression *left = binary->left;
    bool was_skipped = checker->is_skipped;
    if (binary->operation == OPERATOR_AND || binary->operation == OPERATOR_OR)
        checker->is_skipped |= left->constness == VALUE_KNOWN &&
                               (left->value != 0) == (binary->operation == OPERATOR_OR);
    check_expression(checker, binary->right);
    checker->is_skipped = was_skipped;
    if (left->type && joins_string(binary)) {
        if (unit_error(checker->unit, binary->operator_span, "foreign-syntax",
                       "`+` does not join strings; put `,` between the items of an `ECRIRE`"))
            report_rewrite(checker->unit->diagnostics, binary->operator_span, ",");
        return NULL;
    }
    // One error is enough for one operator: two arrays that are compared make a single mistake.
    if (!left->type || !binary->right->type || !require_integer(checker, left) ||
        !require_integer(checker, binary->right))
        return NULL;
    checker_fold(checker, binary);
    return checker->integer;
}

static const CoreType *check_chain(Checker *checker, Expression *last) {
    uint32_t base = checker->chain.count;
    Expression *first = tree_push_chain(checker->unit->arena, &checker->chain, last);
    checker_descend(checker, last->span, checker->chain.count - base);
    check_expression(checker, first);
    for (; checker->chain.count > base; checker->chain_depth--) {
        Expression *binary = vector_pop(&checker->chain);
        binary->type = check_operation(checker, binary);
    }
    return last->type;
}

static const CoreType *find_type(Checker *checker, Expression *expression) {
    switch (expression->kind) {
    case EXPRESSION_NUMBER: return check_number(checker, expression, false);
    case EXPRESSION_STRING: return checker->unit->program->string;
    case EXPRESSION_NAME: return check_name(checker, expression);
    case EXPRESSION_INDEX: return check_index(checker, expression);
    case EXPRESSION_FIELD: return check_field(checker, expression);
    case EXPRESSION_UNARY: return check_unary(checker, expression);
    case EXPRESSION_BINARY: return check_chain(checker, expression);
    case EXPRESSION_CALL: check_call(checker, expression, true); return expression->type;
    }
    return NULL;
}

const CoreType *check_expression(Checker *checker, Expression *expression) {
    return expression->type = find_type(checker, expression);
}

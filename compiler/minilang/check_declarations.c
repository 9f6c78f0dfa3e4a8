#include "base/messages.h"
#include "compiler/core/build.h"
#include "compiler/minilang/checker.h"

// `VAR n` without its semicolon, then `n := 1`, reads as a variable `n` whose type is `n`.
static bool report_lost_semicolon(Checker *checker, const Declaration *declaration) {
    Unit *unit = checker->unit;
    Name type = declaration->name, first = declaration->declarators.items[0].name;
    if (scopes_find(&checker->scopes, type.text) ||
        span_first_line(type.span) == span_first_line(first.span))
        return false;
    const char *sign = declaration->declarators.items[0].value ? ";" : ",";
    if (unit_error(unit, span_after(type.span), "missing-token", "missing %s before `%s`",
                   arena_format(unit->arena, "`%s`", sign), first.text))
        report_rewrite(unit->diagnostics, span_after(type.span), sign);
    unit_mark_guessed_line(unit, first.span.start);
    map_put_name(unit->arena, &unit->guessed_names, type.text, unit);
    return true;
}

// The type that a declaration gives to all its names, before their sizes.
static const CoreType *check_element_type(Checker *checker, const Declaration *declaration) {
    if (!declaration->name.text)
        return checker->integer;
    if (report_lost_semicolon(checker, declaration))
        return NULL;
    Expression *use = NEW(checker->unit->arena, Expression);
    *use = (Expression){.kind = EXPRESSION_NAME, .name = declaration->name};
    const Symbol *symbol = checker_find(checker, use, true);
    if (symbol && symbol->kind != SYMBOL_RECORD)
        checker_report_misuse(checker, use->name.span, symbol, "not-a-type",
                              N_("`%s` is %s, not a record type"));
    return symbol && symbol->kind == SYMBOL_RECORD ? symbol->type : NULL;
}

static const CoreType *within_data_limit(Checker *checker, Name name, const CoreType *type) {
    if (!type || type->size <= CORE_DATA_LIMIT)
        return type;
    unit_error(checker->unit, name.span, "limit", "`%s` is larger than the limit of %d MiB",
               name.text, CORE_DATA_LIMIT >> 20);
    return NULL;
}

static const CoreType *check_size(Checker *checker, Expression *size, const CoreType *element) {
    if (!check_constant(checker, size, N_("the size of an array must be a constant")))
        return NULL;
    if (size->value < 1) {
        unit_error(checker->unit, size->span, "bad-size",
                   "the size of an array must be at least 1, not %d", size->value);
        return NULL;
    }
    return element ? core_array_type(checker->unit->program, element, (uint32_t)size->value) : NULL;
}

typedef enum { OPEN_NEVER, OPEN_NEEDS_REF, OPEN_ALLOWED } OpenArrayRule;

static const CoreType *check_open_size(Checker *checker, Name name, OpenArrayRule rule,
                                       const CoreType *element) {
    if (rule == OPEN_ALLOWED)
        return element ? core_type(checker->unit->program, CORE_TYPE_OPEN_ARRAY, element) : NULL;
    if (rule == OPEN_NEVER)
        unit_error(checker->unit, name.span, "bad-size",
                   "`%s` needs a size; only the first one of a `REF` parameter may be left out",
                   name.text);
    else if (unit_error(checker->unit, name.span, "bad-size",
                        "an array of any length needs `REF`: write `REF %s[]`", name.text) &&
             element == checker->integer)
        report_rewrite(checker->unit->diagnostics, span_before(name.span), "REF ");
    return NULL;
}

// `m[3][4]` is three arrays of four, so the type is built from the last size to the first.
static const CoreType *check_sizes(Checker *checker, const Declarator *declarator,
                                   const CoreType *type, OpenArrayRule first_rule) {
    FOR_EACH_REVERSED (size, &declarator->sizes) {
        OpenArrayRule rule = size == declarator->sizes.items ? first_rule : OPEN_NEVER;
        type = *size ? check_size(checker, *size, type)
                     : check_open_size(checker, declarator->name, rule, type);
        type = within_data_limit(checker, declarator->name, type);
    }
    return type;
}

static void check_constants(Checker *checker, Declaration *declaration) {
    FOR_EACH (constant, &declaration->declarators) {
        bool is_known = check_constant(checker, constant->value,
                                       N_("the value of a `CONST` must be a constant"));
        constant->symbol =
            checker_symbol(checker, SYMBOL_CONSTANT, constant->name, checker->integer);
        constant->symbol->value = constant->value->value;
        constant->symbol->is_doubtful |= !is_known;
        checker_declare(checker, constant->symbol);
    }
}

static void check_initial_value(Checker *checker, const Declarator *variable,
                                const CoreType *type) {
    if (!type || type == checker->integer) {
        check_integer(checker, variable->value);
        return;
    }
    check_expression(checker, variable->value);
    unit_error(checker->unit, variable->value->span, "wrong-type",
               "only an integer can have an initial value, and `%s` is %s", variable->name.text,
               checker_describe(checker, type));
}

static void check_variables(Checker *checker, Declaration *declaration) {
    const CoreType *element = check_element_type(checker, declaration);
    FOR_EACH (variable, &declaration->declarators) {
        const CoreType *type = check_sizes(checker, variable, element, OPEN_NEVER);
        if (variable->value)
            check_initial_value(checker, variable, type);
        variable->symbol = checker_symbol(checker, SYMBOL_VARIABLE, variable->name, type);
        checker_declare(checker, variable->symbol);
        vector_push(checker->unit->arena, &checker->variables, variable->symbol);
    }
}

static void check_fields(Checker *checker, Symbol *record, CoreType *type, Declaration *group) {
    const CoreType *element = check_element_type(checker, group);
    FOR_EACH (declarator, &group->declarators) {
        Symbol *field = checker_symbol(checker, SYMBOL_FIELD, declarator->name,
                                       check_sizes(checker, declarator, element, OPEN_NEVER));
        field->owner = record;
        unit_log_symbol(checker->unit, field);
        Symbol *earlier = map_get_name(&record->fields, field->name.text);
        if (earlier)
            checker_report_duplicate(checker, earlier, field);
        map_put_name(checker->unit->arena, &record->fields, field->name.text, field);
        field->field = core_add_field(checker->unit->program, type, field->name.text,
                                      field->type ? field->type : checker->integer);
        map_put_name(checker->unit->arena, &checker->field_owners, field->name.text, record);
        record->has_wrong_field |= !field->type;
        declarator->symbol = field;
    }
}

static void check_record(Checker *checker, Declaration *declaration) {
    CoreType *type = core_type(checker->unit->program, CORE_TYPE_RECORD, NULL);
    type->name = declaration->name.text;
    Symbol *record = declaration->symbol =
        checker_symbol(checker, SYMBOL_RECORD, declaration->name, NULL);
    FOR_EACH (group, &declaration->members)
        check_fields(checker, record, type, *group);
    record->type = within_data_limit(checker, record->name, type);
    map_put(checker->unit->arena, &checker->records, &type->id, sizeof type->id, record);
    checker_declare(checker, record);
}

static void check_parameter(Checker *checker, Symbol *routine, Declaration *parameter) {
    Declarator *declarator = &parameter->declarators.items[0];
    const CoreType *type = check_sizes(checker, declarator, check_element_type(checker, parameter),
                                       parameter->is_reference ? OPEN_ALLOWED : OPEN_NEEDS_REF);
    Symbol *symbol = declarator->symbol =
        checker_symbol(checker, SYMBOL_VARIABLE, declarator->name, type);
    symbol->storage = parameter->is_reference ? CORE_BY_REFERENCE : CORE_BY_VALUE;
    if (!parameter->is_reference) {
        symbol->declaration = parameter->span;
        symbol->copy_use = NEW(checker->unit->arena, CopyUse);
        vector_push(checker->unit->arena, &checker->copies, symbol);
    }
    routine->is_doubtful |= symbol->is_doubtful || !type;
    checker_declare(checker, symbol);
    vector_push(checker->unit->arena, &routine->parameters, symbol);
}

static void declare_routine(Checker *checker, Declaration *declaration) {
    declaration->symbol = checker_symbol(checker, SYMBOL_ROUTINE, declaration->name, NULL);
    declaration->symbol->has_result = declaration->kind == DECLARATION_FUNCTION;
    checker_declare(checker, declaration->symbol);
}

static void check_routine(Checker *checker, Declaration *declaration) {
    Symbol *outer_routine = checker->routine;
    uint32_t outer_loop_depth = checker->loop_depth, outer_loop_start = checker->loop_start;
    checker->routine = declaration->symbol;
    checker->loop_depth = 0;
    checker->loop_start = NO_OFFSET;
    Span outer_scope = checker_enter(checker, declaration->body);
    FOR_EACH (parameter, &declaration->members)
        check_parameter(checker, declaration->symbol, *parameter);
    declaration->symbol->has_signature = true;
    check_block(checker, declaration->body);
    checker_leave(checker, outer_scope);
    checker->routine = outer_routine;
    checker->loop_depth = outer_loop_depth;
    checker->loop_start = outer_loop_start;
}

void check_declaration(Checker *checker, Declaration *declaration) {
    switch (declaration->kind) {
    case DECLARATION_CONSTANTS: check_constants(checker, declaration); break;
    case DECLARATION_VARIABLES: check_variables(checker, declaration); break;
    case DECLARATION_RECORD: check_record(checker, declaration); break;
    case DECLARATION_PROCEDURE:
    case DECLARATION_FUNCTION: check_routine(checker, declaration); break;
    }
}

// A routine is visible in its whole block; any other name only after its declaration.
void check_block(Checker *checker, MinilangBlock *block) {
    FOR_EACH (declaration, &block->declarations)
        if (tree_is_routine(*declaration))
            declare_routine(checker, *declaration);
    FOR_EACH (late, &block->statements)
        if ((*late)->kind == STATEMENT_DECLARATION && tree_is_routine((*late)->declaration))
            declare_routine(checker, (*late)->declaration);
    FOR_EACH (declaration, &block->declarations)
        check_declaration(checker, *declaration);
    FOR_EACH (statement, &block->statements)
        check_statement(checker, *statement);
}

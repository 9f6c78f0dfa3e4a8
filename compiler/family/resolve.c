// The first walk: scopes, the definitions of types, and which values are used.
#include "base/messages.h"
#include "compiler/family/checker.h"

// Where an expression's value goes. As a function's result, it is used if that of some call is.
typedef enum { VALUE_DROPPED, VALUE_USED, VALUE_RETURNED } Fate;

static void resolve(FamilyChecker *checker, FamilyExpression *expression, Fate fate) {
    family_walk_chain(&checker->walker, expression, fate);
}

static void resolve_operand(void *checker, FamilyExpression *expression) {
    resolve(checker, expression, VALUE_USED);
}

static Definition *look_up(FamilyChecker *checker, Scopes *scopes, Name name) {
    const Binding *binding = scopes_find(scopes, name.text);
    if (!binding) {
        family_report_unknown(checker, scopes, name);
        return NULL;
    }
    if (is_tiger(checker) && family_report_hidden(checker, scopes, binding->meaning, name))
        return NULL;
    Definition *definition = binding->meaning;
    definition->is_mentioned = true;
    unit_log_use(checker->unit, name, definition);
    return definition;
}

static void report_duplicate(FamilyChecker *checker, Name name, Span earlier) {
    if (unit_error(checker->unit, name.span, "duplicate-name",
                   "`%s` is defined twice in the same group", name.text))
        report_note(checker->unit->diagnostics, earlier, "its first definition is here");
}

// `last` is the expression that ends the scope.
static void declare(FamilyChecker *checker, Scopes *scopes, Definition *definition, Span scope,
                    const FamilyExpression *last) {
    Name name = definition->name;
    const Binding *duplicate = scopes_declare(scopes, name.text, name.span, definition);
    if (duplicate)
        report_duplicate(checker, name, duplicate->span);
    unit_log_symbol(checker->unit, definition);
    definition->scope = scope;
    definition->last_in_scope = last;
    definition->owner = checker->function;
    vector_push(checker->unit->arena, &checker->program->definitions, definition);
    definition->rank = checker->program->definitions.count;
}

// The type that the definition names, or an unknown one if it names none.
static Term *annotated_type(FamilyChecker *checker, const Definition *definition) {
    Name name = definition->type_name;
    if (!name.text)
        return family_unknown(&checker->types, ALLOWS_ANY, (Span){0});
    const Definition *type = look_up(checker, &checker->type_names, name);
    return type ? family_declared(&checker->types, type->term, name.span) : checker->types.wrong;
}

// Types.

// An alias may name one that comes later in its group. While a chain of them is followed, each
// holds the wrong type, so a cycle ends when it meets that type.
static void resolve_alias(FamilyChecker *checker, Definition *alias) {
    Definitions chain = {0};
    Definition *target = alias;
    for (; target && !target->term;
         target = look_up(checker, &checker->type_names, target->type_name)) {
        target->term = checker->types.wrong;
        vector_push(checker->unit->arena, &chain, target);
    }
    FOR_EACH (link, &chain) {
        if (*link == target)
            unit_error(checker->unit, target->span, "circular-type",
                       "the type `%s` is defined as itself", target->name.text);
        (*link)->term = target ? target->term : checker->types.wrong;
    }
}

static void resolve_fields(FamilyChecker *checker, Definition *record) {
    FOR_EACH (member, &record->members) {
        Definition *field = *member;
        field->term = annotated_type(checker, field);
        field->owner = record;
        unit_log_symbol(checker->unit, field);
        const Definition *duplicate = map_get_name(&record->term->type->fields, field->name.text);
        if (duplicate)
            report_duplicate(checker, field->name, duplicate->name.span);
        else
            map_put_name(checker->unit->arena, &record->term->type->fields, field->name.text,
                         field);
        scopes_declare(&checker->field_names, field->name.text, field->name.span, record);
    }
}

static void resolve_types(FamilyChecker *checker, FamilyExpression *group) {
    FOR_EACH (item, &group->definitions) {
        Definition *type = *item;
        declare(checker, &checker->type_names, type, group->span, group->body);
        if (type->kind == DEFINITION_ALIAS)
            continue;
        TypeKind kind = type->kind == DEFINITION_ARRAY ? TYPE_ARRAY : TYPE_RECORD;
        type->term = family_new_type(&checker->types, kind, type->name.text);
        type->term->type->definition = type;
    }
    FOR_EACH (type, &group->definitions)
        if (!(*type)->term)
            resolve_alias(checker, *type);
    FOR_EACH (type, &group->definitions) {
        if ((*type)->kind == DEFINITION_ARRAY)
            (*type)->term->type->element = annotated_type(checker, *type);
        resolve_fields(checker, *type);
    }
}

// Variables and functions.

static void resolve_variables(FamilyChecker *checker, FamilyExpression *group) {
    FOR_EACH (item, &group->definitions) {
        Definition *variable = *item;
        variable->term = annotated_type(checker, variable);
        resolve(checker, variable->value, VALUE_USED);
        declare(checker, &checker->variables, variable,
                (Span){group->span.source, variable->span.end, group->span.end}, group->body);
    }
}

static void resolve_body(FamilyChecker *checker, Definition *function) {
    FamilyExpression *outer_loop = checker->loop;
    checker->loop = NULL;
    checker->function = function;
    scopes_enter(&checker->variables);
    FOR_EACH (parameter, &function->members) {
        (*parameter)->term = annotated_type(checker, *parameter);
        declare(checker, &checker->variables, *parameter, function->span, function->value);
    }
    resolve(checker, function->value, VALUE_RETURNED);
    scopes_leave(&checker->variables);
    checker->function = function->owner;
    checker->loop = outer_loop;
}

static void resolve_functions(FamilyChecker *checker, FamilyExpression *group) {
    FOR_EACH (function, &group->definitions) {
        (*function)->gives_value = (*function)->type_name.text != NULL;
        (*function)->term = is_tiger(checker) && !(*function)->gives_value
                                ? checker->types.unit
                                : annotated_type(checker, *function);
        declare(checker, &checker->functions, *function, group->span, group->body);
    }
    FOR_EACH (function, &group->definitions)
        resolve_body(checker, *function);
}

static Scopes *scopes_of(FamilyChecker *checker, const FamilyExpression *group) {
    return group->kind == EXPRESSION_VARIABLES   ? &checker->variables
           : group->kind == EXPRESSION_FUNCTIONS ? &checker->functions
                                                 : &checker->type_names;
}

static void enter_declaration(FamilyChecker *checker, FamilyExpression *group) {
    scopes_enter(scopes_of(checker, group));
    scopes_enter(&checker->field_names);
    if (group->kind == EXPRESSION_VARIABLES)
        resolve_variables(checker, group);
    else if (group->kind == EXPRESSION_FUNCTIONS)
        resolve_functions(checker, group);
    else
        resolve_types(checker, group);
}

// Other expressions.

static void resolve_call(FamilyChecker *checker, FamilyExpression *call, Fate fate) {
    Definition *callee = call->definition = look_up(checker, &checker->functions, call->name);
    bool infers_result = callee && !is_tiger(checker);
    if (infers_result && fate == VALUE_USED)
        callee->gives_value = true;
    else if (infers_result && fate == VALUE_RETURNED)
        vector_push(checker->unit->arena, &checker->function->passes_on, callee);
    family_visit_parts(call, resolve_operand, checker);
}

static void resolve_assignment(FamilyChecker *checker, FamilyExpression *assignment) {
    family_visit_parts(assignment, resolve_operand, checker);
    family_warn_of_long_initialiser(checker, assignment);
    const FamilyExpression *place = assignment->left;
    Definition *variable = place->kind == EXPRESSION_NAME ? place->definition : NULL;
    if (!variable)
        return;
    variable->is_assigned = true;
    if (variable->kind == DEFINITION_CONSTANT)
        unit_error(checker->unit, place->span, "not-assignable",
                   "`%s` is a constant, so it cannot be assigned", place->name.text);
    else if (variable->kind == DEFINITION_COUNTER &&
             unit_error(checker->unit, place->span, "not-assignable",
                        "`%s` is the counter of a `for`, so it cannot be assigned",
                        place->name.text))
        report_note(checker->unit->diagnostics, variable->span, "the loop declares it here");
}

// The condition of a `while` is inside the loop, but the bounds of a `for` come before it.
static void resolve_inside_loop(FamilyChecker *checker, FamilyExpression *loop) {
    FamilyExpression *outer_loop = checker->loop;
    checker->loop = loop;
    if (loop->kind == EXPRESSION_WHILE)
        resolve(checker, loop->left, VALUE_USED);
    resolve(checker, loop->body, VALUE_DROPPED);
    checker->loop = outer_loop;
}

static void resolve_for(FamilyChecker *checker, FamilyExpression *loop) {
    resolve(checker, loop->left, VALUE_USED);
    resolve(checker, loop->right, VALUE_USED);
    scopes_enter(&checker->variables);
    loop->definition->term = checker->types.integer;
    declare(checker, &checker->variables, loop->definition, loop->span, loop->body);
    resolve_inside_loop(checker, loop);
    scopes_leave(&checker->variables);
}

// The records in scope are noted now, in case nothing else tells the type of what has the field.
static void resolve_field(FamilyChecker *checker, FamilyExpression *access) {
    resolve(checker, access->left, VALUE_USED);
    map_put(checker->unit->arena, &checker->visible_records, &access, sizeof access,
            (void *)scopes_find(&checker->field_names, access->name.text));
}

static Fate fate_of(const ChainVisit *visit) {
    if (!visit->whole)
        return visit->mode;
    if (family_gives_value_of_whole(visit))
        return visit->whole->mode;
    return is_operation(visit->whole->expression) ? VALUE_USED : VALUE_DROPPED;
}

static void resolve_before_links(void *context, ChainVisit *visit) {
    FamilyChecker *checker = context;
    FamilyExpression *expression = visit->expression;
    Fate fate = visit->mode = fate_of(visit);
    switch (expression->kind) {
    case EXPRESSION_NAME:
        expression->definition = look_up(checker, &checker->variables, expression->name);
        return;
    case EXPRESSION_FIELD: return resolve_field(checker, expression);
    case EXPRESSION_CALL: return resolve_call(checker, expression, fate);
    case EXPRESSION_NEW_RECORD:
    case EXPRESSION_NEW_ARRAY:
        expression->definition = look_up(checker, &checker->type_names, expression->name);
        return family_visit_parts(expression, resolve_operand, checker);
    case EXPRESSION_ASSIGN: return resolve_assignment(checker, expression);
    case EXPRESSION_BINARY:
    case EXPRESSION_AND:
    case EXPRESSION_OR:
    case EXPRESSION_SEQUENCE: return;
    case EXPRESSION_BREAK: return family_resolve_break(checker, expression);
    case EXPRESSION_WHILE: return resolve_inside_loop(checker, expression);
    case EXPRESSION_IF:
        resolve(checker, expression->left, VALUE_USED);
        return resolve(checker, expression->body, expression->right ? fate : VALUE_DROPPED);
    case EXPRESSION_FOR: return resolve_for(checker, expression);
    case EXPRESSION_VARIABLES:
    case EXPRESSION_FUNCTIONS:
    case EXPRESSION_TYPES: return enter_declaration(checker, expression);
    default: return family_visit_parts(expression, resolve_operand, checker);
    }
}

static void resolve_after_links(void *context, ChainVisit *visit) {
    FamilyChecker *checker = context;
    if (is_operation(visit->expression)) {
        resolve(checker, visit->expression->right, VALUE_USED);
    } else if (is_declaration(visit->expression)) {
        scopes_leave(&checker->field_names);
        scopes_leave(scopes_of(checker, visit->expression));
    }
}

// A function that gives a value uses the results of the calls that end its body.
static void spread_uses(FamilyChecker *checker) {
    Definitions pending = {0};
    FOR_EACH (definition, &checker->program->definitions)
        if ((*definition)->gives_value)
            vector_push(checker->unit->arena, &pending, *definition);
    while (pending.count) {
        const Definition *function = vector_pop(&pending);
        FOR_EACH (callee, &function->passes_on) {
            if (!(*callee)->gives_value)
                vector_push(checker->unit->arena, &pending, *callee);
            (*callee)->gives_value = true;
        }
    }
}

void family_resolve(FamilyChecker *checker) {
    checker->walker = (ChainWalker){resolve_before_links, resolve_after_links, checker,
                                    .arena = checker->unit->arena};
    resolve(checker, checker->program->root, VALUE_DROPPED);
    spread_uses(checker);
}

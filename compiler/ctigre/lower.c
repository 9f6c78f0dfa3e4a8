// From a checked program to the core tree.
#include "compiler/core/build.h"
#include "compiler/ctigre/ctigre.h"
#include "compiler/ctigre/types.h"
#include "compiler/ctigre/walk.h"

typedef struct {
    CoreProgram *program;
    CoreRoutine *routine;
    // For a type known only from `nil` or from indexing. Its only value is nil, so any would do.
    const CoreType *vague_pointer;
    ChainWalker walker;
    uint32_t line; // the last one that was looked up
} Lowering;

static uint32_t first_line(Lowering *lowering, Span span) {
    return source_line_number_near(span.source, span.start, &lowering->line);
}

// CTigre has no statements. A debugger stops at what stands where another language has one.
typedef enum { AS_VALUE, AS_STATEMENT } Position;

static CoreNode *lower(Lowering *lowering, CtigreExpression *expression) {
    return ctigre_walk_chain(&lowering->walker, expression, AS_VALUE);
}

static CoreNode *lower_statement(Lowering *lowering, CtigreExpression *expression) {
    return ctigre_walk_chain(&lowering->walker, expression, AS_STATEMENT);
}

// Types.

static const CoreType *type_of(const Lowering *lowering, Term *term) {
    const Term *root = ctigre_root(term);
    if (!root->type)
        return root->allowed & ALLOWS_ORDERED ? lowering->program->integer
                                              : lowering->vague_pointer;
    switch (root->type->kind) {
    case TYPE_INTEGER: return lowering->program->integer;
    case TYPE_CHARACTER: return lowering->program->character;
    case TYPE_STRING: return lowering->program->string;
    default: return root->type->core;
    }
}

static const CoreType *lower_object_type(Lowering *lowering, const Definition *definition) {
    CoreProgram *program = lowering->program;
    if (definition->kind == DEFINITION_ARRAY)
        return core_type(program, CORE_TYPE_HEAP_ARRAY,
                         type_of(lowering, definition->term->type->element));
    CoreType *record = core_type(program, CORE_TYPE_RECORD, NULL);
    record->name = definition->name.text;
    FOR_EACH (field, &definition->members)
        (*field)->core.field =
            core_add_field(program, record, (*field)->name.text, type_of(lowering, (*field)->term));
    return record;
}

static bool defines_object(const Definition *definition) {
    return definition->kind == DEFINITION_ARRAY || definition->kind == DEFINITION_RECORD;
}

// All the pointers come first: types refer to each other, and inference may give a variable a type
// that is defined further down.
static void lower_types(Lowering *lowering, const Definitions *definitions) {
    FOR_EACH (type, definitions)
        if (defines_object(*type))
            (*type)->term->type->core = core_type(lowering->program, CORE_TYPE_POINTER, NULL);
    FOR_EACH (type, definitions)
        if (defines_object(*type))
            (*type)->term->type->core->element = lower_object_type(lowering, *type);
}

// Places.

static CoreNode *lower_object(Lowering *lowering, CtigreExpression *pointer, uint32_t line) {
    return core_dereference(lowering->program, line, lower(lowering, pointer),
                            type_of(lowering, pointer->term)->element, pointer->span);
}

static CoreNode *lower_place(Lowering *lowering, const CtigreExpression *place) {
    CoreProgram *program = lowering->program;
    if (place->kind == EXPRESSION_NAME)
        return core_variable(program, first_line(lowering, place->span),
                             place->definition->core.variable);
    uint32_t line = span_last_line(place->left->span);
    CoreNode *object = lower_object(lowering, place->left, line);
    if (place->kind == EXPRESSION_FIELD)
        return core_field(program, line, object, place->definition->core.field);
    return core_index(program, line, object, lower(lowering, place->right), place->left->span);
}

// Values.

static CoreNode *lower_call(Lowering *lowering, const CtigreExpression *call) {
    CoreProgram *program = lowering->program;
    const Definition *callee = call->definition;
    bool is_builtin = callee->kind == DEFINITION_BUILTIN;
    // `ord` has nothing to do: a character is its code already.
    if (is_builtin && callee->builtin == CORE_TO_CHARACTER && term_is(callee->term, TYPE_INTEGER))
        return lower(lowering, call->items.items[0]);
    CoreNode *node = core_node(program, is_builtin ? CORE_BUILTIN : CORE_CALL,
                               first_line(lowering, call->name.span));
    node->call.builtin = callee->builtin;
    node->call.routine = callee->core.routine;
    FOR_EACH (argument, &call->items)
        vector_push(program->arena, &node->call.arguments, lower(lowering, *argument));
    if (call->items.count < callee->members.count) // `exit()`
        vector_push(program->arena, &node->call.arguments, core_constant(program, node->line, 0));
    return node;
}

static CoreNode *lower_creation(Lowering *lowering, const CtigreExpression *creation) {
    const Type *type = creation->definition->term->type;
    CoreKind kind = type->kind == TYPE_ARRAY ? CORE_NEW_ARRAY : CORE_NEW_RECORD;
    CoreNode *node = core_node(lowering->program, kind, first_line(lowering, creation->name.span));
    node->type = type->core;
    if (kind == CORE_NEW_ARRAY) {
        node->new_array.length = lower(lowering, creation->left);
        node->new_array.element = lower(lowering, creation->right);
        return node;
    }
    FOR_EACH (item, &creation->definitions) {
        const Definition *field = map_get_name(&type->fields, (*item)->name.text);
        vector_push(lowering->program->arena, &node->new_record,
                    (CoreInitialiser){field->core.field, lower(lowering, (*item)->value)});
    }
    return node;
}

static CoreNode *lower_infix(Lowering *lowering, const CtigreExpression *infix, CoreNode *left) {
    CoreProgram *program = lowering->program;
    uint32_t line = first_line(lowering, infix->name.span);
    CoreNode *right = lower(lowering, infix->right);
    switch (infix->kind) {
    case EXPRESSION_AND: return core_pair(program, CORE_AND, line, left, right);
    case EXPRESSION_OR: return core_pair(program, CORE_OR, line, left, right);
    case EXPRESSION_ASSIGN: return core_pair(program, CORE_ASSIGN, line, left, right);
    default: break;
    }
    if (term_is(infix->left->term, TYPE_STRING)) {
        left = core_builtin(program, CORE_COMPARE_STRINGS, line, left, right);
        right = core_constant(program, line, 0);
    }
    return core_binary(program, infix->operation, line, left, right);
}

// Control and declarations.

static const CoreVariable *add_variable(Lowering *lowering, Definition *definition) {
    CoreVariable *variable = definition->core.variable =
        core_add_variable(lowering->program, lowering->routine, definition->name.text,
                          type_of(lowering, definition->term),
                          definition->kind == DEFINITION_PARAMETER ? CORE_BY_VALUE : CORE_LOCAL);
    variable->first_line = first_line(lowering, definition->scope);
    variable->last_line = span_last_line(definition->scope);
    return variable;
}

// Without its `else` branch, which is a link.
static CoreNode *lower_if(Lowering *lowering, const CtigreExpression *choice, Position position) {
    CoreNode *node = core_node(lowering->program, CORE_IF, first_line(lowering, choice->span));
    node->choice.condition = lower(lowering, choice->left);
    node->choice.then = ctigre_walk_chain(&lowering->walker, choice->body, position);
    return node;
}

static CoreNode *lower_while(Lowering *lowering, const CtigreExpression *loop) {
    CoreNode *node = core_node(lowering->program, CORE_WHILE, first_line(lowering, loop->span));
    node->loop.condition = lower(lowering, loop->left);
    node->loop.body = lower_statement(lowering, loop->body);
    return node;
}

static CoreNode *lower_for(Lowering *lowering, const CtigreExpression *loop) {
    CoreNode *node = core_node(lowering->program, CORE_FOR, first_line(lowering, loop->span));
    node->count.first = lower(lowering, loop->left);
    node->count.last = lower(lowering, loop->right);
    node->count.step = loop->counts_down ? -1 : 1;
    node->count.counter = add_variable(lowering, loop->definition);
    node->count.body = lower_statement(lowering, loop->body);
    return node;
}

static CoreNode *lower_variable(Lowering *lowering, Definition *definition) {
    CoreProgram *program = lowering->program;
    uint32_t line = first_line(lowering, definition->span);
    CoreNode *value = lower(lowering, definition->value);
    CoreNode *place = core_variable(program, line, add_variable(lowering, definition));
    return core_statement(core_pair(program, CORE_ASSIGN, line, place, value), definition->span);
}

static void lower_function(Lowering *lowering, const Definition *function) {
    CoreRoutine *outer = lowering->routine, *routine = lowering->routine = function->core.routine;
    routine->first_line = first_line(lowering, function->span);
    routine->last_line = span_last_line(function->span);
    routine->has_result = function->gives_value;
    routine->result_type = function->gives_value ? type_of(lowering, function->term) : NULL;
    FOR_EACH (parameter, &function->members)
        add_variable(lowering, *parameter);
    routine->body = lower_statement(lowering, function->value);
    if (routine->has_result)
        routine->body =
            core_unary(lowering->program, CORE_RETURN, routine->body->line, routine->body);
    lowering->routine = outer;
}

static void lower_functions(Lowering *lowering, const Definitions *functions) {
    FOR_EACH (function, functions)
        (*function)->core.routine =
            core_add_routine(lowering->program, lowering->routine, (*function)->name.text);
    FOR_EACH (function, functions)
        lower_function(lowering, *function);
}

static bool makes_sequence(const CtigreExpression *expression) {
    return expression->kind == EXPRESSION_SEQUENCE || is_declaration(expression);
}

// Declarations and sequences that end one another become one flat sequence.
static CoreNode *start_sequence(Lowering *lowering, const ChainVisit *visit) {
    const CtigreExpression *start = visit->expression;
    bool is_continued = visit->whole && makes_sequence(visit->whole->expression) &&
                        ctigre_gives_value_of_whole(visit);
    CoreNode *node = is_continued ? visit->whole->result
                                  : core_node(lowering->program, CORE_SEQUENCE,
                                              first_line(lowering, start->span));
    if (start->kind == EXPRESSION_VARIABLES)
        FOR_EACH (variable, &start->definitions)
            vector_push(lowering->program->arena, &node->sequence,
                        lower_variable(lowering, *variable));
    else if (start->kind == EXPRESSION_FUNCTIONS)
        lower_functions(lowering, &start->definitions);
    return node;
}

// An operation has no node yet: it is made once its left operand has one.
static CoreNode *start_node(Lowering *lowering, const ChainVisit *visit) {
    const CtigreExpression *expression = visit->expression;
    CoreProgram *program = lowering->program;
    uint32_t line = first_line(lowering, expression->span);
    switch (expression->kind) {
    case EXPRESSION_NUMBER:
    case EXPRESSION_CHARACTER:
    case EXPRESSION_NIL: return core_constant(program, line, expression->number);
    case EXPRESSION_STRING:
        return core_string(program, line, expression->bytes, expression->number);
    case EXPRESSION_NAME:
    case EXPRESSION_FIELD:
    case EXPRESSION_INDEX:
        if (expression->kind == EXPRESSION_NAME &&
            expression->definition->kind == DEFINITION_CONSTANT)
            return core_constant(program, line, expression->definition->constant);
        return core_unary(program, CORE_LOAD, line, lower_place(lowering, expression));
    case EXPRESSION_CALL: return lower_call(lowering, expression);
    case EXPRESSION_NEW_RECORD:
    case EXPRESSION_NEW_ARRAY: return lower_creation(lowering, expression);
    case EXPRESSION_NEGATE:
        if (expression->right->kind == EXPRESSION_NUMBER)
            return core_constant(program, line, -expression->right->number);
        return core_unary(program, CORE_NEGATE, line, lower(lowering, expression->right));
    case EXPRESSION_BINARY:
    case EXPRESSION_AND:
    case EXPRESSION_OR: return NULL;
    case EXPRESSION_ASSIGN:
        return lower_infix(lowering, expression, lower_place(lowering, expression->left));
    case EXPRESSION_IF: return lower_if(lowering, expression, visit->mode);
    case EXPRESSION_WHILE: return lower_while(lowering, expression);
    case EXPRESSION_FOR: return lower_for(lowering, expression);
    default: return start_sequence(lowering, visit);
    }
}

static void lower_before_links(void *lowering, ChainVisit *visit) {
    const ChainVisit *whole = visit->whole;
    if (whole && whole->expression->kind == EXPRESSION_IF)
        visit->mode = whole->mode;
    else if (whole)
        visit->mode = makes_sequence(whole->expression) ? AS_STATEMENT : AS_VALUE;
    visit->result = start_node(lowering, visit);
}

static void attach_link(Lowering *lowering, ChainVisit *whole, CoreNode *link) {
    CoreNode *node = whole->result;
    if (is_operation(whole->expression))
        whole->result = lower_infix(lowering, whole->expression, link);
    else if (whole->expression->kind == EXPRESSION_IF)
        node->choice.otherwise = link;
    else if (link != node)
        vector_push(lowering->program->arena, &node->sequence, link);
}

static void lower_after_links(void *lowering, ChainVisit *visit) {
    CoreNode *node = visit->result;
    if (visit->mode == AS_STATEMENT && node->kind != CORE_SEQUENCE)
        core_statement(node, visit->expression->span);
    if (visit->whole)
        attach_link(lowering, visit->whole, node);
}

void ctigre_lower(Unit *unit, SymbolTable *symbols) {
    const Program *tree = unit->tree;
    CoreProgram *program = unit->program;
    const CoreType *any_array = core_type(program, CORE_TYPE_HEAP_ARRAY, program->integer);
    Lowering lowering = {
        program, program->routines.items[0], core_type(program, CORE_TYPE_POINTER, any_array),
        .walker = {lower_before_links, lower_after_links, &lowering, .arena = unit->arena}};
    lower_types(&lowering, &tree->definitions);
    lowering.routine->body = lower_statement(&lowering, tree->root);
    if (symbols)
        ctigre_list_symbols(unit, symbols);
}

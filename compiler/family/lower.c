// From a checked program to the core tree.
#include "compiler/core/build.h"
#include "compiler/family/breaks.h"
#include "compiler/family/family.h"
#include "compiler/family/types.h"
#include "compiler/family/walk.h"

typedef struct {
    CoreProgram *program;
    CoreRoutine *routine;
    // For a type known only from `nil` or from indexing. Its only value is nil, so any would do.
    const CoreType *vague_pointer;
    ChainWalker walker;
    FamilyDialect dialect;
    uint32_t line; // the last one that was looked up
} Lowering;

static uint32_t first_line(Lowering *lowering, Span span) {
    return source_line_number_near(span.source, span.start, &lowering->line);
}

// There are no statements, but a debugger stops at what stands where another language has one. Of
// a test, it only matters whether it is 0.
typedef enum { AS_VALUE, AS_TEST, AS_STATEMENT } Position;

static CoreNode *lower(Lowering *lowering, FamilyExpression *expression) {
    return family_walk_chain(&lowering->walker, expression, AS_VALUE);
}

static CoreNode *lower_test(Lowering *lowering, FamilyExpression *expression) {
    return family_walk_chain(&lowering->walker, expression, AS_TEST);
}

static CoreNode *lower_statement(Lowering *lowering, FamilyExpression *expression) {
    return family_walk_chain(&lowering->walker, expression, AS_STATEMENT);
}

// Types.

static const CoreType *type_of(const Lowering *lowering, Term *term) {
    const Term *root = family_root(term);
    if (!root->type)
        return root->allowed & ALLOWS_ORDERED ? lowering->program->integer
                                              : lowering->vague_pointer;
    switch (root->type->kind) {
    case TYPE_UNIT:
    case TYPE_INTEGER: return lowering->program->integer;
    case TYPE_CHARACTER: return lowering->program->character;
    case TYPE_STRING: return lowering->program->string;
    default: return root->type->core;
    }
}

static const CoreType *lower_object_type(Lowering *lowering, const Definition *definition) {
    CoreProgram *program = lowering->program;
    if (definition->kind == DEFINITION_ARRAY) {
        CoreType *array = core_type(program, CORE_TYPE_HEAP_ARRAY,
                                    type_of(lowering, definition->term->type->element));
        array->may_be_empty = lowering->dialect == DIALECT_TIGER;
        return array;
    }
    CoreType *record = core_type(program, CORE_TYPE_RECORD, NULL);
    record->name = definition->name.text;
    FOR_EACH (field, &definition->members)
        (*field)->core.field =
            core_add_field(program, record, (*field)->name.text, type_of(lowering, (*field)->term));
    record->size = MAXIMUM(record->size, CORE_WORD); // so that no two have one address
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

static CoreNode *lower_object(Lowering *lowering, FamilyExpression *pointer, uint32_t line) {
    return core_dereference(lowering->program, line, lower(lowering, pointer),
                            type_of(lowering, pointer->term)->element, pointer->span);
}

static CoreNode *lower_place(Lowering *lowering, const FamilyExpression *place) {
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

static CoreNode *new_choice(Lowering *lowering, uint32_t line, CoreNode *condition, CoreNode *then,
                            CoreNode *otherwise) {
    CoreNode *node = core_node(lowering->program, CORE_IF, line);
    node->choice.condition = condition;
    node->choice.then = then;
    node->choice.otherwise = otherwise;
    return node;
}

static CoreNode *compute_first(Lowering *lowering, CoreNode *sequence, CoreNode *value) {
    return family_compute_first(lowering->program, sequence,
                                family_add_temporary(lowering->program, lowering->routine), value);
}

// A tree shares no node, so a second use of a temporary reads it again.
static CoreNode *read_again(CoreProgram *program, const CoreNode *load) {
    return core_unary(program, CORE_LOAD, load->line,
                      core_variable(program, load->line, load->operand->variable));
}

// (byte := reading; if byte < 0 then "" else the string of that byte)
static CoreNode *string_of_input(Lowering *lowering, CoreNode *reading) {
    CoreProgram *program = lowering->program;
    uint32_t line = reading->line;
    CoreNode *sequence = core_node(program, CORE_SEQUENCE, line);
    CoreNode *byte = compute_first(lowering, sequence, reading);
    CoreNode *has_ended =
        core_binary(program, CORE_LESS, line, byte, core_constant(program, line, 0));
    CoreNode *string =
        core_builtin(program, CORE_CHARACTER_STRING, line, read_again(program, byte), NULL);
    vector_push(program->arena, &sequence->sequence,
                new_choice(lowering, line, has_ended, core_string(program, line, "", 0), string));
    return sequence;
}

static CoreNode *apply_form(Lowering *lowering, LibraryForm form, CoreNode *call) {
    CoreProgram *program = lowering->program;
    switch (form) {
    case LIBRARY_STRING_OF_BYTE:
        return core_builtin(program, CORE_CHARACTER_STRING, call->line, call, NULL);
    case LIBRARY_STRING_OF_INPUT: return string_of_input(lowering, call);
    case LIBRARY_IDENTITY: return call->call.arguments.items[0];
    case LIBRARY_NOT:
        return core_unary(program, CORE_NOT, call->line, call->call.arguments.items[0]);
    case LIBRARY_NOTHING: return core_constant(program, call->line, 0);
    default: return call;
    }
}

static CoreNode *lower_call(Lowering *lowering, const FamilyExpression *call) {
    CoreProgram *program = lowering->program;
    const Definition *callee = call->definition;
    bool is_builtin = callee->kind == DEFINITION_BUILTIN;
    CoreNode *node = core_node(program, is_builtin ? CORE_BUILTIN : CORE_CALL,
                               first_line(lowering, call->name.span));
    node->call.builtin = callee->builtin;
    node->call.routine = callee->core.routine;
    FOR_EACH (argument, &call->items)
        vector_push(program->arena, &node->call.arguments, lower(lowering, *argument));
    if (call->items.count < callee->members.count) // `exit()`
        vector_push(program->arena, &node->call.arguments, core_constant(program, node->line, 0));
    return apply_form(lowering, callee->form, node);
}

// Tiger computes the elements' value once, and allows an empty array:
// (n := length; v := element; if to_size(n) then the array of n times v else an empty one)
static CoreNode *fill_with_one_value(Lowering *lowering, CoreNode *array) {
    CoreProgram *program = lowering->program;
    CoreNode **length = &array->new_array.length, **element = &array->new_array.element;
    bool may_be_empty = (*length)->kind != CORE_CONSTANT || (*length)->constant < 1;
    CoreNode *sequence = core_node(program, CORE_SEQUENCE, array->line);
    if (may_be_empty)
        *length = compute_first(lowering, sequence, *length);
    if ((*element)->kind != CORE_CONSTANT && (*element)->kind != CORE_STRING)
        *element = compute_first(lowering, sequence, *element);
    if (may_be_empty) {
        CoreNode *empty = core_node(program, CORE_NEW_ARRAY, array->line);
        CoreNode *size =
            core_builtin(program, CORE_TO_SIZE, array->line, read_again(program, *length), NULL);
        empty->type = array->type;
        array = new_choice(lowering, array->line, size, array, empty);
    }
    vector_push(program->arena, &sequence->sequence, array);
    return sequence->sequence.count > 1 ? sequence : array;
}

static CoreNode *lower_creation(Lowering *lowering, const FamilyExpression *creation) {
    const Type *type = creation->definition->term->type;
    CoreKind kind = type->kind == TYPE_ARRAY ? CORE_NEW_ARRAY : CORE_NEW_RECORD;
    CoreNode *node = core_node(lowering->program, kind, first_line(lowering, creation->name.span));
    node->type = type->core;
    if (kind == CORE_NEW_ARRAY) {
        node->new_array.length = lower(lowering, creation->left);
        node->new_array.element = lower(lowering, creation->right);
        return lowering->dialect == DIALECT_TIGER ? fill_with_one_value(lowering, node) : node;
    }
    FOR_EACH (item, &creation->definitions) {
        const Definition *field = map_get_name(&type->fields, (*item)->name.text);
        vector_push(lowering->program->arena, &node->new_record,
                    (CoreInitialiser){field->core.field, lower(lowering, (*item)->value)});
    }
    return node;
}

// In Tiger `a & b` is `if a then b else 0`, and `a | b` is `if a then 1 else b`. That is the core
// tree's 0 or 1 only in a test, or if `b` is a comparison.
static CoreNode *lower_logical(Lowering *lowering, const ChainVisit *visit, CoreNode *left) {
    const FamilyExpression *infix = visit->expression;
    uint32_t line = first_line(lowering, infix->name.span);
    bool is_or = infix->kind == EXPRESSION_OR;
    if (lowering->dialect == DIALECT_CTIGRE || visit->mode == AS_TEST ||
        is_comparison(infix->right))
        return core_pair(lowering->program, is_or ? CORE_OR : CORE_AND, line, left,
                         lower_test(lowering, infix->right));
    CoreNode *right = lower(lowering, infix->right),
             *decided = core_constant(lowering->program, line, is_or);
    return new_choice(lowering, line, left, is_or ? decided : right, is_or ? right : decided);
}

static CoreNode *lower_infix(Lowering *lowering, const FamilyExpression *infix, CoreNode *left) {
    CoreProgram *program = lowering->program;
    uint32_t line = first_line(lowering, infix->name.span);
    CoreNode *right = lower(lowering, infix->right);
    if (infix->kind == EXPRESSION_ASSIGN)
        return core_pair(program, CORE_ASSIGN, line, left, right);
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
static CoreNode *lower_if(Lowering *lowering, const FamilyExpression *choice, Position position) {
    CoreNode *node = core_node(lowering->program, CORE_IF, first_line(lowering, choice->span));
    node->choice.condition = lower_test(lowering, choice->left);
    node->choice.then = family_walk_chain(&lowering->walker, choice->body, position);
    return node;
}

static CoreNode *lower_while(Lowering *lowering, const FamilyExpression *loop) {
    CoreNode *node = core_node(lowering->program, CORE_WHILE, first_line(lowering, loop->span));
    node->loop.condition = lower_test(lowering, loop->left);
    node->loop.body = lower_statement(lowering, loop->body);
    return node;
}

static CoreNode *lower_for(Lowering *lowering, const FamilyExpression *loop) {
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

static void lower_body(Lowering *lowering, FamilyExpression *body) {
    lowering->routine->body = lower_statement(lowering, body);
    if (body->holds_break)
        family_lift_breaks(lowering->program, lowering->routine, lowering->walker.arena);
}

static void lower_function(Lowering *lowering, const Definition *function) {
    CoreRoutine *outer = lowering->routine, *routine = lowering->routine = function->core.routine;
    routine->first_line = first_line(lowering, function->span);
    routine->last_line = span_last_line(function->span);
    routine->has_result = function->gives_value;
    routine->result_type = function->gives_value ? type_of(lowering, function->term) : NULL;
    FOR_EACH (parameter, &function->members)
        add_variable(lowering, *parameter);
    lower_body(lowering, function->value);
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

static bool makes_sequence(const FamilyExpression *expression) {
    return expression->kind == EXPRESSION_SEQUENCE || is_declaration(expression);
}

// Declarations and sequences that end one another become one flat sequence.
static CoreNode *start_sequence(Lowering *lowering, const ChainVisit *visit) {
    const FamilyExpression *start = visit->expression;
    bool is_continued = visit->whole && makes_sequence(visit->whole->expression) &&
                        family_gives_value_of_whole(visit);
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
    const FamilyExpression *expression = visit->expression;
    CoreProgram *program = lowering->program;
    uint32_t line = first_line(lowering, expression->span);
    switch (expression->kind) {
    case EXPRESSION_NUMBER:
    case EXPRESSION_CHARACTER:
    case EXPRESSION_NOTHING:
    case EXPRESSION_NIL: return core_constant(program, line, expression->number);
    case EXPRESSION_BREAK: return core_node(program, CORE_BREAK, line);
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
    else if (whole && is_logical(whole->expression))
        visit->mode = AS_TEST;
    else if (whole)
        visit->mode = makes_sequence(whole->expression) ? AS_STATEMENT : AS_VALUE;
    visit->result = start_node(lowering, visit);
}

static void attach_link(Lowering *lowering, ChainVisit *whole, CoreNode *link) {
    CoreNode *node = whole->result;
    if (is_logical(whole->expression))
        whole->result = lower_logical(lowering, whole, link);
    else if (is_operation(whole->expression))
        whole->result = lower_infix(lowering, whole->expression, link);
    else if (whole->expression->kind == EXPRESSION_IF)
        node->choice.otherwise = link;
    else if (link != node)
        vector_push(lowering->program->arena, &node->sequence, link);
}

static void lower_after_links(void *lowering, ChainVisit *visit) {
    CoreNode *node = visit->result;
    if (visit->mode == AS_STATEMENT && !makes_sequence(visit->expression))
        core_statement(node, visit->expression->span);
    if (visit->whole)
        attach_link(lowering, visit->whole, node);
}

void family_lower(Unit *unit, SymbolTable *symbols) {
    const Program *tree = unit->tree;
    CoreProgram *program = unit->program;
    const CoreType *any_array = core_type(program, CORE_TYPE_HEAP_ARRAY, program->integer);
    Lowering lowering = {
        program, program->routines.items[0], core_type(program, CORE_TYPE_POINTER, any_array),
        .walker = {lower_before_links, lower_after_links, &lowering, .arena = unit->arena},
        .dialect = tree->dialect};
    lower_types(&lowering, &tree->definitions);
    lower_body(&lowering, tree->root);
    if (symbols)
        family_list_symbols(unit, symbols);
}

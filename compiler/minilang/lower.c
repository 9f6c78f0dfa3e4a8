// From the checked syntax tree to the core tree.
#include "base/messages.h"
#include "compiler/core/build.h"
#include "compiler/minilang/minilang.h"
#include "compiler/minilang/symbol.h"

typedef struct {
    Unit *unit;
    CoreProgram *program;
    CoreRoutine *routine;
    uint64_t copied_size; // of the routine's arguments that are arrays or records passed by value
    bool is_too_large;
    uint32_t call_count;
    uint32_t line;     // the last one that was looked up
    Expressions chain; // a stack for `tree_push_chain`
} Lowering;

static CoreNode *lower_value(Lowering *lowering, Expression *expression);
static CoreNode *lower_statement(Lowering *lowering, const Statement *statement);
static CoreNode *lower_block(Lowering *lowering, const MinilangBlock *block);

static uint32_t first_line(Lowering *lowering, Span span) {
    return source_line_number_near(span.source, span.start, &lowering->line);
}

static void watch_data_size(Lowering *lowering, Span span) {
    if (lowering->is_too_large ||
        lowering->routine->variables_size + lowering->copied_size <= CORE_DATA_LIMIT)
        return;
    lowering->is_too_large = true;
    report_error(lowering->unit->diagnostics, span, "limit",
                 "with `%s`, the data of one routine pass the limit of %d MiB",
                 unit_quote(lowering->unit, span), CORE_DATA_LIMIT >> 20);
}

static CoreNode *lower_place(Lowering *lowering, const Expression *place) {
    CoreProgram *program = lowering->program;
    if (place->kind == EXPRESSION_NAME)
        return core_variable(program, first_line(lowering, place->span), place->symbol->variable);
    if (place->kind == EXPRESSION_FIELD)
        return core_field(program, first_line(lowering, place->span),
                          lower_place(lowering, place->record), place->symbol->field);
    CoreNode *array = lower_place(lowering, place->array);
    return core_index(program, first_line(lowering, place->span), array,
                      lower_value(lowering, place->index), place->array->span);
}

static CoreNode *lower_argument(Lowering *lowering, const Symbol *parameter, Expression *argument) {
    if (parameter->storage == CORE_BY_REFERENCE)
        return lower_place(lowering, argument);
    if (core_is_word(parameter->type))
        return lower_value(lowering, argument);
    lowering->copied_size += parameter->type->size;
    watch_data_size(lowering, argument->span);
    return lower_place(lowering, argument);
}

static CoreNode *lower_call(Lowering *lowering, const Expression *call) {
    CoreProgram *program = lowering->program;
    Expression **arguments = call->arguments.items;
    uint32_t line = first_line(lowering, call->name.span);
    switch (call->symbol->library) {
    case LIBRARY_LENGTH:
        return core_unary(program, CORE_LENGTH, line, lower_place(lowering, arguments[0]));
    case LIBRARY_WRITE_BYTE:
        return core_builtin(program, CORE_PRINT_BYTE, line, lower_value(lowering, arguments[0]),
                            NULL);
    case LIBRARY_READ_BYTE: return core_builtin(program, CORE_READ_BYTE, line, NULL, NULL);
    case LIBRARY_NONE: break;
    }
    CoreNode *node = core_node(program, CORE_CALL, line);
    node->call.routine = call->symbol->routine;
    lowering->call_count++;
    for (uint32_t index = 0; index < call->arguments.count; index++)
        vector_push(
            program->arena, &node->call.arguments,
            lower_argument(lowering, call->symbol->parameters.items[index], arguments[index]));
    return node;
}

static CoreNode *lower_operation(Lowering *lowering, const Expression *binary, CoreNode *left) {
    static const CoreOperator OPERATORS[] = {
        [OPERATOR_EQUAL] = CORE_EQUAL,
        [OPERATOR_NOT_EQUAL] = CORE_NOT_EQUAL,
        [OPERATOR_LESS] = CORE_LESS,
        [OPERATOR_LESS_EQUAL] = CORE_LESS_EQUAL,
        [OPERATOR_GREATER] = CORE_GREATER,
        [OPERATOR_GREATER_EQUAL] = CORE_GREATER_EQUAL,
        [OPERATOR_ADD] = CORE_ADD,
        [OPERATOR_SUBTRACT] = CORE_SUBTRACT,
        [OPERATOR_MULTIPLY] = CORE_MULTIPLY,
        [OPERATOR_DIVIDE] = CORE_DIVIDE,
        [OPERATOR_REMAINDER] = CORE_REMAINDER,
    };
    CoreNode *right = lower_value(lowering, binary->right);
    uint32_t line = first_line(lowering, binary->operator_span);
    switch (binary->operation) {
    case OPERATOR_AND: return core_pair(lowering->program, CORE_AND, line, left, right);
    case OPERATOR_OR: return core_pair(lowering->program, CORE_OR, line, left, right);
    default: return core_binary(lowering->program, OPERATORS[binary->operation], line, left, right);
    }
}

static CoreNode *lower_chain(Lowering *lowering, Expression *last) {
    uint32_t base = lowering->chain.count;
    CoreNode *result =
        lower_value(lowering, tree_push_chain(lowering->unit->arena, &lowering->chain, last));
    while (lowering->chain.count > base)
        result = lower_operation(lowering, vector_pop(&lowering->chain), result);
    return result;
}

// `2 + 3` stays a sum, so that a student sees the optimiser fold it.
static bool is_written_constant(const Expression *expression) {
    if (expression->kind == EXPRESSION_UNARY && expression->operation == OPERATOR_NEGATE)
        return expression->right->kind == EXPRESSION_NUMBER;
    return expression->kind == EXPRESSION_NUMBER ||
           (expression->kind == EXPRESSION_NAME && expression->constness == VALUE_KNOWN);
}

static CoreNode *lower_value(Lowering *lowering, Expression *expression) {
    CoreProgram *program = lowering->program;
    if (is_written_constant(expression))
        return core_constant(program, first_line(lowering, expression->span), expression->value);
    switch (expression->kind) {
    case EXPRESSION_CALL: return lower_call(lowering, expression);
    case EXPRESSION_BINARY: return lower_chain(lowering, expression);
    case EXPRESSION_UNARY:
        return core_unary(program, expression->operation == OPERATOR_NOT ? CORE_NOT : CORE_NEGATE,
                          first_line(lowering, expression->span),
                          lower_value(lowering, expression->right));
    default: {
        CoreNode *place = lower_place(lowering, expression);
        return core_unary(program, CORE_LOAD, place->line, place);
    }
    }
}

static CoreNode *lower_assignment(Lowering *lowering, const Statement *assignment) {
    CoreNode *target = lower_place(lowering, assignment->target);
    if (core_is_word(target->type))
        return core_pair(lowering->program, CORE_ASSIGN, target->line, target,
                         lower_value(lowering, assignment->value));
    return core_pair(lowering->program, CORE_COPY, target->line, target,
                     lower_place(lowering, assignment->value));
}

static CoreNode *lower_read(Lowering *lowering, Expression *place) {
    CoreNode *target = lower_place(lowering, place);
    return core_pair(lowering->program, CORE_ASSIGN, target->line, target,
                     core_builtin(lowering->program, CORE_READ_INTEGER, target->line, NULL, NULL));
}

static CoreNode *lower_write(Lowering *lowering, Expression *item) {
    CoreProgram *program = lowering->program;
    uint32_t line = first_line(lowering, item->span);
    if (item->kind != EXPRESSION_STRING)
        return core_builtin(program, CORE_PRINT_INTEGER, line, lower_value(lowering, item), NULL);
    return core_builtin(program, CORE_PRINT_STRING, line,
                        core_string(program, line, item->string.bytes, item->string.length), NULL);
}

static CoreNode *lower_items(Lowering *lowering, const Statement *statement) {
    CoreNode *node =
        core_node(lowering->program, CORE_SEQUENCE, first_line(lowering, statement->span));
    FOR_EACH (item, &statement->items)
        vector_push(lowering->program->arena, &node->sequence,
                    statement->kind == STATEMENT_READ ? lower_read(lowering, *item)
                                                      : lower_write(lowering, *item));
    return node->sequence.count == 1 ? node->sequence.items[0] : node;
}

static CoreNode *start_control(Lowering *lowering, CoreKind kind, const Statement *statement) {
    return core_statement(core_node(lowering->program, kind, first_line(lowering, statement->span)),
                          statement->head);
}

static CoreNode *lower_if(Lowering *lowering, const Statement *statement) {
    CoreNode *first = NULL, **next = &first;
    for (; tree_is_if(statement); statement = statement->otherwise) {
        CoreNode *node = *next = start_control(lowering, CORE_IF, statement);
        node->choice.condition = lower_value(lowering, statement->condition);
        node->choice.then = lower_statement(lowering, statement->body);
        next = &node->choice.otherwise;
    }
    if (statement)
        *next = lower_statement(lowering, statement);
    return first;
}

static CoreNode *lower_while(Lowering *lowering, const Statement *loop) {
    CoreNode *node = start_control(lowering, CORE_WHILE, loop);
    node->loop.condition = lower_value(lowering, loop->condition);
    node->loop.body = lower_statement(lowering, loop->body);
    return node;
}

static CoreNode *lower_repeat(Lowering *lowering, const Statement *loop) {
    CoreNode *node = core_node(lowering->program, CORE_REPEAT, first_line(lowering, loop->span));
    node->loop.body = lower_statement(lowering, loop->body);
    node->loop.condition = core_statement(lower_value(lowering, loop->condition), loop->head);
    return node;
}

static CoreNode *lower_for(Lowering *lowering, const Statement *loop) {
    CoreNode *node = start_control(lowering, CORE_FOR, loop);
    node->count.counter = loop->counter->symbol->variable;
    node->count.first = lower_value(lowering, loop->first);
    node->count.last = lower_value(lowering, loop->last);
    node->count.step = loop->step ? loop->step->value : 1;
    node->count.body = lower_statement(lowering, loop->body);
    return node;
}

static CoreNode *lower_simple_statement(Lowering *lowering, const Statement *statement) {
    switch (statement->kind) {
    case STATEMENT_ASSIGN: return lower_assignment(lowering, statement);
    case STATEMENT_CALL: return lower_call(lowering, statement->value);
    case STATEMENT_BREAK:
        return core_node(lowering->program, CORE_BREAK, first_line(lowering, statement->span));
    case STATEMENT_RETURN:
        return core_unary(lowering->program, CORE_RETURN, first_line(lowering, statement->span),
                          statement->value ? lower_value(lowering, statement->value) : NULL);
    default: return lower_items(lowering, statement);
    }
}

static CoreNode *lower_statement(Lowering *lowering, const Statement *statement) {
    if (!statement)
        return core_node(lowering->program, CORE_SEQUENCE, lowering->routine->first_line);
    switch (statement->kind) {
    case STATEMENT_BLOCK: return lower_block(lowering, statement->block);
    case STATEMENT_IF: return lower_if(lowering, statement);
    case STATEMENT_WHILE: return lower_while(lowering, statement);
    case STATEMENT_REPEAT: return lower_repeat(lowering, statement);
    case STATEMENT_FOR: return lower_for(lowering, statement);
    default: return core_statement(lower_simple_statement(lowering, statement), statement->span);
    }
}

static CoreVariable *add_variable(Lowering *lowering, Symbol *symbol, const MinilangBlock *scope) {
    CoreVariable *variable = symbol->variable = core_add_variable(
        lowering->program, lowering->routine, symbol->name.text, symbol->type, symbol->storage);
    variable->first_line = first_line(lowering, symbol->name.span);
    variable->last_line = span_last_line(scope->span);
    watch_data_size(lowering, symbol->name.span);
    return variable;
}

static void lower_routine(Lowering *outer, const Declaration *declaration) {
    Lowering lowering = {outer->unit, outer->program, declaration->symbol->routine,
                         .is_too_large = outer->is_too_large};
    lowering.routine->first_line = first_line(outer, declaration->span);
    lowering.routine->last_line = span_last_line(declaration->body->span);
    lowering.routine->has_result = declaration->symbol->has_result;
    FOR_EACH (parameter, &declaration->symbol->parameters)
        add_variable(&lowering, *parameter, declaration->body);
    lowering.routine->body = lower_block(&lowering, declaration->body);
}

// A variable with an initial value needs no zeroing, unless a call might read it before that.
static void lower_variable(Lowering *lowering, const MinilangBlock *block,
                           const Declarator *declarator, CoreNode *node,
                           uint32_t calls_before_block) {
    CoreProgram *program = lowering->program;
    CoreVariable *variable = add_variable(lowering, declarator->symbol, block);
    if (declarator->value) {
        uint32_t line = variable->first_line;
        CoreNode *assignment =
            core_pair(program, CORE_ASSIGN, line, core_variable(program, line, variable),
                      lower_value(lowering, declarator->value));
        Span text = span_join(declarator->name.span, declarator->value->span);
        vector_push(program->arena, &node->block.body->sequence, core_statement(assignment, text));
    }
    if (!declarator->value || lowering->call_count > calls_before_block)
        vector_push(program->arena, &node->block.zeroed, variable);
}

static void add_constant(Lowering *lowering, const Symbol *symbol, const MinilangBlock *scope) {
    vector_push(lowering->program->arena, &lowering->routine->constants,
                (CoreNamedConstant){symbol->name.text, symbol->value,
                                    first_line(lowering, symbol->name.span),
                                    span_last_line(scope->span)});
}

static CoreNode *lower_block(Lowering *lowering, const MinilangBlock *block) {
    CoreProgram *program = lowering->program;
    CoreNode *node = core_node(program, CORE_BLOCK, first_line(lowering, block->span));
    CoreNode *body = node->block.body = core_node(program, CORE_SEQUENCE, node->line);
    uint32_t calls_before = lowering->call_count;
    FOR_EACH (declaration, &block->declarations)
        if (tree_is_routine(*declaration))
            (*declaration)->symbol->routine =
                core_add_routine(program, lowering->routine, (*declaration)->name.text);
    FOR_EACH (declaration, &block->declarations) {
        if (tree_is_routine(*declaration))
            lower_routine(lowering, *declaration);
        else if ((*declaration)->kind == DECLARATION_VARIABLES)
            FOR_EACH (declarator, &(*declaration)->declarators)
                lower_variable(lowering, block, declarator, node, calls_before);
        else if ((*declaration)->kind == DECLARATION_CONSTANTS)
            FOR_EACH (declarator, &(*declaration)->declarators)
                add_constant(lowering, declarator->symbol, block);
    }
    FOR_EACH (statement, &block->statements)
        vector_push(program->arena, &body->sequence, lower_statement(lowering, *statement));
    return node->block.zeroed.count ? node : body;
}

void minilang_lower(Unit *unit, SymbolTable *symbols) {
    MinilangBlock *tree = unit->tree;
    tree->span = (Span){unit->source, 0, unit->source->length};
    Lowering lowering = {unit, unit->program, .routine = unit->program->routines.items[0]};
    lowering.routine->first_line = 1;
    lowering.routine->last_line = span_last_line(tree->span);
    lowering.routine->body = lower_block(&lowering, tree);
    if (symbols)
        minilang_list_symbols(tree, symbols);
}

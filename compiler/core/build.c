#include "compiler/core/build.h"

static uint32_t bounded_size(uint64_t size) {
    return (uint32_t)MINIMUM(size, (uint64_t)CORE_DATA_LIMIT + CORE_WORD);
}

CoreProgram *core_program(Arena *arena, const Source *source) {
    CoreProgram *program = NEW(arena, CoreProgram);
    program->arena = arena;
    program->source = source;
    program->integer = core_type(program, CORE_TYPE_INTEGER, NULL);
    program->character = core_type(program, CORE_TYPE_CHARACTER, NULL);
    program->string = core_type(program, CORE_TYPE_STRING, NULL);
    CoreRoutine *main = core_add_routine(program, NULL, "main");
    main->first_line = 1;
    main->last_line = source_line_number(source, source->length ? source->length - 1 : 0);
    return program;
}

CoreType *core_type(CoreProgram *program, CoreTypeKind kind, const CoreType *element) {
    CoreType *type = NEW(program->arena, CoreType);
    *type = (CoreType){.kind = kind, .id = program->types.count, .element = element, .name = ""};
    type->size = core_is_word(type) ? CORE_WORD : 0;
    vector_push(program->arena, &program->types, type);
    return type;
}

const CoreType *core_array_type(CoreProgram *program, const CoreType *element, uint32_t length) {
    CoreType *type = core_type(program, CORE_TYPE_ARRAY, element);
    type->length = length;
    type->size = bounded_size((uint64_t)length * element->size);
    return type;
}

const CoreField *core_add_field(CoreProgram *program, CoreType *record, const char *name,
                                const CoreType *type) {
    CoreField *field = NEW(program->arena, CoreField);
    *field = (CoreField){.name = name, .type = type, .offset = record->size};
    record->size = bounded_size((uint64_t)record->size + type->size);
    vector_push(program->arena, &record->fields, field);
    return field;
}

CoreRoutine *core_add_routine(CoreProgram *program, const CoreRoutine *parent, const char *name) {
    CoreRoutine *routine = NEW(program->arena, CoreRoutine);
    *routine = (CoreRoutine){.name = name, .id = program->routines.count, .parent = parent};
    routine->depth = parent ? parent->depth + 1 : 0;
    routine->variables_size = core_has_static_link(routine) ? CORE_WORD : 0;
    vector_push(program->arena, &program->routines, routine);
    return routine;
}

CoreVariable *core_add_variable(CoreProgram *program, CoreRoutine *owner, const char *name,
                                const CoreType *type, CoreStorage storage) {
    CoreVariable *variable = NEW(program->arena, CoreVariable);
    *variable = (CoreVariable){.name = name, .type = type, .storage = storage, .owner = owner};
    variable->id = program->variables.count;
    variable->offset = owner->variables_size;
    owner->variables_size = bounded_size((uint64_t)variable->offset + core_variable_size(variable));
    vector_push(program->arena, &program->variables, variable);
    vector_push(program->arena, &owner->variables, variable);
    if (storage != CORE_LOCAL)
        vector_push(program->arena, &owner->parameters, variable);
    return variable;
}

CoreNode *core_node(CoreProgram *program, CoreKind kind, uint32_t line) {

    CoreNode *node = NEW(program->arena, CoreNode);
    node->kind = kind;
    node->line = line;
    return node;
}

CoreNode *core_statement(CoreNode *node, Span text) {
    node->statement_start = text.start;
    node->statement_end = text.end;
    return node;
}

CoreNode *core_variable(CoreProgram *program, uint32_t line, const CoreVariable *variable) {
    CoreNode *node = core_node(program, CORE_VARIABLE, line);
    node->variable = variable;
    node->type = variable->type;
    return node;
}

static CoreNode *access_node(CoreProgram *program, CoreKind kind, uint32_t line, CoreNode *base,
                             const CoreType *type) {
    CoreNode *node = core_node(program, kind, line);
    node->access.base = base;
    node->type = type;
    return node;
}

CoreNode *core_index(CoreProgram *program, uint32_t line, CoreNode *array, CoreNode *index,
                     Span subject) {
    CoreNode *node = access_node(program, CORE_INDEX, line, array, array->type->element);
    node->access.index = index;
    node->access.subject = subject;
    return node;
}

CoreNode *core_field(CoreProgram *program, uint32_t line, CoreNode *record,
                     const CoreField *field) {
    CoreNode *node = access_node(program, CORE_FIELD, line, record, field->type);
    node->access.field = field;
    return node;
}

CoreNode *core_dereference(CoreProgram *program, uint32_t line, CoreNode *pointer,
                           const CoreType *target, Span subject) {
    CoreNode *node = access_node(program, CORE_DEREFERENCE, line, pointer, target);
    node->access.subject = subject;
    return node;
}

CoreNode *core_constant(CoreProgram *program, uint32_t line, int32_t value) {
    CoreNode *node = core_node(program, CORE_CONSTANT, line);
    node->constant = value;
    return node;
}

CoreNode *core_string(CoreProgram *program, uint32_t line, const char *bytes, uint32_t length) {
    CoreNode *node = core_node(program, CORE_STRING, line);
    node->string.bytes = bytes;
    node->string.length = length;
    return node;
}

CoreNode *core_unary(CoreProgram *program, CoreKind kind, uint32_t line, CoreNode *operand) {
    CoreNode *node = core_node(program, kind, line);
    node->operand = operand;
    return node;
}

CoreNode *core_binary(CoreProgram *program, CoreOperator operation, uint32_t line, CoreNode *left,
                      CoreNode *right) {
    CoreNode *node = core_pair(program, CORE_BINARY, line, left, right);
    node->binary.operation = operation;
    return node;
}

CoreNode *core_pair(CoreProgram *program, CoreKind kind, uint32_t line, CoreNode *left,
                    CoreNode *right) {
    CoreNode *node = core_node(program, kind, line);
    node->binary.left = left;
    node->binary.right = right;
    return node;
}

CoreNode *core_builtin(CoreProgram *program, CoreBuiltin builtin, uint32_t line, CoreNode *first,
                       CoreNode *second) {
    CoreNode *node = core_node(program, CORE_BUILTIN, line);
    node->call.builtin = builtin;
    if (first)
        vector_push(program->arena, &node->call.arguments, first);
    if (second)
        vector_push(program->arena, &node->call.arguments, second);
    return node;
}

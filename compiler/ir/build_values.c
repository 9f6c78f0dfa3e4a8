#include "compiler/ir/builder.h"

// Operations on constants are done at once, at every level: `t[2]` is just an address.
Value *build_operation(Builder *builder, IrOperation operation, Value *left, Value *right) {
    if (ir_is_constant(left) && ir_is_constant(right))
        return build_constant(builder,
                              operation_evaluate(operation, left->constant, right->constant));
    return ir_emit(&builder->at, operation, left, right);
}

static Value *with_constant(Builder *builder, IrOperation operation, Value *left, int32_t right) {
    return build_operation(builder, operation, left, build_constant(builder, right));
}

void build_check(Builder *builder, Value *condition, CoreFault fault, const char *subject,
                 Value *first, Value *second) {
    if (!ir_equals(condition, 1))
        ir_emit_check(&builder->at, condition, fault, first, second)->text = subject;
}

Value *build_binary(Builder *builder, const CoreNode *node, Value *left) {
    static const IrOperation operations[] = {
        [CORE_ADD] = IR_ADD,
        [CORE_SUBTRACT] = IR_SUBTRACT,
        [CORE_MULTIPLY] = IR_MULTIPLY,
        [CORE_DIVIDE] = IR_DIVIDE,
        [CORE_REMAINDER] = IR_REMAINDER,
        [CORE_EQUAL] = IR_EQUAL,
        [CORE_NOT_EQUAL] = IR_NOT_EQUAL,
        [CORE_LESS] = IR_LESS,
        [CORE_LESS_EQUAL] = IR_LESS_EQUAL,
        [CORE_GREATER] = IR_GREATER,
        [CORE_GREATER_EQUAL] = IR_GREATER_EQUAL,
    };
    IrOperation operation = operations[node->binary.operation];
    Value *right = build_value(builder, node->binary.right);
    builder->at.line = node->line;
    if (builder->module->has_checks && (operation == IR_DIVIDE || operation == IR_REMAINDER))
        build_check(builder, with_constant(builder, IR_NOT_EQUAL, right, 0),
                    operation == IR_DIVIDE ? CORE_FAULT_DIVISION : CORE_FAULT_REMAINDER, NULL, left,
                    NULL);
    return build_operation(builder, operation, left, right);
}

static Value *string(Builder *builder, const CoreNode *node) {
    Module *module = builder->module;
    void **slot =
        map_slot(&module->arena, &builder->strings, node->string.bytes, node->string.length);
    if (!*slot)
        *slot = ir_add_object(module, OBJECT_STRING, NULL, node->string.bytes, node->string.length);
    return build_object_place(builder, *slot).address;
}

static void add_argument(Builder *builder, Value *call, Value *argument, IrObject *target) {
    call->call->targets[call->operand_count] = target;
    ir_add_operand(builder->at.function, call, argument);
}

static void pass_argument(Builder *builder, Value *call, const CoreVariable *parameter,
                          const CoreNode *argument) {
    if (!core_is_indirect(parameter)) {
        add_argument(builder, call, build_value(builder, argument), NULL);
        return;
    }
    MemoryPlace place = build_place(builder, argument);
    if (parameter->storage == CORE_BY_VALUE) {
        IrObject *copy = ir_add_object(builder->module, OBJECT_STACK, builder->at.function,
                                       parameter->name, parameter->type->size);
        build_copy(builder, build_object_place(builder, copy), place, copy->size);
        place = build_object_place(builder, copy);
    }
    add_argument(builder, call, build_address(builder, place), place.object);
    if (parameter->type->kind == CORE_TYPE_OPEN_ARRAY)
        add_argument(builder, call, place.length, NULL);
}

static Value *call(Builder *builder, const CoreNode *node) {
    const CoreRoutine *routine = node->call.routine;
    Function *callee = builder->module->functions.items[routine->id];
    Value *call = ir_new_value(builder->at.function, IR_CALL, callee->parameter_count);
    call->call = NEW(&builder->module->arena, CallDetails);
    *call->call = (CallDetails){
        callee, NEW_ARRAY(&builder->module->arena, IrObject *, callee->parameter_count)};
    if (core_has_static_link(routine))
        add_argument(builder, call, build_frame_of(builder, routine->parent), NULL);
    for (uint32_t index = 0; index < routine->parameters.count; index++)
        pass_argument(builder, call, routine->parameters.items[index],
                      node->call.arguments.items[index]);
    call->line = builder->at.line = node->line;
    ir_insert(call, builder->at.block, NULL);
    return routine->has_result ? call : build_constant(builder, 0);
}

static Value *to_character(Builder *builder, Value *code) {
    build_check(builder, with_constant(builder, IR_BELOW, code, UINT8_MAX + 1),
                CORE_FAULT_CHARACTER, NULL, code, NULL);
    return code;
}

static Value *to_size(Builder *builder, Value *size) {
    build_check(builder, with_constant(builder, IR_GREATER_EQUAL, size, 0),
                CORE_FAULT_NEGATIVE_SIZE, NULL, size, NULL);
    return size;
}

static Value *string_size(Builder *builder, Value *string) {
    Value *size = ir_emit(&builder->at, IR_LENGTH, string, NULL);
    size->constant = -CORE_WORD;
    size->range.low = 0;
    return size;
}

static Value *call_builtin(Builder *builder, CoreBuiltin builtin, Value *first, Value *second) {
    Value *call = ir_emit(&builder->at, IR_BUILTIN, first, second);
    call->constant = builtin;
    switch (builtin) {
    case CORE_CHARACTER_STRING: // the collector's runtime keeps these strings off the heap
        builder->module->uses_heap |= builder->module->collection == COLLECTS_NEVER;
        return call;
    case CORE_READ_LINE:
    case CORE_SUBSTRING:
    case CORE_CONCATENATE: builder->module->uses_heap = true; return call;
    case CORE_EXIT: build_unreachable(builder); return build_constant(builder, 0);
    case CORE_PRINT_INTEGER:
    case CORE_PRINT_STRING:
    case CORE_PRINT_BYTE: return build_constant(builder, 0);
    default: return call;
    }
}

Value *build_builtin(Builder *builder, const CoreNode *node, Value *first) {
    const CoreNodes *arguments = &node->call.arguments;
    Value *second = arguments->count > 1 ? build_value(builder, arguments->items[1]) : NULL;
    Value *third = arguments->count > 2 ? build_value(builder, arguments->items[2]) : NULL;
    builder->at.line = node->line;
    if (first && node->call.builtin == CORE_TO_SIZE)
        return to_size(builder, first);
    if (first && node->call.builtin == CORE_TO_CHARACTER)
        return to_character(builder, first);
    if (node->call.builtin == CORE_STRING_SIZE)
        return string_size(builder, first);
    Value *call = call_builtin(builder, node->call.builtin, first, second);
    if (third)
        ir_add_operand(builder->at.function, call, third);
    return call;
}

static bool is_pointer(const CoreType *type) {
    return type->kind == CORE_TYPE_POINTER || type->kind == CORE_TYPE_STRING;
}

// For a record, or an array of the heap.
static bool holds_pointers(const CoreType *type) {
    FOR_EACH (field, &type->fields)
        if (is_pointer((*field)->type))
            return true;
    return type->kind == CORE_TYPE_HEAP_ARRAY && is_pointer(type->element);
}

static Value *allocate(Builder *builder, const CoreType *type, Value *size) {
    builder->module->uses_heap = true;
    Value *object = ir_emit(&builder->at, IR_ALLOCATE, size, NULL);
    object->constant = holds_pointers(type) ? 0 : IR_HOLDS_NO_POINTER;
    return object;
}

// The values come first, so that the record is filled as soon as it is made.
static Value *new_record(Builder *builder, const CoreNode *node) {
    const CoreType *type = node->type->element;
    Value **values = NEW_ARRAY(&builder->module->scratch, Value *, node->new_record.count);
    for (uint32_t index = 0; index < node->new_record.count; index++)
        values[index] = build_value(builder, node->new_record.items[index].value);
    builder->at.line = node->line;
    Value *record = allocate(builder, type, build_constant(builder, (int32_t)type->size));
    for (uint32_t index = 0; index < node->new_record.count; index++) {
        const CoreField *field = node->new_record.items[index].field;
        build_store(builder, build_heap_place(builder, record, type, field), values[index]);
    }
    return record;
}

static void fill_array(Builder *builder, const CoreNode *node, MemoryPlace first, Value *length) {
    Block *body = build_block(builder), *done = build_block(builder);
    ir_emit_jump(&builder->at, body);
    build_start(builder, body);
    body->trip_limit = CORE_LENGTH_LIMIT;
    Value *index = ir_add_phi(builder->at.function, body);
    ir_add_operand(builder->at.function, index, build_constant(builder, 0));
    Value *element = build_value(builder, node->new_array.element);
    builder->at.line = node->line;
    first.address = build_operation(builder, IR_ADD, first.address,
                                    with_constant(builder, IR_SHIFT_LEFT, index, 2));
    build_store(builder, first, element);
    Value *next = with_constant(builder, IR_ADD, index, 1);
    ir_add_operand(builder->at.function, index, next);
    ir_emit_branch(&builder->at, build_operation(builder, IR_NOT_EQUAL, next, length), body, done);
    build_start(builder, done);
}

static Value *empty_array(Builder *builder, const CoreType *type) {
    Value *array = allocate(builder, type, build_constant(builder, CORE_WORD));
    ir_emit_store(&builder->at, build_heap_place(builder, array, type, NULL).object, array, 0,
                  build_constant(builder, 0));
    return array;
}

static Value *new_array(Builder *builder, const CoreNode *node) {
    if (!node->new_array.length)
        return empty_array(builder, node->type->element);
    Value *length = build_value(builder, node->new_array.length);
    builder->at.line = node->line;
    build_check(builder, with_constant(builder, IR_GREATER, length, 0), CORE_FAULT_ARRAY_SIZE, NULL,
                length, NULL);
    build_check(builder, with_constant(builder, IR_LESS_EQUAL, length, CORE_LENGTH_LIMIT),
                CORE_FAULT_MEMORY, NULL, NULL, NULL);
    Value *size =
        with_constant(builder, IR_ADD, with_constant(builder, IR_SHIFT_LEFT, length, 2), CORE_WORD);
    Value *array = allocate(builder, node->type->element, size);
    MemoryPlace first = build_heap_place(builder, array, node->type->element, NULL);
    ir_emit_store(&builder->at, first.object, array, 0, length);
    fill_array(builder, node, first, length);
    return array;
}

static Value *assign(Builder *builder, const CoreNode *node) {
    MemoryPlace place = build_place(builder, node->binary.left);
    Value *value = build_value(builder, node->binary.right);
    builder->at.line = node->line;
    build_store(builder, place, value);
    return value;
}

static Value *copy(Builder *builder, const CoreNode *node) {
    MemoryPlace to = build_place(builder, node->binary.left);
    MemoryPlace from = build_place(builder, node->binary.right);
    build_copy(builder, to, from, node->binary.left->type->size);
    return build_constant(builder, 0);
}

Value *build_expression(Builder *builder, const CoreNode *node) {
    switch (node->kind) {
    case CORE_CONSTANT: return build_constant(builder, node->constant);
    case CORE_STRING: return string(builder, node);
    case CORE_LOAD: return build_load(builder, build_place(builder, node->operand));
    case CORE_LENGTH: return build_place(builder, node->operand).length;
    case CORE_NEGATE:
        return build_operation(builder, IR_SUBTRACT, build_constant(builder, 0),
                               build_value(builder, node->operand));
    case CORE_NOT: return with_constant(builder, IR_EQUAL, build_value(builder, node->operand), 0);
    case CORE_CALL: return call(builder, node);
    case CORE_BUILTIN: return build_builtin(builder, node, NULL);
    case CORE_NEW_RECORD: return new_record(builder, node);
    case CORE_NEW_ARRAY: return new_array(builder, node);
    case CORE_ASSIGN: return assign(builder, node);
    default: return copy(builder, node);
    }
}

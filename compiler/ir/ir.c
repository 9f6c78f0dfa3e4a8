#include "compiler/ir/ir.h"

Value *ir_follow_replacements(Value *value) {
    Value *last = value;
    while (last->replacement)
        last = last->replacement;
    while (value != last) {
        Value *next = value->replacement;
        value->replacement = last;
        value = next;
    }
    return last;
}

Function *ir_add_function(Module *module, const char *name) {
    module->pages.arena = &module->arena;
    Function *function = NEW(&module->arena, Function);
    *function = (Function){.module = module, .name = name, .id = module->function_count++};
    function->effects.does_io_or_allocates =
        true; // so it is not taken for pure before that is known
    vector_push(&module->arena, &module->functions, function);
    return function;
}

IrObject *ir_add_object(Module *module, ObjectKind kind, Function *owner, const char *name,
                        uint32_t size) {
    IrObject *object = NEW(&module->arena, IrObject);
    *object = (IrObject){.kind = kind, .owner = owner, .name = name, .size = size, .is_read = true};
    object->id = object->region = module->objects.count;
    vector_push(&module->arena, &module->objects, object);
    if (owner)
        vector_push(&module->arena, kind == OBJECT_STACK ? &owner->objects : &owner->references,
                    object);
    return object;
}

void ir_module_release(Module *module) {
    arena_release(&module->scratch);
    arena_release(&module->arena);
}

static inline Value **floating_slot(Function *function, IrOperation operation,
                                    const IrObject *object, int32_t constant) {
    uint64_t key = (uint32_t)constant + (uint64_t)(object ? object->id : 0) * 1000003 + operation;
    for (uint32_t hash = key * UINT64_C(0x9e3779b97f4a7c15) >> 32;; hash++) {
        Value **slot = &function->floating.slots[hash & (function->floating.capacity - 1)];
        if (!*slot || ((*slot)->constant == constant && (*slot)->operation == operation &&
                       (*slot)->object == object))
            return slot;
    }
}

static void grow_floating(Function *function) {
    Value **old_slots = function->floating.slots;
    uint32_t old_capacity = function->floating.capacity;
    function->floating.capacity = MAXIMUM(16, 4 * old_capacity);
    function->floating.slots = ir_allocate(function, function->floating.capacity * sizeof(Value *));
    for (uint32_t index = 0; index < old_capacity; index++) {
        Value *value = old_slots[index];
        if (value)
            *floating_slot(function, value->operation, value->object, value->constant) = value;
    }
}

static Value *add_floating(Function *function, IrOperation operation, IrObject *object,
                           int32_t constant) {
    if (2 * function->floating.count >= function->floating.capacity)
        grow_floating(function);
    Value *value = ir_allocate(function, sizeof(Value));
    value->operation = operation;
    value->object = object;
    value->constant = constant;
    value->id = function->value_count++;
    value->range = operation == IR_CONSTANT ? (Range){constant, constant} : RANGE_FULL;
    function->floating.count++;
    return *floating_slot(function, operation, object, constant) = value;
}

Value *ir_floating(Function *function, IrOperation operation, IrObject *object, int32_t constant) {
    Value *known =
        function->floating.count > 0 ? *floating_slot(function, operation, object, constant) : NULL;
    return known ? known : add_floating(function, operation, object, constant);
}

Value *ir_constant(Function *function, int32_t constant) {
    return ir_floating(function, IR_CONSTANT, NULL, constant);
}

void ir_count_uses(Function *function) {
    FOR_EACH (block, &function->blocks)
        FOR_EACH_INSTRUCTION (value, *block)
            value->use_count = 0;
    FOR_EACH (block, &function->blocks)
        FOR_EACH_INSTRUCTION (value, *block)
            for (uint32_t index = 0; index < value->operand_count; index++)
                ir_operand(value, index)->use_count++;
}

uint32_t ir_count_instructions(Blocks blocks) {
    uint32_t count = 0;
    FOR_EACH (block, &blocks)
        FOR_EACH_INSTRUCTION (value, *block)
            count += ir_counts_for_size(value);
    return count;
}

bool ir_uses_frame(const Function *function) {
    FOR_EACH (block, &function->blocks)
        FOR_EACH_INSTRUCTION (value, *block)
            for (uint32_t index = 0; index < value->operand_count; index++)
                if (ir_operand(value, index)->operation == IR_FRAME)
                    return true;
    return false;
}

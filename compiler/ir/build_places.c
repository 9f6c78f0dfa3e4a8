#include "compiler/ir/builder.h"

// Up to this size, data is copied and cleared word by word, where the optimiser can follow it.
enum { SMALL_SIZE = 8 * CORE_WORD };

static Function *function_of(const Builder *builder, const CoreRoutine *routine) {
    return builder->module->functions.items[routine->id];
}

static IrObject *add_variable(Builder *builder, const CoreRoutine *owner, const char *name,
                              uint32_t offset, uint32_t size) {
    IrObject *object =
        owner->parent
            ? ir_add_object(builder->module, OBJECT_STACK, function_of(builder, owner), name, size)
            : ir_add_object(builder->module, OBJECT_GLOBAL, NULL, name, size);
    object->is_variable = true;
    object->offset = offset;
    return object;
}

void build_variable_objects(Builder *builder) {
    FOR_EACH (routine, &builder->program->routines)
        if (core_has_static_link(*routine))
            builder->links[(*routine)->id] = add_variable(builder, *routine, "link", 0, CORE_WORD);
    FOR_EACH (item, &builder->program->variables) {
        const CoreVariable *variable = *item;
        VariableObjects *objects = &builder->variables[variable->id];
        objects->own = add_variable(builder, variable->owner, variable->name, variable->offset,
                                    core_variable_size(variable));
        if (core_is_indirect(variable))
            objects->target =
                ir_add_object(builder->module, OBJECT_REFERENCE,
                              function_of(builder, variable->owner), variable->name, 0);
    }
}

MemoryPlace build_object_place(Builder *builder, IrObject *object) {
    return (MemoryPlace){ir_floating(builder->at.function, IR_ADDRESS, object, 0),
                         .object = object};
}

static MemoryPlace outer_place(Builder *builder, Value *frame, IrObject *object) {
    if (frame->operation == IR_FRAME)
        return build_object_place(builder, object);
    Value *address = ir_emit(&builder->at, IR_OUTER, frame, NULL);
    address->object = object;
    object->is_captured = true;
    return (MemoryPlace){address, .object = object};
}

Value *build_frame_of(Builder *builder, const CoreRoutine *owner) {
    Value *frame = ir_floating(builder->at.function, IR_FRAME, NULL, 0);
    for (const CoreRoutine *routine = builder->routine; routine != owner; routine = routine->parent)
        frame = build_load(builder, outer_place(builder, frame, builder->links[routine->id]));
    return frame;
}

MemoryPlace build_own_place(Builder *builder, const CoreVariable *variable) {
    IrObject *object = builder->variables[variable->id].own;
    if (object->kind == OBJECT_STACK)
        return outer_place(builder, build_frame_of(builder, variable->owner), object);
    object->is_shared |= !ir_is_main(builder->at.function);
    return build_object_place(builder, object);
}

MemoryPlace build_variable_place(Builder *builder, const CoreVariable *variable) {
    MemoryPlace own = build_own_place(builder, variable);
    if (!core_is_indirect(variable))
        return own;
    MemoryPlace place = {build_load(builder, own),
                         .object = builder->variables[variable->id].target};
    if (variable->type->kind == CORE_TYPE_OPEN_ARRAY) {
        own.offset += CORE_WORD;
        place.length = build_load(builder, own);
    }
    return place;
}

MemoryPlace build_heap_place(Builder *builder, Value *pointer, const CoreType *type,
                             const CoreField *field) {
    const void *key = field ? (const void *)field : type;
    void **slot = map_slot(&builder->module->arena, &builder->heap_objects, &key, sizeof key);
    if (!*slot)
        *slot = ir_add_object(builder->module, OBJECT_HEAP, NULL, field ? field->name : "array", 0);
    ((IrObject *)*slot)->is_field = field != NULL;
    return (MemoryPlace){pointer, field ? (int32_t)field->offset : CORE_WORD, .object = *slot};
}

static const char *subject_of(Builder *builder, const CoreNode *node) {
    return core_fault_subject(&builder->module->arena, node->access.subject);
}

static MemoryPlace dereference(Builder *builder, const CoreNode *node) {
    Value *pointer = build_value(builder, node->access.base);
    builder->at.line = node->line;
    if (builder->module->has_checks)
        build_check(builder,
                    build_operation(builder, IR_NOT_EQUAL, pointer, build_constant(builder, 0)),
                    CORE_FAULT_NIL, subject_of(builder, node), NULL, NULL);
    if (node->type->kind != CORE_TYPE_HEAP_ARRAY)
        return (MemoryPlace){.address = pointer};
    MemoryPlace place = build_heap_place(builder, pointer, node->type, NULL);
    place.length = ir_emit(&builder->at, IR_LENGTH, pointer, NULL);
    place.length->range = IR_LENGTHS;
    place.length->range.low = !node->type->may_be_empty;
    return place;
}

static MemoryPlace element(Builder *builder, const CoreNode *node) {
    MemoryPlace place = build_place(builder, node->access.base);
    Value *index = build_value(builder, node->access.index);
    builder->at.line = node->line;
    if (builder->module->has_checks)
        build_check(builder, build_operation(builder, IR_BELOW, index, place.length),
                    CORE_FAULT_INDEX, subject_of(builder, node), index, place.length);
    uint32_t size = node->type->size;
    Value *distance =
        is_power_of_two(size)
            ? build_operation(builder, IR_SHIFT_LEFT, index,
                              build_constant(builder, __builtin_ctz(size)))
            : build_operation(builder, IR_MULTIPLY, index, build_constant(builder, (int32_t)size));
    if (ir_is_constant(distance))
        place.offset = wrapping_add(place.offset, distance->constant);
    else
        place.address = build_operation(builder, IR_ADD, place.address, distance);
    return place;
}

static uint32_t field_number(Builder *builder, const CoreField *field) {
    void **slot = map_slot(&builder->module->arena, &builder->field_numbers, &field, sizeof field);
    if (!*slot)
        *slot =
            arena_copy(&builder->module->arena, &builder->field_numbers.count, sizeof(uint32_t));
    return *(uint32_t *)*slot;
}

static MemoryPlace field(Builder *builder, const CoreNode *node) {
    const CoreNode *base = node->access.base;
    MemoryPlace place = build_place(builder, base);
    if (base->kind == CORE_DEREFERENCE)
        return build_heap_place(builder, place.address, base->type, node->access.field);
    place.offset = wrapping_add(place.offset, (int32_t)node->access.field->offset);
    place.field = field_number(builder, node->access.field);
    return place;
}

MemoryPlace build_place(Builder *builder, const CoreNode *node) {
    builder->at.line = node->line;
    MemoryPlace place = node->kind == CORE_VARIABLE ? build_variable_place(builder, node->variable)
                        : node->kind == CORE_INDEX  ? element(builder, node)
                        : node->kind == CORE_FIELD  ? field(builder, node)
                                                    : dereference(builder, node);
    if (node->type->kind == CORE_TYPE_ARRAY)
        place.length = build_constant(builder, (int32_t)node->type->length);
    return place;
}

Value *build_address(Builder *builder, MemoryPlace place) {
    if (place.offset == 0)
        return place.address;
    return build_operation(builder, IR_ADD, place.address, build_constant(builder, place.offset));
}

Value *build_load(Builder *builder, MemoryPlace place) {
    Value *load = ir_emit_load(&builder->at, place.object, place.address, place.offset);
    load->field = place.field;
    return load;
}

void build_store(Builder *builder, MemoryPlace place, Value *value) {
    ir_emit_store(&builder->at, place.object, place.address, place.offset, value)->field =
        place.field;
}

// The word may be in any field, so the result names none.
static MemoryPlace word_of(MemoryPlace whole, uint32_t offset) {
    return (MemoryPlace){whole.address, wrapping_add(whole.offset, (int32_t)offset),
                         .object = whole.object};
}

void build_copy(Builder *builder, MemoryPlace to, MemoryPlace from, uint32_t size) {
    if (size <= SMALL_SIZE) {
        for (uint32_t offset = 0; offset < size; offset += CORE_WORD)
            build_store(builder, word_of(to, offset), build_load(builder, word_of(from, offset)));
        return;
    }
    Value *target = build_address(builder, to), *source = build_address(builder, from);
    Value *copy = ir_emit(&builder->at, IR_COPY, target, source);
    copy->constant = (int32_t)size;
    copy->object = to.object;
    copy->source = from.object;
}

void build_clear(Builder *builder, MemoryPlace place, uint32_t size) {
    if (size <= SMALL_SIZE) {
        for (uint32_t offset = 0; offset < size; offset += CORE_WORD)
            build_store(builder, word_of(place, offset), build_constant(builder, 0));
        return;
    }
    Value *clear = ir_emit(&builder->at, IR_CLEAR, build_address(builder, place), NULL);
    clear->constant = (int32_t)size;
    clear->object = place.object;
}

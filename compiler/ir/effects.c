#include "compiler/ir/effects.h"

#include "compiler/ir/calls.h"
#include "compiler/ir/flow.h"

enum { SEARCH_LIMIT = 16 };

void ir_merge_effects(IrEffects *into, const IrEffects *from) {
    for (uint32_t index = 0; index < REGION_WORDS; index++) {
        into->reads.words[index] |= from->reads.words[index];
        into->writes.words[index] |= from->writes.words[index];
    }
    into->does_io_or_allocates |= from->does_io_or_allocates;
    into->may_exit |= from->may_exit;
}

// A function's accesses to its own stack are not effects for its callers.
static void add_region(Regions *regions, const IrObject *object, const Function *own) {
    if (object->kind != OBJECT_STACK || object->owner != own)
        regions->words[object->region / 64 % REGION_WORDS] |= UINT64_C(1) << object->region % 64;
}

static void add_effects_beyond(IrEffects *effects, const Value *value, const Function *own) {
    if (ir_has(value, READS) || (value->operation == IR_BUILTIN && value->object))
        add_region(&effects->reads, value->operation == IR_COPY ? value->source : value->object,
                   own);
    if (ir_has(value, WRITES) && value->object)
        add_region(&effects->writes, value->object, own);
    if (value->operation == IR_CALL)
        ir_merge_effects(effects, &value->call->callee->effects);
    effects->does_io_or_allocates |=
        value->operation == IR_BUILTIN || value->operation == IR_ALLOCATE;
    effects->may_exit |= value->operation == IR_BUILTIN && value->constant == CORE_EXIT;
}

static inline bool has_effects(const Value *value) {
    return ir_has(value, READS | WRITES) ||
           (ir_has(value, SIDE_EFFECT) && ir_has(value, HAS_RESULT));
}

void ir_add_effects(IrEffects *effects, const Value *value) {
    if (has_effects(value))
        add_effects_beyond(effects, value, NULL);
}

// Union-find: while regions are being merged, an object's `region` is the id of its parent.
static IrObject *representative_of(const Module *module, IrObject *object) {
    while (object->region != object->id) {
        object->region = module->objects.items[object->region]->region;
        object = module->objects.items[object->region];
    }
    return object;
}

static void note_use(const Function *function, IrObject **object) {
    while ((*object)->replacement)
        *object = (*object)->replacement;
    (*object)->is_shared |= !ir_is_main(function);
}

static void join_references(Function *function, const Value *call) {
    IrObject **targets = call->call->targets;
    for (uint32_t index = 0; index < call->operand_count; index++)
        if (targets[index])
            note_use(function, &targets[index]);
    FOR_EACH (reference, &call->call->callee->references)
        representative_of(function->module, *reference)->region =
            representative_of(function->module, targets[(*reference)->parameter])->id;
}

static void note_objects(Function *function, Value *value) {
    if (value->object) {
        note_use(function, &value->object);
        value->object->is_read |= value->operation == IR_LOAD;
    }
    if (value->operation == IR_COPY) {
        note_use(function, &value->source);
        value->source->is_read = true;
    }
    if (value->operation == IR_CALL)
        join_references(function, value);
}

// The context holds, by function, the instructions whose effects are added once regions are known.
static void scan(void *context, Function *function) {
    Values *with_effects = (Values *)context + function->id;
    function->effects = (IrEffects){0};
    FOR_EACH (block, &function->blocks) {
        FOR_EACH_INSTRUCTION (value, *block) {
            note_objects(function, value);
            if (has_effects(value))
                vector_push(&function->module->scratch, with_effects, value);
        }
    }
}

// Only regions that are read get numbers of their own, so that few have to share a bit.
static void number_regions(Module *module) {
    uint32_t *numbers = NEW_ARRAY(&module->scratch, uint32_t, module->objects.count), count = 0;
    IrObject **representatives = NEW_ARRAY(&module->scratch, IrObject *, module->objects.count);
    FOR_EACH (object, &module->objects) {
        IrObject *representative = representatives[(*object)->id] =
            representative_of(module, *object);
        // An array's length is read by `length`, which names no object.
        if (((*object)->is_read || (*object)->kind == OBJECT_HEAP) && !numbers[representative->id])
            numbers[representative->id] = ++count;
    }
    FOR_EACH (object, &module->objects) {
        (*object)->region = numbers[representatives[(*object)->id]->id];
        (*object)->is_read = (*object)->region != 0;
    }
}

// Functions that call each other have the effects of all.
static void summarise(const Functions *order, const Values *with_effects) {
    for (uint32_t first = 0, end = 0; first < order->count; first = end) {
        IrEffects effects = {0};
        for (; end < order->count && order->items[end]->component == order->items[first]->component;
             end++)
            FOR_EACH (value, &with_effects[order->items[end]->id])
                add_effects_beyond(&effects, *value, order->items[end]);
        for (uint32_t index = first; index < end; index++)
            order->items[index]->effects = effects;
    }
}

void ir_find_effects(Module *module) {
    FOR_EACH (object, &module->objects) {
        (*object)->region = (*object)->id;
        (*object)->is_shared = (*object)->is_read = false;
    }
    Values *with_effects = NEW_ARRAY(&module->scratch, Values, module->function_count);
    Functions order = ir_order_calls(&module->scratch, module, &(CallVisitor){scan, with_effects});
    number_regions(module);
    summarise(&order, with_effects);
    module->has_effects = true;
}

LoopEffects *ir_find_loop_effects(Function *function) {
    ir_analyse(function);
    LoopEffects *all = NEW_ARRAY(&function->module->scratch, LoopEffects, function->loops.count);
    FOR_EACH (loop, &function->loops) {
        LoopEffects *own = &all[(*loop)->index];
        FOR_EACH (block, &(*loop)->blocks) {
            FOR_EACH_INSTRUCTION (value, *block) {
                if (!ir_has(value, READS | SIDE_EFFECT))
                    continue;
                ir_add_effects(&own->effects, value);
                own->has_checks |= value->operation == IR_CHECK;
                own->has_calls |= value->operation == IR_CALL;
            }
        }
        if (!(*loop)->parent)
            continue;
        LoopEffects *outer = &all[(*loop)->parent->index];
        ir_merge_effects(&outer->effects, &own->effects);
        outer->has_checks |= own->has_checks;
        outer->has_calls |= own->has_calls;
    }
    return all;
}

bool ir_is_pure(const Function *function) {
    for (uint32_t index = 0; index < REGION_WORDS; index++)
        if (function->effects.reads.words[index] || function->effects.writes.words[index])
            return false;
    return !function->effects.does_io_or_allocates;
}

bool ir_may_overlap(const IrObject *left, const IrObject *right) {
    return left == right || (left->region == right->region &&
                             (left->kind == OBJECT_REFERENCE || right->kind == OBJECT_REFERENCE));
}

bool ir_may_alias(const Value *left, const Value *right) {
    if (!ir_may_overlap(left->object, right->object) ||
        (left->field && right->field && left->field != right->field))
        return false;
    const Value *left_base = ir_operand(left, 0), *right_base = ir_operand(right, 0);
    if (left_base == right_base)
        return left->constant == right->constant;
    return left_base->operation != IR_ALLOCATE || right_base->operation != IR_ALLOCATE;
}

bool ir_is_safe_field_load(const Value *value, const Block *block) {
    if (value->operation != IR_LOAD || !value->object->is_field)
        return false;
    const Value *earlier = block->last;
    for (uint32_t steps = 0; earlier && steps < SEARCH_LIMIT; steps++) {
        if (ir_is_access(earlier) && ir_operand(earlier, 0) == ir_operand(value, 0))
            return true;
        const Block *before = earlier->block->dominator;
        earlier = earlier->previous ? earlier->previous : before ? before->last : NULL;
    }
    return false;
}

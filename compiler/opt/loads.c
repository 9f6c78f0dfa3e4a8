// Redundant loads. A word that was just loaded or stored is known until something may write it,
// so loading it again gives that value, and storing the same value does nothing.
#include <string.h>

#include "compiler/ir/effects.h"
#include "compiler/opt/passes.h"

enum { KNOWN_LIMIT = 24 }; // more would not stay in registers anyway

// The accesses whose words are known.
typedef struct {
    const Value **items;
    uint32_t count;
} Known;

static Value *content_of(const Value *access) {
    return access->operation == IR_STORE ? ir_operand(access, 1) : (Value *)access;
}

static const Value *find(const Known *known, const Value *access) {
    for (uint32_t index = known->count; index-- > 0;)
        if (ir_same_address(known->items[index], access))
            return known->items[index];
    return NULL;
}

static void remember(Known *known, const Value *access) {
    if (known->count == KNOWN_LIMIT)
        memmove(known->items, known->items + 1, --known->count * sizeof(Value *));
    known->items[known->count++] = access;
}

// Keeping a value across a recursive call takes a store and a load, so it saves nothing.
static bool survives(const Value *access, const Value *instruction) {
    if (instruction->operation == IR_STORE)
        return !ir_may_alias(access, instruction);
    if (instruction->operation != IR_CALL)
        return !ir_may_overlap(access->object, instruction->object);
    const Function *callee = instruction->call->callee;
    return !ir_regions_have(&callee->effects.writes, access->object) &&
           (!callee->is_recursive || ir_has(content_of(access), FLOATS));
}

static void forget_written(Known *known, const Value *instruction) {
    uint32_t kept = 0;
    for (uint32_t index = 0; index < known->count; index++)
        if (survives(known->items[index], instruction))
            known->items[kept++] = known->items[index];
    known->count = kept;
}

static bool is_known_on_entry(const Block *block, const Value *access, const Known *ends,
                              const LoopEffects *loops) {
    if (ir_is_header(block)) {
        const LoopEffects *loop = &loops[block->loop->index];
        return !loop->has_calls && !ir_regions_have(&loop->effects.writes, access->object);
    }
    for (uint32_t index = 1; index < block->predecessors.count; index++) {
        const Value *other = find(&ends[block->predecessors.items[index]->index], access);
        if (!other || content_of(other) != content_of(access))
            return false;
    }
    return true;
}

static bool visit(Known *known, Value *value) {
    const Value *earlier = ir_is_access(value) ? find(known, value) : NULL;
    if (earlier && value->operation == IR_LOAD) {
        ir_replace(value, content_of(earlier));
        return true;
    }
    if (earlier && content_of(earlier) == content_of(value)) {
        ir_remove(value);
        return true;
    }
    if ((value->operation >= IR_STORE && value->operation <= IR_CLEAR) ||
        value->operation == IR_CALL)
        forget_written(known, value);
    if (ir_is_access(value))
        remember(known, value);
    return false;
}

bool pass_loads(Function *function) {
    Arena *scratch = &function->module->scratch;
    const LoopEffects *loops = ir_find_loop_effects(function);
    Known *ends = NEW_ARRAY(scratch, Known, function->blocks.count);
    bool has_changed = false;
    FOR_EACH (item, &function->blocks) {
        const Block *block = *item;
        const Value *accesses[KNOWN_LIMIT];
        Known known = {accesses, 0};
        if (block->index > 0) {
            const Known *before =
                &ends[(ir_is_header(block) ? block->loop->preheader : block->predecessors.items[0])
                          ->index];
            for (uint32_t index = 0; index < before->count; index++)
                if (is_known_on_entry(block, before->items[index], ends, loops))
                    remember(&known, before->items[index]);
        }
        FOR_EACH_INSTRUCTION (value, block)
            has_changed |= visit(&known, value);
        ends[block->index] =
            (Known){arena_copy(scratch, accesses, known.count * sizeof(Value *)), known.count};
    }
    return has_changed;
}

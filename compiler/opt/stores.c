// Dead store elimination. A store is dead if the program never reads that memory, or if a later
// store in the same block overwrites it before any read. A failed check reads no memory.
#include "compiler/ir/effects.h"
#include "compiler/opt/passes.h"

enum { LATER_LIMIT = 16 };

// The later stores of the block whose words are not read in between.
typedef struct {
    const Value *items[LATER_LIMIT];
    uint32_t count;
} LaterStores;

// The collector reads all memory: `t := nil` before such a call lets it free the object.
static bool may_collect(const Function *callee) {
    return ir_has_collector(callee->module) && callee->effects.does_io_or_allocates;
}

static bool may_read(const Value *instruction, const Value *store) {
    switch (instruction->operation) {
    case IR_LOAD: return ir_may_alias(instruction, store);
    case IR_COPY: return ir_may_overlap(instruction->source, store->object);
    case IR_BUILTIN: return instruction->object == store->object;
    case IR_CALL:
        return may_collect(instruction->call->callee) ||
               ir_regions_have(&instruction->call->callee->effects.reads, store->object);
    default: return false;
    }
}

static bool is_dead(const LaterStores *later, const Value *value) {
    if (!ir_has(value, WRITES))
        return false;
    for (uint32_t index = 0; value->operation == IR_STORE && index < later->count; index++)
        if (ir_same_address(later->items[index], value))
            return true;
    return !value->object->is_read;
}

static bool remove_dead_stores(const Block *block) {
    LaterStores later = {.count = 0};
    bool has_changed = false;
    for (Value *value = block->last; value; value = value->previous) {
        if (is_dead(&later, value)) {
            ir_remove(value);
            has_changed = true;
        } else if (value->operation == IR_STORE && later.count < LATER_LIMIT) {
            later.items[later.count++] = value;
        } else {
            for (uint32_t index = later.count; index-- > 0;)
                if (may_read(value, later.items[index]))
                    later.items[index] = later.items[--later.count];
        }
    }
    return has_changed;
}

bool pass_stores(Function *function) {
    bool has_changed = false;
    FOR_EACH (block, &function->blocks)
        has_changed |= remove_dead_stores(*block);
    return has_changed;
}

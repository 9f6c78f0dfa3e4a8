// Which instructions of a region must precede which. One pass remembers the last writer and the
// readers of each register, the accesses to memory and the branches.
#include "compiler/mips/region.h"

// A register's value as a constant plus what the register held after an earlier item.
typedef struct {
    uint32_t origin; // one more than that item's index
    int32_t added;
} RegisterValue;

typedef struct {
    const SchedulingRegion *region;
    NodeSet writer[REGISTER_COUNT], readers[REGISTER_COUNT]; // the last, and those since
    NodeSet passed;                                          // by an increment
    NodeSet loads, stores, branches, with_effect;
    RegisterSet written;
    RegisterValue values[REGISTER_COUNT], bases[REGION_LIMIT];
} History;

static BaseChange base_change(const History *history, NodeSet earlier, const MipsCode *access) {
    RegisterValue before = history->bases[earlier], now = history->values[access->left];
    return (BaseChange){before.origin == now.origin, now.added - before.added};
}

// `addiu p, p, 4` may rise above `lw x, 0(p)`, which becomes `lw x, -4(p)`.
static NodeSet passable_accesses(const History *history, const MipsCode *increment) {
    Register base = increment->destination;
    NodeSet passable = 0;
    if (!mips_is_increment(increment) || base == STACK_POINTER)
        return 0;
    FOR_EACH_NODE(index,
                  history->readers[base] & (history->loads | history->stores) & ~history->passed) {
        const MipsCode *access = history->region->items[index].code;
        if (access->right != base && !mips_is_far(access) &&
            fits_immediate((int64_t)access->immediate - increment->immediate))
            passable |= NODE_BIT(index);
    }
    return passable;
}

static NodeSet through_memory(const History *history, const MipsCode *code) {
    NodeSet accesses = history->loads | history->stores;
    if (code->destination == STACK_POINTER)
        return accesses;
    if (code->opcode != MIPS_LW && code->opcode != MIPS_SW)
        return 0;
    NodeSet conflicts = history->writer[STACK_POINTER];
    FOR_EACH_NODE(index, code->opcode == MIPS_LW ? history->stores : accesses)
    if (mips_memory_conflict(history->region->items[index].code, code,
                             base_change(history, index, code)))
        conflicts |= NODE_BIT(index);
    return conflicts;
}

// The branches that the instruction could precede without any risk of failing.
static NodeSet harmless_branches(const History *history, const MipsCode *code) {
    const Routine *routine = history->region->routine;
    if (mips_can_speculate(routine, code))
        return history->branches;
    FOR_EACH_NODE(index, code->opcode == MIPS_LW ? history->loads | history->stores : 0)
    if (mips_is_safe_after(routine, code, history->region->items[index].code,
                           base_change(history, index, code)))
        return history->branches & ~(NODE_BIT(index) - 1);
    return 0;
}

// What crosses a branch, either way, must not matter on the path that leaves there.
static NodeSet through_control(const History *history, const RegionItem *item) {
    if (mips_is_branch(item->code)) {
        NodeSet needed = history->with_effect;
        FOR_EACH_REGISTER (number, item->live_at_exit & history->written)
            needed |= history->writer[number];
        return needed;
    }
    NodeSet passable = history->branches ? harmless_branches(history, item->code) : 0;
    FOR_EACH_NODE(index, passable)
    if (item->writes & history->region->items[index].live_at_exit)
        passable &= ~NODE_BIT(index);
    return history->branches & ~passable;
}

static Dependences dependences_of(const History *history, const RegionItem *item) {
    Dependences node = {.passable = passable_accesses(history, item->code)};
    FOR_EACH_REGISTER (number, item->reads)
        node.sources |= history->writer[number];
    FOR_EACH_REGISTER (number, item->writes)
        node.predecessors |= history->writer[number] | (history->readers[number] & ~node.passable);
    node.predecessors |=
        node.sources | through_memory(history, item->code) | through_control(history, item);
    return node;
}

static void remember(History *history, uint32_t index, NodeSet passable) {
    const RegionItem *item = &history->region->items[index];
    const MipsCode *code = item->code;
    NodeSet own = NODE_BIT(index);
    RegisterValue base = history->bases[index] = history->values[code->left];
    FOR_EACH_REGISTER (number, item->reads)
        history->readers[number] |= own;
    FOR_EACH_REGISTER (number, item->writes) {
        history->writer[number] = own;
        history->readers[number] = passable;
        history->values[number] = mips_is_increment(code)
                                      ? (RegisterValue){base.origin, base.added + code->immediate}
                                      : (RegisterValue){index + 1, 0};
    }
    history->written |= item->writes;
    history->passed |= passable;
    history->loads |= code->opcode == MIPS_LW ? own : 0;
    history->stores |= code->opcode == MIPS_SW ? own : 0;
    history->branches |= mips_is_branch(code) ? own : 0;
    history->with_effect |= mips_is_pure(code) ? 0 : own;
}

void mips_find_dependences(const SchedulingRegion *region, Dependences graph[]) {
    History history = {.region = region};
    uint32_t last = region->count - 1;
    for (uint32_t index = 0; index <= last; index++) {
        graph[index] = dependences_of(&history, &region->items[index]);
        remember(&history, index, graph[index].passable);
    }
    graph[last].predecessors = NODE_BIT(last) - 1;
}

// List scheduling. The dependences among a region's instructions make a graph. Cycle by cycle, the
// most urgent instruction whose predecessors are all issued, and whose operands have arrived, is
// issued next. The pipeline only waits if there is none.
//
// The most urgent are those that the next branch needs, and among them those that lead to the most
// stalls. So an instruction rises above a branch only into a cycle that would be lost.
#include <string.h>

#include "compiler/mips/region.h"

typedef struct {
    uint32_t deadline; // the first exit that it must precede
    uint32_t urgency;  // the stalls along the worst path from it to that exit
} Priority;

// The cycle at which the next instruction would start, and that at which each result arrives.
typedef struct {
    uint32_t now, arrivals[REGISTER_COUNT];
} Clock;

static inline uint32_t wait_for(const Clock *clock, const MipsCode *code) {
    uint32_t arrival = MAXIMUM(clock->arrivals[code->left], clock->arrivals[code->right]);
    uint32_t start = arrival ? arrival + mips_operand_lead(code) : 0;
    return start > clock->now ? start - clock->now : 0;
}

// Only the last few cycles matter, so an instruction that takes several counts for two.
static inline void issue(Clock *clock, const MipsCode *code) {
    bool is_long = !mips_is_one_word(code) || mips_writes_high_and_low(code);
    clock->now += wait_for(clock, code) + 1 + is_long;
    if (code->destination != ZERO)
        clock->arrivals[code->destination] = clock->now + mips_result_delay(code);
}

bool mips_has_stall(const SchedulingRegion *region) {
    Clock clock = {0};
    for (uint32_t index = 0; index < region->count; index++) {
        if (wait_for(&clock, region->items[index].code))
            return true;
        issue(&clock, region->items[index].code);
    }
    return false;
}

static void find_priorities(const SchedulingRegion *region, const Dependences graph[],
                            Priority priorities[]) {
    for (uint32_t index = 0; index < region->count; index++)
        priorities[index] =
            (Priority){mips_is_branch(region->items[index].code) ? index : region->count, 0};
    for (uint32_t index = region->count; index-- > 0;) {
        FOR_EACH_NODE(other, graph[index].predecessors) {
            Priority *own = &priorities[other], inherited = priorities[index];
            if (graph[index].sources & NODE_BIT(other))
                inherited.urgency +=
                    mips_stall(region->items[other].code, region->items[index].code);
            if (inherited.deadline < own->deadline ||
                (inherited.deadline == own->deadline && inherited.urgency > own->urgency))
                *own = inherited;
        }
    }
}

// The lowest goes first. Of two that are equal, the one that came first does.
static uint32_t rank_of(Priority priority, uint32_t wait) {
    return (wait > 0) << 24 | priority.deadline << 16 | wait << 8 | (UINT8_MAX - priority.urgency);
}

static uint32_t choose(const SchedulingRegion *region, const Dependences graph[],
                       const Priority priorities[], NodeSet waiting, const Clock *clock) {
    uint32_t best = 0, best_rank = UINT32_MAX;
    FOR_EACH_NODE(index, waiting) {
        if (!(graph[index].predecessors & waiting)) {
            uint32_t rank = rank_of(priorities[index], wait_for(clock, region->items[index].code));
            best = rank < best_rank ? (uint32_t)index : best;
            best_rank = MINIMUM(rank, best_rank);
        }
        // No deadline is before its own instruction, so none of the rest can do better.
        if (best_rank < rank_of((Priority){(uint32_t)index + 1, UINT8_MAX}, 0))
            break;
    }
    return best;
}

void mips_list_schedule(const SchedulingRegion *region) {
    Dependences graph[REGION_LIMIT];
    Priority priorities[REGION_LIMIT];
    RegionItem scheduled[REGION_LIMIT];
    mips_find_dependences(region, graph);
    find_priorities(region, graph, priorities);
    Clock clock = {0};
    NodeSet waiting = NODE_BIT(region->count) - 1;
    for (uint32_t count = 0; count < region->count; count++) {
        uint32_t next = choose(region, graph, priorities, waiting, &clock);
        scheduled[count] = region->items[next];
        waiting &= ~NODE_BIT(next);
        issue(&clock, scheduled[count].code);
        FOR_EACH_NODE(passed, graph[next].passable & waiting)
        region->items[passed].code->immediate -= scheduled[count].code->immediate;
    }
    memcpy(region->items, scheduled, region->count * sizeof *scheduled);
}

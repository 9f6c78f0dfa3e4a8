// List scheduling. The dependences among a region's instructions make a graph. Cycle by cycle, the
// most urgent instruction whose predecessors are all issued, and whose operands have arrived, is
// issued next. The pipeline only waits if there is none.
//
// The most urgent are those that the next branch needs, and among them those that lead to the most
// stalls. So an instruction rises above a branch only into a cycle that would be lost.
#include <string.h>

#include "compiler/mips/region.h"

typedef uint64_t NodeSet;

#define NODE_BIT(index) ((NodeSet)1 << (index))

// NOLINTBEGIN(bugprone-macro-parentheses): a declared name cannot stand in parentheses.
#define FOR_EACH_NODE(index, set)                                                                  \
    for (NodeSet index, index##_rest = (set);                                                      \
         index##_rest && (index = __builtin_ctzll(index##_rest), true);                            \
         index##_rest &= index##_rest - 1)
// NOLINTEND(bugprone-macro-parentheses)

typedef struct {
    NodeSet predecessors;
    NodeSet sources;   // the predecessors that compute its operands
    NodeSet passable;  // of an increment: the earlier loads and stores through its register
    uint32_t deadline; // the first exit that it must precede
    uint32_t urgency;  // the stalls along the worst path from it to that exit
} Node;

// The cycle at which the next instruction would start, and that at which each result arrives.
typedef struct {
    uint32_t now, arrivals[REGISTER_COUNT];
} Clock;

static uint32_t wait_for(const Clock *clock, const MipsCode *code) {
    uint32_t arrival = MAXIMUM(clock->arrivals[code->left], clock->arrivals[code->right]);
    uint32_t start = arrival ? arrival + mips_operand_lead(code) : 0;
    return start > clock->now ? start - clock->now : 0;
}

// Only the last few cycles matter, so an instruction that takes several counts for two.
static void issue(Clock *clock, const MipsCode *code) {
    bool is_long = !mips_is_one_word(code) || mips_writes_high_and_low(code);
    clock->now += wait_for(clock, code) + 1 + is_long;
    if (code->destination != ZERO)
        clock->arrivals[code->destination] = clock->now + mips_result_delay(code);
}

bool mips_has_stall(const Region *region) {
    Clock clock = {0};
    for (uint32_t index = 0; index < region->count; index++) {
        if (wait_for(&clock, region->items[index].code))
            return true;
        issue(&clock, region->items[index].code);
    }
    return false;
}

// The instruction could run as early as this item, whatever the branches between them do.
static uint32_t earliest_speculation(const Region *region, uint32_t index) {
    const MipsCode *code = region->items[index].code;
    if (mips_can_speculate(region->routine, code))
        return 0;
    uint32_t earliest = index;
    BaseChange change = {.is_known = code->opcode == MIPS_LW};
    for (uint32_t other = index; change.is_known && other-- > 0;) {
        change = mips_change_over(region->items[other].code, code, change);
        if (mips_is_safe_after(region->routine, code, region->items[other].code, change))
            earliest = other;
    }
    return earliest;
}

// `addiu p, p, 4` may rise above `lw x, 0(p)`, which becomes `lw x, -4(p)`.
static bool can_pass(const MipsCode *increment, const MipsCode *access) {
    Register base = increment->destination;
    return mips_is_increment(increment) && base != STACK_POINTER &&
           (access->opcode == MIPS_LW || access->opcode == MIPS_SW) && access->left == base &&
           access->right != base && access->destination != base && mips_is_one_word(access) &&
           fits_immediate((int64_t)access->immediate - increment->immediate);
}

// What crosses a branch must not matter on the path that leaves there.
static bool depends_on_control(const RegionItem *earlier, const RegionItem *later,
                               bool can_speculate) {
    if (mips_is_branch(earlier->code))
        return !can_speculate || later->writes & earlier->live_at_exit;
    return mips_is_branch(later->code) &&
           (!mips_is_pure(earlier->code) || earlier->writes & later->live_at_exit);
}

static Node find_dependences(const Region *region, uint32_t index) {
    const RegionItem *later = &region->items[index];
    uint32_t earliest = earliest_speculation(region, index);
    Node node = {.predecessors = index + 1 == region->count ? NODE_BIT(index) - 1 : 0,
                 .deadline = mips_is_branch(later->code) ? index : region->count};
    RegisterSet written = 0; // between the two
    BaseChange change = {.is_known = true};
    for (uint32_t other = index; other-- > 0;) {
        const RegionItem *earlier = &region->items[other];
        bool overwrites = earlier->reads & later->writes;
        if (earlier->writes & later->reads & ~written)
            node.sources |= NODE_BIT(other);
        written |= earlier->writes;
        change = mips_change_over(earlier->code, later->code, change);
        if (overwrites && !(written & later->writes) && can_pass(later->code, earlier->code))
            node.passable |= NODE_BIT(other);
        else if (overwrites || earlier->writes & (later->reads | later->writes) ||
                 depends_on_control(earlier, later, other >= earliest) ||
                 mips_memory_conflict(earlier->code, later->code, change))
            node.predecessors |= NODE_BIT(other);
    }
    return node;
}

static void find_priorities(const Region *region, Node nodes[]) {
    for (uint32_t index = region->count; index-- > 0;) {
        const Node *later = &nodes[index];
        FOR_EACH_NODE(other, later->predecessors) {
            Node *earlier = &nodes[other];
            uint32_t urgency = later->urgency;
            if (later->sources & NODE_BIT(other))
                urgency += mips_stall(region->items[other].code, region->items[index].code);
            if (later->deadline < earlier->deadline ||
                (later->deadline == earlier->deadline && urgency > earlier->urgency)) {
                earlier->deadline = later->deadline;
                earlier->urgency = urgency;
            }
        }
    }
}

// The lowest goes first. Of two that are equal, the one that came first does.
static uint32_t rank_of(const Node *node, uint32_t wait) {
    return (wait > 0) << 24 | node->deadline << 16 | wait << 8 | (UINT8_MAX - node->urgency);
}

static uint32_t choose(const Region *region, const Node nodes[], NodeSet waiting,
                       const Clock *clock) {
    uint32_t best = 0, best_rank = UINT32_MAX;
    FOR_EACH_NODE(index, waiting) {
        if (nodes[index].predecessors & waiting)
            continue;
        uint32_t rank = rank_of(&nodes[index], wait_for(clock, region->items[index].code));
        if (rank < best_rank) {
            best = (uint32_t)index;
            best_rank = rank;
        }
    }
    return best;
}

void mips_list_schedule(const Region *region) {
    Node nodes[REGION_LIMIT];
    RegionItem scheduled[REGION_LIMIT];
    for (uint32_t index = 0; index < region->count; index++)
        nodes[index] = find_dependences(region, index);
    find_priorities(region, nodes);
    Clock clock = {0};
    NodeSet waiting = NODE_BIT(region->count) - 1;
    for (uint32_t count = 0; count < region->count; count++) {
        uint32_t next = choose(region, nodes, waiting, &clock);
        scheduled[count] = region->items[next];
        waiting &= ~NODE_BIT(next);
        issue(&clock, scheduled[count].code);
        FOR_EACH_NODE(passed, nodes[next].passable & waiting)
        region->items[passed].code->immediate -= scheduled[count].code->immediate;
    }
    memcpy(region->items, scheduled, region->count * sizeof *scheduled);
}

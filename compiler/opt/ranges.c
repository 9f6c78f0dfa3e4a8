// Value range analysis finds bounds for every value, and so decides comparisons, branches and
// checks. A range of one number is a constant, and an edge that cannot be taken adds nothing to a
// phi. So this is also conditional constant propagation.
//
// A walk down the dominator tree computes each range from those of its operands, narrowed by the
// branches and checks that dominate it. The phis of a loop's header depend on later values, so a
// function with loops takes several walks.

#include "compiler/ir/conditions.h"
#include "compiler/opt/counted_loop.h"
#include "compiler/opt/passes.h"

enum { OPTIMISTIC_WALK_LIMIT = 8 };

typedef enum {
    WALK_PESSIMISTIC, // a header's phis may hold anything, which gives bounds that are always true
    WALK_OPTIMISTIC,  // they start from their first values, and widen until they are stable
    WALK_NARROWING,   // they take what the last walk found, which can only be tighter
    WALK_APPLYING,    // the same, and the code is rewritten
} Walk;

typedef struct {
    Range entering, returning; // by forward edges; by the back edge, in the last walk
    Range pessimistic, optimistic;
} PhiRanges;

typedef struct {
    const Value *value;
    Range previous;
    const Block *scope;
} Refinement;

typedef struct {
    Function *function;
    Mark mark; // its note on each phi is a PhiRanges
    Walk walk;
    Range *ranges;    // by id, at the point that the walk has reached
    bool *is_reached; // by block
    VECTOR(Refinement) refinements;
    bool has_widened, has_changed;
} Analysis;

static Range range_of(const Analysis *analysis, const Value *value) {
    return value->block ? analysis->ranges[value->id] : value->range;
}

static void refine(Analysis *analysis, const Value *value, Range range, const Block *scope) {
    if (!value->block)
        return;
    vector_push(&analysis->function->module->scratch, &analysis->refinements,
                (Refinement){value, analysis->ranges[value->id], scope});
    analysis->ranges[value->id] = range;
}

static void undo_last(Analysis *analysis) {
    Refinement undone = vector_pop(&analysis->refinements);
    analysis->ranges[undone.value->id] = undone.previous;
}

// A check narrows only its left operand. An access that it makes safe then depends on that operand,
// which is how `hoist` knows which checks a load must not pass.
static void assume(Analysis *analysis, Fact fact, bool is_check, const Block *scope) {
    Range left = range_of(analysis, fact.left), right = range_of(analysis, fact.right);
    refine(analysis, fact.left, range_assume(fact.operation, left, right), scope);
    if (!is_check)
        refine(analysis, fact.right, range_assume(operation_swapped(fact.operation), right, left),
               scope);
}

static Range computed_range(const Analysis *analysis, const Value *value) {
    if (ir_is_binary(value))
        return range_evaluate(value->operation, range_of(analysis, ir_operand(value, 0)),
                              range_of(analysis, ir_operand(value, 1)));
    if (value->operation == IR_SELECT)
        return range_union(range_of(analysis, ir_operand(value, 1)),
                           range_of(analysis, ir_operand(value, 2)));
    return value->operation == IR_ALLOCATE ? (Range){1, INT32_MAX} : value->range;
}

// More may be known of a comparison's operands here than where it was computed.
static Range outcome_of(Analysis *analysis, Value *user) {
    const Value *condition = ir_operand(user, 0);
    Range outcome =
        ir_has(condition, COMPARES)
            ? computed_range(analysis, condition)
            : range_evaluate(IR_NOT_EQUAL, range_of(analysis, condition), (Range){0, 0});
    if (analysis->walk == WALK_APPLYING && outcome.low >= outcome.high &&
        !ir_is_constant(condition)) {
        user->operands[0] = ir_constant(analysis->function, outcome.high == 1);
        analysis->has_changed = true;
    }
    return outcome;
}

static Range phi_range(const Analysis *analysis, const Value *phi) {
    PhiRanges *ranges = ir_note(phi, analysis->mark);
    Range entering = ranges->entering, returning = ranges->returning;
    ranges->entering = ranges->returning = RANGE_EMPTY;
    if (!ir_is_header(phi->block))
        return entering;
    if (analysis->walk == WALK_PESSIMISTIC) {
        ranges->pessimistic = entering;
        return RANGE_FULL;
    }
    if (analysis->walk == WALK_OPTIMISTIC)
        return ranges->optimistic = range_union(ranges->optimistic, entering);
    return range_union(entering, returning);
}

// Widening: a bound that keeps changing jumps to 0, then to its pessimistic value, so that the
// analysis ends.
static void widen(Analysis *analysis, PhiRanges *ranges) {
    Range returning = range_intersection(ranges->returning, ranges->pessimistic);
    if (returning.low < ranges->optimistic.low)
        ranges->optimistic.low =
            returning.low >= 0 ? MAXIMUM(ranges->pessimistic.low, 0) : ranges->pessimistic.low;
    else if (returning.high <= ranges->optimistic.high)
        return;
    if (returning.high > ranges->optimistic.high)
        ranges->optimistic.high = ranges->pessimistic.high;
    analysis->has_widened = true;
}

static void take_edge(Analysis *analysis, const Block *from, uint32_t slot) {
    const Block *to = from->successors[slot];
    uint32_t height = analysis->refinements.count;
    Fact fact;
    analysis->is_reached[to->index] |= to->index > from->index;
    if (to->first->operation == IR_PHI && ir_edge_fact(from, slot, &fact))
        assume(analysis, fact, false, from);
    FOR_EACH_PHI (phi, to) {
        PhiRanges *ranges = ir_note(phi, analysis->mark);
        // The branch may have narrowed the operands of the incoming value.
        const Value *incoming = ir_operand(phi, from->edge_indexes[slot]);
        Range range = range_of(analysis, incoming);
        if (ir_is_binary(incoming))
            range = range_intersection(range, computed_range(analysis, incoming));
        if (to->index > from->index) {
            ranges->entering = range_union(ranges->entering, range);
            continue;
        }
        ranges->returning = range;
        if (analysis->walk == WALK_PESSIMISTIC)
            ranges->pessimistic = range_union(ranges->pessimistic, range);
        else if (analysis->walk == WALK_OPTIMISTIC)
            widen(analysis, ranges);
    }
    while (analysis->refinements.count > height)
        undo_last(analysis);
}

static void apply(Analysis *analysis, Value *value, Range range) {
    if (range_is_empty(range))
        return;
    value->range = range;
    if (range_is_constant(range) && !ir_has(value, SIDE_EFFECT)) {
        ir_replace(value, ir_constant(analysis->function, range.low));
        analysis->has_changed = true;
    } else if ((value->operation == IR_DIVIDE || value->operation == IR_REMAINDER) &&
               range_of(analysis, ir_operand(value, 0)).low >= 0 &&
               range_of(analysis, ir_operand(value, 1)).low >= 0) {
        value->operation = value->operation == IR_DIVIDE ? IR_DIVIDE_NATURAL : IR_REMAINDER_NATURAL;
        analysis->has_changed = true;
    }
}

// A loop ends if one of its counters can never wrap around. If the loop was a recursion, its depth
// then needs no check.
static bool is_finite(const Analysis *analysis, const Block *block) {
    Counter counter;
    if (!ir_is_latch(block))
        return false;
    FOR_EACH_PHI (phi, block->loop->header)
        if (counter_find(block->loop, phi, &counter) &&
            range_adds_exactly(range_of(analysis, phi), counter.step))
            return true;
    return false;
}

// Gives false if the check always fails.
static bool visit_check(Analysis *analysis, Value *check) {
    Fact fact;
    if (check->constant == CORE_FAULT_RECURSION) {
        if (analysis->walk == WALK_APPLYING && is_finite(analysis, check->block)) {
            ir_remove(check);
            analysis->has_changed = true;
        }
        return true;
    }
    if (outcome_of(analysis, check).high < 1)
        return false;
    if (ir_fact_of(ir_operand(check, 0), true, &fact))
        assume(analysis, fact, true, check->block);
    return true;
}

static void visit(Analysis *analysis, const Block *block) {
    Fact fact;
    if (ir_entry_fact(block, &fact))
        assume(analysis, fact, false, block);
    FOR_EACH_INSTRUCTION (value, block) {
        if (value->operation == IR_CHECK && !visit_check(analysis, value))
            return;
        if (!ir_has(value, HAS_RESULT))
            continue;
        Range range = value->operation == IR_PHI ? phi_range(analysis, value)
                                                 : computed_range(analysis, value);
        analysis->ranges[value->id] = range;
        if (analysis->walk == WALK_APPLYING)
            apply(analysis, value, range);
    }
    Range outcome = block->successor_count == 2 ? outcome_of(analysis, block->last) : (Range){1, 1};
    if (block->successor_count > 0 && outcome.high == 1)
        take_edge(analysis, block, 0);
    if (outcome.low == 0)
        take_edge(analysis, block, 1);
}

static void run_walk(Analysis *analysis, Walk walk) {
    analysis->walk = walk;
    analysis->has_widened = false;
    analysis->refinements.count = 0;
    analysis->is_reached[0] = true;
    FOR_EACH (block, &analysis->function->blocks) {
        if (!analysis->is_reached[(*block)->index])
            continue;
        analysis->is_reached[(*block)->index] = false;
        while (analysis->refinements.count > 0 &&
               !ir_dominates(vector_last(&analysis->refinements).scope, *block))
            undo_last(analysis);
        visit(analysis, *block);
    }
}

static void solve_loops(Analysis *analysis) {
    run_walk(analysis, WALK_PESSIMISTIC);
    analysis->has_widened = true;
    for (uint32_t count = 0; count < OPTIMISTIC_WALK_LIMIT && analysis->has_widened; count++)
        run_walk(analysis, WALK_OPTIMISTIC);
    if (analysis->has_widened)
        run_walk(analysis, WALK_PESSIMISTIC);
    run_walk(analysis, WALK_NARROWING);
}

bool pass_ranges(Function *function) {
    Arena *scratch = &function->module->scratch;
    Analysis analysis = {function, ir_new_mark(function->module),
                         .ranges = NEW_ARRAY(scratch, Range, function->value_count),
                         .is_reached = NEW_ARRAY(scratch, bool, function->blocks.count)};
    FOR_EACH (block, &function->blocks) {
        FOR_EACH_PHI (phi, *block) {
            PhiRanges *ranges = NEW(scratch, PhiRanges);
            ir_annotate(phi, analysis.mark, ranges);
            *ranges = (PhiRanges){RANGE_EMPTY, RANGE_EMPTY, RANGE_EMPTY, RANGE_EMPTY};
        }
    }
    if (function->loops.count > 0)
        solve_loops(&analysis);
    run_walk(&analysis, WALK_APPLYING);
    return analysis.has_changed;
}

// Range analysis finds bounds for every value, and so decides comparisons, branches and checks. A
// range of one number is a constant, and an edge that cannot be taken adds nothing to a phi, so
// this is also conditional constant propagation.
//
// A walk down the dominator tree computes each range from those of the operands, narrowed by the
// branches and checks on the way. Only the phis of a loop's header need a guess, so there are
// several walks: one that assumes nothing, and gives outer bounds; hopeful ones, whose guesses
// widen until the loop keeps within them; and last ones that tighten the result and apply it.

#include "compiler/ir/conditions.h"
#include "compiler/opt/counted_loop.h"
#include "compiler/opt/passes.h"

enum { HOPEFUL_WALK_LIMIT = 8 };

typedef enum { WALK_BOUNDING, WALK_HOPEFUL, WALK_TIGHTENING, WALK_APPLYING } Walk;

typedef struct {
    Range entering, returning; // by the edges from above; by the latch, in the last walk
    Range bound, guess;
} PhiRanges;

typedef struct {
    const Value *value;
    Range previous;
    const Block *scope;
} Narrowing;

typedef struct {
    Function *function;
    Mark mark; // its note on each phi is a PhiRanges
    Walk walk;
    Range *ranges;    // by id, at the point that the walk has reached
    bool *is_reached; // by block
    VECTOR(Narrowing) narrowings;
    bool has_widened, has_changed;
} Analysis;

static Range range_of(const Analysis *analysis, const Value *value) {
    return value->block ? analysis->ranges[value->id] : value->range;
}

static void narrow(Analysis *analysis, const Value *value, Range range, const Block *scope) {
    if (!value->block)
        return;
    vector_push(&analysis->function->module->scratch, &analysis->narrowings,
                (Narrowing){value, analysis->ranges[value->id], scope});
    analysis->ranges[value->id] = range;
}

static void undo_last(Analysis *analysis) {
    Narrowing undone = vector_pop(&analysis->narrowings);
    analysis->ranges[undone.value->id] = undone.previous;
}

// A check tells only of its left side. Then an access that it makes safe depends on that side, and
// so the pass `hoist` can tell which checks stand in the way of a load.
static void assume(Analysis *analysis, Fact fact, bool is_check, const Block *scope) {
    Range left = range_of(analysis, fact.left), right = range_of(analysis, fact.right);
    narrow(analysis, fact.left, range_assume(fact.operation, left, right), scope);
    if (!is_check)
        narrow(analysis, fact.right, range_assume(operation_swapped(fact.operation), right, left),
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
    Range range = ir_has(condition, COMPARES) ? computed_range(analysis, condition)
                                              : range_of(analysis, condition);
    Range outcome = range_evaluate(IR_NOT_EQUAL, range, (Range){0, 0});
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
    if (analysis->walk == WALK_BOUNDING) {
        ranges->bound = entering;
        return RANGE_FULL;
    }
    if (analysis->walk == WALK_HOPEFUL)
        return ranges->guess = range_union(ranges->guess, entering);
    return range_union(entering, returning);
}

// A side that has moved goes straight to its bound, but stops once at 0, where many stay.
static void widen(Analysis *analysis, PhiRanges *ranges) {
    Range returning = range_intersection(ranges->returning, ranges->bound);
    if (returning.low < ranges->guess.low)
        ranges->guess.low = returning.low >= 0 ? MAXIMUM(ranges->bound.low, 0) : ranges->bound.low;
    else if (returning.high <= ranges->guess.high)
        return;
    if (returning.high > ranges->guess.high)
        ranges->guess.high = ranges->bound.high;
    analysis->has_widened = true;
}

static void take_edge(Analysis *analysis, const Block *from, uint32_t slot) {
    const Block *to = from->successors[slot];
    uint32_t height = analysis->narrowings.count;
    Fact fact;
    analysis->is_reached[to->index] |= to->index > from->index;
    if (to->first->operation == IR_PHI && ir_edge_fact(from, slot, &fact))
        assume(analysis, fact, false, from);
    FOR_EACH_PHI (phi, to) {
        PhiRanges *ranges = ir_note(phi, analysis->mark);
        // The branch may have told more of what the operand was computed from.
        const Value *incoming = ir_operand(phi, from->edge_indexes[slot]);
        Range range = range_of(analysis, incoming);
        if (ir_is_binary(incoming))
            range = range_intersection(range, computed_range(analysis, incoming));
        if (to->index > from->index) {
            ranges->entering = range_union(ranges->entering, range);
            continue;
        }
        ranges->returning = range;
        if (analysis->walk == WALK_BOUNDING)
            ranges->bound = range_union(ranges->bound, range);
        else if (analysis->walk == WALK_HOPEFUL)
            widen(analysis, ranges);
    }
    while (analysis->narrowings.count > height)
        undo_last(analysis);
}

static void apply(Analysis *analysis, Value *value, Range range) {
    if (range_is_empty(range))
        return;
    value->range = range;
    if (range_is_constant(range) && !ir_has(value, ACTS)) {
        ir_replace(value, ir_constant(analysis->function, range.low));
        analysis->has_changed = true;
    } else if ((value->operation == IR_DIVIDE || value->operation == IR_REMAINDER) &&
               range_of(analysis, ir_operand(value, 0)).low >= 0 &&
               range_of(analysis, ir_operand(value, 1)).low >= 0) {
        value->operation = value->operation == IR_DIVIDE ? IR_DIVIDE_NATURAL : IR_REMAINDER_NATURAL;
        analysis->has_changed = true;
    }
}

// A loop ends if one of its counters can never wrap around, so that recursion is not endless.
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
static bool pass_check(Analysis *analysis, Value *check) {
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
        if (value->operation == IR_CHECK && !pass_check(analysis, value))
            return;
        if (!ir_has(value, GIVES))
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
    analysis->narrowings.count = 0;
    analysis->is_reached[0] = true;
    FOR_EACH (block, &analysis->function->blocks) {
        if (!analysis->is_reached[(*block)->index])
            continue;
        analysis->is_reached[(*block)->index] = false;
        while (analysis->narrowings.count > 0 &&
               !ir_dominates(vector_last(&analysis->narrowings).scope, *block))
            undo_last(analysis);
        visit(analysis, *block);
    }
}

static void solve_loops(Analysis *analysis) {
    run_walk(analysis, WALK_BOUNDING);
    analysis->has_widened = true;
    for (uint32_t count = 0; count < HOPEFUL_WALK_LIMIT && analysis->has_widened; count++)
        run_walk(analysis, WALK_HOPEFUL);
    if (analysis->has_widened)
        run_walk(analysis, WALK_BOUNDING);
    run_walk(analysis, WALK_TIGHTENING);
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

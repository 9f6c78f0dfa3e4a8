// Loop unrolling: several iterations share one test, and one addition for each pointer. The
// remaining iterations run in the original loop.
#include <stdlib.h>

#include "compiler/ir/clone.h"
#include "compiler/opt/passes.h"
#include "compiler/opt/repetition.h"

// In instructions. An iteration saves a step, a test and a taken branch, which matters only in a
// short loop.
enum {
    UNROLLED_SIZE = 80,
    USUAL_FACTOR = 4,
    LARGEST_FACTOR = 8,
    SMALLEST_TRIP_COUNT = 24,
};

static uint32_t copy_count_for(const Loop *loop, const CountedLoop *counted, uint32_t size) {
    uint32_t trip_count = counted_loop_trip_count(counted),
             factor = MINIMUM(UNROLLED_SIZE / size, LARGEST_FACTOR);
    for (uint32_t divisor = factor; trip_count > 0 && divisor >= 2 && 2 * divisor >= factor;
         divisor--)
        if (trip_count % divisor == 0)
            return divisor;
    uint32_t limit = trip_count ? trip_count : loop->header->trip_limit;
    // A loop with a second exit is usually a search, which often ends early.
    if (abs(counted->counter.step) != 1 || (limit > 0 && limit < SMALLEST_TRIP_COUNT) ||
        loop->exit_count > 1)
        return 0;
    return factor >= USUAL_FACTOR ? USUAL_FACTOR : factor >= 2 ? 2 : 0;
}

// The original loop gets a new preheader, which joins the two paths into it.
static Block *add_join(Function *function, const Loop *loop) {
    Block *join = ir_split_edge(function, loop->preheader, 0);
    for (Value *phi = ir_at_start(function, loop->header).before->previous; phi;
         phi = phi->previous) {
        Value *join_phi = ir_add_phi(function, join);
        ir_add_operand(function, join_phi, ir_incoming(phi, join));
        ir_set_incoming(phi, join, join_phi);
    }
    return join;
}

// Turns the block's jump into a branch whose second target is `join`. The phis of `join` take the
// values that those of `header` take from `source`.
static void branch_to_join(Function *function, Block *block, Value *condition, Block *join,
                           const Block *header, const Block *source) {
    Value *join_phi = join->first;
    FOR_EACH_PHI (phi, header) {
        ir_add_operand(function, join_phi, ir_incoming(phi, source));
        join_phi = join_phi->next;
    }
    ir_remove(block->last);
    ir_emit(&(Cursor){function, block, .line = condition->line}, IR_BRANCH, condition, NULL);
    ir_add_edge(function, block, join);
}

static void add_remainder(Function *function, const Loop *loop, const CountedLoop *counted,
                          uint32_t factor, Repetition main) {
    Cursor at = ir_before(function, loop->preheader->last);
    Value *start = counted->counter.start, *end = counted->end;
    bool is_rising = counted->counter.step > 0;
    Value *trip_count =
        ir_compute(&at, IR_SUBTRACT, is_rising ? end : start, is_rising ? start : end);
    Value *left_over = ir_compute_constant(&at, IR_AND, trip_count, (int32_t)factor - 1);
    Value *main_end = ir_compute(&at, is_rising ? IR_SUBTRACT : IR_ADD, end, left_over);
    Value *enters = ir_emit(&at, IR_NOT_EQUAL, main_end, start);
    latch_test_replace(function, &(Loop){.header = main.header, .latch = main.latch}, IR_NOT_EQUAL,
                       main.next, main_end);

    Block *join = add_join(function, loop);
    ir_redirect_to_copy(function, loop->preheader, 0, main.header);
    Block *main_preheader = ir_split_edge(function, loop->preheader, 0);
    branch_to_join(function, loop->preheader, enters, join, main.header, main_preheader);
    Block *after = ir_split_edge(function, main.latch, 1 - counted->back_slot);
    at = ir_before(function, after->last);
    branch_to_join(function, after, ir_emit(&at, IR_EQUAL, main_end, end), join, main.header,
                   main.latch);
    // The remainder starts from a plain number, so the main loop need not keep its counter.
    Value *resumed = ir_incoming(counted->counter.phi, join);
    ir_set_incoming(resumed, after, main_end);
    ir_set_incoming(resumed, loop->preheader, main_end);
    loop->header->is_short = true;
}

static void unroll(Function *function, const Loop *loop, const CountedLoop *counted,
                   uint32_t factor) {
    uint32_t trip_count = counted_loop_trip_count(counted);
    Repetition repetition = repeat_body(function, loop, counted, factor);
    if (trip_count > 0 && trip_count % factor == 0)
        ir_redirect_to_copy(function, loop->preheader, 0, repetition.header);
    else
        add_remainder(function, loop, counted, factor, repetition);
}

bool pass_unroll(Function *function) {
    return function->live_count < LONG_FUNCTION && repeat_loops(function, copy_count_for, unroll);
}

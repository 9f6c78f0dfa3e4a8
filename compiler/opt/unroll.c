// Unrolling: several iterations share one test, and one addition for each pointer. The iterations
// that are left over run in the loop as it was.
#include <stdlib.h>

#include "compiler/ir/clone.h"
#include "compiler/opt/passes.h"
#include "compiler/opt/repetition.h"

// In instructions. The gain is some two cycles an iteration, which matters only in a short loop.
enum {
    UNROLLED_SIZE = 72,
    USUAL_TIMES = 4,
    MOST_TIMES = 8,
    FEWEST_TRIPS = 24,
    LONG_FUNCTION = 5000
};

static uint32_t times_for(const Loop *loop, const CountedLoop *counted, uint32_t size) {
    uint32_t trips = counted_loop_trips(counted), times = MINIMUM(UNROLLED_SIZE / size, MOST_TIMES);
    for (uint32_t divisor = times; trips > 0 && divisor >= 2 && 2 * divisor >= times; divisor--)
        if (trips % divisor == 0)
            return divisor;
    uint32_t limit = trips ? trips : loop->header->trip_limit;
    // A loop with another way out is a search, which often ends early.
    if (abs(counted->counter.step) != 1 || (limit > 0 && limit < FEWEST_TRIPS) ||
        loop->exit_count > 1)
        return 0;
    return times >= USUAL_TIMES ? USUAL_TIMES : times >= 2 ? 2 : 0;
}

// The original loop gets a new preheader, where the two ways into it meet.
static Block *add_meeting(Function *function, const Loop *loop) {
    Block *meeting = ir_split_edge(function, loop->preheader, 0);
    for (Value *phi = ir_at_start(function, loop->header).before->previous; phi;
         phi = phi->previous) {
        Value *twin = ir_add_phi(function, meeting);
        ir_add_operand(function, twin, ir_incoming(phi, meeting));
        ir_set_incoming(phi, meeting, twin);
    }
    return meeting;
}

// Turns the block's jump into a branch, whose other way is to `meeting`. That one's phis take
// what those of `header` take from `source`.
static void branch_to_meeting(Function *function, Block *block, Value *condition, Block *meeting,
                              const Block *header, const Block *source) {
    Value *twin = meeting->first;
    FOR_EACH_PHI (phi, header) {
        ir_add_operand(function, twin, ir_incoming(phi, source));
        twin = twin->next;
    }
    ir_remove(block->last);
    ir_emit(&(Cursor){function, block, .line = condition->line}, IR_BRANCH, condition, NULL);
    ir_add_edge(function, block, meeting);
}

static void add_remainder(Function *function, const Loop *loop, const CountedLoop *counted,
                          uint32_t times, Repetition main) {
    Cursor at = ir_before(function, loop->preheader->last);
    Value *start = counted->counter.start, *end = counted->end;
    bool is_rising = counted->counter.step > 0;
    Value *trips = ir_compute(&at, IR_SUBTRACT, is_rising ? end : start, is_rising ? start : end);
    Value *left_over = ir_compute_constant(&at, IR_AND, trips, (int32_t)times - 1);
    Value *main_end = ir_compute(&at, is_rising ? IR_SUBTRACT : IR_ADD, end, left_over);
    Value *enters = ir_emit(&at, IR_NOT_EQUAL, main_end, start);
    latch_test_replace(function, &(Loop){.header = main.header, .latch = main.latch}, IR_NOT_EQUAL,
                       main.next, main_end);

    Block *meeting = add_meeting(function, loop);
    ir_redirect_to_twin(function, loop->preheader, 0, main.header);
    Block *main_preheader = ir_split_edge(function, loop->preheader, 0);
    branch_to_meeting(function, loop->preheader, enters, meeting, main.header, main_preheader);
    Block *after = ir_split_edge(function, main.latch, 1 - counted->back_slot);
    at = ir_before(function, after->last);
    branch_to_meeting(function, after, ir_emit(&at, IR_EQUAL, main_end, end), meeting, main.header,
                      main.latch);
    // The remainder starts from a plain number, so the main loop need not keep its counter.
    Value *resumed = ir_incoming(counted->counter.phi, meeting);
    ir_set_incoming(resumed, after, main_end);
    ir_set_incoming(resumed, loop->preheader, main_end);
    loop->header->is_short = true;
}

static void unroll(Function *function, const Loop *loop, const CountedLoop *counted,
                   uint32_t times) {
    uint32_t trips = counted_loop_trips(counted);
    Repetition repetition = repeat_body(function, loop, counted, times);
    if (trips > 0 && trips % times == 0)
        ir_redirect_to_twin(function, loop->preheader, 0, repetition.header);
    else
        add_remainder(function, loop, counted, times, repetition);
}

bool pass_unroll(Function *function) {
    // A function this long is slow enough to compile, and few of its loops can be the hot ones.
    return function->live_count < LONG_FUNCTION && repeat_loops(function, times_for, unroll);
}

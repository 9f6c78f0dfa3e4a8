// Complete unrolling: a short loop with a small constant trip count is replaced by copies of its
// body. The counter is then a constant in each copy.
#include "compiler/ir/clone.h"
#include "compiler/opt/passes.h"
#include "compiler/opt/repetition.h"

enum { TRIP_LIMIT = 16, SIZE_LIMIT = 200 };

static uint32_t copy_count_for(const Loop *loop, const CountedLoop *counted, uint32_t size) {
    uint32_t trip_count = counted_loop_trip_count(counted);
    // Outside any other loop, the few cycles saved are not worth the room.
    uint32_t limit = loop->parent || !ir_is_constant(counted->end) ? SIZE_LIMIT : SIZE_LIMIT / 2;
    return trip_count <= TRIP_LIMIT && trip_count * size <= limit ? trip_count : 0;
}

static void flatten(Function *function, const Loop *loop, const CountedLoop *counted,
                    uint32_t times) {
    Repetition repetition = repeat_body(function, loop, counted, times);
    ir_redirect_to_copy(function, loop->preheader, 0, repetition.header);
    ir_keep_edge(function, repetition.latch, 1 - counted->back_slot);
    repetition.header->trip_limit = 0;
}

bool pass_flatten(Function *function) {
    return repeat_loops(function, copy_count_for, flatten);
}

// A short loop that runs a few times, and always the same number, is written out in full. Its
// counter is then a constant in each copy.
#include "compiler/ir/clone.h"
#include "compiler/opt/passes.h"
#include "compiler/opt/repetition.h"

enum { TRIP_LIMIT = 16, SIZE_LIMIT = 200 };

static uint32_t times_for(const Loop *loop, const CountedLoop *counted, uint32_t size) {
    uint32_t trips = counted_loop_trips(counted);
    // Outside any other loop, the few cycles saved are not worth the room.
    uint32_t limit = loop->parent || !ir_is_constant(counted->end) ? SIZE_LIMIT : SIZE_LIMIT / 2;
    return trips <= TRIP_LIMIT && trips * size <= limit ? trips : 0;
}

static void flatten(Function *function, const Loop *loop, const CountedLoop *counted,
                    uint32_t times) {
    Repetition repetition = repeat_body(function, loop, counted, times);
    ir_redirect_to_twin(function, loop->preheader, 0, repetition.header);
    ir_keep_edge(function, repetition.latch, 1 - counted->back_slot);
    repetition.header->trip_limit = 0;
}

bool pass_flatten(Function *function) {
    return repeat_loops(function, times_for, flatten);
}

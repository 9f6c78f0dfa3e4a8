// Finds a value that a routine keeps below `$sp` across a call, where the callee's frame goes.
//
// Sound programs store below `$sp` too: just before they lower it, in a routine that calls no
// other, and to pass an argument. So the warning needs all of these: the value is still below `$sp`
// at the call, the callee does not read it, and the caller loads it afterwards.
#include "mips-sim/debug/check/checker.h"

// A call looks at each of its caller's values, so their number is limited.
enum { VALUES_IN_ROUTINE = 256, VALUES_IN_ALL = 1 << 16 };

static void mark(RunChecker *checker, AddressRange value, ByteState state) {
    shadow_set_store(&checker->shadow, value.start, value.end - value.start, state);
}

static AddressRange *find(const BelowStack *below, uint32_t first, uint32_t end, uint32_t address) {
    for (uint32_t i = first; i < MINIMUM(end, below->ranges.count); i++)
        if (range_has(below->ranges.items[i], address))
            return &below->ranges.items[i];
    return NULL;
}

bool below_stack_note_store(RunChecker *checker, uint32_t address, uint32_t size) {
    BelowStack *below = &checker->below_stack;
    if (!checker_is_below_stack(checker, address) || !checker_is_on_stack(checker, address))
        return false;
    if (find(below, below->first, below->ranges.count, address))
        return true;
    if (below->ranges.count == MINIMUM(below->first + VALUES_IN_ROUTINE, VALUES_IN_ALL))
        return false;
    vector_push(&checker->arena, &below->ranges, (AddressRange){address, address + size});
    return true;
}

static void note_argument(RunChecker *checker, uint32_t address) {
    const BelowStack *below = &checker->below_stack;
    const OpenCall *call = &checker->calls[checker->depth % OPEN_CALL_LIMIT];
    AddressRange *value = find(below, call->callers_first_value, below->first, address);
    if (!value)
        return;
    mark(checker, *value, BYTE_WRITTEN);
    value->end = value->start;
}

void below_stack_note_load(RunChecker *checker, uint32_t address, uint32_t size, uint32_t pc) {
    ByteState state = shadow_at(&checker->shadow, address);
    if (state == BYTE_IN_CALL)
        note_argument(checker, address);
    else if (state == BYTE_AFTER_CALL)
        warn_of_value_below_stack(checker, pc, checker->below_stack.last_call);
    else if (state == BYTE_BELOW_STACK && !checker_is_below_stack(checker, address))
        mark(checker, (AddressRange){address, address + size}, BYTE_WRITTEN); // it was pushed
}

void below_stack_enter(RunChecker *checker) {
    BelowStack *below = &checker->below_stack;
    uint32_t kept = below->first;
    for (uint32_t i = below->first; i < below->ranges.count; i++) {
        AddressRange value = below->ranges.items[i];
        ByteState state = shadow_at(&checker->shadow, value.start);
        if (state != BYTE_BELOW_STACK && state != BYTE_AFTER_CALL)
            continue;
        bool is_exposed = checker_is_below_stack(checker, value.start);
        mark(checker, value, is_exposed ? BYTE_IN_CALL : BYTE_WRITTEN);
        if (is_exposed)
            below->ranges.items[kept++] = value;
    }
    below->first = below->ranges.count = kept;
}

void below_stack_leave(RunChecker *checker, const OpenCall *call) {
    BelowStack *below = &checker->below_stack;
    below->ranges.count = below->first;
    below->first = MINIMUM(call->callers_first_value, below->first);
    for (uint32_t i = below->first; i < below->ranges.count; i++) {
        mark(checker, below->ranges.items[i], BYTE_AFTER_CALL);
        below->last_call = call->site;
    }
}

#include "mips-sim/debug/debugger/frame_history.h"

#include "mips-sim/machine/meaning.h"

// To the first instruction of the call that is running at that depth.
static bool go_to_entry(HistorySearch *search, size_t depth) {
    Timeline *timeline = search->timeline;
    if (depth == 0) {
        timeline_seek(timeline, 0);
        return true;
    }
    search_start_backwards(search, (Goal){GOAL_INSTRUCTION, depth - 1, .ignores_breakpoints = true},
                           1);
    if (search_continue(search) != STOP_GOAL)
        return false;
    StepRecord ignored;
    do
        timeline_step(timeline, &ignored);
    while (timeline->machine->state.delays.is_in_slot);
    return true;
}

static void note_store(FrameStores *stores, const Machine *machine, const Registers *at_entry) {
    const Registers *registers = &machine->state.registers;
    const Instruction *store = machine_instruction_at(machine, machine->state.last_stepped);
    if (!store || store->opcode == ISA_SYSCALL)
        return;
    uint32_t number = store->operands.t;
    frame_stores_note(stores, store, machine->state.last_stepped,
                      effective_address(registers, &store->operands),
                      registers->general[number] == at_entry->general[number]);
}

// The frame's own range takes the place of the user's watches for a while.
static void replay(FrameStores *stores, const HistorySearch *search, uint64_t until) {
    Timeline *timeline = search->timeline;
    Machine *machine = timeline->machine;
    Registers at_entry = machine->state.registers;
    address_space_watch(&machine->space, &(AddressRange){stores->first_address, stores->range.end},
                        1);
    while (timeline_now(timeline) < until && !machine->state.ending)
        if (timeline_advance(timeline, until) == PAUSE_WATCH)
            note_store(stores, machine, &at_entry);
    breakpoints_install(search->breakpoints);
}

bool frame_history(Arena *arena, const HistorySearch *search, const Frame *frame, uint64_t reach,
                   FrameStores *stores) {
    Timeline *timeline = search->timeline;
    const uint32_t *stack_pointer = &timeline->machine->state.registers.general[ISA_SP];
    uint64_t now = timeline_now(timeline);
    if (frame->depth == 0 && now > reach)
        return false;
    HistorySearch own = {timeline, search->breakpoints, search->line_table, .budget = reach};
    bool is_found = frame->level == 0 || go_to_entry(&own, frame->depth + 1);
    uint32_t base = *stack_pointer;
    is_found = is_found && go_to_entry(&own, frame->depth);
    if (is_found)
        *stores = frame_stores_create(arena, (AddressRange){base, *stack_pointer});
    if (is_found && stores->count > 0)
        replay(stores, search, now);
    timeline_seek(timeline, now);
    breakpoints_reset(search->breakpoints);
    return is_found;
}

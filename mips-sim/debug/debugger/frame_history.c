#include "mips-sim/debug/debugger/frame_history.h"

#include "base/host/host.h"
#include "mips-sim/debug/register_file.h"
#include "mips-sim/machine/meaning.h"

// To the first instruction of the call that is running at that depth.
static void go_to_entry(const Traveller *traveller, size_t depth) {
    Timeline *timeline = traveller->timeline;
    if (depth == 0)
        return timeline_seek(timeline, 0);
    if (travel_backward(traveller, (Goal){STRIDE_INSTRUCTION, depth - 1, true}, 1) != STOP_GOAL)
        return;
    do
        timeline_step(timeline);
    while (timeline->machine->state.delays.is_in_slot);
}

static void note_store(FrameHistory *history, const Machine *machine, const Registers *at_entry) {
    const Registers *registers = &machine->state.registers;
    const Instruction *store = machine_instruction_at(machine, machine->state.last_stepped);
    if (!store || store->opcode == ISA_SYSCALL)
        return;
    bool is_float = store->opcode == ISA_SWC1 || store->opcode == ISA_SDC1;
    uint32_t number = store->operands.t;
    uint32_t index = (effective_address(registers, &store->operands) - history->first_address) / 4;
    bool is_preserved = (number >= ISA_S0 && number <= ISA_S7) || number >= ISA_GP;
    if (index < history->store_count)
        history->stores[index] =
            (FrameStore){machine->state.last_stepped, is_float ? REGISTER_F0 + number : number,
                         store->opcode == ISA_SW && is_preserved &&
                             registers->general[number] == at_entry->general[number]};
}

// The frame's own range takes the place of the user's watches for a while.
static void replay(FrameHistory *history, const Traveller *traveller, uint64_t until) {
    Timeline *timeline = traveller->timeline;
    Machine *machine = timeline->machine;
    Registers at_entry = machine->state.registers;
    address_space_watch(&machine->space,
                        &(AddressRange){history->first_address, history->range.end}, 1);
    while (timeline_now(timeline) < until && !machine->state.ending && !host_is_interrupted())
        if (timeline_advance(timeline, until) == PAUSE_WATCH)
            note_store(history, machine, &at_entry);
    breakpoints_install(traveller->breakpoints);
}

FrameHistory frame_history(Arena *arena, const Traveller *traveller, const Frame *frame) {
    Timeline *timeline = traveller->timeline;
    const uint32_t *stack_pointer = &timeline->machine->state.registers.general[ISA_SP];
    uint64_t now = timeline_now(timeline);
    if (frame->level > 0)
        go_to_entry(traveller, frame->depth + 1);
    FrameHistory history = {.range.start = *stack_pointer};
    go_to_entry(traveller, frame->depth);
    history.range.end = MAXIMUM(*stack_pointer, history.range.start);
    history.store_count = MINIMUM((history.range.end - history.range.start) / 4, FRAME_WORDS_SHOWN);
    history.first_address = history.range.end - 4 * history.store_count;
    history.stores = NEW_ARRAY(arena, FrameStore, history.store_count);
    if (history.store_count > 0)
        replay(&history, traveller, now);
    timeline_seek(timeline, now);
    return history;
}

#include "mips-sim/debug/values/frame_stores.h"

#include "mips-sim/debug/register_file.h"

enum { LONGEST_PROLOGUE = 64 }; // in instructions

FrameStores frame_stores_create(Arena *arena, AddressRange range) {
    range.end = MAXIMUM(range.end, range.start);
    uint32_t count = MINIMUM((range.end - range.start) / 4, FRAME_WORDS_NAMED);
    return (FrameStores){range, range.end - 4 * count, count, NEW_ARRAY(arena, FrameStore, count)};
}

void frame_stores_note(FrameStores *frame, const Instruction *store, uint32_t pc, uint32_t address,
                       bool is_unchanged) {
    bool is_float = store->opcode == ISA_SWC1 || store->opcode == ISA_SDC1;
    uint32_t number = store->operands.t, index = (address - frame->first_address) / 4;
    bool is_preserved = (number >= ISA_S0 && number <= ISA_S7) || number >= ISA_GP;
    if (index < frame->count)
        frame->stores[index] =
            (FrameStore){pc, is_float ? REGISTER_F0 + number : number,
                         store->opcode == ISA_SW && is_preserved && is_unchanged};
}

static int32_t stack_adjustment(const Instruction *instruction) {
    bool adds = instruction->opcode == ISA_ADDIU || instruction->opcode == ISA_ADDI;
    return adds && instruction->operands.d == ISA_SP && instruction->operands.s == ISA_SP
               ? (int32_t)instruction->operands.constant
               : 0;
}

// Goes through the prologue, as far as the frame has run it, and gives the bytes that it reserves.
// If `stores` is not NULL, its stores are noted there.
static uint32_t read_prologue(const Machine *machine, const Frame *frame, FrameStores *stores) {
    uint32_t entry = frame_entry(machine, frame), size = 0, written = 0;
    for (uint32_t pc = entry; pc != frame->pc && pc - entry < 4 * LONGEST_PROLOGUE; pc += 4) {
        const Instruction *instruction = machine_instruction_at(machine, pc);
        if (!instruction || instruction->links || stack_adjustment(instruction) > 0)
            break;
        size -= (uint32_t)stack_adjustment(instruction);
        const Operands *operands = &instruction->operands;
        if (stores && isa_stores_integer(instruction->opcode) && operands->s == ISA_SP)
            frame_stores_note(stores, instruction, pc,
                              stores->range.end - size + operands->constant,
                              !(written >> operands->t & 1));
        written |= observation_register_use_at(machine, pc).written.general;
    }
    return size;
}

FrameStores frame_stores_from_prologue(Arena *arena, const Machine *machine, const Frame *frame) {
    uint32_t base = machine->state.registers.general[ISA_SP];
    for (Frame inner = frame_innermost(machine); inner.level < frame->level;
         frame_go_out(machine, &inner))
        base += read_prologue(machine, &inner, NULL);
    FrameStores stores = frame_stores_create(
        arena, (AddressRange){base, base + read_prologue(machine, frame, NULL)});
    read_prologue(machine, frame, &stores);
    return stores;
}

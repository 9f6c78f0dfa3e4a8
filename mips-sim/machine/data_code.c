#include "mips-sim/machine/data_code.h"

#include "mips-sim/machine/access.h"

void data_code_start(Machine *machine) {
    if (machine->options.is_self_modifying)
        machine->data_code = NEW_ARRAY(&machine->arena, DataCodeSlot, DATA_CODE_SLOTS);
}

bool data_code_reach(Machine *machine, uint32_t address) {
    Region region = address_space_region(&machine->space, address);
    if (!machine->data_code || address % 4 != 0 ||
        (region != REGION_DATA && region != REGION_STACK))
        return false;
    machine->data_code[data_code_slot_of(address)] =
        (DataCodeSlot){.address = address, .is_used = true};
    return data_code_at(machine, address);
}

const Instruction *data_code_at(const Machine *machine, uint32_t address) {
    DataCodeSlot *slot = &machine->data_code[data_code_slot_of(address)];
    uint32_t word;
    if (!slot->is_used || slot->address != address || !access_peek_word(machine, address, &word))
        return NULL;
    if (!slot->instruction.is_decoded || slot->word != word) {
        slot->word = word;
        slot->instruction = instruction_decode(word, address, machine->code.delays_all_branches);
        slot->instruction.is_stepped = true;
    }
    return &slot->instruction;
}

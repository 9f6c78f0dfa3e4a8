// Register renaming. The allocator reuses a register as soon as it is free, which orders
// instructions that have nothing else in common (an anti-dependence). A value that is born and dies
// within a region moves to a register that its neighbours leave alone.
#include "compiler/mips/region.h"

// In instructions: how far the scheduler may want to move one, and the longest life that is
// renamed.
enum { NEIGHBOURHOOD = 6, LIFE_LIMIT = 16 };

// The life of the value that an instruction defines.
typedef struct {
    uint32_t last_use;
    RegisterSet taken; // the registers that something else needs meanwhile
} Life;

static bool is_overwritten(const RegionItem *item, Register number) {
    return item->writes & REGISTER_BIT(number) &&
           !(mips_is_conditional_move(item->code) && item->code->destination == number);
}

// False if the value must stay where it is: it leaves the region, or a call or a check wants it.
static bool find_life(const SchedulingRegion *region, uint32_t definition, Life *life) {
    Register number = region->items[definition].code->destination;
    RegisterSet bit = REGISTER_BIT(number);
    *life = (Life){.taken = region->items[definition].live_after};
    for (uint32_t index = definition + 1; index < MINIMUM(region->count, definition + LIFE_LIMIT);
         index++) {
        const RegionItem *item = &region->items[index];
        if (item->live_at_exit & bit || (item->code->fixed && item->code->fixed->reads & bit))
            return false;
        life->last_use = index;
        if (!(item->live_after & bit) || is_overwritten(item, number))
            return true;
        life->taken |= item->live_after | item->writes;
    }
    return false;
}

static void replace(Register *place, Register from, Register to) {
    *place = *place == from ? to : *place;
}

static void rename_value(const SchedulingRegion *region, uint32_t definition, Life life,
                         Register to) {
    Register from = region->items[definition].code->destination;
    region->items[definition].code->destination = to;
    for (uint32_t index = definition; index <= life.last_use; index++) {
        RegionItem *item = &region->items[index];
        if (index > definition) {
            replace(&item->code->left, from, to);
            replace(&item->code->right, from, to);
            if (mips_is_conditional_move(item->code))
                replace(&item->code->destination, from, to);
        }
        if (index < life.last_use)
            item->live_after = (item->live_after & ~REGISTER_BIT(from)) | REGISTER_BIT(to);
        item->reads = mips_reads(item->code);
        item->writes = mips_writes(item->code);
    }
}

static RegisterSet touched_by(const RegionItem *item) {
    return item->reads | item->writes | item->live_at_exit;
}

// Narrows `choice` to the registers that were last touched furthest before the instruction.
static RegisterSet least_recent(const SchedulingRegion *region, uint32_t index,
                                RegisterSet choice) {
    for (uint32_t distance = 1; distance <= MINIMUM(index, 2 * NEIGHBOURHOOD); distance++) {
        RegisterSet older = choice & ~touched_by(&region->items[index - distance]);
        if (!older)
            break;
        choice = older;
    }
    return choice;
}

// An instruction that overwrites its own operand already has to follow that operand's definition.
static bool is_held_back(const SchedulingRegion *region, uint32_t index) {
    const RegionItem *item = &region->items[index];
    RegisterSet recent = 0;
    for (uint32_t distance = 1; distance <= MINIMUM(index, NEIGHBOURHOOD); distance++) {
        const RegionItem *earlier = &region->items[index - distance];
        recent |= touched_by(earlier) & (earlier->live_at_exit | ~item->reads);
    }
    return recent & REGISTER_BIT(item->code->destination);
}

void mips_rename_registers(const SchedulingRegion *region, RegisterSet spare) {
    for (uint32_t index = 1; index < region->count; index++) {
        const MipsCode *code = region->items[index].code;
        RegisterSet own = REGISTER_BIT(code->destination);
        Life life;
        if (!mips_is_pure(code) || mips_is_conditional_move(code) || !(spare & own) ||
            !is_held_back(region, index) || !find_life(region, index, &life))
            continue;
        RegisterSet choice = least_recent(region, index, (spare & ~life.taken) | own);
        if (!(choice & own))
            rename_value(region, index, life, __builtin_ctz(choice));
    }
}

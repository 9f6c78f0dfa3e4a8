// The collector scans every word of a frame, so a slot that is no longer used would keep alive the
// last pointer that was saved in it. Where that costs little, the slot is cleared after its last
// load.
#include "compiler/mips/collector.h"
#include "compiler/mips/stages.h"

// The slots of saves and spills are followed like registers, so only the first 32 are.
static RegisterSet slot_of(const Routine *routine, const MipsCode *code) {
    uint32_t slot = ((uint32_t)code->immediate - routine->function->objects_end) / CORE_WORD;
    bool is_own = code->left == STACK_POINTER && !code->access && slot < REGISTER_COUNT;
    return is_own ? REGISTER_BIT(slot) : 0;
}

// A check that fails loads the values that its message shows.
static RegisterAccess access_of(const Routine *routine, MipsCode *code) {
    RegisterAccess access = {code->opcode == MIPS_LW ? slot_of(routine, code) : 0,
                             code->opcode == MIPS_SW ? slot_of(routine, code) : 0};
    if (mips_is_branch(code) && code->fixed && code->fixed->failure)
        FOR_EACH_CODE (move, code->fixed->failure)
            access.reads |= access_of(routine, move).reads;
    return access;
}

static void clear_in_block(Routine *routine, CodeBlock *block, RegisterSet live) {
    for (MipsCode *code = block->last; code; code = code->previous) {
        RegisterAccess access = access_of(routine, code);
        if (code->opcode == MIPS_LW && access.reads & ~live)
            mips_insert(routine, block, code->next,
                        mips_store(ZERO, code->immediate, STACK_POINTER));
        live = (live & ~access.writes) | access.reads;
    }
}

// A routine with no loop soon returns.
static bool is_worth_clearing(const Function *function) {
    return function->module->is_optimised && function->effects.does_io_or_allocates &&
           !function->is_recursive && (function->loops.count > 0 || ir_is_main(function));
}

// An innermost loop soon overwrites what it has used.
bool collector_should_clear(const Routine *routine, const CodeBlock *block) {
    const Loop *loop = block->origin->loop;
    return is_worth_clearing(routine->function) && !(loop && loop->is_innermost);
}

void collector_clear_dead_slots(Routine *routine) {
    if (!is_worth_clearing(routine->function))
        return;
    const RegisterSet *live_in = mips_find_live_in(routine, access_of);
    for (uint32_t index = 0; index < routine->block_count; index++) {
        const Block *origin = routine->blocks[index].origin;
        RegisterSet live = 0;
        for (uint32_t slot = 0; slot < origin->successor_count; slot++)
            live |= live_in[origin->successors[slot]->index];
        if (collector_should_clear(routine, &routine->blocks[index]))
            clear_in_block(routine, &routine->blocks[index], live);
    }
}

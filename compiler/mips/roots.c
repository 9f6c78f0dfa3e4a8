// Tells the collector which registers are in use. One that is dead may hold an old pointer for the
// rest of the run, and would keep alive all that it leads to, such as every cell of a queue.
#include "compiler/mips/collector.h"
#include "compiler/mips/dependences.h"

static bool may_collect(const MipsCode *code) {
    return code->opcode == MIPS_JAL &&
           (code->fixed->runtime ||
            code->fixed->origin->call->callee->effects.does_io_or_allocates);
}

static RegisterSet live_out(const CodeBlock *block) {
    return (block->targets[0] ? block->targets[0]->live_in : 0) |
           (block->targets[1] ? block->targets[1]->live_in : 0);
}

static RegisterSet live_before(const MipsCode *code, RegisterSet live_after) {
    return (live_after & ~mips_writes(code)) | mips_reads(code);
}

// Scheduling and tail duplication have moved code since liveness was last found.
static void find_liveness(Routine *routine) {
    FOR_EACH (block, &routine->order)
        (*block)->live_in = 0;
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (uint32_t index = routine->order.count; index-- > 0;) {
            CodeBlock *block = routine->order.items[index];
            RegisterSet live = live_out(block);
            for (const MipsCode *code = block->last; code; code = code->previous)
                live = live_before(code, live);
            has_changed |= live != block->live_in;
            block->live_in = live;
        }
    }
}

static RegisterSet find_roots_in(const Routine *routine, CodeBlock *block) {
    RegisterSet live = live_out(block), kept = 0;
    for (MipsCode *code = block->last; code; code = code->previous) {
        if (code->opcode == MIPS_GROW_HEAP)
            code->immediate = (int32_t)(live & routine->usable);
        else if (may_collect(code))
            kept |= live & ~mips_writes(code);
        live = live_before(code, live);
    }
    return kept & routine->usable;
}

// A callee cannot know what its callers use, so a register that is kept across any call is always
// a root. It is cleared after its last use.
static void clear_kept_registers(Routine *routine, CodeBlock *block, RegisterSet kept) {
    RegisterSet live = live_out(block);
    for (MipsCode *code = block->last; code; code = code->previous) {
        if (!mips_is_branch(code) && !mips_is_barrier(code))
            FOR_EACH_REGISTER (number, mips_reads(code) & kept & ~live & ~mips_writes(code))
                mips_insert(routine, block, code->next, mips_move(number, ZERO));
        live = live_before(code, live);
    }
}

RegisterSet collector_find_roots(Routine *routine) {
    RegisterSet kept = 0;
    find_liveness(routine);
    FOR_EACH (block, &routine->order)
        kept |= find_roots_in(routine, *block);
    FOR_EACH (block, &routine->order) {
        if (collector_should_clear(routine, *block))
            clear_kept_registers(routine, *block, kept);
        FOR_EACH_CODE (code, *block)
            if (code->opcode == MIPS_KEEP)
                mips_remove(*block, code);
    }
    return kept;
}

// A routine needs a frame only to keep something on the stack or to call. With optimisation, the
// frame is made just before the first block that needs it (shrink-wrapping), so an early return has
// none.
#include "compiler/mips/stages.h"

enum { STACK_ALIGNMENT = 8 };

static bool needs_frame(const Routine *routine, const CodeBlock *block, bool *calls) {
    bool needs = false;
    FOR_EACH_CODE (code, block) {
        // The main program never returns, so it has no address to keep.
        bool is_call = code->opcode == MIPS_JAL && !ir_is_main(routine->function);
        *calls |= is_call;
        needs |= is_call || mips_reads(code) & REGISTER_BIT(STACK_POINTER);
    }
    return needs;
}

// Once made, the frame stays until the return.
static void propagate(Routine *routine, bool *has_frame) {
    VECTOR(const Block *) pending = {0};
    for (uint32_t index = 0; index < routine->block_count; index++)
        if (has_frame[index])
            vector_push(&routine->arena, &pending, routine->blocks[index].origin);
    while (pending.count > 0) {
        const Block *block = vector_pop(&pending);
        for (uint32_t slot = 0; slot < block->successor_count; slot++) {
            if (!has_frame[block->successors[slot]->index])
                vector_push(&routine->arena, &pending, block->successors[slot]);
            has_frame[block->successors[slot]->index] = true;
        }
    }
}

static void insert(Routine *routine, CodeBlock *block, MipsCode *before, MipsCode code,
                   uint32_t line) {
    mips_insert(routine, block, before, code)->line = line;
}

static MipsCode move_stack(int32_t distance) {
    return mips_on_immediate(MIPS_ADDIU, STACK_POINTER, STACK_POINTER, distance);
}

static void add_prologue(Routine *routine, CodeBlock *block, MipsCode *before) {
    int32_t size = (int32_t)routine->frame_size, top = size - CORE_WORD;
    uint32_t line = routine->function->line;
    insert(routine, block, before, move_stack(-size), line);
    if (routine->saves_return_address)
        insert(routine, block, before, mips_store(RETURN_ADDRESS, top, STACK_POINTER), line);
}

static void add_epilogue(Routine *routine, CodeBlock *block) {
    int32_t size = (int32_t)routine->frame_size, top = size - CORE_WORD;
    MipsCode *last = block->last;
    if (routine->saves_return_address)
        insert(routine, block, last, mips_load(RETURN_ADDRESS, top, STACK_POINTER), last->line);
    insert(routine, block, last, move_stack(size), last->line);
}

static void finish_block(Routine *routine, CodeBlock *block, const bool *has_frame) {
    const Blocks *predecessors = &block->origin->predecessors;
    if (predecessors->count == 0 ||
        (predecessors->count == 1 && !has_frame[predecessors->items[0]->index])) {
        add_prologue(routine, block, block->first);
    } else {
        FOR_EACH (predecessor, predecessors) {
            CodeBlock *from = mips_block(routine, *predecessor);
            if (!has_frame[(*predecessor)->index])
                add_prologue(routine, from, from->last);
        }
    }
    if (block->last->opcode == MIPS_RETURN)
        add_epilogue(routine, block);
}

void mips_add_frame(Routine *routine) {
    bool *has_frame = NEW_ARRAY(&routine->arena, bool, routine->block_count), calls = false;
    for (uint32_t index = 0; index < routine->block_count; index++)
        has_frame[index] = needs_frame(routine, &routine->blocks[index], &calls);
    has_frame[0] |= !routine->function->module->is_optimised || ir_is_main(routine->function);
    propagate(routine, has_frame);
    routine->frame_size += (calls ? CORE_WORD : 0) + STACK_ALIGNMENT - 1;
    routine->frame_size -= routine->frame_size % STACK_ALIGNMENT;
    routine->saves_return_address = calls;
    FOR_EACH_CODE (code, &routine->blocks[0]) {
        if (code->opcode == MIPS_LOAD_ARGUMENT) {
            code->opcode = MIPS_LW;
            code->immediate += (int32_t)routine->frame_size;
        }
    }
    for (uint32_t index = 0; index < routine->block_count && routine->frame_size > 0; index++)
        if (has_frame[index])
            finish_block(routine, &routine->blocks[index], has_frame);
}

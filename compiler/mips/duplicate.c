// Tail duplication. Where a block jumps, or probably branches, the code on the likely path from
// there is copied after it, so that control falls through. A path may go round a short loop, which
// is then unrolled with all its tests.
#include "compiler/ir/costs.h"
#include "compiler/mips/stages.h"

enum {
    PATH_LIMIT = 12, // blocks
    SIZE_LIMIT = 36, // instructions
    CALL_SIZE = 12,  // beside a call, a cycle matters less
    LAP_LIMIT = 3,   // times round a loop
};

// The cycles that a copied instruction must save, for each run of the block that it follows.
static const float HOT_PRICE = 0.025F, USUAL_PRICE = 0.3F;

typedef struct {
    CodeBlock *blocks[PATH_LIMIT];
    uint32_t count;
} Path;

// The cycles that the end of the block loses on average, if `next` comes after it.
static float cost_of_leaving(const CodeBlock *block, const CodeBlock *next) {
    if (!block->targets[1])
        return block->targets[0] && block->targets[0] != next ? JUMP_CYCLES : 0;
    float first = block->probability, second = 1 - first;
    if (block->targets[0] == next || block->targets[1] == next)
        return TAKEN_PENALTY * (block->targets[0] == next ? second : first);
    return TAKEN_PENALTY * MAXIMUM(first, second) + JUMP_CYCLES * MINIMUM(first, second);
}

static uint32_t likely_slot(const CodeBlock *block) {
    if (block->targets[1] && block->probability == 0.5F)
        return block->targets[1] == block->next;
    return block->targets[1] && block->probability < 0.5F;
}

static uint32_t size_of(const CodeBlock *block) {
    uint32_t size = 0;
    for (const MipsCode *code = block->first; code && size <= SIZE_LIMIT; code = code->next)
        size += code->opcode == MIPS_JAL || code->opcode == MIPS_SYSCALL ? CALL_SIZE
                                                                         : code->opcode != MIPS_J;
    return size;
}

static float price_after(const Routine *routine, const CodeBlock *block) {
    const Loop *loop = block->origin->loop;
    if (routine->function->live_count >= LONG_FUNCTION ||
        !(routine->function->is_recursive ||
          (loop && !loop->header->is_short && (loop->is_innermost || loop->parent))))
        return USUAL_PRICE;
    float share = block->origin->frequency / (loop ? loop->header->frequency : 1);
    return MINIMUM(HOT_PRICE / share, USUAL_PRICE);
}

// The likely path from the block, as far as copying it gains most.
static Path best_path(const Routine *routine, const CodeBlock *start) {
    Path path = {.count = 0};
    float price = price_after(routine, start), reached = 1, saved = 0, best = 0;
    const CodeBlock *block = start;
    for (uint32_t count = 0, size = 0, laps = 0; count < PATH_LIMIT && laps < LAP_LIMIT;) {
        uint32_t slot = likely_slot(block);
        CodeBlock *next = block->targets[slot];
        if (!next || (size += size_of(next)) > SIZE_LIMIT)
            break;
        saved += reached * (cost_of_leaving(block, block->next) - cost_of_leaving(block, next));
        if (block->targets[1])
            reached *= slot ? 1 - block->probability : block->probability;
        block = path.blocks[count++] = next;
        laps += block == start;
        float last = cost_of_leaving(block, block->next) - cost_of_leaving(block, start->next);
        float gain = saved + reached * last - price * (float)size;
        if (gain > best) {
            best = gain;
            path.count = count;
        }
    }
    return path;
}

static CodeBlock *copy_of(Routine *routine, const CodeBlock *block) {
    CodeBlock *copy = arena_copy(&routine->arena, block, sizeof *block);
    copy->first = copy->last = NULL;
    FOR_EACH_CODE (code, block)
        mips_insert(routine, copy, NULL, *code);
    return copy;
}

// Gives the last copy.
static CodeBlock *append_copies(Routine *routine, CodeBlock *block, Path path) {
    CodeBlock *after = block->next;
    for (uint32_t index = 0; index < path.count; index++)
        path.blocks[index] = copy_of(routine, path.blocks[index]);
    for (uint32_t index = 0; index < path.count; index++) {
        block->targets[likely_slot(block)] = path.blocks[index];
        block = block->next = path.blocks[index];
    }
    block->next = after;
    return block;
}

void mips_duplicate_tails(Routine *routine) {
    for (CodeBlock *block = &routine->blocks[0]; block; block = block->next) {
        const CodeBlock *likely = block->targets[likely_slot(block)];
        if (likely && likely != block->next && !block->origin->is_cold)
            block = append_copies(routine, block, best_path(routine, block));
    }
}

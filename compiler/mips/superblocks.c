// Instruction scheduling, a superblock at a time (see region.h). Blocks are too short to hide much
// by themselves: `lw`, `slt`, `bne` waits twice, and only its neighbours can fill those cycles.
#include "compiler/mips/region.h"
#include "compiler/mips/stages.h"

typedef struct {
    Routine *routine;
    RegisterSet spare;
    VECTOR(RegionItem) items;
} Scheduler;

static bool continues(const CodeBlock *block) {
    return block->next && block->targets[1] == block->next && block->next->entry_count == 1;
}

// A line of 0 means that of the instruction before, which is about to change.
static void collect(Scheduler *scheduler, const CodeBlock *block) {
    FOR_EACH_CODE (code, block) {
        RegionItem item = {code, mips_reads(code), .writes = mips_writes(code)};
        if (code->line == 0 && scheduler->items.count > 0)
            code->line = vector_last(&scheduler->items).code->line;
        if (mips_is_branch(code))
            item.live_at_exit = mips_always_live(scheduler->routine) |
                                (code->fixed ? code->fixed->reads : block->targets[0]->live_in);
        vector_push(&scheduler->routine->arena, &scheduler->items, item);
    }
}

static RegisterSet live_before(const RegionItem *item, RegisterSet live_after) {
    return (live_after & ~item->writes) | item->reads | item->live_at_exit;
}

static RegisterSet live_at_end(const Routine *routine, const CodeBlock *last) {
    const CodeBlock *target = last->targets[last->targets[1] ? 1 : 0];
    return mips_always_live(routine) | (target ? target->live_in : 0);
}

static void schedule_regions(const Scheduler *scheduler) {
    RegionItem *items = scheduler->items.items;
    for (uint32_t first = 0, end = 0; first < scheduler->items.count; first = end) {
        do
            end++;
        while (end < scheduler->items.count && end - first < REGION_LIMIT &&
               !mips_is_barrier(items[end - 1].code));
        SchedulingRegion region = {scheduler->routine, items + first, end - first};
        if (!mips_has_stall(&region))
            continue;
        mips_rename_registers(&region, scheduler->spare);
        mips_list_schedule(&region);
    }
}

// Branches keep their order, so each block still ends with its own.
static void put_back(const Scheduler *scheduler, CodeBlock *const *blocks, uint32_t count) {
    const RegionItem *item = scheduler->items.items + scheduler->items.count;
    RegisterSet live = live_at_end(scheduler->routine, blocks[count - 1]);
    while (count-- > 0) {
        CodeBlock *block = blocks[count];
        const MipsCode *boundary = count > 0 ? blocks[count - 1]->last : NULL;
        block->first = block->last = NULL;
        while (item > scheduler->items.items && item[-1].code != boundary) {
            mips_link(block, block->first, (--item)->code);
            live = live_before(item, live);
        }
        block->live_in = live;
    }
}

static void schedule_superblock(Scheduler *scheduler, CodeBlock *const *blocks, uint32_t count) {
    scheduler->items.count = 0;
    for (uint32_t index = 0; index < count; index++)
        collect(scheduler, blocks[index]);
    RegisterSet live = live_at_end(scheduler->routine, blocks[count - 1]);
    FOR_EACH_REVERSED (item, &scheduler->items) {
        item->live_after = live;
        live = live_before(item, live);
    }
    schedule_regions(scheduler);
    put_back(scheduler, blocks, count);
}

// Each register that a routine starts to use is one less that its callers can keep a value in.
static RegisterSet spare_registers(const Routine *routine) {
    return ir_is_main(routine->function)
               ? routine->usable
               : mips_written_registers(routine) | REGISTER_BIT(RESULT) | REGISTER_RANGE(8, 11);
}

void mips_schedule(Routine *routine) {
    Scheduler scheduler = {routine, .spare = spare_registers(routine)};
    CodeBlock *const *blocks = routine->order.items;
    for (uint32_t first = 0, end = 0; first < routine->order.count; first = end) {
        while (continues(blocks[end++]))
            continue;
        if (!blocks[first]->origin->is_cold)
            schedule_superblock(&scheduler, blocks + first, end - first);
    }
    mips_fill_branch_stalls(routine, scheduler.spare);
}

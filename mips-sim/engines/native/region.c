#include "mips-sim/engines/native/region.h"

#include "base/sort.h"
#include "mips-sim/engines/native/translator.h"

typedef VECTOR(uint32_t) Indexes;

static bool is_plain(const Cache *cache, uint32_t index) {
    const Instruction *instruction = code_instruction(&cache->machine->code, index);
    return code_is_ordinary(instruction) && cache->notes[index].faults < FAULTS_TOLERATED &&
           (instruction->transfers_control || translator_rule(instruction->opcode));
}

// A delay slot is translated before its jump, which is only right if neither disturbs the other.
static bool is_independent(const Instruction *jump, const Operands *slot) {
    uint8_t link = jump->operands.d;
    return !(jump->links &&
             (slot->d == link || slot->s == link || slot->t == link || slot->flag == link)) &&
           !(jump->opcode == ISA_JR && slot->d == jump->operands.s);
}

bool region_can_translate(const Cache *cache, uint32_t index) {
    const Instruction *instruction = code_instruction(&cache->machine->code, index);
    if (!is_plain(cache, index))
        return false;
    const Instruction *slot = instruction + 1;
    return !instruction->has_delay_slot ||
           (is_plain(cache, index + 1) && !slot->transfers_control &&
            is_independent(instruction, &slot->operands));
}

Member *region_member(const HotRegion *region, uint32_t index) {
    uint32_t member = region->cache->notes[index].member;
    return member ? &region->members.items[member - 1] : NULL;
}

// Adds the starts of the blocks that an instruction leads to. True if the next one may follow it.
static bool add_successors(HotRegion *region, const Member *member, Indexes *starts) {
    const Code *code = &region->cache->machine->code;
    const Instruction *instruction = member->instruction;
    uint32_t target = code_index(code, instruction->operands.constant);
    uint32_t after_slot = member->index + 1 + instruction->has_delay_slot;
    if (instruction_has_target(instruction) && target <= code->count)
        vector_push(region->arena, starts, target);
    if (instruction->links && after_slot <= code->count)
        vector_push(region->arena, starts, after_slot);
    bool goes_on = !instruction_always_jumps(instruction) && !instruction->is_absent;
    uint32_t next = member->index + instruction_stride(instruction);
    bool is_in_block = member->is_translatable && !instruction->is_likely && !instruction->links;
    if (goes_on && !is_in_block && next <= code->count)
        vector_push(region->arena, starts, next);
    return goes_on && is_in_block;
}

static void add_run(HotRegion *region, uint32_t index, Indexes *starts) {
    Cache *cache = region->cache;
    for (bool goes_on = true; goes_on; index++) {
        if (cache->notes[index].member || cache->entries[index] ||
            region->members.count == REGION_LIMIT)
            return;
        Member member = {.index = index,
                         .instruction = code_instruction(&cache->machine->code, index),
                         .is_translatable = region_can_translate(cache, index)};
        vector_push(region->arena, &region->members, member);
        cache->notes[index].member = region->members.count;
        goes_on = add_successors(region, &member, starts);
    }
}

static int compare_members(const void *left, const void *right) {
    uint32_t one = ((const Member *)left)->index, other = ((const Member *)right)->index;
    return (one > other) - (one < other);
}

HotRegion region_find(Cache *cache, Arena *arena, uint32_t start) {
    HotRegion region = {.cache = cache, .arena = arena};
    Indexes starts = {0};
    vector_push(arena, &starts, start);
    for (uint32_t i = 0; i < starts.count; i++) // the nearest first, in case not all fit
        add_run(&region, starts.items[i], &starts);
    sort_items(arena->context, region.members.items, region.members.count, sizeof(Member),
               compare_members);
    for (uint32_t i = 0; i < region.members.count; i++)
        cache->notes[region.members.items[i].index].member = i + 1;
    FOR_EACH (index, &starts) {
        Member *member = region_member(&region, *index);
        if (member)
            member->starts_block = true;
    }
    region_find_loops(&region);
    return region;
}

void region_close(HotRegion *region) {
    FOR_EACH (member, &region->members) {
        Note *note = &region->cache->notes[member->index];
        note->member = 0;
        note->is_translated = true;
        if (member->is_translatable && member->instruction->has_delay_slot)
            note[1].is_translated = true;
    }
}

// Coalescing: two registers that are never live together are merged, which removes the move between
// them. Most moves come from phis, so this reunites the values of one variable. The most frequent
// moves are taken first.
#include <string.h>

#include "compiler/mips/ranking.h"
#include "compiler/mips/stages.h"

enum { SEGMENT_LIMIT = 512 }; // each merge copies the segments, so they must stay few

typedef struct {
    Routine *routine;
    Register *merged_into; // 0 for a register that stands for its group
    uint32_t *capacities;  // of the segments of those that have grown
} Groups;

static Register group_of(Groups *groups, Register number) {
    Register root = number;
    while (groups->merged_into[root])
        root = groups->merged_into[root];
    while (number != root) {
        Register next = groups->merged_into[number];
        groups->merged_into[number] = root;
        number = next;
    }
    return root;
}

// Gives the number of segments in the union, or 0 if the two overlap.
static uint32_t merge_segments(const Interval *a, const Interval *b, Segment *merged) {
    uint32_t count = 0;
    for (uint32_t left = 0, right = 0; left < a->segment_count || right < b->segment_count;) {
        bool takes_left =
            right == b->segment_count ||
            (left < a->segment_count && a->segments[left].start < b->segments[right].start);
        Segment next = takes_left ? a->segments[left++] : b->segments[right++];
        if (count > 0 && next.start < merged[count - 1].end)
            return 0;
        if (count > 0 && next.start == merged[count - 1].end)
            merged[count - 1].end = next.end;
        else
            merged[count++] = next;
    }
    return count;
}

static void merge_hints(Interval *into, const Interval *from) {
    for (uint32_t index = 0; index < COUNT_OF(from->hints); index++) {
        Hint *weakest = &into->hints[into->hints[1].weight < into->hints[0].weight];
        if (from->hints[index].weight > weakest->weight)
            *weakest = from->hints[index];
    }
}

// A group grows once for each value of its variable, so its array doubles in size and is reused.
static Segment *room_for_merge(Groups *groups, Register kept, Register absorbed, uint32_t count) {
    Register roomier = groups->capacities[absorbed] > groups->capacities[kept] ? absorbed : kept;
    if (count <= groups->capacities[roomier]) {
        groups->capacities[kept] = groups->capacities[roomier];
        return mips_interval(groups->routine, roomier)->segments;
    }
    groups->capacities[kept] = 2 * count;
    return NEW_ARRAY(&groups->routine->arena, Segment, groups->capacities[kept]);
}

static void try_to_merge(Groups *groups, const MipsCode *move) {
    Register kept = group_of(groups, move->destination), absorbed = group_of(groups, move->left);
    Interval *into = mips_interval(groups->routine, kept),
             *from = mips_interval(groups->routine, absorbed);
    if (kept == absorbed || into->is_spilled || from->is_spilled || into->rematerialisation ||
        from->rematerialisation || into->parent || from->parent ||
        into->segment_count + from->segment_count > SEGMENT_LIMIT)
        return;
    Segment merged[SEGMENT_LIMIT];
    uint32_t count = merge_segments(into, from, merged);
    if (count == 0)
        return;
    into->segments =
        memcpy(room_for_merge(groups, kept, absorbed, count), merged, count * sizeof *merged);
    into->segment_count = count;
    into->weight += from->weight;
    merge_hints(into, from);
    from->segment_count = 0;
    groups->merged_into[absorbed] = kept;
}

static void rename_operands(Groups *groups, const VirtualOperands *operands) {
    for (uint32_t index = 0; index < operands->count; index++)
        *operands->items[index] = group_of(groups, *operands->items[index]);
}

static void rename_all(Groups *groups) {
    for (uint32_t index = 0; index < groups->routine->block_count; index++) {
        CodeBlock *block = &groups->routine->blocks[index];
        FOR_EACH_CODE (code, block) {
            VirtualOperands operands;
            mips_find_uses(code, &operands);
            rename_operands(groups, &operands);
            mips_find_definitions(code, &operands);
            rename_operands(groups, &operands);
            if (code->opcode != MIPS_MOVE || code->destination != code->left)
                continue;
            float *weight = &mips_interval(groups->routine, code->left)->weight;
            *weight = MAXIMUM(*weight - 2 * block->origin->frequency, 0);
            mips_remove(block, code);
        }
    }
}

void mips_coalesce(Routine *routine) {
    VECTOR(const MipsCode *) moves = {0};
    VECTOR(uint64_t) keys = {0};
    for (uint32_t index = 0; index < routine->block_count; index++) {
        FOR_EACH_CODE (code, &routine->blocks[index]) {
            if (code->opcode != MIPS_MOVE || !mips_is_virtual(code->left))
                continue;
            float frequency = routine->blocks[index].origin->frequency;
            vector_push(&routine->arena, &keys, mips_heaviest_first(frequency, moves.count));
            vector_push(&routine->arena, &moves, code);
        }
    }
    if (moves.count == 0)
        return;
    mips_sort_keys(&routine->arena, keys.items, keys.count);
    Groups groups = {routine, NEW_ARRAY(&routine->arena, Register, routine->intervals.count),
                     NEW_ARRAY(&routine->arena, uint32_t, routine->intervals.count)};
    FOR_EACH (key, &keys)
        try_to_merge(&groups, moves.items[mips_key_index(*key)]);
    rename_all(&groups);
}

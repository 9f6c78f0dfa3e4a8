// Liveness analysis. From each use of a virtual register, a walk goes back along the edges until it
// meets a definition. The work is proportional to the size of the live ranges.
#include "compiler/mips/ranking.h"
#include "compiler/mips/stages.h"

// Thousands of values that are live across thousands of blocks would take quadratic time. Once the
// walks have followed this many edges, a register that needs a long walk is spilled. A large
// routine is allowed only as many as would fill the real registers twice over.
enum { STEPS_PER_POSITION = 32, LARGE_ROUTINE_STEPS = 500000, STEPS_PER_BLOCK = 64 };
enum { SHORT_WALK = 64, DENSE_SPACING = 8 };

typedef struct {
    uint32_t position; // odd for a definition
    uint32_t block;
} Occurrence;

// Each field holds the last register for which it is true.
typedef struct {
    Register is_defined, is_live_in, is_live_out, is_listed;
} BlockMarks;

typedef struct {
    Routine *routine;
    Occurrence *occurrences; // those of one register are together, in order
    uint32_t *ends;          // by register
    BlockMarks *marks;
    // Each of these has room for all the blocks.
    uint64_t *listed; // those that the register touches
    uint32_t *pending;
    uint32_t listed_count, pending_count;
    // The predecessors of all the blocks, and where those of each start. The walks read little
    // else, so this keeps them within the processor's cache.
    uint32_t *predecessors, *first_predecessors;
    VECTOR(Segment) segments;
    int64_t steps_left;
} Liveness;

static void add_hint(Routine *routine, Register number, Register place, float weight) {
    if (!mips_is_virtual(number))
        return;
    Hint *hints = mips_interval(routine, number)->hints;
    bool takes_second =
        hints[0].place != place && (hints[1].place == place || hints[1].weight < hints[0].weight);
    Hint *hint = &hints[takes_second];
    if (hint->place == place)
        hint->weight += weight;
    else if (weight > hint->weight)
        *hint = (Hint){(uint8_t)place, weight};
}

static void add_hints(Routine *routine, const MipsCode *code, float frequency) {
    if (!code->fixed || mips_is_branch(code))
        return;
    for (uint32_t index = 0; index < code->fixed->count; index++)
        add_hint(routine, code->fixed->values[index], code->fixed->places[index], frequency);
    add_hint(routine, code->destination, RESULT, frequency);
}

static inline void count_occurrences(Liveness *liveness, const VirtualOperands *operands,
                                     float frequency) {
    for (uint32_t index = 0; index < operands->count; index++) {
        mips_interval(liveness->routine, *operands->items[index])->weight += frequency;
        liveness->ends[*operands->items[index]]++;
    }
}

static void number_and_weigh(Liveness *liveness) {
    Routine *routine = liveness->routine;
    uint32_t position = 0;
    for (uint32_t index = 0; index < routine->block_count; index++) {
        CodeBlock *block = &routine->blocks[index];
        float frequency = block->origin->frequency;
        block->start = position;
        FOR_EACH_CODE (code, block) {
            VirtualOperands operands;
            code->position = position;
            position += 2;
            mips_find_uses(code, &operands);
            count_occurrences(liveness, &operands, frequency);
            mips_find_definitions(code, &operands);
            count_occurrences(liveness, &operands, frequency);
            add_hints(routine, code, frequency);
        }
        block->end = position;
    }
    routine->position_count = position;
}

static inline void record(Liveness *liveness, const VirtualOperands *operands,
                          Occurrence occurrence) {
    for (uint32_t index = 0; index < operands->count; index++)
        liveness->occurrences[liveness->ends[*operands->items[index]]++] = occurrence;
}

// A counting sort: `ends` goes from the count of each register to its start, then to its end.
static void collect_occurrences(Liveness *liveness) {
    Routine *routine = liveness->routine;
    uint32_t total = 0;
    for (Register number = 0; number < routine->intervals.count; number++) {
        total += liveness->ends[number];
        liveness->ends[number] = total - liveness->ends[number];
    }
    liveness->occurrences = NEW_ARRAY(mips_scratch(routine), Occurrence, total);
    for (uint32_t index = 0; index < routine->block_count; index++) {
        FOR_EACH_CODE (code, &routine->blocks[index]) {
            VirtualOperands operands;
            mips_find_uses(code, &operands);
            record(liveness, &operands, (Occurrence){code->position, index});
            mips_find_definitions(code, &operands);
            record(liveness, &operands, (Occurrence){code->position + 1, index});
        }
    }
}

static void collect_predecessors(Liveness *liveness) {
    Routine *routine = liveness->routine;
    uint32_t count = 0;
    liveness->predecessors =
        NEW_ARRAY(mips_scratch(routine), uint32_t, 2 * (size_t)routine->block_count);
    liveness->first_predecessors =
        NEW_ARRAY(mips_scratch(routine), uint32_t, routine->block_count + 1);
    for (uint32_t index = 0; index < routine->block_count; index++) {
        FOR_EACH (predecessor, &routine->blocks[index].origin->predecessors)
            liveness->predecessors[count++] = (*predecessor)->index;
        liveness->first_predecessors[index + 1] = count;
    }
}

static void list_block(Liveness *liveness, Register number, uint32_t block) {
    if (liveness->marks[block].is_listed != number)
        liveness->listed[liveness->listed_count++] = block;
    liveness->marks[block].is_listed = number;
}

static void make_live_in(Liveness *liveness, Register number, uint32_t block) {
    if (liveness->marks[block].is_live_in != number)
        liveness->pending[liveness->pending_count++] = block;
    liveness->marks[block].is_live_in = number;
}

static bool walk_back(Liveness *liveness, Register number) {
    for (uint32_t steps = 0; liveness->pending_count > 0;) {
        uint32_t block = liveness->pending[--liveness->pending_count];
        uint32_t first = liveness->first_predecessors[block],
                 end = liveness->first_predecessors[block + 1];
        steps += end - first;
        liveness->steps_left -= end - first;
        if (liveness->steps_left < 0 && steps > SHORT_WALK)
            return false;
        for (uint32_t edge = first; edge < end; edge++) {
            uint32_t predecessor = liveness->predecessors[edge];
            liveness->marks[predecessor].is_live_out = number;
            list_block(liveness, number, predecessor);
            if (liveness->marks[predecessor].is_defined != number)
                make_live_in(liveness, number, predecessor);
        }
    }
    return true;
}

// The blocks are usually neighbours, and it is then quicker to find them again by their marks.
static void sort_listed(Liveness *liveness, Register number) {
    uint64_t lowest = UINT64_MAX, highest = 0, *listed = liveness->listed;
    for (uint32_t index = 0; index < liveness->listed_count; index++) {
        lowest = MINIMUM(lowest, listed[index]);
        highest = MAXIMUM(highest, listed[index]);
    }
    if ((highest - lowest) / DENSE_SPACING > liveness->listed_count)
        return mips_sort_keys(mips_scratch(liveness->routine), listed, liveness->listed_count);
    for (uint64_t block = lowest; block <= highest; block++)
        if (liveness->marks[block].is_listed == number)
            *listed++ = block;
}

static inline void open_segment(Liveness *liveness, uint32_t position) {
    if (liveness->segments.count == 0 || vector_last(&liveness->segments).end < position)
        vector_push(mips_scratch(liveness->routine), &liveness->segments,
                    (Segment){position, position});
}

static void collect_segments(Liveness *liveness, Register number, const Occurrence *next,
                             const Occurrence *end) {
    for (const uint64_t *index = liveness->listed;
         index < liveness->listed + liveness->listed_count; index++) {
        const CodeBlock *block = &liveness->routine->blocks[*index];
        if (liveness->marks[*index].is_live_in == number)
            open_segment(liveness, block->start);
        for (; next < end && next->block == *index; next++) {
            if (next->position % 2 == 1)
                open_segment(liveness, next->position);
            vector_last(&liveness->segments).end = next->position + 1;
        }
        if (liveness->marks[*index].is_live_out == number)
            vector_last(&liveness->segments).end = block->end;
    }
}

static void find_interval(Liveness *liveness, Register number) {
    Routine *routine = liveness->routine;
    Interval *interval = mips_interval(routine, number);
    const Occurrence *first = liveness->occurrences + liveness->ends[number - 1];
    const Occurrence *end = liveness->occurrences + liveness->ends[number];
    if (first == end || interval->is_spilled)
        return;
    liveness->listed_count = liveness->pending_count = liveness->segments.count = 0;
    for (const Occurrence *occurrence = first; occurrence < end; occurrence++) {
        BlockMarks *marks = &liveness->marks[occurrence->block];
        list_block(liveness, number, occurrence->block);
        if (occurrence->position % 2 == 1)
            marks->is_defined = number;
        else if (marks->is_defined != number)
            make_live_in(liveness, number, occurrence->block);
    }
    interval->is_spilled = !walk_back(liveness, number);
    if (interval->is_spilled)
        return;
    sort_listed(liveness, number);
    collect_segments(liveness, number, first, end);
    interval->segment_count = liveness->segments.count;
    interval->segments = arena_copy(&routine->arena, liveness->segments.items,
                                    interval->segment_count * sizeof(Segment));
}

void mips_find_intervals(Routine *routine) {
    Liveness liveness = {
        routine, .ends = NEW_ARRAY(mips_scratch(routine), uint32_t, routine->intervals.count)};
    liveness.marks = NEW_ARRAY(mips_scratch(routine), BlockMarks, routine->block_count);
    liveness.listed = NEW_ARRAY(mips_scratch(routine), uint64_t, routine->block_count);
    liveness.pending = NEW_ARRAY(mips_scratch(routine), uint32_t, routine->block_count);
    FOR_EACH (interval, &routine->intervals)
        *interval = (Interval){.rematerialisation = interval->rematerialisation,
                               .parent = interval->parent,
                               .is_spilled = interval->is_spilled,
                               .slot = -1};
    number_and_weigh(&liveness);
    collect_occurrences(&liveness);
    collect_predecessors(&liveness);
    liveness.steps_left =
        MINIMUM((int64_t)STEPS_PER_POSITION * routine->position_count,
                LARGE_ROUTINE_STEPS + (int64_t)STEPS_PER_BLOCK * routine->block_count);
    for (Register number = REGISTER_COUNT; number < routine->intervals.count; number++)
        find_interval(&liveness, number);
    arena_reset(mips_scratch(routine));
}

bool mips_is_live_at(const Interval *interval, uint32_t position) {
    uint32_t low = 0, high = interval->segment_count;
    while (low < high) {
        uint32_t middle = (low + high) / 2;
        if (interval->segments[middle].end <= position)
            low = middle + 1;
        else
            high = middle;
    }
    return low < interval->segment_count && interval->segments[low].start <= position;
}

RegisterSet *mips_find_live_in(Routine *routine,
                               RegisterAccess (*access_of)(const Routine *, MipsCode *)) {
    RegisterSet *live_in = NEW_ARRAY(&routine->arena, RegisterSet, routine->block_count);
    RegisterSet *written = NEW_ARRAY(&routine->arena, RegisterSet, routine->block_count);
    for (uint32_t index = 0; index < routine->block_count; index++) {
        FOR_EACH_CODE (code, &routine->blocks[index]) {
            RegisterAccess access = access_of(routine, code);
            live_in[index] |= access.reads & ~written[index];
            written[index] |= access.writes;
        }
    }
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (uint32_t index = routine->block_count; index-- > 0;) {
            const Block *block = routine->blocks[index].origin;
            RegisterSet before = live_in[index];
            for (uint32_t slot = 0; slot < block->successor_count; slot++)
                live_in[index] |= live_in[block->successors[slot]->index] & ~written[index];
            has_changed |= live_in[index] != before;
        }
    }
    return live_in;
}

static RegisterAccess real_access_of(const Routine *routine, MipsCode *code) {
    (void)routine;
    return (RegisterAccess){mips_reads(code), mips_writes(code)};
}

RegisterSet *mips_find_real_live_in(Routine *routine) {
    return mips_find_live_in(routine, real_access_of);
}

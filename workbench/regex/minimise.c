#include "workbench/regex/minimise.h"

// Both algorithms want a complete automaton, so here the dead state is one more, after the others.
static uint32_t next_state(const Dfa *dfa, uint32_t state, uint32_t letter) {
    uint32_t dead = dfa->states.count;
    return state == dead ? dead : MINIMUM(dfa_next(dfa, state, letter), dead);
}

MooreRounds dfa_moore_rounds(Arena *arena, const Dfa *dfa) {
    MooreRounds rounds = {0};
    Numbers signature = {0};
    uint32_t dead = dfa->states.count, count = dead + !dfa_is_complete(dfa);
    for (const uint32_t *before = NULL;; before = vector_last(&rounds).group_of) {
        Arena scratch = {.context = arena->context};
        Numbering groups = {0};
        uint32_t *group_of = NEW_ARRAY(arena, uint32_t, count);
        for (uint32_t state = 0; state < count; state++) {
            signature.count = 0;
            vector_push(arena, &signature,
                        before ? before[state] : state < dead && dfa_is_final(dfa, state));
            for (uint32_t letter = 0; before && letter < dfa->alphabet.letters.count; letter++)
                vector_push(arena, &signature, before[next_state(dfa, state, letter)]);
            group_of[state] = numbering_add(&scratch, &groups, signature.items,
                                            signature.count * sizeof(uint32_t));
        }
        arena_release(&scratch);
        if (before && groups.keys.count == vector_last(&rounds).group_count)
            return rounds;
        vector_push(arena, &rounds, (MooreRound){group_of, groups.keys.count});
    }
}

// A block is a slice of `states`. Its marked states are moved to its front.
typedef struct {
    uint32_t start, end, marked;
} Block;

typedef struct {
    Arena arena;
    uint32_t *states, *place_of, *block_of;
    VECTOR(Block) blocks;
    Numbers touched;   // the blocks that have a marked state
    Numbers splitters; // the blocks whose predecessors are still to be looked at
    // For each letter, the states that go to one state form a linked list.
    uint32_t *first_source, *next_source;
} Partition;

static void mark(Partition *partition, uint32_t state) {
    Block *block = &partition->blocks.items[partition->block_of[state]];
    if (!block->marked)
        vector_push(&partition->arena, &partition->touched, partition->block_of[state]);
    uint32_t front = block->start + block->marked++, displaced = partition->states[front];
    partition->states[partition->place_of[state]] = displaced;
    partition->place_of[displaced] = partition->place_of[state];
    partition->states[front] = state;
    partition->place_of[state] = front;
}

// The smaller half becomes the new block and a splitter. So a state is in a splitter at most
// log n times, which is the whole of Hopcroft's gain.
static void split_touched(Partition *partition) {
    while (partition->touched.count) {
        Block *block = &partition->blocks.items[vector_pop(&partition->touched)];
        uint32_t middle = block->start + block->marked;
        Block marked = {block->start, middle, 0}, others = {middle, block->end, 0};
        bool is_marked_smaller = block->marked <= block->end - middle;
        Block smaller = is_marked_smaller ? marked : others;
        *block = is_marked_smaller ? others : marked;
        if (smaller.start == smaller.end)
            continue;
        for (uint32_t place = smaller.start; place < smaller.end; place++)
            partition->block_of[partition->states[place]] = partition->blocks.count;
        vector_push(&partition->arena, &partition->splitters, partition->blocks.count);
        vector_push(&partition->arena, &partition->blocks, smaller);
    }
}

// The final states of a scanner start in one block for each rule.
static void split_finals(Partition *partition, const Dfa *dfa) {
    VECTOR(Numbers) finals = {0};
    for (uint32_t state = 0; state < dfa->states.count; state++) {
        uint32_t rule = dfa->states.items[state].rule;
        while (finals.count <= rule)
            vector_push(&partition->arena, &finals, (Numbers){0});
        if (dfa_is_final(dfa, state))
            vector_push(&partition->arena, &finals.items[rule], state);
    }
    FOR_EACH (group, &finals) {
        FOR_EACH (state, group)
            mark(partition, *state);
        split_touched(partition);
    }
}

static void start_partition(Partition *partition, const Dfa *dfa) {
    Arena *arena = &partition->arena;
    size_t count = dfa->states.count + 1, letter_count = dfa->alphabet.letters.count;
    partition->states = NEW_ARRAY(arena, uint32_t, count);
    partition->place_of = NEW_ARRAY(arena, uint32_t, count);
    partition->block_of = NEW_ARRAY(arena, uint32_t, count);
    partition->first_source = numbers_filled(arena, count * letter_count, NO_NUMBER);
    partition->next_source = NEW_ARRAY(arena, uint32_t, count * letter_count);
    for (uint32_t state = 0; state < count; state++) {
        partition->states[state] = partition->place_of[state] = state;
        for (uint32_t letter = 0; letter < letter_count; letter++) {
            uint32_t *first =
                &partition->first_source[next_state(dfa, state, letter) * letter_count + letter];
            partition->next_source[state * letter_count + letter] = *first;
            *first = state;
        }
    }
    vector_push(arena, &partition->blocks, (Block){0, (uint32_t)count, 0});
    split_finals(partition, dfa);
}

static void refine(Partition *partition, size_t letter_count) {
    Numbers targets = {0}; // a copy, because marking moves states about
    while (partition->splitters.count) {
        Block splitter = partition->blocks.items[vector_pop(&partition->splitters)];
        targets.count = 0;
        numbers_append(&partition->arena, &targets, partition->states + splitter.start,
                       splitter.end - splitter.start);
        for (size_t letter = 0; letter < letter_count; letter++) {
            FOR_EACH (target, &targets)
                for (uint32_t source = partition->first_source[*target * letter_count + letter];
                     source != NO_NUMBER;
                     source = partition->next_source[source * letter_count + letter])
                    mark(partition, source);
            split_touched(partition);
        }
    }
}

// Gives each state's number in the minimal automaton, in the order of first members.
static uint32_t *merge_states(Arena *arena, Partition *partition, const Dfa *dfa, Dfa *minimal) {
    uint32_t dead = dfa->states.count;
    uint32_t *merged = numbers_filled(&partition->arena, dead + 1, NO_NUMBER);
    for (uint32_t state = 0; state < dead; state++) {
        if (merged[state] != NO_NUMBER || partition->block_of[state] == partition->block_of[dead])
            continue;
        Block block = partition->blocks.items[partition->block_of[state]];
        uint32_t count = block.end - block.start;
        Numbers members = {
            arena_copy(arena, partition->states + block.start, count * sizeof(uint32_t)), count,
            count};
        numbers_sort(arena->context, &members);
        FOR_EACH (member, &members)
            merged[*member] = minimal->states.count;
        vector_push(arena, &minimal->states,
                    (DfaState){members.items, count, dfa_is_final(dfa, state),
                               dfa->states.items[state].rule});
    }
    return merged;
}

const Dfa *dfa_minimise(Arena *arena, const Dfa *dfa) {
    Partition partition = {.arena.context = arena->context};
    start_partition(&partition, dfa);
    refine(&partition, dfa->alphabet.letters.count);
    Dfa *minimal = NEW(arena, Dfa);
    minimal->alphabet = dfa->alphabet;
    const uint32_t *merged = merge_states(arena, &partition, dfa, minimal);
    FOR_EACH (state, &minimal->states)
        for (uint32_t letter = 0; letter < dfa->alphabet.letters.count; letter++)
            vector_push(arena, &minimal->table, merged[next_state(dfa, state->members[0], letter)]);
    arena_release(&partition.arena);
    return minimal;
}

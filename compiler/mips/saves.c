// Caller saves. No register is callee-saved. A value whose register a call clobbers is stored
// before the call, unless memory already has it, and is reloaded when it is next needed.
//
// One pass tracks what each register holds. At a join it chooses a state for the block. An edge
// that arrives in another state gets loads and stores to match it.
#include "compiler/mips/stages.h"

typedef struct {
    Register holders[REGISTER_COUNT]; // the last value put in each, if it crosses a call
    RegisterSet held;                 // those with a holder
    RegisterSet present;              // the register still has the value
    RegisterSet unsaved;              // and memory does not
} State;

typedef struct {
    RegisterSet used, defined;
    float clobbered[REGISTER_COUNT]; // how often
} LoopFacts;

typedef struct {
    Routine *routine;
    State *starts, *ends; // by block
    LoopFacts *loops;
    const RegisterSet *live_in; // by block: read before any call changes them
} Saver;

static RegisterSet places_of(const Routine *routine, const VirtualOperands *operands) {
    RegisterSet places = 0;
    for (uint32_t index = 0; index < operands->count; index++) {
        const Interval *interval = mips_interval(routine, *operands->items[index]);
        places |= interval->crosses_call ? REGISTER_BIT(interval->place) : 0;
    }
    return places;
}

static RegisterSet clobbers_of(const MipsCode *code) {
    return code->fixed ? code->fixed->clobbers : 0;
}

static RegisterAccess access_of(const Routine *routine, MipsCode *code) {
    VirtualOperands uses, definitions;
    mips_find_uses(code, &uses);
    mips_find_definitions(code, &definitions);
    return (RegisterAccess){places_of(routine, &uses),
                            places_of(routine, &definitions) | clobbers_of(code)};
}

static void analyse_loop(Saver *saver, const Loop *loop) {
    LoopFacts *facts = &saver->loops[loop->index];
    FOR_EACH (block, &loop->blocks) {
        FOR_EACH_CODE (code, mips_block(saver->routine, *block)) {
            VirtualOperands operands;
            mips_find_uses(code, &operands);
            facts->used |= places_of(saver->routine, &operands);
            mips_find_definitions(code, &operands);
            facts->defined |= places_of(saver->routine, &operands);
            FOR_EACH_REGISTER (place, clobbers_of(code))
                facts->clobbered[place] += (*block)->frequency;
        }
    }
    if (!loop->parent)
        return;
    LoopFacts *outer = &saver->loops[loop->parent->index];
    outer->used |= facts->used;
    outer->defined |= facts->defined;
    for (Register place = 0; place < REGISTER_COUNT; place++)
        outer->clobbered[place] += facts->clobbered[place];
}

static void forget_dead(const Routine *routine, State *state, RegisterSet among,
                        uint32_t position) {
    FOR_EACH_REGISTER (place, state->held & among)
        if (!mips_is_live_at(mips_interval(routine, state->holders[place]), position))
            state->held &= ~REGISTER_BIT(place);
    state->present &= state->held;
    state->unsaved &= state->held;
}

static void set_bit(RegisterSet *set, Register place, bool is_member) {
    *set = is_member ? *set | REGISTER_BIT(place) : *set & ~REGISTER_BIT(place);
}

// What the loop does not use stays in memory, and what it does not change is saved only once.
static void choose_for_loop(const Saver *saver, const Loop *loop, State *state) {
    const LoopFacts *facts = &saver->loops[loop->index];
    FOR_EACH_REGISTER (place, state->held) {
        RegisterSet bit = REGISTER_BIT(place);
        bool is_needed = facts->used & saver->live_in[loop->header->index] & bit;
        bool is_present = is_needed || (facts->clobbered[place] == 0 && state->present & bit);
        bool saves_late = facts->clobbered[place] < loop->preheader->frequency;
        bool is_unsaved = facts->defined & bit || (state->unsaved & bit && saves_late);
        set_bit(&state->present, place, is_present);
        set_bit(&state->unsaved, place, is_present && is_unsaved);
    }
}

static void choose_for_join(const Saver *saver, const Block *block, State *state) {
    FOR_EACH_REGISTER (place, state->held) {
        float total = 0, absent = 0;
        bool is_unsaved = false;
        FOR_EACH (predecessor, &block->predecessors) {
            const State *end = &saver->ends[(*predecessor)->index];
            total += (*predecessor)->frequency;
            absent += end->present & REGISTER_BIT(place) ? 0 : (*predecessor)->frequency;
            is_unsaved |= end->unsaved & REGISTER_BIT(place);
        }
        bool is_needed = saver->live_in[block->index] & REGISTER_BIT(place);
        bool is_present = absent == 0 || (is_needed && absent < 0.8F * total);
        set_bit(&state->present, place, is_present);
        set_bit(&state->unsaved, place, is_present && is_unsaved);
    }
}

static State starting_state(const Saver *saver, const CodeBlock *code_block) {
    const Block *block = code_block->origin;
    if (block->predecessors.count == 0)
        return (State){0};
    const Block *before = ir_forward_predecessor(block);
    State state = saver->ends[before->index];
    forget_dead(saver->routine, &state, state.held, code_block->start);
    if (ir_is_header(block))
        choose_for_loop(saver, block->loop, &state);
    else if (block->predecessors.count > 1)
        choose_for_join(saver, block, &state);
    return state;
}

static void restore(Routine *routine, CodeBlock *block, MipsCode *before, State *state,
                    RegisterSet set) {
    FOR_EACH_REGISTER (place, set & state->held & ~state->present)
        mips_insert(routine, block, before,
                    (MipsCode){MIPS_RESTORE, .destination = state->holders[place]});
    state->present |= set & state->held;
}

// A value is stored as early in the block as it can be, which frees its register for an argument.
static void save(Routine *routine, CodeBlock *block, MipsCode *call, MipsCode *const definitions[],
                 State *state) {
    VirtualOperands results;
    mips_find_definitions(call, &results);
    RegisterSet clobbered = clobbers_of(call) & ~places_of(routine, &results);
    FOR_EACH_REGISTER (place, clobbered & state->unsaved) {
        MipsCode *earliest = definitions[place] ? definitions[place]->next : block->first;
        mips_insert(routine, block, routine->function->module->is_optimised ? earliest : call,
                    (MipsCode){MIPS_SAVE, .left = state->holders[place]});
    }
    state->unsaved &= ~clobbered;
}

static void define(const Routine *routine, State *state, Register number) {
    const Interval *interval = mips_interval(routine, number);
    state->holders[interval->place] = number;
    set_bit(&state->held, interval->place, interval->crosses_call);
    set_bit(&state->present, interval->place, interval->crosses_call);
    set_bit(&state->unsaved, interval->place,
            interval->crosses_call && !interval->rematerialisation);
}

static void track_block(Routine *routine, CodeBlock *block, State *state) {
    MipsCode *definitions[REGISTER_COUNT] = {0};
    FOR_EACH_CODE (code, block) {
        VirtualOperands operands;
        mips_find_uses(code, &operands);
        restore(routine, block, code, state, places_of(routine, &operands));
        mips_find_definitions(code, &operands);
        if (clobbers_of(code)) {
            forget_dead(routine, state, clobbers_of(code), code->position + 1);
            save(routine, block, code, definitions, state);
            state->present &= ~clobbers_of(code);
        }
        for (uint32_t index = 0; index < operands.count; index++) {
            define(routine, state, *operands.items[index]);
            definitions[mips_interval(routine, *operands.items[index])->place] = code;
        }
    }
}

// Critical edges are split, so a join's predecessor has no other successor. The code goes at its
// end.
static void resolve_edge(Saver *saver, CodeBlock *from, const State *wanted) {
    State state = saver->ends[from->origin->index];
    FOR_EACH_REGISTER (place, wanted->held & state.unsaved & ~wanted->unsaved)
        mips_insert(saver->routine, from, from->last,
                    (MipsCode){MIPS_SAVE, .left = state.holders[place]});
    restore(saver->routine, from, from->last, &state, wanted->present);
}

static bool has_crossing(const Routine *routine) {
    FOR_EACH (interval, &routine->intervals)
        if (interval->crosses_call)
            return true;
    return false;
}

void mips_save_around_calls(Routine *routine) {
    if (!has_crossing(routine))
        return;
    Saver saver = {routine, NEW_ARRAY(mips_scratch(routine), State, routine->block_count),
                   NEW_ARRAY(mips_scratch(routine), State, routine->block_count),
                   NEW_ARRAY(mips_scratch(routine), LoopFacts, routine->function->loops.count),
                   mips_find_live_in(routine, access_of)};
    FOR_EACH (loop, &routine->function->loops)
        analyse_loop(&saver, *loop);
    for (uint32_t index = 0; index < routine->block_count; index++) {
        saver.starts[index] = saver.ends[index] = starting_state(&saver, &routine->blocks[index]);
        track_block(routine, &routine->blocks[index], &saver.ends[index]);
    }
    for (uint32_t index = 0; index < routine->block_count; index++) {
        const Block *block = routine->blocks[index].origin;
        if (block->successor_count == 1)
            resolve_edge(&saver, &routine->blocks[index],
                         &saver.starts[block->successors[0]->index]);
    }
    arena_reset(mips_scratch(routine));
}

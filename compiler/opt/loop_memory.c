// A word that a loop keeps changing, such as a global or `total[i]`, lives in a register while the
// loop runs: it is loaded before, and stored at each exit. Nothing else in the loop may touch it.
#include "compiler/ir/ssa.h"
#include "compiler/opt/invariants.h"
#include "compiler/opt/passes.h"

// Each round moves words out of one more loop of a nest.
enum { ROUND_LIMIT = 3, WORD_LIMIT = 8, ATTEMPT_LIMIT = 32, EXIT_LIMIT = 8 };

typedef struct {
    Block *from;
    uint32_t slot;
} Edge;

typedef struct {
    Function *function;
    const LoopEffects *effects;
    Mark mark;
    bool *waits; // by loop: an inner loop has changed in this round
    Values accesses, candidates;
    Effects others; // of all but the loop's own loads and stores
    VECTOR(Edge) exits;
} Mover;

static void note_successors(Mover *mover, const Loop *loop, Block *block) {
    for (uint32_t slot = 0; slot < block->successor_count; slot++) {
        const Block *next = block->successors[slot];
        if (!ir_loop_contains(loop, next))
            vector_push(&mover->function->module->scratch, &mover->exits, (Edge){block, slot});
        else if (next->loop != loop)
            ir_merge_effects(&mover->others, &mover->effects[next->loop->index].effects);
    }
}

// The exits of inner loops that leave this one too are not among those found.
static void survey(Mover *mover, const Loop *loop) {
    Arena *scratch = &mover->function->module->scratch;
    Scan scan = {loop, .all_effects = mover->effects};
    mover->accesses.count = mover->candidates.count = mover->exits.count = 0;
    mover->others = (Effects){0};
    FOR_EACH (block, &loop->blocks) {
        FOR_EACH_INSTRUCTION (value, *block) {
            if (ir_is_access(value))
                vector_push(scratch, &mover->accesses, value);
            else
                ir_add_effects(&mover->others, value);
            if (value->operation == IR_STORE && mover->candidates.count < ATTEMPT_LIMIT &&
                ir_is_invariant(loop, ir_operand(value, 0)) && scan_is_address_safe(&scan, value))
                vector_push(scratch, &mover->candidates, value);
            scan_stays(&scan, value);
        }
        note_successors(mover, loop, *block);
    }
}

static bool stands_alone(const Mover *mover, const Value *store) {
    if (ir_is_marked(store->object, mover->mark) ||
        ir_regions_have(&mover->others.reads, store->object) ||
        ir_regions_have(&mover->others.writes, store->object))
        return false;
    FOR_EACH (access, &mover->accesses)
        if (!ir_is_marked((*access)->object, mover->mark) && !ir_same_address(*access, store) &&
            ir_may_alias(*access, store))
            return false;
    return true;
}

static void move_out(Mover *mover, const Loop *loop, Value model) {
    Value *address = ir_operand(&model, 0), *temporary = ir_temporary(mover->function, mover->mark);
    Cursor at = ir_before(mover->function, loop->preheader->last);
    Value *first = ir_emit_load(&at, model.object, address, model.constant);
    first->field = model.field;
    ir_emit_store(&at, temporary->object, temporary, 0, first);
    FOR_EACH (exit, &mover->exits) {
        at = ir_before(mover->function, exit->from->successors[exit->slot]->last);
        Value *last = ir_emit_load(&at, temporary->object, temporary, 0);
        ir_emit_store(&at, model.object, address, model.constant, last)->field = model.field;
    }
    FOR_EACH (item, &mover->accesses) {
        Value *access = *item;
        if (ir_operand(access, 0) == address && access->constant == model.constant) {
            access->operands[0] = temporary;
            access->object = temporary->object;
            access->constant = 0;
        }
    }
}

static bool move_words(Mover *mover, const Loop *loop) {
    survey(mover, loop);
    if (mover->exits.count != loop->exit_count || loop->exit_count > EXIT_LIMIT)
        return false;
    uint32_t count = 0;
    FOR_EACH (store, &mover->candidates) {
        if (count == WORD_LIMIT || !stands_alone(mover, *store))
            continue;
        if (count++ == 0)
            FOR_EACH (exit, &mover->exits)
                ir_split_edge(mover->function, exit->from, exit->slot);
        move_out(mover, loop, **store);
    }
    return count > 0;
}

static bool run_round(Function *function) {
    Mover mover = {function, ir_find_loop_effects(function), .mark = ir_new_mark(function->module)};
    mover.waits = NEW_ARRAY(&function->module->scratch, bool, function->loops.count);
    bool has_changed = false;
    FOR_EACH (loop, &function->loops) {
        bool is_changed = mover.waits[(*loop)->index] || move_words(&mover, *loop);
        if (is_changed && (*loop)->parent)
            mover.waits[(*loop)->parent->index] = true;
        has_changed |= is_changed;
    }
    if (has_changed)
        ir_restore_values(function, mover.mark);
    return has_changed;
}

bool pass_loop_memory(Function *function) {
    uint32_t round = 0;
    while (round < ROUND_LIMIT && run_round(function))
        round++;
    return round > 0;
}

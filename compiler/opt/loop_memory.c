// Scalar promotion: a word that a loop stores to, such as a global or `total[i]`, stays in a
// register while the loop runs. It is loaded before the loop, and stored at each exit. Nothing else
// in the loop may alias it.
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
    bool *is_postponed; // by loop: an inner loop has changed in this round
    Values accesses, candidates;
    IrEffects others; // of all but the loop's own loads and stores
    VECTOR(Edge) exits;
} Promoter;

static void note_successors(Promoter *promoter, const Loop *loop, Block *block) {
    for (uint32_t slot = 0; slot < block->successor_count; slot++) {
        const Block *next = block->successors[slot];
        if (!ir_loop_contains(loop, next))
            vector_push(&promoter->function->module->scratch, &promoter->exits,
                        (Edge){block, slot});
        else if (next->loop != loop)
            ir_merge_effects(&promoter->others, &promoter->effects[next->loop->index].effects);
    }
}

// It does not find the edges that leave this loop from an inner one.
static void scan_loop(Promoter *promoter, const Loop *loop) {
    Arena *scratch = &promoter->function->module->scratch;
    LoopScan scan = {loop, .all_effects = promoter->effects};
    promoter->accesses.count = promoter->candidates.count = promoter->exits.count = 0;
    promoter->others = (IrEffects){0};
    FOR_EACH (block, &loop->blocks) {
        FOR_EACH_INSTRUCTION (value, *block) {
            if (ir_is_access(value))
                vector_push(scratch, &promoter->accesses, value);
            else
                ir_add_effects(&promoter->others, value);
            if (value->operation == IR_STORE && promoter->candidates.count < ATTEMPT_LIMIT &&
                ir_is_invariant(loop, ir_operand(value, 0)) && scan_is_address_safe(&scan, value))
                vector_push(scratch, &promoter->candidates, value);
            scan_keep_in_loop(&scan, value);
        }
        note_successors(promoter, loop, *block);
    }
}

static bool has_no_alias(const Promoter *promoter, const Value *store) {
    if (ir_is_marked(store->object, promoter->mark) ||
        ir_regions_have(&promoter->others.reads, store->object) ||
        ir_regions_have(&promoter->others.writes, store->object))
        return false;
    FOR_EACH (access, &promoter->accesses)
        if (!ir_is_marked((*access)->object, promoter->mark) && !ir_same_address(*access, store) &&
            ir_may_alias(*access, store))
            return false;
    return true;
}

static void promote_word(Promoter *promoter, const Loop *loop, Value store) {
    Value *address = ir_operand(&store, 0),
          *temporary = ir_temporary(promoter->function, promoter->mark);
    Cursor at = ir_before(promoter->function, loop->preheader->last);
    Value *first = ir_emit_load(&at, store.object, address, store.constant);
    first->field = store.field;
    ir_emit_store(&at, temporary->object, temporary, 0, first);
    // The old value would keep an object alive for as long as the loop runs.
    if (ir_has_collector(promoter->function->module) && promoter->others.does_io_or_allocates)
        ir_emit_store(&at, store.object, address, store.constant,
                      ir_constant(promoter->function, 0))
            ->field = store.field;
    FOR_EACH (exit, &promoter->exits) {
        at = ir_before(promoter->function, exit->from->successors[exit->slot]->last);
        Value *last = ir_emit_load(&at, temporary->object, temporary, 0);
        ir_emit_store(&at, store.object, address, store.constant, last)->field = store.field;
    }
    FOR_EACH (item, &promoter->accesses) {
        Value *access = *item;
        if (ir_operand(access, 0) == address && access->constant == store.constant) {
            access->operands[0] = temporary;
            access->object = temporary->object;
            access->constant = 0;
        }
    }
}

static bool promote_words(Promoter *promoter, const Loop *loop) {
    scan_loop(promoter, loop);
    if (promoter->exits.count != loop->exit_count || loop->exit_count > EXIT_LIMIT)
        return false;
    uint32_t count = 0;
    FOR_EACH (store, &promoter->candidates) {
        if (count == WORD_LIMIT || !has_no_alias(promoter, *store))
            continue;
        if (count++ == 0)
            FOR_EACH (exit, &promoter->exits)
                ir_split_edge(promoter->function, exit->from, exit->slot);
        promote_word(promoter, loop, **store);
    }
    return count > 0;
}

static bool run_round(Function *function) {
    Promoter promoter = {function, ir_find_loop_effects(function),
                         .mark = ir_new_mark(function->module)};
    promoter.is_postponed = NEW_ARRAY(&function->module->scratch, bool, function->loops.count);
    bool has_changed = false;
    FOR_EACH (loop, &function->loops) {
        bool is_changed = promoter.is_postponed[(*loop)->index] || promote_words(&promoter, *loop);
        if (is_changed && (*loop)->parent)
            promoter.is_postponed[(*loop)->parent->index] = true;
        has_changed |= is_changed;
    }
    if (has_changed)
        ir_restore_values(function, promoter.mark);
    return has_changed;
}

bool pass_loop_memory(Function *function) {
    uint32_t round = 0;
    while (round < ROUND_LIMIT && run_round(function))
        round++;
    return round > 0;
}

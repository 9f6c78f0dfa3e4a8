// Redundant load elimination. A word that was just loaded or stored is known until something may
// write it. Loading it again gives that value, and storing the same value does nothing. At a join
// whose predecessors all know the word, a phi is made when a load needs it.
#include <string.h>

#include "compiler/ir/effects.h"
#include "compiler/opt/passes.h"

enum { KNOWN_LIMIT = 16, PHI_DEPTH_LIMIT = 8 }; // more would not stay in registers anyway

typedef struct {
    const Value *access; // any one at that address
    Value *content;      // NULL until it is needed, if it is a phi of `join`
    Block *join;
    uint32_t depth; // of the nested phis that `content` would need
} Word;

typedef struct {
    Word **items;
    uint32_t count;
} KnownWords;

typedef struct {
    Function *function;
    const LoopEffects *loops;
    KnownWords *ends; // by block
} Tracker;

static Word *find(const KnownWords *known, const Value *access) {
    for (uint32_t index = known->count; index-- > 0;)
        if (ir_same_address(known->items[index]->access, access))
            return known->items[index];
    return NULL;
}

static Value *content_of(const Tracker *tracker, Word *word) {
    if (word->content)
        return ir_resolve(word->content);
    word->content = ir_add_phi(tracker->function, word->join);
    FOR_EACH (predecessor, &word->join->predecessors)
        ir_add_operand(
            tracker->function, word->content,
            content_of(tracker, find(&tracker->ends[(*predecessor)->index], word->access)));
    return word->content;
}

static Word *new_word(const Tracker *tracker, Word word) {
    return arena_copy(&tracker->function->module->scratch, &word, sizeof word);
}

static void remember(KnownWords *known, Word *word) {
    if (known->count == KNOWN_LIMIT)
        memmove(known->items, known->items + 1, --known->count * sizeof(Word *));
    known->items[known->count++] = word;
}

// Keeping a value across a recursive call takes a store and a load, so it saves nothing.
static bool survives(const Word *word, const Value *instruction) {
    if (instruction->operation == IR_STORE)
        return !ir_may_alias(word->access, instruction);
    if (instruction->operation != IR_CALL)
        return !ir_may_overlap(word->access->object, instruction->object);
    const Function *callee = instruction->call->callee;
    return !ir_regions_have(&callee->effects.writes, word->access->object) &&
           (!callee->is_recursive || (word->content && ir_has(word->content, FLOATING)));
}

static void forget_written(KnownWords *known, const Value *instruction) {
    uint32_t kept = 0;
    for (uint32_t index = 0; index < known->count; index++)
        if (survives(known->items[index], instruction))
            known->items[kept++] = known->items[index];
    known->count = kept;
}

// What is known of a word at the start of the block, given that its first predecessor knows it.
static Word *on_entry(const Tracker *tracker, Block *block, Word *word) {
    if (ir_is_header(block)) {
        const LoopEffects *loop = &tracker->loops[block->loop->index];
        return loop->has_calls || ir_regions_have(&loop->effects.writes, word->access->object)
                   ? NULL
                   : word;
    }
    uint32_t depth = word->depth;
    bool differs = false;
    for (uint32_t index = 1; index < block->predecessors.count; index++) {
        const Word *other =
            find(&tracker->ends[block->predecessors.items[index]->index], word->access);
        if (!other)
            return NULL;
        differs |= other != word;
        depth = MAXIMUM(depth, other->depth);
    }
    if (!differs)
        return word;
    return depth < PHI_DEPTH_LIMIT ? new_word(tracker, (Word){word->access, NULL, block, depth + 1})
                                   : NULL;
}

static bool visit(const Tracker *tracker, KnownWords *known, Value *value) {
    Word *word = ir_is_access(value) ? find(known, value) : NULL;
    if (word && value->operation == IR_LOAD) {
        ir_replace(value, content_of(tracker, word));
        return true;
    }
    if (word && word->content == ir_operand(value, 1)) {
        ir_remove(value);
        return true;
    }
    if (ir_has(value, WRITES) || value->operation == IR_CALL)
        forget_written(known, value);
    if (ir_is_access(value))
        remember(known, new_word(tracker, (Word){value, .content = value->operation == IR_LOAD
                                                                       ? value
                                                                       : ir_operand(value, 1)}));
    return false;
}

static bool visit_block(const Tracker *tracker, Block *block) {
    Word *words[KNOWN_LIMIT];
    KnownWords known = {words, 0};
    bool has_changed = false;
    if (block->index > 0) {
        const Block *before = ir_forward_predecessor(block);
        for (uint32_t index = 0; index < tracker->ends[before->index].count; index++) {
            Word *word = on_entry(tracker, block, tracker->ends[before->index].items[index]);
            if (word)
                remember(&known, word);
        }
    }
    FOR_EACH_INSTRUCTION (value, block)
        has_changed |= visit(tracker, &known, value);
    known.items =
        arena_copy(&tracker->function->module->scratch, words, known.count * sizeof(Word *));
    tracker->ends[block->index] = known;
    return has_changed;
}

bool pass_loads(Function *function) {
    Tracker tracker = {function, .loops = ir_find_loop_effects(function)};
    tracker.ends = NEW_ARRAY(&function->module->scratch, KnownWords, function->blocks.count);
    bool has_changed = false;
    FOR_EACH (block, &function->blocks)
        has_changed |= visit_block(&tracker, *block);
    return has_changed;
}

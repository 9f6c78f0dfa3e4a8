// Cytron's construction. A word needs a phi at the iterated dominance frontier of the blocks that
// store it. Then one walk down the dominator tree renames its loads to its current value.
#include "compiler/ir/ssa.h"

#include "compiler/ir/edit.h"
#include "compiler/ir/flow.h"

// Thousands of variables, each set in one branch of a huge choice, would need a quadratic number of
// phi operands. A function may have one for each instruction, within these bounds. The remaining
// variables stay in memory.
enum { FEWEST_PHI_OPERANDS = 50000, MOST_PHI_OPERANDS = 150000 };

typedef struct {
    Blocks stores;
    Block *scope;         // dominates every access
    bool is_set_in_scope; // the first access is a store in that very block
    bool is_read_elsewhere, stays_in_memory;
    Value *current;
} Word;

typedef struct {
    Word *word;
    Value *previous;
    const Block *block;
} Assignment;

typedef struct {
    Function *function;
    Arena *arena;
    Mark mark;
    bool are_temporaries;
    VECTOR(Word *) words;
    Blocks *frontiers; // by block
    Blocks pending, phi_blocks;
    VECTOR(Assignment) assignments;
    int64_t budget;
} Promoter;

// The word is found from its address, which is made once in each function.
static Word *word_accessed(Promoter *promoter, Value *access) {
    if ((access->operation != IR_LOAD && access->operation != IR_STORE) ||
        !ir_is_marked(access->object, promoter->mark))
        return NULL;
    Value *address = ir_operand(access, 0);
    if (access->constant != 0)
        address = ir_floating(promoter->function, IR_ADDRESS, address->object,
                              wrapping_add(address->constant, access->constant));
    Word *word = ir_note(address, promoter->mark);
    if (!word) {
        word = NEW(promoter->arena, Word);
        ir_annotate(address, promoter->mark, word);
        vector_push(promoter->arena, &promoter->words, word);
    }
    return word;
}

static void note_access(Promoter *promoter, Word *word, const Value *access) {
    Block *block = access->block;
    bool is_stored_here = word->stores.count > 0 && vector_last(&word->stores) == block;
    if (!word->scope) {
        word->scope = block;
        word->is_set_in_scope = access->operation == IR_STORE;
    } else if (!ir_dominates(word->scope, block)) {
        word->scope = ir_common_dominator(word->scope, block);
        word->is_set_in_scope = false;
    }
    if (access->operation == IR_LOAD)
        word->is_read_elsewhere |= !is_stored_here;
    else if (!is_stored_here)
        vector_push(promoter->arena, &word->stores, block);
}

// A block of an inner loop need not list the header of an outer one: it leads to a phi in its own
// loop's header, which does list it. Otherwise a nest would cost its depth times its size.
static void add_to_frontiers(Promoter *promoter, Block *join, Block *predecessor) {
    for (Block *block = predecessor; block != join->dominator; block = block->dominator) {
        if (ir_is_header(join) && ir_loop_depth(block) > join->loop->depth)
            block = block->loop->header;
        Blocks *frontier = &promoter->frontiers[block->index];
        if (frontier->count > 0 && vector_last(frontier) == join)
            return;
        vector_push(promoter->arena, frontier, join);
    }
}

static void find_frontiers(Promoter *promoter) {
    promoter->frontiers = NEW_ARRAY(promoter->arena, Blocks, promoter->function->blocks.count);
    FOR_EACH (join, &promoter->function->blocks)
        FOR_EACH (predecessor, &(*join)->predecessors)
            add_to_frontiers(promoter, *join, *predecessor);
}

// The word needs no phi outside the blocks that this one dominates.
static Block *scope_of(const Promoter *promoter, const Word *word) {
    Block *scope = word->scope;
    if (!word->is_set_in_scope && !promoter->are_temporaries)
        while (scope->loop)
            scope = scope->loop->preheader;
    return scope;
}

static void find_phi_blocks(Promoter *promoter, const Word *word) {
    Mark has_phi = ir_new_mark(promoter->function->module);
    const Block *scope = scope_of(promoter, word);
    promoter->phi_blocks.count = 0;
    FOR_EACH (block, &word->stores)
        vector_push(promoter->arena, &promoter->pending, *block);
    while (promoter->pending.count > 0) {
        const Blocks *frontier = &promoter->frontiers[vector_pop(&promoter->pending)->index];
        FOR_EACH (join, frontier) {
            if (ir_is_marked(*join, has_phi) || *join == scope || !ir_dominates(scope, *join))
                continue;
            ir_mark(*join, has_phi);
            promoter->budget -= (*join)->predecessors.count;
            vector_push(promoter->arena, &promoter->phi_blocks, *join);
            vector_push(promoter->arena, &promoter->pending, *join);
        }
    }
}

static void place_phis(Promoter *promoter, Word *word) {
    word->current = ir_constant(promoter->function, 0);
    if (!word->is_read_elsewhere)
        return;
    word->stays_in_memory = promoter->budget < 0 && !promoter->are_temporaries;
    if (word->stays_in_memory)
        return;
    if (!promoter->frontiers)
        find_frontiers(promoter);
    find_phi_blocks(promoter, word);
    FOR_EACH (block, &promoter->phi_blocks) {
        Value *phi = ir_add_phi(promoter->function, *block);
        phi->operand_count = (*block)->predecessors.count;
        ir_annotate(phi, promoter->mark, word);
    }
}

static void assign(Promoter *promoter, Word *word, Value *value, const Block *block) {
    vector_push(promoter->arena, &promoter->assignments, (Assignment){word, word->current, block});
    word->current = value;
}

static void rename_in(Promoter *promoter, Block *block) {
    while (promoter->assignments.count > 0 &&
           !ir_dominates(vector_last(&promoter->assignments).block, block)) {
        Assignment undone = vector_pop(&promoter->assignments);
        undone.word->current = undone.previous;
    }
    FOR_EACH_INSTRUCTION (value, block) {
        Word *word = ir_note(value, promoter->mark);
        if (!word || word->stays_in_memory)
            continue;
        if (value->operation == IR_PHI) {
            assign(promoter, word, value, block);
        } else if (value->operation == IR_LOAD) {
            ir_replace(value, word->current);
        } else {
            assign(promoter, word, ir_operand(value, 1), block);
            ir_remove(value);
        }
    }
    for (uint32_t slot = 0; slot < block->successor_count; slot++) {
        FOR_EACH_PHI (phi, block->successors[slot]) {
            const Word *word = ir_note(phi, promoter->mark);
            if (word)
                phi->operands[block->edge_indexes[slot]] = word->current;
        }
    }
}

static bool promote(Function *function, Mark mark, bool are_temporaries) {
    Promoter promoter = {function, &function->module->scratch, mark,
                         .are_temporaries = are_temporaries};
    uint32_t instruction_count = 0;
    ir_analyse(function);
    FOR_EACH (block, &function->blocks) {
        FOR_EACH_INSTRUCTION (value, *block) {
            Word *word = word_accessed(&promoter, value);
            instruction_count++;
            promoter.budget -= value->operation == IR_PHI ? value->operand_count : 0;
            if (!word)
                continue;
            ir_annotate(value, mark, word);
            note_access(&promoter, word, value);
        }
    }
    if (promoter.words.count == 0)
        return false;
    promoter.budget += MINIMUM(FEWEST_PHI_OPERANDS + instruction_count, MOST_PHI_OPERANDS);
    FOR_EACH (word, &promoter.words)
        place_phis(&promoter, *word);
    FOR_EACH (block, &function->blocks)
        rename_in(&promoter, *block);
    return true;
}

bool ir_promote_objects(Function *function, Mark mark) {
    return promote(function, mark, false);
}

void ir_restore_values(Function *function, Mark mark) {
    promote(function, mark, true);
}

Value *ir_temporary(Function *function, Mark mark) {
    Arena *scratch = &function->module->scratch;
    IrObject *object = NEW(scratch, IrObject);
    *object = (IrObject){OBJECT_STACK, .name = "temporary", .mark = mark};
    Value *address = NEW(scratch, Value);
    *address = (Value){IR_ADDRESS, .object = object};
    return address;
}

typedef struct {
    Function *function;
    Mark has_temporary, of_temporaries;
    Value **last_phis; // by block, once found: a block may have thousands
} Isolator;

static Cursor after_definition(const Isolator *isolator, Value *value) {
    if (value->operation != IR_PHI)
        return ir_after(isolator->function, value);
    Value **last = &isolator->last_phis[value->block->index];
    if (!*last)
        *last = ir_after(isolator->function, value).before->previous;
    return ir_before(isolator->function, (*last)->next);
}

static Value *through_memory(const Isolator *isolator, Value *value, Value *user) {
    Value *temporary = ir_note(value, isolator->has_temporary);
    if (!temporary) {
        temporary = ir_temporary(isolator->function, isolator->of_temporaries);
        ir_annotate(value, isolator->has_temporary, temporary);
        Cursor after = after_definition(isolator, value);
        ir_emit_store(&after, temporary->object, temporary, 0, value);
    }
    Cursor before = ir_before(isolator->function, user);
    return ir_emit_load(&before, temporary->object, temporary, 0);
}

Mark ir_isolate_groups(Function *function, const uint32_t *groups) {
    Module *module = function->module;
    Isolator isolator = {function, .has_temporary = ir_new_mark(module),
                         .last_phis = NEW_ARRAY(&module->scratch, Value *, function->blocks.count)};
    isolator.of_temporaries = ir_new_mark(module);
    FOR_EACH (block, &function->blocks) {
        FOR_EACH_INSTRUCTION (value, *block) {
            for (uint32_t index = 0; index < value->operand_count; index++) {
                Value *operand = ir_operand(value, index);
                uint32_t group = operand->block ? groups[operand->block->index] : 0;
                if (group == 0)
                    continue;
                // A phi uses its operand at the end of a predecessor.
                Value *user =
                    value->operation == IR_PHI ? (*block)->predecessors.items[index]->last : value;
                if (groups[user->block->index] != group)
                    value->operands[index] = through_memory(&isolator, operand, user);
            }
        }
    }
    return isolator.of_temporaries;
}

// Inlining puts a copy of the callee in the place of a call. Callees are finished first, so their
// size is known. A small recursive function gets copies of itself, which saves most of its calls.
#include "compiler/ir/calls.h"
#include "compiler/ir/clone.h"
#include "compiler/opt/passes.h"

// Sizes are in instructions, but for that of frames, in bytes.
enum {
    TINY_SIZE = 12, // hardly more than the call
    HOT_SIZE = 80,  // for a call that is likely to run often
    SOLE_CALL_SIZE = 500,
    GROWTH_ALLOWANCE = 600, // a caller may gain this, and twice its own size
    RECURSIVE_SIZE = 60,
    UNFOLDED_SIZE = 120,
    UNFOLDING_LIMIT = 3,
    SMALL_FRAME = 64,
    FRAME_LIMIT = 16 << 10,
};

typedef struct {
    uint32_t size;
    uint64_t frame;
    bool gives_frame; // its inner routines need it to have a frame of its own
    bool calls_itself;
    bool is_hot; // it is recursive, or is called from a loop or from a hot function
} Measures;

typedef struct {
    Optimiser *optimiser;
    Arena arena; // the scratch arena does not outlast the tidying of a function
    Measures *measures;
} Inliner;

static Values calls_of(Arena *arena, Function *function) {
    Values calls = {0};
    ir_analyse(function);
    FOR_EACH (block, &function->blocks)
        FOR_EACH_INSTRUCTION (value, *block)
            if (value->operation == IR_CALL)
                vector_push(arena, &calls, value);
    return calls;
}

static void measure_operand(const Function *function, const Value *operand, Mark counted,
                            Measures *measures) {
    measures->gives_frame |= operand->operation == IR_FRAME;
    if (operand->operation == IR_ADDRESS && operand->object->owner == function &&
        !ir_is_marked(operand->object, counted)) {
        ir_mark(operand->object, counted);
        measures->frame += operand->object->size;
    }
}

static void measure(Function *function, Measures *measures) {
    Mark counted = ir_new_mark(function->module);
    *measures = (Measures){.is_hot = measures->is_hot};
    ir_analyse(function);
    FOR_EACH (block, &function->blocks) {
        FOR_EACH_INSTRUCTION (value, *block) {
            measures->size += ir_takes_room(value);
            measures->calls_itself |=
                value->operation == IR_CALL && value->call->callee == function;
            for (uint32_t index = 0; index < value->operand_count; index++)
                measure_operand(function, ir_operand(value, index), counted, measures);
        }
    }
}

// The copy makes the calls that the body makes.
static void count_calls(const Function *body) {
    FOR_EACH (block, &body->blocks)
        FOR_EACH_INSTRUCTION (value, *block)
            if (value->operation == IR_CALL)
                value->call->callee->call_count++;
}

static void replace_call(Function *caller, Value *call, const Function *body) {
    Block *block = call->block, *after = ir_add_block(caller);
    after->is_cold = block->is_cold;
    Copies copies = ir_clone_function(caller, body, call);
    ir_move_tail(caller, call->next, after);
    Value *result = ir_add_phi(caller, after);
    FOR_EACH (original, &body->blocks) {
        Block *copy = ir_block_copy(copies, *original);
        if (copy->last->operation != IR_RETURN)
            continue;
        Cursor at = {caller, copy, .line = copy->last->line};
        ir_add_operand(caller, result, ir_operand(copy->last, 0));
        ir_remove(copy->last);
        ir_emit_jump(&at, after);
    }
    ir_replace(call, result);
    caller->needs_clean_up = true;
    ir_emit_jump(&(Cursor){caller, block, .line = call->line},
                 ir_block_copy(copies, body->blocks.items[0]));
}

// A body that nobody calls any more is given back, and its last copy takes over its calls.
static void inline_call(Function *caller, Value *call) {
    Function *callee = call->call->callee;
    replace_call(caller, call, callee);
    if (--callee->call_count > 0)
        return count_calls(callee);
    callee->blocks.count = 0;
    pages_release(&callee->module->pages, &callee->pages);
}

// Inlining one of several functions that call each other would change the call at which endless
// recursion is reported, so it is left to programs without checks.
static bool can_inline(const Function *callee, const Measures *measures) {
    return !measures->gives_frame && !measures->calls_itself &&
           !(callee->is_recursive && callee->module->has_checks);
}

static bool is_worthwhile(const Inliner *inliner, const Function *caller, const Value *call) {
    const Function *callee = call->call->callee;
    const Measures *own = &inliner->measures[caller->id], *its = &inliner->measures[callee->id];
    if (callee == caller || !can_inline(callee, its) ||
        (its->frame > 0 &&
         own->frame + its->frame > (caller->is_recursive ? SMALL_FRAME : FRAME_LIMIT)))
        return false;
    bool is_hot = own->is_hot || call->block->loop;
    if (callee->call_count == 1 && its->size <= SOLE_CALL_SIZE)
        return is_hot || !ir_is_main(caller) || its->size <= HOT_SIZE;
    return its->size <= (is_hot ? HOT_SIZE : TINY_SIZE);
}

// The calls of a block are taken from its end, so that splitting it moves each instruction once.
static bool inline_into(Inliner *inliner, Function *caller) {
    Values calls = calls_of(&inliner->arena, caller);
    Measures *own = &inliner->measures[caller->id];
    measure(caller, own);
    int64_t allowance = GROWTH_ALLOWANCE + 2 * (int64_t)own->size;
    bool has_changed = false;
    FOR_EACH_REVERSED (call, &calls) {
        Function *callee = (*call)->call->callee;
        const Measures *its = &inliner->measures[callee->id];
        bool is_free = callee->call_count == 1 || its->size <= TINY_SIZE;
        if (!is_worthwhile(inliner, caller, *call) || (!is_free && allowance < its->size))
            continue;
        allowance -= is_free ? 0 : its->size;
        own->frame += its->frame;
        inline_call(caller, *call);
        has_changed = true;
    }
    return has_changed;
}

static bool unfold(Inliner *inliner, Function *function) {
    Measures *own = &inliner->measures[function->id];
    if (!own->calls_itself || own->gives_frame || own->frame > 0 || own->size > RECURSIVE_SIZE)
        return false;
    Function likeness = {.module = function->module};
    ir_clone_function(&likeness, function, NULL);
    uint32_t size = own->size;
    for (uint32_t round = 0; round < UNFOLDING_LIMIT; round++) {
        Values calls = calls_of(&inliner->arena, function);
        if (size + calls.count * own->size > UNFOLDED_SIZE)
            break;
        FOR_EACH_REVERSED (call, &calls) {
            if ((*call)->call->callee == function) {
                replace_call(function, *call, &likeness);
                count_calls(&likeness);
                size += own->size;
            }
        }
    }

    pages_release(&function->module->pages, &likeness.pages);
    return size > own->size;
}

static void find_hot_functions(Inliner *inliner, const Functions *order) {
    FOR_EACH_REVERSED (function, order) {
        Measures *own = &inliner->measures[(*function)->id];
        own->is_hot |= (*function)->is_recursive;
        if ((*function)->is_recursive) // it may be called before its turn
            measure(*function, own);
        Values calls = calls_of(&inliner->arena, *function);
        FOR_EACH (call, &calls)
            inliner->measures[(*call)->call->callee->id].is_hot |=
                own->is_hot || (*call)->block->loop;
    }
}

static bool improve(Inliner *inliner, Function *function) {
    Measures *own = &inliner->measures[function->id];
    bool has_inlined = inline_into(inliner, function), called_itself = own->calls_itself;
    if (has_inlined) {
        optimiser_clean_up(inliner->optimiser, function, AFTER_INLINING);
        measure(function, own);
    }
    if (own->calls_itself && !called_itself) {
        optimiser_clean_up(inliner->optimiser, function, AFTER_NEW_RECURSION);
        measure(function, own);
    }
    if (!unfold(inliner, function))
        return has_inlined;
    optimiser_clean_up(inliner->optimiser, function, AFTER_INLINING);
    return true;
}

bool pass_inline(Optimiser *optimiser, Module *module) {
    Inliner inliner = {.optimiser = optimiser};
    inliner.measures = NEW_ARRAY(&inliner.arena, Measures, module->function_count);
    Functions order = ir_order_calls(&inliner.arena, module, NULL);
    find_hot_functions(&inliner, &order);
    bool has_changed = false;
    FOR_EACH (function, &order)
        if ((*function)->call_count > 0 || ir_is_main(*function))
            has_changed |= improve(&inliner, *function);
    arena_release(&inliner.arena);
    return has_changed;
}

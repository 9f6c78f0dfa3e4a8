// Inlining replaces a call by a copy of the callee. Callees are optimised first, so their size is
// known. A small recursive function is inlined into itself, which saves most of its calls.
#include "compiler/ir/calls.h"
#include "compiler/ir/clone.h"
#include "compiler/opt/accumulators.h"
#include "compiler/opt/base_case.h"
#include "compiler/opt/passes.h"

// The size of code is in instructions, and that of a frame in bytes.
enum {
    TINY_SIZE = 12, // hardly more than the call
    HOT_SIZE = 80,  // for a call that is likely to run often
    SINGLE_CALL_SIZE = 500,
    GROWTH_BUDGET = 600, // a caller may gain this, and twice its own size
    RECURSIVE_SIZE = 60,
    INLINED_RECURSION_SIZE = 128,
    RECURSION_ROUND_LIMIT = 3,
    SMALL_FRAME = 64,
    FRAME_LIMIT = 16 << 10,
};

typedef struct {
    uint32_t size;
    uint64_t frame;
    bool passes_frame;               // it passes its frame to inner routines, as their static link
    bool calls_itself, branches_out; // perhaps several times in one call
    uint32_t divisors;               // the set of its first parameters that it divides by
    bool is_hot; // it is recursive, or is called from a loop or from a hot function
} Metrics;

typedef struct {
    Optimiser *optimiser;
    Arena arena; // the scratch arena is emptied by each clean-up
    Metrics *metrics;
} Inliner;

static Values calls_of(Arena *arena, Function *function) {
    Values calls = {0};
    pages_prefetch(&function->pages);
    ir_analyse(function);
    FOR_EACH (block, &function->blocks)
        FOR_EACH_INSTRUCTION (value, *block)
            if (value->operation == IR_CALL)
                vector_push(arena, &calls, value);
    return calls;
}

static void measure_operand(const Function *function, const Value *operand, Mark counted,
                            Metrics *metrics) {
    metrics->passes_frame |= operand->operation == IR_FRAME;
    if (operand->operation == IR_ADDRESS && operand->object->owner == function &&
        !ir_is_marked(operand->object, counted)) {
        ir_mark(operand->object, counted);
        metrics->frame += operand->object->size;
    }
}

static void measure(Function *function, Metrics *metrics) {
    Mark counted = ir_new_mark(function->module);
    *metrics = (Metrics){.is_hot = metrics->is_hot};
    ir_analyse(function);
    FOR_EACH (block, &function->blocks) {
        FOR_EACH_INSTRUCTION (value, *block) {
            metrics->size += ir_counts_for_size(value);
            if (value->operation == IR_CALL && value->call->callee == function) {
                metrics->branches_out |= metrics->calls_itself || (*block)->loop;
                metrics->calls_itself = true;
            }
            if (ir_has(value, DIVIDES) && ir_operand(value, 1)->operation == IR_PARAMETER &&
                value->operands[1]->constant < 32)
                metrics->divisors |= UINT32_C(1) << value->operands[1]->constant;
            for (uint32_t index = 0; index < value->operand_count; index++)
                measure_operand(function, ir_operand(value, index), counted, metrics);
        }
    }
}

// After its last call is inlined, a function's memory is released. The copy now makes its calls, so
// their counts stay the same.
static void inline_call(Function *caller, Value *call) {
    Function *callee = call->call->callee;
    ir_inline_call(caller, call, callee);
    if (--callee->call_count > 0)
        return ir_count_copied_calls(callee);
    callee->blocks.count = 0;
    pages_release(&callee->module->pages, &callee->pages);
}

// Inlining one of several functions that call each other would change the call at which endless
// recursion is reported, so it is left to programs without checks.
static bool can_inline(const Function *callee, const Metrics *metrics) {
    return !metrics->passes_frame && !(callee->is_recursive && callee->module->has_checks);
}

// The copy then divides by a constant, which is several times as fast.
static bool fixes_divisor(const Value *call, const Metrics *of_callee) {
    for (uint32_t set = of_callee->divisors; set; set &= set - 1)
        if (ir_is_constant(ir_operand(call, (uint32_t)__builtin_ctz(set))))
            return true;
    return false;
}

static bool is_worthwhile(const Inliner *inliner, const Function *caller, const Value *call) {
    const Function *callee = call->call->callee;
    const Metrics *of_caller = &inliner->metrics[caller->id],
                  *of_callee = &inliner->metrics[callee->id];
    if (callee == caller || !can_inline(callee, of_callee) ||
        (of_callee->frame > 0 &&
         of_caller->frame + of_callee->frame > (caller->is_recursive ? SMALL_FRAME : FRAME_LIMIT)))
        return false;
    if (of_callee->calls_itself)
        return (of_caller->is_hot || call->block->loop) && of_callee->size <= RECURSIVE_SIZE &&
               callee->component != caller->component;
    bool is_hot = of_caller->is_hot || call->block->loop;
    if (callee->call_count == 1 && of_callee->size <= SINGLE_CALL_SIZE)
        return is_hot || !ir_is_main(caller) || of_callee->size <= HOT_SIZE;
    if (fixes_divisor(call, of_callee))
        return of_callee->size <= 2 * HOT_SIZE;
    return of_callee->size <= (is_hot ? HOT_SIZE : TINY_SIZE);
}

// The calls of a block are taken from its end, so that splitting it moves each instruction once.
static bool inline_into(Inliner *inliner, Function *caller) {
    Values calls = calls_of(&inliner->arena, caller);
    Metrics *of_caller = &inliner->metrics[caller->id];
    measure(caller, of_caller);
    int64_t budget = GROWTH_BUDGET + 2 * (int64_t)of_caller->size;
    bool has_changed = false;
    FOR_EACH_REVERSED (call, &calls) {
        Function *callee = (*call)->call->callee;
        const Metrics *of_callee = &inliner->metrics[callee->id];
        bool is_free = callee->call_count == 1 || of_callee->size <= TINY_SIZE;
        if (!is_worthwhile(inliner, caller, *call) || (!is_free && budget < of_callee->size))
            continue;
        budget -= is_free ? 0 : of_callee->size;
        of_caller->frame += of_callee->frame;
        inline_call(caller, *call);
        has_changed = true;
    }
    return has_changed;
}

static void unfold(Function *function, Value *call, const Function *snapshot,
                   const Value *accumulator) {
    Value *sum_so_far = accumulator ? accumulator_detach(call) : NULL;
    Copies copies = ir_inline_call(function, call, snapshot);
    if (sum_so_far)
        ir_set_incoming(ir_value_copy(copies, accumulator),
                        ir_block_copy(copies, snapshot->blocks.items[0]), sum_so_far);
    ir_count_copied_calls(snapshot);
}

static void unfold_recursion(Inliner *inliner, Function *function, Function *snapshot) {
    const Metrics *metrics = &inliner->metrics[function->id];
    const Value *accumulator = accumulator_find(snapshot);
    uint32_t size = metrics->size;
    for (uint32_t round = 0; round < RECURSION_ROUND_LIMIT; round++) {
        Values calls = calls_of(&inliner->arena, function);
        if (size + calls.count * metrics->size > INLINED_RECURSION_SIZE)
            break;
        ir_count_uses(function);
        FOR_EACH_REVERSED (call, &calls) {
            if ((*call)->call->callee == function) {
                unfold(function, *call, snapshot, accumulator);
                size += metrics->size;
            }
        }
    }
}

static void inline_base_case(Inliner *inliner, Function *function, Function *snapshot) {
    Value *general_case = base_case_extract(snapshot, function);
    if (!general_case)
        return;
    Values calls = calls_of(&inliner->arena, function);
    FOR_EACH_REVERSED (call, &calls) {
        general_case->line = (*call)->line;
        if ((*call)->call->callee == function)
            unfold(function, *call, snapshot, NULL);
    }
}

static bool inline_recursion(Inliner *inliner, Function *function) {
    const Metrics *metrics = &inliner->metrics[function->id];
    if (!metrics->calls_itself || metrics->passes_frame || metrics->size > SINGLE_CALL_SIZE)
        return false;
    Function snapshot = {.module = function->module};
    ir_clone_function(&snapshot, function, NULL);
    if (metrics->frame == 0 && metrics->size <= RECURSIVE_SIZE)
        unfold_recursion(inliner, function, &snapshot);
    if (metrics->branches_out)
        inline_base_case(inliner, function, &snapshot);
    pages_release(&function->module->pages, &snapshot.pages);
    return function->needs_clean_up;
}

static void find_hot_functions(Inliner *inliner, const Functions *order) {
    FOR_EACH_REVERSED (function, order) {
        Metrics *metrics = &inliner->metrics[(*function)->id];
        metrics->is_hot |= (*function)->is_recursive;
        if ((*function)->is_recursive) // a caller in its cycle may be handled first
            measure(*function, metrics);
        Values calls = calls_of(&inliner->arena, *function);
        FOR_EACH (call, &calls)
            inliner->metrics[(*call)->call->callee->id].is_hot |=
                metrics->is_hot || (*call)->block->loop;
    }
}

static bool improve(Inliner *inliner, Function *function) {
    Metrics *metrics = &inliner->metrics[function->id];
    bool has_inlined = inline_into(inliner, function), called_itself = metrics->calls_itself;
    if (has_inlined) {
        optimiser_clean_up(inliner->optimiser, function, AFTER_INLINING);
        measure(function, metrics);
    }
    if (metrics->calls_itself && !called_itself) {
        optimiser_clean_up(inliner->optimiser, function, AFTER_NEW_RECURSION);
        measure(function, metrics);
    }
    if (!inline_recursion(inliner, function))
        return has_inlined;
    optimiser_clean_up(inliner->optimiser, function, AFTER_INLINING);
    return true;
}

bool pass_inline(Optimiser *optimiser, Module *module) {
    Inliner inliner = {.optimiser = optimiser, .arena.context = module->arena.context};
    inliner.metrics = NEW_ARRAY(&inliner.arena, Metrics, module->function_count);
    Functions order = ir_order_calls(&inliner.arena, module, NULL);
    find_hot_functions(&inliner, &order);
    bool has_changed = false;
    FOR_EACH (function, &order)
        if ((*function)->call_count > 0 || ir_is_main(*function))
            has_changed |= improve(&inliner, *function);
    arena_release(&inliner.arena);
    return has_changed;
}

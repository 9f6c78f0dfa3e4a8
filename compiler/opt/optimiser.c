// The pass manager: runs the passes of pass_table.c in order, and gives each what it needs.
#include "compiler/opt/optimiser.h"

#include "compiler/ir/clone.h"
#include "compiler/ir/effects.h"
#include "compiler/ir/verify.h"
#include "compiler/opt/passes.h"

// A step that is not a pass: `values`, `dead-code` and `blocks`, if anything has changed since they
// last ran.
#define CLEAN_UP PASS_COUNT

// clang-format off
static const PassName ORDER[] = {
    // Each function by itself, so that the inliner sees its real size.
    PASS_PROMOTE, CLEAN_UP,
    // Calls.
    PASS_ARGUMENTS, CLEAN_UP, PASS_RETURNS, PASS_TAIL_CALLS, CLEAN_UP, PASS_INLINE,
    PASS_STATIC_LINKS, PASS_ARRAYS, CLEAN_UP,
    // Memory, which inlining has made easier to analyse.
    PASS_PROMOTE, PASS_ADDRESSES, CLEAN_UP, PASS_LOADS, PASS_STORES, CLEAN_UP, PASS_ARGUMENTS,
    CLEAN_UP,
    // Conditions.
    PASS_THREAD, CLEAN_UP, PASS_RANGES, PASS_ROTATE, CLEAN_UP,
    // Loops.
    PASS_BOTH_SIDES, PASS_HOIST, PASS_LOOP_MEMORY, CLEAN_UP, PASS_EXIT_TESTS, PASS_FLATTEN, CLEAN_UP,
    PASS_FLATTEN, CLEAN_UP, PASS_VERSION, PASS_LOOP_MEMORY, PASS_CASES, PASS_INTERVALS,
    PASS_CONDITIONAL_MOVES, PASS_JOINS, PASS_DIVISION, CLEAN_UP, PASS_BEST_SO_FAR, PASS_UNROLL,
    CLEAN_UP,
    // What depends on the target's addressing modes and costs.
    PASS_LAYOUT, PASS_ADDRESSES, CLEAN_UP, PASS_LOADS, PASS_STORES, PASS_HOIST, CLEAN_UP,
    PASS_INDUCTION, PASS_MULTIPLICATION, CLEAN_UP, PASS_RETURNS, PASS_SINK, PASS_LOAD_AHEAD,
    PASS_SCHEDULE,
};
// clang-format on

// In instructions. Only generated programs have such a function. It gets the passes of level 1.
enum { HUGE_FUNCTION = 100000 };

struct Optimiser {
    Module *module;
    const OptimiserOptions *options;
};

static bool is_enabled(const Optimiser *optimiser, PassName name) {
    return PASS_TABLE[name].level <= optimiser->options->level &&
           !(optimiser->options->disabled >> name & 1);
}

static void before_pass(const Optimiser *optimiser, PassName name, Function *function) {
    const PassObserver *observer = &optimiser->options->observer;
    if (observer->before)
        observer->before(observer->user, name, function);
    ir_abort_on_problem(function, PASS_TABLE[name].name, pass_prepare(&PASS_TABLE[name], function));
}

static void after_pass(const Optimiser *optimiser, PassName name, Function *function) {
    const PassObserver *observer = &optimiser->options->observer;
    const Pass *pass = &PASS_TABLE[name];
    if (optimiser->options->verifies) {
        ir_abort_on_problem(function, pass->name, pass_check_kept(pass, function));
        ir_abort_on_problem(function, pass->name, ir_verify(function));
    }
    if (observer->after)
        observer->after(observer->user, name, function);
}

static void run_on_function(Optimiser *optimiser, PassName name, Function *function) {
    const Pass *pass = &PASS_TABLE[name];
    if (!is_enabled(optimiser, name) || (pass->level > 1 && function->live_count >= HUGE_FUNCTION))
        return;
    before_pass(optimiser, name, function);
    function->needs_clean_up |= pass->on_function(function);
    after_pass(optimiser, name, function);
    arena_reset(&optimiser->module->scratch);
}

static void clean_up(Optimiser *optimiser, Function *function) {
    if (!function->needs_clean_up)
        return;
    run_on_function(optimiser, PASS_VALUES, function);
    run_on_function(optimiser, PASS_DEAD_CODE, function);
    run_on_function(optimiser, PASS_BLOCKS, function);
    function->needs_clean_up = false;
    if (function->value_count - function->floating.count > 2 * function->live_count)
        ir_compact(function);
}

static void run_steps(Optimiser *optimiser, const PassName *steps, uint32_t count,
                      Function *function) {
    for (uint32_t index = 0; index < count; index++) {
        if (steps[index] == CLEAN_UP)
            clean_up(optimiser, function);
        else
            run_on_function(optimiser, steps[index], function);
    }
}

void optimiser_clean_up(Optimiser *optimiser, Function *function, CleanUpReason reason) {
    static const PassName orders[][3] = {
        [AFTER_INLINING] = {CLEAN_UP, PASS_PROMOTE, CLEAN_UP},
        [AFTER_NEW_RECURSION] = {PASS_RETURNS, PASS_TAIL_CALLS, CLEAN_UP},
    };
    run_steps(optimiser, orders[reason], COUNT_OF(orders[reason]), function);
}

static void run_on_module(Optimiser *optimiser, PassName name) {
    if (!is_enabled(optimiser, name))
        return;
    const Pass *pass = &PASS_TABLE[name];
    Module *module = optimiser->module;
    FOR_EACH (function, &module->functions)
        before_pass(optimiser, name, *function);
    bool has_changed =
        pass->on_module ? pass->on_module(module) : pass->with_clean_up(optimiser, module);
    if (has_changed && !(pass->keeps & EFFECTS))
        ir_find_effects(module);
    FOR_EACH (function, &module->functions)
        after_pass(optimiser, name, *function);
    arena_reset(&module->scratch);
}

static bool is_on_module(PassName step) {
    return step != CLEAN_UP && !PASS_TABLE[step].on_function;
}

// Between two whole-program passes, each function goes through all the others at once, while it is
// still in the processor's cache. Effects are first found once variables are promoted, since the
// loads and stores of a variable in a register are no effect.
void optimise(Module *module, const OptimiserOptions *options) {
    Optimiser optimiser = {module, options};
    FOR_EACH (function, &module->functions)
        (*function)->needs_clean_up = true;
    for (uint32_t first = 0, end = 0; first < COUNT_OF(ORDER); first = ++end) {
        while (end < COUNT_OF(ORDER) && !is_on_module(ORDER[end]))
            end++;
        FOR_EACH (function, &module->functions) {
            if (end > first)
                pages_prefetch(&(*function)->pages);
            run_steps(&optimiser, &ORDER[first], end - first, *function);
        }
        if (!module->has_effects)
            ir_find_effects(module);
        if (end < COUNT_OF(ORDER))
            run_on_module(&optimiser, ORDER[end]);
    }
}

// The passes, and their order.
#include "compiler/opt/optimiser.h"

#include "base/messages.h"
#include "compiler/ir/clone.h"
#include "compiler/ir/effects.h"
#include "compiler/ir/layout.h"
#include "compiler/ir/print.h"
#include "compiler/ir/verify.h"
#include "compiler/opt/passes.h"

static bool lay_out(Module *module) {
    ir_lay_out(module);
    return false;
}

// name, on the command line, the lowest level that runs it, what it does, its function
#define PASSES(X)                                                                                  \
    X(PROMOTE, "promote", 1, N_("keeps variables and small records in registers"),                 \
      .on_function = pass_promote)                                                                 \
    X(VALUES, "values", 1, N_("folds constants and reuses what was computed or tested before"),    \
      .on_function = pass_values)                                                                  \
    X(DEAD_CODE, "dead-code", 1, N_("removes what is never used"), .on_function = pass_dead_code)  \
    X(BLOCKS, "blocks", 1, N_("joins blocks and skips empty ones"), .on_function = pass_blocks)    \
    X(ARGUMENTS, "arguments", 2,                                                                   \
      N_("drops constant and unused parameters, static links and results"),                        \
      .on_module = pass_arguments)                                                                 \
    X(RETURNS, "returns", 1, N_("gives each path its own return"), .on_function = pass_returns)    \
    X(TAIL_CALLS, "tail-calls", 2, N_("turns tail and accumulator recursion into loops"),          \
      .on_function = pass_tail_calls)                                                              \
    X(INLINE, "inline", 2, N_("copies routines into their callers"), .with_tidying = pass_inline)  \
    X(STATIC_LINKS, "static-links", 2, N_("makes static the variables that inner routines share"), \
      .on_module = pass_static_links)                                                              \
    X(ADDRESSES, "addresses", 1, N_("moves the constant part of an address into its offset"),      \
      .on_function = pass_addresses)                                                               \
    X(LOADS, "loads", 1, N_("removes loads of words that are known"), .on_function = pass_loads)   \
    X(STORES, "stores", 2, N_("removes stores that are never read"), .on_function = pass_stores)   \
    X(THREAD, "thread", 2, N_("skips tests whose outcome an earlier branch has fixed"),            \
      .on_function = pass_thread)                                                                  \
    X(RANGES, "ranges", 2,                                                                         \
      N_("bounds values, and removes the checks and branches that this decides"),                  \
      .on_function = pass_ranges)                                                                  \
    X(ROTATE, "rotate", 2, N_("moves a loop's test to its end"), .on_function = pass_rotate)       \
    X(HOIST, "hoist", 2, N_("moves out of a loop what does not change in it"),                     \
      .on_function = pass_hoist)                                                                   \
    X(LOOP_MEMORY, "loop-memory", 2, N_("keeps a word of memory in a register during a loop"),     \
      .on_function = pass_loop_memory)                                                             \
    X(EXIT_TESTS, "exit-tests", 2, N_("ends counted loops on an equality"),                        \
      .on_function = pass_exit_tests)                                                              \
    X(FLATTEN, "flatten", 2, N_("writes out short loops in full"), .on_function = pass_flatten)    \
    X(VERSION, "version", 2, N_("tests a loop's checks once, before it"),                          \
      .on_function = pass_version)                                                                 \
    X(CONDITIONAL_MOVES, "conditional-moves", 1,                                                   \
      N_("chooses between two values without a branch"), .on_function = pass_conditional_moves)    \
    X(JOINS, "joins", 2, N_("adds a choice of constants on the paths that choose"),                \
      .on_function = pass_joins)                                                                   \
    X(CASES, "cases", 2, N_("turns a chain of tests on one value into a search"),                  \
      .on_function = pass_cases)                                                                   \
    X(DIVISION, "division", 1, N_("divides by constants with multiplications and shifts"),         \
      .on_function = pass_division)                                                                \
    X(UNROLL, "unroll", 2, N_("does several iterations for each test"),                            \
      .on_function = pass_unroll)                                                                  \
    X(LAYOUT, "layout", 1, N_("places variables early, so that they can share a base register"),   \
      .on_module = lay_out)                                                                        \
    X(INDUCTION, "induction", 2, N_("turns indexes into pointers, and tests those"),               \
      .on_function = pass_induction)                                                               \
    X(MULTIPLICATION, "multiplication", 1, N_("multiplies by constants with shifts"),              \
      .on_function = pass_multiplication)                                                          \
    X(SCHEDULE, "schedule", 1, N_("steps each counter as late as possible"),                       \
      .on_function = pass_schedule)

typedef enum {
#define X(name, ...) name,
    PASSES(X)
#undef X
        PASS_COUNT,
    TIDY, // `values`, `dead-code` and `blocks`, if anything has changed since they last ran
} PassName;

// clang-format off
static const PassName ORDER[] = {
    // Each function by itself, so that its true size shows.
    PROMOTE, TIDY,
    // The calls.
    ARGUMENTS, TIDY, RETURNS, TAIL_CALLS, TIDY, INLINE, STATIC_LINKS,
    // What they have laid open.
    TIDY, PROMOTE, ADDRESSES, TIDY, LOADS, STORES, TIDY, ARGUMENTS,
    // Conditions.
    TIDY, THREAD, TIDY, RANGES, ROTATE, TIDY,
    // Loops.
    HOIST, LOOP_MEMORY, TIDY, EXIT_TESTS, FLATTEN, TIDY, FLATTEN, TIDY, VERSION, LOOP_MEMORY,
    CONDITIONAL_MOVES, JOINS, CASES, DIVISION, TIDY, UNROLL,
    // The machine's addresses and costs.
    LAYOUT, ADDRESSES, TIDY, LOADS, STORES, HOIST, TIDY, INDUCTION, MULTIPLICATION, TIDY,
    RETURNS, SCHEDULE,
};
// clang-format on

typedef struct {
    const char *name;
    uint32_t level;
    const char *summary;
    bool (*on_function)(Function *);
    bool (*on_module)(Module *);
    bool (*with_tidying)(Optimiser *, Module *);
} Pass;

static const Pass PASS_TABLE[] = {
#define X(name, ...) {__VA_ARGS__},
    PASSES(X)
#undef X
};

// In instructions. Such a function is made by a program, and gets only the passes of level 1.
enum { HUGE_FUNCTION = 100000 };

struct Optimiser {
    Module *module;
    const OptimiserOptions *options;
};

const char *optimiser_pass_name(uint32_t index) {
    return index < PASS_COUNT ? PASS_TABLE[index].name : NULL;
}

const char *optimiser_pass_summary(uint32_t index) {
    return index < PASS_COUNT ? _(PASS_TABLE[index].summary) : NULL;
}

static bool is_enabled(const Optimiser *optimiser, PassName name) {
    return PASS_TABLE[name].level <= optimiser->options->level &&
           !(optimiser->options->disabled >> name & 1);
}

static void show_result(const Optimiser *optimiser, PassName name, Function *function) {
    const OptimiserOptions *options = optimiser->options;
    if (options->verifies)
        ir_verify_or_abort(function, PASS_TABLE[name].name);
    if (options->printed_after >> name & 1) {
        Text text = {0};
        text_format(&text, "; after %s\n", PASS_TABLE[name].name);
        ir_print_function(function, &text);
        fprintf(options->print_stream, "%s\n", text_string(&text));
        text_release(&text);
    }
}

static void run_on_function(Optimiser *optimiser, PassName name, Function *function) {
    if (name == TIDY && function->is_untidy) {
        run_on_function(optimiser, VALUES, function);
        run_on_function(optimiser, DEAD_CODE, function);
        run_on_function(optimiser, BLOCKS, function);
        function->is_untidy = false;
        if (function->value_count - function->floating.count > 2 * function->live_count)
            ir_compact(function);
    } else if (name != TIDY && is_enabled(optimiser, name) &&
               (PASS_TABLE[name].level == 1 || function->live_count < HUGE_FUNCTION)) {
        function->is_untidy |= PASS_TABLE[name].on_function(function);
        show_result(optimiser, name, function);
        arena_reset(&optimiser->module->scratch);
    }
}

void optimiser_tidy(Optimiser *optimiser, Function *function, Tidying tidying) {
    static const PassName orders[][3] = {
        [AFTER_INLINING] = {TIDY, PROMOTE, TIDY},
        [AFTER_NEW_RECURSION] = {RETURNS, TAIL_CALLS, TIDY},
    };
    for (uint32_t index = 0; index < COUNT_OF(orders[tidying]); index++)
        run_on_function(optimiser, orders[tidying][index], function);
}

static void run_on_module(Optimiser *optimiser, PassName name) {
    if (!is_enabled(optimiser, name))
        return;
    const Pass *pass = &PASS_TABLE[name];
    if (pass->on_module ? pass->on_module(optimiser->module)
                        : pass->with_tidying(optimiser, optimiser->module))
        ir_find_effects(optimiser->module);
    FOR_EACH (function, &optimiser->module->functions)
        show_result(optimiser, name, *function);
    arena_reset(&optimiser->module->scratch);
}

static bool is_on_module(PassName name) {
    return name != TIDY && !PASS_TABLE[name].on_function;
}

// Between two whole-program passes, each function goes through all the others in one go, while
// the processor's cache still holds it.
void optimise(Module *module, const OptimiserOptions *options) {
    Optimiser optimiser = {module, options};
    FOR_EACH (function, &module->functions)
        (*function)->is_untidy = true;
    for (uint32_t first = 0, end = 0; first < COUNT_OF(ORDER); first = ++end) {
        while (end < COUNT_OF(ORDER) && !is_on_module(ORDER[end]))
            end++;
        FOR_EACH (function, &module->functions)
            for (uint32_t index = first; index < end; index++)
                run_on_function(&optimiser, ORDER[index], *function);
        if (first == 0)
            ir_find_effects(module);
        if (end < COUNT_OF(ORDER))
            run_on_module(&optimiser, ORDER[end]);
    }
}

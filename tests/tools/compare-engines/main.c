// compare-engines FIRST COUNT: runs that many random programs on the interpreter and on the native
// engine, some also one step at a time, and fails unless each way ends in the very same state.
// compare-engines SEED: prints that program.
#include <inttypes.h>

#include "base/status.h"
#include "mips-sim/asm/assemble.h"
#include "mips-sim/report/report.h"
#include "mips-sim/simulator/control.h"
#include "tests/tools/argument.h"
#include "tests/tools/compare-engines/generate.h"

enum { ALWAYS_STEPPED = 10000 }; // seeds; a longer campaign steps only a sample

typedef enum { BY_STEPS, BY_INTERPRETER, BY_TRANSLATION } Way;

typedef struct {
    Machine *machine;
    Simulator *simulator;
    SimulatorResult result;
    Text output, messages;
} Run;

typedef struct {
    uint64_t seed; // the one being tried
    uint64_t endings[ENDING_HOST_ERROR + 1], instructions, translated, failures;
} Totals;

// A wild jump can reach a `syscall` with any number in `$v0`, so time stands still.
static int64_t without_time(void *context, const Effect *effect) {
    const EffectHandler *real = context;
    bool is_time = effect->kind == EFFECT_TIME || effect->kind == EFFECT_SLEEP;
    return is_time ? 0 : real->perform(real->context, effect);
}

static void run(Run *run, const Image *image, SimulatorOptions options, Way way) {
    options.engine = way == BY_TRANSLATION ? ENGINE_NATIVE : ENGINE_INTERPRETER;
    options.starts_engines_at_once = true;
    options.output = &run->output;
    options.listener = report_event;
    options.messages = &run->messages;
    options.max_output_bytes = 1 << 20;
    run->simulator = simulator_create(run->output.context, image, &options);
    run->machine = simulator_machine(run->simulator);
    EffectHandler real = run->machine->effect_handler;
    run->machine->effect_handler = (EffectHandler){without_time, &real};
    StepRecord record;
    while (way == BY_STEPS && simulator_step(run->simulator, &record) != PAUSE_END)
        continue;
    run->result = simulator_run(run->simulator);
    run->machine->effect_handler = real;
    run->machine->state.registers.general[REGISTER_SINK] = 0;
}

static void release(Run *run) {
    simulator_destroy(run->simulator);
    text_release(&run->output);
    text_release(&run->messages);
}

static bool same_bytes(const void *left, size_t left_size, const void *right, size_t right_size) {
    return left_size == right_size && (left_size == 0 || memcmp(left, right, left_size) == 0);
}

// The interpreter has a record of every page that was touched; translated code keeps none.
static bool same_memory(const Machine *reference, Machine *other) {
    FOR_EACH (page, &reference->space.pages) {
        if (address_space_region(&other->space, (*page)->address) == REGION_NONE ||
            memcmp((*page)->bytes, address_space_commit(&other->space, (*page)->address, false),
                   PAGE_BYTES) != 0)
            return false;
    }
    return true;
}

// NULL if there is none.
static const char *difference(const Run *reference, const Run *other) {
    const MachineState *a = &reference->machine->state, *b = &other->machine->state;
    const CallStack *a_calls = &reference->machine->calls, *b_calls = &other->machine->calls;
    if (a->instructions != b->instructions || a->cycles != b->cycles)
        return "counts";
    if (a->ending != b->ending || reference->result.status != other->result.status)
        return "ending";
    if (!same_bytes(&a->registers, sizeof a->registers, &b->registers, sizeof b->registers) ||
        memcmp(a->coprocessor0.registers, b->coprocessor0.registers,
               sizeof a->coprocessor0.registers) != 0)
        return "registers";
    if (!same_bytes(a_calls->bottom, 4 * call_stack_depth(a_calls), b_calls->bottom,
                    4 * call_stack_depth(b_calls)))
        return "calls";
    if (!same_bytes(reference->output.bytes, reference->output.length, other->output.bytes,
                    other->output.length))
        return "output";
    if (strcmp(text_string(&reference->messages), text_string(&other->messages)) != 0)
        return "messages";
    return same_memory(reference->machine, other->machine) ? NULL : "memory";
}

static void compare_with(const Run *reference, const Image *image, SimulatorOptions options,
                         Way way, Totals *totals) {
    Run other = {.output.context = reference->output.context,
                 .messages.context = reference->output.context};
    run(&other, image, options, way);
    totals->translated += other.result.translated_instructions;
    const char *what = difference(reference, &other);
    if (what)
        printf("seed %" PRIu64 ": %s differs from the interpreter in its %s\n", totals->seed,
               way == BY_STEPS ? "stepping" : "the native engine", what);
    totals->failures += what != NULL;
    release(&other);
}

static void compare(Context *context, const Image *image, SimulatorOptions options,
                    Totals *totals) {
    Run reference = {.output.context = context, .messages.context = context};
    run(&reference, image, options, BY_INTERPRETER);
    totals->endings[reference.result.ending]++;
    totals->instructions += reference.result.instructions;
    compare_with(&reference, image, options, BY_TRANSLATION, totals);
    if (totals->seed < ALWAYS_STEPPED || totals->seed % 16 == 0)
        compare_with(&reference, image, options, BY_STEPS, totals);
    release(&reference);
}

static void try_seed(Context *context, uint64_t seed, Totals *totals) {
    Text text = {.context = context};
    SimulatorOptions options;
    generate_program(seed, &text, &options);
    Arena arena = {.context = context};
    Diagnostics diagnostics = {.warnings = WARNINGS_HIDDEN, .arena.context = context};
    const Source *source = source_from_text(&arena, "random.s", text_string(&text));
    const Image *image = assemble(&arena, &source, 1, &(AssemblyOptions){0}, &diagnostics);
    if (image) {
        totals->seed = seed;
        compare(context, image, options, totals);
    } else {
        printf("seed %" PRIu64 " does not assemble\n", seed);
        diagnostics_print(&diagnostics, stdout);
        totals->failures++;
    }
    diagnostics_release(&diagnostics);
    arena_release(&arena);
    text_release(&text);
}

static void show(Context *context, uint64_t seed) {
    Text text = {.context = context};
    SimulatorOptions options;
    generate_program(seed, &text, &options);
    printf("# --max-steps %" PRIu64 "%s%s%s%s\n%s", options.max_steps,
           options.is_self_modifying ? " --self-modifying" : "",
           options.has_delayed_branches ? " --delayed-branches" : "",
           options.has_delayed_loads ? " --delayed-loads" : "",
           options.goes_on_after_fault ? ", going on after a fault" : "", text_string(&text));
    text_release(&text);
}

static int compare_all(Context *context, uint64_t first, uint64_t count) {
    Totals totals = {0};
    for (uint64_t i = 0; i < count; i++)
        try_seed(context, first + i, &totals);
    printf("exits: %" PRIu64 "\nfaults: %" PRIu64 "\nlimits: %" PRIu64 "\ninstructions: %" PRIu64
           "\ntranslated: %" PRIu64 "\nfailures: %" PRIu64 "\n",
           totals.endings[ENDING_EXIT], totals.endings[ENDING_FAULT], totals.endings[ENDING_LIMIT],
           totals.instructions, totals.translated, totals.failures);
    return totals.failures ? STATUS_ERROR : STATUS_SUCCESS;
}

int main(int count, char **arguments) {
    Context *context = &(Context){0};
    uint64_t first, seeds;
    bool has_first = count > 1 && argument_number(arguments[1], INT64_MAX, &first);
    if (has_first && count == 2) {
        show(context, first);
        return STATUS_SUCCESS;
    }
    if (has_first && count == 3 && argument_number(arguments[2], INT64_MAX, &seeds))
        return compare_all(context, first, seeds);
    fputs("usage: compare-engines FIRST COUNT, or compare-engines SEED\n", stderr);
    return STATUS_USAGE;
}

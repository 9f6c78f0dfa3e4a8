#include "tools/mips-sim/tools.h"

#include "base/messages.h"
#include "base/output_file.h"
#include "base/status.h"
#include "mips-sim/debug/check/check.h"
#include "mips-sim/debug/profile/profile.h"
#include "mips-sim/debug/trace.h"
#include "mips-sim/simulator/control.h"
#include "tools/bitmap/screen.h"
#include "tools/debugger/debugger.h"

// So many instructions run between two looks at the screen's clock.
enum { SLICE = 1 << 18 };

typedef struct {
    Simulator *simulator;
    Machine *machine;
    const ToolOptions *options;
    Lines lines;
    Bitmap bitmap;
    // Each is NULL unless it was asked for.
    Screen *screen;
    Checker *checker;
    Tracer *tracer;
    Profile *profile;
    bool has_lost_output, has_failed_check;
    Diagnostics diagnostics;
    Arena arena;
} Run;

static bool profiles(const ToolOptions *options) {
    return options->shows_profile || options->profile_path;
}

static bool observes(const ToolOptions *options) {
    return options->checks || options->traces || profiles(options);
}

bool tools_need_interpreter(const ToolOptions *options) {
    return options->debugs || observes(options);
}

bool tools_agree(const ToolOptions *options, Text *problem) {
    if (options->debugs && observes(options))
        text_say(problem, "the debugger cannot be used with `--check`, `--trace` or `--profile`");
    else if (options->bitmap_path && !options->bitmap.width)
        text_say(problem, "`--bitmap-out` needs `--bitmap`, which gives the size");
    else
        return true;
    return false;
}

static void step_with_record(Run *run) {
    StepRecord record;
    if (run->tracer)
        tracer_begin_line(run->tracer);
    simulator_step(run->simulator, &record);
    if (run->tracer && record.instruction)
        tracer_end_line(run->tracer, &record);
    if (run->checker && record.instruction && record.instruction->opcode == ISA_SYSCALL)
        checker_follow_system_call(run->checker, &record);
}

// The next instruction, or NULL if something has to come first, which `simulator_advance` sees to.
static const Instruction *next_before(const Machine *machine, uint64_t end) {
    const MachineState *state = &machine->state;
    bool is_due =
        state->ending || state->instructions >= MINIMUM(end, state->coprocessor0.next_event);
    return is_due ? NULL : machine_instruction_at(machine, state->registers.pc);
}

// Going straight to `machine_step` is twice as fast as keeping a record of each instruction.
static void observe_slice(Run *run) {
    Machine *machine = run->machine;
    const MachineState *state = &machine->state;
    uint64_t end =
        MINIMUM(state->instructions + SLICE + machine->code.count, machine->options.max_steps);
    bool only_checks = !run->profile && !run->tracer;
    for (const Instruction *instruction; (instruction = next_before(machine, end));) {
        if (run->checker)
            checker_examine(run->checker, instruction);
        if (run->profile)
            profile_count(run->profile, instruction);
        if (run->tracer || instruction->opcode == ISA_SYSCALL)
            return step_with_record(run);
        machine_step(machine, instruction);
        if (only_checks && next_before(machine, end))
            checker_run_quickly(run->checker,
                                MINIMUM(end, state->coprocessor0.next_event) - state->instructions);
    }
}

static void run_observed(Run *run) {
    const ToolOptions *options = run->options;
    run->checker = options->checks
                       ? checker_create(run->machine, &run->lines, options->fails_on_warning)
                       : NULL;
    run->tracer = options->traces ? tracer_create(run->machine) : NULL;
    if (profiles(options))
        profile_start(run->profile = NEW(&run->arena, Profile), run->machine);
    while (simulator_advance(run->simulator, 0) != PAUSE_END) {
        observe_slice(run);
        screen_tick(run->screen);
    }
    if (run->tracer)
        run->has_lost_output |= !tracer_destroy(run->tracer);
    if (!run->checker)
        return;
    run->has_failed_check = checker_finish(run->checker) && options->fails_on_warning;
    checker_destroy(run->checker);
}

static void report_profile(Run *run) {
    Text text = {.context = run->arena.context};
    profile_finish(run->profile);
    if (run->options->shows_profile) {
        profile_render_tables(run->profile, &run->lines, &text);
        run->has_lost_output |= fputs(text_string(&text), stderr) == EOF;
        text_truncate(&text, 0);
    }
    if (run->options->profile_path) {
        profile_render_callgrind(run->profile, !run->options->compiled_source, &text);
        output_file_write(run->options->profile_path, text.bytes, text.length, &run->diagnostics);
    }
    text_release(&text);
    profile_release(run->profile);
}

static bool spares_inputs(Run *run, const char *path) {
    const ToolOptions *options = run->options;
    const char *others[] = {options->compiled_source ? options->compiled_source->name : NULL,
                            options->input_path, options->commands_path};
    if (!path)
        return true;
    FOR_EACH (source, &run->machine->image->sources)
        if (!output_file_spares(path, (*source)->name, &run->diagnostics))
            return false;
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (others[i] && !output_file_spares(path, others[i], &run->diagnostics))
            return false;
    return true;
}

static bool prepare(Run *run) {
    const ToolOptions *options = run->options;
    if (!spares_inputs(run, options->profile_path) || !spares_inputs(run, options->bitmap_path))
        return false;
    if (tools_need_interpreter(options))
        run->lines = lines_open(&run->arena, run->machine->image, options->compiled_source);
    if (!run->bitmap.width)
        return true;
    if (!bitmap_place(&run->bitmap, run->machine, &run->diagnostics))
        return false;
    run->screen = screen_create(run->machine, run->bitmap);
    if (!run->screen && !options->bitmap_path && !run->machine->options.hides_warnings)
        fprintf(stderr, "%s: %s\n", _(run->arena.context, "warning"),
                _(run->arena.context,
                  "there is no terminal to show the bitmap on; `--bitmap-out` saves it to a file"));
    return true;
}

static SimulatorResult run_prepared(Run *run) {
    const ToolOptions *options = run->options;
    if (options->debugs)
        return debugger_run(run->simulator, options, &run->lines, run->screen, &run->diagnostics);
    if (observes(options))
        run_observed(run);
    while (simulator_advance(run->simulator, run->screen ? SLICE : NO_LIMIT) != PAUSE_END)
        screen_tick(run->screen);
    screen_redraw(run->screen);
    SimulatorResult result = simulator_finish(run->simulator);
    if (run->profile)
        report_profile(run);
    if (run->has_failed_check && result.ending == ENDING_EXIT)
        result.status = STATUS_ERROR;
    if (options->has_failed_check)
        *options->has_failed_check = run->has_failed_check;
    return result;
}

SimulatorResult tools_run(Context *context, Simulator *simulator, const ToolOptions *options) {
    Run run = {simulator,
               simulator_machine(simulator),
               options,
               .bitmap = options->bitmap,
               .diagnostics.arena.context = context,
               .arena.context = context};
    SimulatorResult result = {0};
    if (prepare(&run))
        result = run_prepared(&run);
    if (options->bitmap_path && run.diagnostics.error_count == 0)
        bitmap_save(&run.bitmap, run.machine, options->bitmap_path, &run.diagnostics);
    if (run.has_lost_output || run.diagnostics.error_count) {
        result.ending = ENDING_HOST_ERROR;
        result.status = STATUS_ERROR;
    }
    screen_destroy(run.screen);
    diagnostics_print(&run.diagnostics, stderr);
    diagnostics_release(&run.diagnostics);
    arena_release(&run.arena);
    return result;
}

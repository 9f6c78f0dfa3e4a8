#include "library/marking/trial.h"

#include <string.h>

#include "library/inspect/inspection.h"

enum {
    SLICE = 1 << 20,
    // A run that is longer than this is first probed, to see if it ends at all.
    EXAMINED_AT_ONCE = 20000,
    LEAST_STATIC_DATA_LIMIT = 16 << 20,
};

static bool keep_output(void *user, mlc_Stream stream, const void *bytes, size_t size) {
    if (stream == MLC_STREAM_OUTPUT)
        text_append_bytes(&((CaseTrial *)user)->output, bytes, size);
    return true;
}

static int open_file(void *user, const mlc_Opening *opening) {
    return disk_open(&((CaseTrial *)user)->program->marker->disk, opening);
}

// Those that are not the student's. The limit is looked at before the breakpoint that ends a run.
static uint64_t own_steps(const CaseTrial *trial) {
    if (!trial->program->caller)
        return 0;
    return trial->is_probe ? CALLER_EXIT_STEPS : trial->exercise->label != NULL;
}

static mlc_RunOptions options_of(CaseTrial *trial, const mlc_Observer *tracking) {
    const Exercise *exercise = trial->exercise;
    const mlc_Assignment *assignment = trial->program->marker->assignment;
    const CaseLimits *limits = &exercise->limits;
    bool has_code = trial->program->program->image;
    bool is_native = trial->is_probe && trial->program->marker->options.allows_native;
    return (mlc_RunOptions){
        .engine = !has_code   ? MLC_ENGINE_ABSTRACT
                  : is_native ? MLC_ENGINE_NATIVE
                              : MLC_ENGINE_INTERPRETER,
        .program_name = "program",
        .arguments = {exercise->command_line.items, exercise->command_line.count},
        .step_limit = limits->steps ? limits->steps + own_steps(trial) : 0,
        .output_limit = limits->output,
        .heap_size = (uint32_t)limits->heap ?: (uint32_t)MLC_ZERO_LIMIT,
        .stack_size = (uint32_t)limits->stack +
                      (exercise->label ? call_stack_needed(&exercise->arguments) : 0),
        .has_delayed_branches = assignment->has_delayed_branches && trial->program->is_assembly,
        .has_seed = true,
        .checks = trial->watch.checks,
        .observers = {tracking, trial->watch.tracks},
        .user = trial,
        .write = keep_output,
        .open = open_file,
        .timing = trial->watch.times ? assignment->timing : (mlc_TimingOptions){0},
    };
}

// A teacher's `main` is where every whole program starts.
static void aim(CaseTrial *trial, uint32_t routine) {
    const MarkedProgram *program = trial->program;
    Simulator *simulator = trial->run->simulator;
    mlc_Remark unused;
    if (!program->caller)
        return;
    if (trial->exercise->label) {
        trial->layout = call_make(&trial->arena, trial->run, &trial->exercise->arguments, routine,
                                  program->caller + CALLER_CALL_OFFSET);
    } else if (names_have(&program->marker->assignment->exported_labels, "main") &&
               marked_program_find(program, "main", true, &routine, &unused)) {
        simulator_machine(simulator)->state.registers.pc = routine;
    }
    if (trial->is_probe)
        return address_space_watch(&simulator_machine(simulator)->space, NULL, 0);
    simulator_set_breakpoint(simulator, program->caller, true);
    if (trial->exercise->label)
        simulator_set_breakpoint(simulator, trial->layout.return_address, true);
}

static bool start(CaseTrial *trial) {
    const MarkedProgram *program = trial->program;
    const Exercise *exercise = trial->exercise;
    Marker *marker = program->marker;
    uint32_t routine = 0;
    if (exercise->label &&
        !marked_program_find(program, exercise->label, true, &routine, &trial->problem))
        return false;
    if (mlc_program_facts(program->program).static_size >
        MAXIMUM(exercise->limits.heap, LEAST_STATIC_DATA_LIMIT)) {
        trial->ending = TRIAL_TOO_LARGE;
        return false;
    }
    disk_fill(&marker->disk, &exercise->given_files);
    mlc_RunOptions options = options_of(trial, &(mlc_Observer){tracker_observe, &trial->tracker});
    if (!marker_check(marker, mlc_run_create(program->program, &options, &trial->run))) {
        trial->problem = marker_remark(marker, "%s", mlc_refusal(marker->library));
        return false;
    }
    marker_check(marker,
                 mlc_run_give_input(trial->run, exercise->input.bytes ?: "", exercise->input.size));
    mlc_run_end_input(trial->run);
    aim(trial, routine);
    if (trial->watch.tracks)
        tracker_start(&trial->tracker, &trial->arena, program, trial->run);
    return true;
}

static TrialEnding ending_of(const CaseTrial *trial) {
    switch (trial->stop.kind) {
    case MLC_STOP_BREAKPOINT:
        return trial->stop.pc == trial->program->caller ? TRIAL_RAN_OFF : TRIAL_RETURNED;
    case MLC_STOP_WATCH: return TRIAL_OVERRAN;
    case MLC_STOP_EXIT: return TRIAL_EXITED;
    case MLC_STOP_FAULT: return TRIAL_FAULTED;
    default: return TRIAL_LIMITED;
    }
}

// The stop's own strings hold only until the run is next asked something.
static void keep_stop(CaseTrial *trial) {
    mlc_Stop *stop = &trial->stop;
    NameList notes = {0};
    FOR_EACH (note, &stop->notes)
        vector_push(&trial->arena, &notes, arena_format(&trial->arena, "%s", *note));
    stop->notes = (mlc_Strings){notes.items, notes.count};
    stop->message = arena_format(&trial->arena, "%s", stop->message ?: "");
    // In the teacher's code, the place is the student's call, of which the notes say nothing.
    FOR_EACH (frame, &stop->frames)
        if (!marked_program_owns_file(trial->program, stop->place.file)) {
            stop->place = frame->place;
            stop->notes.count = 0;
        }
    stop->frames.count = stop->values.count = 0;
}

// The run's own clock stands still, so this is the caller's.
static uint64_t milliseconds_now(const Marker *marker) {
    const mlc_Config *config = &marker->object->library->config;
    return config->clock ? (uint64_t)config->clock(config->user) : 0;
}

static bool can_go_on(const mlc_Stop *stop) {
    return stop->kind == MLC_STOP_SLICE || stop->kind == MLC_STOP_SLEEP;
}

// False if it is still running after that many steps. Sleeps take no time.
static bool advance(CaseTrial *trial, uint64_t steps) {
    Marker *marker = trial->program->marker;
    mlc_Stop *stop = &trial->stop;
    uint64_t allowed = trial->exercise->limits.milliseconds,
             start = allowed ? milliseconds_now(marker) : 0;
    do {
        if (stop->instructions >= steps)
            return false;
        marker_check(marker,
                     mlc_run_advance(trial->run, MINIMUM(steps - stop->instructions, SLICE), stop));
        if (allowed && can_go_on(stop) && milliseconds_now(marker) > start + allowed)
            *stop = (mlc_Stop){MLC_STOP_LIMIT, stop->instructions, stop->cycles,
                               .place = stop->place, .code = "time-limit"};
    } while (can_go_on(stop) && !marker_is_interrupted(marker));
    stop->code = stop->code ?: "";
    trial->ending = ending_of(trial);
    keep_stop(trial);
    if (trial->ending == TRIAL_RETURNED && trial->watch.checks)
        checker_note_return(trial->run->inspection->observers->checker);
    return true;
}

static void destroy_run(void *argument) {
    mlc_run_destroy(((CaseTrial *)argument)->run);
}

static CaseTrial *create(const MarkedProgram *program, const Exercise *exercise, TrialWatch watch) {
    Context *context = program->marker->context;
    CaseTrial *trial = memory_allocate(context, sizeof *trial);
    *trial = (CaseTrial){program, exercise, .arena.context = context, .output.context = context,
                         .watch = watch};
    trial->cleanup = context_defer(context, destroy_run, trial);
    return trial;
}

void trial_release(CaseTrial *trial) {
    cleanup_run(trial->cleanup);
    disk_release(&trial->program->marker->disk);
    text_release(&trial->output);
    arena_release(&trial->arena);
    memory_release(trial);
}

// NULL if it is still running after that many steps.
static CaseTrial *try_for(const MarkedProgram *program, const Exercise *exercise, TrialWatch watch,
                          uint64_t steps) {
    CaseTrial *trial = create(program, exercise, watch);
    if (!start(trial) || advance(trial, steps))
        return trial;
    trial_release(trial);
    return NULL;
}

// The native engine has no breakpoints, watches or observers, so it can only tell whether a run
// ends.
static CaseTrial *probe(const MarkedProgram *program, const Exercise *exercise) {
    CaseTrial *trial = create(program, exercise, (TrialWatch){0});
    trial->is_probe = true;
    if (start(trial))
        advance(trial, UINT64_MAX);
    return trial;
}

// Endless recursion and endless allocation end in a fault, which is a limit unless the case asks
// for it.
static bool has_run_away(const CaseTrial *trial) {
    const mlc_Stop *stop = &trial->stop;
    return trial->ending == TRIAL_LIMITED ||
           (trial->ending == TRIAL_FAULTED && stop->status != trial->exercise->status &&
            (strcmp(stop->code, "stack-overflow") == 0 || strcmp(stop->code, "heap-full") == 0));
}

CaseTrial *trial_run(const MarkedProgram *program, const Exercise *exercise, TrialWatch watch) {
    if (!program->program->image ||
        !(program->caller || watch.checks || watch.tracks || watch.times))
        return probe(program, exercise);
    CaseTrial *trial = try_for(program, exercise, watch, EXAMINED_AT_ONCE);
    if (trial)
        return trial;
    trial = probe(program, exercise);
    if (has_run_away(trial))
        return trial;
    trial_release(trial);
    // It is known to end, and examining it must not use up its time.
    Exercise untimed = *exercise;
    untimed.limits.milliseconds = 0;
    trial = try_for(program, &untimed, watch, UINT64_MAX);
    trial->exercise = exercise;
    return trial;
}

const uint32_t *trial_pixels(CaseTrial *trial, Arena *arena, mlc_Remark *problem) {
    const ExpectedPicture *picture = &trial->exercise->picture;
    uint32_t address = picture->address;
    if (picture->label &&
        !marked_program_find(trial->program, picture->label, false, &address, problem))
        return NULL;
    size_t count = (size_t)picture->width * picture->height;
    uint32_t *pixels = NEW_ARRAY(arena, uint32_t, count);
    for (size_t index = 0; index < count; index++) {
        uint8_t bytes[3] = {0};
        mlc_run_read(trial->run, address + 4 * (uint32_t)index, bytes, sizeof bytes);
        pixels[index] = (uint32_t)bytes[2] << 16 | (uint32_t)bytes[1] << 8 | bytes[0];
    }
    return pixels;
}

// A run's life: it is made, advanced a slice at a time, given input, and destroyed.
#include "library/run.h"
#include "library/compile.h"

#include <string.h>

#include "library/inspect/inspection.h"
#include "mips-sim/report/report.h"

static uint64_t limit_of(uint64_t limit) {
    return limit == 0 ? NO_LIMIT : limit == (uint64_t)MLC_ZERO_LIMIT ? 0 : limit;
}

static uint32_t size_of(uint32_t size, uint32_t usual) {
    return size == 0                          ? usual
           : size == (uint32_t)MLC_ZERO_LIMIT ? 0
                                              : MINIMUM(size, LARGEST_MEMORY_SIZE);
}

static const char *copy_string(Arena *arena, const char *string) {
    return arena_string(arena, string, strlen(string));
}

static void copy_arguments(mlc_Run *run) {
    Arena *arena = &run->object.arena;
    mlc_RunOptions *options = &run->options;
    const char **copies = NEW_ARRAY(arena, const char *, options->arguments.count + 1);
    for (size_t index = 0; index < options->arguments.count; index++)
        copies[index] = copy_string(arena, options->arguments.items[index]);
    options->arguments.items = copies;
    options->program_name = options->program_name ? copy_string(arena, options->program_name)
                                                  : run->program->analysis->sources.items[0]->name;
}

// Compiled code is only right on the machine that it was made for.
static bool has_delayed_branches(const mlc_Run *run) {
    const mlc_AnalysisOptions *made_with = &run->program->analysis->options;
    return made_with->language == MLC_LANGUAGE_ASSEMBLY ? run->options.has_delayed_branches
                                                        : made_with->assembly.has_delayed_branches;
}

static SimulatorOptions settings_of(mlc_Run *run) {
    const mlc_RunOptions *options = &run->options;
    return (SimulatorOptions){
        .engine = options->engine == MLC_ENGINE_NATIVE && !inspection_needs_interpreter(options)
                      ? ENGINE_FASTEST
                      : ENGINE_INTERPRETER,
        .max_steps = limit_of(options->step_limit),
        .max_output_bytes = limit_of(options->output_limit),
        .timeout_milliseconds = limit_of(options->time_limit_milliseconds),
        .heap_size = size_of(options->heap_size, DEFAULT_HEAP_SIZE),
        .stack_size = size_of(options->stack_size, DEFAULT_STACK_SIZE),
        .is_self_modifying = options->is_self_modifying,
        .has_delayed_branches = has_delayed_branches(run),
        .has_delayed_loads = options->has_delayed_loads,
        .goes_on_after_fault = options->goes_on_after_fault,
        .hides_warnings = options->hides_warnings,
        .display_delay = options->display_delay,
        .keypad = options->keypad ? copy_string(&run->object.arena, options->keypad) : NULL,
        .reports_digits = options->reports_digits,
        .has_bitmap_over_devices = options->has_bitmap_over_devices,
        .has_seed = options->has_seed,
        .seed = options->seed,
        .program_name = options->program_name,
        .arguments = options->arguments.items,
        .argument_count = (uint32_t)options->arguments.count,
        .environment = run_environment(run),
        .listener = report_event,
        .shows_dialogs = options->shows_dialogs,
        .forbids_files = options->forbids_files,
    };
}

static void start_abstract_machine(mlc_Run *run) {
    const mlc_RunOptions *options = &run->options;
    const mlc_Analysis *analysis = run->program->analysis;
    const AmCode *code;
    if (!analysis->program)
        object_refuse(&run->object, "the abstract machine does not run assembly");
    else if (options->is_debugged || options->checks || options->profiles || options->counts_mix ||
             options->trace_format || options->observers.count || mlc_has_timing(&options->timing))
        object_refuse(&run->object, "the abstract machine has no debugger and no observer");
    else if ((code = analysis_am_code(analysis, &run->object, &run->object.arena)))
        run->abstract = am_create(&run->object.context, code, &run->settings,
                                  run->program->collection, options->traces);
}

static void start_job(void *argument) {
    mlc_Run *run = argument;
    for (Stream stream = 0; stream < STREAM_COUNT; stream++)
        run->output[stream].context = &run->object.context;
    copy_arguments(run);
    run->settings = settings_of(run);
    if (run->options.engine == MLC_ENGINE_ABSTRACT)
        start_abstract_machine(run);
    else
        run->simulator =
            simulator_create(&run->object.context, run->program->image, &run->settings);
    if (run->simulator)
        inspection_start(run, &run->options);
}

mlc_Status mlc_run_create(mlc_Program *program, const mlc_RunOptions *options, mlc_Run **run) {
    mlc_Run *made = *run = object_create(program->object.library, sizeof *made);
    if (!made)
        return MLC_NO_MEMORY;
    made->program = program;
    made->options = options ? *options : (mlc_RunOptions){0};
    mlc_Status status = object_call(&made->object, start_job, made);
    if (status != MLC_OK) {
        mlc_run_destroy(made);
        *run = NULL;
    }
    return status;
}

void mlc_run_destroy(mlc_Run *run) {
    object_destroy(run ? &run->object : NULL);
}

static void start_native_job(void *argument) {
    mlc_Run *run = argument;
    const char *obstacle = run->simulator && run->settings.engine != ENGINE_INTERPRETER
                               ? simulator_start_native(run->simulator)
                               : _(&run->object.context, "the run's options do not ask for it");
    if (obstacle)
        object_refuse(&run->object, "%s", obstacle);
}

mlc_Status mlc_run_start_native(mlc_Run *run) {
    return object_call(&run->object, start_native_job, run);
}

typedef struct {
    mlc_Run *run;
    uint64_t steps;
    mlc_Stop *stop;
} Advance;

static Pause advance_abstract_machine(AmMachine *machine, uint64_t steps) {
    bool is_waiting = !am_advance(machine, steps);
    return am_result(machine).ending ? PAUSE_END : is_waiting ? PAUSE_WAIT : PAUSE_STEPS;
}

static void advance_job(void *argument) {
    const Advance *job = argument;
    mlc_Run *run = job->run;
    if (run->abstract)
        run_describe_stop(run, advance_abstract_machine(run->abstract, job->steps), job->stop);
    else
        inspection_advance(run, job->steps, job->stop);
}

mlc_Status mlc_run_advance(mlc_Run *run, uint64_t steps, mlc_Stop *stop) {
    return object_call(&run->object, advance_job, &(Advance){run, steps, stop});
}

typedef struct {
    mlc_Run *run;
    mlc_Bytes bytes;
    mlc_Answer answer;
} Gift;

static void input_job(void *argument) {
    const Gift *gift = argument;
    console_give_input(run_console(gift->run), gift->bytes.bytes, gift->bytes.size);
}

mlc_Status mlc_run_give_input(mlc_Run *run, const void *bytes, size_t size) {
    return object_call(&run->object, input_job, &(Gift){run, .bytes = {bytes, size}});
}

void mlc_run_end_input(mlc_Run *run) {
    console_end_input(run_console(run));
}

static void answer_job(void *argument) {
    static const Answer answers[] = {[MLC_ANSWER_YES] = ANSWER_YES,
                                     [MLC_ANSWER_NO] = ANSWER_NO,
                                     [MLC_ANSWER_CANCEL] = ANSWER_CANCEL};
    const Gift *gift = argument;
    mlc_Run *run = gift->run;
    if (!run->awaits_answer || gift->answer >= COUNT_OF(answers))
        object_refuse(&run->object, "no dialog waits for this answer");
    else
        effects_answer(simulator_effects(run->simulator), answers[gift->answer],
                       gift->bytes.bytes ?: "");
}

mlc_Status mlc_run_answer(mlc_Run *run, mlc_Answer answer, const char *text) {
    return object_call(&run->object, answer_job, &(Gift){run, {.bytes = text}, answer});
}

typedef struct {
    mlc_Run *run;
    mlc_Stream stream;
    mlc_Bytes *text;
} TextRequest;

static void take_output_job(void *argument) {
    const TextRequest *request = argument;
    mlc_Run *run = request->run;
    if (request->stream > MLC_STREAM_DIGITS)
        object_refuse(&run->object, "there is no such stream");
    else
        *request->text = export_text(&run->object.answer, &run->output[request->stream]);
}

mlc_Status mlc_run_take_output(mlc_Run *run, mlc_Stream stream, mlc_Bytes *output) {
    return object_call(&run->object, take_output_job, &(TextRequest){run, stream, output});
}

static void report_job(void *argument) {
    const TextRequest *request = argument;
    mlc_Run *run = request->run;
    Text text = {.context = &run->object.context};
    if (run->abstract)
        text_append(&text, am_report(run->abstract));
    else if (run->inspection->debugger)
        text_append(&text, text_string(&run->inspection->report));
    else if (simulator_machine(run->simulator)->state.ending)
        report_ending(simulator_machine(run->simulator), console_error(run_console(run)), &text);
    const char *limit = run_own_limit(run);
    if (limit)
        text_format(&text, "  %s\n", limit);
    *request->text = export_text(&run->object.answer, &text);
}

mlc_Status mlc_run_report(mlc_Run *run, mlc_Bytes *text) {
    return object_call(&run->object, report_job, &(TextRequest){run, .text = text});
}

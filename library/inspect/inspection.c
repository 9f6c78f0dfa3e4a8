#include "library/inspect/inspection.h"

#include "library/program.h"
#include "mips-sim/report/faults.h"
#include "mips-sim/timing/runner.h"

typedef struct {
    mlc_Observer observer;
    const Machine *machine;
    uint32_t word; // read before the instruction runs, since it may overwrite itself
} CallerObserver;

static void read_word(void *self, const Instruction *instruction) {
    CallerObserver *caller = self;
    (void)instruction;
    caller->word = faults_word_at(caller->machine, caller->machine->state.registers.pc);
}

static void tell_caller(void *self, const StepRecord *record) {
    const CallerObserver *caller = self;
    mlc_Step step = {record->pc, caller->word, record->registers.read.general,
                     .registers_written = record->registers.written.general};
    for (uint32_t i = 0; i < record->access_count && !record->has_faulted; i++) {
        MemoryAccess access = record->accesses[i];
        *(access.kind == ACCESS_READ ? &step.load_address : &step.store_address) = access.address;
        *(access.kind == ACCESS_READ ? &step.load_size : &step.store_size) = access.size;
    }
    caller->observer.observe(caller->observer.user, &step);
}

static bool has_observers(const mlc_RunOptions *options) {
    return options->checks || options->traces || options->profiles || options->counts_mix ||
           options->observers.count > 0;
}

bool inspection_needs_interpreter(const mlc_RunOptions *options) {
    return options->is_debugged || has_observers(options) || mlc_has_timing(&options->timing);
}

static Observers *start_observers(mlc_Run *run, const mlc_RunOptions *options) {
    Observers *observers = NEW(&run->object.arena, Observers);
    observers_start(
        observers, run->simulator, &run->inspection->lines,
        (ObserverOptions){options->checks, options->findings_are_errors, options->traces,
                          options->profiles, .timing = run->inspection->timing,
                          .counts_mix = options->counts_mix,
                          .trace = {(TraceFormat)options->trace_format, options->separates_trace}});
    for (size_t i = 0; i < options->observers.count; i++) {
        CallerObserver *caller = NEW(&run->object.arena, CallerObserver);
        *caller = (CallerObserver){options->observers.items[i], .machine = observers->machine};
        observers_add(observers,
                      (RunObserver){read_word, tell_caller, caller, .needs_every_record = true});
    }
    return observers;
}

static const Source *compiled_source(mlc_Run *run, const mlc_File *given) {
    const char *name = mlc_program_source_name(run->program), *problem;
    if (run->program->compiled_source || !given || !name)
        return run->program->compiled_source;
    return source_decode(&run->object.arena, name, given->contents.bytes, given->contents.size,
                         &problem);
}

// The debugger's journal comes last, so that a replay reaches none of the observers' output.
void inspection_start(mlc_Run *run, const mlc_RunOptions *options) {
    RunInspection *inspection = run->inspection = NEW(&run->object.arena, RunInspection);
    inspection->lines = (Lines){run->program->image, compiled_source(run, options->source)};
    inspection->report.context = &run->object.context;
    inspection_keep_warnings(run);
    inspection->timing = inspection_create_timing(run, &options->timing);
    if (has_observers(options))
        inspection->observers = start_observers(run, options);
    if (!options->is_debugged)
        return;
    inspection->debugger = NEW(&run->object.arena, Debugger);
    debugger_start(inspection->debugger, run->simulator, inspection_line_table(run),
                   inspection->observers, inspection->timing);
}

void inspection_advance(mlc_Run *run, uint64_t steps, mlc_Stop *stop) {
    Observers *observers = run->inspection->observers;
    if (run->inspection->debugger)
        return inspection_debug(run, steps, stop);
    run_describe_stop(run,
                      observers ? observers_advance(observers, steps)
                                : timing_advance(run->inspection->timing, run->simulator, steps),
                      stop);
}

const LineTable *inspection_line_table(mlc_Run *run) {
    LineTable *table = &run->inspection->line_table;
    if (!table->machine)
        *table = line_table_build(&run->object.arena, simulator_machine(run->simulator));
    return table;
}

const char *mlc_program_source_name(const mlc_Program *program) {
    const Annotations *annotations = program->image->annotations;
    return annotations ? annotations->source_name : NULL;
}

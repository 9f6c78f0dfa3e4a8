// The warnings of a run, as diagnostics.
#include "library/diagnostics.h"
#include "library/inspect/query.h"
#include "mips-sim/report/faults.h"
#include "mips-sim/report/report.h"

// Once the debugger has changed the past, the machine may repeat one of its own.
static bool is_known(const RunInspection *inspection, const RunWarning *warning) {
    enum { LATEST_COMPARED = 64 };
    for (uint32_t i = 1; i <= MINIMUM(inspection->warnings.count, LATEST_COMPARED); i++) {
        const RunWarning *known = &inspection->warnings.items[inspection->warnings.count - i];
        if (known->place.file == warning->place.file && known->place.line == warning->place.line &&
            strcmp(known->message, warning->message) == 0)
            return true;
    }
    return false;
}

static int64_t perform(void *context, const Effect *effect) {
    mlc_Run *run = context;
    RunInspection *inspection = run->inspection;
    if (effect->warning && !is_known(inspection, effect->warning)) {
        RunWarning kept = *effect->warning;
        kept.message = arena_format(&run->object.arena, "%s", kept.message);
        vector_push(&run->object.arena, &inspection->warnings, kept);
    }
    return inspection->effect_handler.perform(inspection->effect_handler.context, effect);
}

void inspection_keep_warnings(mlc_Run *run) {
    Machine *machine = simulator_machine(run->simulator);
    run->inspection->effect_handler = machine->effect_handler;
    machine->effect_handler = (EffectHandler){perform, run};
}

static mlc_Diagnostic export_warning(const Query *query, RunWarning warning) {
    return (mlc_Diagnostic){warning.is_error ? MLC_ERROR : MLC_WARNING, warning.code,
                            run_range_of(query->run, warning.place), .message = warning.message};
}

// Without the checker, only the report of the run's end has this one.
static mlc_Diagnostic unfinished_routine(const Query *query) {
    Text message = {.context = query->arena->context};
    Place place = faults_describe_missing_end(query->machine, &message);
    return export_warning(
        query,
        (RunWarning){"missing-end", place, .message = export_text(query->arena, &message).bytes});
}

static bool list_warnings(Query *query) {
    VECTOR(mlc_Diagnostic) list = {0};
    size_t error_count = 0;
    FOR_EACH (warning, &query->run->inspection->warnings) {
        vector_push(query->arena, &list, export_warning(query, *warning));
        error_count += warning->is_error;
    }
    if (!query->run->options.checks && report_has_unfinished_routine(query->machine))
        vector_push(query->arena, &list, unfinished_routine(query));
    *(mlc_Diagnostics *)query->answer = (mlc_Diagnostics){list.items, list.count, error_count};
    return true;
}

mlc_Status mlc_run_warnings(mlc_Run *run, mlc_Diagnostics *warnings) {
    *warnings = (mlc_Diagnostics){0};
    return run->simulator ? query_run(list_warnings, (Query){.run = run, .answer = warnings})
                          : MLC_OK;
}

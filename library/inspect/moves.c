// The debugger on its way to a goal, and what there is to say once it has stopped.
#include "library/inspect/query.h"
#include "mips-sim/debug/show.h"
#include "mips-sim/report/report.h"

// The run leaves its end if it has failed, so the report has to be made now.
static void keep_report(mlc_Run *run) {
    RunInspection *inspection = run->inspection;
    text_append(&inspection->report, text_string(&inspection->debugger->timeline.journal.failure));
    report_ending(inspection->debugger->machine, console_error(run_console(run)),
                  &inspection->report);
}

static void describe_end(mlc_Run *run, mlc_Stop *stop) {
    RunInspection *inspection = run->inspection;
    Debugger *debugger = inspection->debugger;
    run_describe_stop(run, PAUSE_END, stop);
    keep_report(run);
    if (summary_has_failed_check(debugger->machine)) {
        Summary summary = summary_of_failed_check(&run->object.answer, debugger->machine,
                                                  text_string(&debugger->timeline.journal.failure));
        run_describe_fault(run, &summary, stop);
    }
    inspection->is_before_failure = debugger_has_failed(debugger);
    if (!inspection->is_before_failure)
        return;
    debugger_back_out_of_failure(debugger);
    stop->instructions = debugger->machine->state.instructions;
    stop->cycles = debugger->machine->state.cycles;
    stop->frames = inspection_frames(run, 0, (uint32_t)stop->frames.count);
}

static Query query_for(mlc_Run *run) {
    return (Query){run, .machine = run->inspection->debugger->machine,
                   .arena = &run->object.answer};
}

static void describe_hit(mlc_Run *run, mlc_Stop *stop) {
    Query query = query_for(run);
    FOR_EACH (hit, &run->inspection->debugger->hits)
        if ((hit->watched != NULL) == (stop->kind == MLC_STOP_WATCH)) {
            stop->point = hit->number;
            stop->values = export_changes(&query, hit->changes);
            stop->message = hit->problem;
            return;
        }
}

static void describe(mlc_Run *run, Stop reason, mlc_Stop *stop) {
    static const mlc_StopKind kinds[] = {[STOP_NONE] = MLC_STOP_SLICE,
                                         [STOP_GOAL] = MLC_STOP_GOAL,
                                         [STOP_BREAKPOINT] = MLC_STOP_BREAKPOINT,
                                         [STOP_WATCH] = MLC_STOP_WATCH,
                                         [STOP_INTERRUPT] = MLC_STOP_SLICE,
                                         [STOP_START] = MLC_STOP_START};
    RunInspection *inspection = run->inspection;
    text_truncate(&inspection->report, 0);
    inspection->is_before_failure = false;
    if (reason == STOP_END) {
        describe_end(run, stop);
    } else if (reason == STOP_WAIT) {
        run_describe_stop(run, PAUSE_WAIT, stop);
    } else {
        run_describe_stop(run, PAUSE_STEPS, stop);
        stop->kind = kinds[reason];
        describe_hit(run, stop);
    }
    inspection->last_stop = stop->kind;
}

void inspection_debug(mlc_Run *run, uint64_t steps, mlc_Stop *stop) {
    if (!run->inspection->debugger->is_moving)
        run->inspection->finished = (Frame){0};
    describe(run, debugger_advance(run->inspection->debugger, steps), stop);
}

static bool interrupt(Query *query) {
    if (query->debugger->is_moving && query->run->inspection->last_stop == MLC_STOP_SLEEP)
        debugger_interrupt_sleep(query->debugger);
    debugger_interrupt(query->debugger);
    describe(query->run, STOP_INTERRUPT, query->answer);
    return true;
}

mlc_Status mlc_run_interrupt(mlc_Run *run, mlc_Stop *stop) {
    return query_debugger(interrupt, (Query){.run = run, .answer = stop});
}

static void describe_result(const Query *query, mlc_Arrival *arrival) {
    const Frame *finished = &query->run->inspection->finished;
    const AnnotatedRoutine *routine = finished->routine;
    if (call_stack_depth(&query->machine->calls) >= finished->depth ||
        query->machine->state.ending || (routine && !routine->has_result))
        return;
    DebugValue result = value_of_register(ISA_V0);
    result.type = routine ? routine->result_type : NULL;
    Text text = {.context = query->arena->context};
    value_show(query->machine, result, (Style){.is_brief = true}, &text);
    arrival->result = show_keep(query->arena, &text);
    arrival->is_result_declared = routine;
}

static bool describe_arrival(Query *query) {
    VECTOR(mlc_Hit) hits = {0};
    FOR_EACH (hit, &query->debugger->hits)
        vector_push(query->arena, &hits,
                    (mlc_Hit){hit->number, hit->problem, hit->watched,
                              hit->watched ? run_range_of(query->run, hit->writer) : (mlc_Range){0},
                              export_changes(query, hit->changes)});
    mlc_Arrival *arrival = query->answer;
    *arrival = (mlc_Arrival){{hits.items, hits.count},
                             debugger_is_in_other_call(query->debugger),
                             .is_before_failure = query->run->inspection->is_before_failure};
    describe_result(query, arrival);
    return true;
}

mlc_Status mlc_run_arrival(mlc_Run *run, mlc_Arrival *arrival) {
    return query_debugger(describe_arrival, (Query){.run = run, .answer = arrival});
}

static bool list_changes(Query *query) {
    *(mlc_Values *)query->answer =
        export_changes(query, debugger_changes(query->arena, query->debugger));
    return true;
}

mlc_Status mlc_run_changes(mlc_Run *run, mlc_Values *changes) {
    return query_debugger(list_changes, (Query){.run = run, .answer = changes});
}

mlc_History mlc_run_history(const mlc_Run *run) {
    const Debugger *debugger = run->inspection ? run->inspection->debugger : NULL;
    if (!debugger)
        return (mlc_History){0};
    const Timeline *timeline = &debugger->timeline;
    const MachineState *state = &debugger->machine->state;
    return (mlc_History){state->instructions,
                         timeline->furthest,
                         timeline->journal.mark.output_size,
                         state->cycles,
                         state->ending != ENDING_NONE,
                         journal_has_files_ahead(&timeline->journal)};
}

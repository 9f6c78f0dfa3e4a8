// The timing models' settings and counts.
#include "library/inspect/query.h"

static TimingRequest request_of(const mlc_TimingOptions *options) {
    return (TimingRequest){options->pipeline,
                           options->predictor,
                           {[CACHE_DATA] = options->dcache,
                            [CACHE_INSTRUCTIONS] = options->icache,
                            [CACHE_SECOND] = options->l2},
                           options->sweeps.items,
                           options->sweeps.count};
}

bool inspection_is_timed(const mlc_TimingOptions *options) {
    return options->pipeline || options->predictor || options->dcache || options->icache ||
           options->l2 || options->sweeps.count;
}

const TimingSetup *inspection_set_up_timing(Object *object, Arena *arena,
                                            const mlc_TimingOptions *options) {
    TimingSetup *setup = NEW(arena, TimingSetup);
    Text problem = {.context = &object->context};
    bool is_right = timing_set_up(arena, request_of(options), setup, &problem) ||
                    object_refuse(object, "%s", text_string(&problem));
    text_release(&problem);
    return is_right ? setup : NULL;
}

typedef struct {
    Object *object;
    const mlc_TimingOptions *options;
} TimingCheck;

static void check_job(void *argument) {
    const TimingCheck *check = argument;
    inspection_set_up_timing(check->object, &check->object->answer, check->options);
}

mlc_Status mlc_check_timing(mlc_Context *context, const mlc_TimingOptions *options) {
    return object_call(&context->object, check_job, &(TimingCheck){&context->object, options});
}

static bool list_counts(Query *query) {
    const Observers *observers = query->run->inspection->observers;
    const Timing *timing = observers ? observers->timing : NULL;
    const MachineState *state = &query->machine->state;
    NamedCount named[2 + NAMED_COUNT_LIMIT] = {{"instructions", state->instructions},
                                               {"cycles", state->cycles}};
    uint32_t count = 2;
    if (timing) {
        Counts totals = timing_totals(timing);
        count += counts_name(&totals, timing->setup->models, true, named + count);
    }
    mlc_Count *items = NEW_ARRAY(query->arena, mlc_Count, count);
    for (uint32_t i = 0; i < count; i++)
        items[i] = (mlc_Count){named[i].name, named[i].value};
    *(mlc_Counts *)query->answer = (mlc_Counts){items, count};
    return true;
}

mlc_Status mlc_run_counts(mlc_Run *run, mlc_Counts *counts) {
    return query_run(list_counts, (Query){.run = run, .answer = counts});
}

// What the profile has counted.
#include "library/diagnostics.h"
#include "library/inspect/query.h"
#include "library/program.h"

// NULL after a refusal.
static Profile *summed_profile(Query *query) {
    const Observers *observers = query->run->inspection->observers;
    if (!observers || !observers->profile) {
        evaluator_refuse(&query->evaluator, "this run was not created with `%s`", "profiles");
        return NULL;
    }
    profile_sum_up(observers->profile);
    return observers->profile;
}

static bool list_line_costs(Query *query) {
    const Profile *profile = summed_profile(query);
    if (!profile)
        return false;
    LineCosts costs = profile_line_costs(query->arena, profile);
    mlc_LineCost *items = NEW_ARRAY(query->arena, mlc_LineCost, costs.count);
    for (uint32_t i = 0; i < costs.count; i++) {
        LineCost cost = costs.items[i];
        items[i] = (mlc_LineCost){cost.place.file, cost.place.line, cost.spent.instructions,
                                  cost.spent.cycles};
    }
    *(mlc_LineCosts *)query->answer = (mlc_LineCosts){items, costs.count};
    return true;
}

mlc_Status mlc_run_line_costs(mlc_Run *run, mlc_LineCosts *costs) {
    return query_run(list_line_costs, (Query){.run = run, .answer = costs});
}

static bool render(Query *query) {
    const Profile *profile = summed_profile(query);
    if (!profile)
        return false;
    Text text = {.context = query->arena->context};
    if (query->number == MLC_PROFILE_TABLES)
        profile_render_tables(profile, &query->run->inspection->lines, &text);
    else
        profile_render_callgrind(profile, !query->run->program->compiled_source, &text);
    *(mlc_Bytes *)query->answer = export_text(query->arena, &text);
    return true;
}

mlc_Status mlc_run_profile(mlc_Run *run, mlc_ProfileFormat format, mlc_Bytes *text) {
    return query_run(render, (Query){run, text, .number = format});
}

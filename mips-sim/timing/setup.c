#include "mips-sim/timing/setup.h"

#include "base/messages.h"

static bool set_up_caches(const TimingRequest *request, TimingSetup *setup, Text *problem) {
    static const char *const options[CACHE_COUNT] = {"--dcache", "--icache", "--l2"};
    const char *const *texts = request->caches;
    for (CacheLevel level = 0; level < CACHE_COUNT; level++) {
        setup->models.caches[level] = texts[level];
        if (texts[level] &&
            !settings_read_cache(options[level], texts[level], &setup->caches[level], problem))
            return false;
    }
    if (!texts[CACHE_SECOND] || texts[CACHE_DATA] || texts[CACHE_INSTRUCTIONS])
        return true;
    text_say(problem, "`--l2` stands behind a first level: add `--dcache`, `--icache` or both");
    return false;
}

static bool has_possible_diagram(const TimingRequest *request, Text *problem) {
    uint64_t first = request->diagram_first, last = request->diagram_last;
    if ((!first && !last) || (first > 0 && first <= last && last - first < DIAGRAM_LIMIT))
        return true;
    text_say(problem,
             "`--diagram` takes from 1 to %u instructions, and the first of a run is 1: for "
             "example `%llu-%llu`",
             DIAGRAM_LIMIT, (unsigned long long)MAXIMUM(first, 1),
             (unsigned long long)MAXIMUM(first, 1) + 49);
    return false;
}

bool timing_set_up(Arena *arena, TimingRequest request, TimingSetup *setup, Text *problem) {
    bool has_pipeline = request.pipeline || request.diagram_last;
    *setup = (TimingSetup){.models = {has_pipeline, .predictor = has_pipeline || request.predictor},
                           .diagram_first = request.diagram_first,
                           .diagram_last = request.diagram_last};
    bool has_only_icache = request.caches[CACHE_INSTRUCTIONS] && !request.caches[CACHE_DATA];
    CacheLevel swept = setup->sweep.level = has_only_icache ? CACHE_INSTRUCTIONS : CACHE_DATA;
    if (request.sweep_count && !request.caches[swept])
        request.caches[swept] = "";
    return has_possible_diagram(&request, problem) &&
           settings_read_pipeline(request.pipeline ?: "", &setup->pipeline, problem) &&
           settings_read_predictor(request.predictor ?: "", &setup->predictor, problem) &&
           set_up_caches(&request, setup, problem) &&
           (!request.sweep_count || sweep_plan(arena, request.caches[swept], request.sweeps,
                                               request.sweep_count, &setup->sweep, problem));
}

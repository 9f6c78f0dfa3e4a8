// The sites' counts, added up by line of source.
#include "base/json.h"
#include "base/sort.h"
#include "mips-sim/debug/timing/reports.h"

static int compare_places(const void *first, const void *second) {
    const Place *left = first, *right = second;
    return strcmp(left->file, right->file)
               ?: (left->line > right->line) - (left->line < right->line);
}

typedef struct {
    Place place;
    const TimedSite *site;
} PlacedSite;

CountsByLine timing_by_line(Arena *arena, const Timing *timing) {
    VECTOR(PlacedSite) sites = {0};
    FOR_EACH (site, &timing->sites.all)
        if ((*site)->counts.instructions > 0)
            vector_push(arena, &sites,
                        (PlacedSite){place_of(timing->machine, site_owner(*site)), *site});
    sort_items(arena->context, sites.items, sites.count, sizeof *sites.items, compare_places);
    CountsByLine lines = {0};
    FOR_EACH (placed, &sites) {
        if (lines.count == 0 || compare_places(&vector_last(&lines).place, &placed->place) != 0)
            vector_push(arena, &lines, (LineCounts){.place = placed->place});
        Counts counts = timing_site_counts(timing, placed->site);
        counts_add(&vector_last(&lines).counts, &counts);
    }
    return lines;
}

static void put_counts(Json *json, const Counts *counts, ModelSet models, bool is_whole_run) {
    NamedCount named[NAMED_COUNT_LIMIT];
    uint32_t count = counts_name(counts, models, is_whole_run, named);
    json_put_number(json, "instructions", (int64_t)counts->instructions);
    for (uint32_t i = 0; i < count; i++)
        json_put_number(json, named[i].name, (int64_t)named[i].value);
}

static void put_setting(Json *json, const char *name, bool is_there, Text *text) {
    if (is_there)
        json_put_string(json, name, text->bytes);
    text_truncate(text, 0);
}

static void put_settings(Json *json, const TimingSetup *setup) {
    Text text = {.context = json->output->context};
    json_open_object(json, "settings");
    settings_write_pipeline(&setup->pipeline, &text);
    put_setting(json, "pipeline", setup->models.pipeline, &text);
    settings_write_predictor(&setup->predictor, &text);
    put_setting(json, "predictor", setup->models.predictor, &text);
    for (CacheLevel level = 0; level < CACHE_COUNT; level++) {
        settings_write_cache(&setup->caches[level], &text);
        put_setting(json, cache_level_name(level), setup->models.caches[level], &text);
    }
    json_close_object(json);
    text_release(&text);
}

void timing_write_json(const Timing *timing, Text *output) {
    Arena arena = {.context = output->context};
    Json json = {.output = output};
    Counts totals = timing_totals(timing);
    CountsByLine lines = timing_by_line(&arena, timing);
    json_open_object(&json, NULL);
    put_counts(&json, &totals, timing->setup->models, true);
    json_put_number(&json, "cycles", (int64_t)timing->machine->state.cycles);
    put_settings(&json, timing->setup);
    json_open_array(&json, "lines");
    FOR_EACH (line, &lines) {
        json_open_object(&json, NULL);
        json_put_string(&json, "file", line->place.file);
        json_put_number(&json, "line", line->place.line);
        put_counts(&json, &line->counts, timing->setup->models, false);
        json_close_object(&json);
    }
    json_close_array(&json);
    json_close_object(&json);
    text_append_character(output, '\n');
    arena_release(&arena);
}

// Looks for miscompilations with random programs. docs/random-programs.md is its manual.
#include <getopt.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/output_file.h"
#include "base/status.h"
#include "compiler/random/reduce.h"
#include "tests/tools/campaign/options.h"

static void write_file(const char *stem, const char *suffix, const Text *text) {
    Diagnostics diagnostics = {.arena.context = text->context};
    const char *path = arena_format(&diagnostics.arena, "%s%s", stem, suffix);
    bool is_written = output_file_write(path, text_string(text), text->length, &diagnostics);
    diagnostics_print(&diagnostics, stderr);
    diagnostics_release(&diagnostics);
    if (!is_written)
        exit(STATUS_ERROR);
}

static void save(const Campaign *campaign, const char *prefix, const char *name,
                 const Sample *sample) {
    Text stem = {.context = sample->input.context};
    text_format(&stem, "%s/%s-%s", campaign->folder ? campaign->folder : ".", prefix, name);
    write_file(stem.bytes, sample->suffix, &sample->source);
    write_file(stem.bytes, ".in", &sample->input);
    printf("  written: %s%s\n", stem.bytes, sample->suffix);
    text_release(&stem);
}

// The input is in the file beside it, if there is one.
static Sample load(Context *context, const char *path) {
    Arena arena = {.context = context};
    const char *suffix = strrchr(path, '.'), *problem = "not a .ml, .tg or .tig file:";
    bool is_known = suffix && sample_generator_for(suffix);
    const Source *source = is_known ? source_read(&arena, path, &problem) : NULL;
    if (!source)
        campaign_refuse(problem, path);
    Sample sample = {.suffix = suffix, .source.context = context, .input.context = context};
    text_append(&sample.source, source->text);
    source =
        source_read(&arena, arena_format(&arena, "%.*s.in", (int)(suffix - path), path), &problem);
    text_append(&sample.input, source ? source->text : "");
    arena_release(&arena);
    return sample;
}

static void report(const char *name, const Verdict *verdict) {
    printf("%s: %s: %s: %s\n", name, way_name(verdict->way), finding_name(verdict->finding),
           verdict->detail);
    fflush(stdout);
}

typedef struct {
    Trial trial;
    Verdict verdict;
} Failure;

static bool fails_alike(const Sample *sample, void *context) {
    const Failure *failure = context;
    Verdict verdict = judge(sample, &failure->trial);
    return verdict.way == failure->verdict.way && verdict.finding == failure->verdict.finding;
}

static void name_suspects(const Sample *sample, const Trial *trial) {
    for (uint32_t i = 0; pipeline_pass_name(i); i++) {
        Trial without = *trial;
        without.disabled |= (PassSet)1 << i;
        if (judge(sample, &without).finding == FINDING_NONE)
            printf("  right with --disable %s\n", pipeline_pass_name(i));
    }
}

static void reduce_failure(const Campaign *campaign, const char *name, Sample *sample,
                           const Verdict *verdict) {
    Failure failure = {campaign->trial, *verdict};
    failure.trial.first_way = MAXIMUM(verdict->way, WAY_O0);
    failure.trial.last_way = verdict->way;
    failure.trial.is_quiet = true;
    // A cut may well make a loop endless.
    if (verdict->way != WAY_MACHINE)
        failure.trial.max_steps = 2 * verdict->steps + 10000;
    sample_reduce(sample, fails_alike, &failure);
    puts(text_string(&sample->source));
    name_suspects(sample, &failure.trial);
    failure.trial.is_quiet = false;
    Verdict last = judge(sample, &failure.trial);
    report("  reduced", &last);
    save(campaign, "reduced", name, sample);
}

// A third of the seeds are tried with delay slots.
static Campaign for_seed(const Campaign *campaign, uint64_t seed) {
    Campaign own = *campaign;
    own.trial.has_delay_slots |= seed % 3 == 0;
    return own;
}

static int run(Context *context, const Campaign *campaign, uint64_t first_seed, uint64_t count) {
    uint64_t judged = 0, failures = 0, runtime_errors = 0, steps = 0;
    for (; judged < count && failures < campaign->max_failures; judged++) {
        Sample sample = campaign->generate(
            context, &(SampleRequest){first_seed + judged, .size = campaign->size});
        Campaign own = for_seed(campaign, first_seed + judged);
        Verdict verdict = judge(&sample, &own.trial);
        runtime_errors += verdict.status == STATUS_RUNTIME_ERROR;
        steps += verdict.steps;
        if (verdict.finding) {
            char name[sizeof "18446744073709551615"];
            snprintf(name, sizeof name, "%" PRIu64, first_seed + judged);
            failures++;
            report(name, &verdict);
            if (campaign->folder)
                save(campaign, "seed", name, &sample);
            if (campaign->reduces)
                reduce_failure(&own, name, &sample, &verdict);
        }
        sample_release(&sample);
    }
    printf("%" PRIu64 " programs, %" PRIu64 " failed; %" PRIu64 " end in a run-time error; %" PRIu64
           " steps each on average\n",
           judged, failures, runtime_errors, steps / MAXIMUM(judged, 1));
    return failures ? STATUS_ERROR : STATUS_SUCCESS;
}

static int run_on_one(Context *context, const Campaign *campaign, const char *command,
                      const char *which) {
    bool is_file = strcmp(command, "reduce") == 0 && strchr(which, '.');
    Sample sample =
        is_file ? load(context, which)
                : campaign->generate(context, &(SampleRequest){campaign_number(which, INT64_MAX),
                                                               .size = campaign->size});
    if (strcmp(command, "show") == 0) {
        write_file("-", "", &sample.source);
    } else if (strcmp(command, "save") == 0) {
        save(campaign, "seed", which, &sample);
    } else if (strcmp(command, "reduce") == 0) {
        Campaign own = is_file ? *campaign : for_seed(campaign, campaign_number(which, INT64_MAX));
        Verdict verdict = judge(&sample, &own.trial);
        report(which, &verdict);
        if (verdict.finding)
            reduce_failure(&own, is_file ? "file" : which, &sample, &verdict);
    } else {
        campaign_refuse("unknown command", command);
    }
    sample_release(&sample);
    return STATUS_SUCCESS;
}

int main(int count, char **arguments) {
    Context *context = &(Context){0};
    Campaign campaign = campaign_read_options(count, arguments);
    char **words = arguments + optind;
    if (count - optind == 3 && strcmp(words[0], "run") == 0)
        return run(context, &campaign, campaign_number(words[1], INT64_MAX),
                   campaign_number(words[2], INT64_MAX));
    if (count - optind == 2)
        return run_on_one(context, &campaign, words[0], words[1]);
    fputs(campaign_usage, stderr);
    return STATUS_USAGE;
}

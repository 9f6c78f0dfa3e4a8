#include "tools/grader/random.h"

#include <errno.h>
#include <string.h>

#include "base/status.h"
#include "tools/common/client.h"
#include "tools/grader/pool.h"
#include "tools/grader/random_case.h"
#include "tools/mlc/paths.h"

enum {
    LARGEST_SIZE = 16,
    PROGRAMS_OF_EACH_SIZE = 5,
    SHRINKING_MILLISECONDS = 60000,
};

typedef struct {
    const TestOptions *options;
    Context *context;
    uint32_t passed;
    uint32_t first_failure; // under the pool's lock; the count if there is none
} Campaign;

// The size follows from the seed, so that a seed alone gives its program again.
static mlc_Status generate(mlc_Context *library, const TestOptions *options, uint32_t index,
                           mlc_Sample *sample) {
    uint64_t seed = options->random.first_seed + index;
    mlc_RandomOptions wanted = {options->random.language,
                                seed,
                                (uint32_t)MINIMUM(1 + seed / PROGRAMS_OF_EACH_SIZE, LARGEST_SIZE),
                                {options->random.left_out.items, options->random.left_out.count}};
    return mlc_random_program(library, &wanted, sample);
}

typedef struct {
    const TestOptions *options;
    uint32_t index;
    Context context; // its own, since tasks run on several threads
    mlc_Context *library;
    bool has_passed;
} Task;

static void try_program(void *argument) {
    Task *task = argument;
    mlc_Sample sample;
    task->library = client_open(&task->context);
    if (!client_check(&task->context, generate(task->library, task->options, task->index, &sample)))
        return;
    RandomCase tried = random_case_try(&task->context, task->options, &sample);
    task->has_passed = tried.verdict == VERDICT_PASS;
    random_case_release(&tried);
}

static void perform(void *user, uint32_t index, HostLock *lock) {
    Campaign *campaign = user;
    host_lock(lock);
    bool is_needed = index < campaign->first_failure;
    host_unlock(lock);
    if (!is_needed)
        return;
    Task task = {campaign->options, index, .context.settings = campaign->context->settings};
    context_protect(&task.context, try_program, &task);
    mlc_context_destroy(task.library);
    context_release(&task.context);
    host_lock(lock);
    if (!task.has_passed)
        campaign->first_failure = MINIMUM(campaign->first_failure, index);
    host_unlock(lock);
}

static void report(void *user, uint32_t index) {
    Campaign *campaign = user;
    if (index >= campaign->first_failure)
        return;
    campaign->passed++;
    if (campaign->options->is_verbose)
        printf("PASS random-%llu\n",
               (unsigned long long)campaign->options->random.first_seed + index);
}

// Shrinking.

typedef struct {
    const Campaign *campaign;
    const RandomCase *first;
    uint64_t deadline;
} Shrinker;

// A cut must not make the program fail at run time, which the compiler may not be asked to handle.
static bool fails_alike(void *user, const mlc_Sample *sample) {
    const Shrinker *shrinker = user;
    const RandomCase *first = shrinker->first;
    if (host_is_interrupted() || host_milliseconds() > shrinker->deadline)
        return false;
    RandomCase tried = random_case_expect(shrinker->campaign->context, sample, 2 * first->steps);
    if (tried.is_valid && (tried.status == first->status || tried.status == STATUS_SUCCESS))
        random_case_judge(&tried, shrinker->campaign->options, sample);
    bool is_alike = tried.verdict == first->verdict;
    random_case_release(&tried);
    return is_alike;
}

// The sample then belongs to the arena.
static void shrink(Shrinker *shrinker, mlc_Context *library, Arena *arena, mlc_Sample *sample) {
    client_check(arena->context, mlc_shrink(library, sample, fails_alike, shrinker));
    mlc_Bytes *source = &sample->source.contents;
    sample->source.name = arena_format(arena, "%s", sample->source.name);
    source->bytes = arena_string(arena, source->bytes, source->size);
    sample->input.bytes = arena_string(arena, sample->input.bytes, sample->input.size);
    mlc_Sample tidy = *sample;
    shrinker->deadline = UINT64_MAX;
    if (mlc_format(library, &sample->source, MLC_LANGUAGE_UNKNOWN, &tidy.source.contents) ==
            MLC_OK &&
        fails_alike(shrinker, &tidy))
        *source = (mlc_Bytes){arena_format(arena, "%s", tidy.source.contents.bytes),
                              tidy.source.contents.size};
}

static void append_indented(const char *title, const char *lines, Text *output) {
    text_format(output, "  %s\n", title);
    for (size_t length; *lines; lines += length + (lines[length] == '\n')) {
        length = strcspn(lines, "\n\r");
        text_format(output, "    %.*s\n", (int)length, lines);
        lines += lines[length] == '\r';
    }
}

static void describe(const mlc_Sample *sample, const RandomCase *failure, Text *output) {
    Context *context = output->context;
    text_format(output, "FAIL %s: %s\n", sample->source.name,
                verdict_description(context, failure->verdict));
    append_indented(_(context, "the program, shrunk:"), sample->source.contents.bytes, output);
    if (sample->input.size > 0)
        append_indented(_(context, "its input:"), sample->input.bytes, output);
    text_append(output, text_string(&failure->explanation));
}

static void keep(const TestOptions *options, const mlc_Sample *sample, const RandomCase *failure,
                 Diagnostics *diagnostics, Text *output) {
    const char *path =
        path_join(&diagnostics->arena, options->random.kept_folder, sample->source.name);
    if (host_exists(path))
        text_say(output, "  not kept: `%s` exists already\n", path);
    else if (random_case_write(failure, sample, path))
        text_say(output, "  kept as `%s`\n", path);
    else
        report_file_error(diagnostics, path, "cannot write this file: %s",
                          _(output->context, host_error_text(errno)));
}

static void explain_failure(const Campaign *campaign, mlc_Context *library,
                            Diagnostics *diagnostics) {
    const TestOptions *options = campaign->options;
    Context *context = campaign->context;
    mlc_Sample sample;
    client_check(context, generate(library, options, campaign->first_failure, &sample));
    RandomCase first = random_case_try(context, options, &sample);
    Shrinker shrinker = {campaign, &first, host_milliseconds() + SHRINKING_MILLISECONDS};
    Text output = {.context = context};
    if (first.verdict == VERDICT_PASS) {
        text_format(&output, "FAIL %s\n", sample.source.name);
        text_say(&output,
                 "  it failed once and then passed, so the compiler does not always do the same\n");
    } else if (first.verdict == VERDICT_NOT_RUN) {
        text_format(&output, "FAIL %s: %s\n%s", sample.source.name,
                    verdict_description(context, first.verdict), text_string(&first.explanation));
    } else {
        shrink(&shrinker, library, &diagnostics->arena, &sample);
        RandomCase last = random_case_try(context, options, &sample);
        describe(&sample, &last, &output);
        if (options->random.kept_folder)
            keep(options, &sample, &last, diagnostics, &output);
        random_case_release(&last);
    }
    if (!host_is_interrupted())
        fputs(text_string(&output), stdout);
    text_release(&output);
    random_case_release(&first);
}

static bool can_start(const TestOptions *options, mlc_Context *library, Diagnostics *diagnostics) {
    const char *folder = options->random.kept_folder;
    if (!client_check(diagnostics->arena.context, generate(library, options, 0, &(mlc_Sample){0})))
        report_file_error(diagnostics, "mlc", "%s", mlc_refusal(library));
    else if (folder && !host_is_folder(folder))
        report_file_error(diagnostics, folder, "there is no such folder");
    return diagnostics->error_count == 0;
}

int random_test_command(Context *context, const TestOptions *options) {
    Diagnostics diagnostics = {.arena.context = context};
    mlc_Context *library = client_open(context);
    uint32_t count = options->random.count;
    Campaign campaign = {options, context, .first_failure = count};
    if (can_start(options, library, &diagnostics)) {
        host_catch_interrupts(HOST_CATCH_ALL);
        pool_run(context, &(Pool){count, options->jobs, &campaign, perform, .report = report});
        if (campaign.first_failure < count && !host_is_interrupted())
            explain_failure(&campaign, library, &diagnostics);
        if (host_is_interrupted())
            host_die_of_interrupt();
        host_catch_interrupts(HOST_CATCH_NONE);
        printf("%u passed, %u failed\n", campaign.passed, campaign.first_failure < count);
    }
    bool has_failed = campaign.first_failure < count || diagnostics.error_count > 0;
    diagnostics_print(&diagnostics, stderr);
    diagnostics_release(&diagnostics);
    mlc_context_destroy(library);
    return has_failed ? STATUS_ERROR : STATUS_SUCCESS;
}

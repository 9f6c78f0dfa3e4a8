// Every allocation fails in turn.
#include <criterion/criterion.h>
#include <stdlib.h>

#include "tests/unit/library/scenarios.h"

typedef struct {
    size_t requests, failing_request; // from 1
    size_t live_blocks, open_files, opened_files;
} Resources;

static void *reallocate(void *user, void *memory, size_t size) {
    Resources *resources = user;
    if (size == 0) {
        resources->live_blocks -= memory != NULL;
        free(memory);
        return NULL;
    }
    if (++resources->requests == resources->failing_request)
        return NULL;
    resources->live_blocks += memory == NULL;
    return realloc(memory, size);
}

static int open_file(void *user, const char *path, mlc_OpenMode mode) {
    Resources *resources = user;
    (void)path, (void)mode;
    resources->open_files++;
    return (int)resources->opened_files++;
}

// Every file is empty.
static int64_t read_file(void *user, int file, void *buffer, size_t size) {
    (void)user, (void)file, (void)buffer, (void)size;
    return 0;
}

static void close_file(void *user, int file) {
    (void)file;
    ((Resources *)user)->open_files--;
}

static mlc_Status play(const Scenario *scenario, Resources *resources, Transcript *transcript) {
    mlc_Config config = {resources, .reallocate = reallocate, .open = open_file, .read = read_file,
                         .close = close_file};
    mlc_Context *context = mlc_context_create(&config);
    mlc_Status status = context ? scenario->play(context, transcript) : MLC_NO_MEMORY;
    mlc_context_destroy(context);
    return status;
}

Test(exhaustion, the_caller_is_told_and_nothing_leaks) {
    int scenarios_with_files = 0;
    for (const Scenario *scenario = SCENARIOS; scenario->name; scenario++) {
        Resources ample = {0};
        Transcript expected = {0};
        cr_assert_eq(play(scenario, &ample, &expected), MLC_OK, "%s", scenario->name);
        cr_assert(expected.hash && !ample.live_blocks && !ample.open_files, "%s", scenario->name);
        scenarios_with_files += ample.opened_files > 0;
        for (size_t request = 1; request <= ample.requests; request++) {
            Resources resources = {.failing_request = request};
            mlc_Status status = play(scenario, &resources, &(Transcript){0});
            if (status != MLC_NO_MEMORY || resources.live_blocks || resources.open_files)
                cr_assert_fail("%s, request %zu of %zu: status %d, %zu blocks and %zu files left",
                               scenario->name, request, ample.requests, status,
                               resources.live_blocks, resources.open_files);
        }
    }
    cr_assert_eq(scenarios_with_files, 2); // by `.include`, and by a program
}

Test(exhaustion, an_object_that_passes_its_limit_leaves_the_context_usable) {
    mlc_Context *context = mlc_context_create(&(mlc_Config){.memory_limit = 1 << 20});
    mlc_Study *study;
    // Its deterministic automaton has 2 to the 16 states.
    const char *large = "(a|b)*a(a|b)(a|b)(a|b)(a|b)(a|b)(a|b)(a|b)(a|b)(a|b)(a|b)(a|b)(a|b)(a|b)"
                        "(a|b)(a|b)";
    cr_assert_eq(mlc_study_regex(context, large, NULL, &study), MLC_NO_MEMORY);
    cr_assert_null(study);
    cr_assert_eq(mlc_study_regex(context, "a", NULL, &study), MLC_OK);
    mlc_study_destroy(study);
    mlc_context_destroy(context);
}

// Every allocation fails in turn.
#include <criterion/criterion.h>
#include <stdlib.h>

#include "tests/unit/library/scenarios.h"

typedef struct {
    size_t requests, failing_request; // from 1
    size_t live_blocks;
} Heap;

static void *reallocate(void *user, void *memory, size_t size) {
    Heap *heap = user;
    if (size == 0) {
        heap->live_blocks -= memory != NULL;
        free(memory);
        return NULL;
    }
    if (++heap->requests == heap->failing_request)
        return NULL;
    heap->live_blocks += memory == NULL;
    return realloc(memory, size);
}

static mlc_Status play(const Scenario *scenario, Heap *heap, Transcript *transcript) {
    mlc_Context *context = mlc_context_create(&(mlc_Config){heap, .reallocate = reallocate});
    mlc_Status status = context ? scenario->play(context, transcript) : MLC_NO_MEMORY;
    mlc_context_destroy(context);
    return status;
}

Test(exhaustion, the_caller_is_told_and_nothing_leaks) {
    for (const Scenario *scenario = SCENARIOS; scenario->name; scenario++) {
        Heap ample = {0};
        Transcript expected = {0};
        cr_assert_eq(play(scenario, &ample, &expected), MLC_OK, "%s", scenario->name);
        cr_assert(expected.hash && ample.live_blocks == 0, "%s", scenario->name);
        for (size_t request = 1; request <= ample.requests; request++) {
            Heap heap = {.failing_request = request};
            mlc_Status status = play(scenario, &heap, &(Transcript){0});
            if (status != MLC_NO_MEMORY || heap.live_blocks)
                cr_assert_fail("%s, request %zu of %zu: status %d, %zu blocks left", scenario->name,
                               request, ample.requests, status, heap.live_blocks);
        }
    }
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

#include "library/marking/budgets.h"

#include <string.h>

static const char *const MODELS[] = {"pipeline", "predictor", "dcache", "icache", "l2", NULL};
enum { MODEL_COUNT = COUNT_OF(MODELS) - 1 };

static const char **model_of(mlc_TimingOptions *timing, size_t index) {
    const char **models[] = {&timing->pipeline, &timing->predictor, &timing->dcache,
                             &timing->icache, &timing->l2};
    return models[index];
}

void budgets_read_models(NodeReader *reader, const mlc_Node *node) {
    mlc_Assignment *assignment = reader->assignment;
    if (!node_is_map_of(reader, node, MODELS))
        return;
    for (size_t index = 0; index < MODEL_COUNT; index++) {
        const mlc_Node *model = node_find(node, MODELS[index]);
        mlc_Bytes settings = {0};
        if (!node_is_word(model, "false") && node_text(reader, model, &settings))
            *model_of(&assignment->timing, index) =
                node_is_word(model, "true") ? "" : settings.bytes;
    }
    Marker *marker = marker_start(&assignment->object, assignment, NULL);
    if (!marker_check(marker, mlc_check_timing(marker->library, &assignment->timing)))
        node_error(assignment, node, "%s", mlc_refusal(marker->library));
    marker_finish(marker);
}

// A run names its counts before its first step.
static NameList counts_given_by(Marker *marker, const mlc_TimingOptions *timing) {
    static const char text[] = "main: nop\n";
    const mlc_File file = {"counts.s", {text, sizeof text - 1}};
    mlc_Analysis *analysis = NULL;
    mlc_Program *program = NULL;
    mlc_Run *run = NULL;
    mlc_Counts counts = {0};
    mlc_Status status = mlc_analyse(marker->library, (mlc_Files){&file, 1}, NULL, &analysis);
    status = status ?: mlc_build(analysis, NULL, &program);
    status = status ?: mlc_run_create(program, &(mlc_RunOptions){.timing = *timing}, &run);
    status = status ?: mlc_run_counts(run, &counts);
    enum { MOST_NAMES = 100 };
    const char *found[MOST_NAMES];
    size_t count = MINIMUM(counts.count, MOST_NAMES);
    for (size_t index = 0; index < count; index++)
        found[index] = counts.items[index].name;
    mlc_run_destroy(run);
    mlc_program_destroy(program);
    mlc_analysis_destroy(analysis);
    marker_check(marker, status);
    NameList names = {0};
    for (size_t index = 0; index < count; index++)
        vector_push(&marker->scratch, &names, found[index]);
    return names;
}

static bool has_count(Marker *marker, const mlc_TimingOptions *timing, const char *name) {
    NameList names = counts_given_by(marker, timing);
    return names_have(&names, name);
}

// Only a program that has a collector names it.
static const char COLLECTIONS[] = "collections";

// It tries no more model, each one alone, and then all of them. A cache that is there only to be
// counted has no penalty, so that a bound on its misses does not add to `pipeline-cycles`.
static void provide_count(Marker *marker, mlc_Assignment *assignment, const mlc_Node *key) {
    static const char *const implied[MODEL_COUNT] = {"", "", "penalty=0", "penalty=0", "penalty=0"};
    const char *name = key->text.bytes;
    mlc_TimingOptions all = assignment->timing;
    if (strcmp(name, COLLECTIONS) == 0)
        return;
    for (size_t index = 0; index < MODEL_COUNT; index++) {
        if (has_count(marker, &assignment->timing, name))
            return;
        mlc_TimingOptions more = assignment->timing;
        *model_of(&all, index) = *model_of(&more, index) =
            *model_of(&more, index) ?: implied[index];
        if (has_count(marker, &more, name))
            assignment->timing = more;
    }
    if (has_count(marker, &assignment->timing, name))
        return;
    NameList names = counts_given_by(marker, &all);
    if (names_have(&names, name)) {
        assignment->timing = all;
        return;
    }
    vector_push(&marker->scratch, &names, COLLECTIONS);
    vector_push(&marker->scratch, &names, NULL);
    node_error(assignment, key, "`--stats` has no count `%s`", name);
    node_suggest(assignment, name, names.items);
}

Budgets budgets_read(NodeReader *reader, const mlc_Node *node) {
    mlc_Assignment *assignment = reader->assignment;
    Budgets budgets = {0};
    if (!node_is_map_of(reader, node, NULL))
        return budgets;
    Marker *marker = marker_start(&assignment->object, assignment, NULL);
    FOR_EACH_KEY(key, node) {
        CountBudget budget = {.name = key->text.bytes};
        if (!diagnostics_are_full(&assignment->diagnostics))
            provide_count(marker, assignment, key);
        node_amount(reader, key + 1, 0, STEPS_LIMIT, &budget.most);
        vector_push(reader->arena, &budgets, budget);
    }
    marker_finish(marker);
    return budgets;
}

const char *budgets_exceeded(Marker *marker, const Budgets *budgets, mlc_Run *run,
                             const mlc_Stop *stop) {
    const mlc_Count own[] = {{"instructions", stop->instructions}, {"cycles", stop->cycles}};
    mlc_Counts counts;
    if (!budgets->count || !marker_check(marker, mlc_run_counts(run, &counts)))
        counts = (mlc_Counts){own, COUNT_OF(own)};
    FOR_EACH (budget, budgets)
        FOR_EACH (count, &counts)
            if (strcmp(count->name, budget->name) == 0 && count->value > budget->most)
                return arena_say(&marker->scratch, "`%s` is %llu, and may be %llu at most",
                                 count->name, (unsigned long long)count->value,
                                 (unsigned long long)budget->most);
    return NULL;
}

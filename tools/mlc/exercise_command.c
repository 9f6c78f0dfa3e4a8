// The command line of `mlc exercise`.
#include <stdlib.h>
#include <string.h>

#include "base/messages.h"
#include "tools/mlc/workbench_options.h"

// In the order of mlc_ExerciseKind.
#define KINDS "regex|determinise|minimise|scanner|sets|ll1|slr|lalr|ambiguity|pipeline|cache"

enum { OPTION_SEED, OPTION_LEVEL, OPTION_ANSWER };

// clang-format off
static const OptionRow OPTIONS[] = {
    [OPTION_SEED]   = {"seed", "N", 0, OPTION_LAST_COUNTS, N_("which exercise; 1 by default")},
    [OPTION_LEVEL]  = {"level", "1|2|3", 0, OPTION_LAST_COUNTS, N_("how hard it is; 1 by default")},
    [OPTION_ANSWER] = {"answer", NULL, 0, 0, N_("give its worked answer too")},
};
// clang-format on

static uint32_t read_seed(WorkbenchRun *run, const OptionUse *use) {
    char *end;
    long long seed = strtoll(use->argument, &end, 10);
    if (*end || end == use->argument || seed < 0 || seed > UINT32_MAX)
        workbench_refuse(run, "`%s` takes a number from 0 to %u, not `%s`", use->name, UINT32_MAX,
                         use->argument);
    return (uint32_t)seed;
}

static void take_option(WorkbenchRun *run, const OptionUse *use, void *request) {
    mlc_ExerciseOptions *options = request;
    switch (use->code) {
    case OPTION_SEED: options->seed = read_seed(run, use); break;
    case OPTION_LEVEL: options->level = 1 + workbench_choose(run, use); break;
    default: options->shows_answer = true;
    }
}

static const WorkbenchCommand COMMAND = {
    N_("Usage: mlc exercise KIND [OPTION]...\n"
       "Makes up an exercise to do by hand, and marks an answer to it.\n"
       "\n"
       "KIND is regex, determinise, minimise, scanner, sets, ll1, slr, lalr, ambiguity,\n"
       "pipeline or cache. A seed gives the same exercise on any machine.\n"
       "Example: mlc exercise sets --seed 7 --check mine.txt\n"),
    OPTIONS,
    COUNT_OF(OPTIONS),
    take_option,
    .takes_expression = false,
};

static bool check_usage(WorkbenchRun *run, mlc_ExerciseOptions *options) {
    const char *kind = run->operand;
    if (!kind) {
        workbench_refuse(run, "name a kind of exercise: `%s`", KINDS);
        return false;
    }
    kind = strcmp(kind, "determinize") == 0 ? "determinise"
           : strcmp(kind, "minimize") == 0  ? "minimise"
                                            : kind;
    options->kind = workbench_choose(run, &(OptionUse){.name = "mlc exercise",
                                                       .argument = kind,
                                                       .row = &(OptionRow){.argument = KINDS}});
    if (!run->status && options->shows_answer && run->options.answer)
        workbench_refuse(run, "give either `--answer` or `--check FILE`");
    if (run->uses_graphviz)
        workbench_has_no_drawing(run);
    return !run->status;
}

int exercise_command(Context *context, char **arguments) {
    WorkbenchRun run = workbench_start(context, "mlc exercise");
    mlc_ExerciseOptions options = {.seed = 1};
    OptionReader reader;
    if (workbench_read_options(&run, &COMMAND, arguments, &reader, &options) &&
        check_usage(&run, &options)) {
        workbench_check_options(&run, &reader, NULL, 0);
        options.study = run.options;
        workbench_check(&run, mlc_study_exercise(run.library, &options, &run.study));
    }
    return workbench_finish(&run);
}

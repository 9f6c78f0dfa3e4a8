#include "tools/mlc/own_options.h"

#include <string.h>

#include "base/messages.h"
#include "base/strings.h"
#include "base/suggestion.h"

// The index of `argument` among choices such as "text|json", or -1.
static int choose(const char *option, const char *argument, const char *choices, Text *problem) {
    uint32_t index;
    return option_read_choice(option, argument, choices, &index, problem) ? (int)index : -1;
}

static bool set_command(Options *options, Command command, Text *problem) {
    if (options->command && options->command != command) {
        text_say(problem, "`-S` and `--emit` cannot be used together");
        return false;
    }
    options->command = command;
    return true;
}

static bool check_pass(const Options *options, const char *name, Text *problem) {
    Suggestion suggestion = {.word = name};
    bool is_known = strcmp(name, "all") == 0;
    mlc_Passes passes = options_list_passes(options);
    for (size_t index = 0; index < passes.count; index++) {
        suggestion_consider(&suggestion, passes.items[index].name);
        is_known |= strcmp(name, passes.items[index].name) == 0;
    }
    if (!is_known && suggestion.best)
        text_say(problem, "there is no pass `%s`; did you mean `%s`?", name, suggestion.best);
    else if (!is_known)
        text_say(problem, "there is no pass `%s`; `mlc --list-passes` names them", name);
    return is_known;
}

static bool add_passes(Options *options, Strings *names, const char *list, Text *problem) {
    char *rest = arena_string(&options->arena, list, strlen(list));
    while (rest) {
        vector_push(&options->arena, names, string_split(&rest, ','));
        if (!check_pass(options, vector_last(names), problem))
            return false;
    }
    return true;
}

// The enumerations of options.h are in the order of their words here.
static bool apply_emit(Options *options, const char *argument, Text *problem) {
    int phase = choose("--emit", argument,
                       "tokens|ast|prefix|postfix|infix|symbols|core|am|ir|ir-opt|cfg|liveness|"
                       "interference|registers|frames|calls",
                       problem);
    options->phase = (Phase)phase;
    return phase >= 0 && set_command(options, COMMAND_EMIT, problem);
}

static bool apply_format(Options *options, const char *argument, Text *problem) {
    int format = choose("--format", argument, "text|dot|svg|csv|json", problem);
    options->format = (Format)format;
    return format >= 0;
}

static bool apply_machine(Options *options, const char *argument, Text *problem) {
    int machine = choose("--machine", argument, "mips|am", problem);
    options->machine = (Target)machine;
    options->has_machine = true;
    return machine >= 0;
}

static bool apply_diagnostics(Options *options, const char *argument, Text *problem) {
    int format = choose("--diagnostics", argument, "text|json", problem);
    options->diagnostics_format = format == 1 ? DIAGNOSTICS_JSON : DIAGNOSTICS_TEXT;
    return format >= 0;
}

static bool apply_language(Options *options, const char *argument, Text *problem) {
    options->language = mlc_language_named(argument);
    if (!options->language)
        choose("--lang", argument, "minilangage|ctigre|tiger|ir|am", problem);
    return options->language;
}

static bool apply_level(Options *options, const char *argument, Text *problem) {
    int level = choose("-O", argument ? argument : "1", "0|1|2", problem);
    options->build.level = (uint32_t)level;
    options->has_level = true;
    return level >= 0;
}

// As with gcc, `-w` wins over `-Werror` whichever comes first.
static bool apply_warnings(Options *options, const char *argument, Text *problem) {
    if (options->warnings != WARNINGS_HIDDEN)
        options->warnings = WARNINGS_ARE_ERRORS;
    return choose("-W", argument, "error", problem) >= 0;
}

static bool apply_jobs(Options *options, const char *argument, Text *problem) {
    uint64_t jobs;
    if (!option_read_amount("--jobs", argument, TEST_JOBS_LIMIT, &jobs, problem))
        return false;
    options->test.jobs = (uint32_t)jobs;
    return true;
}

static bool apply_random(Options *options, const char *argument, Text *problem) {
    uint64_t count;
    if (!option_read_amount("--random", argument, TEST_RANDOM_LIMIT, &count, problem))
        return false;
    options->test.random.count = (uint32_t)count;
    if (count == 0)
        text_say(problem, "`--random` needs at least one program");
    return count > 0;
}

// Leaves out the constructs of the list, or all the others.
static bool leave_out(Options *options, const char *list, bool keeps_listed, Text *problem) {
    mlc_Strings constructs = mlc_constructs();
    bool *is_listed = NEW_ARRAY(&options->arena, bool, constructs.count);
    const char *choices = constructs.items[0];
    for (size_t index = 1; index < constructs.count; index++)
        choices = arena_format(&options->arena, "%s|%s", choices, constructs.items[index]);
    char *rest = keeps_listed && strcmp(list, "none") == 0
                     ? NULL
                     : arena_string(&options->arena, list, strlen(list));
    while (rest) {
        int construct = choose(keeps_listed ? "--with" : "--without", string_split(&rest, ','),
                               choices, problem);
        if (construct < 0)
            return false;
        is_listed[construct] = true;
    }
    for (size_t index = 0; index < constructs.count; index++)
        if (is_listed[index] != keeps_listed)
            vector_push(&options->arena, &options->test.random.left_out, constructs.items[index]);
    return true;
}

static bool apply_with(Options *options, const char *argument, Text *problem) {
    return leave_out(options, argument, true, problem);
}

static bool apply_without(Options *options, const char *argument, Text *problem) {
    return leave_out(options, argument, false, problem);
}

static bool apply_compile(Options *options, const char *argument, Text *problem) {
    (void)argument;
    return set_command(options, COMMAND_COMPILE, problem);
}

static bool apply_print_after(Options *options, const char *argument, Text *problem) {
    return add_passes(options, &options->printed_passes, argument, problem);
}

static bool apply_disable(Options *options, const char *argument, Text *problem) {
    return add_passes(options, &options->disabled_passes, argument, problem);
}

// Defines the action of an option that only sets a field, and cannot fail.
#define SETTER(name, field, value)                                                                 \
    static bool name(Options *options, const char *argument, Text *problem) {                      \
        (void)argument, (void)problem;                                                             \
        options->field = (value);                                                                  \
        return true;                                                                               \
    }

SETTER(apply_help, query, QUERY_HELP)
SETTER(apply_version, query, QUERY_VERSION)
SETTER(apply_list_passes, query, QUERY_PASSES)
SETTER(apply_output, output_path, argument)
SETTER(apply_no_checks, build.omits_checks, true)
SETTER(apply_no_gc, build.collection, MLC_COLLECT_NEVER)
SETTER(apply_gc_stress, build.collection, MLC_COLLECT_ALWAYS)
SETTER(apply_verify, build.verifies, true)
SETTER(apply_quiet, warnings, WARNINGS_HIDDEN)
SETTER(apply_cases, test.cases_folder, argument)
SETTER(apply_compiler, test.compiler, argument)
SETTER(apply_junit, test.junit_path, argument)
SETTER(apply_csv, test.csv_path, argument)
SETTER(apply_keep, test.random.kept_folder, argument)
SETTER(apply_record, test.records, true)
SETTER(apply_overwrite, test.overwrites, true)
SETTER(apply_verbose, test.is_verbose, true)
SETTER(apply_trim, test.ignores_trailing_space, true)

enum {
    WRITING = COMMAND_COMPILE | COMMAND_EMIT,
    ANY = WRITING | COMMAND_CHECK | COMMAND_RUN | COMMAND_DEBUG | COMMAND_TEST,
    COLLECTING = ANY & ~(COMMAND_CHECK | COMMAND_EMIT),
    OPTIMISING = ANY & ~COMMAND_DEBUG,
};

enum { TUNING = NEEDS_SOURCE | NEEDS_BACK_END, LATER = OPTION_NEEDS_LONGER_PREFIX };

const OwnOption own_options[] = {
    {{"help", NULL, 'h', 0, NULL}, ANY, apply_help},
    {{"version", NULL, 0, 0, NULL}, ANY, apply_version},
    {{"list-passes", NULL, 0, 0, NULL}, ANY, apply_list_passes},
    {{NULL, NULL, 'S', NEEDS_SOURCE, NULL}, COMMAND_COMPILE, apply_compile},
    {{"emit", "PHASE", 0, NEEDS_SOURCE | OPTION_LAST_COUNTS, NULL}, COMMAND_EMIT, apply_emit},
    {{"output", "FILE", 'o', NEEDS_SOURCE | OPTION_LAST_COUNTS, NULL}, WRITING, apply_output},
    {{"format", "FORMAT", 0, 0, NULL}, COMMAND_EMIT | COMMAND_TEST, apply_format},
    {{"lang", "LANGUAGE", 0, 0, NULL}, ANY, apply_language},
    {{NULL, "LEVEL", 'O', TUNING | OPTION_ARGUMENT_IS_OPTIONAL, NULL}, ANY, apply_level},
    {{"no-checks", NULL, 0, TUNING, NULL}, ANY, apply_no_checks},
    {{"no-gc", NULL, 0, NEEDS_SOURCE, NULL}, COLLECTING, apply_no_gc},
    {{"gc-stress", NULL, 0, NEEDS_SOURCE, NULL}, COLLECTING, apply_gc_stress},
    {{"disable", "PASS", 0, TUNING, NULL}, OPTIMISING, apply_disable},
    {{"print-after", "PASS", 0, TUNING, NULL}, WRITING | COMMAND_RUN, apply_print_after},
    {{"verify", NULL, 0, TUNING, NULL}, ANY, apply_verify},
    {{NULL, NULL, 'w', FOR_EACH_RUN, NULL}, ANY, apply_quiet},
    {{NULL, "error", 'W', FOR_EACH_RUN, NULL}, ANY, apply_warnings},
    {{"diagnostics", "FORMAT", 0, 0, NULL}, ANY & ~COMMAND_TEST, apply_diagnostics},
    {{"machine", "MACHINE", 0, NEEDS_SOURCE, NULL}, COMMAND_RUN | COMMAND_TEST, apply_machine},
    {{"cases", "DIR", 0, OPTION_LAST_COUNTS, NULL}, COMMAND_TEST, apply_cases},
    {{"compiler", "COMMAND", 0, OPTION_ONCE, NULL}, COMMAND_TEST, apply_compiler},
    {{"junit", "FILE", 0, OPTION_LAST_COUNTS, NULL}, COMMAND_TEST, apply_junit},
    {{"csv", "FILE", 0, OPTION_LAST_COUNTS, NULL}, COMMAND_TEST, apply_csv},
    {{"jobs", "N", 'j', 0, NULL}, COMMAND_TEST, apply_jobs},
    {{"verbose", NULL, 'v', 0, NULL}, COMMAND_TEST, apply_verbose},
    {{"ignore-trailing-space", NULL, 0, 0, NULL}, COMMAND_TEST, apply_trim},
    {{"random", "N", 0, LATER, NULL}, COMMAND_TEST, apply_random},
    {{"with", "CONSTRUCTS", 0, LATER | OPTION_ONCE, NULL}, COMMAND_TEST, apply_with},
    {{"without", "CONSTRUCTS", 0, LATER, NULL}, COMMAND_TEST, apply_without},
    {{"keep", "DIR", 0, LATER | OPTION_LAST_COUNTS, NULL}, COMMAND_TEST, apply_keep},
    {{"record", NULL, 0, LATER, NULL}, COMMAND_TEST, apply_record},
    {{"overwrite", NULL, 0, LATER, NULL}, COMMAND_TEST, apply_overwrite},
};

const uint32_t own_option_count = COUNT_OF(own_options);

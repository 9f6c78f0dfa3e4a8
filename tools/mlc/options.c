#include "tools/mlc/options.h"
#include "tools/common/client.h"

#include <string.h>

#include "base/host/host.h"
#include "base/messages.h"
#include "base/suggestion.h"
#include "tools/mlc/own_options.h"
#include "tools/mlc/paths.h"

static const struct {
    const char *word;
    Command command;
} commands[] = {
    {"-S", COMMAND_COMPILE},
    {"--emit", COMMAND_EMIT},
    {"check", COMMAND_CHECK},
    {"run", COMMAND_RUN},
    {"debug", COMMAND_DEBUG},
    {"test", COMMAND_TEST},
    {"grammar", COMMAND_NONE},
    {"regex", COMMAND_NONE},
    {"scanner", COMMAND_NONE},
    {"fmt", COMMAND_NONE},
    {"grade", COMMAND_NONE},
    {"web", COMMAND_NONE}, // from `grammar` on, each reads its own options
};

TRANSLATES(2) static bool refuse(Options *options, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_say_list(options->reader.words.problem, format, arguments);
    va_end(arguments);
    return false;
}

static const char *command_word(Command command) {
    size_t index = 0;
    while (commands[index].command != command)
        index++;
    return commands[index].word;
}

// The options that `mlc` shares with `mips-sim` come after its own.
static void add_options(OptionReader *reader) {
    for (uint32_t index = 0; index < own_option_count; index++)
        option_reader_add(reader, &own_options[index].row, 1, index);
    run_options_add(reader, own_option_count);
}

static bool is_own(const OptionUse *use) {
    return use->code < own_option_count;
}

static bool apply_option(Options *options, const OptionUse *use) {
    Text *problem = options->reader.words.problem;
    if (use->argument && !*use->argument)
        return refuse(options, "`%s` needs an argument", use->name);
    if (is_own(use))
        return own_options[use->code].action(options, use->argument, problem);
    return run_options_apply(&options->run, use->code - own_option_count, use->argument,
                             &options->reader.words);
}

static bool read_words(Options *options) {
    OptionReader *reader = &options->reader;
    for (WordKind kind; (kind = option_reader_next(reader)) != WORD_END;) {
        if (kind == WORD_OPERAND)
            vector_push(&options->arena, &options->files, reader->word);
        else if (kind != WORD_OPTION || !apply_option(options, &vector_last(&reader->given)))
            return false;
    }
    return true;
}

static bool refuse_command(Options *options, const char *word) {
    Suggestion suggestion = {.word = word};
    for (size_t index = 0; index < COUNT_OF(commands); index++) {
        if (strcmp(word, commands[index].word) == 0)
            return refuse(options, "`%s` must come before its options", word);
        suggestion_consider(&suggestion, commands[index].word);
    }
    if (suggestion.best)
        return refuse(options, "there is no command `%s`; did you mean `%s`?", word,
                      suggestion.best);
    if (*path_suffix(word) || host_exists(word))
        return refuse(options, "say what to do with `%s`: `mlc run`, `mlc -S` or `mlc check`",
                      word);
    return refuse(options, "there is no command `%s`", word);
}

// The command is the first operand, unless it was given as `-S` or `--emit`.
static bool take_command(Options *options) {
    if (!options->files.count)
        return options->command || options->query || refuse(options, "no command was given");
    const char *word = options->files.items[0];
    for (size_t index = 0; index < COUNT_OF(commands); index++) {
        if (commands[index].command && strcmp(word, commands[index].word) == 0) {
            options->command = commands[index].command;
            options->files.items++;
            options->files.count--;
            options->files.capacity--;
            return true;
        }
    }
    if (!options->command && strcmp(word, "help") == 0)
        options->query = QUERY_HELP;
    return options->command || options->query || refuse_command(options, word);
}

// What follows `--` is files, until a program that is to be run has been named.
static void take_last_words(Options *options, char **words) {
    bool runs = options->command & (COMMAND_RUN | COMMAND_DEBUG);
    for (; *words; words++) {
        Strings *list = runs && options->files.count ? &options->arguments : &options->files;
        vector_push(&options->arena, list, *words);
    }
}

static bool check_command_takes(Options *options, const OptionUse *use) {
    uint32_t accepting_commands =
        is_own(use) ? own_options[use->code].commands : COMMAND_RUN | COMMAND_DEBUG | COMMAND_TEST;
    if (use->row->traits & CHANGES_CODE)
        accepting_commands |= COMMAND_COMPILE;
    if (use->row->traits & NEEDS_ONE_RUN)
        accepting_commands &= ~COMMAND_TEST;
    return accepting_commands & options->command ||
           refuse(options, "`%s` does not apply to `mlc %s`", use->name,
                  command_word(options->command));
}

static bool reaches_back_end(const Options *options) {
    if (options->command == COMMAND_EMIT)
        return options->phase > PHASE_AM;
    return options->command != COMMAND_CHECK && options->machine == TARGET_MIPS;
}

static bool check_needs(Options *options) {
    bool is_assembly = !(options->command & (COMMAND_TEST | COMMAND_CHECK)) &&
                       options_is_assembly(options, options->files.items[0]);
    const OptionLack lacks[] = {
        {NEEDS_MIPS, options->machine == TARGET_ABSTRACT, false,
         N_("`%s` does not apply to the abstract machine")},
        {NEEDS_SOURCE, options->test.compiler, false,
         N_("`%s` is for our compiler, which `--compiler` replaces")},
        {NEEDS_SOURCE, is_assembly, false,
         N_("`%s` does not apply to a file that is already assembly")},
        {NEEDS_BACK_END, !reaches_back_end(options), true,
         N_("`%s` has no effect, as this command does not build the IR")},
    };
    return option_reader_check(&options->reader, lacks, COUNT_OF(lacks));
}

static bool check_format(Options *options) {
    bool is_graph = options->command == COMMAND_EMIT &&
                    (options->phase == PHASE_AST || options->phase == PHASE_CORE ||
                     options->phase >= PHASE_CFG);
    if ((options->format == FORMAT_DOT || options->format == FORMAT_SVG) && !is_graph)
        return refuse(options,
                      "only `--emit ast`, `core`, `cfg` and the phases after it can be drawn");
    if (options->format == FORMAT_JSON && options->command != COMMAND_EMIT)
        return refuse(options, "only `--emit` has `--format json`");
    if ((options->format == FORMAT_CSV || options->test.csv_path) && !options->test.cases_folder)
        return refuse(options, "only `mlc test --cases` writes CSV");
    if (options->format == FORMAT_CSV && options->test.csv_path &&
        strcmp(options->test.csv_path, "-") != 0)
        return refuse(options,
                      "`--format csv` means `--csv -`, so it cannot go with another `--csv`");
    return true;
}

// The abstract machine's own code runs on it, unless an option asks for what only MIPS has.
static void choose_machine(Options *options) {
    if (options->command != COMMAND_RUN || options->has_machine || !options->files.count ||
        (options->language ?: mlc_language_of(options->files.items[0])) != MLC_LANGUAGE_AM)
        return;
    FOR_EACH (use, &options->reader.given)
        if (use->row->traits & (NEEDS_MIPS | NEEDS_BACK_END))
            return;
    options->machine = TARGET_ABSTRACT;
}

static bool is_given(const Options *options, const char *name) {
    FOR_EACH (use, &options->reader.given)
        if (strcmp(use->name, name) == 0)
            return true;
    return false;
}

// `mlc test` runs a suite, makes up its programs, or records.
static bool check_test_mode(Options *options) {
    static const char *const NEEDS[][2] = {{"--with", "--random"},
                                           {"--without", "--random"},
                                           {"--keep", "--random"},
                                           {"--lang", "--random"},
                                           {"--overwrite", "--record"}};
    static const char *const CLASHES[][2] = {
        {"--random", "--record"}, {"--random", "--cases"},
        {"--random", "--junit"},  {"--record", "--compiler"},
        {"--record", "--junit"},  {"--record", "--csv"},
        {"--record", "--format"}, {"--record", "--ignore-trailing-space"}};
    for (size_t index = 0; index < COUNT_OF(NEEDS); index++)
        if (is_given(options, NEEDS[index][0]) && !is_given(options, NEEDS[index][1]))
            return refuse(options, "`%s` does not apply to `mlc test` without `%s`",
                          NEEDS[index][0], NEEDS[index][1]);
    for (size_t index = 0; index < COUNT_OF(CLASHES); index++)
        if (is_given(options, CLASHES[index][0]) && is_given(options, CLASHES[index][1]))
            return refuse(options, "`%s` and `%s` cannot be used together", CLASHES[index][0],
                          CLASHES[index][1]);
    if (options->test.random.count && options->files.count)
        return refuse(options, "`--random` makes up its own programs, so it takes no folder");
    if (options->test.records && options->test.cases_folder &&
        (options->files.count > 1 || host_is_folder(options->files.items[0])))
        return refuse(options, "`--record` with `--cases` takes the one program that is right");
    return true;
}

static bool check_usage(Options *options) {
    bool needs_files = options->command != COMMAND_TEST || !options->test.random.count;
    if (needs_files && !options->files.count && options->command == COMMAND_TEST)
        return refuse(options, "`mlc test` needs a folder or a program");
    if (needs_files && !options->files.count)
        return refuse(options, "`mlc %s` needs a file", command_word(options->command));
    FOR_EACH (use, &options->reader.given)
        if (!check_command_takes(options, use))
            return false;
    if (!check_needs(options) || (options->command == COMMAND_TEST && !check_test_mode(options)))
        return false;
    if (options->files.count > 1 && !(options->command & (COMMAND_TEST | COMMAND_CHECK)))
        return refuse(options, "`mlc %s` takes one file, but `%s` is a second one",
                      command_word(options->command), options->files.items[1]);
    FOR_EACH (file, &options->files)
        if (options->test.compiler && path_is_assembly(*file) && !host_is_folder(*file))
            return refuse(options, "`%s` does not apply to a file that is already assembly",
                          "--compiler");
    if (options->run.tools.debugs && options->build.level > 0)
        return refuse(options, "`mlc debug` works at `-O0` only");
    return run_options_check(&options->run, &options->reader) && check_format(options);
}

// `mlc test` applies the limits on time and output itself, and warns of a missing native engine.
static bool is_for_each_run(const Options *options, const OptionUse *use) {
    if (is_own(use))
        return use->row->traits & (NEEDS_SOURCE | FOR_EACH_RUN);
    if (strcmp(use->name, "--seed") == 0)
        return !options->test.random.count;
    if (strcmp(use->name, "--engine") == 0)
        return !options->run.requires_native;
    return strcmp(use->name, "--timeout") != 0 && strcmp(use->name, "--max-output") != 0;
}

// The options go to each `mlc run` that it starts, which works in another folder.
static void prepare_test(Options *options) {
    TestOptions *test = &options->test;
    Arena *arena = &options->arena;
    FOR_EACH (use, &options->reader.given) {
        if (!is_for_each_run(options, use))
            continue;
        const char *argument = use->argument ? use->argument : "";
        if (strcmp(use->name, "--allow-files") == 0)
            argument = path_absolute(arena, argument);
        const char *joint = use->argument && use->name[1] == '-' ? "=" : "";
        bool is_for_sources = use->row->traits & NEEDS_SOURCE;
        Strings *list = is_for_sources ? &test->compiler_options : &test->simulator_options;
        vector_push(arena, list, arena_format(arena, "%s%s%s", use->name, joint, argument));
    }
    uint64_t time = options->run.simulator.time_limit_milliseconds;
    uint64_t output = options->run.simulator.output_limit;
    test->timeout_milliseconds = time ?: TEST_DEFAULT_SECONDS * UINT64_C(1000);
    test->output_limit = output == (uint64_t)MLC_ZERO_LIMIT ? 0 : output ?: TEST_DEFAULT_OUTPUT;
    test->paths = options->files;
    test->random.language = options->language;
    test->random.first_seed =
        options->run.simulator.has_seed ? (uint64_t)options->run.simulator.seed : 1;
    test->hides_warnings = options->warnings == WARNINGS_HIDDEN;
    test->shows_statistics = options->run.shows_statistics;
    test->shows_messages = options->run.tools.checks || options->run.inspections.count;
    if (options->format == FORMAT_CSV && !test->csv_path)
        test->csv_path = "-";
}

static void fill_in_defaults(Options *options) {
    // Optimised code has no variables to show, and a calling convention of its own.
    bool looks_inside = options->run.tools.debugs || options->run.tools.checks;
    bool optimises = (options->command == COMMAND_RUN && !looks_inside) ||
                     (options->command == COMMAND_EMIT && options->phase == PHASE_IR_OPTIMISED);
    if (!options->has_level && optimises)
        options->build.level = 2;
    mlc_RunOptions *simulator = &options->run.simulator;
    simulator->hides_warnings = options->warnings == WARNINGS_HIDDEN;
    options->run.tools.fails_on_warning = options->warnings == WARNINGS_ARE_ERRORS;
    simulator->program_name = options->files.count ? options->files.items[0] : NULL;
    simulator->arguments = (mlc_Strings){options->arguments.items, options->arguments.count};
}

mlc_Passes options_list_passes(const Options *options) {
    mlc_Passes passes;
    client_check(options->arena.context, mlc_passes(options->library, &passes));
    return passes;
}

static bool names_pass(const Strings *names, const char *pass) {
    FOR_EACH (name, names)
        if (strcmp(*name, pass) == 0 || strcmp(*name, "all") == 0)
            return true;
    return false;
}

static bool runs_printed_pass(const Options *options) {
    mlc_Passes passes = options_list_passes(options);
    for (const mlc_Pass *pass = passes.items; pass < passes.items + passes.count; pass++)
        if (pass->level <= options->build.level &&
            names_pass(&options->printed_passes, pass->name) &&
            !names_pass(&options->disabled_passes, pass->name))
            return true;
    return false;
}

static void warn_of_idle_passes(Options *options) {
    if (options->printed_passes.count > 0 && reaches_back_end(options) &&
        !runs_printed_pass(options))
        vector_push(&options->arena, &options->reader.warnings,
                    arena_say(&options->arena,
                              "`--print-after` has no effect: no pass that it names runs at `-O%u`",
                              options->build.level));
}

bool options_parse(Options *options, int argc, char **argv, Text *problem) {
    *options =
        (Options){.run = run_options_default(problem->context), .arena.context = problem->context};
    options->reader =
        (OptionReader){.arena = &options->arena, .words = {argv + 1, argv + argc, problem}};
    options->library = client_open(problem->context);
    add_options(&options->reader);
    if (!read_words(options) || !take_command(options))
        return false;
    if (options->query)
        return true;
    take_last_words(options, options->reader.words.next);
    options->run.tools.debugs |= options->command == COMMAND_DEBUG;
    choose_machine(options);
    if (!check_usage(options))
        return false;
    fill_in_defaults(options);
    warn_of_idle_passes(options);
    if (options->command == COMMAND_TEST)
        prepare_test(options);
    return true;
}

void options_release(Options *options) {
    mlc_context_destroy(options->library);
    run_options_release(&options->run);
    arena_release(&options->arena);
}

bool options_is_assembly(const Options *options, const char *path) {
    return !options->language && path_is_assembly(path);
}

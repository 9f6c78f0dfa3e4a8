#include "tools/mlc/options.h"

#include <string.h>

#include "base/host/host.h"
#include "base/messages.h"
#include "base/suggestion.h"
#include "tools/mlc/own_options.h"
#include "tools/mlc/paths.h"

// The codes that getopt_long gives, apart from letters.
enum { OPERAND = 1, FIRST_OWN = 256, FIRST_SHARED = FIRST_OWN + OWN_OPTION_LIMIT };

// An option that was given. Whether it is in its place is known only once all have been read.
typedef struct {
    const OwnOption *row; // NULL for an option shared with mips-sim
    const char *name;     // with its dashes
    const char *argument;
} Use;

typedef struct {
    Options *options;
    Text *problem;
    char letters[sizeof "-:" + OWN_OPTION_LIMIT * sizeof "O::"];
    struct option entries[OWN_OPTION_LIMIT + RUN_OPTION_LIMIT + 1];
    const struct option *shared_entries;
    VECTOR(Use) uses;
} Reader;

static const struct {
    const char *word;
    Command command;
} commands[] = {
    {"-S", COMMAND_COMPILE},   {"--emit", COMMAND_EMIT}, {"check", COMMAND_CHECK},
    {"run", COMMAND_RUN},      {"debug", COMMAND_DEBUG}, {"test", COMMAND_TEST},
    {"grammar", COMMAND_NONE}, {"regex", COMMAND_NONE}, // these two read their own options
};

TRANSLATES(2) static bool refuse(Reader *reader, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_say_list(reader->problem, format, arguments);
    va_end(arguments);
    return false;
}

static const char *command_word(Command command) {
    size_t index = 0;
    while (commands[index].command != command)
        index++;
    return commands[index].word;
}

// `-` gives the operands in order, among the options, and `:` tells a missing argument apart.
static void describe_options(Reader *reader) {
    char *letter = (char *)memcpy(reader->letters, "-:", sizeof "-:") + 2;
    struct option *entry = reader->entries;
    for (uint32_t index = 0; index < own_option_count; index++) {
        const OwnOption *row = &own_options[index];
        if (row->name)
            *entry++ = (struct option){row->name, row->argument, NULL, FIRST_OWN + (int)index};
        if (row->letter) {
            *letter++ = row->letter;
            letter = stpncpy(letter, "::", (size_t)row->argument);
        }
    }
    reader->shared_entries = entry;
    run_options_describe(entry, FIRST_SHARED);
}

static const OwnOption *row_of(int code) {
    if (code >= FIRST_OWN)
        return &own_options[code - FIRST_OWN];
    const OwnOption *row = own_options;
    while (row->letter != code)
        row++;
    return row;
}

static bool apply_option(Reader *reader, int code, const char *argument) {
    Options *options = reader->options;
    const OwnOption *row = code < FIRST_SHARED ? row_of(code) : NULL;
    const char *name = row ? row->name : reader->shared_entries[code - FIRST_SHARED].name;
    name = code < FIRST_OWN ? arena_format(&options->arena, "-%c", code)
                            : arena_format(&options->arena, "--%s", name);
    vector_push(&options->arena, &reader->uses, (Use){row, name, argument});
    if (argument && !*argument)
        return refuse(reader, "`%s` needs an argument", name);
    return row ? row->action(options, argument, reader->problem)
               : run_options_apply(&options->run, (uint32_t)(code - FIRST_SHARED), argument,
                                   reader->problem);
}

static bool refuse_unknown(Reader *reader, const char *word) {
    Arena *arena = &reader->options->arena;
    if (optopt >= FIRST_OWN)
        return refuse(reader, "`%.*s` takes no argument", (int)strcspn(word, "="), word);
    const char *name = word + strspn(word, "-");
    Suggestion suggestion = {.word = arena_string(arena, name, strcspn(name, "="))};
    for (const struct option *entry = reader->entries; entry->name; entry++)
        suggestion_consider(&suggestion, entry->name);
    if (suggestion.best)
        return refuse(reader, "there is no option `%s`; did you mean `--%s`?", word,
                      suggestion.best);
    return refuse(reader, "there is no option `%s`", word);
}

static bool read_words(Reader *reader, int argc, char **argv) {
    Options *options = reader->options;
    optind = 0; // starts getopt afresh
    for (;;) {
        const char *word = argv[MAXIMUM(optind, 1)];
        int code = getopt_long(argc, argv, reader->letters, reader->entries, NULL);
        if (code == -1)
            return true;
        if (code == ':')
            return refuse(reader, "`%s` needs an argument", word);
        if (code == '?')
            return refuse_unknown(reader, word);
        if (code == OPERAND)
            vector_push(&options->arena, &options->files, optarg);
        else if (!apply_option(reader, code, optarg))
            return false;
    }
}

static bool refuse_command(Reader *reader, const char *word) {
    Suggestion suggestion = {.word = word};
    for (size_t index = 0; index < COUNT_OF(commands); index++) {
        if (strcmp(word, commands[index].word) == 0)
            return refuse(reader, "`%s` must come before its options", word);
        suggestion_consider(&suggestion, commands[index].word);
    }
    if (suggestion.best)
        return refuse(reader, "there is no command `%s`; did you mean `%s`?", word,
                      suggestion.best);
    if (*path_suffix(word) || host_exists(word))
        return refuse(reader, "say what to do with `%s`: `mlc run`, `mlc -S` or `mlc check`", word);
    return refuse(reader, "there is no command `%s`", word);
}

// The command is the first operand, unless it was given as `-S` or `--emit`.
static bool take_command(Reader *reader) {
    Options *options = reader->options;
    if (!options->files.count)
        return options->command || options->query || refuse(reader, "no command was given");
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
    return options->command || options->query || refuse_command(reader, word);
}

// What follows `--` is files, until a program that is to be run has been named.
static void take_last_words(Options *options, char **words) {
    bool runs = options->command & (COMMAND_RUN | COMMAND_DEBUG);
    for (; *words; words++) {
        Strings *list = runs && options->files.count ? &options->arguments : &options->files;
        vector_push(&options->arena, list, *words);
    }
}

static bool is_among(const char *name, const char *const *names) {
    while (*names && strcmp(*names, name) != 0)
        names++;
    return *names;
}

static bool check_shared_use(Reader *reader, const Use *use) {
    static const char *const of_abstract_machine[] = {"--stats",   "--max-steps", "--max-output",
                                                      "--timeout", "--heap",      "--stack",
                                                      "--trace",   "--input",     NULL};
    static const char *const of_one_run[] = {"--input",  "--debug",      "--commands",
                                             "--trace",  "--profile",    "--profile-out",
                                             "--bitmap", "--bitmap-out", NULL};
    const Options *options = reader->options;
    if (options->machine == TARGET_ABSTRACT && !is_among(use->name, of_abstract_machine))
        return refuse(reader, "`%s` does not apply to the abstract machine", use->name);
    if (options->command == COMMAND_TEST && is_among(use->name, of_one_run))
        return refuse(reader, "`%s` does not apply to `mlc %s`", use->name, "test");
    return true;
}

static bool check_use(Reader *reader, const Use *use) {
    const Options *options = reader->options;
    uint32_t takers = use->row ? use->row->commands : COMMAND_RUN | COMMAND_DEBUG | COMMAND_TEST;
    if (!(takers & options->command))
        return refuse(reader, "`%s` does not apply to `mlc %s`", use->name,
                      command_word(options->command));
    if (!use->row)
        return check_shared_use(reader, use);
    if (use->row->audience == FOR_SOURCES && options->test.compiler)
        return refuse(reader, "`%s` is for our compiler, which `--compiler` replaces", use->name);
    if (use->row->audience == FOR_SOURCES && options->command != COMMAND_TEST &&
        options->command != COMMAND_CHECK && options_is_assembly(options, options->files.items[0]))
        return refuse(reader, "`%s` does not apply to a file that is already assembly", use->name);
    return true;
}

static bool check_format(Reader *reader) {
    const Options *options = reader->options;
    bool is_graph = options->command == COMMAND_EMIT &&
                    (options->phase == PHASE_AST || options->phase == PHASE_CORE ||
                     options->phase == PHASE_CFG);
    if ((options->format == FORMAT_DOT || options->format == FORMAT_SVG) && !is_graph)
        return refuse(reader, "only `--emit ast`, `core` and `cfg` can be drawn");
    if ((options->format == FORMAT_CSV || options->test.csv_path) && !options->test.cases_folder)
        return refuse(reader, "only `mlc test --cases` writes CSV");
    return true;
}

static bool check_usage(Reader *reader) {
    const Options *options = reader->options;
    if (!options->files.count && options->command == COMMAND_TEST)
        return refuse(reader, "`mlc test` needs a folder or a program");
    if (!options->files.count)
        return refuse(reader, "`mlc %s` needs a file", command_word(options->command));
    FOR_EACH (use, &reader->uses)
        if (!check_use(reader, use))
            return false;
    if (options->files.count > 1 && !(options->command & (COMMAND_TEST | COMMAND_CHECK)))
        return refuse(reader, "`mlc %s` takes one file, but `%s` is a second one",
                      command_word(options->command), options->files.items[1]);
    FOR_EACH (file, &options->files)
        if (options->test.compiler && path_is_assembly(*file) && !host_is_folder(*file))
            return refuse(reader, "`%s` does not apply to a file that is already assembly",
                          "--compiler");
    if (options->run.tools.debugs && options->pipeline.level > 0)
        return refuse(reader, "`mlc debug` works at `-O0` only");
    return tools_agree(&options->run.tools, reader->problem) && check_format(reader);
}

// `mlc test` applies the limits on time and output itself. The other options go to each `mlc run`
// that it starts, which works in another folder.
static void prepare_test(Reader *reader) {
    static const char *const limits[] = {"--timeout", "--max-output", NULL};
    Options *options = reader->options;
    TestOptions *test = &options->test;
    Arena *arena = &options->arena;
    FOR_EACH (use, &reader->uses) {
        if (use->row ? use->row->audience == FOR_COMMAND : is_among(use->name, limits))
            continue;
        if (strcmp(use->name, "--engine") == 0 && options->run.simulator.engine == ENGINE_NATIVE)
            continue; // it is the default, but for a warning that `mlc test` gives itself
        const char *argument = use->argument ? use->argument : "";
        if (strcmp(use->name, "--allow-files") == 0)
            argument = path_absolute(arena, argument);
        const char *joint = use->argument && use->name[1] == '-' ? "=" : "";
        bool is_for_sources = use->row && use->row->audience == FOR_SOURCES;
        Strings *list = is_for_sources ? &test->compiler_options : &test->simulator_options;
        vector_push(arena, list, arena_format(arena, "%s%s%s", use->name, joint, argument));
    }
    uint64_t time = options->run.simulator.timeout_milliseconds;
    uint64_t output = options->run.simulator.max_output_bytes;
    test->timeout_milliseconds = time == NO_LIMIT ? TEST_DEFAULT_SECONDS * UINT64_C(1000) : time;
    test->output_limit = output == NO_LIMIT ? TEST_DEFAULT_OUTPUT : output;
    test->paths = options->files;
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
        options->pipeline.level = 2;
    options->pipeline.print_stream = stderr;
    SimulatorOptions *simulator = &options->run.simulator;
    simulator->hides_warnings = options->warnings == WARNINGS_HIDDEN;
    options->run.tools.fails_on_warning = options->warnings == WARNINGS_ARE_ERRORS;
    simulator->program_name = options->files.items[0];
    simulator->arguments = options->arguments.items;
    simulator->argument_count = options->arguments.count;
}

bool options_parse(Options *options, int argc, char **argv, Text *problem) {
    *options =
        (Options){.run = run_options_default(problem->context), .arena.context = problem->context};
    Reader reader = {.options = options, .problem = problem};
    describe_options(&reader);
    if (!read_words(&reader, argc, argv) || !take_command(&reader))
        return false;
    if (options->query)
        return true;
    take_last_words(options, argv + optind);
    options->run.tools.debugs |= options->command == COMMAND_DEBUG;
    if (!check_usage(&reader))
        return false;
    fill_in_defaults(options);
    if (options->command == COMMAND_TEST)
        prepare_test(&reader);
    return true;
}

void options_release(Options *options) {
    run_options_release(&options->run);
    arena_release(&options->arena);
}

bool options_is_assembly(const Options *options, const char *path) {
    return !options->language && path_is_assembly(path);
}

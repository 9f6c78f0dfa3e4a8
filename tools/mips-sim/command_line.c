#include "tools/mips-sim/command_line.h"

#include <string.h>

#include "base/host/host.h"
#include "base/messages.h"
#include "base/strings.h"
#include "tools/mips-sim/mars_words.h"
#include "tools/mips-sim/spim_flags.h"

typedef enum {
    OPTION_ASSEMBLE_ONLY,
    OPTION_LISTING,
    OPTION_COMPAT,
    OPTION_DIAGNOSTICS,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_COUNT,
} Option;

// clang-format off
static const OptionRow rows[OPTION_COUNT] = {
    [OPTION_ASSEMBLE_ONLY]    = {"assemble-only", NULL, 0, 0, N_("check the program, and do not run it")},
    [OPTION_LISTING]          = {"listing", NULL, 0, 0, N_("show each address, word, instruction and source line")},
    [OPTION_COMPAT]           = {"compat", "spim|spim9|mars", 0, 0, N_("stand in for it, with its banner and statuses")},
    [OPTION_DIAGNOSTICS]      = {"diagnostics", "text|json", 0, 0, N_("how errors in the source are written")},
    [OPTION_HELP]             = {"help", NULL, 0, 0, N_("show this help")},
    [OPTION_VERSION]          = {"version", NULL, 0, 0, N_("show the version")},
};
// clang-format on

void command_line_help(Text *output) {
    text_say(output, "Usage: mips-sim [OPTIONS] FILE.s... [-- ARGUMENTS]\n"
                     "Assembles and runs a MIPS program written for SPIM or MARS, or by gcc.\n"
                     "The FILE `-` is standard input.\n");
    text_format(output, "\n%s\n", _(output->context, "Options:"));
    option_table_help(rows, OPTION_COUNT, output);
    text_format(output, "  %-24s%s\n", "-w, -Werror",
                _(output->context, "hide warnings; make them errors"));
    text_format(output, "\n%s\n", _(output->context, "Running:"));
    run_options_help(output);
    text_format(output, "\n%s\n%s",
                _(output->context,
                  "SPIM's flags (`-file`, `-bare`...) and MARS's (`nc`, `sm`, `pa`...) work too."),
                _(output->context,
                  "Exit status: 0, or what the program chose; 1 for an error in the source;\n"
                  "2 for wrong usage; 3 for a run-time error; 4 for a limit.\n"));
}

#define MISSING_ARGUMENT N_("`%s` needs more after it")

const char *words_take_argument(Words *words, const char *option) {
    if (words->next < words->end)
        return *words->next++;
    text_say(words->problem, MISSING_ARGUMENT, option);
    return NULL;
}

void words_give_to_program(Words *words, CommandLine *line) {
    line->run.simulator.arguments.items = (const char *const *)words->next;
    line->run.simulator.arguments.count = (size_t)(words->end - words->next);
    words->next = words->end;
}

static bool apply_choice(CommandLine *line, Option option, const char *argument, Text *problem) {
    uint32_t index;
    const char *name = arena_format(&line->run.arena, "--%s", rows[option].name);
    if (!option_read_choice(name, argument, rows[option].argument, &index, problem))
        return false;
    if (option == OPTION_COMPAT)
        line->compatibility = COMPAT_SPIM + index;
    else
        line->diagnostics_format = index;
    return true;
}

static bool apply(CommandLine *line, Option option, const char *argument, Words *words) {
    switch (option) {
    case OPTION_ASSEMBLE_ONLY: line->action = MAXIMUM(line->action, ACTION_ASSEMBLE); break;
    case OPTION_LISTING: line->action = MAXIMUM(line->action, ACTION_LIST); break;
    case OPTION_HELP: line->action = ACTION_HELP; break;
    case OPTION_VERSION: line->action = ACTION_VERSION; break;
    default: return apply_choice(line, option, argument, words->problem);
    }
    return true;
}

static bool read_long_option(CommandLine *line, OptionReader *reader) {
    if (option_reader_next(reader) != WORD_OPTION)
        return false;
    const OptionUse *use = &vector_last(&reader->given);
    if (use->code < OPTION_COUNT)
        return apply(line, use->code, use->argument, &reader->words);
    return run_options_apply(&line->run, use->code - OPTION_COUNT, use->argument, &reader->words);
}

static bool read_short_option(CommandLine *line, const char *word) {
    if (strcmp(word, "-h") == 0)
        line->action = ACTION_HELP;
    else if (strcmp(word, "-w") == 0)
        line->warnings = WARNINGS_HIDDEN;
    else if (strcmp(word, "-Werror") == 0)
        line->warnings = WARNINGS_ARE_ERRORS;
    else
        return false;
    return true;
}

static bool is_spim(Compatibility compatibility) {
    return compatibility == COMPAT_SPIM || compatibility == COMPAT_SPIM9;
}

// SPIM's flags have one dash and many letters, so the reader is given only the long options.
static bool read_word(CommandLine *line, OptionReader *reader) {
    Words *words = &reader->words;
    if (strncmp(*words->next, "--", 2) == 0 && (*words->next)[2])
        return read_long_option(line, reader);
    // For SPIM, whatever follows the file is the program's.
    bool is_end = strcmp(*words->next, "--") == 0;
    if (is_end || (is_spim(line->compatibility) && line->files.count)) {
        words->next += is_end;
        words_give_to_program(words, line);
        return true;
    }
    const char *word = *words->next++;
    if (read_short_option(line, word))
        return true;
    FlagResult result = spim_flag_read(line, word, words);
    if (result == FLAG_UNKNOWN && !is_spim(line->compatibility))
        result = mars_word_read(line, word, words);
    if (result != FLAG_UNKNOWN)
        return result == FLAG_READ;
    if (word[0] == '-' && word[1])
        return option_reader_refuse_unknown(reader, word);
    vector_push(&line->run.arena, &line->files, word);
    return true;
}

static Compatibility compatibility_of_name(const char *program) {
    static const char *const names[] = {
        [COMPAT_SPIM] = "spim", [COMPAT_SPIM9] = "spim9", [COMPAT_MARS] = "mars"};
    for (Compatibility each = COMPAT_SPIM; each <= COMPAT_MARS; each++)
        if (string_equals_ignoring_case(host_path_name(program), names[each]))
            return each;
    return COMPAT_NONE;
}

// What follows from the options taken together.
static void complete(CommandLine *line) {
    mlc_AssemblyOptions *assembly = &line->run.assembly;
    mlc_RunOptions *simulator = &line->run.simulator;
    line->run.assembly.has_only_mars_instructions = line->compatibility == COMPAT_MARS;
    if (line->compatibility)
        line->implied_dialect = is_spim(line->compatibility) ? MLC_DIALECT_SPIM : MLC_DIALECT_MARS;
    if (assembly->dialect == MLC_DIALECT_AUTOMATIC)
        assembly->dialect = line->implied_dialect;
    assembly->has_delayed_branches = simulator->has_delayed_branches;
    assembly->allows_undefined_labels = simulator->goes_on_after_fault =
        is_spim(line->compatibility);
    simulator->hides_warnings = line->warnings == WARNINGS_HIDDEN;
    line->run.tools.fails_on_warning = line->warnings == WARNINGS_ARE_ERRORS;
    simulator->program_name = line->files.count ? line->files.items[0] : NULL;
}

static bool check_options(const CommandLine *line, OptionReader *reader) {
    const OptionLack lack = {NEEDS_RUN, line->action != ACTION_RUN, true,
                             N_("`%s` has no effect, as the program is only assembled")};
    if (!run_options_check(&line->run, reader) || !option_reader_check(reader, &lack, 1))
        return false;
    if (line->warnings != WARNINGS_HIDDEN && line->diagnostics_format == DIAGNOSTICS_TEXT)
        option_reader_print_warnings(reader, "mips-sim");
    return true;
}

bool command_line_parse(CommandLine *line, int argc, char **argv, Text *problem) {
    *line = (CommandLine){
        .compatibility = argc ? compatibility_of_name(argv[0]) : COMPAT_NONE,
        .run = run_options_default(problem->context),
        .mars = {.assembly_error_status = STATUS_NOT_CHOSEN,
                 .runtime_error_status = STATUS_NOT_CHOSEN},
    };
    OptionReader reader = {.arena = &line->run.arena,
                           .words = {argv + 1, argv + argc, problem},
                           .missing_argument = MISSING_ARGUMENT};
    option_reader_add(&reader, rows, OPTION_COUNT, 0);
    run_options_add(&reader, OPTION_COUNT);
    while (reader.words.next < reader.words.end && line->action < ACTION_HELP)
        if (!read_word(line, &reader))
            return false;
    complete(line);
    if (line->files.count || line->action >= ACTION_HELP)
        return line->action >= ACTION_HELP || check_options(line, &reader);
    text_say(problem, "no file is given");
    return false;
}

#include "tools/mlc/format_command.h"

#include <string.h>

#include "base/messages.h"
#include "base/output_file.h"
#include "base/status.h"
#include "tools/common/client.h"
#include "tools/common/option_reader.h"

enum { OPTION_CHECK, OPTION_LANGUAGE, OPTION_HELP, OPTION_COUNT };

// clang-format off
static const OptionRow OPTIONS[OPTION_COUNT] = {
    [OPTION_CHECK]    = {"check", NULL, 0, 0, N_("change nothing, and name the files that would change")},
    [OPTION_LANGUAGE] = {"lang", "minilangage|ctigre|tiger|assembly", 0, 0, N_("the language, whatever the suffix")},
    [OPTION_HELP]     = {"help", NULL, 'h', 0, N_("show this help")},
};
// clang-format on

typedef struct {
    bool only_checks, asks_for_help;
    mlc_Language language;
    VECTOR(const char *) files;
    mlc_Context *library;
    Diagnostics diagnostics;
    Arena arena;
} Formatter;

// A suffix will do, as for the other commands.
static bool take_language(Formatter *formatter, const OptionUse *use, Text *problem) {
    formatter->language = mlc_language_of(arena_format(&formatter->arena, ".%s", use->argument));
    uint32_t index;
    if (formatter->language)
        return true;
    if (!option_read_choice(use->name, use->argument, use->row->argument, &index, problem))
        return false;
    static const mlc_Language LANGUAGES[] = {MLC_LANGUAGE_MINILANGAGE, MLC_LANGUAGE_CTIGRE,
                                             MLC_LANGUAGE_TIGER, MLC_LANGUAGE_ASSEMBLY};
    formatter->language = LANGUAGES[index];
    return true;
}

static bool take_option(Formatter *formatter, const OptionUse *use, Text *problem) {
    formatter->only_checks |= use->code == OPTION_CHECK;
    formatter->asks_for_help |= use->code == OPTION_HELP;
    return use->code != OPTION_LANGUAGE || take_language(formatter, use, problem);
}

static bool read_options(Formatter *formatter, Words words) {
    OptionReader reader = {.arena = &formatter->arena, .words = words};
    option_reader_add(&reader, OPTIONS, OPTION_COUNT, 0);
    for (WordKind kind; (kind = option_reader_next(&reader)) != WORD_END;) {
        if (kind == WORD_OPERAND)
            vector_push(&formatter->arena, &formatter->files, reader.word);
        else if (kind != WORD_OPTION ||
                 !take_option(formatter, &vector_last(&reader.given), words.problem))
            return false;
    }
    while (reader.words.next < reader.words.end)
        vector_push(&formatter->arena, &formatter->files, *reader.words.next++);
    if (!formatter->files.count && !formatter->asks_for_help)
        text_say(words.problem, "`mlc %s` needs a file", "fmt");
    return !words.problem->length;
}

static void print_help(Context *context) {
    Text help = {.context = context};
    text_say(&help,
             "Usage: mlc fmt [--check] FILE...\n"
             "Lays out MiniLangage, CTigre, Tiger and assembly in the standard way, in place.\n"
             "The FILE - is read from standard input, and written to standard output.\n\n");
    option_table_help(OPTIONS, OPTION_COUNT, &help);
    fputs(text_string(&help), stdout);
    text_release(&help);
}

static bool reports(const mlc_Analysis *analysis, const char *refusal) {
    mlc_Diagnostics diagnostics = mlc_analysis_diagnostics(analysis);
    for (size_t index = 0; index < diagnostics.count; index++)
        if (strstr(refusal, diagnostics.items[index].message))
            return true;
    return false;
}

// The errors of a source are shown as `mlc check` shows them.
static void explain_refusal(Formatter *formatter, const mlc_File *file, mlc_Language language) {
    const char *refusal = arena_format(&formatter->arena, "%s", mlc_refusal(formatter->library));
    mlc_AnalysisOptions options = {.language = language, .warnings = MLC_WARNINGS_HIDDEN};
    mlc_Analysis *analysis = NULL;
    mlc_Bytes report = {0};
    if (language != MLC_LANGUAGE_ASSEMBLY &&
        mlc_analyse(formatter->library, (mlc_Files){file, 1}, &options, &analysis) == MLC_OK &&
        reports(analysis, refusal))
        mlc_analysis_report(analysis, client_style(), &report);
    if (report.size)
        fwrite(report.bytes, 1, report.size, stderr);
    else
        report_file_error(&formatter->diagnostics, file->name, "%s", refusal);
    mlc_analysis_destroy(analysis);
}

// A file that would not change is not written, so that its date stays.
static bool use_result(Formatter *formatter, const char *path, const mlc_File *file,
                       mlc_Bytes formatted) {
    bool is_same = formatted.size == file->contents.size &&
                   memcmp(formatted.bytes, file->contents.bytes, formatted.size) == 0;
    if (formatter->only_checks && !is_same)
        printf("%s\n", file->name);
    if (formatter->only_checks || (is_same && strcmp(path, "-") != 0))
        return is_same;
    return output_file_write(path, formatted.bytes, formatted.size, &formatter->diagnostics);
}

static bool format_contents(Formatter *formatter, const char *path, const mlc_File *file) {
    mlc_Language usual = strcmp(path, "-") == 0 ? MLC_LANGUAGE_MINILANGAGE : mlc_language_of(path);
    mlc_Language language = formatter->language ?: usual;
    mlc_Bytes formatted;
    if (client_check(formatter->arena.context,
                     mlc_format(formatter->library, file, language, &formatted)))
        return use_result(formatter, path, file, formatted);
    explain_refusal(formatter, file, language);
    return false;
}

static bool format_file(Formatter *formatter, const char *path) {
    Arena arena = {.context = formatter->arena.context};
    mlc_File file;
    bool is_done = client_read_file(&arena, path, &file, &formatter->diagnostics) &&
                   format_contents(formatter, path, &file);
    diagnostics_print(&formatter->diagnostics, stderr);
    arena_release(&arena);
    return is_done;
}

static Status format_files(Formatter *formatter) {
    formatter->library = client_open(formatter->arena.context);
    bool are_all_done = true;
    FOR_EACH (path, &formatter->files)
        are_all_done &= format_file(formatter, *path);
    mlc_context_destroy(formatter->library);
    return are_all_done ? STATUS_SUCCESS : STATUS_ERROR;
}

int format_command(Context *context, int argc, char **argv) {
    Formatter formatter = {.arena.context = context, .diagnostics.arena.context = context};
    Text problem = {.context = context};
    Status status = STATUS_SUCCESS;
    if (!read_options(&formatter, (Words){argv + 1, argv + argc, &problem})) {
        fprintf(stderr, "mlc: %s: %s\n%s\n", _(context, "error"), text_string(&problem),
                _(context, "`mlc fmt --help` lists the options."));
        status = STATUS_USAGE;
    } else if (formatter.asks_for_help) {
        print_help(context);
    } else {
        status = format_files(&formatter);
    }
    text_release(&problem);
    diagnostics_release(&formatter.diagnostics);
    arena_release(&formatter.arena);
    return status;
}

#include "tools/grader/grade/grade.h"

#include <assert.h>

#include <string.h>

#include "base/host/host.h"
#include "base/messages.h"
#include "base/status.h"
#include "tools/common/client.h"
#include "tools/common/option_reader.h"
#include "tools/grader/grade/assignment_file.h"
#include "tools/grader/grade/class_marking.h"
#include "tools/grader/grade/feedback.h"
#include "tools/grader/grade/outputs.h"
#include "tools/mlc/paths.h"

enum { NEEDS_SUBMISSIONS = OPTION_FIRST_NEED, NEEDS_ASSIGNMENT = OPTION_FIRST_NEED << 1 };
enum { FOR_MARKS = NEEDS_SUBMISSIONS | NEEDS_ASSIGNMENT };

// The reports come first, in the order of the GradeReports.
enum {
    OPTION_FEEDBACK = GRADE_REPORT_COUNT,
    OPTION_CLASS,
    OPTION_VERBOSE,
    OPTION_SHOW_HIDDEN,
    OPTION_JOBS,
    OPTION_LINK,
    OPTION_HANDOUT,
    OPTION_INIT,
    OPTION_HELP,
};

// clang-format off
static const OptionRow OPTIONS[] = {
    [GRADE_CSV]          = {"csv", "FILE", 0, OPTION_ONCE | FOR_MARKS, N_("write the marks as CSV; - is standard output")},
    [GRADE_JSON]         = {"json", "FILE", 0, OPTION_ONCE | FOR_MARKS, N_("write the marks and the feedback as JSON")},
    [GRADE_JUNIT]        = {"junit", "FILE", 0, OPTION_ONCE | FOR_MARKS, N_("write them as JUnit XML")},
    [GRADE_GRADESCOPE]   = {"gradescope", "FILE", 0, OPTION_ONCE | FOR_MARKS, N_("write Gradescope's results.json, for one submission")},
    [OPTION_FEEDBACK]    = {"feedback", "DIR", 0, OPTION_ONCE | FOR_MARKS, N_("write a page of feedback for each student")},
    [OPTION_CLASS]       = {"class", "DIR", 0, OPTION_ONCE | NEEDS_ASSIGNMENT, N_("mark each entry of a folder, or of a zip archive")},
    [OPTION_VERBOSE]     = {"verbose", NULL, 'v', FOR_MARKS, N_("show the feedback under each row")},
    [OPTION_SHOW_HIDDEN] = {"show-hidden", NULL, 0, FOR_MARKS, N_("explain the hidden cases too, in every report")},
    [OPTION_JOBS]        = {"jobs", "N", 'j', FOR_MARKS, N_("mark N submissions at once (one for each processor)")},
    [OPTION_LINK]        = {"link", "ADDRESS", 0, OPTION_ONCE | NEEDS_ASSIGNMENT, N_("print a link for students, to the page at ADDRESS")},
    [OPTION_HANDOUT]     = {"handout", "FILE", 0, OPTION_ONCE | NEEDS_ASSIGNMENT, N_("write the assignment without its secrets")},
    [OPTION_INIT]        = {"init", "KIND", 0, OPTION_ONCE, N_("write a small assignment to start from")},
    [OPTION_HELP]        = {"help", NULL, 'h', 0, N_("show this help")},
};
// clang-format on

static void print_help(Context *context) {
    Text help = {.context = context};
    text_say(&help, "Usage: mlc grade ASSIGNMENT.yaml [SUBMISSION...] [OPTION]...\n"
                    "       mlc grade --init KIND [DIR]\n"
                    "Marks submissions against an assignment. Each is a file, a folder or a zip.\n"
                    "With none, it checks the assignment and its reference.\n\n");
    option_table_help(OPTIONS, COUNT_OF(OPTIONS), &help);
    text_say(&help,
             "\nKIND is %s.\n"
             "Exit status: 0 whatever the marks; 1 for an error in a file; 2 for wrong usage.\n",
             TEMPLATE_KINDS);
    fputs(text_string(&help), stdout);
    text_release(&help);
}

static bool take_option(GradeOptions *options, const OptionUse *use, Text *problem) {
    uint64_t jobs = 0;
    switch (use->code) {
    case OPTION_FEEDBACK: options->feedback_folder = use->argument; break;
    case OPTION_CLASS: options->class_path = use->argument; break;
    case OPTION_VERBOSE: options->is_verbose = true; break;
    case OPTION_SHOW_HIDDEN: options->shows_hidden_cases = true; break;
    case OPTION_LINK: options->page_address = use->argument; break;
    case OPTION_HANDOUT: options->handout_path = use->argument; break;
    case OPTION_INIT: options->template_kind = use->argument; break;
    case OPTION_HELP: options->asks_for_help = true; break;
    case OPTION_JOBS:
        if (!option_read_amount(use->name, use->argument, TEST_JOBS_LIMIT, &jobs, problem))
            return false;
        options->jobs = (uint32_t)jobs;
        break;
    default: options->reports[use->code] = use->argument;
    }
    return true;
}

// As in `--csv class/*.s` or `--json dot.yaml`: no report can be written there.
static bool is_operand(const char *word) {
    HostStatus status;
    return host_status(word, &status) &&
           (status.kind == HOST_FOLDER || outputs_is_named_like_input(word));
}

// A report that is given no file goes to standard output.
static void complete_bare_reports(Arena *arena, Words words) {
    for (char **word = words.next; word < words.end && strcmp(*word, "--") != 0; word++)
        for (size_t report = 0; report < GRADE_REPORT_COUNT; report++)
            if (strncmp(*word, "--", 2) == 0 && strcmp(*word + 2, OPTIONS[report].name) == 0 &&
                (word + 1 == words.end || (word[1][0] == '-' && word[1][1]) || is_operand(word[1])))
                *word = arena_format(arena, "%s=-", *word);
}

static bool check_usage(const GradeOptions *options, OptionReader *reader, Text *problem) {
    uint32_t operands = options->operands.count;
    const OptionLack lacks[] = {
        {NEEDS_ASSIGNMENT, options->template_kind, false, N_("`%s` does not go with `--init`")},
        {NEEDS_SUBMISSIONS, operands < 2 && !options->class_path, false,
         N_("`%s` needs a submission, or `--class`")}};
    if (options->template_kind ? operands > 1 : operands == 0)
        text_say(problem, options->template_kind ? N_("`--init` takes one folder at most")
                                                 : N_("name the assignment's file"));
    else if (options->reports[GRADE_GRADESCOPE] && (options->class_path || operands > 2))
        text_say(problem,
                 "`--gradescope` is for one submission; several files of one go in a folder");
    return !problem->length && option_reader_check(reader, lacks, COUNT_OF(lacks));
}

static bool read_options(Arena *arena, Words words, GradeOptions *options) {
    OptionReader reader = {.arena = arena, .words = words};
    complete_bare_reports(arena, words);
    option_reader_add(&reader, OPTIONS, COUNT_OF(OPTIONS), 0);
    for (WordKind kind; (kind = option_reader_next(&reader)) != WORD_END;)
        if (kind == WORD_OPERAND)
            vector_push(arena, &options->operands, reader.word);
        else if (kind != WORD_OPTION ||
                 !take_option(options, &vector_last(&reader.given), words.problem))
            return false;
    while (reader.words.next < reader.words.end)
        vector_push(arena, &options->operands, *reader.words.next++);
    return options->asks_for_help || check_usage(options, &reader, words.problem);
}

static void print_summary(Context *context, const char *path, mlc_AssignmentFacts facts) {
    size_t hidden = 0;
    FOR_EACH (each, &facts.cases)
        hidden += each->is_hidden;
    Text summary = {.context = context};
    text_say(&summary, "%s is ready. Cases: %zu. Hidden: %zu. Rules: %zu. Points: ", path,
             facts.cases.count, hidden, facts.rules.count);
    feedback_append_points(facts.total, &summary);
    printf("%s.\n", summary.bytes);
    text_release(&summary);
}

static void mark_all(const GradeOptions *options, const mlc_Assignment *assignment,
                     Roster *roster) {
    Arena *arena = roster->arena;
    roster->input_count = roster->teacher_paths.count;
    for (size_t index = 0; index <= GRADE_REPORT_COUNT; index++) {
        const char *path =
            index < GRADE_REPORT_COUNT ? options->reports[index] : options->feedback_folder;
        if (path)
            vector_push(arena, &roster->teacher_paths, path_resolved(arena, path));
    }
    if (options->class_path)
        roster_add_class(roster, options->class_path);
    for (uint32_t index = 1; index < options->operands.count; index++)
        roster_add_submission(roster, options->operands.items[index]);
    if (!roster->diagnostics->error_count)
        class_mark(options, assignment, roster);
    archive_close(roster->archive);
}

static Status grade(Arena *arena, const GradeOptions *options, Diagnostics *diagnostics) {
    mlc_Context *library = client_open(arena->context);
    Roster roster = {.arena = arena, .diagnostics = diagnostics};
    assert(options->operands.items);
    const char *path = options->operands.items[0];
    mlc_Assignment *assignment =
        assignment_file_read(arena, library, path, &roster.teacher_paths, diagnostics);
    bool hands_out = options->handout_path || options->page_address;
    if (assignment && hands_out)
        hand_out(arena, options, library, assignment, diagnostics);
    if (assignment && (options->class_path || options->operands.count > 1))
        mark_all(options, assignment, &roster);
    else if (assignment && !hands_out)
        print_summary(arena->context, path, mlc_assignment_facts(assignment));
    Status status = assignment ? STATUS_SUCCESS : STATUS_ERROR;
    mlc_assignment_destroy(assignment);
    mlc_context_destroy(library);
    return status;
}

int grade_command(Context *context, int count, char **arguments) {
    Arena arena = {.context = context};
    Diagnostics diagnostics = {.arena.context = context};
    Text problem = {.context = context};
    GradeOptions options = {0};
    Status status = STATUS_SUCCESS;
    uint32_t kind = 0;
    if (!read_options(&arena, (Words){arguments + 1, arguments + count, &problem}, &options) ||
        (options.template_kind &&
         !option_read_choice("--init", options.template_kind, TEMPLATE_KINDS, &kind, &problem))) {
        fprintf(stderr, "mlc: %s: %s\n%s\n", _(context, "error"), text_string(&problem),
                _(context, "`mlc grade --help` lists the options."));
        status = STATUS_USAGE;
    } else if (options.asks_for_help) {
        print_help(context);
    } else if (options.template_kind) {
        template_write(&arena, kind, options.operands.count ? options.operands.items[0] : ".",
                       &diagnostics);
    } else {
        status = grade(&arena, &options, &diagnostics);
    }
    status = diagnostics.error_count ? STATUS_ERROR : status;
    diagnostics_print(&diagnostics, stderr);
    diagnostics_release(&diagnostics);
    text_release(&problem);
    arena_release(&arena);
    return status;
}

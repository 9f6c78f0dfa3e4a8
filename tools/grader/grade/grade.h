// `mlc grade`: marks submissions against an assignment. The marking itself is the library's.
//
//     grade.c          reads the command line; assignment_file.c the assignment, by yaml_reader.c
//     roster.c         lists the submissions, and hand_in.c reads one, by archive.c if it is a zip
//     class_marking.c  marks them in parallel; workshop.c builds and runs a student's compiler
//     outputs.c        writes the reports, in the forms of formats.h, and feedback.h's pages
//     templates.c      is `--init`, and handing_out.c `--handout` and `--link`
#pragma once

#include "base/diagnostics.h"
#include "library/mlc.h"
#include "tools/grader/test.h"

typedef enum {
    GRADE_CSV,
    GRADE_JSON,
    GRADE_JUNIT,
    GRADE_GRADESCOPE,
    GRADE_REPORT_COUNT
} GradeReport;

// Borrows its strings. A path that was not given is NULL.
typedef struct {
    Strings operands; // the assignment, then the submissions
    const char *class_path, *feedback_folder, *reports[GRADE_REPORT_COUNT];
    const char *template_kind, *handout_path, *page_address;
    uint32_t jobs; // 0: one for each processor
    bool is_verbose, shows_hidden_cases, asks_for_help;
} GradeOptions;

// `arguments[0]` is the command's word. Gives the exit status.
int grade_command(Context *context, int count, char **arguments);

// templates.c. The kinds are written `a|b|c`.
extern const char TEMPLATE_KINDS[];
void template_write(Arena *arena, uint32_t kind, const char *folder, Diagnostics *diagnostics);

// handing_out.c
void hand_out(Arena *arena, const GradeOptions *options, mlc_Context *library,
              mlc_Assignment *assignment, Diagnostics *diagnostics);

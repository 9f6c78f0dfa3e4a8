// What stands behind an mlc_Assignment. All of it lives in the object's arena.
//
//     assignment.c  reads it, with nodes.c, datum_reader.c and the files named read_*
//     reference.c   has completion.c fill the cases in from the reference
//     handout.c     writes the open cases for students
//     marking.c     marks a submission: selection.c picks its files, marked_program.c builds them
//     trial.c       runs it on one case, with call.c's arguments and disk.c's files
//     comparison.c  holds the run against the case; matching.c and pattern.c compare texts
//     rules.c       finds the broken rules, with forbidden.c, budgets.c and tracker.c
//     compilers.c, formal.c and answers.c mark the other kinds of work
#pragma once

#include "base/diagnostics.h"
#include "base/png_reader.h"
#include "library/marking/datum.h"
#include "library/marking/matching.h"
#include "library/object.h"

// In thousandths, so that sums are exact.
typedef int64_t Points;
enum { ONE_POINT = 1000, COSTS_ALL = -1 };
enum { NO_EXIT = -1 }; // the status of a case whose routine must return
#define STEPS_LIMIT (UINT64_C(1) << 40)

typedef VECTOR(const char *) NameList;
typedef VECTOR(mlc_File) FileList;

typedef enum {
    WORK_PROGRAM,
    WORK_COMPILER,
    WORK_REGEX,
    WORK_AUTOMATON,
    WORK_SCANNER,
    WORK_GRAMMAR,
    WORK_ANSWER,
} WorkKind;

extern const char *const WORK_KIND_NAMES[]; // as an assignment writes them, then NULL

typedef struct {
    uint64_t steps, output, heap, stack, milliseconds; // 0 for no limit of steps or of time
} CaseLimits;

// A count of `--stats`, and the most that it may be in one run.
typedef struct {
    const char *name;
    uint64_t most;
} CountBudget;

typedef VECTOR(CountBudget) Budgets;

typedef struct {
    const char *name; // with its `$`
    uint32_t number;
    bool is_float;
    Datum value;
} ExpectedRegister;

typedef struct {
    const char *label; // NULL for an argument
    uint32_t argument;
    Datum value;
} ExpectedMemory;

typedef struct {
    uint32_t width, height; // 0 if the case has no picture
    const uint32_t *pixels; // NULL until the reference gives them
    uint32_t address;
    const char *label; // or NULL
} ExpectedPicture;

// The keys that a case has, of those that the reference would otherwise give.
typedef enum {
    SAYS_RETURNS = 1 << 0,
    SAYS_AFTER = 1 << 1,
    SAYS_OUTPUT = 1 << 2,
    SAYS_STATUS = 1 << 3,
    SAYS_FILES = 1 << 4,
} CaseSaying;

typedef struct {
    const mlc_Node *node;
    const char *name;
    Points points;
    bool is_hidden;
    uint32_t said; // CaseSayings

    const char *label; // to call; NULL for a whole program
    Data arguments;
    NameList command_line;
    mlc_Bytes input;
    FileList given_files;
    CaseLimits limits;

    VECTOR(ExpectedRegister) returns;
    VECTOR(ExpectedMemory) after;
    ExpectedText output; // its bytes are NULL if it is not compared
    int status;
    FileList expected_files;
    ExpectedPicture picture;
    Budgets budgets;

    // For a compiler. With a ratio, the points fall from all to none as the cycles go from the
    // first multiple of our own to the second.
    const mlc_File *program;
    bool is_refused;
    double full_ratio, zero_ratio;
    uint64_t own_cycles;

    // For the workbench's kinds. With no word, the case is the comparison with the reference.
    NameList accepted, rejected, undecided; // the reference adds the last to the others
    mlc_Method method;                      // by which a grammar has no conflict

    // For an answer: what is asked, and the student's file that answers it, or NULL for the only
    // one.
    mlc_ExerciseOptions question;
    const char *answer_name;
} Exercise;

typedef enum {
    GRADING_FORBID,
    GRADING_CALLS,
    GRADING_RECURSIVE,
    GRADING_CONVENTIONS,
    GRADING_WARNINGS,
    GRADING_AT_MOST,
} GradingRuleKind;

typedef struct {
    const mlc_Node *node;
    GradingRuleKind kind;
    Points cost;
    mlc_RuleFacts facts;
    NameList names; // what it forbids, or the routines that it is about
    VECTOR(uint32_t) system_calls;
    bool forbids_pseudo, forbids_recursion;
    Budgets budgets;
} GradingRule;

// A file that the assignment has read. It is public if a handout needs it.
typedef struct {
    mlc_File file;
    bool is_public;
} NamedContents;

struct mlc_Assignment {
    Object object;
    Diagnostics diagnostics;
    mlc_Diagnostics exported;
    const Source *source;
    const mlc_Node *tree;
    mlc_AssignmentFacts facts;
    VECTOR(NamedContents *) files;

    WorkKind kind;
    mlc_Language language; // MLC_LANGUAGE_UNKNOWN for any
    mlc_Dialect dialect;
    bool has_delayed_branches;
    uint32_t level;
    mlc_RegexSyntax syntax;
    const char *result_name; // of what a student's compiler writes
    bool takes_any_result;   // then each result says which kind of code it is
    mlc_TimingOptions timing;

    FileList linked, includable, reference; // the teacher's
    NameList exported_labels;               // of `linked`: a submission cannot replace them

    VECTOR(Exercise) cases;
    VECTOR(GradingRule) rules;
    Points total;
};

static inline double points_as_number(Points points) {
    return (double)points / ONE_POINT;
}

bool names_have(const NameList *names, const char *name);
bool assignment_has_rule(const mlc_Assignment *assignment, GradingRuleKind kind);
bool assignment_has_calls(const mlc_Assignment *assignment);
// For what the node asks, submissions must be in assembly. It is an error if they cannot be.
void assignment_require_assembly(mlc_Assignment *assignment, const mlc_Node *node);
// The first file of that name, whatever its folder and its capitals; or NULL.
const mlc_File *files_find_by_name(const FileList *files, const char *path);

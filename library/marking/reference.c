#include "library/marking/reference.h"

#include <string.h>

#include "base/status.h"
#include "library/assembly_analysis.h"
#include "library/marking/comparison.h"
#include "library/marking/formal.h"

static void note_remarks(mlc_Assignment *assignment, const RemarkList *remarks) {
    FOR_EACH (remark, remarks)
        if (remark->line)
            report_note(&assignment->diagnostics, (Span){0}, "%s:%u: %s", remark->file,
                        remark->line, remark->message);
        else
            report_note(&assignment->diagnostics, (Span){0}, "%s", remark->message);
}

// ---- The teacher's files ----

static bool is_named_by_rule(const mlc_Assignment *assignment, const char *name) {
    FOR_EACH (rule, &assignment->rules)
        if (rule->kind == GRADING_CALLS && names_have(&rule->names, name))
            return true;
    return false;
}

static void find_exported_labels(Marker *marker, mlc_Assignment *assignment) {
    mlc_Analysis *analysis = marked_program_analyse_teachers(marker);
    mlc_Diagnostics diagnostics = mlc_analysis_diagnostics(analysis);
    FOR_EACH (diagnostic, &diagnostics)
        if (diagnostic->severity == MLC_ERROR)
            node_error(assignment, node_find(assignment->tree, "with"), "%s:%u: %s",
                       diagnostic->range.file ?: "", diagnostic->range.start.line,
                       diagnostic->message);
    if (!diagnostics.error_count)
        FOR_EACH (symbol, &assembly_findings(analysis)->image->symbols) {
            const Source *source = symbol->span.source;
            if (source && files_find_by_name(&assignment->linked, source->name) &&
                (symbol->is_global || strcmp(symbol->name, "main") == 0 ||
                 is_named_by_rule(assignment, symbol->name)))
                vector_push(marker->arena, &assignment->exported_labels,
                            arena_format(marker->arena, "%s", symbol->name));
        }
    mlc_analysis_destroy(analysis);
}

// ---- The reference ----

static void complete_from_reference(Marker *marker, mlc_Assignment *assignment, mlc_Files files) {
    FileSelection selection;
    RemarkList ignored = {0};
    if (selection_make(marker, files, &selection, &ignored))
        return;
    MarkedProgram *program = marked_program_build(marker, &selection, assignment->level, &ignored);
    FOR_EACH (exercise, &assignment->cases) {
        if (!program->program)
            break;
        TrialWatch watch = {.tracks = exercise->label && !(exercise->said & SAYS_RETURNS)};
        CaseTrial *trial = trial_run(program, exercise, watch);
        completion_fill(assignment, exercise, trial);
        trial_release(trial);
    }
    marked_program_release(program);
}

static void report_failure(mlc_Assignment *assignment, const CaseReport *report) {
    node_error(assignment, report->exercise->node, "the reference fails the case `%s`: %s",
               report->exercise->name, case_export(report).summary);
    FOR_EACH (mismatch, &report->mismatches)
        report_note(&assignment->diagnostics, (Span){0}, "%s: expected %s, got %s",
                    mismatch->subject, marker_keep(report->marker, mismatch->expected),
                    marker_keep(report->marker, mismatch->got));
    note_remarks(assignment, &report->remarks);
}

static void require_full_marks(Marker *marker, mlc_Assignment *assignment, mlc_Files files) {
    MarkSheet sheet = mark_sheet_fill(marker, files);
    if (sheet.problem) {
        node_error(assignment, node_find(assignment->tree, "reference"),
                   "the reference cannot be used: %s", sheet.problem);
        return note_remarks(assignment, &sheet.remarks);
    }
    for (uint32_t index = 0; index < assignment->cases.count; index++)
        if (sheet.reports[index].verdict != CASE_PASS)
            report_failure(assignment, &sheet.reports[index]);
    FOR_EACH (standing, &sheet.book.standings)
        if (standing->is_broken) {
            node_error(assignment, standing->rule->node, "the reference breaks this rule");
            note_remarks(assignment, &standing->remarks);
        }
}

// ---- Our own compiler, as the reference of a class of compilers ----

static void learn_from_own_run(mlc_Assignment *assignment, Exercise *exercise, CaseTrial *trial) {
    if (trial->ending == TRIAL_FAULTED && !(exercise->said & SAYS_STATUS))
        exercise->status = STATUS_RUNTIME_ERROR;
    completion_fill(assignment, exercise, trial);
    CaseReport report = {trial->program->marker, .exercise = exercise};
    comparison_judge(trial, &report);
    exercise->own_cycles = report.cycles;
    if (report.verdict != CASE_PASS)
        report_failure(assignment, &report);
}

static void consult_own_compiler(Marker *marker, mlc_Assignment *assignment, Exercise *exercise) {
    mlc_File file = *exercise->program;
    RemarkList errors = {0};
    MarkedProgram *program =
        marked_program_build(marker, &(FileSelection){{&file, 1, 1}, {&file, 1, 1}}, 2, &errors);
    if (program->program) {
        CaseTrial *trial =
            trial_run(program, exercise, rulebook_watch(&(Rulebook){.marker = marker}, exercise));
        learn_from_own_run(assignment, exercise, trial);
        trial_release(trial);
    } else {
        node_error(assignment, exercise->node,
                   "`mlc` refuses `%s`; if it is meant to be wrong, add `refused: true`",
                   file.name);
        note_remarks(assignment, &errors);
    }
    marked_program_release(program);
}

// A case that has its output may be in a course's own language, which our compiler would refuse.
static void complete_compilations(Marker *marker, mlc_Assignment *assignment) {
    bool has_right_program = false;
    FOR_EACH (exercise, &assignment->cases) {
        has_right_program |= !exercise->is_refused;
        if (!exercise->is_refused && (!(exercise->said & SAYS_OUTPUT) || exercise->full_ratio > 0))
            consult_own_compiler(marker, assignment, exercise);
    }
    if (!has_right_program)
        node_error(
            assignment, node_find(assignment->tree, "cases"),
            "a refusal counts only if the compiler accepts a right program, and no case has one");
}

void reference_consult(mlc_Assignment *assignment) {
    Marker *marker = marker_start(&assignment->object, assignment,
                                  &(mlc_MarkingOptions){.shows_hidden_cases = true});
    const uint32_t *errors = &assignment->diagnostics.error_count;
    mlc_Files files = {assignment->reference.items, assignment->reference.count};
    if (assignment->linked.count)
        find_exported_labels(marker, assignment);
    if (!*errors && assignment->kind == WORK_COMPILER)
        complete_compilations(marker, assignment);
    else if (!*errors && files.count && assignment->kind == WORK_PROGRAM)
        complete_from_reference(marker, assignment, files);
    else if (!*errors && files.count && assignment->kind != WORK_ANSWER)
        formal_complete(marker, assignment);
    if (!*errors && files.count)
        require_full_marks(marker, assignment, files);
    marker_finish(marker);
}

#include "library/marking/marking.h"

#include <string.h>

#include "library/marking/answers.h"
#include "library/marking/comparison.h"
#include "library/marking/formal.h"

CaseReport *mark_sheet_next(MarkSheet *sheet, const CaseReport *last) {
    uint32_t count = sheet->marker->assignment->cases.count;
    uint32_t turn =
        last ? (uint32_t)(last - sheet->reports) + 1 + (last->exercise->is_hidden ? count : 0) : 0;
    for (; turn < 2 * count && !marker_is_interrupted(sheet->marker); turn++) {
        CaseReport *report = &sheet->reports[turn < count ? turn : turn - count];
        if (report->exercise->is_hidden == (turn >= count))
            return report;
    }
    return NULL;
}

void mark_sheet_try(MarkSheet *sheet, const MarkedProgram *program, CaseReport *report) {
    CaseTrial *trial =
        trial_run(program, report->exercise, rulebook_watch(&sheet->book, report->exercise));
    comparison_judge(trial, report);
    rulebook_follow(&sheet->book, trial, report);
    trial_release(trial);
}

void mark_sheet_give_up(MarkSheet *sheet, CaseVerdict verdict, const char *problem) {
    sheet->problem = problem;
    for (uint32_t index = 0; index < sheet->marker->assignment->cases.count; index++)
        sheet->reports[index].verdict = verdict;
}

// Such a file would pass every case that expects no output.
static bool has_no_instruction(const MarkedProgram *program) {
    if (!program->is_assembly)
        return false;
    FOR_EACH (line, &program->program->image->lines)
        if (marked_program_owns_file(program,
                                     (line->use ? line->use->span : line->span).source->name))
            return false;
    return true;
}

static void mark_program(MarkSheet *sheet, const FileSelection *files) {
    Marker *marker = sheet->marker;
    MarkedProgram *program =
        marked_program_build(marker, files, marker->assignment->level, &sheet->remarks);
    if (!program->program) {
        mark_sheet_give_up(sheet, CASE_COMPILE_ERROR, _(marker->context, "the program has errors"));
    } else if (has_no_instruction(program)) {
        mark_sheet_give_up(sheet, CASE_NOT_RUN,
                           _(marker->context, "the program has no instruction"));
    } else {
        rulebook_read(&sheet->book, program);
        for (CaseReport *report = NULL; (report = mark_sheet_next(sheet, report));)
            mark_sheet_try(sheet, program, report);
    }
    marked_program_release(program);
}

static void mark_files(MarkSheet *sheet, mlc_Files files) {
    FileSelection selection;
    const char *problem = selection_make(sheet->marker, files, &selection, &sheet->remarks);
    if (problem)
        mark_sheet_give_up(sheet, CASE_NOT_RUN, problem);
    else if (sheet->marker->assignment->kind == WORK_PROGRAM)
        mark_program(sheet, &selection);
    else if (sheet->marker->assignment->kind == WORK_ANSWER)
        answers_mark(sheet, &selection.chosen);
    else
        formal_mark(sheet, &selection);
}

static void note_obstacle(MarkSheet *sheet, const char *obstacle) {
    Marker *marker = sheet->marker;
    size_t length = strcspn(obstacle, "\n");
    const char *rest = obstacle + length + (obstacle[length] == '\n');
    mark_sheet_give_up(sheet, CASE_NOT_RUN,
                       marker_keep(marker, arena_string(&marker->scratch, obstacle, length)));
    mlc_Remark remark = {_(marker->context, "it printed this"),
                         .quotation = marker_quote(marker, (mlc_Bytes){rest, strlen(rest)})};
    if (remark.quotation)
        vector_push(marker->arena, &sheet->remarks, remark);
}

MarkSheet mark_sheet_fill(Marker *marker, mlc_Files files) {
    const mlc_Assignment *assignment = marker->assignment;
    MarkSheet sheet = {marker, NEW_ARRAY(&marker->scratch, CaseReport, assignment->cases.count),
                       .book = rulebook_open(marker)};
    for (uint32_t index = 0; index < assignment->cases.count; index++)
        sheet.reports[index] = (CaseReport){marker, .exercise = &assignment->cases.items[index]};
    if (marker->options.obstacle)
        note_obstacle(&sheet, marker->options.obstacle);
    else if (assignment->kind == WORK_COMPILER)
        compilers_mark(&sheet);
    else
        mark_files(&sheet, files);
    rulebook_close(&sheet.book);
    return sheet;
}

// ---- The interface ----

static mlc_Mark export_sheet(const MarkSheet *sheet) {
    Marker *marker = sheet->marker;
    uint32_t count = marker->assignment->cases.count;
    mlc_CaseMark *cases = NEW_ARRAY(marker->arena, mlc_CaseMark, count);
    VECTOR(mlc_Deduction) deductions = {0};
    Points score = 0;
    for (uint32_t index = 0; index < count; index++) {
        cases[index] = case_export(&sheet->reports[index]);
        score += case_points(&sheet->reports[index]);
    }
    FOR_EACH (standing, &sheet->book.standings)
        if (standing->is_broken) {
            mlc_RuleFacts rule = standing->rule->facts;
            rule.text = marker_keep(marker, rule.text);
            score -= MINIMUM(score, standing->rule->cost);
            vector_push(marker->arena, &deductions,
                        (mlc_Deduction){rule, {standing->remarks.items, standing->remarks.count}});
        }
    return (mlc_Mark){points_as_number(score), marker->assignment->facts.total,
                      sheet->problem,          {sheet->remarks.items, sheet->remarks.count},
                      {cases, count},          {deductions.items, deductions.count}};
}

typedef struct {
    mlc_Marking *marking;
    const mlc_Assignment *assignment;
    mlc_Files files;
    const mlc_MarkingOptions *options;
} MarkRequest;

static void mark_job(void *argument) {
    const MarkRequest *job = argument;
    Object *object = &job->marking->object;
    const mlc_MarkingOptions *options = job->options;
    if (job->assignment->exported.error_count) {
        object_refuse(object, "the assignment has an error");
        return;
    }
    if (job->assignment->kind == WORK_COMPILER &&
        !(options && (options->compile || options->obstacle))) {
        object_refuse(object, "a class of compilers is marked only by `mlc grade`");
        return;
    }
    Marker *marker = marker_start(object, job->assignment, options);
    MarkSheet sheet = mark_sheet_fill(marker, job->files);
    if (marker->is_interrupted)
        object_refuse(object, "the marking was interrupted");
    else
        job->marking->result = export_sheet(&sheet);
    marker_finish(marker);
}

mlc_Status mlc_mark(mlc_Context *context, const mlc_Assignment *assignment, mlc_Files files,
                    const mlc_MarkingOptions *options, mlc_Marking **marking) {
    mlc_Marking *made = *marking = object_create(context, sizeof *made);
    if (!made)
        return MLC_NO_MEMORY;
    mlc_Status status =
        object_call(&made->object, mark_job, &(MarkRequest){made, assignment, files, options});
    if (status != MLC_OK) {
        mlc_marking_destroy(made);
        *marking = NULL;
    }
    return status;
}

void mlc_marking_destroy(mlc_Marking *marking) {
    object_destroy(marking ? &marking->object : NULL);
}

mlc_Mark mlc_marking_result(const mlc_Marking *marking) {
    return marking->result;
}

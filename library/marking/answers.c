#include "library/marking/answers.h"

// In the order of the mlc_ExerciseKinds.
static const char *const KINDS[] = {"regex", "determinise", "minimise",  "scanner",  "sets",  "ll1",
                                    "slr",   "lalr",        "ambiguity", "pipeline", "cache", NULL};

static mlc_Status study(Marker *marker, const Exercise *exercise, const mlc_File *answer,
                        mlc_Study **made) {
    mlc_ExerciseOptions options = exercise->question;
    options.study.answer = answer;
    return mlc_study_exercise(marker->library, &options, made);
}

static void check_question(NodeReader *reader, const Exercise *exercise) {
    mlc_Assignment *assignment = reader->assignment;
    Marker *marker = marker_start(&assignment->object, assignment, NULL);
    mlc_Study *made;
    if (!marker_check(marker, study(marker, exercise, NULL, &made)))
        node_error(assignment, exercise->node, "%s", mlc_refusal(marker->library));
    mlc_Diagnostics diagnostics = made ? mlc_study_diagnostics(made) : (mlc_Diagnostics){0};
    FOR_EACH (diagnostic, &diagnostics)
        if (diagnostic->severity == MLC_ERROR)
            node_error(assignment, exercise->node, "this question cannot be asked: %s",
                       diagnostic->message);
    mlc_study_destroy(made);
    marker_finish(marker);
}

void answers_read_case(NodeReader *reader, const mlc_Node *node, Exercise *exercise) {
    static const char *const keys[] = {"name", "points", "hidden", "exercise", "about",
                                       "seed", "level",  "file",   "hints",    NULL};
    if (!node_is_map_of(reader, node, keys))
        return;
    if (!node_find(node, "exercise"))
        node_error(reader->assignment, node, "the key `%s` is missing", "exercise");
    uint32_t kind = 0;
    int64_t seed = 1, level = 1;
    bool has_kind = node_choice(reader, node_find(node, "exercise"), KINDS, &kind);
    node_integer(reader, node_find(node, "seed"), 0, UINT32_MAX, &seed);
    node_integer(reader, node_find(node, "level"), 1, 3, &level);
    const mlc_File *subject = node_file(reader, node_find(node, "about"));
    exercise->question = (mlc_ExerciseOptions){
        .kind = kind,
        .seed = (uint32_t)seed,
        .level = (uint32_t)level,
        .subject = subject,
        .is_expression = subject && selection_kind_of(subject->name) == WORK_REGEX};
    node_boolean(reader, node_find(node, "hints"), &exercise->question.study.has_hints_only);
    exercise->answer_name = node_name(reader, node_find(node, "file"));
    if (has_kind)
        check_question(reader, exercise);
}

static void list_mistakes(CaseReport *report, mlc_File answer, mlc_Study *made) {
    enum { MOST_SHOWN = 10 };
    Marker *marker = report->marker;
    FileList own = {&answer, 1, 1};
    mlc_Marks marks = mlc_study_marks(made);
    mlc_Diagnostics diagnostics = mlc_study_diagnostics(made);
    FOR_EACH (diagnostic, &diagnostics)
        if (!marks.is_marked && diagnostic->severity == MLC_ERROR &&
            report->remarks.count < MOST_SHOWN)
            case_fail(report, CASE_COMPILE_ERROR, remark_of_diagnostic(marker, &own, diagnostic));
    FOR_EACH (mistake, &marks.mistakes)
        if (marks.is_marked && report->remarks.count < MOST_SHOWN)
            case_fail(report, CASE_WRONG_ANSWER,
                      remark_of_diagnostic(
                          marker, &own,
                          &(mlc_Diagnostic){.range = mistake->range, .message = mistake->message}));
}

// Each right set, cell or state earns its share.
static void mark_answer(CaseReport *report, const mlc_File *answer) {
    mlc_Study *made;
    report->verdict = CASE_WRONG_ANSWER;
    if (!marker_check(report->marker, study(report->marker, report->exercise, answer, &made)))
        return;
    mlc_Marks marks = mlc_study_marks(made);
    if (marks.is_right)
        report->verdict = CASE_PASS;
    else if (marks.is_marked)
        report->partial = report->exercise->points * marks.right_count /
                          MAXIMUM(marks.answer_count, marks.right_count + 1);
    list_mistakes(report, *answer, made);
    mlc_study_destroy(made);
}

void answers_mark(MarkSheet *sheet, const FileList *files) {
    Marker *marker = sheet->marker;
    for (CaseReport *report = NULL; (report = mark_sheet_next(sheet, report));) {
        const char *name = report->exercise->answer_name;
        const mlc_File *answer = name ? files_find_by_name(files, name) : files->items;
        if (name ? answer != NULL : files->count == 1)
            mark_answer(report, answer);
        else if (name)
            case_fail(report, CASE_NOT_RUN,
                      marker_remark(marker, "the file `%s` was not handed in", name));
        else
            case_fail(report, CASE_NOT_RUN,
                      marker_remark(marker,
                                    "one file is expected, and there are both `%s` and `%s`",
                                    files->items[0].name, files->items[1].name));
    }
}

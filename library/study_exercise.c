// Exercises, and the marks that an answer gets.
#include "library/places.h"
#include "library/study.h"
#include "workbench/exercises/questions/exercise.h"
#include "workbench/regex/request.h"

_Static_assert((int)MLC_EXERCISE_CACHE == EXERCISE_CACHE &&
                   (int)MLC_MISTAKE_UNREADABLE == MISTAKE_UNREADABLE,
               "the kinds are in the same order");

static bool check_options(Object *object, const mlc_ExerciseOptions *options) {
    mlc_ExerciseKind kind = options->kind;
    if ((uint32_t)kind >= EXERCISE_KIND_COUNT || options->level > EXERCISE_LEVEL_COUNT ||
        (uint32_t)options->notation > MLC_NOTATION_YACC)
        return object_refuse(object, "an option has a value that does not exist");
    if (options->subject && (kind == MLC_EXERCISE_SCANNER || kind >= MLC_EXERCISE_PIPELINE))
        return object_refuse(object, "this kind of exercise takes no subject");
    return true;
}

static void work(mlc_Study *study, const void *argument) {
    const mlc_ExerciseOptions *options = argument;
    if (!check_options(&study->object, options))
        return;
    Job *job = &study->job;
    job->state_limit = job->state_limit ?: REGEX_DEFAULT_STATE_LIMIT;
    ExerciseRequest request = {
        .kind = (ExerciseKind)options->kind,
        .seed = options->seed,
        .level = options->level ?: 1,
        .shows_answer = options->shows_answer,
        .subject = options->subject ? study_decode(study, options->subject) : NULL,
        .is_expression = options->is_expression,
        .grammar_syntax = {.notation = options->notation ? (Notation)(options->notation - 1)
                                                         : NOTATION_GUESSED,
                           .is_ebnf = options->is_ebnf},
        .regex_syntax = options->has_course_syntax ? REGEX_SYNTAX_COURSE : REGEX_SYNTAX_USUAL};
    study->marking.is_exercise = true;
    if (!job->diagnostics.error_count)
        exercise_run(job, &request, study->marking.answer ? &study->marking : NULL);
}

mlc_Status mlc_study_exercise(mlc_Context *context, const mlc_ExerciseOptions *options,
                              mlc_Study **study) {
    return study_create(context, &options->study, work, options, study);
}

mlc_Marks study_export_marks(mlc_Study *study) {
    const Marking *marking = &study->marking;
    mlc_Mistake *mistakes = NEW_ARRAY(&study->job.arena, mlc_Mistake, marking->mistakes.count + 1);
    for (uint32_t index = 0; index < marking->mistakes.count; index++) {
        const AnswerMistake *mistake = &marking->mistakes.items[index];
        mistakes[index] =
            (mlc_Mistake){(mlc_MistakeKind)mistake->kind, range_of_span(mistake->place.span),
                          mistake->place.cell, mistake->subject, mistake->message};
    }
    mlc_AnswerCell *cells =
        NEW_ARRAY(&study->job.arena, mlc_AnswerCell, marking->checked_cells.count + 1);
    for (uint32_t index = 0; index < marking->checked_cells.count; index++) {
        const Phrase *cell = &marking->checked_cells.items[index];
        cells[index] = (mlc_AnswerCell){span_first_line(cell->span), cell->cell};
    }
    bool is_marked = marking->answer && !study->job.diagnostics.error_count;
    return (mlc_Marks){is_marked,
                       is_marked && !marking->mistakes.count,
                       marking->answer_count,
                       marking->answer_count - marking->wrong_count,
                       {mistakes, marking->mistakes.count},
                       {cells, marking->checked_cells.count}};
}

mlc_Marks mlc_study_marks(const mlc_Study *study) {
    return study->marks;
}

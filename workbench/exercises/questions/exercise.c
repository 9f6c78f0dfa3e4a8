#include "workbench/exercises/questions/exercise.h"

#include <string.h>

#include "base/messages.h"
#include "workbench/common/document_writer.h"
#include "workbench/exercises/questions/kinds.h"

// clang-format off
static const struct {
    const char *name, *title;
    ExerciseMaker *make;
} KINDS[EXERCISE_KIND_COUNT] = {
    [EXERCISE_REGEX]       = {"regex", N_("a regular expression"), exercise_regex},
    [EXERCISE_DETERMINISE] = {"determinise", N_("the subset construction"), exercise_determinise},
    [EXERCISE_MINIMISE]    = {"minimise", N_("the minimal automaton"), exercise_minimise},
    [EXERCISE_SCANNER]     = {"scanner", N_("the tokens of a text"), exercise_scanner},
    [EXERCISE_SETS]        = {"sets", N_("FIRST and FOLLOW"), exercise_sets},
    [EXERCISE_LL1]         = {"ll1", N_("an LL(1) table"), exercise_ll1},
    [EXERCISE_SLR]         = {"slr", N_("an SLR(1) table"), exercise_lr},
    [EXERCISE_LALR]        = {"lalr", N_("an LALR(1) table"), exercise_lr},
    [EXERCISE_AMBIGUITY]   = {"ambiguity", N_("an ambiguous grammar"), exercise_ambiguity},
    [EXERCISE_PIPELINE]    = {"pipeline", N_("stalls in a pipeline"), exercise_pipeline},
    [EXERCISE_CACHE]       = {"cache", N_("hits and misses in a cache"), exercise_cache},
};
// clang-format on

// SplitMix64.
uint32_t exercise_draw(DrawnExercise *exercise, uint32_t bound) {
    uint64_t bits = exercise->random += UINT64_C(0x9e3779b97f4a7c15);
    bits = (bits ^ bits >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94d049bb133111eb);
    return (uint32_t)(((bits ^ bits >> 31) >> 32) * bound >> 32);
}

ExerciseStep exercise_ends_question(DrawnExercise *exercise) {
    if (exercise->marking) {
        document_release(exercise->document);
        return NEXT_MARKING;
    }
    exercise->answer_part = exercise->document->parts.count;
    exercise->document->topic = "answer";
    document_heading(exercise->document, "Answer");
    return exercise->request->shows_answer ? NEXT_ANSWER : NEXT_FORMS;
}

void exercise_form(DrawnExercise *exercise, Grid *grid, uint32_t width) {
    if (grid->cells.count > FORM_CELL_LIMIT) {
        job_fail(exercise->job, STATUS_ERROR, "a table to fill in has at most %d cells",
                 FORM_CELL_LIMIT);
        return grid_release(grid);
    }
    FOR_EACH (column, &grid->columns)
        column->width = width;
    exercise->document->topic = "form";
    document_table(exercise->document, grid);
}

void exercise_questions(DrawnExercise *exercise, const char *const *pairs) {
    Grid grid = grid_empty(exercise->context);
    grid_column(&grid, _(exercise->context, "question"));
    grid_column(&grid, _(exercise->context, "answer"));
    for (; *pairs; pairs += 2) {
        grid_cell(&grid, pairs[0]);
        grid_cell(&grid, exercise->request->shows_answer ? pairs[1] : "");
    }
    if (exercise->request->shows_answer)
        document_table(exercise->document, &grid);
    else
        exercise_form(exercise, &grid, 20);
}

void exercise_listing(DrawnExercise *exercise, const char *lines) {
    Text text = {.context = exercise->context};
    text_append(&text, lines);
    document_listing(exercise->document, &text);
}

static void put_parts(Job *job, const char *key, uint32_t first, uint32_t end) {
    Text text = {.context = job->context};
    document_write(job->document.parts.items + first, end - first, &DOCUMENT_TEXT, &text);
    json_put_string(&job->json, key, text_string(&text));
    text_release(&text);
}

static void write_json(const DrawnExercise *exercise) {
    Job *job = exercise->job;
    json_open_object(&job->json, NULL);
    json_put_string(&job->json, "kind", KINDS[exercise->request->kind].name);
    json_put_number(&job->json, "level", exercise->level);
    json_put_number(&job->json, "seed", exercise->request->seed);
    put_parts(job, "question", 1, exercise->answer_part);
    put_parts(job, exercise->request->shows_answer ? "answer" : "form", exercise->answer_part + 1,
              job->document.parts.count);
    json_close_object(&job->json);
}

static void write_dot(Job *job) {
    for (uint32_t part = 0; part < job->document.parts.count; part++)
        job_write_part(job, part, OUTPUT_DOT, &job->output);
    if (!job->output.length)
        job_fail(job, STATUS_ERROR, "this exercise has no tree or automaton to draw");
}

void exercise_run(Job *job, const ExerciseRequest *request, Marking *marking) {
    DrawnExercise exercise = {job,
                              &job->arena,
                              job->context,
                              &job->document,
                              request,
                              request->level,
                              marking,
                              (uint64_t)request->seed << 32 | request->kind << 8 | request->level,
                              0};
    const char *title = _(job->context, KINDS[request->kind].title);
    // The other tools write the worked answers, and they follow the job's format.
    OutputFormat format = job->format;
    job->format = OUTPUT_TEXT;
    job->document.topic = "title";
    if (request->subject)
        document_heading(&job->document, "Exercise: %s", title);
    else
        document_heading(&job->document, "Exercise: %s (level %u, seed %u)", title, request->level,
                         request->seed);
    job->document.topic = "question";
    KINDS[request->kind].make(&exercise);
    job->format = format;
    if (marking)
        return;
    if (format == OUTPUT_JSON && !job->diagnostics.error_count)
        write_json(&exercise);
    else if (format == OUTPUT_DOT && !job->diagnostics.error_count)
        write_dot(job);
    if (!output_is_for_people(format) || job->diagnostics.error_count)
        document_release(&job->document);
}

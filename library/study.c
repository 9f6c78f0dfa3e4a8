// A study's life, and its result as text or as parts.
#include "library/study.h"

#include <string.h>

#include "base/outline_walk.h"
#include "library/diagnostics.h"

_Static_assert((int)MLC_STUDY_LATEX == OUTPUT_LATEX && (int)MLC_STUDY_SVG == OUTPUT_SVG,
               "the formats are in the same order");
_Static_assert((int)MLC_PART_TABLE == PART_TABLE && (int)MLC_PART_AUTOMATON == PART_AUTOMATON,
               "the kinds of part are in the same order");
_Static_assert((int)MLC_TONE_BAD == TONE_BAD, "the tones are in the same order");

typedef struct {
    mlc_Study *study;
    const mlc_StudyOptions *options;
    StudyWork *work;
    const void *request;
} Creation;

static bool check_format(mlc_Study *study, mlc_StudyFormat format) {
    return (uint32_t)format <= MLC_STUDY_SVG ||
           object_refuse(&study->object, "an option has a value that does not exist");
}

static void take_answer(mlc_Study *study, const mlc_StudyOptions *options) {
    Job *job = &study->job;
    study->marking = (Marking){.job = job,
                               .arena = &job->arena,
                               .context = job->context,
                               .has_hints_only = options->has_hints_only};
    if (options->answer && options->answer->contents.size > ANSWER_SIZE_LIMIT)
        report_file_error(&job->diagnostics, arena_format(&job->arena, "%s", options->answer->name),
                          "an answer may have at most %d MiB", ANSWER_SIZE_LIMIT >> 20);
    else if (options->answer)
        study->marking.answer = study_decode(study, options->answer);
}

bool study_turns_to_answer(mlc_Study *study) {
    Job *job = &study->job;
    if (!study->marking.answer)
        return false;
    document_release(&job->document);
    text_truncate(&job->output, 0);
    job->json = (Json){.output = &job->output};
    return !job->diagnostics.error_count;
}

static void create_job(void *argument) {
    const Creation *creation = argument;
    const mlc_StudyOptions *options = creation->options;
    mlc_Study *study = creation->study;
    Job *job = &study->job;
    if (!check_format(study, options->format))
        return;
    if (options->answer && options->format == MLC_STUDY_DOT) {
        object_refuse(&study->object, "DOT draws only trees and automata");
        return;
    }
    job_start(&study->object.context, job, (OutputFormat)options->format);
    job->state_limit = options->state_limit;
    job->has_steps = options->has_steps && output_is_for_people(job->format);
    if (options->name)
        job->name = arena_string(&job->arena, options->name, strlen(options->name));
    take_answer(study, options);
    if (!job->diagnostics.error_count)
        creation->work(study, creation->request);
    study->marks = study_export_marks(study);
    study->diagnostics = export_diagnostics(&job->arena, &job->diagnostics);
}

mlc_Status study_create(mlc_Context *context, const mlc_StudyOptions *options, StudyWork *work,
                        const void *request, mlc_Study **study) {
    mlc_Study *made = *study = object_create(context, sizeof *made);
    if (!made)
        return MLC_NO_MEMORY;
    mlc_Status status =
        object_call(&made->object, create_job, &(Creation){made, options, work, request});
    if (status != MLC_OK) {
        mlc_study_destroy(made);
        *study = NULL;
    }
    return status;
}

const Source *study_decode(mlc_Study *study, const mlc_File *file) {
    return job_decode(&study->job, file->name, file->contents.bytes ?: "", file->contents.size);
}

void mlc_study_destroy(mlc_Study *study) {
    object_destroy(study ? &study->object : NULL);
}

mlc_StudyOutcome mlc_study_outcome(const mlc_Study *study) {
    const Job *job = &study->job;
    return job->status == STATUS_LIMIT                   ? MLC_OUTCOME_LIMIT
           : job->status || job->diagnostics.error_count ? MLC_OUTCOME_ERROR
                                                         : MLC_OUTCOME_DONE;
}

mlc_Equivalence mlc_study_equivalence(const mlc_Study *study) {
    return study->equivalence;
}

mlc_Diagnostics mlc_study_diagnostics(const mlc_Study *study) {
    return study->diagnostics;
}

typedef struct {
    mlc_Study *study;
    mlc_Bytes *text;
    mlc_Style style;
    size_t part;
    mlc_StudyFormat format;
} Writing;

static mlc_Status call_writer(ObjectJob *job, Writing writing) {
    *writing.text = (mlc_Bytes){"", 0};
    return object_call(&writing.study->object, job, &writing);
}

static void report_job(void *argument) {
    const Writing *writing = argument;
    mlc_Study *study = writing->study;
    *writing->text = export_report(&study->object.answer, &study->job.diagnostics, writing->style);
}

mlc_Status mlc_study_report(mlc_Study *study, mlc_Style style, mlc_Bytes *text) {
    return call_writer(report_job, (Writing){study, text, .style = style});
}

static void text_job(void *argument) {
    const Writing *writing = argument;
    Text text = {.context = &writing->study->object.context};
    job_write(&writing->study->job, &text);
    *writing->text = export_text(&writing->study->object.answer, &text);
}

mlc_Status mlc_study_text(mlc_Study *study, mlc_Bytes *text) {
    return call_writer(text_job, (Writing){.study = study, .text = text});
}

static void export_job(void *argument) {
    const Writing *writing = argument;
    mlc_Study *study = writing->study;
    Text text = {.context = &study->object.context};
    if (!check_format(study, writing->format))
        return;
    if (writing->part >= study->job.document.parts.count)
        object_refuse(&study->object, "the study has no such part");
    else if (!job_write_part(&study->job, (uint32_t)writing->part, (OutputFormat)writing->format,
                             &text))
        object_refuse(&study->object, "this format cannot show this part");
    else
        *writing->text = export_text(&study->object.answer, &text);
}

mlc_Status mlc_study_export(mlc_Study *study, size_t part, mlc_StudyFormat format,
                            mlc_Bytes *text) {
    return call_writer(export_job, (Writing){study, text, .part = part, .format = format});
}

static void describe_table(Arena *arena, const Grid *grid, mlc_Part *part) {
    uint32_t count = grid->columns.count;
    mlc_Column *columns = NEW_ARRAY(arena, mlc_Column, count);
    for (uint32_t index = 0; index < count; index++) {
        const GridColumn *column = &grid->columns.items[index];
        columns[index] =
            (mlc_Column){grid->cells.items[index], column->is_right_aligned, column->starts_group};
    }
    part->columns.items = columns;
    part->columns.count = count;
    part->cells = (mlc_Strings){grid->cells.items + count, grid->cells.count - count};
    mlc_CellMark *marks = NEW_ARRAY(arena, mlc_CellMark, grid->marks.count);
    for (uint32_t index = 0; index < grid->marks.count; index++) {
        const GridMark *mark = &grid->marks.items[index];
        marks[index] = (mlc_CellMark){mark->cell - count, (mlc_Tone)mark->tone};
    }
    part->marks.items = marks;
    part->marks.count = grid->marks.count;
}

static uint32_t count_nodes(Context *context, const Outline *root) {
    OutlineWalk walk = {.arena.context = context};
    outline_walk_enter(&walk, root);
    while (outline_walk_next_node(&walk))
        continue;
    return walk.node_count;
}

static mlc_Part describe_part(Arena *arena, const DocumentPart *part) {
    mlc_Part described = {(mlc_PartKind)part->kind, part->text ?: "",
                          .node_count = part->state_count, .topic = part->topic ?: "",
                          .tone = (mlc_Tone)part->tone};
    if (part->kind == PART_TABLE)
        describe_table(arena, &part->table, &described);
    else if (part->kind == PART_TREE)
        described.node_count = count_nodes(arena->context, part->tree);
    return described;
}

static void parts_job(void *argument) {
    mlc_Study *study = argument;
    const Document *document = &study->job.document;
    if (study->parts.items)
        return;
    mlc_Part *parts = NEW_ARRAY(&study->job.arena, mlc_Part, document->parts.count);
    for (uint32_t index = 0; index < document->parts.count; index++)
        parts[index] = describe_part(&study->job.arena, &document->parts.items[index]);
    study->parts = (mlc_Parts){parts, document->parts.count};
}

mlc_Status mlc_study_parts(mlc_Study *study, mlc_Parts *parts) {
    mlc_Status status = object_call(&study->object, parts_job, study);
    *parts = study->parts;
    return status;
}

#include "workbench/exercises/answer/marking.h"

#include "base/messages.h"
#include "base/sort.h"

static const char *const MISTAKE_KEYS[] = {"wrong", "missing", "extra", "unanswered", "unreadable"};

void marking_open(Marking *marking, Phrase place, const char *subject) {
    marking->place = place;
    marking->subject = subject;
    marking->is_wrong = false;
    marking->answer_count += *place.text != '\0';
    if (*place.text && place.cell != NO_NUMBER)
        vector_push(marking->arena, &marking->checked_cells, place);
}

static const char *say(Marking *marking, const char *format, va_list arguments) {
    return arena_format_list(marking->arena, _(marking->context, format), arguments);
}

void marking_mistake(Marking *marking, MistakeKind kind, const char *format, ...) {
    if (marking->is_wrong && marking->has_hints_only)
        return;
    marking->wrong_count += !marking->is_wrong;
    marking->answer_count += !marking->is_wrong && !*marking->place.text;
    marking->is_wrong = true;
    va_list arguments;
    va_start(arguments, format);
    const char *message = say(marking, format, arguments);
    va_end(arguments);
    if (marking->has_hints_only && kind != MISTAKE_UNANSWERED) {
        message = arena_say(marking->arena, "Look again at %s.", marking->subject);
        kind = MISTAKE_WRONG;
    }
    vector_push(marking->arena, &marking->mistakes,
                (AnswerMistake){kind, marking->place, marking->subject, message});
}

void marking_unanswered(Marking *marking, const char *subject) {
    marking_open(marking, NO_PHRASE, subject);
    marking_mistake(marking, MISTAKE_UNANSWERED, "The answer leaves out %s.", subject);
}

void marking_unreadable(Marking *marking, Phrase place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = say(marking, format, arguments);
    va_end(arguments);
    report_error(&marking->job->diagnostics, place.span, "unreadable-answer", "%s", message);
    vector_push(marking->arena, &marking->mistakes,
                (AnswerMistake){MISTAKE_UNREADABLE, place, "", message});
}

void marking_remark(Marking *marking, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vector_push(marking->arena, &marking->remarks, say(marking, format, arguments));
    va_end(arguments);
}

static uint32_t offset_of(const AnswerMistake *mistake) {
    return mistake->place.span.source ? mistake->place.span.start : UINT32_MAX;
}

static int compare_places(const void *left, const void *right) {
    return (offset_of(left) > offset_of(right)) - (offset_of(left) < offset_of(right));
}

static void write_mistake_json(Json *json, const AnswerMistake *mistake) {
    Span span = mistake->place.span;
    json_open_object(json, NULL);
    json_put_string(json, "kind", MISTAKE_KEYS[mistake->kind]);
    if (span.source) {
        json_put_number(json, "line", span_first_line(span));
        json_put_number(json, "column", source_column_number(span.source, span.start));
    }
    if (mistake->place.cell != NO_NUMBER)
        json_put_number(json, "cell", mistake->place.cell);
    json_put_string(json, "subject", mistake->subject);
    json_put_string(json, "message", mistake->message);
    json_close_object(json);
}

static void write_json(Marking *marking) {
    Json *json = &marking->job->json;
    json_open_object(json, NULL);
    json_put_boolean(json, "right", !marking->mistakes.count);
    json_put_number(json, "answers", marking->answer_count);
    json_put_number(json, "right_answers", marking->answer_count - marking->wrong_count);
    json_open_array(json, "mistakes");
    FOR_EACH (mistake, &marking->mistakes)
        write_mistake_json(json, mistake);
    json_close_array(json);
    json_close_object(json);
}

static void write_mistakes(Marking *marking, Document *document) {
    uint32_t shown = MINIMUM(marking->mistakes.count, MISTAKES_SHOWN_LIMIT);
    for (uint32_t index = 0; index < shown; index++) {
        const AnswerMistake *mistake = &marking->mistakes.items[index];
        if (mistake->place.span.source)
            document_sentence(document, "Line %u: %s", span_first_line(mistake->place.span),
                              mistake->message);
        else
            document_sentence(document, "%s", mistake->message);
    }
    if (shown < marking->mistakes.count)
        document_sentence(document, "These are the first %u of %u mistakes.", shown,
                          marking->mistakes.count);
}

static void write_document(Marking *marking) {
    Document *document = &marking->job->document;
    document->topic = "remarks";
    FOR_EACH (remark, &marking->remarks)
        document_sentence(document, "%s", *remark);
    document->topic = "mistakes";
    write_mistakes(marking, document);
    document->topic = "verdict";
    if (marking->mistakes.count)
        document_sentence(document, "Wrong. Answers checked: %u. With a mistake: %u.",
                          marking->answer_count, marking->wrong_count);
    else
        document_sentence(document, "Right. Answers checked: %u.", marking->answer_count);
    document_mark(document, !marking->mistakes.count);
}

void marking_conclude(Marking *marking, const char *example) {
    Job *job = marking->job;
    if (!marking->answer_count && !job->diagnostics.error_count) {
        report_error(&job->diagnostics, (Span){marking->answer, 0, 0}, "empty-answer",
                     "this file answers nothing that can be checked");
        report_note(&job->diagnostics, (Span){0}, "an answer is written like `%s`", example);
    }
    sort_items(marking->context, marking->mistakes.items, marking->mistakes.count,
               sizeof(AnswerMistake), compare_places);
    if (job->diagnostics.error_count)
        return;
    job->status = marking->mistakes.count ? STATUS_ERROR : STATUS_SUCCESS;
    (job->format == OUTPUT_JSON ? write_json : write_document)(marking);
}

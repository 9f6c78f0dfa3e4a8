#include "base/diagnostics.h"

#include <stdlib.h>
#include <string.h>

#include "base/encoding.h"
#include "base/excerpt.h"
#include "base/host/host.h"
#include "base/json.h"
#include "base/messages.h"

// More are kept than printed, because a later phase may find an error on an earlier line.
enum { KEPT_LIMIT = 10 * DIAGNOSTICS_LIMIT, MESSAGE_LIMIT = 1000, WORD_LIMIT = 200 };
enum { TITLE_QUOTE_LIMIT = 60 };

static const struct {
    const char *name, *colour;
} SEVERITIES[] = {
    [SEVERITY_ERROR] = {N_("error"), "\033[1;31m"},
    [SEVERITY_WARNING] = {N_("warning"), "\033[1;35m"},
    [SEVERITY_NOTE] = {N_("note"), "\033[1;36m"},
};

// A message may quote a name of any length. It loses its middle, so that the sentence survives.
static void append_word(Text *message, const char *word, size_t length) {
    if (length > WORD_LIMIT) {
        size_t tail = utf8_character_start(word, length - WORD_LIMIT / 4);
        text_format(message, "%.*s...", (int)utf8_character_start(word, WORD_LIMIT / 4), word);
        word += tail;
        length -= tail;
    }
    text_append_bytes(message, word, length);
}

static const char *make_message(Arena *arena, const char *format, va_list arguments) {
    Text whole = {.context = arena->context}, message = {.context = arena->context};
    text_say_list(&whole, format, arguments);
    for (const char *word = whole.bytes; *word && message.length <= MESSAGE_LIMIT;) {
        size_t length = 1 + strcspn(word + 1, " ");
        append_word(&message, word, length);
        word += length;
    }
    if (message.length > MESSAGE_LIMIT) {
        text_truncate(&message, utf8_character_start(message.bytes, MESSAGE_LIMIT));
        text_append(&message, "...");
    }
    const char *kept = arena_string(arena, message.bytes, message.length);
    text_release(&whole);
    text_release(&message);
    return kept;
}

static void add(Diagnostics *diagnostics, Diagnostic added, const char *format, va_list arguments) {
    if (added.severity == SEVERITY_WARNING && diagnostics->warnings == WARNINGS_ARE_ERRORS)
        added.severity = SEVERITY_ERROR;
    if (added.severity == SEVERITY_ERROR)
        diagnostics->is_last_dropped = ++diagnostics->error_count > KEPT_LIMIT;
    else if (added.severity == SEVERITY_WARNING)
        diagnostics->is_last_dropped =
            diagnostics->warnings == WARNINGS_HIDDEN || ++diagnostics->warning_count > KEPT_LIMIT;
    if (diagnostics->is_last_dropped)
        return;
    added.message = make_message(&diagnostics->arena, format, arguments);
    if (added.severity == SEVERITY_NOTE && diagnostics->list.count)
        vector_push(&diagnostics->arena, &vector_last(&diagnostics->list).notes, added);
    else
        vector_push(&diagnostics->arena, &diagnostics->list, added);
}

bool diagnostics_are_full(const Diagnostics *diagnostics) {
    return diagnostics->error_count >= KEPT_LIMIT;
}

void report_error_list(Diagnostics *diagnostics, Span span, const char *code, const char *format,
                       va_list arguments) {
    add(diagnostics, (Diagnostic){SEVERITY_ERROR, code, .span = span}, format, arguments);
}

void report_error(Diagnostics *diagnostics, Span span, const char *code, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report_error_list(diagnostics, span, code, format, arguments);
    va_end(arguments);
}

void report_warning(Diagnostics *diagnostics, Span span, const char *code, const char *format,
                    ...) {
    va_list arguments;
    va_start(arguments, format);
    add(diagnostics, (Diagnostic){SEVERITY_WARNING, code, .span = span}, format, arguments);
    va_end(arguments);
}

void report_note(Diagnostics *diagnostics, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add(diagnostics, (Diagnostic){.severity = SEVERITY_NOTE, .span = span}, format, arguments);
    va_end(arguments);
}

void report_file_error(Diagnostics *diagnostics, const char *file, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    file = arena_string(&diagnostics->arena, file, strlen(file));
    add(diagnostics, (Diagnostic){.severity = SEVERITY_ERROR, .code = "bad-file", .file = file},
        format, arguments);
    va_end(arguments);
}

// NULL if it was dropped.
static Diagnostic *last_reported(Diagnostics *diagnostics) {
    return diagnostics->list.count && !diagnostics->is_last_dropped
               ? &vector_last(&diagnostics->list)
               : NULL;
}

void report_fix(Diagnostics *diagnostics, const char *title_format, ...) {
    Diagnostic *last = last_reported(diagnostics);
    if (!last)
        return;
    va_list arguments;
    va_start(arguments, title_format);
    vector_push(&diagnostics->arena, &last->fixes,
                (Fix){.title = make_message(&diagnostics->arena, title_format, arguments)});
    va_end(arguments);
}

void report_edit(Diagnostics *diagnostics, Span span, const char *replacement) {
    Arena *arena = &diagnostics->arena;
    Diagnostic *last = last_reported(diagnostics);
    if (last)
        vector_push(arena, &vector_last(&last->fixes).edits,
                    (TextEdit){span, arena_string(arena, replacement, strlen(replacement))});
}

// As much of a text as suits a title: its first line, without the blanks around it.
static const char *shorten(Arena *arena, const char *text, size_t length) {
    for (; length && strchr(" \t\n", *text); length--)
        text++;
    while (length && strchr(" \t\n", text[length - 1]))
        length--;
    size_t kept = 0;
    while (kept < MINIMUM(length, TITLE_QUOTE_LIMIT) && text[kept] != '\n')
        kept++;
    kept = utf8_character_start(text, kept);
    return arena_format(arena, "%.*s%s", (int)kept, text, kept < length ? "..." : "");
}

void report_rewrite(Diagnostics *diagnostics, Span span, const char *replacement) {
    if (!last_reported(diagnostics))
        return;
    Arena *arena = &diagnostics->arena;
    const char *before = shorten(arena, span.source->text + span.start, span.end - span.start);
    const char *after = shorten(arena, replacement, strlen(replacement));
    if (!*before)
        report_fix(diagnostics, "Insert `%s`", after);
    else if (!*after)
        report_fix(diagnostics, "Remove `%s`", before);
    else
        report_fix(diagnostics, "Replace `%s` with `%s`", before, after);
    report_edit(diagnostics, span, replacement);
}

static void render_text(const Diagnostic *diagnostic, bool has_colour, Text *output) {
    Span span = diagnostic->span;
    text_append(output, has_colour ? "\033[1m" : "");
    if (span.source)
        text_format(output, "%s:%u:%u: ", span.source->name,
                    source_line_number(span.source, span.start),
                    source_column_number(span.source, span.start));
    else if (diagnostic->file)
        text_format(output, "%s: ", diagnostic->file);
    else if (diagnostic->severity == SEVERITY_NOTE)
        text_append(output, "  ");
    const char *colour = has_colour ? SEVERITIES[diagnostic->severity].colour : NULL;
    text_format(output, "%s%s:%s %s\n", colour ? colour : "",
                _(output->context, SEVERITIES[diagnostic->severity].name), colour ? "\033[0m" : "",
                diagnostic->message);
    if (span.source)
        excerpt_render(span, colour, output);
    FOR_EACH (note, &diagnostic->notes)
        render_text(note, has_colour, output);
}

static void render_json(const Diagnostic *diagnostic, Json *json) {
    Span span = diagnostic->span;
    json_open_object(json, NULL);
    json_put_string(json, "severity", SEVERITIES[diagnostic->severity].name);
    if (span.source || diagnostic->file)
        json_put_string(json, "file", span.source ? span.source->name : diagnostic->file);
    if (span.source) {
        json_put_number(json, "line", source_line_number(span.source, span.start));
        json_put_number(json, "column", source_column_number(span.source, span.start));
        json_put_number(json, "end_line", source_line_number(span.source, span.end));
        json_put_number(json, "end_column", source_column_number(span.source, span.end));
    }
    json_put_string(json, "message", diagnostic->message);
    json_open_array(json, "notes");
    FOR_EACH (note, &diagnostic->notes)
        render_json(note, json);
    json_close_array(json);
    json_close_object(json);
}

// An insertion sort: it is stable, leaves each file's messages together, and the list is short.
void diagnostics_sort(Diagnostics *diagnostics) {
    Diagnostic *list = diagnostics->list.items;
    for (uint32_t sorted = 1; sorted < diagnostics->list.count; sorted++) {
        Diagnostic moved = list[sorted];
        uint32_t index = sorted;
        for (; index > 0 && list[index - 1].span.source == moved.span.source &&
               list[index - 1].span.start > moved.span.start;
             index--)
            list[index] = list[index - 1];
        list[index] = moved;
    }
}

void diagnostics_write(Diagnostics *diagnostics, DiagnosticsFormat format, bool has_colour,
                       Text *output) {
    diagnostics_sort(diagnostics);
    uint32_t seen[COUNT_OF(SEVERITIES)] = {0};
    FOR_EACH (diagnostic, &diagnostics->list) {
        if (++seen[diagnostic->severity] > DIAGNOSTICS_LIMIT)
            continue;
        if (format == DIAGNOSTICS_JSON) {
            render_json(diagnostic, &(Json){.output = output});
            text_append(output, "\n");
        } else {
            render_text(diagnostic, has_colour, output);
        }
    }
    if (seen[SEVERITY_ERROR] > DIAGNOSTICS_LIMIT && format == DIAGNOSTICS_TEXT)
        text_say(output, "Only the first %d errors are shown.\n", DIAGNOSTICS_LIMIT);
}

static void render(Diagnostics *diagnostics, bool has_colour, Text *output) {
    diagnostics_write(diagnostics, diagnostics->format, has_colour, output);
    diagnostics->list.count = 0;
}

void diagnostics_render(Diagnostics *diagnostics, Text *output) {
    render(diagnostics, false, output);
}

bool diagnostics_have_colour(FILE *stream) {
    const char *no_colour = getenv("NO_COLOR"), *terminal = getenv("TERM");
    return host_is_terminal(stream == stdout ? HOST_OUTPUT : HOST_ERRORS) &&
           !(no_colour && *no_colour) && !(terminal && strcmp(terminal, "dumb") == 0);
}

void diagnostics_print(Diagnostics *diagnostics, FILE *stream) {
    Text output = {.context = diagnostics->arena.context};
    render(diagnostics, diagnostics_have_colour(stream), &output);
    fputs(text_string(&output), stream);
    text_release(&output);
}

void diagnostics_release(Diagnostics *diagnostics) {
    arena_release(&diagnostics->arena);
    *diagnostics = (Diagnostics){.arena = diagnostics->arena};
}

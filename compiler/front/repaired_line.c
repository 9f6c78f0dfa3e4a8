// Shows a line of source as a repair would leave it, and offers that change as a fix.
#include <ctype.h>
#include <string.h>

#include "base/encoding.h"
#include "base/messages.h"
#include "compiler/front/mistake.h"

enum { SHOWN_CONTEXT = 60 }; // bytes on each side of the repair

static bool is_word_byte(char byte) {
    return isalnum((uint8_t)byte) || byte == '_' || byte == '"' || (uint8_t)byte >= 0x80;
}

// Writes a new token with the spaces that a person would put around it.
static void append_new_token(const TokenKind *kind, char next, Text *line) {
    const char *spelling = kind->spelling;
    char previous = line->length ? line->bytes[line->length - 1] : ' ';
    if (!strchr(" ([", previous) && !(strchr(";,)]([.", spelling[0]) && !spelling[1]))
        text_append(line, " ");
    text_append(line, spelling);
    if (!(strchr("([.", spelling[0]) && !spelling[1]) && !strchr(" \t\n;,.)]", next))
        text_append(line, " ");
}

// After a token is taken out, words must stay apart, and punctuation must not.
static void close_gap(char next, Text *line) {
    char previous = line->length ? line->bytes[line->length - 1] : '\0';
    if (is_word_byte(previous) && is_word_byte(next))
        text_append(line, " ");
    else if (previous == ' ' && strchr(";,)]", next))
        text_truncate(line, line->length - 1);
}

static void append_source(const Source *source, uint32_t start, uint32_t end, Text *line) {
    for (uint32_t offset = start; offset < end; offset++) {
        char byte = source->text[offset];
        bool is_blank = (uint8_t)byte <= ' ';
        if (!is_blank || (line->length && !strchr(" ([", line->bytes[line->length - 1])))
            text_append_character(line, is_blank ? ' ' : byte);
    }
}

// It takes the place of an earlier patch of the same token.
static void add_patch(Arena *arena, Patches *patches, Patch added) {
    FOR_EACH (patch, patches)
        if (patch->start == added.start && patch->end == added.end && added.end > added.start) {
            *patch = added;
            return;
        }
    vector_push(arena, patches, added);
    Patch *slot = &vector_last(patches);
    for (; slot > patches->items && slot[-1].end > added.start; slot--)
        slot[0] = slot[-1];
    *slot = added;
}

static void append_patched(const Mistake *mistake, uint32_t next, uint32_t end, Text *line) {
    const Source *source = mistake->unit->source;
    FOR_EACH (patch, mistake->patches) {
        if (patch->start < next || patch->end > end)
            continue;
        append_source(source, next, patch->start, line);
        next = patch->end;
        if (patch->kind)
            append_new_token(&mistake->syntax->kinds[patch->kind], source->text[next], line);
        else
            close_gap(source->text[next], line);
    }
    append_source(source, next, end, line);
}

// A line with a placeholder in it, for "a name" or "an operator", would say less than the error
// does.
static bool can_be_written(const Syntax *syntax, Edits edits) {
    FOR_EACH (edit, &edits) {
        const TokenKind *kind = &syntax->kinds[edit->kind];
        if (edit->edit != EDIT_DELETE && (!kind->spelling || kind->description))
            return false;
    }
    return true;
}

static void note_line(const Mistake *mistake, Span whole, uint32_t first, uint32_t last) {
    const char *text = whole.source->text;
    uint32_t start =
        utf8_character_start(text, first - MINIMUM(first - whole.start, SHOWN_CONTEXT));
    uint32_t end = utf8_character_start(text, MINIMUM(whole.end, last + SHOWN_CONTEXT));
    Text line = {.context = mistake->unit->context};
    text_append(&line, start > whole.start ? "... " : "");
    append_patched(mistake, start, end, &line);
    text_append(&line, end < whole.end ? " ..." : "");
    if (line.length && line.bytes[line.length - 1] == ' ')
        text_truncate(&line, line.length - 1);
    if (line.length)
        report_note(mistake->unit->diagnostics, (Span){0}, "the line would then read `%s`",
                    line.bytes);
    text_release(&line);
}

// The text starts with the byte before the span, which decides on the first space.
static void write_edits(const Mistake *mistake, Edits edits, Span span, Text *text) {
    const char *source = span.source->text;
    text_append_character(
        text, span.start && (uint8_t)source[span.start - 1] > ' ' ? source[span.start - 1] : ' ');
    uint32_t next = span.start;
    FOR_EACH (edit, &edits) {
        Span place = edit_span(mistake, *edit);
        for (; next < place.start; next++)
            if (source[next] != ' ' || !strchr(" ([", text->bytes[text->length - 1]))
                text_append_character(text, source[next]);
        next = MAXIMUM(next, place.end);
        if (edit->edit != EDIT_DELETE)
            append_new_token(&mistake->syntax->kinds[edit->kind], source[next], text);
        else if (is_word_byte(text->bytes[text->length - 1]) && is_word_byte(source[next]))
            text_append(text, " ");
    }
}

static void offer_fix(const Mistake *mistake, Edits edits, Span span) {
    Text text = {.context = mistake->unit->context};
    write_edits(mistake, edits, span, &text);
    span.end += text.bytes[text.length - 1] == ' ' && span.source->text[span.end] == ' ';
    if (span.end > span.start || text.length > 1)
        report_rewrite(mistake->unit->diagnostics, span, text.bytes + 1);
    text_release(&text);
}

void mistake_show_repaired_line(const Mistake *mistake, Edits edits) {
    const Source *source = mistake->unit->source;
    uint32_t first = edit_span(mistake, edits.items[0]).start;
    uint32_t last = edit_span(mistake, vector_last(&edits)).end;
    Span whole = source_line(source, source_line_number(source, first));
    if (last < first || !can_be_written(mistake->syntax, edits))
        return;
    offer_fix(mistake, edits, (Span){source, first, last});
    if (last > whole.end || last - first > SHOWN_CONTEXT)
        return;
    FOR_EACH (edit, &edits) {
        Span span = edit_span(mistake, *edit);
        add_patch(mistake->unit->arena, mistake->patches,
                  (Patch){span.start, span.end, edit->kind});
    }
    note_line(mistake, whole, first, last);
}

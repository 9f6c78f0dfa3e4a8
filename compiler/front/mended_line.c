// Shows a line of source as a repair would leave it.
#include <ctype.h>
#include <string.h>

#include "compiler/front/mistake.h"
#include "mips-sim/base/encoding.h"
#include "mips-sim/base/messages.h"

enum { MENDED_CONTEXT = 60 }; // bytes on each side of the repair

static bool is_word_byte(char byte) {
    return isalnum((uint8_t)byte) || byte == '_' || byte == '"' || (uint8_t)byte >= 0x80;
}

// Writes a new token with the spaces that a person would put around it.
static void append_new_token(const TokenKind *kind, char next, Text *line) {
    if (kind->token_class == CLASS_NONE)
        return;
    const char *spelling = kind->spelling && !kind->description ? kind->spelling : "...";
    char previous = line->length ? line->bytes[line->length - 1] : ' ';
    if (!strchr(" \t([", previous) && !(strchr(";,)]([.", spelling[0]) && !spelling[1]))
        text_append(line, " ");
    text_append(line, spelling);
    if (!(strchr("([.", spelling[0]) && !spelling[1]) && !strchr(" \t\n;,)]", next))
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
        if (!is_blank || (line->length && line->bytes[line->length - 1] != ' '))
            text_append_character(line, is_blank ? ' ' : byte);
    }
}

void mistake_show_mended_line(const Mistake *mistake) {
    const Source *source = mistake->unit->source;
    const Repair *repair = &mistake->repair;
    uint32_t first = mistake_edit_span(mistake, repair->edits[0]).start;
    uint32_t last = mistake_edit_span(mistake, repair->edits[repair->count - 1]).end;
    Span whole = source_line(source, source_line_number(source, first));
    if (last > whole.end || last < first || last - first > MENDED_CONTEXT)
        return;
    uint32_t next =
        utf8_character_start(source->text, first - MINIMUM(first - whole.start, MENDED_CONTEXT));
    uint32_t end = utf8_character_start(source->text, MINIMUM(whole.end, last + MENDED_CONTEXT));
    Text line = {0};
    text_append(&line, next > whole.start ? "... " : "");
    for (const Edit *edit = repair->edits; edit < repair->edits + repair->count; edit++) {
        Span span = mistake_edit_span(mistake, *edit);
        append_source(source, next, span.start, &line);
        next = MAXIMUM(next, span.end);
        if (edit->edit != EDIT_DELETE)
            append_new_token(&mistake->syntax->kinds[edit->kind], source->text[next], &line);
        else
            close_gap(source->text[next], &line);
    }
    append_source(source, next, end, &line);
    text_append(&line, end < whole.end ? " ..." : "");
    if (line.length && line.bytes[line.length - 1] == ' ')
        text_truncate(&line, line.length - 1);
    if (line.length)
        report_note(mistake->unit->diagnostics, (Span){0}, _("the line would then read `%s`"),
                    line.bytes);
    text_release(&line);
}

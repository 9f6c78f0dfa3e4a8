#include "compiler/front/mistake.h"

#include <string.h>

bool mistake_starts_line(const Mistake *mistake, uint32_t position) {
    if (position == 0)
        return true;
    uint32_t gap = mistake->tokens[position - 1].end, start = mistake->tokens[position].start;
    return gap < start && memchr(mistake->unit->source->text + gap, '\n', start - gap);
}

bool mistake_is(const Mistake *mistake, EditKind edit, int kind) {
    Edit only = mistake->repair.edits[0];
    return mistake->repair.count == 1 && only.edit == edit &&
           (edit == EDIT_DELETE ? mistake->tokens[only.position].kind : only.kind) == kind;
}

int mistake_kind_at(const Mistake *mistake, int offset) {
    for (int ahead = 0; ahead < offset; ahead++)
        if (mistake->tokens[mistake->position + ahead].kind == TOKEN_END)
            return TOKEN_END;
    return (int64_t)mistake->position + offset < 0
               ? TOKEN_END
               : mistake->tokens[mistake->position + offset].kind;
}

bool mistake_tell(const Mistake *mistake, uint32_t position, const char *format) {
    Span span = mistake_span(mistake, position);
    report_error(mistake->unit->diagnostics, span, "syntax", format,
                 unit_quote(mistake->unit, span));
    unit_mark_guessed_line(mistake->unit, span.start);
    return true;
}

bool mistake_tell_with_repair(const Mistake *mistake, const char *message) {
    report_error(mistake->unit->diagnostics,
                 mistake_span(mistake, mistake->repair.edits[0].position), "syntax", "%s", message);
    mistake_show_repaired_line(mistake, repair_edits(&mistake->repair));
    return true;
}

bool mistake_replaces(const Mistake *mistake, int written, int meant) {
    return mistake_is(mistake, EDIT_REPLACE, meant) &&
           mistake->tokens[mistake->repair.edits[0].position].kind == written;
}

uint32_t mistake_open_bracket(const Mistake *mistake, uint32_t position) {
    bool is_closer[TOKEN_KIND_LIMIT] = {false};
    for (uint32_t kind = 0; kind < mistake->syntax->kind_count; kind++)
        is_closer[mistake->syntax->kinds[kind].closer] = true;
    for (uint32_t closed = 0; position-- > 0;) {
        int kind = mistake->tokens[position].kind;
        if (mistake->syntax->kinds[kind].closer && closed-- == 0)
            return position;
        closed += is_closer[kind];
    }
    return NO_OFFSET;
}

#include "library/diagnostics.h"

#include "library/places.h"

mlc_Edits export_edits(Arena *arena, const TextEdit *edits, uint32_t count) {
    mlc_Edit *items = NEW_ARRAY(arena, mlc_Edit, count);
    for (uint32_t index = 0; index < count; index++)
        items[index] = (mlc_Edit){range_of_span(edits[index].span), edits[index].replacement};
    return (mlc_Edits){items, count};
}

static mlc_Diagnostic export_diagnostic(Arena *arena, const Diagnostic *diagnostic) {
    mlc_Note *notes = NEW_ARRAY(arena, mlc_Note, diagnostic->notes.count);
    mlc_Repair *repairs = NEW_ARRAY(arena, mlc_Repair, diagnostic->fixes.count);
    mlc_Diagnostic exported = {
        .severity = diagnostic->severity == SEVERITY_ERROR ? MLC_ERROR : MLC_WARNING,
        .code = diagnostic->code ?: "remark",
        .range = diagnostic->span.source ? range_of_span(diagnostic->span)
                                         : (mlc_Range){.file = diagnostic->file},
        .message = diagnostic->message,
        .notes = {notes, diagnostic->notes.count},
        .repairs = {repairs, diagnostic->fixes.count}};
    FOR_EACH (note, &diagnostic->notes)
        *notes++ = (mlc_Note){range_of_span(note->span), note->message};
    FOR_EACH (fix, &diagnostic->fixes)
        *repairs++ =
            (mlc_Repair){fix->title, export_edits(arena, fix->edits.items, fix->edits.count)};
    return exported;
}

mlc_Diagnostics export_diagnostics(Arena *arena, Diagnostics *diagnostics) {
    diagnostics_sort(diagnostics);
    mlc_Diagnostic *items = NEW_ARRAY(arena, mlc_Diagnostic, diagnostics->list.count);
    for (uint32_t index = 0; index < diagnostics->list.count; index++)
        items[index] = export_diagnostic(arena, &diagnostics->list.items[index]);
    return (mlc_Diagnostics){items, diagnostics->list.count, diagnostics->error_count};
}

mlc_Bytes export_text(Arena *arena, Text *text) {
    mlc_Bytes bytes = {arena_string(arena, text_string(text), text->length), text->length};
    text_release(text);
    return bytes;
}

mlc_Bytes export_report(Arena *arena, Diagnostics *diagnostics, mlc_Style style) {
    Text report = {.context = arena->context};
    diagnostics_write(diagnostics, style == MLC_STYLE_JSON ? DIAGNOSTICS_JSON : DIAGNOSTICS_TEXT,
                      style == MLC_STYLE_COLOUR, &report);
    return export_text(arena, &report);
}

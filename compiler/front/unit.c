#include "compiler/front/unit.h"

#include <string.h>

#include "base/encoding.h"

enum { LONGEST_QUOTE = 60 };

uint32_t unit_nest(Unit *unit, Span span, uint32_t nesting) {
    if (nesting > NESTING_LIMIT && !unit->too_deep.source)
        unit->too_deep = span;
    return nesting;
}

static void mark_line(Unit *unit, Bitset *lines, uint32_t offset) {
    if (!lines->words)
        *lines = bitset_create(unit->arena, unit->source->line_starts.count + 1);
    bitset_add(*lines, source_line_number(unit->source, offset));
    unit->is_repaired = true;
}

static bool is_marked(const Unit *unit, Bitset lines, uint32_t offset) {
    return lines.words && bitset_has(lines, source_line_number(unit->source, offset));
}

void unit_mark_error_line(Unit *unit, uint32_t offset) {
    mark_line(unit, &unit->error_lines, offset);
}

void unit_mark_guessed_line(Unit *unit, uint32_t offset) {
    mark_line(unit, &unit->error_lines, offset);
    mark_line(unit, &unit->guessed_lines, offset);
}

bool unit_is_on_error_line(const Unit *unit, Span span) {
    return is_marked(unit, unit->error_lines, span.start) ||
           is_marked(unit, unit->error_lines, span.end);
}

bool unit_is_on_guessed_line(const Unit *unit, uint32_t offset) {
    return is_marked(unit, unit->guessed_lines, offset);
}

bool unit_name_is_on_guessed_line(const Unit *unit, const char *name) {
    return map_get_name(&unit->guessed_names, name) != NULL;
}

bool unit_error(Unit *unit, Span span, const char *code, const char *format, ...) {
    unit->has_failed = true;
    if (unit_is_on_error_line(unit, span) || unit->has_doubtful_brackets)
        return false;
    va_list arguments;
    va_start(arguments, format);
    report_error_list(unit->diagnostics, span, code, format, arguments);
    va_end(arguments);
    return true;
}

void unit_offer_between(Unit *unit, Span span, const char *opening, const char *closing) {
    if (span.end - span.start >= 2 && !diagnostics_are_full(unit->diagnostics))
        report_rewrite(unit->diagnostics, span,
                       arena_format(unit->arena, "%s%.*s%s", opening,
                                    (int)(span.end - span.start - 2),
                                    unit->source->text + span.start + 1, closing));
}

const char *unit_quote(const Unit *unit, Span span) {
    const char *text = unit->source->text + span.start;
    size_t whole = span.end - span.start, length = MINIMUM(whole, LONGEST_QUOTE);
    const char *line_end = memchr(text, '\n', length);
    if (line_end)
        length = (size_t)(line_end - text);
    length = utf8_character_start(text, length);
    return arena_format(unit->arena, "%.*s%s", (int)length, text, length < whole ? "..." : "");
}

#include "compiler/front/unit.h"

#include <string.h>

#include "mips-sim/base/encoding.h"

enum { LONGEST_QUOTE = 60 };

uint32_t unit_nest(Unit *unit, Span span, uint32_t nesting) {
    if (nesting > NESTING_LIMIT && !unit->too_deep.source)
        unit->too_deep = span;
    return nesting;
}

void unit_damage(Unit *unit, uint32_t offset) {
    if (!unit->damaged_lines.words)
        unit->damaged_lines = bitset_create(unit->arena, unit->source->line_starts.count + 1);
    unit->is_repaired = true;
    bitset_add(unit->damaged_lines, source_line_number(unit->source, offset));
}

bool unit_is_damaged(const Unit *unit, Span span) {
    return unit->damaged_lines.words &&
           (bitset_has(unit->damaged_lines, source_line_number(unit->source, span.start)) ||
            bitset_has(unit->damaged_lines, source_line_number(unit->source, span.end)));
}

bool unit_name_is_damaged(const Unit *unit, const char *name) {
    return map_get_name(&unit->damaged_names, name) != NULL;
}

const char *unit_quote(const Unit *unit, Span span) {
    const char *text = unit->source->text + span.start;
    size_t whole = span.end - span.start, length = MINIMUM(whole, LONGEST_QUOTE);
    const char *line_end = memchr(text, '\n', length);
    if (line_end)
        length = (size_t)(line_end - text);
    while (length && utf8_is_continuation(text[length]))
        length--;
    return arena_format(unit->arena, "%.*s%s", (int)length, text, length < whole ? "..." : "");
}

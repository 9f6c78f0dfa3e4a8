#include "base/outline.h"

#include <string.h>

#include "base/encoding.h"
#include "base/outline_walk.h"

Outline *outline_create(Arena *arena, OutlineShape shape, const char *label) {
    Outline *outline = NEW(arena, Outline);
    *outline = (Outline){.shape = shape, .has_structure = shape == SHAPE_STRUCTURE, .label = label};
    return outline;
}

void outline_add(Arena *arena, Outline *parent, const char *role, Outline *child) {
    if (!child)
        return;
    child->role = role;
    parent->has_structure |= child->has_structure;
    vector_push(arena, &parent->children, child);
}

Outline *outline_string(Arena *arena, const char *bytes, size_t length) {
    static const char ESCAPED[] = "\n\t\r\\\"", LETTERS[] = "ntr\\\"";
    Text literal = {.context = arena->context};
    for (const char *next = bytes, *end = bytes + length; next < end;) {
        const char *first = next, *escaped = *first ? strchr(ESCAPED, *first) : NULL;
        int32_t character = utf8_next(&next, end);
        if (escaped)
            text_format(&literal, "\\%c", LETTERS[escaped - ESCAPED]);
        else if (next == first + 1 && (character < ' ' || character > '~'))
            text_format(&literal, "\\%03d", (uint8_t)*first);
        else
            utf8_append(&literal, character);
    }
    const char *label = arena_format(arena, "\"%s\"", text_string(&literal));
    text_release(&literal);
    return outline_create(arena, SHAPE_LEAF, label);
}

void outline_json(const Outline *root, const char *key, Json *json) {
    OutlineWalk walk = {.arena.context = json->output->context};
    for (OutlineVisit *visit = outline_walk_enter(&walk, root); visit;
         visit = outline_walk_next(&walk)) {
        if (visit->children_done == 0) {
            json_open_object(json, visit->number == 0 ? key : NULL);
            json_put_string(json, "label", visit->node->label);
            json_open_array(json, "children");
        }
        if (visit->children_done == visit->node->children.count) {
            json_close_array(json);
            json_close_object(json);
        }
    }
}

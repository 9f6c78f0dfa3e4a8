#include "workbench/common/outline.h"

#include <stdlib.h>

#include "workbench/common/drawing.h"

// Deeper nodes give their depth as a number, or a comb would take quadratic room.
enum { DEEPEST_INDENTATION = 30 };

void outline_show(const Outline *outline, Document *document) {
    Text lines = {0};
    bool goes_on[DEEPEST_INDENTATION + 1] = {0};
    FOR_EACH (entry, outline) {
        uint32_t depth = MINIMUM(entry->depth, DEEPEST_INDENTATION);
        for (uint32_t level = 1; level < depth; level++)
            text_append(&lines, goes_on[level] ? "│  " : "   ");
        if (entry->depth > depth)
            text_format(&lines, "(%u) ", entry->depth);
        else if (depth)
            text_append(&lines, entry->is_last_child ? "└─ " : "├─ ");
        goes_on[depth] = !entry->is_last_child;
        text_format(&lines, "%s\n", entry->label);
    }
    document_listing(document, &lines);
}

static uint32_t depth_after(const Outline *outline, uint32_t index) {
    return index + 1 < outline->count ? outline->items[index + 1].depth : 0;
}

void outline_draw(const Outline *outline, Text *output) {
    uint32_t *ancestors = memory_allocate((outline->count + 1) * sizeof(uint32_t));
    drawing_open(output, "tree",
                 "ordering=out; ranksep=0.3; node [width=0.4, height=0.4]; edge [dir=none];");
    for (uint32_t index = 0; index < outline->count; index++) {
        const OutlineEntry *entry = &outline->items[index];
        bool is_leaf = depth_after(outline, index) <= entry->depth;
        drawing_node(output, index, entry->label,
                     entry->is_marked ? "shape=box, style=dashed, color=red, fontcolor=red"
                     : is_leaf        ? "shape=box, style=filled, fillcolor=gray93"
                                      : "");
        if (entry->depth)
            drawing_edge(output, ancestors[entry->depth - 1], index, NULL, "");
        ancestors[entry->depth] = index;
    }
    drawing_close(output);
    free(ancestors);
}

void outline_json(const Outline *outline, const char *key, Json *json) {
    for (uint32_t index = 0; index < outline->count; index++) {
        const OutlineEntry *entry = &outline->items[index];
        json_open_object(json, index ? NULL : key);
        json_put_string(json, "label", entry->label);
        json_open_array(json, "children");
        for (uint32_t depth = depth_after(outline, index); depth <= entry->depth; depth++) {
            json_close_array(json);
            json_close_object(json);
        }
    }
}

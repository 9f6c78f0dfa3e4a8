// A labelled tree, flattened in preorder, and its three printed forms. A flat tree needs no
// recursion, however deep it is. The caller owns the entries.
#pragma once

#include "workbench/common/document.h"
#include "workbench/common/json.h"

typedef struct {
    const char *label;
    uint32_t depth;
    bool is_last_child;
    bool is_marked; // drawn in red
} OutlineEntry;

typedef VECTOR(OutlineEntry) Outline;

void outline_show(const Outline *outline, Document *document);
void outline_draw(const Outline *outline, Text *output);
// Each node is {"label": ..., "children": [...]}.
void outline_json(const Outline *outline, const char *key, Json *json);

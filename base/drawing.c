#include "base/drawing.h"

#include <string.h>

#include "base/escape.h"

// Graphviz refuses a string of more than 16 KiB, but joins those that stand around a `+`.
static void write_label(Text *output, const char *label) {
    Text line = {.context = output->context};
    text_append(output, "label=\"");
    while (*label) {
        size_t length = strcspn(label, "\n");
        text_truncate(&line, 0);
        text_append_bytes(&line, label, length);
        escape_dot(output, text_string(&line));
        label += length;
        if (*label)
            text_append(output, *++label ? "\\l\"\n    + \"" : "\\l");
    }
    text_append(output, "\"");
    text_release(&line);
}

static void write_attributes(Text *output, const char *label, const char *attributes) {
    if (label || *attributes) {
        text_append(output, " [");
        if (label)
            write_label(output, label);
        text_format(output, "%s%s]", label && *attributes ? ", " : "", attributes);
    }
    text_append(output, ";\n");
}

void drawing_open(Text *output, const char *name, const char *settings) {
    text_format(output,
                "digraph %s {\n"
                "  node [fontname=\"Helvetica\"]; edge [fontname=\"Helvetica\", arrowsize=0.7];\n"
                "  %s\n",
                name, settings);
}

void drawing_node(Text *output, uint32_t node, const char *label, const char *attributes) {
    text_format(output, "  n%u", node);
    write_attributes(output, label, attributes);
}

void drawing_edge(Text *output, uint32_t from, uint32_t to, const char *label,
                  const char *attributes) {
    text_format(output, "  n%u -> n%u", from, to);
    write_attributes(output, label, attributes);
}

void drawing_entry(Text *output, uint32_t node) {
    text_format(output, "  entry%u [shape=point, style=invis]; entry%u -> n%u;\n", node, node,
                node);
}

void drawing_close(Text *output) {
    text_append(output, "}\n");
}

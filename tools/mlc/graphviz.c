#include "tools/mlc/graphviz.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/host/host.h"
#include "base/messages.h"
#include "tools/mlc/files.h"
#include "tools/mlc/paths.h"

enum { DRAWING_SECONDS = 60, DRAWING_SIZE_LIMIT = 256 << 20 };

static HostProcessResult run_dot(const Text *graph) {
    Arena arena = {.context = graph->context};
    const char *folder = scratch_create(&arena);
    HostProcessRequest request = {.words = (const char *[]){"dot", "-Tsvg", NULL},
                                  .input = folder ? path_join(&arena, folder, "graph.dot") : NULL,
                                  .timeout_milliseconds = DRAWING_SECONDS * UINT64_C(1000),
                                  .output_limit = DRAWING_SIZE_LIMIT};
    HostProcessResult result =
        folder && file_write(request.input, graph)
            ? host_process_run(&request)
            : (HostProcessResult){.ending = HOST_PROCESS_NOT_STARTED, .code = errno};
    if (folder)
        scratch_remove(folder);
    arena_release(&arena);
    return result;
}

static void report_failure(const HostProcessResult *dot, Diagnostics *diagnostics) {
    const char *reason =
        dot->ending == HOST_PROCESS_NOT_STARTED ? _(diagnostics->arena.context, host_error_text(dot->code)) : dot->errors.bytes ?: "";
    if (dot->ending == HOST_PROCESS_EXITED && dot->code == HOST_STATUS_NOT_FOUND)
        report_file_error(diagnostics, "mlc",
                          "`--format svg` needs Graphviz, which is not installed; install the "
                          "package `graphviz`, or use `--format dot`");
    else if (dot->ending == HOST_PROCESS_TIMED_OUT || dot->ending == HOST_PROCESS_OUTPUT_LIMIT)
        report_file_error(diagnostics, "mlc",
                          "this graph is too large for Graphviz to draw in %d seconds",
                          DRAWING_SECONDS);
    else
        report_file_error(diagnostics, "mlc", "Graphviz failed: %.*s", (int)strcspn(reason, "\n"),
                          reason);
}

// The number after `name` in the element that starts at `element`.
static unsigned long attribute(const char *element, const char *name) {
    const char *found = strstr(element, name);
    return found ? strtoul(found + strlen(name), NULL, 10) : 0;
}

// Graphviz writes a whole file for each graph. Several become one, each under the one before.
static void stack_pictures(const char *files, Text *output) {
    Text body = {.context = output->context};
    unsigned long width = 0, height = 0, count = 0;
    const char *start, *end = files;
    for (; (start = strstr(end, "<svg ")) && (end = strstr(start, "</svg>")); count++) {
        text_format(&body, "<svg y=\"%lupt\"%.*s</svg>\n", height, (int)(end - start - 4),
                    start + 4);
        width = MAXIMUM(width, attribute(start, "width=\""));
        height += attribute(start, "height=\"");
    }
    if (count > 1)
        text_format(output,
                    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg width=\"%lupt\" "
                    "height=\"%lupt\" xmlns=\"http://www.w3.org/2000/svg\">\n%s</svg>\n",
                    width, height, body.bytes);
    else
        text_append(output, files);
    text_release(&body);
}

bool graphviz_draw(Text *graph, Diagnostics *diagnostics) {
    HostProcessResult dot = run_dot(graph);
    bool is_drawn = dot.ending == HOST_PROCESS_EXITED && dot.code == 0;
    if (is_drawn) {
        Text files = {.context = graph->context};
        text_truncate(graph, 0);
        text_append_bytes(&files, dot.output.bytes ?: "", dot.output.length);
        stack_pictures(text_string(&files), graph);
        text_release(&files);
    } else {
        report_failure(&dot, diagnostics);
    }
    host_process_release(&dot);
    return is_drawn;
}

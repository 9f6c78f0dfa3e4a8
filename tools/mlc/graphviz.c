#include "tools/mlc/graphviz.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "base/messages.h"
#include "tools/mlc/files.h"
#include "tools/mlc/paths.h"
#include "tools/mlc/process.h"

enum { DRAWING_SECONDS = 60, DRAWING_SIZE_LIMIT = 256 << 20, STATUS_NOT_FOUND = 127 };

static ProcessResult run_dot(const Text *graph) {
    Arena arena = {0};
    const char *folder = scratch_create(&arena);
    ProcessRequest request = {.words = (const char *[]){"/usr/bin/env", "dot", "-Tsvg", NULL},
                              .environment = (const char *const *)environ,
                              .input = folder ? path_join(&arena, folder, "graph.dot") : NULL,
                              .timeout_milliseconds = DRAWING_SECONDS * UINT64_C(1000),
                              .output_limit = DRAWING_SIZE_LIMIT};
    ProcessResult result = folder && file_write(request.input, graph)
                               ? process_run(&request)
                               : (ProcessResult){.ending = PROCESS_NOT_STARTED, .code = errno};
    if (folder)
        scratch_remove(folder);
    arena_release(&arena);
    return result;
}

static void report_failure(const ProcessResult *dot, Diagnostics *diagnostics) {
    const char *reason =
        dot->ending == PROCESS_NOT_STARTED ? strerror(dot->code) : text_string(&dot->errors);
    if (dot->ending == PROCESS_EXITED && dot->code == STATUS_NOT_FOUND)
        report_file_error(diagnostics, "mlc",
                          _("`--format svg` needs Graphviz, which is not installed; install the "
                            "package `graphviz`, or use `--format dot`"));
    else if (dot->ending == PROCESS_TIMED_OUT || dot->ending == PROCESS_OUTPUT_LIMIT)
        report_file_error(diagnostics, "mlc",
                          _("this graph is too large for Graphviz to draw in %d seconds"),
                          DRAWING_SECONDS);
    else
        report_file_error(diagnostics, "mlc", _("Graphviz failed: %.*s"),
                          (int)strcspn(reason, "\n"), reason);
}

bool graphviz_draw(Text *graph, Diagnostics *diagnostics) {
    ProcessResult dot = run_dot(graph);
    bool is_drawn = dot.ending == PROCESS_EXITED && dot.code == 0;
    if (is_drawn) {
        text_truncate(graph, 0);
        text_append_bytes(graph, text_string(&dot.output), dot.output.length);
    } else {
        report_failure(&dot, diagnostics);
    }
    process_release(&dot);
    return is_drawn;
}

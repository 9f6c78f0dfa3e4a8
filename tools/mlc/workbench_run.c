#include "tools/mlc/workbench_run.h"

#include "base/messages.h"
#include "base/output_file.h"
#include "tools/mlc/graphviz.h"

WorkbenchRun workbench_start(Context *context, const char *name) {
    return (WorkbenchRun){.context = context,
                          .output_path = "-",
                          .options.name = name,
                          .arena.context = context,
                          .diagnostics.arena.context = context,
                          .help.context = context,
                          .picture.context = context,
                          .library = client_open(context)};
}

void workbench_refuse(WorkbenchRun *run, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report_file_error(&run->diagnostics, run->options.name, "%s",
                      arena_format_list(&run->arena, _(run->context, format), arguments));
    va_end(arguments);
    run->status = STATUS_USAGE;
}

bool workbench_read_file(WorkbenchRun *run, const char *path, mlc_File *file) {
    return client_read_file(&run->arena, path, file, &run->diagnostics) &&
           output_file_is_not_source(run->output_path, path, &run->diagnostics);
}

void workbench_check(WorkbenchRun *run, mlc_Status status) {
    if (!client_check(run->context, status))
        workbench_refuse(run, "%s", mlc_refusal(run->library));
}

// Prints its diagnostics, and gives its result.
static mlc_Bytes conclude_study(WorkbenchRun *run) {
    static const Status STATUSES[] = {[MLC_OUTCOME_DONE] = STATUS_SUCCESS,
                                      [MLC_OUTCOME_ERROR] = STATUS_ERROR,
                                      [MLC_OUTCOME_LIMIT] = STATUS_LIMIT};
    mlc_Bytes text;
    run->status = STATUSES[mlc_study_outcome(run->study)];
    client_check(run->context, mlc_study_report(run->study, client_style(), &text));
    fputs(text.bytes, stderr);
    client_check(run->context, mlc_study_text(run->study, &text));
    if (!run->uses_graphviz || !text.size)
        return text;
    text_append_bytes(&run->picture, text.bytes, text.size);
    bool is_drawn = graphviz_draw(&run->picture, &run->diagnostics);
    return (mlc_Bytes){run->picture.bytes, is_drawn ? run->picture.length : 0};
}

int workbench_finish(WorkbenchRun *run) {
    if (run->status == STATUS_USAGE)
        report_note(&run->diagnostics, (Span){0}, "`%s --help` lists the options",
                    run->options.name);
    mlc_Bytes output =
        run->study ? conclude_study(run) : (mlc_Bytes){run->help.bytes, run->help.length};
    if (output.size &&
        !output_file_write(run->output_path, output.bytes, output.size, &run->diagnostics))
        run->status = STATUS_ERROR;
    diagnostics_print(&run->diagnostics, stderr);
    Status status = !run->status && run->diagnostics.error_count ? STATUS_ERROR : run->status;
    mlc_study_destroy(run->study);
    mlc_context_destroy(run->library);
    diagnostics_release(&run->diagnostics);
    text_release(&run->help);
    text_release(&run->picture);
    arena_release(&run->arena);
    return status;
}

#include "tools/mips-sim/tool_run.h"

#include <string.h>

#include "base/messages.h"
#include "base/output_file.h"
#include "base/status.h"
#include "tools/common/client.h"
#include "tools/debugger/debugger.h"
#include "tools/mips-sim/confinement.h"

// So many instructions run between two looks at the screen's clock.
enum { SLICE = 1 << 18 };

// The name comes from a comment in what may be a stranger's program, so it reaches no further than
// the current folder and the program's own.
static bool read_confined(ToolRun *tools, const char *path, const char *assembly_folder) {
    char resolved[HOST_PATH_SIZE];
    HostStatus status;
    if (!confinement_resolve(path, resolved) || !host_link_status(resolved, &status) ||
        status.kind != HOST_REGULAR_FILE ||
        (!confinement_allows(".", resolved) && !confinement_allows(assembly_folder, resolved)))
        return false;
    Diagnostics ignored = {.arena.context = tools->arena.context};
    bool is_read = client_read_file(&tools->arena, resolved, &tools->source, &ignored);
    tools->source.name = path;
    diagnostics_release(&ignored);
    return is_read;
}

// The file that `#@ source` names is looked for as it is named, then beside the assembly.
static bool find_source(ToolRun *tools) {
    const char *name = mlc_program_source_name(tools->program);
    mlc_ProgramFacts facts = mlc_program_facts(tools->program);
    const char *assembly = facts.files.items[0];
    if (!name || tools->options->compiled_name || !tools_need_interpreter(tools->options))
        return false;
    int folder_length = (int)(host_path_name(assembly) - assembly);
    const char *folder = arena_format(&tools->arena, "%.*s.", folder_length, assembly);
    return read_confined(tools, name, folder) ||
           read_confined(tools, arena_format(&tools->arena, "%s/%s", folder, host_path_name(name)),
                         folder);
}

void tool_run_start(ToolRun *tools, mlc_Context *library, const mlc_Program *program,
                    Terminal *terminal, mlc_RunOptions *options) {
    Context *context = terminal->options->arena.context;
    const ToolOptions *asked = &terminal->options->tools;
    *tools = (ToolRun){library,
                       program,
                       asked,
                       .bitmap = asked->bitmap,
                       .diagnostics.arena.context = context,
                       .arena.context = context};
    options->source = find_source(tools) ? &tools->source : NULL;
    program_io_start(&tools->io, terminal, options);
    tools->io.shares_input = asked->debugs && !asked->input_path &&
                             (!asked->commands_path || host_is_terminal(HOST_INPUT));
    if (tools->io.shares_input && !host_is_terminal(HOST_INPUT)) // it would take the commands
        options->keypad = options->keypad ?: "";
}

static bool overwrites_no_input(ToolRun *tools, const char *path) {
    const ToolOptions *options = tools->options;
    const char *others[] = {options->compiled_name, options->input_path, options->commands_path};
    if (!path)
        return true;
    mlc_Strings files = mlc_program_facts(tools->program).files;
    for (size_t i = 0; i < files.count; i++)
        if (!output_file_is_not_source(path, files.items[i], &tools->diagnostics))
            return false;
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (others[i] && !output_file_is_not_source(path, others[i], &tools->diagnostics))
            return false;
    return true;
}

static bool has_safe_outputs(ToolRun *tools) {
    const ToolOptions *options = tools->options;
    const char *paths[] = {options->profile_path, options->bitmap_path, options->timing.counts_path,
                           options->timing.diagram_file.path, options->timing.sweep_file.path};
    for (size_t i = 0; i < COUNT_OF(paths); i++)
        if (!overwrites_no_input(tools, paths[i]))
            return false;
    return true;
}

static bool open_trace(ToolRun *tools) {
    const char *path = tools->options->trace_path;
    if (!path || !overwrites_no_input(tools, path))
        return !path;
    tools->io.terminal->trace = &tools->trace;
    return output_file_open(&tools->trace, path);
}

static bool open_screen(ToolRun *tools, mlc_Run *run) {
    Context *context = tools->arena.context;
    Bitmap *bitmap = &tools->bitmap;
    if (!client_check(context, mlc_run_place_display(run, bitmap->label, &bitmap->address))) {
        report_file_error(&tools->diagnostics, mlc_program_facts(tools->program).files.items[0],
                          "%s", mlc_refusal(tools->library));
        return false;
    }
    tools->io.screen = screen_create(context, run, *bitmap);
    if (!tools->io.screen && !tools->options->bitmap_path && !tools->io.inner.hides_warnings)
        fprintf(stderr, "%s: %s\n", _(context, "warning"),
                _(context,
                  "there is no terminal to show the bitmap on; `--bitmap-out` saves it to a file"));
    return true;
}

static mlc_Stop run_to_end(ToolRun *tools, mlc_Run *run) {
    Context *context = tools->arena.context;
    mlc_Stop stop;
    while (
        client_check(context, mlc_run_advance(run, tools->io.screen ? SLICE : UINT64_MAX, &stop)) &&
        stop.kind < MLC_STOP_EXIT)
        program_io_serve(&tools->io, &stop);
    screen_redraw(tools->io.screen);
    terminal_leave_raw_mode(tools->io.terminal);
    mlc_Bytes report;
    client_check(context, mlc_run_report(run, &report));
    terminal_tell(tools->io.terminal, report);
    return stop;
}

static void report_profile(ToolRun *tools, mlc_Run *run) {
    const ToolOptions *options = tools->options;
    Context *context = tools->arena.context;
    mlc_Bytes text;
    if (options->shows_profile &&
        client_check(context, mlc_run_profile(run, MLC_PROFILE_TABLES, &text)))
        tools->io.has_lost_messages |= fputs(text.bytes, stderr) == EOF;
    if (options->profile_path &&
        client_check(context, mlc_run_profile(run, MLC_PROFILE_CALLGRIND, &text)))
        output_file_write(options->profile_path, text.bytes, text.size, &tools->diagnostics);
}

// To the file if there is one, and otherwise among the messages.
static void put_timing_report(ToolRun *tools, mlc_Run *run, mlc_TimingReport report,
                              FigureFile file) {
    Context *context = tools->arena.context;
    mlc_Bytes text;
    bool exists = client_check(context, mlc_run_timing_report(run, report, file.format, &text));
    if (exists && file.path)
        output_file_write(file.path, text.bytes, text.size, &tools->diagnostics);
    else if (exists)
        tools->io.has_lost_messages |= fputs(text.bytes, stderr) == EOF;
    else if (file.path)
        report_file_error(&tools->diagnostics, file.path, "%s", mlc_refusal(tools->library));
    else
        fprintf(stderr, "%s: %s\n", _(context, "warning"), mlc_refusal(tools->library));
}

static void report_timing(ToolRun *tools, mlc_Run *run) {
    const TimingOptions *timing = &tools->options->timing;
    if (!mlc_has_timing(&timing->models))
        return;
    if (timing->models.diagram_last)
        put_timing_report(tools, run, MLC_TIMING_DIAGRAM, timing->diagram_file);
    if (!tools->io.terminal->options->shows_statistics)
        put_timing_report(tools, run, MLC_TIMING_SUMMARY, (FigureFile){0});
    if (timing->models.sweeps.count)
        put_timing_report(tools, run, MLC_TIMING_SWEEP, timing->sweep_file);
    if (timing->counts_path)
        put_timing_report(tools, run, MLC_TIMING_COUNTS, (FigureFile){.path = timing->counts_path});
}

static void judge_findings(const ToolRun *tools, mlc_Run *run, mlc_Stop *end) {
    mlc_Diagnostics findings;
    client_check(tools->arena.context, mlc_run_warnings(run, &findings));
    if (tools->options->has_failed_check)
        *tools->options->has_failed_check = findings.error_count > 0;
    if (findings.error_count > 0 && end->kind == MLC_STOP_EXIT)
        end->status = STATUS_ERROR;
}

mlc_Stop tool_run_finish(ToolRun *tools, mlc_Run *run) {
    const ToolOptions *options = tools->options;
    mlc_Stop end = {0};
    if (has_safe_outputs(tools) && (!tools->bitmap.width || open_screen(tools, run)) &&
        open_trace(tools)) {
        end = options->debugs ? debugger_session(tools->library, run, &tools->io,
                                                 options->commands_path, &tools->diagnostics)
                              : run_to_end(tools, run);
        report_profile(tools, run);
        report_timing(tools, run);
        judge_findings(tools, run, &end);
    }
    if (tools->io.terminal->trace)
        output_file_close(&tools->trace, &tools->diagnostics);
    if (options->bitmap_path && tools->diagnostics.error_count == 0)
        bitmap_save(&tools->bitmap, run, options->bitmap_path, &tools->diagnostics);
    bool has_lost_report =
        tools->io.has_lost_messages &&
        (options->traces || options->shows_profile || mlc_has_timing(&options->timing.models)) &&
        end.kind != MLC_STOP_LIMIT;
    if (has_lost_report || tools->diagnostics.error_count > 0) {
        end.kind = MLC_STOP_LIMIT;
        end.status = STATUS_ERROR;
    }
    screen_destroy(tools->io.screen);
    tools->io.screen = NULL;
    diagnostics_print(&tools->diagnostics, stderr);
    diagnostics_release(&tools->diagnostics);
    arena_release(&tools->arena);
    return end;
}

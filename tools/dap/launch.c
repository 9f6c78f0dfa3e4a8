// From the arguments of `launch` to a run that stands at its start.
#include <string.h>

#include "base/host/host.h"
#include "tools/dap/requests.h"
#include "tools/mlc/paths.h"

static bool read_file(Adapter *adapter, const char *path, mlc_Bytes *contents) {
    const char *problem = adapter->connection.system->read_file(&adapter->scratch, path, contents);
    return !problem || dap_refuse(adapter, "%s: %s", path, problem);
}

// False if the argument is there, but of another kind.
static bool read_option(Adapter *adapter, const char *key, const char **value) {
    *value = json_get_string(adapter->arguments, key);
    return *value || !json_member(adapter->arguments, key) || dap_refuse_argument(adapter, key);
}

// The program's own folder is the default for its files.
static bool find_program(Adapter *adapter, const char **path) {
    const char *folder;
    *path = json_get_string(adapter->arguments, "program");
    if (!*path || !**path)
        return dap_refuse_argument(adapter, "program");
    if (!read_option(adapter, "cwd", &folder))
        return false;
    Arena *scratch = &adapter->scratch;
    adapter->folder = folder ? path_absolute(scratch, folder) : NULL;
    *path = folder ? dap_path(adapter, *path) : path_absolute(scratch, *path);
    adapter->folder =
        arena_format(&adapter->arena, "%s", adapter->folder ?: path_folder(scratch, *path));
    return true;
}

// The errors and the warnings go to the debug console, as `mlc check` prints them.
static bool build(Adapter *adapter, const char *path) {
    mlc_File file = {.name = path};
    mlc_AnalysisOptions options = {.assembly.needs_instructions = true};
    mlc_Bytes report;
    if (!read_file(adapter, path, &file.contents) ||
        !dap_accept(adapter, mlc_analyse(adapter->library, (mlc_Files){&file, 1}, &options,
                                         &adapter->analysis)) ||
        !dap_accept(adapter, mlc_analysis_report(adapter->analysis, MLC_STYLE_PLAIN, &report)))
        return false;
    dap_print(adapter, "stderr", report);
    mlc_Diagnostics all = mlc_analysis_diagnostics(adapter->analysis);
    for (const mlc_Diagnostic *each = all.items; each && each < all.items + all.count; each++)
        if (each->severity == MLC_ERROR)
            return dap_refuse(adapter, "%s:%u: %s", host_path_name(each->range.file ?: path),
                              MAXIMUM(each->range.start.line, 1), each->message);
    return dap_accept(adapter, mlc_build(adapter->analysis, NULL, &adapter->program));
}

static bool read_arguments(Adapter *adapter, mlc_Strings *arguments) {
    const JsonValue *list = json_member(adapter->arguments, "args");
    if (!list)
        return true;
    const char **items = NEW_ARRAY(&adapter->scratch, const char *, list->count);
    bool is_valid = list->kind == JSON_ARRAY;
    for (uint32_t index = 0; index < list->count; index++) {
        items[index] = list->items[index].text;
        is_valid &= list->items[index].kind == JSON_STRING;
    }
    *arguments = (mlc_Strings){items, list->count};
    return is_valid || dap_refuse_argument(adapter, "args");
}

static bool give_input(Adapter *adapter) {
    const char *text, *path;
    if (!read_option(adapter, "input", &text) || !read_option(adapter, "inputFile", &path))
        return false;
    if (text && path)
        return dap_refuse(adapter, "give `input` or `inputFile`, not both");
    adapter->has_all_input = text || path;
    if (!adapter->has_all_input)
        return true;
    mlc_Bytes input = {text, text ? strlen(text) : 0};
    if ((path && !read_file(adapter, dap_path(adapter, path), &input)) ||
        !dap_accept(adapter, mlc_run_give_input(adapter->run, input.bytes, input.size)))
        return false;
    mlc_run_end_input(adapter->run);
    return true;
}

bool dap_launch(Adapter *adapter) {
    adapter->is_debugged = !json_get_boolean(adapter->arguments, "noDebug", false);
    adapter->stops_on_entry =
        adapter->is_debugged && json_get_boolean(adapter->arguments, "stopOnEntry", false);
    mlc_RunOptions options = {
        .is_debugged = adapter->is_debugged, .user = adapter, .write = dap_collect_output};
    const char *path;
    if (find_program(adapter, &path) && read_arguments(adapter, &options.arguments) &&
        build(adapter, path) &&
        dap_accept(adapter, mlc_run_create(adapter->program, &options, &adapter->run)) &&
        give_input(adapter)) {
        adapter->state = ADAPTER_LAUNCHED;
        return true;
    }
    dap_release_program(adapter);
    return false;
}

// An editor sends its breakpoints after this event, and they need a run.
void dap_ask_for_breakpoints(Adapter *adapter) {
    Json event = dap_open_event(adapter, "initialized");
    dap_send_event(adapter, &event);
}

void dap_release_program(Adapter *adapter) {
    mlc_run_destroy(adapter->run);
    mlc_program_destroy(adapter->program);
    mlc_analysis_destroy(adapter->analysis);
    adapter->run = NULL;
    adapter->program = NULL;
    adapter->analysis = NULL;
}

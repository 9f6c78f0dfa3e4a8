// The main loop of the adapter, and the way from a request to the function that answers it.
#include "tools/dap/dap.h"

#include <errno.h>
#include <string.h>

#include "base/host/host.h"
#include "base/status.h"
#include "tools/dap/requests.h"

// Sets of states, with a bit for each.
enum {
    WHEN_NEW = 1 << ADAPTER_NEW,
    WHEN_INITIALISED = 1 << ADAPTER_INITIALISED,
    WHEN_LAUNCHED = 1 << ADAPTER_LAUNCHED,
    WHEN_STOPPED = 1 << ADAPTER_STOPPED,
    WHEN_RUNNING = 1 << ADAPTER_RUNNING | 1 << ADAPTER_WAITING,
    WHEN_STARTED = WHEN_STOPPED | WHEN_RUNNING,
    WHEN_ALIVE = WHEN_LAUNCHED | WHEN_STARTED,
    AT_ANY_TIME = WHEN_NEW | WHEN_INITIALISED | WHEN_ALIVE | 1 << ADAPTER_ENDED,
};

typedef struct {
    const char *name;
    uint32_t states;
    bool (*answer)(Adapter *adapter); // NULL for a reply with an empty body
    void (*follow)(Adapter *adapter); // may be NULL
} RequestKind;

// A process has one current folder, and the editor chose it. So the program's paths are completed.
// The system's other callbacks get the adapter for their user too, and ignore it.
static int open_in_folder(void *user, const char *path, mlc_OpenMode mode) {
    Adapter *adapter = user;
    const mlc_Config *system = &adapter->connection.system->config;
    return system->open ? system->open(system->user, dap_path(adapter, path), mode) : -ENOENT;
}

static bool initialise(Adapter *adapter) {
    static const char *const CAPABILITIES[] = {
        "supportsConfigurationDoneRequest",
        "supportsConditionalBreakpoints",
        "supportsFunctionBreakpoints",
        "supportsInstructionBreakpoints",
        "supportsDataBreakpoints",
        "supportsStepBack",
        "supportsSteppingGranularity",
        "supportsEvaluateForHovers",
        "supportsSetVariable",
        "supportsSetExpression",
        "supportsReadMemoryRequest",
        "supportsDisassembleRequest",
        "supportsExceptionInfoRequest",
        "supportsDelayedStackTraceLoading",
        "supportsTerminateRequest",
    };
    const JsonValue *arguments = adapter->arguments;
    if (strcmp(json_get_string(arguments, "pathFormat") ?: "path", "path") != 0)
        return dap_refuse_argument(adapter, "pathFormat");
    adapter->first_line = json_get_boolean(arguments, "linesStartAt1", true);
    adapter->first_column = json_get_boolean(arguments, "columnsStartAt1", true);
    mlc_Config config = adapter->connection.system->config;
    config.user = adapter;
    config.open = open_in_folder;
    adapter->library =
        connection_open_library(adapter->context, config, json_get_string(arguments, "locale"));
    adapter->state = ADAPTER_INITIALISED;
    for (size_t index = 0; index < COUNT_OF(CAPABILITIES); index++)
        json_put_boolean(adapter->body, CAPABILITIES[index], true);
    return true;
}

static void leave(Adapter *adapter) {
    adapter->has_left = true;
}

static const RequestKind REQUESTS[] = {
    {"initialize", WHEN_NEW, initialise, NULL},
    {"launch", WHEN_INITIALISED, dap_launch, dap_ask_for_breakpoints},
    {"configurationDone", WHEN_LAUNCHED, dap_start, NULL},
    {"terminate", AT_ANY_TIME, NULL, dap_terminate},
    {"disconnect", AT_ANY_TIME, NULL, leave},
    {"threads", AT_ANY_TIME, dap_threads, NULL},
    {"setBreakpoints", WHEN_ALIVE, dap_set_line_breakpoints, NULL},
    {"setFunctionBreakpoints", WHEN_ALIVE, dap_set_routine_breakpoints, NULL},
    {"setInstructionBreakpoints", WHEN_ALIVE, dap_set_instruction_breakpoints, NULL},
    {"setDataBreakpoints", WHEN_ALIVE, dap_set_data_breakpoints, NULL},
    {"setExceptionBreakpoints", AT_ANY_TIME, NULL, NULL},
    {"dataBreakpointInfo", WHEN_STOPPED, dap_describe_data, NULL},
    {"continue", WHEN_STOPPED, dap_continue, NULL},
    {"reverseContinue", WHEN_STOPPED, dap_reverse_continue, NULL},
    {"next", WHEN_STOPPED, dap_next, NULL},
    {"stepBack", WHEN_STOPPED, dap_step_back, NULL},
    {"stepIn", WHEN_STOPPED, dap_step_in, NULL},
    {"stepOut", WHEN_STOPPED, dap_step_out, NULL},
    {"pause", WHEN_STARTED, dap_pause, dap_report_pause},
    {"exceptionInfo", WHEN_STOPPED, dap_describe_fault, NULL},
    {"stackTrace", WHEN_STOPPED, dap_stack_trace, NULL},
    {"scopes", WHEN_STOPPED, dap_scopes, NULL},
    {"variables", WHEN_STOPPED, dap_variables, NULL},
    {"setVariable", WHEN_STOPPED, dap_set_variable, NULL},
    {"setExpression", WHEN_STOPPED, dap_set_expression, NULL},
    {"evaluate", WHEN_STARTED, dap_evaluate, NULL},
    {"readMemory", WHEN_STOPPED, dap_read_memory, NULL},
    {"disassemble", WHEN_STOPPED, dap_disassemble, NULL},
};

static const RequestKind *find_request(const char *name) {
    for (size_t index = 0; index < COUNT_OF(REQUESTS); index++)
        if (strcmp(REQUESTS[index].name, name) == 0)
            return &REQUESTS[index];
    return NULL;
}

static bool answer(Adapter *adapter, const JsonValue *message) {
    const char *name = json_get_string(message, "command");
    if (!name || strcmp(json_get_string(message, "type") ?: "", "request") != 0)
        return dap_refuse(adapter, "the message is not a request");
    const RequestKind *kind = find_request(name);
    if (!kind)
        return dap_refuse(adapter, "there is no request `%.100s`", name);
    if (!(kind->states & 1 << adapter->state))
        return WHEN_RUNNING & 1 << adapter->state
                   ? dap_refuse(adapter, "the program is running")
                   : dap_refuse(adapter, "`%s` cannot come now", name);
    adapter->arguments = json_member(message, "arguments");
    return !kind->answer || kind->answer(adapter);
}

// With no `body`, the request has failed.
static void reply(Adapter *adapter, const JsonValue *message, const Text *body) {
    Text text = {.context = adapter->context};
    Json json = {.output = &text};
    dap_open_message(adapter, &json, "response");
    json_put_number(&json, "request_seq", json_get_integer(message, "seq", 0));
    json_put_string(&json, "command", json_get_string(message, "command") ?: "");
    json_put_boolean(&json, "success", body);
    if (!body)
        json_put_string(&json, "message", adapter->problem);
    json_open_object(&json, "body");
    text_append(&text, body ? text_string(body) : "");
    json_close_object(&json);
    dap_send_message(adapter, &json);
}

static void serve_message(Adapter *adapter) {
    const JsonValue *message =
        connection_receive(&adapter->connection, &adapter->scratch, &adapter->problem);
    if (adapter->connection.is_closed)
        return;
    Text body = {.context = adapter->context};
    Json json = {.output = &body};
    adapter->body = &json;
    bool is_done = message && answer(adapter, message);
    adapter->body = NULL;
    reply(adapter, message, is_done ? &body : NULL);
    text_release(&body);
    const RequestKind *kind = is_done ? find_request(json_get_string(message, "command")) : NULL;
    if (kind && kind->follow)
        kind->follow(adapter);
}

// A message comes first, and is awaited for as long as the program sleeps.
static void serve_or_run(Adapter *adapter) {
    uint64_t now = host_milliseconds();
    uint32_t sleep = adapter->wake_time > now ? (uint32_t)(adapter->wake_time - now) : 0;
    if (adapter->state != ADAPTER_RUNNING || connection_wait(&adapter->connection, sleep))
        serve_message(adapter);
    else if (sleep == 0)
        dap_advance(adapter);
}

int dap_serve(Context *context, const ServerSystem *system) {
    Adapter adapter = {context,
                       {system, .received.context = context},
                       .scratch.context = context,
                       .arena.context = context,
                       .output.context = context,
                       .explanation.context = context,
                       .groups_arena.context = context};
    while (!adapter.connection.is_closed && !adapter.has_left) {
        serve_or_run(&adapter);
        arena_release(&adapter.scratch);
    }
    dap_release_points(&adapter);
    dap_release_program(&adapter);
    dap_forget_groups(&adapter);
    mlc_context_destroy(adapter.library);
    text_release(&adapter.output);
    text_release(&adapter.explanation);
    arena_release(&adapter.arena);
    connection_release(&adapter.connection);
    return adapter.has_left ? STATUS_SUCCESS : STATUS_ERROR;
}

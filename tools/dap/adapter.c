#include "tools/dap/adapter.h"

#include <stdlib.h>
#include <string.h>

#include "base/host/host.h"
#include "base/messages.h"
#include "tools/common/client.h"

bool dap_refuse(Adapter *adapter, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    adapter->problem = arena_format_list(&adapter->scratch, _(adapter->context, format), arguments);
    va_end(arguments);
    return false;
}

bool dap_refuse_argument(Adapter *adapter, const char *name) {
    return dap_refuse(adapter, "the request needs a valid `%s`", name);
}

bool dap_accept(Adapter *adapter, mlc_Status status) {
    return client_check(adapter->context, status) ||
           dap_refuse(adapter, "%s", mlc_refusal(adapter->library));
}

bool dap_read_level(Adapter *adapter, uint32_t *level) {
    int64_t frame = json_get_integer(adapter->arguments, "frameId", 1);
    mlc_Frames none;
    uint32_t total;
    *level = (uint32_t)(frame - 1);
    return dap_accept(adapter, mlc_run_frames(adapter->run, 0, 0, &none, &total)) &&
           ((frame >= 1 && frame <= total) || dap_refuse_argument(adapter, "frameId"));
}

bool dap_read_address(Adapter *adapter, const JsonValue *object, const char *key,
                      int64_t *address) {
    const char *text = json_get_string(object, key) ?: "";
    char *end;
    unsigned long long number = strtoull(text, &end, strncmp(text, "0x", 2) == 0 ? 16 : 10);
    *address = (uint32_t)number + json_get_integer(object, "offset", 0);
    return (*text && !*end && number <= UINT32_MAX) || dap_refuse_argument(adapter, key);
}

void dap_open_message(Adapter *adapter, Json *json, const char *type) {
    json_open_object(json, NULL);
    json_put_number(json, "seq", ++adapter->sent_count);
    json_put_string(json, "type", type);
}

void dap_send_message(Adapter *adapter, Json *json) {
    json_close_object(json);
    connection_send(&adapter->connection, json->output);
    text_release(json->output);
}

Json dap_open_event(Adapter *adapter, const char *name) {
    Json event = {.output = NEW(&adapter->scratch, Text)};
    event.output->context = adapter->context;
    dap_open_message(adapter, &event, "event");
    json_put_string(&event, "event", name);
    json_open_object(&event, "body");
    return event;
}

void dap_send_event(Adapter *adapter, Json *event) {
    json_close_object(event);
    dap_send_message(adapter, event);
}

void dap_print(Adapter *adapter, const char *category, mlc_Bytes text) {
    if (text.size == 0)
        return;
    Json event = dap_open_event(adapter, "output");
    json_put_string(&event, "category", category);
    json_put_bytes(&event, "output", text.bytes, text.size);
    dap_send_event(adapter, &event);
}

void dap_print_line(Adapter *adapter, const char *line) {
    line = arena_format(&adapter->scratch, "%s\n", line);
    dap_print(adapter, "console", (mlc_Bytes){line, strlen(line)});
}

const char *dap_path(Adapter *adapter, const char *name) {
    if (host_path_is_absolute(name))
        return name;
    return arena_format(&adapter->scratch, "%s/%s", adapter->folder, name);
}

void dap_put_address(Adapter *adapter, const char *key, int64_t address) {
    json_put_string(adapter->body, key,
                    arena_format(&adapter->scratch, "0x%08x", (uint32_t)address));
}

// The assembly that a source was compiled to is in no file that the editor could open.
static bool is_users_file(const Adapter *adapter, const char *file) {
    return mlc_program_facts(adapter->program).assembly.size == 0 ||
           strcmp(file, mlc_program_source_name(adapter->program) ?: "") == 0;
}

bool dap_put_place(Adapter *adapter, const char *key, mlc_Range place) {
    if (!place.file || place.start.line == 0 || !is_users_file(adapter, place.file))
        return false;
    json_open_object(adapter->body, key);
    json_put_string(adapter->body, "name", host_path_name(place.file));
    json_put_string(adapter->body, "path", dap_path(adapter, place.file));
    json_close_object(adapter->body);
    json_put_number(adapter->body, "line", (int64_t)place.start.line - 1 + adapter->first_line);
    return true;
}

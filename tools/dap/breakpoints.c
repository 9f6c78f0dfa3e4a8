// Breakpoints of all four kinds. The editor always sends a whole list: that of one kind, and for
// lines that of one file. A point that was in the last list is kept, since a watch that is made
// again would be about the frame and the element of that later moment.
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/host/host.h"
#include "tools/dap/requests.h"

enum { POINT_LIMIT = 1000 };

static char *copy(Adapter *adapter, const char *text) {
    size_t size = strlen(text) + 1;
    return memcpy(memory_allocate(adapter->context, size), text, size);
}

static void release_point(const AdapterPoint *point) {
    memory_release(point->file);
    memory_release(point->place);
}

void dap_release_points(Adapter *adapter) {
    FOR_EACH (point, &adapter->points)
        release_point(point);
}

const char *dap_reason_of_point(const Adapter *adapter, uint32_t number) {
    static const char *const REASONS[] = {[POINT_OF_LINE] = "breakpoint",
                                          [POINT_OF_ROUTINE] = "function breakpoint",
                                          [POINT_OF_INSTRUCTION] = "instruction breakpoint",
                                          [POINT_OF_DATA] = "data breakpoint"};
    FOR_EACH (point, &adapter->points)
        if (point->number == number)
            return REASONS[point->kind];
    return REASONS[POINT_OF_LINE];
}

// The identifier of data is "LEVEL:MOMENT:EXPRESSION". The moment keeps apart two variables that
// have one name.
bool dap_describe_data(Adapter *adapter) {
    uint32_t level;
    const char *expression;
    if (!dap_read_named_value(adapter, &level, &expression))
        return false;
    bool is_known = dap_accept(adapter, mlc_run_check_expression(adapter->run, level, expression));
    const char *identifier = arena_format(&adapter->scratch, "%u:%" PRIu64 ":%s", level,
                                          mlc_run_history(adapter->run).now, expression);
    json_put_string(adapter->body, "dataId", is_known ? identifier : NULL);
    json_put_string(adapter->body, "description", is_known ? expression : adapter->problem);
    json_open_array(adapter->body, "accessTypes");
    json_put_string(adapter->body, NULL, "write");
    json_close_array(adapter->body);
    return true;
}

static bool watch(Adapter *adapter, const char *identifier, const char *condition,
                  mlc_Point *made) {
    char *rest;
    unsigned long long level = strtoull(identifier, &rest, 10);
    const char *colon = *rest == ':' ? strchr(rest + 1, ':') : NULL;
    if (!colon || level > UINT32_MAX)
        return dap_refuse_argument(adapter, "dataId");
    return dap_accept(adapter,
                      mlc_run_watch(adapter->run, (uint32_t)level, colon + 1, condition, made));
}

// NULL after a refusal.
static const char *place_of(Adapter *adapter, AdapterPointKind kind, const char *file,
                            const JsonValue *wanted) {
    if (kind == POINT_OF_LINE)
        return arena_format(
            &adapter->scratch, "%s:%" PRId64, file,
            MAXIMUM(json_get_integer(wanted, "line", -1) + 1 - adapter->first_line, 0));
    int64_t address;
    if (kind == POINT_OF_INSTRUCTION)
        return dap_read_address(adapter, wanted, "instructionReference", &address)
                   ? arena_format(&adapter->scratch, "*0x%08x", (uint32_t)address)
                   : NULL;
    const char *key = kind == POINT_OF_DATA ? "dataId" : "name";
    const char *place = json_get_string(wanted, key);
    return (place && *place) || dap_refuse_argument(adapter, key) ? place : NULL;
}

// NULL after a refusal.
static AdapterPoint *set_point(Adapter *adapter, AdapterPointKind kind, const char *file,
                               const JsonValue *wanted) {
    const char *place = place_of(adapter, kind, file, wanted);
    const char *condition = json_get_string(wanted, "condition");
    condition = condition && *condition ? condition : NULL;
    if (!place)
        return NULL;
    FOR_EACH (point, &adapter->points)
        if (!point->is_wanted && strcmp(point->place, place) == 0) {
            point->is_wanted = dap_accept(
                adapter, mlc_run_set_condition(adapter->run, 0, point->number, condition));
            return point->is_wanted ? point : NULL;
        }
    mlc_Point made = {0};
    mlc_Breakpoint breakpoint = {.place = place, .condition = condition};
    if (kind == POINT_OF_DATA
            ? !watch(adapter, place, condition, &made)
            : !dap_accept(adapter, mlc_run_break(adapter->run, &breakpoint, &made)))
        return NULL;
    vector_push(&adapter->arena, &adapter->points,
                (AdapterPoint){kind, copy(adapter, file), copy(adapter, place), made.number,
                               made.place.start.line, true});
    return &vector_last(&adapter->points);
}

static void put_point(Adapter *adapter, const AdapterPoint *point) {
    json_open_object(adapter->body, NULL);
    json_put_boolean(adapter->body, "verified", point);
    if (point)
        json_put_number(adapter->body, "id", point->number);
    else
        json_put_string(adapter->body, "message", adapter->problem);
    if (point && point->kind == POINT_OF_LINE)
        dap_put_place(adapter, "source", (mlc_Range){point->file, .start.line = point->line});
    json_close_object(adapter->body);
}

static void remove_unwanted(Adapter *adapter) {
    uint32_t kept = 0;
    FOR_EACH (point, &adapter->points) {
        if (point->is_wanted) {
            adapter->points.items[kept++] = *point;
        } else {
            dap_accept(adapter, mlc_run_remove_point(adapter->run, point->number));
            release_point(point);
        }
    }
    adapter->points.count = kept;
}

static bool set_points(Adapter *adapter, AdapterPointKind kind, const char *file) {
    const JsonValue *list = json_member(adapter->arguments, "breakpoints");
    if (list && list->kind != JSON_ARRAY)
        return dap_refuse_argument(adapter, "breakpoints");
    if (list && list->count > POINT_LIMIT)
        return dap_refuse(adapter, "a list may have %d breakpoints", POINT_LIMIT);
    FOR_EACH (point, &adapter->points)
        point->is_wanted = point->kind != kind || strcmp(point->file, file) != 0;
    json_open_array(adapter->body, "breakpoints");
    for (uint32_t index = 0; list && index < list->count; index++)
        put_point(adapter, set_point(adapter, kind, file, &list->items[index]));
    json_close_array(adapter->body);
    remove_unwanted(adapter);
    return true;
}

static bool is_same_file(Adapter *adapter, const char *name, const char *path) {
    HostStatus one, other;
    return host_status(dap_path(adapter, name), &one) && host_status(path, &other) &&
           host_is_same_file(&one, &other);
}

// The editor may spell a path otherwise than the program does.
static const char *name_in_program(Adapter *adapter, const char *path) {
    const char *source = mlc_program_source_name(adapter->program);
    if (source && is_same_file(adapter, source, path))
        return source;
    mlc_Strings files = mlc_program_facts(adapter->program).files;
    for (size_t index = 0; index < files.count; index++)
        if (is_same_file(adapter, files.items[index], path))
            return files.items[index];
    return path;
}

bool dap_set_line_breakpoints(Adapter *adapter) {
    const char *path = json_get_string(json_member(adapter->arguments, "source"), "path");
    if (!path)
        return dap_refuse_argument(adapter, "source");
    return set_points(adapter, POINT_OF_LINE, name_in_program(adapter, path));
}

bool dap_set_routine_breakpoints(Adapter *adapter) {
    return set_points(adapter, POINT_OF_ROUTINE, "");
}

bool dap_set_instruction_breakpoints(Adapter *adapter) {
    return set_points(adapter, POINT_OF_INSTRUCTION, "");
}

bool dap_set_data_breakpoints(Adapter *adapter) {
    return set_points(adapter, POINT_OF_DATA, "");
}

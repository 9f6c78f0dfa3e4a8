// The calls of a run that has stopped, and its variables, registers and expressions.
// A frame's identifier is its level plus 1.
#include <string.h>

#include "base/messages.h"
#include "tools/dap/requests.h"

// An editor asks for the members of a longer value a page at a time.
enum { LISTED_LIMIT = 10000, UNPAGED_MEMBERS = 100 };

static uint32_t read_count(const Adapter *adapter, const char *key) {
    int64_t count = json_get_integer(adapter->arguments, key, 0);
    return (uint32_t)MINIMUM(MAXIMUM(count, 0), INT32_MAX);
}

// No count, or 0, asks for all.
static uint32_t read_page_size(const Adapter *adapter, const char *key) {
    uint32_t count = read_count(adapter, key) ?: LISTED_LIMIT;
    return MINIMUM(count, LISTED_LIMIT);
}

bool dap_threads(Adapter *adapter) {
    json_open_array(adapter->body, "threads");
    json_open_object(adapter->body, NULL);
    json_put_number(adapter->body, "id", DAP_THREAD);
    json_put_string(adapter->body, "name", "MIPS");
    json_close_object(adapter->body);
    json_close_array(adapter->body);
    return true;
}

bool dap_stack_trace(Adapter *adapter) {
    Json *json = adapter->body;
    uint32_t first = read_count(adapter, "startFrame"), total;
    mlc_Frames frames;
    if (!dap_accept(adapter, mlc_run_frames(adapter->run, first, read_page_size(adapter, "levels"),
                                            &frames, &total)))
        return false;
    json_put_number(json, "totalFrames", total);
    json_open_array(json, "stackFrames");
    for (uint32_t index = 0; index < frames.count; index++) {
        const mlc_Frame *frame = &frames.items[index];
        json_open_object(json, NULL);
        json_put_number(json, "id", (int64_t)first + index + 1);
        json_put_string(json, "name", frame->call);
        if (!dap_put_place(adapter, "source", frame->place))
            json_put_number(json, "line", 0);
        json_put_number(json, "column", adapter->first_column);
        dap_put_address(adapter, "instructionPointerReference", frame->pc);
        json_close_object(json);
    }
    json_close_array(json);
    return true;
}

static const char *keep(Adapter *adapter, const char *text) {
    return arena_string(&adapter->groups_arena, text, strlen(text));
}

static void put_group(Adapter *adapter, ValueGroup group) {
    Arena *arena = &adapter->groups_arena;
    vector_push(arena, &adapter->groups, arena_copy(arena, &group, sizeof group));
    json_put_number(adapter->body, "variablesReference", adapter->groups.count);
}

void dap_forget_groups(Adapter *adapter) {
    arena_release(&adapter->groups_arena);
    memset(&adapter->groups, 0, sizeof adapter->groups);
}

// NULL after a refusal.
static ValueGroup *read_group(Adapter *adapter) {
    uint32_t number = read_count(adapter, "variablesReference");
    if (number >= 1 && number <= adapter->groups.count)
        return adapter->groups.items[number - 1];
    dap_refuse_argument(adapter, "variablesReference");
    return NULL;
}

static mlc_Status list_group(Adapter *adapter, const ValueGroup *group, mlc_Values *values) {
    if (group->kind == GROUP_OF_VARIABLES)
        return mlc_run_variables(adapter->run, group->level, values);
    if (group->kind == GROUP_OF_REGISTERS)
        return mlc_run_register_bank(adapter->run, group->bank, values);
    return mlc_run_members(adapter->run, group->level, group->expression,
                           read_count(adapter, "start"), read_page_size(adapter, "count"), values);
}

// One that would be empty is left out.
static void put_scope(Adapter *adapter, const char *name, ValueGroup group) {
    mlc_Values values;
    if (!dap_accept(adapter, list_group(adapter, &group, &values)) || values.count == 0)
        return;
    json_open_object(adapter->body, NULL);
    json_put_string(adapter->body, "name", _(adapter->context, name));
    json_put_string(adapter->body, "presentationHint",
                    group.kind == GROUP_OF_REGISTERS ? "registers" : "locals");
    json_put_boolean(adapter->body, "expensive", false);
    put_group(adapter, group);
    json_close_object(adapter->body);
}

bool dap_scopes(Adapter *adapter) {
    static const char *const BANKS[] = {[MLC_BANK_GENERAL] = N_("Registers"),
                                        [MLC_BANK_FLOAT] = N_("Floating-point registers"),
                                        [MLC_BANK_CONDITIONS] = N_("Condition flags"),
                                        [MLC_BANK_EXCEPTIONS] = N_("Exception registers")};
    uint32_t level, total;
    mlc_Frames none;
    if (!dap_read_level(adapter, &level) ||
        !dap_accept(adapter, mlc_run_frames(adapter->run, 0, 0, &none, &total)))
        return false;
    json_open_array(adapter->body, "scopes");
    if (level + 1 < total)
        put_scope(adapter, N_("Local variables"), (ValueGroup){GROUP_OF_VARIABLES, .level = level});
    put_scope(adapter, N_("Global variables"),
              (ValueGroup){GROUP_OF_VARIABLES, .level = total - 1});
    for (mlc_RegisterBank bank = 0; bank < COUNT_OF(BANKS); bank++)
        put_scope(adapter, BANKS[bank], (ValueGroup){GROUP_OF_REGISTERS, .bank = bank});
    json_close_array(adapter->body);
    return true;
}

// The memory that goes with a pointer is what it points to, and with a register its value.
static void put_value(Adapter *adapter, const char *key, uint32_t level, const mlc_Value *value) {
    json_put_string(adapter->body, key, value->value);
    if (value->type)
        json_put_string(adapter->body, "type", value->type);
    if (value->target || value->size || value->is_plain_word)
        dap_put_address(adapter, "memoryReference",
                        value->target
                            ?: value->size ? value->address
                                           : (uint32_t)value->bits);
    if (value->member_count == 0 || !value->expression)
        return json_put_number(adapter->body, "variablesReference", 0);
    put_group(adapter,
              (ValueGroup){GROUP_OF_MEMBERS, level, .expression = keep(adapter, value->expression),
                           .member_count = value->member_count});
    if (value->member_count > UNPAGED_MEMBERS)
        json_put_number(adapter->body, "indexedVariables", value->member_count);
}

static void put_variable(Adapter *adapter, ValueGroup *group, const mlc_Value *value) {
    json_open_object(adapter->body, NULL);
    json_put_string(adapter->body, "name", value->name);
    put_value(adapter, "value", group->level, value);
    if (value->expression) {
        json_put_string(adapter->body, "evaluateName", value->expression);
        map_put_name(&adapter->groups_arena, &group->expressions, value->name,
                     (void *)keep(adapter, value->expression));
    }
    json_close_object(adapter->body);
}

bool dap_variables(Adapter *adapter) {
    ValueGroup *group = read_group(adapter);
    if (!group)
        return false;
    const char *filter = json_get_string(adapter->arguments, "filter");
    const char *sort = group->member_count > UNPAGED_MEMBERS ? "indexed" : "named";
    mlc_Values values = {0};
    if ((!filter || strcmp(filter, sort) == 0) &&
        !dap_accept(adapter, list_group(adapter, group, &values)))
        return false;
    json_open_array(adapter->body, "variables");
    for (size_t index = 0; index < values.count; index++)
        put_variable(adapter, group, &values.items[index]);
    json_close_array(adapter->body);
    return true;
}

bool dap_read_named_value(Adapter *adapter, uint32_t *level, const char **expression) {
    const char *name = *expression = json_get_string(adapter->arguments, "name");
    if (!name)
        return dap_refuse_argument(adapter, "name");
    if (read_count(adapter, "variablesReference") == 0)
        return dap_read_level(adapter, level);
    const ValueGroup *group = read_group(adapter);
    if (!group)
        return false;
    *level = group->level;
    *expression = map_get_name(&group->expressions, name);
    return *expression || dap_refuse_argument(adapter, "name");
}

static bool evaluate(Adapter *adapter, const char *key, uint32_t level, const char *expression) {
    mlc_Value value;
    if (!dap_accept(adapter, mlc_run_evaluate(adapter->run, level, expression, 0, &value)))
        return false;
    put_value(adapter, key, level, &value);
    return true;
}

// The change may have mended the fault that the run stands before.
static bool assign(Adapter *adapter, uint32_t level, const char *target) {
    const char *value = json_get_string(adapter->arguments, "value");
    if (!value)
        return dap_refuse_argument(adapter, "value");
    if (!dap_accept(adapter, mlc_run_assign(adapter->run, level, target, value)))
        return false;
    adapter->fault_code = NULL;
    return evaluate(adapter, "value", level, target);
}

bool dap_set_variable(Adapter *adapter) {
    uint32_t level = 0;
    const char *target;
    return dap_read_named_value(adapter, &level, &target) && assign(adapter, level, target);
}

bool dap_set_expression(Adapter *adapter) {
    const char *target = json_get_string(adapter->arguments, "expression");
    uint32_t level;
    if (!target)
        return dap_refuse_argument(adapter, "expression");
    return dap_read_level(adapter, &level) && assign(adapter, level, target);
}

// While the program runs, what is typed in the debug console is its input.
bool dap_evaluate(Adapter *adapter) {
    const char *expression = json_get_string(adapter->arguments, "expression");
    const char *origin = json_get_string(adapter->arguments, "context") ?: "";
    uint32_t level;
    if (!expression)
        return dap_refuse_argument(adapter, "expression");
    if (adapter->state == ADAPTER_STOPPED)
        return dap_read_level(adapter, &level) && evaluate(adapter, "result", level, expression);
    return strcmp(origin, "repl") == 0 ? dap_give_input(adapter, expression)
                                       : dap_refuse(adapter, "the program is running");
}

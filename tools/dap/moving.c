// The requests that move the run, and the events that say where it has stopped.
//
// A request only sets a goal. The main loop then runs a slice whenever no message waits.
#include <string.h>

#include "base/host/host.h"
#include "base/messages.h"
#include "tools/common/client.h"
#include "tools/dap/requests.h"

enum { SLICE = 1 << 18 };

static bool aim(Adapter *adapter, mlc_Move move, bool is_backwards) {
    adapter->goal = (mlc_Goal){move, .is_backwards = is_backwards};
    if (adapter->is_debugged && !dap_accept(adapter, mlc_run_aim(adapter->run, &adapter->goal)))
        return false;
    dap_forget_groups(adapter);
    adapter->state = ADAPTER_RUNNING;
    adapter->wake_time = 0;
    return true;
}

static bool step(Adapter *adapter, mlc_Move by_line, mlc_Move by_instruction, bool is_backwards) {
    const char *granularity = json_get_string(adapter->arguments, "granularity") ?: "";
    return aim(adapter, strcmp(granularity, "instruction") == 0 ? by_instruction : by_line,
               is_backwards);
}

bool dap_start(Adapter *adapter) {
    return aim(adapter, adapter->stops_on_entry ? MLC_MOVE_FIRST_LINE : MLC_MOVE_CONTINUE, false);
}

bool dap_continue(Adapter *adapter) {
    return aim(adapter, MLC_MOVE_CONTINUE, false);
}

bool dap_reverse_continue(Adapter *adapter) {
    return aim(adapter, MLC_MOVE_CONTINUE, true);
}

bool dap_next(Adapter *adapter) {
    return step(adapter, MLC_MOVE_NEXT, MLC_MOVE_NEXT_INSTRUCTION, false);
}

bool dap_step_back(Adapter *adapter) {
    return step(adapter, MLC_MOVE_NEXT, MLC_MOVE_STEP_INSTRUCTION, true);
}

bool dap_step_in(Adapter *adapter) {
    return step(adapter, MLC_MOVE_STEP, MLC_MOVE_STEP_INSTRUCTION, false);
}

bool dap_step_out(Adapter *adapter) {
    return aim(adapter, MLC_MOVE_FINISH, false);
}

static Json open_stop(Adapter *adapter, const char *reason) {
    adapter->state = ADAPTER_STOPPED;
    adapter->fault_code = NULL;
    Json event = dap_open_event(adapter, "stopped");
    json_put_string(&event, "reason", reason);
    json_put_number(&event, "threadId", DAP_THREAD);
    json_put_boolean(&event, "allThreadsStopped", true);
    return event;
}

static void report_stop(Adapter *adapter, const char *reason) {
    Json event = open_stop(adapter, reason);
    dap_send_event(adapter, &event);
}

static void print_hit(Adapter *adapter, const mlc_Hit *hit) {
    if (hit->problem)
        dap_print_line(adapter,
                       arena_say(&adapter->scratch, "The condition of number %u has no value: %s",
                                 hit->point, hit->problem));
    for (size_t index = 0; index < hit->changes.count; index++) {
        const mlc_Value *change = &hit->changes.items[index];
        dap_print_line(adapter, arena_format(&adapter->scratch, "%s: %s -> %s", change->name,
                                             change->value_before, change->value));
    }
}

static void report_hits(Adapter *adapter, const mlc_Stop *stop) {
    mlc_Arrival arrived = {0};
    client_check(adapter->context, mlc_run_arrival(adapter->run, &arrived));
    for (size_t index = 0; index < arrived.hits.count; index++)
        print_hit(adapter, &arrived.hits.items[index]);
    Json event = open_stop(adapter, dap_reason_of_point(adapter, stop->point));
    json_open_array(&event, "hitBreakpointIds");
    for (size_t index = 0; index < arrived.hits.count; index++)
        json_put_number(&event, NULL, arrived.hits.items[index].point);
    json_close_array(&event);
    dap_send_event(adapter, &event);
}

void dap_terminate(Adapter *adapter) {
    dap_send_output(adapter, true);
    adapter->state = ADAPTER_ENDED;
    Json event = dap_open_event(adapter, "terminated");
    dap_send_event(adapter, &event);
}

static void report_exit(Adapter *adapter, int status) {
    Json event = dap_open_event(adapter, "exited");
    json_put_number(&event, "exitCode", status);
    dap_send_event(adapter, &event);
    dap_terminate(adapter);
}

static void keep_explanation(Adapter *adapter, const mlc_Stop *stop) {
    text_truncate(&adapter->explanation, 0);
    text_append(&adapter->explanation, stop->message ?: "");
    for (size_t index = 0; index < stop->notes.count; index++)
        text_format(&adapter->explanation, "\n%s", stop->notes.items[index]);
}

// The run stops just before a fault. To go on from there with nothing changed ends the program.
static void report_end(Adapter *adapter, const mlc_Stop *stop) {
    dap_send_output(adapter, true);
    if (stop->kind == MLC_STOP_EXIT || adapter->fault_code)
        return report_exit(adapter, stop->status);
    keep_explanation(adapter, stop);
    mlc_Bytes report;
    if (client_check(adapter->context, mlc_run_report(adapter->run, &report)))
        dap_print(adapter, "stderr", report);
    if (stop->kind != MLC_STOP_FAULT || !adapter->is_debugged)
        return report_exit(adapter, stop->status);
    Json event = open_stop(adapter, "exception");
    json_put_string(&event, "text", text_string(&adapter->explanation));
    dap_send_event(adapter, &event);
    adapter->fault_code = stop->code;
}

bool dap_describe_fault(Adapter *adapter) {
    if (!adapter->fault_code)
        return dap_refuse(adapter, "the program has not stopped at an error");
    json_put_string(adapter->body, "exceptionId", adapter->fault_code);
    json_put_string(adapter->body, "description", text_string(&adapter->explanation));
    json_put_string(adapter->body, "breakMode", "unhandled");
    return true;
}

// The run may have stopped while the request was on its way.
bool dap_pause(Adapter *adapter) {
    mlc_Stop stop;
    return adapter->state == ADAPTER_STOPPED ||
           dap_accept(adapter, mlc_run_interrupt(adapter->run, &stop));
}

void dap_report_pause(Adapter *adapter) {
    if (adapter->state != ADAPTER_STOPPED)
        report_stop(adapter, "pause");
}

void dap_advance(Adapter *adapter) {
    mlc_Stop stop;
    if (!dap_accept(adapter, mlc_run_advance(adapter->run, SLICE, &stop))) {
        dap_print_line(adapter, adapter->problem);
        return dap_terminate(adapter);
    }
    dap_send_output(adapter, false);
    switch (stop.kind) {
    case MLC_STOP_SLICE: return;
    case MLC_STOP_INPUT: return dap_ask_for_input(adapter);
    case MLC_STOP_SLEEP: adapter->wake_time = host_milliseconds() + stop.milliseconds; return;
    case MLC_STOP_GOAL:
        return report_stop(adapter, adapter->goal.move == MLC_MOVE_FIRST_LINE ? "entry" : "step");
    case MLC_STOP_START: return report_stop(adapter, "entry");
    case MLC_STOP_BREAKPOINT:
    case MLC_STOP_WATCH: return report_hits(adapter, &stop);
    default: return report_end(adapter, &stop);
    }
}

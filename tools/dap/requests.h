// The requests, by the file that answers them. Each function that gives a `bool` writes the body of
// the reply, or gives false after `dap_refuse`. One that gives nothing follows a reply with events.
#pragma once

#include "tools/dap/adapter.h"

// launch.c
bool dap_launch(Adapter *adapter);
void dap_ask_for_breakpoints(Adapter *adapter);
void dap_release_program(Adapter *adapter);

// moving.c
bool dap_start(Adapter *adapter);
bool dap_continue(Adapter *adapter);
bool dap_reverse_continue(Adapter *adapter);
bool dap_next(Adapter *adapter);
bool dap_step_back(Adapter *adapter);
bool dap_step_in(Adapter *adapter);
bool dap_step_out(Adapter *adapter);
bool dap_describe_fault(Adapter *adapter);
bool dap_pause(Adapter *adapter);
void dap_report_pause(Adapter *adapter);
void dap_terminate(Adapter *adapter);
// Runs a slice, and tells the editor if the program has stopped.
void dap_advance(Adapter *adapter);

// console.c
// The run's `write`, with the adapter for its user.
bool dap_collect_output(void *user, mlc_Stream stream, const void *bytes, size_t size);
// Unless `is_last`, a character that is only partly printed stays for the next call.
void dap_send_output(Adapter *adapter, bool is_last);
void dap_ask_for_input(Adapter *adapter);
bool dap_give_input(Adapter *adapter, const char *line);

// breakpoints.c
bool dap_set_line_breakpoints(Adapter *adapter);
bool dap_set_routine_breakpoints(Adapter *adapter);
bool dap_set_instruction_breakpoints(Adapter *adapter);
bool dap_set_data_breakpoints(Adapter *adapter);
bool dap_describe_data(Adapter *adapter);
// The protocol's reason for a stop at this breakpoint or watch.
const char *dap_reason_of_point(const Adapter *adapter, uint32_t number);
void dap_release_points(Adapter *adapter);

// values.c
bool dap_threads(Adapter *adapter);
bool dap_stack_trace(Adapter *adapter);
bool dap_scopes(Adapter *adapter);
bool dap_variables(Adapter *adapter);
bool dap_set_variable(Adapter *adapter);
bool dap_set_expression(Adapter *adapter);
bool dap_evaluate(Adapter *adapter);
// What the argument "name" stands for: a value of the group "variablesReference", or else an
// expression in the frame "frameId".
bool dap_read_named_value(Adapter *adapter, uint32_t *level, const char **expression);
void dap_forget_groups(Adapter *adapter);

// memory.c
bool dap_read_memory(Adapter *adapter);
bool dap_disassemble(Adapter *adapter);

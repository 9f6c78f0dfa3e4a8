// What the user is told when the program stops. It goes to the session's output.
#pragma once

#include "mips-sim/debug/values/changes.h"
#include "tools/debugger/session.h"

typedef struct {
    SavedState past; // the moment that it left
    Goal goal;
    Stop stop;
    bool is_first;
} Move;

// Also selects the innermost frame, and after a run-time error goes back to just before it.
void stop_report(Session *session, const Move *move);
// For a routine that has just returned. `routine` is NULL in assembly.
void stop_report_result(Session *session, const AnnotatedRoutine *routine, const char *name);

// The list of calls under a run-time error, with repeats folded. The simulator and the abstract
// machine both print it. It only borrows what it is given.
#pragma once

#include <stdint.h>

#include "base/messages.h"
#include "base/text.h"

// What follows `runtime error: ` when a compiled program has no room left, on either machine.
#define MESSAGE_STACK_OVERFLOW N_("stack overflow")
#define MESSAGE_OUT_OF_MEMORY N_("out of memory")

typedef struct {
    const char *routine; // the one called; NULL if that is not known
    const char *file;    // where the call is written
    uint32_t line, address;
} Call;

// The calls that have not returned. A site is any number by which `describe` knows a call.
typedef struct {
    const uint32_t *sites; // the oldest first
    size_t count;
    Call (*describe)(const void *context, uint32_t site);
    const void *context;
} CallList;

// Appends a line for each call, the newest first. However long the list, it fits on a screen.
void call_list_render(const CallList *list, Text *output);

// The call to blame for a stack overflow; of several, the oldest. The list must not be empty.
Call call_list_most_repeated(Context *context, const CallList *list, size_t *repeats);

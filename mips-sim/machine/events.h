// What the machine has to tell the user. It only says what happened: report/ finds the words.
#pragma once

#include <stdint.h>

typedef struct Machine Machine;

// All but the last are about the instruction at `pc`.
typedef enum {
    EVENT_SKIPPED_FAULT, // `state.fault` says which
    EVENT_STALE_RETURNS,
    EVENT_BAD_INTEGER, // in `machine->line`; its value has been put in `$v0`
    EVENT_BAD_REAL,
    EVENT_END_OF_NUMBERS,
    EVENT_SILENT_NOTE,
    EVENT_FORBIDDEN_FILE,
    EVENT_BUSY_DISPLAY,
    EVENT_NO_DEVICE,
    EVENT_END,
} EventKind;

typedef struct {
    EventKind kind;
    const char *name; // of the file
    int host_error;   // at the end: the `errno` of output that could not be written
    uint32_t address; // where there is no device
} Event;

typedef void EventListener(Machine *machine, const Event *event);

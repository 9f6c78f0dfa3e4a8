// The bridge between the page's TypeScript and mlc.h, compiled to WebAssembly with the library.
//
// Each function here reads its request from JavaScript, calls the library, and writes the result
// as JSON under the key "result". web/src/engine/calls.ts has their types. A Bridge owns the
// library's objects, and all else lives until the next call.
#pragma once

#include "base/arena.h"
#include "base/json.h"
#include "library/mlc.h"

#ifdef __wasm__
#define IMPORTED(name) __attribute__((import_module("page"), import_name(name)))
#define EXPORTED(name) __attribute__((export_name(name)))
#else // the linters read this code as the build machine's
#define IMPORTED(name)
#define EXPORTED(name)
#endif

typedef struct {
    mlc_Context *context; // in the user's present language
    mlc_Context *english, *french;
    mlc_Context *analysis_context; // that the three below were made from
    mlc_Analysis *analysis;
    mlc_Program *program;
    mlc_Run *run;

    Context memory;
    Arena arena;
    Text reply;
    Json json;
} Bridge;

typedef enum { NEEDS_NOTHING, NEEDS_ANALYSIS, NEEDS_PROGRAM, NEEDS_RUN } Need;

typedef struct {
    const char *name;
    Need need;
    mlc_Status (*answer)(Bridge *bridge);
} BridgeCall;

// Each list ends with a row of zeros.
extern const BridgeCall EDITOR_CALLS[], PHASE_CALLS[], RUN_CALLS[], INSPECTION_CALLS[],
    TIMING_CALLS[], STUDY_CALLS[], MARKING_CALLS[];

// Destroys that object, and those made from it.
void bridge_drop(Bridge *bridge, Need object);

// What the parts of marking share. A Marker works inside a call on some object, with that object's
// memory, and has a context of its own, in which a program finds only the disk and a stopped clock.
#pragma once

#include "library/diagnostics.h"
#include "library/marking/disk.h"

typedef VECTOR(mlc_Remark) RemarkList;

typedef struct {
    const mlc_Assignment *assignment;
    mlc_MarkingOptions options;
    Object *object;
    Context *context;
    Arena *arena;  // for the results
    Arena scratch; // until `marker_finish`
    mlc_Context *library;
    Cleanup *closing;
    CaseDisk disk;
    bool is_interrupted;
} Marker;

// `options` may be NULL.
Marker *marker_start(Object *object, const mlc_Assignment *assignment,
                     const mlc_MarkingOptions *options);
void marker_finish(Marker *marker);

// False for a refusal. When one of its objects ran out of memory, so does the marker.
bool marker_check(Marker *marker, mlc_Status status);
bool marker_is_interrupted(Marker *marker);

// These copy a student's words among the results, with an escape for what is not text.
const char *marker_keep(Marker *marker, const char *string);
const char *marker_quote(Marker *marker, mlc_Bytes text); // its first lines; NULL if it is empty
// A remark that has no place.
mlc_Remark marker_remark(Marker *marker, const char *format, ...) TRANSLATES(2);

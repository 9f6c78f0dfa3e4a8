// Finds a change to a parameter that nothing reads. The parameter is a copy, so the change is lost,
// and its author most likely meant to change the caller's variable.
//
// A checker tells of each read and change in the order of the text. That is enough for code without
// `goto`: only a loop, or a routine inside this one, can run an earlier read after a later change.
#pragma once

#include "base/source.h"

// A zeroed CopyUse is ready for use.
typedef struct {
    Span first_change;
    Span unread_change;    // the first since the last read
    uint32_t end_of_reads; // just past the start of the last one
    bool is_shared;        // with an inner routine, whose calls may come at any time
} CopyUse;

static inline void copy_use_read(CopyUse *use, Span place) {
    use->unread_change = (Span){0};
    use->end_of_reads = place.start + 1;
}

// `loop_start` is the offset of the routine's outermost loop around the change, or UINT32_MAX.
static inline void copy_use_change(CopyUse *use, Span place, uint32_t loop_start) {
    if (!use->first_change.source)
        use->first_change = place;
    if (!use->unread_change.source && use->end_of_reads <= loop_start)
        use->unread_change = place;
}

// No place if every change may be read.
static inline Span copy_use_lost_change(const CopyUse *use) {
    return use->is_shared && use->end_of_reads ? (Span){0} : use->unread_change;
}

// Picks, among all that a student handed in, the files that are the work. Lists live in the
// marker's scratch arena.
#pragma once

#include "library/marking/marker.h"

typedef struct {
    FileList chosen; // the files to link, or the one source
    FileList own;    // all but those that bear the name of a teacher's file
} FileSelection;

// Gives NULL, or else the reason why there is nothing to mark.
const char *selection_make(Marker *marker, mlc_Files files, FileSelection *selection,
                           RemarkList *remarks);

// By the suffix. WORK_PROGRAM if it is of no other kind.
WorkKind selection_kind_of(const char *name);
// For the empty file that a student starts from.
const char *selection_usual_name(Arena *arena, const mlc_Assignment *assignment);

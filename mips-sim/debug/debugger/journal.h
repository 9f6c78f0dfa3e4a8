// Makes a run repeatable. The first time that the program reaches outside, the effect takes place
// and its result is noted; each time after that, it only gets the same result.
//
// A Journal stands in the machine's door, and owns its entries, until `journal_release`.
#pragma once

#include "mips-sim/debug/debugger/world.h"

enum { EFFECT_KIND_COUNT = EFFECT_WARN + 1 };

// A position in the journal.
typedef struct {
    uint64_t effects;
    size_t offset;
    int64_t last_results[EFFECT_KIND_COUNT];
} JournalMark;

typedef struct {
    Machine *machine;
    World *world;
    JournalMark mark;
    uint64_t effects_performed;
    uint64_t effects_until_last_file; // up to the last one on a file, which cannot be undone
    Text entries;
    // A compiled program words its own run-time errors. They are kept here, not printed.
    Text failure;
} Journal;

void journal_start(Journal *journal, Machine *machine, World *world);
void journal_release(Journal *journal);

void journal_go_to(Journal *journal, const JournalMark *mark);
// Drops all that comes after the current position, and gives its input back to the world.
// False if files were read or written there.
bool journal_forget_future(Journal *journal);

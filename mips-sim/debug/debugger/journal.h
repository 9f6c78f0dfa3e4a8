// Record and replay. The first time that the program asks for an effect, it takes place and its
// result is recorded; each time after that, the program only gets the same result.
//
// A Journal intercepts the machine's effects, and lives as long as the machine's context.
#pragma once

#include "mips-sim/machine/machine.h"

enum { EFFECT_KIND_COUNT = EFFECT_WARN + 1 };

// A position in the journal.
typedef struct {
    uint64_t effects;
    size_t offset;
    uint64_t output_size; // the bytes printed so far
    int64_t last_results[EFFECT_KIND_COUNT];
} JournalMark;

typedef struct {
    Machine *machine;
    EffectHandler effect_handler;
    JournalMark mark;
    uint64_t effects_performed;
    uint64_t effects_until_last_file; // up to the last one on a file, which cannot be undone
    Text entries;
    // Input that a dropped future had read. It comes before any other, from `unread_start`.
    Text unread;
    size_t unread_start;
    // A compiled program prints its own run-time errors. They are kept here instead.
    Text failure;
} Journal;

void journal_start(Journal *journal, Machine *machine);

void journal_go_to(Journal *journal, const JournalMark *mark);
// Whether files were read or written after the current position.
bool journal_has_files_ahead(const Journal *journal);
// Drops all that comes after the current position, and keeps its input to be read again.
void journal_forget_future(Journal *journal);
// For a new run: closes the program's files, and may forget the input that was to be read again.
void journal_restart(Journal *journal, bool repeats_input);

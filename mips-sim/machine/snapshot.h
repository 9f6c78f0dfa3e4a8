// The whole state of a machine at one moment, to go back to.
//
// A snapshot copies only the pages written since the one before, and shares the rest with it. The
// native engine does not say which pages it writes, so the machine must run on the interpreter.
// What is outside the machine, its input and its files, is not in it. The caller owns each
// snapshot, and may release them in any order, before or after their machine.
#pragma once

#include "mips-sim/machine/machine.h"

typedef struct Snapshot Snapshot;

Snapshot *snapshot_take(Machine *machine);
// The machine must be the one it was taken from.
void snapshot_restore(Machine *machine, const Snapshot *snapshot);
void snapshot_release(Snapshot *snapshot);

uint64_t snapshot_instructions(const Snapshot *snapshot);
// The bytes that it holds, where a page shared by several snapshots is divided among them.
size_t snapshot_size(const Snapshot *snapshot);

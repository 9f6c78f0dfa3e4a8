// What the simulator knows of a compiled program's garbage collector: the words that
// `#@ collector` names, which docs/annotations.md describes.
#pragma once

#include "mips-sim/machine/access.h"

typedef enum {
    COLLECTOR_LIMIT,
    COLLECTOR_COLLECTIONS,
    COLLECTOR_PAGES,
    COLLECTOR_TABLE,
    COLLECTOR_TABLE_END,
    COLLECTOR_CLASSES,
} CollectorWord;

static inline bool collector_is_there(const Machine *machine) {
    return machine->image->annotations && machine->image->annotations->has_collector;
}

static inline uint32_t collector_address(const Machine *machine, CollectorWord word) {
    return machine->image->annotations->collector + 4 * word;
}

// 0 if the program has no collector, or no such word.
static inline uint32_t collector_word(const Machine *machine, CollectorWord word) {
    uint32_t value = 0;
    if (collector_is_there(machine))
        access_peek_word(machine, collector_address(machine, word), &value);
    return value;
}

#include "mips-sim/image/annotations.h"

#include "mips-sim/image/search.h"

const SourceMark *annotations_mark_at(const Annotations *annotations, uint32_t address) {
    return LAST_AT_OR_BEFORE(&annotations->marks, address);
}

const AnnotatedRoutine *annotations_routine_at(const Annotations *annotations, uint32_t address) {
    uint32_t low = 0, high = annotations->routines.count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        const AnnotatedRoutine *routine = annotations->routines.items[middle];
        if (address < routine->start)
            high = middle;
        else if (address >= routine->end)
            low = middle + 1;
        else
            return routine;
    }
    return NULL;
}

bool annotations_is_failure(const Annotations *annotations, uint32_t address) {
    FOR_EACH (failure, &annotations->failures)
        if (*failure == address)
            return true;
    return false;
}

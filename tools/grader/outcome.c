#include "tools/grader/outcome.h"

#include <stdio.h>
#include <string.h>

// Both ends are the same program, so the structure travels as it is in memory.
typedef struct {
    uint64_t mark, kind, instructions, cycles;
} Trailer;

static const uint64_t TRAILER_MARK = UINT64_C(0x00656d6f6374756f);

void outcome_send(const Outcome *outcome) {
    Trailer trailer = {TRAILER_MARK, outcome->kind, outcome->instructions, outcome->cycles};
    fwrite(&trailer, sizeof trailer, 1, stderr);
}

Outcome outcome_receive(Text *errors) {
    Trailer trailer = {0};
    if (errors->length >= sizeof trailer)
        memcpy(&trailer, errors->bytes + errors->length - sizeof trailer, sizeof trailer);
    if (trailer.mark != TRAILER_MARK)
        return (Outcome){0};
    text_truncate(errors, errors->length - sizeof trailer);
    return (Outcome){(OutcomeKind)trailer.kind, trailer.instructions, trailer.cycles};
}

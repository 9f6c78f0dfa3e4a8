// The instruction mix.
#include "library/inspect/inspection.h"

mlc_Mix mlc_run_mix(const mlc_Run *run) {
    const Observers *observers = run->inspection ? run->inspection->observers : NULL;
    uint64_t formats[MIX_FORMAT_COUNT] = {0}, kinds[MIX_KIND_COUNT] = {0};
    for (IsaOpcode opcode = 0; observers && observers->mix && opcode <= ISA_INVALID; opcode++) {
        formats[mix_format_of(opcode)] += observers->mix->counts[opcode];
        kinds[mix_kind_of(opcode)] += observers->mix->counts[opcode];
    }
    return (mlc_Mix){formats[MIX_R],   formats[MIX_I],    formats[MIX_J],  kinds[MIX_ALU],
                     kinds[MIX_JUMP],  kinds[MIX_BRANCH], kinds[MIX_LOAD], kinds[MIX_STORE],
                     kinds[MIX_FLOAT], kinds[MIX_OTHER]};
}

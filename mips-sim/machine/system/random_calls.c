// The system calls for random numbers. `$a0` names the stream.
#include "mips-sim/machine/system/services.h"

// NULL on a fault.
static RandomStream *seed_stream(Machine *machine, int64_t seed) {
    RandomStream *stream = random_streams_seed(machine->context, &machine->random,
                                               service_argument(machine, ISA_A0), seed);
    if (!stream)
        machine_fail(machine, FAULT_RANDOM_STREAMS, 0);
    return stream;
}

// Likewise.
static RandomStream *chosen_stream(Machine *machine) {
    stale_returns_note_change(machine);
    RandomStream *stream = random_streams_find(&machine->random, service_argument(machine, ISA_A0));
    if (stream)
        return stream;
    if (machine->options.has_seed)
        return seed_stream(machine, machine->options.seed);
    stream = &machine->random.shared;
    if (!stream->is_seeded) {
        int64_t seed;
        if (!effect_perform(machine, &(Effect){.kind = EFFECT_ENTROPY}, &seed))
            return NULL;
        random_seed(stream, seed);
    }
    return stream;
}

bool service_seed(Machine *machine) {
    return seed_stream(machine, (int32_t)service_argument(machine, ISA_A1));
}

bool service_random_int(Machine *machine) {
    RandomStream *stream = chosen_stream(machine);
    return stream && service_give(machine, ISA_A0, random_integer(stream));
}

bool service_random_below(Machine *machine) {
    int32_t bound = (int32_t)service_argument(machine, ISA_A1);
    if (bound < 1)
        return machine_fail(machine, FAULT_RANDOM_BOUND, bound);
    RandomStream *stream = chosen_stream(machine);
    return stream && service_give(machine, ISA_A0, random_below(stream, bound));
}

bool service_random_float(Machine *machine) {
    RandomStream *stream = chosen_stream(machine);
    if (stream)
        registers_set_single(&machine->state.registers, FLOAT_RESULT, random_float(stream));
    return stream;
}

bool service_random_double(Machine *machine) {
    RandomStream *stream = chosen_stream(machine);
    if (stream)
        registers_set_double(&machine->state.registers, FLOAT_RESULT, random_double(stream));
    return stream;
}

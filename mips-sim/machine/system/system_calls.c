#include "mips-sim/machine/system/services.h"

enum {
    V0 = 1 << ISA_V0,
    A0 = 1 << ISA_A0,
    A1 = 1 << ISA_A1,
    A2 = 1 << ISA_A2,
    A3 = 1 << ISA_A3,
    F0 = 1 << FLOAT_RESULT,
    F0_F1 = 3 << FLOAT_RESULT,
    F12 = 1 << FLOAT_ARGUMENT,
    F12_F13 = 3 << FLOAT_ARGUMENT,
};

// clang-format off
#define CALL(name, reads, reads_floats, writes, writes_floats)                                     \
    {#name, service_##name, {{reads, reads_floats, 0}, {writes, writes_floats, 0}}}

static const SystemCall calls[SYSTEM_CALL_END] = {
    //          name            reads                       writes
    [1]  = CALL(print_int,      A0,                0,       0,       0),
    [2]  = CALL(print_float,    0,                 F12,     0,       0),
    [3]  = CALL(print_double,   0,                 F12_F13, 0,       0),
    [4]  = CALL(print_string,   A0,                0,       0,       0),
    [5]  = CALL(read_int,       0,                 0,       V0,      0),
    [6]  = CALL(read_float,     0,                 0,       0,       F0),
    [7]  = CALL(read_double,    0,                 0,       0,       F0_F1),
    [8]  = CALL(read_string,    A0 | A1,           0,       0,       0),
    [9]  = CALL(sbrk,           A0,                0,       V0,      0),
    [10] = CALL(exit,           0,                 0,       0,       0),
    [11] = CALL(print_char,     A0,                0,       0,       0),
    [12] = CALL(read_char,      0,                 0,       V0,      0),
    [13] = CALL(open,           A0 | A1,           0,       V0,      0),
    [14] = CALL(read,           A0 | A1 | A2,      0,       V0,      0),
    [15] = CALL(write,          A0 | A1 | A2,      0,       V0,      0),
    [16] = CALL(close,          A0,                0,       V0,      0),
    [17] = CALL(exit_with,      A0,                0,       0,       0),
    [30] = CALL(time,           0,                 0,       A0 | A1, 0),
    [31] = CALL(play_note,      A0 | A1 | A2 | A3, 0,       0,       0),
    [32] = CALL(sleep,          A0,                0,       0,       0),
    [33] = CALL(play_note,      A0 | A1 | A2 | A3, 0,       0,       0),
    [34] = CALL(print_hex,      A0,                0,       0,       0),
    [35] = CALL(print_binary,   A0,                0,       0,       0),
    [36] = CALL(print_unsigned, A0,                0,       0,       0),
    [40] = CALL(seed,           A0 | A1,           0,       0,       0),
    [41] = CALL(random_int,     A0,                0,       A0,      0),
    [42] = CALL(random_below,   A0 | A1,           0,       A0,      0),
    [43] = CALL(random_float,   A0,                0,       0,       F0),
    [44] = CALL(random_double,  A0,                0,       0,       F0_F1),
    [50] = CALL(confirm,        A0,                0,       A0,      0),
    [51] = CALL(ask_int,        A0,                0,       A0 | A1, 0),
    [52] = CALL(ask_float,      A0,                0,       A1,      F0),
    [53] = CALL(ask_double,     A0,                0,       A1,      F0_F1),
    [54] = CALL(ask_string,     A0 | A1 | A2,      0,       A1,      0),
    [55] = CALL(tell,           A0,                0,       0,       0),
    [56] = CALL(tell_int,       A0 | A1,           0,       0,       0),
    [57] = CALL(tell_float,     A0,                F12,     0,       0),
    [58] = CALL(tell_double,    A0,                F12_F13, 0,       0),
    [59] = CALL(tell_string,    A0 | A1,           0,       0,       0),
};
// clang-format on

const SystemCall *system_call_numbered(uint32_t number) {
    return number < SYSTEM_CALL_END && calls[number].name ? &calls[number] : NULL;
}

RegisterUse system_call_registers(const Machine *machine) {
    const SystemCall *call = system_call_numbered(service_argument(machine, ISA_V0));
    RegisterUse use = call ? call->registers : (RegisterUse){0};
    use.read.general |= V0;
    if (call && call->perform == service_close && service_is_mars(machine))
        use.written.general = 0;
    return use;
}

bool system_call(Machine *machine) {
    uint32_t number = service_argument(machine, ISA_V0);
    const SystemCall *call = system_call_numbered(number);
    if (!call)
        return machine_fail(machine, FAULT_UNKNOWN_CALL, number);
    return call->perform(machine);
}

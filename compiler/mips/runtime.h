// What compiled code must know of the routines in runtime/, and of the system calls.
#pragma once

#include "compiler/mips/code.h"

// A routine of the runtime takes its arguments from $4 on and gives its result in $2.
#define RUNTIME_CLOBBERS REGISTER_RANGE(2, 11)

// The arguments of `runtime_fail`.
enum { FAILURE_MESSAGE = 4, FAILURE_LINE = 5, FAILURE_VALUES = 6 };

// The immediate of an `la` whose string goes straight to the system call that prints it.
enum { LITERAL_WITHOUT_LENGTH = 1 };

typedef enum {
    SYSTEM_PRINT_INTEGER = 1,
    SYSTEM_PRINT_STRING = 4,
    SYSTEM_EXIT = 10,
    SYSTEM_PRINT_BYTE = 11,
    SYSTEM_EXIT_WITH_STATUS = 17,
} SystemCallNumber;

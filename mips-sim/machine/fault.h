// Why a program cannot go on. The words for it are in report/.
#pragma once

#include <stdint.h>

typedef enum {
    FAULT_NONE,
    // `value` is the address.
    FAULT_BAD_ADDRESS,
    FAULT_MISALIGNED,
    FAULT_TEXT_WRITE,
    FAULT_STACK_OVERFLOW,
    FAULT_BAD_JUMP,
    // The instruction says it all.
    FAULT_OVERFLOW,
    FAULT_TRAP,
    FAULT_BREAK,
    FAULT_INVALID_INSTRUCTION,
    FAULT_ENDLESS_RETURN,
    FAULT_FLOAT, // `value` has the enabled exceptions that occurred
    // In a system call, whose registers say the rest.
    FAULT_UNKNOWN_CALL,
    FAULT_NEGATIVE_SBRK,
    FAULT_HEAP_FULL,
    FAULT_NOT_A_NUMBER,
    FAULT_END_OF_INPUT,
    FAULT_RANDOM_BOUND,
    FAULT_RANDOM_STREAMS,
    // Not the program's doing, so no handler of its own gets these.
    FAULT_STEP_LIMIT,
    FAULT_OUTPUT_LIMIT,
    FAULT_TIME_LIMIT,
    FAULT_BROKEN_OUTPUT,
    FAULT_HOST_MEMORY,
} FaultKind;

typedef enum { ACCESS_READ, ACCESS_WRITE } AccessKind;

typedef struct {
    FaultKind kind;
    uint32_t pc; // of the instruction to blame
    uint32_t value;
    AccessKind access; // for a fault on an address
} Fault;

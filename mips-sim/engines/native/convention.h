// What translated code and the C around it agree on: the use of each host register, the frames, and
// the exits. Plain values.
#pragma once

#include <stddef.h>

#include "mips-sim/engines/native/x86.h"
#include "mips-sim/machine/machine.h"

// `rax` and `rcx` are scratch, and so are xmm0 and xmm1. The other xmm registers hold `$f0` to
// `$f27` in pairs. The eleven general registers that remain hold the program's, zero-extended.
#define WINDOW R15 // the host's address of the program's address 0
#define FUEL R14   // a Cost, as in the interpreter
enum { FIRST_PAIR_XMM = 2, FLOATS_IN_XMM = 2 * (X86_REGISTER_COUNT - FIRST_PAIR_XMM) };

static inline bool is_allocatable(X86Register host) {
    return host != RAX && host != RCX && host != RSP && host != WINDOW && host != FUEL;
}

// HI and LO are allocated together, as one more register of 64 bits.
enum { GUEST_PRODUCT = REGISTER_SINK + 1, GUEST_COUNT };

// Which of the program's registers each host register holds; 0 for none. The rest are in the
// CodeContext.
typedef struct {
    uint8_t guests[X86_REGISTER_COUNT];
} RegisterMap;

// A call is a call on the host too, so that the host predicts its return. It leaves this on a stack
// of our own, which is the newest part of the machine's CallStack for as long as translated code
// runs.
typedef struct {
    const uint8_t *host_return;
    uint64_t guest_return;
} NativeFrame;

// It stands at the far end of the window's margin, so `WINDOW` reaches it and the program cannot.
typedef struct {
    Registers registers;
    uint64_t hosts[X86_REGISTER_COUNT]; // the host's registers, on the way in and out
    const uint8_t *start;
    uint64_t c_stack;
    const uint8_t *code;     // the executable memory
    const uint32_t *entries; // by index: the offset there of its translation, or 0
} CodeContext;

static inline X86Operand context_at(size_t offset) {
    return x86_memory(WINDOW, (int32_t)offset - WINDOW_MARGIN);
}

#define IN_CONTEXT(field) context_at(offsetof(CodeContext, field))

// Where translated code stops, with the number of its Exit in `ecx`.
typedef struct {
    uint32_t index; // of the instruction that has not run
    Cost uncounted; // what has run and is not yet taken from the fuel; negative if taken early
    const RegisterMap *map;
} Exit;

// These two have no Exit: the address to go on from is in `eax`, and all is counted.
enum { EXIT_UNTRANSLATED, EXIT_OUT_OF_FRAMES, FIRST_EXIT };

// A host instruction that touches the window, and the way out if that faults.
typedef struct {
    uint32_t offset, exit;
} AccessSite;

// The offsets of the pieces of code that all translations share. Offset 0 takes EXIT_UNTRANSLATED.
typedef struct {
    uint32_t enter;         // a C function of the window's address
    uint32_t leave;         // saves the host's registers, and returns from `enter`
    uint32_t dispatch;      // goes to the translation of the address in `eax`
    uint32_t resume;        // the return of a NativeFrame that was made from the CallStack
    uint32_t out_of_frames; // that of the oldest such NativeFrame
} Trampolines;

Trampolines trampolines_emit(X86 *x86, const Code *code);
// Leaves in `ecx` what `code_index` gives for the address in `eax`, and compares it with the count.
void trampolines_emit_index(X86 *x86, const Code *code);

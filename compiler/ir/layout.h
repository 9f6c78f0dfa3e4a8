// Gives every global and stack object its place. From then on an address is an offset from the
// base of the globals or from the stack pointer, so neighbours can share a base register.
//
//     high addresses   | $31, spills and saved registers |   added by the back end
//                      | other objects                   |
//                      | variables                       |   <- the static link of inner routines
//     $sp ->           | arguments of calls              |
#pragma once

#include "compiler/ir/ir.h"

// The standard convention passes four arguments in registers, and reserves stack space for them
// too. Optimised code knows all its callers, so it uses eight registers and reserves nothing.
static inline uint32_t ir_register_argument_count(const Module *module) {
    return module->is_optimised ? 8 : 4;
}

// Where an argument that has no register goes, from the caller's stack pointer.
static inline uint32_t ir_argument_offset(const Module *module, uint32_t index) {
    return CORE_WORD * (module->is_optimised ? index - ir_register_argument_count(module) : index);
}

void ir_lay_out(Module *module);

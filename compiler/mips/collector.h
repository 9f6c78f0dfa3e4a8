// What compiled code does for the garbage collector of runtime/collector. All that is made here
// lives in the routine's arena, or in the module's.
#pragma once

#include "compiler/mips/code.h"

// A shape is a size in bytes, plus SHAPE_HAS_POINTERS. Each small one has a class, at an offset
// from HEAP_CLASSES, whose first two words delimit a run of free slots.
enum { SHAPE_HAS_POINTERS = 2, SMALLEST_SLOT = 8, LARGEST_SLOT = 128, CLASS_SPACING = 8 };

// What `runtime_refill` and its caller keep below HEAP_CLASSES.
enum { SAVED_RETURN_OFFSET = -4, ROOT_REGISTERS_OFFSET = -8 };

static inline int32_t collector_pointer_flag(const Value *allocation) {
    return allocation->constant == IR_HOLDS_NO_POINTER ? 0 : SHAPE_HAS_POINTERS;
}

// select_heap.c. The shape of an allocation that is made in line, or 0 if it is a call.
int32_t collector_inline_shape(const Value *allocation);
// The one that is likely to be allocated most often, or 0. Its run is kept in registers.
int32_t collector_frequent_shape(Module *module);

// derived_pointers.c: it may add instructions to the function, and then counts the uses of all.
KeptBases collector_find_bases(Routine *routine);

// dead_slots.c: once the registers are real, and before the frame is added.
void collector_clear_dead_slots(Routine *routine);

// Whether clearing a dead value in this block is both cheap and useful.
bool collector_should_clear(const Routine *routine, const CodeBlock *block);

// roots.c: the last stage. Each MIPS_GROW_HEAP gets the registers that are live there as its
// immediate. The result is the registers that hold a value across a call that may collect.
RegisterSet collector_find_roots(Routine *routine);

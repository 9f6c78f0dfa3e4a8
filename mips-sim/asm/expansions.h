// What the pseudo-instructions become. forms.c says which function serves which.
//
// In the MARS dialect an expansion has the words that MARS makes, since courses compare counts and
// dumps. Otherwise it is the shortest one.
#pragma once

#include "mips-sim/asm/forms.h"

// An AsmForm's variants. Every comparison is `left < right`, perhaps swapped, perhaps negated.
enum { SWAPPED = 1, NEGATED = 2, CHECKS_OVERFLOW = 4, TAKES_REMAINDER = 8 };

// expand_arithmetic.c
Expander expand_real, expand_barrier, expand_li, expand_negative_lui, expand_real_constant;
Expander expand_from_zero, expand_not, expand_abs, expand_pair_move, expand_arithmetic;
Expander expand_by_number, expand_shift, expand_rotation, expand_two_sources, expand_product,
    expand_division;

// expand_comparison.c
Expander expand_set_equal, expand_set_order, expand_always, expand_call_register;
Expander expand_branch_zero, expand_branch_equal, expand_branch_order;

// expand_memory.c
Expander expand_la, expand_access, expand_pair_access, expand_unaligned_word;
Expander expand_unaligned_half_load, expand_unaligned_half_store;

// `target` is `source` rotated by a constant.
void expand_constant_rotation(Assembler *assembler, bool is_left, uint32_t target, uint32_t source,
                              uint32_t amount);

// The passes of the optimiser, each in the file of its name. pass_table.c says what each needs and
// keeps, and optimiser.c puts them in order.
//
// A pass says whether it changed anything. It may leave dead or foldable code for `values`,
// `dead-code` and `blocks` to clean up. Its working memory is the module's scratch arena.
#pragma once

#include "compiler/ir/flow.h"
#include "compiler/ir/fold.h"
#include "compiler/opt/pass.h"

// On the whole program.
bool pass_arguments(Module *module);
bool pass_arrays(Module *module);
bool pass_inline(Optimiser *optimiser, Module *module);
bool pass_static_links(Module *module);

// On one function.
bool pass_addresses(Function *function);
bool pass_best_so_far(Function *function);
bool pass_blocks(Function *function);
bool pass_both_sides(Function *function);
bool pass_cases(Function *function);
bool pass_conditional_moves(Function *function);
bool pass_dead_code(Function *function);
bool pass_division(Function *function);
bool pass_exit_tests(Function *function);
bool pass_flatten(Function *function);
bool pass_hoist(Function *function);
bool pass_induction(Function *function);
bool pass_intervals(Function *function);
bool pass_joins(Function *function);
bool pass_load_ahead(Function *function);
bool pass_loads(Function *function);
bool pass_loop_memory(Function *function);
bool pass_multiplication(Function *function);
bool pass_promote(Function *function);
bool pass_ranges(Function *function);
bool pass_returns(Function *function);
bool pass_rotate(Function *function);
bool pass_schedule(Function *function);
bool pass_sink(Function *function);
bool pass_stores(Function *function);
bool pass_tail_calls(Function *function);
bool pass_thread(Function *function);
bool pass_unroll(Function *function);
bool pass_values(Function *function);
bool pass_version(Function *function);

// The inliner cleans a function up before it measures it. When two functions called each other,
// inlining can leave one that calls itself, perhaps by a tail call.
typedef enum { AFTER_INLINING, AFTER_NEW_RECURSION } CleanUpReason;
void optimiser_clean_up(Optimiser *optimiser, Function *function, CleanUpReason reason);

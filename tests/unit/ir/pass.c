// Marks have owners, and passes get what they need and are held to what they keep.
#include "compiler/opt/pass.h"

#include "compiler/ir/edit.h"
#include "tests/unit/ir/support.h"

static Context suite_context;
static Module module = {.arena.context = &suite_context, .scratch.context = &suite_context};

static void release(void) {
    ir_module_release(&module);
}

TestSuite(pass, .fini = release);

static Function *square(void) {
    return read_or_fail(&module, "function main.0 parameters 1 line 1\n"
                                 "b0:\n"
                                 "    %0 = parameter 0\n"
                                 "    %1 = multiply %0, %0\n"
                                 "    jump to b1\n"
                                 "b1: after b0\n"
                                 "    return %1\n");
}

Test(pass, a_note_is_read_only_by_its_owner) {
    Value *value = square()->blocks.items[0]->first;
    Mark first = ir_new_mark(&module), second = ir_new_mark(&module);
    ir_annotate(value, first, &module);
    cr_expect_eq(ir_note(value, first), &module);
    cr_expect_null(ir_note(value, second));
    ir_mark(value, second);
    cr_expect_null(ir_note(value, first));
    cr_expect_null(ir_note(value, second));
}

Test(pass, what_is_needed_is_computed) {
    Function *function = square();
    cr_expect_null(pass_prepare(&(Pass){.needs = CONTROL_FLOW | USE_COUNTS}, function));
    cr_expect_eq(function->blocks.items[1]->dominator, function->blocks.items[0]);
    cr_expect_eq(function->blocks.items[0]->first->use_count, 2);
}

Test(pass, a_pass_out_of_order_is_refused) {
    Function *function = square();
    cr_expect_not_null(pass_prepare(&(Pass){.needs = EFFECTS}, function));
    cr_expect_null(pass_prepare(&(Pass){.needs = OBJECTS}, function));
    module.is_laid_out = true;
    cr_expect_not_null(pass_prepare(&(Pass){.needs = OBJECTS}, function));
}

Test(pass, a_changed_graph_is_not_kept) {
    Function *function = square();
    Pass pass = {.needs = CONTROL_FLOW, .keeps = CONTROL_FLOW};
    pass_prepare(&pass, function);
    cr_expect_null(pass_check_kept(&pass, function));
    ir_split_edge(function, function->blocks.items[0], 0);
    cr_expect_not_null(pass_check_kept(&pass, function));
}

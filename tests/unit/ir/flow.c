// Dominators and loops against their definitions, on the graphs of real programs.
#include "compiler/ir/flow.h"

#include <glob.h>

#include "compiler/driver/languages.h"
#include "compiler/driver/pipeline.h"
#include "tests/unit/ir/support.h"

// Marks what `from` leads to without passing through `avoided`.
static void reach(Block *from, const Block *avoided, Mark mark) {
    if (from == avoided || ir_is_marked(from, mark))
        return;
    ir_mark(from, mark);
    for (uint32_t slot = 0; slot < from->successor_count; slot++)
        reach(from->successors[slot], avoided, mark);
}

// A block dominates those that cannot be reached without it.
static bool are_dominators_right(Function *function) {
    FOR_EACH (dominator, &function->blocks) {
        Mark mark = ir_new_mark(function->module);
        reach(function->blocks.items[0], *dominator, mark);
        FOR_EACH (block, &function->blocks)
            if (ir_dominates(*dominator, *block) == ir_is_marked(*block, mark))
                return false;
    }
    return true;
}

static bool are_common_dominators_right(const Function *function) {
    FOR_EACH (left, &function->blocks)
        FOR_EACH (right, &function->blocks) {
            const Block *common = *left;
            while (!ir_dominates(common, *right))
                common = common->dominator;
            if (ir_common_dominator(*left, *right) != common)
                return false;
        }
    return true;
}

// A loop is its header, and what leads to its latch without passing through the header.
static bool is_loop_right(Function *function, const Loop *loop) {
    uint32_t exits = 0;
    FOR_EACH (block, &function->blocks) {
        Mark mark = ir_new_mark(function->module);
        reach(*block, loop->header, mark);
        bool is_inside = *block == loop->header || ir_is_marked(loop->latch, mark);
        if (ir_loop_contains(loop, *block) != is_inside)
            return false;
        for (uint32_t slot = 0; is_inside && slot < (*block)->successor_count; slot++)
            exits += !ir_loop_contains(loop, (*block)->successors[slot]);
    }
    return exits == loop->exit_count;
}

// Gives the number of its loops.
static uint32_t check_program(Context *context, const char *path, uint32_t level) {
    Module module = {.arena.context = context, .scratch.context = context};
    Diagnostics diagnostics = {.arena.context = context};
    Text text = {.context = context};
    const char *problem;
    const Source *source = source_read(&module.arena, path, &problem);
    pipeline_run(language_translate(language_of_path(path), source, &module.arena, &diagnostics),
                 &(PipelineOptions){PIPELINE_IR, .level = level}, &text);
    read_or_fail(&module, text.bytes);
    uint32_t loop_count = 0;
    FOR_EACH (function, &module.functions) {
        ir_analyse(*function);
        cr_expect(are_dominators_right(*function), "%s", path);
        cr_expect(are_common_dominators_right(*function), "%s", path);
        FOR_EACH (loop, &(*function)->loops)
            cr_expect(is_loop_right(*function, *loop), "%s", path);
        loop_count += (*function)->loops.count;
    }
    text_release(&text);
    diagnostics_release(&diagnostics);
    ir_module_release(&module);
    return loop_count;
}

Test(ir_flow, dominators_and_loops_fit_their_definitions) {
    Context *context = &(Context){0};
    glob_t found;
    cr_assert_eq(glob("programs/*.{ml,tg}", GLOB_BRACE, NULL, &found), 0);
    uint32_t loop_count = 0;
    for (size_t index = 0; index < found.gl_pathc; index++)
        loop_count += check_program(context, found.gl_pathv[index], 0) +
                      check_program(context, found.gl_pathv[index], 2);
    globfree(&found);
    cr_expect_gt(loop_count, 50);
}

Test(ir_flow, inner_loops_come_first_and_what_is_never_reached_goes) {
    Context *context = &(Context){0};
    Module module = {.arena.context = context, .scratch.context = context};
    Function *function = read_or_fail(&module, "function main.0\n"
                                               "entry:\njump to outer\n"
                                               "lost:\njump to end\n"
                                               "outer:\njump to inner\n"
                                               "inner:\nbranch 1 to inner else latch\n"
                                               "latch:\nbranch 1 to outer else end\n"
                                               "end:\nreturn 0");
    ir_analyse(function);
    cr_expect_eq(function->blocks.count, 5);
    cr_expect_eq(vector_last(&function->blocks)->predecessors.count, 1);
    cr_assert_eq(function->loops.count, 2);
    const Loop *inner = function->loops.items[0], *outer = function->loops.items[1];
    cr_expect(inner->parent == outer && inner->depth == 2 && inner->is_innermost);
    cr_expect(inner->preheader == outer->header && inner->latch == inner->header);
    cr_expect(!outer->parent && !outer->is_innermost && outer->blocks.count == 2);
    ir_module_release(&module);
}

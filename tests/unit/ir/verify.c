// A function that breaks each rule, and only that one.
#include "compiler/ir/verify.h"

#include <string.h>

#include "compiler/ir/flow.h"
#include "tests/unit/ir/support.h"

#define MAIN "function main.0 parameters 1\nb0:\n"

static void expect_problem(Function *function, const char *words) {
    const char *problem = ir_verify(function);
    cr_expect(problem && strstr(problem, words), "wanted \"%s\", got \"%s\"", words,
              problem ? problem : "no problem");
    ir_module_release(function->module);
}

static void expect_refused(Context *context, const char *text, const char *words) {
    Module module = {.arena.context = context, .scratch.context = context};
    expect_problem(read_or_fail(&module, text), words);
}

Test(ir_verify, rules_of_blocks_and_edges) {
    Context *context = &(Context){0};
    expect_refused(context, MAIN "%0 = add 1, 2", "in b0, a block must end in");
    expect_refused(context, MAIN "jump to b1\nb1:", "in b1, a block must end in");
    expect_refused(context, MAIN "branch 1 to b1\nb1:\nreturn 0", "the successors must match");
    expect_refused(context, MAIN "return 0\nreturn 1", "nothing may follow the end");
    expect_refused(context, MAIN "jump to b0", "nothing may lead to the entry");
}

Test(ir_verify, rules_of_loops) {
    Context *context = &(Context){0};
    expect_refused(context, MAIN "branch 1 to b1 else b2\nb1:\njump to b2\nb2:\njump to b1",
                   "a cycle must be entered through its header");
    expect_refused(context, MAIN "jump to b1\nb1:\nbranch 1 to b1 else b2\nb2:\njump to b1",
                   "a loop must have one latch");
    expect_refused(context, MAIN "branch 1 to b1 else b2\nb1:\njump to b1\nb2:\nreturn 0",
                   "one preheader that leads nowhere else");
}

Test(ir_verify, rules_of_instructions) {
    Context *context = &(Context){0};
    expect_refused(context, MAIN "jump to b1\nb1:\n%0 = add 1, 2\n%1 = phi 1\nreturn 0",
                   "phis must come first");
    expect_refused(context, MAIN "%0 = parameter 1\nreturn 0", "a parameter must be");
    expect_refused(context, MAIN "%0 = add 1, 2\n%1 = parameter 0\nreturn 0",
                   "a parameter must be");
    expect_refused(context, MAIN "jump to b1\nb1:\n%0 = parameter 0\nreturn 0",
                   "a parameter must be");
    expect_refused(context, MAIN "%0 = add 1\nreturn 0", "the right number of operands");
    expect_refused(context, MAIN "%0 = call main.0 1, 2\nreturn 0", "the right number of operands");
    expect_refused(context, MAIN "jump to b1\nb1:\n%0 = phi 1, 2\nreturn 0",
                   "the right number of operands");
    expect_refused(context, MAIN "%0 = load 4\nreturn 0", "an access must name its object");
}

Test(ir_verify, rules_of_operands) {
    Context *context = &(Context){0};
    expect_refused(context, "global @g.0 bytes 4\n" MAIN "%0 = store @g.0, 1\nreturn %0",
                   "must be a value");
    expect_refused(context, MAIN "return @x.0\nfunction f.1\nlocal @x.0 bytes 4\nb0:\nreturn 0",
                   "must be taken in its own function");
    expect_refused(context, MAIN "%0 = add %1, 1\n%1 = add 1, 2\nreturn 0",
                   "must dominate its uses");
    expect_refused(context,
                   MAIN "branch 1 to b1 else b2\nb1:\n%0 = add 1, 2\njump to b2\nb2:\nreturn %0",
                   "in b2, a definition must dominate");
    expect_refused(context,
                   MAIN "branch 1 to b1 else b2\nb1:\n%0 = add 1, 2\njump to b2\n"
                        "b2: after b0, b1\n%1 = phi %0, 0\nreturn %1",
                   "in b0, a definition must dominate");
}

// The text form cannot say these, so a right function is damaged by hand.
Test(ir_verify, rules_of_the_links_between_structures) {
    Context *context = &(Context){0};
    static const char right[] = MAIN "%0 = add 1, 2\nbranch %0 to b1 else b2\nb1:\njump to b2\n"
                                     "b2: after b0, b1\n%1 = phi 0, %0\nreturn %1";
    for (int damage = 0; damage < 3; damage++) {
        Module module = {.arena.context = context, .scratch.context = context};
        Function *function = read_or_fail(&module, right);
        cr_assert_null(ir_verify(function));
        Block *entry = function->blocks.items[0];
        if (damage == 0)
            entry->edge_indexes[1] = 1;
        else if (damage == 1)
            entry->first->block = entry->successors[0];
        else
            entry->first->replacement = ir_constant(function, 3);
        expect_problem(function, (const char *[]){"among the predecessors", "must know its block",
                                                  "floating or replaced"}[damage]);
    }
}

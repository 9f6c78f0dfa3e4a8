// A long chain of tests of one value against constants, `SI x = 1 ... SINON SI x = 2 ...`, becomes
// a binary search that ends in short chains.

#include "base/sort.h"
#include "compiler/ir/conditions.h"
#include "compiler/opt/passes.h"

// A step of the search takes two instructions. So does a test whose constant is not in a register.
enum { SHORTEST_CHAIN = 7, SHORT_CHAIN = 3 };

typedef struct {
    int32_t constant;
    Block *target; // it has no other predecessor, and no phi
} Case;

typedef struct {
    Function *function;
    Value *tested;
    VECTOR(Case) cases;
    Block *otherwise;
    uint32_t line;
} Chain;

enum { NO_SLOT = 2 };

// The edge that is taken when a value equals a constant, if the block makes such a test.
static uint32_t equal_slot(const Block *block, Fact *fact) {
    for (uint32_t slot = 0; slot < 2; slot++)
        if (ir_edge_fact(block, slot, fact) && fact->operation == IR_EQUAL &&
            ir_is_constant(fact->right))
            return slot;
    return NO_SLOT;
}

static bool continues_chain(const Block *block, const Value *tested) {
    Fact fact;
    return block->predecessors.count == 1 && equal_slot(block, &fact) != NO_SLOT &&
           fact.left == tested && block->first->next == block->last &&
           block->first == ir_operand(block->last, 0) && block->first->use_count == 1 &&
           !ir_is_latch(block);
}

// Gives the blocks of the chain that starts at `first`, and marks them.
static Blocks chain_from(Function *function, Block *first, Mark mark) {
    Blocks tests = {0};
    Fact start, fact;
    if (equal_slot(first, &start) == NO_SLOT || ir_is_latch(first))
        return tests;
    for (Block *test = first; test == first || continues_chain(test, start.left);
         test = test->successors[1 - equal_slot(test, &fact)]) {
        ir_mark(test, mark);
        vector_push(&function->module->scratch, &tests, test);
    }
    return tests;
}

static int compare_cases(const void *left, const void *right) {
    int32_t a = ((const Case *)left)->constant, b = ((const Case *)right)->constant;
    return (a > b) - (a < b);
}

static void test_each(const Chain *chain, Block *block, const Case *cases, uint32_t count) {
    Cursor at = {chain->function, block, .line = chain->line};
    for (uint32_t index = 0; index < count; index++) {
        Block *rest = ir_add_block(at.function);
        Value *equals = ir_compute_constant(&at, IR_EQUAL, chain->tested, cases[index].constant);
        ir_emit_branch(&at, equals, cases[index].target, rest);
        at.block = rest;
    }
    ir_emit_jump(&at, chain->otherwise);
}

static void search(const Chain *chain, Block *block, const Case *cases, uint32_t count) {
    if (count <= SHORT_CHAIN)
        return test_each(chain, block, cases, count);
    Cursor at = {chain->function, block, .line = chain->line};
    uint32_t half = count / 2;
    Block *below = ir_add_block(at.function), *rest = ir_add_block(at.function);
    ir_emit_branch(&at, ir_compute_constant(&at, IR_LESS, chain->tested, cases[half].constant),
                   below, rest);
    search(chain, below, cases, half);
    search(chain, rest, cases + half, count - half);
}

static void replace_chain(Function *function, const Blocks *tests) {
    Chain chain = {function, .line = tests->items[0]->last->line};
    Fact fact;
    FOR_EACH (test, tests) {
        uint32_t slot = equal_slot(*test, &fact);
        chain.tested = fact.left;
        vector_push(&function->module->scratch, &chain.cases,
                    (Case){fact.right->constant, ir_split_edge(function, *test, slot)});
        if (*test == vector_last(tests))
            chain.otherwise = ir_split_edge(function, *test, 1 - slot);
    }
    sort_items(function->module->arena.context, chain.cases.items, tests->count, sizeof(Case),
               compare_cases);
    // Of two tests of one constant, only the first can succeed, and sorting may have swapped them.
    for (uint32_t index = 1; index < chain.cases.count; index++)
        if (chain.cases.items[index - 1].constant == chain.cases.items[index].constant)
            return;
    ir_remove_terminator(function, tests->items[0]);
    search(&chain, tests->items[0], chain.cases.items, chain.cases.count);
}

static uint32_t count_tests(const Function *function) {
    uint32_t count = 0;
    Fact fact;
    FOR_EACH (block, &function->blocks)
        count += (*block)->first->next == (*block)->last && equal_slot(*block, &fact) != NO_SLOT;
    return count;
}

// All but the first test of a chain are alone in their blocks.
bool pass_cases(Function *function) {
    if (count_tests(function) < SHORTEST_CHAIN - 1)
        return false;
    ir_count_uses(function);
    Mark seen = ir_new_mark(function->module);
    for (uint32_t index = 0, count = function->blocks.count; index < count; index++) {
        Block *block = function->blocks.items[index];
        Blocks tests = ir_is_marked(block, seen) ? (Blocks){0} : chain_from(function, block, seen);
        if (tests.count >= SHORTEST_CHAIN)
            replace_chain(function, &tests);
    }
    return !function->is_analysed;
}

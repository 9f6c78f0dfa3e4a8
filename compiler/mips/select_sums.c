// Sums of products. `madd` adds a product to LO in the time that `mul` takes alone, so a chain
// `s + a * b + c * d + ...` saves an addition for each term, at the price of moving the sum into LO
// and out again. In a loop that does nothing else with LO, it stays there between iterations.
#include "compiler/ir/edit.h"
#include "compiler/mips/selector.h"

enum { SHORTEST_CHAIN = 3 }; // products: with fewer, the two moves cost what the additions did

// Each addition takes the one before it, which has no other use.
typedef struct {
    const Value *first, *last;
    uint32_t length;
} Chain;

static bool is_own_product(const Value *operand, const Value *user) {
    return operand->operation == IR_MULTIPLY && operand->use_count == 1 &&
           operand->block == user->block;
}

// NULL unless the value adds or subtracts a product that nothing else uses.
static const Value *product_of(const Value *value) {
    if (value->operation != IR_ADD && value->operation != IR_SUBTRACT)
        return NULL;
    if (is_own_product(ir_operand(value, 1), value))
        return value->operands[1];
    return value->operation == IR_ADD && is_own_product(ir_operand(value, 0), value)
               ? value->operands[0]
               : NULL;
}

static const Value *sum_before(const Value *step) {
    return ir_operand(step, ir_operand(step, 0) == product_of(step));
}

static bool changes_low(const Value *value) {
    return (value->operation >= IR_MULTIPLY && value->operation <= IR_REMAINDER_NATURAL) ||
           (value->operation >= IR_COPY && value->operation <= IR_BUILTIN);
}

static void mark_steps(Selector *selector, Chain chain) {
    for (const Value *step = chain.last; chain.length-- > 0; step = sum_before(step))
        selector->values[step->id].is_in_low = true;
}

static void end_chain(Selector *selector, Chain chain) {
    if (chain.length == 0 ||
        chain.length + is_own_product(sum_before(chain.first), chain.first) < SHORTEST_CHAIN)
        return;
    mark_steps(selector, chain);
    selector->values[chain.last->id].leaves_low = true;
}

static uint32_t count_uses_in(const Block *block, const Value *value) {
    uint32_t count = 0;
    FOR_EACH_INSTRUCTION (user, block)
        for (uint32_t index = 0; index < user->operand_count; index++)
            count += ir_operand(user, index) == value;
    return count;
}

// Critical edges are split, so a loop of one block also has an empty latch.
static bool is_carried(Chain chain) {
    const Block *block = chain.first->block;
    const Value *phi = sum_before(chain.first);
    return ir_is_header(block) && !block->is_short && block->loop->is_innermost &&
           block->loop->blocks.count == 2 && block->successor_count == 2 &&
           block->loop->latch->first->operation == IR_JUMP && phi->operation == IR_PHI &&
           phi->block == block && phi->use_count == 1 &&
           ir_incoming(phi, block->loop->latch) == chain.last &&
           count_uses_in(block, chain.last) == 1;
}

static void keep_during_loop(Selector *selector, Chain chain) {
    Routine *routine = selector->routine;
    const Block *block = chain.first->block;
    Selected *phi = &selector->values[sum_before(chain.first)->id];
    CodeBlock *preheader = mips_block(routine, block->loop->preheader);
    const Block *exit = block->successors[block->successors[0] == block->loop->latch];
    Register total = selector->values[chain.last->id].result = mips_new_register(routine);
    mips_insert(routine, preheader, preheader->last, (MipsCode){MIPS_MTLO, .left = phi->result});
    mips_insert(routine, mips_block(routine, exit), NULL,
                (MipsCode){MIPS_MFLO, .destination = total, .line = chain.last->line});
    phi->is_in_low = true;
    mark_steps(selector, chain);
}

void select_find_sums(Selector *selector, const Block *block) {
    Chain chain = {0};
    const Value *changer = NULL; // the last instruction that changes LO
    uint32_t change_count = 0, count_at_last_step = 0;
    FOR_EACH_INSTRUCTION (value, block) {
        if (changes_low(value)) {
            changer = value;
            change_count++;
        }
        if (!product_of(value))
            continue;
        if (!chain.last || sum_before(value) != chain.last || chain.last->use_count > 1 ||
            product_of(value) != changer || change_count != count_at_last_step + 1) {
            end_chain(selector, chain);
            chain = (Chain){.first = value};
        }
        chain.last = value;
        chain.length++;
        count_at_last_step = change_count;
    }
    if (chain.length > 0 && chain.length == change_count && is_carried(chain))
        keep_during_loop(selector, chain);
    else
        end_chain(selector, chain);
}

static void multiply(Selector *selector, Opcode opcode, const Value *product) {
    Register left = select_value(selector, ir_operand(product, 0));
    Register right = select_value(selector, ir_operand(product, 1));
    select_emit(selector, (MipsCode){opcode, .left = left, .right = right});
}

Register select_sum(Selector *selector, const Value *step) {
    const Value *before = sum_before(step);
    const Selected *of_before = &selector->values[before->id], *own = &selector->values[step->id];
    if (is_own_product(before, step))
        multiply(selector, MIPS_MULT, before);
    else if (!of_before->is_in_low || of_before->leaves_low || before->block != step->block)
        select_emit(selector, (MipsCode){MIPS_MTLO, .left = select_value(selector, before)});
    multiply(selector, step->operation == IR_ADD ? MIPS_MADD : MIPS_MSUB, product_of(step));
    return own->leaves_low ? select_registers(selector, MIPS_MFLO, ZERO, ZERO) : own->result;
}

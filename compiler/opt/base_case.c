#include "compiler/opt/base_case.h"

#include "compiler/ir/edit.h"
#include "compiler/ir/flow.h"

enum { SIZE_LIMIT = 10 };

// The calls that are still made repeat the tests.
static const float HIGHEST_CALL_SHARE = 0.75F;

// The callee starts again from its entry, so what came before must have had no effect.
static bool can_be_repeated(const Block *block) {
    FOR_EACH_INSTRUCTION (value, block)
        if (ir_has(value, SIDE_EFFECT) && !ir_has(value, TERMINATOR))
            return false;
    return true;
}

// Marks the blocks to keep, and says whether one of them returns.
static bool mark_start(const Function *snapshot, Mark kept) {
    uint32_t size = 0;
    bool returns = false;
    FOR_EACH (item, &snapshot->blocks) {
        Block *block = *item;
        uint32_t own = ir_count_instructions(ir_single_block(&block));
        bool is_return = block->last->operation == IR_RETURN;
        if ((block->index > 0 && !ir_is_marked(block->dominator, kept)) ||
            (block->index > 1 && ir_is_header(block)) || !can_be_repeated(block) ||
            (is_return ? own : size + own) > SIZE_LIMIT)
            continue;
        ir_mark(block, kept);
        size += is_return ? 0 : own;
        returns |= is_return;
    }
    return returns;
}

static Value *add_call(Function *snapshot, Function *callee) {
    Arena *arena = &callee->module->arena;
    Cursor at = {snapshot, ir_add_block(snapshot), .line = callee->line};
    Value *call = ir_emit(&at, IR_CALL, NULL, NULL);
    call->call = NEW(arena, CallDetails);
    *call->call = (CallDetails){callee, NEW_ARRAY(arena, IrObject *, callee->parameter_count)};
    for (uint32_t index = 0; index < callee->parameter_count; index++)
        ir_add_operand(snapshot, call, ir_constant(snapshot, 0));
    FOR_EACH_INSTRUCTION (value, snapshot->blocks.items[0])
        if (value->operation == IR_PARAMETER)
            call->operands[value->constant] = value;
    FOR_EACH (reference, &callee->references)
        call->call->targets[(*reference)->parameter] = *reference;
    ir_emit(&at, IR_RETURN, call, NULL);
    return call;
}

Value *base_case_extract(Function *snapshot, Function *callee) {
    ir_analyse(snapshot);
    Mark kept = ir_new_mark(callee->module);
    if (!mark_start(snapshot, kept))
        return NULL;
    Value *call = add_call(snapshot, callee);
    for (uint32_t index = 0, count = snapshot->blocks.count; index < count; index++) {
        Block *block = snapshot->blocks.items[index];
        for (uint32_t slot = 0; ir_is_marked(block, kept) && slot < block->successor_count;
             slot++) {
            const Block *next = block->successors[slot];
            if (!ir_is_marked(next, kept) || next->index <= block->index)
                ir_redirect_edge(snapshot, ir_split_edge(snapshot, block, slot), 0, call->block);
        }
    }
    ir_estimate_frequencies(snapshot);
    return call->block->frequency <= HIGHEST_CALL_SHARE ? call : NULL;
}

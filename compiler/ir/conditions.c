#include "compiler/ir/conditions.h"

#include "compiler/ir/edit.h"

bool ir_fact_of(const Value *condition, bool holds, Fact *fact) {
    if (!ir_has(condition, COMPARES))
        return false;
    *fact = (Fact){holds ? condition->operation : operation_negated(condition->operation),
                   ir_operand(condition, 0), ir_operand(condition, 1)};
    return true;
}

bool ir_edge_fact(const Block *from, uint32_t slot, Fact *fact) {
    return from->successor_count == 2 && ir_fact_of(ir_operand(from->last, 0), slot == 0, fact);
}

bool ir_entry_fact(const Block *block, Fact *fact) {
    if (block->predecessors.count != 1)
        return false;
    const Block *from = block->predecessors.items[0];
    return ir_edge_fact(from, ir_slot_of(from, block), fact);
}

uint32_t ir_nearby_facts(const Block *block, Fact facts[NEARBY_FACT_LIMIT]) {
    uint32_t count = 0;
    for (uint32_t steps = 0; block && count < NEARBY_FACT_LIMIT && steps < 4 * NEARBY_FACT_LIMIT;
         steps++) {
        count += ir_entry_fact(block, &facts[count]);
        block = block->dominator;
    }
    return count;
}

// The same fact, with `value` on its left if it is about that value at all.
static Fact with_on_left(Fact fact, const Value *value) {
    return fact.right == value ? (Fact){operation_swapped(fact.operation), fact.right, fact.left}
                               : fact;
}

Range ir_range_in(const Block *block, const Value *value) {
    Fact facts[NEARBY_FACT_LIMIT];
    Range range = value->range;
    for (uint32_t index = ir_nearby_facts(block, facts); index-- > 0;) {
        Fact fact = with_on_left(facts[index], value);
        if (fact.left == value)
            range = range_assume(fact.operation, range, fact.right->range);
    }
    return range;
}

bool ir_holds_in(const Block *block, Fact wanted) {
    Fact facts[NEARBY_FACT_LIMIT];
    for (uint32_t index = ir_nearby_facts(block, facts); index-- > 0;) {
        Fact fact = with_on_left(facts[index], wanted.left);
        if (fact.left == wanted.left && fact.right == wanted.right &&
            (fact.operation == wanted.operation ||
             operation_weakened(fact.operation) == wanted.operation))
            return true;
    }
    return range_evaluate(wanted.operation, ir_range_in(block, wanted.left),
                          ir_range_in(block, wanted.right))
               .low == 1;
}

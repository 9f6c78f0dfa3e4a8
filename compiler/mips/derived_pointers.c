// The optimiser turns `t[i - 1000]` into a pointer that may lie far outside `t`, and `t` itself may
// then be dead. The collector would free the array. So wherever a collection may come between the
// making of such a derived pointer and a use of it, its base is kept alive up to that use.
//
// The base of a sum is its leftmost term. That of a phi or a select is a new one, of the bases.
#include "compiler/ir/edit.h"
#include "compiler/ir/effects.h"
#include "compiler/ir/fold.h"
#include "compiler/mips/collector.h"

typedef struct {
    // How many places that may collect come before it, in the order of the blocks.
    uint32_t collections_before;
    bool is_address, is_derived;
    Values users; // those that are addresses too
    Value *base;
} Facts;

typedef struct {
    Value *user, *pointer;
} PointerUse;

typedef struct {
    Function *function;
    Arena *arena;
    Facts *facts; // by id
    Values accesses, addresses;
    Values merges; // the phis and selects that were given a base
    VECTOR(PointerUse) uses;
} Finder;

typedef struct {
    uint32_t first, end;
} Operands;

static bool is_sum(const Value *value) {
    return value->operation == IR_ADD || value->operation == IR_SUBTRACT;
}

// The operands that are addresses if the value is one, or if it accesses the heap.
static Operands address_operands(const Value *value) {
    if (is_sum(value) || ir_is_access(value))
        return (Operands){0, 1};
    if (value->operation == IR_PHI || value->operation == IR_SELECT)
        return (Operands){value->operation == IR_SELECT, value->operand_count};
    return (Operands){0};
}

static Facts *facts_of(const Finder *finder, const Value *value) {
    return &finder->facts[value->id];
}

static void add_address(Finder *finder, Value *value) {
    if (!facts_of(finder, value)->is_address)
        vector_push(finder->arena, &finder->addresses, value);
    facts_of(finder, value)->is_address = true;
}

// A loop that allocates counts at its header too, since any part of it may run before any other.
static void count_collections(Finder *finder) {
    const LoopEffects *loops = ir_find_loop_effects(finder->function);
    uint32_t count = 0;
    FOR_EACH (block, &finder->function->blocks) {
        count += ir_is_header(*block) && loops[(*block)->loop->index].effects.does_io_or_allocates;
        FOR_EACH_INSTRUCTION (value, *block) {
            IrEffects effects = {0};
            ir_add_effects(&effects, value);
            facts_of(finder, value)->collections_before = count;
            count += effects.does_io_or_allocates;
            if (ir_is_access(value) && value->object->kind == OBJECT_HEAP)
                vector_push(finder->arena, &finder->accesses, value);
        }
    }
}

static void find_addresses(Finder *finder) {
    FOR_EACH (access, &finder->accesses)
        add_address(finder, ir_operand(*access, 0));
    for (uint32_t next = 0; next < finder->addresses.count; next++) {
        Value *user = finder->addresses.items[next];
        Operands operands = ir_is_access(user) ? (Operands){0} : address_operands(user);
        for (uint32_t index = operands.first; index < operands.end; index++) {
            add_address(finder, ir_operand(user, index));
            vector_push(finder->arena, &facts_of(finder, ir_operand(user, index))->users, user);
        }
    }
}

// A sum is derived, and so is whatever may be one.
static Values find_derived(Finder *finder) {
    Values derived = {0};
    FOR_EACH (address, &finder->addresses)
        if ((facts_of(finder, *address)->is_derived = is_sum(*address)))
            vector_push(finder->arena, &derived, *address);
    for (uint32_t next = 0; next < derived.count; next++) {
        FOR_EACH (user, &facts_of(finder, derived.items[next])->users) {
            if (!facts_of(finder, *user)->is_derived)
                vector_push(finder->arena, &derived, *user);
            facts_of(finder, *user)->is_derived = true;
        }
    }
    return derived;
}

// A phi uses each operand at the end of the block that it comes from.
static void find_exposed_uses(Finder *finder, Value *value) {
    Operands operands = address_operands(value);
    for (uint32_t index = operands.first; index < operands.end; index++) {
        Value *pointer = ir_operand(value, index);
        Value *user =
            value->operation == IR_PHI ? value->block->predecessors.items[index]->last : value;
        const Facts *facts = facts_of(finder, pointer);
        if (facts->is_derived &&
            facts_of(finder, user)->collections_before > facts->collections_before)
            vector_push(finder->arena, &finder->uses, (PointerUse){user, pointer});
    }
}

// A new phi or select starts with the operands of the old one, until `complete_merges`.
static Value *base_of(Finder *finder, Value *value) {
    while (is_sum(value))
        value = ir_operand(value, 0);
    Facts *facts = facts_of(finder, value);
    if (!facts->is_derived || facts->base)
        return facts->base ?: value;
    facts->base = ir_new_value(finder->function, value->operation, value->operand_count);
    for (uint32_t index = 0; index < value->operand_count; index++)
        ir_add_operand(finder->function, facts->base, ir_operand(value, index));
    facts->base->line = value->line;
    ir_insert(facts->base, value->block, value);
    vector_push(finder->arena, &finder->merges, facts->base);
    return facts->base;
}

// A pointer that walks through one array has that array for its base, and needs no new phi.
static void complete_merges(Finder *finder) {
    for (uint32_t next = 0; next < finder->merges.count; next++) {
        Value *merge = finder->merges.items[next];
        Operands operands = address_operands(merge);
        for (uint32_t index = operands.first; index < operands.end; index++)
            merge->operands[index] = base_of(finder, merge->operands[index]);
    }
    FOR_EACH (merge, &finder->merges) {
        Value *only =
            (*merge)->operation == IR_PHI ? ir_fold_instruction(finder->function, *merge) : NULL;
        if (only)
            ir_replace(*merge, only);
    }
}

KeptBases collector_find_bases(Routine *routine) {
    Function *function = routine->function;
    Finder finder = {function, &routine->arena,
                     .facts = NEW_ARRAY(&routine->arena, Facts, function->value_count)};
    count_collections(&finder);
    find_addresses(&finder);
    Values derived = find_derived(&finder);
    FOR_EACH (value, &finder.accesses)
        find_exposed_uses(&finder, *value);
    FOR_EACH (value, &derived)
        find_exposed_uses(&finder, *value);
    FOR_EACH (use, &finder.uses)
        use->pointer = base_of(&finder, use->pointer);
    complete_merges(&finder);
    ir_count_uses(function);
    Values *bases = NEW_ARRAY(&routine->arena, Values, function->value_count);
    FOR_EACH (use, &finder.uses) {
        Value *base = ir_resolve(use->pointer);
        base->use_count++;
        if (!ir_has(base, FLOATING))
            vector_push(&routine->arena, &bases[use->user->id], base);
    }
    return (KeptBases){bases, function->value_count};
}

// Each value is translated by itself, in every form that a later one might want: a sum as well as
// its parts, a flag as well as 0 or 1. What nobody wanted is swept away at the end.
#include "compiler/ir/edit.h"
#include "compiler/mips/selector.h"
#include "compiler/mips/stages.h"

enum { REUSE_DISTANCE = 8 }; // in blocks

typedef enum { NO_IMMEDIATE, SIGNED_IMMEDIATE, UNSIGNED_IMMEDIATE } ImmediateKind;

typedef struct {
    Opcode on_registers, on_immediate;
    ImmediateKind immediate;
} Pattern;

static const Pattern PATTERNS[IR_OPERATION_COUNT] = {
    [IR_ADD] = {MIPS_ADDU, MIPS_ADDIU, SIGNED_IMMEDIATE},
    [IR_SUBTRACT] = {.on_registers = MIPS_SUBU},
    [IR_MULTIPLY] = {.on_registers = MIPS_MUL},
    [IR_AND] = {MIPS_AND, MIPS_ANDI, UNSIGNED_IMMEDIATE},

    [IR_SHIFT_LEFT] = {.on_immediate = MIPS_SLL, .immediate = UNSIGNED_IMMEDIATE},
    [IR_SHIFT_RIGHT] = {.on_immediate = MIPS_SRA, .immediate = UNSIGNED_IMMEDIATE},
    [IR_SHIFT_RIGHT_UNSIGNED] = {.on_immediate = MIPS_SRL, .immediate = UNSIGNED_IMMEDIATE},
};

Code *select_emit(Selector *selector, Code code) {
    code.line = selector->line;
    return mips_insert(selector->routine, selector->block, NULL, code);
}

Register select_registers(Selector *selector, Opcode opcode, Register left, Register right) {
    Register result = mips_new_register(selector->routine);
    select_emit(selector, mips_on_registers(opcode, result, left, right));
    return result;
}

Register select_immediate(Selector *selector, Opcode opcode, Register left, int32_t immediate) {
    Register result = mips_new_register(selector->routine);
    select_emit(selector, mips_on_immediate(opcode, result, left, immediate));
    return result;
}

static Register base_of(const Value *value) {
    return value->operation == IR_GLOBALS ? GLOBALS_BASE
           : value->operation == IR_STACK ? STACK_POINTER
                                          : ZERO;
}

static Code recipe_for(const Value *value, Register destination) {
    if (value->operation == IR_ADDRESS)
        return (Code){MIPS_LA, .destination = destination, .string = value->object};
    return mips_on_immediate(ir_is_constant(value) ? MIPS_LI : MIPS_ADDIU, destination,
                             base_of(value), value->constant);
}

// A constant is made outside the loops around its use, as far out as that is cheaper.
static const Block *home_for(const Selector *selector) {
    const Block *home = selector->block->origin;
    if (!selector->module->is_optimised)
        return home;
    for (const Loop *loop = home->loop; loop; loop = loop->parent)
        if (loop->preheader->frequency < home->frequency)
            home = loop->preheader;
    return home;
}

// Holding a constant in a register for long, or across a call, is dearer than making it again.
static bool is_at_hand(const Selector *selector, const Selected *selected, const Block *home) {
    const Block *here = selector->block->origin;
    return selected->home && ir_dominates(selected->home, here) &&
           selected->home->loop == home->loop &&
           home->index - selected->home->index < REUSE_DISTANCE &&
           (home != here || selected->call_count == selector->call_count);
}

static Register floating(Selector *selector, const Value *value) {
    if (value->operation != IR_ADDRESS && value->constant == 0)
        return base_of(value);
    Selected *selected = &selector->values[value->id];
    const Block *home = home_for(selector), *here = selector->block->origin;
    if (is_at_hand(selector, selected, home))
        return selected->result;
    Routine *routine = selector->routine;
    *selected =
        (Selected){mips_new_register(routine), .home = home, .call_count = selector->call_count};
    Code recipe = recipe_for(value, selected->result);
    CodeBlock *block = mips_block(routine, home);
    mips_interval(routine, selected->result)->recipe =
        home == here ? select_emit(selector, recipe)
                     : mips_insert(routine, block, block->last, recipe);
    return selected->result;
}

Register select_value(Selector *selector, const Value *value) {
    return ir_has(value, FLOATS) ? floating(selector, value) : selector->values[value->id].result;
}

void select_copy(Selector *selector, Register destination, const Value *value) {
    select_emit(selector, ir_has(value, FLOATS)
                              ? recipe_for(value, destination)
                              : mips_move(destination, select_value(selector, value)));
}

static bool takes_immediate(const Pattern *pattern, const Value *operand) {
    if (!ir_is_constant(operand) || pattern->immediate == NO_IMMEDIATE)
        return false;
    return pattern->immediate == SIGNED_IMMEDIATE ? fits_immediate(operand->constant)
                                                  : (uint32_t)operand->constant <= UINT16_MAX;
}

static Register arithmetic(Selector *selector, const Value *value) {
    const Pattern *pattern = &PATTERNS[value->operation];
    bool swaps = ir_has(value, COMMUTES) && ir_is_constant(ir_operand(value, 0));
    const Value *right = ir_operand(value, !swaps);
    Register left = select_value(selector, ir_operand(value, swaps));
    if (value->operation == IR_SUBTRACT && ir_is_constant(right) &&
        fits_immediate(-(int64_t)right->constant))
        return select_immediate(selector, MIPS_ADDIU, left, -right->constant);
    if (takes_immediate(pattern, right))
        return select_immediate(selector, pattern->on_immediate, left, right->constant);
    return select_registers(selector, pattern->on_registers, left, select_value(selector, right));
}

// On SPIM, -2147483648 / -1 leaves HI and LO alone, so the right answer is put there beforehand.
static Register through_high_and_low(Selector *selector, const Value *value) {
    Operation operation = value->operation;
    const Value *second = ir_operand(value, 1);
    Register left = select_value(selector, ir_operand(value, 0));
    if (selector->module->is_optimised && ir_is_small_power_of_two(second) &&
        (operation == IR_DIVIDE || operation == IR_REMAINDER))
        return select_immediate(selector, operation == IR_DIVIDE ? MIPS_HALVE : MIPS_HALVE_REST,
                                left, second->constant);
    Register right = select_value(selector, second);
    bool may_overflow = (operation == IR_DIVIDE || operation == IR_REMAINDER) &&
                        second->range.low <= -1 && second->range.high >= -1;
    bool is_low = operation == IR_DIVIDE || operation == IR_DIVIDE_NATURAL;
    if (may_overflow && selector->module->has_checks)
        select_emit(selector, (Code){is_low ? MIPS_MTLO : MIPS_MTHI, .left = is_low ? left : ZERO});
    Opcode opcode = operation == IR_MULTIPLY_HIGH            ? MIPS_MULT
                    : operation == IR_MULTIPLY_HIGH_UNSIGNED ? MIPS_MULTU
                                                             : MIPS_DIV;
    select_emit(selector, (Code){opcode, .left = left, .right = right});
    return select_registers(selector, is_low ? MIPS_MFLO : MIPS_MFHI, ZERO, ZERO);
}

Address select_address(Selector *selector, const Value *address, int32_t offset) {
    int32_t added;
    if (base_of(address) != ZERO) {
        int32_t whole = wrapping_add(offset, address->constant);
        if (fits_immediate(whole) || !selector->module->is_optimised)
            return (Address){base_of(address), whole};
    }
    if (!selector->module->is_optimised && ir_matches(address, IR_ADD, &added)) {
        offset = wrapping_add(offset, added);
        address = ir_operand(address, 0);
    }
    return (Address){select_value(selector, address), offset};
}

static Register load(Selector *selector, const Value *value) {
    Address from = select_address(selector, ir_operand(value, 0), value->constant);
    return select_immediate(selector, MIPS_LW, from.base, from.offset);
}

static void store(Selector *selector, const Value *value) {
    Address to = select_address(selector, ir_operand(value, 0), value->constant);
    Register stored = select_value(selector, ir_operand(value, 1));
    select_emit(selector, mips_store(stored, to.offset, to.base));
}

// The phis of a block take their values all at once, so one that feeds another is set aside first.
static void copy_to_phis(Selector *selector, const Block *from, const Block *to) {
    VECTOR(Code) postponed = {0};
    FOR_EACH_PHI (phi, to) {
        const Value *incoming = ir_incoming(phi, from);
        if (incoming->operation != IR_PHI || incoming->block != to || incoming == phi)
            continue;
        Register aside =
            select_registers(selector, MIPS_MOVE, select_value(selector, incoming), ZERO);
        vector_push(&selector->routine->arena, &postponed,
                    mips_move(select_value(selector, phi), aside));
    }
    FOR_EACH_PHI (phi, to) {
        const Value *incoming = ir_incoming(phi, from);
        if (incoming->operation != IR_PHI || incoming->block != to)
            select_copy(selector, select_value(selector, phi), incoming);
    }
    FOR_EACH (move, &postponed)
        select_emit(selector, *move);
}

static void ending(Selector *selector, const Value *value) {
    const Block *block = value->block;
    for (uint32_t slot = 0; slot < block->successor_count; slot++)
        copy_to_phis(selector, block, block->successors[slot]);
    if (value->operation == IR_BRANCH)
        select_branch(selector, ir_operand(value, 0));
    else
        select_emit(selector,
                    (Code){.opcode = value->operation == IR_JUMP ? MIPS_J : MIPS_UNREACHABLE});
}

static Register select_instruction(Selector *selector, const Value *value) {
    switch (value->operation) {
    case IR_PARAMETER:
    case IR_PHI: return select_value(selector, value);
    case IR_MULTIPLY_HIGH ... IR_REMAINDER_NATURAL: return through_high_and_low(selector, value);
    case IR_EQUAL ... IR_BELOW_EQUAL: return select_comparison(selector, value);
    case IR_SELECT: return select_choice(selector, value);
    case IR_LENGTH:
    case IR_LOAD: return load(selector, value);
    case IR_STORE: store(selector, value); return ZERO;
    case IR_COPY ... IR_CHECK:
    case IR_RETURN: return select_transfer(selector, value);
    case IR_STATEMENT:
        select_emit(selector, (Code){MIPS_STATEMENT, .text = value->text});
        selector->call_count++; // so that each statement makes its own constants
        return ZERO;
    case IR_JUMP:
    case IR_BRANCH:
    case IR_UNREACHABLE: ending(selector, value); return ZERO;
    default: return arithmetic(selector, value);
    }
}

static void count_uses(Code *code, uint32_t *use_counts, uint32_t change) {
    Operands uses;
    mips_find_uses(code, &uses);
    for (uint32_t index = mips_is_conditional_move(code); index < uses.count; index++)
        use_counts[*uses.items[index]] += change;
}

static void sweep(Routine *routine) {
    uint32_t *use_counts = NEW_ARRAY(&routine->arena, uint32_t, routine->intervals.count);
    for (uint32_t index = 0; index < routine->block_count; index++)
        FOR_EACH_CODE (code, &routine->blocks[index])
            count_uses(code, use_counts, 1);
    for (uint32_t index = routine->block_count; index-- > 0;) {
        for (Code *code = routine->blocks[index].last; code; code = code->previous) {
            if (!mips_is_virtual(code->destination) || use_counts[code->destination] > 0)
                continue;
            if (mips_is_pure(code)) {
                count_uses(code, use_counts, (uint32_t)-1);
                mips_remove(&routine->blocks[index], code);
            } else {
                code->destination = ZERO;
            }
        }
    }
}

// Then any code that an edge needs has a block to go in: its source, or else its target.
static void split_critical_edges(Function *function) {
    ir_analyse(function);
    for (uint32_t index = 0, count = function->blocks.count; index < count; index++) {
        Block *block = function->blocks.items[index];
        for (uint32_t slot = 0; block->successor_count == 2 && slot < 2; slot++)
            if (block->successors[slot]->predecessors.count > 1)
                ir_split_edge(function, block, slot);
    }
    ir_estimate_frequencies(function);
}

void mips_select(Routine *routine) {
    Function *function = routine->function;
    split_critical_edges(function);
    Selector selector = {routine, function->module, .line = function->line};
    selector.values = NEW_ARRAY(&routine->arena, Selected, function->value_count);
    routine->block_count = function->blocks.count;
    routine->blocks = NEW_ARRAY(&routine->arena, CodeBlock, routine->block_count);
    routine->intervals.capacity = REGISTER_COUNT + function->value_count;
    routine->intervals.items = NEW_ARRAY(&routine->arena, Interval, routine->intervals.capacity);
    while (routine->intervals.count < REGISTER_COUNT)
        mips_new_register(routine);
    FOR_EACH (block, &function->blocks) {
        mips_block(routine, *block)->origin = *block;
        FOR_EACH_PHI (phi, *block)
            selector.values[phi->id].result = mips_new_register(routine);
    }
    selector.block = &routine->blocks[0];
    select_entry(&selector);
    FOR_EACH (block, &function->blocks) {
        selector.block = mips_block(routine, *block);
        FOR_EACH_INSTRUCTION (value, *block) {
            selector.line = value->line;
            selector.values[value->id].result = select_instruction(&selector, value);
        }
    }
    sweep(routine);
}

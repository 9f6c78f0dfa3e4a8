// Instruction selection. Each value is translated by itself, into every form that a later
// instruction might use: a sum and its parts, a flag and 0 or 1. The unused instructions are
// removed at the end.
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

MipsCode *select_emit(Selector *selector, MipsCode code) {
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

static MipsCode materialise(const Value *value, Register destination) {
    if (value->operation == IR_ADDRESS)
        return (MipsCode){MIPS_LA, .destination = destination, .string = value->object};
    return mips_on_immediate(ir_is_constant(value) ? MIPS_LI : MIPS_ADDIU, destination,
                             base_of(value), value->constant);
}

// A constant is computed outside the loops around its use, as far out as that is cheaper.
static const Block *block_for_constant(const Selector *selector) {
    const Block *defined_in = selector->block->origin;
    if (!selector->module->is_optimised)
        return defined_in;
    for (const Loop *loop = defined_in->loop; loop; loop = loop->parent)
        if (loop->preheader->frequency < defined_in->frequency)
            defined_in = loop->preheader;
    return defined_in;
}

// Keeping a constant in a register for long, or across a call, costs more than computing it again.
static bool is_available(const Selector *selector, const Selected *selected,
                         const Block *defined_in) {
    const Block *here = selector->block->origin;
    return selected->defined_in && ir_dominates(selected->defined_in, here) &&
           selected->defined_in->loop == defined_in->loop &&
           defined_in->index - selected->defined_in->index < REUSE_DISTANCE &&
           (defined_in != here || selected->call_count == selector->call_count);
}

static Register floating(Selector *selector, const Value *value) {
    if (value->operation != IR_ADDRESS && value->constant == 0)
        return base_of(value);
    Selected *selected = &selector->values[value->id];
    const Block *defined_in = block_for_constant(selector), *here = selector->block->origin;
    if (is_available(selector, selected, defined_in))
        return selected->result;
    if (selected->hoisted_to == defined_in)
        return selected->hoisted;
    Routine *routine = selector->routine;
    selected->result = mips_new_register(routine);
    selected->defined_in = defined_in;
    selected->call_count = selector->call_count;
    if (defined_in != here) {
        selected->hoisted_to = defined_in;
        selected->hoisted = selected->result;
    }
    MipsCode rematerialisation = materialise(value, selected->result);
    CodeBlock *block = mips_block(routine, defined_in);
    mips_interval(routine, selected->result)->rematerialisation =
        defined_in == here ? select_emit(selector, rematerialisation)
                           : mips_insert(routine, block, block->last, rematerialisation);
    return selected->result;
}

Register select_value(Selector *selector, const Value *value) {
    return ir_has(value, FLOATING) ? floating(selector, value) : selector->values[value->id].result;
}

void select_copy(Selector *selector, Register destination, const Value *value) {
    select_emit(selector, ir_has(value, FLOATING)
                              ? materialise(value, destination)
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
    bool swaps = ir_has(value, COMMUTATIVE) && ir_is_constant(ir_operand(value, 0));
    const Value *right = ir_operand(value, !swaps);
    Register left = select_value(selector, ir_operand(value, swaps));
    if (value->operation == IR_SUBTRACT && ir_is_constant(right) &&
        fits_immediate(-(int64_t)right->constant))
        return select_immediate(selector, MIPS_ADDIU, left, -right->constant);
    if (takes_immediate(pattern, right))
        return select_immediate(selector, pattern->on_immediate, left, right->constant);
    return select_registers(selector, pattern->on_registers, left, select_value(selector, right));
}

// Whether one `div` gives both.
static bool is_same_division(const Value *first, const Value *second) {
    return first && ir_has(first, DIVIDES) && ir_has(second, DIVIDES) &&
           ir_operand(first, 0) == ir_operand(second, 0) &&
           ir_operand(first, 1) == ir_operand(second, 1) && !ir_is_constant(first->operands[1]);
}

// On SPIM, -2147483648 / -1 leaves HI and LO alone, so the right answer is put there beforehand.
static void prepare_for_overflow(Selector *selector, const Value *value, Register dividend) {
    Range divisor = ir_operand(value, 1)->range;
    if (!selector->module->has_checks || divisor.low > -1 || divisor.high < -1)
        return;
    if (value->operation == IR_DIVIDE)
        select_emit(selector, (MipsCode){MIPS_MTLO, .left = dividend});
    else if (value->operation == IR_REMAINDER)
        select_emit(selector, (MipsCode){MIPS_MTHI, .left = ZERO});
}

static void fill_high_and_low(Selector *selector, const Value *value, Register left) {
    Register right = select_value(selector, ir_operand(value, 1));
    prepare_for_overflow(selector, value, left);
    if (is_same_division(value, value->next))
        prepare_for_overflow(selector, value->next, left);
    Opcode opcode = value->operation == IR_MULTIPLY_HIGH            ? MIPS_MULT
                    : value->operation == IR_MULTIPLY_HIGH_UNSIGNED ? MIPS_MULTU
                                                                    : MIPS_DIV;
    select_emit(selector, (MipsCode){opcode, .left = left, .right = right});
}

static Register through_high_and_low(Selector *selector, const Value *value) {
    IrOperation operation = value->operation;
    const Value *second = ir_operand(value, 1), *previous = value->previous;
    Register left = select_value(selector, ir_operand(value, 0));
    if (selector->module->is_optimised && ir_is_small_power_of_two(second) &&
        (operation == IR_DIVIDE || operation == IR_REMAINDER))
        return select_immediate(
            selector, operation == IR_DIVIDE ? MIPS_DIVIDE_BY_POWER : MIPS_REMAINDER_BY_POWER, left,
            second->constant);
    if (!is_same_division(previous, value) || is_same_division(previous->previous, previous))
        fill_high_and_low(selector, value, left);
    bool is_low = operation == IR_DIVIDE || operation == IR_DIVIDE_NATURAL;
    return select_registers(selector, is_low ? MIPS_MFLO : MIPS_MFHI, ZERO, ZERO);
}

BaseAndOffset select_address(Selector *selector, const Value *address, int32_t offset) {
    int32_t added;
    if (base_of(address) != ZERO) {
        int32_t whole = wrapping_add(offset, address->constant);
        if (fits_immediate(whole) || !selector->module->is_optimised)
            return (BaseAndOffset){base_of(address), whole};
    }
    if (!selector->module->is_optimised && ir_matches(address, IR_ADD, &added)) {
        offset = wrapping_add(offset, added);
        address = ir_operand(address, 0);
    }
    return (BaseAndOffset){select_value(selector, address), offset};
}

Register select_load(Selector *selector, BaseAndOffset from, const Value *access) {
    Register result = mips_new_register(selector->routine);
    select_emit(selector, mips_load(result, from.offset, from.base))->access = access;
    return result;
}

static Register load(Selector *selector, const Value *value) {
    BaseAndOffset from = select_address(selector, ir_operand(value, 0), value->constant);
    return select_load(selector, from, value);
}

static void store(Selector *selector, const Value *value) {
    BaseAndOffset to = select_address(selector, ir_operand(value, 0), value->constant);
    Register stored = select_value(selector, ir_operand(value, 1));
    select_emit(selector, mips_store(stored, to.offset, to.base))->access = value;
}

// The phis of a block are assigned in parallel, so one that feeds another is first copied to a
// temporary.
static void copy_to_phis(Selector *selector, const Block *from, const Block *to) {
    VECTOR(MipsCode) postponed = {0};
    FOR_EACH_PHI (phi, to) {
        const Value *incoming = ir_incoming(phi, from);
        if (incoming->operation != IR_PHI || incoming->block != to || incoming == phi)
            continue;
        Register temporary =
            select_registers(selector, MIPS_MOVE, select_value(selector, incoming), ZERO);
        vector_push(&selector->routine->arena, &postponed,
                    mips_move(select_value(selector, phi), temporary));
    }
    FOR_EACH_PHI (phi, to) {
        const Value *incoming = ir_incoming(phi, from);
        if ((incoming->operation != IR_PHI || incoming->block != to) &&
            !selector->values[phi->id].is_in_low)
            select_copy(selector, select_value(selector, phi), incoming);
    }
    FOR_EACH (move, &postponed)
        select_emit(selector, *move);
}

static void terminator(Selector *selector, const Value *value) {
    const Block *block = value->block;
    for (uint32_t slot = 0; slot < block->successor_count; slot++)
        copy_to_phis(selector, block, block->successors[slot]);
    if (value->operation == IR_BRANCH)
        select_branch(selector, ir_operand(value, 0));
    else
        select_emit(selector,
                    (MipsCode){.opcode = value->operation == IR_JUMP ? MIPS_J : MIPS_UNREACHABLE});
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
    case IR_RETURN: return select_call_like(selector, value);
    case IR_STATEMENT:
        select_emit(selector, (MipsCode){MIPS_STATEMENT, .text = value->text});
        selector->call_count++; // so that each statement makes its own constants
        return ZERO;
    case IR_JUMP:
    case IR_BRANCH:
    case IR_UNREACHABLE: terminator(selector, value); return ZERO;
    default:
        return selector->values[value->id].is_in_low ? select_sum(selector, value)
                                                     : arithmetic(selector, value);
    }
}

static void keep_bases(Selector *selector, const Value *value) {
    const KeptBases *kept = &selector->routine->kept_bases;
    if (value->id < kept->count)
        FOR_EACH (base, &kept->by_user[value->id])
            select_emit(selector, (MipsCode){MIPS_KEEP, .left = select_value(selector, *base)});
}

static void count_uses(MipsCode *code, uint32_t *use_counts, uint32_t change) {
    VirtualOperands uses;
    mips_find_uses(code, &uses);
    for (uint32_t index = mips_is_conditional_move(code); index < uses.count; index++)
        use_counts[*uses.items[index]] += change;
}

static void remove_unused(Routine *routine) {
    uint32_t *use_counts = NEW_ARRAY(mips_scratch(routine), uint32_t, routine->intervals.count);
    for (uint32_t index = 0; index < routine->block_count; index++)
        FOR_EACH_CODE (code, &routine->blocks[index])
            count_uses(code, use_counts, 1);
    for (uint32_t index = routine->block_count; index-- > 0;) {
        for (MipsCode *code = routine->blocks[index].last; code; code = code->previous) {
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

// Afterwards the code that an edge needs can go in its source block or in its target.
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
    selector.values = NEW_ARRAY(mips_scratch(routine), Selected, function->value_count);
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
        if (function->module->is_optimised)
            select_find_sums(&selector, *block);
        FOR_EACH_INSTRUCTION (value, *block) {
            selector.line = value->line;
            keep_bases(&selector, value);
            selector.values[value->id].result = select_instruction(&selector, value);
        }
    }
    remove_unused(routine);
    arena_reset(mips_scratch(routine));
}

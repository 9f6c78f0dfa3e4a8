// Replaces virtual registers by real ones. A spilled value is loaded into a scratch register for
// each use, and stored after each definition. A spilled constant is recomputed instead
// (rematerialisation).
#include "compiler/mips/stages.h"

typedef struct {
    Routine *routine;
    CodeBlock *block;
    MipsCode *before;
    uint32_t line;
    uint32_t near_end; // of the slots below the objects, where layout.h has left a gap
    int32_t save_slots[REGISTER_COUNT]; // a register holds one value at a time, so one slot will do
} Rewriter;

static const Register SPILL_SCRATCHES[] = {FIRST_SPILL_SCRATCH, FIRST_SPILL_SCRATCH + 1, SCRATCH};

static void insert(Rewriter *rewriter, MipsCode code) {
    code.line = rewriter->line;
    mips_insert(rewriter->routine, rewriter->block, rewriter->before, code);
}

static bool is_spilled(const Rewriter *rewriter, Register number) {
    return mips_interval(rewriter->routine, number)->is_spilled;
}

static Register place_of(const Rewriter *rewriter, Register number) {
    return mips_is_virtual(number) ? mips_interval(rewriter->routine, number)->place : number;
}

static int32_t slot_of(Rewriter *rewriter, Register number) {
    Routine *routine = rewriter->routine;
    Interval *interval = mips_interval(routine, number);
    if (interval->parent)
        interval = mips_interval(routine, interval->parent);
    int32_t *slot = interval->is_spilled ? &interval->slot : &rewriter->save_slots[interval->place];
    if (*slot < 0) {
        bool is_near = rewriter->near_end < routine->function->variables_start;
        uint32_t *end = is_near ? &rewriter->near_end : &routine->frame_size;
        *slot = (int32_t)*end;
        *end += CORE_WORD;
    }
    return *slot;
}

static void load(Rewriter *rewriter, Register place, Register number) {
    const MipsCode *rematerialisation = mips_interval(rewriter->routine, number)->rematerialisation;
    MipsCode code = rematerialisation ? *rematerialisation
                                      : mips_load(place, slot_of(rewriter, number), STACK_POINTER);
    code.destination = place;
    insert(rewriter, code);
}

// A piece from split.c needs no store: it never changes, and its parent is in memory.
static void store(Rewriter *rewriter, Register place, Register number) {
    const Interval *interval = mips_interval(rewriter->routine, number);
    if (!interval->rematerialisation && !interval->parent)
        insert(rewriter, mips_store(place, slot_of(rewriter, number), STACK_POINTER));
}

static void move(Rewriter *rewriter, Register to, Register from) {
    if (to != from)
        insert(rewriter, mips_move(to, from));
}

// A parallel move: sets each of `targets` to its source, as if all at once. A move waits until its
// target is no longer read. A cycle of moves is broken through the scratch register.
static void move_in_parallel(Rewriter *rewriter, RegisterSet targets, Register sources[]) {
    FOR_EACH_REGISTER (target, targets)
        if (sources[target] == target)
            targets &= ~REGISTER_BIT(target);
    while (targets) {
        RegisterSet still_read = 0;
        FOR_EACH_REGISTER (target, targets)
            still_read |= REGISTER_BIT(sources[target]);
        FOR_EACH_REGISTER (target, targets & ~still_read)
            move(rewriter, target, sources[target]);
        if (!(targets & ~still_read)) {
            Register target = __builtin_ctz(targets);
            move(rewriter, SCRATCH, sources[target]);
            sources[target] = SCRATCH;
        }
        targets &= still_read;
    }
}

static void pass_values(Rewriter *rewriter, FixedRegisters *fixed) {
    Register sources[REGISTER_COUNT];
    RegisterSet targets = 0;
    for (uint32_t index = 0; index < fixed->count; index++) {
        if (is_spilled(rewriter, fixed->values[index]))
            continue;
        targets |= REGISTER_BIT(fixed->places[index]);
        sources[fixed->places[index]] = place_of(rewriter, fixed->values[index]);
    }
    move_in_parallel(rewriter, targets, sources);
    for (uint32_t index = 0; index < fixed->count; index++) {
        fixed->reads |= REGISTER_BIT(fixed->places[index]);
        if (is_spilled(rewriter, fixed->values[index]))
            load(rewriter, fixed->places[index], fixed->values[index]);
    }
}

static void receive_parameters(Rewriter *rewriter, const FixedRegisters *fixed) {
    Register sources[REGISTER_COUNT];
    RegisterSet targets = 0;
    for (uint32_t index = 0; index < fixed->count; index++) {
        Register parameter = fixed->values[index];
        if (is_spilled(rewriter, parameter)) {
            store(rewriter, fixed->places[index], parameter);
        } else {
            targets |= REGISTER_BIT(place_of(rewriter, parameter));
            sources[place_of(rewriter, parameter)] = fixed->places[index];
        }
    }
    move_in_parallel(rewriter, targets, sources);
}

// The values of a failure are moved out of line, from wherever they are at the check.
static void prepare_failure(const Rewriter *rewriter, FixedRegisters *fixed) {
    Rewriter out_of_line = *rewriter;
    out_of_line.block = fixed->failure = NEW(&rewriter->routine->arena, CodeBlock);
    out_of_line.before = NULL;
    pass_values(&out_of_line, fixed);
    fixed->reads = 0;
    for (uint32_t index = 0; index < fixed->count; index++) {
        Register value = fixed->values[index];
        fixed->reads |=
            REGISTER_BIT(is_spilled(rewriter, value) ? STACK_POINTER : place_of(rewriter, value));
    }
}

static void copy(Rewriter *rewriter, Register to, Register from) {
    const Interval *target = mips_interval(rewriter->routine, to);
    if (target->is_spilled && target->parent)
        return;
    Register place = !target->is_spilled           ? place_of(rewriter, to)
                     : !is_spilled(rewriter, from) ? place_of(rewriter, from)
                                                   : FIRST_SPILL_SCRATCH;
    if (is_spilled(rewriter, from))
        load(rewriter, place, from);
    else
        move(rewriter, place, place_of(rewriter, from));
    if (target->is_spilled)
        store(rewriter, place, to);
}

static void rewrite_operands(Rewriter *rewriter, MipsCode *code) {
    Register result = code->destination;
    Register *uses[] = {&code->destination, &code->left, &code->right};
    uint32_t scratch_count = 0;
    for (uint32_t index = !mips_is_conditional_move(code); index < COUNT_OF(uses); index++) {
        Register number = *uses[index];
        *uses[index] = is_spilled(rewriter, number) ? SPILL_SCRATCHES[scratch_count++]
                                                    : place_of(rewriter, number);
        if (is_spilled(rewriter, number))
            load(rewriter, *uses[index], number);
    }
    code->destination =
        is_spilled(rewriter, result) ? FIRST_SPILL_SCRATCH : place_of(rewriter, result);
    rewriter->before = code->next;
    if (is_spilled(rewriter, result))
        store(rewriter, FIRST_SPILL_SCRATCH, result);
}

static void rewrite_call(Rewriter *rewriter, MipsCode *code) {
    pass_values(rewriter, code->fixed);
    rewriter->before = code->next;
    if (code->destination)
        copy(rewriter, code->destination, RESULT);
    code->destination = ZERO;
}

// Gives false if the instruction is now gone, having been replaced by what was inserted.
static bool rewrite(Rewriter *rewriter, MipsCode *code) {
    const Interval *result = mips_interval(rewriter->routine, code->destination);
    switch (code->opcode) {
    case MIPS_ENTRY: receive_parameters(rewriter, code->fixed); return false;
    case MIPS_MOVE:
    case MIPS_SPLIT: copy(rewriter, code->destination, code->left); return false;
    case MIPS_SAVE: store(rewriter, place_of(rewriter, code->left), code->left); return false;
    case MIPS_RESTORE: load(rewriter, result->place, code->destination); return false;
    case MIPS_JAL:
    case MIPS_SYSCALL:
    case MIPS_RETURN: rewrite_call(rewriter, code); return true;
    default:
        if (result->is_spilled && result->rematerialisation)
            return false;
        if (code->fixed)
            prepare_failure(rewriter, code->fixed);
        rewrite_operands(rewriter, code);
        return true;
    }
}

void mips_rewrite(Routine *routine) {
    Rewriter rewriter = {routine, .near_end = routine->function->arguments_end};
    for (Register place = 0; place < REGISTER_COUNT; place++)
        rewriter.save_slots[place] = -1;
    routine->frame_size = routine->function->objects_end;
    for (uint32_t index = 0; index < routine->block_count; index++) {
        rewriter.block = &routine->blocks[index];
        FOR_EACH_CODE (code, rewriter.block) {
            rewriter.before = code;
            rewriter.line = code->line;
            if (!rewrite(&rewriter, code))
                mips_remove(rewriter.block, code);
        }
    }
}

// Puts the allocator's choices into the code. A spilled value is loaded into a scratch register
// for each use, and stored after each definition; a spilled constant is made again instead.
#include "compiler/mips/stages.h"

typedef struct {
    Routine *routine;
    CodeBlock *block;
    Code *before;
    uint32_t line;
    uint32_t near_end; // of the slots below the objects, where layout.h has left a gap
    int32_t save_slots[REGISTER_COUNT]; // a register holds one value at a time, so one slot will do
} Rewriter;

static const Register SPILL_SCRATCHES[] = {FIRST_SPILL_SCRATCH, FIRST_SPILL_SCRATCH + 1, SCRATCH};

static void insert(Rewriter *rewriter, Code code) {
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
    const Code *recipe = mips_interval(rewriter->routine, number)->recipe;
    Code code = recipe ? *recipe : mips_load(place, slot_of(rewriter, number), STACK_POINTER);
    code.destination = place;
    insert(rewriter, code);
}

// Memory has a piece already: it is never changed, and its whole is spilled.
static void store(Rewriter *rewriter, Register place, Register number) {
    const Interval *interval = mips_interval(rewriter->routine, number);
    if (!interval->recipe && !interval->parent)
        insert(rewriter, mips_store(place, slot_of(rewriter, number), STACK_POINTER));
}

static void move(Rewriter *rewriter, Register to, Register from) {
    if (to != from)
        insert(rewriter, mips_move(to, from));
}

// Sets each of `targets` to its source, as if all at once. A move waits until its target is no
// longer needed; when all wait for each other, one value steps aside.
static void move_together(Rewriter *rewriter, Registers targets, Register sources[]) {
    FOR_EACH_REGISTER (target, targets)
        if (sources[target] == target)
            targets &= ~REGISTER_BIT(target);
    while (targets) {
        Registers needed = 0;
        FOR_EACH_REGISTER (target, targets)
            needed |= REGISTER_BIT(sources[target]);
        FOR_EACH_REGISTER (target, targets & ~needed)
            move(rewriter, target, sources[target]);
        if (!(targets & ~needed)) {
            Register target = __builtin_ctz(targets);
            move(rewriter, SCRATCH, sources[target]);
            sources[target] = SCRATCH;
        }
        targets &= needed;
    }
}

static void pass_values(Rewriter *rewriter, Transfer *transfer) {
    Register sources[REGISTER_COUNT];
    Registers targets = 0;
    for (uint32_t index = 0; index < transfer->count; index++) {
        if (is_spilled(rewriter, transfer->values[index]))
            continue;
        targets |= REGISTER_BIT(transfer->places[index]);
        sources[transfer->places[index]] = place_of(rewriter, transfer->values[index]);
    }
    move_together(rewriter, targets, sources);
    for (uint32_t index = 0; index < transfer->count; index++) {
        transfer->reads |= REGISTER_BIT(transfer->places[index]);
        if (is_spilled(rewriter, transfer->values[index]))
            load(rewriter, transfer->places[index], transfer->values[index]);
    }
}

static void receive_parameters(Rewriter *rewriter, const Transfer *transfer) {
    Register sources[REGISTER_COUNT];
    Registers targets = 0;
    for (uint32_t index = 0; index < transfer->count; index++) {
        Register parameter = transfer->values[index];
        if (is_spilled(rewriter, parameter)) {
            store(rewriter, transfer->places[index], parameter);
        } else {
            targets |= REGISTER_BIT(place_of(rewriter, parameter));
            sources[place_of(rewriter, parameter)] = transfer->places[index];
        }
    }
    move_together(rewriter, targets, sources);
}

// The values of a failure are moved out of line, from wherever they are at the check.
static void prepare_failure(const Rewriter *rewriter, Transfer *transfer) {
    Rewriter aside = *rewriter;
    aside.block = transfer->failure = NEW(&rewriter->routine->arena, CodeBlock);
    aside.before = NULL;
    pass_values(&aside, transfer);
    transfer->reads = 0;
    for (uint32_t index = 0; index < transfer->count; index++) {
        Register value = transfer->values[index];
        transfer->reads |=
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

static void rewrite_operands(Rewriter *rewriter, Code *code) {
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

static void rewrite_call(Rewriter *rewriter, Code *code) {
    pass_values(rewriter, code->transfer);
    rewriter->before = code->next;
    if (code->destination)
        copy(rewriter, code->destination, RESULT);
    code->destination = ZERO;
}

// Gives false if the instruction is now gone, having been replaced by what was inserted.
static bool rewrite(Rewriter *rewriter, Code *code) {
    const Interval *result = mips_interval(rewriter->routine, code->destination);
    switch (code->opcode) {
    case MIPS_ENTRY: receive_parameters(rewriter, code->transfer); return false;
    case MIPS_MOVE:
    case MIPS_SPLIT: copy(rewriter, code->destination, code->left); return false;
    case MIPS_SAVE: store(rewriter, place_of(rewriter, code->left), code->left); return false;
    case MIPS_RESTORE: load(rewriter, result->place, code->destination); return false;
    case MIPS_JAL:
    case MIPS_SYSCALL:
    case MIPS_RETURN: rewrite_call(rewriter, code); return true;
    default:
        if (result->is_spilled && result->recipe)
            return false;
        if (code->transfer)
            prepare_failure(rewriter, code->transfer);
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

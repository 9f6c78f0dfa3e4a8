// The rules that a user's instructions and blocks must keep.
#include "base/messages.h"
#include "compiler/core/outline.h"
#include "compiler/ir/reader.h"

typedef struct {
    uint32_t least, most;
} OperandCounts;

static uint32_t builtin_operand_count(CoreBuiltin builtin) {
    switch (builtin) {
    case CORE_READ_INTEGER:
    case CORE_READ_BYTE:
    case CORE_READ_CHARACTER: return 0;
    case CORE_CONCATENATE:
    case CORE_COMPARE_STRINGS: return 2;
    case CORE_SUBSTRING: return 3;
    default: return 1;
    }
}

static OperandCounts operand_counts(const Value *value) {
    uint32_t count = (uint32_t)ir_operations[value->operation].operand_count;
    switch (value->operation) {
    case IR_PHI: return (OperandCounts){0, UINT32_MAX};
    case IR_RETURN: return (OperandCounts){0, 1};
    case IR_CHECK: return (OperandCounts){1, count};
    case IR_CALL: count = value->call->callee->parameter_count; break;
    case IR_BUILTIN: count = builtin_operand_count(value->constant); break;
    default: break;
    }
    return (OperandCounts){count, count};
}

static const char *name_of(const Value *value) {
    return value->operation == IR_CALL      ? value->call->callee->name
           : value->operation == IR_BUILTIN ? core_builtin_names[value->constant]
                                            : ir_operations[value->operation].name;
}

static void check_operand_count(ListingReader *words, const ReadInstruction *instruction) {
    const Value *value = instruction->value;
    OperandCounts counts = operand_counts(value);
    bool has_too_many = value->operand_count > counts.most;
    if (!has_too_many && value->operand_count >= counts.least)
        return;
    uint32_t wanted = has_too_many ? counts.most : counts.least;
    listing_fail(words, has_too_many ? instruction->operands.items[wanted] : instruction->operation,
                 has_too_many ? "too-many-operands" : "too-few-operands", "%s",
                 arena_format(words->arena,
                              PLURAL(words->arena->context, "`%s` takes %u operand, not %u",
                                     "`%s` takes %u operands, not %u", wanted),
                              name_of(value), wanted, value->operand_count));
    if (value->operation == IR_CALL)
        report_note(words->diagnostics, (Span){0},
                    "a function declares how many it takes, as in `function f parameters 2`");
}

static void check_operand(ReadFunction *code, const Value *operand, Span span) {
    ListingReader *words = &code->reader->words;
    const IrObject *object = operand->object;
    if (object && (object->kind == OBJECT_HEAP || object->kind == OBJECT_REFERENCE))
        listing_fail(words, span, "wrong-operand",
                     "only a `global`, a `local` and a `string` have an address");
    else if (object && object->owner && object->owner != code->function)
        listing_fail(words, span, "wrong-operand",
                     "this is a local of `%s`: reach it with `outer`, through a static link",
                     object->owner->name);
    else if ((operand->operation == IR_GLOBALS && !code->reader->has_placed_globals) ||
             (operand->operation == IR_STACK && !code->has_placed_locals))
        listing_fail(words, span, "wrong-operand",
                     "`%s` is the address of the objects that have an `offset`, and there is none",
                     ir_operations[operand->operation].name);
}

// Our own code may go out of bounds behind a check that always fails.
static bool follows_failure(const Value *value) {
    enum { LOOK_BACK = 64 };
    for (uint32_t count = 0; value && count < LOOK_BACK; value = value->previous, count++)
        if (value->operation == IR_CHECK)
            return true;
    return false;
}

static void check_access(ListingReader *words, const ReadInstruction *instruction) {
    const Value *value = instruction->value, *address = value->operands[0];
    Span span = instruction->operands.items[0];
    bool is_block = value->operation == IR_COPY || value->operation == IR_CLEAR;
    if (is_block && (value->constant < 0 || value->constant > IR_DATA_LIMIT))
        listing_fail(words, instruction->operation, "bad-size",
                     "expected a number from %lld to %lld", 0LL, (long long)IR_DATA_LIMIT);
    else if (is_block && value->constant % CORE_WORD != 0)
        listing_fail(words, instruction->operation, "bad-size",
                     "memory is made of words: this must be a multiple of 4");
    if (address->operation != IR_ADDRESS || words->has_failed)
        return;
    int64_t start = (int64_t)address->constant + (is_block ? 0 : value->constant);
    int64_t end = start + (is_block ? value->constant : CORE_WORD);
    if (start % CORE_WORD != 0)
        listing_fail(words, span, "bad-alignment",
                     "an offset is in bytes, and must be a multiple of 4");
    else if (address->object->kind == OBJECT_STRING && ir_has(value, WRITES))
        listing_fail(words, span, "not-assignable",
                     "a `string` is a constant, and cannot be changed");
    else if (address->object->kind != OBJECT_STRING && (start < 0 || end > address->object->size) &&
             !follows_failure(value))
        report_warning(words->diagnostics, span, "index-out-of-bounds",
                       "this reaches outside `@%s`, which has %u bytes", address->object->name,
                       address->object->size);
}

static void check_particulars(ReadFunction *code, const ReadInstruction *instruction) {
    ListingReader *words = &code->reader->words;
    const Value *value = instruction->value;
    Span span = instruction->operation;
    switch (value->operation) {
    case IR_PARAMETER:
        if ((uint32_t)value->constant >= code->function->parameter_count &&
            listing_fail(words, span, "out-of-range", "`%s` has no parameter %d: they count from 0",
                         code->function->name, value->constant))
            report_note(words->diagnostics, code->heading,
                        "a function declares how many it takes, as in `function f parameters 2`");
        return;
    case IR_SHIFT_LEFT ... IR_SHIFT_RIGHT_UNSIGNED:
        if (!ir_is_constant(value->operands[1]) || (uint32_t)value->operands[1]->constant > 31)
            listing_fail(words, instruction->operands.items[1], "not-constant",
                         "a shift is by a constant from 0 to 31");
        return;
    case IR_OUTER:
        if (value->object->kind != OBJECT_STACK)
            listing_fail(words, span, "wrong-operand", "`outer` takes the `local` of a function");
        return;
    case IR_CALL:
        if (ir_is_main(value->call->callee))
            listing_fail(words, span, "not-a-routine", "the main program cannot be called");
        return;
    case IR_CHECK:
        if (value->constant == CORE_FAULT_NOT_A_NUMBER || value->constant == CORE_FAULT_NUMBER_SIZE)
            listing_fail(words, span, "wrong-operand", "only `read_integer` can fail in this way");
        return;
    case IR_LOAD ... IR_CLEAR: return check_access(words, instruction);
    default: return;
    }
}

static void check_position(ReadFunction *code, const ReadInstruction *instruction) {
    ListingReader *words = &code->reader->words;
    const Value *value = instruction->value, *previous = value->previous;
    if (previous && ir_has(previous, TERMINATOR) && !code->is_block_spoilt)
        listing_fail(words, instruction->operation, "bad-block",
                     "`%s` has ended the block, so a label must come before this",
                     ir_operations[previous->operation].name);
    if (value->operation != IR_PHI)
        return;
    if (value->block->position == 0)
        listing_fail(words, instruction->operation, "bad-block",
                     "a function's first block cannot have a `phi`");
    else if (previous && previous->operation != IR_PHI)
        listing_fail(words, instruction->operation, "bad-block",
                     "a `phi` comes before the other instructions of its block");
    vector_push(words->arena, &code->phis, *instruction);
}

void reader_check_instruction(ReadFunction *code, const ReadInstruction *instruction) {
    ListingReader *words = &code->reader->words;
    const Value *value = instruction->value;
    check_operand_count(words, instruction);
    if (instruction->result.source && !ir_has(value, HAS_RESULT))
        listing_fail(words, instruction->result, "no-value", "`%s` gives no value", name_of(value));
    for (uint32_t index = 0; index < value->operand_count; index++)
        check_operand(code, value->operands[index], instruction->operands.items[index]);
    if (!words->has_failed)
        check_particulars(code, instruction);
    check_position(code, instruction);
}

void reader_check_block_end(ReadFunction *code, Span last_line, const char *next) {
    ListingReader *words = &code->reader->words;
    const Value *last = code->at.block->last;
    if (code->is_block_spoilt || (last && ir_has(last, TERMINATOR)))
        return;
    report_error(words->diagnostics, span_after(last_line), "bad-block",
                 "a block must end in `jump`, `branch`, `return` or `unreachable`");
    report_rewrite(words->diagnostics, span_after(last_line),
                   next ? arena_format(words->arena, "\n    jump to %s", next) : "\n    return");
}

void reader_check_phis(ReadFunction *code) {
    FOR_EACH (phi, &code->phis) {
        uint32_t wanted = phi->value->block->predecessors.count;
        if (phi->value->operand_count != wanted)
            report_error(code->reader->words.diagnostics, phi->operation,
                         phi->value->operand_count < wanted ? "too-few-operands"
                                                            : "too-many-operands",
                         "a `phi` has an operand for each jump to its block: %u here, not %u",
                         wanted, phi->value->operand_count);
    }
}

#include "mips-sim/asm/references.h"

#include "mips-sim/asm/layout.h"
#include "mips-sim/asm/mistakes.h"
#include "mips-sim/asm/report.h"
#include "mips-sim/asm/symbols.h"

void reference_add(Assembler *assembler, Reference reference) {
    assembler->reference_count += MAXIMUM(MINIMUM(reference.count, ASM_REFERENCE_LIMIT + 1), 1);
    if (assembler->reference_count > ASM_REFERENCE_LIMIT) {
        asm_fatal(assembler, reference.span, "limit", "labels are used more than %d times",
                  ASM_REFERENCE_LIMIT);
        return;
    }
    reference.address = layout_address(assembler);
    reference.use = assembler->use;
    *assembler->references_end = arena_copy(&assembler->scratch, &reference, sizeof reference);
    assembler->references_end = &(*assembler->references_end)->next;
}

void reference_cut_to_cell(Assembler *assembler, int64_t number, uint32_t size, Span span,
                           uint8_t bytes[8]) {
    if (size < 8 && (number >= INT64_C(1) << 8 * size || number < -(INT64_C(1) << (8 * size - 1))))
        asm_warning(assembler, span, "value-too-large",
                    "this value does not fit in %u bits, and is cut", 8 * size);
    for (uint32_t index = 0; index < size; index++)
        bytes[index] = (uint8_t)((uint64_t)number >> 8 * index);
}

// What an AsmValue comes to, once all labels are placed.
typedef struct {
    uint64_t number;
    int32_t labels; // how many more were added than subtracted
    AsmSymbol *undefined, *circular;
    uint32_t steps;
} Sum;

static void add_value(Sum *sum, AsmValue value, int32_t sign);

static void add_symbol(Sum *sum, AsmSymbol *symbol, int32_t sign) {
    if (!symbol)
        return;
    if (symbol->definition)
        symbol = symbol->definition;
    if (symbol->kind == SYMBOL_UNDEFINED) {
        sum->undefined = symbol;
    } else if (symbol->kind == SYMBOL_LABEL) {
        sum->number += (uint64_t)sign * symbol->label.address;
        sum->labels += sign;
    } else if (++sum->steps > ASM_EXPRESSION_DEPTH_LIMIT) {
        sum->circular = symbol;
    } else {
        add_value(sum, symbol->value, sign);
    }
}

static void add_value(Sum *sum, AsmValue value, int32_t sign) {
    sum->number += (uint64_t)sign * (uint64_t)value.number;
    add_symbol(sum, value.plus, sign);
    add_symbol(sum, value.minus, -sign);
}

bool reference_evaluate(AsmValue value, uint32_t *number, bool *is_address) {
    Sum sum = {0};
    add_value(&sum, value, 1);
    *number = (uint32_t)sum.number;
    *is_address = sum.labels == 1;
    return !sum.undefined && !sum.circular && !value.part;
}

static uint32_t take_part(Assembler *assembler, const Reference *reference, uint32_t number) {
    switch (reference->value.part) {
    case PART_HIGH: return number >> 16;
    case PART_HIGH_ADJUSTED: return (number + 0x8000) >> 16;
    case PART_FROM_GP:
        number -= assembler->map->global_pointer;
        if (number + 0x8000 > 0xffff)
            asm_error(assembler, reference->span, "too-far", "this is too far from `$gp`");
        return number & 0xffff;
    default: return number & 0xffff;
    }
}

// SPIM and MARS accept a branch to data, and go astray only if it is taken. Here it then leaves the
// text, which is a fault.
static uint32_t encode_unreachable(Assembler *assembler, const Reference *reference,
                                   uint32_t target) {
    enum { BRANCH_REACH = 0x20000, FURTHEST_BACK = 0x8000 };
    bool is_branch = reference->kind == REFERENCE_BRANCH;
    const AddressRange *room = assembler->map->segments;
    if (is_branch && value_is_constant(reference->value) &&
        target + BRANCH_REACH < 2 * BRANCH_REACH)
        return asm_error(assembler, reference->span, "bad-target",
                         "the target is written as a label, not as a number of instructions");
    if (!range_has(room[SEGMENT_DATA], target))
        return asm_error(assembler, reference->span, "too-far",
                         is_branch
                             ? N_("a branch reaches only 32,767 instructions away; use `j`")
                             : N_("a jump cannot leave its 256 MiB of memory; use `la` and `jr`"));
    const char *message = _(assembler->context, "this label is in the data, not in the code");
    if (reference->address + 4 - room[SEGMENT_TEXT].start < BRANCH_REACH)
        asm_warning(assembler, reference->span, "target-in-data", "%s", message);
    else
        asm_error(assembler, reference->span, "target-in-data", "%s", message);
    asm_note(assembler, (Span){0}, "instructions and their labels come after `.text`");
    return is_branch ? FURTHEST_BACK : 0;
}

static uint32_t encode(Assembler *assembler, const Reference *reference, uint32_t number) {
    if (reference->kind == REFERENCE_HALF_WORD)
        return take_part(assembler, reference, number);
    bool is_branch = reference->kind == REFERENCE_BRANCH;
    uint32_t next = reference->address + 4;
    bool is_too_far = is_branch ? number - next + 0x20000 >= 0x40000 : (number ^ next) >> 28 != 0;
    // An instruction among the data is at most copied to where it can reach its target.
    if (is_too_far && layout_is_text_address(assembler, reference->address))
        return encode_unreachable(assembler, reference, number);
    if (number % 4)
        return asm_error(assembler, reference->span, "bad-target",
                         "no instruction can stand at 0x%08x, which is not a multiple of 4",
                         number);
    return is_branch ? (number - next) >> 2 & 0xffff : number >> 2 & 0x03ffffff;
}

uint32_t reference_encode(Assembler *assembler, ReferenceKind kind, AsmValue value, Span span) {
    Reference reference = {
        .value = value, .span = span, .address = layout_address(assembler), .kind = kind};
    if (symbol_is_placed(value.plus) && !value.minus && !value.forbids_label)
        return encode(assembler, &reference, value.plus->label.address + (uint32_t)value.number);
    reference_add(assembler, reference);
    return 0;
}

static void fill_data(Assembler *assembler, const Reference *reference, int64_t number) {
    uint8_t bytes[8];
    reference_cut_to_cell(assembler, number, reference->size, reference->span, bytes);
    for (uint32_t index = 0; index < reference->count; index++)
        layout_write(assembler, reference->address + index * reference->size, bytes,
                     reference->size);
}

// The instruction becomes a `break`, at which the simulator names the label.
static void postpone_undefined(Assembler *assembler, const Reference *reference,
                               AsmSymbol *symbol) {
    if (reference->kind == REFERENCE_DATA)
        return;
    layout_patch_instruction(assembler, reference->address, UINT32_MAX,
                             isa_instructions[ISA_BREAK].encoding);
    vector_push(assembler->output, &assembler->image->undefined_uses,
                (ImageSymbol){.name = symbol->label.name,
                              .address = reference->address,
                              .span = reference->span});
}

static void resolve(Assembler *assembler, const Reference *reference) {
    Sum sum = {0};
    add_value(&sum, reference->value, 1);
    if (sum.circular) {
        if (!sum.circular->is_reported)
            asm_error(assembler, reference->span, "circular-definition",
                      "`%s` is defined in terms of itself", sum.circular->label.name);
        sum.circular->is_reported = true;
    } else if (sum.undefined && assembler->options->allows_undefined_labels) {
        postpone_undefined(assembler, reference, sum.undefined);
    } else if (sum.undefined) {
        mistake_in_symbol(assembler, sum.undefined, reference->span);
    } else if (reference->value.forbids_label && sum.labels) {
        asm_error(assembler, reference->span, "not-constant",
                  "a constant is needed here, but this is a label");
        asm_note(assembler, (Span){0}, "`la` loads its address, and `lw` the word that is there");
    } else if (reference->kind == REFERENCE_DATA) {
        fill_data(assembler, reference, (int64_t)sum.number);
    } else {
        layout_patch_instruction(assembler, reference->address, 0,
                                 encode(assembler, reference, (uint32_t)sum.number));
    }
}

void references_resolve(Assembler *assembler) {
    for (const Reference *each = assembler->references; each && !assembler->is_halted;
         each = each->next) {
        assembler->use = each->use;
        assembler->span = each->span;
        resolve(assembler, each);
    }
    assembler->use = NULL;
}

#include "mips-sim/asm/instruction.h"

#include "mips-sim/asm/clues.h"
#include "mips-sim/asm/layout.h"
#include "mips-sim/asm/mistakes.h"
#include "mips-sim/asm/report.h"
#include "mips-sim/asm/symbols.h"

bool instruction_arrange(const Form *form, const Operands *written, Operand *arranged) {
    uint32_t wanted = form_operand_count(form);
    if (written->count > wanted)
        return false;
    uint32_t missing = wanted - written->count, next = written->count;
    for (uint32_t place = wanted; place-- > 0;) {
        if (missing && form->optional >> place & 1) {
            arranged[place] = (Operand){.kind = OPERAND_VALUE};
            missing--;
        } else if (missing == 1 && place == 1 && form->has_short_form) {
            arranged[place] = written->items[0];
            missing--;
        } else if (next > 0) {
            arranged[place] = written->items[--next];
        }
    }
    return missing == 0;
}

static bool all_fit(const Form *form, const Operand *operands) {
    for (uint32_t place = 0; form->rules[place]; place++)
        if (operand_fit(&operands[place], form->rules[place]) != FIT_GOOD)
            return false;
    return true;
}

const Form *instruction_match(const Mnemonic *mnemonic, Operands *operands) {
    for (const Form *const *each = mnemonic->forms; *each; each++) {
        const Form *form = *each;
        Operands arranged;
        if (form_operand_count(form) == operands->count) {
            if (all_fit(form, operands->items))
                return form;
        } else if (instruction_arrange(form, operands, arranged.items) &&
                   all_fit(form, arranged.items)) {
            arranged.count = form_operand_count(form);
            *operands = arranged;
            return form;
        }
    }
    return NULL;
}

static void report_outside_text(Assembler *assembler) {
    if (assembler->has_stray_instructions)
        return;
    assembler->has_stray_instructions = true;
    asm_error(assembler, assembler->span, "this instruction is in the data, not in the code");
    asm_note(assembler, (Span){0}, "instructions and their labels come after `.text`");
    // Without its dot, that directive has passed for a label among the values: it is the same slip.
    Symbol *text = map_get_name(&assembler->unit->symbols, "text");
    if (text && text->kind == SYMBOL_UNDEFINED)
        text->is_reported = true;
}

// In `add $t0, $t0, total` the word at the label is meant, never its address. A name may also turn
// out to be a constant, so the linker decides. SPIM does take `total+4`.
static void forbid_labels_as_constants(const Form *form, Operands *operands) {
    for (uint32_t place = 1; place < operands->count; place++) {
        Value *value = &operands->items[place].value;
        if (form->rules[place] == RULE_SOURCE || form->rules[place] == RULE_CONSTANT)
            value->forbids_label = !value->part && value->number == 0;
    }
}

static void expand(Assembler *assembler, const Form *form, Operands *operands) {
    if (!form->is_real && assembler->options->no_pseudo_instructions) {
        asm_error(assembler, assembler->span,
                  "this is a pseudo-instruction, and an option forbids them");
        return;
    }
    if (!form->is_real)
        forbid_labels_as_constants(form, operands);
    form->expand(assembler, form, operands->items);
}

// `0, ($sp)` is read as one address, but in `pref 0, ($sp)` the number is the hint.
static void separate_hint(const Form *form, Operands *operands) {
    Operand *first = &operands->items[0];
    if (form->rules[0] != RULE_FIVE_BITS || form->rules[1] != RULE_SHORT_ADDRESS ||
        operands->count != 1 || first->kind != OPERAND_ADDRESS || !first->has_offset)
        return;
    operands->items[operands->count++] =
        (Operand){.kind = OPERAND_ADDRESS, .number = first->number, .span = first->span};
    first->kind = OPERAND_VALUE;
}

void instruction_assemble(Assembler *assembler, const Mnemonic *mnemonic) {
    if (!layout_is_in_text(assembler)) {
        report_outside_text(assembler);
        return;
    }
    assembler->token++;
    layout_align(assembler, 4);
    Operands operands;
    if (!operands_read(assembler, &operands)) {
        mistake_between_operands(assembler, mnemonic);
        return;
    }
    separate_hint(mnemonic->forms[0], &operands);
    uint32_t written_count = operands.count;
    const Form *form = instruction_match(mnemonic, &operands);
    if (!form) {
        mistake_in_operands(assembler, mnemonic, &operands);
        return;
    }
    if (form->has_short_form && written_count < operands.count)
        mistake_in_hash(assembler, SEVERITY_WARNING);
    clues_note_instruction(assembler, form, &operands, written_count);
    expand(assembler, form, &operands);
}

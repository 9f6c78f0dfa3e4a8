#include "mips-sim/asm/instruction.h"

#include "mips-sim/asm/clues.h"
#include "mips-sim/asm/layout.h"
#include "mips-sim/asm/mistakes.h"
#include "mips-sim/asm/report.h"
#include "mips-sim/asm/symbols.h"

bool instruction_arrange(const AsmForm *form, const WrittenOperands *written, Operand *arranged) {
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

static bool all_fit(const AsmForm *form, const Operand *operands) {
    for (uint32_t place = 0; form->rules[place]; place++)
        if (operand_fit(&operands[place], form->rules[place]) != FIT_GOOD)
            return false;
    return true;
}

const AsmForm *instruction_match(const Mnemonic *mnemonic, WrittenOperands *operands) {
    for (const AsmForm *const *each = mnemonic->forms; *each; each++) {
        const AsmForm *form = *each;
        WrittenOperands arranged;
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

static bool is_in_data(const Assembler *assembler, const char *name) {
    FOR_EACH (unit, &assembler->units) {
        const AsmSymbol *symbol = map_get_name(&(*unit)->symbols, name);
        if (symbol && symbol->kind == SYMBOL_LABEL && !segment_is_text(symbol->label.segment))
            return symbol->label.content == CONTENT_CODE;
    }
    return false;
}

// SPIM lays such instructions down as data. That is harmless unless they were meant to run.
void instruction_report_strays(Assembler *assembler) {
    if (!assembler->stray_instructions.count)
        return;
    bool is_error = !assembler->image->lines.count || is_in_data(assembler, "main") ||
                    assembler->options->only_mars_instructions;
    FOR_EACH (span, &assembler->stray_instructions) {
        if (is_error)
            asm_error(assembler, *span, "instruction-in-data",
                      "this instruction is in the data, not in the code");
        else
            asm_warning(assembler, *span, "instruction-in-data",
                        "this instruction is in the data, not in the code");
        asm_note(assembler, (Span){0}, "instructions and their labels come after `.text`");
    }
}

static void note_stray(Assembler *assembler) {
    if (assembler->has_stray_instructions)
        return;
    assembler->has_stray_instructions = true;
    vector_push(&assembler->scratch, &assembler->stray_instructions, assembler->span);
    // Without its dot, that directive has passed for a label among the values: it is the same
    // mistake.
    AsmSymbol *text = map_get_name(&assembler->unit->symbols, "text");
    if (text && text->kind == SYMBOL_UNDEFINED && !assembler->image->lines.count)
        text->is_reported = true;
}

// clues.c has just recorded the instruction.
static void refuse_unless_in_mars(Assembler *assembler, const AsmForm *form) {
    Span *lacking = &assembler->image->evidence.lacking_in_mars;
    if (!lacking->source)
        return;
    asm_error(assembler, *lacking, "not-in-mars", "MARS has no such form of `%s`", form->name);
    asm_note(assembler, (Span){0}, "`mips-sim` accepts it, unless it stands in for MARS");
    *lacking = (Span){0};
}

// In `add $t0, $t0, total` the word at the label is meant, never its address. A name may also turn
// out to be a constant, so the linker decides. SPIM does take `total+4`.
static void forbid_labels_as_constants(const AsmForm *form, WrittenOperands *operands) {
    for (uint32_t place = 1; place < operands->count; place++) {
        AsmValue *value = &operands->items[place].value;
        if (form->rules[place] == RULE_SOURCE || form->rules[place] == RULE_CONSTANT)
            value->forbids_label = !value->part && value->number == 0;
    }
}

static void expand(Assembler *assembler, const AsmForm *form, WrittenOperands *operands) {
    if (!form->is_real && assembler->options->no_pseudo_instructions) {
        asm_error(assembler, assembler->span, "pseudo-instruction",
                  "this is a pseudo-instruction, and an option forbids them");
        return;
    }
    if (!form->is_real)
        forbid_labels_as_constants(form, operands);
    form->expand(assembler, form, operands->items);
}

// `0, ($sp)` is read as one address, but in `pref 0, ($sp)` the number is the hint.
static void separate_hint(const AsmForm *form, WrittenOperands *operands) {
    Operand *first = &operands->items[0];
    if (form->rules[0] != RULE_FIVE_BITS || form->rules[1] != RULE_SHORT_ADDRESS ||
        operands->count != 1 || first->kind != OPERAND_ADDRESS || !first->has_offset)
        return;
    operands->items[operands->count++] =
        (Operand){.kind = OPERAND_ADDRESS, .number = first->number, .span = first->span};
    first->kind = OPERAND_VALUE;
}

void instruction_assemble(Assembler *assembler, const Mnemonic *mnemonic) {
    if (!layout_is_in_text(assembler))
        note_stray(assembler);
    assembler->token++;
    layout_align(assembler, 4);
    WrittenOperands operands;
    if (!operands_read(assembler, &operands)) {
        mistake_between_operands(assembler, mnemonic);
        return;
    }
    separate_hint(mnemonic->forms[0], &operands);
    uint32_t written_count = operands.count;
    const AsmForm *form = instruction_match(mnemonic, &operands);
    if (!form) {
        mistake_in_operands(assembler, mnemonic, &operands);
        return;
    }
    if (form->has_short_form && written_count < operands.count)
        mistake_in_hash(assembler, SEVERITY_WARNING);
    clues_note_instruction(assembler, form, &operands, written_count);
    if (assembler->options->only_mars_instructions)
        refuse_unless_in_mars(assembler, form);
    expand(assembler, form, &operands);
}

// What each simulator accepts was found by giving every form to SPIM 8.0 and to MARS 4.5.
#include "mips-sim/asm/clues.h"

#include <string.h>

#include "mips-sim/asm/directives.h"
#include "mips-sim/asm/expansions.h"
#include "mips-sim/asm/layout.h"

typedef enum { IN_NEITHER = 0, IN_SPIM = 1, IN_MARS = 2, IN_BOTH = 3 } Support;

static void note_first(Span *first, Span span) {
    if (!first->source)
        *first = span;
}

static void note(Assembler *assembler, DialectClue clue, Span span) {
    note_first(&assembler->image->evidence.first[clue], span);
}

static bool is_one_of(const AsmToken *token, const char *const *words) {
    while (*words && !token_is(token, *words))
        words++;
    return *words;
}

#define IS_ONE_OF(token, ...) is_one_of(token, (const char *const[]){__VA_ARGS__, NULL})

static bool has_capital(const AsmToken *token) {
    for (uint32_t index = 0; index < token->length; index++)
        if (token->text[index] >= 'A' && token->text[index] <= 'Z')
            return true;
    return false;
}

// SPIM wants digits, then a point.
static bool has_real_without_point(const AsmToken *token) {
    for (; token->kind != TOKEN_END; token++)
        if (token->kind == TOKEN_NUMBER && token[-1].kind != ':' &&
            (token->text[0] == '.' || !memchr(token->text, '.', token->length)))
            return true;
    return false;
}

static DialectClue clue_of_directive(const Assembler *assembler, const AsmToken *head) {
    if (IS_ONE_OF(head, ".eqv", ".macro", ".include"))
        return CLUE_MARS_WORD;
    if (IS_ONE_OF(head, ".mask", ".fmask", ".module", ".nan", ".ident", ".abicalls"))
        return CLUE_COMPILER;
    if (IS_ONE_OF(head, ".ent", ".end", ".frame", ".rdata", ".sdata", ".comm", ".lcomm"))
        return CLUE_SPIM_DIRECTIVE;
    if (layout_is_in_text(assembler) &&
        IS_ONE_OF(head, ".align", ".word", ".half", ".byte", ".ascii", ".asciiz", ".space"))
        return CLUE_SPIM_SYNTAX;
    if (head[1].kind == ':' || has_capital(head) ||
        (IS_ONE_OF(head, ".float", ".double") && has_real_without_point(head + 1)))
        return CLUE_MARS_SYNTAX;
    return CLUE_NONE;
}

static Span span_to_end(const Assembler *assembler, const AsmToken *head) {
    const AsmToken *last = head;
    while (last[1].kind != TOKEN_END)
        last++;
    return (Span){assembler->source, head->start, last->end};
}

void clues_note_statement(Assembler *assembler, const AsmToken *labels, const AsmToken *head) {
    for (const AsmToken *label = labels; label < head; label += 2)
        if (mnemonic_find(assembler, label) && !has_capital(label))
            note(assembler, CLUE_MARS_SYNTAX,
                 (Span){assembler->source, label->start, label[1].end});
    if (head->kind != TOKEN_NAME)
        return;
    DialectClue clue = CLUE_NONE;
    if (head->text[0] == '.' && directive_find(assembler, head))
        clue = clue_of_directive(assembler, head);
    else if (head[1].kind == '=')
        clue = CLUE_SPIM_SYNTAX;
    else if (head->text[0] < 'a' && mnemonic_find(assembler, head))
        clue = CLUE_MARS_SYNTAX;
    if (clue != CLUE_NONE)
        note(assembler, clue, span_to_end(assembler, head));
}

static bool mars_has_opcode(IsaOpcode opcode) {
    // clang-format off
    switch (opcode) {
    case ISA_NOP ... ISA_BGEZAL: case ISA_J ... ISA_SRA: case ISA_SLLV ... ISA_SRAV:
    case ISA_CLZ: case ISA_CLO: case ISA_MUL ... ISA_ERET:
    case ISA_LWC1: case ISA_LDC1: case ISA_SWC1: case ISA_SDC1: case ISA_MFC1: case ISA_MTC1:
    case ISA_BC1F: case ISA_BC1T: case ISA_MOVF: case ISA_MOVT:
    case ISA_ADD_S ... ISA_MOVN_S: case ISA_C_EQ_S: case ISA_C_LT_S: case ISA_C_LE_S:
    case ISA_ADD_D ... ISA_MOVN_D: case ISA_C_EQ_D: case ISA_C_LT_D: case ISA_C_LE_D:
        return true;
    default: return false;
    }
    // clang-format on
}

static bool is_subi(const AsmForm *form) {
    return form->rules[2] == RULE_CONSTANT && (form->opcode == ISA_SUB || form->opcode == ISA_SUBU);
}

// The real instruction did not fit: the last operand is a constant, or the form is a short one.
static Support support_of_arithmetic(const AsmForm *form, const Operand *last, bool is_short) {
    IsaOpcode opcode = form->opcode;
    bool is_logical = opcode == ISA_AND || opcode == ISA_OR || opcode == ISA_XOR;
    bool is_comparison = opcode == ISA_SLT || opcode == ISA_SLTU;
    bool is_immediate_form = form->rules[2] == RULE_CONSTANT;
    if (last->kind == OPERAND_REGISTER || (is_short && opcode == ISA_MUL))
        return IN_NEITHER;
    bool fits = !value_is_constant(last->value) ||
                (is_logical ? operand_is_unsigned_half(last) : operand_is_signed_half(last));
    bool is_in_spim = !is_subi(form) && (fits || !is_immediate_form);
    bool is_in_mars =
        is_logical ? fits || is_immediate_form : !is_short && !is_comparison && opcode != ISA_NOR;
    return (is_in_spim ? IN_SPIM : IN_NEITHER) | (is_in_mars ? IN_MARS : IN_NEITHER);
}

static Support support_of(const AsmForm *form, const WrittenOperands *operands, bool is_short) {
    Expander *expand = form->expand;
    if (expand == expand_arithmetic)
        return support_of_arithmetic(form, &operands->items[2], is_short);
    if (is_short || expand == expand_two_sources || expand == expand_negative_lui)
        return IN_NEITHER;
    if (!mars_has_opcode(form->opcode))
        return IN_SPIM;
    if (expand == expand_real || expand == expand_call_register)
        return form->is_real ? IN_BOTH : IN_SPIM;
    if (expand == expand_shift || expand == expand_real_constant || expand == expand_by_number ||
        expand == expand_barrier || (expand == expand_always && form->opcode == ISA_BGEZAL))
        return IN_SPIM;
    return expand == expand_product && !form->variant ? IN_MARS : IN_BOTH;
}

// MARS knows that register only as `$fp`.
static bool is_s8(const Operand *operand) {
    return operand->kind == OPERAND_REGISTER &&
           strncmp(operand->span.source->text + operand->span.start, "$s8", 3) == 0;
}

static bool names_s8(const WrittenOperands *operands) {
    for (uint32_t index = 0; index < operands->count; index++)
        if (operands->items[index].number == ISA_FP && is_s8(&operands->items[index]))
            return true;
    return false;
}

void clues_note_instruction(Assembler *assembler, const AsmForm *form,
                            const WrittenOperands *operands, uint32_t written_count) {
    bool is_short = form->has_short_form && written_count < operands->count;
    // Most lines are the plain integer instructions, which both have.
    Support support = form->is_real && form->opcode <= ISA_BGEZAL && form->expand == expand_real
                          ? IN_BOTH
                          : support_of(form, operands, is_short);
    if (names_s8(operands))
        support &= IN_SPIM;
    if (support == IN_BOTH)
        return;
    if (!(support & IN_MARS))
        note_first(&assembler->image->evidence.lacking_in_mars, assembler->span);
    if (support == IN_SPIM)
        note(assembler, CLUE_SPIM_SYNTAX, assembler->span);
    else if (is_subi(form))
        note(assembler, CLUE_MARS_WORD, assembler->span);
    else if (support == IN_MARS)
        note(assembler, CLUE_MARS_SYNTAX, assembler->span);
}

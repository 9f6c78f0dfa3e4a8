// Instructions whose operands fit none of their forms.
#include <string.h>

#include "mips-sim/asm/instruction.h"
#include "mips-sim/asm/mistakes.h"
#include "mips-sim/asm/report.h"
#include "mips-sim/asm/symbols.h"

// An opcode, and one that takes the operands that beginners give to the first.
static const char *const neighbours[][2] = {
    {"move", "li"},    {"move", "la"},    {"move", "lw"},   {"move", "mov.s"}, {"li", "move"},
    {"li", "li.s"},    {"li", "lw"},      {"la", "move"},   {"lw", "move"},    {"lw", "l.s"},
    {"sw", "move"},    {"sw", "s.s"},     {"ld", "l.d"},    {"sd", "s.d"},     {"mult", "mul"},
    {"multu", "mulu"}, {"beq", "beqz"},   {"bne", "bnez"},  {"blt", "bltz"},   {"ble", "blez"},
    {"bgt", "bgtz"},   {"bge", "bgez"},   {"beqz", "beq"},  {"bnez", "bne"},   {"bltz", "blt"},
    {"blez", "ble"},   {"bgtz", "bgt"},   {"bgez", "bge"},  {"mov.s", "mtc1"}, {"mov.s", "mfc1"},
    {"add", "add.s"},  {"sub", "sub.s"},  {"mul", "mul.s"}, {"div", "div.s"},  {"lui", "li"},
    {"addi", "add"},   {"addiu", "addu"}, {"subi", "sub"},  {"subiu", "subu"}, {"andi", "and"},
    {"ori", "or"},     {"xori", "xor"},   {"slti", "slt"},  {"sltiu", "sltu"}, {"add.s", "add"},
};

static void show_forms(Assembler *assembler, const Mnemonic *mnemonic) {
    Text list = {.context = assembler->context};
    mnemonic_write_examples(mnemonic, "`", ", ", &list);
    asm_note(assembler, (Span){0}, "it is written like this: %s", text_string(&list));
    text_release(&list);
}

static const char *find_neighbour(const Assembler *assembler, const Mnemonic *mnemonic,
                                  const WrittenOperands *written) {
    WrittenOperands operands = *written;
    bool has_label = written->count && written->items[written->count - 1].value.plus;
    for (size_t index = 0; index < COUNT_OF(neighbours); index++) {
        const char *other = neighbours[index][1];
        if (strcmp(neighbours[index][0], mnemonic->name) == 0 &&
            !(has_label && strcmp(other, "li") == 0) &&
            instruction_match(map_get_name(&assembler->mnemonics, other), &operands))
            return other;
    }
    return NULL;
}

// The first operand that does not fit, in the form that the operands follow furthest.
typedef struct {
    Operand operand;
    OperandRule rule; // RULE_NONE if no form takes so many
    uint32_t progress;
} Mismatch;

static Mismatch find_mismatch(const Mnemonic *mnemonic, const WrittenOperands *written) {
    Mismatch best = {0};
    for (const AsmForm *const *each = mnemonic->forms; *each; each++) {
        const AsmForm *form = *each;
        Operand arranged[ISA_OPERAND_LIMIT];
        if (form->is_rare || !instruction_arrange(form, written, arranged))
            continue;
        uint32_t place = 0;
        while (operand_fit(&arranged[place], form->rules[place]) == FIT_GOOD)
            place++;
        uint32_t progress = 2 * place + operand_fit(&arranged[place], form->rules[place]);
        if (progress >= best.progress)
            best = (Mismatch){arranged[place], form->rules[place], progress};
    }
    return best;
}

static bool fits_but_for(const AsmForm *form, const WrittenOperands *written, uint32_t gap) {
    for (uint32_t index = 0; index < written->count; index++) {
        const Operand *operand = &written->items[index];
        OperandRule rule = form->rules[index + (index >= gap)];
        bool is_label_as_constant =
            operand->value.plus && (rule == RULE_SOURCE || rule == RULE_CONSTANT);
        if (operand_fit(operand, rule) != FIT_GOOD || is_label_as_constant)
            return false;
    }
    return true;
}

// The one operand that the others lack to make a whole form, the last if possible. Or RULE_NONE.
// The later forms are the more general, and their rules the simpler to tell.
static OperandRule find_missing(const Mnemonic *mnemonic, const WrittenOperands *written) {
    OperandRule missing = RULE_NONE;
    for (uint32_t gap = written->count + 1; !missing && gap-- > 0;)
        for (const AsmForm *const *form = mnemonic->forms; *form; form++)
            if (!(*form)->is_rare && form_operand_count(*form) == written->count + 1 &&
                fits_but_for(*form, written, gap))
                missing = (*form)->rules[gap];
    return missing;
}

static bool report_misspelt_register(Assembler *assembler, const WrittenOperands *written) {
    for (const Operand *each = written->items; each < written->items + written->count; each++) {
        const AsmSymbol *symbol = each->kind == OPERAND_VALUE ? each->value.plus : NULL;
        if (symbol && symbol->kind == SYMBOL_UNDEFINED &&
            mistake_in_register(assembler, symbol->label.name, each->span))
            return true;
    }
    return false;
}

// As in `sw 0($sp), $t0`.
static bool has_address_first(const Mnemonic *mnemonic, const WrittenOperands *written) {
    if (written->count != 2)
        return false;
    WrittenOperands swapped = {{written->items[1], written->items[0]}, 2};
    const AsmForm *form = instruction_match(mnemonic, &swapped);
    return form && (form->rules[1] == RULE_ADDRESS || form->rules[1] == RULE_SHORT_ADDRESS) &&
           (written->items[0].kind == OPERAND_ADDRESS || written->items[0].value.plus);
}

static const char *advice_on_call(Context *context) {
    return _(context, "a call has no brackets: its arguments are put in `$a0` to `$a3` before it");
}

// These two give NULL if there is nothing to add.

static const char *advice_on_mismatch(Context *context, const Mnemonic *mnemonic,
                                      const WrittenOperands *written, const Mismatch *mismatch) {
    const Operand *operand = &mismatch->operand;
    if (has_address_first(mnemonic, written))
        return _(context,
                 "the register comes first and the address second, in a store as in a load");
    switch (operand->kind) {
    case OPERAND_STRING:
        return _(context,
                 "a string goes in `.data`, after a label and `.asciiz`; a character has single "
                 "quotes");
    case OPERAND_REAL:
        return _(context,
                 "`li.s` and `li.d` put a number with a fraction in a floating-point register");
    case OPERAND_ADDRESS:
        if (strcmp(mnemonic->name, "jal") == 0)
            return advice_on_call(context);
        return _(context,
                 "only loads and stores reach memory; load the value into a register first");
    case OPERAND_FLOAT_REGISTER:
        if (mismatch->rule == RULE_REGISTER || mismatch->rule == RULE_PAIR)
            return _(
                context,
                "`mfc1` copies a floating-point register to a general one, and `mtc1` copies back");
        return mismatch->rule == RULE_DOUBLE
                   ? _(context, "a double takes two registers, and is named by the even one")
                   : NULL;
    case OPERAND_VALUE:
        return mismatch->rule == RULE_REGISTER && value_is_constant(operand->value)
                   ? _(context, "put the constant in a register first, with `li`")
                   : NULL;
    default: return NULL;
    }
}

static const char *advice_on_extra(const Assembler *assembler, const Mnemonic *mnemonic,
                                   const Operand *extra) {
    const AsmSymbol *word = extra->kind == OPERAND_VALUE ? extra->value.plus : NULL;
    bool takes_address = mnemonic->forms[0]->rules[1] == RULE_SHORT_ADDRESS;
    if (takes_address && extra->kind == OPERAND_ADDRESS && extra[-1].kind == OPERAND_REGISTER)
        return _(assembler->context,
                 "an offset is a constant; add the two registers first, with `addu`");
    if (takes_address && extra->kind == OPERAND_REGISTER)
        return _(assembler->context, "an address has round brackets, as in `4($sp)`");
    if (word && map_get_name(&assembler->mnemonics, word->label.name))
        return _(assembler->context, "each instruction has a line of its own");
    return word && word->kind == SYMBOL_UNDEFINED
               ? _(assembler->context, "a comment starts with `#`")
               : NULL;
}

static void advise(Assembler *assembler, const char *advice) {
    if (advice)
        asm_note(assembler, (Span){0}, "%s", advice);
}

// Few know that `syscall` and `break` may have a code, so there what is no number is one too many.
static uint32_t most_operands(const Mnemonic *mnemonic, const WrittenOperands *written) {
    const Operand *first = written->items;
    bool is_code = written->count && first->kind == OPERAND_VALUE && !first->value.plus;
    if (mnemonic_may_stand_alone(mnemonic) && !is_code)
        return 0;
    uint32_t most = 0;
    for (const AsmForm *const *form = mnemonic->forms; *form; form++)
        if (!(*form)->is_rare)
            most = MAXIMUM(most, form_operand_count(*form));
    return most;
}

// Both of these give the advice that goes with the error.

static const char *report_extra(Assembler *assembler, const Mnemonic *mnemonic,
                                const Operand *extra) {
    asm_error(assembler, extra->span, "too-many-operands", "`%s` has too many operands",
              mnemonic->name);
    return advice_on_extra(assembler, mnemonic, extra);
}

static const char *report_mismatch(Assembler *assembler, const Mnemonic *mnemonic,
                                   const WrittenOperands *written, const Mismatch *mismatch) {
    const Operand *operand = &mismatch->operand;
    bool wants_general = operand->kind == OPERAND_FLOAT_REGISTER &&
                         (mismatch->rule == RULE_REGISTER || mismatch->rule == RULE_PAIR);
    const char *expected =
        wants_general ? N_("a general register") : operand_rules[mismatch->rule].expected;
    asm_error(assembler, operand->span, "wrong-operand", "`%s` takes %s here", mnemonic->name,
              _(assembler->context, expected));
    if (operand->kind != OPERAND_REGISTER || mismatch->rule != RULE_ADDRESS)
        return advice_on_mismatch(assembler->context, mnemonic, written, mismatch);
    const char *name = isa_register_name(operand->number);
    return arena_say(&assembler->scratch, "the memory that `%s` points to is written `(%s)`", name,
                     name);
}

static void offer_other_operands(Assembler *assembler, const Mnemonic *mnemonic,
                                 const WrittenOperands *written, const Mismatch *mismatch) {
    const char *text = assembler->source->text;
    if (written->count != 2)
        return;
    Span first = written->items[0].span, second = written->items[1].span,
         wrong = mismatch->operand.span;
    if (has_address_first(mnemonic, written))
        asm_offer(assembler, span_join(first, second),
                  arena_format(&assembler->scratch, "%.*s, %.*s", (int)(second.end - second.start),
                               text + second.start, (int)(first.end - first.start),
                               text + first.start));
    else if (mismatch->rule == RULE_ADDRESS && mismatch->operand.kind == OPERAND_REGISTER)
        asm_offer(assembler, wrong,
                  arena_format(&assembler->scratch, "(%.*s)", (int)(wrong.end - wrong.start),
                               text + wrong.start));
}

void mistake_in_operands(Assembler *assembler, const Mnemonic *mnemonic,
                         const WrittenOperands *written) {
    if (report_misspelt_register(assembler, written) || mistake_in_hash(assembler, SEVERITY_ERROR))
        return;
    Mismatch mismatch = find_mismatch(mnemonic, written);
    uint32_t most = most_operands(mnemonic, written);
    const char *advice = NULL, *neighbour = find_neighbour(assembler, mnemonic, written);
    OperandRule missing = find_missing(mnemonic, written);
    // In `addi $t0, $t1` the register is no wrong constant: the constant is missing.
    if (missing && mismatch.rule)
        neighbour = NULL;
    if (written->count > most)
        advice = report_extra(assembler, mnemonic, &written->items[most]);
    else if (missing)
        asm_error(assembler, assembler->span, "too-few-operands",
                  "`%s` has too few operands: %s is missing", mnemonic->name,
                  _(assembler->context, operand_rules[missing].expected));
    else if (mismatch.rule)
        advice = report_mismatch(assembler, mnemonic, written, &mismatch);
    else
        asm_error(assembler, assembler->span, "too-few-operands", "`%s` has too few operands",
                  mnemonic->name);
    show_forms(assembler, mnemonic);
    if (!neighbour ||
        (mismatch.operand.kind != OPERAND_VALUE && mismatch.operand.kind != OPERAND_FLOAT_REGISTER))
        advise(assembler, advice);
    asm_suggest(assembler, asm_head_span(assembler), neighbour);
    offer_other_operands(assembler, mnemonic, written, &mismatch);
}

void mistake_between_operands(Assembler *assembler, const Mnemonic *mnemonic) {
    const AsmToken *token = assembler->token;
    bool is_relation = token->kind == TOKEN_STRAY && strchr("<>!", token->text[0]);
    if (token->kind == '=' || is_relation) {
        advise(assembler, _(assembler->context,
                            "only commas stand between operands; the opcode says what is done"));
        show_forms(assembler, mnemonic);
    } else if (token->kind == ':') {
        advise(assembler,
               _(assembler->context, "a colon follows a label only where it is defined"));
    } else if (token[-1].kind == '(' && strcmp(mnemonic->name, "jal") == 0) {
        advise(assembler, advice_on_call(assembler->context));
    } else if (token[-1].kind == '(' && token->kind == TOKEN_NUMBER) {
        advise(assembler, _(assembler->context, "a constant is added to a label as in `table+4`"));
    }
}

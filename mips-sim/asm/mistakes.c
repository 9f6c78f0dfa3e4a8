#include "mips-sim/asm/mistakes.h"

#include <string.h>

#include "mips-sim/asm/directives.h"
#include "mips-sim/asm/instruction.h"
#include "mips-sim/asm/layout.h"
#include "mips-sim/asm/report.h"
#include "mips-sim/asm/statement.h"
#include "mips-sim/asm/symbols.h"
#include "mips-sim/base/suggestion.h"

// Opcodes of other processors, and guesses that are too far from the right one for a spelling
// match.
static const char *const habits[][2] = {
    {"mov", "move"},     {"movl", "move"},     {"mv", "move"},       {"jmp", "j"},
    {"jump", "j"},       {"goto", "j"},        {"call", "jal"},      {"bl", "jal"},
    {"ret", "jr $ra"},   {"return", "jr $ra"}, {"je", "beq"},        {"jne", "bne"},
    {"jz", "beqz"},      {"jnz", "bnez"},      {"bneq", "bne"},      {"beg", "beq"},
    {"bz", "beqz"},      {"bnz", "bnez"},      {"ldr", "lw"},        {"str", "sw"},
    {"load", "lw"},      {"store", "sw"},      {"mod", "rem"},       {"muli", "mul"},
    {"multi", "mul"},    {"divi", "div"},      {"shl", "sll"},       {"shr", "srl"},
    {"slli", "sll"},     {"srli", "srl"},      {"srai", "sra"},      {"inc", "addi"},
    {"dec", "addi"},     {"lea", "la"},        {"ecall", "syscall"}, {"rfe", "eret"},
    {"move.s", "mov.s"}, {"move.d", "mov.d"},
};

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

static void consider_keys(Suggestion *suggestion, const Map *map) {
    for (uint32_t index = 0; index < MINIMUM(map->capacity, ASM_CANDIDATE_LIMIT); index++)
        if (map->entries[index].key)
            suggestion_consider(suggestion, map->entries[index].key);
}

static const char *nearest_opcode(const Assembler *assembler, const char *word) {
    for (size_t index = 0; index < COUNT_OF(habits); index++)
        if (strcasecmp(word, habits[index][0]) == 0)
            return habits[index][1];
    // Of two that are equally near the first wins, and the table has the common ones first.
    Suggestion suggestion = {.word = word};
    consider_keys(&suggestion, &assembler->unit->macros);
    for (IsaOpcode opcode = 0; opcode < ISA_INVALID; opcode++)
        suggestion_consider(&suggestion, isa_instructions[opcode].name);
    consider_keys(&suggestion, &assembler->mnemonics);
    return suggestion.best;
}

// The label is defined all the same, and the rest is read, so that the one slip is the one error.
static void report_missing_colon(Assembler *assembler, const Token *head) {
    asm_error(assembler, asm_span(assembler, head), _("the label `%.*s` needs a colon after it"),
              TOKEN_TEXT(head));
    symbol_define_label(assembler, head);
    if (mnemonic_find(assembler, head + 1) || directive_find(assembler, head + 1))
        statement_assemble_as_it_is(assembler, head + 1);
}

// MARS passes over a directive that it does not know, and programs have come to hold such lines.
// It is an error only where something would be lost.
static void report_unknown_directive(Assembler *assembler, const Token *head, const char *word) {
    const Directive *nearest = directive_nearest(assembler, word);
    bool is_harmless = nearest ? strncmp(nearest->name, ".glob", 5) == 0
                               : layout_is_in_text(assembler) || head[1].kind == TOKEN_END;
    if ((is_harmless || assembler->options->dialect == DIALECT_MARS) &&
        assembler->warning_count < ASM_ERROR_LIMIT)
        asm_warning(assembler, asm_span(assembler, head),
                    _("there is no directive `%s`, so this line is ignored"), word);
    else
        asm_error(assembler, asm_span(assembler, head), _("there is no directive `%s`"), word);
    asm_suggest(assembler, nearest ? nearest->name : NULL);
}

static bool follows_semicolon(const Assembler *assembler, const Token *head) {
    const char *text = assembler->source->text;
    uint32_t offset = head->start;
    while (offset > 0 && (text[offset - 1] == ' ' || text[offset - 1] == '\t'))
        offset--;
    return offset > 0 && text[offset - 1] == ';';
}

// A lone word is a label without its colon, unless it is close to what may stand alone.
static bool may_stand_alone(const Assembler *assembler, const char *name) {
    const Mnemonic *mnemonic = map_get_name(&assembler->mnemonics, name);
    return !mnemonic || mnemonic_may_stand_alone(mnemonic);
}

static void report_unknown_opcode(Assembler *assembler, const Token *head, const char *word) {
    const Directive *directive = directive_without_dot(assembler, head);
    const char *nearest = directive ? directive->name : NULL;
    if (!nearest && assembler->error_count <= 2 * DIAGNOSTICS_LIMIT)
        nearest = nearest_opcode(assembler, word);
    bool is_comment = follows_semicolon(assembler, head);
    if (head[1].kind == TOKEN_END && !is_comment &&
        !(nearest && may_stand_alone(assembler, nearest))) {
        report_missing_colon(assembler, head);
        return;
    }
    asm_error(assembler, asm_span(assembler, head), _("there is no instruction `%s`"), word);
    if (is_comment)
        asm_note(assembler, (Span){0}, _("`;` separates statements; a comment starts with `#`"));
    else
        asm_suggest(assembler, nearest);
}

void mistake_in_head(Assembler *assembler) {
    const Token *head = assembler->token;
    Span span = asm_span(assembler, head);
    if (head->kind != TOKEN_END && head->kind != TOKEN_NAME && head[1].kind == ':') {
        asm_error(assembler, span,
                  head->kind == TOKEN_REGISTER ? _("a register's name cannot be a label")
                                               : _("a label starts with a letter or `_`"));
        return;
    }
    if (head->kind != TOKEN_NAME) {
        asm_unexpected(assembler, _("an instruction, a directive or a label is expected here"));
        return;
    }
    const char *word = arena_format(&assembler->scratch, "%.*s", TOKEN_TEXT(head));
    bool precedes_opcode = mnemonic_find(assembler, head + 1) && head[2].kind != ',';
    if (head[1].kind == TOKEN_NAME && head[2].kind == ':')
        asm_error(assembler, span_join(span, asm_span(assembler, head + 1)),
                  _("a label is one word; join its parts with `_`"));
    else if (word[0] == '.')
        report_unknown_directive(assembler, head, word);
    else if (!follows_semicolon(assembler, head) &&
             (directive_find(assembler, head + 1) ||
              (precedes_opcode && head[2].kind != TOKEN_END) || token_is(head + 1, "syscall")))
        report_missing_colon(assembler, head);
    else
        report_unknown_opcode(assembler, head, word);
}

// One way to write the form, with registers that differ: `add $t0, $t1, 100`.
static void write_example(const Form *form, bool is_other, Text *example) {
    uint32_t registers = 0, floats = 0, written = 0;
    text_format(example, "`%s", form->name);
    for (uint32_t place = 0; form->rules[place]; place++) {
        const RuleInfo *rule = &operand_rules[form->rules[place]];
        const char *text = is_other && rule->other_example ? rule->other_example : rule->example;
        if (form->optional >> place & 1 && !(is_other && form->rules[place] == RULE_FLAG))
            continue;
        text_append(example, written++ ? ", " : " ");
        if (text)
            text_append(example, text);
        else if (rule->kinds >> OPERAND_FLOAT_REGISTER & 1)
            text_format(example, "$f%u", 2 * floats++);
        else
            text_format(example, "$t%u", registers++);
    }
    text_append(example, "`");
}

static void show_forms(Assembler *assembler, const Mnemonic *mnemonic) {
    Text list = {0}, example = {0};
    for (const Form *const *form = mnemonic->forms; *form; form++)
        for (int round = 0; round < 2 && !(*form)->is_rare; round++) {
            text_truncate(&example, 0);
            write_example(*form, round == 1, &example);
            if (!strstr(text_string(&list), example.bytes))
                text_format(&list, "%s%s", list.length ? ", " : "", example.bytes);
        }
    asm_note(assembler, (Span){0}, _("it is written like this: %s"), text_string(&list));
    text_release(&example);
    text_release(&list);
}

static const char *find_neighbour(const Assembler *assembler, const Mnemonic *mnemonic,
                                  const Operands *written) {
    Operands operands = *written;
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
    Rule rule; // RULE_NONE if no form takes so many
    uint32_t progress;
} Misfit;

static Misfit find_misfit(const Mnemonic *mnemonic, const Operands *written) {
    Misfit best = {0};
    for (const Form *const *each = mnemonic->forms; *each; each++) {
        const Form *form = *each;
        Operand arranged[ISA_OPERAND_LIMIT];
        if (form->is_rare || !instruction_arrange(form, written, arranged))
            continue;
        uint32_t place = 0;
        while (operand_fit(&arranged[place], form->rules[place]) == FIT_GOOD)
            place++;
        uint32_t progress = 2 * place + operand_fit(&arranged[place], form->rules[place]);
        if (progress >= best.progress)
            best = (Misfit){arranged[place], form->rules[place], progress};
    }
    return best;
}

static bool report_misspelt_register(Assembler *assembler, const Operands *written) {
    for (const Operand *each = written->items; each < written->items + written->count; each++) {
        const Symbol *symbol = each->kind == OPERAND_VALUE ? each->value.plus : NULL;
        if (symbol && symbol->kind == SYMBOL_UNDEFINED &&
            symbol_report_as_register(assembler, symbol->label.name, each->span))
            return true;
    }
    return false;
}

static void advise_on_operand(Assembler *assembler, const Misfit *misfit) {
    const Operand *operand = &misfit->operand;
    const char *advice = NULL;
    if (operand->kind == OPERAND_STRING)
        advice = _("a string goes in `.data`, after a label and `.asciiz`; a character has single "
                   "quotes");
    else if (operand->kind == OPERAND_REGISTER && misfit->rule == RULE_ADDRESS)
        asm_note(assembler, (Span){0}, _("the memory that `%s` points to is written `(%s)`"),
                 isa_register_name(operand->number), isa_register_name(operand->number));
    else if (operand->kind == OPERAND_ADDRESS && misfit->rule != RULE_SHORT_ADDRESS)
        advice = _("only loads and stores reach memory; load the value into a register first");
    else if (operand->kind == OPERAND_FLOAT_REGISTER && misfit->rule == RULE_DOUBLE)
        advice = _("a double takes two registers, and is named by the even one");
    if (advice)
        asm_note(assembler, (Span){0}, "%s", advice);
}

void mistake_in_operands(Assembler *assembler, const Mnemonic *mnemonic, const Operands *written) {
    if (report_misspelt_register(assembler, written))
        return;
    Misfit misfit = find_misfit(mnemonic, written);
    if (misfit.rule)
        asm_error(assembler, misfit.operand.span, _("`%s` takes %s here"), mnemonic->name,
                  _(operand_rules[misfit.rule].expected));
    else if (written->count > form_operand_count(mnemonic->forms[0]))
        asm_error(assembler, written->items[written->count - 1].span,
                  _("`%s` has too many operands"), mnemonic->name);
    else
        asm_error(assembler, assembler->span, _("`%s` has too few operands"), mnemonic->name);
    show_forms(assembler, mnemonic);
    if (misfit.rule)
        advise_on_operand(assembler, &misfit);
    asm_suggest(assembler, find_neighbour(assembler, mnemonic, written));
}

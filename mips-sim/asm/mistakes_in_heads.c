// Statements that start with no opcode, directive or macro.
#include <string.h>

#include "base/strings.h"
#include "base/suggestion.h"
#include "mips-sim/asm/directives.h"
#include "mips-sim/asm/instruction.h"
#include "mips-sim/asm/layout.h"
#include "mips-sim/asm/mistakes.h"
#include "mips-sim/asm/report.h"
#include "mips-sim/asm/statement.h"
#include "mips-sim/asm/symbols.h"

// Words of other assemblers, and guesses that are too far from the right one for a spelling match.
static const char *const equivalents[][2] = {
    {"mov", "move"},     {"movl", "move"},     {"mv", "move"},       {"jmp", "j"},
    {"jump", "j"},       {"goto", "j"},        {"call", "jal"},      {"bl", "jal"},
    {"ret", "jr $ra"},   {"return", "jr $ra"}, {"je", "beq"},        {"jne", "bne"},
    {"jz", "beqz"},      {"jnz", "bnez"},      {"bneq", "bne"},      {"beg", "beq"},
    {"bz", "beqz"},      {"bnz", "bnez"},      {"ldr", "lw"},        {"str", "sw"},
    {"load", "lw"},      {"store", "sw"},      {"mod", "rem"},       {"muli", "mul"},
    {"multi", "mul"},    {"divi", "div"},      {"shl", "sll"},       {"shr", "srl"},
    {"slli", "sll"},     {"srli", "srl"},      {"srai", "sra"},      {"inc", "addi"},
    {"dec", "addi"},     {"lea", "la"},        {"ecall", "syscall"}, {"rfe", "eret"},
    {"move.s", "mov.s"}, {"move.d", "mov.d"},  {"sys", "syscall"},   {"db", ".byte"},
    {"dw", ".word"},     {"dd", ".word"},      {".code", ".text"},   {".char", ".byte"},
    {".db", ".byte"},    {".dw", ".word"},     {".dd", ".word"},     {".integer", ".word"},
    {".str", ".asciiz"}, {".array", ".space"},
};

// Words that no single opcode stands for. A row's words stand between blanks.
static const char *const advice_rows[][2] = {
    {" push ", N_("to push a register: `addiu $sp, $sp, -4`, then `sw $t0, 0($sp)`")},
    {" pop ", N_("to pop a register: `lw $t0, 0($sp)`, then `addiu $sp, $sp, 4`")},
    {" cmp if while for ", N_("a branch compares and jumps at once: `blt $t0, $t1, label`")},
    {" print printf read exit halt ",
     N_("`syscall` prints, reads or exits, according to the number in `$v0`")},
    {" c.gt.s c.gt.d c.ge.s c.ge.d c.ne.s c.ne.d ",
     N_("compare with `c.le`, `c.lt` or `c.eq`, and branch on the opposite with `bc1f`")},
};

const char *mistake_find_equivalent(const char *word) {
    for (size_t index = 0; index < COUNT_OF(equivalents); index++)
        if (string_equals_ignoring_case(word, equivalents[index][0]))
            return equivalents[index][1];
    return NULL;
}

// NULL if there is none.
static const char *find_advice(Assembler *assembler, const char *word) {
    const char *between_blanks = arena_format(&assembler->scratch, " %s ", word);
    for (size_t index = 0; index < COUNT_OF(advice_rows); index++)
        if (string_contains_ignoring_case(advice_rows[index][0], between_blanks))
            return _(assembler->context, advice_rows[index][1]);
    return NULL;
}

static void consider_keys(Suggestion *suggestion, const Map *map) {
    for (uint32_t index = 0; index < MINIMUM(map->capacity, ASM_CANDIDATE_LIMIT); index++)
        if (map->entries[index].key)
            suggestion_consider(suggestion, map->entries[index].key);
}

// Reads what follows the unknown word, and reports nothing about it.
static bool read_operands_quietly(Assembler *assembler, WrittenOperands *operands) {
    const AsmToken *head = assembler->token++;
    uint32_t errors = assembler->error_count, warnings = assembler->warning_count;
    bool was_halted = assembler->is_halted;
    asm_halt(assembler);
    bool is_read = operands_read(assembler, operands);
    assembler->token = head;
    assembler->error_count = errors;
    assembler->warning_count = warnings;
    assembler->is_halted = was_halted;
    return is_read;
}

static bool takes(const Assembler *assembler, const char *name, WrittenOperands operands) {
    return instruction_match(map_get_name(&assembler->mnemonics, name), &operands);
}

// Two letters are too few for a spelling match, so the first letter and the operands decide.
static const char *guess_short_opcode(const Assembler *assembler, const char *word,
                                      const WrittenOperands *operands) {
    static const char *const commonest[] = {"li", "lw", "sw", "jr", "or"};
    for (size_t index = 0; index < COUNT_OF(commonest) && strlen(word) == 2; index++)
        if (string_starts_alike(word, commonest[index], 1) &&
            (index > 0 || !operands->items[1].value.plus) &&
            takes(assembler, commonest[index], *operands))
            return commonest[index];
    return NULL;
}

// Of two that are equally near the first wins, and the table has the common ones first. With
// `operands`, only the opcodes that take them count.
static const char *nearest_taking(const Assembler *assembler, const char *word,
                                  const WrittenOperands *operands) {
    Suggestion suggestion = {.word = word};
    consider_keys(&suggestion, &assembler->unit->macros);
    for (IsaOpcode opcode = 0; opcode < ISA_INVALID; opcode++)
        if (!operands || takes(assembler, isa_instructions[opcode].name, *operands))
            suggestion_consider(&suggestion, isa_instructions[opcode].name);
    for (uint32_t index = 0; index < assembler->mnemonics.capacity; index++) {
        const char *name = assembler->mnemonics.entries[index].key;
        if (name && (!operands || takes(assembler, name, *operands)))
            suggestion_consider(&suggestion, name);
    }
    return suggestion.best;
}

static const char *nearest_opcode(Assembler *assembler, const char *word) {
    WrittenOperands operands = {0};
    const char *nearest = NULL;
    if (read_operands_quietly(assembler, &operands))
        nearest = nearest_taking(assembler, word, &operands)
                      ?: guess_short_opcode(assembler, word, &operands);
    return nearest ?: nearest_taking(assembler, word, NULL);
}

// A blank may have been typed after the dot.
static Span directive_span(const Assembler *assembler) {
    const AsmToken *head = assembler->head;
    bool is_in_two = head->length == 1 && head->text[0] == '.';
    return span_join(asm_span(assembler, head), asm_span(assembler, head + is_in_two));
}

// Without its section, each statement that follows would be one more error.
static void suggest_directive(Assembler *assembler, const Directive *meant) {
    asm_suggest(assembler, directive_span(assembler), meant->name);
    if (strcmp(meant->name, ".text") == 0 || strcmp(meant->name, ".data") == 0)
        layout_switch(assembler, meant->name[1] == 't' ? SECTION_TEXT : SECTION_DATA);
}

// The label is defined all the same, and the rest is read, so that one mistake gives one error.
static void report_missing_colon(Assembler *assembler, const AsmToken *head) {
    asm_error(assembler, asm_span(assembler, head), "missing-colon",
              "the label `%.*s` needs a colon after it", TOKEN_TEXT(head));
    asm_offer(assembler, (Span){assembler->source, head->end, head->end}, ":");
    symbol_define_label(assembler, head);
    if (mnemonic_find(assembler, head + 1) || directive_find(assembler, head + 1))
        statement_assemble_as_it_is(assembler, head + 1);
}

// The label runs from `head` to the colon. Its first word is defined, as `main` is by `main():`.
static void report_misspelt_label(Assembler *assembler, const AsmToken *head,
                                  const AsmToken *colon) {
    Span span = span_join(asm_span(assembler, head), asm_span(assembler, colon - 1));
    if (head->kind == TOKEN_REGISTER)
        asm_error(assembler, span, "bad-label", "a register's name cannot be a label");
    else if (head->kind != TOKEN_NAME)
        asm_error(assembler, span, "bad-label", "a label starts with a letter or `_`");
    else
        asm_error(assembler, span, "bad-label",
                  "a label is one word, made of letters, digits and `_`");
    if (head->kind == TOKEN_NAME && symbol_named(assembler, head)->kind == SYMBOL_UNDEFINED)
        symbol_define_label(assembler, head);
}

// NULL unless a colon comes soon enough to end what was meant as a label.
static const AsmToken *find_colon(const AsmToken *head) {
    enum { LONGEST_LABEL = 5 }; // in tokens
    for (const AsmToken *token = head + 1; token <= head + LONGEST_LABEL; token++) {
        if (token->kind == ':')
            return token[1].kind == TOKEN_NUMBER ? NULL : token; // `0:10` is ten zeros
        if (token->kind == TOKEN_END || token->kind == TOKEN_REGISTER || token->kind == ',')
            break;
    }
    return NULL;
}

static const Directive *find_meant_directive(const Assembler *assembler, const AsmToken *head,
                                             const char *word) {
    if (head->length == 1 && head[1].kind == TOKEN_NAME) // a blank follows the dot
        return directive_without_dot(assembler, head + 1);
    const char *equivalent = mistake_find_equivalent(word);
    return equivalent ? map_get_name(&assembler->directives, equivalent)
                      : directive_nearest(assembler, word);
}

// MARS passes over a directive that it does not know, and programs have come to hold such lines.
// It is an error only where something would be lost.
static bool may_be_ignored(const Assembler *assembler, const AsmToken *head,
                           const Directive *meant) {
    bool is_in_text = layout_is_in_text(assembler);
    if (assembler->options->dialect == DIALECT_MARS)
        return true;
    if (!meant)
        return is_in_text || head[1].kind == TOKEN_END;
    return strncmp(meant->name, ".glob", 5) == 0 ||
           (is_in_text && strcmp(meant->name, ".text") == 0);
}

static void report_unknown_directive(Assembler *assembler, const AsmToken *head, const char *word) {
    const Directive *meant = find_meant_directive(assembler, head, word);
    if (may_be_ignored(assembler, head, meant) && assembler->warning_count < ASM_ERROR_LIMIT) {
        asm_warning(assembler, asm_span(assembler, head), "unknown-directive",
                    "there is no directive `%s`, so this line is ignored", word);
        asm_suggest(assembler, directive_span(assembler), meant ? meant->name : NULL);
        return;
    }
    asm_error(assembler, asm_span(assembler, head), "unknown-directive",
              "there is no directive `%s`", word);
    if (meant)
        suggest_directive(assembler, meant);
}

// The name is defined all the same, as for a missing colon.
static void report_foreign_constant(Assembler *assembler, const AsmToken *head) {
    asm_error(assembler, asm_span(assembler, head + 1), "foreign-syntax",
              "a constant is named as in `N = 5`");
    asm_offer(assembler, asm_span(assembler, head + 1), "=");
    symbol_equate(assembler, head, (AsmValue){0});
}

static bool is_later_macro(Assembler *assembler, const AsmToken *head, const char *word) {
    const char *opening = arena_format(&assembler->scratch, ".macro %s", word);
    const char *found = strstr(assembler->source->text + head->end, opening);
    return found && strchr(" \t\n(", found[strlen(opening)]);
}

static void report_no_instruction(Assembler *assembler, const AsmToken *head, const char *word) {
    asm_error(assembler, asm_span(assembler, head), "unknown-instruction",
              "there is no instruction `%s`", word);
}

static bool follows_label(const Assembler *assembler, const AsmToken *head) {
    const char *text = assembler->source->text;
    uint32_t offset = head->start;
    while (offset > 0 && (text[offset - 1] == ' ' || text[offset - 1] == '\t'))
        offset--;
    return offset > 0 && text[offset - 1] == ':';
}

static bool is_operand_below(const Assembler *assembler, const AsmToken *word) {
    Arena arena = {.context = assembler->context};
    AsmTokens tokens = {0};
    Lexer lexer = {.source = assembler->source, .offset = word->end};
    bool is_found = false;
    while (!is_found && !lexer_is_done(&lexer) && lexer_read_statement(&lexer, &arena, &tokens))
        for (const AsmToken *token = statement_skip_labels(assembler, tokens.items);
             token->kind != TOKEN_END; token++)
            is_found |= token[1].kind == TOKEN_NAME && token[1].length == word->length &&
                        memcmp(token[1].text, word->text, word->length) == 0;
    arena_release(&arena);
    return is_found;
}

// A lone word is a label without its colon if something refers to it.
static bool is_lone_label(const Assembler *assembler, const AsmToken *head, bool was_named) {
    if (head[1].kind != TOKEN_END || follows_label(assembler, head))
        return false;
    return was_named || token_is(head, "main") || assembler->error_count > 2 * DIAGNOSTICS_LIMIT ||
           is_operand_below(assembler, head);
}

static void report_no_instruction_or_macro(Assembler *assembler, const AsmToken *head,
                                           const char *word) {
    asm_error(assembler, asm_span(assembler, head), "unknown-instruction",
              "there is no instruction or macro `%s`", word);
    if (head[1].kind == TOKEN_END && !follows_label(assembler, head))
        asm_note(assembler, (Span){0}, "a label would have a colon after it");
}

static void report_unknown_opcode(Assembler *assembler, const AsmToken *head, const char *word) {
    bool wants_advice = assembler->error_count <= 2 * DIAGNOSTICS_LIMIT;
    const Directive *directive = directive_without_dot(assembler, head);
    const char *advice_row = find_advice(assembler, word), *nearest = mistake_find_equivalent(word);
    const AsmSymbol *same_name = map_get(&assembler->unit->symbols, head->text, head->length);
    if (!nearest && !advice_row && wants_advice)
        nearest = nearest_opcode(assembler, word);
    // A word with no operand is near only to an opcode that needs none.
    const Mnemonic *mnemonic = nearest ? map_get_name(&assembler->mnemonics, nearest) : NULL;
    if (head[1].kind == TOKEN_END && mnemonic && !mnemonic_may_stand_alone(mnemonic))
        nearest = NULL;
    if (wants_advice && is_later_macro(assembler, head, word)) {
        asm_error(assembler, asm_span(assembler, head), "macro-used-early",
                  "the macro `%s` is used before it is defined", word);
    } else if (directive) {
        report_no_instruction(assembler, head, word);
        suggest_directive(assembler, directive);
    } else if (is_lone_label(assembler, head, same_name && same_name->kind == SYMBOL_UNDEFINED)) {
        report_missing_colon(assembler, head);
    } else if (!nearest && !advice_row && (head[1].kind == TOKEN_END || head[1].kind == '(')) {
        report_no_instruction_or_macro(assembler, head, word);
    } else {
        report_no_instruction(assembler, head, word);
        if (advice_row)
            asm_note(assembler, (Span){0}, "%s", advice_row);
        asm_suggest(assembler, asm_head_span(assembler), nearest);
    }
}

static bool precedes_statement(const Assembler *assembler, const AsmToken *head) {
    bool precedes_opcode =
        mnemonic_find(assembler, head + 1) && head[2].kind != ',' && head[2].kind != TOKEN_END;
    return precedes_opcode || directive_find(assembler, head + 1) || token_is(head + 1, "syscall");
}

static void report_unknown_word(Assembler *assembler, const AsmToken *head) {
    const char *word = arena_format(&assembler->scratch, "%.*s", TOKEN_TEXT(head));
    if (word[0] == '.')
        report_unknown_directive(assembler, head, word);
    else if (mistake_is_comment(assembler, head))
        report_no_instruction(assembler, head, word); // its words are not misspellings
    else if (token_is(head, "rdhwr") && assembler->unit->is_compiled)
        mistake_thread_local(assembler, assembler->span);
    else if (token_is(head + 1, "equ"))
        report_foreign_constant(assembler, head);
    else if (precedes_statement(assembler, head))
        report_missing_colon(assembler, head);
    else
        report_unknown_opcode(assembler, head, word);
}

void mistake_in_head(Assembler *assembler) {
    const AsmToken *head = assembler->token;
    bool is_word = head->kind >= TOKEN_NAME && head->kind <= TOKEN_NUMBER;
    const AsmToken *colon = is_word && head->text[0] != '.' ? find_colon(head) : NULL;
    if (colon) {
        report_misspelt_label(assembler, head, colon);
    } else if (head->kind == TOKEN_NAME) {
        report_unknown_word(assembler, head);
    } else {
        asm_unexpected(assembler, _(assembler->context,
                                    "an instruction, a directive or a label is expected here"));
        if (head->kind == TOKEN_REGISTER)
            asm_note(assembler, (Span){0}, "the opcode comes first, as in `li $t0, 5`");
    }
}

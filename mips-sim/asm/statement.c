#include "mips-sim/asm/statement.h"

#include <string.h>

#include "mips-sim/asm/clues.h"
#include "mips-sim/asm/data.h"
#include "mips-sim/asm/directives.h"
#include "mips-sim/asm/expression.h"
#include "mips-sim/asm/instruction.h"
#include "mips-sim/asm/layout.h"
#include "mips-sim/asm/macros.h"
#include "mips-sim/asm/mistakes.h"
#include "mips-sim/asm/report.h"
#include "mips-sim/asm/symbols.h"

const void *statement_find_keyword(const Map *keywords, const AsmToken *token) {
    char lower[16];
    if (token->kind != TOKEN_NAME || token->length > sizeof lower)
        return NULL;
    for (uint32_t index = 0; index < token->length; index++) {
        char letter = token->text[index];
        lower[index] = (char)(letter >= 'A' && letter <= 'Z' ? letter | 0x20 : letter);
    }
    return map_get(keywords, lower, token->length);
}

// `1:` is one of gcc's labels, but among data `1: 10` is ten ones. `.data:` is a directive.
static bool is_label(const Assembler *assembler, const AsmToken *token) {
    if (token->kind == TOKEN_END || token[1].kind != ':')
        return false;
    if (token->kind == TOKEN_NUMBER)
        return strspn(token->text, "0123456789") >= token->length &&
               (layout_is_in_text(assembler)
                    ? token[2].kind != TOKEN_NUMBER
                    : token[2].kind == TOKEN_END || directive_find(assembler, &token[2]));
    return token->kind == TOKEN_NAME && !directive_is_spelt_with_colon(assembler, token);
}

const AsmToken *statement_skip_labels(const Assembler *assembler, const AsmToken *tokens) {
    while (is_label(assembler, tokens))
        tokens += 2;
    return tokens;
}

bool statement_has_register(const AsmToken *token) {
    while (token->kind != TOKEN_END && token->kind != TOKEN_REGISTER)
        token++;
    return token->kind == TOKEN_REGISTER;
}

// As in `my-name: .word 1`, which would otherwise pass for a value and its count.
static bool has_misspelt_label(const Assembler *assembler, const AsmToken *token) {
    while (token->kind != TOKEN_END && token->kind != ':' && token->kind != ',')
        token++;
    return token->kind == ':' && directive_find(assembler, token + 1);
}

// A line of data may be a bare list of values, some of them labels, some spelt like opcodes.
static bool is_list_of_values(const Assembler *assembler, const AsmToken *head, bool has_label) {
    bool is_in_text = layout_is_in_text(assembler);
    if ((is_in_text && !assembler->is_in_list) || has_misspelt_label(assembler, head))
        return false;
    if (head->kind != TOKEN_NAME)
        return head->kind == TOKEN_STRING || head->kind == ',' || expression_starts_at(head);
    if (statement_has_register(head) || head[1].kind == TOKEN_STRING ||
        directive_find(assembler, head + 1))
        return false;
    if (data_takes_strings(assembler) || mistake_is_comment(assembler, head))
        return false;
    const Mnemonic *mnemonic = mnemonic_find(assembler, head);
    if (head[1].kind == ',')
        return !mnemonic || !is_in_text;
    if (mnemonic)
        return !is_in_text && head[1].kind == TOKEN_END && !mnemonic_may_stand_alone(mnemonic);
    if (head->text[0] == '.' ||
        (head[1].kind != TOKEN_END && directive_without_dot(assembler, head)))
        return false;
    return assembler->is_in_list || has_label;
}

// NAME '=' expression
static void assemble_assignment(Assembler *assembler) {
    const AsmToken *name = assembler->token;
    assembler->token += 2;
    AsmValue value;
    if (!expression_read(assembler, &value) || !asm_expect_end(assembler))
        value = (AsmValue){0};
    symbol_equate(assembler, name, value);
}

static void assemble_body(Assembler *assembler, bool has_label) {
    const AsmToken *head = assembler->token;
    const Directive *directive = head->text[0] == '.' ? directive_find(assembler, head) : NULL;
    if (directive) {
        directive_assemble(assembler, directive);
    } else if (assembler->layout.section == SECTION_DISCARDED || macro_try_use(assembler)) {
        return;
    } else if (head->kind == TOKEN_NAME && head[1].kind == '=') {
        assemble_assignment(assembler);
    } else if (is_list_of_values(assembler, head, has_label)) {
        data_continue(assembler);
    } else {
        const Mnemonic *mnemonic = mnemonic_find(assembler, head);
        assembler->is_in_list = false;
        if (mnemonic && (layout_is_in_text(assembler) || !directive_find(assembler, head + 1)))
            instruction_assemble(assembler, mnemonic);
        else
            mistake_in_head(assembler);
    }
}

// statement: (LABEL ':')* (directive | macro | assignment | values | instruction)?
void statement_assemble_as_it_is(Assembler *assembler, const AsmToken *tokens) {
    const AsmToken *head = statement_skip_labels(assembler, tokens), *last = head;
    clues_note_statement(assembler, tokens, head);
    if (assembler->layout.section != SECTION_DISCARDED)
        for (const AsmToken *label = tokens; label < head; label += 2)
            symbol_define_label(assembler, label);
    while (head->kind == ',' && !assembler->is_in_list)
        head++;
    if (head->kind == TOKEN_END)
        return;
    while (last[1].kind != TOKEN_END)
        last++;
    assembler->span = (Span){assembler->source, head->start, last->end};
    assembler->token = assembler->head = head;
    assembler->line = NULL;
    assemble_body(assembler, head > tokens);
}

void statement_assemble(Assembler *assembler, const AsmToken *tokens) {
    if (assembler->open_macro) {
        macro_record(assembler, tokens);
    } else if (assembler->unit->equivalences.count == 0) {
        statement_assemble_as_it_is(assembler, tokens);
    } else {
        Arena arena = {.context = assembler->context};
        statement_assemble_as_it_is(assembler, macro_apply_equivalences(assembler, &arena, tokens));
        arena_release(&arena);
    }
}

static void keep_annotation(Assembler *assembler, Span text) {
    if (assembler->unit->annotations.count == ASM_ANNOTATION_LIMIT)
        asm_fatal(assembler, text, "limit", "this file has more than %d `#@` comments",
                  ASM_ANNOTATION_LIMIT);
    struct RawAnnotation annotation = {text, assembler->layout.addresses[SECTION_TEXT]};
    vector_push(&assembler->scratch, &assembler->unit->annotations, annotation);
}

static void read_statement(Assembler *assembler, Lexer *lexer, Arena *arena, AsmTokens *tokens) {
    uint32_t earlier_errors = assembler->error_count;
    if (!lexer_read_statement(lexer, arena, tokens))
        asm_fatal(assembler, asm_span(assembler, tokens->items), "limit",
                  "this statement has more than %d tokens", ASM_STATEMENT_TOKEN_LIMIT);
    else if (tokens->count > 1)
        statement_assemble(assembler, tokens->items);
    if (assembler->error_count > earlier_errors && !assembler->is_halted)
        mistake_recover(assembler, lexer, tokens);
    if (lexer->annotation.source)
        keep_annotation(assembler, lexer->annotation);
}

void statements_read(Assembler *assembler, const Source *source) {
    const Source *outer = assembler->source;
    if (assembler->options->dialect == DIALECT_SPIM) // its strings keep the file's own bytes
        source = source->uncomposed;
    assembler->source = source;
    Lexer lexer = {.source = source};
    Arena arena = {.context = assembler->context};
    AsmTokens tokens = {0};
    while (!lexer_is_done(&lexer) && !assembler->is_halted)
        read_statement(assembler, &lexer, &arena, &tokens);
    arena_release(&arena);
    assembler->source = outer;
}

#include "mips-sim/editor/call_numbers.h"

#include <stdlib.h>

#include "mips-sim/asm/forms.h"

enum { MOST_STATEMENTS_BETWEEN = 32, DEEPEST_CONSTANT = 8 };

static const AsmToken *after(const AsmToken *token) {
    do
        token++;
    while (token->kind == ',');
    return token;
}

static bool is_register(const AsmToken *token, IsaRegister number) {
    return token->kind == TOKEN_REGISTER && token->bank == ISA_BANK_GENERAL &&
           token->number == number;
}

// The constant of `li $v0, N` or of `addi $v0, $zero, N` and its like. NULL for other statements.
static const AsmToken *constant_for_v0(const AsmStatement *statement) {
    const AsmToken *head = statement->head;
    if (head->kind != TOKEN_NAME || !is_register(after(head), ISA_V0))
        return NULL;
    const AsmToken *second = after(after(head));
    if (token_is(head, "li") || token_is(head, "la"))
        return second;
    bool adds = token_is(head, "addi") || token_is(head, "addiu") || token_is(head, "ori") ||
                token_is(head, "add") || token_is(head, "addu");
    return adds && is_register(second, ISA_ZERO) ? after(second) : NULL;
}

bool call_number_is_expected(const AsmStatement *statement, const AsmToken *token) {
    return constant_for_v0(statement) == token;
}

// Whether the next statement is reached only from this one, and finds `$v0` as this one did.
static bool keeps_v0(const WordIndex *index, const AsmStatement *statement) {
    const AsmToken *head = statement->head;
    if (head == statement->end)
        return true;
    const Mnemonic *mnemonic = mnemonic_find(index->keywords, head);
    if (!mnemonic)
        return false;
    IsaOpcode opcode = mnemonic->forms[0]->opcode;
    return opcode != ISA_SYSCALL && !isa_transfers_control(opcode) &&
           (isa_stores_integer(opcode) || !is_register(after(head), ISA_V0));
}

// The constant that a `syscall` finds in `$v0`, or NULL.
static const AsmToken *find_constant(const WordIndex *index, const IndexedFile *file,
                                     const AsmStatement *call) {
    for (const AsmStatement *each = call; each > file->statements.items &&
                                          each->labels == each->head &&
                                          call - each < MOST_STATEMENTS_BETWEEN;)
        if (!keeps_v0(index, --each))
            return constant_for_v0(each);
    return NULL;
}

static uint32_t value_of(const WordIndex *index, const IndexedFile *file, const AsmToken *token) {
    for (uint32_t depth = 0; token && token->kind == TOKEN_NAME && token[1].kind == TOKEN_END &&
                             depth < DEEPEST_CONSTANT;
         depth++) {
        const AsmDefinition *constant =
            words_resolve(index, file, NULL, token->text, token->length);
        token = constant ? constant->value : NULL;
    }
    if (!token || token->kind != TOKEN_NUMBER || token[1].kind != TOKEN_END)
        return 0;
    bool is_hexadecimal = token->length > 2 && (token->text[1] | 0x20) == 'x';
    return (uint32_t)MINIMUM(strtoull(token->text, NULL, is_hexadecimal ? 16 : 10), UINT32_MAX);
}

uint32_t call_number_of(const WordIndex *index, const IndexedFile *file, const IndexedWord *word) {
    const AsmStatement *statement = word->statement, *last = &vector_last(&file->statements);
    if (word->token == statement->head && token_is(word->token, "syscall"))
        return value_of(index, file, find_constant(index, file, statement));
    if (!word->token || !call_number_is_expected(statement, word->token))
        return 0;
    for (const AsmStatement *next = statement + 1;
         next <= last && next - statement <= MOST_STATEMENTS_BETWEEN; next++)
        if (!keeps_v0(index, next))
            return token_is(next->head, "syscall") ? value_of(index, file, word->token) : 0;
    return 0;
}

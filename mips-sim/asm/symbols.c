#include "mips-sim/asm/symbols.h"

#include "mips-sim/asm/layout.h"
#include "mips-sim/asm/report.h"

static AsmSymbol *create(Assembler *assembler, const char *name, Span span) {
    if (assembler->symbols.count == ASM_SYMBOL_LIMIT)
        asm_fatal(assembler, span, "limit", "the program has more than %d labels and names",
                  ASM_SYMBOL_LIMIT);
    AsmSymbol *symbol = NEW(&assembler->scratch, AsmSymbol);
    symbol->label.name = name;
    symbol->label.span = span;
    vector_push(&assembler->scratch, &assembler->symbols, symbol);
    return symbol;
}

// Labels of one name that must stay apart have different scopes, which no name can spell.
static AsmSymbol *find(Assembler *assembler, const AsmToken *token, uint32_t scope) {
    const char *key = token->text;
    size_t key_length = token->length;
    Text scoped = {.context = assembler->context};
    if (scope) {
        text_format(&scoped, "%.*s %u", (int)token->length, token->text, scope);
        key = scoped.bytes;
        key_length = scoped.length;
    }
    void **slot = map_slot(&assembler->scratch, &assembler->unit->symbols, key, key_length);
    text_release(&scoped);
    if (!*slot) {
        AsmSymbol *symbol =
            create(assembler, arena_string(assembler->output, token->text, token->length),
                   asm_span(assembler, token));
        symbol->is_hidden = scope != 0;
        *slot = symbol;
    }
    return *slot;
}

AsmSymbol *symbol_named(Assembler *assembler, const AsmToken *name) {
    return find(assembler, name, name->scope);
}

static uint32_t *count_definitions(Assembler *assembler, const AsmToken *number) {
    Arena *arena = &assembler->scratch;
    void **slot = map_slot(arena, &assembler->unit->numbered_labels, number->text, number->length);
    if (!*slot)
        *slot = NEW(arena, uint32_t);
    return *slot;
}

// The nth definition of a number has the scope n + 1; scope 1 is for a `1b` that comes too early.
AsmSymbol *symbol_numbered(Assembler *assembler, const AsmToken *reference) {
    AsmToken number = *reference;
    number.length--;
    bool is_forward = number.text[number.length] == 'f';
    return find(assembler, &number, *count_definitions(assembler, &number) + is_forward + 1);
}

AsmSymbol *symbol_here(Assembler *assembler) {
    AsmSymbol *symbol = create(assembler, ".", assembler->span);
    symbol->kind = SYMBOL_LABEL;
    symbol->is_hidden = true;
    symbol->label.address = layout_address(assembler);
    return symbol;
}

static void report_twice(Assembler *assembler, const AsmSymbol *symbol, Span span) {
    asm_error(assembler, span, "duplicate-name", "`%s` is defined twice", symbol->label.name);
    asm_note(assembler, symbol->label.span, "it was first defined here");
}

void symbol_define_label(Assembler *assembler, const AsmToken *name) {
    AsmSymbol *symbol = name->kind == TOKEN_NUMBER
                            ? find(assembler, name, ++*count_definitions(assembler, name) + 1)
                            : symbol_named(assembler, name);
    if (symbol->kind != SYMBOL_UNDEFINED) {
        report_twice(assembler, symbol, asm_span(assembler, name));
        return;
    }
    symbol->kind = SYMBOL_LABEL;
    symbol->label.span = asm_span(assembler, name);
    layout_place_label(assembler, symbol);
    if (name->kind != TOKEN_NUMBER)
        vector_push(&assembler->scratch, &assembler->labels, symbol);
}

// A constant may be given a new value, for the lines that follow.
void symbol_equate(Assembler *assembler, const AsmToken *name, AsmValue value) {
    AsmSymbol *symbol = symbol_named(assembler, name);
    if (symbol->kind == SYMBOL_LABEL) {
        report_twice(assembler, symbol, asm_span(assembler, name));
        return;
    }
    if (symbol->kind == SYMBOL_UNDEFINED)
        vector_push(&assembler->scratch, &assembler->unit->equated, symbol);
    symbol->kind = SYMBOL_EQUATED;
    symbol->label.span = asm_span(assembler, name);
    symbol->value = value;
}

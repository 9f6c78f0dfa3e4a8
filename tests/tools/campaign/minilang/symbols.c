// The names that are visible where the generator is writing.
#include "tests/tools/campaign/minilang/generator.h"

Symbol *new_symbol(Generator *generator, SymbolKind kind, const char *prefix, const Type *type) {
    Symbol *symbol = NEW(&generator->writer.arena, Symbol);
    *symbol = (Symbol){.kind = kind, .name = fresh_name(&generator->writer, prefix), .type = type};
    return symbol;
}

void declare(Generator *generator, Symbol *symbol) {
    if (symbol->hides)
        symbol->hides->is_hidden = true;
    vector_push(&generator->writer.arena, &generator->symbols, symbol);
}

uint32_t enter_block(Generator *generator) {
    uint32_t outer_start = generator->block_start;
    generator->block_start = generator->symbols.count;
    return outer_start;
}

void leave_block(Generator *generator, uint32_t outer_start) {
    while (generator->symbols.count > generator->block_start) {
        Symbol *symbol = vector_pop(&generator->symbols);
        if (symbol->hides)
            symbol->hides->is_hidden = false;
    }
    generator->block_start = outer_start;
}

// A routine's own symbols are likelier than those around it, as in real programs.
Symbol *pick_symbol(Generator *generator, SymbolKind kind, SymbolTest *test, const void *context) {
    Symbol *chosen = NULL;
    uint32_t total = 0;
    for (uint32_t i = 0; i < generator->symbols.count; i++) {
        Symbol *symbol = generator->symbols.items[i];
        if (symbol->kind != kind || symbol->is_hidden ||
            (test && !test(generator, symbol, context)))
            continue;
        uint32_t weight = i >= generator->routine_start ? 5 : 1;
        if (kind == SYMBOL_ROUTINE && !symbol->is_called)
            weight *= 8;
        total += weight;
        if (dice_below(&generator->writer.dice, total) < weight)
            chosen = symbol;
    }
    return chosen;
}

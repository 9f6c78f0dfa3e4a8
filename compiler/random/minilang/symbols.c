// The names that are visible where the generator is writing.
#include "compiler/random/minilang/generator.h"

RandomSymbol *new_symbol(MinilangGenerator *generator, RandomSymbolKind kind, const char *prefix,
                         const RandomType *type) {
    RandomSymbol *symbol = NEW(&generator->writer.arena, RandomSymbol);
    *symbol =
        (RandomSymbol){.kind = kind, .name = fresh_name(&generator->writer, prefix), .type = type};
    return symbol;
}

void declare(MinilangGenerator *generator, RandomSymbol *symbol) {
    if (symbol->hides)
        symbol->hides->is_hidden = true;
    vector_push(&generator->writer.arena, &generator->symbols, symbol);
}

uint32_t enter_block(MinilangGenerator *generator) {
    uint32_t outer_start = generator->block_start;
    generator->block_start = generator->symbols.count;
    return outer_start;
}

void leave_block(MinilangGenerator *generator, uint32_t outer_start) {
    while (generator->symbols.count > generator->block_start) {
        RandomSymbol *symbol = vector_pop(&generator->symbols);
        if (symbol->hides)
            symbol->hides->is_hidden = false;
    }
    generator->block_start = outer_start;
}

// A routine's own symbols are likelier than those around it, as in real programs.
RandomSymbol *pick_symbol(MinilangGenerator *generator, RandomSymbolKind kind, SymbolTest *test,
                          const void *context) {
    RandomSymbol *chosen = NULL;
    uint32_t total = 0;
    for (uint32_t i = 0; i < generator->symbols.count; i++) {
        RandomSymbol *symbol = generator->symbols.items[i];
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

#include "mips-sim/asm/weak_symbols.h"

#include <string.h>

#include "mips-sim/asm/symbols.h"

static void find_winners(Assembler *assembler, Map *winners) {
    FOR_EACH (each, &assembler->symbols) {
        AsmSymbol *symbol = *each;
        bool is_defined = symbol->kind != SYMBOL_UNDEFINED && symbol->label.is_global;
        if (!is_defined && !(symbol->is_common && !symbol->is_local))
            continue;
        const char *name = symbol->label.name;
        AsmSymbol **winner =
            (AsmSymbol **)map_slot(&assembler->scratch, winners, name, strlen(name));
        if (!*winner || ((*winner)->is_weak && !symbol->is_weak))
            *winner = symbol;
    }
}

void weak_symbols_resolve(Assembler *assembler) {
    if (!assembler->has_weak_symbols)
        return;
    Map winners = {0};
    find_winners(assembler, &winners);
    FOR_EACH (each, &assembler->symbols) {
        AsmSymbol *symbol = *each;
        if (!symbol->is_weak)
            continue;
        const AsmSymbol *winner = map_get_name(&winners, symbol->label.name);
        if (!winner) {
            symbol->kind = SYMBOL_EQUATED;
            symbol->is_hidden = true;
        } else if (winner != symbol) {
            symbol->kind = SYMBOL_UNDEFINED;
            symbol->label.is_global = false;
        }
    }
}

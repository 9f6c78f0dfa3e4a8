#include "mips-sim/asm/constants.h"

#include "mips-sim/asm/expression.h"
#include "mips-sim/asm/references.h"
#include "mips-sim/asm/report.h"
#include "mips-sim/asm/symbols.h"

static const char *spell(Arena *arena, const Equivalence *equivalence) {
    Text text = {.context = arena->context};
    for (const AsmToken *token = equivalence->first; token < equivalence->end; token++) {
        const char *quote = token->kind == TOKEN_STRING      ? "\""
                            : token->kind == TOKEN_CHARACTER ? "'"
                                                             : "";
        const char *blank = token > equivalence->first && token->follows_blank ? " " : "";
        text_format(&text, "%s%s%.*s%s", blank, quote, (int)token->length, token->text, quote);
    }
    const char *spelling = arena_string(arena, text_string(&text), text.length);
    text_release(&text);
    return spelling;
}

static void list_equivalence(Assembler *assembler, const Equivalence *equivalence) {
    Arena *arena = assembler->output;
    ImageConstant constant = {
        .name = arena_string(arena, equivalence->name.text, equivalence->name.length),
        .text = spell(arena, equivalence),
        .span = equivalence->span,
    };
    assembler->source = equivalence->span.source;
    assembler->token = equivalence->first;
    AsmValue value;
    constant.has_value = expression_read(assembler, &value) &&
                         assembler->token == equivalence->end &&
                         reference_evaluate(value, &constant.value, &constant.is_address);
    vector_push(arena, &assembler->image->constants, constant);
}

static void list_equated(Assembler *assembler, const AsmSymbol *symbol) {
    ImageConstant constant = {.name = symbol->label.name, .span = symbol->label.span};
    constant.has_value = reference_evaluate(symbol->value, &constant.value, &constant.is_address);
    vector_push(assembler->output, &assembler->image->constants, constant);
}

void constants_list(Assembler *assembler) {
    // The text of an `.eqv` need not be an expression, and a halted assembler reports nothing.
    asm_halt(assembler);
    FOR_EACH (unit, &assembler->units) {
        assembler->unit = *unit;
        FOR_EACH (equivalence, &(*unit)->equivalence_list)
            list_equivalence(assembler, *equivalence);
        FOR_EACH (symbol, &(*unit)->equated)
            list_equated(assembler, *symbol);
    }
}

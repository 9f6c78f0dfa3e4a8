// The declarations at the start of a block.
#include "compiler/random/minilang/generator.h"

enum {
    LARGEST_TYPE = 200,
    LARGE_ARRAY_NEEDS = CONSTRUCT_BIT(ARRAYS) | CONSTRUCT_BIT(FUNCTIONS) | CONSTRUCT_BIT(NESTING) |
                        CONSTRUCT_BIT(DIVISION),
};

void emit_declarator(MinilangGenerator *generator, const char *prefix, const RandomSymbol *symbol) {
    SampleWriter *writer = &generator->writer;
    const RandomType *innermost = symbol->type;
    while (innermost->element)
        innermost = innermost->element;
    emit(writer, innermost->name ? "%s%s " : "%s", prefix, innermost->name);
    emit(writer, "%s", symbol->name);
    for (const RandomType *type = symbol->type; type->element; type = type->element)
        emit(writer, is_open_array(type) ? "[]" : "[%d]", type->length);
}

static const RandomType *random_type(MinilangGenerator *generator, uint32_t array_percent) {
    static const int32_t lengths[] = {
        1, 2, 3, 4, 4, 5, 8, 8, 10, 10, 13, 16, 26, 32, LONGEST_LOOPED_ARRAY};
    SampleWriter *writer = &generator->writer;
    const RandomSymbol *record = pick_symbol(generator, SYMBOL_RECORD, NULL, NULL);
    const RandomType *type = record && chance(writer, 20) ? record->type : &integer_type;
    for (uint32_t percent = array_percent; chance(writer, percent) && ALLOWS(writer, ARRAYS);
         percent = 25) {
        int32_t length = DICE_ITEM(&writer->dice, lengths);
        if (type->words * length <= LARGEST_TYPE)
            type = array_of(generator, type, length);
    }
    return type;
}

static void emit_record(MinilangGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    RandomType *type = NEW(&writer->arena, RandomType);
    RandomSymbol *record = new_symbol(generator, SYMBOL_RECORD, "R", type);
    type->name = record->name;
    emit(writer, "ENREGISTREMENT %s { ", record->name);
    for (int32_t count = between(writer, 1, 4); count > 0; count--) {
        RandomSymbol *field =
            new_symbol(generator, SYMBOL_VARIABLE, "x", random_type(generator, 15));
        vector_push(&writer->arena, &type->fields, field);
        type->words += field->type->words;
        emit_declarator(generator, "", field);
        emit(writer, "; ");
    }
    emit(writer, "};\n");
    declare(generator, record);
}

static void emit_constant(MinilangGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    RandomSymbol *constant = new_symbol(generator, SYMBOL_CONSTANT, "C", &integer_type);
    emit(writer, "CONST %s = %d", constant->name, dice_integer(&writer->dice));
    emit(writer, " @o %d;\n", between(writer, 1, 9));
    declare(generator, constant);
}

static bool may_be_hidden(const MinilangGenerator *generator, const RandomSymbol *symbol,
                          const void *context) {
    (void)context;
    for (uint32_t i = generator->block_start; i < generator->symbols.count; i++)
        if (generator->symbols.items[i] == symbol)
            return false;
    return is_integer(symbol->type) && !symbol->is_read_only;
}

static void emit_variable(MinilangGenerator *generator, const RandomType *type, bool may_hide) {
    SampleWriter *writer = &generator->writer;
    RandomSymbol *variable =
        new_symbol(generator, SYMBOL_VARIABLE, is_integer(type) ? "v" : "t", type);
    if (may_hide && chance(writer, 8))
        variable->hides = pick_symbol(generator, SYMBOL_VARIABLE, may_be_hidden, NULL);
    if (variable->hides)
        variable->name = variable->hides->name;
    emit_declarator(generator, "VAR ", variable);
    emit(writer, is_integer(type) && chance(writer, 75) ? " := @e;\n" : ";\n");
    spend(writer, type->words);
    declare(generator, variable);
}

static void emit_counter(MinilangGenerator *generator) {
    RandomSymbol *counter = new_symbol(generator, SYMBOL_VARIABLE, "i", &integer_type);
    counter->is_read_only = counter->is_free_counter = true;
    emit(&generator->writer, "VAR %s;\n", counter->name);
    declare(generator, counter);
}

// So large that what lies beyond it is out of reach of a 16-bit offset.
static void emit_large_array(MinilangGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    const char *name = fresh_name(writer, "large");
    int32_t length = between(writer, 8000, 20000);
    emit(writer, "VAR %s[%d];\nFONCTION use_%s(n) {\n@>", name, length, name);
    emit(writer, "%1$s[(n %% 3 + 2) * %2$d] := n;\nRETOURNER %1$s[%2$d] + %1$s[4 * %2$d]\n@<};\n",
         name, length / 5);
    spend(writer, length / 8);
    RandomSymbol *variable = new_symbol(generator, SYMBOL_VARIABLE, "v", &integer_type);
    emit(writer, "VAR %s := use_%s(@e);\n", variable->name, name);
    declare(generator, variable);
}

static void emit_variables(MinilangGenerator *generator, int32_t count) {
    SampleWriter *writer = &generator->writer;
    for (int32_t i = 0; i < count; i++) {
        const RandomType *type = count > 12 && i > 4 ? &integer_type : random_type(generator, 35);
        emit_variable(generator, can_afford(writer, type->words) ? type : &integer_type, true);
    }
    if (chance(writer, 2) && can_afford(writer, 1000) && ALLOWS(writer, PRESSURE) &&
        !(writer->left_out & LARGE_ARRAY_NEEDS))
        emit_large_array(generator);
    for (int32_t i = ALLOWS(writer, BLOCKS) ? between(writer, 0, 2) : 2; i > 0; i--)
        emit_counter(generator);
}

void emit_declarations(MinilangGenerator *generator, int32_t variables, int32_t routines) {
    SampleWriter *writer = &generator->writer;
    bool is_global = generator->block_start == 0;
    while (chance(writer, is_global ? 50 : 5) && ALLOWS(writer, CONSTANTS))
        emit_constant(generator);
    while (chance(writer, is_global ? 55 : 4) && ALLOWS(writer, RECORDS))
        emit_record(generator);
    emit_variables(generator, variables);
    if (!ALLOWS(writer, FUNCTIONS) || (!is_global && !ALLOWS(writer, NESTING)))
        routines = 0;
    // A routine is visible before its declaration, so these may stand after what calls them.
    Text *output = chance(writer, 30) ? divert(writer) : NULL;
    for (int32_t i = 0; i < routines; i++)
        emit_routine(generator);
    const char *later = output ? end_diversion(writer, output) : "";
    if (routines && chance(writer, 50))
        emit_variable(generator, &integer_type, false);
    text_append(writer->output, later);
}

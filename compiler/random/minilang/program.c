// A whole MiniLangage program, and the meaning of the letters in templates.
#include "compiler/random/minilang/generator.h"
#include "compiler/random/sample.h"

static const ConstructSign SIGNS[] = {
    {"LIRE", CONSTRUCT_BIT(INPUT)},
    {"lire_car", CONSTRUCT_BIT(INPUT) | CONSTRUCT_BIT(STRINGS)},
    {"/", CONSTRUCT_BIT(DIVISION)},
    {"%", CONSTRUCT_BIT(DIVISION)},
    {"ET", CONSTRUCT_BIT(LOGIC)},
    {"OU", CONSTRUCT_BIT(LOGIC)},
    {"NON", CONSTRUCT_BIT(LOGIC)},
    {"VRAI", CONSTRUCT_BIT(LOGIC)},
    {"FAUX", CONSTRUCT_BIT(LOGIC)},
    {"SI", CONSTRUCT_BIT(IF)},
    {"TANTQUE", CONSTRUCT_BIT(WHILE)},
    {"REPETER", CONSTRUCT_BIT(WHILE)},
    {"POUR", CONSTRUCT_BIT(FOR)},
    {"SORTIR", CONSTRUCT_BIT(BREAK)},
    {"VAR", CONSTRUCT_BIT(BLOCKS)},
    {"CONST", CONSTRUCT_BIT(CONSTANTS)},
    {"[", CONSTRUCT_BIT(ARRAYS)},
    {"ENREGISTREMENT", CONSTRUCT_BIT(RECORDS)},
    {"'", CONSTRUCT_BIT(STRINGS)},
    {"ecrire_car", CONSTRUCT_BIT(STRINGS)},
    {"FONCTION", CONSTRUCT_BIT(FUNCTIONS)},
    {"PROCEDURE", CONSTRUCT_BIT(FUNCTIONS)},
    {"RETOURNER", CONSTRUCT_BIT(FUNCTIONS)},
    {"REF", CONSTRUCT_BIT(REFERENCES)},
    {NULL, 0},
};

static void expand(SampleWriter *writer, char letter) {
    MinilangGenerator *generator = (MinilangGenerator *)writer;
    switch (letter) {
    case 'e': emit_expression(generator); break;
    case 'c': emit_condition(generator); break;
    case 'p':
        emit_part(generator, pick_holder(generator, &integer_type, true), &integer_type);
        break;
    case 's': emit_statement(generator); break;
    default:
        emit(writer, "\n@>");
        emit_statements(generator, between(writer, 1, 3));
        emit(writer, "@<");
    }
}

static void write_modulo(SampleWriter *writer, const char *modulus) {
    emit(writer, "(@e %% %s + %s) %% %s", modulus, modulus, modulus);
}

static const char *reading_of(const SampleWriter *writer) {
    return ALLOWS(writer, INPUT) && ALLOWS(writer, FUNCTIONS) ? "input()" : NULL;
}

static void emit_unknown_variable(SampleWriter *writer, const char *name) {
    emit(writer, "VAR %s := ", name);
    emit_unknown(writer, reading_of(writer));
    emit(writer, ";\n");
}

// The first variables come from the input, so that the optimiser cannot compute the program.
static void emit_inputs(MinilangGenerator *generator, Text *input) {
    SampleWriter *writer = &generator->writer;
    if (reading_of(writer))
        emit(writer, "FONCTION input() { VAR n; LIRE n; RETOURNER n };\n");
    emit_secrets(writer, "VAR %s := %s;\n", reading_of(writer), input);
    for (int32_t count = between(writer, 2, 4); count > 0; count--) {
        RandomSymbol *variable = new_symbol(generator, SYMBOL_VARIABLE, "g", &integer_type);
        emit_unknown_variable(writer, variable->name);
        declare(generator, variable);
    }
}

static void emit_fill(SampleWriter *writer, const char *place, const RandomType *type) {
    if (is_integer(type)) {
        emit(writer, "{ noise := noise * 75 + 74; %s := noise %% %d };\n", place,
             chance(writer, 70) ? 100 : INT32_MAX);
    } else if (type->element) {
        const char *index = fresh_name(writer, "d");
        emit(writer, "{ VAR %s; POUR %s DE 0 A %d FAIRE {\n@>", index, index, type->length - 1);
        emit_fill(writer, arena_format(&writer->arena, "%s[%s]", place, index), type->element);
        emit(writer, "@<} };\n");
    }
    FOR_EACH (field, &type->fields)
        emit_fill(writer, arena_format(&writer->arena, "%s.%s", place, (*field)->name),
                  (*field)->type);
}

// Arrays full of zeros would hide a load from the wrong element.
static void emit_fills(MinilangGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    emit_unknown_variable(writer, "noise");
    if (!ALLOWS(writer, FOR) || !ALLOWS(writer, BLOCKS) || !ALLOWS(writer, DIVISION))
        return;
    FOR_EACH (symbol, &generator->symbols)
        if ((*symbol)->kind == SYMBOL_VARIABLE && !is_integer((*symbol)->type) &&
            chance(writer, 85))
            emit_fill(writer, (*symbol)->name, (*symbol)->type);
}

static void emit_unused_routines(MinilangGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    FOR_EACH_REVERSED (symbol, &generator->symbols) {
        if ((*symbol)->kind != SYMBOL_ROUTINE || (*symbol)->is_called)
            continue;
        emit(writer, (*symbol)->is_function ? "ECRIRE " : "");
        emit_call(generator, *symbol);
        emit(writer, ";\n");
    }
}

// It prints nothing, so its output does not depend on the depth at which the stack overflows.
static void emit_endless_recursion(SampleWriter *writer) {
    emit(writer, "{ FONCTION endless(n) { RETOURNER %s }; ECRIRE endless(@e) }\n",
         ONE_OF(writer, "endless(n + 1)", "n + endless(n - 1)", "endless(n) / 3 + endless(n + 1)"));
}

Sample generate_minilang(Context *context, const SampleRequest *request) {
    uint32_t size = request->size;
    Sample sample = {.suffix = ".ml", .source.context = context, .input.context = context};
    MinilangGenerator generator = {
        .writer = writer_start(request, SIGNS, &sample.source, expand,
                               request->left_out & CONSTRUCT_BIT(DIVISION) ? NULL : write_modulo)};
    SampleWriter *writer = &generator.writer;
    choose_expression_weights(&generator);
    choose_statement_weights(&generator);
    emit_inputs(&generator, &sample.input);
    generator.statements_left = size * 2;
    int32_t variables = between(
        writer, 2, chance(writer, 8) && ALLOWS(writer, PRESSURE) ? 28 : MINIMUM(size + 1, 6));
    emit_declarations(&generator, variables, between(writer, 0, 1 + size / 4));
    emit_fills(&generator);
    for (generator.statements_left = size; generator.statements_left > 0;)
        emit_statements(&generator, 1);
    emit_unused_routines(&generator);
    emit_state(&generator, 100);
    if (writer->risk && chance(writer, 1) && allows_local_recursion(writer) &&
        ALLOWS(writer, DIVISION))
        emit_endless_recursion(writer);
    emit(writer, ".\n");
    sample_fill_input(&sample, &writer->dice);
    arena_release(&writer->arena);
    return sample;
}

// A whole CTigre program, and the meaning of the letters in templates.
#include "compiler/random/ctigre/generator.h"
#include "compiler/random/sample.h"

static const char *const HELPERS[] = {
    "noise() = seed := seed * 75 + 74; seed / 1000000",
    "modulo(a, b) = var r := a - a / b * b in if r < 0 then r + b else r",
    "short(s) = if size(s) > 30 then \"long\" else s",
    "show(n) = printint(n); print(\" \")",
};

enum {
    MODULO_NEEDS = CONSTRUCT_BIT(FUNCTIONS) | CONSTRUCT_BIT(DIVISION) | CONSTRUCT_BIT(IF),
    READS_TEXT = CONSTRUCT_BIT(INPUT) | CONSTRUCT_BIT(STRINGS),
};

static const ConstructSign SIGNS[] = {
    {"readint", CONSTRUCT_BIT(INPUT)},
    {"getchar", READS_TEXT},
    {"getstring", READS_TEXT},
    {"/", CONSTRUCT_BIT(DIVISION)},
    {"&", CONSTRUCT_BIT(LOGIC)},
    {"|", CONSTRUCT_BIT(LOGIC)},
    {"true", CONSTRUCT_BIT(LOGIC)},
    {"if", CONSTRUCT_BIT(IF)},
    {"while", CONSTRUCT_BIT(WHILE)},
    {"for", CONSTRUCT_BIT(FOR)},
    {"[", CONSTRUCT_BIT(ARRAYS)},
    {"{", CONSTRUCT_BIT(RECORDS)},
    {"ord", CONSTRUCT_BIT(STRINGS)},
    {"chr", CONSTRUCT_BIT(STRINGS)},
    {"size", CONSTRUCT_BIT(STRINGS)},
    {"'", CONSTRUCT_BIT(STRINGS)},
    {"function", CONSTRUCT_BIT(FUNCTIONS)},
    {"noise", CONSTRUCT_BIT(FUNCTIONS) | CONSTRUCT_BIT(DIVISION)},
    {"modulo", MODULO_NEEDS},
    {"short", CONSTRUCT_BIT(FUNCTIONS) | CONSTRUCT_BIT(IF)},
    {NULL, 0},
};

static void expand(SampleWriter *writer, char letter) {
    CtigreGenerator *generator = (CtigreGenerator *)writer;
    if (!ALLOWS(writer, STRINGS) && (letter == 'h' || letter == 't'))
        return emit(writer, letter == 'h' ? "'a'" : "\"text\"");
    switch (letter) {
    case 'e': random_ctigre_value(generator, &integer_shape); break;
    case 'h': random_ctigre_value(generator, &character_shape); break;
    case 't': random_ctigre_value(generator, &string_shape); break;
    case 'c': random_ctigre_condition(generator); break;
    case 'p': random_ctigre_place(generator, &integer_shape); break;
    case 's': random_ctigre_statement(generator); break;
    default:
        emit(writer, "\n@>");
        random_ctigre_statements(generator, between(writer, 0, 2));
        emit(writer, "@s\n@<");
    }
}

static void write_modulo(SampleWriter *writer, const char *modulus) {
    emit(writer, "modulo(@e, %s)", modulus);
}

// The first variables come from the input, so that the optimiser cannot compute the program.
static void write_prelude(CtigreGenerator *generator, Text *input) {
    static const char *const NAMES[] = {"seed", "g1", "g2"};
    SampleWriter *writer = &generator->writer;
    const char *reading = ALLOWS(writer, INPUT) ? "readint()" : NULL;
    emit_secrets(writer, "var %s := %s in\n", reading, input);
    for (size_t index = 0; index < COUNT_OF(NAMES); index++) {
        emit(writer, index == 0 ? "var %s := " : " and %s := ", NAMES[index]);
        emit_unknown(writer, reading);
        if (index > 0)
            random_ctigre_declare(generator, NAMES[index], &integer_shape);
    }
    emit(writer, " in\n");
    if (ALLOWS(writer, STRINGS)) {
        emit(writer, reading ? "var letter := getchar() and word := getstring(5) in\n"
                             : "var letter := 'x' and word := \"word\" in\n");
        random_ctigre_declare(generator, "letter", &character_shape);
        random_ctigre_declare(generator, "word", &string_shape);
        vector_push(&writer->arena, &generator->shapes, &character_shape);
        vector_push(&writer->arena, &generator->shapes, &string_shape);
    }
    for (size_t index = 0; index < COUNT_OF(HELPERS); index++) {
        PhraseDraft draft = start_draft(writer);
        emit(writer, "function %s in\n", HELPERS[index]);
        rejects_draft(writer, &draft);
    }
}

static void call_unused_functions(CtigreGenerator *generator) {
    for (uint32_t i = generator->entities.count; i-- > 0;) {
        RandomEntity *function = generator->entities.items[i];
        if (!function->is_function || function->is_called)
            continue;
        emit(&generator->writer, function->shape == &integer_shape ? "show(" : "(");
        random_ctigre_call(generator, function);
        emit(&generator->writer, ");\n");
    }
}

Sample generate_ctigre(Context *context, const SampleRequest *request) {
    uint32_t size = request->size;
    Sample sample = {.suffix = ".tg", .source.context = context, .input.context = context};
    CtigreGenerator generator = {
        .writer = writer_start(request, SIGNS, &sample.source, expand,
                               request->left_out & MODULO_NEEDS ? NULL : write_modulo)};
    SampleWriter *writer = &generator.writer;
    generator.annotations = between(writer, 0, 2) * 50;
    generator.deepest_expression = between(writer, 1, 3);
    write_prelude(&generator, &sample.input);
    for (int32_t count = between(writer, 1, MINIMUM(size, 5)); count > 0; count--)
        if (ALLOWS(writer, ARRAYS) || ALLOWS(writer, RECORDS))
            random_ctigre_type(&generator);
    for (int32_t count = between(writer, 0, 4); count > 0; count--)
        random_ctigre_variable(&generator, random_ctigre_pick_shape(&generator));
    generator.statements_left = size * 2;
    for (int32_t count = between(writer, 0, 1 + size / 4); count > 0; count--)
        random_ctigre_function(&generator);
    for (generator.statements_left = size; generator.statements_left > 0;)
        random_ctigre_statements(&generator, 1);
    call_unused_functions(&generator);
    random_ctigre_print_state(&generator, 0, 100);
    emit(writer, "print(\"\\n\")\n");
    sample_fill_input(&sample, &writer->dice);
    arena_release(&writer->arena);
    return sample;
}

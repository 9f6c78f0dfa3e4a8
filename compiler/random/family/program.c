// A whole program, and the meaning of the letters in templates.
#include "compiler/random/family/generator.h"
#include "compiler/random/sample.h"

// Both lists end with NULL.
static const char *const CTIGRE_HELPERS[] = {
    "noise() = seed := seed * 75 + 74; seed / 1000000",
    "modulo(a, b) = var r := a - a / b * b in if r < 0 then r + b else r",
    "short(s) = if size(s) > 30 then \"long\" else s",
    "show(n) = @w(n); print(\" \")",
    NULL,
};

static const char *const TIGER_HELPERS[] = {
    "noise() : int = (seed := seed * 75 + 74; seed / 1000000)",
    "modulo(a : int, b : int) : int =\n  let var r := a - a / b * b in if r < 0 then r + b else r "
    "end",
    "short(s : string) : string = if size(s) > 30 then \"long\" else s",
    "part(s : string, a : int, b : int) : string =\n"
    "  let var first := modulo(a, size(s) + 1)\n"
    "  in substring(s, first, modulo(b, size(s) - first + 1)) end",
    "show(n : int) = (printi(n); print(\" \"))",
    NULL,
};

// Tiger's library only reads characters.
static const char TIGER_READER[] =
    "function readint() : int =\n"
    "  let var c := getchar() var n := 0 var sign := 1 in\n"
    "    while c <> \"\" & c <= \" \" do c := getchar();\n"
    "    if c = \"-\" then (sign := -1; c := getchar());\n"
    "    while c >= \"0\" & c <= \"9\" do (n := n * 10 + ord(c) - 48; c := getchar());\n"
    "    sign * n\n"
    "  end\n";

enum {
    MODULO_NEEDS = CONSTRUCT_BIT(FUNCTIONS) | CONSTRUCT_BIT(DIVISION) | CONSTRUCT_BIT(IF),
    READS_TEXT = CONSTRUCT_BIT(INPUT) | CONSTRUCT_BIT(STRINGS),
    TIGER_READER_NEEDS = READS_TEXT | CONSTRUCT_BIT(FUNCTIONS) | CONSTRUCT_BIT(WHILE) |
                         CONSTRUCT_BIT(IF) | CONSTRUCT_BIT(LOGIC),
};

static const ConstructSign SIGNS[] = {
    {"readint", CONSTRUCT_BIT(INPUT)},
    {"getchar", READS_TEXT},
    {"getstring", READS_TEXT},
    {"/", CONSTRUCT_BIT(DIVISION)},
    {"&", CONSTRUCT_BIT(LOGIC)},
    {"|", CONSTRUCT_BIT(LOGIC)},
    {"true", CONSTRUCT_BIT(LOGIC)},
    {"not", CONSTRUCT_BIT(LOGIC)},
    {"break", CONSTRUCT_BIT(BREAK)},
    {"substring", CONSTRUCT_BIT(STRINGS)},
    {"part", MODULO_NEEDS | CONSTRUCT_BIT(STRINGS)},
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
    FamilyGenerator *generator = (FamilyGenerator *)writer;
    if (!ALLOWS(writer, STRINGS) && (letter == 'h' || letter == 't'))
        return emit(writer, letter == 'h' ? "'a'" : "\"text\"");
    switch (letter) {
    case 'e': random_family_value(generator, &integer_shape); break;
    case 'h': random_family_value(generator, &character_shape); break;
    case 't': random_family_value(generator, &string_shape); break;
    case 'c': random_family_condition(generator); break;
    case 'p': random_family_place(generator, &integer_shape); break;
    case 'w': emit(writer, generator->is_tiger ? "printi" : "printint"); break;
    case '{': emit(writer, generator->is_tiger ? "do (" : "do"); break;
    case '}': emit(writer, generator->is_tiger ? ")" : "done"); break;
    case '(': emit(writer, generator->is_tiger ? "let " : "("); break;
    case ')': emit(writer, generator->is_tiger ? " end" : ")"); break;
    case 's': random_family_statement(generator); break;
    default:
        emit(writer, "\n@>");
        random_family_statements(generator, between(writer, 0, 2));
        emit(writer, "@s\n@<");
    }
}

static void write_modulo(SampleWriter *writer, const char *modulus) {
    emit(writer, "modulo(@e, %s)", modulus);
}

static void write_helpers(FamilyGenerator *generator) {
    SampleWriter *writer = &generator->writer;
    for (const char *const *helper = generator->is_tiger ? TIGER_HELPERS : CTIGRE_HELPERS; *helper;
         helper++) {
        PhraseDraft draft = start_draft(writer);
        emit(writer, generator->is_tiger ? "function %s\n" : "function %s in\n", *helper);
        rejects_draft(writer, &draft);
    }
}

static void write_texts(FamilyGenerator *generator, bool reads) {
    SampleWriter *writer = &generator->writer;
    if (generator->is_tiger) {
        emit(writer, "var word := %s\n", reads ? "concat(getchar(), getchar())" : "\"word\"");
    } else {
        emit(writer, reads ? "var letter := getchar() and word := getstring(5) in\n"
                           : "var letter := 'x' and word := \"word\" in\n");
        random_family_declare(generator, "letter", &character_shape);
        vector_push(&writer->arena, &generator->shapes, &character_shape);
    }
    random_family_declare(generator, "word", &string_shape);
    vector_push(&writer->arena, &generator->shapes, &string_shape);
}

// The first variables come from the input, so that the optimiser cannot compute the program.
static void write_prelude(FamilyGenerator *generator, Text *input) {
    static const char *const NAMES[] = {"seed", "g1", "g2"};
    SampleWriter *writer = &generator->writer;
    bool is_tiger = generator->is_tiger;
    bool reads = is_tiger ? !(writer->left_out & TIGER_READER_NEEDS) : ALLOWS(writer, INPUT);
    const char *reading = reads ? "readint()" : NULL;
    random_family_open_let(generator);
    emit(writer, "%s", is_tiger && reads ? TIGER_READER : "");
    emit_secrets(writer, is_tiger ? "var %s := %s\n" : "var %s := %s in\n", reading, input);
    for (size_t index = 0; index < COUNT_OF(NAMES); index++) {
        emit(writer,
             index == 0 ? "var %s := "
             : is_tiger ? " var %s := "
                        : " and %s := ",
             NAMES[index]);
        emit_unknown(writer, reading);
        if (index > 0)
            random_family_declare(generator, NAMES[index], &integer_shape);
    }
    emit(writer, is_tiger ? "\n" : " in\n");
    if (ALLOWS(writer, STRINGS))
        write_texts(generator, reads);
    write_helpers(generator);
    emit(writer, "%s", is_tiger ? " in\n" : "");
}

static void call_unused_functions(FamilyGenerator *generator) {
    for (uint32_t i = generator->entities.count; i-- > 0;) {
        RandomEntity *function = generator->entities.items[i];
        if (!function->is_function || function->is_called)
            continue;
        emit(&generator->writer, function->shape == &integer_shape ? "show(" : "(");
        random_family_call(generator, function);
        emit(&generator->writer, ");\n");
    }
}

static Sample generate(Context *context, const SampleRequest *request, bool is_tiger) {
    uint32_t size = request->size;
    Sample sample = {
        .suffix = is_tiger ? ".tig" : ".tg", .source.context = context, .input.context = context};
    FamilyGenerator generator = {
        .writer = writer_start(request, SIGNS, &sample.source, expand,
                               request->left_out & MODULO_NEEDS ? NULL : write_modulo),
        .is_tiger = is_tiger};
    SampleWriter *writer = &generator.writer;
    generator.annotations = between(writer, 0, 2) * 50;
    generator.deepest_expression = between(writer, 1, 3);
    write_prelude(&generator, &sample.input);
    for (int32_t count = between(writer, 1, MINIMUM(size, 5)); count > 0; count--)
        if (ALLOWS(writer, ARRAYS) || ALLOWS(writer, RECORDS))
            random_family_type(&generator);
    for (int32_t count = between(writer, 0, 4); count > 0; count--)
        random_family_variable(&generator, random_family_pick_shape(&generator));
    generator.statements_left = size * 2;
    for (int32_t count = between(writer, 0, 1 + size / 4); count > 0; count--)
        random_family_function(&generator);
    for (generator.statements_left = size; generator.statements_left > 0;)
        random_family_statements(&generator, 1);
    call_unused_functions(&generator);
    random_family_print_state(&generator, 0, 100);
    emit(writer, "print(\"\\n\")");
    random_family_close_lets(&generator, 0);
    emit(writer, "\n");
    sample_fill_input(&sample, &writer->dice);
    arena_release(&writer->arena);
    return sample;
}

Sample generate_ctigre(Context *context, const SampleRequest *request) {
    return generate(context, request, false);
}

Sample generate_tiger(Context *context, const SampleRequest *request) {
    return generate(context, request, true);
}

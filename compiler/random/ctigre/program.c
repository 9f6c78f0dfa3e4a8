// A whole CTigre program, and the meaning of the letters in templates.
#include "compiler/random/ctigre/generator.h"
#include "compiler/random/sample.h"

static void expand(SampleWriter *writer, char letter) {
    CtigreGenerator *generator = (CtigreGenerator *)writer;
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
    SampleWriter *writer = &generator->writer;
    emit_secrets(writer, "var %s := readint() in\n", input);
    emit(writer, "var seed := readint() and g1 := readint() and g2 := readint() in\n"
                 "var letter := getchar() and word := getstring(5) in\n"
                 "function noise() = seed := seed * 75 + 74; seed / 1000000\n"
                 "and modulo(a, b) = var r := a - a / b * b in if r < 0 then r + b else r\n"
                 "and short(s) = if size(s) > 30 then \"long\" else s\n"
                 "and show(n) = printint(n); print(\" \")\nin\n");
    random_ctigre_declare(generator, "g1", &integer_shape);
    random_ctigre_declare(generator, "g2", &integer_shape);
    random_ctigre_declare(generator, "letter", &character_shape);
    random_ctigre_declare(generator, "word", &string_shape);
    vector_push(&writer->arena, &generator->shapes, &character_shape);
    vector_push(&writer->arena, &generator->shapes, &string_shape);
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

Sample generate_ctigre(Context *context, uint64_t seed, uint32_t size) {
    Sample sample = {.suffix = ".tg", .source.context = context, .input.context = context};
    CtigreGenerator generator = {.writer =
                                     writer_start(seed, &sample.source, expand, write_modulo)};
    SampleWriter *writer = &generator.writer;
    generator.annotations = between(writer, 0, 2) * 50;
    generator.deepest_expression = between(writer, 1, 3);
    write_prelude(&generator, &sample.input);
    for (int32_t count = between(writer, 1, 5); count > 0; count--)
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

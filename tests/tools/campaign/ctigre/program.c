// A whole CTigre program, and the meaning of the letters in templates.
#include "tests/tools/campaign/ctigre/generator.h"
#include "tests/tools/campaign/sample.h"

static void expand(Writer *writer, char letter) {
    Tiger *tiger = (Tiger *)writer;
    switch (letter) {
    case 'e': tiger_value(tiger, &integer_shape); break;
    case 'h': tiger_value(tiger, &character_shape); break;
    case 't': tiger_value(tiger, &string_shape); break;
    case 'c': tiger_condition(tiger); break;
    case 'p': tiger_place(tiger, &integer_shape); break;
    case 's': tiger_statement(tiger); break;
    default:
        emit(writer, "\n@>");
        tiger_statements(tiger, between(writer, 0, 2));
        emit(writer, "@s\n@<");
    }
}

static void write_modulo(Writer *writer, const char *modulus) {
    emit(writer, "modulo(@e, %s)", modulus);
}

// The first variables come from the input, so that the optimiser cannot compute the program.
static void write_prelude(Tiger *tiger, Text *input) {
    Writer *writer = &tiger->writer;
    emit_secrets(writer, "var %s := readint() in\n", input);
    emit(writer, "var seed := readint() and g1 := readint() and g2 := readint() in\n"
                 "var letter := getchar() and word := getstring(5) in\n"
                 "function noise() = seed := seed * 75 + 74; seed / 1000000\n"
                 "and modulo(a, b) = var r := a - a / b * b in if r < 0 then r + b else r\n"
                 "and short(s) = if size(s) > 30 then \"long\" else s\n"
                 "and show(n) = printint(n); print(\" \")\nin\n");
    tiger_declare(tiger, "g1", &integer_shape);
    tiger_declare(tiger, "g2", &integer_shape);
    tiger_declare(tiger, "letter", &character_shape);
    tiger_declare(tiger, "word", &string_shape);
    vector_push(&writer->arena, &tiger->shapes, &character_shape);
    vector_push(&writer->arena, &tiger->shapes, &string_shape);
}

static void call_unused_functions(Tiger *tiger) {
    for (uint32_t i = tiger->entities.count; i-- > 0;) {
        Entity *function = tiger->entities.items[i];
        if (!function->is_function || function->is_called)
            continue;
        emit(&tiger->writer, function->shape == &integer_shape ? "show(" : "(");
        tiger_call(tiger, function);
        emit(&tiger->writer, ");\n");
    }
}

Sample generate_ctigre(Context *context, uint64_t seed, uint32_t size) {
    Sample sample = {.suffix = ".tg", .source.context = context, .input.context = context};
    Tiger tiger = {.writer = writer_start(seed, &sample.source, expand, write_modulo)};
    Writer *writer = &tiger.writer;
    tiger.annotations = between(writer, 0, 2) * 50;
    tiger.deepest_expression = between(writer, 1, 3);
    write_prelude(&tiger, &sample.input);
    for (int32_t count = between(writer, 1, 5); count > 0; count--)
        tiger_type(&tiger);
    for (int32_t count = between(writer, 0, 4); count > 0; count--)
        tiger_variable(&tiger, tiger_pick_shape(&tiger));
    tiger.statements_left = size * 2;
    for (int32_t count = between(writer, 0, 1 + size / 4); count > 0; count--)
        tiger_function(&tiger);
    for (tiger.statements_left = size; tiger.statements_left > 0;)
        tiger_statements(&tiger, 1);
    call_unused_functions(&tiger);
    tiger_print_state(&tiger, 0, 100);
    emit(writer, "print(\"\\n\")\n");
    sample_fill_input(&sample, &writer->dice);
    arena_release(&writer->arena);
    return sample;
}

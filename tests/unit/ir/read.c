#include <glob.h>
#include <string.h>

#include "compiler/driver/languages.h"
#include "compiler/driver/pipeline.h"
#include "compiler/ir/print.h"
#include "compiler/ir/verify.h"
#include "tests/unit/ir/support.h"

// The object that covers `stack` or `globals` is named by no instruction, so it is not printed
// again.
static const char *without_areas(Arena *arena, const char *text) {
    char *kept = arena_allocate(arena, strlen(text) + 1), *end = kept;
    for (size_t length; *text; text += length) {
        length = strcspn(text, "\n") + 1;
        bool is_area = (strncmp(text, "local @stack.", strlen("local @stack.")) == 0 ||
                        strncmp(text, "global @globals.", strlen("global @globals.")) == 0);
        if (!is_area && (end > kept || length > 1))
            end = mempcpy(end, text, length);
    }
    return kept;
}

static void expect_round_trip(Context *context, const char *text, const char *origin) {
    Module module = {.arena.context = context, .scratch.context = context};
    Text again = {.context = context};
    read_or_fail(&module, text);
    FOR_EACH (function, &module.functions)
        cr_expect_null(ir_verify(*function), "%s", origin);
    ir_print_module(&module, NULL, &again);
    cr_expect(strcmp(without_areas(&module.arena, text_string(&again)),
                     without_areas(&module.arena, text)) == 0,
              "%s reads back otherwise", origin);
    text_release(&again);
    ir_module_release(&module);
}

// False for a program that is meant to be wrong.
static bool round_trip_file(Context *context, const char *path) {
    Arena arena = {.context = context};
    Diagnostics diagnostics = {.arena.context = context};
    const char *problem;
    const Source *source = source_read(&arena, path, &problem);
    const CoreProgram *program =
        source ? language_translate(language_of_path(path), source, &arena, &diagnostics) : NULL;
    for (uint32_t level = 0; program && level <= 2; level++) {
        Text text = {.context = context};
        pipeline_run(program, &(PipelineOptions){PIPELINE_IR, .level = level}, &text);
        expect_round_trip(context, text_string(&text),
                          arena_format(&arena, "%s at -O%u", path, level));
        text_release(&text);
    }
    diagnostics_release(&diagnostics);
    arena_release(&arena);
    return program;
}

Test(ir_read, real_programs_read_back_as_they_were_printed) {
    Context *context = &(Context){0};
    glob_t found;
    cr_assert_eq(glob("{programs,programs/*,tests/cases/*}/*.{ml,tg}", GLOB_BRACE, NULL, &found),
                 0);
    uint32_t count = 0;
    for (size_t index = 0; index < found.gl_pathc; index++)
        count += round_trip_file(context, found.gl_pathv[index]);
    globfree(&found);
    cr_expect_gt(count, 50);
}

Test(ir_read, names_are_free_and_may_come_before_their_definitions) {
    Context *context = &(Context){0};
    Module module = {.arena.context = context, .scratch.context = context};
    Text text = {.context = context};
    read_or_fail(&module, "function main.0 ; a comment\n"
                          "start:\n jump to again\n"
                          "done:\n return %i\n"
                          "again: after again, start\n"
                          " %i = phi %next, 0 line 7\n %next = add %i, 1\n"
                          " branch %next to again else done\n");
    ir_print_module(&module, NULL, &text);
    cr_expect_not_null(strstr(text.bytes, "b1: after b1, b0\n    %0 = phi %1, 0 "));
    cr_expect_not_null(
        strstr(text.bytes, " line 7\n    %1 = add %0, 1\n    branch %1 to b1 else b2\n"));
    text_release(&text);
    ir_module_release(&module);
}

static void expect_error(Context *context, const char *text, const char *expected) {
    Module module = {.arena.context = context, .scratch.context = context};
    Diagnostics diagnostics = {.arena.context = context};
    Text report = {.context = context};
    cr_expect_not(ir_read(source_from_text(&module.arena, "t", text), &module, &diagnostics));
    cr_expect_eq(diagnostics.error_count, 1);
    diagnostics_render(&diagnostics, &report);
    cr_expect(strncmp(text_string(&report), expected, strlen(expected)) == 0, "%s", report.bytes);
    text_release(&report);
    diagnostics_release(&diagnostics);
    ir_module_release(&module);
}

#define MAIN "function main.0\nb0:\n"

Test(ir_read, an_error_has_its_place) {
    Context *context = &(Context){0};
    expect_error(context, "b0:", "t:1:1: error: `b0:` has no meaning here");
    expect_error(context, "function f.0", "t:1:10: error: a function has at least one block");
    expect_error(context, "function f.0\nreturn 0",
                 "t:2:1: error: a function's code starts with a label");
    expect_error(context, "local @x.0 bytes 4", "t:1:7: error: this stands outside any function");
    expect_error(context, "heap x.0", "t:1:6: error: the name of an object starts with `@`");
    expect_error(context, "global @x.0 4", "t:1:13: error: expected `bytes` here");
    expect_error(context, "string @s.0 \"\\q\"", "t:1:14: error: the escapes are");
    expect_error(context, "string @s.0 \"open", "t:1:13: error: this text has no closing quote");
    expect_error(context, MAIN "%0 = modulo 1, 2",
                 "t:3:6: error: there is no instruction `modulo`");
    expect_error(context, MAIN "return 2147483648",
                 "t:3:8: error: expected a number from -2147483648");
    expect_error(context, MAIN "return %9", "t:3:8: error: `%9` is not defined");
    expect_error(context, MAIN "jump to b7", "t:3:9: error: `b7` is not defined");
    expect_error(context, MAIN "%0 = load @x.1", "t:3:11: error: `@x.1` is not defined");
    expect_error(context, MAIN "%0 = call f.1", "t:3:11: error: `f.1` is not defined");
    expect_error(context, MAIN "%0 = builtin sing", "t:3:14: error: there is no builtin `sing`");
    expect_error(context, MAIN "jump to b1\nb1: after b1\nreturn 0",
                 "t:4:1: error: `after` must list");
}

// Whatever is cut off, the reader must come back, and say so if it fails.
Test(ir_read, a_cut_text_is_read_or_refused) {
    Context *context = &(Context){0};
    static const char whole[] = "string @string.1 \"a\\x22\\n\"\nglobal @g.0 bytes 8 offset 0\n"
                                "function main.0 parameters 0 line 1\nlocal @l.2 bytes 8 captured\n"
                                "b0:\n copy @l.2, @g.0+4 bytes 4 from @g.0\n"
                                " %0 = call main.0 @g.0 in @g.0, stack-4\n"
                                " check index %0, 1, 2 \"t\" line 3\n branch %0 to b1 else b1\n"
                                "b1: after b0, b0 cold\n store %0, 1 offset 4 in @g.0 field 2\n";
    for (size_t length = 0; length < sizeof whole; length++) {
        Module module = {.arena.context = context, .scratch.context = context};
        Diagnostics diagnostics = {.arena.context = context};
        const char *text = arena_string(&module.arena, whole, length);
        bool is_read = ir_read(source_from_text(&module.arena, "t", text), &module, &diagnostics);
        cr_expect_eq(diagnostics.error_count == 0, is_read);
        cr_expect(is_read || length + 1 < sizeof whole);
        diagnostics_release(&diagnostics);
        ir_module_release(&module);
    }
}

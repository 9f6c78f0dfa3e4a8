#include "tests/fuzz/languages/compile.h"

#include <stdio.h>
#include <stdlib.h>

#include "compiler/driver/languages.h"
#include "compiler/front/front_end.h"
#include "compiler/front/views.h"
#include "tests/tools/campaign/judge.h"

enum { STEP_LIMIT = 10000, DATA_LIMIT = 1 << 20 }; // more only takes longer

typedef struct {
    const Language *language;
    const Source *source;
    Context *context;
} FuzzInput;

static void show_view(const FuzzInput *input, Text *output) {
    Diagnostics diagnostics = {.arena.context = output->context};
    View view = input->source->length % (VIEW_SYMBOLS + 1);
    Arena arena = {.context = output->context};
    ViewData data;
    if (!view_make(input->language, input->source, view, &arena, &diagnostics, &data))
        abort();
    view_print(&data, view, output);
    arena_release(&arena);
    diagnostics_release(&diagnostics);
}

// As for the view, the input's length picks the levels, and mostly the highest.
static void compare_runs(const CoreProgram *program) {
    Sample sample = {.source.context = program->arena->context,
                     .input.context = program->arena->context};
    text_append(&sample.input, "5 3 -2 7 0 1 4 9 2 6\nwords\n");
    Way first = program->source->length % 4 ? WAY_O2 : WAY_O0;
    Trial trial = {.first_way = first,
                   .last_way = first + 1,
                   .engine = ENGINE_INTERPRETER,
                   .max_steps = STEP_LIMIT,
                   .is_lenient = true};
    Verdict verdict = {0};
    judge_program(&sample, program, &trial, &verdict);
    if (verdict.finding) {
        fprintf(stderr, "%s: %s: %s\n", way_name(verdict.way), finding_name(verdict.finding),
                verdict.detail);
        abort();
    }
    text_release(&sample.input);
}

static void fuzz_back_end(const CoreProgram *program, Text *output) {
    if (program->routines.items[0]->variables_size <= DATA_LIMIT)
        return compare_runs(program);
    for (uint32_t level = 0; level <= 2; level++)
        pipeline_run(program, &(PipelineOptions){.level = level, .verifies = true}, output);
}

// Many mutations break the syntax, and repairs are slow. If all were repaired, few inputs would be
// left for the back end.
static bool is_worth_trying(Context *context, const FuzzInput *input) {
    if (hash_bytes(input->source->text, input->source->length) % 16 == 0)
        return true;
    Arena arena = {.context = context};
    Diagnostics ignored = {.arena.context = context};
    Unit unit = {input->source, &arena, .core_arena = &arena, .diagnostics = &ignored,
                 .context = context};
    Scanner scanner = {.unit = &unit, .token_arena = &arena, .unclosed_quote = NO_OFFSET};
    input->language->syntax->scan(&scanner);
    scanner_add(&scanner, TOKEN_END);
    bool parses =
        !scanner.is_abandoned && input->language->syntax->parser->parse(&unit, &scanner.tokens);
    diagnostics_release(&ignored);
    arena_release(&arena);
    return parses;
}

static void fuzz_source(const FuzzInput *input) {
    Context *context = input->context;
    if (!is_worth_trying(context, input))
        return;
    Arena arena = {.context = context};
    Diagnostics diagnostics = {.format = input->source->length % 2, .arena.context = context};
    Text output = {.context = context};
    const CoreProgram *program =
        language_translate(input->language, input->source, &arena, &diagnostics);
    // A refusal always comes with its reason, and an error always means a refusal.
    if ((program == NULL) != (diagnostics.error_count > 0))
        abort();
    diagnostics_render(&diagnostics, &output);
    if (program) {
        show_view(input, &output);
        fuzz_back_end(program, &output);
    }
    text_release(&output);
    diagnostics_release(&diagnostics);
    arena_release(&arena);
}

int fuzz_compile(Context *context, const char *language, const uint8_t *bytes, size_t length) {
    Arena arena = {.context = context};
    const char *problem;
    FuzzInput input = {language_named(language),
                       source_decode(&arena, "fuzz", (const char *)bytes, length, &problem),
                       context};
    if (input.source)
        fuzz_source(&input);
    arena_release(&arena);
    return 0;
}

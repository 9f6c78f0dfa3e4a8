#include "tools/mlc/compile.h"

#include <string.h>

#include "base/messages.h"
#include "base/output_file.h"
#include "base/status.h"
#include "compiler/am/am.h"
#include "compiler/core/outline.h"
#include "compiler/driver/languages.h"
#include "tools/mips-sim/run.h"
#include "tools/mlc/graphviz.h"
#include "tools/mlc/paths.h"

typedef struct {
    const Options *options;
    const char *path;
    const Source *source;
    const Language *language;
    Diagnostics diagnostics;
    Text result; // the assembly, or what `--emit` shows
    int status;  // of a run on the abstract machine
    Arena arena;
} Compilation;

static bool is_standard_input(const Compilation *compilation) {
    return strcmp(compilation->path, "-") == 0;
}

// JSON is in English under any locale. What a program says when it runs keeps the user's language.
static void start_diagnosing(const Compilation *compilation) {
    compilation->arena.context->keeps_english = compilation->diagnostics.format == DIAGNOSTICS_JSON;
}

static void finish_diagnosing(Compilation *compilation) {
    diagnostics_print(&compilation->diagnostics, stderr);
    compilation->arena.context->keeps_english = false;
}

// False for the phases that come after the front end.
static bool view_of(const Options *options, View *view) {
    switch (options->phase) {
    case PHASE_TOKENS: *view = VIEW_TOKENS; return true;
    case PHASE_AST: *view = options->format == FORMAT_TEXT ? VIEW_AST : VIEW_AST_DOT; return true;
    case PHASE_PREFIX: *view = VIEW_PREFIX; return true;
    case PHASE_POSTFIX: *view = VIEW_POSTFIX; return true;
    case PHASE_INFIX: *view = VIEW_INFIX; return true;
    case PHASE_SYMBOLS: *view = VIEW_SYMBOLS; return true;
    default: return false;
    }
}

static PipelineResult pipeline_result_of(const Options *options) {
    if (options->command != COMMAND_EMIT)
        return PIPELINE_ASSEMBLY;
    if (options->phase != PHASE_CFG)
        return PIPELINE_IR;
    return options->format == FORMAT_TEXT ? PIPELINE_CFG : PIPELINE_CFG_DOT;
}

static void show_core_tree(Compilation *compilation, const CoreProgram *program) {
    const Outline *outline = core_outline(program->arena, program);
    if (compilation->options->format == FORMAT_TEXT)
        outline_print_tree(outline, &compilation->result);
    else
        outline_draw(outline, "core", &compilation->result);
}

static void use_core_tree(Compilation *compilation, const CoreProgram *program) {
    const Options *options = compilation->options;
    PipelineOptions pipeline = options->pipeline;
    pipeline.result = pipeline_result_of(options);
    if (options->machine == TARGET_ABSTRACT)
        compilation->status = run_core(program, &options->run);
    else if (options->command == COMMAND_EMIT && options->phase == PHASE_CORE)
        show_core_tree(compilation, program);
    else if (options->command == COMMAND_EMIT && options->phase == PHASE_AM)
        am_list(program, NULL, &compilation->result);
    else if (options->command != COMMAND_CHECK)
        pipeline_run(program, &pipeline, &compilation->result);
}

static void translate(Compilation *compilation) {
    Diagnostics *diagnostics = &compilation->diagnostics;
    const CoreProgram *program = NULL;
    Arena arena = {.context = compilation->arena.context};
    View view;
    start_diagnosing(compilation);
    if (compilation->options->command == COMMAND_EMIT && view_of(compilation->options, &view))
        language_show(compilation->language, compilation->source, view, &compilation->result,
                      diagnostics);
    else
        program =
            language_translate(compilation->language, compilation->source, &arena, diagnostics);
    finish_diagnosing(compilation); // warnings come before the program's own output
    if (program && !diagnostics->error_count)
        use_core_tree(compilation, program);
    arena_release(&arena);
}

static const char *output_path_of(Compilation *compilation) {
    const Options *options = compilation->options;
    if (options->output_path)
        return options->output_path;
    if (options->command == COMMAND_EMIT || is_standard_input(compilation))
        return "-";
    return path_with_suffix(&compilation->arena, compilation->path, ".s");
}

static void write_result(Compilation *compilation) {
    Diagnostics *diagnostics = &compilation->diagnostics;
    Text *result = &compilation->result;
    const char *path = output_path_of(compilation);
    start_diagnosing(compilation);
    const char *source_path = is_standard_input(compilation) ? "/dev/stdin" : compilation->path;
    if (!output_file_spares(path, source_path, diagnostics))
        return;
    if (compilation->options->format != FORMAT_SVG || graphviz_draw(result, diagnostics))
        output_file_write(path, text_string(result), result->length, diagnostics);
}

static int run_result(Compilation *compilation) {
    Arena *arena = &compilation->arena;
    const char *name = path_with_suffix(arena, compilation->source->name, ".s");
    const Source *assembly = source_from_text(arena, name, text_string(&compilation->result));
    RunOptions options = compilation->options->run;
    options.tools.compiled_source = compilation->source;
    return run_source(assembly, &options);
}

static int process_source(Compilation *compilation) {
    const Options *options = compilation->options;
    finish_diagnosing(compilation);
    translate(compilation);
    if (compilation->diagnostics.error_count)
        return STATUS_ERROR;
    if (options->command & (COMMAND_COMPILE | COMMAND_EMIT))
        write_result(compilation);
    else if (options->command != COMMAND_CHECK && options->machine == TARGET_MIPS)
        return run_result(compilation);
    return compilation->status;
}

static int process_assembly(Compilation *compilation) {
    const Options *options = compilation->options;
    AssemblyOptions assembly = includes_allow(&options->run.assembly, &options->run.includes);
    const Image *image = assemble(&compilation->arena, &compilation->source, 1, &assembly,
                                  &compilation->diagnostics);
    finish_diagnosing(compilation);
    if (!image)
        return STATUS_ERROR;
    return options->command == COMMAND_CHECK ? STATUS_SUCCESS
                                             : run_image(image, &options->run, NULL).status;
}

static const Language *language_of(const Compilation *compilation) {
    if (compilation->options->language)
        return compilation->options->language;
    return is_standard_input(compilation) ? language_named("minilangage")
                                          : language_of_path(compilation->path);
}

// The file is read first, since its absence says more than its suffix.
static int process_file(Compilation *compilation) {
    const char *path = compilation->path, *problem;
    compilation->source = source_read(&compilation->arena, path, &problem);
    if (!compilation->source) {
        report_file_error(&compilation->diagnostics, path, "%s", problem);
        return STATUS_ERROR;
    }
    if (options_is_assembly(compilation->options, path))
        return process_assembly(compilation);
    compilation->language = language_of(compilation);
    if (compilation->language)
        return process_source(compilation);
    report_file_error(&compilation->diagnostics, path,
                      "the name does not tell the language: end it in `.ml` or `.tg`, or use "
                      "`--lang`");
    return STATUS_USAGE;
}

int compile_command(const Options *options, const char *path) {
    Context *context = options->arena.context;
    Compilation compilation = {.options = options,
                               .path = path,
                               .diagnostics = {.warnings = options->warnings,
                                               .format = options->diagnostics_format,
                                               .arena.context = context},
                               .result.context = context,
                               .arena.context = context};
    start_diagnosing(&compilation);
    int status = process_file(&compilation);
    if (status == STATUS_SUCCESS && compilation.diagnostics.error_count)
        status = STATUS_ERROR;
    finish_diagnosing(&compilation);
    diagnostics_release(&compilation.diagnostics);
    text_release(&compilation.result);
    arena_release(&compilation.arena);
    return status;
}

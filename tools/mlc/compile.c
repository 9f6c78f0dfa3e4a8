#include "tools/mlc/compile.h"

#include <string.h>

#include "base/messages.h"
#include "base/output_file.h"
#include "base/status.h"
#include "base/strings.h"
#include "tools/common/client.h"
#include "tools/mips-sim/run.h"
#include "tools/mlc/graphviz.h"
#include "tools/mlc/paths.h"

typedef struct {
    const Options *options;
    const char *path;
    mlc_File file;
    mlc_Analysis *analysis;
    Diagnostics diagnostics; // of the command itself; the analysis has those of the source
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

// False after a refusal, which it reports.
static bool succeeds(Compilation *compilation, mlc_Status status) {
    if (client_check(compilation->arena.context, status))
        return true;
    report_file_error(&compilation->diagnostics, compilation->path, "%s",
                      mlc_refusal(compilation->options->library));
    return false;
}

static mlc_PhaseKind phase_of(const Options *options) {
    static const mlc_PhaseKind KINDS[] = {
        [PHASE_TOKENS] = MLC_PHASE_TOKENS,
        [PHASE_AST] = MLC_PHASE_AST,
        [PHASE_PREFIX] = MLC_PHASE_PREFIX,
        [PHASE_POSTFIX] = MLC_PHASE_POSTFIX,
        [PHASE_INFIX] = MLC_PHASE_INFIX,
        [PHASE_SYMBOLS] = MLC_PHASE_SYMBOLS,
        [PHASE_CORE] = MLC_PHASE_CORE,
        [PHASE_AM] = MLC_PHASE_AM,
        [PHASE_IR] = MLC_PHASE_IR,
        [PHASE_IR_OPTIMISED] = MLC_PHASE_IR,
        [PHASE_CFG] = MLC_PHASE_CFG,
        [PHASE_LIVENESS] = MLC_PHASE_LIVENESS,
        [PHASE_INTERFERENCE] = MLC_PHASE_INTERFERENCE,
        [PHASE_REGISTERS] = MLC_PHASE_REGISTERS,
        [PHASE_FRAMES] = MLC_PHASE_FRAMES,
        [PHASE_CALLS] = MLC_PHASE_CALLS,
    };
    return options->command == COMMAND_EMIT ? KINDS[options->phase] : MLC_PHASE_ASSEMBLY;
}

// A program with an undeclared name still has its tokens and its syntax tree, but no attributes.
static mlc_Extent extent_for(const Options *options) {
    mlc_PhaseKind phase = phase_of(options);
    if (phase == MLC_PHASE_AST && options->format == FORMAT_JSON)
        return MLC_EXTENT_WHOLE;
    return phase == MLC_PHASE_TOKENS   ? MLC_EXTENT_TOKENS
           : phase < MLC_PHASE_SYMBOLS ? MLC_EXTENT_SYNTAX
                                       : MLC_EXTENT_WHOLE;
}

static void print_on_standard_error(void *user, mlc_Bytes text) {
    (void)user;
    fwrite(text.bytes, 1, text.size, stderr);
}

// Prints the source's diagnostics. False if one of them is an error.
static bool analyse(Compilation *compilation, mlc_Language language) {
    const Options *options = compilation->options;
    mlc_AnalysisOptions settings = {
        .language = language, .extent = extent_for(options), .assembly = options->run.assembly};
    settings.assembly.needs_instructions = options->command & (COMMAND_RUN | COMMAND_DEBUG);
    includes_allow(&settings.assembly, &options->run.includes, &compilation->arena);
    return client_analyse(options->library, (mlc_Files){&compilation->file, 1}, settings,
                          &compilation->diagnostics, &compilation->analysis);
}

static mlc_BuildOptions build_options_of(const Options *options) {
    mlc_BuildOptions build = options->build;
    build.disabled_passes =
        (mlc_Strings){options->disabled_passes.items, options->disabled_passes.count};
    build.traced_passes =
        (mlc_Strings){options->printed_passes.items, options->printed_passes.count};
    build.trace = options->printed_passes.count > 0 ? print_on_standard_error : NULL;
    return build;
}

static const char *output_path_of(Compilation *compilation) {
    const Options *options = compilation->options;
    if (options->output_path)
        return options->output_path;
    if (options->command == COMMAND_EMIT || is_standard_input(compilation))
        return "-";
    return path_with_suffix(&compilation->arena, compilation->path, ".s");
}

static void write_picture(Compilation *compilation, mlc_Bytes graph, const char *path) {
    Text picture = {.context = compilation->arena.context};
    text_append_bytes(&picture, graph.bytes, graph.size);
    if (graphviz_draw(&picture, &compilation->diagnostics))
        output_file_write(path, text_string(&picture), picture.length, &compilation->diagnostics);
    text_release(&picture);
}

static void write_phase(Compilation *compilation) {
    const Options *options = compilation->options;
    mlc_BuildOptions build = build_options_of(options);
    mlc_Bytes text;
    const char *path = output_path_of(compilation);
    const char *source_path = is_standard_input(compilation) ? "/dev/stdin" : compilation->path;
    mlc_Status status =
        options->format == FORMAT_JSON
            ? mlc_phase_json(compilation->analysis, phase_of(options), &build, &text)
            : mlc_phase_text(compilation->analysis, phase_of(options), &build,
                             options->format != FORMAT_TEXT, &text);
    if (!succeeds(compilation, status) ||
        !output_file_is_not_source(path, source_path, &compilation->diagnostics))
        return;
    if (options->format == FORMAT_SVG)
        write_picture(compilation, text, path);
    else
        output_file_write(path, text.bytes, text.size, &compilation->diagnostics);
}

typedef struct {
    Compilation *compilation;
    mlc_Program *program;
    bool has_failed;
} Dumping;

static void write_dumps(void *context, const mlc_Run *run, const RunResult *result) {
    Dumping *dumping = context;
    const RunOptions *options = &dumping->compilation->options->run;
    Diagnostics diagnostics = {.arena.context = options->arena.context};
    (void)result;
    FOR_EACH (dump, &options->dumps)
        dumping->has_failed |=
            !output_file_is_not_source(dump->path, dumping->compilation->path, &diagnostics) ||
            dump_write(dump, dumping->program, run, &diagnostics) == DUMP_FAILED;
    diagnostics_print(&diagnostics, stderr);
    diagnostics_release(&diagnostics);
}

static int build_and_run(Compilation *compilation) {
    mlc_BuildOptions build = build_options_of(compilation->options);
    RunOptions run = compilation->options->run;
    if (!options_is_assembly(compilation->options, compilation->path))
        run.tools.compiled_name = compilation->file.name;
    run.uses_abstract_machine = build.is_for_abstract_machine =
        compilation->options->machine == TARGET_ABSTRACT;
    mlc_Program *program;
    if (!succeeds(compilation, mlc_build(compilation->analysis, &build, &program)))
        return STATUS_ERROR;
    finish_diagnosing(compilation);
    Dumping dumping = {compilation, program, false};
    int status = run_program(compilation->options->library, program, &run,
                             &(RunEpilogue){write_dumps, &dumping})
                     .status;
    mlc_program_destroy(program);
    return dumping.has_failed ? STATUS_ERROR : status;
}

static int process_source(Compilation *compilation, mlc_Language language) {
    Command command = compilation->options->command;
    if (!analyse(compilation, language))
        return STATUS_ERROR;
    if (command & (COMMAND_RUN | COMMAND_DEBUG))
        return build_and_run(compilation);
    if (command != COMMAND_CHECK)
        write_phase(compilation);
    return STATUS_SUCCESS;
}

static mlc_Language language_of(const Compilation *compilation) {
    if (compilation->options->language)
        return compilation->options->language;
    return is_standard_input(compilation) ? MLC_LANGUAGE_MINILANGAGE
                                          : mlc_language_of(compilation->path);
}

// The command that reads a file which is no program, or NULL.
static const char *command_for(const char *path) {
    static const char *const commands[][2] = {
        {".l", "scanner"},       {".lex", "scanner"},
        {".mll", "scanner"},     {".y", "grammar"},
        {".mly", "grammar"},     {".g4", "grammar"},
        {".grammar", "grammar"}, {".automaton", "regex --automaton"},
        {".yaml", "grade"},
    };
    const char *suffix = strrchr(path, '.');
    for (size_t index = 0; suffix && index < COUNT_OF(commands); index++)
        if (string_equals_ignoring_case(suffix, commands[index][0]))
            return commands[index][1];
    return NULL;
}

static void refuse_unknown_suffix(Compilation *compilation) {
    const char *path = compilation->path, *command = command_for(path);
    if (command)
        report_file_error(&compilation->diagnostics, path, "this is no program: `mlc %s` reads it",
                          command);
    else
        report_file_error(
            &compilation->diagnostics, path,
            "the name does not tell the language: end it in `.ml`, `.tg` or `.tig`, or use "
            "`--lang`");
}

// The file is read first, since its absence, or its not being text, says more than its suffix.
static int process_file(Compilation *compilation) {
    const char *path = compilation->path;
    if (!client_read_file(&compilation->arena, path, &compilation->file, &compilation->diagnostics))
        return STATUS_ERROR;
    if (options_is_assembly(compilation->options, path))
        return process_source(compilation, MLC_LANGUAGE_ASSEMBLY);
    mlc_Language language = language_of(compilation);
    if (language && language != MLC_LANGUAGE_ASSEMBLY)
        return process_source(compilation, language);
    if (!succeeds(compilation,
                  mlc_decode(compilation->options->library, &compilation->file, &(mlc_Bytes){0})))
        return STATUS_ERROR;
    refuse_unknown_suffix(compilation);
    return STATUS_USAGE;
}

int compile_command(const Options *options, const char *path) {
    Context *context = options->arena.context;
    Compilation compilation = {.options = options,
                               .path = path,
                               .diagnostics = {.warnings = options->warnings,
                                               .format = options->diagnostics_format,
                                               .arena.context = context},
                               .arena.context = context};
    start_diagnosing(&compilation);
    int status = process_file(&compilation);
    if (status == STATUS_SUCCESS && compilation.diagnostics.error_count)
        status = STATUS_ERROR;
    finish_diagnosing(&compilation);
    diagnostics_release(&compilation.diagnostics);
    mlc_analysis_destroy(compilation.analysis);
    arena_release(&compilation.arena);
    return status;
}

#include "library/compile.h"

#include <string.h>

#include "base/host/host.h"
#include "compiler/ir/describe.h"
#include "compiler/ir/print.h"
#include "compiler/mips/mips.h"

enum { HIGHEST_LEVEL = 2 };

typedef struct {
    const mlc_BuildOptions *options;
    PassSet passes;
} PassTracer;

static bool find_passes(Object *owner, mlc_Strings names, PassSet *passes) {
    for (size_t index = 0; index < names.count; index++) {
        PassSet named = pipeline_passes_named(names.items[index]);
        if (!named)
            return object_refuse(owner, "there is no pass `%s`", names.items[index]);
        *passes |= named;
    }
    return true;
}

static void trace_pass(void *user, PassName pass, Function *function) {
    const PassTracer *tracer = user;
    if (!(tracer->passes >> pass & 1))
        return;
    Text text = {.context = function->module->arena.context};
    text_format(&text, "; after %s\n", PASS_TABLE[pass].name);
    ir_print_function(function, &text);
    text_append(&text, "\n");
    tracer->options->trace(tracer->options->user, (mlc_Bytes){text.bytes, text.length});
    text_release(&text);
}

bool analysis_has_program(const mlc_Analysis *analysis, Object *owner) {
    if (analysis->options.language == MLC_LANGUAGE_ASSEMBLY)
        return object_refuse(owner, "a program in assembly is not compiled");
    if (!analysis->program || analysis->exported.error_count > 0)
        return object_refuse(owner,
                             "the program cannot be compiled until its errors are corrected");
    return true;
}

// The analysis has already reported whatever this finds.
static void import_ir(const mlc_Analysis *analysis, const PipelineOptions *pipeline,
                      Module *module) {
    Diagnostics ignored = {.warnings = WARNINGS_HIDDEN, .arena.context = module->arena.context};
    pipeline_start(pipeline, module);
    analysis_import(analysis, module, &ignored);
    diagnostics_release(&ignored);
    pipeline_optimise(pipeline, module);
}

const AmCode *analysis_am_code(const mlc_Analysis *analysis, Object *owner, Arena *arena) {
    if (analysis->am_code)
        return analysis->am_code;
    if (analysis_is_listing(analysis)) {
        object_refuse(owner, "IR is not translated to the abstract machine's code");
        return NULL;
    }
    AmCode code = am_generate(analysis->program, arena);
    return arena_copy(arena, &code, sizeof code);
}

Collection compile_collection(const mlc_BuildOptions *options) {
    return options->collection == MLC_COLLECT_NEVER    ? COLLECTS_NEVER
           : options->collection == MLC_COLLECT_ALWAYS ? COLLECTS_ALWAYS
                                                       : COLLECTS_WHEN_DUE;
}

bool analysis_build_ir(const mlc_Analysis *analysis, const mlc_BuildOptions *options,
                       const PassObserver *observer, Object *owner, Module *module) {
    PassTracer tracer = {.options = options ?: &(mlc_BuildOptions){0}};
    options = tracer.options;
    PipelineOptions pipeline = {.level = options->level,
                                .omits_checks = options->omits_checks,
                                .has_delay_slots = analysis->options.assembly.has_delayed_branches,
                                .collection = compile_collection(options),
                                .verifies = options->verifies};
    if (options->level > HIGHEST_LEVEL)
        return object_refuse(owner, "the level of optimisation is 0, 1 or 2, not %u",
                             options->level);
    if (!analysis_has_program(analysis, owner) ||
        !find_passes(owner, options->disabled_passes, &pipeline.disabled) ||
        !find_passes(owner, options->traced_passes, &tracer.passes))
        return false;
    if (observer)
        pipeline.observer = *observer;
    else if (options->trace)
        pipeline.observer = (PassObserver){.after = trace_pass, .user = &tracer};
    *module = (Module){.arena.context = &owner->context, .scratch.context = &owner->context};
    if (analysis_is_listing(analysis))
        import_ir(analysis, &pipeline, module);
    else
        pipeline_build(analysis->program, &pipeline, module);
    return true;
}

bool analysis_build_for_mips(const mlc_Analysis *analysis, const mlc_BuildOptions *options,
                             Object *owner, Module *module) {
    if (!analysis_build_ir(analysis, options, NULL, owner, module))
        return false;
    if (analysis_is_listing(analysis) && (!options || options->level == 0))
        ir_mark_lines(module);
    return true;
}

bool analysis_write_assembly(const mlc_Analysis *analysis, const mlc_BuildOptions *options,
                             Object *owner, Text *output) {
    Module module;
    if (!analysis_build_for_mips(analysis, options, owner, &module))
        return false;
    mips_generate(&module, analysis->program, output);
    ir_module_release(&module);
    return true;
}

static const char *assembly_name(Arena *arena, const char *path) {
    const char *dot = strrchr(host_path_name(path), '.');
    size_t length = dot ? (size_t)(dot - path) : strlen(path);
    return arena_format(arena, "%.*s.s", (int)length, path);
}

const Source *analysis_compile(mlc_Analysis *analysis, const mlc_BuildOptions *options,
                               Object *owner) {
    Text text = {.context = &owner->context};
    if (options && options->is_for_abstract_machine
            ? !analysis_has_program(analysis, owner)
            : !analysis_write_assembly(analysis, options, owner, &text))
        return NULL;
    const char *name = assembly_name(&owner->arena, analysis->program->source->name);
    return source_from_text(&owner->arena, name, export_text(&owner->arena, &text).bytes);
}

// The passes of the optimiser, and what each does to a program.
#include <string.h>

#include "base/messages.h"
#include "compiler/ir/print.h"
#include "library/compile.h"

typedef struct {
    Object *object;
    mlc_Passes *passes;
} PassListing;

static void list_passes(void *argument) {
    const PassListing *job = argument;
    mlc_Pass *passes = NEW_ARRAY(&job->object->answer, mlc_Pass, PASS_COUNT);
    for (PassName name = 0; name < PASS_COUNT; name++) {
        const Pass *pass = &PASS_TABLE[name];
        passes[name] = (mlc_Pass){pass->name, _(&job->object->context, pass->summary), pass->level};
    }
    *job->passes = (mlc_Passes){passes, PASS_COUNT};
}

mlc_Status mlc_passes(mlc_Context *context, mlc_Passes *passes) {
    *passes = (mlc_Passes){0};
    return object_call(&context->object, list_passes, &(PassListing){&context->object, passes});
}

typedef struct {
    const char *text; // when it was last looked at
    PassName running; // the pass that is changing it
    bool is_in_a_pass;
    bool is_kept; // in the final program
} FunctionHistory;

typedef struct {
    mlc_Analysis *analysis;
    const mlc_BuildOptions *options;
    mlc_PassEffects *result;
    FunctionHistory *histories; // by id
    VECTOR(mlc_PassEffect) effects;
    VECTOR(uint32_t) function_ids; // for each effect
    Text text;
    bool is_inlining;
} EffectRecorder;

// Any change since the last look is the work of the running pass. Between passes it is only a new
// order in memory, which is no effect.
static void look_at(EffectRecorder *recorder, Function *function) {
    Arena *arena = &recorder->analysis->object.answer;
    FunctionHistory *history = &recorder->histories[function->id];
    text_truncate(&recorder->text, 0);
    ir_print_function(function, &recorder->text);
    const char *before = history->text;
    if (before && strcmp(before, recorder->text.bytes) == 0)
        return;
    history->text = arena_string(arena, recorder->text.bytes, recorder->text.length);
    const Pass *pass = &PASS_TABLE[history->running];
    if (!history->is_in_a_pass)
        return;
    vector_push(arena, &recorder->effects,
                (mlc_PassEffect){pass->name, _(arena->context, pass->summary), function->name,
                                 before, .after = history->text});
    vector_push(arena, &recorder->function_ids, function->id);
}

static void before_pass(void *user, PassName pass, Function *function) {
    EffectRecorder *recorder = user;
    FunctionHistory *history = &recorder->histories[function->id];
    look_at(recorder, function);
    recorder->is_inlining |= pass == PASS_INLINE;
    history->running = pass;
    history->is_in_a_pass = true;
}

static void after_pass(void *user, PassName pass, Function *function) {
    EffectRecorder *recorder = user;
    FunctionHistory *history = &recorder->histories[function->id];
    look_at(recorder, function);
    // The inliner runs other passes in the middle of its own work, then goes on.
    history->running = PASS_INLINE;
    recorder->is_inlining &= pass != PASS_INLINE;
    history->is_in_a_pass = recorder->is_inlining;
}

static void mark_removed_routines(EffectRecorder *recorder, const Module *module) {
    FOR_EACH (function, &module->functions)
        recorder->histories[(*function)->id].is_kept = true;
    for (uint32_t index = 0; index < recorder->effects.count; index++)
        recorder->effects.items[index].is_routine_removed =
            !recorder->histories[recorder->function_ids.items[index]].is_kept;
}

static void record_effects(void *argument) {
    EffectRecorder *recorder = argument;
    Object *object = &recorder->analysis->object;
    if (!analysis_has_program(recorder->analysis, object))
        return;
    recorder->histories =
        NEW_ARRAY(&object->answer, FunctionHistory, recorder->analysis->program->routines.count);
    Module module;
    if (analysis_build_ir(recorder->analysis, recorder->options,
                          &(PassObserver){before_pass, after_pass, recorder}, object, &module)) {
        mark_removed_routines(recorder, &module);
        ir_module_release(&module);
    }
    text_release(&recorder->text);
    *recorder->result = (mlc_PassEffects){recorder->effects.items, recorder->effects.count};
}

mlc_Status mlc_pass_effects(mlc_Analysis *analysis, const mlc_BuildOptions *options,
                            mlc_PassEffects *effects) {
    *effects = (mlc_PassEffects){0};
    EffectRecorder recorder = {analysis, options, effects,
                               .text.context = &analysis->object.context};
    return object_call(&analysis->object, record_effects, &recorder);
}

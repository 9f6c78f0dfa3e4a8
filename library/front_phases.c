// A program as the phases of the front end see it.
#include "library/analysis.h"

static mlc_Bytes show(mlc_Analysis *analysis, View view) {
    Object *object = &analysis->object;
    Diagnostics diagnostics = {.arena.context = &object->context};
    Text text = {.context = &object->context};
    if (analysis->sources.count == 0 ||
        !language_show(analysis_front_end(analysis->options.language), analysis->sources.items[0],
                       view, &text, &diagnostics))
        object_refuse(object, "the program cannot be compiled until its errors are corrected");
    diagnostics_release(&diagnostics);
    return export_text(&object->answer, &text);
}

void analysis_front_phase(mlc_Analysis *analysis, mlc_PhaseKind kind, mlc_Phase *phase) {
    static const View VIEWS[] = {
        [MLC_PHASE_TOKENS] = VIEW_TOKENS, [MLC_PHASE_AST] = VIEW_AST,
        [MLC_PHASE_PREFIX] = VIEW_PREFIX, [MLC_PHASE_POSTFIX] = VIEW_POSTFIX,
        [MLC_PHASE_INFIX] = VIEW_INFIX,   [MLC_PHASE_SYMBOLS] = VIEW_SYMBOLS,
    };
    phase->text = show(analysis, VIEWS[kind]);
    if (kind == MLC_PHASE_AST)
        phase->graph = show(analysis, VIEW_AST_DOT);
}

// The phases inside the back end, from MLC_PHASE_LIVENESS on. These functions run inside the
// `object_call` of an analysis that has a program, and put their results in its answer.
#pragma once

#include "compiler/mips/survey_views.h"
#include "library/analysis.h"

static inline SurveyView survey_view_of(mlc_PhaseKind kind) {
    return (SurveyView)(kind - MLC_PHASE_LIVENESS);
}

// False after a refusal.
bool analysis_survey(mlc_Analysis *analysis, mlc_PhaseKind kind, const mlc_BuildOptions *options,
                     Survey *survey);
void phase_items_of_survey(Arena *arena, const SurveyTable *table, const Source *source,
                           mlc_Phase *phase);

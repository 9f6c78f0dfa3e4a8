// The phases of a front end, up to MLC_PHASE_SYMBOLS. These functions run inside the analysis's
// `object_call`, may refuse, and put their results in its answer.
#pragma once

#include "base/json.h"
#include "compiler/front/views.h"
#include "library/analysis.h"

// False after a refusal.
bool analysis_make_view(mlc_Analysis *analysis, mlc_PhaseKind kind, ViewData *data);
void analysis_front_phase(mlc_Analysis *analysis, mlc_PhaseKind kind, bool wants_items,
                          mlc_Phase *phase);
// Adds members to an open object, as docs/json.md describes.
void analysis_front_json(mlc_Analysis *analysis, mlc_PhaseKind kind, Json *json);

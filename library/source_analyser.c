// The analysis of MiniLangage and CTigre, as mlc.h gives it.
#include "library/analysis.h"

static void analyse(mlc_Analysis *analysis) {
    analysis->program = language_translate(analysis_front_end(analysis->options.language),
                                           analysis->sources.items[0], &analysis->object.arena,
                                           &analysis->diagnostics);
}

const Analyser SOURCE_ANALYSER = {.analyse = analyse};

// What stands behind an mlc_Analysis. All that it points to lives as long as it does.
#pragma once

#include "compiler/am/code.h"
#include "compiler/front/language.h"
#include "compiler/ir/ir.h"
#include "library/diagnostics.h"
#include "library/object.h"

// The work that differs between a compiled language and assembly. Each function runs inside
// `object_call`, may refuse, and puts its answer in `object.answer`. A place is an empty span.
typedef struct {
    void (*analyse)(mlc_Analysis *analysis); // `sources` holds at least one
    void (*word_at)(mlc_Analysis *analysis, Span place, mlc_Word *word);
    void (*references)(mlc_Analysis *analysis, Span place, mlc_Ranges *references);
    void (*rename)(mlc_Analysis *analysis, Span place, const char *name, mlc_Edits *edits);
    void (*complete)(mlc_Analysis *analysis, Span place, mlc_Words *completions);
    void (*outline)(mlc_Analysis *analysis, const Source *source, mlc_Words *declarations);
    void (*highlight)(mlc_Analysis *analysis, const Source *source, mlc_Highlights *highlights);
    void (*vocabulary)(Object *object, mlc_Language language, mlc_Words *words);
} Analyser;

extern const Analyser SOURCE_ANALYSER, ASSEMBLY_ANALYSER, LISTING_ANALYSER;

struct mlc_Analysis {
    Object object;
    mlc_AnalysisOptions options;    // a deep copy, with the language settled
    VECTOR(const Source *) sources; // the files that are text; an analyser may add included ones
    const Analyser *analyser;
    Diagnostics diagnostics;
    mlc_Diagnostics exported;
    // Of a compiled language, if it was analysed whole and has no error. That of a listing only
    // describes its routines and variables.
    CoreProgram *program;
    const AmCode *am_code; // if that is what was read
    void *findings;        // the analyser's own
};

// Whether the source is IR or code of the abstract machine.
static inline bool analysis_is_listing(const mlc_Analysis *analysis) {
    return analysis->analyser == &LISTING_ANALYSER;
}

// Fills an empty module from such a source. False after reporting an error.
bool analysis_import(const mlc_Analysis *analysis, Module *module, Diagnostics *diagnostics);

// NULL for assembly and for listings.
const Language *analysis_front_end(mlc_Language language);
// NULL after a refusal. The source lives in the arena.
const Source *analysis_decode(Object *object, Arena *arena, const mlc_File *file);

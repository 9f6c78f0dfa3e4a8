// The analysis of assembly. What it has found lives in the analysis's arena.
#pragma once

#include "library/analysis.h"
#include "mips-sim/asm/assemble.h"

typedef struct {
    const Image *image;            // NULL if the program has an error
    const struct WordIndex *words; // NULL until an editor asks a question
} AssemblyFindings;

static inline AssemblyFindings *assembly_findings(const mlc_Analysis *analysis) {
    return analysis->findings;
}

// With no way to include a file.
AssemblyOptions assembly_options_of(const mlc_AssemblyOptions *options);
const struct WordIndex *assembly_words(mlc_Analysis *analysis);

// The Analyser's functions, from assembly_words.c and assembly_names.c.

void assembly_word_at(mlc_Analysis *analysis, Span place, mlc_Word *word);
void assembly_complete(mlc_Analysis *analysis, Span place, mlc_Words *completions);
void assembly_outline(mlc_Analysis *analysis, const Source *source, mlc_Words *declarations);
void assembly_highlight(mlc_Analysis *analysis, const Source *source, mlc_Highlights *highlights);
void assembly_vocabulary(Object *object, mlc_Language language, mlc_Words *words);

void assembly_references(mlc_Analysis *analysis, Span place, mlc_Ranges *references);
void assembly_rename(mlc_Analysis *analysis, Span place, const char *name, mlc_Edits *edits);

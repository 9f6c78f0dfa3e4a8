// Studies a grammar: builds what a request needs, and shows what it asks for.
#pragma once

#include "workbench/grammar/read/read.h"
#include "workbench/grammar/show/study.h"
#include "workbench/grammar/transform/transform.h"

enum { GRAMMAR_DEFAULT_STATE_LIMIT = 50000 };

typedef enum {
    SHOW_RULES,
    SHOW_SETS,
    SHOW_PROBLEMS,
    SHOW_STATES,
    SHOW_TABLE,
    SHOW_CONFLICTS,
    SHOW_COMPACTION,
    SHOW_EXAMPLES,
    SHOW_AMBIGUITY,
    SHOW_PROCEDURES,
    SHOW_MERGES,
    SHOW_PDA,
    SHOW_PROGRAM,
    GRAMMAR_PART_COUNT,
} GrammarPart;

// It borrows its strings, and its list lives in the job's arena.
typedef struct {
    const Source *source;
    GrammarSyntax syntax;
    Method method;
    bool has_method, has_view;
    bool shows[GRAMMAR_PART_COUNT];
    VECTOR(Transform) transforms;
    uint32_t max_length;
    // Each of these may be NULL.
    const Source *input, *scanner; // the text to parse, and the scanner that cuts it
    const Source *first;           // a string whose FIRST is wanted
    const Source *other;           // a grammar to compare with
    bool evaluates;
} GrammarRequest;

// Gives the result of the comparison, if one was asked for.
GrammarDifference grammar_run(Job *job, const GrammarRequest *request);

// Parses by the study's method, and shows that. The job fails if the input is rejected.
void grammar_parse(const GrammarStudy *study, const InputToken *input, bool evaluates);
// NULL after an error, which the job gets.
const GrammarSets *grammar_run_transform(Job *job, const GrammarSets *sets, Transform how);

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
    GRAMMAR_PART_COUNT,
} GrammarPart;

// It borrows its strings, and its list lives in the job's arena.
typedef struct {
    const Source *source;
    GrammarSyntax syntax;
    Method method;
    bool has_method, has_view;
    bool shows[GRAMMAR_PART_COUNT];
    const char *input;
    VECTOR(Transform) transforms;
} GrammarRequest;

void grammar_run(Job *job, const GrammarRequest *request);

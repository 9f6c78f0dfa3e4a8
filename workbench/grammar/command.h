// `mlc grammar`: studies a grammar as its options ask.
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
    GrammarSyntax syntax;
    uint32_t builtin; // or NO_NUMBER
    Method method;
    bool has_method, has_view;
    bool shows[GRAMMAR_PART_COUNT];
    const char *input;
    VECTOR(Transform) transforms;
} GrammarRequest;

bool grammar_part_is_lr_only(GrammarPart part);
// Whether what is asked for depends on the method.
bool grammar_needs_method(const GrammarRequest *request);

void grammar_run(Job *job, const GrammarRequest *request);

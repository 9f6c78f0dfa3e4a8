// A construction told a step at a time, over the finished parts of a document. Each step has a
// sentence, and cues that say which rows, cells, nodes and edges appear or are in use. mlc.h gives
// the rules by which they are shown. Everything lives in the document's arena.
#pragma once

#include "base/numbers.h"
#include "workbench/common/document.h"

enum { WALKTHROUGH_STEP_LIMIT = 5000 };

typedef enum { CUE_APPEARS, CUE_IS_USED } CueKind;

typedef struct {
    CueKind kind;
    uint32_t part;
    uint32_t first, second; // a row and a column, or an edge's ends; NO_NUMBER for a row or a node
    const char *text;       // what a cell holds from then on, or NULL
} Cue;

typedef struct {
    const char *symbol; // or NULL
    uint32_t state;     // or NO_NUMBER
    bool is_used;
    const char *value; // or NULL
} StackItem;

// Where a scanner is in its text. mlc_ScanPlace says what the members are.
typedef struct {
    uint32_t start, matched_to, read_to;
    bool is_blocked, is_taken;
    uint32_t rule;
    const char *token;
    uint32_t condition;
} ScanPlace;

typedef struct {
    const char *text;
    VECTOR(Cue) cues;
    VECTOR(StackItem) stack;
    VECTOR(const char *) input;
    const char *picture; // DOT that stands for the topic's automaton, or NULL
    ScanPlace place;
} Step;

struct Walkthrough {
    Document *document;
    const char *topic;
    VECTOR(Step) steps;
};

// NULL if it would have more steps than the limit: the document then has one with no step.
Walkthrough *walkthrough_start(Document *document, const char *topic, uint64_t step_count);
// The address holds until the next step is added.
Step *walkthrough_step(Walkthrough *walkthrough, const char *format, ...) TRANSLATES(2);

// A cue for a part that is NO_NUMBER is dropped.
void walkthrough_cue(Walkthrough *walkthrough, uint32_t step, Cue cue);
// These two add a cue to the last step.
void walkthrough_show(Walkthrough *walkthrough, uint32_t part, uint32_t first, uint32_t second);
void walkthrough_use(Walkthrough *walkthrough, uint32_t part, uint32_t first, uint32_t second);

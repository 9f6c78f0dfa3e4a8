// The marks that an answer gets. A checker opens each thing that is answered, such as one set or
// one cell, and then says what is wrong with it, if anything. It all lives in the job's arena.
#pragma once

#include "base/numbers.h"
#include "workbench/common/job.h"

enum { ANSWER_SIZE_LIMIT = 4 << 20, MISTAKES_SHOWN_LIMIT = 100 };

// A line of the answer, or a cell of one of its tables.
typedef struct {
    const char *text;
    Span span;
    uint32_t cell; // its place in its row, or NO_NUMBER
} Phrase;

typedef VECTOR(Phrase) Phrases;

#define NO_PHRASE ((Phrase){"", {0}, NO_NUMBER})

typedef enum {
    MISTAKE_WRONG,
    MISTAKE_MISSING,
    MISTAKE_EXTRA,
    MISTAKE_UNANSWERED,
    MISTAKE_UNREADABLE,
} MistakeKind;

typedef struct {
    MistakeKind kind;
    Phrase place;
    const char *subject; // such as FOLLOW(E)
    const char *message;
} AnswerMistake;

typedef struct {
    Job *job;
    Arena *arena;
    Context *context;
    const Source *answer;
    bool has_hints_only;
    bool is_exercise; // then what the answer leaves out is a mistake too

    VECTOR(AnswerMistake) mistakes;
    Phrases checked_cells;
    VECTOR(const char *) remarks; // on how the answer was read
    uint32_t answer_count, wrong_count;

    Phrase place; // of the thing that is open
    const char *subject;
    bool is_wrong;
} Marking;

// A blank phrase counts as an answer only if it turns out to be wrong.
void marking_open(Marking *marking, Phrase place, const char *subject);
void marking_mistake(Marking *marking, MistakeKind kind, const char *format, ...) TRANSLATES(3);
// For a part of an exercise that the answer leaves out.
void marking_unanswered(Marking *marking, const char *subject);
// Reports an error. The answer then gets no mark.
void marking_unreadable(Marking *marking, Phrase place, const char *format, ...) TRANSLATES(3);
void marking_remark(Marking *marking, const char *format, ...) TRANSLATES(2);

// Writes the marks as the job's result. `example` is an answer to show if the file has none.
void marking_conclude(Marking *marking, const char *example);

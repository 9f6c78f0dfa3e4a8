// The LR states that an answer describes, under its own names, and how they are matched with the
// automaton's. Everything lives in the marking's arena.
#pragma once

#include "workbench/exercises/grammar/lexicon.h"
#include "workbench/grammar/lr/closure.h"

enum { ANSWER_STATE_LIMIT = 5000 };

#define STATE_WORDS "state|states|etat|etats"
#define ITEM_WORDS "item|items|kernel|noyau"

typedef struct {
    Phrase place;
    uint32_t item;
    Bitset lookaheads; // without words if none are given
} AnswerItem;

// A goto is a shift, and a shift's number is a state of the answer.
typedef struct {
    Phrase place;
    uint32_t symbol;
    LrActions actions;
    bool is_transition; // it says nothing of reductions
} AnswerCell;

typedef struct {
    Phrase place;
    const char *name;
    VECTOR(AnswerItem) items;
    VECTOR(AnswerCell) cells;
    bool is_target;
    bool is_after_end; // some books shift the end marker; we have no such state
} AnswerState;

typedef struct {
    Method method; // that a title names, or METHOD_COUNT
    Numbering names;
    VECTOR(AnswerState) states;
    uint32_t open_state; // to which the next items belong, or NO_NUMBER
    bool has_actions, has_lookaheads, has_closures;
} LrAnswer;

static inline LrAnswer lr_answer_empty(Method method) {
    return (LrAnswer){.method = method, .open_state = NO_NUMBER};
}

// `I4`, `s4` and `4` are one state. NO_NUMBER after an error.
uint32_t lr_answer_state(Marking *marking, LrAnswer *answer, Phrase place, const char *name);

// All the items of a state of the automaton.
typedef struct {
    Numbers items;             // the kernel comes first
    VECTOR(Bitset) lookaheads; // without words where the method has none
} StateItems;

typedef struct {
    const Lexicon *lexicon;
    const LrAnswer *answer;
    const LrAutomaton *automaton;
    uint32_t *meaning; // by state of the answer: the automaton's, or NO_NUMBER
    uint32_t *owner;   // the reverse
    uint64_t cost;     // 0 if they agree wholly
    LrClosure closure;
    StateItems *items; // made when they are needed
    LrActions actions;
} LrMatching;

// Matches the states so that few mistakes remain.
LrMatching lr_match(const Lexicon *lexicon, const LrAnswer *answer, const LrAutomaton *automaton);
// A state of the automaton that has another name, and that this one agrees with; or NO_NUMBER.
uint32_t lr_match_twin(LrMatching *matching, uint32_t given);

const StateItems *lr_match_items(LrMatching *matching, uint32_t state);
// The item's index among them, or NO_NUMBER.
uint32_t lr_match_find_item(LrMatching *matching, uint32_t state, uint32_t item);
// The actions of a cell, a goto included. They hold until the next call.
const LrActions *lr_match_actions(LrMatching *matching, uint32_t state, uint32_t symbol);
// One of the same kind, and of the same rule if it reduces; or NULL.
const LrAction *lr_match_alike(const LrMatching *matching, const LrActions *actions,
                               LrAction action);
// Whether the item is given, at least as one of the grammar's equal rules.
bool lr_match_has_item(const LrMatching *matching, const AnswerState *given, uint32_t item);

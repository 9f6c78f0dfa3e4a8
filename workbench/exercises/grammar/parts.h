// What the checkers of each kind of answer about a grammar share.
//
// A `..._line` function gets a line without markup, and gives false if it is of another kind.
#pragma once

#include "workbench/exercises/answer/loose.h"
#include "workbench/exercises/answer/table.h"
#include "workbench/exercises/grammar/check.h"
#include "workbench/exercises/grammar/lr_answer.h"
#include "workbench/exercises/grammar/notation.h"
#include "workbench/grammar/rounds.h"

#define FIRST_WORDS "first|firsts|premier|premiers|prem|debut|debuts"
#define FOLLOW_WORDS "follow|follows|suivant|suivants|suiv"
#define NULLABLE_WORDS "nullable|nullables|null|annulable|annulables|effacable|effacables"
#define ACCEPT_WORDS "a|acc|accept|accepted|accepter|accepte|acceptation|ok|succes"
#define SHIFT_WORDS "s|sh|shift|shift to|d|dec|decaler|decaler vers|decaler en|decalage"
#define REDUCE_WORDS                                                                               \
    "r|red|reduce|reduce by|reduce by rule|reduire|reduire par|reduire par la regle|reduction"
#define INPUT_WORDS "input|entree|flot|tampon|mot|expression"

typedef enum { SET_NULLABLE, SET_FIRST, SET_FOLLOW, SET_KIND_COUNT } SetKind;
typedef enum { ORDER_ANY, ORDER_LEFTMOST, ORDER_RIGHTMOST } DerivationOrder;

// What the last title says of the lines under it.
typedef struct {
    SetKind set; // SET_KIND_COUNT for none
    DerivationOrder order;
    bool is_about_ambiguity;
} AnswerSection;

// A derivation or a tree that is right, and ends in a word.
typedef struct {
    Phrase place;
    const char *word;
    Numbers rules; // in preorder
    bool is_drawn;
} ProvenTree;

typedef struct {
    Marking *marking;
    Arena *arena;
    const GrammarRequest *request;
    GrammarDemand demand;
    AnswerSection section;

    const GrammarSets *original, *transformed;
    // The grammar that the answer is about: as the tool transforms it, until the answer has its
    // own.
    const Grammar *grammar;
    const GrammarSets *sets, *useful_sets;
    Lexicon lexicon;
    const Rounds *rounds;                        // made when a mistake needs them
    const LrAutomaton *automata[METHOD_LR1 + 1]; // likewise
    Map rule_numbers;                            // the answer's own, if it has any

    Bitset answered_sets[SET_KIND_COUNT]; // by nonterminal
    Map answered_cells;                   // of the LL(1) table
    LrAnswer lr;

    Phrases rule_lines, derivation_forms, tree_lines; // being gathered
    const GrammarSets *rewritten;                     // the last grammar that the answer gave
    Phrase rewritten_place;
    uint32_t grammar_count;
    VECTOR(ProvenTree) trees;
    const char *ambiguous_word;
} GrammarCheck;

// Makes it the grammar that the rest of the answer is about.
void check_adopt(GrammarCheck *check, const GrammarSets *sets);
// NULL after an error, at the limit on states.
const LrAutomaton *check_automaton(GrammarCheck *check, Method method);
// The method that a text names first, or METHOD_COUNT.
Method check_method_named(const char *text);

bool check_set_line(GrammarCheck *check, Phrase line);
void check_set_table(GrammarCheck *check, AnswerTable *table);
// The rounds of the fixed point, as the tools print them under each set's title.
void check_round_table(GrammarCheck *check, AnswerTable *table);
void check_sets_are_whole(GrammarCheck *check);

bool check_ll1_line(GrammarCheck *check, Phrase line);
void check_ll1_cell(GrammarCheck *check, uint32_t nonterminal, uint32_t terminal, Phrase cell);
void check_ll1_is_whole(GrammarCheck *check);

// A table whose columns are symbols, or the list that the tools print for a wide one.
void check_parser_table(GrammarCheck *check, AnswerTable *table);

bool check_lr_line(GrammarCheck *check, Phrase line);
void check_lr_items_table(GrammarCheck *check, AnswerTable *table);
void check_lr_items(GrammarCheck *check, uint32_t state, Phrase items);
void check_lr_cell(GrammarCheck *check, uint32_t state, uint32_t symbol, Phrase cell);
// Marks the states that were read, and forgets them.
void check_lr_finish(GrammarCheck *check);

bool check_rule_line(GrammarCheck *check, Phrase line);
void check_rule_table(GrammarCheck *check, AnswerTable *table);
void check_rules_finish(GrammarCheck *check);
// The rule with that number in the answer, or else in the grammar; NO_NUMBER if there is none.
uint32_t check_numbered_rule(const GrammarCheck *check, uint32_t number);
void check_rewritten(GrammarCheck *check);

bool check_derivation_line(GrammarCheck *check, Phrase line, const char *next_line);
void check_derivation_finish(GrammarCheck *check);
bool check_tree_line(GrammarCheck *check, Phrase line, const char *next_line);
void check_tree_finish(GrammarCheck *check);
// For a derivation or a tree whose steps are right.
void check_yield(GrammarCheck *check, uint32_t root, const Numbers *leaves, ProvenTree tree);

void check_step_table(GrammarCheck *check, AnswerTable *table);

bool check_claim_line(GrammarCheck *check, Phrase line);
void check_method_table(GrammarCheck *check, AnswerTable *table);
void check_ambiguity(GrammarCheck *check);

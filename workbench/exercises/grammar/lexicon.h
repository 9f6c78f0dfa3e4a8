// Reads a grammar's symbols and rules as a student writes them: with or without blanks and quotes,
// and in the wrong case where that leaves no doubt. Everything lives in the marking's arena.
#pragma once

#include "workbench/exercises/answer/marking.h"
#include "workbench/grammar/grammar.h"

typedef struct {
    Marking *marking;
    const Grammar *grammar;
    Map names, folded_names; // each gives a symbol's number
    uint32_t longest_name, longest_rule;
    Numbering rule_keys; // a left side, then a right side
    Numbers rule_of_key;
    uint32_t *first_alike;  // by rule: a grammar may have one twice
    bool expects_terminals; // so that `e` is ε, and not `E` in the wrong case
} Lexicon;

Lexicon lexicon_of(Marking *marking, const Grammar *grammar);
// From now on the name stands for that number, which need not be a symbol of the grammar.
void lexicon_add(Lexicon *lexicon, const char *name, uint32_t symbol);

typedef enum { SIGN_SYMBOL, SIGN_EMPTY_WORD, SIGN_DOT, SIGN_ELLIPSIS, SIGN_OTHER } SignKind;

typedef struct {
    SignKind kind;
    uint32_t symbol;
    const char *start, *end; // in the text that was read
} Sign;

typedef VECTOR(Sign) Signs;

Signs lexicon_signs(const Lexicon *lexicon, const char *text);
// Whether it is one of these characters, without quotes, be it a terminal or not.
bool sign_is(const Sign *sign, const char *characters);
// The symbol that the whole text names, or NO_NUMBER.
uint32_t lexicon_symbol(const Lexicon *lexicon, const char *text);
// False if the text has anything but symbols and ε. That is reported unless `place` is NULL.
bool lexicon_word(const Lexicon *lexicon, const char *text, const Phrase *place, Numbers *word);
void lexicon_refuse(const Lexicon *lexicon, Phrase place, const Sign *sign);

// NO_NUMBER if there is no such rule.
uint32_t lexicon_rule(const Lexicon *lexicon, uint32_t left, const uint32_t *right,
                      uint32_t length);

// These spell things for a message. An arrow is `->`, as it is typed.
const char *lexicon_spell(const Lexicon *lexicon, const uint32_t *symbols, uint32_t count);
const char *lexicon_spell_rule(const Lexicon *lexicon, uint32_t rule);
const char *lexicon_spell_item(const Lexicon *lexicon, uint32_t item);

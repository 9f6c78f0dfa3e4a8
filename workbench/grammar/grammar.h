// A context-free grammar, augmented with the rule S' → S. It lives in an arena and never changes.
//
// Symbols are numbered in the order of a table's columns: the terminals, the end marker `$`, the
// nonterminals, and last S'.
#pragma once

#include "base/bitset.h"
#include "base/numbers.h"
#include "base/source.h"
#include "base/text.h"

enum { GRAMMAR_SYMBOL_LIMIT = 20000, GRAMMAR_SIZE_LIMIT = 500000 }; // the size counts items

typedef enum { GROUPS_LEFT, GROUPS_RIGHT, GROUPS_NEVER, GROUPS_UNSAID } Associativity;

typedef struct {
    Associativity associativity;
    VECTOR(const char *) spellings;
} PrecedenceLevel;

typedef struct {
    const char *text; // as written, without quotes
    char quote;       // tells `'a'` from `a`, where they differ; else 0
    const char *alias;
    const char *name;     // `text`, in quotes only if another symbol has that text too
    const char *spelling; // as a grammar file must write it
    uint32_t precedence;  // one more than the index of its level; 0 for none
    Numbers rules;
} GrammarSymbol;

typedef struct RuleAction RuleAction;

// What an action calls `$1`, `$2`..., or by a name.
typedef struct {
    const char *name;          // or NULL
    uint32_t width;            // in symbols of the rule: 1, unless another rule was inlined here
    const RuleAction *inlined; // that rule's action
} ActionOperand;

struct RuleAction {
    Span code; // without its braces; it has no source if the rule takes the value of its first
               // symbol
    bool is_ocaml;
    const char *result_name;        // stands for `$$`, or NULL
    VECTOR(ActionOperand) operands; // they end at the top of the parser's stack
};

typedef struct {
    uint32_t left, length;
    const uint32_t *right;
    uint32_t first_item;
    uint32_t precedence;
    const char *precedence_spelling; // after `%prec`, or NULL
    const RuleAction *action;        // or NULL
} GrammarRule;

// A rule with a dot in it. Moving the dot over a symbol adds one to the item's number.
typedef struct {
    uint32_t rule;
    uint32_t next; // the symbol after the dot, or NO_NUMBER at the end
} GrammarItem;

typedef struct {
    VECTOR(GrammarSymbol) symbols;
    VECTOR(GrammarRule) rules; // rule 0 is S' → S
    VECTOR(GrammarItem) items;
    VECTOR(PrecedenceLevel) levels; // from the loosest
    uint32_t terminal_count;        // with the end marker
    uint32_t end, start, goal;      // $, S and S'
    bool keeps_unreachable_states;  // those that precedence cuts off
} Grammar;

static inline bool grammar_is_terminal(const Grammar *grammar, uint32_t symbol) {
    return symbol < grammar->terminal_count;
}

static inline bool grammar_is_nonterminal(const Grammar *grammar, uint32_t symbol) {
    return symbol >= grammar->terminal_count && symbol != NO_NUMBER;
}

static inline const Numbers *grammar_rules_of(const Grammar *grammar, uint32_t symbol) {
    return &grammar->symbols.items[symbol].rules;
}

static inline const char *grammar_spelling(const Grammar *grammar, uint32_t symbol) {
    return grammar->symbols.items[symbol].spelling;
}

static inline const GrammarRule *grammar_item_rule(const Grammar *grammar, uint32_t item) {
    return &grammar->rules.items[grammar->items.items[item].rule];
}

static inline uint32_t grammar_item_dot(const Grammar *grammar, uint32_t item) {
    return item - grammar_item_rule(grammar, item)->first_item;
}

// With blanks between them, or ε for none.
void grammar_write_symbols(Text *output, const Grammar *grammar, const uint32_t *symbols,
                           uint32_t count);
void grammar_write_set(Text *output, const Grammar *grammar, Bitset terminals);
void grammar_write_rule(Text *output, const Grammar *grammar, uint32_t rule);
void grammar_write_item(Text *output, const Grammar *grammar, uint32_t item);
// The whole grammar, in the notation of a grammar file.
void grammar_write(Text *output, const Grammar *grammar);

// Whether a name is one character, perhaps with primes after it.
bool grammar_is_one_letter(const char *name);

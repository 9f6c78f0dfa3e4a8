// Makes a Grammar out of symbols and rules that come in any order. Its symbols have numbers of
// their own until `builder_finish` sorts them. Everything lives in the arena given.
#pragma once

#include "workbench/common/mention.h"
#include "workbench/grammar/grammar.h"

enum { BUILDER_END_MARKER = 0 };

typedef struct {
    const char *text, *alias;
    char quote;
    Span span; // where it was first met
    uint32_t precedence;
    uint32_t meaning;    // itself, or the symbol that it is another name for
    bool is_nonterminal; // it has a rule, or is declared as one
    bool is_declared_terminal;
} BuilderSymbol;

typedef struct {
    uint32_t left;
    Numbers right;
    uint32_t precedence_symbol; // after `%prec`, or NO_NUMBER
    const RuleAction *action;   // or NULL
} BuilderRule;

typedef struct {
    Associativity associativity;
    Numbers symbols;
} BuilderLevel;

typedef struct {
    uint32_t symbol;
    Span span;
} BuilderUse;

typedef struct {
    Arena *arena;
    Numbering keys;
    VECTOR(BuilderSymbol) symbols;
    VECTOR(BuilderRule) rules;
    VECTOR(BuilderLevel) levels;
    Mentions mentions; // of all but symbols
    VECTOR(BuilderUse) uses;
    uint32_t start;
    bool ignores_last_terminal; // a rule has a precedence only from `%prec`
    bool keeps_unreachable_states;
} GrammarBuilder;

GrammarBuilder builder_create(Arena *arena);
// The same text and quote give the same symbol.
uint32_t builder_symbol(GrammarBuilder *builder, const char *text, char quote, Span span);
// Makes a literal another name for a terminal, unless it is one already.
void builder_alias(GrammarBuilder *builder, uint32_t terminal, uint32_t literal);
void builder_rule(GrammarBuilder *builder, BuilderRule rule);
void builder_open_level(GrammarBuilder *builder, Associativity associativity);
// Puts a symbol in the last level. False if it has a precedence already.
bool builder_rank(GrammarBuilder *builder, uint32_t symbol);

// The start symbol must have a rule. Terminals that no rule uses are left out.
// NULL if the grammar is over GRAMMAR_SYMBOL_LIMIT or GRAMMAR_SIZE_LIMIT.
const Grammar *builder_finish(GrammarBuilder *builder);

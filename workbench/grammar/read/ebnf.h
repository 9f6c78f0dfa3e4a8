// Turns the groups, options and repetitions of EBNF into plain rules. An Ebnf lives in its
// builder's arena.
#pragma once

#include "workbench/grammar/builder.h"

typedef VECTOR(BuilderRule) EbnfBody; // alternatives, without their left side

// Ready for use with the first two set.
typedef struct {
    GrammarBuilder *builder;
    const char *text; // of the file: a new name is one that it does not hold
    const char *head; // of the rule being read, after which new nonterminals are named
    Numbering keys;   // so that the same repetition, written twice, is one nonterminal
    Numbers helpers;
    EbnfBody rules; // they wait for the end of the rule that needs them
} Ebnf;

EbnfBody ebnf_only(const Ebnf *ebnf, uint32_t symbol);
// The nonterminal for a body, with `sign` one of `( * + ?`.
uint32_t ebnf_helper(Ebnf *ebnf, char sign, const EbnfBody *body, Span span);
// Appends a body to the right side of a rule, as a nonterminal if it has several alternatives.
void ebnf_append(Ebnf *ebnf, const EbnfBody *body, Span span, Numbers *right);
// Adds a rule for each alternative, then the rules that were waiting.
void ebnf_add_rules(Ebnf *ebnf, uint32_t left, const EbnfBody *body);

// The words of a file that its reader understood, for an editor to colour.
#pragma once

#include "base/source.h"

typedef enum { MENTION_NAME, MENTION_LETTER, MENTION_KEYWORD, MENTION_COMMENT } MentionKind;

// A name is a nonterminal or a state, and a letter is a terminal or what a transition reads.
typedef struct {
    Span span;
    MentionKind kind;
} Mention;

// In any order. They may overlap.
typedef VECTOR(Mention) Mentions;

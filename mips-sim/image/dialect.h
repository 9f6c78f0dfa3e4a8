// Whose way is followed where SPIM and MARS disagree, and the evidence that led to the choice.
#pragma once

#include "base/source.h"
#include "base/text.h"

typedef enum { DIALECT_AUTOMATIC, DIALECT_SPIM, DIALECT_MARS } Dialect;

// From the strongest to the weakest: the first one that a program shows decides.
typedef enum {
    CLUE_OPTION,
    CLUE_MARS_WORD, // `.macro`, `subi`
    CLUE_NO_MAIN,
    CLUE_COMPILER,
    CLUE_SPIM_SYNTAX,
    CLUE_MARS_SYNTAX,
    CLUE_MARS_CALL,
    CLUE_ROUTINE_FIRST,
    CLUE_MAIN_RETURNS,
    CLUE_SPIM_DIRECTIVE, // `.ent`: MARS passes over it, with a warning
    CLUE_ASM_SUFFIX,
    CLUE_NONE,
} DialectClue;

typedef struct {
    Dialect dialect;
    DialectClue reason;
    Span place; // that shows the reason; it has no source if no one line does
} DialectChoice;

// What the assembler has met. A span without a source is a clue that was not met.
typedef struct {
    Span first[CLUE_NONE];
    Span lacking_in_mars; // the first instruction that MARS would refuse
} DialectEvidence;

// Appends the reason in words, such as "prog.asm:3: only SPIM has `li.s $f0, 2.5`".
void dialect_explain(const DialectChoice *choice, Text *output);

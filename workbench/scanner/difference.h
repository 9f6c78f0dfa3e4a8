// Whether two scanners give the same tokens for every text. The answer lives in the arena given.
//
// Tokens are the same if they have the same name and place; how skipped text is cut up does not
// count. Where neither scanner returns a token, the numbers of the rules stand for the names.
#pragma once

#include "workbench/scanner/scan.h"

enum { LEXER_TEXTS_TRIED = 100000 };

typedef struct {
    const char *text; // on which they differ; NULL if none was found
    size_t length;
    bool is_proved; // there is none. Else the search stopped after LEXER_TEXTS_TRIED texts
} LexerDifference;

LexerDifference lexer_difference(Arena *arena, const LexScanner *first, const LexScanner *second);

// Whole phrases from other languages, such as `int x = 3` or `for (...; ...; ...)`.
//
// The cheapest repair of such a phrase is often nonsense (`int := x = 3`), so a language lists them
// with what they mean, and they are tried before any search. An idiom counts only if it covers the
// refused token and the parser takes what it becomes, so a pattern needs little context.
//
// A pattern is words with a space between them, which match tokens on one line:
//
//     int  :=  VAR   that keyword or sign, or that name if the program does not declare it
//     <name>         any name; likewise <number>, <string> and <any>
//     <type>         a name that is declared by that keyword
//     a|b  a?        either; possibly nothing
//     ...            as few tokens as will do, with brackets in pairs; inside one, over any lines
//     $              nothing, where a line or a statement ends
//
// `meant` keeps the tokens of each word of `written` that it repeats, and makes up the others.
#pragma once

#include "compiler/front/mistake.h"
#include "compiler/front/recogniser.h"

enum { IDIOM_WORD_LIMIT = 12 }; // in a pattern, and so the most tokens that an idiom adds

typedef struct {
    const Idiom *idiom;    // NULL if none fits
    uint32_t first, limit; // the positions of its first token, and of the one after its last
    Edits edits;
    uint8_t separator; // if not 0, the idiom only fits once this token is put before it
} IdiomMatch;

// `stacks` are those before each token, up to the refused one. The edits live in the unit's arena.
IdiomMatch idiom_find(const Mistake *mistake, Recogniser *recogniser, const Stack *stacks);

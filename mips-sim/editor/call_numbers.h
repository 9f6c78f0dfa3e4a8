// Finds which system call a `syscall` makes, from the straight code just before it.
#pragma once

#include "mips-sim/editor/words.h"

// For a `syscall`, or for the constant that is put in `$v0` for one: the call's number. Else 0.
uint32_t call_number_of(const WordIndex *index, const IndexedFile *file, const IndexedWord *word);
// Whether the statement's operand at that token, which may be its end, goes to `$v0` as it is.
bool call_number_is_expected(const AsmStatement *statement, const AsmToken *token);

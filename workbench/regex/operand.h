// Reads what stands where an expression goes: an expression in any syntax, or an automaton's file.
// The results live in the job's arena.
#pragma once

#include "workbench/common/job.h"
#include "workbench/regex/nfa.h"
#include "workbench/regex/reader.h"

// With neither, the file could not be decoded, which was reported.
typedef struct {
    const char *expression; // or NULL, and then
    const Source *automaton;
} RegexOperand;

// `name` stands for the expression in messages. NULL after an error.
const Regex *operand_read_expression(Job *job, const char *name, const char *text,
                                     RegexSyntax syntax);
// False after an error.
bool operand_read(Job *job, const char *name, RegexOperand operand, RegexSyntax syntax, Nfa *nfa);
// Characters side by side, as in `ab`; a list, as in `a,b` or `{a, b}`; or a set, as in `[a-z]`.
CharacterSet operand_read_alphabet(Job *job, const char *text);

// The readers of the two kinds of file. Each fills in a scanner that has its source and its default
// rule, up to the spans of the actions, and reports what is wrong.
#pragma once

#include "workbench/scanner/lexer.h"

typedef void ScannerReader(Job *job, LexScanner *scanner, Mentions *mentions);

ScannerReader lex_read, ocamllex_read;

// NULL after an error, if the name is taken. The address holds until the next one is added.
LexCondition *lexer_add_condition(Job *job, LexScanner *scanner, const char *name, Span span);
// False after an error, if the rules have grown too large.
bool lexer_add_rule(Job *job, LexScanner *scanner, LexRule rule);

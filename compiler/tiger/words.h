// Tiger's scanner and parser, and what it knows of the mistakes that beginners make.
#pragma once

#include "compiler/front/syntax.h"

extern const Syntax TIGER_SYNTAX;
extern const Parser TIGER_PARSER;
extern const CommonMistakes TIGER_COMMON_MISTAKES;

void tiger_scan(Scanner *scanner);
bool tiger_explain(const Mistake *mistake);

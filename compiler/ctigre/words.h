// CTigre's scanner and parser, and what it knows of the mistakes that beginners make.
#pragma once

#include "compiler/front/syntax.h"

extern const Syntax CTIGRE_SYNTAX;
extern const Parser CTIGRE_PARSER;
extern const CommonMistakes CTIGRE_COMMON_MISTAKES;

void ctigre_scan(Scanner *scanner);
bool ctigre_explain(const Mistake *mistake);

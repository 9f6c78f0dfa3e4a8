// MiniLangage's scanner and parser, and what it knows of the mistakes that beginners make.
#pragma once

#include "compiler/front/syntax.h"

extern const Syntax MINILANG_SYNTAX;
extern const Parser MINILANG_PARSER;
extern const CommonMistakes MINILANG_COMMON_MISTAKES;

void minilang_scan(Scanner *scanner);

bool minilang_explain(const Mistake *mistake);

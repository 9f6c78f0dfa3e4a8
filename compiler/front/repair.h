// Finds every syntax error in a list of tokens, reports it, and repairs it.
#pragma once

#include "compiler/front/syntax.h"

// Gives tokens that the parser accepts, in the arena; or none if some error was beyond repair.
Tokens repair_tokens(const Syntax *syntax, Unit *unit, const Tokens *tokens, Arena *arena);

// What Tiger and its variant CTigre share: all that comes after the parser. Each phase works on a
// Unit whose tree is a Program (see tree.h), and asks its dialect where the two languages differ.
#pragma once

#include "compiler/front/front_end.h"

Outline *family_outline(const Unit *unit);
// The language's common mistakes give advice on unknown names.
void family_check(Unit *unit, const CommonMistakes *common_mistakes);
void family_lower(Unit *unit, SymbolTable *symbols);
// Once the program is lowered, which gives its variables their addresses.
void family_list_symbols(const Unit *unit, SymbolTable *table);
Entity family_describe_definition(const Unit *unit, const void *logged);

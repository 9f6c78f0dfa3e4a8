// The CTigre front end: its phases, each of which works on a Unit.
#pragma once

#include "compiler/front/front_end.h"

extern const Language CTIGRE;

Outline *ctigre_outline(const Unit *unit);
void ctigre_lower(Unit *unit, SymbolTable *symbols);
// Once the program is lowered, which gives its variables their addresses.
void ctigre_list_symbols(const Unit *unit, SymbolTable *table);
void ctigre_plan_format(Plan *plan);
Entity ctigre_describe_definition(const Unit *unit, const void *logged);
extern const GlossaryEntry CTIGRE_GLOSSARY[];

// The MiniLangage front end: its phases, each of which works on a Unit.
#pragma once

#include "compiler/front/front_end.h"

extern const Language MINILANG;

Outline *minilang_outline(const Unit *unit);
void minilang_check(Unit *unit);
void minilang_lower(Unit *unit, SymbolTable *symbols);
void minilang_plan_format(Plan *plan);
Entity minilang_describe(const Unit *unit, const void *logged);
extern const GlossaryEntry MINILANG_GLOSSARY[];

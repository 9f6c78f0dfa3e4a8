// The CTigre front end. Its checker and its lowering are in compiler/family.
#pragma once

#include "compiler/front/front_end.h"

extern const Language CTIGRE;

void ctigre_plan_format(Plan *plan);
extern const GlossaryEntry CTIGRE_GLOSSARY[];

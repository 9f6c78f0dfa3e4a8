// The Tiger front end. Its checker and its lowering are in compiler/family.
#pragma once

#include "compiler/front/front_end.h"

extern const Language TIGER;

void tiger_plan_format(Plan *plan);
extern const GlossaryEntry TIGER_GLOSSARY[];

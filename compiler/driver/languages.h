// The list of the languages that the compiler knows.
#pragma once

#include "compiler/front/language.h"

// "minilangage" or "ml", "ctigre" or "tg", "tiger" or "tig". Both functions give NULL if there is
// no such language.
const Language *language_named(const char *name);
const Language *language_of_path(const char *path);

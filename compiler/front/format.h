// Lays out a source in the standard way, for `mlc fmt`. Only the blanks between tokens change.
//
// The method is Oppen's: tokens form nested groups, and a group that fits stays on one line. But
// the author's line breaks are kept too, so that a program keeps its paragraphs.
//
//     format_plan.c    what a language calls, token by token, to say where lines may break
//     format_print.c   chooses the breaks, and writes the tokens and the comments
#pragma once

#include "compiler/front/language.h"

// Appends the text to `output`, with LF for line ends. False, with an error reported, if the source
// has a syntax error.
bool language_format(const Language *language, const Source *source, Text *output,
                     Diagnostics *diagnostics);

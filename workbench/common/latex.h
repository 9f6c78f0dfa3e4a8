// Writes users' text and trees in LaTeX, at the end of the caller's Text. The output is ASCII.
#pragma once

#include "base/outline.h"

// For the typewriter font, where every sign and every blank is kept.
void latex_write_code(Text *output, const char *code, size_t length);
// A sentence, with code in `backquotes`.
void latex_write_prose(Text *output, const char *prose);

// A `tikzpicture`, which needs no TikZ library. False, with nothing written, if the tree is too
// large to be read on a page.
bool latex_draw_tree(Text *output, const Outline *root);

// A scanner's texts, patterns and actions in words. The strings live in the arena given.
#pragma once

#include "workbench/scanner/lexer.h"

// With escapes for what cannot be seen and for stray bytes, `␣` for a blank, and ε for nothing. The
// middle of a long text is left out.
const char *spell_text(Arena *arena, const char *bytes, size_t length);
// A piece of the file, on one line. A long one is cut.
const char *spell_span(Arena *arena, Span span);
// Such as "return NUMBER", "go to COMMENT" or "skip".
const char *spell_action(Arena *arena, const LexScanner *scanner, uint32_t number);
// "1, 4, 5". A long list is cut.
const char *spell_rules(Arena *arena, const Numbers *rules);

// Diagnostics as mlc.h gives them. The results live in the arena, and borrow the messages and the
// names of the sources.
#pragma once

#include "base/diagnostics.h"
#include "library/mlc.h"

// In the order of the source, into which it also sorts the list.
mlc_Diagnostics export_diagnostics(Arena *arena, Diagnostics *diagnostics);
mlc_Edits export_edits(Arena *arena, const TextEdit *edits, uint32_t count);
// As the command lines print them.
mlc_Bytes export_report(Arena *arena, Diagnostics *diagnostics, mlc_Style style);
// Moves a text into the arena.
mlc_Bytes export_text(Arena *arena, Text *text);

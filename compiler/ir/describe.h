// What the notes of the assembly say about a module that was read from a text, where the listing
// and the debugger would otherwise consult the core tree.
#pragma once

#include "compiler/ir/ir.h"

// The functions as routines without a body, and their variables as words or arrays of words. It
// lives in the arena, and holds for every module that is imported from that source.
CoreProgram *ir_describe(const Module *module, const Source *source, Arena *arena);

// Makes a statement of each line, for the debugger to stop at and for the assembly to quote.
void ir_mark_lines(Module *module);

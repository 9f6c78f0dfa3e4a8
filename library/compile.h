// From an analysis of a compiled language to its IR or its assembly. These functions run inside the
// `object_call` of `owner`, which is the analysis or an object made from it.
#pragma once

#include "compiler/driver/pipeline.h"
#include "library/analysis.h"

// False after a refusal: the analysis has no program.
bool analysis_has_program(const mlc_Analysis *analysis, Object *owner);

// False after a refusal. Otherwise the caller releases the module. `options` and `observer` may be
// NULL. An observer replaces the options' `trace`.
bool analysis_build_ir(const mlc_Analysis *analysis, const mlc_BuildOptions *options,
                       const PassObserver *observer, Object *owner, Module *module);

// The same, as the back end is given it.
bool analysis_build_for_mips(const mlc_Analysis *analysis, const mlc_BuildOptions *options,
                             Object *owner, Module *module);

// Of an analysis that has a program. It lasts as long as the arena and the analysis. NULL after a
// refusal.
const AmCode *analysis_am_code(const mlc_Analysis *analysis, Object *owner, Arena *arena);

// Appends the assembly. False after a refusal.
bool analysis_write_assembly(const mlc_Analysis *analysis, const mlc_BuildOptions *options,
                             Object *owner, Text *output);
// The same as a source in the owner's arena, named like the analysed file but with `.s`. NULL after
// a refusal.
const Source *analysis_compile(mlc_Analysis *analysis, const mlc_BuildOptions *options,
                               Object *owner);

Collection compile_collection(const mlc_BuildOptions *options);

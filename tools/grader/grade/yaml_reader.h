// Parses YAML, by libyaml, into the tree that the library takes. The tree lives in the arena.
#pragma once

#include "base/diagnostics.h"
#include "library/mlc.h"

// NULL after an error, which has its place in the source.
const mlc_Node *yaml_read(Arena *arena, const Source *source, Diagnostics *diagnostics);

// The core tree as JSON, which docs/json.md describes. The functions add members to an open object.
#pragma once

#include "base/json.h"
#include "compiler/core/escapes.h"

void core_to_json(const CoreProgram *program, Arena *arena, Json *json);

// What a back end must know at each use of a variable, but for its type.
void core_variable_to_json(const CoreVariable *variable, const Escape *escapes, Json *json);
// A string as text, and exactly.
void core_string_to_json(const char *bytes, uint32_t length, Json *json);

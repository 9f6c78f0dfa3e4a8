// The shell command of a student's compiler, and what its ending means.
#pragma once

#include "tools/grader/test_process.h"

// The command with the shell's first two parameters for `{source}` and `{output}`. In the arena.
const char *compiler_script(Arena *arena, const char *command);

bool compiler_has_succeeded(const Finished *compiler);
// These two are for a command that has exited, with a failing status.
bool compiler_has_started(const Finished *compiler);
bool compiler_has_crashed(const Finished *compiler);

// Shared libraries that are loaded when they are first needed: linking them would slow the start of
// every run. One stays loaded as long as the process.
#pragma once

typedef void (*HostFunction)(void);

// The first of these files that can be loaded. `names` ends with NULL. NULL if there is none, as
// always with musl's static programs. WebAssembly does not have these two functions.
void *host_library_open(const char *const *names);
// NULL if it has none of that name.
HostFunction host_library_function(void *library, const char *name);

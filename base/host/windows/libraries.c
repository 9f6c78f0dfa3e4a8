#include "base/host/libraries.h"

#include <windows.h>

// Beside the program, or among the system's: never in the current folder, which students may fill.
void *host_library_open(const char *const *names) {
    HMODULE library = NULL;
    for (; *names && !library; names++)
        library = LoadLibraryExA(*names, NULL, LOAD_LIBRARY_SEARCH_DEFAULT_DIRS);
    return library;
}

HostFunction host_library_function(void *library, const char *name) {
    return (HostFunction)GetProcAddress(library, name);
}

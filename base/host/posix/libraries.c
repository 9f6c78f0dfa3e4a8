#include "base/host/libraries.h"

#include <dlfcn.h>
#include <stddef.h>

void *host_library_open(const char *const *names) {
    void *library = NULL;
    for (; *names && !library; names++)
        library = dlopen(*names, RTLD_NOW);
    return library;
}

HostFunction host_library_function(void *library, const char *name) {
    return (HostFunction)dlsym(library, name);
}

#include "mips-sim/debug/library.h"

#include <dlfcn.h>
#include <string.h>

static bool find_all(void *library, const char *const *names, char *table) {
    for (; *names; names++, table += sizeof(void *)) {
        void *function = dlsym(library, *names);
        if (!function)
            return false;
        memcpy(table, &function, sizeof function);
    }
    return true;
}

bool library_load(const char *const *files, const char *const *names, void *table) {
    for (; *files; files++) {
        void *library = dlopen(*files, RTLD_NOW);
        if (library && find_all(library, names, table))
            return true;
    }
    return false;
}

#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#include "base/host/windows/wide.h"

// The C library splits the command line for `wmain` with this, but no header declares it.
// NOLINTNEXTLINE(bugprone-reserved-identifier)
int __wgetmainargs(int *count, wchar_t ***arguments, wchar_t ***environment, int expands_wildcards,
                   int *startup);

// One block holds the pointers, then the strings. A UTF-16 unit takes at most three bytes.
static char **to_utf8(int count, wchar_t **wide) {
    size_t size = 0;
    for (int index = 0; index < count; index++)
        size += 3 * wcslen(wide[index]) + 1;
    char **arguments = calloc(1, (count + 1) * sizeof *arguments + size);
    char *next = arguments ? (char *)(arguments + count + 1) : NULL;
    for (int index = 0; next && index < count; index++) {
        size = 3 * wcslen(wide[index]) + 1;
        from_wide(wide[index], arguments[index] = next, size);
        next += size;
    }
    return arguments;
}

// The arguments of `main` are in a code page that may lack their letters, so they are read again.
// Windows's shells leave it to the program to expand `*.ml`.
void host_start_program(int *count, char ***arguments) {
    streams_start();
    terminal_start();
    int wide_count, startup = 0;
    wchar_t **wide, **environment;
    if (__wgetmainargs(&wide_count, &wide, &environment, true, &startup) != 0)
        return;
    char **converted = to_utf8(wide_count, wide);
    if (!converted)
        return;
    // A program that answers to several names compares its own without the suffix.
    char *suffix = wide_count > 0 ? strrchr(converted[0], '.') : NULL;
    if (suffix && _stricmp(suffix, ".exe") == 0)
        *suffix = '\0';
    *count = wide_count;
    *arguments = converted;
}

const char *host_user_language(void) {
    return PRIMARYLANGID(GetUserDefaultUILanguage()) == LANG_FRENCH ? "fr" : NULL;
}

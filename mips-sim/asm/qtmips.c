#include "mips-sim/asm/qtmips.h"

#include <string.h>

static bool has_line_starting(const Source *source, const char *start) {
    for (const char *found = source->text; (found = strstr(found, start)); found++) {
        const char *before = found;
        while (before > source->text && (before[-1] == ' ' || before[-1] == '\t'))
            before--;
        if (before == source->text || before[-1] == '\n')
            return true;
    }
    return false;
}

// Nearly all say so. The oldest have no pragma, but place their data with `.org`.
bool source_is_for_qtmips(const Source *source) {
    return has_line_starting(source, "#pragma qtmips") ||
           (has_line_starting(source, ".org") && has_line_starting(source, "_start:"));
}

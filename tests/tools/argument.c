#include "tests/tools/argument.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>

bool argument_number(const char *text, uint64_t greatest, uint64_t *value) {
    char *end;
    errno = 0;
    *value = strtoull(text, &end, 10);
    return isdigit((uint8_t)*text) && !*end && errno == 0 && *value <= greatest;
}

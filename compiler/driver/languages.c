#include "compiler/driver/languages.h"

#include <string.h>

#include "base/strings.h"
#include "compiler/ctigre/ctigre.h"
#include "compiler/front/front_end.h"
#include "compiler/minilang/minilang.h"
#include "compiler/tiger/tiger.h"

static const Language *const LANGUAGES[] = {&MINILANG, &CTIGRE, &TIGER};

const Language *language_named(const char *name) {
    for (size_t index = 0; index < COUNT_OF(LANGUAGES); index++)
        if (string_equals_ignoring_case(name, LANGUAGES[index]->name) ||
            string_equals_ignoring_case(name, LANGUAGES[index]->suffix + 1))
            return LANGUAGES[index];
    return NULL;
}

const Language *language_of_path(const char *path) {
    const char *suffix = strrchr(path, '.');
    for (size_t index = 0; suffix && index < COUNT_OF(LANGUAGES); index++)
        if (string_equals_ignoring_case(suffix, LANGUAGES[index]->suffix))
            return LANGUAGES[index];
    return NULL;
}

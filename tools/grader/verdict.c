#include "tools/grader/verdict.h"

#define VERDICT_WORDS(constant, name, description) {name, description},
static const struct { const char *name, *description; } words[] = {VERDICTS(VERDICT_WORDS)};

const char *verdict_name(Verdict verdict) {
    return words[verdict].name;
}

const char *verdict_description(const Context *context, Verdict verdict) {
    return _(context, words[verdict].description);
}

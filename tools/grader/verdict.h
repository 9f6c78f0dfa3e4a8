// How one program did on one case.
#pragma once

#include "base/messages.h"

// The name is for machines, and never changes; the description is for people.
#define VERDICTS(X)                                                                                \
    X(PASS, "pass", N_("passed"))                                                                  \
    X(WRONG_OUTPUT, "wrong-output", N_("wrong output"))                                            \
    X(WRONG_STATUS, "wrong-status", N_("wrong status"))                                            \
    X(WRONG_MESSAGES, "wrong-messages", N_("wrong messages"))                                      \
    X(COMPILE_ERROR, "compile-error", N_("compile error"))                                         \
    X(RUNTIME_ERROR, "runtime-error", N_("run-time error"))                                        \
    X(FAILED_CHECK, "failed-check", N_("failed check"))                                            \
    X(TIME_LIMIT, "time-limit", N_("out of time"))                                                 \
    X(STEP_LIMIT, "step-limit", N_("too many steps"))                                              \
    X(OUTPUT_LIMIT, "output-limit", N_("too much output"))                                         \
    X(MEMORY_LIMIT, "memory-limit", N_("too much data"))                                           \
    X(CRASH, "crash", N_("crashed"))                                                               \
    X(NOT_RUN, "not-run", N_("not run"))

#define VERDICT_CONSTANT(constant, name, description) VERDICT_##constant,
typedef enum { VERDICTS(VERDICT_CONSTANT) } Verdict;
#undef VERDICT_CONSTANT

const char *verdict_name(Verdict verdict);
const char *verdict_description(const Context *context, Verdict verdict);

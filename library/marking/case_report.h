// The mark of one case, while it is being made. It lives among the marker's results.
#pragma once

#include "base/messages.h"
#include "library/marking/marker.h"

// The name is for machines, and never changes; the summary is for people.
#define CASE_VERDICTS(X)                                                                           \
    X(PASS, "pass", N_("passed"))                                                                  \
    X(FAIL, "fail", N_("failed"))                                                                  \
    X(WRONG_RESULT, "wrong-result", N_("wrong result"))                                            \
    X(WRONG_MEMORY, "wrong-memory", N_("wrong contents of memory"))                                \
    X(WRONG_OUTPUT, "wrong-output", N_("wrong output"))                                            \
    X(WRONG_STATUS, "wrong-status", N_("wrong status"))                                            \
    X(WRONG_FILE, "wrong-file", N_("wrong file"))                                                  \
    X(WRONG_PICTURE, "wrong-picture", N_("wrong picture"))                                         \
    X(WRONG_ANSWER, "wrong-answer", N_("wrong answer"))                                            \
    X(OVERRUN, "overrun", N_("wrote outside an argument"))                                         \
    X(NO_RETURN, "no-return", N_("did not return"))                                                \
    X(TOO_COSTLY, "too-costly", N_("too costly"))                                                  \
    X(NOT_REFUSED, "not-refused", N_("not refused"))                                               \
    X(COMPILE_ERROR, "compile-error", N_("compile error"))                                         \
    X(RUNTIME_ERROR, "runtime-error", N_("run-time error"))                                        \
    X(TIME_LIMIT, "time-limit", N_("out of time"))                                                 \
    X(STEP_LIMIT, "step-limit", N_("too many steps"))                                              \
    X(OUTPUT_LIMIT, "output-limit", N_("too much output"))                                         \
    X(MEMORY_LIMIT, "memory-limit", N_("too much data"))                                           \
    X(CRASH, "crash", N_("crashed"))                                                               \
    X(NOT_RUN, "not-run", N_("not run"))

#define CASE_VERDICT(constant, name, summary) CASE_##constant,
typedef enum { CASE_VERDICTS(CASE_VERDICT) } CaseVerdict;
#undef CASE_VERDICT

typedef struct {
    Marker *marker;
    const Exercise *exercise;
    CaseVerdict verdict; // the first failure
    Points partial;      // what a case that has not passed earns all the same
    const char *call;
    VECTOR(mlc_Mismatch) mismatches;
    RemarkList remarks;
    uint64_t instructions, cycles;
} CaseReport;

void case_fail(CaseReport *report, CaseVerdict verdict, mlc_Remark remark);
void case_differ(CaseReport *report, CaseVerdict verdict, mlc_Mismatch mismatch);
Points case_points(const CaseReport *report);
// Whether the student is to learn nothing of it.
bool case_is_secret(const CaseReport *report);
mlc_CaseMark case_export(const CaseReport *report);

// What a student is told of a mark. Each function appends to the caller's Text.
#pragma once

#include "base/text.h"
#include "library/mlc.h"

// `7.5`: never an exponent, nor a needless zero.
void feedback_append_points(double points, Text *output);

// feedback_text.c. Every line starts with `indent`.
void feedback_case_as_text(const mlc_CaseMark *mark, const char *indent, Text *output);
// The problem, the remarks on the whole submission, and the deductions.
void feedback_general_as_text(const mlc_Mark *mark, const char *indent, Text *output);
void feedback_as_text(const mlc_Mark *mark, const char *indent, Text *output);

// feedback_page.c: a page of HTML that needs no other file.
void feedback_as_page(const char *title, const char *student, const mlc_Mark *mark, Text *output);

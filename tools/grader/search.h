// What the searches for cases and for programs share: folders, suffixes and warnings.
// Everything found lives in the search's arena.
#pragma once

#include "base/diagnostics.h"
#include "tools/grader/test.h"

typedef struct {
    const TestOptions *options;
    Arena *arena;
    Diagnostics *diagnostics;
} CaseSearch;

// Adds the paths of a folder's entries, in the order that people expect: `case2` before `case10`.
// What systems and editors leave behind is passed over. False, with `errno` set, on failure.
bool folder_list(Arena *arena, const char *folder, Strings *paths);
// The same, but a failure is reported as an error.
Strings search_list(const CaseSearch *search, const char *folder);

// Printed at once, and without a limit on their number: each names something that is not run.
void search_warn(const CaseSearch *search, const char *path, const char *format, ...) TRANSLATES(3);
// Whether this run will write a report there.
bool search_is_report(const CaseSearch *search, const char *path);

bool path_has_suffix(const char *path, const char *suffix);
bool path_has_beside(Arena *arena, const char *path, const char *suffix);
bool path_is_link(const char *path);
// Both are resolved. A folder is within itself.
bool path_is_within(const char *path, const char *folder);

// By the suffix: a source or assembly; one of a case's files.
bool path_is_program(const char *path);
bool path_is_expectation(const char *path);
// One of a case's files, but for its capitals or a second suffix: `B.IN`, `b.out.txt`, `b.out~`.
bool path_resembles_expectation(const char *path);
// Whether a program has the same name, but for the suffix.
bool path_has_program_beside(Arena *arena, const char *path);
// By the suffix: `.ir` or `.am`.
bool path_is_intermediate(const char *path);
// Whether it is intermediate code beside a source of its name, from which it must have been made.
bool path_is_derived(Arena *arena, const char *path);

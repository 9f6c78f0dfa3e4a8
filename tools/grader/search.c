#include "tools/grader/search.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/diff.h"
#include "base/host/host.h"
#include "base/messages.h"
#include "base/strings.h"
#include "library/mlc.h"
#include "tools/mlc/paths.h"

static const char *const EXPECTATION_SUFFIXES[] = {".in", ".out", ".status", ".err"};

// macOS starts the names of its own files with `._`, and Emacs with `.#`.
static bool is_system_file(const char *name) {
    bool is_hidden_program = path_is_program(name) && name[1] != '_' && name[1] != '#';
    return (name[0] == '.' && !is_hidden_program) || strcmp(name, "__MACOSX") == 0 ||
           string_equals_ignoring_case(name, "Thumbs.db") ||
           string_equals_ignoring_case(name, "desktop.ini");
}

static int compare_paths(const void *one, const void *other) {
    return string_compare_naturally(*(const char *const *)one, *(const char *const *)other);
}

bool folder_list(Arena *arena, const char *folder, Strings *paths) {
    HostFolder *entries = host_folder_open(folder);
    if (!entries)
        return false;
    for (const char *name; (name = host_folder_next(entries));)
        if (!is_system_file(name))
            vector_push(arena, paths, path_join(arena, folder, name));
    host_folder_close(entries);
    if (paths->count)
        qsort((void *)paths->items, paths->count, sizeof *paths->items, compare_paths);
    return true;
}

Strings search_list(const CaseSearch *search, const char *folder) {
    Strings paths = {0};
    if (!folder_list(search->arena, folder, &paths))
        report_file_error(search->diagnostics, folder, "cannot read this folder: %s",
                          _(search->arena->context, host_error_text(errno)));
    return paths;
}

void search_warn(const CaseSearch *search, const char *path, const char *format, ...) {
    if (search->options->hides_warnings)
        return;
    Context *context = search->arena->context;
    Text line = {.context = context};
    diff_append_visible(path, strlen(path), &line);
    text_format(&line, ": %s: ", _(context, "warning"));
    va_list arguments;
    va_start(arguments, format);
    text_say_list(&line, format, arguments);
    va_end(arguments);
    fprintf(stderr, "%s\n", text_string(&line));
    text_release(&line);
}

static bool is_same_file(const char *path, const char *other) {
    HostStatus one, two;
    return other && host_status(other, &two) && host_status(path, &one) &&
           host_is_same_file(&one, &two);
}

bool search_is_report(const CaseSearch *search, const char *path) {
    return is_same_file(path, search->options->csv_path) ||
           is_same_file(path, search->options->junit_path);
}

bool path_has_suffix(const char *path, const char *suffix) {
    return strcmp(path_suffix(path), suffix) == 0;
}

bool path_has_beside(Arena *arena, const char *path, const char *suffix) {
    return host_exists(path_with_suffix(arena, path, suffix));
}

bool path_is_link(const char *path) {
    HostStatus status;
    return host_link_status(path, &status) && status.kind == HOST_LINK;
}

bool path_is_within(const char *path, const char *folder) {
    size_t length = strlen(folder);
    return strncmp(path, folder, length) == 0 &&
           (!path[length] || path[length] == '/' || folder[length - 1] == '/');
}

bool path_is_program(const char *path) {
    mlc_Language language = mlc_language_of(path);
    if (strcmp(path_name(path), "Makefile.am") == 0)
        return false;
    return language == MLC_LANGUAGE_ASSEMBLY ? path_is_assembly(path)
                                             : language != MLC_LANGUAGE_UNKNOWN;
}

bool path_is_expectation(const char *path) {
    for (size_t index = 0; index < COUNT_OF(EXPECTATION_SUFFIXES); index++)
        if (path_has_suffix(path, EXPECTATION_SUFFIXES[index]))
            return true;
    return false;
}

bool path_resembles_expectation(const char *path) {
    for (const char *dot = path_name(path); (dot = strchr(dot, '.')); dot++)
        for (size_t index = 0; index < COUNT_OF(EXPECTATION_SUFFIXES); index++) {
            size_t length = strlen(EXPECTATION_SUFFIXES[index]);
            if (string_starts_alike(dot, EXPECTATION_SUFFIXES[index], length) &&
                !isalnum((uint8_t)dot[length]))
                return !path_is_expectation(path) && !path_is_program(path);
        }
    return false;
}

bool path_has_program_beside(Arena *arena, const char *path) {
    static const char *const suffixes[] = {".ml", ".tg", ".tig", ".s",   ".asm", ".ir",
                                           ".am", ".ML", ".TG",  ".TIG", ".S",   ".ASM"};
    for (size_t index = 0; index < COUNT_OF(suffixes); index++)
        if (path_has_beside(arena, path, suffixes[index]))
            return true;
    return false;
}

bool path_is_intermediate(const char *path) {
    mlc_Language language = mlc_language_of(path);
    return language == MLC_LANGUAGE_IR || language == MLC_LANGUAGE_AM;
}

bool path_is_derived(Arena *arena, const char *path) {
    static const char *const suffixes[] = {".ml", ".tg", ".tig"};
    for (size_t index = 0; index < COUNT_OF(suffixes); index++)
        if (path_is_intermediate(path) && path_has_beside(arena, path, suffixes[index]))
            return true;
    return false;
}

#include "tools/grader/grade/export_names.h"

#include <string.h>

#include "base/strings.h"
#include "tools/mlc/paths.h"

#define DIGITS "0123456789"

// NAME_NUMBER_assignsubmission_PLUGIN, then perhaps _FILE.
static ExportName split_as_moodle(Arena *arena, const char *name) {
    static const char mark[] = "_assignsubmission_";
    const char *end = strstr(name, mark), *number = end;
    if (!end)
        return (ExportName){0};
    while (number > name && strchr(DIGITS, number[-1]))
        number--;
    const char *file = string_find_or_end(end + strlen(mark), '_');
    bool has_number = number < end && number > name + 1 && number[-1] == '_';
    return (ExportName){has_number ? arena_format(arena, "%.*s (%.*s)", (int)(number - 1 - name),
                                                  name, (int)(end - number), number)
                                   : arena_string(arena, name, (size_t)(end - name)),
                        file + (*file == '_')};
}

// Gives what follows a number of Canvas's and its `_`, or NULL.
static const char *skip_number(const char *text) {
    enum { LEAST_DIGITS = 3 };
    size_t length = strspn(text, DIGITS);
    return length >= LEAST_DIGITS && text[length] == '_' ? text + length + 1 : NULL;
}

// A file that is handed in again is renamed from `dot.s` to `dot-1.s`.
static const char *without_version(Arena *arena, const char *file) {
    const char *suffix = path_suffix(file), *digits = suffix;
    while (digits > file && strchr(DIGITS, digits[-1]))
        digits--;
    bool has_version = digits < suffix && digits > file + 1 && digits[-1] == '-';
    return has_version ? arena_format(arena, "%.*s%s", (int)(digits - 1 - file), file, suffix)
                       : file;
}

// NAME_USER_SUBMISSION_FILE, with LATE_ after the name if it was.
static ExportName split_as_canvas(Arena *arena, const char *name) {
    const char *end = strchr(name, '_');
    if (!end || end == name)
        return (ExportName){0};
    const char *user =
        end + 1 + (string_starts_alike(end + 1, "LATE_", strlen("LATE_")) ? strlen("LATE_") : 0);
    const char *submission = skip_number(user), *file = submission ? skip_number(submission) : NULL;
    if (!file || !*file)
        return (ExportName){0};
    return (ExportName){arena_format(arena, "%.*s (%.*s)", (int)(end - name), name,
                                     (int)(submission - 1 - user), user),
                        without_version(arena, file)};
}

ExportName export_name_split(Arena *arena, const char *name) {
    ExportName moodle = split_as_moodle(arena, name);
    return moodle.student ? moodle : split_as_canvas(arena, name);
}

bool export_name_is_litter(const char *name) {
    static const char *const litter[] = {"__MACOSX", ".DS_Store", "Thumbs.db",  "desktop.ini",
                                         ".git",     ".svn",      "__pycache__"};
    for (size_t index = 0; index < COUNT_OF(litter); index++)
        if (string_equals_ignoring_case(name, litter[index]))
            return true;
    return strncmp(name, "._", 2) == 0;
}

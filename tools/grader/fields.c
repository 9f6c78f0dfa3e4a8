#include "tools/grader/fields.h"

#include <string.h>

#include "base/diff.h"
#include "base/encoding.h"
#include "base/escape.h"
#include "tools/mlc/paths.h"

// A byte that is not UTF-8, as in a name in Latin-1, is written as in the table.
static void append_character(const char **cursor, const char *end, Text *output) {
    enum { REPLACEMENT_CHARACTER = 0xfffd };
    const char *start = *cursor;
    if (utf8_next(cursor, end) == REPLACEMENT_CHARACTER)
        diff_append_visible(start, (size_t)(*cursor - start), output);
    else
        text_append_bytes(output, start, (size_t)(*cursor - start));
    text_append(output, *start == '"' ? "\"" : "");
}

// Students name their own files. A spreadsheet would run a cell that starts like a formula, unless
// an apostrophe comes first.
void field_append_csv(const char *field, Text *output) {
    const char *quote = strpbrk(field, ",;\"\r\n\t") ? "\"" : "";
    text_append(output, quote);
    text_append(output, *field && strchr("=+-@\t\r", *field) ? "'" : "");
    for (const char *end = field + strlen(field); field < end;)
        append_character(&field, end, output);
    text_append(output, quote);
}

// A file's name may hold any bytes, and XML may not.
void field_append_attribute(const char *name, const char *value, Text *output) {
    Text visible = {.context = output->context};
    diff_append_visible(value, strlen(value), &visible);
    text_format(output, " %s=\"", name);
    escape_xml(output, text_string(&visible));
    text_append(output, "\"");
    text_release(&visible);
}

// Readers of JUnit take what follows the last dot of a class for its name.
const char *field_junit_class(Arena *arena, const char *path) {
    char *name = arena_string(arena, path, strlen(path));
    char *last = name + (path_name(name) - name);
    for (char *dot = last + strspn(last, "."); (dot = strchr(dot, '.'));)
        *dot = '_';
    return name;
}

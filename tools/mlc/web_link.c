#include "tools/mlc/web_link.h"

#include <string.h>

#include "base/deflate.h"
#include "base/json.h"
#include "tools/common/client.h"
#include "tools/mlc/paths.h"

enum { NAME_LENGTH_LIMIT = 200 };

#define LETTERS_AND_DIGITS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789"

// A path of Windows starts with a drive's letter, or with `//` and a server's name.
void link_append_address(Text *link, const char *path) {
    text_append(link, path[0] != '/' ? "file:///" : path[1] != '/' ? "file://" : "file:");
    for (; *path; path++)
        if (strchr(LETTERS_AND_DIGITS "/:-._", *path))
            text_append_character(link, *path);
        else
            text_format(link, "%%%02X", (uint8_t)*path);
}

// Without the final `=` signs, which browsers do not need.
static void append_base64(Text *output, const char *bytes, size_t size, const char *digits) {
    uint32_t bits = 0, count = 0;
    for (size_t index = 0; index < size; index++) {
        bits = bits << 8 | (uint8_t)bytes[index];
        for (count += 8; count >= 6; count -= 6)
            text_append_character(output, digits[bits >> (count - 6) & 63]);
    }
    if (count)
        text_append_character(output, digits[bits << (6 - count) & 63]);
}

static const char *name_in_page(const char *path) {
    return strcmp(path, "-") == 0 ? "stdin.ml" : path_name(path);
}

static bool is_valid_name(const char *name) {
    for (const char *each = name; *each; each++)
        if ((uint8_t)*each < ' ' || *each == '\x7f' || *each == '\\')
            return false;
    return strlen(name) <= NAME_LENGTH_LIMIT;
}

static void put_contents(Json *json, mlc_Context *library, const mlc_File *file) {
    Context *context = json->output->context;
    mlc_Bytes text;
    if (client_check(context, mlc_decode(library, file, &text))) {
        json_put_bytes(json, "text", text.bytes, text.size);
        return;
    }
    Text digits = {.context = context};
    append_base64(&digits, file->contents.bytes, file->contents.size, LETTERS_AND_DIGITS "+/");
    json_put_string(json, "base64", text_string(&digits));
    text_release(&digits);
}

static bool is_fit(const mlc_File *file, const char *name, Diagnostics *diagnostics) {
    if (file->contents.size > LINK_FILE_SIZE_LIMIT)
        report_file_error(diagnostics, file->name, "the page opens no file larger than %d MiB",
                          LINK_FILE_SIZE_LIMIT >> 20);
    else if (!is_valid_name(name))
        report_file_error(diagnostics, file->name, "the page cannot use this name for a file");
    else
        return true;
    return false;
}

static bool write_project(Text *output, const char *name, mlc_Files files,
                          Diagnostics *diagnostics) {
    mlc_Context *library = client_open(output->context);
    Json json = {.output = output};
    json_open_object(&json, NULL);
    json_put_string(&json, "name", name);
    json_open_array(&json, "files");
    bool are_all_fit = true;
    FOR_EACH (file, &files) {
        are_all_fit &= is_fit(file, name_in_page(file->name), diagnostics);
        json_open_object(&json, NULL);
        json_put_string(&json, "name", name_in_page(file->name));
        put_contents(&json, library, file);
        json_close_object(&json);
    }
    json_close_array(&json);
    json_close_object(&json);
    mlc_context_destroy(library);
    return are_all_fit;
}

static bool append_packed(Text *link, const Text *project, Diagnostics *diagnostics) {
    Text packed = {.context = link->context};
    deflate_zlib((const uint8_t *)project->bytes, project->length, &packed);
    text_append(link, "#v1.");
    append_base64(link, packed.bytes, packed.length, LETTERS_AND_DIGITS "-_");
    text_release(&packed);
    if (link->length > LINK_LENGTH_LIMIT)
        report_file_error(diagnostics, "mlc",
                          "these files are too large for a link; run `mlc web` alone, and drop "
                          "them on the page");
    return link->length <= LINK_LENGTH_LIMIT;
}

bool link_append_project(Text *link, const char *name, mlc_Files files, Diagnostics *diagnostics) {
    Text project = {.context = link->context};
    bool is_done = write_project(&project, name, files, diagnostics) &&
                   append_packed(link, &project, diagnostics);
    text_release(&project);
    return is_done;
}

bool link_append_files(Text *link, const char *const *paths, size_t count,
                       Diagnostics *diagnostics) {
    if (count > LINK_FILE_COUNT_LIMIT) {
        report_file_error(diagnostics, "mlc", "the page opens %d files at most",
                          LINK_FILE_COUNT_LIMIT);
        return false;
    }
    Arena arena = {.context = link->context};
    mlc_File *files = NEW_ARRAY(&arena, mlc_File, count);
    bool are_all_read = true;
    for (size_t index = 0; index < count; index++) {
        are_all_read &= client_read_file(&arena, paths[index], &files[index], diagnostics);
        files[index].name = paths[index];
    }
    bool is_done = are_all_read && link_append_project(link, name_in_page(paths[0]),
                                                       (mlc_Files){files, count}, diagnostics);
    arena_release(&arena);
    return is_done;
}

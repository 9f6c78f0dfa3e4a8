#include "base/output_file.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "base/messages.h"

// Renaming is atomic, so a reader sees the old file or the new one, never a part.
static HostFile open_replacement(OutputFile *output, const char *path, uint32_t permissions) {
    if (snprintf(output->temporary, HOST_PATH_SIZE, "%s.%" PRIu32 ".tmp", path,
                 host_process_number()) >= HOST_PATH_SIZE) {
        errno = ENAMETOOLONG;
        return HOST_NO_FILE;
    }
    memcpy(output->target, path, strlen(path) + 1);
    return host_open(output->temporary, HOST_OPEN_WRITE | HOST_OPEN_CREATE | HOST_OPEN_EXCLUSIVE,
                     permissions);
}

// Replacing the file behind `/dev/stdout` would lose what else is written there.
bool output_file_is_standard(const char *path) {
    HostStatus file, standard;
    return strcmp(path, "-") == 0 ||
           (host_status(path, &file) && host_file_status(HOST_OUTPUT, &standard) &&
            host_is_same_file(&file, &standard));
}

// Only a regular file is ever replaced: a link, a device or a pipe must stay what it is.
static HostFile open_file(OutputFile *output, const char *path) {
    if (output_file_is_standard(path))
        return fflush(stdout) == 0 ? HOST_OUTPUT : HOST_NO_FILE;
    HostStatus status;
    if (!host_link_status(path, &status))
        return errno == ENOENT ? open_replacement(output, path, HOST_USUAL_PERMISSIONS)
                               : HOST_NO_FILE;
    if (status.kind == HOST_REGULAR_FILE)
        return open_replacement(output, path, status.permissions);
    if (status.kind != HOST_LINK)
        return host_open(path, HOST_OPEN_WRITE, 0);
    char target[HOST_PATH_SIZE];
    if (host_resolve_path(path, target) && host_link_status(target, &status) &&
        status.kind == HOST_REGULAR_FILE)
        return open_replacement(output, target, status.permissions);
    return host_open(path, HOST_OPEN_WRITE | HOST_OPEN_CREATE | HOST_OPEN_TRUNCATE,
                     HOST_USUAL_PERMISSIONS);
}

static bool note_result(OutputFile *output, bool has_succeeded) {
    if (!has_succeeded && !output->error)
        output->error = errno;
    return !output->error;
}

bool output_file_open(OutputFile *output, const char *path) {
    output->path = path;
    output->error = 0;
    output->temporary[0] = 0;
    output->file = open_file(output, path);
    return note_result(output, output->file != HOST_NO_FILE);
}

bool output_file_append(OutputFile *output, const void *bytes, size_t length) {
    return !output->error && note_result(output, host_write_all(output->file, bytes, length));
}

bool output_file_close(OutputFile *output, Diagnostics *diagnostics) {
    if (output->file != HOST_NO_FILE && output->file != HOST_OUTPUT) {
        bool is_whole = note_result(output, host_close(output->file));
        if (*output->temporary &&
            !(is_whole && note_result(output, host_rename(output->temporary, output->target))))
            host_remove(output->temporary);
    }
    if (output->error)
        report_file_error(diagnostics, strcmp(output->path, "-") == 0 ? "<stdout>" : output->path,
                          "cannot write: %s",
                          _(diagnostics->arena.context, host_error_text(output->error)));
    return !output->error;
}

bool output_file_write(const char *path, const void *bytes, size_t length,
                       Diagnostics *diagnostics) {
    OutputFile output;
    output_file_open(&output, path);
    output_file_append(&output, bytes, length);
    return output_file_close(&output, diagnostics);
}

bool output_file_is_not_source(const char *path, const char *source_path,
                               Diagnostics *diagnostics) {
    HostStatus output, source;
    if (!host_status(path, &output) || !host_status(source_path, &source) ||
        output.kind != HOST_REGULAR_FILE || !host_is_same_file(&output, &source))
        return true;
    report_file_error(diagnostics, path, "the output would replace the source file");
    return false;
}

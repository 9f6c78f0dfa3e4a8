#include "base/output_file.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "base/host/host.h"
#include "base/messages.h"

// The functions below give 0, or the `errno` of their failure.

static int write_all(HostFile file, const char *bytes, size_t length) {
    return host_write_all(file, bytes, length) ? 0 : errno;
}

static int write_and_close(HostFile file, const char *bytes, size_t length) {
    if (file == HOST_NO_FILE)
        return errno;
    int error = write_all(file, bytes, length);
    return !host_close(file) && !error ? errno : error;
}

// Renaming is atomic, so a reader sees the old file or the new one, never a part.
static int replace_file(const char *path, uint32_t permissions, const char *bytes, size_t length) {
    char temporary[HOST_PATH_SIZE];
    if (snprintf(temporary, sizeof temporary, "%s.%" PRIu32 ".tmp", path, host_process_number()) >=
        HOST_PATH_SIZE)
        return ENAMETOOLONG;
    HostFile file =
        host_open(temporary, HOST_OPEN_WRITE | HOST_OPEN_CREATE | HOST_OPEN_EXCLUSIVE, permissions);
    int error = write_and_close(file, bytes, length);
    if (!error && !host_rename(temporary, path))
        error = errno;
    if (error && file != HOST_NO_FILE)
        host_remove(temporary);
    return error;
}

// Replacing the file behind `/dev/stdout` would lose what else is written there.
bool output_file_is_standard(const char *path) {
    HostStatus file, standard;
    return strcmp(path, "-") == 0 ||
           (host_status(path, &file) && host_file_status(HOST_OUTPUT, &standard) &&
            host_is_same_file(&file, &standard));
}

// Only a regular file is ever replaced: a link, a device or a pipe must stay what it is.
static int write_to(const char *path, const char *bytes, size_t length) {
    if (output_file_is_standard(path))
        return fflush(stdout) != 0 ? errno : write_all(HOST_OUTPUT, bytes, length);
    HostStatus status;
    if (!host_link_status(path, &status))
        return errno == ENOENT ? replace_file(path, HOST_USUAL_PERMISSIONS, bytes, length) : errno;
    if (status.kind == HOST_REGULAR_FILE)
        return replace_file(path, status.permissions, bytes, length);
    if (status.kind != HOST_LINK)
        return write_and_close(host_open(path, HOST_OPEN_WRITE, 0), bytes, length);
    char target[HOST_PATH_SIZE];
    if (host_resolve_path(path, target) && host_link_status(target, &status) &&
        status.kind == HOST_REGULAR_FILE)
        return replace_file(target, status.permissions, bytes, length);
    uint32_t flags = HOST_OPEN_WRITE | HOST_OPEN_CREATE | HOST_OPEN_TRUNCATE;
    return write_and_close(host_open(path, flags, HOST_USUAL_PERMISSIONS), bytes, length);
}

bool output_file_write(const char *path, const void *bytes, size_t length,
                       Diagnostics *diagnostics) {
    int error = write_to(path, bytes, length);
    if (error)
        report_file_error(diagnostics, strcmp(path, "-") == 0 ? "<stdout>" : path,
                          "cannot write: %s",
                          _(diagnostics->arena.context, host_error_text(error)));
    return !error;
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

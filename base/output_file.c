#include "base/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/messages.h"

// The functions below give 0, or the `errno` of their failure.

static int write_all(int descriptor, const char *bytes, size_t length) {
    while (length) {
        ssize_t written = write(descriptor, bytes, length);
        if (written < 0 && errno != EINTR)
            return errno;
        bytes += MAXIMUM(written, 0);
        length -= (size_t)MAXIMUM(written, 0);
    }
    return 0;
}

static int write_and_close(int descriptor, const char *bytes, size_t length) {
    if (descriptor < 0)
        return errno;
    int error = write_all(descriptor, bytes, length);
    return close(descriptor) != 0 && !error ? errno : error;
}

// Renaming is atomic, so a reader sees the old file or the new one, never a part.
static int replace_file(const char *path, mode_t mode, const char *bytes, size_t length) {
    char *target = realpath(path, NULL); // write through a symbolic link, not over it
    Text temporary = {0};
    text_format(&temporary, "%s.%ld.tmp", target ? target : path, (long)getpid());
    int descriptor = open(temporary.bytes, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    int error = write_and_close(descriptor, bytes, length);
    if (!error && rename(temporary.bytes, target ? target : path) != 0)
        error = errno;
    if (error && descriptor >= 0)
        unlink(temporary.bytes);
    text_release(&temporary);
    free(target);
    return error;
}

static bool is_same_file(const struct stat *one, const struct stat *other) {
    return one->st_dev == other->st_dev && one->st_ino == other->st_ino;
}

// Replacing the file behind `/dev/stdout` would lose what else is written there.
bool output_file_is_standard(const char *path) {
    struct stat file, standard;
    return strcmp(path, "-") == 0 ||
           (stat(path, &file) == 0 && fstat(STDOUT_FILENO, &standard) == 0 &&
            is_same_file(&file, &standard));
}

static int write_to(const char *path, const char *bytes, size_t length) {
    if (output_file_is_standard(path))
        return fflush(stdout) != 0 ? errno : write_all(STDOUT_FILENO, bytes, length);
    struct stat status;
    if (stat(path, &status) != 0)
        return replace_file(path, 0666, bytes, length);
    if (S_ISREG(status.st_mode))
        return replace_file(path, status.st_mode & 0777, bytes, length);
    // A device or a pipe must stay what it is.
    return write_and_close(open(path, O_WRONLY | O_CLOEXEC), bytes, length);
}

bool output_file_write(const char *path, const void *bytes, size_t length,
                       Diagnostics *diagnostics) {
    int error = write_to(path, bytes, length);
    if (error)
        report_file_error(diagnostics, strcmp(path, "-") == 0 ? "<stdout>" : path,
                          _("cannot write: %s"), strerror(error));
    return !error;
}

bool output_file_spares(const char *path, const char *source_path, Diagnostics *diagnostics) {
    struct stat output, source;
    if (stat(path, &output) != 0 || stat(source_path, &source) != 0 || !S_ISREG(output.st_mode) ||
        !is_same_file(&output, &source))
        return true;
    report_file_error(diagnostics, path, _("the output would replace the source file"));
    return false;
}

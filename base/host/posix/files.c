// Files and folders. WebAssembly uses this file too, since WASI has the same calls.
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/host/folders.h"
#include "base/host/host.h"

static int open_flags(uint32_t flags) {
    int access = !(flags & HOST_OPEN_WRITE) ? O_RDONLY : flags & HOST_OPEN_READ ? O_RDWR : O_WRONLY;
    return access | O_CLOEXEC | O_NOCTTY | (flags & HOST_OPEN_CREATE ? O_CREAT : 0) |
           (flags & HOST_OPEN_EXCLUSIVE ? O_EXCL : 0) | (flags & HOST_OPEN_TRUNCATE ? O_TRUNC : 0) |
           (flags & HOST_OPEN_APPEND ? O_APPEND : 0) |
           (flags & HOST_OPEN_REGULAR ? O_NOFOLLOW | O_NONBLOCK : 0);
}

HostFile host_open(const char *path, uint32_t flags, uint32_t permissions) {
    HostStatus status;
    if (flags & HOST_OPEN_REGULAR && host_link_status(path, &status) &&
        status.kind != HOST_REGULAR_FILE) {
        errno = status.kind == HOST_FOLDER ? EISDIR : EINVAL;
        return HOST_NO_FILE;
    }
    return open(path, open_flags(flags), (mode_t)permissions);
}

bool host_close(HostFile file) {
    return close(file) == 0;
}

int64_t host_read(HostFile file, void *buffer, size_t size) {
    ssize_t count;
    while ((count = read(file, buffer, size)) < 0 && errno == EINTR)
        continue;
    HostStatus status;
    if (count < 0 && errno == EBADF && host_file_status(file, &status) &&
        status.kind == HOST_FOLDER)
        errno = EISDIR; // WASI only says that the descriptor cannot be read
    return count;
}

int64_t host_write(HostFile file, const void *bytes, size_t size) {
    ssize_t count;
    while ((count = write(file, bytes, size)) < 0 && errno == EINTR)
        continue;
    return count;
}

static bool describe(const struct stat *found, HostStatus *status) {
    *status = (HostStatus){.kind = S_ISREG(found->st_mode)   ? HOST_REGULAR_FILE
                                   : S_ISDIR(found->st_mode) ? HOST_FOLDER
                                   : S_ISLNK(found->st_mode) ? HOST_LINK
                                                             : HOST_OTHER_FILE,
                           .permissions = found->st_mode & 0777,
                           .size = (uint64_t)found->st_size,
                           .identity = {(uint64_t)found->st_dev, (uint64_t)found->st_ino}};
    return true;
}

bool host_status(const char *path, HostStatus *status) {
    struct stat found;
    return stat(path, &found) == 0 && describe(&found, status);
}

bool host_link_status(const char *path, HostStatus *status) {
    struct stat found;
    return lstat(path, &found) == 0 && describe(&found, status);
}

bool host_file_status(HostFile file, HostStatus *status) {
    struct stat found;
    return fstat(file, &found) == 0 && describe(&found, status);
}

bool host_rename(const char *from, const char *to) {
    return rename(from, to) == 0;
}

bool host_remove(const char *path) {
    return remove(path) == 0;
}

bool host_is_separator(char character) {
    return character == '/';
}

bool host_path_is_absolute(const char *path) {
    return *path == '/';
}

bool host_current_folder(char path[HOST_PATH_SIZE]) {
    return getcwd(path, HOST_PATH_SIZE);
}

HostFolder *host_folder_open(const char *path) {
    return (HostFolder *)opendir(path);
}

const char *host_folder_next(HostFolder *folder) {
    for (const struct dirent *entry; (entry = readdir((DIR *)folder));)
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            return entry->d_name;
    return NULL;
}

void host_folder_close(HostFolder *folder) {
    closedir((DIR *)folder);
}

bool host_make_folder(const char *path) {
    return mkdir(path, S_IRWXU | S_IRWXG | S_IRWXO) == 0;
}

#include "tools/mlc/files.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/host/host.h"
#include "tools/mlc/paths.h"

bool file_read(const char *path, Text *contents) {
    HostStatus status;
    if (host_status(path, &status) && status.kind != HOST_REGULAR_FILE) {
        errno = status.kind == HOST_FOLDER ? EISDIR : EINVAL; // a pipe or a device may never end
        return false;
    }
    HostFile file = host_open(path, HOST_OPEN_READ, 0);
    if (file == HOST_NO_FILE)
        return false;
    char block[1 << 14];
    int64_t count;
    while ((count = host_read(file, block, sizeof block)) > 0)
        text_append_bytes(contents, block, (size_t)count);
    return host_close(file) && count == 0;
}

bool file_write(const char *path, const Text *contents) {
    HostFile file = host_open(path, HOST_OPEN_WRITE | HOST_OPEN_CREATE | HOST_OPEN_TRUNCATE,
                              HOST_USUAL_PERMISSIONS);
    if (file == HOST_NO_FILE)
        return false;
    bool is_whole = host_write_all(file, text_string(contents), contents->length);
    return host_close(file) && is_whole;
}

bool file_copy(Context *context, const char *from, const char *to) {
    Text contents = {.context = context};
    bool is_copied = file_read(from, &contents) && file_write(to, &contents);
    text_release(&contents);
    return is_copied;
}

const char *scratch_create(Arena *arena) {
    char path[HOST_PATH_SIZE];
    return host_make_scratch_folder(path) ? arena_format(arena, "%s", path) : NULL;
}

void scratch_remove(const char *folder) {
    host_remove_folder(folder);
}

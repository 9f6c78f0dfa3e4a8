// The functions on files that every host builds in the same way from its others.
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "base/host/host.h"

bool host_write_all(HostFile file, const void *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        int64_t count = host_write(file, (const char *)bytes + done, size - done);
        if (count >= 0)
            done += (size_t)count;
        else if (errno == EAGAIN) // whoever started us made the pipe non-blocking
            host_wait(file, true, UINT32_MAX);
        else
            return false;
    }
    return true;
}

bool host_exists(const char *path) {
    HostStatus status;
    return host_status(path, &status);
}

bool host_is_folder(const char *path) {
    HostStatus status;
    return host_status(path, &status) && status.kind == HOST_FOLDER;
}

bool host_is_same_file(const HostStatus *one, const HostStatus *other) {
    return one->identity.device == other->identity.device &&
           one->identity.number == other->identity.number;
}

const char *host_path_name(const char *path) {
    const char *name = path + strlen(path);
    while (name > path && !host_is_separator(name[-1]))
        name--;
    return name;
}

// One buffer serves the whole walk: each level adds a name to it, then takes the name off.
static void remove_tree(char path[HOST_PATH_SIZE]) {
    HostStatus status;
    bool is_folder = host_link_status(path, &status) && status.kind == HOST_FOLDER;
    HostFolder *folder = is_folder ? host_folder_open(path) : NULL;
    size_t length = strlen(path), room = HOST_PATH_SIZE - length;
    for (const char *name; folder && (name = host_folder_next(folder));)
        if ((size_t)snprintf(path + length, room, "/%s", name) < room)
            remove_tree(path);
    if (folder)
        host_folder_close(folder);
    path[length] = '\0';
    host_remove(path);
}

void host_remove_folder(const char *path) {
    char buffer[HOST_PATH_SIZE];
    if ((size_t)snprintf(buffer, sizeof buffer, "%s", path) < sizeof buffer)
        remove_tree(buffer);
}

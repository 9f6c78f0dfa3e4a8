#include "tools/mlc/files.h"

#include <errno.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "tools/mlc/paths.h"

bool file_read(const char *path, Text *contents) {
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode)) {
        errno = S_ISDIR(status.st_mode) ? EISDIR : EINVAL; // a pipe or a device may never end
        return false;
    }
    FILE *stream = fopen(path, "rbe");
    if (!stream)
        return false;
    char block[1 << 14];
    for (size_t count; (count = fread(block, 1, sizeof block, stream));)
        text_append_bytes(contents, block, count);
    bool is_whole = !ferror(stream);
    return fclose(stream) == 0 && is_whole;
}

bool file_write(const char *path, const Text *contents) {
    FILE *stream = fopen(path, "wbe");
    if (!stream)
        return false;
    size_t written = fwrite(text_string(contents), 1, contents->length, stream);
    return fclose(stream) == 0 && written == contents->length;
}

bool file_copy(const char *from, const char *to) {
    Text contents = {0};
    bool is_copied = file_read(from, &contents) && file_write(to, &contents);
    text_release(&contents);
    return is_copied;
}

const char *scratch_create(Arena *arena) {
    const char *parent = getenv("TMPDIR");
    parent = path_absolute(arena, parent && *parent ? parent : "/tmp");
    return mkdtemp(arena_format(arena, "%s/mlc-XXXXXX", parent));
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    remove(path);
    return 0;
}

void scratch_remove(const char *folder) {
    enum { OPEN_FOLDERS = 4 };
    nftw(folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

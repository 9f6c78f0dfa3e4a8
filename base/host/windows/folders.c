#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/host/folders.h"
#include "base/host/windows/wide.h"

bool host_is_separator(char character) {
    return character == '/' || character == '\\';
}

// `\name` and `C:name` still depend on a current drive or folder, but no folder can go before them.
bool host_path_is_absolute(const char *path) {
    return host_is_separator(path[0]) || (path[0] && path[1] == ':');
}

bool host_current_folder(char path[HOST_PATH_SIZE]) {
    wchar_t wide[HOST_PATH_SIZE];
    return to_wide_path(".", wide) && from_wide_path(wide, path);
}

struct HostFolder {
    HANDLE search;
    WIN32_FIND_DATAW entry;
    bool is_entry_new; // opening the search gives the first
    char name[3 * MAX_PATH];
};

HostFolder *host_folder_open(const char *path) {
    char pattern[HOST_PATH_SIZE];
    wchar_t wide[HOST_PATH_SIZE];
    bool fits = snprintf(pattern, sizeof pattern, "%s/./*", path) < HOST_PATH_SIZE;
    if (!(fits || fail_with(ENAMETOOLONG)) || !to_wide_path(pattern, wide))
        return NULL;
    HostFolder *folder = malloc(sizeof *folder);
    if (!folder)
        return NULL;
    folder->search = FindFirstFileW(wide, &folder->entry);
    folder->is_entry_new = true;
    if (folder->search != INVALID_HANDLE_VALUE)
        return folder;
    fail_with_last_error();
    free(folder);
    return NULL;
}

const char *host_folder_next(HostFolder *folder) {
    while (folder->is_entry_new || FindNextFileW(folder->search, &folder->entry)) {
        folder->is_entry_new = false;
        if (from_wide(folder->entry.cFileName, folder->name, sizeof folder->name) &&
            strcmp(folder->name, ".") != 0 && strcmp(folder->name, "..") != 0)
            return folder->name;
    }
    return NULL;
}

void host_folder_close(HostFolder *folder) {
    FindClose(folder->search);
    free(folder);
}

// Each user has a temporary folder that others cannot enter, so the name need not be hard to guess.
bool host_make_folder(const char *path) {
    wchar_t wide[HOST_PATH_SIZE];
    return to_wide_path(path, wide) && (CreateDirectoryW(wide, NULL) || fail_with_last_error());
}

bool host_make_scratch_folder(char path[HOST_PATH_SIZE]) {
    wchar_t wide[HOST_PATH_SIZE];
    if (!(GetTempPathW(HOST_PATH_SIZE, wide) || fail_with_last_error()) ||
        !from_wide_path(wide, path))
        return false;
    size_t length = strlen(path);
    for (uint32_t attempt = 0;; attempt++) {
        snprintf(path + length, HOST_PATH_SIZE - length, "mlc-%lx-%x", GetCurrentThreadId(),
                 attempt);
        if (!to_wide_path(path, wide))
            return false;
        if (CreateDirectoryW(wide, NULL))
            return true;
        if (GetLastError() != ERROR_ALREADY_EXISTS)
            return fail_with_last_error();
    }
}

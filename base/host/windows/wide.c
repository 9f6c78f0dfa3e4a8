#include "base/host/windows/wide.h"

#include <errno.h>
#include <io.h>
#include <string.h>
#include <wchar.h>

// With one of these prefixes, Windows takes a path as it is, whatever its length.
#define LOCAL_PREFIX L"\\\\?\\"
#define NETWORK_PREFIX L"\\\\?\\UNC\\"
// Windows makes no folder with a longer name, unless it has a prefix.
enum { LONGEST_PLAIN_PATH = MAX_PATH - 13 };

bool fail_with(int error) {
    errno = error;
    return false;
}

bool fail_with_last_error(void) {
    switch (GetLastError()) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_DRIVE:
    case ERROR_INVALID_NAME:
    case ERROR_BAD_NETPATH:
    case ERROR_BAD_PATHNAME: return fail_with(ENOENT);
    case ERROR_ACCESS_DENIED:
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION: return fail_with(EACCES);
    case ERROR_FILE_EXISTS:
    case ERROR_ALREADY_EXISTS: return fail_with(EEXIST);
    case ERROR_DIRECTORY: return fail_with(ENOTDIR);
    case ERROR_INVALID_HANDLE: return fail_with(EBADF);
    case ERROR_NOT_ENOUGH_MEMORY:
    case ERROR_OUTOFMEMORY:
    case ERROR_COMMITMENT_LIMIT: return fail_with(ENOMEM);
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL: return fail_with(ENOSPC);
    case ERROR_WRITE_PROTECT: return fail_with(EROFS);
    case ERROR_BROKEN_PIPE:
    case ERROR_NO_DATA: return fail_with(EPIPE);
    case ERROR_FILENAME_EXCED_RANGE: return fail_with(ENAMETOOLONG);
    case ERROR_TOO_MANY_OPEN_FILES: return fail_with(EMFILE);
    case ERROR_CANT_RESOLVE_FILENAME: return fail_with(ELOOP);
    default: return fail_with(EIO);
    }
}

bool to_wide(const char *utf8, wchar_t *wide, size_t size) {
    return MultiByteToWideChar(CP_UTF8, 0, utf8, -1, wide, (int)size) || fail_with(ENAMETOOLONG);
}

bool from_wide(const wchar_t *wide, char *utf8, size_t size) {
    return WideCharToMultiByte(CP_UTF8, 0, wide, -1, utf8, (int)size, NULL, NULL) ||
           fail_with(ENAMETOOLONG);
}

static bool starts_with(const wchar_t *wide, const wchar_t *prefix) {
    return wcsncmp(wide, prefix, wcslen(prefix)) == 0;
}

bool to_wide_path(const char *path, wchar_t wide[HOST_PATH_SIZE]) {
    wchar_t given[HOST_PATH_SIZE], full[HOST_PATH_SIZE];
    if (!*path)
        return fail_with(ENOENT);
    if (!to_wide(path, given, HOST_PATH_SIZE))
        return false;
    DWORD length = GetFullPathNameW(given, HOST_PATH_SIZE, full, NULL);
    if (length == 0)
        return fail_with_last_error();
    if (length + wcslen(NETWORK_PREFIX) >= HOST_PATH_SIZE)
        return fail_with(ENAMETOOLONG);
    bool needs_prefix = length > LONGEST_PLAIN_PATH && !starts_with(full, LOCAL_PREFIX);
    bool is_on_network = needs_prefix && starts_with(full, L"\\\\");
    wcscpy(wide, is_on_network ? NETWORK_PREFIX : needs_prefix ? LOCAL_PREFIX : L"");
    wcscat(wide, is_on_network ? full + 2 : full);
    return true;
}

bool from_wide_path(const wchar_t *wide, char path[HOST_PATH_SIZE]) {
    size_t start = 0;
    if (starts_with(wide, NETWORK_PREFIX)) {
        path[start++] = '/';
        wide += wcslen(NETWORK_PREFIX) - 1;
    } else if (starts_with(wide, LOCAL_PREFIX)) {
        wide += wcslen(LOCAL_PREFIX);
    }
    if (!from_wide(wide, path + start, HOST_PATH_SIZE - start))
        return false;
    for (char *backslash = path; (backslash = strchr(backslash, '\\'));)
        *backslash = '/';
    return true;
}

// A HostFile is a descriptor of the C library, which has the same three standard ones.
HANDLE handle_of(HostFile file) {
    return (HANDLE)_get_osfhandle(file);
}

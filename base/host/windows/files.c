#include <errno.h>
#include <fcntl.h>
#include <io.h>

#include "base/host/windows/wide.h"

enum { SHARE_ALL = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE };
enum { OWNER_MAY_WRITE = 0200, READ_ONLY_PERMISSIONS = 0444 };
enum { LONGEST_TRANSFER = 1 << 30, BRIEF_WRITE = 4096, POLL_MILLISECONDS = 2 };

static DWORD access_for(uint32_t flags) {
    if (!(flags & HOST_OPEN_WRITE))
        return GENERIC_READ;
    // A handle that may append, but not write, puts all that it is given at the end.
    bool appends = flags & HOST_OPEN_APPEND && !(flags & HOST_OPEN_TRUNCATE);
    return (flags & HOST_OPEN_READ ? GENERIC_READ : 0) | FILE_READ_ATTRIBUTES |
           (appends ? FILE_GENERIC_WRITE & ~FILE_WRITE_DATA : GENERIC_WRITE);
}

static DWORD disposition_for(uint32_t flags) {
    if (!(flags & HOST_OPEN_CREATE))
        return flags & HOST_OPEN_TRUNCATE ? TRUNCATE_EXISTING : OPEN_EXISTING;
    if (flags & HOST_OPEN_EXCLUSIVE)
        return CREATE_NEW;
    return flags & HOST_OPEN_TRUNCATE ? CREATE_ALWAYS : OPEN_ALWAYS;
}

// Names such as CON and COM1 are devices in any folder, and their full paths start with `\\.\`.
static bool is_regular_or_new(const char *path, const wchar_t *wide) {
    HostStatus status;
    if (wcsncmp(wide, L"\\\\.\\", 4) == 0)
        return fail_with(EINVAL);
    return !host_link_status(path, &status) || status.kind == HOST_REGULAR_FILE ||
           fail_with(status.kind == HOST_FOLDER ? EISDIR : EINVAL);
}

HostFile host_open(const char *path, uint32_t flags, uint32_t permissions) {
    wchar_t wide[HOST_PATH_SIZE];
    if (!to_wide_path(path, wide) || (flags & HOST_OPEN_REGULAR && !is_regular_or_new(path, wide)))
        return HOST_NO_FILE;
    bool is_read_only = flags & HOST_OPEN_CREATE && !(permissions & OWNER_MAY_WRITE);
    HANDLE handle = CreateFileW(wide, access_for(flags), SHARE_ALL, NULL, disposition_for(flags),
                                is_read_only ? FILE_ATTRIBUTE_READONLY : 0, NULL);
    if (handle == INVALID_HANDLE_VALUE) {
        DWORD error = GetLastError();
        bool is_folder = host_is_folder(path);
        SetLastError(error);
        is_folder ? fail_with(EISDIR) : fail_with_last_error();
        return HOST_NO_FILE;
    }
    HostFile file = _open_osfhandle((intptr_t)handle, _O_BINARY | _O_NOINHERIT);
    if (file == HOST_NO_FILE)
        CloseHandle(handle);
    return file;
}

bool host_close(HostFile file) {
    return _close(file) == 0;
}

static DWORD at_most(size_t size, DWORD limit) {
    return size < limit ? (DWORD)size : limit;
}

int64_t host_read(HostFile file, void *buffer, size_t size) {
    if (file == HOST_INPUT && host_is_terminal(file))
        return terminal_read(handle_of(file), buffer, size);
    DWORD count;
    if (ReadFile(handle_of(file), buffer, at_most(size, LONGEST_TRANSFER), &count, NULL))
        return count;
    fail_with_last_error();
    return errno == EPIPE ? 0 : -1; // the writer has closed its end
}

int64_t host_write(HostFile file, const void *bytes, size_t size) {
    DWORD count;
    if (WriteFile(handle_of(file), bytes, at_most(size, LONGEST_TRANSFER), &count, NULL))
        return count;
    fail_with_last_error();
    return -1;
}

int64_t host_write_briefly(HostFile file, const void *bytes, size_t size) {
    return host_write(file, bytes, at_most(size, BRIEF_WRITE));
}

static bool has_input(HostFile file) {
    HANDLE handle = handle_of(file);
    if (host_is_terminal(file))
        return terminal_has_input(handle);
    DWORD count;
    return GetFileType(handle) != FILE_TYPE_PIPE ||
           !PeekNamedPipe(handle, NULL, 0, NULL, &count, NULL) || count > 0;
}

// Windows cannot wait on a pipe, so we keep asking. Nor does it tell whether a write would block.
bool host_wait(HostFile file, bool is_write, uint32_t milliseconds) {
    uint64_t end = host_milliseconds() + milliseconds;
    while (!is_write && !has_input(file)) {
        if (host_milliseconds() >= end)
            return false;
        Sleep(POLL_MILLISECONDS);
    }
    return true;
}

// Other reparse points, such as the files of a cloud folder, are not links.
static bool is_link(HANDLE handle) {
    FILE_ATTRIBUTE_TAG_INFO tag;
    return GetFileInformationByHandleEx(handle, FileAttributeTagInfo, &tag, sizeof tag) &&
           tag.FileAttributes & FILE_ATTRIBUTE_REPARSE_POINT &&
           IsReparseTagNameSurrogate(tag.ReparseTag);
}

// A pipe or a device has no identity, so it gets that of its handle.
static bool describe(HANDLE handle, bool may_be_link, HostStatus *status) {
    *status = (HostStatus){.kind = HOST_OTHER_FILE, .identity = {UINT64_MAX, (uintptr_t)handle}};
    if (handle == INVALID_HANDLE_VALUE)
        return fail_with(EBADF);
    if (GetFileType(handle) != FILE_TYPE_DISK)
        return true;
    BY_HANDLE_FILE_INFORMATION found;
    if (!GetFileInformationByHandle(handle, &found))
        return fail_with_last_error();
    DWORD attributes = found.dwFileAttributes;
    *status =
        (HostStatus){.kind = may_be_link && is_link(handle)          ? HOST_LINK
                             : attributes & FILE_ATTRIBUTE_DIRECTORY ? HOST_FOLDER
                                                                     : HOST_REGULAR_FILE,
                     .permissions = attributes & FILE_ATTRIBUTE_READONLY ? READ_ONLY_PERMISSIONS
                                                                         : HOST_USUAL_PERMISSIONS,
                     .size = (uint64_t)found.nFileSizeHigh << 32 | found.nFileSizeLow,
                     .identity = {found.dwVolumeSerialNumber,
                                  (uint64_t)found.nFileIndexHigh << 32 | found.nFileIndexLow}};
    return true;
}

// A handle that only serves to ask about a file or a folder. NULL on failure.
static HANDLE open_to_ask(const char *path, DWORD flags) {
    wchar_t wide[HOST_PATH_SIZE];
    if (!to_wide_path(path, wide))
        return NULL;
    HANDLE handle = CreateFileW(wide, FILE_READ_ATTRIBUTES, SHARE_ALL, NULL, OPEN_EXISTING,
                                flags | FILE_FLAG_BACKUP_SEMANTICS, NULL);
    return handle != INVALID_HANDLE_VALUE || fail_with_last_error() ? handle : NULL;
}

static bool describe_path(const char *path, bool may_be_link, HostStatus *status) {
    HANDLE handle = open_to_ask(path, may_be_link ? FILE_FLAG_OPEN_REPARSE_POINT : 0);
    bool is_known = handle && describe(handle, may_be_link, status);
    if (handle)
        CloseHandle(handle);
    return is_known;
}

bool host_status(const char *path, HostStatus *status) {
    return describe_path(path, false, status);
}

bool host_link_status(const char *path, HostStatus *status) {
    return describe_path(path, true, status);
}

bool host_file_status(HostFile file, HostStatus *status) {
    return describe(handle_of(file), false, status);
}

bool host_resolve_path(const char *path, char resolved[HOST_PATH_SIZE]) {
    HANDLE handle = open_to_ask(path, 0);
    if (!handle)
        return false;
    wchar_t wide[HOST_PATH_SIZE];
    DWORD length = GetFinalPathNameByHandleW(handle, wide, HOST_PATH_SIZE, 0);
    CloseHandle(handle);
    if (length == 0 || length >= HOST_PATH_SIZE)
        return fail_with(length ? ENAMETOOLONG : EINVAL);
    return from_wide_path(wide, resolved);
}

bool host_rename(const char *from, const char *to) {
    wchar_t wide_from[HOST_PATH_SIZE], wide_to[HOST_PATH_SIZE];
    return to_wide_path(from, wide_from) && to_wide_path(to, wide_to) &&
           (MoveFileExW(wide_from, wide_to, MOVEFILE_REPLACE_EXISTING) || fail_with_last_error());
}

// Unlike POSIX, Windows refuses to remove a read-only file.
bool host_remove(const char *path) {
    wchar_t wide[HOST_PATH_SIZE];
    if (!to_wide_path(path, wide))
        return false;
    DWORD attributes = GetFileAttributesW(wide);
    if (attributes == INVALID_FILE_ATTRIBUTES)
        return fail_with_last_error();
    if (attributes & FILE_ATTRIBUTE_READONLY)
        SetFileAttributesW(wide, attributes & ~FILE_ATTRIBUTE_READONLY);
    return (attributes & FILE_ATTRIBUTE_DIRECTORY ? RemoveDirectoryW(wide) : DeleteFileW(wide)) ||
           fail_with_last_error();
}

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/host/windows/wide.h"

#include <shellapi.h>

// Each user has a temporary folder that others cannot enter.
bool host_make_browser_folder(char path[HOST_PATH_SIZE], bool *is_confined) {
    *is_confined = false;
    wchar_t wide[HOST_PATH_SIZE];
    if (!(GetTempPathW(HOST_PATH_SIZE, wide) || fail_with_last_error()) ||
        !from_wide_path(wide, path))
        return false;
    size_t length = strlen(path);
    snprintf(path + length, HOST_PATH_SIZE - length, "mlc-web");
    return to_wide_path(path, wide) &&
           (CreateDirectoryW(wide, NULL) || GetLastError() == ERROR_ALREADY_EXISTS ||
            fail_with_last_error());
}

static bool execute(const wchar_t *file, const wchar_t *parameters) {
    SHELLEXECUTEINFOW request = {.cbSize = sizeof request,
                                 .fMask = SEE_MASK_NOASYNC | SEE_MASK_FLAG_NO_UI,
                                 .lpFile = file,
                                 .lpParameters = parameters,
                                 .nShow = SW_SHOWNORMAL};
    return ShellExecuteExW(&request) || fail_with_last_error();
}

// BROWSER names one program. No path holds a quote, and the shell wants backslashes.
bool host_open_in_browser(const char *path) {
    wchar_t quoted[HOST_PATH_SIZE + 2] = L"\"", *file = quoted + 1;
    if (!to_wide(path, file, HOST_PATH_SIZE))
        return false;
    for (wchar_t *slash = file; (slash = wcschr(slash, L'/'));)
        *slash = L'\\';
    size_t length = wcslen(file);
    const wchar_t *browser = _wgetenv(L"BROWSER");
    file[length] = L'"';
    if (browser && *browser && execute(browser, quoted))
        return true;
    file[length] = L'\0';
    return execute(file, NULL);
}

// WebAssembly starts no process, so it has no browser.
#include <errno.h>

#include "base/host/host.h"

bool host_make_browser_folder(char path[HOST_PATH_SIZE], bool *is_confined) {
    *is_confined = false;
    return host_make_scratch_folder(path);
}

bool host_open_in_browser(const char *path) {
    (void)path;
    errno = ENOSYS;
    return false;
}

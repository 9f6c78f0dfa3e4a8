#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/host/host.h"

#ifdef __APPLE__
#define SYSTEM_OPENER "open"
#else
#define SYSTEM_OPENER "xdg-open"
#endif

// A command that has not failed by then is taken to be the browser itself.
enum { WAIT_MILLISECONDS = 3000, POLL_MILLISECONDS = 5 };

// Where snaps and flatpaks keep their data, under the home folder.
static const char *const CONFINED_BROWSERS[] = {
    "snap/firefox",
    "snap/chromium",
    "snap/brave",
    "snap/opera",
    ".var/app/org.mozilla.firefox",
    ".var/app/org.chromium.Chromium",
    ".var/app/com.google.Chrome",
    ".var/app/com.brave.Browser",
    ".var/app/com.microsoft.Edge",
};

static bool join(char path[HOST_PATH_SIZE], const char *folder, const char *name) {
    if (snprintf(path, HOST_PATH_SIZE, "%s/%s", folder, name) < HOST_PATH_SIZE)
        return true;
    errno = ENAMETOOLONG;
    return false;
}

static bool make_private(char path[HOST_PATH_SIZE], const char *folder, const char *name) {
    return join(path, folder, name) && (mkdir(path, S_IRWXU) == 0 || errno == EEXIST);
}

static bool has_confined_browser(const char *home) {
    char path[HOST_PATH_SIZE];
    for (size_t index = 0; index < sizeof CONFINED_BROWSERS / sizeof *CONFINED_BROWSERS; index++)
        if (join(path, home, CONFINED_BROWSERS[index]) && host_is_folder(path))
            return true;
    return false;
}

// A snap reads no hidden folder and has its own /tmp. A flatpak may read only the downloads.
static bool make_among_downloads(char path[HOST_PATH_SIZE], const char *home) {
    HostProcessResult result = host_process_run(
        &(HostProcessRequest){.words = (const char *[]){"xdg-user-dir", "DOWNLOAD", NULL},
                              .timeout_milliseconds = 60000,
                              .output_limit = HOST_PATH_SIZE});
    char *downloads = result.output.bytes;
    if (downloads)
        downloads[strcspn(downloads, "\n")] = '\0';
    bool is_made =
        make_private(path, downloads && host_is_folder(downloads) ? downloads : home, "mlc-web");
    host_process_release(&result);
    return is_made;
}

bool host_make_browser_folder(char path[HOST_PATH_SIZE], bool *is_confined) {
    const char *home = getenv("HOME"), *cache = getenv("XDG_CACHE_HOME");
    if (!home || *home != '/')
        return host_make_scratch_folder(path);
    *is_confined = has_confined_browser(home);
    if (*is_confined)
        return make_among_downloads(path, home);
    char usual[HOST_PATH_SIZE];
    if (!cache || *cache != '/')
        cache = join(usual, home, ".cache") ? usual : home;
    mkdir(cache, S_IRWXU);
    return make_private(path, cache, "mlc");
}

// In a session of its own, the browser outlives the terminal, and writes nothing on it.
static _Noreturn void become(const char *command, const char *path) {
    setsid();
    signal(SIGPIPE, SIG_DFL);
    int nothing = open("/dev/null", O_RDWR);
    for (int stream = STDIN_FILENO; nothing >= 0 && stream <= STDERR_FILENO; stream++)
        dup2(nothing, stream);
    execl("/bin/sh", "sh", "-c", command, "sh", path, (char *)NULL);
    _exit(HOST_STATUS_NOT_FOUND);
}

static bool start(const char *command, const char *path) {
    pid_t child = fork();
    if (child == 0)
        become(command, path);
    int state = 0;
    uint64_t end = host_milliseconds() + WAIT_MILLISECONDS;
    while (child > 0 && waitpid(child, &state, WNOHANG) == 0 && host_milliseconds() < end)
        host_sleep(POLL_MILLISECONDS);
    return child > 0 && state == 0;
}

// The path goes where `%s` is, or else last, and is never read as code.
static bool start_entry(const char *entry, int length, const char *path) {
    char command[HOST_PATH_SIZE];
    const char *mark = strstr(entry, "%s");
    int before = mark && mark < entry + length ? (int)(mark - entry) : length;
    int after = before < length ? before + 2 : length;
    return length > 0 &&
           snprintf(command, sizeof command, "%.*s%s%s%.*s", before, entry,
                    before < length ? "" : " ", host_shell_parameter(1), length - after,
                    entry + after) < (int)sizeof command &&
           start(command, path);
}

// By custom, BROWSER is a list of commands with colons between them.
bool host_open_in_browser(const char *path) {
    for (const char *entry = getenv("BROWSER"); entry && *entry;) {
        size_t length = strcspn(entry, ":");
        if (start_entry(entry, (int)length, path))
            return true;
        entry += length + (entry[length] == ':');
    }
    return start(SYSTEM_OPENER " \"$1\"", path);
}

// The configuration that gives the library the files, the clock and the language of the system.

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/host/host.h"
#include "library/mlc.h"

// NULL if the variable is unset or empty.
static const char *setting(const char *name) {
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

// The variables have the priority that gettext gives them, but no locale need be installed.
static const char *user_language(void) {
    const char *locale = setting("LC_ALL") ?: setting("LC_MESSAGES") ?: setting("LANG");
    locale = locale ?: host_user_language();
    // Scripts ask for the C locale by name to get English, whatever else is set.
    if (locale && (strcmp(locale, "C") == 0 || strcmp(locale, "POSIX") == 0))
        return NULL;
    return setting("LANGUAGE") ?: locale;
}

static int64_t or_error(int64_t result) {
    return result < 0 ? -errno : result;
}

static int open_file(void *user, const char *path, mlc_OpenMode mode) {
    static const uint32_t flags[] = {
        [MLC_OPEN_READ] = HOST_OPEN_READ,
        [MLC_OPEN_WRITE] = HOST_OPEN_WRITE | HOST_OPEN_CREATE | HOST_OPEN_TRUNCATE,
        [MLC_OPEN_APPEND] = HOST_OPEN_WRITE | HOST_OPEN_CREATE | HOST_OPEN_APPEND,
    };
    (void)user;
    return (int)or_error(host_open(path, flags[mode], HOST_USUAL_PERMISSIONS));
}

static int64_t read_file(void *user, int file, void *buffer, size_t size) {
    (void)user;
    return or_error(host_read(file, buffer, size));
}

static int64_t write_file(void *user, int file, const void *bytes, size_t size) {
    (void)user;
    return or_error(host_write(file, bytes, size));
}

static void close_file(void *user, int file) {
    (void)user;
    host_close(file);
}

static int64_t read_clock(void *user) {
    (void)user;
    return host_nanoseconds_since_1970() / 1000000;
}

static uint64_t draw_entropy(void *user) {
    (void)user;
    return (uint64_t)host_nanoseconds_since_1970() ^ (uint64_t)host_process_number() << 24;
}

mlc_Config mlc_system_config(void) {
    return (mlc_Config){.language = user_language(),
                        .open = open_file,
                        .read = read_file,
                        .write = write_file,
                        .close = close_file,
                        .clock = read_clock,
                        .entropy = draw_entropy};
}

#include "mips-sim/machine/system/host.h"

#include <stdio.h>

#include "base/host/host.h"
#include "mips-sim/machine/system/confinement.h"

void host_start(Context *context, Host *host, const SimulatorOptions *options) {
    host->options = options;
    host->console = console_create(context, options);
    for (size_t i = 0; i < OPEN_FILE_LIMIT; i++)
        host->files[i] = -1;
}

void host_release(Host *host) {
    for (size_t i = 0; i < OPEN_FILE_LIMIT; i++)
        if (host->files[i] >= 0)
            host_close(host->files[i]);
    console_destroy(host->console);
}

// Gives 0 if the program may open that file. One outside is refused whether or not it exists.
static int64_t resolve(const SimulatorOptions *options, const char *name,
                       char resolved[HOST_PATH_SIZE]) {
    if (options->forbids_files)
        return IO_FORBIDDEN;
    const char *directory = options->directory ?: ".";
    char path[HOST_PATH_SIZE];
    int length = host_path_is_absolute(name)
                     ? snprintf(path, sizeof path, "%s", name)
                     : snprintf(path, sizeof path, "%s/%s", directory, name);
    if (length >= HOST_PATH_SIZE)
        return IO_FAILED;
    bool has_folder = confinement_resolve(path, resolved);
    if (!has_folder && !confinement_resolve_ancestor(path, resolved))
        return IO_FAILED;
    bool is_allowed = confinement_allows(directory, resolved);
    for (uint32_t i = 0; i < options->allowed_directory_count; i++)
        is_allowed |= confinement_allows(options->allowed_directories[i], resolved);
    if (!is_allowed ||
        (options->guard && options->guard->forbids_opening(options->guard, resolved)))
        return IO_FORBIDDEN;
    return has_folder ? 0 : IO_FAILED;
}

// Gives 0 if the file may be made. Even an empty one takes room on the disk.
static int64_t count_new_file(Host *host) {
    if (host->new_files == NEW_FILE_LIMIT)
        return IO_FAILED;
    bool fits = ++host->new_files <= FREE_NEW_FILES ||
                console_take_room(host->console, NEW_FILE_BYTES) == NEW_FILE_BYTES;
    return fits ? 0 : IO_OUTPUT_LIMIT;
}

// Only regular files: a pipe or a device could block for ever, or lead anywhere.
static int64_t open_file(Host *host, const Effect *effect) {
    char resolved[HOST_PATH_SIZE];
    int64_t refusal = resolve(host->options, effect->bytes, resolved);
    if (!refusal && effect->flags & HOST_OPEN_CREATE && !host_exists(resolved))
        refusal = count_new_file(host);
    if (refusal)
        return refusal;
    for (int64_t i = 0; i < OPEN_FILE_LIMIT; i++)
        if (host->files[i] < 0) {
            host->files[i] = host_open(resolved, effect->flags | HOST_OPEN_REGULAR, effect->mode);
            return host->files[i] < 0 ? IO_FAILED : FIRST_FILE + i;
        }
    return IO_FAILED;
}

// -1 if the program has no such file open.
static int file_of(const Host *host, int32_t descriptor) {
    bool is_file = descriptor >= FIRST_FILE && descriptor < FIRST_FILE + OPEN_FILE_LIMIT;
    return is_file ? host->files[descriptor - FIRST_FILE] : -1;
}

static int64_t close_file(Host *host, int32_t descriptor) {
    int file = file_of(host, descriptor);
    if (file < 0)
        return descriptor >= 0 && descriptor < FIRST_FILE ? 0 : IO_FAILED;
    host->files[descriptor - FIRST_FILE] = -1;
    return host_close(file) ? 0 : IO_FAILED;
}

static int64_t write_to(Host *host, const Effect *effect) {
    if (effect->descriptor == HOST_OUTPUT)
        return console_write(host->console, effect->bytes, effect->size);
    if (effect->descriptor == HOST_ERRORS)
        return console_write_error(host->console, effect->bytes, effect->size);
    int file = file_of(host, effect->descriptor);
    if (file < 0)
        return IO_FAILED;
    size_t allowed = console_take_room(host->console, effect->size);
    int64_t count = host_write(file, effect->bytes, allowed);
    return allowed < effect->size ? IO_OUTPUT_LIMIT : console_check_time(host->console) ?: count;
}

static int64_t read_from(Host *host, const Effect *effect) {
    if (effect->descriptor == HOST_INPUT)
        return console_read(host->console, effect->buffer, effect->size);
    int file = file_of(host, effect->descriptor);
    if (file < 0)
        return IO_FAILED;
    return console_check_time(host->console) ?: host_read(file, effect->buffer, effect->size);
}

static int64_t perform(void *context, const Effect *effect) {
    Host *host = context;
    switch (effect->kind) {
    case EFFECT_WRITE: return write_to(host, effect);
    case EFFECT_READ: return read_from(host, effect);
    case EFFECT_READ_LINE: return console_read_line(host->console, effect->buffer, effect->size);
    case EFFECT_READ_KEY: return console_read_key(host->console, effect->buffer);
    case EFFECT_OPEN: return open_file(host, effect);
    case EFFECT_CLOSE: return close_file(host, effect->descriptor);
    case EFFECT_TIME: return host_nanoseconds_since_1970() / 1000000;
    case EFFECT_SLEEP: return console_sleep(host->console, effect->size);
    case EFFECT_ENTROPY:
        return (host_nanoseconds_since_1970() ^ (int64_t)host_process_number() << 24) & INT64_MAX;
    case EFFECT_WARN: console_tell(host->console, effect->bytes); return 0;
    }
    return IO_FAILED;
}

Outside host_outside(Host *host) {
    return (Outside){perform, host};
}

// Passes what a machine asks of its environment on to the callbacks of the run and of the context.
#include <assert.h>
#include <errno.h>

#include "base/host/host.h"
#include "library/run.h"

#define SAME(one, other) ((int)(one) == (int)(other))
static_assert(SAME(STREAM_ERROR, MLC_STREAM_ERROR) && SAME(STREAM_DIGITS, MLC_STREAM_DIGITS),
              "streams");
static_assert(SAME(INPUT_MORE, MLC_NEED_MORE) && SAME(INPUT_KEY, MLC_NEED_KEY), "needs");
static_assert(SAME(DEFAULT_HEAP_SIZE, MLC_DEFAULT_HEAP_SIZE) &&
                  SAME(DEFAULT_STACK_SIZE, MLC_DEFAULT_STACK_SIZE),
              "sizes");
static_assert(SAME(FILE_FORBIDDEN, MLC_FILE_FORBIDDEN), "refusals");

static const mlc_Config *config_of(void *run) {
    return &((mlc_Run *)run)->object.library->config;
}

static bool print(void *user, Stream stream, const void *bytes, size_t size) {
    mlc_Run *run = user;
    if (run->options.write)
        return run->options.write(run->options.user, (mlc_Stream)stream, bytes, size);
    text_append_bytes(&run->output[stream], bytes, size);
    return true;
}

static int64_t input(void *user, InputNeed need, void *buffer, size_t size) {
    const mlc_Run *run = user;
    return run->options.read(run->options.user, (mlc_Need)need, buffer, size);
}

static int open_file(void *user, const char *path, uint32_t flags, uint32_t permissions) {
    const mlc_RunOptions *options = &((mlc_Run *)user)->options;
    const mlc_Config *config = config_of(user);
    mlc_Opening opening = {
        .path = path,
        .reads = flags & HOST_OPEN_READ,
        .writes = flags & HOST_OPEN_WRITE,
        .creates = flags & HOST_OPEN_CREATE,
        .must_be_new = flags & HOST_OPEN_EXCLUSIVE,
        .truncates = flags & HOST_OPEN_TRUNCATE,
        .appends = flags & HOST_OPEN_APPEND,
        .permissions = permissions,
    };
    if (options->forbids_files)
        return FILE_FORBIDDEN;
    if (options->open)
        return options->open(options->user, &opening);
    // The context's modes cannot both read and write.
    if (!config->open || (opening.reads && opening.writes))
        return -ENOSYS;
    return config->open(config->user, path,
                        opening.reads     ? MLC_OPEN_READ
                        : opening.appends ? MLC_OPEN_APPEND
                                          : MLC_OPEN_WRITE);
}

static int64_t read_file(void *user, int file, void *buffer, size_t size) {
    const mlc_Config *config = config_of(user);
    return config->read ? config->read(config->user, file, buffer, size) : -ENOSYS;
}

static int64_t write_file(void *user, int file, const void *bytes, size_t size) {
    const mlc_Config *config = config_of(user);
    return config->write ? config->write(config->user, file, bytes, size) : -ENOSYS;
}

static void close_file(void *user, int file) {
    const mlc_Config *config = config_of(user);
    if (config->close)
        config->close(config->user, file);
}

static void play(void *user, const Sound *sound) {
    const mlc_RunOptions *options = &((mlc_Run *)user)->options;
    options->play(options->user, &(mlc_Sound){sound->pitch, sound->instrument, sound->volume,
                                              sound->milliseconds});
}

static int64_t read_clock(void *user) {
    const mlc_Config *config = config_of(user);
    return config->clock ? config->clock(config->user) : 0;
}

static uint64_t draw_entropy(void *user) {
    const mlc_Config *config = config_of(user);
    return config->entropy ? config->entropy(config->user) : 0;
}

Environment run_environment(mlc_Run *run) {
    return (Environment){.user = run,
                         .print = print,
                         .input = run->options.read ? input : NULL,
                         .open = open_file,
                         .read = read_file,
                         .write = write_file,
                         .close = close_file,
                         .play = run->options.play ? play : NULL,
                         .clock = read_clock,
                         .entropy = draw_entropy};
}

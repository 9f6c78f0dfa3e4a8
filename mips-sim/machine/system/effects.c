#include "mips-sim/machine/system/effects.h"

#include <errno.h>
#include <string.h>

#include "base/context.h"
#include "base/host/host.h"

// -1 if the program has no such file open.
static int file_of(const Effects *effects, int32_t descriptor) {
    bool is_file = descriptor >= FIRST_FILE && descriptor < FIRST_FILE + OPEN_FILE_LIMIT;
    return is_file ? effects->files[descriptor - FIRST_FILE] : -1;
}

static int64_t close_file(Effects *effects, int32_t descriptor) {
    int file = file_of(effects, descriptor);
    if (file < 0)
        return descriptor >= 0 && descriptor < FIRST_FILE ? 0 : IO_FAILED;
    effects->files[descriptor - FIRST_FILE] = -1;
    if (effects->environment->close)
        effects->environment->close(effects->environment->user, file);
    return 0;
}

static void close_files(void *effects) {
    for (int32_t descriptor = FIRST_FILE; descriptor < FIRST_FILE + OPEN_FILE_LIMIT; descriptor++)
        close_file(effects, descriptor);
}

void effects_start(Context *context, Effects *effects, const SimulatorOptions *options) {
    effects->environment = &options->environment;
    effects->wait.message.context = effects->answer.context = effects->keys.context = context;
    for (size_t i = 0; i < OPEN_FILE_LIMIT; i++)
        effects->files[i] = -1;
    effects->closing = context_defer(context, close_files, effects);
    effects->console = console_create(context, options);
}

void effects_release(Effects *effects) {
    cleanup_run(effects->closing);
    console_destroy(effects->console);
    text_release(&effects->wait.message);
    text_release(&effects->answer);
    text_release(&effects->keys);
}

// Gives 0 if the file may be made. Even an empty one takes room on the disk.
static int64_t count_new_file(Effects *effects) {
    if (effects->new_files == NEW_FILE_LIMIT)
        return IO_FAILED;
    bool fits = ++effects->new_files <= FREE_NEW_FILES ||
                console_take_room(effects->console, NEW_FILE_BYTES) == NEW_FILE_BYTES;
    return fits ? 0 : IO_OUTPUT_LIMIT;
}

// A first try that creates nothing tells whether the file is new.
static int64_t open_in_environment(Effects *effects, const Effect *effect) {
    const Environment *environment = effects->environment;
    uint32_t flags = effect->flags, creation = HOST_OPEN_CREATE | HOST_OPEN_EXCLUSIVE;
    int file = (flags & creation) == creation
                   ? -ENOENT
                   : environment->open(environment->user, effect->bytes, flags & ~creation, 0);
    if (file == -ENOENT && flags & HOST_OPEN_CREATE) {
        int64_t refusal = count_new_file(effects);
        if (refusal)
            return refusal;
        file = environment->open(environment->user, effect->bytes, flags, effect->mode);
    }
    return file >= 0 ? file : file == FILE_FORBIDDEN ? IO_FORBIDDEN : IO_FAILED;
}

static int64_t open_file(Effects *effects, const Effect *effect) {
    int32_t index = 0;
    while (index < OPEN_FILE_LIMIT && effects->files[index] >= 0)
        index++;
    if (index == OPEN_FILE_LIMIT || !effects->environment->open)
        return IO_FAILED;
    int64_t file = open_in_environment(effects, effect);
    if (file < 0)
        return file;
    effects->files[index] = (int)file;
    return FIRST_FILE + index;
}

static int64_t write_to(Effects *effects, const Effect *effect) {
    const Environment *environment = effects->environment;
    if (effect->descriptor == HOST_OUTPUT)
        return console_write(effects->console, effect->bytes, effect->size);
    if (effect->descriptor == HOST_ERRORS)
        return console_write_error(effects->console, effect->bytes, effect->size);
    int file = file_of(effects, effect->descriptor);
    if (file < 0 || !environment->write)
        return IO_FAILED;
    size_t allowed = console_take_room(effects->console, effect->size);
    int64_t count = environment->write(environment->user, file, effect->bytes, allowed);
    if (allowed < effect->size)
        return IO_OUTPUT_LIMIT;
    return console_check_time(effects->console, 0) ?: MAXIMUM(count, IO_FAILED);
}

static int64_t read_from(Effects *effects, const Effect *effect) {
    const Environment *environment = effects->environment;
    if (effect->descriptor == HOST_INPUT)
        return console_read(effects->console, effect->buffer, effect->size, effect->awaited > 0);
    int file = file_of(effects, effect->descriptor);
    if (file < 0 || !environment->read)
        return IO_FAILED;
    int64_t count = environment->read(environment->user, file, effect->buffer, effect->size);
    return console_check_time(effects->console, 0) ?: MAXIMUM(count, IO_FAILED);
}

// A sleep that would outlast the time limit ends the run at once.
static int64_t ask_for_sleep(Effects *effects, uint32_t milliseconds) {
    int64_t failure =
        console_flush(effects->console) ?: console_check_time(effects->console, milliseconds);
    effects->wait.kind = WAIT_SLEEP;
    effects->wait.milliseconds = milliseconds;
    effects->is_sleep_due = !failure && milliseconds > 0;
    return failure;
}

static int64_t show_dialog(Effects *effects, const Effect *effect) {
    size_t length = MINIMUM(effects->answer.length, effect->size);
    if (length > 0) {
        memcpy(effect->buffer, effects->answer.bytes, length);
        text_truncate(&effects->answer, 0);
        return (int64_t)length;
    }
    effects->wait.kind = WAIT_DIALOG;
    effects->wait.dialog = (DialogKind)effect->flags;
    text_truncate(&effects->wait.message, 0);
    text_append(&effects->wait.message, effect->bytes);
    return console_tick(effects->console) ?: IO_PENDING;
}

void effects_answer(Effects *effects, Answer answer, const char *text) {
    text_truncate(&effects->answer, 0);
    text_append_character(&effects->answer, (char)answer);
    text_append(&effects->answer, text);
}

static int64_t play(const Environment *environment, const Sound *sound) {
    if (!environment->play)
        return IO_FAILED;
    environment->play(environment->user, sound);
    return 0;
}

static int64_t take_key(Effects *effects) {
    return effects->next_key < effects->keys.length
               ? (uint8_t)effects->keys.bytes[effects->next_key++]
               : 0;
}

static int64_t perform(void *context, const Effect *effect) {
    Effects *effects = context;
    const Environment *environment = effects->environment;
    // An observer may write between a pause and its description.
    if (effect->kind != EFFECT_WARN && effect->kind != EFFECT_TELL)
        effects->wait.kind = WAIT_INPUT;
    switch (effect->kind) {
    case EFFECT_WRITE: return write_to(effects, effect);
    case EFFECT_READ: return read_from(effects, effect);
    case EFFECT_READ_LINE:
        return console_read_line(effects->console, effect->buffer, effect->size, effect->awaited);
    case EFFECT_READ_KEY: return console_read_key(effects->console, effect->buffer);
    case EFFECT_OPEN: return open_file(effects, effect);
    case EFFECT_CLOSE: return close_file(effects, effect->descriptor);
    case EFFECT_TIME: return environment->clock ? environment->clock(environment->user) : 0;
    case EFFECT_SLEEP: return ask_for_sleep(effects, effect->size);
    case EFFECT_DIALOG: return show_dialog(effects, effect);
    case EFFECT_PLAY: return play(environment, effect->bytes);
    case EFFECT_ENTROPY:
        return environment->entropy ? (int64_t)(environment->entropy(environment->user) & INT64_MAX)
                                    : 0;
    case EFFECT_READ_KEYPAD: return take_key(effects);
    case EFFECT_TELL:
        console_tell_on(effects->console, (Stream)effect->flags, effect->bytes, effect->size);
        return 0;
    case EFFECT_WARN: console_tell(effects->console, effect->bytes); return 0;
    }
    return IO_FAILED;
}

EffectHandler effects_handler(Effects *effects) {
    return (EffectHandler){perform, effects};
}

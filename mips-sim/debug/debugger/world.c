#include "mips-sim/debug/debugger/world.h"

#include "base/host/host.h"
#include "tools/debugger/interrupt.h"

enum { NAP_MILLISECONDS = 100 };

static int64_t pass_on(const World *world, const Effect *effect) {
    return world->door.perform(world->door.context, effect);
}

void world_release(World *world) {
    text_release(&world->unread);
}

void world_pause(World *world) {
    simulator_flush(world->simulator);
    host_terminal_restore();
}

bool world_is_input(const Effect *effect) {
    return effect->kind == EFFECT_READ_LINE || effect->kind == EFFECT_READ_KEY ||
           (effect->kind == EFFECT_READ && effect->descriptor == HOST_INPUT);
}

static int64_t read_shared_key(World *world, uint8_t *key) {
    simulator_flush(world->simulator);
    host_terminal_make_raw(HOST_INPUT);
    int byte = interruptible_read(false);
    if (byte < 0)
        return byte == INPUT_END ? 0 : IO_FAILED;
    *key = (uint8_t)byte;
    return 1;
}

// What follows the line may be a command, so no kind of read goes further.
static int64_t read_shared_line(World *world, char *buffer, size_t size) {
    world_pause(world);
    screen_redraw(world->screen);
    size_t done = 0;
    for (int byte = 0; done < size && byte != '\n'; buffer[done++] = (char)byte) {
        byte = interruptible_read(true);
        if (byte == INPUT_INTERRUPTED && done == 0) {
            world->was_interrupted = true;
            return WORLD_INTERRUPTED;
        }
        if (byte < 0)
            break;
    }
    if (done > 0 && host_is_terminal(HOST_INPUT)) // the terminal has echoed the line's end
        world->is_in_mid_line = false;
    return (int64_t)done;
}

static int64_t read_fresh(World *world, const Effect *effect) {
    if (!world->shares_input)
        return pass_on(world, effect);
    return effect->kind == EFFECT_READ_KEY ? read_shared_key(world, effect->buffer)
                                           : read_shared_line(world, effect->buffer, effect->size);
}

static int64_t read_input(World *world, const Effect *effect) {
    const char *next = text_string(&world->unread) + world->unread_start;
    size_t count = MINIMUM(effect->size, world->unread.length - world->unread_start);
    if (count == 0)
        return read_fresh(world, effect);
    const char *newline = effect->kind == EFFECT_READ_LINE ? memchr(next, '\n', count) : NULL;
    count = newline ? (size_t)(newline - next) + 1 : count;
    memcpy(effect->buffer, next, count);
    int64_t more = 0;
    if (effect->kind == EFFECT_READ_LINE && !newline && count < effect->size)
        more =
            read_fresh(world, &(Effect){EFFECT_READ_LINE, .buffer = (char *)effect->buffer + count,
                                        .size = effect->size - count});
    if (more < 0)
        return more;
    world->unread_start += count;
    return (int64_t)count + more;
}

static int64_t sleep_lightly(World *world, size_t milliseconds) {
    int64_t result;
    do {
        Effect nap = {EFFECT_SLEEP, .size = MINIMUM(milliseconds, NAP_MILLISECONDS)};
        result = pass_on(world, &nap);
        milliseconds -= nap.size;
        world->was_interrupted = host_is_interrupted();
    } while (milliseconds > 0 && result == 0 && !world->was_interrupted);
    return world->was_interrupted ? WORLD_INTERRUPTED : result;
}

int64_t world_perform(World *world, const Effect *effect) {
    if (world_is_input(effect))
        return read_input(world, effect);
    if (effect->kind == EFFECT_SLEEP)
        return sleep_lightly(world, effect->size);
    if (effect->kind == EFFECT_WRITE && effect->descriptor == HOST_OUTPUT && effect->size > 0)
        world->is_in_mid_line = ((const char *)effect->bytes)[effect->size - 1] != '\n';
    return pass_on(world, effect);
}

void world_unread(World *world, const Text *bytes) {
    Text joined = {.context = bytes->context};
    text_append_bytes(&joined, text_string(bytes), bytes->length);
    text_append_bytes(&joined, text_string(&world->unread) + world->unread_start,
                      world->unread.length - world->unread_start);
    text_release(&world->unread);
    world->unread = joined;
    world->unread_start = 0;
}

void world_restart(World *world) {
    for (int32_t file = FIRST_FILE; file < FIRST_FILE + OPEN_FILE_LIMIT; file++)
        pass_on(world, &(Effect){EFFECT_CLOSE, .descriptor = file});
    if (world->shares_input && host_is_terminal(HOST_INPUT))
        world->unread_start = world->unread.length;
}

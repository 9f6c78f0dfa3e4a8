#include "mips-sim/machine/system/console.h"

#include <errno.h>
#include <string.h>

enum { BUFFER_BYTES = 32 << 10, LONGEST_ERROR = 4096 };
// Of a longer line, no more is fetched before it is read, so that it takes no memory.
enum { LONGEST_LOOK_AHEAD = 1 << 20 };

struct Console {
    const SimulatorOptions *options;
    const Environment *environment;
    uint64_t room;     // for more output
    uint64_t deadline; // on the environment's clock, or NO_LIMIT
    int64_t failure;   // 0 until output is lost
    int error;
    Text last_error;
    bool has_ended_error_line;

    Text input;
    size_t next;     // the first byte of `input` that has not been read
    size_t searched; // so many bytes from there hold no line end
    bool has_ended;
    // The environment has told of an end, and no read has yet. A terminal may give more after it.
    bool is_at_end;
    bool uses_keyboard;

    size_t output_length;
    char output[BUFFER_BYTES], fetched[BUFFER_BYTES];
};

static uint64_t now(const Console *console) {
    const Environment *environment = console->environment;
    return environment->clock ? (uint64_t)environment->clock(environment->user) : 0;
}

Console *console_create(Context *context, const SimulatorOptions *options) {
    // The buffers are not cleared, so that a short run does not pay for them.
    Console *console = memory_resize(context, NULL, sizeof *console);
    memset(console, 0, offsetof(Console, output));
    console->options = options;
    console->environment = &options->environment;
    console->input.context = console->last_error.context = context;
    console->room = options->max_output_bytes;
    if (options->timeout_milliseconds == NO_LIMIT ||
        __builtin_add_overflow(now(console), options->timeout_milliseconds, &console->deadline))
        console->deadline = NO_LIMIT;
    if (options->input) {
        console_give_input(console, options->input, options->input_length);
        console_end_input(console);
    }
    return console;
}

void console_destroy(Console *console) {
    text_release(&console->input);
    text_release(&console->last_error);
    memory_release(console);
}

int64_t console_check_time(const Console *console, uint32_t milliseconds) {
    bool is_late =
        console->deadline != NO_LIMIT && now(console) + milliseconds >= console->deadline;
    return is_late ? IO_TIMED_OUT : 0;
}

// ---- Output ----

static int64_t send(Console *console, Stream stream, const char *bytes, size_t size) {
    const Environment *environment = console->environment;
    Text *capture = stream == STREAM_OUTPUT ? console->options->output : console->options->messages;
    if (size > 0 && capture)
        text_append_bytes(capture, bytes, size);
    if (size == 0 || !environment->print ||
        environment->print(environment->user, stream, bytes, size))
        return 0;
    console->error = errno;
    return console_check_time(console, 0) ?: IO_BROKEN;
}

int64_t console_flush(Console *console) {
    if (!console->failure)
        console->failure = send(console, STREAM_OUTPUT, console->output, console->output_length);
    console->output_length = 0;
    return console->failure;
}

int console_error(const Console *console) {
    return console->error;
}

int64_t console_tick(Console *console) {
    return console_flush(console) ?: console_check_time(console, 0);
}

size_t console_take_room(Console *console, size_t size) {
    size_t allowed = MINIMUM(size, console->room);
    console->room -= allowed;
    return allowed;
}

int64_t console_write(Console *console, const void *bytes, size_t size) {
    size_t allowed = console_take_room(console, size);
    for (size_t done = 0, piece; done < allowed; done += piece) {
        int64_t failure = console->output_length == BUFFER_BYTES ? console_tick(console) : 0;
        if (failure)
            return failure;
        piece = MINIMUM(allowed - done, BUFFER_BYTES - console->output_length);
        memcpy(console->output + console->output_length, (const char *)bytes + done, piece);
        console->output_length += piece;
    }
    return allowed < size ? IO_OUTPUT_LIMIT : (int64_t)size;
}

static void remember_error(Console *console, const char *bytes, size_t size) {
    for (const char *byte = bytes; byte < bytes + size; byte++) {
        if (console->has_ended_error_line && *byte != ' ')
            text_truncate(&console->last_error, 0);
        console->has_ended_error_line = *byte == '\n';
        if (console->last_error.length < LONGEST_ERROR)
            text_append_character(&console->last_error, *byte);
    }
}

const char *console_last_error(const Console *console) {
    return text_string(&console->last_error);
}

int64_t console_write_error(Console *console, const void *bytes, size_t size) {
    size_t allowed = console_take_room(console, size);
    remember_error(console, bytes, allowed);
    console_flush(console);
    int64_t failure = send(console, STREAM_ERROR, bytes, allowed) ?: console_tick(console);
    return failure ?: allowed < size ? IO_OUTPUT_LIMIT : (int64_t)size;
}

void console_tell_on(Console *console, Stream stream, const void *bytes, size_t size) {
    console_flush(console);
    send(console, stream, bytes, size);
}

void console_tell(Console *console, const char *message) {
    console_tell_on(console, STREAM_MESSAGES, message, strlen(message));
}

// ---- Input ----

static size_t unread(const Console *console) {
    return console->input.length - console->next;
}

static const char *next_byte(const Console *console) {
    return (console->input.bytes ?: "") + console->next;
}

void console_give_input(Console *console, const void *bytes, size_t size) {
    size_t left = unread(console);
    if (console->next > left) {
        memmove(console->input.bytes, next_byte(console), left);
        text_truncate(&console->input, left);
        console->next = 0;
    }
    if (size > 0 && !console->has_ended)
        text_append_bytes(&console->input, bytes, size);
}

void console_end_input(Console *console) {
    console->has_ended = true;
}

// Asks the environment for more. Gives how much came: 0 at the end, or else an IoFailure.
static int64_t fetch(Console *console, InputNeed need) {
    const Environment *environment = console->environment;
    if (console->has_ended || console->is_at_end)
        return 0;
    int64_t failure = console_tick(console);
    if (failure || !environment->input)
        return failure ?: IO_PENDING;
    int64_t count = environment->input(environment->user, need, console->fetched, BUFFER_BYTES);
    if (count < 0)
        return console_check_time(console, 0) ?: IO_PENDING;
    console_give_input(console, console->fetched, (size_t)count);
    console->is_at_end = count == 0;
    return count;
}

static inline size_t take(Console *console, char *buffer, size_t size) {
    size = MINIMUM(size, unread(console));
    memcpy(buffer, next_byte(console), size);
    console->next += size;
    console->searched -= MINIMUM(console->searched, size);
    return size;
}

static bool ends_line(uint8_t byte) {
    return byte <= '\r' && (byte == '\n' || byte == '\r');
}

// Whether a CR ends its line depends on the byte after it.
static bool has_line(Console *console, size_t size) {
    const char *bytes = next_byte(console);
    size_t length = console->searched, limit = MINIMUM(size, unread(console));
    while (length < limit && !ends_line(bytes[length]))
        length++;
    console->searched = length;
    if (length >= limit)
        return limit == size;
    return bytes[length] == '\n' || length + 1 < unread(console);
}

int64_t console_await_line(Console *console, size_t size) {
    size_t enough = console->environment->input ? MINIMUM(size, LONGEST_LOOK_AHEAD) : size;
    while (!has_line(console, enough)) {
        int64_t count = fetch(console, INPUT_NEEDED);
        if (count <= 0)
            return count;
    }
    return 0;
}

// A lone CR is given as a newline.
int64_t console_read_line(Console *console, void *buffer, size_t size, size_t awaited) {
    int64_t failure = console_await_line(console, MAXIMUM(size, awaited));
    if (failure && (failure != IO_PENDING || awaited > 0))
        return failure;
    char *bytes = buffer;
    size_t length = take(console, bytes, MINIMUM(size, console->searched + 1));
    if (length > 0 && bytes[length - 1] == '\r') {
        if (*next_byte(console) != '\n')
            bytes[length - 1] = '\n';
        else if (length < size)
            length += take(console, bytes + length, 1);
    }
    if (length < size && (length == 0 || bytes[length - 1] != '\n'))
        console->is_at_end = false;
    return (int64_t)length;
}

int64_t console_read(Console *console, void *buffer, size_t size, bool may_pause) {
    size_t done = take(console, buffer, size);
    while (done < size) {
        int64_t count = fetch(console, done == 0 ? INPUT_NEEDED : INPUT_MORE);
        console->is_at_end = false;
        if (count == 0 || (count == IO_PENDING && (done > 0 || !may_pause)))
            break;
        if (count < 0)
            return count;
        done += take(console, (char *)buffer + done, size - done);
    }
    return (int64_t)done;
}

int64_t console_read_key(Console *console, uint8_t *key) {
    console->uses_keyboard = true;
    int64_t count = unread(console) > 0 ? 1 : fetch(console, INPUT_KEY);
    console->is_at_end = false;
    if (count <= 0)
        return count == IO_PENDING ? IO_FAILED : count;
    return (int64_t)take(console, (char *)key, 1);
}

bool console_uses_keyboard(const Console *console) {
    return console->uses_keyboard;
}

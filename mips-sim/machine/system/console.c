#include "mips-sim/machine/system/console.h"

#include <errno.h>
#include <string.h>

#include "base/host/host.h"

enum { BUFFER_BYTES = 32 << 10, NO_DESCRIPTOR = -1 };

struct Console {
    Text *captured_output, *captured_messages;
    uint64_t room;     // for more output
    uint64_t deadline; // on the host's clock, or NO_LIMIT
    int64_t failure;   // 0 until output is lost
    int error;

    int input_descriptor; // NO_DESCRIPTOR if all of the input is in memory
    const char *next, *end;
    bool is_raw, was_raw_tried;

    size_t output_length;
    char output[BUFFER_BYTES], input[BUFFER_BYTES];
};

Console *console_create(Context *context, const SimulatorOptions *options) {
    // The buffers are not cleared, so that a short run does not pay for them.
    Console *console = memory_resize(context, NULL, sizeof *console);
    memset(console, 0, offsetof(Console, output));
    console->captured_output = options->output;
    console->captured_messages = options->messages;
    console->room = options->max_output_bytes;
    if (__builtin_add_overflow(host_milliseconds(), options->timeout_milliseconds,
                               &console->deadline))
        console->deadline = NO_LIMIT;
    console->input_descriptor = options->input ? NO_DESCRIPTOR : options->input_descriptor;
    console->next = options->input ? options->input : console->input;
    console->end = console->next + (options->input ? options->input_length : 0);
    return console;
}

void console_leave_raw_mode(Console *console) {
    if (console->is_raw)
        host_terminal_restore();
    console->was_raw_tried &= !console->is_raw;
    console->is_raw = false;
}

void console_destroy(Console *console) {
    console_leave_raw_mode(console);
    memory_release(console);
}

int64_t console_check_time(const Console *console) {
    return console->deadline != NO_LIMIT && host_milliseconds() >= console->deadline ? IO_TIMED_OUT
                                                                                     : 0;
}

// False if the time comes first. With NO_DESCRIPTOR, it only waits.
static bool wait_for(HostFile file, bool is_write, uint64_t until) {
    for (;;) {
        uint64_t time = host_milliseconds();
        uint32_t left = until > time ? (uint32_t)MINIMUM(until - time, INT32_MAX) : 0;
        if (file != NO_DESCRIPTOR && host_wait(file, is_write, left))
            return true;
        if (left == 0)
            return false;
        if (file == NO_DESCRIPTOR)
            host_sleep(left);
    }
}

// Under a time limit, a reader that has stopped reading must not hold us: so wait first, and then
// write no more than a pipe is sure to take.
static int64_t write_all(Console *console, int descriptor, const char *bytes, size_t size) {
    bool is_careful = console->deadline != NO_LIMIT;
    while (size > 0) {
        if (is_careful && !wait_for(descriptor, true, console->deadline))
            return IO_TIMED_OUT;
        int64_t count = (is_careful ? host_write_briefly : host_write)(descriptor, bytes, size);
        if (count >= 0) {
            bytes += count;
            size -= count;
        } else if (errno == EAGAIN) {
            is_careful = true;
        } else {
            console->error = errno;
            return IO_BROKEN;
        }
    }
    return 0;
}

int64_t console_flush(Console *console) {
    if (console->captured_output && console->output_length > 0)
        text_append_bytes(console->captured_output, console->output, console->output_length);
    else if (!console->failure)
        console->failure = write_all(console, HOST_OUTPUT, console->output, console->output_length);
    console->output_length = 0;
    return console->failure;
}

int console_error(const Console *console) {
    return console->error;
}

int64_t console_tick(Console *console) {
    return console_flush(console) ?: console_check_time(console);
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

static int64_t write_after_output(Console *console, const char *bytes, size_t size) {
    console_flush(console);
    if (!console->captured_messages)
        return write_all(console, HOST_ERRORS, bytes, size);
    text_append_bytes(console->captured_messages, bytes, size);
    return 0;
}

int64_t console_write_error(Console *console, const void *bytes, size_t size) {
    size_t allowed = console_take_room(console, size);
    int64_t failure = write_after_output(console, bytes, allowed) ?: console_tick(console);
    return failure ?: allowed < size ? IO_OUTPUT_LIMIT : (int64_t)size;
}

void console_tell(Console *console, const char *message) {
    write_after_output(console, message, strlen(message));
}

// Gives how many bytes are ready: 0 at the end, IO_FAILED if none has come and it may not wait.
static int64_t fill(Console *console, bool may_wait) {
    if (console->next < console->end || console->input_descriptor == NO_DESCRIPTOR)
        return console->end - console->next;
    int64_t failure = console_tick(console);
    if (failure)
        return failure;
    int64_t count;
    do {
        if (!wait_for(console->input_descriptor, false, may_wait ? console->deadline : 0))
            return may_wait ? IO_TIMED_OUT : IO_FAILED;
        count = host_read(console->input_descriptor, console->input, BUFFER_BYTES);
    } while (count < 0 && errno == EAGAIN);
    console->next = console->input;
    console->end = console->input + MAXIMUM(count, 0);
    return console->end - console->next;
}

// A CR ends a line, and is given as a newline, unless a newline follows it. If that is not known
// yet, this waits for the next byte.
static int64_t translate_return(Console *console, char *byte) {
    int64_t ready = fill(console, true);
    if (ready == 0 || (ready > 0 && *console->next != '\n'))
        *byte = '\n';
    return ready;
}

static size_t length_of_line(const char *bytes, size_t size) {
    size_t length = 0;
    while (length < size && bytes[length] != '\n' && bytes[length] != '\r')
        length++;
    return MINIMUM(length + 1, size);
}

static int64_t read_bytes(Console *console, char *buffer, size_t size, bool is_line) {
    console_leave_raw_mode(console);
    size_t done = 0;
    while (done < size) {
        int64_t ready = fill(console, is_line || done == 0);
        if (ready < IO_FAILED)
            return ready;
        if (ready <= 0)
            break;
        size_t piece = MINIMUM((size_t)ready, size - done);
        piece = is_line ? length_of_line(console->next, piece) : piece;
        memcpy(buffer + done, console->next, piece);
        console->next += piece;
        done += piece;
        char *last = &buffer[done - 1];
        if (is_line && *last == '\r' && (ready = translate_return(console, last)) < IO_FAILED)
            return ready;
        if (is_line && *last == '\n')
            break;
    }
    return (int64_t)done;
}

int64_t console_read_line(Console *console, void *buffer, size_t size) {
    return read_bytes(console, buffer, size, true);
}

int64_t console_read(Console *console, void *buffer, size_t size) {
    return read_bytes(console, buffer, size, false);
}

int64_t console_read_key(Console *console, uint8_t *key) {
    if (!console->was_raw_tried && console->input_descriptor != NO_DESCRIPTOR)
        console->is_raw = host_terminal_make_raw(console->input_descriptor);
    console->was_raw_tried = true;
    int64_t ready = fill(console, false);
    if (ready <= 0)
        return ready;
    *key = *console->next++;
    return 1;
}

int64_t console_sleep(Console *console, uint32_t milliseconds) {
    uint64_t end =
        host_milliseconds() + milliseconds + (milliseconds > 0); // the clock drops a fraction
    if (!console_flush(console))
        wait_for(NO_DESCRIPTOR, false, MINIMUM(end, console->deadline));
    return console_tick(console);
}

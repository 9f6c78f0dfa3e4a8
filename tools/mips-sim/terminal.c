#include "tools/mips-sim/terminal.h"

#include <errno.h>
#include <string.h>

#include "base/messages.h"
#include "tools/mips-sim/lab_text.h"
#include "tools/mips-sim/program_files.h"

enum { NOTHING_YET = -1 };

static int64_t now(void) {
    return host_nanoseconds_since_1970() / 1000000;
}

bool terminal_open(Terminal *terminal, const RunOptions *options) {
    *terminal = (Terminal){options, HOST_INPUT, .deadline = INT64_MAX};
    const char *path = options->tools.input_path;
    if (!path)
        return true;
    if (strcmp(path, "-") != 0)
        terminal->input = host_open(path, HOST_OPEN_READ, 0);
    HostStatus status;
    bool is_open = terminal->input != HOST_NO_FILE && host_file_status(terminal->input, &status);
    if (is_open && status.kind != HOST_FOLDER)
        return true;
    Context *context = options->arena.context;
    fprintf(stderr, "%s: %s: %s\n", path, _(context, "error"),
            _(context, host_error_text(is_open ? EISDIR : errno)));
    terminal_close(terminal);
    return false;
}

void terminal_leave_raw_mode(Terminal *terminal) {
    if (terminal->is_raw)
        host_terminal_restore();
    terminal->was_raw_tried &= !terminal->is_raw;
    terminal->is_raw = false;
}

void terminal_close(Terminal *terminal) {
    terminal_leave_raw_mode(terminal);
    if (terminal->input > HOST_ERRORS)
        host_close(terminal->input);
}

void terminal_start_clock(Terminal *terminal) {
    uint64_t limit = terminal->options->simulator.time_limit_milliseconds;
    terminal->deadline = limit ? now() + (int64_t)limit : INT64_MAX;
}

void terminal_sleep(uint32_t milliseconds) {
    uint64_t end = host_milliseconds() + milliseconds + 1; // the clock drops a fraction
    for (uint64_t time; (time = host_milliseconds()) < end;)
        host_sleep((uint32_t)(end - time));
}

// False if the time comes first.
static bool wait_for(HostFile file, bool is_write, int64_t until) {
    for (;;) {
        int64_t time = now();
        uint32_t left = until > time ? (uint32_t)MINIMUM(until - time, INT32_MAX) : 0;
        if (host_wait(file, is_write, left))
            return true;
        if (left == 0)
            return false;
    }
}

// Under a time limit, a reader that has stopped reading must not hold us: so wait first, and then
// write no more than a pipe is sure to take.
static bool write_file(const Terminal *terminal, HostFile file, const void *bytes, size_t size) {
    bool must_not_block = terminal->deadline != INT64_MAX;
    for (const char *next = bytes, *end = next + size; next < end;) {
        if (must_not_block && !wait_for(file, true, terminal->deadline))
            return false;
        int64_t count =
            (must_not_block ? host_write_briefly : host_write)(file, next, (size_t)(end - next));
        if (count >= 0)
            next += count;
        else if (errno == EAGAIN)
            must_not_block = true;
        else
            return false;
    }
    return true;
}

static bool show_digits(Terminal *terminal, const uint8_t *digits) {
    Text text = {.context = terminal->options->arena.context};
    if (terminal->options->tools.lists_digits) {
        digits_describe(digits[0], digits[1], &text);
    } else {
        if (terminal->is_under_digits)
            text_format(&text, "\033[%dA", DIGITS_PICTURE_LINES);
        else if (terminal->is_in_mid_line)
            text_append_character(&text, '\n');
        digits_draw(digits[0], digits[1], &text);
        terminal->is_under_digits = true;
    }
    bool is_written = write_file(terminal, HOST_ERRORS, text.bytes, text.length);
    text_release(&text);
    return is_written;
}

static bool write_stream(void *user, mlc_Stream stream, const void *bytes, size_t size) {
    Terminal *terminal = user;
    if (stream == MLC_STREAM_DIGITS)
        return show_digits(terminal, bytes);
    if (stream == MLC_STREAM_TRACE) {
        output_file_append(terminal->trace, bytes, size); // a failure is reported at the end
        return true;
    }
    terminal->is_under_digits = false;
    terminal->is_in_mid_line = size > 0 && ((const char *)bytes)[size - 1] != '\n';
    return write_file(terminal, stream == MLC_STREAM_OUTPUT ? HOST_OUTPUT : HOST_ERRORS, bytes,
                      size);
}

void terminal_tell(Terminal *terminal, mlc_Bytes text) {
    write_stream(terminal, MLC_STREAM_MESSAGES, text.bytes, text.size);
}

void terminal_set_mode(Terminal *terminal, mlc_Need need) {
    if (need != MLC_NEED_KEY) {
        terminal_leave_raw_mode(terminal);
    } else if (!terminal->was_raw_tried) {
        terminal->is_raw = host_terminal_make_raw(terminal->input);
        terminal->was_raw_tried = true;
    }
}

static int64_t read_input(void *user, mlc_Need need, void *buffer, size_t size) {
    Terminal *terminal = user;
    terminal_set_mode(terminal, need);
    terminal->is_under_digits &= need != MLC_NEED_INPUT;
    int64_t count;
    do {
        if (!wait_for(terminal->input, false, need == MLC_NEED_INPUT ? terminal->deadline : 0))
            return NOTHING_YET;
        count = host_read(terminal->input, buffer, size);
    } while (count < 0 && errno == EAGAIN);
    return MAXIMUM(count, 0);
}

static int open_file(void *user, const mlc_Opening *opening) {
    return program_file_open(((const Terminal *)user)->options, opening);
}

// The debugger and the bitmap move the cursor too, so the digits are not drawn beside them.
static bool wants_digits(const ToolOptions *tools) {
    return tools->lists_digits ||
           (!tools->debugs && !tools->bitmap.width && host_is_terminal(HOST_ERRORS));
}

mlc_RunOptions terminal_run_options(Terminal *terminal) {
    const RunOptions *options = terminal->options;
    mlc_RunOptions settings = options->simulator;
    if (options->uses_abstract_machine)
        settings.engine = MLC_ENGINE_ABSTRACT;
    else if (tools_need_interpreter(&options->tools))
        settings.engine = MLC_ENGINE_INTERPRETER;
    settings.program_name = settings.program_name ?: "";
    settings.heap_size = settings.heap_size ?: (uint32_t)MLC_ZERO_LIMIT;
    settings.stack_size = settings.stack_size ?: (uint32_t)MLC_ZERO_LIMIT;
    settings.is_debugged = options->tools.debugs;
    settings.checks = options->tools.checks;
    settings.traces = options->tools.traces;
    settings.profiles = options->tools.shows_profile || options->tools.profile_path;
    settings.findings_are_errors = options->tools.fails_on_warning;
    settings.timing = options->tools.timing.models;
    settings.separates_trace = options->tools.trace_path;
    settings.counts_mix = options->tools.shows_mix;
    settings.reports_digits = wants_digits(&options->tools);
    settings.has_bitmap_over_devices = options->tools.bitmap.address >= BITMAP_DEVICES_ADDRESS;
    settings.user = terminal;
    settings.write = write_stream;
    settings.read = read_input;
    settings.open = open_file;
    return settings;
}

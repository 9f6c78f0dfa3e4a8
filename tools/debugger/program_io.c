#include "tools/debugger/program_io.h"

enum { NOTHING_YET = -1, SLEEP_SLICE_MILLISECONDS = 100 };

bool program_io_is_typed(const ProgramIo *io) {
    return host_is_terminal(io->terminal->input);
}

static bool write_stream(void *user, mlc_Stream stream, const void *bytes, size_t size) {
    ProgramIo *io = user;
    if (stream != MLC_STREAM_TRACE)
        screen_note_text(io->screen);
    if (stream == MLC_STREAM_OUTPUT) {
        io->is_in_mid_line = ((const char *)bytes)[size - 1] != '\n';
    } else if (stream == MLC_STREAM_MESSAGES && io->separates_messages && io->is_in_mid_line) {
        io->inner.write(io->inner.user, stream, "\n", 1);
        io->is_in_mid_line = false;
    }
    bool is_written = io->inner.write(io->inner.user, stream, bytes, size);
    io->has_lost_messages |= !is_written && stream == MLC_STREAM_MESSAGES;
    return is_written;
}

static int64_t read_shared_key(ProgramIo *io, uint8_t *key) {
    terminal_set_mode(io->terminal, MLC_NEED_KEY);
    int byte = shared_input_key(&io->input);
    *key = (uint8_t)byte;
    return byte >= 0 ? 1 : byte == SHARED_END ? 0 : NOTHING_YET;
}

// What follows the line may be a command, so no read goes further.
static int64_t read_shared_line(ProgramIo *io, char *buffer, size_t size) {
    terminal_leave_raw_mode(io->terminal);
    size_t done = 0;
    int byte = 0;
    while (done < size && byte != '\n' && (byte = shared_input_line_byte(&io->input)) >= 0)
        buffer[done++] = (char)byte;
    if (done > 0 && program_io_is_typed(io)) // the terminal has echoed the line's end
        io->is_in_mid_line = false;
    return done == 0 && byte == SHARED_INTERRUPTED ? NOTHING_YET : (int64_t)done;
}

// The screen cannot be drawn from here, so the run first stops for input.
static int64_t read_input(void *user, mlc_Need need, void *buffer, size_t size) {
    ProgramIo *io = user;
    if (need == MLC_NEED_INPUT) {
        if (io->screen && !io->has_shown_screen && program_io_is_typed(io))
            return NOTHING_YET;
        io->has_shown_screen = false;
        screen_note_text(io->screen);
    }
    if (!io->shares_input)
        return io->inner.read(io->inner.user, need, buffer, size);
    if (need == MLC_NEED_KEY)
        return read_shared_key(io, buffer);
    return need == MLC_NEED_INPUT ? read_shared_line(io, buffer, size) : NOTHING_YET;
}

static int open_file(void *user, const mlc_Opening *opening) {
    const ProgramIo *io = user;
    return io->inner.open(io->inner.user, opening);
}

void program_io_start(ProgramIo *io, Terminal *terminal, mlc_RunOptions *options) {
    *io = (ProgramIo){terminal, *options,
                      .separates_messages = options->traces && host_is_terminal(HOST_OUTPUT) &&
                                            host_is_terminal(HOST_ERRORS)};
    options->user = io;
    options->write = write_stream;
    options->read = read_input;
    options->open = open_file;
}

static void sleep_lightly(uint32_t milliseconds) {
    for (uint32_t sleep_slice; milliseconds > 0 && !host_is_interrupted();
         milliseconds -= sleep_slice) {
        sleep_slice = MINIMUM(milliseconds, SLEEP_SLICE_MILLISECONDS);
        terminal_sleep(sleep_slice);
    }
}

void program_io_serve(ProgramIo *io, const mlc_Stop *stop) {
    if (stop->kind == MLC_STOP_SLEEP) {
        screen_before_sleep(io->screen, stop->milliseconds);
        sleep_lightly(stop->milliseconds);
    } else if (stop->kind == MLC_STOP_INPUT) {
        screen_redraw(io->screen);
        io->has_shown_screen = true;
    } else {
        screen_tick(io->screen);
    }
}

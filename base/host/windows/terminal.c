// The console and Ctrl-C. A console outlives the process, and the handler that restores it takes no
// argument, so the state here is global.
#include <errno.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/host/windows/wide.h"

enum { CONTROL_Z = 0x1a, READ_UNITS = 1024, PEEKED_EVENTS = 1024, CLOSING_MILLISECONDS = 4000 };

static struct {
    UINT code_page;               // 0 if it was not changed
    DWORD modes[HOST_ERRORS + 1]; // as they were at the start
    atomic_bool is_raw, is_interrupted;
    _Atomic(HostInterrupts) caught;
    char typed[3 * READ_UNITS + 3]; // what was read from the console, in UTF-8
    size_t typed_start, typed_end;
} console;

bool host_is_terminal(HostFile file) {
    DWORD mode;
    return GetConsoleMode(handle_of(file), &mode);
}

static void restore_console(void) {
    host_terminal_restore();
    for (HostFile file = HOST_OUTPUT; file <= HOST_ERRORS; file++)
        if (console.modes[file])
            SetConsoleMode(handle_of(file), console.modes[file]);
    if (console.code_page)
        SetConsoleOutputCP(console.code_page);
}

static void finish(void) {
    _flushall();
    restore_console();
}

// Windows calls this on a thread of its own. It ends the process if this gives false, and also, for
// a console that closes, as soon as this returns.
static BOOL WINAPI on_interrupt(DWORD event) {
    bool is_control_c = event == CTRL_C_EVENT;
    if (console.caught != HOST_CATCH_ALL &&
        !(console.caught == HOST_CATCH_CONTROL_C && is_control_c)) {
        restore_console();
        return false;
    }
    console.is_interrupted = true;
    if (!is_control_c && event != CTRL_BREAK_EVENT)
        Sleep(CLOSING_MILLISECONDS);
    return true;
}

// Has the console take UTF-8 and the escape sequences of a terminal. Output and errors usually go
// to the same console, so both modes are read before either is changed.
void terminal_start(void) {
    for (HostFile file = HOST_INPUT; file <= HOST_ERRORS; file++)
        GetConsoleMode(handle_of(file), &console.modes[file]);
    for (HostFile file = HOST_OUTPUT; file <= HOST_ERRORS; file++)
        if (host_is_terminal(file)) {
            console.code_page = console.code_page ?: GetConsoleOutputCP();
            SetConsoleOutputCP(CP_UTF8);
            SetConsoleMode(handle_of(file),
                           console.modes[file] | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
        }
    SetConsoleCtrlHandler(on_interrupt, true);
    atexit(finish);
}

static bool is_typed_character(const INPUT_RECORD *event) {
    return event->EventType == KEY_EVENT && event->Event.KeyEvent.bKeyDown &&
           event->Event.KeyEvent.uChar.UnicodeChar;
}

// The console echoes and edits a line only during a read. So a line counts as ready from the
// start, and it is the read that waits for it.
bool terminal_has_input(HANDLE handle) {
    INPUT_RECORD events[PEEKED_EVENTS];
    DWORD count;
    if (console.typed_start < console.typed_end || !console.is_raw ||
        !PeekConsoleInputW(handle, events, PEEKED_EVENTS, &count))
        return true;
    for (DWORD index = 0; index < count; index++)
        if (is_typed_character(&events[index]))
            return true;
    if (count == PEEKED_EVENTS) // nothing but releases and moves, which would hide the next key
        ReadConsoleInputW(handle, events, count, &count);
    return false;
}

// A line comes with CR LF, and a raw Enter as CR: both become LF. False if Ctrl-C cut the read.
static bool read_typed(HANDLE handle) {
    wchar_t units[READ_UNITS + 1];
    DWORD count = 0, more = 0, kept = 0;
    SetLastError(0);
    ReadConsoleW(handle, units, READ_UNITS, &count, NULL);
    if (count == 0 && GetLastError() == ERROR_OPERATION_ABORTED)
        return false;
    if (count > 0 &&
        (IS_HIGH_SURROGATE(units[count - 1]) || (units[count - 1] == L'\r' && !console.is_raw)))
        ReadConsoleW(handle, units + count, 1, &more, NULL);
    bool is_end = count > 0 && units[0] == CONTROL_Z && !console.is_raw;
    for (DWORD index = 0; index < count + more && !is_end; index++)
        if (units[index] != L'\r' || console.is_raw)
            units[kept++] = units[index] == L'\r' ? L'\n' : units[index];
    console.typed_start = 0;
    console.typed_end = (size_t)WideCharToMultiByte(CP_UTF8, 0, units, (int)kept, console.typed,
                                                    sizeof console.typed, NULL, NULL);
    return true;
}

// Reading bytes would give them in the console's code page, and UTF-8 is not reliable there.
int64_t terminal_read(HANDLE handle, char *buffer, size_t size) {
    if (console.typed_start == console.typed_end && !read_typed(handle)) {
        fail_with(EAGAIN);
        Sleep(1); // lets the handler's thread raise its flag
        return -1;
    }
    size_t left = console.typed_end - console.typed_start, count = size < left ? size : left;
    memcpy(buffer, console.typed + console.typed_start, count);
    console.typed_start += count;
    return (int64_t)count;
}

bool host_terminal_size(HostFile file, uint32_t *columns, uint32_t *rows) {
    CONSOLE_SCREEN_BUFFER_INFO screen;
    if (!GetConsoleScreenBufferInfo(handle_of(file), &screen))
        return false;
    *columns = (uint32_t)(screen.srWindow.Right - screen.srWindow.Left + 1);
    *rows = (uint32_t)(screen.srWindow.Bottom - screen.srWindow.Top + 1);
    return true;
}

void host_terminal_write(HostFile file, const char *bytes, size_t size) {
    host_write_all(file, bytes, size);
}

bool host_terminal_make_raw(HostFile file) {
    if (file != HOST_INPUT || !host_is_terminal(file) || atomic_exchange(&console.is_raw, true))
        return false;
    SetConsoleMode(handle_of(file), console.modes[file] & ~(ENABLE_LINE_INPUT | ENABLE_ECHO_INPUT));
    return true;
}

void host_terminal_restore(void) {
    if (atomic_exchange(&console.is_raw, false))
        SetConsoleMode(handle_of(HOST_INPUT), console.modes[HOST_INPUT]);
}

void host_catch_interrupts(HostInterrupts caught) {
    console.caught = caught;
}

bool host_is_interrupted(void) {
    return console.is_interrupted;
}

void host_clear_interrupt(void) {
    console.is_interrupted = false;
}

void host_die_of_interrupt(void) {
    restore_console();
    ExitProcess(STATUS_CONTROL_C_EXIT);
}

// A signal handler must restore the terminal, so the state here is global.
#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "base/host/host.h"

// Those that end or suspend a process which has not asked otherwise.
static const int signals[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGABRT, SIGPIPE, SIGALRM,
                              SIGTERM, SIGTSTP, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ};

static struct {
    atomic_bool is_raw;
    bool is_restored_at_exit;
    int descriptor;
    struct termios original, raw;
} terminal;

static void on_signal(int number);

static void replace_handler(int number, void (*expected)(int), void (*handler)(int)) {
    struct sigaction current;
    if (sigaction(number, NULL, &current) == 0 && current.sa_handler == expected)
        sigaction(number, &(struct sigaction){.sa_handler = handler, .sa_flags = SA_NODEFER}, NULL);
}

// Lets the signal do what it would have done. After a suspension, the run goes on from here.
static void on_signal(int number) {
    int saved_error = errno;
    tcsetattr(terminal.descriptor, TCSANOW, &terminal.original);
    replace_handler(number, on_signal, SIG_DFL);
    raise(number);
    replace_handler(number, SIG_DFL, on_signal);
    tcsetattr(terminal.descriptor, TCSANOW, &terminal.raw);
    errno = saved_error;
}

bool host_terminal_make_raw(HostFile file) {
    struct termios original;
    if (tcgetattr(file, &original) != 0 || atomic_exchange(&terminal.is_raw, true))
        return false;
    terminal.descriptor = file;
    terminal.original = terminal.raw = original;
    terminal.raw.c_lflag &= ~(ICANON | ECHO);
    terminal.raw.c_cc[VMIN] = 1;
    terminal.raw.c_cc[VTIME] = 0;
    if (!terminal.is_restored_at_exit)
        terminal.is_restored_at_exit = atexit(host_terminal_restore) == 0;
    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++)
        replace_handler(signals[i], SIG_DFL, on_signal);
    tcsetattr(file, TCSANOW, &terminal.raw);
    return true;
}

void host_terminal_restore(void) {
    if (!terminal.is_raw)
        return;
    tcsetattr(terminal.descriptor, TCSANOW, &terminal.original);
    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++)
        replace_handler(signals[i], on_signal, SIG_DFL);
    terminal.is_raw = false;
}

bool host_is_terminal(HostFile file) {
    return isatty(file);
}

bool host_terminal_size(HostFile file, uint32_t *columns, uint32_t *rows) {
    struct winsize size;
    if (ioctl(file, TIOCGWINSZ, &size) != 0 || size.ws_col == 0 || size.ws_row == 0)
        return false;
    *columns = size.ws_col;
    *rows = size.ws_row;
    return true;
}

void host_terminal_write(HostFile file, const char *bytes, size_t size) {
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    host_write_all(file, bytes, size);
    sigprocmask(SIG_SETMASK, &before, NULL);
}

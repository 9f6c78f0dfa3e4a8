#include "mips-sim/machine/system/terminal.h"

#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

#include "base/memory.h"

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

bool terminal_make_raw(int descriptor) {
    struct termios original;
    if (tcgetattr(descriptor, &original) != 0 || atomic_exchange(&terminal.is_raw, true))
        return false;
    terminal.descriptor = descriptor;
    terminal.original = terminal.raw = original;
    terminal.raw.c_lflag &= ~(ICANON | ECHO);
    terminal.raw.c_cc[VMIN] = 1;
    terminal.raw.c_cc[VTIME] = 0;
    if (!terminal.is_restored_at_exit)
        terminal.is_restored_at_exit = atexit(terminal_restore) == 0;
    for (size_t i = 0; i < COUNT_OF(signals); i++)
        replace_handler(signals[i], SIG_DFL, on_signal);
    tcsetattr(descriptor, TCSANOW, &terminal.raw);
    return true;
}

void terminal_restore(void) {
    if (!terminal.is_raw)
        return;
    tcsetattr(terminal.descriptor, TCSANOW, &terminal.original);
    for (size_t i = 0; i < COUNT_OF(signals); i++)
        replace_handler(signals[i], on_signal, SIG_DFL);
    terminal.is_raw = false;
}

// A signal handler takes no argument of ours, so the state here is global.
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "base/host/host.h"

enum { SIGNAL_COUNT = 5, FIRST_SIGNAL_STATUS = 128 };

static const int signals[SIGNAL_COUNT] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE};
static struct sigaction earlier_actions[SIGNAL_COUNT];
static size_t caught_count;
static atomic_int pending_signal;

static void on_interrupt(int number) {
    pending_signal = number;
}

void host_catch_interrupts(HostInterrupts caught) {
    for (size_t index = 0; index < caught_count; index++)
        sigaction(signals[index], &earlier_actions[index], NULL);
    caught_count = caught == HOST_CATCH_ALL ? SIGNAL_COUNT : caught == HOST_CATCH_CONTROL_C;
    for (size_t index = 0; index < caught_count; index++) {
        sigaction(signals[index], NULL, &earlier_actions[index]);
        // Under `nohup`, or in the background, a signal that was ignored must stay so.
        if (caught == HOST_CATCH_CONTROL_C || earlier_actions[index].sa_handler != SIG_IGN)
            sigaction(signals[index], &(struct sigaction){.sa_handler = on_interrupt}, NULL);
    }
}

bool host_is_interrupted(void) {
    return pending_signal != 0;
}

void host_clear_interrupt(void) {
    pending_signal = 0;
}

void host_die_of_interrupt(void) {
    int number = pending_signal;
    signal(number, SIG_DFL);
    raise(number);
    _Exit(FIRST_SIGNAL_STATUS + number);
}

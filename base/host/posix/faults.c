// Runs generated code, and turns its SIGSEGV into a call of a handler. Any other SIGSEGV goes to
// the earlier action. A signal handler takes no argument of ours, so the state here is global.
#include "base/host/host.h"

#if HOST_RUNS_X86_64

#include <pthread.h>
#include <signal.h>
#include <ucontext.h>

typedef struct {
    HostFaultHandler *handler;
    const void *owner;
} Running;

static pthread_mutex_t installation = PTHREAD_MUTEX_INITIALIZER;
static struct sigaction earlier_action;
static _Thread_local const Running *volatile running; // `on_fault` makes it NULL

static void on_fault(int number, siginfo_t *information, void *interrupted) {
    greg_t *registers = ((ucontext_t *)interrupted)->uc_mcontext.gregs;
    HostFault fault = {.rip = (uint64_t)registers[REG_RIP], .rcx = (uint64_t)registers[REG_RCX]};
    bool was_sent = information->si_code <= 0;
    if (running && !was_sent && running->handler(running->owner, &fault)) {
        registers[REG_RIP] = (greg_t)fault.rip;
        registers[REG_RCX] = (greg_t)fault.rcx;
        running = NULL;
        return;
    }
    sigaction(number, &earlier_action, NULL); // a real fault comes again by itself
    if (was_sent)
        raise(number);
}

bool host_catch_faults(void) {
    struct sigaction ours = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK}, old;
    pthread_mutex_lock(&installation);
    bool is_installed = sigaction(SIGSEGV, &ours, &old) == 0;
    if (is_installed && old.sa_sigaction != on_fault)
        earlier_action = old;
    pthread_mutex_unlock(&installation);
    sigset_t only_that;
    sigemptyset(&only_that);
    sigaddset(&only_that, SIGSEGV);
    return is_installed && pthread_sigmask(SIG_UNBLOCK, &only_that, NULL) == 0;
}

// The sanitizers would look for the description of a C function just before the code.
__attribute__((no_sanitize("undefined"))) bool
host_run_code(const void *code, void *argument, HostFaultHandler *handler, const void *owner) {
    Running call = {handler, owner};
    running = &call;
    ((HostJob *)code)(argument);
    bool has_faulted = !running;
    running = NULL;
    return has_faulted;
}

#else

bool host_catch_faults(void) {
    return false;
}

bool host_run_code(const void *code, void *argument, HostFaultHandler *handler, const void *owner) {
    (void)code, (void)argument, (void)handler, (void)owner;
    return false;
}

#endif

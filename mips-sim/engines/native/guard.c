#include "mips-sim/engines/native/guard.h"

#include "mips-sim/engines/native/native.h"

#if NATIVE_IS_SUPPORTED

#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <ucontext.h>

static pthread_mutex_t installation = PTHREAD_MUTEX_INITIALIZER;
static struct sigaction earlier_action;
static _Thread_local const Cache *volatile running; // the handler makes it NULL

static int compare_sites(const void *left, const void *right) {
    uint32_t one = ((const AccessSite *)left)->offset, other = ((const AccessSite *)right)->offset;
    return (one > other) - (one < other);
}

static const AccessSite *site_at(const Cache *cache, uintptr_t address) {
    uintptr_t offset = address - (uintptr_t)cache->memory;
    if (offset >= cache->used || cache->sites.count == 0)
        return NULL;
    // NOLINTNEXTLINE(bugprone-signal-handler): it only compares.
    return bsearch(&(AccessSite){.offset = offset}, cache->sites.items, cache->sites.count,
                   sizeof(AccessSite), compare_sites);
}

static void on_fault(int number, siginfo_t *information, void *interrupted) {
    greg_t *registers = ((ucontext_t *)interrupted)->uc_mcontext.gregs;
    const Cache *cache = running;
    bool was_sent = information->si_code <= 0;
    const AccessSite *site = cache && !was_sent ? site_at(cache, registers[REG_RIP]) : NULL;
    if (site) {
        registers[REG_RCX] = site->exit;
        registers[REG_RIP] = (greg_t)(cache->memory + cache->gates.leave);
        running = NULL;
        return;
    }
    sigaction(number, &earlier_action, NULL); // a real fault comes again by itself
    if (was_sent)
        raise(number);
}

bool guard_install(void) {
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
__attribute__((no_sanitize("undefined"))) bool guard_run(const Cache *cache) {
    void (*enter)(uint8_t *) = (void (*)(uint8_t *))(cache->memory + cache->gates.enter);
    running = cache;
    enter(cache->machine->space.window);
    bool has_faulted = !running;
    running = NULL;
    return has_faulted;
}

#else

bool guard_install(void) {
    return false;
}

bool guard_run(const Cache *cache) {
    (void)cache;
    return false;
}

#endif

// Runs generated code, and turns its access violations into calls of a handler. An exception
// handler takes no argument of ours, so the state here is global.
#include "base/host/windows/wide.h"

typedef struct {
    HostFaultHandler *handler;
    const void *owner;
} Running;

typedef __attribute__((sysv_abi)) void GeneratedCode(void *argument);

static INIT_ONCE installation = INIT_ONCE_STATIC_INIT;
static DWORD running_slot; // each thread's Running; `on_fault` makes it NULL

// A vectored handler comes before any search of the stack, which generated code does not describe.
static LONG CALLBACK on_fault(EXCEPTION_POINTERS *exception) {
    if (exception->ExceptionRecord->ExceptionCode != EXCEPTION_ACCESS_VIOLATION)
        return EXCEPTION_CONTINUE_SEARCH;
    CONTEXT *registers = exception->ContextRecord;
    const Running *running = TlsGetValue(running_slot);
    HostFault fault = {.rip = registers->Rip, .rcx = registers->Rcx};
    if (!running || !running->handler(running->owner, &fault))
        return EXCEPTION_CONTINUE_SEARCH;
    registers->Rip = fault.rip;
    registers->Rcx = fault.rcx;
    TlsSetValue(running_slot, NULL);
    return EXCEPTION_CONTINUE_EXECUTION;
}

static BOOL CALLBACK install(INIT_ONCE *once, void *parameter, void **result) {
    (void)once, (void)parameter, (void)result;
    running_slot = TlsAlloc();
    return running_slot != TLS_OUT_OF_INDEXES && AddVectoredExceptionHandler(TRUE, on_fault);
}

bool host_catch_faults(void) {
    return InitOnceExecuteOnce(&installation, install, NULL, NULL);
}

bool host_run_code(const void *code, void *argument, HostFaultHandler *handler, const void *owner) {
    Running call = {handler, owner};
    TlsSetValue(running_slot, &call);
    ((GeneratedCode *)code)(argument);
    bool has_faulted = !TlsGetValue(running_slot);
    TlsSetValue(running_slot, NULL);
    return has_faulted;
}

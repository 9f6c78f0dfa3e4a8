// WebAssembly cannot leave several calls at once, but JavaScript can: imports.mjs throws an
// exception through them, and catches it.
#include "base/host/host.h"

#define IMPORTED(name) __attribute__((import_module("host"), import_name(name)))

// Only its address matters.
struct HostProtection {
    char unused;
};

// Calls the job, and gives false if `throw_escape` ended it with the same protection.
IMPORTED("catch_escape")
bool catch_escape(HostProtection *protection, HostJob *job, void *argument);
IMPORTED("throw_escape") _Noreturn void throw_escape(HostProtection *protection);

// An exception leaves C's stack pointer where the innermost call had it. This function has a frame
// on that stack, for `protection`, so its return sets the pointer right. It must not be inlined.
__attribute__((noinline)) bool host_protect(HostProtection **innermost, HostJob *job,
                                            void *argument) {
    HostProtection protection, *outer = *innermost;
    *innermost = &protection;
    bool has_ended = catch_escape(&protection, job, argument);
    *innermost = outer;
    return has_ended;
}

void host_escape(HostProtection *protection) {
    throw_escape(protection);
}

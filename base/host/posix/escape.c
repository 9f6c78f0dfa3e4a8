// Escaping by ISO C's long jump. Windows uses this file too.
#include <setjmp.h>

#include "base/host/host.h"

struct HostProtection {
    jmp_buf landing;
};

bool host_protect(HostProtection **innermost, HostJob *job, void *argument) {
    HostProtection protection, *outer = *innermost;
    *innermost = &protection;
    if (setjmp(protection.landing) != 0) {
        *innermost = outer;
        return false;
    }
    job(argument);
    *innermost = outer;
    return true;
}

void host_escape(HostProtection *protection) {
    longjmp(protection->landing, 1);
}

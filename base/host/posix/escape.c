// Escaping by ISO C's long jump. Windows uses this file too.
#include <locale.h>
#include <setjmp.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

#include "base/host/host.h"

struct HostProtection {
    jmp_buf jump_target;
};

static bool call_with_jump_target(HostProtection **innermost, HostJob *job, void *argument) {
    HostProtection protection, *outer = *innermost;
    *innermost = &protection;
    if (setjmp(protection.jump_target) != 0) {
        *innermost = outer;
        return false;
    }
    job(argument);
    *innermost = outer;
    return true;
}

// Windows's C library has no locale for one thread alone.
bool host_protect(HostProtection **innermost, HostJob *job, void *argument) {
#ifdef LC_ALL_MASK
    locale_t plain = newlocale(LC_ALL_MASK, "C", NULL), chosen = uselocale(plain);
    bool has_ended = call_with_jump_target(innermost, job, argument);
    uselocale(chosen);
    if (plain)
        freelocale(plain);
    return has_ended;
#else
    return call_with_jump_target(innermost, job, argument);
#endif
}

void host_escape(HostProtection *protection) {
    longjmp(protection->jump_target, 1);
}

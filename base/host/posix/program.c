#include <signal.h>

#include "base/host/host.h"

void host_start_program(int *count, char ***arguments) {
    (void)count, (void)arguments;
    signal(SIGXFSZ, SIG_IGN); // a file that grows past `ulimit -f` is then an error like another
}

const char *host_user_language(void) {
    return NULL;
}

#include "mips-sim/base/messages.h"

#include <limits.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

// The catalogues are in ../share/locale from the program, both in build/ and once installed.
static void find_catalogues(void) {
    char program[PATH_MAX] = "";
    if (readlink("/proc/self/exe", program, sizeof program - 1) < 0)
        return;
    char *slash = strrchr(program, '/');
    if (!slash)
        return;
    *slash = '\0';
    char folder[PATH_MAX + sizeof "/../share/locale"];
    snprintf(folder, sizeof folder, "%s/../share/locale", program);
    bindtextdomain(MESSAGES_DOMAIN, folder);
}

void messages_start(void) {
    setlocale(LC_MESSAGES, "");
    find_catalogues();
    bind_textdomain_codeset(MESSAGES_DOMAIN, "UTF-8");
}

#include "tools/common/start.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/host/host.h"
#include "base/messages.h"
#include "base/status.h"

// NULL if the variable is unset or empty.
static const char *setting(const char *name) {
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

// The variables have the priority that gettext gives them, but no locale need be installed.
static const Catalogue *catalogue_from_environment(void) {
    const char *locale = setting("LC_ALL") ?: setting("LC_MESSAGES") ?: setting("LANG") ?: host_user_language() ?: "";
    // Scripts ask for the C locale by name to get English, whatever else is set.
    if (strcmp(locale, "C") == 0 || strcmp(locale, "POSIX") == 0)
        return NULL;
    return catalogue_find(setting("LANGUAGE") ?: locale);
}

typedef struct {
    Context context;
    CommandMain *command;
    int argc;
    char **argv;
    int status;
} Invocation;

static void invoke(void *argument) {
    Invocation *invocation = argument;
    invocation->status =
        invocation->command(&invocation->context, invocation->argc, invocation->argv);
}

// A command that ends normally releases its own memory, so that a sanitizer can report a leak.
int start_command(CommandMain *command, int argc, char **argv) {
    host_start_program(&argc, &argv);
    Invocation invocation = {.command = command, .argc = argc, .argv = argv};
    Context *context = &invocation.context;
    context->settings.catalogue = catalogue_from_environment();
    shim_context.settings = context->settings;
    if (context_protect(context, invoke, &invocation))
        return invocation.status;
    context_release(context);
    fprintf(stderr, "%s: %s\n", _(context, "error"), _(context, "out of memory"));
    return STATUS_ERROR;
}

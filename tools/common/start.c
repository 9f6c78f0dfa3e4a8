#include "tools/common/start.h"

#include <stdio.h>

#include "base/host/host.h"
#include "base/messages.h"
#include "base/status.h"
#include "library/mlc.h"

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
    context->settings.catalogue = catalogue_find(mlc_system_config().language ?: "");
    if (context_protect(context, invoke, &invocation))
        return invocation.status;
    context_release(context);
    fprintf(stderr, "%s: %s\n", _(context, "error"), _(context, "out of memory"));
    return STATUS_ERROR;
}

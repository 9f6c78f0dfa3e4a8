#include "tools/protocol/server_command.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "base/host/host.h"
#include "base/messages.h"
#include "base/source.h"
#include "base/status.h"

// WebAssembly cannot tell whether input has come without waiting for it.
#ifdef __wasm__
static const bool CAN_SERVE = false;
#else
static const bool CAN_SERVE = true;
#endif

static bool wait_for_input(void *user, uint32_t milliseconds) {
    (void)user;
    return host_wait(HOST_INPUT, false, milliseconds);
}

static int64_t read_input(void *user, void *buffer, size_t size) {
    (void)user;
    return host_read(HOST_INPUT, buffer, size);
}

static bool write_output(void *user, const void *bytes, size_t size) {
    (void)user;
    return host_write_all(HOST_OUTPUT, bytes, size);
}

// A pipe or a device may never answer, or may be the connection itself.
static const char *read_regular_file(Arena *arena, const char *path, mlc_Bytes *contents) {
    HostStatus status;
    if (!host_status(path, &status))
        return _(arena->context, host_error_text(errno));
    if (status.kind != HOST_REGULAR_FILE)
        return _(arena->context, "it is not an ordinary file");
    const char *problem = NULL;
    contents->bytes = source_read_bytes(arena, path, &contents->size, &problem);
    return contents->bytes ? NULL : problem;
}

TRANSLATES(2) static void print_error(Context *context, const char *format, ...) {
    Text message = {.context = context};
    va_list arguments;
    va_start(arguments, format);
    text_say_list(&message, format, arguments);
    va_end(arguments);
    fprintf(stderr, "mlc: %s: %s\n", _(context, "error"), text_string(&message));
    text_release(&message);
}

static void print_help(Context *context, const char *name, const char *summary) {
    printf(_(context, "Usage: mlc %s\n%s\n"
                      "An editor starts it, and talks to it on standard input and output.\n"),
           name, _(context, summary));
}

// Some editors add `--stdio` to the command of any server.
int server_command(Context *context, char **argv, ServerMain *serve, const char *summary) {
    for (char **word = argv + 1; *word; word++) {
        if (strcmp(*word, "--help") == 0 || strcmp(*word, "-h") == 0) {
            print_help(context, argv[0], summary);
            return STATUS_SUCCESS;
        }
        if (strcmp(*word, "--stdio") != 0) {
            print_error(context, "`mlc %s` takes no argument: an editor starts it", argv[0]);
            return STATUS_USAGE;
        }
    }
    if (!CAN_SERVE) {
        print_error(context, "`mlc %s` does not work on this system", argv[0]);
        return STATUS_ERROR;
    }
    return serve(context, &(ServerSystem){NULL, wait_for_input, read_input, write_output,
                                          read_regular_file, mlc_system_config()});
}

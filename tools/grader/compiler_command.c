#include "tools/grader/compiler_command.h"

#include <string.h>

enum { FIRST_SHELL_STATUS = 126, FIRST_SIGNAL_STATUS = 129 }; // how a shell says what went wrong

// The paths reach the shell as its parameters, so that no name is ever read as a command.
const char *compiler_script(Arena *arena, const char *command) {
    Text script = {.context = arena->context};
    for (const char *cursor = command; *cursor;) {
        bool is_source = strncmp(cursor, "{source}", strlen("{source}")) == 0;
        if (is_source || strncmp(cursor, "{output}", strlen("{output}")) == 0) {
            text_append(&script, host_shell_parameter(is_source ? 1 : 2));
            cursor = strchr(cursor, '}') + 1;
        } else {
            text_append_character(&script, *cursor++);
        }
    }
    if (!strstr(command, "{source}"))
        text_format(&script, " %s", host_shell_parameter(1));
    const char *copy = arena_string(arena, script.bytes, script.length);
    text_release(&script);
    return copy;
}

bool compiler_has_succeeded(const Finished *compiler) {
    return compiler->ending == HOST_PROCESS_EXITED && compiler->code == 0;
}

bool compiler_has_started(const Finished *compiler) {
    return compiler->code < FIRST_SHELL_STATUS || compiler->code >= FIRST_SIGNAL_STATUS;
}

// Most run-time systems end with an ordinary status after an uncaught exception.
bool compiler_has_crashed(const Finished *compiler) {
    static const char *const signs[] = {
        "Traceback (most recent call last)", // Python
        "Exception in thread \"",            // Java
        "Fatal error: exception",            // OCaml
        "' panicked at",                     // Rust
        ") panicked at",
        "\ngoroutine 1 [",     // Go
        "\nNode.js v",         // JavaScript
        "Unhandled exception", // C#
        "terminate called",    // C++
        "Sanitizer:",
        "Segmentation fault",
        "(core dumped)",
    };
    for (size_t index = 0; index < COUNT_OF(signs); index++)
        if (strstr(text_string(&compiler->errors), signs[index]) ||
            strstr(text_string(&compiler->output), signs[index]))
            return true;
    return compiler->code >= FIRST_SIGNAL_STATUS && compiler->code != UINT8_MAX;
}

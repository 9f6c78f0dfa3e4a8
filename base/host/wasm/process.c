// WebAssembly starts no process. But the program keeps no global state, so it can run itself: its
// `main` is called again, with other standard files, settings and current folder. Nothing can stop
// that call, so the limits hold only if its arguments tell it to apply them.
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <wasi/libc.h>

#include "base/host/capture.h"
#include "base/host/host.h"

enum { STANDARD_FILES = 3, MOST_SETTINGS = 8 };

static const char OWN_PROGRAM[] = "<this program>";

// What clang calls a `main` that has parameters.
int own_main(int count, char **words) __asm__("__main_argc_argv");

// WASI has no `dup`. It can only move a file to a number that is in use, and gives a new file the
// lowest number that is free. Gives where the standard file has gone, or -1.
static int replace_standard_file(int number, const char *path) {
    int flags = number == STDIN_FILENO ? O_RDONLY : O_WRONLY;
    int saved = open(path, flags);
    if (saved < 0 || __wasilibc_fd_renumber(number, saved) != 0)
        return -1;
    if (open(path, flags) != number)
        abort(); // the standard file can no longer be put back
    return saved;
}

typedef struct {
    char *name, *value; // the value is NULL if the variable was unset
} Variable;

static Variable replace_variable(const char *setting) {
    size_t length = strcspn(setting, "=");
    Variable before = {strndup(setting, length), NULL};
    const char *value = before.name ? getenv(before.name) : NULL;
    before.value = value ? strdup(value) : NULL;
    if (before.name)
        setenv(before.name, setting + length + 1, true);
    return before;
}

static void restore_variable(Variable variable) {
    if (variable.value)
        setenv(variable.name, variable.value, true);
    else if (variable.name)
        unsetenv(variable.name);
    free(variable.name);
    free(variable.value);
}

// `host_start_program` goes to the folder that PWD names.
static int call_in_folder(const HostProcessRequest *request, const char *folder) {
    char setting[sizeof "PWD=" + HOST_PATH_SIZE];
    snprintf(setting, sizeof setting, "PWD=%s", folder);
    Variable before[MOST_SETTINGS] = {replace_variable(setting)};
    size_t changed = 1;
    for (const char *const *each = request->settings; each && *each && changed < MOST_SETTINGS;
         each++)
        before[changed++] = replace_variable(*each);
    int count = 0;
    while (request->words[count])
        count++;
    int status = own_main(count, (char **)request->words);
    while (changed > 0)
        restore_variable(before[--changed]);
    return status;
}

static bool call_with_files(const HostProcessRequest *request, const char *const *paths,
                            int *status) {
    char here[HOST_PATH_SIZE], there[HOST_PATH_SIZE];
    if (!host_current_folder(here) || !host_resolve_path(request->directory ?: ".", there))
        return false;
    int saved[STANDARD_FILES], count = 0;
    fflush(NULL);
    while (count < STANDARD_FILES &&
           (saved[count] = replace_standard_file(count, paths[count])) >= 0)
        count++;
    bool is_ready = count == STANDARD_FILES;
    if (is_ready)
        *status = call_in_folder(request, there) & UINT8_MAX;
    fflush(NULL);
    while (count-- > 0)
        is_ready &= __wasilibc_fd_renumber(saved[count], count) == 0;
    return chdir(here) == 0 && is_ready;
}

static bool capture_file(const char *path, HostCapture *capture) {
    HostFile file = host_open(path, HOST_OPEN_READ, 0);
    if (file == HOST_NO_FILE)
        return false;
    char block[1 << 14];
    int64_t count;
    while ((count = host_read(file, block, sizeof block)) > 0 &&
           capture_append(capture, block, (size_t)count))
        continue;
    return host_close(file) && count == 0;
}

static bool run_in_scratch(const HostProcessRequest *request, const char *scratch,
                           HostProcessResult *result) {
    char paths[STANDARD_FILES][HOST_PATH_SIZE];
    for (int number = 0; number < STANDARD_FILES; number++) {
        snprintf(paths[number], HOST_PATH_SIZE, "%s/%d", scratch, number);
        HostFile file =
            host_open(paths[number], HOST_OPEN_WRITE | HOST_OPEN_CREATE, HOST_USUAL_PERMISSIONS);
        if (file == HOST_NO_FILE || !host_close(file))
            return false;
    }
    const char *files[] = {request->input ?: paths[0], paths[1], paths[2]};
    return call_with_files(request, files, &result->code) &&
           capture_file(paths[1], &result->output) && capture_file(paths[2], &result->errors);
}

HostProcessResult host_process_run(const HostProcessRequest *request) {
    HostProcessResult result = {.ending = HOST_PROCESS_NOT_STARTED, .code = ENOSYS};
    if (request->shell_command || strcmp(request->words[0], OWN_PROGRAM) != 0)
        return result;
    char scratch[HOST_PATH_SIZE];
    bool has_scratch = host_make_scratch_folder(scratch);
    if (has_scratch && run_in_scratch(request, scratch, &result))
        result.ending = HOST_PROCESS_EXITED;
    else
        result.code = errno;
    if (has_scratch)
        host_remove_folder(scratch);
    return result;
}

const char *host_shell_parameter(uint32_t number) {
    (void)number;
    return "";
}

bool host_own_program(char path[HOST_PATH_SIZE]) {
    memcpy(path, OWN_PROGRAM, sizeof OWN_PROGRAM);
    return true;
}

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif
#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

#include "base/host/capture.h"

extern char **environ; // NOLINT(readability-redundant-declaration): not every system declares it.

enum { READ_END, WRITE_END };

// All that the child needs. It is made before the fork, since the child of a process that has
// threads must not allocate.
typedef struct {
    int input, output[2], errors[2];
    const char **words, **environment;
} Launch;

static size_t count_of(const char *const *list) {
    size_t count = 0;
    while (list && list[count])
        count++;
    return count;
}

static const char **make_words(const HostProcessRequest *request) {
    const char *shell[] = {"/bin/sh", "-c", request->shell_command, "sh"};
    size_t before = request->shell_command ? sizeof shell / sizeof *shell : 0;
    size_t count = count_of(request->words);
    const char **words = calloc(before + count + 1, sizeof *words);
    for (size_t index = 0; words && index < before + count; index++)
        words[index] = index < before ? shell[index] : request->words[index - before];
    return words;
}

static bool is_replaced(const char *setting, const char *const *settings) {
    for (; settings && *settings; settings++)
        if (strncmp(setting, *settings, strcspn(*settings, "=") + 1) == 0)
            return true;
    return false;
}

static const char **make_environment(const char *const *settings) {
    size_t inherited = count_of((const char *const *)environ), added = count_of(settings);
    const char **environment = calloc(inherited + added + 1, sizeof *environment);
    if (!environment)
        return NULL;
    size_t count = 0;
    for (size_t index = 0; index < inherited; index++)
        if (!is_replaced(environ[index], settings))
            environment[count++] = environ[index];
    for (size_t index = 0; index < added; index++)
        environment[count++] = settings[index];
    return environment;
}

// macOS has no `pipe2`, so there another thread's child may inherit an end. `watch` allows for it.
static bool open_pipe(int ends[2]) {
#ifdef __APPLE__
    return pipe(ends) == 0 && fcntl(ends[READ_END], F_SETFD, FD_CLOEXEC) == 0 &&
           fcntl(ends[WRITE_END], F_SETFD, FD_CLOEXEC) == 0;
#else
    return pipe2(ends, O_CLOEXEC) == 0;
#endif
}

static bool prepare(Launch *launch, const HostProcessRequest *request) {
    *launch =
        (Launch){-1, {-1, -1}, {-1, -1}, make_words(request), make_environment(request->settings)};
    if (!launch->words || !launch->environment)
        return false;
    launch->input = open(request->input ? request->input : "/dev/null", O_RDONLY | O_CLOEXEC);
    return launch->input >= 0 && open_pipe(launch->output) && open_pipe(launch->errors);
}

static void close_if_open(int descriptor) {
    if (descriptor >= 0)
        close(descriptor);
}

// The child leads a process group, so that one signal stops all that it started. Ctrl-C no longer
// reaches it there: it dies with its parent instead, and its own children by a limit on CPU time.
static _Noreturn void become(const HostProcessRequest *request, const Launch *launch) {
    setpgid(0, 0);
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    rlim_t seconds = request->timeout_milliseconds / 1000 * 2 + 10;
    setrlimit(RLIMIT_CPU, &(struct rlimit){seconds, seconds});
    signal(SIGPIPE, SIG_DFL);
    environ = (char **)launch->environment;
    if (launch->words[0] && dup2(launch->input, STDIN_FILENO) >= 0 &&
        dup2(launch->output[WRITE_END], STDOUT_FILENO) >= 0 &&
        dup2(launch->errors[WRITE_END], STDERR_FILENO) >= 0 &&
        (!request->directory || chdir(request->directory) == 0))
        execvp(launch->words[0], (char *const *)launch->words);
    _exit(HOST_STATUS_NOT_FOUND);
}

// A stream that has ended gets a negative descriptor, which `poll` passes over.
// False if there is no memory for what was read.
static bool read_ready(struct pollfd *stream, HostCapture *capture) {
    if (!stream->revents)
        return true;
    char block[1 << 16];
    int64_t count = host_read(stream->fd, block, sizeof block);
    if (count <= 0)
        stream->fd = -1;
    return count <= 0 || capture_append(capture, block, (size_t)count);
}

// Leaves the child to be reaped, so that its number still names its group.
static bool has_ended(pid_t child) {
    siginfo_t state = {0};
    return waitid(P_PID, (id_t)child, &state, WEXITED | WNOHANG | WNOWAIT) != 0 || state.si_pid;
}

// A child may close its streams and go on, or end while a process of its own keeps them open.
static HostProcessEnding watch(pid_t child, const HostProcessRequest *request, const Launch *launch,
                               HostProcessResult *result) {
    struct pollfd streams[] = {{launch->output[READ_END], POLLIN, 0},
                               {launch->errors[READ_END], POLLIN, 0}};
    uint64_t start = host_milliseconds();
    for (;;) {
        bool is_over = has_ended(child);
        bool are_closed = streams[0].fd < 0 && streams[1].fd < 0;
        int wait_milliseconds = is_over ? 0 : are_closed ? 1 : 50;
        bool has_news = poll(streams, 2, wait_milliseconds) > 0;
        if (!has_news && is_over)
            return HOST_PROCESS_EXITED;
        bool is_kept = !has_news || (read_ready(&streams[0], &result->output) &&
                                     read_ready(&streams[1], &result->errors));
        if (!is_kept || capture_is_too_long(result, request))
            return HOST_PROCESS_OUTPUT_LIMIT;
        if (host_milliseconds() - start > request->timeout_milliseconds)
            return HOST_PROCESS_TIMED_OUT;
        if (host_is_interrupted())
            return HOST_PROCESS_INTERRUPTED;
    }
}

static void reap(pid_t child, HostProcessResult *result) {
    kill(-child, SIGKILL);
    kill(child, SIGKILL); // in case it has yet to make its group
    int state = 0;
    while (waitpid(child, &state, 0) < 0 && errno == EINTR)
        continue;
    if (result->ending != HOST_PROCESS_EXITED)
        return;
    result->ending = WIFSIGNALED(state) ? HOST_PROCESS_SIGNALLED : HOST_PROCESS_EXITED;
    result->code = WIFSIGNALED(state) ? WTERMSIG(state) : WEXITSTATUS(state);
}

HostProcessResult host_process_run(const HostProcessRequest *request) {
    Launch launch;
    pid_t child = prepare(&launch, request) ? fork() : -1;
    if (child == 0)
        become(request, &launch);
    HostProcessResult result = {.ending = HOST_PROCESS_NOT_STARTED, .code = errno};
    free(launch.words);
    free(launch.environment);
    close_if_open(launch.input);
    close_if_open(launch.output[WRITE_END]);
    close_if_open(launch.errors[WRITE_END]);
    if (child > 0) {
        result.ending = watch(child, request, &launch, &result);
        reap(child, &result);
    }
    close_if_open(launch.output[READ_END]);
    close_if_open(launch.errors[READ_END]);
    return result;
}

const char *host_shell_parameter(uint32_t number) {
    return number == 1 ? "\"$1\"" : "\"$2\"";
}

bool host_own_program(char path[HOST_PATH_SIZE]) {
#ifdef __APPLE__
    char started[HOST_PATH_SIZE];
    uint32_t size = sizeof started;
    return _NSGetExecutablePath(started, &size) == 0 && host_resolve_path(started, path);
#else
    // This name still works after an upgrade has replaced the program's file.
    static const char self[] = "/proc/self/exe";
    memcpy(path, self, sizeof self);
    return host_exists(path);
#endif
}

uint32_t host_process_number(void) {
    return (uint32_t)getpid();
}

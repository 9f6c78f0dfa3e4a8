#include "tools/mlc/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { READ_END, WRITE_END };
enum { STATUS_CANNOT_EXECUTE = 127 }; // as a shell has it

typedef struct {
    int input, output[2], errors[2];
} Channels;

uint64_t process_clock_milliseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000 + (uint64_t)now.tv_nsec / 1000000;
}

static bool open_channels(Channels *channels, const char *input) {
    *channels = (Channels){-1, {-1, -1}, {-1, -1}};
    channels->input = open(input ? input : "/dev/null", O_RDONLY | O_CLOEXEC);
    return channels->input >= 0 && pipe2(channels->output, O_CLOEXEC) == 0 &&
           pipe2(channels->errors, O_CLOEXEC) == 0;
}

static void close_if_open(int descriptor) {
    if (descriptor >= 0)
        close(descriptor);
}

// The child leads a process group, so that one signal stops all that it started. Ctrl-C no longer
// reaches it there: it dies with its parent instead, and its own children by a limit on CPU time.
static _Noreturn void become(const ProcessRequest *request, const Channels *channels) {
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    rlim_t seconds = request->timeout_milliseconds / 1000 * 2 + 10;
    setrlimit(RLIMIT_CPU, &(struct rlimit){seconds, seconds});
    signal(SIGPIPE, SIG_DFL);
    if (dup2(channels->input, STDIN_FILENO) >= 0 &&
        dup2(channels->output[WRITE_END], STDOUT_FILENO) >= 0 &&
        dup2(channels->errors[WRITE_END], STDERR_FILENO) >= 0 &&
        (!request->directory || chdir(request->directory) == 0))
        execve(request->words[0], (char *const *)request->words,
               (char *const *)request->environment);
    _exit(STATUS_CANNOT_EXECUTE);
}

// A stream that has ended gets a negative descriptor, which `poll` passes over.
static void read_ready(struct pollfd *stream, Text *text) {
    if (!stream->revents)
        return;
    char block[1 << 16];
    ssize_t count = read(stream->fd, block, sizeof block);
    if (count > 0)
        text_append_bytes(text, block, (size_t)count);
    else if (count == 0 || errno != EINTR)
        stream->fd = -1;
}

// Leaves the child to be reaped, so that its number still names its group.
static bool has_ended(pid_t child) {
    siginfo_t state = {0};
    return waitid(P_PID, (id_t)child, &state, WEXITED | WNOHANG | WNOWAIT) != 0 || state.si_pid;
}

// A child may close its streams and go on, or end while a process of its own keeps them open.
static ProcessEnding watch(pid_t child, const ProcessRequest *request, const Channels *channels,
                           ProcessResult *result) {
    struct pollfd streams[] = {{channels->output[READ_END], POLLIN, 0},
                               {channels->errors[READ_END], POLLIN, 0}};
    uint64_t start = process_clock_milliseconds();
    for (;;) {
        bool is_over = has_ended(child);
        bool are_closed = streams[0].fd < 0 && streams[1].fd < 0;
        int patience = is_over ? 0 : are_closed ? 1 : 50;
        if (poll(streams, COUNT_OF(streams), patience) > 0) {
            read_ready(&streams[0], &result->output);
            read_ready(&streams[1], &result->errors);
        } else if (is_over) {
            return PROCESS_EXITED;
        }
        if (MAXIMUM(result->output.length, result->errors.length) > request->output_limit)
            return PROCESS_OUTPUT_LIMIT;
        if (process_clock_milliseconds() - start > request->timeout_milliseconds)
            return PROCESS_TIMED_OUT;
    }
}

static void reap(pid_t child, ProcessResult *result) {
    kill(-child, SIGKILL);
    kill(child, SIGKILL); // in case it has yet to make its group
    int state = 0;
    while (waitpid(child, &state, 0) < 0 && errno == EINTR)
        continue;
    if (result->ending != PROCESS_EXITED)
        return;
    result->ending = WIFSIGNALED(state) ? PROCESS_SIGNALLED : PROCESS_EXITED;
    result->code = WIFSIGNALED(state) ? WTERMSIG(state) : WEXITSTATUS(state);
}

ProcessResult process_run(Context *context, const ProcessRequest *request) {
    Channels channels;
    pid_t child = open_channels(&channels, request->input) ? fork() : -1;
    if (child == 0)
        become(request, &channels);
    ProcessResult result = {.ending = PROCESS_NOT_STARTED,
                            .code = errno,
                            .output.context = context,
                            .errors.context = context};
    close_if_open(channels.input);
    close_if_open(channels.output[WRITE_END]);
    close_if_open(channels.errors[WRITE_END]);
    if (child > 0) {
        result.ending = watch(child, request, &channels, &result);
        reap(child, &result);
    }
    close_if_open(channels.output[READ_END]);
    close_if_open(channels.errors[READ_END]);
    return result;
}

void process_release(ProcessResult *result) {
    text_release(&result->output);
    text_release(&result->errors);
}

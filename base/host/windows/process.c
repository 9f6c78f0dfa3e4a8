#include <errno.h>
#include <signal.h>
#include <stdlib.h>

#include "base/host/capture.h"
#include "base/host/windows/command_line.h"

enum { STREAM_COUNT = 3, PIPE_BYTES = 1 << 16, POLL_MILLISECONDS = 2 };
// The status of cmd.exe for a command that it does not find, and the least of those of a crash.
enum { SHELL_NOT_FOUND = 9009 };
static const DWORD FIRST_CRASH_STATUS = 0xc0000000, LAST_CRASH_STATUS = 0xcfffffff;

// A handle that is not open is NULL.
typedef struct {
    HANDLE theirs[STREAM_COUNT], ours[STREAM_COUNT]; // by HostFile; we have no end of the input
    HANDLE job;                                      // closing it ends all that the child started
    PROCESS_INFORMATION child;
} Launch;

static void close_handles(HANDLE *handles, size_t count) {
    for (size_t index = 0; index < count; index++)
        if (handles[index])
            CloseHandle(handles[index]);
}

static bool open_streams(Launch *launch, const char *input) {
    SECURITY_ATTRIBUTES inherited = {.nLength = sizeof inherited, .bInheritHandle = true};
    wchar_t path[HOST_PATH_SIZE];
    if (!to_wide_path(input ? input : "NUL", path))
        return false;
    HANDLE file = CreateFileW(path, GENERIC_READ, FILE_SHARE_READ | FILE_SHARE_WRITE, &inherited,
                              OPEN_EXISTING, 0, NULL);
    if (file == INVALID_HANDLE_VALUE)
        return fail_with_last_error();
    launch->theirs[HOST_INPUT] = file;
    for (HostFile stream = HOST_OUTPUT; stream <= HOST_ERRORS; stream++)
        if (!CreatePipe(&launch->ours[stream], &launch->theirs[stream], &inherited, PIPE_BYTES))
            return fail_with_last_error();
    return true;
}

static bool open_job(Launch *launch) {
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {.BasicLimitInformation.LimitFlags =
                                                       JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE |
                                                       JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION};
    launch->job = CreateJobObjectW(NULL, NULL);
    return (launch->job && SetInformationJobObject(launch->job, JobObjectExtendedLimitInformation,
                                                   &limits, sizeof limits)) ||
           fail_with_last_error();
}

// The child inherits its three streams, and not those that another thread is making for another.
static bool list_inherited(Launch *launch, LPPROC_THREAD_ATTRIBUTE_LIST list, SIZE_T size) {
    return InitializeProcThreadAttributeList(list, 1, 0, &size) &&
           UpdateProcThreadAttribute(list, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST, launch->theirs,
                                     sizeof launch->theirs, NULL, NULL);
}

// The child waits until it is in the job, so that nothing it starts is outside.
static bool start(Launch *launch, const HostProcessRequest *request) {
    wchar_t directory[HOST_PATH_SIZE];
    if (!to_wide_path(request->directory ? request->directory : ".", directory))
        return false;
    uint64_t list[32];
    STARTUPINFOEXW startup = {.StartupInfo = {.cb = sizeof startup,
                                              .dwFlags = STARTF_USESTDHANDLES,
                                              .hStdInput = launch->theirs[HOST_INPUT],
                                              .hStdOutput = launch->theirs[HOST_OUTPUT],
                                              .hStdError = launch->theirs[HOST_ERRORS]},
                              .lpAttributeList = (void *)list};
    if (!list_inherited(launch, startup.lpAttributeList, sizeof list))
        return fail_with_last_error();
    wchar_t *line = make_command_line(request), *environment = make_environment(request);
    DWORD flags = CREATE_SUSPENDED | CREATE_UNICODE_ENVIRONMENT | EXTENDED_STARTUPINFO_PRESENT |
                  CREATE_NEW_PROCESS_GROUP;
    bool has_started = line && environment
                           ? CreateProcessW(NULL, line, NULL, NULL, true, flags, environment,
                                            directory, &startup.StartupInfo, &launch->child) ||
                                 fail_with_last_error()
                           : fail_with(ENOMEM);
    if (has_started) {
        AssignProcessToJobObject(launch->job, launch->child.hProcess);
        ResumeThread(launch->child.hThread);
    }
    DeleteProcThreadAttributeList(startup.lpAttributeList);
    free(line);
    free(environment);
    return has_started;
}

// Gives the number of bytes that were ready, or -1 if there is no memory for them.
static int64_t read_ready(HANDLE pipe, HostCapture *capture) {
    char block[PIPE_BYTES];
    DWORD count = 0;
    if (!PeekNamedPipe(pipe, NULL, 0, NULL, &count, NULL) || count == 0 ||
        !ReadFile(pipe, block, sizeof block, &count, NULL))
        return 0;
    return capture_append(capture, block, count) ? (int64_t)count : -1;
}

static HostProcessEnding watch(const Launch *launch, const HostProcessRequest *request,
                               HostProcessResult *result) {
    uint64_t start = host_milliseconds();
    for (bool has_news = false;;) {
        DWORD wait_milliseconds = has_news ? 0 : POLL_MILLISECONDS;
        bool is_over =
            WaitForSingleObject(launch->child.hProcess, wait_milliseconds) != WAIT_TIMEOUT;
        int64_t output = read_ready(launch->ours[HOST_OUTPUT], &result->output);
        int64_t errors = read_ready(launch->ours[HOST_ERRORS], &result->errors);
        has_news = output || errors;
        if (is_over && !has_news)
            return HOST_PROCESS_EXITED;
        if (output < 0 || errors < 0 || capture_is_too_long(result, request))
            return HOST_PROCESS_OUTPUT_LIMIT;
        if (host_milliseconds() - start > request->timeout_milliseconds)
            return HOST_PROCESS_TIMED_OUT;
        if (host_is_interrupted())
            return HOST_PROCESS_INTERRUPTED;
    }
}

// Statuses are given as POSIX would: in eight bits, and with a crash as a signal.
static void reap(const Launch *launch, const HostProcessRequest *request,
                 HostProcessResult *result) {
    DWORD status = 0;
    GetExitCodeProcess(launch->child.hProcess, &status);
    TerminateJobObject(launch->job, EXIT_FAILURE);
    TerminateProcess(launch->child.hProcess, EXIT_FAILURE);
    WaitForSingleObject(launch->child.hProcess, INFINITE); // until then its files cannot be removed
    if (result->ending != HOST_PROCESS_EXITED)
        return;
    bool has_crashed = status >= FIRST_CRASH_STATUS && status <= LAST_CRASH_STATUS;
    bool is_not_found = request->shell_command && status == SHELL_NOT_FOUND;
    result->ending = has_crashed ? HOST_PROCESS_SIGNALLED : HOST_PROCESS_EXITED;
    result->code = has_crashed ? SIGSEGV : is_not_found ? HOST_STATUS_NOT_FOUND : (uint8_t)status;
}

HostProcessResult host_process_run(const HostProcessRequest *request) {
    Launch launch = {0};
    bool is_ready = open_streams(&launch, request->input) && open_job(&launch);
    bool has_started = is_ready && start(&launch, request);
    HostProcessResult result = {.ending = HOST_PROCESS_NOT_STARTED, .code = errno};
    close_handles(launch.theirs, STREAM_COUNT);
    if (has_started) {
        result.ending = watch(&launch, request, &result);
        reap(&launch, request, &result);
    } else if (is_ready && result.code == ENOENT) {
        result = (HostProcessResult){.ending = HOST_PROCESS_EXITED, .code = HOST_STATUS_NOT_FOUND};
    }
    close_handles(launch.ours, STREAM_COUNT);
    close_handles((HANDLE[]){launch.child.hProcess, launch.child.hThread, launch.job}, 3);
    return result;
}

bool host_own_program(char path[HOST_PATH_SIZE]) {
    wchar_t wide[HOST_PATH_SIZE];
    return (GetModuleFileNameW(NULL, wide, HOST_PATH_SIZE) || fail_with_last_error()) &&
           from_wide_path(wide, path);
}

uint32_t host_process_number(void) {
    return GetCurrentProcessId();
}

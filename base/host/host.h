// All that the project asks of a system, beyond ISO C. docs/hosts.md says what each host lacks.
//
// The folders posix/, windows/ and wasm/ each implement this header, and no other code includes a
// system's headers. Paths and arguments are in UTF-8, and bytes are never translated. A function
// that fails gives false, NULL or -1, and leaves the reason in `errno`.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// ---- The program ----

// The first call of `main`. It may replace the arguments, which then last as long as the process.
void host_start_program(int *count, char ***arguments);

// The words for an `errno`, in English, and the same on every host for all the usual errors.
const char *host_error_text(int error);

// The language that the user chose outside the environment variables, such as "fr", or NULL.
const char *host_user_language(void);

// ---- Escaping from a job ----

typedef struct HostProtection HostProtection;
typedef void HostJob(void *argument);

// Calls the job, and gives false if `host_escape` ended it. `*innermost` names this protection
// while the job runs, and then gets its former value back, so protections nest.
// The job runs in the C locale, so that it reads and writes numbers alike in any program.
bool host_protect(HostProtection **innermost, HostJob *job, void *argument);
// Only for the thread that called `host_protect`. Nothing is released on the way.
_Noreturn void host_escape(HostProtection *protection);

// ---- Memory ----

typedef enum { HOST_NO_ACCESS, HOST_READ_WRITE, HOST_READ_EXECUTE } HostAccess;

enum { HOST_HUGE_PAGE_BYTES = 2 << 20 };

// Zeroed pages. Where the system allows it, a page costs nothing until it is touched. With
// HOST_NO_ACCESS it only sets addresses aside: gigabytes of them, even under a limit on mappings.
void *host_map(size_t size, HostAccess access);
// The same, for megabytes that will all be used: huge pages, if there are any. `size` is a multiple
// of HOST_HUGE_PAGE_BYTES.
void *host_map_dense(size_t size);
void host_unmap(void *memory, size_t size);
// For pages of a mapping. `memory` is the start of a page.
bool host_set_access(void *memory, size_t size, HostAccess access);
// A hint: whether most of these pages will be used, or only a few scattered ones.
void host_advise(void *memory, size_t size, bool is_dense);
// The most that the process may map, or UINT64_MAX.
uint64_t host_mapping_limit(void);

// ---- Generated machine code ----

// Whether the host runs x86-64 code that follows the System V convention, and reports its faults.
#if defined(__x86_64__) && (defined(__linux__) || defined(_WIN32)) && !defined(__ILP32__)
#define HOST_RUNS_X86_64 1
#else
#define HOST_RUNS_X86_64 0
#endif

typedef struct {
    uint64_t rip, rcx;
} HostFault;

// Called from a signal handler, for an access to a page that forbids it. If it gives true, the code
// goes on with the registers as it has left them, and must return without another fault.
typedef bool HostFaultHandler(const void *owner, HostFault *fault);

// Installs the signal handler, for the calling thread among others.
bool host_catch_faults(void);
// Calls the code with one argument. True if the handler took a fault.
bool host_run_code(const void *code, void *argument, HostFaultHandler *handler, const void *owner);

// ---- Files ----

typedef int HostFile;
enum { HOST_NO_FILE = -1, HOST_INPUT, HOST_OUTPUT, HOST_ERRORS };

typedef enum {
    HOST_OPEN_READ = 1,
    HOST_OPEN_WRITE = 2,
    HOST_OPEN_CREATE = 4,
    HOST_OPEN_EXCLUSIVE = 8, // with CREATE: fail if the file exists
    HOST_OPEN_TRUNCATE = 16,
    HOST_OPEN_APPEND = 32,
    HOST_OPEN_REGULAR = 64, // refuse a link, a pipe or a device
} HostOpenFlag;

enum { HOST_USUAL_PERMISSIONS = 0666 };

// `permissions` are those of a new file, as POSIX writes them. A folder gives EISDIR, here or at
// the first read.
HostFile host_open(const char *path, uint32_t flags, uint32_t permissions);
bool host_close(HostFile file);

// Each gives a number of bytes, which may be less than `size`. Reading gives 0 at the end.
int64_t host_read(HostFile file, void *buffer, size_t size);
int64_t host_write(HostFile file, const void *bytes, size_t size);
// Writes no more than a file that `host_wait` found ready is sure to take without blocking.
int64_t host_write_briefly(HostFile file, const void *bytes, size_t size);
bool host_write_all(HostFile file, const void *bytes, size_t size);

// Whether a read or a write would now answer at once, if only with an error. A signal may cut the
// wait short.
bool host_wait(HostFile file, bool is_write, uint32_t milliseconds);

typedef enum { HOST_REGULAR_FILE, HOST_FOLDER, HOST_LINK, HOST_OTHER_FILE } HostFileKind;

// Two names of one file have the same identity.
typedef struct {
    uint64_t device, number;
} HostIdentity;

typedef struct {
    HostFileKind kind;
    uint32_t permissions;
    uint64_t size;
    HostIdentity identity;
} HostStatus;

// Only the second describes a symbolic link itself, rather than what it leads to.
bool host_status(const char *path, HostStatus *status);
bool host_link_status(const char *path, HostStatus *status);
bool host_file_status(HostFile file, HostStatus *status);

bool host_exists(const char *path);
bool host_is_folder(const char *path);
bool host_is_same_file(const HostStatus *one, const HostStatus *other);

// Replaces any file called `to`, in one step.
bool host_rename(const char *from, const char *to);
// Removes a file, a link or an empty folder.
bool host_remove(const char *path);

// ---- Paths and folders ----

enum { HOST_PATH_SIZE = 4096 };

// `/` separates names on every host, and is the only separator in the paths that a host gives.
bool host_is_separator(char character);
bool host_path_is_absolute(const char *path);
// What follows the last separator, or the whole path.
const char *host_path_name(const char *path);

// The absolute path of an existing file, without any link, `.` or `..`.
bool host_resolve_path(const char *path, char resolved[HOST_PATH_SIZE]);
bool host_current_folder(char path[HOST_PATH_SIZE]);

typedef struct HostFolder HostFolder;

HostFolder *host_folder_open(const char *path);
// The next name but `.` and `..`, in no useful order, or NULL. It holds until the next call.
const char *host_folder_next(HostFolder *folder);
void host_folder_close(HostFolder *folder);

// Makes an empty, private folder among the temporary files, and gives its absolute path.
bool host_make_scratch_folder(char path[HOST_PATH_SIZE]);
// Removes all that it can of a folder and its contents. It follows no link.
void host_remove_folder(const char *path);

// ---- The terminal ----
// The raw mode and the flag of Ctrl-C belong to the whole process, as signals do.

bool host_is_terminal(HostFile file);
// False, with the numbers left as they were, if the size is unknown.
bool host_terminal_size(HostFile file, uint32_t *columns, uint32_t *rows);
// Writes with signals held back, so that none leaves the terminal in the middle of a sequence.
void host_terminal_write(HostFile file, const char *bytes, size_t size);

// In raw mode each key comes at once, without echo. The terminal is restored however the process
// ends. False if the file is not a terminal, or if one is raw already.
bool host_terminal_make_raw(HostFile file);
void host_terminal_restore(void);

typedef enum {
    HOST_CATCH_NONE,
    HOST_CATCH_CONTROL_C,
    HOST_CATCH_ALL, // also a request to end, and the closing of the terminal or of the output's
                    // pipe
} HostInterrupts;

// From now on these only raise a flag, and the others do what they did before.
void host_catch_interrupts(HostInterrupts caught);
bool host_is_interrupted(void);
void host_clear_interrupt(void);
// Ends the process as the interrupt that raised the flag would have.
_Noreturn void host_die_of_interrupt(void);

// ---- Line editing ----

typedef struct HostEditor HostEditor;

typedef struct {
    const char *addition; // what to insert at the cursor, or NULL if nothing fits
    bool has_printed;     // the choices were listed instead, so the line must be shown again
} HostCompletion;

// Answers the Tab key. `line` is what stands before the cursor.
typedef HostCompletion HostCompleter(void *argument, const char *line, size_t length);

// NULL unless standard input and output are a terminal, and the host has an editor.
HostEditor *host_editor_open(const char *prompt, HostCompleter *completer, void *argument);
// A line without its end, which holds until the next call. NULL at the end of input, or on Ctrl-C.
const char *host_editor_read(HostEditor *editor, bool *is_cancelled);
void host_editor_close(HostEditor *editor);

// ---- Time ----

// A clock that never goes back.
uint64_t host_milliseconds(void);
int64_t host_nanoseconds_since_1970(void);
// A signal may cut the sleep short.
void host_sleep(uint32_t milliseconds);

// ---- Threads ----

typedef struct HostLock HostLock;
typedef void HostWorker(void *argument, HostLock *lock);

enum { HOST_WORKER_LIMIT = 256 };

uint32_t host_processor_count(void);
// Calls the worker on up to `count` threads at once, and waits for them all. This thread is one of
// them, so the work is done even if the system gives no other. They share one lock.
void host_run_workers(uint32_t count, size_t stack_size, HostWorker *worker, void *argument);
void host_lock(HostLock *lock);
void host_unlock(HostLock *lock);

// ---- Processes ----

typedef struct {
    // The program and its arguments, then NULL. A name without a separator is looked for in PATH.
    const char *const *words;
    // If not NULL, the system's shell runs this command, and `words` are only its parameters.
    const char *shell_command;
    const char *const *settings; // NULL, or "NAME=value" to add to the environment, then NULL
    const char *directory;       // NULL for the current one
    const char *input;           // the path of a file, or NULL for no input
    uint64_t timeout_milliseconds;
    uint64_t output_limit; // in bytes, for each of the two streams
} HostProcessRequest;

typedef enum {
    HOST_PROCESS_EXITED,      // `code` is its status
    HOST_PROCESS_SIGNALLED,   // `code` is the signal
    HOST_PROCESS_NOT_STARTED, // `code` is an `errno`: ENOSYS on a host without processes
    HOST_PROCESS_TIMED_OUT,
    HOST_PROCESS_OUTPUT_LIMIT,
    HOST_PROCESS_INTERRUPTED, // stopped because `host_is_interrupted`
} HostProcessEnding;

// `bytes` is NULL, or ends with a zero after its `length`.
typedef struct {
    char *bytes;
    size_t length, capacity;
} HostCapture;

// Owns its captures until `host_process_release`.
typedef struct {
    HostProcessEnding ending;
    int code;
    HostCapture output, errors;
} HostProcessResult;

// As in a shell, a program that cannot be found or executed exits with this status.
enum { HOST_STATUS_NOT_FOUND = 127 };

// Runs a process to its end, and then stops whatever it started. Several threads may call it.
HostProcessResult host_process_run(const HostProcessRequest *request);
void host_process_release(HostProcessResult *result);

// How a shell command names its first or second parameter, as one word that is never read as code.
const char *host_shell_parameter(uint32_t number);
// A path that starts this same program again.
bool host_own_program(char path[HOST_PATH_SIZE]);
uint32_t host_process_number(void);

// ---- The browser ----

// Makes or finds a private folder that the user's browser can read, and gives its absolute path.
// A confined browser, such as a snap, can read little else.
bool host_make_browser_folder(char path[HOST_PATH_SIZE], bool *is_confined);
// Shows a file, given by its absolute path, in the browser that BROWSER names, or else in the
// system's. It does not wait for the browser to end.
bool host_open_in_browser(const char *path);

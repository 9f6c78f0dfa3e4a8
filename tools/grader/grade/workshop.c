#include "tools/grader/grade/workshop.h"

#include <errno.h>
#include <string.h>

#include "base/host/folders.h"
#include "base/messages.h"
#include "tools/grader/compiler_command.h"
#include "tools/mlc/files.h"
#include "tools/mlc/paths.h"

// The end of a long build says more than its start.
enum { BUILD_LINES_SHOWN = 25 };

static bool write_file(Arena *arena, const char *folder, const HandedFile *handed) {
    enum { EXECUTABLE_PERMISSIONS = 0777 };
    char *path = arena_format(arena, "%s/%s", folder, handed->file.name);
    for (char *slash = path + strlen(folder); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        host_make_folder(path);
        *slash = '/';
    }
    // An archive made on Windows does not say which files are scripts.
    mlc_Bytes contents = handed->file.contents;
    bool is_executable =
        handed->is_executable || (contents.size > 2 && memcmp(contents.bytes, "#!", 2) == 0);
    HostFile file = host_open(path, HOST_OPEN_WRITE | HOST_OPEN_CREATE | HOST_OPEN_TRUNCATE,
                              is_executable ? EXECUTABLE_PERMISSIONS : HOST_USUAL_PERMISSIONS);
    if (file == HOST_NO_FILE)
        return false;
    bool is_whole = host_write_all(file, contents.bytes, contents.size);
    return host_close(file) && is_whole;
}

static const char *last_lines(const Text *text) {
    const char *start = text_string(text) + text->length;
    for (uint32_t lines = 0;
         start > text_string(text) && (start[-1] != '\n' || ++lines <= BUILD_LINES_SHOWN);)
        start--;
    return start;
}

static const char *build(Workshop *workshop) {
    Arena *arena = workshop->arena;
    Finished *run = &workshop->last;
    *run = test_process_run_other(
        arena->context,
        (HostProcessRequest){.words = (const char *const[]){NULL},
                             .shell_command = workshop->facts.build,
                             .directory = workshop->folder,
                             .timeout_milliseconds = workshop->facts.build_milliseconds,
                             .output_limit = SOURCE_SIZE_LIMIT});
    if (compiler_has_succeeded(run))
        return NULL;
    return arena_format(arena, "%s\n%s",
                        run->ending == HOST_PROCESS_TIMED_OUT
                            ? arena_say(arena, "the build was still running after %g s",
                                        (double)workshop->facts.build_milliseconds / 1000)
                            : _(arena->context, "the build failed"),
                        last_lines(run->errors.length ? &run->errors : &run->output));
}

static void remove_scratch(void *scratch) {
    scratch_remove(scratch);
}

static const char *setup_failure(Arena *arena) {
    return arena_say(arena, "its files cannot be copied to a scratch folder: %s",
                     _(arena->context, host_error_text(errno)));
}

const char *workshop_open(Workshop *workshop, Arena *arena, mlc_AssignmentFacts facts,
                          const HandIn *hand_in) {
    *workshop = (Workshop){arena, facts, .scratch = scratch_create(arena)};
    if (!workshop->scratch)
        return setup_failure(arena);
    workshop->removal = context_defer(arena->context, remove_scratch, (void *)workshop->scratch);
    workshop->folder = path_join(arena, workshop->scratch, "work");
    if (!hand_in->files.count)
        return _(arena->context, "no file of the student's own was handed in");
    FOR_EACH (handed, &hand_in->files)
        if (!write_file(arena, workshop->folder, handed))
            return setup_failure(arena);
    return facts.build ? build(workshop) : NULL;
}

void workshop_close(Workshop *workshop) {
    finished_release(&workshop->last);
    cleanup_run(workshop->removal);
}

static mlc_CompilerEnding ending_of(const Finished *run) {
    switch (run->ending) {
    case HOST_PROCESS_EXITED:
        return run->code == 0              ? MLC_COMPILER_ACCEPTED
               : compiler_has_crashed(run) ? MLC_COMPILER_CRASHED
               : compiler_has_started(run) ? MLC_COMPILER_REFUSED
                                           : MLC_COMPILER_NOT_STARTED;
    case HOST_PROCESS_SIGNALLED: return MLC_COMPILER_CRASHED;
    case HOST_PROCESS_NOT_STARTED: return MLC_COMPILER_NOT_STARTED;
    default: return MLC_COMPILER_TIMED_OUT;
    }
}

// Only an ordinary file is read: a link could lead to one of the teacher's.
static bool take_file(const char *path, Finished *run) {
    HostStatus status;
    if (!host_link_status(path, &status))
        return false;
    text_truncate(&run->output, 0);
    if (status.kind == HOST_REGULAR_FILE && status.size <= SOURCE_SIZE_LIMIT)
        file_read(path, &run->output);
    return true;
}

// From `{output}`, or from a file beside the source; or else it is what the compiler printed.
static void take_result(Arena *arena, const char *source, const char *output, Finished *run) {
    static const char *const suffixes[] = {".s", ".ir", ".am"};
    bool is_taken = take_file(output, run);
    for (size_t index = 0; index < COUNT_OF(suffixes) && !is_taken; index++)
        is_taken = !path_has_suffix(source, suffixes[index]) &&
                   take_file(path_with_suffix(arena, source, suffixes[index]), run);
}

// Each source has a new folder, so that no result of an earlier case is found there.
mlc_Compilation workshop_compile(void *user, const mlc_File *source, const char *result_name) {
    Workshop *workshop = user;
    Arena *arena = workshop->arena;
    Finished *run = &workshop->last;
    const char *folder = arena_format(arena, "%s/%u", workshop->scratch, ++workshop->compilations);
    if (!write_file(arena, folder, &(HandedFile){.file = *source}))
        return (mlc_Compilation){.ending = MLC_COMPILER_NOT_STARTED};
    const char *path = path_join(arena, folder, source->name);
    const char *words[] = {path, path_with_suffix(arena, path, path_suffix(result_name)), NULL};
    if (strcmp(words[0], words[1]) == 0)
        words[1] = path_join(arena, folder, result_name);
    finished_release(run);
    *run = test_process_run_other(
        arena->context,
        (HostProcessRequest){.words = words,
                             .shell_command = compiler_script(arena, workshop->facts.compiler),
                             .directory = workshop->folder,
                             .input = path,
                             .timeout_milliseconds = workshop->facts.compiler_milliseconds,
                             .output_limit = SOURCE_SIZE_LIMIT});
    mlc_CompilerEnding ending = ending_of(run);
    if (ending == MLC_COMPILER_ACCEPTED)
        take_result(arena, path, words[1], run);
    scratch_remove(folder);
    const Text *messages = run->errors.length ? &run->errors : &run->output;
    return (mlc_Compilation){ending,
                             {text_string(&run->output), run->output.length},
                             {text_string(messages), messages->length}};
}

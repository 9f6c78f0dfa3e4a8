#include "tools/grader/suite.h"

#include "base/host/host.h"
#include "base/messages.h"
#include "tools/grader/cases.h"
#include "tools/mlc/paths.h"

static void add_program(const CaseSearch *search, const char *path, Submissions *programs) {
    vector_push(search->arena, programs, (Submission){.path = path});
}

static bool has_case(const CaseSearch *search, const char *program) {
    return search->options->cases_folder || search->options->records ||
           path_has_beside(search->arena, program, ".out");
}

static void take_file(const CaseSearch *search, const char *path, Submissions *programs) {
    if (path_is_derived(search->arena, path))
        return;
    if (path_is_program(path) && has_case(search, path)) {
        if (search->options->compiler && path_is_assembly(path))
            search_warn(search, path, "this file is skipped: `--compiler` does not take assembly");
        else
            add_program(search, path, programs);
    } else if (search->options->cases_folder) {
        return;
    } else if (path_has_suffix(path, ".out") && !path_has_program_beside(search->arena, path)) {
        search_warn(search, path, "this file is skipped: there is no program beside it");
    } else {
        cases_warn_if_stray(search, path);
    }
}

// A link to a folder is not followed, since it may lead back up.
static void find_in_folder(const CaseSearch *search, const char *folder, Submissions *programs) {
    Strings paths = search_list(search, folder);
    FOR_EACH (path, &paths) {
        if (*path_name(*path) == '.')
            continue;
        if (!host_is_folder(*path))
            take_file(search, *path, programs);
        else if (!path_is_link(*path))
            find_in_folder(search, *path, programs);
        else if (!path_is_within(path_resolved(search->arena, folder),
                                 path_resolved(search->arena, *path)))
            search_warn(search, *path, "this folder is skipped: it is a link");
    }
}

static const char *problem_with_program(const CaseSearch *search, const char *path) {
    if (!host_exists(path))
        return N_("there is no such file or folder");
    if (search->options->cases_folder) // the command may take a language of its own
        return NULL;
    if (!path_is_program(path))
        return N_("this is not a program that can be tested");
    return has_case(search, path) ? NULL : N_("this program has no `.out` file beside it");
}

// These are the teacher's own programs, so a mistake among them stops everything.
static Submissions find_test_programs(const CaseSearch *search) {
    Submissions programs = {0};
    FOR_EACH (path, &search->options->paths) {
        const char *problem = NULL;
        if (host_is_folder(*path))
            find_in_folder(search, *path, &programs);
        else if ((problem = problem_with_program(search, *path)))
            report_file_error(search->diagnostics, *path, "%s", _(search->arena->context, problem));
        else
            add_program(search, *path, &programs);
    }
    return programs;
}

static void add_tests(Suite *suite, const CaseSearch *search, const Submission *program,
                      const Cases *cases) {
    Arena *arena = search->arena;
    if (!search->options->cases_folder)
        vector_push(arena, &suite->tests,
                    (Test){.program = program, .stem = path_with_suffix(arena, program->path, "")});
    FOR_EACH (stem, &cases->stems)
        vector_push(arena, &suite->tests, (Test){.program = program, .stem = *stem});
}

bool suite_find(Suite *suite, const CaseSearch *search) {
    const TestOptions *options = search->options;
    Context *context = search->arena->context;
    Cases cases = options->cases_folder ? cases_find(search) : (Cases){0};
    Submissions programs = options->cases_folder && !options->compiler && !options->records
                               ? submissions_find(search)
                               : find_test_programs(search);
    *suite = (Suite){.case_count = cases.stems.count,
                     .data_files = cases.data_files,
                     .has_statistics = options->shows_statistics};
    FOR_EACH (program, &programs)
        add_tests(suite, search, program, &cases);
    FOR_EACH (test, &suite->tests) {
        test->context.settings = context->settings;
        test->explanation.context = &test->context;
    }
    if (!programs.count && !search->diagnostics->error_count)
        report_file_error(
            search->diagnostics, options->paths.items[0], "%s",
            options->cases_folder || options->records
                ? _(context, "there is no program here")
                : _(context, "there is no program with a `.out` file beside it here"));
    return !search->diagnostics->error_count;
}

void suite_release(Suite *suite) {
    FOR_EACH (test, &suite->tests)
        text_release(&test->explanation);
}

const char *test_case_name(const Test *test) {
    return path_name(test->stem);
}

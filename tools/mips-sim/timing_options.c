#include "tools/mips-sim/timing_options.h"

#include <stdlib.h>
#include <string.h>

#include "base/messages.h"
#include "base/strings.h"
#include "tools/common/client.h"

// Gives what follows the number, or NULL if there is none.
static const char *read_number(const char *text, uint64_t *number) {
    enum { MOST_DIGITS = 18 };
    size_t digits = strspn(text, "0123456789");
    *number = strtoull(text, NULL, 10);
    return digits > 0 && digits <= MOST_DIGITS ? text + digits : NULL;
}

bool timing_options_set_diagram(TimingOptions *options, const char *range, Text *problem) {
    mlc_TimingOptions *models = &options->models;
    const char *rest = read_number(range ?: "1-50", &models->diagram_first);
    rest = rest && *rest == '-' ? read_number(rest + 1, &models->diagram_last) : NULL;
    if (rest && !*rest && models->diagram_last > 0)
        return true;
    text_say(problem, "`--diagram` takes the numbers of two instructions, such as `1-50`, not `%s`",
             range);
    return false;
}

static bool set_file(FigureFile *file, const char *path) {
    static const char *const suffixes[] = {[MLC_FIGURE_TEXT] = ".txt",
                                           [MLC_FIGURE_CSV] = ".csv",
                                           [MLC_FIGURE_SVG] = ".svg",
                                           [MLC_FIGURE_LATEX] = ".tex"};
    for (*file = (FigureFile){path, 0}; file->format < COUNT_OF(suffixes); file->format++)
        if (string_equals_ignoring_case(strrchr(path, '.') ?: "", suffixes[file->format]))
            return true;
    return false;
}

bool timing_options_set_diagram_file(TimingOptions *options, const char *path, Text *problem) {
    if (set_file(&options->diagram_file, path))
        return options->models.diagram_last || timing_options_set_diagram(options, NULL, problem);
    text_say(problem, "`--diagram-out` takes a `.svg`, `.tex`, `.csv` or `.txt` file, not `%s`",
             path);
    return false;
}

void timing_options_add_sweep(Arena *arena, TimingOptions *options, const char *range) {
    vector_push(arena, &options->sweeps, range);
    options->models.sweeps = (mlc_Strings){options->sweeps.items, options->sweeps.count};
}

bool timing_options_set_sweep_file(TimingOptions *options, const char *path, Text *problem) {
    if (set_file(&options->sweep_file, path) && options->sweep_file.format != MLC_FIGURE_LATEX)
        return true;
    text_say(problem, "`--cache-sweep-out` takes a `.svg`, `.csv` or `.txt` file, not `%s`", path);
    return false;
}

bool timing_options_check(const TimingOptions *options, Text *problem) {
    if (options->sweep_file.path && options->sweeps.count == 0) {
        text_say(problem, "`--cache-sweep-out` needs `--cache-sweep`, which says what to vary");
        return false;
    }
    if (!mlc_has_timing(&options->models))
        return true;
    mlc_Context *library = client_open(problem->context);
    bool is_possible = client_check(problem->context, mlc_check_timing(library, &options->models));
    if (!is_possible)
        text_append(problem, mlc_refusal(library));
    mlc_context_destroy(library);
    return is_possible;
}

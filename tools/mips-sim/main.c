// mips-sim: assembles the files of its command line, and runs, lists or dumps the program.

#include "base/messages.h"
#include "base/output_file.h"
#include "base/status.h"
#include "mips-sim/image/listing.h"
#include "tools/common/start.h"
#include "tools/mips-sim/mars_words.h"
#include "tools/mips-sim/run.h"
#include "tools/mips-sim/sources.h"
#include "tools/mips-sim/spim_flags.h"

typedef struct {
    const CommandLine *line;
    const Image *image;
    Diagnostics diagnostics;
    bool has_lost_output; // a failure of ours, which no compatibility hides
} Job;

// Writes to standard output, and releases the text.
static void print(Job *job, Text *text) {
    if (text->length && !output_file_write("-", text->bytes, text->length, &job->diagnostics))
        job->has_lost_output = true;
    text_release(text);
}

static void print_as_mars(Job *job, Text *text) {
    if (job->line->mars.uses_standard_error) {
        fputs(text_string(text), stderr);
        text_truncate(text, 0);
    }
    print(job, text);
}

static void print_banner(Job *job) {
    const CommandLine *line = job->line;
    Text banner = {.context = job->diagnostics.arena.context};
    if (line->compatibility == COMPAT_MARS && !line->mars.hides_banner)
        text_append(&banner, "mips-sim " PROJECT_VERSION ", standing in for MARS\n\n");
    spim_banner(line, &banner);
    print_as_mars(job, &banner);
}

// Scripts look for MARS's own sentences, so these are not translated.
static void tell_as_mars(Job *job, const char *sentence) {
    Text text = {.context = job->diagnostics.arena.context};
    if (job->line->compatibility == COMPAT_MARS)
        text_append(&text, sentence);
    print_as_mars(job, &text);
}

static void write_dumps(Job *job, const mlc_Run *run) {
    FOR_EACH (dump, &job->line->dumps) {
        DumpResult result = dump_write(dump, job->image, run, &job->diagnostics);
        job->has_lost_output |= result == DUMP_FAILED;
        if (result == DUMP_SKIPPED && job->line->compatibility == COMPAT_MARS)
            tell_as_mars(job, MARS_NOTHING_TO_DUMP);
        else if (result == DUMP_SKIPPED && job->line->warnings != WARNINGS_HIDDEN)
            fprintf(stderr,
                    _(job->diagnostics.arena.context,
                      "%s: warning: not written, as that memory is not in use\n"),
                    dump->path);
    }
}

static void finish_run(void *context, const mlc_Run *run, const RunResult *result) {
    Job *job = context;
    Text report = {.context = job->diagnostics.arena.context};
    mars_report(job->line, run, result, &report);
    print_as_mars(job, &report);
    write_dumps(job, run);
}

// SPIM and MARS both exit with 0 after an error, unless MARS is told another status.
static int error_status(const CommandLine *line, int chosen, Status usual) {
    return chosen != STATUS_NOT_CHOSEN ? chosen : line->compatibility ? STATUS_SUCCESS : (int)usual;
}

static int run_job(Job *job) {
    const CommandLine *line = job->line;
    RunResult result = run_image(job->image, &line->run, &(RunEpilogue){finish_run, job});
    if (result.ending == RUN_FAULTED)
        return error_status(line, line->mars.runtime_error_status, STATUS_RUNTIME_ERROR);
    return mars_has_reached_limit(line, &result)
               ? error_status(line, STATUS_NOT_CHOSEN, STATUS_LIMIT)
               : result.status;
}

// An empty file would otherwise pass for a program that prints nothing.
static void warn_if_empty(Job *job) {
    AddressRange text = job->image->segments[SEGMENT_TEXT].range;
    if (text.start == text.end && !job->line->dumps.count)
        report_warning(&job->diagnostics, (Span){job->image->sources.items[0], 0, 0},
                       "empty-program", "the program has no instruction");
}

static int assemble_and_act(Job *job, Arena *arena) {
    const CommandLine *line = job->line;
    print_banner(job);
    arena->context->keeps_english = line->diagnostics_format == DIAGNOSTICS_JSON;
    Sources sources = sources_read(line, arena, &job->diagnostics);
    AssemblyOptions options = includes_allow(&line->run.assembly, &line->run.includes);
    if (job->diagnostics.error_count == 0)
        job->image = assemble(arena, sources.items, sources.count, &options, &job->diagnostics);
    if (job->image && line->action == ACTION_RUN)
        warn_if_empty(job);
    diagnostics_print(&job->diagnostics, stderr);
    arena->context->keeps_english = false;
    if (job->diagnostics.error_count) {
        tell_as_mars(job, MARS_ERRORS);
        return error_status(line, line->mars.assembly_error_status, STATUS_ERROR);
    }
    if (line->action == ACTION_RUN)
        return run_job(job);
    Text listing = {.context = arena->context};
    if (line->action == ACTION_LIST)
        listing_render(job->image, &listing);
    print(job, &listing);
    write_dumps(job, NULL);
    return STATUS_SUCCESS;
}

static int act(Context *context, const CommandLine *line) {
    Job job = {.line = line,
               .diagnostics = {.warnings = line->warnings,
                               .format = line->diagnostics_format,
                               .arena.context = context}};
    Arena arena = {.context = context};
    Text text = {.context = context};
    int status = STATUS_SUCCESS;
    if (line->action == ACTION_HELP)
        command_line_help(&text);
    else if (line->action == ACTION_VERSION)
        text_append(&text, "mips-sim " PROJECT_VERSION "\n");
    else
        status = assemble_and_act(&job, &arena);
    print(&job, &text);
    diagnostics_print(&job.diagnostics, stderr);
    diagnostics_release(&job.diagnostics);
    arena_release(&arena);
    return job.has_lost_output ? STATUS_ERROR : status;
}

static int command_main(Context *context, int argc, char **argv) {
    CommandLine line;
    Text problem = {.context = context};
    int status = STATUS_USAGE;
    if (command_line_parse(&line, argc, argv, &problem))
        status = act(context, &line);
    else
        fprintf(stderr, "mips-sim: %s: %s\n%s\n", _(context, "error"), text_string(&problem),
                _(context, "`mips-sim --help` lists the options."));
    text_release(&problem);
    run_options_release(&line.run);
    return status;
}

int main(int argc, char **argv) {
    return start_command(command_main, argc, argv);
}

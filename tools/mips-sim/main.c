// mips-sim: assembles the files of its command line, and runs, lists or dumps the program.

#include "base/messages.h"
#include "base/output_file.h"
#include "base/status.h"
#include "tools/common/client.h"
#include "tools/common/start.h"
#include "tools/mips-sim/mars_words.h"
#include "tools/mips-sim/run.h"
#include "tools/mips-sim/sources.h"
#include "tools/mips-sim/spim_flags.h"

typedef struct {
    const CommandLine *line;
    mlc_Context *library;
    mlc_Analysis *analysis;
    mlc_Program *program;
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
    FOR_EACH (dump, &job->line->run.dumps) {
        DumpResult result = dump_write(dump, job->program, run, &job->diagnostics);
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
    RunResult result =
        run_program(job->library, job->program, &line->run, &(RunEpilogue){finish_run, job});
    if (result.ending == RUN_FAULTED)
        return error_status(line, line->mars.runtime_error_status, STATUS_RUNTIME_ERROR);
    return mars_has_reached_limit(line, &result)
               ? error_status(line, STATUS_NOT_CHOSEN, STATUS_LIMIT)
               : result.status;
}

// False after an error, which has been printed.
static bool assemble(Job *job, Arena *arena) {
    const CommandLine *line = job->line;
    mlc_AnalysisOptions options = {.language = MLC_LANGUAGE_ASSEMBLY,
                                   .assembly = line->run.assembly};
    options.assembly.needs_instructions = line->action == ACTION_RUN && !line->run.dumps.count;
    includes_allow(&options.assembly, &line->run.includes, arena);
    arena->context->keeps_english = line->diagnostics_format == DIAGNOSTICS_JSON;
    mlc_Files files = sources_read(line, arena, &job->diagnostics);
    bool is_built =
        job->diagnostics.error_count == 0 &&
        client_analyse(job->library, files, options, &job->diagnostics, &job->analysis) &&
        client_check(arena->context, mlc_build(job->analysis, NULL, &job->program));
    diagnostics_print(&job->diagnostics, stderr);
    arena->context->keeps_english = false;
    return is_built;
}

// The dialect goes to standard error, since scripts read the listing.
static void list_program(Job *job) {
    Context *context = job->diagnostics.arena.context;
    mlc_ProgramFacts facts = mlc_program_facts(job->program);
    if (job->line->warnings != WARNINGS_HIDDEN && job->line->diagnostics_format == DIAGNOSTICS_TEXT)
        fprintf(stderr, _(context, "dialect %s: %s\n"),
                facts.dialect == MLC_DIALECT_MARS ? "mars" : "spim", facts.dialect_reason);
    mlc_Bytes listing;
    if (client_check(context, mlc_program_listing(job->program, MLC_LISTING_CODE, &listing)))
        job->has_lost_output |=
            !output_file_write("-", listing.bytes, listing.size, &job->diagnostics);
}

static int assemble_and_act(Job *job, Arena *arena) {
    const CommandLine *line = job->line;
    print_banner(job);
    job->library = client_open(arena->context);
    if (!assemble(job, arena)) {
        tell_as_mars(job, MARS_ERRORS);
        return error_status(line, line->mars.assembly_error_status, STATUS_ERROR);
    }
    if (line->action == ACTION_RUN)
        return run_job(job);
    if (line->action == ACTION_LIST)
        list_program(job);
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
    mlc_program_destroy(job.program);
    mlc_analysis_destroy(job.analysis);
    mlc_context_destroy(job.library);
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

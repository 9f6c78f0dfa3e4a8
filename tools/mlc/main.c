// mlc: picks the command, and makes sure that what it printed was really written.

#include <string.h>

#include "base/messages.h"
#include "base/status.h"
#include "tools/common/client.h"
#include "tools/common/start.h"
#include "tools/dap/dap.h"
#include "tools/grader/grade/grade.h"
#include "tools/grader/test_process.h"
#include "tools/lsp/lsp.h"
#include "tools/mips-sim/run.h"
#include "tools/mlc/compile.h"
#include "tools/mlc/format_command.h"
#include "tools/mlc/help.h"
#include "tools/mlc/web_command.h"
#include "tools/mlc/workbench_options.h"
#include "tools/protocol/server_command.h"

// The tests' own warnings are not shown, so an empty program is run to give this one, once.
static void warn_if_engine_is_missing(Context *context, const RunOptions *asked) {
    if (!asked->requires_native)
        return;
    RunOptions options = run_options_default(context);
    options.tools.checks = asked->tools.checks;
    options.requires_native = true;
    options.simulator.hides_warnings = asked->simulator.hides_warnings;
    static const char text[] = "main: li $v0, 10\nsyscall\n";
    const mlc_File file = {"empty.s", {text, sizeof text - 1}};
    mlc_Context *library = client_open(context);
    mlc_Analysis *analysis = NULL;
    mlc_Program *program = NULL;
    if (client_check(context, mlc_analyse(library, (mlc_Files){&file, 1}, NULL, &analysis)) &&
        client_check(context, mlc_build(analysis, NULL, &program)))
        run_program(library, program, &options, NULL);
    mlc_program_destroy(program);
    mlc_analysis_destroy(analysis);
    mlc_context_destroy(library);
}

static int carry_out(Context *context, const Options *options) {
    if (options->query) {
        Text answer = {.context = options->arena.context};
        help_answer(options, &answer);
        fputs(text_string(&answer), stdout);
        text_release(&answer);
        return STATUS_SUCCESS;
    }
    if (options->warnings != WARNINGS_HIDDEN && options->diagnostics_format == DIAGNOSTICS_TEXT)
        option_reader_print_warnings(&options->reader, "mlc");
    if (options->command == COMMAND_TEST) {
        warn_if_engine_is_missing(context, &options->run);
        return test_command(context, &options->test);
    }
    int worst = STATUS_SUCCESS;
    FOR_EACH (file, &options->files) {
        int status = compile_command(options, *file);
        worst = worst ? worst : status;
    }
    return worst;
}

static int dispatch(Context *context, int argc, char **argv) {
    if (argc > 1 && strcmp(argv[1], "grammar") == 0)
        return grammar_command(context, argv + 1);
    if (argc > 1 && strcmp(argv[1], "regex") == 0)
        return regex_command(context, argv + 1);
    if (argc > 1 && strcmp(argv[1], "scanner") == 0)
        return scanner_command(context, argv + 1);
    if (argc > 1 && strcmp(argv[1], "exercise") == 0)
        return exercise_command(context, argv + 1);
    if (argc > 1 && strcmp(argv[1], "grade") == 0)
        return grade_command(context, argc - 1, argv + 1);
    if (argc > 1 && strcmp(argv[1], "fmt") == 0)
        return format_command(context, argc - 1, argv + 1);
    if (argc > 1 && strcmp(argv[1], "web") == 0)
        return web_command(context, argc - 1, argv + 1);
    if (argc > 1 && strcmp(argv[1], "lsp") == 0)
        return server_command(context, argv + 1, lsp_serve,
                              N_("Gives errors, help and names, by the Language Server Protocol."));
    if (argc > 1 && strcmp(argv[1], "dap") == 0)
        return server_command(context, argv + 1, dap_serve,
                              N_("Runs and debugs programs, by the Debug Adapter Protocol."));
    if (argc > 1 && strcmp(argv[1], TEST_PROCESS_COMMAND) == 0)
        return test_process_main(context, argc - 1, argv + 1);
    Options options;
    Text problem = {.context = context};
    int status = STATUS_USAGE;
    if (options_parse(&options, argc, argv, &problem))
        status = carry_out(context, &options);
    else
        fprintf(stderr, "mlc: %s: %s\n%s\n", _(context, "error"), text_string(&problem),
                options.command == COMMAND_TEST
                    ? _(context, "`mlc test --help` lists the options.")
                    : _(context, "`mlc --help` lists the commands and their options."));
    text_release(&problem);
    options_release(&options);
    return status;
}

static int command_main(Context *context, int argc, char **argv) {
    int status = dispatch(context, argc, argv);
    if (fflush(stdout) == 0 && !ferror(stdout))
        return status;
    fprintf(stderr, "mlc: %s: %s\n", _(context, "error"),
            _(context, "cannot write to standard output"));
    return status ? status : STATUS_ERROR;
}

int main(int argc, char **argv) {
    return start_command(command_main, argc, argv);
}

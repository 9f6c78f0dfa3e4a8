#include "tools/mlc/help.h"

#include "base/messages.h"

static void append_commands(Text *output) {
    text_say(output,
             "Compiles MiniLangage (.ml), CTigre (.tg) and Tiger (.tig) to MIPS, and runs it.\n"
             "\n"
             "Usage:\n"
             "  mlc run FILE            compile at -O2 and run\n"
             "  mlc -S FILE [-o OUT]    write the assembly; a.ml gives a.s by default\n"
             "  mlc check FILE...       only report errors and warnings\n"
             "  mlc --emit PHASE FILE   show the program as one phase sees it\n"
             "  mlc debug FILE          step through the program, forwards and backwards\n"
             "  mlc web [FILE...]       open the editor and the debugger in a browser\n"
             "  mlc fmt FILE...         lay out sources and assembly in the standard way\n"
             "  mlc test DIR...         run programs and compare their output\n"
             "  mlc grade ASSIGNMENT    mark a class, and write each student's feedback\n"
             "  mlc grammar FILE        analyse a grammar\n"
             "  mlc regex EXPRESSION    build the automata of a regular expression\n"
             "  mlc scanner FILE        study a scanner for Lex or ocamllex\n"
             "  mlc exercise KIND       make up an exercise, or mark an answer to it\n"
             "  mlc lsp, mlc dap        serve an editor: its errors and help, or its debugger\n"
             "\n"
             "From web on, each has its own --help. FILE may be - for standard input.\n");
}

static void append_compiler_options(Text *output) {
    text_say(output, "\nCompiling:\n"
                     "  -O0, -O1, -O2           how much to optimise\n"
                     "  --no-checks             do not check indexes, nil, division and recursion\n"
                     "  --delayed-branches      fill delay slots, and run with them\n"
                     "  --no-gc, --gc-stress    collect garbage never, or at every allocation\n"
                     "  --lang LANGUAGE         minilangage, ctigre or tiger, whatever the suffix\n"
                     "  -o, --output FILE       where to write; - is standard output\n"
                     "  -w                      hide the warnings\n"
                     "  -Werror                 treat warnings as errors\n"
                     "  --diagnostics FORMAT    text, or json for editors\n");
    text_say(output, "  --lang ir, --lang am    read intermediate code, as in a .ir or .am file\n");
    text_say(output,
             "\nLooking inside:\n"
             "  --emit PHASE            tokens, ast, prefix, postfix, infix, symbols, core,\n"
             "                          am, ir, ir-opt, cfg, liveness, interference,\n"
             "                          registers, frames or calls\n"
             "  --format FORMAT         text or json; dot or svg, for a tree or a graph\n"
             "  --list-passes           name the optimiser's passes\n"
             "  --print-after PASS      show the IR after a pass, or after all\n"
             "  --disable PASS          leave a pass out\n"
             "  --verify                check the IR after each pass\n");
}

static void append_general_help(Text *output) {
    append_commands(output);
    append_compiler_options(output);
    text_say(output, "\nRunning:\n"
                     "  --machine MACHINE       mips, or am for the abstract machine\n");
    run_options_help(output);
    text_say(output,
             "\nOther:\n"
             "  -h, --help              show this help\n"
             "  --version               show the version\n"
             "\n"
             "Exit status: 0, or the program's own; 1 for an error in the source or a file;\n"
             "2 for wrong usage; 3 for a run-time error; 4 for a limit set by an option.\n");
}

static void append_test_help(Text *output) {
    text_say(output,
             "Usage:\n"
             "  mlc test DIR...\n"
             "      Runs each .ml, .tg, .tig, .s and .asm file with a NAME.out beside it, with\n"
             "      NAME.in as its input, and compares the results with NAME.out, NAME.status\n"
             "      and NAME.err.\n"
             "  mlc test --cases DIR PROGRAM...\n"
             "      Grades a class: runs each program on each NAME.in and NAME.out in DIR.\n");
    text_say(output,
             "  mlc test --random N --compiler COMMAND\n"
             "      Tries a compiler on N generated programs, and shrinks the first that fails.\n"
             "  mlc test --record DIR...\n"
             "      Writes NAME.out and NAME.status from what each program does.\n");
    text_say(output, "\nWith --random:\n"
                     "  --seed N                the first program's seed (1)\n"
                     "  --lang LANGUAGE         the language of the programs (minilangage)\n"
                     "  --with CONSTRUCTS       use only these, such as if,while,arrays; or none\n"
                     "  --without CONSTRUCTS    use all but these\n"
                     "  --keep DIR              write the program that fails there, as a case\n"
                     "\nWith --record:\n"
                     "  --overwrite             replace the files that expect something else\n");
    text_say(output,
             "\nOptions:\n"
             "  --compiler COMMAND      compile with this shell command in place of mlc;\n"
             "                          it may use {source} and {output}\n"
             "  --junit FILE            also write the results as JUnit XML\n"
             "  --csv FILE              also write the grades as CSV; - is standard output\n"
             "  --format FORMAT         text, or csv for the same as --csv -\n"
             "  --ignore-trailing-space forgive blanks and CRs at the ends of lines\n"
             "  --timeout SECONDS       the time for each run (%d)\n"
             "  --max-output BYTES      the output of each run (%dM)\n"
             "  -j, --jobs N            run N programs at once (one for each processor)\n"
             "  -v, --verbose           list what passes; with --cases, explain what fails\n"
             "\n"
             "Most options of mlc run, such as -O0, --machine am and --max-steps, work too.\n"
             "Exit status: 0 if every case passed, 1 if not, 2 for wrong usage.\n",
             TEST_DEFAULT_SECONDS, TEST_DEFAULT_OUTPUT >> 20);
}

static void append_passes(const Options *options, Text *output) {
    mlc_Passes passes = options_list_passes(options);
    for (size_t index = 0; index < passes.count; index++)
        text_format(output, "%-18s %s\n", passes.items[index].name, passes.items[index].summary);
}

void help_answer(const Options *options, Text *output) {
    if (options->query == QUERY_VERSION)
        text_append(output, "mlc " PROJECT_VERSION "\n");
    else if (options->query == QUERY_PASSES)
        append_passes(options, output);
    else if (options->command == COMMAND_TEST)
        append_test_help(output);
    else
        append_general_help(output);
}

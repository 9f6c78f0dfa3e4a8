// A run is fed its input a byte at a time.
#include <criterion/criterion.h>
#include <string.h>

#include "library/mlc.h"

// Each byte is given only when the run asks, and each slice is a few instructions.
static void check_run(const char *name, const char *source, mlc_Engine engine, const char *input,
                      const char *expected) {
    mlc_Context *context = mlc_context_create(NULL);
    mlc_File file = {name, {source, strlen(source)}};
    mlc_Analysis *analysis;
    mlc_Program *program;
    mlc_Run *run;
    cr_assert_eq(mlc_analyse(context, (mlc_Files){&file, 1}, NULL, &analysis), MLC_OK);
    cr_assert_eq(mlc_build(analysis, NULL, &program), MLC_OK);
    cr_assert_eq(mlc_run_create(program, &(mlc_RunOptions){.engine = engine}, &run), MLC_OK);
    mlc_Stop stop = {.kind = MLC_STOP_SLICE};
    for (int slice = 0; stop.kind < MLC_STOP_EXIT; slice++) {
        if (slice == 100000 || mlc_run_advance(run, 3, &stop) != MLC_OK)
            cr_assert_fail("%s does not end on engine %d", name, engine);
        if (stop.kind == MLC_STOP_INPUT && *input)
            cr_assert_eq(mlc_run_give_input(run, input++, 1), MLC_OK);
        else if (stop.kind == MLC_STOP_INPUT)
            mlc_run_end_input(run);
    }
    mlc_Bytes output;
    cr_assert_eq(mlc_run_take_output(run, MLC_STREAM_OUTPUT, &output), MLC_OK);
    cr_assert_eq(stop.kind, MLC_STOP_EXIT);
    cr_assert_str_eq(output.bytes, expected, "on engine %d: %s", engine, output.bytes);
    mlc_run_destroy(run);
    mlc_program_destroy(program);
    mlc_analysis_destroy(analysis);
    mlc_context_destroy(context);
}

Test(input, a_number_is_not_cut_where_the_input_pauses) {
    for (mlc_Engine engine = 0; engine <= MLC_ENGINE_ABSTRACT; engine++)
        check_run("a.ml", "VAR a, b, c; LIRE a; LIRE b; LIRE c; ECRIRE a + b, \" \", c.", engine,
                  "  1200\n-34 \n\n567", "1166 567");
}

Test(input, each_system_call_waits_for_all_that_it_reads) {
    const char *source = ".data\nline: .space 16\n.text\nmain:\n"
                         "li $v0, 5\n syscall\n move $a0, $v0\n li $v0, 1\n syscall\n"
                         "la $a0, line\n li $a1, 16\n li $v0, 8\n syscall\n li $v0, 4\n syscall\n"
                         "li $v0, 12\n syscall\n move $a0, $v0\n li $v0, 11\n syscall\n"
                         "li $v0, 10\n syscall\n";
    for (mlc_Engine engine = 0; engine <= MLC_ENGINE_NATIVE; engine++)
        check_run("a.s", source, engine, "-42\nété\nx", "-42été\nx");
}

// Runs through mlc.h alone: slices, pauses, stops as data, files, and memory.
#include <criterion/criterion.h>
#include <errno.h>
#include <string.h>

#include "library/mlc.h"

#define CALL(number) "li $v0, " #number "\nsyscall\n"
#define PRINT(register) "move $a0, " register "\n" CALL(1) "li $a0, 32\n" CALL(11)
#define STRINGS ".data\nword: .asciiz \"name?\"\nbuffer: .space 64\n.text\nmain:\n"

// One file in memory, and a clock that the test sets.
static struct {
    char file[16];
    int open_files;
    int64_t time;
} world;

static mlc_Context *context;
static mlc_Analysis *analysis;
static mlc_Program *program;
static mlc_Run *run;

static int open_file(void *user, const char *path, mlc_OpenMode mode) {
    (void)user;
    if (strcmp(path, "name?") != 0 || mode != MLC_OPEN_WRITE)
        return -ENOENT;
    return 70 + world.open_files++;
}

static int64_t write_file(void *user, int file, const void *bytes, size_t size) {
    (void)user;
    cr_assert_eq(file, 70);
    memcpy(world.file, bytes, size);
    return (int64_t)size;
}

static void close_file(void *user, int file) {
    (void)user, (void)file;
    world.open_files--;
}

static int64_t read_clock(void *user) {
    (void)user;
    return world.time;
}

static mlc_Status create(const char *name, const char *text, mlc_RunOptions options) {
    context = mlc_context_create(&(mlc_Config){
        .open = open_file, .write = write_file, .close = close_file, .clock = read_clock});
    mlc_File file = {name, {text, strlen(text)}};
    cr_assert_eq(mlc_analyse(context, (mlc_Files){&file, 1}, NULL, &analysis), MLC_OK);
    cr_assert_eq(mlc_build(analysis, NULL, &program), MLC_OK, "%s", text);
    return mlc_run_create(program, &options, &run);
}

static void start(const char *name, const char *text, mlc_RunOptions options) {
    cr_assert_eq(create(name, text, options), MLC_OK);
}

static void release(void) {
    mlc_run_destroy(run);
    mlc_program_destroy(program);
    mlc_analysis_destroy(analysis);
    mlc_context_destroy(context);
    run = NULL, program = NULL, analysis = NULL, context = NULL;
}

TestSuite(runs, .fini = release);

static mlc_Stop advance_to(mlc_StopKind kind) {
    mlc_Stop stop;
    cr_assert_eq(mlc_run_advance(run, 100000000, &stop), MLC_OK);
    cr_assert_eq(stop.kind, kind, "stopped with %d: %s", stop.kind, stop.message ?: "");
    return stop;
}

static const char *output(void) {
    mlc_Bytes text;
    cr_assert_eq(mlc_run_take_output(run, MLC_STREAM_OUTPUT, &text), MLC_OK);
    return text.bytes;
}

// Gives `piece` bytes at each stop for input, and then the count of instructions.
static uint64_t feed(const char *input, size_t piece) {
    mlc_Stop stop;
    while (mlc_run_advance(run, 7, &stop) == MLC_OK && stop.kind < MLC_STOP_EXIT) {
        size_t size = stop.kind == MLC_STOP_INPUT ? strnlen(input, piece) : 0;
        cr_assert_eq(mlc_run_give_input(run, input, size), MLC_OK);
        input += size;
        if (stop.kind == MLC_STOP_INPUT && size == 0)
            mlc_run_end_input(run);
    }
    cr_assert_eq(stop.kind, MLC_STOP_EXIT);
    return stop.instructions;
}

static void expect_however_it_is_fed(const char *name, const char *text, mlc_RunOptions options,
                                     const char *input, const char *expected) {
    uint64_t counts[2];
    for (size_t way = 0; way < 2; way++) {
        start(name, text, options);
        counts[way] = feed(input, way ? 1 : strlen(input));
        cr_expect_str_eq(output(), expected);
        release();
    }
    cr_expect_eq(counts[0], counts[1]);
}

Test(runs, input_may_be_cut_anywhere) {
    const char *text = STRINGS CALL(5) PRINT("$v0") CALL(5) PRINT("$v0") CALL(12) PRINT("$v0") //
        "la $a0, buffer\nli $a1, 64\n" CALL(8) CALL(4) CALL(8) CALL(4);
    expect_however_it_is_fed("p.s", text, (mlc_RunOptions){0}, "12\r\n-3\rAb c\nlast",
                             "12 -3 65 b c\nlast");
}

Test(runs, a_call_in_a_delay_slot_can_wait) {
    const char *text = "main: li $v0, 5\nb next\nsyscall\nli $v0, 0\nnext:" PRINT("$v0");
    expect_however_it_is_fed("p.s", text, (mlc_RunOptions){.has_delayed_branches = true}, "8\n",
                             "8 ");
}

Test(runs, a_dialog_on_the_console_asks_once) {
    const char *text = STRINGS "la $a0, word\n" CALL(51) PRINT("$a0");
    expect_however_it_is_fed("p.s", text, (mlc_RunOptions){0}, "123\n", "name?123 ");
}

Test(runs, both_machines_wait_for_numbers) {
    const char *text = "VAR a, b; LIRE a; LIRE b; ECRIRE a * b";
    for (mlc_Engine engine = MLC_ENGINE_INTERPRETER; engine <= MLC_ENGINE_ABSTRACT; engine++)
        expect_however_it_is_fed("p.ml", text, (mlc_RunOptions){.engine = engine}, "\n 12\n\n-30",
                                 "-360");
}

Test(runs, a_slice_says_where_it_stands) {
    start("p.s", "main: nop\nnop\nloop: b loop\n", (mlc_RunOptions){0});
    mlc_Stop stop;
    cr_assert_eq(mlc_run_advance(run, 2, &stop), MLC_OK);
    cr_expect(stop.kind == MLC_STOP_SLICE && stop.instructions == 2 && !stop.uses_keyboard);
    cr_expect_eq(stop.pc, mlc_program_facts(program).entry + 8);
    cr_expect(stop.place.start.line == 3 && stop.place.start.column == 7);
}

Test(runs, the_caller_does_the_sleeping) {
    start("p.s", "main: li $a0, 250\n" CALL(32) CALL(1), (mlc_RunOptions){0});
    cr_expect_eq(advance_to(MLC_STOP_SLEEP).milliseconds, 250);
    cr_expect_str_eq(output(), "");
    advance_to(MLC_STOP_EXIT);
    cr_expect_str_eq(output(), "250");
}

static void keep_sound(void *user, const mlc_Sound *sound) {
    *(mlc_Sound *)user = *sound;
}

Test(runs, the_caller_may_play_the_notes) {
    mlc_Sound sound = {0};
    const char *text = "main: li $a0, 69\nli $a1, 250\nli $a2, 200\nli $a3, 90\n" CALL(31) CALL(33);
    start("p.asm", text, (mlc_RunOptions){.user = &sound, .play = keep_sound});
    mlc_Stop stop = advance_to(MLC_STOP_SLEEP);
    cr_expect_eq(stop.instructions, 8, "only the second call waits");
    cr_expect_eq(stop.milliseconds, 250);
    cr_expect_arr_eq(&sound, (&(mlc_Sound){69, 0, 90, 250}), sizeof sound);
}

Test(runs, the_caller_may_show_the_dialogs) {
    const char *text = STRINGS "la $a0, word\n" CALL(51) "move $a1, $a0\nla $a0, word\n" CALL(56)
        CALL(50) PRINT("$a0") "la $a0, word\n" CALL(51) PRINT("$a1");
    start("p.s", text, (mlc_RunOptions){.shows_dialogs = true});
    cr_expect_eq(mlc_run_answer(run, MLC_ANSWER_YES, NULL), MLC_REFUSED);
    static const struct {
        const char *message;
        mlc_DialogKind kind;
        mlc_Answer answer;
    } dialogs[] = {{"name?", MLC_DIALOG_INPUT, MLC_ANSWER_YES},
                   {"name?41", MLC_DIALOG_MESSAGE, MLC_ANSWER_YES},
                   {"name?", MLC_DIALOG_CONFIRM, MLC_ANSWER_NO},
                   {"name?", MLC_DIALOG_INPUT, MLC_ANSWER_CANCEL}};
    for (size_t index = 0; index < sizeof dialogs / sizeof *dialogs; index++) {
        advance_to(MLC_STOP_DIALOG);
        mlc_Stop stop = advance_to(MLC_STOP_DIALOG);
        cr_expect_eq(stop.dialog, dialogs[index].kind);
        cr_expect_str_eq(stop.message, dialogs[index].message);
        cr_assert_eq(mlc_run_answer(run, dialogs[index].answer, "41"), MLC_OK);
    }
    advance_to(MLC_STOP_EXIT);
    cr_expect_str_eq(output(), "1 -2 ");
}

Test(runs, a_long_message_is_cut) {
    const char *text = ".data\nlong: .byte 65:70000\n.text\nmain: la $a0, long\n" CALL(55);
    start("p.s", text, (mlc_RunOptions){.shows_dialogs = true});
    cr_expect_eq(strlen(advance_to(MLC_STOP_DIALOG).message ?: ""), 65536);
}

// Gives letters, as many as `*user` says, and then has nothing yet.
static int64_t read_letters(void *user, mlc_Need need, void *buffer, size_t size) {
    (void)need;
    size_t *left = user, count = size < *left ? size : *left;
    memset(buffer, 'a', count);
    *left -= count;
    return count ? (int64_t)count : -1;
}

Test(runs, a_callback_is_waited_on_for_a_line_of_up_to_a_mebibyte) {
    size_t left = (1 << 20) - 1;
    start("p.s", "main:" CALL(5), (mlc_RunOptions){.user = &left, .read = read_letters});
    advance_to(MLC_STOP_INPUT);
    left = 1;
    advance_to(MLC_STOP_EXIT);
}

Test(runs, the_keyboard_does_not_stop_the_run) {
    const char *text = "main: lui $t0, 0xffff\nwait: lw $t1, ($t0)\nbeqz $t1, wait\n"
                       "lw $t1, 4($t0)\n" PRINT("$t1");
    start("p.s", text, (mlc_RunOptions){0});
    mlc_Stop stop;
    cr_assert_eq(mlc_run_advance(run, 10000, &stop), MLC_OK);
    cr_expect(stop.kind == MLC_STOP_SLICE && stop.uses_keyboard);
    mlc_run_give_input(run, "A", 1);
    advance_to(MLC_STOP_EXIT);
    cr_expect_str_eq(output(), "65 ");
}

Test(runs, a_fault_is_data) {
    start("p.s", "main: jal load\n" CALL(10) "load: li $t1, 0\nlw $t0, 4($t1)\n",
          (mlc_RunOptions){0});
    advance_to(MLC_STOP_FAULT);
    mlc_Stop stop = advance_to(MLC_STOP_FAULT);
    cr_expect_str_eq(stop.code, "bad-address");
    cr_expect(stop.status == 3 && stop.place.start.line == 5 && strstr(stop.message, "0x00000004"));
    cr_assert(stop.values.count == 1 && stop.notes.count == 1 && stop.frames.count == 2);
    cr_expect_str_eq(stop.values.items[0].name, "$t1");
    cr_expect(strstr(stop.notes.items[0], "null pointer"));
    cr_expect_str_eq(stop.frames.items[0].name, "load");
    cr_expect_eq(stop.frames.items[1].place.start.line, 1);
    mlc_Bytes report;
    cr_assert_eq(mlc_run_report(run, &report), MLC_OK);
    cr_expect(strstr(report.bytes, "p.s:5: runtime error: bad address"));
}

Test(runs, a_failed_check_is_a_fault_on_both_machines) {
    const char *text = "FONCTION f(n) {\nRETOURNER 7 / n };\nECRIRE f(0)";
    for (mlc_Engine engine = MLC_ENGINE_INTERPRETER; engine <= MLC_ENGINE_ABSTRACT; engine++) {
        start("p.ml", text, (mlc_RunOptions){.engine = engine});
        mlc_Stop stop = advance_to(MLC_STOP_FAULT);
        cr_expect_str_eq(stop.code, "failed-check");
        cr_expect_str_eq(stop.message, "division by zero: 7 / 0");
        cr_assert(stop.status == 3 && stop.place.start.line == 2 && stop.frames.count == 2);
        cr_expect_eq(stop.frames.items[1].place.start.line, 3);
        release();
    }
}

Test(runs, each_limit_has_its_code) {
    const char *text = "main:" CALL(1) CALL(5) "b main\n";
    start("p.s", text, (mlc_RunOptions){.step_limit = 1});
    cr_expect_str_eq(advance_to(MLC_STOP_LIMIT).code, "step-limit");
    release();
    start("p.s", text, (mlc_RunOptions){.output_limit = MLC_ZERO_LIMIT});
    cr_expect_str_eq(advance_to(MLC_STOP_LIMIT).code, "output-limit");
    release();
    start("p.s", text, (mlc_RunOptions){.time_limit_milliseconds = 50});
    advance_to(MLC_STOP_INPUT);
    world.time += 50;
    cr_expect_str_eq(advance_to(MLC_STOP_LIMIT).code, "time-limit");
}

Test(runs, files_go_through_the_context_and_are_closed) {
    const char *text = STRINGS "la $a0, word\nli $a1, 1\n" CALL(13) //
        "move $a0, $v0\nla $a1, word\nli $a2, 4\n" CALL(15) PRINT("$v0");
    start("p.s", text, (mlc_RunOptions){0});
    advance_to(MLC_STOP_EXIT);
    cr_expect_str_eq(output(), "4 ");
    cr_expect_str_eq(world.file, "name");
    cr_expect_eq(world.open_files, 1);
    release();
    cr_expect_eq(world.open_files, 0);
}

Test(runs, registers_and_memory) {
    start("p.s", STRINGS "li $a0, 8\n" CALL(9) "addiu $sp, $sp, -8\nmthi $a0\n",
          (mlc_RunOptions){0});
    advance_to(MLC_STOP_EXIT);
    bool is_float;
    mlc_Registers registers = mlc_run_registers(run);
    cr_expect(registers.hi == 8 &&
              registers.general[mlc_register_number("sp", &is_float)] == 0x7fffeff4);
    char bytes[8];
    cr_expect_eq(mlc_run_read(run, 0x10010000, bytes, 6), 6);
    cr_expect_str_eq(bytes, "name?");
    cr_expect_eq(mlc_run_read(run, 0x7ffffffd, bytes, 8), 3);
    cr_expect_eq(mlc_run_read(run, 0, bytes, 8), 0);
    mlc_Regions regions;
    cr_assert(mlc_run_regions(run, &regions) == MLC_OK && regions.count == 4);
    cr_expect_str_eq(regions.items[2].name, "heap");
    cr_expect_eq(regions.items[2].end - regions.items[2].start, 8);
    cr_expect(regions.items[3].start == 0x7fffeff4 && regions.items[3].end == 0x7ffff000);
}

Test(runs, the_abstract_machine_refuses_assembly) {
    cr_expect_eq(create("p.s", "main: nop", (mlc_RunOptions){.engine = MLC_ENGINE_ABSTRACT}),
                 MLC_REFUSED);
    cr_expect_null(run);
}

// The debugger, the observers and the views into a run, through mlc.h alone.
#include <criterion/criterion.h>
#include <string.h>

#include "library/mlc.h"

enum { SLICE = 1000 };

static mlc_Context *context;
static mlc_Analysis *analysis;
static mlc_Program *program;
static mlc_Run *run;
static uint32_t slices; // that the last move took

static void finish(void) {
    mlc_run_destroy(run);
    mlc_program_destroy(program);
    mlc_analysis_destroy(analysis);
    mlc_context_destroy(context);
}

TestSuite(debugging, .fini = finish);

#define OK(call) cr_assert_eq(call, MLC_OK, "%s", mlc_refusal(context))

static void start(const char *name, const char *text, mlc_RunOptions options) {
    context = mlc_context_create(NULL);
    mlc_Files files = {&(mlc_File){name, {text, strlen(text)}}, 1};
    OK(mlc_analyse(context, files, NULL, &analysis));
    OK(mlc_build(analysis, NULL, &program));
    OK(mlc_run_create(program, &options, &run));
}

static void debug(const char *name, const char *text) {
    start(name, text, (mlc_RunOptions){.is_debugged = true});
}

static mlc_Stop arrive(void) {
    mlc_Stop stop;
    slices = 0;
    do {
        OK(mlc_run_advance(run, SLICE, &stop));
        slices++;
    } while (stop.kind == MLC_STOP_SLICE);
    return stop;
}

static mlc_Stop move(mlc_Move kind, bool is_backwards) {
    OK(mlc_run_aim(run, &(mlc_Goal){kind, .is_backwards = is_backwards}));
    return arrive();
}

static mlc_Stop go_to_moment(uint64_t moment) {
    OK(mlc_run_aim_at_moment(run, moment));
    return arrive();
}

static mlc_Stop run_to(const char *place, const char *condition) {
    OK(mlc_run_break(run, &(mlc_Breakpoint){.place = place, .condition = condition}, NULL));
    return arrive();
}

static const char *value_of(const char *expression) {
    mlc_Value value;
    OK(mlc_run_evaluate(run, 0, expression, 0, &value));
    return value.summary;
}

static const char *output(void) {
    mlc_Bytes text;
    OK(mlc_run_take_output(run, MLC_STREAM_OUTPUT, &text));
    return text.bytes;
}

// Line 5 is reached after 2 + 3 * 20000 instructions.
static const char loop[] = "main: li $s0, 7\n"
                           "li $t0, 20000\n"
                           "again: sw $s0, ($gp)\n"
                           "addi $t0, $t0, -1; bnez $t0, again\n"
                           "li $v0, 10\n"
                           "syscall\n";

Test(debugging, a_long_move_takes_many_slices_in_either_direction) {
    debug("a.s", loop);
    mlc_Stop stop = run_to("5", NULL);
    cr_assert(stop.kind == MLC_STOP_BREAKPOINT && stop.point == 1 && stop.instructions == 60002);
    cr_assert_geq(slices, 60000 / SLICE);
    OK(mlc_run_break(run, &(mlc_Breakpoint){.place = "2"}, NULL));
    stop = move(MLC_MOVE_CONTINUE, true);
    cr_assert(stop.kind == MLC_STOP_BREAKPOINT && stop.point == 2 && stop.place.start.line == 2);
    cr_assert_geq(slices, 60000 / SLICE);
    cr_assert_eq(move(MLC_MOVE_CONTINUE, true).kind, MLC_STOP_START);
    cr_assert_eq(mlc_run_history(run).furthest, 60002);
}

Test(debugging, any_moment_can_be_visited_even_one_not_reached_yet) {
    debug("a.s", loop);
    OK(mlc_run_break(run, &(mlc_Breakpoint){.place = "3"}, NULL));
    const uint64_t turns[] = {15000, 3, 19999, 0};
    for (size_t i = 0; i < 4; i++) {
        cr_assert_eq(go_to_moment(2 + 3 * turns[i]).kind, MLC_STOP_GOAL);
        cr_assert_eq(mlc_run_registers(run).general[8], 20000 - turns[i]);
    }
    mlc_Stop stop = go_to_moment(UINT64_MAX);
    cr_assert(stop.kind == MLC_STOP_EXIT && stop.instructions == 60004);
    cr_assert(mlc_run_history(run).has_ended);
}

Test(debugging, an_interrupted_search_backwards_has_passed_no_stop) {
    debug("a.s", loop);
    go_to_moment(60000);
    OK(mlc_run_break(run, &(mlc_Breakpoint){.place = "3", .condition = "$t0 == 10000"}, NULL));
    mlc_Stop stop = {.kind = MLC_STOP_SLICE};
    for (uint64_t steps = SLICE; stop.kind == MLC_STOP_SLICE; steps *= 2) {
        OK(mlc_run_aim(run, &(mlc_Goal){MLC_MOVE_CONTINUE, .is_backwards = true}));
        OK(mlc_run_advance(run, steps, &stop));
        if (stop.kind == MLC_STOP_SLICE)
            OK(mlc_run_interrupt(run, &stop));
        cr_assert_geq(stop.instructions, 30002);
    }
    cr_assert(stop.kind == MLC_STOP_BREAKPOINT && stop.instructions == 30002);
}

Test(debugging, the_last_write_counts_even_if_it_changed_nothing) {
    debug("a.s", loop);
    run_to("5", NULL);
    OK(mlc_run_aim_at_last_write(run, 0, "*$gp"));
    cr_assert_eq(arrive().instructions, 59999);
    OK(mlc_run_aim_at_last_write(run, 0, "$s1"));
    mlc_Stop stop = arrive();
    cr_assert(stop.kind == MLC_STOP_START && stop.instructions == 59999);
    OK(mlc_run_aim_at_last_write(run, 0, "$s0"));
    stop = arrive();
    cr_assert(stop.kind == MLC_STOP_GOAL && stop.place.start.line == 1);
    cr_assert_eq(mlc_run_aim_at_last_write(run, 0, "1 + 2"), MLC_REFUSED);
}

static void count_step(void *user, const mlc_Step *step) {
    uint32_t *counts = user;
    counts[0]++;
    counts[1] += step->store_size;
}

Test(debugging, input_and_sleep_pause_a_move_and_happen_once) {
    uint32_t counts[2] = {0};
    mlc_Observer observer = {count_step, counts};
    start("a.s",
          "main: li $v0, 5; syscall\n"
          "sh $v0, ($gp); move $a0, $v0; li $v0, 32; syscall\n"
          "li $v0, 1; syscall\n",
          (mlc_RunOptions){.is_debugged = true, .profiles = true, .observers = {&observer, 1}});
    cr_assert_eq(move(MLC_MOVE_STEP_INSTRUCTION, false).kind, MLC_STOP_GOAL);
    cr_assert_eq(move(MLC_MOVE_STEP_INSTRUCTION, false).kind, MLC_STOP_INPUT);
    OK(mlc_run_give_input(run, "4", 1));
    cr_assert_eq(arrive().kind, MLC_STOP_INPUT);
    OK(mlc_run_give_input(run, "2\n", 2));
    mlc_Stop stop = arrive();
    cr_assert(stop.kind == MLC_STOP_GOAL && stop.instructions == 2);
    stop = arrive();
    cr_assert(stop.kind == MLC_STOP_SLEEP && stop.milliseconds == 42);
    cr_assert_eq(arrive().kind, MLC_STOP_EXIT);
    cr_assert_str_eq(output(), "42");
    cr_assert_eq(mlc_run_history(run).output_size, 2);
    go_to_moment(0);
    cr_assert_eq(mlc_run_history(run).output_size, 0);
    cr_assert_eq(arrive().kind, MLC_STOP_EXIT);
    cr_assert_str_eq(output(), "");
    cr_assert(counts[0] == 8 && counts[1] == 2);
    mlc_LineCosts costs;
    OK(mlc_run_line_costs(run, &costs));
    cr_assert(costs.count == 3 && costs.items[0].instructions == 2 && costs.items[1].cycles == 4);
}

Test(debugging, a_dialog_is_answered_once) {
    start("a.asm", ".data\nq: .asciiz \"n?\"\n.text\nla $a0, q; li $v0, 51; syscall\n",
          (mlc_RunOptions){.is_debugged = true, .shows_dialogs = true, .traces = true});
    cr_assert_eq(arrive().kind, MLC_STOP_DIALOG);
    OK(mlc_run_answer(run, MLC_ANSWER_YES, "12"));
    cr_assert_eq(arrive().kind, MLC_STOP_EXIT);
    go_to_moment(0);
    cr_assert_eq(arrive().kind, MLC_STOP_EXIT);
    cr_assert_str_eq(value_of("$a0"), "12");
}

static const char marks[] = "VAR t[3], i;\n"
                            "PROCEDURE set(REF x, n) {\n"
                            "  x := n\n"
                            "};\n"
                            "set(t[1], 5);\n"
                            "i := 3;\n"
                            "t[i] := 1;\n"
                            "ECRIRE t[2].\n";

Test(debugging, a_fault_can_be_looked_at_and_mended) {
    debug("a.ml", marks);
    mlc_Stop stop = arrive();
    cr_assert(stop.kind == MLC_STOP_FAULT && stop.place.start.line == 7);
    cr_assert_str_eq(stop.message, "index 3 is out of bounds for `t`, whose length is 3");
    mlc_Bytes report;
    OK(mlc_run_report(run, &report));
    cr_assert_not_null(strstr(report.bytes, "a.ml:7: runtime error: index 3"));
    cr_assert_eq(move(MLC_MOVE_STEP, true).place.start.line, 7);
    OK(mlc_run_assign(run, 0, "i", "i - 1"));
    cr_assert_eq(arrive().kind, MLC_STOP_EXIT);
    cr_assert_str_eq(output(), "1");
}

Test(debugging, a_watch_and_a_step_list_what_changed) {
    debug("a.ml", marks);
    OK(mlc_run_watch(run, 0, "t", NULL, NULL));
    mlc_Stop stop = arrive();
    cr_assert(stop.kind == MLC_STOP_WATCH && stop.values.count == 1);
    cr_assert_str_eq(stop.values.items[0].name, "t[1]");
    cr_assert_str_eq(stop.values.items[0].value_before, "0");
    run_to("6", NULL);
    move(MLC_MOVE_NEXT, false);
    mlc_Values changes;
    OK(mlc_run_changes(run, &changes));
    cr_assert(changes.count == 1 && changes.items[0].bits == 3);
    cr_assert_str_eq(changes.items[0].expression, "i");
}

Test(debugging, frames_have_variables_members_and_slots) {
    debug("a.ml", marks);
    run_to("set", NULL);
    mlc_Frames frames;
    uint32_t total;
    OK(mlc_run_frames(run, 0, 5, &frames, &total));
    cr_assert(total == 2 && frames.count == 2 && frames.items[1].place.start.line == 5);
    cr_assert_str_eq(frames.items[0].call, "set(x=0, n=5)");
    mlc_Values values;
    OK(mlc_run_variables(run, 1, &values));
    cr_assert(values.count == 2 && values.items[0].member_count == 3);
    cr_assert_str_eq(values.items[0].type, "int[3]");
    OK(mlc_run_members(run, 1, "t", 1, 9, &values));
    cr_assert_eq(values.count, 2);
    cr_assert_str_eq(values.items[0].expression, "t[1]");
    uint32_t element = values.items[0].address;
    mlc_FrameLayout layout;
    OK(mlc_run_frame_layout(run, 0, 0, &layout));
    mlc_Slots slots = layout.slots;
    const mlc_Slot *lowest = &slots.items[slots.count - 1];
    cr_assert(lowest->kind == MLC_SLOT_PARAMETER && lowest->value.target == element);
    cr_assert_eq(mlc_run_variables(run, 2, &values), MLC_REFUSED);
}

Test(debugging, the_heap_is_walked_by_breadth_and_a_cycle_once) {
    debug("a.tg", "type node = {n: int, next: node} and row = array of int in\n"
                  "var a := node {n = 1, next = node {n = 2, next = nil}} in\n"
                  "var r := row [40] of 7 in\n"
                  "a.next.next := a;\n"
                  "print(\"x\")\n");
    run_to("5", NULL);
    mlc_HeapObjects heap;
    bool has_more;
    OK(mlc_run_heap(run, 9, &heap, &has_more));
    cr_assert(heap.count == 3 && !has_more);
    const mlc_HeapObject *first = &heap.items[0], *row = &heap.items[1], *second = &heap.items[2];
    cr_assert_str_eq(first->type, "node");
    cr_assert(row->member_count == 40 && row->size == 4 + 4 * 40 &&
              row->members.items[0].bits == 7);
    cr_assert_eq(first->members.items[1].target, second->address);
    cr_assert_eq(second->members.items[1].target, first->address);
    cr_assert_str_eq(second->members.items[0].expression, "a.next.n");
    OK(mlc_run_heap(run, 2, &heap, &has_more));
    cr_assert(heap.count == 2 && has_more);
}

Test(debugging, in_assembly_the_heap_is_the_blocks_of_the_present) {
    debug("a.s", "main: li $t0, 5000\nagain: li $a0, 10; li $v0, 9; syscall\n"
                 "addi $t0, $t0, -1; bnez $t0, again\n");
    arrive();
    mlc_HeapObjects heap;
    bool has_more;
    OK(mlc_run_heap(run, 9999, &heap, &has_more));
    cr_assert(heap.count == 4096 && heap.items[4095].size == 12 * (5000 - 4095));
    go_to_moment(1 + 2 * 5);
    OK(mlc_run_heap(run, 9, &heap, &has_more));
    cr_assert(heap.count == 2 && heap.items[1].size == 12 && heap.items[1].member_count == 3);
}

static const char faulty[] = "main: jal f\n"
                             "f: addi $sp, $sp, -12; sw $ra, 8($sp); sw $a0, ($sp); jal g\n"
                             "g: addi $sp, $sp, -4; add $t0, $t1, $t1\n"
                             "lw $t0, 0\n";

Test(debugging, without_a_debugger_slots_come_from_the_prologue) {
    start("a.s", faulty, (mlc_RunOptions){0});
    cr_assert_eq(arrive().kind, MLC_STOP_FAULT);
    mlc_FrameLayout layout;
    OK(mlc_run_frame_layout(run, 1, 0, &layout));
    mlc_Slots slots = layout.slots;
    cr_assert(slots.count == 3 && slots.items[0].kind == MLC_SLOT_RETURN_ADDRESS);
    cr_assert_eq(slots.items[2].value.address, mlc_run_registers(run).general[29] + 4);
    cr_assert_str_eq(slots.items[2].value.name, "$a0, from line 2");
    cr_assert_eq(mlc_run_aim(run, &(mlc_Goal){MLC_MOVE_STEP, .is_backwards = false}), MLC_REFUSED);
    cr_assert_eq(mlc_run_line_costs(run, &(mlc_LineCosts){0}), MLC_REFUSED);
}

Test(debugging, warnings_are_diagnostics_until_a_restart) {
    start("a.s", "main: li $v0, 5; syscall\nadd $t0, $t1, $t1\njr $ra\n",
          (mlc_RunOptions){.is_debugged = true, .checks = true});
    OK(mlc_run_give_input(run, "x\n", 2));
    arrive();
    mlc_Diagnostics warnings;
    OK(mlc_run_warnings(run, &warnings));
    cr_assert(warnings.count == 2 && warnings.items[1].range.start.line == 2);
    cr_assert_str_eq(warnings.items[0].code, "bad-number");
    cr_assert_str_eq(warnings.items[1].code, "undefined-value");
    OK(mlc_run_restart(run, false));
    OK(mlc_run_warnings(run, &warnings));
    cr_assert_eq(warnings.count, 0);
    cr_assert_eq(arrive().kind, MLC_STOP_INPUT);
}

Test(debugging, a_word_of_the_display_colours_a_unit) {
    start("a.s", ".data\n.word 0x010203, 0xff040506, 0x070809\n.text\nmain: nop\n",
          (mlc_RunOptions){0});
    uint8_t pixels[4][4][4];
    mlc_Display display = {mlc_display_bases().items[0].address, 4, 4, 2, 2};
    OK(mlc_run_pixels(run, &display, &pixels[0][0][0]));
    cr_assert_arr_eq(pixels[1][1], "\1\2\3\377", 4);
    cr_assert_arr_eq(pixels[0][2], "\4\5\6\377", 4);
    cr_assert_arr_eq(pixels[3][0], "\7\10\11\377", 4);
    display.address = 0;
    OK(mlc_run_pixels(run, &display, &pixels[0][0][0]));
    cr_assert_arr_eq(pixels[0][0], "\0\0\0\377", 4);
    display.width = MLC_DISPLAY_SIDE_LIMIT + 1;
    cr_assert_eq(mlc_run_pixels(run, &display, NULL), MLC_REFUSED);
}

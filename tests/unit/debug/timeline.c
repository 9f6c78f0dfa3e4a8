// Any moment of a long run can be reached again, whatever has become of the checkpoints.
#include "mips-sim/debug/debugger/timeline.h"

#include <criterion/criterion.h>

#include "mips-sim/asm/assemble.h"
#include "mips-sim/machine/access.h"

enum { MOMENTS = 100, STRIDE = 300007, TABLE = 0x10010000, TABLE_BYTES = 0x4000 };

// Stirs unseeded random numbers into a table, under a timer that interrupts it, and prints.
static const char program[] =
    ".ktext 0x80000180\n"
    "mfc0 $k0, $9; addiu $k0, $k0, 3; mtc0 $k0, $11; addu $s1, $s1, $t1; eret\n"
    ".text\n"
    "main: li $t0, 2; mtc0 $t0, $11; li $s0, 0x10010000\n"
    "again: li $a0, 0; li $v0, 41; syscall; li $t2, 200\n"
    "stir: addu $t1, $t1, $a0; andi $t0, $t1, 0x3ffc; addu $t0, $t0, $s0\n"
    "sw $t1, ($t0); addiu $t2, $t2, -1; bnez $t2, stir\n"
    "li $v0, 11; syscall; j again\n";

static uint32_t fingerprint(const Machine *machine) {
    uint8_t table[TABLE_BYTES];
    cr_assert(access_peek(machine, TABLE, table, sizeof table));
    Registers registers = machine->state.registers;
    registers.general[REGISTER_SINK] = 0;
    return hash_bytes(table, sizeof table) ^ hash_bytes(&registers, sizeof registers) ^
           (uint32_t)machine->state.cycles;
}

static void revisit(Timeline *timeline, const uint32_t *fingerprints) {
    for (uint64_t visit = 0, index = 0; visit < MOMENTS; visit++) {
        index = (index + 37) % MOMENTS;
        timeline_seek(timeline, index * STRIDE);
        cr_assert_eq(timeline_now(timeline), index * STRIDE);
        cr_assert_eq(fingerprint(timeline->machine), fingerprints[index]);
        cr_assert_leq(timeline->checkpoint_count, CHECKPOINT_LIMIT);
    }
}

Test(timeline, every_moment_comes_back_the_same) {
    Context *context = &(Context){0};
    Arena arena = {.context = context};
    Diagnostics diagnostics = {.arena.context = context};
    const Source *source = source_from_text(&arena, "t.asm", program);
    const Image *image = assemble(&arena, &source, 1, &(AssemblyOptions){0}, &diagnostics);
    cr_assert_not_null(image);
    Text output = {.context = context};
    SimulatorOptions options = simulator_default_options();
    options.engine = ENGINE_INTERPRETER;
    options.output = &output;
    Simulator *simulator = simulator_create(context, image, &options);
    Timeline timeline;
    timeline_start(&timeline, simulator, NULL, NULL);

    uint32_t fingerprints[MOMENTS];
    for (uint64_t index = 0; index < MOMENTS; index++) {
        while (timeline_now(&timeline) < index * STRIDE)
            cr_assert_neq(timeline_advance(&timeline, index * STRIDE), PAUSE_END);
        fingerprints[index] = fingerprint(timeline.machine);
    }
    simulator_flush(simulator);
    size_t printed = output.length;
    cr_assert_neq(simulator_register(simulator, ISA_S1), 0, "the timer never rang");
    cr_assert_eq(timeline.checkpoint_count, CHECKPOINT_LIMIT);
    cr_assert(printed > 10000 && timeline.journal.entries.length < 100,
              "printing takes no entries");

    revisit(&timeline, fingerprints);
    simulator_flush(simulator);
    cr_assert_eq(output.length, printed);

    context_release(context);
}

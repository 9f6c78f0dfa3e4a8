#include "mips-sim/simulator/control.h"

#include <criterion/criterion.h>

#include "mips-sim/asm/assemble.h"
#include "mips-sim/machine/snapshot.h"

enum { TEXT = 0x00400000, DATA = 0x10008000 };

typedef struct {
    Arena arena;
    Text output;
    Simulator *simulator;
    Machine *machine;
} Fixture;

static void start(Fixture *fixture, const char *text) {
    Diagnostics diagnostics = {.arena.context = fixture->arena.context};
    const Source *source = source_from_text(&fixture->arena, "t.s", text);
    const Image *image = assemble(&fixture->arena, &source, 1, &(AssemblyOptions){0}, &diagnostics);
    diagnostics_release(&diagnostics);
    cr_assert(image);
    SimulatorOptions options = simulator_default_options();
    options.engine = ENGINE_INTERPRETER;
    options.is_self_modifying = options.starts_engines_at_once = true;
    options.input = "";
    options.output = options.messages = &fixture->output;
    fixture->simulator = simulator_create(fixture->arena.context, image, &options);
    fixture->machine = simulator_machine(fixture->simulator);
}

static void finish(Fixture *fixture) {
    simulator_destroy(fixture->simulator);
    text_release(&fixture->output);
    arena_release(&fixture->arena);
}

static const char counting[] = "top: addiu $t0, $t0, 1; addiu $gp, $gp, 4; sw $t0, -4($gp); j top";

Test(control, pauses_after_steps_at_breakpoints_and_at_watches) {
    Context *context = &(Context){0};
    Fixture fixture = {.arena.context = context, .output.context = context};
    start(&fixture, counting);
    Simulator *simulator = fixture.simulator;
    cr_expect_eq(simulator_advance(simulator, 4002), PAUSE_STEPS);
    cr_expect_eq(simulator_machine(simulator)->state.registers.pc, TEXT + 8);

    // The second of a fused pair.
    cr_expect(simulator_set_breakpoint(simulator, TEXT + 4, true));
    cr_expect_eq(simulator_advance(simulator, 1000), PAUSE_BREAKPOINT);
    cr_expect_eq(fixture.machine->state.instructions, 4005);
    simulator_set_breakpoint(simulator, TEXT + 4, false);

    address_space_watch(&fixture.machine->space, &(AddressRange){DATA + 4041, DATA + 4042}, 1);
    cr_expect_eq(simulator_advance(simulator, 1000), PAUSE_WATCH);
    cr_expect_eq(simulator_register(simulator, ISA_T0), 1011);
    finish(&fixture);
}

Test(control, a_step_tells_what_it_read_and_wrote) {
    Context *context = &(Context){0};
    Fixture fixture = {.arena.context = context, .output.context = context};
    start(&fixture, "sh $t1, 2($gp); movn $t2, $t3, $0; jal f; f: add.d $f2, $f4, $f4; mflo $t0");
    StepRecord record;
    simulator_step(fixture.simulator, &record);
    cr_expect_eq(record.registers.read.general, 1U << ISA_T1 | 1U << ISA_GP);
    cr_expect(record.access_count == 1 && record.accesses[0].kind == ACCESS_WRITE);
    cr_expect(record.accesses[0].address == DATA + 2 && record.accesses[0].size == 2);
    simulator_step(fixture.simulator, &record);
    cr_expect_eq(record.registers.written.general, 0);
    simulator_step(fixture.simulator, &record);
    cr_expect(record.depth_change == 1 && record.registers.written.general == 1U << ISA_RA);
    simulator_step(fixture.simulator, &record);
    cr_expect(record.registers.read.floats == 3 << 4 && record.registers.written.floats == 3 << 2);
    cr_expect_eq(simulator_step(fixture.simulator, &record), PAUSE_END);
    cr_expect_eq(record.registers.read.special, USES_LO);
    finish(&fixture);
}

static uint32_t word_at(const Fixture *fixture, uint32_t address) {
    uint32_t word;
    cr_assert(simulator_read_word(fixture->simulator, address, &word));
    return word;
}

Test(control, snapshots_go_back_and_forth) {
    Context *context = &(Context){0};
    Fixture fixture = {.arena.context = context, .output.context = context};
    start(&fixture, counting);
    Snapshot *snapshots[3];
    for (size_t i = 0; i < COUNT_OF(snapshots); i++) {
        snapshots[i] = snapshot_take(fixture.machine);
        simulator_advance(fixture.simulator, 6000);
    }
    static const uint32_t order[] = {1, 0, 2, 1};
    for (size_t i = 0; i < COUNT_OF(order); i++) {
        snapshot_restore(fixture.machine, snapshots[order[i]]);
        for (uint32_t n = 0; n < 5000; n++)
            cr_assert_eq(word_at(&fixture, DATA + 4 * n), n < 1500 * order[i] ? n + 1 : 0);
        simulator_advance(fixture.simulator, 100);
    }
    finish(&fixture);
    for (size_t i = 0; i < COUNT_OF(snapshots); i++)
        snapshot_release(snapshots[i]);
}

Test(control, a_snapshot_undoes_a_change_to_the_text) {
    Context *context = &(Context){0};
    Fixture fixture = {.arena.context = context, .output.context = context};
    start(&fixture, "top: addiu $t0, $t0, 7; lui $t1, 0x40; sw $0, 0($t1); j top");
    Snapshot *snapshot = snapshot_take(fixture.machine);
    for (int round = 0; round < 2; round++) {
        simulator_advance(fixture.simulator, 100);
        cr_expect_eq(simulator_register(fixture.simulator, ISA_T0), 7);
        snapshot_restore(fixture.machine, snapshot);
    }
    snapshot_release(snapshot);
    finish(&fixture);
}

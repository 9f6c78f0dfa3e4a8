// No ordinary instruction may be left to `machine_step`, which is twenty times slower.
#include <criterion/criterion.h>

#include "base/host/host.h"
#include "mips-sim/asm/assemble.h"
#include "mips-sim/simulator/control.h"

enum { ROUNDS = 10000, FEW = ROUNDS / 10 };

// Those that call the system, stop the program or reach a coprocessor's control registers.
static bool is_ordinary(IsaOpcode opcode) {
    return opcode != ISA_SYSCALL && opcode != ISA_BREAK &&
           (opcode < ISA_MFC0 || opcode > ISA_ERET) && opcode != ISA_CFC1 && opcode != ISA_CTC1;
}

static const char *operand_for(IsaOperand operand) {
    switch (operand) {
    case ISA_OPERAND_RS: return "$t1";
    case ISA_OPERAND_RT: return "$t2";
    case ISA_OPERAND_RD:
    case ISA_OPERAND_RD_TWICE: return "$t3";
    case ISA_OPERAND_FD:
    case ISA_OPERAND_DD: return "$f4";
    case ISA_OPERAND_FT:
    case ISA_OPERAND_FS:
    case ISA_OPERAND_FR:
    case ISA_OPERAND_DT:
    case ISA_OPERAND_DS:
    case ISA_OPERAND_DR: return "$f0";
    case ISA_OPERAND_ADDRESS: return "8($s0)";
    case ISA_OPERAND_INDEX: return "$s0";
    case ISA_OPERAND_BASE: return "($0)";
    case ISA_OPERAND_BRANCH:
    case ISA_OPERAND_JUMP: return "target";
    default: return "1";
    }
}

// `value` is in every source, and makes floating point's a zero, a NaN or a huge number.
static void write_loop(IsaOpcode opcode, int32_t value, Text *text) {
    const IsaInstruction *instruction = &isa_instructions[opcode];
    text_format(text,
                "main: li $s7, %d; lui $s0, 0x1001; li $t1, %d; mtc1 $t1, $f0; mtc1 $t1, $f1\n",
                ROUNDS, value);
    text_format(text, "li $t2, %d\n", value == 1 ? 2 : value); // so that each trap has a way past
    if (opcode == ISA_JR || opcode == ISA_JALR)
        text_append(text, "la $t1, target\n");
    text_format(text, "again: %s ", instruction->name);
    for (const IsaOperand *operand = instruction->operands; *operand; operand++)
        text_format(text, "%s%s", operand_for(*operand), operand[1] ? ", " : "");
    text_append(text,
                "\naddiu $s1, $s1, 1; nop\ntarget: addiu $s7, $s7, -1; bnez $s7, again; nop\n");
}

// False if the instruction faults on that value.
static bool expect_few_steps(IsaOpcode opcode, int32_t value, SimulatorOptions options) {
    Context *context = &(Context){0};
    Arena arena = {.context = context};
    Text text = {.context = context};
    Diagnostics diagnostics = {.warnings = WARNINGS_HIDDEN, .arena.context = context};
    write_loop(opcode, value, &text);
    const Source *source = source_from_text(&arena, "loop.s", text_string(&text));
    const Image *image = assemble(
        &arena, &source, 1, &(AssemblyOptions){.delayed_branches = options.has_delayed_branches},
        &diagnostics);
    cr_assert(image, "%s", text_string(&text));
    Simulator *simulator = simulator_create(context, image, &options);
    SimulatorResult result = simulator_run(simulator);
    bool has_run = result.ending == ENDING_EXIT;
    cr_expect(result.stepped_instructions < FEW, "%s", text_string(&text));
    if (has_run && HOST_RUNS_X86_64 && options.engine == ENGINE_NATIVE)
        cr_expect(result.instructions - result.translated_instructions < FEW, "%s",
                  text_string(&text));
    simulator_destroy(simulator);
    diagnostics_release(&diagnostics);
    text_release(&text);
    arena_release(&arena);
    return has_run;
}

static void try_every_instruction(Engine engine) {
    static const int32_t values[] = {0, 1, -1, 0x7e000000};
    SimulatorOptions options = simulator_default_options();
    options.engine = engine;
    options.starts_engines_at_once = true;
    for (IsaOpcode opcode = 0; opcode < ISA_INVALID; opcode++) {
        bool has_run = false;
        for (size_t i = 0; i < 2 * COUNT_OF(values) && is_ordinary(opcode); i++) {
            options.has_delayed_branches = i % 2;
            if (!options.has_delayed_branches || isa_transfers_control(opcode))
                has_run |= expect_few_steps(opcode, values[i / 2], options);
        }
        cr_expect(has_run == is_ordinary(opcode), "%s", isa_instructions[opcode].name);
    }
}

Test(engines, the_interpreter_runs_every_ordinary_instruction) {
    try_every_instruction(ENGINE_INTERPRETER);
}

Test(engines, the_native_engine_translates_every_ordinary_instruction) {
    try_every_instruction(ENGINE_NATIVE);
}

#include "tests/tools/compare-engines/generate.h"

#include "base/dice.h"
#include "mips-sim/engines/operations.h"
#include "mips-sim/isa/isa.h"
#include "mips-sim/isa/registers.h"

enum { ROUTINES = 4, BLOCKS_IN_ROUTINE = 6, BLOCKS = ROUTINES * BLOCKS_IN_ROUTINE };

typedef struct {
    Dice dice;
    Text *source;
    uint32_t block;
    uint32_t wildness;  // in percent
    uint32_t registers; // how many are in use: few make values flow, many run out of host registers
    bool uses_float_control, is_self_modifying;
} Generator;

#define PICK(generator, array) DICE_ITEM(&(generator)->dice, array)
#define EMIT(generator, ...) text_format((generator)->source, __VA_ARGS__)

static uint32_t below(Generator *generator, uint32_t bound) {
    return dice_below(&generator->dice, bound);
}

static bool chance(Generator *generator, uint32_t percent) {
    return dice_chance(&generator->dice, percent);
}

static bool is_wild(Generator *generator) {
    return chance(generator, generator->wildness);
}

// The ends of the numbers, and those of the regions of memory.
static uint32_t edge_value(Generator *generator) {
    static const uint32_t edges[] = {0,          0,          0x7fffffff, 0x80000000, 0x8000,
                                     0x00400000, 0x10000000, 0x10011000, 0x10400000, 0x7bfff000,
                                     0x7ffff000, 0x90000000, 0x90400000, 0xffff0000, 0x80000180,
                                     0x7f800000, 0x7ff00000, 0x3f800000, 0x41e00000, 0x4f000000};
    if (chance(generator, 25))
        return dice_word(&generator->dice);
    uint32_t edge = PICK(generator, edges);
    return chance(generator, 50) ? edge : edge + below(generator, 17) - 8;
}

// `$s0` and `$s1` point at data and `$s7` counts loops, until a wild instruction writes there.
static uint32_t any_register(Generator *generator) {
    static const uint8_t ordinary[] = {2,  4,  8,  0,  9,  10, 3,  5,  6,  7,
                                       11, 12, 13, 14, 15, 18, 19, 20, 24, 25};
    return is_wild(generator) ? below(generator, 32)
                              : ordinary[below(generator, generator->registers)];
}

static void emit_address(Generator *generator) {
    static const uint8_t pointers[] = {ISA_S0, ISA_S1, ISA_SP};
    int32_t offset = 4 * ((int32_t)below(generator, 16) - 8);
    if (is_wild(generator))
        offset = chance(generator, 50) ? offset + 1 + (int32_t)below(generator, 3)
                                       : (int16_t)edge_value(generator);
    EMIT(generator, "%d($%u)", offset,
         is_wild(generator) ? any_register(generator) : PICK(generator, pointers));
}

// Mostly a little further down the same routine.
static void emit_label(Generator *generator) {
    uint32_t left = BLOCKS_IN_ROUTINE - 1 - generator->block % BLOCKS_IN_ROUTINE;
    if (is_wild(generator))
        EMIT(generator, "block%u", below(generator, BLOCKS));
    else
        EMIT(generator, "end%u", generator->block + below(generator, left + 1));
}

static void emit_operand(Generator *generator, IsaOperand operand) {
    uint32_t floating = chance(generator, 70) ? below(generator, 6) : below(generator, 32);
    switch (operand) {
    case ISA_OPERAND_RS ... ISA_OPERAND_RD_TWICE:
        EMIT(generator, "$%u", any_register(generator));
        break;
    case ISA_OPERAND_FT ... ISA_OPERAND_FD: EMIT(generator, "$f%u", floating); break;
    case ISA_OPERAND_DT ... ISA_OPERAND_DD: EMIT(generator, "$f%u", floating & ~1U); break;
    case ISA_OPERAND_CONTROL:
        EMIT(generator, "$%u", chance(generator, 50) ? 31 : 8 + below(generator, 7));
        break;
    case ISA_OPERAND_SIGNED: EMIT(generator, "%d", (int16_t)edge_value(generator)); break;
    case ISA_OPERAND_UNSIGNED: EMIT(generator, "%u", (uint16_t)edge_value(generator)); break;
    case ISA_OPERAND_SHIFT: EMIT(generator, "%u", below(generator, 32)); break;
    case ISA_OPERAND_POSITION:
    case ISA_OPERAND_EXT_SIZE:
    case ISA_OPERAND_INS_SIZE: EMIT(generator, "%u", 1 + below(generator, 16)); break;
    case ISA_OPERAND_ADDRESS: emit_address(generator); break;
    case ISA_OPERAND_INDEX:
        EMIT(generator, "$%u", is_wild(generator) ? any_register(generator) : ISA_S0);
        break;
    case ISA_OPERAND_BASE:
        EMIT(generator, "($%u)", is_wild(generator) ? any_register(generator) : ISA_ZERO);
        break;
    case ISA_OPERAND_BRANCH:
    case ISA_OPERAND_JUMP: emit_label(generator); break;
    default: EMIT(generator, "%u", below(generator, 8));
    }
}

static bool is_disruptive(IsaOpcode opcode) {
    return (opcode >= ISA_BLTZAL && opcode <= ISA_BGEZAL) ||
           (opcode >= ISA_BLTZALL && opcode <= ISA_JALR) ||
           (opcode >= ISA_BREAK && opcode <= ISA_ERET);
}

static IsaOpcode any_opcode(Generator *generator) {
    static const IsaOpcode common[] = {
        ISA_ADDIU, ISA_ADDU, ISA_SUBU, ISA_ADDI, ISA_ADD,  ISA_ORI, ISA_ANDI, ISA_SLL,
        ISA_SRL,   ISA_SRA,  ISA_SLT,  ISA_SLTI, ISA_SLTU, ISA_LW,  ISA_SW,   ISA_LBU,
        ISA_BEQ,   ISA_BNE,  ISA_NOP,  ISA_MFLO, ISA_MFHI, ISA_MUL, ISA_MOVZ, ISA_SLTIU};
    if (chance(generator, 40))
        return PICK(generator, common);
    for (;;) {
        IsaOpcode opcode = below(generator, chance(generator, 50) ? ISA_SYSCALL : ISA_INVALID);
        bool is_control = opcode == ISA_CFC1 || opcode == ISA_CTC1;
        // A call with any number could sleep, or tell the time.
        if (opcode != ISA_SYSCALL && (!is_control || generator->uses_float_control) &&
            (!is_disruptive(opcode) || is_wild(generator)))
            return opcode;
    }
}

static void emit_instruction(Generator *generator) {
    const IsaInstruction *instruction = &isa_instructions[any_opcode(generator)];
    EMIT(generator, "\t%s ", instruction->name);
    for (const IsaOperand *operand = instruction->operands; *operand; operand++) {
        emit_operand(generator, *operand);
        text_append(generator->source, operand[1] ? ", " : "");
    }
    EMIT(generator, "\n");
}

// These give a delay slot, where there is one, a random instruction.
static void emit_call(Generator *generator) {
    uint32_t routine = generator->block / BLOCKS_IN_ROUTINE + !is_wild(generator);
    routine += below(generator, ROUTINES + 1 - routine);
    EMIT(generator,
         chance(generator, 70) ? "\tjal routine%u\n" : "\tla $t9, routine%u\n\tjalr $t9\n",
         routine);
    text_append(generator->source, chance(generator, 10) ? "\taddu $s5, $s5, $ra\n" : "");
    emit_instruction(generator);
}

static void emit_computed_jump(Generator *generator) {
    EMIT(generator, "\tla $t8, ");
    emit_label(generator);
    EMIT(generator, "\n\tjr $t8\n%s", chance(generator, 30) ? "\taddiu $t8, $t8, 4\n" : "");
    emit_instruction(generator);
}

static void emit_surprise(Generator *generator) {
    static const char *const surprises[] = {
        "move $a0, $t0; li $v0, 1; syscall",
        "li $a0, 4200000; li $v0, 9; syscall; addu $s1, $v0, $a0; addiu $s1, $s1, -16",
        "li $v0, 12; syscall",
        "li $a0, 0; li $v0, 41; syscall",
        "lui $t8, 0xffff; lw $t0, 0($t8); lw $t1, 4($t8); sb $t1, 12($t8)",
        "lui $t8, 0xffff; li $t0, 2; sw $t0, 0($t8); sw $t0, 8($t8); li $t0, 0xff01; mtc0 $t0, $12",
        "mfc0 $t0, $9; addiu $t0, $t0, 1; mtc0 $t0, $11; li $t0, 0xff01; mtc0 $t0, $12",
        "la $t8, block1; lw $t0, 0($t8); xori $t0, $t0, 0x0800; sw $t0, 0($t8)",
        "la $t8, block7; lw $t0, 4($t8); sw $t0, 0($t8)",
        "andi $t8, $t0, 0x7c; lwxc1 $f0, $t8($s0); sdxc1 $f2, $s0($t8)",
        "addiu $s0, $s0, 4",
        "andi $t8, $t0, 7; addu $t8, $t8, $s0; lwl $t1, 3($t8); lwr $t1, 0($t8); swl $t0, 9($t8)",
        "andi $t8, $t1, 7; addu $t8, $t8, $s0; swr $t0, 1($t8); lwr $t8, 2($t8); xor $t0, $t0, $t8",
        ("andi $t8, $t0, 63; addu $t8, $t8, $s1; swr $t1, -9($t8); swl $t1, -6($t8); "
         "ulw $t0, 9($t8)"),
        "bltzal $t0, routine4; addiu $t0, $t0, 1; bgezall $t1, routine4; addiu $t1, $t1, -1",
        "bltzal $t0, 4f; 4: addu $s5, $s5, $ra; bgezal $t1, 5f; nop; 5: addu $s5, $s5, $ra",
        "andi $t8, $t0, 0xfe; sll $t8, $t8, 1; addu $t8, $t8, $s0; lw $t0, 0($t8); sh $t1, 2($t8)",
        "andi $t8, $t0, 0xff; addu $t8, $t8, $s0; lh $t0, 0($t8); sw $t1, 0($t8); lw $t0, 3($t8)",
    };
    EMIT(generator, "\t%s\n", PICK(generator, surprises));
}

// The translator works out which addresses are aligned, from just such instructions.
static void emit_computed_address(Generator *generator) {
    static const char *const steps[] = {"sll $t8, $t8,", "addiu $t8, $t8,", "ori $t8, $t8,",
                                        "addi $t8, $t8,"};
    static const char *const accesses[] = {"lw", "sw", "lh", "sh"};
    EMIT(generator, "\tandi $t8, $s7, 15; sll $t8, $t8, %u", 1 + below(generator, 2));
    const char *step = PICK(generator, steps);
    EMIT(generator, "; %s %u; lui $t9, 0x1001; addu $t8, $t9, $t8\n", step, below(generator, 5));
    for (uint32_t count = 1 + below(generator, 2); count > 0; count--) {
        const char *access = PICK(generator, accesses);
        EMIT(generator, "\t%s $t0, %u($t8)\n", access, 2 * below(generator, 3));
    }
}

// It changes an instruction of the next block: one that is fused with the one before, or is in its
// delay slot.
static void emit_patch(Generator *generator) {
    EMIT(generator,
         "\tla $t8, 1f; lw $t9, 0($t8); xori $t9, $t9, 5; sw $t9, 0($t8)\n"
         "\tb 3f; nop\n3:\t%s\n"
         "1:\taddiu $s5, $s5, 2\n2:\n",
         chance(generator, 50) ? "addu $t0, $t0, $s5" : "bnez $t0, 2f");
}

// More instructions without a jump than the interpreter pays for at once.
static void emit_long_superblock(Generator *generator) {
    for (uint32_t count = LONGEST_SUPERBLOCK - 10 + below(generator, 20); count > 0; count--)
        EMIT(generator, "\taddiu $s5, $s5, 1\n");
}

static void emit_statement(Generator *generator) {
    uint32_t kind = below(generator, 100);
    if (kind == 0 && chance(generator, 1)) {
        emit_long_superblock(generator);
    } else if (kind < 4) {
        emit_call(generator);
    } else if (kind < 5) {
        emit_computed_jump(generator);
    } else if (kind < 8) {
        emit_surprise(generator);
    } else if (kind < 9) {
        emit_computed_address(generator);
    } else if (kind < 12 && generator->is_self_modifying) {
        emit_patch(generator);
    } else if (kind < 15) {
        uint32_t value = edge_value(generator);
        EMIT(generator, "\tli $%u, %d\n", any_register(generator), (int32_t)value);
    } else {
        emit_instruction(generator);
    }
}

// A loop goes round up to three times, unless one inside it has taken the counter.
static void emit_block(Generator *generator) {
    uint32_t block = generator->block;
    EMIT(generator, "block%u:\n", block);
    for (uint32_t count = below(generator, 10); count > 0; count--)
        emit_statement(generator);
    if (chance(generator, 40)) {
        EMIT(generator, "\taddiu $s7, $s7, 1; andi $t8, $s7, 3; bnez $t8, block%u\n",
             block - below(generator, block % BLOCKS_IN_ROUTINE + 1));
        emit_instruction(generator);
    }
    EMIT(generator, "end%u:\n", block);
}

static void emit_routine(Generator *generator, uint32_t number) {
    EMIT(generator, "routine%u:\n\taddiu $sp, $sp, -80; sw $ra, 76($sp)\n", number);
    for (uint32_t i = 0; i < BLOCKS_IN_ROUTINE; i++) {
        generator->block = number * BLOCKS_IN_ROUTINE + i;
        emit_block(generator);
    }
    const char *link = chance(generator, 80) ? "$ra" : "$t9";
    EMIT(generator, "\tlw %s, 76($sp); addiu $sp, $sp, 80; jr %s\n",
         is_wild(generator) ? "$t0" : link, link);
    emit_instruction(generator);
}

static void emit_main(Generator *generator) {
    EMIT(generator,
         "\t.data\n\t.space 4064\ndata:\t.word 1, -1, 0x7fc00000, 0x40490fdb\n\t.text\nmain:\n");
    for (uint32_t i = 0; i < 12; i++) {
        uint32_t number = any_register(generator);
        EMIT(generator, "\tli $%u, %d; mtc1 $%u, $f%u\n", number, (int32_t)edge_value(generator),
             number, i % 8);
    }
    EMIT(generator,
         "again:\tli $sp, 0x7fffeffc; la $s0, data; addiu $s1, $s0, 20\n"
         "\tjal routine0; nop; addiu $s6, $s6, 1; sltiu $t8, $s6, 50; bnez $t8, again; nop\n"
         "\tli $v0, 17; syscall\nroutine%d: jr $ra; nop\n",
         ROUTINES);
}

// It mixes what it sees into `$s5`. It skips a fault, or starts again if the program is lost.
static const char handler[] =
    "\t.ktext 0x80000180\n"
    "\tmfc0 $k0, $13; mfc0 $k1, $8; xor $k1, $k1, $k0; rotr $s5, $s5, 1; addu $s5, $s5, $k1\n"
    "\tandi $k1, $k0, 0x7c; beqz $k1, interrupt; nop\n"
    "\tsrl $k0, $k0, 31; sll $k0, $k0, 2; mfc0 $k1, $14; addu $k0, $k0, $k1; addiu $k0, $k0, 4\n"
    "\tandi $k1, $k0, 3; bnez $k1, lost; nop; srl $k1, $k0, 12; xori $k1, $k1, 0x400\n"
    "\tbeqz $k1, back; nop\n"
    "lost:\tla $k0, again\n"
    "back:\tmtc0 $k0, $14; eret\n"
    "interrupt: lui $k0, 0xffff; lw $k0, 4($k0); nop; addu $s5, $s5, $k0; eret\n";

void generate_program(uint64_t seed, Text *source, SimulatorOptions *options) {
    static const uint32_t wildnesses[] = {0, 0, 1, 2, 5, 15};
    static const char input[] = "one\ntwo\n3\nfour and more\n";
    Generator generator = {.dice = {seed}, .source = source};
    generator.wildness = PICK(&generator, wildnesses);
    generator.registers = 4 + below(&generator, 17);
    generator.uses_float_control = chance(&generator, 10);

    *options = simulator_default_options();
    options->max_steps = 1 + below(&generator, chance(&generator, 10) ? 40000 : 6000);
    options->is_self_modifying = generator.is_self_modifying = chance(&generator, 10);
    options->has_delayed_branches = chance(&generator, 10);
    options->has_delayed_loads = chance(&generator, 1);
    options->goes_on_after_fault = chance(&generator, 30);
    options->heap_size = 12 << 20;
    options->has_seed = options->forbids_files = true;
    options->input = input;
    options->input_length = sizeof input - 1;

    text_append(source, chance(&generator, 30) ? "\t.set noreorder\n" : "");
    emit_main(&generator);
    for (uint32_t number = 0; number < ROUTINES; number++)
        emit_routine(&generator, number);
    text_append(source, chance(&generator, 75) ? handler : "");
}

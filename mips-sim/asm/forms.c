#include "mips-sim/asm/forms.h"

#include <string.h>

#include "mips-sim/asm/expansions.h"
#include "mips-sim/asm/statement.h"

// clang-format off
#define THREE(last)   .rules = {RULE_REGISTER, RULE_REGISTER, RULE_##last}, .has_short_form = true
#define TWO(last)     .rules = {RULE_REGISTER, RULE_##last}
#define COMPARISON    .rules = {RULE_REGISTER, RULE_SOURCE, RULE_TARGET}
#define MEMORY(first) .rules = {RULE_##first, RULE_ADDRESS}

static const AsmForm pseudo_forms[] = {
    {"li",      expand_li,            ISA_ORI,    TWO(CONSTANT)},
    {"la",      expand_la,            ISA_ORI,    MEMORY(REGISTER)},
    {"lui",     expand_negative_lui,  ISA_LUI,    TWO(SIGNED), .is_rare = true},
    {"li.s",    expand_real_constant, ISA_MTC1,   .rules = {RULE_FLOAT, RULE_REAL}},
    {"li.d",    expand_real_constant, ISA_MTC1,   .rules = {RULE_DOUBLE, RULE_REAL}},
    {"move",    expand_from_zero,     ISA_ADDU,   TWO(REGISTER)},
    {"neg",     expand_from_zero,     ISA_SUB,    TWO(REGISTER)},
    {"negu",    expand_from_zero,     ISA_SUBU,   TWO(REGISTER)},
    {"not",     expand_not,           ISA_NOR,    TWO(REGISTER)},
    {"abs",     expand_abs,           ISA_SUBU,   TWO(REGISTER)},
    {"mfc1.d",  expand_pair_move,     ISA_MFC1,   .rules = {RULE_PAIR, RULE_DOUBLE}},
    {"mtc1.d",  expand_pair_move,     ISA_MTC1,   .rules = {RULE_PAIR, RULE_DOUBLE}},
    {"mfc1",    expand_by_number,     ISA_MFC1,   TWO(REGISTER), .is_rare = true, .is_real = true},
    {"mtc1",    expand_by_number,     ISA_MTC1,   TWO(REGISTER), .is_rare = true, .is_real = true},
    {"trunc.w.s", expand_real,        ISA_TRUNC_W_S, .rules = {RULE_FLOAT, RULE_FLOAT, RULE_REGISTER}, .is_rare = true},
    {"trunc.w.d", expand_real,        ISA_TRUNC_W_D, .rules = {RULE_FLOAT, RULE_DOUBLE, RULE_REGISTER}, .is_rare = true},
    {"ssnop",   expand_barrier,       ISA_SLL,    .variant = 1, .is_real = true},
    {"ehb",     expand_barrier,       ISA_SLL,    .variant = 3, .is_real = true},

    {"add",     expand_arithmetic,    ISA_ADD,    THREE(SOURCE)},
    {"addu",    expand_arithmetic,    ISA_ADDU,   THREE(SOURCE)},
    {"sub",     expand_arithmetic,    ISA_SUB,    THREE(SOURCE)},
    {"subu",    expand_arithmetic,    ISA_SUBU,   THREE(SOURCE)},
    {"and",     expand_arithmetic,    ISA_AND,    THREE(SOURCE)},
    {"or",      expand_arithmetic,    ISA_OR,     THREE(SOURCE)},
    {"xor",     expand_arithmetic,    ISA_XOR,    THREE(SOURCE)},
    {"nor",     expand_arithmetic,    ISA_NOR,    THREE(SOURCE)},
    {"slt",     expand_arithmetic,    ISA_SLT,    THREE(SOURCE)},
    {"sltu",    expand_arithmetic,    ISA_SLTU,   THREE(SOURCE)},
    {"mul",     expand_arithmetic,    ISA_MUL,    THREE(SOURCE)},
    {"addi",    expand_arithmetic,    ISA_ADD,    THREE(CONSTANT)},
    {"addiu",   expand_arithmetic,    ISA_ADDU,   THREE(CONSTANT)},
    {"subi",    expand_arithmetic,    ISA_SUB,    THREE(CONSTANT)},
    {"subiu",   expand_arithmetic,    ISA_SUBU,   THREE(CONSTANT)},
    {"andi",    expand_arithmetic,    ISA_AND,    THREE(CONSTANT)},
    {"ori",     expand_arithmetic,    ISA_OR,     THREE(CONSTANT)},
    {"xori",    expand_arithmetic,    ISA_XOR,    THREE(CONSTANT)},
    {"slti",    expand_arithmetic,    ISA_SLT,    THREE(CONSTANT)},
    {"sltiu",   expand_arithmetic,    ISA_SLTU,   THREE(CONSTANT)},

    {"sll",     expand_shift,         ISA_SLL,    THREE(SHIFT_SOURCE)},
    {"srl",     expand_shift,         ISA_SRL,    THREE(SHIFT_SOURCE)},
    {"sra",     expand_shift,         ISA_SRA,    THREE(SHIFT_SOURCE)},
    {"rotr",    expand_shift,         ISA_ROTR,   THREE(SHIFT_SOURCE)},
    {"sllv",    expand_shift,         ISA_SLL,    THREE(SHIFT_SOURCE)},
    {"srlv",    expand_shift,         ISA_SRL,    THREE(SHIFT_SOURCE)},
    {"srav",    expand_shift,         ISA_SRA,    THREE(SHIFT_SOURCE)},
    {"rotrv",   expand_shift,         ISA_ROTR,   THREE(SHIFT_SOURCE)},
    {"rol",     expand_rotation,      ISA_SLL,    THREE(SHIFT_SOURCE)},
    {"ror",     expand_rotation,      ISA_SRL,    THREE(SHIFT_SOURCE)},

    {"mult",    expand_two_sources,   ISA_MULT,   TWO(SOURCE)},
    {"multu",   expand_two_sources,   ISA_MULTU,  TWO(SOURCE)},
    {"madd",    expand_two_sources,   ISA_MADD,   TWO(SOURCE)},
    {"maddu",   expand_two_sources,   ISA_MADDU,  TWO(SOURCE)},
    {"msub",    expand_two_sources,   ISA_MSUB,   TWO(SOURCE)},
    {"msubu",   expand_two_sources,   ISA_MSUBU,  TWO(SOURCE)},
    {"mulu",    expand_product,       ISA_MULTU,  THREE(SOURCE)},
    {"mulo",    expand_product,       ISA_MULT,   THREE(SOURCE), .variant = CHECKS_OVERFLOW},
    {"mulou",   expand_product,       ISA_MULTU,  THREE(SOURCE), .variant = CHECKS_OVERFLOW},
    {"div",     expand_division,      ISA_DIV,    THREE(SOURCE)},
    {"divu",    expand_division,      ISA_DIVU,   THREE(SOURCE)},
    {"rem",     expand_division,      ISA_DIV,    THREE(SOURCE), .variant = TAKES_REMAINDER},
    {"remu",    expand_division,      ISA_DIVU,   THREE(SOURCE), .variant = TAKES_REMAINDER},

    {"seq",     expand_set_equal,     ISA_SUBU,   THREE(SOURCE)},
    {"sne",     expand_set_equal,     ISA_SUBU,   THREE(SOURCE), .variant = NEGATED},
    {"sgt",     expand_set_order,     ISA_SLT,    THREE(SOURCE), .variant = SWAPPED},
    {"sgtu",    expand_set_order,     ISA_SLTU,   THREE(SOURCE), .variant = SWAPPED},
    {"sge",     expand_set_order,     ISA_SLT,    THREE(SOURCE), .variant = NEGATED},
    {"sgeu",    expand_set_order,     ISA_SLTU,   THREE(SOURCE), .variant = NEGATED},
    {"sle",     expand_set_order,     ISA_SLT,    THREE(SOURCE), .variant = SWAPPED | NEGATED},
    {"sleu",    expand_set_order,     ISA_SLTU,   THREE(SOURCE), .variant = SWAPPED | NEGATED},

    {"b",       expand_always,        ISA_BGEZ,   .rules = {RULE_TARGET}},
    {"bal",     expand_always,        ISA_BGEZAL, .rules = {RULE_TARGET}},
    {"beqz",    expand_branch_zero,   ISA_BEQ,    TWO(TARGET)},
    {"bnez",    expand_branch_zero,   ISA_BNE,    TWO(TARGET)},
    {"beqzl",   expand_branch_zero,   ISA_BEQL,   TWO(TARGET)},
    {"bnezl",   expand_branch_zero,   ISA_BNEL,   TWO(TARGET)},
    {"beq",     expand_branch_equal,  ISA_BEQ,    COMPARISON},
    {"bne",     expand_branch_equal,  ISA_BNE,    COMPARISON},
    {"beql",    expand_branch_equal,  ISA_BEQL,   COMPARISON},
    {"bnel",    expand_branch_equal,  ISA_BNEL,   COMPARISON},
    {"blt",     expand_branch_order,  ISA_SLT,    COMPARISON},
    {"bltu",    expand_branch_order,  ISA_SLTU,   COMPARISON},
    {"bgt",     expand_branch_order,  ISA_SLT,    COMPARISON, .variant = SWAPPED},
    {"bgtu",    expand_branch_order,  ISA_SLTU,   COMPARISON, .variant = SWAPPED},
    {"bge",     expand_branch_order,  ISA_SLT,    COMPARISON, .variant = NEGATED},
    {"bgeu",    expand_branch_order,  ISA_SLTU,   COMPARISON, .variant = NEGATED},
    {"ble",     expand_branch_order,  ISA_SLT,    COMPARISON, .variant = SWAPPED | NEGATED},
    {"bleu",    expand_branch_order,  ISA_SLTU,   COMPARISON, .variant = SWAPPED | NEGATED},
    {"j",       expand_real,          ISA_JR,     .rules = {RULE_REGISTER}},
    {"jal",     expand_call_register, ISA_JALR,   .rules = {RULE_REGISTER}},
    {"jal",     expand_real,          ISA_JALR,   TWO(REGISTER), .is_rare = true},
    {"jalr",    expand_call_register, ISA_JALR,   .rules = {RULE_REGISTER}, .is_real = true},
    {"jr",      expand_real,          ISA_J,      .rules = {RULE_TARGET}, .is_rare = true},
    {"jalr",    expand_real,          ISA_JAL,    .rules = {RULE_TARGET}, .is_rare = true},

    {"teq",     expand_two_sources,   ISA_TEQ,    TWO(SOURCE)},
    {"tne",     expand_two_sources,   ISA_TNE,    TWO(SOURCE)},
    {"tge",     expand_two_sources,   ISA_TGE,    TWO(SOURCE)},
    {"tgeu",    expand_two_sources,   ISA_TGEU,   TWO(SOURCE)},
    {"tlt",     expand_two_sources,   ISA_TLT,    TWO(SOURCE)},
    {"tltu",    expand_two_sources,   ISA_TLTU,   TWO(SOURCE)},
    {"teqi",    expand_two_sources,   ISA_TEQ,    TWO(CONSTANT)},
    {"tnei",    expand_two_sources,   ISA_TNE,    TWO(CONSTANT)},
    {"tgei",    expand_two_sources,   ISA_TGE,    TWO(CONSTANT)},
    {"tgeiu",   expand_two_sources,   ISA_TGEU,   TWO(CONSTANT)},
    {"tlti",    expand_two_sources,   ISA_TLT,    TWO(CONSTANT)},
    {"tltiu",   expand_two_sources,   ISA_TLTU,   TWO(CONSTANT)},

    {"l.s",     expand_access,        ISA_LWC1,   MEMORY(FLOAT)},
    {"s.s",     expand_access,        ISA_SWC1,   MEMORY(FLOAT)},
    {"l.d",     expand_access,        ISA_LDC1,   MEMORY(DOUBLE)},
    {"s.d",     expand_access,        ISA_SDC1,   MEMORY(DOUBLE)},
    {"ld",      expand_pair_access,   ISA_LW,     MEMORY(PAIR)},
    {"sd",      expand_pair_access,   ISA_SW,     MEMORY(PAIR)},
    {"ulw",     expand_unaligned_word,       ISA_LWL, MEMORY(REGISTER)},
    {"usw",     expand_unaligned_word,       ISA_SWL, MEMORY(REGISTER)},
    {"ulh",     expand_unaligned_half_load,  ISA_LB,  MEMORY(REGISTER)},
    {"ulhu",    expand_unaligned_half_load,  ISA_LBU, MEMORY(REGISTER)},
    {"ush",     expand_unaligned_half_store, ISA_SB,  MEMORY(REGISTER)},
};
// clang-format on

static OperandRule rule_of(IsaOperand operand) {
    switch (operand) {
    case ISA_OPERAND_NONE: return RULE_NONE;
    case ISA_OPERAND_INDEX:
    case ISA_OPERAND_RS ... ISA_OPERAND_RD_TWICE: return RULE_REGISTER;
    case ISA_OPERAND_BASE: return RULE_BASE;
    case ISA_OPERAND_FT ... ISA_OPERAND_FD: return RULE_FLOAT;
    case ISA_OPERAND_DT ... ISA_OPERAND_DD: return RULE_DOUBLE;
    case ISA_OPERAND_CONTROL: return RULE_CONTROL;
    case ISA_OPERAND_SIGNED: return RULE_SIGNED;
    case ISA_OPERAND_UNSIGNED: return RULE_UNSIGNED;
    case ISA_OPERAND_EXT_SIZE ... ISA_OPERAND_INS_SIZE: return RULE_SIZE;
    case ISA_OPERAND_ADDRESS: return RULE_SHORT_ADDRESS;
    case ISA_OPERAND_BRANCH ... ISA_OPERAND_JUMP: return RULE_TARGET;
    case ISA_OPERAND_SET_FLAG ... ISA_OPERAND_TESTED_FLAG: return RULE_FLAG;
    case ISA_OPERAND_BREAK_CODE ... ISA_OPERAND_TRAP_CODE: return RULE_TEN_BITS;
    case ISA_OPERAND_CALL_CODE: return RULE_TWENTY_BITS;
    default: return RULE_FIVE_BITS;
    }
}

static void add_form(Arena *arena, Map *mnemonics, const AsmForm *form) {
    void **slot = map_slot(arena, mnemonics, form->name, strlen(form->name));
    if (!*slot)
        *slot = arena_copy(arena, &(Mnemonic){.name = form->name}, sizeof(Mnemonic));
    const AsmForm **forms = ((Mnemonic *)*slot)->forms;
    while (*forms)
        forms++;
    *forms = form;
}

// Every load and store also takes any address, by way of `$at`.
static void add_real_forms(Arena *arena, Map *mnemonics, IsaOpcode opcode) {
    const IsaInstruction *instruction = &isa_instructions[opcode];
    AsmForm *form = NEW(arena, AsmForm);
    *form = (AsmForm){instruction->name, expand_real, opcode, .is_real = true};
    for (uint32_t index = 0; instruction->operands[index]; index++) {
        form->rules[index] = rule_of(instruction->operands[index]);
        form->optional |= isa_operands[instruction->operands[index]].is_optional << index;
    }
    form->has_short_form =
        form->rules[0] != RULE_REGISTER && form->rules[0] == form->rules[2] && !form->rules[3];
    add_form(arena, mnemonics, form);

    if (form->rules[1] == RULE_SHORT_ADDRESS && form->rules[0] != RULE_FIVE_BITS) {
        AsmForm far = {form->name, expand_access, opcode, .rules = {form->rules[0], RULE_ADDRESS}};
        add_form(arena, mnemonics, arena_copy(arena, &far, sizeof far));
    }
}

void mnemonics_index(Arena *arena, Map *mnemonics) {
    for (IsaOpcode opcode = 0; opcode < ISA_INVALID; opcode++)
        add_real_forms(arena, mnemonics, opcode);
    for (size_t index = 0; index < COUNT_OF(pseudo_forms); index++)
        add_form(arena, mnemonics, &pseudo_forms[index]);
}

const Mnemonic *mnemonic_find(const Assembler *assembler, const AsmToken *token) {
    return statement_find_keyword(&assembler->mnemonics, token);
}

bool mnemonic_may_stand_alone(const Mnemonic *mnemonic) {
    const AsmForm *form = mnemonic->forms[0];
    return (uint32_t)__builtin_popcount(form->optional) == form_operand_count(form);
}

uint32_t form_operand_count(const AsmForm *form) {
    uint32_t count = 0;
    while (form->rules[count])
        count++;
    return count;
}

// One way to write the form, with registers that differ: `add $t0, $t1, 100`.
static void write_example(const AsmForm *form, bool is_other, Text *example) {
    uint32_t registers = 0, floats = 0, written = 0;
    text_append(example, form->name);
    for (uint32_t place = 0; form->rules[place]; place++) {
        const RuleInfo *rule = &operand_rules[form->rules[place]];
        const char *text = is_other && rule->other_example ? rule->other_example : rule->example;
        if (form->optional >> place & 1 && !(is_other && form->rules[place] == RULE_FLAG))
            continue;
        if (form->rules[place] != RULE_BASE)
            text_append(example, written++ ? ", " : " ");
        if (text)
            text_append(example, text);
        else if (rule->kinds >> OPERAND_FLOAT_REGISTER & 1)
            text_format(example, "$f%u", 2 * floats++);
        else
            text_format(example, "$t%u", registers++);
    }
}

void mnemonic_write_examples(const Mnemonic *mnemonic, const char *quote, const char *separator,
                             Text *list) {
    Text example = {.context = list->context}, seen = {.context = list->context};
    for (const AsmForm *const *form = mnemonic->forms; *form; form++)
        for (int round = 0; round < 2 && !(*form)->is_rare; round++) {
            text_truncate(&example, 0);
            write_example(*form, round == 1, &example);
            text_append(&example, "\n");
            if (strstr(text_string(&seen), example.bytes))
                continue;
            text_format(list, "%s%s%.*s%s", seen.length ? separator : "", quote,
                        (int)example.length - 1, example.bytes, quote);
            text_append(&seen, example.bytes);
        }
    text_release(&example);
    text_release(&seen);
}

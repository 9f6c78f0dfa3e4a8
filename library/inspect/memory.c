// Registers and memory, without the program's own names for them.
#include "library/inspect/query.h"
#include "mips-sim/debug/register_file.h"
#include "mips-sim/debug/show.h"
#include "mips-sim/isa/disassemble.h"
#include "mips-sim/report/faults.h"

enum { CONDITION_COUNT = 8 };

static NamedValue named_register(const Query *query, uint32_t number) {
    const char *name = register_file_name(number);
    return (NamedValue){name, name, .value = value_of_named_register(query->machine, number)};
}

static void add_registers(const Query *query, uint32_t first, uint32_t last, NamedValues *list) {
    for (uint32_t number = first; number <= last; number++)
        vector_push(query->arena, list, named_register(query, number));
}

static void add_conditions(const Query *query, NamedValues *list) {
    for (uint32_t flag = 0; flag < CONDITION_COUNT; flag++)
        vector_push(
            query->arena, list,
            (NamedValue){arena_format(query->arena, "$fcc%u", flag),
                         .value = value_of_word(query->machine->state.registers.conditions[flag],
                                                SCALAR_WORD)});
}

static bool list_bank(Query *query) {
    NamedValues list = {0};
    if (query->number == MLC_BANK_GENERAL) {
        add_registers(query, 0, ISA_REGISTER_COUNT - 1, &list);
        add_registers(query, REGISTER_HI, REGISTER_PC, &list);
    } else if (query->number == MLC_BANK_FLOAT) {
        add_registers(query, REGISTER_F0, REGISTER_HI - 1, &list);
    } else if (query->number == MLC_BANK_CONDITIONS) {
        add_conditions(query, &list);
    } else if (query->machine->kernel_code.count > 0) {
        add_registers(query, REGISTER_STATUS, REGISTER_EPC, &list);
        add_registers(query, REGISTER_BAD_ADDRESS, REGISTER_BAD_ADDRESS, &list);
    }
    *(mlc_Values *)query->answer = export_values(query, list);
    return true;
}

mlc_Status mlc_run_register_bank(mlc_Run *run, mlc_RegisterBank bank, mlc_Values *registers) {
    return query_run(list_bank, (Query){run, registers, .number = bank});
}

static bool find_register(Query *query) {
    uint32_t number;
    if (!register_file_find(query->text, strlen(query->text), &number))
        return evaluator_refuse(&query->evaluator, "there is no register `%.100s`", query->text);
    *(mlc_Value *)query->answer = export_value(query, named_register(query, number));
    return true;
}

mlc_Status mlc_run_register_named(mlc_Run *run, const char *name, mlc_Value *value) {
    return query_run(find_register, (Query){run, value, .text = name});
}

static void append_instruction(const Machine *machine, uint32_t address, Text *output) {
    isa_disassemble(faults_word_at(machine, address), address, output);
    const Instruction *instruction = machine_instruction_at(machine, address);
    uint32_t target =
        instruction && instruction_has_target(instruction) ? instruction->operands.constant : 0;
    const ImageSymbol *symbol = image_symbol_before(machine->image, target);
    if (target && symbol && symbol->address == target)
        text_format(output, " <%.100s>", symbol->name);
}

// Gives the number of bytes shown.
static uint32_t append_unit(const Query *query, DebugValue unit, Text *output) {
    if (query->format == 's')
        return value_show_string(query->machine, unit.address, UINT32_MAX, true, output);
    if (query->format == 'i') {
        append_instruction(query->machine, unit.address, output);
        return 4;
    }
    value_show(query->machine, unit, (Style){.format = query->format}, output);
    return value_size(unit);
}

static bool examine(Query *query) {
    uint32_t address = query->first, size = query->count;
    if (address_space_region(&query->machine->space, address) == REGION_NONE)
        return evaluator_refuse(&query->evaluator, "there is no memory at 0x%08x", address);
    DebugValue unit = {STORAGE_MEMORY, address,
                       .scalar = size == 1   ? SCALAR_BYTE
                                 : size == 2 ? SCALAR_HALF
                                 : size == 8 ? SCALAR_DOUBLE
                                             : SCALAR_WORD};
    Text text = {.context = query->arena->context};
    value_show_address(query->machine, address, &text);
    mlc_Value *value = query->answer;
    *value = export_description(query, (NamedValue){show_keep(query->arena, &text), .value = unit});
    value->size = append_unit(query, unit, &text);
    value->value = value->summary = show_keep(query->arena, &text);
    return true;
}

mlc_Status mlc_run_examine(mlc_Run *run, uint32_t address, uint32_t size, char format,
                           mlc_Value *value) {
    return query_run(examine,
                     (Query){run, value, .first = address, .count = size, .format = format});
}

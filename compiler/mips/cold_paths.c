// The code that seldom runs is written after its routine, so that the usual case falls through: a
// check that fails, an allocation that needs more room, a negative dividend that must be rounded
// toward zero.
#include "compiler/mips/collector.h"
#include "compiler/mips/printer.h"
#include "compiler/mips/runtime.h"

enum { COLD_PATH_WORDS = 16 }; // at most

// Gives its label.
static uint32_t add_cold_path(Printer *printer, const MipsCode *code, bool comes_back) {
    ColdPath cold_path = {code, printer->writer->next_label};
    printer->writer->next_label += 1 + comes_back;
    vector_push(&printer->routine->arena, &printer->cold_paths, cold_path);
    printer->size += COLD_PATH_WORDS;
    return cold_path.label;
}

// The copies of a check share its report.
static void print_check(Printer *printer, const MipsCode *check) {
    if (!check->fixed->label)
        check->fixed->label = add_cold_path(printer, check, false);
    if (check->opcode == MIPS_BEQ && check->left == check->right)
        print_jump(printer, check->fixed->label, check->slot);
    else
        print_branch(printer, *check, check->fixed->label, printer->size);
}

// A shift or a mask is enough for a dividend that is not negative.
static MipsCode shift_or_mask(const MipsCode *code, Register dividend) {
    return code->opcode == MIPS_DIVIDE_BY_POWER
               ? mips_on_immediate(MIPS_SRA, code->destination, dividend,
                                   __builtin_ctz((uint32_t)code->immediate))
               : mips_on_immediate(MIPS_ANDI, code->destination, dividend, code->immediate - 1);
}

// The test comes second if it can, since a branch waits longer for its operand.
static void print_division(Printer *printer, const MipsCode *code, uint32_t label) {
    MipsCode usual = shift_or_mask(code, code->left),
             test = {MIPS_BLTZ, .left = code->left, .slot = code->slot};
    bool is_in_place = code->destination == code->left;
    if (!is_in_place && printer->writer->module->has_delay_slots)
        test.slot = &usual;
    else if (!is_in_place)
        print_plain(printer, usual);
    print_branch(printer, test, label, printer->size);
    if (is_in_place)
        print_plain(printer, usual);
}

// A negative dividend, an empty run of free slots, or a heap that has reached its end.
static Opcode test_of(const Printer *printer, const MipsCode *code) {
    return mips_rounds(code)                           ? MIPS_BLTZ
           : ir_has_collector(printer->writer->module) ? MIPS_BEQ
                                                       : MIPS_BGTZ;
}

void print_with_cold_path(Printer *printer, const MipsCode *code) {
    if (mips_is_branch(code))
        return print_check(printer, code);
    uint32_t label = add_cold_path(printer, code, true);
    if (mips_rounds(code) && code->opcode != MIPS_ADD_IF_NEGATIVE)
        print_division(printer, code, label);
    else
        print_branch(printer,
                     (MipsCode){test_of(printer, code), .left = code->left, .right = code->right,
                                .slot = code->slot},
                     label, printer->size);
    print_label(printer, label + 1);
}

static void print_failure(Printer *printer, const FixedRegisters *fixed) {
    const Value *check = fixed->origin;
    FOR_EACH_CODE (code, fixed->failure)
        print_instruction(printer, code);
    for (uint32_t index = 0; index < core_fault_value_count(check->constant); index++)
        if (ir_is_constant(ir_operand(check, index + 1)))
            print_constant(printer, FAILURE_VALUES + index, ir_operand(check, index + 1)->constant);
    print_with_name(printer, (MipsCode){MIPS_LA, .destination = FAILURE_MESSAGE},
                    write_message_label(printer->writer, check->constant, check->text));
    print_constant(printer, FAILURE_LINE, (int32_t)check->line);
    print_runtime_call(printer, "runtime_fail", NULL);
}

// The routine may have no frame, and its return address is then still in its register.
static void print_growth(Printer *printer) {
    print_plain(printer, mips_move(SCRATCH, RETURN_ADDRESS));
    print_runtime_call(printer, "runtime_grow", NULL);
    print_plain(printer, mips_move(RETURN_ADDRESS, SCRATCH));
}

// A run that goes into registers is taken out of its class, which the runtime allocates from too.
static void print_refill(Printer *printer, const MipsCode *code) {
    int32_t shape = collector_inline_shape(code->access), class_offset = CLASS_SPACING * shape;
    print_plain(printer, mips_store(RETURN_ADDRESS, SAVED_RETURN_OFFSET, HEAP_CLASSES));
    print_constant(printer, SCRATCH, code->immediate);
    print_plain(printer, mips_store(SCRATCH, ROOT_REGISTERS_OFFSET, HEAP_CLASSES));
    print_constant(printer, SCRATCH, shape);
    print_runtime_call(printer, "runtime_refill", NULL);
    print_plain(printer, mips_load(RETURN_ADDRESS, SAVED_RETURN_OFFSET, HEAP_CLASSES));
    if (code->left != RUN_START)
        return;
    print_plain(printer, mips_load(RUN_END, class_offset + CORE_WORD, HEAP_CLASSES));
    print_plain(printer, mips_load(RUN_START, class_offset, HEAP_CLASSES));
    print_plain(printer, mips_store(RUN_END, class_offset, HEAP_CLASSES));
}

// A quotient is biased before its shift, and a remainder is that of the dividend's magnitude.
static void print_rounding(Printer *printer, const MipsCode *code) {
    Register result = code->destination;
    if (code->opcode == MIPS_ADD_IF_NEGATIVE)
        return print_instruction(
            printer, &(MipsCode){MIPS_ADDIU, result, result, .immediate = code->immediate});
    bool is_quotient = code->opcode == MIPS_DIVIDE_BY_POWER;
    print_plain(printer,
                is_quotient ? mips_on_immediate(MIPS_ADDIU, result, code->left, code->immediate - 1)
                            : mips_on_registers(MIPS_SUBU, result, ZERO, code->left));
    print_plain(printer, shift_or_mask(code, result));
    if (!is_quotient)
        print_plain(printer, mips_on_registers(MIPS_SUBU, result, ZERO, result));
}

void print_cold_paths(Printer *printer) {
    FOR_EACH (cold_path, &printer->cold_paths) {
        const MipsCode *code = cold_path->branch;
        print_label(printer, cold_path->label);
        print_line_note(printer, code);
        if (mips_is_branch(code)) {
            print_failure(printer, code->fixed);
            continue;
        }
        if (mips_rounds(code))
            print_rounding(printer, code);
        else if (ir_has_collector(printer->writer->module))
            print_refill(printer, code);
        else
            print_growth(printer);
        print_jump(printer, cold_path->label + 1, NULL);
    }
}

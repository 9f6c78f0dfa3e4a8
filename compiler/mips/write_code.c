// A routine as text: its blocks with their labels and source lines, then its cold paths.
#include <string.h>

#include "compiler/mips/printer.h"
#include "compiler/mips/runtime.h"

enum {
    NAME_LIMIT = 40,
    FAILURE_WORDS = 16, // at most, for the code that reports one
};

static void print_cold_branch(Printer *printer, const MipsCode *code) {
    bool returns = code->opcode == MIPS_GROW_HEAP;
    ColdPath cold_path = {code, printer->writer->next_label};
    printer->writer->next_label += 1 + returns;
    vector_push(&printer->routine->arena, &printer->cold_paths, cold_path);
    printer->size += FAILURE_WORDS;
    if (code->opcode == MIPS_BEQ && code->left == code->right)
        print_jump(printer, cold_path.label);
    else
        print_branch(printer,
                     (MipsCode){returns ? MIPS_BGTZ : code->opcode, .left = code->left,
                                .right = code->right},
                     cold_path.label, printer->size);
    if (returns)
        print_label(printer, cold_path.label + 1, ":\n");
}

// Optimised code has no statements left, so a line is quoted where it first appears.
static void note_line(Printer *printer, const MipsCode *code) {
    bool is_statement = code->opcode == MIPS_STATEMENT;
    if (code->line == 0 || (code->line == printer->line && !is_statement))
        return;
    uint32_t *quoted_in = &printer->writer->quoted_in[code->line];
    bool is_new =
        printer->writer->module->is_optimised && *quoted_in != printer->routine->function->id + 1;
    *quoted_in = printer->routine->function->id + 1;
    printer->line = code->line;
    write_line_note(printer->writer, code->line, is_statement || is_new,
                    is_statement ? code->text : NULL, printer->output);
}

static void print_code(Printer *printer, const MipsCode *code) {
    note_line(printer, code);
    if (mips_is_branch(code) || code->opcode == MIPS_GROW_HEAP)
        print_cold_branch(printer, code);
    else
        print_instruction(printer, code);
}

// The target that is reached by a jump, unless it comes next.
static CodeBlock *jump_target(const CodeBlock *block, const CodeBlock *next) {
    CodeBlock *target = block->targets[block->targets[1] ? 1 : 0];
    return target == next ? NULL : target;
}

static void print_block(Printer *printer, const CodeBlock *block, const CodeBlock *next) {
    if (block->label)
        print_label(printer, block->label, ":\n");
    FOR_EACH_CODE (code, block) {
        if (code != block->last || !block->targets[0]) {
            print_code(printer, code);
        } else if (block->targets[1]) {
            note_line(printer, code);
            print_branch(printer, *code, block->targets[0]->label, block->targets[0]->start);
        }
        printer->position += printed_size(code);
    }
    if (jump_target(block, next))
        print_jump(printer, jump_target(block, next)->label);
}

static void print_failure(Printer *printer, const FixedRegisters *fixed) {
    const Value *check = fixed->origin;
    FOR_EACH_CODE (code, fixed->failure)
        print_code(printer, code);
    for (uint32_t index = 0; index < core_fault_value_count(check->constant); index++)
        if (ir_is_constant(ir_operand(check, index + 1)))
            print_constant(printer, FAILURE_VALUES + index, ir_operand(check, index + 1)->constant);
    print_with_name(printer, (MipsCode){MIPS_LA, .destination = FAILURE_MESSAGE},
                    write_message_label(printer->writer, check->constant, check->text));
    print_constant(printer, FAILURE_LINE, (int32_t)check->line);
    print_runtime_call(printer, "runtime_fail");
}

// The routine may have no frame, and its return address is then still in its register.
static void print_growth(Printer *printer, uint32_t return_label) {
    print_plain(printer, mips_move(SCRATCH, RETURN_ADDRESS));
    print_runtime_call(printer, "runtime_grow");
    print_plain(printer, mips_move(RETURN_ADDRESS, SCRATCH));
    print_jump(printer, return_label);
}

static const CodeBlock *block_after(const Routine *routine, CodeBlock *const *block) {
    return block == &vector_last(&routine->order) ? NULL : block[1];
}

static void label(Printer *printer, CodeBlock *block) {
    if (block && !block->label)
        block->label = printer->writer->next_label++;
}

static void measure(Printer *printer) {
    FOR_EACH (item, &printer->routine->order) {
        CodeBlock *block = *item;
        block->start = printer->size;
        FOR_EACH_CODE (code, block)
            printer->size += printed_size(code);
        label(printer, block->targets[1] ? block->targets[0] : NULL);
        label(printer, jump_target(block, block_after(printer->routine, item)));
    }
}

// The number keeps it apart from other routines of that name, and from every opcode.
void write_routine_label(const Function *function, Text *output) {
    if (ir_is_main(function))
        return text_append(output, "main");
    text_format(output, "F%u_", function->id);
    size_t start = output->length;
    write_ascii(function->name, strlen(function->name), '_', output);
    text_truncate(output, MINIMUM(output->length, start + NAME_LIMIT));
}

static void print_start(Printer *printer) {
    const Function *function = printer->routine->function;
    text_append(printer->output, ir_is_main(function) ? "" : "\n");
    write_routine_label(function, printer->output);
    text_append(printer->output, ":\n");
    note_line(printer, &(MipsCode){.line = function->line});
    if (ir_is_main(function) && function->module->globals_size > 0)
        print_with_name(printer, (MipsCode){MIPS_LA, .destination = GLOBALS_BASE}, "MEM");
    if (ir_is_main(function) && function->module->uses_heap)
        print_runtime_call(printer, "runtime_start_heap");
}

void write_routine(AssemblyWriter *writer, Routine *routine, Text *output) {
    Printer printer = {writer, routine, .output = output};
    measure(&printer);
    print_start(&printer);
    FOR_EACH (block, &routine->order)
        print_block(&printer, *block, block_after(routine, block));
    FOR_EACH (cold_path, &printer.cold_paths) {
        print_label(&printer, cold_path->label, ":\n");
        note_line(&printer, cold_path->branch);
        if (cold_path->branch->opcode == MIPS_GROW_HEAP)
            print_growth(&printer, cold_path->label + 1);
        else
            print_failure(&printer, cold_path->branch->fixed);
    }
    writer->text_words += printer.size;
    writer->frames[routine->function->id] =
        (FrameNote){routine->frame_size, routine->saves_return_address};
}

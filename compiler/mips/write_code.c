// A routine as text: its blocks with their labels and source lines, then its cold paths.
#include <string.h>

#include "compiler/mips/printer.h"

enum { NAME_LIMIT = 40 };

// Optimised code has no statements left, so a line is quoted where it first appears.
void print_line_note(Printer *printer, const MipsCode *code) {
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
    print_line_note(printer, code);
    if (mips_is_branch(code) || code->opcode == MIPS_GROW_HEAP || mips_rounds(code))
        print_with_cold_path(printer, code);
    else
        print_instruction(printer, code);
}

// The target that is reached by a jump, unless it comes next.
static CodeBlock *jump_target(const CodeBlock *block) {
    CodeBlock *target = block->targets[block->targets[1] ? 1 : 0];
    return target == block->next ? NULL : target;
}

static void print_block(Printer *printer, const CodeBlock *block) {
    if (block->label)
        print_label(printer, block->label);
    FOR_EACH_CODE (code, block) {
        if (code != block->last || !block->targets[0]) {
            print_code(printer, code);
        } else if (block->targets[1]) {
            print_line_note(printer, code);
            print_branch(printer, *code, block->targets[0]->label + code->skips_first,
                         block->targets[0]->start);
        }
        if (code == block->first && block->is_entered_late)
            print_label(printer, block->label + 1);
        printer->position += printed_size(code);
    }
    if (jump_target(block))
        print_jump(printer,
                   jump_target(block)->label + (!block->targets[1] && block->last->skips_first),
                   block->last->slot);
}

static void label(Printer *printer, CodeBlock *block) {
    if (!block || block->label)
        return;
    block->label = printer->writer->next_label;
    printer->writer->next_label += 1 + block->is_entered_late;
}

static void measure(Printer *printer) {
    FOR_EACH (item, &printer->routine->order) {
        CodeBlock *block = *item;
        block->start = printer->size;
        FOR_EACH_CODE (code, block)
            printer->size += printed_size(code);
        label(printer, block->targets[1] ? block->targets[0] : NULL);
        label(printer, jump_target(block));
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
    print_line_note(printer, &(MipsCode){.line = function->line});
    if (ir_is_main(function) && function->module->globals_size > 0)
        print_with_name(printer, (MipsCode){MIPS_LA, .destination = GLOBALS_BASE}, "MEM");
    if (ir_is_main(function) && ir_has_collector(function->module))
        print_constant(printer, FIRST_ARGUMENT, (int32_t)function->module->globals_size);
    if (ir_is_main(function) && function->module->uses_heap)
        print_runtime_call(printer, "runtime_start_heap", NULL);
}

void write_routine(AssemblyWriter *writer, Routine *routine, Text *output) {
    Printer printer = {writer, routine, .output = output};
    measure(&printer);
    print_start(&printer);
    FOR_EACH (block, &routine->order)
        print_block(&printer, *block);
    print_cold_paths(&printer);
    writer->text_words += with_delay_slots(&printer, printer.size);
    writer->frames[routine->function->id] =
        (FrameNote){routine->frame_size, routine->saves_return_address};
}

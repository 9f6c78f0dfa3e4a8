#include <string.h>

#include "compiler/mips/runtime.h"
#include "compiler/mips/writer.h"

enum {
    BRANCH_REACH = 8000, // instructions: SPIM silently goes elsewhere beyond that
    MNEMONIC_WIDTH = 7,
    NAME_LIMIT = 40,
    FAILURE_WORDS = 16, // at most, for the code that reports one
};

static const struct {
    const char *mnemonic, *form;
} OPCODES[] = {
#define X(name, mnemonic, form) {mnemonic, form},
    MIPS_OPCODES(X)
#undef X
};

// Code that seldom runs, and is written after its routine.
typedef struct {
    const Code *branch;
    uint32_t label; // the next label is where the routine goes on, if it does
} Detour;

typedef struct {
    Writer *writer;
    Routine *routine;
    Text *output;
    VECTOR(Detour) detours;
    uint32_t line, position, size;
} Printer;

// The lines are put together by hand, in a small buffer: `printf` would double the compile time.
static char *put_number(char *cursor, int64_t number) {
    if (number < 0)
        *cursor++ = '-';
    uint64_t magnitude = number < 0 ? (uint64_t)-number : (uint64_t)number;
    char *end = cursor + 1;
    for (uint64_t rest = magnitude; rest >= 10; rest /= 10)
        end++;
    for (char *digit = end; digit > cursor; magnitude /= 10)
        *--digit = (char)('0' + magnitude % 10);
    return end;
}

static char *put_register(char *cursor, Register number) {
    *cursor++ = '$';
    return number == STACK_POINTER ? mempcpy(cursor, "sp", 2) : put_number(cursor, number);
}

static void print_form(Printer *printer, const Code *code, const char *form) {
    char line[80] = "\t       ", *cursor = line + 1 + MNEMONIC_WIDTH;
    const char *mnemonic = OPCODES[code->opcode].mnemonic;
    for (uint32_t index = 0; mnemonic[index]; index++)
        line[1 + index] = mnemonic[index];
    for (; *form; form++) {
        switch (*form) {
        case 'd': cursor = put_register(cursor, code->destination); break;
        case 'l': cursor = put_register(cursor, code->left); break;
        case 'r': cursor = put_register(cursor, code->right); break;
        case 'i': cursor = put_number(cursor, code->immediate); break;
        default: *cursor++ = *form;
        }
    }
    text_append_bytes(printer->output, line, (size_t)(cursor - line));
}

static void print_plain(Printer *printer, Code code) {
    print_form(printer, &code, OPCODES[code.opcode].form);
    text_append_character(printer->output, '\n');
}

static void print_with_name(Printer *printer, Code code, const char *name) {
    print_form(printer, &code, code.opcode == MIPS_LA ? "d, " : "");
    text_append(printer->output, name);
    text_append_character(printer->output, '\n');
}

static void print_label(Printer *printer, uint32_t label, const char *after) {
    text_append_character(printer->output, 'E');
    text_append_integer(printer->output, label);
    text_append(printer->output, after);
}

static void print_jump(Printer *printer, uint32_t label) {
    print_form(printer, &(Code){.opcode = MIPS_J}, "");
    print_label(printer, label, "\n");
}

static void call_runtime(Printer *printer, const char *label) {
    write_wants_runtime(printer->writer, label);
    print_with_name(printer, (Code){.opcode = MIPS_JAL}, label);
}

static void print_constant(Printer *printer, Register destination, int32_t constant) {
    bool is_high = constant != 0 && (constant & UINT16_MAX) == 0;
    print_plain(printer,
                (Code){is_high ? MIPS_LUI : MIPS_LI, destination,
                       .immediate = is_high ? (int32_t)((uint32_t)constant >> 16) : constant});
}

// The high part of the immediate goes through a register.
static void print_far(Printer *printer, Code code) {
    bool is_own = code.opcode != MIPS_SW && code.destination != code.left;
    Register through = is_own ? code.destination : SCRATCH;
    int32_t low = code.opcode == MIPS_ADDIU ? 0 : (int16_t)code.immediate;
    print_constant(printer, through, wrapping_add(code.immediate, -low));
    print_plain(printer, (Code){MIPS_ADDU, code.opcode == MIPS_ADDIU ? code.destination : through,
                                code.left, .right = through});
    if (code.opcode != MIPS_ADDIU)
        print_plain(printer,
                    (Code){code.opcode, code.destination, through, code.right, .immediate = low});
}

static bool is_far(const Code *code) {
    return (code->opcode == MIPS_ADDIU || code->opcode == MIPS_LW || code->opcode == MIPS_SW) &&
           !fits_immediate(code->immediate);
}

// At most, in real instructions.
static uint32_t size_of(const Code *code) {
    switch (code->opcode) {
    case MIPS_STATEMENT: return 0;
    case MIPS_LI: return fits_immediate(code->immediate) ? 1 : 2;
    case MIPS_HALVE:
    case MIPS_HALVE_REST: return 5;
    default: return mips_is_branch(code) || is_far(code) ? 3 : OPCODES[code->opcode].form ? 1 : 2;
    }
}

static void print_branch(Printer *printer, Code branch, uint32_t label, uint32_t position) {
    uint32_t distance = MAXIMUM(position, printer->position) - MINIMUM(position, printer->position);
    uint32_t skip = distance < BRANCH_REACH ? 0 : printer->writer->next_label++;
    if (skip)
        branch.opcode = mips_opposite(branch.opcode);
    print_form(printer, &branch, OPCODES[branch.opcode].form);
    print_label(printer, skip ? skip : label, "\n");
    if (skip) {
        print_jump(printer, label);
        print_label(printer, skip, ":\n");
    }
}

static void print_detour_branch(Printer *printer, const Code *code) {
    bool returns = code->opcode == MIPS_GROW_HEAP;
    Detour detour = {code, printer->writer->next_label};
    printer->writer->next_label += 1 + returns;
    vector_push(&printer->routine->arena, &printer->detours, detour);
    printer->size += FAILURE_WORDS;
    if (code->opcode == MIPS_BEQ && code->left == code->right)
        print_jump(printer, detour.label);
    else
        print_branch(printer,
                     (Code){returns ? MIPS_BGTZ : code->opcode, .left = code->left, code->right},
                     detour.label, printer->size);
    if (returns)
        print_label(printer, detour.label + 1, ":\n");
}

// A shift and a mask are right for a dividend that is not negative, which then skips the rest.
static void print_halving(Printer *printer, const Code *code) {
    Register result = code->destination, dividend = code->left;
    int32_t shift = __builtin_ctz((uint32_t)code->immediate), mask = code->immediate - 1;
    uint32_t skip = printer->writer->next_label++, here = printer->position;
    bool is_in_place = result == dividend;
    if (code->opcode == MIPS_HALVE_REST) {
        if (is_in_place)
            print_plain(printer, (Code){MIPS_MOVE, SCRATCH, .left = dividend});
        print_plain(printer, (Code){MIPS_ANDI, result, dividend, .immediate = mask});
        print_branch(printer, (Code){MIPS_BGEZ, .left = is_in_place ? SCRATCH : dividend}, skip,
                     here);
        print_branch(printer, (Code){MIPS_BEQ, .left = result}, skip, here);
        print_plain(printer, (Code){MIPS_ADDIU, result, result, .immediate = -code->immediate});
        return print_label(printer, skip, ":\n");
    }
    if (!is_in_place)
        print_plain(printer, (Code){MIPS_SRA, result, dividend, .immediate = shift});
    print_branch(printer, (Code){MIPS_BGEZ, .left = dividend}, skip, here);
    print_plain(printer, (Code){MIPS_ADDIU, result, dividend, .immediate = mask});
    if (is_in_place)
        print_label(printer, skip, ":\n");
    print_plain(printer, (Code){MIPS_SRA, result, result, .immediate = shift});
    if (!is_in_place)
        print_label(printer, skip, ":\n");
}

// Optimised code has no statements left, so a line is quoted where it first shows.
static void note_line(Printer *printer, const Code *code) {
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

static void print_call(Printer *printer, const Transfer *transfer) {
    if (transfer->runtime)
        return call_runtime(printer, transfer->runtime);
    print_form(printer, &(Code){.opcode = MIPS_JAL}, "");
    write_routine_label(transfer->origin->call->callee, printer->output);
    text_append_character(printer->output, '\n');
}

static void print_code(Printer *printer, const Code *code) {
    note_line(printer, code);
    switch (code->opcode) {
    case MIPS_LI: return print_constant(printer, code->destination, code->immediate);
    case MIPS_LA:
        return print_with_name(printer, *code,
                               write_string_label(printer->writer, code->string,
                                                  code->immediate != LITERAL_WITHOUT_LENGTH));
    case MIPS_HALVE:
    case MIPS_HALVE_REST: return print_halving(printer, code);
    case MIPS_JAL: return print_call(printer, code->transfer);
    case MIPS_SYSCALL:
        print_constant(printer, RESULT, code->immediate);
        return text_append(printer->output, "\tsyscall\n");
    case MIPS_RETURN: return print_with_name(printer, *code, "$31");
    case MIPS_BEQ ... MIPS_BGTZ:
    case MIPS_GROW_HEAP: return print_detour_branch(printer, code);
    case MIPS_STATEMENT:
    case MIPS_UNREACHABLE: return;
    default: return is_far(code) ? print_far(printer, *code) : print_plain(printer, *code);
    }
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
        printer->position += size_of(code);
    }
    if (jump_target(block, next))
        print_jump(printer, jump_target(block, next)->label);
}

static void print_failure(Printer *printer, const Transfer *transfer) {
    const Value *check = transfer->origin;
    FOR_EACH_CODE (code, transfer->failure)
        print_code(printer, code);
    for (uint32_t index = 0; index < core_fault_value_count(check->constant); index++)
        if (ir_is_constant(ir_operand(check, index + 1)))
            print_constant(printer, FAILURE_VALUES + index, ir_operand(check, index + 1)->constant);
    print_with_name(printer, (Code){MIPS_LA, .destination = FAILURE_MESSAGE},
                    write_message_label(printer->writer, check->constant, check->text));
    print_constant(printer, FAILURE_LINE, (int32_t)check->line);
    call_runtime(printer, "runtime_fail");
}

// The routine may have no frame, and its return address is then still in its register.
static void print_growth(Printer *printer, uint32_t way_back) {
    print_plain(printer, (Code){MIPS_MOVE, SCRATCH, .left = RETURN_ADDRESS});
    call_runtime(printer, "runtime_grow");
    print_plain(printer, (Code){MIPS_MOVE, RETURN_ADDRESS, .left = SCRATCH});
    print_jump(printer, way_back);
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
            printer->size += size_of(code);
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
    note_line(printer, &(Code){.line = function->line});
    if (ir_is_main(function) && function->module->globals_size > 0)
        print_with_name(printer, (Code){MIPS_LA, .destination = GLOBALS_BASE}, "MEM");
    if (ir_is_main(function) && function->module->uses_heap)
        call_runtime(printer, "runtime_start_heap");
}

void write_routine(Writer *writer, Routine *routine, Text *output) {
    Printer printer = {writer, routine, .output = output};
    measure(&printer);
    print_start(&printer);
    FOR_EACH (block, &routine->order)
        print_block(&printer, *block, block_after(routine, block));
    FOR_EACH (detour, &printer.detours) {
        print_label(&printer, detour->label, ":\n");
        note_line(&printer, detour->branch);
        if (detour->branch->opcode == MIPS_GROW_HEAP)
            print_growth(&printer, detour->label + 1);
        else
            print_failure(&printer, detour->branch->transfer);
    }
    writer->text_words += printer.size;
    writer->frames[routine->function->id] =
        (FrameNote){routine->frame_size, routine->saves_return_address};
}

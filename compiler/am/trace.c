// One line for each step: the instruction, then the top of the stack that it left. The three words
// of a frame's header stand in brackets, after the routine's name.
//
//     21  multiply                            [main 0 0 0] 3 [square 1 1 5] 9
#include "compiler/am/machine.h"

enum { STACK_COLUMN = 42, WORDS_SHOWN = 20 };

static void show_words(const AmMachine *machine, uint32_t start, uint32_t end, Text *output) {
    for (uint32_t address = start; address < end; address++)
        text_format(output, " %d", machine->memory[address]);
}

// The words from `start` up to `end`, the last of which belong to this frame.
static void show_frames(const AmMachine *machine, uint32_t frame, const CoreRoutine *routine,
                        uint32_t start, uint32_t end, Text *output) {
    if (frame < start) {
        text_append(output, " ...");
        show_words(machine, start, end, output);
        return;
    }
    const int32_t *header = &machine->memory[frame];
    if (routine->parent)
        show_frames(machine, header[AM_DYNAMIC_LINK],
                    machine->code.instructions.items[header[AM_RETURN_ADDRESS] - 1].routine, start,
                    frame, output);
    text_format(output, " [%s", routine->name);
    show_words(machine, frame, frame + AM_FRAME_HEADER, output);
    text_append_character(output, ']');
    show_words(machine, frame + AM_FRAME_HEADER, end, output);
}

void am_trace(const AmMachine *machine, Text *output) {
    const AmInstruction *instructions = machine->code.instructions.items;
    size_t line_start = output->length;
    am_describe(&machine->code, machine->current - instructions, output);
    text_pad(output, line_start, STACK_COLUMN);
    const AmInstruction *running =
        machine->result.ending ? machine->current : &instructions[machine->next];
    show_frames(machine, machine->frame, running->routine,
                machine->top - MINIMUM(machine->top, WORDS_SHOWN), machine->top, output);
    text_append_character(output, '\n');
}

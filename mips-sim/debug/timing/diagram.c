// Ties a chart to the program that it is of.
#include "mips-sim/debug/show.h"
#include "mips-sim/debug/timing/reports.h"
#include "mips-sim/isa/disassemble.h"
#include "mips-sim/machine/access.h"

const char *diagram_instruction(Arena *arena, const Machine *machine, uint32_t word,
                                uint32_t address) {
    Text text = {.context = arena->context};
    isa_disassemble(word, address, &text);
    Instruction instruction = instruction_decode(word, address, false);
    uint32_t target = instruction.operands.constant;
    const ImageSymbol *label =
        instruction_has_target(&instruction) ? lines_first_label(machine->image, target) : NULL;
    if (label && label->address == target) {
        text_truncate(&text, strrchr(text.bytes, ' ') + 1 - text.bytes);
        show_text(label->name, strlen(label->name), &text);
    }
    return show_keep(arena, &text);
}

void diagram_name_rows(Arena *arena, const Machine *machine, Chart *chart) {
    FOR_EACH (row, &chart->rows) {
        uint32_t word = row->step->word, owner = row->step->owner;
        if (row->kind == ROW_IDLE || !machine_instruction_at(machine, row->address))
            continue;
        if (row->kind == ROW_FLUSHED) {
            access_peek_word(machine, row->address, &word);
            owner = place_is_in_runtime(machine, row->address) ? owner : row->address;
        }
        Place place = place_of(machine, owner);
        row->text = diagram_instruction(arena, machine, word, row->address);
        row->file = place.file;
        row->line = place.line;
    }
}

Chart timing_diagram(Arena *arena, const Timing *timing) {
    const TimingSetup *setup = timing->setup;
    const KeptSteps *kept = &timing->kept;
    uint64_t end = MINIMUM(timing->machine->state.instructions, kept->end);
    if (!kept->steps || end < setup->diagram_first)
        return (Chart){0};
    Chart chart = chart_build(arena, &setup->pipeline, kept->steps, (uint32_t)(end - kept->first),
                              (uint32_t)(setup->diagram_first - 1 - kept->first),
                              (uint32_t)(MINIMUM(end, setup->diagram_last) - kept->first));
    diagram_name_rows(arena, timing->machine, &chart);
    return chart;
}

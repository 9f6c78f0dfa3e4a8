#include "compiler/mips/mips.h"

#include <inttypes.h>

#include "compiler/ir/calls.h"
#include "compiler/ir/layout.h"
#include "compiler/mips/collector.h"
#include "compiler/mips/stages.h"
#include "compiler/mips/survey.h"
#include "compiler/mips/writer.h"

enum {
    FIRST_LABEL = 100,
    // What SPIM offers unless told, and generous bounds on what the runtime adds.
    SPIM_SEGMENT = 64 << 10,
    SPIM_STACK = 256 << 10,
    SPIM_HEAP = 1 << 20,
    RUNTIME_SIZE = 12 << 10,
};

// The standard convention is kept by leaving $s0 to $s7 alone.
static RegisterSet usable_registers(const AssemblyWriter *writer) {
    RegisterSet temporaries = REGISTER_BIT(RESULT) | REGISTER_RANGE(4, 15) | REGISTER_RANGE(24, 25);
    if (!writer->module->is_optimised)
        return temporaries;
    return temporaries | REGISTER_RANGE(16, 23) |
           (writer->module->uses_heap ? 0 : REGISTER_BIT(HEAP_ROOM));
}

static void translate(Routine *routine, Survey *survey) {
    const Module *module = routine->function->module;
    pages_prefetch(&routine->function->pages);
    if (module->is_optimised && ir_has_collector(module))
        routine->kept_bases = collector_find_bases(routine);
    else
        ir_count_uses(routine->function);
    mips_select(routine);
    mips_allocate(routine);
    if (survey)
        survey_allocation(survey, routine);
    mips_save_around_calls(routine);
    mips_rewrite(routine);
    if (module->is_optimised)
        mips_remove_moves(routine);
    if (module->is_optimised && ir_has_collector(module))
        collector_clear_dead_slots(routine);
    mips_add_frame(routine);
    if (survey)
        survey_frame(survey, routine);
    mips_arrange(routine);
    if (module->is_optimised)
        mips_schedule(routine);
}

// Callees come first, so that a caller knows which registers they leave alone.
static const char **write_routines(AssemblyWriter *writer, Module *module, Survey *survey) {
    const char **texts = NEW_ARRAY(&writer->arena, const char *, module->function_count);
    Text text = {.context = module->arena.context};
    RegisterSet *clobbers = NEW_ARRAY(&writer->arena, RegisterSet, module->function_count);
    Functions order =
        module->is_optimised ? ir_order_calls(&writer->arena, module, NULL) : module->functions;
    int32_t frequent_shape = ir_has_collector(module) ? collector_frequent_shape(module) : 0;
    Routine routine = {.arena.context = module->arena.context};
    FOR_EACH (function, &order)
        clobbers[(*function)->id] = usable_registers(writer);
    FOR_EACH (function, &order) {
        routine = (Routine){routine.arena, *function, clobbers, .usable = usable_registers(writer),
                            .frequent_shape = frequent_shape};
        translate(&routine, survey);
        clobbers[(*function)->id] = mips_written_registers(&routine);
        if (ir_has_collector(module))
            writer->kept_registers |= collector_find_roots(&routine);
        if (module->has_delay_slots)
            mips_fill_delay_slots(&routine);
        text_truncate(&text, 0);
        write_routine(writer, &routine, &text);
        texts[(*function)->id] = arena_string(&module->arena, text.bytes, text.length);
        arena_reset(&routine.arena);
        arena_reset(&module->scratch);
    }
    arena_release(&routine.arena);
    arena_release(&module->scratch);
    text_release(&text);
    return texts;
}

static void advise_on_spim(const AssemblyWriter *writer, uint64_t data_size, Text *output) {
    uint64_t text_size = CORE_WORD * writer->text_words + RUNTIME_SIZE, stack_size = 0;
    FOR_EACH (function, &writer->module->functions)
        stack_size += writer->frames[(*function)->id].size;
    data_size += RUNTIME_SIZE;
    if (text_size <= SPIM_SEGMENT && data_size <= SPIM_SEGMENT && stack_size <= SPIM_STACK / 2)
        return;
    // SPIM's data segment starts 64 KiB before the first label. Its stack grows by doubling.
    text_format(output,
                "# SPIM needs more room for this program: spim -stext %" PRIu64 " -sdata %" PRIu64
                " -ldata %" PRIu64 " -lstack %" PRIu64 "\n",
                MAXIMUM(text_size, SPIM_SEGMENT), (data_size + SPIM_SEGMENT + 3) / 4 * 4,
                data_size + SPIM_SEGMENT + SPIM_HEAP,
                MINIMUM(4 * stack_size + SPIM_STACK, (uint64_t)INT32_MAX));
}

void mips_generate(Module *module, const CoreProgram *program, Text *output) {
    mips_generate_surveyed(module, program, NULL, output);
}

void mips_generate_surveyed(Module *module, const CoreProgram *program, Survey *survey,
                            Text *output) {
    AssemblyWriter writer = {.program = program,
                             .module = module,
                             .next_label = FIRST_LABEL,
                             .arena.context = output->context};
    writer.frames = NEW_ARRAY(&writer.arena, FrameNote, module->function_count);
    writer.quoted_in = NEW_ARRAY(&writer.arena, uint32_t, program->source->line_starts.count + 2);
    ir_lay_out(module);
    const char **routines = write_routines(&writer, module, survey);
    if (survey)
        survey_finish(survey, module);
    Text runtime = {.context = output->context}, data = {.context = output->context};
    write_runtime(&writer, &runtime);
    uint64_t data_size = write_data(&writer, &data) + write_messages(&writer, &runtime);
    advise_on_spim(&writer, data_size, output);
    if (module->has_delay_slots)
        text_append(output, "# Only right with delay slots: mips-sim --delayed-branches, "
                            "spim -delayed_branches, Mars db\n");
    text_append_bytes(output, data.bytes, data.length);
    text_append(output, "\n\t.text\n\t.globl main\n");
    FOR_EACH (function, &module->functions)
        text_append(output, routines[(*function)->id]);
    text_append(output, text_string(&runtime));
    write_final_notes(&writer, output);
    text_release(&runtime);
    text_release(&data);
    arena_release(&writer.arena);
}

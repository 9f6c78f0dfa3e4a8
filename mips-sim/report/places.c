#include "mips-sim/report/places.h"

// An address this far past a label's own bytes is still named after it.
enum { NEAR_LABEL = 4096 };

static const SourceMark *mark_at(const Machine *machine, uint32_t address) {
    const Annotations *annotations = machine->image->annotations;
    bool is_user_text = code_index(&machine->code, address) < machine->code.count;
    return annotations && is_user_text ? annotations_mark_at(annotations, address) : NULL;
}

bool place_is_compiled(const Machine *machine, uint32_t address) {
    return mark_at(machine, address);
}

bool place_is_in_runtime(const Machine *machine, uint32_t address) {
    const SourceMark *mark = mark_at(machine, address);
    return mark && mark->line == 0;
}

Place place_of(const Machine *machine, uint32_t address) {
    const Image *image = machine->image;
    const SourceMark *mark = mark_at(machine, address);
    if (mark && mark->line)
        return (Place){image->annotations->source_name, mark->line};
    const ImageLine *line = image_line_at(image, address);
    const ImageSymbol *label = line ? NULL : image_symbol_before(image, address);
    if (label && label->span.source && !image_text_at(image, address)) // code that runs from data
        return (Place){label->span.source->name, span_first_line(label->span)};
    if (!line && image->lines.count > 0) // in a gap, or in code that the program wrote
        line = &vector_last(&image->lines);
    if (!line)
        return (Place){image->sources.count ? image->sources.items[0]->name : "", 1};
    return (Place){line->span.source->name,
                   source_line_number(line->span.source, line->span.start)};
}

const AnnotatedRoutine *place_routine(const Machine *machine, uint32_t address) {
    const Annotations *annotations = machine->image->annotations;
    return annotations ? annotations_routine_at(annotations, address) : NULL;
}

static const char *routine_name(const Machine *machine, uint32_t address) {
    const AnnotatedRoutine *routine = place_routine(machine, address);
    if (routine)
        return routine->name;
    const ImageSymbol *symbol = image_symbol_before(machine->image, address);
    return symbol ? symbol->name : NULL;
}

static Call describe_call(const void *context, uint32_t return_address) {
    const Machine *machine = context;
    uint32_t site;
    const Instruction *call = machine_call_before(machine, return_address, &site);
    Place place = place_of(machine, site);
    bool has_name = call && instruction_has_target(call);
    return (Call){has_name ? routine_name(machine, call->operands.constant) : NULL, place.file,
                  place.line, site};
}

CallList place_calls(const Machine *machine, uint32_t *address) {
    CallList list = {machine->calls.bottom, call_stack_depth(&machine->calls), describe_call,
                     machine};
    while (list.count > 0 && place_is_in_runtime(machine, *address))
        machine_call_before(machine, list.sites[--list.count], address);
    return list;
}

const ImageSymbol *place_symbol(const Machine *machine, uint32_t address) {
    const ImageSymbol *symbol = image_symbol_before(machine->image, address);
    const AddressRange heap = machine->state.system.heap;
    if (!symbol || range_has(heap, address))
        return NULL;
    return address - symbol->address < (uint64_t)symbol->size + NEAR_LABEL ? symbol : NULL;
}

void place_append_address(const Machine *machine, uint32_t address, Text *output) {
    text_format(output, "0x%08x", address);
    const ImageSymbol *symbol = place_symbol(machine, address);
    if (symbol && symbol->address == address)
        text_format(output, " (`%.100s`)", symbol->name);
    else if (symbol)
        text_format(output, " (`%.100s`+%u)", symbol->name, address - symbol->address);
}

void place_append_register(const Machine *machine, uint32_t number, Text *output) {
    uint32_t value = machine->state.registers.general[number];
    text_format(output, "%d = ", (int32_t)value);
    place_append_address(machine, value, output);
}

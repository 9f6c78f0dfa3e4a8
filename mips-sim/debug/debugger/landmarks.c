#include "mips-sim/debug/debugger/landmarks.h"

#include "mips-sim/debug/debugger/frames.h"

static uint32_t member_of(const Machine *machine, uint32_t address) {
    uint32_t index = code_index(&machine->code, address);
    return index < machine->code.count
               ? index
               : machine->code.count + code_index(&machine->kernel_code, address);
}

static void find_in_assembly(Landmarks *landmarks) {
    const Machine *machine = landmarks->machine;
    const MacroUse *previous = NULL;
    FOR_EACH (line, &machine->image->lines) {
        if (!machine_instruction_at(machine, line->address) ||
            place_is_compiled(machine, line->address))
            continue;
        bitset_add(landmarks->line_starts, member_of(machine, line->address));
        const MacroUse *use = lines_macro_use(machine, line->address);
        if (use && use == previous)
            bitset_add(landmarks->inside_macros, member_of(machine, line->address));
        previous = use;
    }
}

// The targets of the jumps that start a loop's next turn, or that come from another line.
static Bitset find_arrivals(Arena *arena, const Machine *machine) {
    const Code *code = &machine->code;
    Bitset arrivals = bitset_create(arena, code->count + 1);
    for (uint32_t i = 0; i < code->count; i++) {
        const Instruction *jump = code_instruction(code, i);
        uint32_t from = code_address(code, i), to = jump->operands.constant;
        if (instruction_has_target(jump) && code_index(code, to) < code->count &&
            (to <= from || place_of(machine, from).line != place_of(machine, to).line))
            bitset_add(arrivals, code_index(code, to));
    }
    return arrivals;
}

// Of several statements on one line, only the first counts, unless a jump arrives at another. This
// depends on the address alone, so that a step back stops where a step forward did.
static void find_in_source(Arena *arena, Landmarks *landmarks) {
    const Machine *machine = landmarks->machine;
    const Annotations *annotations = machine->image->annotations;
    Bitset arrivals = find_arrivals(arena, machine);
    uint32_t previous_line = 0;
    const AnnotatedRoutine *previous_routine = NULL;
    FOR_EACH (mark, &annotations->marks) {
        uint32_t index = code_index(&machine->code, mark->address);
        if (!mark->starts_statement || index >= machine->code.count ||
            place_is_in_runtime(machine, mark->address))
            continue;
        uint32_t line = place_of(machine, mark->address).line;
        const AnnotatedRoutine *routine = annotations_routine_at(annotations, mark->address);
        if (line != previous_line || routine != previous_routine || bitset_has(arrivals, index))
            bitset_add(landmarks->line_starts, index);
        previous_line = line;
        previous_routine = routine;
    }
}

Landmarks landmarks_find(Arena *arena, const Machine *machine) {
    uint32_t count = machine->code.count + machine->kernel_code.count + 1;
    Landmarks landmarks = {machine, bitset_create(arena, count), bitset_create(arena, count)};
    find_in_assembly(&landmarks);
    if (machine->image->annotations)
        find_in_source(arena, &landmarks);
    return landmarks;
}

bool landmarks_starts_line(const Landmarks *landmarks, uint32_t address, bool enters_macros) {
    if (!machine_instruction_at(landmarks->machine, address))
        return false;
    uint32_t member = member_of(landmarks->machine, address);
    return bitset_has(landmarks->line_starts, member) &&
           (enters_macros || !bitset_has(landmarks->inside_macros, member));
}

typedef struct {
    Arena *arena;
    Place wanted, found;
    Addresses addresses;
} Search;

static void consider(Search *search, Place place, uint32_t address) {
    if (place.line < search->wanted.line || place.line > search->found.line ||
        strcmp(place.file, search->wanted.file) != 0)
        return;
    if (place.line < search->found.line)
        search->addresses.count = 0;
    search->found.line = place.line;
    vector_push(search->arena, &search->addresses, address);
}

static bool is_within(const MacroUse *inner, const MacroUse *use) {
    while (inner && inner != use)
        inner = inner->outer;
    return inner;
}

Addresses landmarks_of_line(Arena *arena, const Landmarks *landmarks, Place *place) {
    const Machine *machine = landmarks->machine;
    Search search = {arena, *place, .found = {place->file, UINT32_MAX}};
    const MacroUse *previous = NULL;
    FOR_EACH (line, &machine->image->lines) {
        if (!machine_instruction_at(machine, line->address))
            continue;
        consider(&search, lines_place_of_span(line->span), line->address);
        for (const MacroUse *use = line->use; use && !is_within(previous, use); use = use->outer)
            consider(&search, lines_place_of_span(use->span), line->address);
        previous = line->use;
        if (place_is_compiled(machine, line->address) &&
            landmarks_starts_line(landmarks, line->address, true))
            consider(&search, place_of(machine, line->address), line->address);
    }
    *place = search.found;
    return search.addresses;
}

Addresses landmarks_of_name(Arena *arena, const Landmarks *landmarks, const char *name) {
    const Image *image = landmarks->machine->image;
    Addresses addresses = {0};
    if (image->annotations)
        FOR_EACH (item, &image->annotations->routines) {
            const AnnotatedRoutine *routine = *item;
            uint32_t first = routine_first_statement(image->annotations, routine);
            if ((strcmp(routine->name, name) == 0 ||
                 (!routine->parent && strcmp(name, "main") == 0)) &&
                machine_instruction_at(landmarks->machine, first))
                vector_push(arena, &addresses, first);
        }
    if (addresses.count > 0)
        return addresses;
    FOR_EACH (symbol, &image->symbols)
        if (strcmp(symbol->name, name) == 0 &&
            machine_instruction_at(landmarks->machine, symbol->address))
            vector_push(arena, &addresses, symbol->address);
    return addresses;
}

AddressRange landmarks_routine_around(const Landmarks *landmarks, uint32_t address) {
    const Machine *machine = landmarks->machine;
    const AnnotatedRoutine *routine = place_routine(machine, address);
    if (routine)
        return (AddressRange){routine->start, routine->end};
    const ImageSegment *segment = image_text_at(machine->image, address);
    AddressRange range = segment ? segment->range : (AddressRange){address, address};
    for (uint32_t i = 0; i <= machine->code.count; i++) {
        const Instruction *call = code_instruction(&machine->code, i);
        uint32_t entry = call->links && instruction_has_target(call) ? call->operands.constant
                                                                     : machine->image->entry;
        if (range_has(range, entry))
            *(entry <= address ? &range.start : &range.end) = entry;
    }
    return range;
}

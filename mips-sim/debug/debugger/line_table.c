#include "mips-sim/debug/debugger/line_table.h"

#include "mips-sim/debug/values/frames.h"

static void find_in_assembly(LineTable *line_table) {
    const Machine *machine = line_table->machine;
    const MacroUse *previous = NULL;
    FOR_EACH (line, &machine->image->lines) {
        if (!machine_instruction_at(machine, line->address) ||
            place_is_compiled(machine, line->address))
            continue;
        bitset_add(line_table->line_starts, machine_rank_of(machine, line->address));
        const MacroUse *use = lines_macro_use(machine, line->address);
        if (use && use == previous)
            bitset_add(line_table->inside_macros, machine_rank_of(machine, line->address));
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
static void find_in_source(Arena *arena, LineTable *line_table) {
    const Machine *machine = line_table->machine;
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
            bitset_add(line_table->line_starts, index);
        previous_line = line;
        previous_routine = routine;
    }
}

LineTable line_table_build(Arena *arena, const Machine *machine) {
    uint32_t count = machine_rank_count(machine) + 1;
    LineTable line_table = {machine, bitset_create(arena, count), bitset_create(arena, count)};
    find_in_assembly(&line_table);
    if (machine->image->annotations)
        find_in_source(arena, &line_table);
    return line_table;
}

bool line_table_starts_line(const LineTable *line_table, uint32_t address, bool enters_macros) {
    if (!machine_instruction_at(line_table->machine, address))
        return false;
    uint32_t member = machine_rank_of(line_table->machine, address);
    return bitset_has(line_table->line_starts, member) &&
           (enters_macros || !bitset_has(line_table->inside_macros, member));
}

typedef struct {
    Arena *arena;
    Place wanted, found;
    Addresses addresses;
} LineQuery;

static void consider(LineQuery *query, Place place, uint32_t address) {
    if (place.line < query->wanted.line || place.line > query->found.line ||
        strcmp(place.file, query->wanted.file) != 0)
        return;
    if (place.line < query->found.line)
        query->addresses.count = 0;
    query->found.line = place.line;
    vector_push(query->arena, &query->addresses, address);
}

static bool is_within(const MacroUse *inner, const MacroUse *use) {
    while (inner && inner != use)
        inner = inner->outer;
    return inner;
}

Addresses line_table_find_line(Arena *arena, const LineTable *line_table, Place *place) {
    const Machine *machine = line_table->machine;
    LineQuery query = {arena, *place, .found = {place->file, UINT32_MAX}};
    const MacroUse *previous = NULL;
    FOR_EACH (line, &machine->image->lines) {
        if (!machine_instruction_at(machine, line->address))
            continue;
        consider(&query, lines_place_of_span(line->span), line->address);
        for (const MacroUse *use = line->use; use && !is_within(previous, use); use = use->outer)
            consider(&query, lines_place_of_span(use->span), line->address);
        previous = line->use;
        if (place_is_compiled(machine, line->address) &&
            line_table_starts_line(line_table, line->address, true))
            consider(&query, place_of(machine, line->address), line->address);
    }
    *place = query.found;
    return query.addresses;
}

Addresses line_table_find_name(Arena *arena, const LineTable *line_table, const char *name) {
    const Image *image = line_table->machine->image;
    Addresses addresses = {0};
    if (image->annotations)
        FOR_EACH (item, &image->annotations->routines) {
            const AnnotatedRoutine *routine = *item;
            uint32_t first = routine_first_statement(image->annotations, routine);
            if ((strcmp(routine->name, name) == 0 ||
                 (!routine->parent && strcmp(name, "main") == 0)) &&
                machine_instruction_at(line_table->machine, first))
                vector_push(arena, &addresses, first);
        }
    if (addresses.count > 0)
        return addresses;
    FOR_EACH (symbol, &image->symbols)
        if (strcmp(symbol->name, name) == 0 &&
            machine_instruction_at(line_table->machine, symbol->address))
            vector_push(arena, &addresses, symbol->address);
    return addresses;
}

AddressRange line_table_routine_around(const LineTable *line_table, uint32_t address) {
    const Machine *machine = line_table->machine;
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

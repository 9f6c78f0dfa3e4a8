#include "mips-sim/debug/debugger/locations.h"

#include <stdlib.h>

#include "base/host/host.h"
#include "base/suggestion.h"

bool location_is_line(const char *text) {
    const char *colon = strrchr(text, ':'), *number = colon ? colon + 1 : text;
    return *number && !number[strspn(number, "0123456789")];
}

static bool is_named(const char *path, const char *name) {
    return strcmp(path, name) == 0 || strcmp(host_path_name(path), name) == 0;
}

static const char *file_named(const Image *image, const char *name) {
    if (image->annotations && is_named(image->annotations->source_name, name))
        return image->annotations->source_name;
    FOR_EACH (source, &image->sources)
        if (is_named((*source)->name, name))
            return (*source)->name;
    return NULL;
}

// In a macro, the user is in the file that uses it.
static const char *current_file(const Evaluator *evaluator) {
    const MacroUse *use = lines_macro_use(evaluator->machine, evaluator->frame.pc);
    return use ? use->span.source->name : place_of(evaluator->machine, evaluator->frame.pc).file;
}

bool location_read_line(Arena *arena, const Evaluator *evaluator, const char *text, Place *place) {
    const char *colon = strrchr(text, ':'), *digits = colon ? colon + 1 : text;
    place->file = current_file(evaluator);
    if (colon) {
        const char *name = arena_string(arena, text, colon - text);
        place->file = file_named(evaluator->machine->image, name);
        if (!place->file)
            return evaluator_refuse(evaluator, "the program has no file `%.100s`", name);
    }
    unsigned long long line = strtoull(digits, NULL, 10);
    place->line = (uint32_t)line;
    return (line > 0 && line <= INT32_MAX) ||
           evaluator_refuse(evaluator, "`%.40s` is not a whole number from 1 to %d", digits,
                            INT32_MAX);
}

static bool refuse_name(const Evaluator *evaluator, const char *name) {
    const Image *image = evaluator->machine->image;
    if (image_symbol_named(image, name))
        return evaluator_refuse(
            evaluator, "no instruction stands at `%.100s`; `watch` stops when data changes", name);
    Suggestion suggestion = {.word = name};
    if (image->annotations)
        FOR_EACH (routine, &image->annotations->routines)
            suggestion_consider(&suggestion, (*routine)->name);
    else
        FOR_EACH (symbol, &image->symbols)
            suggestion_consider(&suggestion, symbol->name);
    if (suggestion.best)
        return evaluator_refuse(evaluator,
                                "there is no routine or label `%.100s`; did you mean `%.100s`?",
                                name, suggestion.best);
    return evaluator_refuse(evaluator, "there is no routine or label `%.100s`", name);
}

static bool find_address(Arena *arena, const Evaluator *evaluator, const char *text,
                         Addresses *addresses) {
    uint32_t address = evaluator->frame.pc;
    if (*text) {
        const DebugTerm *term =
            expression_parse(arena, evaluator->machine, text + (*text == '*'), evaluator->problem);
        if (!term || !expression_address(evaluator, term, &address))
            return false;
    }
    vector_push(arena, addresses, address);
    return machine_instruction_at(evaluator->machine, address) ||
           evaluator_refuse(evaluator, "no instruction stands at 0x%08x", address);
}

static bool find_line(Arena *arena, const Evaluator *evaluator, const LineTable *line_table,
                      const char *text, Location *location) {
    if (!location_read_line(arena, evaluator, text, &location->place))
        return false;
    Place wanted = location->place;
    location->addresses = line_table_find_line(arena, line_table, &location->place);
    return location->addresses.count > 0 ||
           evaluator_refuse(evaluator, "there is no code at line %u of %s, or after it",
                            wanted.line, wanted.file);
}

bool location_find(Arena *arena, const Evaluator *evaluator, const LineTable *line_table,
                   const char *text, Location *location) {
    *location = (Location){0};
    if (location_is_line(text))
        return find_line(arena, evaluator, line_table, text, location);
    if (!*text || *text == '*' || *text == '$' || strncmp(text, "0x", 2) == 0) {
        if (!find_address(arena, evaluator, text, &location->addresses))
            return false;
    } else {
        location->addresses = line_table_find_name(arena, line_table, text);
    }
    if (location->addresses.count == 0)
        return refuse_name(evaluator, text);
    location->place = place_of(evaluator->machine, location->addresses.items[0]);
    return true;
}

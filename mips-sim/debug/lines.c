#include "mips-sim/debug/lines.h"

#include "base/host/host.h"
#include "mips-sim/debug/show.h"
#include "mips-sim/machine/system/confinement.h"

// The name comes from a comment in what may be a stranger's program, so it reaches no further than
// an `.include` would.
static const Source *read_confined(Arena *arena, const char *path, const char *assembly_folder) {
    char resolved[HOST_PATH_SIZE];
    HostStatus status;
    const char *problem;
    if (!confinement_resolve(path, resolved) || !host_link_status(resolved, &status) ||
        status.kind != HOST_REGULAR_FILE)
        return NULL;
    bool is_allowed =
        confinement_allows(".", resolved) || confinement_allows(assembly_folder, resolved);
    return is_allowed ? source_read(arena, resolved, &problem) : NULL;
}

Lines lines_open(Arena *arena, const Image *image, const Source *compiled) {
    if (compiled || !image->annotations)
        return (Lines){image, compiled};
    const char *name = image->annotations->source_name, *assembly = image->sources.items[0]->name;
    int folder_length = (int)(host_path_name(assembly) - assembly);
    const char *folder = arena_format(arena, "%.*s.", folder_length, assembly);
    const char *beside = arena_format(arena, "%s/%s", folder, host_path_name(name));
    return (Lines){image,
                   read_confined(arena, name, folder) ?: read_confined(arena, beside, folder)};
}

const Source *lines_source(const Lines *lines, const char *file) {
    const Annotations *annotations = lines->image->annotations;
    if (annotations && strcmp(file, annotations->source_name) == 0)
        return lines->compiled;
    FOR_EACH (source, &lines->image->sources)
        if (strcmp(file, (*source)->name) == 0)
            return *source;
    return NULL;
}

// Without the source file, the comments still quote its statements.
static void append_quotation(const Annotations *annotations, uint32_t line, Text *output) {
    FOR_EACH (mark, &annotations->marks)
        if (mark->line == line && mark->text && *mark->text)
            return show_text(mark->text, strlen(mark->text), output);
}

void lines_append(const Lines *lines, Place place, bool keeps_indentation, Text *output) {
    const Source *source = lines_source(lines, place.file);
    if (!source && lines->image->annotations)
        append_quotation(lines->image->annotations, place.line, output);
    if (!source)
        return;
    Span line = source_line(source, place.line);
    while (!keeps_indentation && line.start < line.end && (uint8_t)source->text[line.start] <= ' ')
        line.start++;
    show_text(source->text + line.start, line.end - line.start, output);
}

Place lines_place_of_current(const Machine *machine, uint32_t address) {
    place_calls(machine, &address);
    return place_of(machine, address);
}

const MacroUse *lines_macro_use(const Machine *machine, uint32_t address) {
    const ImageLine *line = image_line_at(machine->image, address);
    const MacroUse *use = line && !place_is_compiled(machine, address) ? line->use : NULL;
    while (use && use->outer)
        use = use->outer;
    return use;
}

Place lines_place_of_span(Span span) {
    return (Place){span.source->name, source_line_number(span.source, span.start)};
}

const ImageSymbol *lines_first_label(const Image *image, uint32_t address) {
    const ImageSymbol *symbol = image_symbol_before(image, address);
    while (symbol && symbol > image->symbols.items && symbol[-1].address == symbol->address)
        symbol--;
    return symbol;
}

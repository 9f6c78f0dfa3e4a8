#include "mips-sim/debug/lines.h"

#include "mips-sim/debug/show.h"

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

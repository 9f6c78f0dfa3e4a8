#include "mips-sim/debug/check/objects.h"

#include <ctype.h>

typedef struct {
    const Image *image;
    Map by_name; // gives the image itself for a name that several files define
    bool *is_named;
} Finder;

static bool is_in_name(char character) {
    return isalnum((uint8_t)character) || character == '_' || character == '.' ||
           character == '$' || (uint8_t)character >= 0x80;
}

// The encoded instructions cannot tell `table+40` from the label that follows `table`; the text
// can.
static Pointer label_in(Finder *finder, Span span) {
    const char *next = span.source->text + span.start, *end = span.source->text + span.end;
    while (next < end && is_in_name(*next)) // the mnemonic, which a label may be spelt like
        next++;
    Pointer found = 0;
    for (; next < end; next++) {
        const char *word = next;
        while (next < end && is_in_name(*next))
            next++;
        const void *entry = next > word ? map_get(&finder->by_name, word, next - word) : NULL;
        if (entry && entry != finder->image) {
            size_t index = (const ImageSymbol *)entry - finder->image->symbols.items;
            finder->is_named[index] = true;
            found += ONE_LABEL + index;
        }
    }
    return found;
}

static Pointer label_named_by(Finder *finder, const ImageLine *line) {
    for (const MacroUse *use = line->use; use; use = use->outer)
        label_in(finder, use->span);
    return label_in(finder, line->span);
}

bool objects_is_single_number(const ImageSymbol *object) {
    static const uint8_t sizes[] = {[CONTENT_BYTE] = 1,
                                    [CONTENT_HALF] = 2,
                                    [CONTENT_WORD] = 4,
                                    [CONTENT_FLOAT] = 4,
                                    [CONTENT_DOUBLE] = 8};
    return object->size == sizes[object->content];
}

// Sound programs do go from one label to the next, along the rows of a matrix whose other labels
// no instruction uses.
static bool is_whole_object(const Finder *finder, uint32_t index) {
    const ImageSymbol *symbol = &finder->image->symbols.items[index], *next = symbol + 1;
    if (symbol->segment != SEGMENT_DATA || symbol->size == 0)
        return false;
    if (index + 1 == finder->image->symbols.count)
        return true;
    bool is_next_row = !finder->is_named[index + 1] && next->content == symbol->content &&
                       next->size == symbol->size && symbol->content >= CONTENT_BYTE;
    return !is_next_row;
}

Objects objects_find(Arena *arena, const Image *image) {
    Finder finder = {image, .is_named = NEW_ARRAY(arena, bool, image->symbols.count)};
    FOR_EACH (symbol, &image->symbols)
        if (symbol->segment == SEGMENT_DATA)
            map_put_name(arena, &finder.by_name, symbol->name,
                         map_get_name(&finder.by_name, symbol->name) ? (void *)image : symbol);
    Objects objects = {image,
                       {NEW_ARRAY(arena, uint32_t, image->symbols.count),
                        NEW_ARRAY(arena, uint32_t, image->symbols.count)},
                       NEW_ARRAY(arena, Pointer, image->lines.count),
                       image->segments[SEGMENT_DATA].range.end};
    for (uint32_t i = 0; i < image->lines.count; i++)
        objects.named[i] = label_named_by(&finder, &image->lines.items[i]);
    for (uint32_t i = 0; i < image->symbols.count; i++) {
        const ImageSymbol *symbol = &image->symbols.items[i];
        uint32_t end = is_whole_object(&finder, i) ? symbol->address + symbol->size : UINT32_MAX;
        objects.ends[ACCESS_WRITE][i] = end;
        objects.ends[ACCESS_READ][i] = objects_is_single_number(symbol) ? UINT32_MAX : end;
    }
    return objects;
}

const ImageSymbol *objects_at(const Objects *objects, uint32_t address) {
    const ImageSymbol *symbol = image_symbol_before(objects->image, address);
    bool holds =
        symbol && symbol->segment == SEGMENT_DATA && address - symbol->address < symbol->size;
    return holds ? symbol : NULL;
}

Pointer objects_pointer_to(const Objects *objects, const ImageSymbol *object) {
    return ONE_LABEL + (Pointer)(object - objects->image->symbols.items);
}

#include "mips-sim/image/image.h"

#include <string.h>

#include "mips-sim/image/search.h"

const ImageSegment *image_text_at(const Image *image, uint32_t address) {
    for (SegmentKind kind = 0; kind < SEGMENT_COUNT; kind++)
        if (segment_is_text(kind) && range_has(image->segments[kind].range, address))
            return &image->segments[kind];
    return NULL;
}

const ImageLine *image_line_at(const Image *image, uint32_t address) {
    const ImageLine *line = LAST_AT_OR_BEFORE(&image->lines, address);
    return line && address - line->address < line->size ? line : NULL;
}

const ImageSymbol *image_symbol_before(const Image *image, uint32_t address) {
    const ImageSymbol *symbol = LAST_AT_OR_BEFORE(&image->symbols, address);
    const MemoryMap *map = memory_map_of(image->map_kind);
    return symbol && range_has(map->segments[symbol->segment], address) ? symbol : NULL;
}

const ImageSymbol *image_symbol_named(const Image *image, const char *name) {
    const ImageSymbol *found = NULL;
    FOR_EACH (symbol, &image->symbols)
        if (strcmp(symbol->name, name) == 0 && (!found || symbol->is_global > found->is_global))
            found = symbol;
    return found;
}

const ImageConstant *image_constant_named(const Image *image, const char *name,
                                          const Source *preferred) {
    const ImageConstant *first = NULL;
    FOR_EACH (constant, &image->constants) {
        if (strcmp(constant->name, name) != 0)
            continue;
        if (constant->span.source == preferred)
            return constant;
        first = first ? first : constant;
    }
    return first;
}

const ImageSymbol *image_undefined_use_at(const Image *image, uint32_t address) {
    FOR_EACH (use, &image->undefined_uses)
        if (use->address == address)
            return use;
    return NULL;
}

static uint32_t data_byte_at(const Image *image, uint32_t address) {
    for (SegmentKind kind = 0; kind < SEGMENT_COUNT; kind++) {
        const ImageChunk *chunk = LAST_AT_OR_BEFORE(&image->segments[kind].chunks, address);
        if (chunk && address - chunk->address < chunk->size)
            return chunk->bytes[address - chunk->address];
    }
    return 0;
}

uint32_t image_word_at(const Image *image, uint32_t address) {
    const ImageSegment *text = image_text_at(image, address);
    if (text)
        return text->words[(address - text->range.start) / 4];
    uint32_t word = 0;
    for (uint32_t index = 0; index < 4; index++)
        word |= data_byte_at(image, address + index) << 8 * index;
    return word;
}

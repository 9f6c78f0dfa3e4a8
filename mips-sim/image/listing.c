#include "mips-sim/image/listing.h"

#include "base/encoding.h"
#include "mips-sim/isa/disassemble.h"

enum { SOURCE_COLUMN = 54, LONGEST_SOURCE = 120 };

// A tab would spoil the columns.
static void append_source(Span span, Text *output) {
    const char *text = span.source->text;
    text_format(output, "%5u  ", source_line_number(span.source, span.start));
    uint32_t offset = span.start;
    for (; offset < span.end &&
           (offset - span.start < LONGEST_SOURCE || utf8_is_continuation(text[offset]));
         offset++)
        text_append_character(output, text[offset] == '\t' ? ' ' : text[offset]);
    if (offset < span.end)
        text_append(output, "...");
}

static void append_instruction(const ImageLine *line, uint32_t address, uint32_t word,
                               Text *output) {
    size_t start = output->length;
    text_format(output, "0x%08x  0x%08x  ", address, word);
    if (line)
        isa_disassemble(word, address, output);
    else
        text_format(output, ".word 0x%08x", word);
    if (line && line->address == address) {
        text_pad(output, start, SOURCE_COLUMN);
        append_source(line->span, output);
        if (line->use)
            text_format(output, "  # %s, %u", line->use->name,
                        source_line_number(line->use->span.source, line->use->span.start));
    }
    text_append(output, "\n");
}

typedef struct {
    const Image *image;
    const char *file; // of the last line
    uint32_t next_symbol;
} Lister;

static void append_labels(Lister *lister, SegmentKind kind, uint32_t address, Text *output) {
    const Image *image = lister->image;
    for (; lister->next_symbol < image->symbols.count; lister->next_symbol++) {
        const ImageSymbol *symbol = &image->symbols.items[lister->next_symbol];
        if (symbol->address > address)
            break;
        if (symbol->segment == kind)
            text_format(output, "%s:\n", symbol->name);
    }
}

// The zeros between pieces of code, which `.text ADDRESS` may make long, are left out.
static void list_segment(Lister *lister, SegmentKind kind, Text *output) {
    const Image *image = lister->image;
    AddressRange range = image->segments[kind].range;
    for (uint32_t address = range.start; address < range.end; address += 4) {
        const ImageLine *line = image_line_at(image, address);
        if (image->sources.count > 1 && line && line->span.source->name != lister->file) {
            lister->file = line->span.source->name;
            text_format(output, "# %s\n", lister->file);
        }
        append_labels(lister, kind, address, output);
        uint32_t word = image_word_at(image, address);
        if (line || word)
            append_instruction(line, address, word, output);
    }
    append_labels(lister, kind, range.end, output);
}

void listing_render(const Image *image, Text *output) {
    Lister lister = {.image = image};
    list_segment(&lister, SEGMENT_TEXT, output);
    list_segment(&lister, SEGMENT_KERNEL_TEXT, output);
}

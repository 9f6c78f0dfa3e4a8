#include "mips-sim/image/spim_dump.h"

#include "mips-sim/isa/disassemble.h"

enum { SOURCE_COLUMN = 56, ROW_BYTES = 16, SPIM_DATA_BYTES = 0x20000, SPIM_KERNEL_BYTES = 0x10000 };

static void append_instructions(const Image *image, SegmentKind kind, Text *output) {
    FOR_EACH (line, &image->lines)
        for (uint32_t offset = 0; offset < line->size; offset += 4) {
            uint32_t address = line->address + offset, word = image_word_at(image, address);
            if (!range_has(image->segments[kind].range, address))
                break;
            size_t start = output->length;
            text_format(output, "[0x%08x]\t0x%08x  ", address, word);
            isa_disassemble(word, address, output);
            if (offset == 0) {
                Span span = line->span;
                text_pad(output, start, SOURCE_COLUMN);
                text_format(output, " ; %u: %.*s", source_line_number(span.source, span.start),
                            (int)(span.end - span.start), span.source->text + span.start);
            }
            text_append(output, "\n");
        }
}

void spim_dump_text(const Image *image, bool has_kernel, Text *output) {
    if (!has_kernel)
        text_append(output, "\n\tUSER TEXT SEGMENT\n");
    append_instructions(image, SEGMENT_TEXT, output);
    if (has_kernel) {
        text_append(output, "\n\tKERNEL\n");
        append_instructions(image, SEGMENT_KERNEL_TEXT, output);
    }
}

// A row ends at a multiple of four words. Four zeros or more are shown as one range.
static void append_words(const Image *image, SegmentKind kind, uint32_t least_size, Text *output) {
    uint32_t address = memory_map_of(image->map_kind)->segments[kind].start;
    uint32_t end = MAXIMUM(address + least_size, page_round_up(image->segments[kind].range.end));
    while (address < end) {
        uint32_t zeros_end = address;
        while (address % ROW_BYTES == 0 && zeros_end < end && !image_word_at(image, zeros_end))
            zeros_end += 4;
        if (zeros_end - address >= ROW_BYTES) {
            text_format(output, "[0x%08x]...[0x%08x]\t0x00000000\n", address, zeros_end);
            address = zeros_end;
            continue;
        }
        text_format(output, "[0x%08x]\t\t      ", address);
        do {
            text_format(output, "  0x%08x", image_word_at(image, address));
            address += 4;
        } while (address % ROW_BYTES);
        text_append(output, "\n");
    }
}

void spim_dump_data(const Image *image, bool has_kernel, Text *output) {
    text_append(output, "\tDATA\n");
    append_words(image, SEGMENT_DATA, SPIM_DATA_BYTES, output);
    if (has_kernel) {
        text_append(output, "\n\tSTACK\n\n\tKERNEL DATA\n");
        append_words(image, SEGMENT_KERNEL_DATA, SPIM_KERNEL_BYTES, output);
    }
}

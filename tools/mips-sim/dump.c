#include "tools/mips-sim/dump.h"

#include "base/messages.h"
#include "base/output_file.h"
#include "tools/mips-sim/inspect.h"
#include "tools/mips-sim/spim_dump.h"

typedef struct {
    const Image *image;
    const mlc_Run *run;
} Memory;

static uint32_t read_word(Memory memory, uint32_t address) {
    uint32_t word = 0;
    if (!memory.run)
        return image_word_at(memory.image, address);
    return inspect_read_word(memory.run, address, &word) ? word : 0;
}

static bool is_page_in_use(Memory memory, uint32_t page) {
    for (SegmentKind kind = 0; kind < SEGMENT_COUNT; kind++) {
        AddressRange declared = memory.image->segments[kind].range;
        if (declared.start < declared.end && page < declared.end &&
            page >= page_start(declared.start))
            return true;
    }
    for (uint32_t offset = 0; offset < PAGE_BYTES; offset += 4)
        if (read_word(memory, page + offset))
            return true;
    return false;
}

static AddressRange cut_to_use(Memory memory, AddressRange range) {
    const ImageSegment *text = image_text_at(memory.image, range.start);
    uint64_t end = text ? text->range.end : page_start(range.start);
    while (!text && end < range.end && is_page_in_use(memory, (uint32_t)end))
        end += PAGE_BYTES;
    return (AddressRange){range.start, (uint32_t)MAXIMUM(MINIMUM(end, range.end), range.start)};
}

static AddressRange find_range(const Dump *dump, Memory memory) {
    const MemoryMap *map = memory_map_of(memory.image->map_kind);
    const ImageSegment *segments = memory.image->segments;
    switch (dump->extent) {
    case DUMP_TEXT: return segments[SEGMENT_TEXT].range;
    case DUMP_DATA:
        return (AddressRange){map->data_start,
                              MAXIMUM(map->data_start, segments[SEGMENT_DATA].range.end)};
    case DUMP_DATA_PAGES:
        return cut_to_use(memory, (AddressRange){map->data_start, map->segments[SEGMENT_DATA].end});
    default: return cut_to_use(memory, dump->range);
    }
}

// A record is its length, an address, its type, the bytes, and a checksum that makes their sum 0.
static void append_intel_record(Text *output, uint32_t address, uint32_t type, uint32_t value,
                                uint32_t length) {
    uint32_t sum = length + address + (address >> 8) + type;
    text_format(output, ":%02X%04X%02X", length, address & 0xffff, type);
    while (length-- > 0) {
        sum += value >> 8 * length;
        text_format(output, "%02X", value >> 8 * length & 0xff);
    }
    text_format(output, "%02X\n", -sum & 0xff);
}

enum { INTEL_DATA = 0, INTEL_END = 1, INTEL_HIGH_ADDRESS = 4 };

// Intel's format is as MARS writes it: addresses start at 0, and a word's highest byte comes first.
static void append_word(Text *output, DumpFormat format, uint32_t offset, uint32_t word) {
    switch (format) {
    case DUMP_BINARY:
        for (uint32_t shift = 0; shift < 32; shift += 8)
            text_append_character(output, (char)(word >> shift));
        return;
    case DUMP_INTEL_HEX:
        if (offset && offset % 0x10000 == 0)
            append_intel_record(output, 0, INTEL_HIGH_ADDRESS, offset >> 16, 2);
        append_intel_record(output, offset, INTEL_DATA, word, 4);
        return;
    case DUMP_HEX: text_format(output, "%08x", word); break;
    case DUMP_ASCII: inspect_append_ascii(output, word); break;
    default:
        for (int bit = 31; bit >= 0; bit--)
            text_append_character(output, (char)('0' + (word >> bit & 1)));
    }
    text_append_character(output, '\n');
}

static void render(const Dump *dump, Memory memory, AddressRange range, Text *output) {
    if (dump->format >= DUMP_SPIM) {
        (dump->extent == DUMP_TEXT ? spim_dump_text : spim_dump_data)(
            memory.image, dump->format == DUMP_SPIM_FULL, output);
        return;
    }
    for (uint32_t offset = 0; offset < range.end - range.start; offset += 4)
        append_word(output, dump->format, offset, read_word(memory, range.start + offset));
    if (dump->format == DUMP_INTEL_HEX)
        append_intel_record(output, 0, INTEL_END, 0, 0);
}

DumpResult dump_write(const Dump *dump, const Image *image, const mlc_Run *run,
                      Diagnostics *diagnostics) {
    FOR_EACH (source, &image->sources)
        if (!output_file_spares(dump->path, (*source)->name, diagnostics))
            return DUMP_FAILED;
    Memory memory = {image, run};
    AddressRange range = find_range(dump, memory);
    if (dump->skips_if_empty && range.start == range.end)
        return DUMP_SKIPPED;
    if (range.end - range.start > INSPECTION_SIZE_LIMIT) {
        report_file_error(diagnostics, dump->path, "a dump holds at most %d MiB of memory",
                          INSPECTION_SIZE_LIMIT >> 20);
        return DUMP_FAILED;
    }
    Text output = {.context = diagnostics->arena.context};
    render(dump, memory, range, &output);
    bool is_written =
        output_file_write(dump->path, text_string(&output), output.length, diagnostics);
    text_release(&output);
    return is_written ? DUMP_WRITTEN : DUMP_FAILED;
}

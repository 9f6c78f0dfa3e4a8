#include "tools/mips-sim/dump.h"

#include <string.h>

#include "base/messages.h"
#include "base/output_file.h"
#include "tools/common/client.h"
#include "tools/mips-sim/inspect.h"

enum { MARS_PAGE = 4096 };

typedef struct {
    mlc_Program *program;
    mlc_ProgramFacts facts;
    const mlc_Run *run;
} Memory;

static uint32_t read_word(const Memory *memory, uint32_t address) {
    uint32_t word = 0;
    if (!memory->run)
        return mlc_program_word(memory->program, address);
    return inspect_read_word(memory->run, address, &word) ? word : 0;
}

// Empty if the program has nothing there.
static DumpRange segment_named(const Memory *memory, const char *name) {
    for (size_t index = 0; index < memory->facts.segments.count; index++) {
        const mlc_Region *segment = &memory->facts.segments.items[index];
        if (strcmp(segment->name, name) == 0)
            return (DumpRange){segment->start, segment->end};
    }
    return (DumpRange){0};
}

static bool is_page_in_use(const Memory *memory, uint32_t page) {
    for (size_t index = 0; index < memory->facts.segments.count; index++) {
        const mlc_Region *segment = &memory->facts.segments.items[index];
        if (page < segment->end && page / MARS_PAGE >= segment->start / MARS_PAGE)
            return true;
    }
    for (uint32_t offset = 0; offset < MARS_PAGE; offset += 4)
        if (read_word(memory, page + offset))
            return true;
    return false;
}

static DumpRange cut_to_use(const Memory *memory, DumpRange range) {
    const DumpRange texts[] = {segment_named(memory, "text"), segment_named(memory, "kernel text")};
    for (size_t index = 0; index < COUNT_OF(texts); index++)
        if (range.start >= texts[index].start && range.start < texts[index].end)
            return (DumpRange){range.start,
                               MAXIMUM(MINIMUM(texts[index].end, range.end), range.start)};
    uint64_t end = range.start - range.start % MARS_PAGE;
    while (end < range.end && is_page_in_use(memory, (uint32_t)end))
        end += MARS_PAGE;
    return (DumpRange){range.start, (uint32_t)MAXIMUM(MINIMUM(end, range.end), range.start)};
}

static DumpRange find_range(const Dump *dump, const Memory *memory) {
    uint32_t data_start = memory->facts.data_start;
    switch (dump->extent) {
    case DUMP_TEXT: return segment_named(memory, "text");
    case DUMP_KERNEL_TEXT: return segment_named(memory, "kernel text");
    case DUMP_KERNEL_DATA: return segment_named(memory, "kernel data");
    case DUMP_DATA:
        return (DumpRange){data_start, MAXIMUM(data_start, segment_named(memory, "data").end)};
    case DUMP_DATA_PAGES:
        return cut_to_use(memory, (DumpRange){data_start, memory->facts.data_limit});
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
    case DUMP_LOGISIM:
    case DUMP_HEX: text_format(output, "%08x", word); break;
    case DUMP_ASCII: inspect_append_ascii(output, word); break;
    default:
        for (int bit = 31; bit >= 0; bit--)
            text_append_character(output, (char)('0' + (word >> bit & 1)));
    }
    text_append_character(output, '\n');
}

static void render_as_spim(const Dump *dump, mlc_Program *program, Text *output) {
    bool is_full = dump->format == DUMP_SPIM_FULL;
    mlc_ListingKind kind = is_full ? MLC_LISTING_SPIM_FULL_DATA : MLC_LISTING_SPIM_DATA;
    if (dump->extent == DUMP_TEXT)
        kind = is_full ? MLC_LISTING_SPIM_FULL_TEXT : MLC_LISTING_SPIM_TEXT;
    mlc_Bytes text;
    if (client_check(output->context, mlc_program_listing(program, kind, &text)))
        text_append_bytes(output, text.bytes, text.size);
}

static void render(const Dump *dump, const Memory *memory, DumpRange range, Text *output) {
    if (dump->format >= DUMP_SPIM) {
        render_as_spim(dump, memory->program, output);
        return;
    }
    if (dump->format == DUMP_LOGISIM)
        text_append(output, "v2.0 raw\n");
    for (uint32_t offset = 0; offset < range.end - range.start; offset += 4)
        append_word(output, dump->format, offset, read_word(memory, range.start + offset));
    if (dump->format == DUMP_INTEL_HEX)
        append_intel_record(output, 0, INTEL_END, 0, 0);
}

DumpResult dump_write(const Dump *dump, mlc_Program *program, const mlc_Run *run,
                      Diagnostics *diagnostics) {
    const Memory memory = {program, mlc_program_facts(program), run};
    for (size_t index = 0; index < memory.facts.files.count; index++)
        if (!output_file_is_not_source(dump->path, memory.facts.files.items[index], diagnostics))
            return DUMP_FAILED;
    DumpRange range = find_range(dump, &memory);
    if (dump->skips_if_empty && range.start == range.end)
        return DUMP_SKIPPED;
    if (range.end - range.start > INSPECTION_SIZE_LIMIT) {
        report_file_error(diagnostics, dump->path, "a dump holds at most %d MiB of memory",
                          INSPECTION_SIZE_LIMIT >> 20);
        return DUMP_FAILED;
    }
    Text output = {.context = diagnostics->arena.context};
    render(dump, &memory, range, &output);
    bool is_written =
        output_file_write(dump->path, text_string(&output), output.length, diagnostics);
    text_release(&output);
    return is_written ? DUMP_WRITTEN : DUMP_FAILED;
}

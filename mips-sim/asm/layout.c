#include "mips-sim/asm/layout.h"

#include <string.h>

#include "base/sort.h"
#include "mips-sim/asm/report.h"
#include "mips-sim/asm/symbols.h"

// SPIM puts nine instructions of its own before the program's.
enum { SPIM_STARTUP_SIZE = 0x24 };

void layout_start(Assembler *assembler) {
    const MemoryMap *map = assembler->map;
    uint32_t *addresses = assembler->layout.addresses;
    for (SegmentKind kind = 0; kind < SEGMENT_COUNT; kind++)
        addresses[kind] = map->segments[kind].start;
    addresses[SECTION_DATA] = map->data_start;
    addresses[SECTION_SMALL] = map->extern_start;
    if (assembler->image->dialect == DIALECT_SPIM && assembler->image->map_kind == MAP_DEFAULT)
        addresses[SECTION_TEXT] += SPIM_STARTUP_SIZE;
    for (SegmentKind kind = 0; kind < SEGMENT_COUNT; kind++)
        assembler->layout.filled[kind] = (AddressRange){addresses[kind], addresses[kind]};
}

static SegmentKind current_segment(const AsmLayout *layout) {
    return layout->section >= SECTION_SMALL ? SEGMENT_DATA : (SegmentKind)layout->section;
}

// Programs name the device registers with labels after `.data 0xffff0000`.
static bool is_among_devices(const Assembler *assembler, uint32_t address) {
    return !layout_is_in_text(assembler) && address >= assembler->map->devices;
}

static AddressRange current_room(const Assembler *assembler) {
    const MemoryMap *map = assembler->map;
    if (assembler->layout.section == SECTION_SMALL)
        return (AddressRange){map->extern_start, 2 * map->global_pointer - map->extern_start};
    return map->segments[current_segment(&assembler->layout)];
}

static void close_object(AsmLayout *layout) {
    if (!layout->is_object_empty)
        FOR_EACH (label, &layout->labels)
            (*label)->label.size = layout->object_end - (*label)->label.address;
    layout->labels.count = 0;
    layout->is_object_empty = true;
}

void layout_switch(Assembler *assembler, Section section) {
    AsmLayout *layout = &assembler->layout;
    close_object(layout);
    layout->previous_section = layout->section;
    layout->section = section;
    assembler->has_stray_instructions = assembler->is_in_constructors = false;
}

void layout_move_to(Assembler *assembler, uint32_t address, Span span) {
    AddressRange room = current_room(assembler);
    if (range_has(room, address) || is_among_devices(assembler, address))
        assembler->layout.addresses[assembler->layout.section] = address;
    else
        asm_error(assembler, span, "bad-origin", "this segment goes from 0x%08x to 0x%08x",
                  room.start, room.end - 1);
}

// GNU's `.org` counts from the start of the section. QtMips's takes an address, and so it picks the
// section too; but there the first page is left to offsets.
void layout_set_origin(Assembler *assembler, uint32_t number, Span span) {
    const AddressRange *rooms = assembler->map->segments;
    if (assembler->image->map_kind == MAP_QTMIPS && range_has(rooms[SEGMENT_TEXT], number))
        layout_switch(assembler, SECTION_TEXT);
    else if (assembler->image->map_kind == MAP_QTMIPS && number >= PAGE_BYTES &&
             range_has(rooms[SEGMENT_DATA], number))
        layout_switch(assembler, SECTION_DATA);
    AsmLayout *layout = &assembler->layout;
    uint32_t from_origin = layout->origins[layout->section] + number;
    if (range_has(current_room(assembler), number) ||
        !range_has(current_room(assembler), from_origin))
        layout_move_to(assembler, number, span);
    else if (from_origin < layout_address(assembler))
        asm_error(assembler, span, "bad-origin", "this section has already gone past that offset");
    else
        layout_move_to(assembler, from_origin, span);
    close_object(layout);
}

void layout_place_label(Assembler *assembler, AsmSymbol *label) {
    AsmLayout *layout = &assembler->layout;
    if (!layout->is_object_empty)
        close_object(layout);
    label->label.address = layout_address(assembler);
    label->label.segment = current_segment(layout);
    vector_push(&assembler->scratch, &layout->labels, label);
}

void layout_align(Assembler *assembler, uint32_t alignment) {
    AsmLayout *layout = &assembler->layout;
    uint32_t *address = &layout->addresses[layout->section];
    uint32_t padding = -*address & (alignment - 1);
    if (padding == 0 || *address + padding < padding)
        return;
    *address += padding;
    if (layout->is_object_empty)
        FOR_EACH (label, &layout->labels)
            (*label)->label.address = *address;
}

static void make_room_for_words(Assembler *assembler, SegmentKind kind, uint32_t end) {
    struct TextWords *text = &assembler->layout.text[kind];
    uint32_t needed = (end - assembler->map->segments[kind].start + 3) / 4, old = text->capacity;
    if (needed <= old)
        return;
    uint32_t first_guess = kind == SEGMENT_TEXT ? 2 * assembler->image->lines.capacity : 256;
    text->capacity = MAXIMUM(needed, old ? 2 * old : first_guess);
    uint32_t *words = NEW_ARRAY(assembler->output, uint32_t, text->capacity);
    uint8_t *flags = NEW_ARRAY(assembler->output, uint8_t, text->capacity);
    text->words = old ? memcpy(words, text->words, old * sizeof *words) : words;
    text->flags = old ? memcpy(flags, text->flags, old) : flags;
}

static void extend_segment(Assembler *assembler, uint32_t start, uint32_t end) {
    SegmentKind kind = current_segment(&assembler->layout);
    AddressRange *filled = &assembler->layout.filled[kind];
    if (filled->start == filled->end)
        *filled = (AddressRange){start, end};
    *filled = (AddressRange){MINIMUM(filled->start, start), MAXIMUM(filled->end, end)};
    if (segment_is_text(kind))
        make_room_for_words(assembler, kind, end);
}

bool layout_reserve(Assembler *assembler, uint64_t size, Content content) {
    AsmLayout *layout = &assembler->layout;
    uint32_t start = layout_address(assembler);
    bool is_device = is_among_devices(assembler, start);
    uint32_t room_end = is_device ? UINT32_MAX : current_room(assembler).end;
    if (start + size > room_end)
        return asm_fatal(assembler, assembler->span, "segment-full",
                         "there is no room for this: the segment ends at 0x%08x", room_end);
    if (size == 0)
        return true;
    if (layout->is_object_empty)
        FOR_EACH (label, &layout->labels)
            (*label)->label.content = content;
    layout->is_object_empty = false;
    layout->object_end = layout->addresses[layout->section] = start + (uint32_t)size;
    if (!is_device)
        extend_segment(assembler, start, layout->object_end);
    return true;
}

static void report_too_much_data(Assembler *assembler) {
    asm_fatal(assembler, assembler->span, "limit",
              "the program gives values to more than %d MiB of data", ASM_INITIAL_DATA_LIMIT >> 20);
}

// NULL if it does not exist yet and is not needed, or if there are too many.
static ImageChunk *find_page(Assembler *assembler, uint32_t address, bool is_needed) {
    AsmLayout *layout = &assembler->layout;
    address = page_start(address);
    if (layout->last_page && layout->last_page->address == address)
        return layout->last_page;
    ImageChunk *page = map_get(&layout->pages, &address, sizeof address);
    if (page || !is_needed)
        return page ? layout->last_page = page : NULL;
    if (layout->page_list.count == ASM_INITIAL_DATA_LIMIT / PAGE_BYTES) {
        report_too_much_data(assembler);
        return NULL;
    }
    page = NEW(&assembler->scratch, ImageChunk);
    *page = (ImageChunk){address, PAGE_BYTES, arena_allocate(assembler->output, PAGE_BYTES)};
    map_put(&assembler->scratch, &layout->pages, &address, sizeof address, page);
    vector_push(&assembler->scratch, &layout->page_list, page);
    return layout->last_page = page;
}

// SEGMENT_COUNT if it is in none.
static SegmentKind segment_at(const Assembler *assembler, uint32_t address) {
    SegmentKind kind = 0;
    while (kind < SEGMENT_COUNT && !range_has(assembler->map->segments[kind], address))
        kind++;
    return kind;
}

static uint32_t word_index(const Assembler *assembler, SegmentKind kind, uint32_t address) {
    return (address - assembler->map->segments[kind].start) / 4;
}

static uint32_t *text_word_at(Assembler *assembler, uint32_t address) {
    SegmentKind kind = segment_at(assembler, address);
    return &assembler->layout.text[kind].words[word_index(assembler, kind, address)];
}

static bool is_all_zeros(const uint8_t *bytes, size_t size) {
    return size == 0 || (bytes[0] == 0 && memcmp(bytes, bytes + 1, size - 1) == 0);
}

static void write_data(Assembler *assembler, uint32_t address, const uint8_t *bytes, size_t size) {
    for (size_t done = 0, step; done < size; done += step) {
        uint32_t offset = page_offset(address + done);
        step = MINIMUM(size - done, PAGE_BYTES - offset);
        ImageChunk *page = find_page(assembler, address + done, !is_all_zeros(bytes + done, step));
        if (page)
            memcpy(page->bytes + offset, bytes + done, step);
    }
}

void layout_write(Assembler *assembler, uint32_t address, const void *bytes, size_t size) {
    SegmentKind kind = segment_at(assembler, address);
    assembler->layout.written_bytes += size;
    if (assembler->layout.written_bytes > ASM_INITIAL_DATA_LIMIT) {
        report_too_much_data(assembler);
    } else if (kind == SEGMENT_COUNT) {
        if (!is_all_zeros(bytes, size))
            asm_error(assembler, assembler->span, "device-value",
                      "a device cannot be given a first value");
    } else if (segment_is_text(kind)) {
        for (const uint8_t *byte = bytes; size > 0; size--, address++, byte++) {
            uint32_t *word = text_word_at(assembler, address), shift = address % 4 * 8;
            *word = (*word & ~(0xffU << shift)) | (uint32_t)*byte << shift;
        }
    } else {
        write_data(assembler, address, bytes, size);
    }
}

void layout_patch_instruction(Assembler *assembler, uint32_t address, uint32_t cleared,
                              uint32_t added) {
    SegmentKind kind = segment_at(assembler, address);
    if (segment_is_text(kind)) {
        uint32_t *word = text_word_at(assembler, address);
        *word = (*word & ~cleared) | added;
        return;
    }
    ImageChunk *page = kind == SEGMENT_COUNT ? NULL : find_page(assembler, address, true);
    for (uint32_t index = 0; page && index < 4; index++) {
        uint8_t *byte = &page->bytes[page_offset(address) + index];
        *byte = (uint8_t)((*byte & ~(cleared >> 8 * index)) | added >> 8 * index);
    }
}

bool layout_is_text_address(const Assembler *assembler, uint32_t address) {
    return segment_is_text(segment_at(assembler, address));
}

void layout_emit(Assembler *assembler, const void *bytes, size_t size, uint32_t count,
                 Content content) {
    uint32_t address = layout_address(assembler);
    bool is_fresh = address >= assembler->layout.filled[current_segment(&assembler->layout)].end;
    if (!layout_reserve(assembler, (uint64_t)size * count, content) ||
        (is_fresh && is_all_zeros(bytes, size)))
        return;
    if (count <= 1) {
        layout_write(assembler, address, bytes, size * count);
        return;
    }
    // Only a cell is ever repeated. A page of copies goes in one write.
    uint8_t copies[PAGE_BYTES];
    size_t total = size * count, block = MINIMUM(total, PAGE_BYTES);
    for (size_t offset = 0; offset < block; offset += size)
        memcpy(copies + offset, bytes, size);
    uint32_t errors = assembler->error_count;
    for (size_t done = 0; done < total && assembler->error_count == errors; done += block)
        layout_write(assembler, address + (uint32_t)done, copies, MINIMUM(block, total - done));
}

// The words of one statement share its ImageLine.
static void record_line(Assembler *assembler, uint32_t address) {
    if (assembler->line) {
        assembler->line->size += 4;
        return;
    }
    Image *image = assembler->image;
    vector_push(assembler->output, &image->lines,
                (ImageLine){address, 4, assembler->span, assembler->use});
    assembler->line = &vector_last(&image->lines);
}

void layout_emit_instruction(Assembler *assembler, uint32_t word) {
    uint32_t address = layout_address(assembler);
    if (!layout_reserve(assembler, 4, CONTENT_CODE))
        return;
    SegmentKind kind = current_segment(&assembler->layout);
    if (!segment_is_text(kind)) {
        layout_patch_instruction(assembler, address, UINT32_MAX, word);
        return;
    }
    struct TextWords *text = &assembler->layout.text[kind];
    uint32_t index = word_index(assembler, kind, address);
    if (text->flags[index])
        asm_fatal(assembler, assembler->span, "overlapping-code",
                  "there is already an instruction at 0x%08x", address);
    text->words[index] = word;
    text->flags[index] = WORD_INSTRUCTION | (assembler->modes.is_noreorder ? WORD_DELAYED : 0);
    record_line(assembler, address);
}

static void finish_text(Assembler *assembler, SegmentKind kind) {
    ImageSegment *segment = &assembler->image->segments[kind];
    struct TextWords *text = &assembler->layout.text[kind];
    segment->range = (AddressRange){segment->range.start & ~3U, (segment->range.end + 3) & ~3U};
    uint32_t first = word_index(assembler, kind, segment->range.start);
    if (text->capacity) {
        segment->words = text->words + first;
        segment->flags = text->flags + first;
    }
}

static int compare_pages(const void *left, const void *right) {
    return (*(ImageChunk *const *)left)->address < (*(ImageChunk *const *)right)->address ? -1 : 1;
}

// A page is cut down to what its segment fills.
static void finish_data(Assembler *assembler, SegmentKind kind) {
    ImageSegment *segment = &assembler->image->segments[kind];
    FOR_EACH (page, &assembler->layout.page_list) {
        uint32_t start = MAXIMUM((*page)->address, segment->range.start);
        uint32_t end = MINIMUM((*page)->address + PAGE_BYTES, segment->range.end);
        if (start < end)
            vector_push(assembler->output, &segment->chunks,
                        (ImageChunk){start, end - start, (*page)->bytes + page_offset(start)});
    }
}

void layout_finish(Assembler *assembler) {
    AsmLayout *layout = &assembler->layout;
    close_object(layout);
    sort_items(assembler->context, layout->page_list.items, layout->page_list.count, sizeof(void *),
               compare_pages);
    for (SegmentKind kind = 0; kind < SEGMENT_COUNT; kind++) {
        assembler->image->segments[kind].range = layout->filled[kind];
        if (segment_is_text(kind))
            finish_text(assembler, kind);
        else
            finish_data(assembler, kind);
    }
}

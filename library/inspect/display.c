// The bitmap display.
#include "library/inspect/query.h"
#include "mips-sim/machine/access.h"
#include "mips-sim/machine/meaning.h"

enum { PIXEL_BYTES = 4 };

// Pages are looked up once each, for a game redraws its whole display many times a second.
static void draw_row(const Machine *machine, uint32_t address, uint32_t width, uint32_t unit_width,
                     uint8_t *pixels) {
    const uint8_t *page = NULL;
    bool is_blank = false;
    for (uint32_t x = 0; x < width; address += 4) {
        if (x == 0 || page_offset(address) < 4) {
            page = value_page_at(machine, address);
            is_blank = !page && !region_is_text(address_space_region(&machine->space, address));
        }
        uint32_t word = 0;
        if (page && address % 4 == 0)
            word = (uint32_t)bytes_get(page + page_offset(address), 4);
        else if (!is_blank)
            access_peek_word(machine, address, &word);
        const uint8_t colour[] = {(uint8_t)(word >> 16), (uint8_t)(word >> 8), (uint8_t)word,
                                  UINT8_MAX};
        for (uint32_t end = x + MINIMUM(unit_width, width - x); x < end; x++)
            memcpy(pixels + (size_t)PIXEL_BYTES * x, colour, PIXEL_BYTES);
    }
}

static bool draw(Query *query) {
    const mlc_Display *display = query->options;
    if (MINIMUM(display->width, display->height) == 0 ||
        MAXIMUM(display->width, display->height) > MLC_DISPLAY_SIDE_LIMIT)
        return evaluator_refuse(&query->evaluator, "the sides of a bitmap go from 1 to %d pixels",
                                MLC_DISPLAY_SIDE_LIMIT);
    uint32_t unit_width = display->unit_width ?: 1, unit_height = display->unit_height ?: 1;
    uint32_t words_in_row = MAXIMUM(display->width / unit_width, 1);
    size_t row_size = (size_t)PIXEL_BYTES * display->width;
    uint8_t *row = query->answer;
    for (uint32_t y = 0; y < display->height; y++, row += row_size)
        if (y % unit_height == 0)
            draw_row(query->machine, display->address + 4 * words_in_row * (y / unit_height),
                     display->width, unit_width, row);
        else
            memcpy(row, row - row_size, row_size);
    return true;
}

mlc_Status mlc_run_pixels(mlc_Run *run, const mlc_Display *display, uint8_t *pixels) {
    return query_run(draw, (Query){run, pixels, .options = display});
}

static bool place(Query *query) {
    const Machine *machine = query->machine;
    uint32_t *address = query->answer;
    const ImageSymbol *symbol =
        query->text ? image_symbol_named(machine->image, query->text) : NULL;
    if (query->text && !symbol)
        return evaluator_refuse(&query->evaluator, "there is no label `%s` for the bitmap",
                                query->text);
    if (symbol)
        *address = symbol->address;
    AddressRange future_heap = {machine->state.system.heap.start,
                                machine->space.regions[REGION_STACK].start};
    return address_space_region(&machine->space, *address) != REGION_NONE ||
           range_has(future_heap, *address) ||
           evaluator_refuse(&query->evaluator, "there is no memory at 0x%08x for the bitmap",
                            *address);
}

mlc_Status mlc_run_place_display(mlc_Run *run, const char *label, uint32_t *address) {
    return query_run(place, (Query){run, address, .text = label});
}

mlc_DisplayBases mlc_display_bases(void) {
    static const mlc_DisplayBase bases[] = {{"static data", 0x10010000},
                                            {"global data", 0x10000000},
                                            {"$gp", 0x10008000},
                                            {"heap", 0x10040000},
                                            {"memory map", 0xffff0000}};
    return (mlc_DisplayBases){bases, COUNT_OF(bases)};
}

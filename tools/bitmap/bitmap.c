#include "tools/bitmap/bitmap.h"

#include <ctype.h>
#include <stdlib.h>

#include "base/messages.h"
#include "base/strings.h"
#include "mips-sim/machine/access.h"

// A number too large to be read comes out as the largest.
static bool read_number(const char **cursor, bool may_be_hexadecimal, uint64_t *number) {
    if (!isdigit((uint8_t)(*cursor)[0]))
        return false;
    char *end;
    bool is_hexadecimal = may_be_hexadecimal && string_starts_alike(*cursor, "0x", 2);
    *number = strtoull(*cursor, &end, is_hexadecimal ? 16 : 10);
    *cursor = end;
    return true;
}

static bool read_address(const char *next, uint64_t *address, const char **label) {
    if (!*next)
        return true;
    if (*next++ != '@' || !*next)
        return false;
    if (read_number(&next, true, address))
        return !*next;
    *label = next;
    return true;
}

bool bitmap_parse(const char *argument, Bitmap *bitmap, Text *problem) {
    const char *next = argument, *label = NULL;
    uint64_t width, height, address = BITMAP_USUAL_ADDRESS;
    if (!read_number(&next, false, &width) || tolower((uint8_t)*next++) != 'x' ||
        !read_number(&next, false, &height) || !read_address(next, &address, &label)) {
        text_say(problem, "`--bitmap` takes a size such as `64x32` or `64x32@0x10008000`, not `%s`",
                 argument);
    } else if (MINIMUM(width, height) == 0 || MAXIMUM(width, height) > BITMAP_SIDE_LIMIT) {
        text_say(problem, "the sides of a bitmap go from 1 to %d pixels", BITMAP_SIDE_LIMIT);
    } else if (address % 4 != 0 || address > (UINT64_C(1) << 32) - 4 * width * height) {
        text_say(problem,
                 "a bitmap starts at a multiple of 4, and ends within the 32-bit addresses");
    } else {
        *bitmap = (Bitmap){(uint32_t)width, (uint32_t)height, (uint32_t)address, label};
        return true;
    }
    return false;
}

bool bitmap_place(Bitmap *bitmap, const Machine *machine, Diagnostics *diagnostics) {
    const char *program = machine->image->sources.items[0]->name;
    const ImageSymbol *symbol =
        bitmap->label ? image_symbol_named(machine->image, bitmap->label) : NULL;
    if (bitmap->label && !symbol) {
        report_file_error(diagnostics, program, "there is no label `%s` for the bitmap",
                          bitmap->label);
        return false;
    }
    if (symbol)
        bitmap->address = symbol->address;
    AddressRange future_heap = {machine->state.system.heap.start,
                                machine->space.regions[REGION_STACK].start};
    if (address_space_region(&machine->space, bitmap->address) != REGION_NONE ||
        range_has(future_heap, bitmap->address))
        return true;
    report_file_error(diagnostics, program, "there is no memory at 0x%08x for the bitmap",
                      bitmap->address);
    return false;
}

uint32_t bitmap_pixel(const Bitmap *bitmap, const Machine *machine, uint32_t x, uint32_t y) {
    uint32_t word = 0;
    access_peek_word(machine, bitmap->address + 4 * (y * bitmap->width + x), &word);
    return word & 0xffffff;
}

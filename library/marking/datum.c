// The size of data, and how they are read back from a run and compared.
#include "library/marking/datum.h"

#include <string.h>

// A string that lacks its zero is read this far past its expected end, to show what follows.
enum { STRING_OVERRUN = 24 };

uint32_t datum_item_size(const Datum *list, const Datum *item) {
    if (list->kind != DATUM_LIST)
        return list->kind == DATUM_BYTES ? 1 : 2;
    return item->kind == DATUM_DOUBLE ? 8 : 4;
}

uint64_t datum_size(const Datum *block) {
    if (block->kind == DATUM_STRING)
        return block->text.size + 1;
    uint64_t size = block->kind == DATUM_SPACE ? block->word : 0;
    FOR_EACH (item, &block->items) {
        uint64_t item_size = datum_item_size(block, item);
        size = (size + 2 * item_size - 1) / item_size * item_size;
    }
    return size;
}

uint64_t datum_bits(const Datum *number) {
    if (number->kind == DATUM_DOUBLE) {
        uint64_t bits;
        memcpy(&bits, &number->real, sizeof bits);
        return bits;
    }
    uint32_t word = number->word;
    if (number->kind == DATUM_FLOAT)
        memcpy(&word, &(float){(float)number->real}, sizeof word);
    return word;
}

Datum datum_of_bits(Arena *arena, const mlc_Run *run, const Datum *shape, uint64_t bits) {
    Datum datum = {shape->kind, .word = (uint32_t)bits};
    if (datum_is_block(shape))
        return datum_at(arena, run, shape, datum.word);
    float single;
    memcpy(&single, &datum.word, sizeof single);
    datum.real = single;
    if (shape->kind == DATUM_DOUBLE)
        memcpy(&datum.real, &bits, sizeof bits);
    return datum;
}

static bool read_bits(const mlc_Run *run, uint32_t address, uint32_t size, uint64_t *bits) {
    uint8_t bytes[8];
    if (mlc_run_read(run, address, bytes, size) < size)
        return false;
    for (*bits = 0; size > 0; size--)
        *bits = *bits << 8 | bytes[size - 1];
    return true;
}

static Datum string_at(Arena *arena, const mlc_Run *run, const Datum *shape, uint32_t address) {
    size_t most = shape->text.size + STRING_OVERRUN;
    char *bytes = arena_allocate(arena, most + 1);
    if (mlc_run_read(run, address, bytes, most) == 0)
        return (Datum){DATUM_UNREADABLE, .word = address};
    // An expected string may hold zeros of its own.
    size_t start = memcmp(bytes, shape->text.bytes, shape->text.size) == 0 ? shape->text.size : 0;
    return (Datum){DATUM_STRING, .text = {bytes, start + strlen(bytes + start)}};
}

// A byte or a half is shown with a sign if the expected one has a sign.
static uint64_t extend(const Datum *shape, uint64_t bits, uint32_t size) {
    uint64_t sign = UINT64_C(1) << (8 * size - 1);
    return size < 4 && (int32_t)shape->word < 0 ? (bits ^ sign) - sign : bits;
}

Datum datum_at(Arena *arena, const mlc_Run *run, const Datum *shape, uint32_t address) {
    const Datum unreadable = {DATUM_UNREADABLE, .word = address};
    uint64_t bits;
    if (!datum_is_block(shape))
        return read_bits(run, address, shape->kind == DATUM_DOUBLE ? 8 : 4, &bits)
                   ? datum_of_bits(arena, run, shape, bits)
                   : unreadable;
    if (shape->kind == DATUM_STRING)
        return string_at(arena, run, shape, address);
    Datum list = {.kind = shape->kind};
    uint32_t offset = 0;
    FOR_EACH (item, &shape->items) {
        uint32_t size = datum_item_size(shape, item);
        offset = (offset + size - 1) & -size;
        if (!read_bits(run, address + offset, size, &bits))
            return unreadable;
        vector_push(arena, &list.items, datum_of_bits(arena, run, item, extend(item, bits, size)));
        offset += size;
    }
    return list;
}

static bool are_near(double expected, double got, double tolerance) {
    return expected == got || (__builtin_isnan(expected) && __builtin_isnan(got)) ||
           __builtin_fabs(expected - got) <= tolerance;
}

bool datum_equals(const Datum *expected, const Datum *got, double tolerance) {
    if (expected->kind != got->kind)
        return false;
    switch (expected->kind) {
    case DATUM_INTEGER: return expected->word == got->word;
    case DATUM_FLOAT:
    case DATUM_DOUBLE: return are_near(expected->real, got->real, tolerance);
    case DATUM_STRING:
        return expected->text.size == got->text.size &&
               memcmp(expected->text.bytes, got->text.bytes, got->text.size) == 0;
    default:
        for (uint32_t index = 0; index < expected->items.count; index++)
            if (!datum_equals(&expected->items.items[index], &got->items.items[index], tolerance))
                return false;
        return true;
    }
}

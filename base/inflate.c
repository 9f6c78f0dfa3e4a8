// A stream is a row of blocks. Each is stored as it is, or coded by two Huffman codes: one for the
// bytes and the lengths of repeats, and one for the distances of repeats.
#include "base/inflate.h"

#include <string.h>

#include "base/deflate.h"

enum { LONGEST_CODE = 15, END_OF_BLOCK = 256, LITERAL_COUNT = 288, DISTANCE_COUNT = 32 };
enum { NO_SYMBOL = 1000 };

typedef struct {
    const uint8_t *bytes;
    size_t bit_count, position, most;
    Text *output;
    bool is_damaged;
} Inflater;

// A canonical code: those of one length are consecutive numbers, in the order of their symbols.
typedef struct {
    uint16_t counts[LONGEST_CODE + 1];
    uint16_t symbols[LITERAL_COUNT]; // by length
} HuffmanCode;

static uint32_t read_bits(Inflater *inflater, uint32_t count) {
    uint32_t value = 0;
    inflater->is_damaged |= count > inflater->bit_count - inflater->position;
    for (uint32_t bit = 0; bit < count && !inflater->is_damaged; bit++, inflater->position++)
        value |= (uint32_t)(inflater->bytes[inflater->position / 8] >> inflater->position % 8 & 1)
                 << bit;
    return value;
}

static HuffmanCode code_of(const uint8_t *lengths, uint32_t count) {
    HuffmanCode code = {0};
    uint32_t next = 0;
    for (uint32_t length = 1; length <= LONGEST_CODE; length++)
        for (uint32_t symbol = 0; symbol < count; symbol++)
            if (lengths[symbol] == length) {
                code.counts[length]++;
                code.symbols[next++] = (uint16_t)symbol;
            }
    return code;
}

// `rank` is that of the bits read so far, among the codes of their length and the longer ones.
static uint32_t read_symbol(Inflater *inflater, const HuffmanCode *code) {
    for (uint32_t length = 1, rank = 0, shorter = 0; length <= LONGEST_CODE; length++) {
        rank = 2 * rank + read_bits(inflater, 1);
        if (rank < code->counts[length])
            return code->symbols[shorter + rank];
        rank -= code->counts[length];
        shorter += code->counts[length];
    }
    inflater->is_damaged = true;
    return NO_SYMBOL;
}

static void put(Inflater *inflater, uint32_t byte) {
    inflater->is_damaged |= inflater->output->length == inflater->most;
    if (!inflater->is_damaged)
        text_append_character(inflater->output, (char)byte);
}

// The first symbols stand for themselves. Then each `group` of them covers twice as many values.
static uint32_t read_amount(Inflater *inflater, uint32_t symbol, uint32_t group) {
    if (symbol < 2 * group)
        return symbol;
    uint32_t extra_bits = symbol / group - 1;
    return ((group + symbol % group) << extra_bits) + read_bits(inflater, extra_bits);
}

static void copy_repeat(Inflater *inflater, uint32_t symbol, const HuffmanCode *distances) {
    enum { LONGEST_REPEAT = 258, LONGEST_REPEAT_SYMBOL = 285, USED_DISTANCES = 30 };
    Text *output = inflater->output;
    uint32_t length = symbol >= LONGEST_REPEAT_SYMBOL
                          ? LONGEST_REPEAT
                          : 3 + read_amount(inflater, symbol - END_OF_BLOCK - 1, 4);
    symbol = read_symbol(inflater, distances);
    size_t distance = symbol < USED_DISTANCES ? 1 + read_amount(inflater, symbol, 2) : SIZE_MAX;
    inflater->is_damaged |= distance > output->length;
    for (; length > 0 && !inflater->is_damaged; length--)
        put(inflater, (uint8_t)output->bytes[output->length - distance]);
}

static void read_coded_block(Inflater *inflater, const uint8_t *lengths, uint32_t literal_count,
                             uint32_t distance_count) {
    HuffmanCode literals = code_of(lengths, literal_count);
    HuffmanCode distances = code_of(lengths + literal_count, distance_count);
    for (uint32_t symbol;
         (symbol = read_symbol(inflater, &literals)) != END_OF_BLOCK && !inflater->is_damaged;)
        if (symbol < END_OF_BLOCK)
            put(inflater, symbol);
        else
            copy_repeat(inflater, symbol, &distances);
}

static void read_fixed_block(Inflater *inflater) {
    uint8_t lengths[LITERAL_COUNT + DISTANCE_COUNT];
    memset(lengths, 8, LITERAL_COUNT);
    memset(lengths + 144, 9, 112);
    memset(lengths + 256, 7, 24);
    memset(lengths + LITERAL_COUNT, 5, DISTANCE_COUNT);
    read_coded_block(inflater, lengths, LITERAL_COUNT, DISTANCE_COUNT);
}

// The lengths of the two codes are written in a third, which has three symbols for runs.
static void read_dynamic_block(Inflater *inflater) {
    enum { RUN_OF_LAST = 16, SHORT_ZEROS };
    static const uint8_t order[] = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                    11, 4,  12, 3, 13, 2, 14, 1, 15};
    uint32_t literal_count = 257 + read_bits(inflater, 5);
    uint32_t total = literal_count + 1 + read_bits(inflater, 5);
    uint8_t lengths[LITERAL_COUNT + DISTANCE_COUNT] = {0};
    for (uint32_t index = 0, count = 4 + read_bits(inflater, 4); index < count; index++)
        lengths[order[index]] = (uint8_t)read_bits(inflater, 3);
    HuffmanCode code = code_of(lengths, sizeof order);
    for (uint32_t done = 0, run; done < total && !inflater->is_damaged; done += run) {
        uint32_t symbol = read_symbol(inflater, &code);
        run = symbol < RUN_OF_LAST    ? 1
              : symbol <= SHORT_ZEROS ? 3 + read_bits(inflater, symbol == RUN_OF_LAST ? 2 : 3)
                                      : 11 + read_bits(inflater, 7);
        inflater->is_damaged |= run > total - done || (symbol == RUN_OF_LAST && done == 0);
        if (!inflater->is_damaged)
            memset(lengths + done,
                   symbol < RUN_OF_LAST    ? (int)symbol
                   : symbol == RUN_OF_LAST ? lengths[done - 1]
                                           : 0,
                   run);
    }
    if (!inflater->is_damaged)
        read_coded_block(inflater, lengths, literal_count, total - literal_count);
}

static void skip_to_byte(Inflater *inflater) {
    read_bits(inflater, (uint32_t)(-inflater->position % 8));
}

static void read_stored_block(Inflater *inflater) {
    skip_to_byte(inflater);
    uint32_t length = read_bits(inflater, 16);
    inflater->is_damaged |= (length ^ read_bits(inflater, 16)) != UINT16_MAX;
    for (; length > 0 && !inflater->is_damaged; length--)
        put(inflater, read_bits(inflater, 8));
}

bool inflate_zlib(const uint8_t *bytes, size_t length, size_t most, Text *output) {
    enum { STORED, FIXED, DYNAMIC, DEFLATE_METHOD = 8 };
    Inflater inflater = {bytes, 8 * length, .most = most, .output = output};
    if (read_bits(&inflater, 16) % 16 != DEFLATE_METHOD)
        return false;
    for (bool is_last = false; !is_last && !inflater.is_damaged;) {
        is_last = read_bits(&inflater, 1);
        switch (read_bits(&inflater, 2)) {
        case STORED: read_stored_block(&inflater); break;
        case FIXED: read_fixed_block(&inflater); break;
        case DYNAMIC: read_dynamic_block(&inflater); break;
        default: return false;
        }
    }
    skip_to_byte(&inflater);
    uint32_t checksum = __builtin_bswap32(read_bits(&inflater, 32));
    return !inflater.is_damaged &&
           checksum == deflate_checksum((const uint8_t *)text_string(output), output->length);
}

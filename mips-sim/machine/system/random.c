#include "mips-sim/machine/system/random.h"

#include <string.h>

#include "base/map.h"

// The linear congruential generator that Java's specification lays down.
#define MULTIPLIER UINT64_C(0x5deece66d)
enum { INCREMENT = 11, STATE_BITS = 48 };

static uint64_t as_state(uint64_t value) {
    return value & ((UINT64_C(1) << STATE_BITS) - 1);
}

void random_seed(RandomStream *stream, int64_t seed) {
    stream->state = as_state((uint64_t)seed ^ MULTIPLIER);
    stream->is_seeded = true;
}

static uint32_t next_bits(RandomStream *stream, uint32_t count) {
    stream->state = as_state(stream->state * MULTIPLIER + INCREMENT);
    return (uint32_t)(stream->state >> (STATE_BITS - count));
}

uint32_t random_integer(RandomStream *stream) {
    return next_bits(stream, 32);
}

uint32_t random_below(RandomStream *stream, int32_t bound) {
    if ((bound & (bound - 1)) == 0)
        return (uint32_t)((uint64_t)bound * next_bits(stream, 31) >> 31);
    for (;;) { // the last, incomplete, run of `bound` values would favour small results
        uint32_t bits = next_bits(stream, 31), value = bits % bound;
        if (bits - value + (bound - 1) <= INT32_MAX)
            return value;
    }
}

float random_float(RandomStream *stream) {
    return (float)next_bits(stream, 24) * 0x1p-24F;
}

double random_double(RandomStream *stream) {
    uint64_t high = next_bits(stream, 26);
    return (double)(high << 27 | next_bits(stream, 27)) * 0x1p-53;
}

// The stream with that number, or the empty place where it would go.
static RandomStream *place_of(const RandomStreams *streams, uint32_t number) {
    for (uint32_t i = hash_bytes(&number, sizeof number);; i++) {
        RandomStream *stream = &streams->table[i & (streams->capacity - 1)];
        if (!stream->is_seeded || stream->number == number)
            return stream;
    }
}

RandomStream *random_streams_find(RandomStreams *streams, uint32_t number) {
    RandomStream *stream = streams->count ? place_of(streams, number) : NULL;
    return stream && stream->is_seeded ? stream : NULL;
}

static void grow(Context *context, RandomStreams *streams) {
    RandomStreams old = *streams;
    streams->capacity = MAXIMUM(8, 2 * old.capacity);
    streams->table = memory_allocate(context, streams->capacity * sizeof(RandomStream));
    for (uint32_t i = 0; i < old.capacity; i++)
        if (old.table[i].is_seeded)
            *place_of(streams, old.table[i].number) = old.table[i];
    random_streams_release(&old);
}

RandomStream *random_streams_seed(Context *context, RandomStreams *streams, uint32_t number,
                                  int64_t seed) {
    if (!random_streams_find(streams, number)) {
        if (streams->count == RANDOM_STREAM_LIMIT)
            return NULL;
        if (2 * ++streams->count > streams->capacity)
            grow(context, streams);
    }
    RandomStream *stream = place_of(streams, number);
    stream->number = number;
    random_seed(stream, seed);
    return stream;
}

RandomStreams random_streams_copy(Context *context, const RandomStreams *streams) {
    RandomStreams copy = *streams;
    size_t size = streams->capacity * sizeof(RandomStream);
    if (size > 0)
        copy.table = memcpy(memory_allocate(context, size), streams->table, size);
    return copy;
}

void random_streams_release(RandomStreams *streams) {
    memory_release(streams->table);
}

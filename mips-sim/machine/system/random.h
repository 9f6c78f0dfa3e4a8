// Streams of random numbers, the same as `java.util.Random`'s, each known by a number that the
// program chooses. A RandomStreams owns its table until `random_streams_release`.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/context.h"

enum { RANDOM_STREAM_LIMIT = 1 << 20 };

typedef struct {
    uint64_t state;
    uint32_t number;
    bool is_seeded;
} RandomStream;

// A zeroed RandomStreams has no stream.
typedef struct {
    RandomStream *table;
    uint32_t count, capacity;
    // Streams that nobody has seeded cannot be told apart, so one serves for them all. It matters:
    // programs often leave a different number in `$a0` at each call.
    RandomStream shared;
} RandomStreams;

// NULL if that stream has not been seeded.
RandomStream *random_streams_find(RandomStreams *streams, uint32_t number);
// NULL if there are too many streams.
RandomStream *random_streams_seed(Context *context, RandomStreams *streams, uint32_t number,
                                  int64_t seed);
RandomStreams random_streams_copy(Context *context, const RandomStreams *streams);
void random_streams_release(RandomStreams *streams);

void random_seed(RandomStream *stream, int64_t seed);
uint32_t random_integer(RandomStream *stream);
// From 0 to `bound` - 1, where `bound` is at least 1.
uint32_t random_below(RandomStream *stream, int32_t bound);
float random_float(RandomStream *stream);
double random_double(RandomStream *stream);

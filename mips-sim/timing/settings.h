// Reads the settings of the models as the command line writes them: `KEY=VALUE,...`.
//
// Each function starts from the defaults, so "" gives those. If the text is wrong it gives false,
// and adds to `problem` a sentence that says what would be right.
#pragma once

#include "mips-sim/timing/cache.h"
#include "mips-sim/timing/keys.h"
#include "mips-sim/timing/pipeline.h"
#include "mips-sim/timing/predictor.h"

enum {
    TIMING_CYCLE_LIMIT = 10000, // of a latency or a penalty
    PREDICTOR_ENTRY_LIMIT = 1 << 20,
    CACHE_BLOCK_LIMIT = 1 << 20,
    CACHE_WORD_LIMIT = 1 << 14,
};

bool settings_read_pipeline(const char *text, PipelineSettings *settings, Text *problem);
// The kind comes first: "2-bit,entries=64".
bool settings_read_predictor(const char *text, PredictorSettings *settings, Text *problem);
// `option` names the cache in a problem: "--dcache".
bool settings_read_cache(const char *option, const char *text, CacheSettings *settings,
                         Text *problem);

// These write every setting, in the same form, into an empty Text.
void settings_write_pipeline(const PipelineSettings *settings, Text *output);
void settings_write_predictor(const PredictorSettings *settings, Text *output);
void settings_write_cache(const CacheSettings *settings, Text *output);

// A cache's settings in two steps, so that a sweep can change a size in between.

// The first five give its shape.
typedef enum {
    KEY_BLOCKS,
    KEY_WORDS,
    KEY_WAYS,
    KEY_SIZE,
    KEY_BLOCK,
    KEY_POLICY,
    KEY_WRITE,
    KEY_ALLOCATE,
    KEY_PENALTY,
    KEY_SYSCALLS,
    CACHE_KEY_COUNT,
} CacheKey;

extern const Key cache_keys[CACHE_KEY_COUNT];

// `values` has one for each key, as `keys_read` gives them.
bool settings_settle_cache(const char *option, const uint32_t *values, CacheSettings *settings,
                           Text *problem);

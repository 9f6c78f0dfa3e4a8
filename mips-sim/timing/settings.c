#include "mips-sim/timing/settings.h"

#include <string.h>

#include "base/messages.h"

// The first two, then one for each unit but the ALU.
enum { KEY_FORWARDING, KEY_BRANCH, PIPELINE_KEY_COUNT = KEY_BRANCH + UNIT_COUNT };

static const Key pipeline_keys[PIPELINE_KEY_COUNT] = {
    [KEY_FORWARDING] = {"forwarding", .choices = "on|off"},
    [KEY_BRANCH] = {"branch", .choices = "id|ex|mem"},
    [KEY_BRANCH + UNIT_MULTIPLY] = {"multiply", .least = 1, .most = TIMING_CYCLE_LIMIT},
    [KEY_BRANCH + UNIT_DIVIDE] = {"divide", .least = 1, .most = TIMING_CYCLE_LIMIT},
    [KEY_BRANCH + UNIT_FLOAT_ADD] = {"float-add", .least = 1, .most = TIMING_CYCLE_LIMIT},
    [KEY_BRANCH + UNIT_FLOAT_MULTIPLY] = {"float-multiply", .least = 1, .most = TIMING_CYCLE_LIMIT},
    [KEY_BRANCH + UNIT_FLOAT_DIVIDE] = {"float-divide", .least = 1, .most = TIMING_CYCLE_LIMIT},
};

bool settings_read_pipeline(const char *text, PipelineSettings *settings, Text *problem) {
    uint32_t values[PIPELINE_KEY_COUNT];
    if (!keys_read(&(KeyReader){"--pipeline", pipeline_keys, PIPELINE_KEY_COUNT, problem}, text,
                   values))
        return false;
    *settings = (PipelineSettings){
        .forwards = key_or(values[KEY_FORWARDING], 0) == 0,
        .branch_stage = STAGE_ID + key_or(values[KEY_BRANCH], 0),
        .latencies = {[UNIT_ALU] = 1,
                      [UNIT_MULTIPLY] = 4,
                      [UNIT_DIVIDE] = 35,
                      [UNIT_FLOAT_ADD] = 2,
                      [UNIT_FLOAT_MULTIPLY] = 5,
                      [UNIT_FLOAT_DIVIDE] = 19},
    };
    for (PipelineUnit unit = UNIT_MULTIPLY; unit < UNIT_COUNT; unit++)
        settings->latencies[unit] = key_or(values[KEY_BRANCH + unit], settings->latencies[unit]);
    return true;
}

void settings_write_pipeline(const PipelineSettings *settings, Text *output) {
    keys_write(&pipeline_keys[KEY_FORWARDING], !settings->forwards, output);
    keys_write(&pipeline_keys[KEY_BRANCH], settings->branch_stage - STAGE_ID, output);
    for (PipelineUnit unit = UNIT_MULTIPLY; unit < UNIT_COUNT; unit++)
        keys_write(&pipeline_keys[KEY_BRANCH + unit], settings->latencies[unit], output);
}

enum { KEY_ENTRIES, KEY_START, PREDICTOR_KEY_COUNT };

static const Key predictor_kind = {.choices =
                                       "not-taken|none|taken|backward|1-bit|2-bit|mars-2|gshare"};
static const Key predictor_keys[PREDICTOR_KEY_COUNT] = {
    [KEY_ENTRIES] = {"entries", .least = 1, .most = PREDICTOR_ENTRY_LIMIT},
    [KEY_START] = {"start", .choices = "not-taken|taken"},
};

bool settings_read_predictor(const char *text, PredictorSettings *settings, Text *problem) {
    Key keys[PREDICTOR_KEY_COUNT];
    memcpy(keys, predictor_keys, sizeof keys);
    KeyReader reader = {"--predictor", keys, PREDICTOR_KEY_COUNT, problem};
    uint32_t kind = PREDICTOR_NOT_TAKEN, values[PREDICTOR_KEY_COUNT];
    size_t length = strcspn(text, ",");
    if (*text && !keys_read_value(&reader, &predictor_kind, text, length, &kind))
        return false;
    const char *rest = text + length + (text[length] == ',');
    keys[KEY_ENTRIES].is_power_of_two = kind == PREDICTOR_GSHARE;
    if (!keys_read(&reader, rest, values))
        return false;
    *settings = (PredictorSettings){kind, key_or(values[KEY_ENTRIES], 16), values[KEY_START] == 1};
    return true;
}

void settings_write_predictor(const PredictorSettings *settings, Text *output) {
    keys_write(&predictor_kind, settings->kind, output);
    if (!predictor_has_table(settings->kind))
        return;
    keys_write(&predictor_keys[KEY_ENTRIES], settings->entries, output);
    keys_write(&predictor_keys[KEY_START], settings->starts_taken, output);
}

enum { ALL_WAYS = 0 }; // the index of `full`

const Key cache_keys[CACHE_KEY_COUNT] = {
    [KEY_BLOCKS] = {"blocks", NULL, 1, CACHE_BLOCK_LIMIT, true},
    [KEY_WORDS] = {"words", NULL, 1, CACHE_WORD_LIMIT, true},
    [KEY_WAYS] = {"ways", "full", 1, CACHE_BLOCK_LIMIT, true},
    [KEY_SIZE] = {"size", NULL, 4, 1 << 30, true},
    [KEY_BLOCK] = {"block", NULL, 4, 4 * CACHE_WORD_LIMIT, true},
    [KEY_POLICY] = {"policy", .choices = "lru|fifo|random"},
    [KEY_WRITE] = {"write", .choices = "back|through"},
    [KEY_ALLOCATE] = {"allocate", .choices = "yes|no"},
    [KEY_PENALTY] = {"penalty", .most = TIMING_CYCLE_LIMIT},
    [KEY_SYSCALLS] = {"syscalls", .choices = "yes|no"},
};

// Where a size is given twice, in bytes and otherwise, the two must agree.
static bool agrees(const char *option, const uint32_t *values, CacheKey key, CacheKey in_bytes,
                   uint32_t value, Text *problem) {
    if (key_or(values[key], value) == value)
        return true;
    text_say(problem, "in `%s`, `%s=%u` means `%s=%u`, not %u; give only one of the two", option,
             cache_keys[in_bytes].name, values[in_bytes], cache_keys[key].name, value, values[key]);
    return false;
}

// With `size` and `blocks` alone, the two give the size of a block.
static uint32_t block_size_of(const uint32_t *values) {
    uint32_t size = values[KEY_SIZE], blocks = values[KEY_BLOCKS], words = 4;
    if (size != KEY_NOT_GIVEN && blocks != KEY_NOT_GIVEN)
        words = MINIMUM(MAXIMUM(size / blocks / 4, 1), CACHE_WORD_LIMIT);
    return key_or(values[KEY_BLOCK], 4 * key_or(values[KEY_WORDS], words));
}

static bool settle_shape(const char *option, const uint32_t *values, CacheSettings *settings,
                         Text *problem) {
    uint32_t block = block_size_of(values), size = values[KEY_SIZE];
    settings->words = block / 4;
    settings->blocks = size == KEY_NOT_GIVEN ? key_or(values[KEY_BLOCKS], 8) : size / block;
    settings->ways = values[KEY_WAYS] == ALL_WAYS ? settings->blocks : key_or(values[KEY_WAYS], 1);
    if (settings->blocks == 0)
        text_say(problem,
                 "in `%s`, a block of %u bytes is larger than the cache; `size` must be at least "
                 "%u, or `block` at most %u",
                 option, block, block, size);
    else if (settings->blocks > CACHE_BLOCK_LIMIT)
        text_say(problem, "in `%s`, that makes more than %u blocks; `block` must be at least %u",
                 option, CACHE_BLOCK_LIMIT, size / CACHE_BLOCK_LIMIT);
    else if (settings->ways > settings->blocks)
        text_say(
            problem,
            "in `%s`, a set of %u ways is larger than the cache; `ways` must be at most %u, or "
            "`blocks` at least %u",
            option, settings->ways, settings->blocks, settings->ways);
    else
        return agrees(option, values, KEY_WORDS, KEY_BLOCK, settings->words, problem) &&
               agrees(option, values, KEY_BLOCKS, KEY_SIZE, settings->blocks, problem);
    return false;
}

bool settings_settle_cache(const char *option, const uint32_t *values, CacheSettings *settings,
                           Text *problem) {
    *settings = (CacheSettings){.policy = key_or(values[KEY_POLICY], POLICY_LRU),
                                .writes_through = values[KEY_WRITE] == 1,
                                .allocates = values[KEY_ALLOCATE] != 1,
                                .sees_system_calls = values[KEY_SYSCALLS] != 1,
                                .penalty = key_or(values[KEY_PENALTY], 10)};
    return settle_shape(option, values, settings, problem);
}

bool settings_read_cache(const char *option, const char *text, CacheSettings *settings,
                         Text *problem) {
    uint32_t values[CACHE_KEY_COUNT];
    return keys_read(&(KeyReader){option, cache_keys, CACHE_KEY_COUNT, problem}, text, values) &&
           settings_settle_cache(option, values, settings, problem);
}

void settings_write_cache(const CacheSettings *settings, Text *output) {
    keys_write(&cache_keys[KEY_BLOCKS], settings->blocks, output);
    keys_write(&cache_keys[KEY_WORDS], settings->words, output);
    keys_write(&cache_keys[KEY_WAYS], settings->ways, output);
    keys_write(&cache_keys[KEY_POLICY], settings->policy, output);
    keys_write(&cache_keys[KEY_WRITE], settings->writes_through, output);
    keys_write(&cache_keys[KEY_ALLOCATE], !settings->allocates, output);
    keys_write(&cache_keys[KEY_PENALTY], settings->penalty, output);
    keys_write(&cache_keys[KEY_SYSCALLS], !settings->sees_system_calls, output);
}

#include "mips-sim/timing/sweep.h"

#include <string.h>

#include "base/messages.h"
#include "mips-sim/timing/cache_access.h"

// The other way to say the same size.
static CacheKey twin_of(CacheKey key) {
    static const CacheKey twins[] = {[KEY_BLOCKS] = KEY_SIZE,
                                     [KEY_SIZE] = KEY_BLOCKS,
                                     [KEY_WORDS] = KEY_BLOCK,
                                     [KEY_BLOCK] = KEY_WORDS,
                                     [KEY_WAYS] = KEY_WAYS};
    return twins[key];
}

static bool read_axis(const char *text, SweepAxis *axis, Text *problem) {
    KeyReader reader = {"--cache-sweep", cache_keys, KEY_BLOCK + 1, problem};
    const char *equals = strchr(text, '='), *dots = equals ? strstr(equals, "..") : NULL;
    uint32_t index, first, last;
    if (!dots) {
        text_say(problem, "`--cache-sweep` takes a range such as `size=64..4K`, not `%s`", text);
        return false;
    }
    if (!keys_find(&reader, text, equals - text, &index))
        return false;
    Key key = cache_keys[index];
    key.choices = NULL;
    if (!keys_read_value(&reader, &key, equals + 1, dots - equals - 1, &first))
        return false;
    key.least = first;
    if (!keys_read_value(&reader, &key, dots + 2, strlen(dots + 2), &last))
        return false;
    *axis = (SweepAxis){index, first, __builtin_ctz(last / first) + 1};
    return true;
}

static bool add_axis(SweepPlan *plan, const char *text, Text *problem) {
    SweepAxis axis;
    if (!read_axis(text, &axis, problem))
        return false;
    for (const SweepAxis *other = plan->axes; other < plan->axes + plan->axis_count; other++)
        if (other->key == axis.key || other->key == twin_of(axis.key)) {
            text_say(problem, "`--cache-sweep` varies `%s` already, so it cannot take `%s` too",
                     cache_keys[other->key].name, text);
            return false;
        }
    plan->axes[plan->axis_count++] = axis;
    plan->point_count *= axis.count;
    return true;
}

uint32_t sweep_value(const SweepPlan *plan, uint32_t point, uint32_t axis) {
    for (uint32_t i = 0; i < axis; i++)
        point /= plan->axes[i].count;
    return plan->axes[axis].first << point % plan->axes[axis].count;
}

static bool settle_point(SweepPlan *plan, const uint32_t *base, uint32_t point, Text *problem) {
    uint32_t values[CACHE_KEY_COUNT];
    memcpy(values, base, sizeof values);
    for (uint32_t axis = 0; axis < plan->axis_count; axis++) {
        values[twin_of(plan->axes[axis].key)] = KEY_NOT_GIVEN;
        values[plan->axes[axis].key] = sweep_value(plan, point, axis);
    }
    if (settings_settle_cache("--cache-sweep", values, &plan->points[point], problem))
        return true;
    plan->points[point].blocks = 0;
    return false;
}

// If no point is possible, the problem is that of the last.
static bool settle_points(Arena *arena, SweepPlan *plan, const uint32_t *base, Text *problem) {
    uint64_t blocks = 0;
    size_t start = problem->length;
    plan->points = NEW_ARRAY(arena, CacheSettings, plan->point_count);
    for (uint32_t point = 0; point < plan->point_count; point++) {
        text_truncate(problem, start);
        if (settle_point(plan, base, point, problem))
            blocks += plan->points[point].blocks;
    }
    if (blocks == 0)
        return false;
    text_truncate(problem, start);
    if (plan->point_count <= SWEEP_POINT_LIMIT && blocks <= SWEEP_BLOCK_LIMIT)
        return true;
    text_say(problem,
             "`--cache-sweep` takes at most %u caches, with %u blocks in all; narrow its ranges",
             SWEEP_POINT_LIMIT, SWEEP_BLOCK_LIMIT);
    return false;
}

bool sweep_plan(Arena *arena, const char *base, const char *const *ranges, size_t range_count,
                SweepPlan *plan, Text *problem) {
    plan->axis_count = 0;
    plan->point_count = 1;
    for (size_t i = 0; i < range_count; i++)
        if (!add_axis(plan, ranges[i], problem))
            return false;
    uint32_t values[CACHE_KEY_COUNT];
    return keys_read(&(KeyReader){"--cache-sweep", cache_keys, CACHE_KEY_COUNT, problem}, base,
                     values) &&
           settle_points(arena, plan, values, problem);
}

Sweep sweep_create(Arena *arena, const SweepPlan *plan) {
    Sweep sweep = {NEW_ARRAY(arena, SweepPoint, plan->point_count),
                   .point_count = plan->point_count};
    for (uint32_t i = 0; i < sweep.point_count; i++)
        if (plan->points[i].blocks)
            sweep.points[i].cache = cache_create(arena, plan->points[i]);
    return sweep;
}

Sweep sweep_copy(Arena *arena, const Sweep *sweep) {
    Sweep copy = {NEW_ARRAY(arena, SweepPoint, sweep->point_count), sweep->point_count,
                  sweep->accesses};
    for (uint32_t i = 0; i < copy.point_count; i++)
        if (sweep->points[i].cache.settings.blocks)
            copy.points[i] =
                (SweepPoint){cache_copy(arena, &sweep->points[i].cache), sweep->points[i].misses};
    return copy;
}

// A sweep has no use for the kind of a miss, which takes most of the work.
static bool misses(CacheModel *cache, uint32_t address, bool is_write) {
    uint32_t block = address >> cache->offset_bits;
    return cache_look_up(cache, block, !is_write || cache->settings.allocates).held != block;
}

void sweep_access(Sweep *sweep, uint32_t address, bool is_write) {
    sweep->accesses++;
    for (SweepPoint *point = sweep->points; point < sweep->points + sweep->point_count; point++)
        if (point->cache.settings.blocks)
            point->misses += misses(&point->cache, address, is_write);
}

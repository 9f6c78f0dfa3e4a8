#include "mips-sim/report/call_list.h"

#include <stdbool.h>
#include <string.h>

#include "base/map.h"
#include "base/vector.h"

enum { LONGEST_CYCLE = 8, NEWEST_LINES = 16, OLDEST_CALLS = 4, CACHE_SIZE = 251 };

// Sites that read the same, such as two calls of a routine on one line, share a Tally.
typedef struct {
    Call call;
    size_t count;
} Tally;

// An endless recursion leaves millions of calls, but from a few sites: each is described once.
typedef struct {
    const CallList *list;
    Arena arena;
    Map by_site, by_text;
    struct {
        uint32_t site;
        Tally *tally;
    } cache[CACHE_SIZE];
} Reader;

static Tally *describe_site(Reader *reader, uint32_t site) {
    Call call = reader->list->describe(reader->list->context, site);
    const char *text = arena_format(&reader->arena, "%u %s\n%s", call.line, call.file,
                                    call.routine ? call.routine : "");
    void **tally = map_slot(&reader->arena, &reader->by_text, text, strlen(text));
    if (!*tally)
        *tally = arena_copy(&reader->arena, &(Tally){call, 0}, sizeof(Tally));
    return *tally;
}

// Depth 0 is the newest call.
static Tally *tally_at(Reader *reader, size_t depth) {
    uint32_t site = reader->list->sites[reader->list->count - 1 - depth];
    __auto_type cached = &reader->cache[site % CACHE_SIZE];
    if (!cached->tally || cached->site != site) {
        void **tally = map_slot(&reader->arena, &reader->by_site, &site, sizeof site);
        if (!*tally)
            *tally = describe_site(reader, site);
        cached->site = site;
        cached->tally = *tally;
    }
    return cached->tally;
}

// `length` calls that come `repeats` times in a row.
typedef struct {
    size_t length, repeats;
} Cycle;

static Cycle cycle_at(Reader *reader, size_t depth) {
    size_t left = reader->list->count - depth;
    Cycle best = {1, 1};
    for (size_t length = 1; length <= LONGEST_CYCLE && length < left; length++) {
        if (best.repeats > 2 * (size_t)LONGEST_CYCLE)
            break; // a longer cycle could only be this one, taken several times
        size_t end = length;
        while (end < left &&
               tally_at(reader, depth + end) == tally_at(reader, depth + end - length))
            end++;
        Cycle cycle = {length, end / length};
        if (cycle.repeats > 1 && cycle.length * cycle.repeats > best.length * best.repeats)
            best = cycle;
    }
    return best;
}

static void render_call(Call call, size_t repeats, Text *output) {
    text_append(output, "  ");
    if (call.routine)
        text_say(output, "in `%s`, called at %s:%u", call.routine, call.file, call.line);
    else
        text_say(output, "in a routine called at %s:%u", call.file, call.line);
    if (repeats > 1)
        text_say(output, " (%zu times)", repeats);
    text_append_character(output, '\n');
}

static void render_cycle(Reader *reader, size_t depth, Cycle cycle, Text *output) {
    for (size_t i = 0; i < cycle.length; i++)
        render_call(tally_at(reader, depth + i)->call, cycle.length == 1 ? cycle.repeats : 1,
                    output);
    if (cycle.length > 1)
        text_say(output, "  ... the %zu calls above come %zu times in a row\n", cycle.length,
                 cycle.repeats);
}

void call_list_render(const CallList *list, Text *output) {
    Reader reader = {.list = list, .arena.context = output->context};
    for (size_t depth = 0, lines = 0; depth < list->count;) {
        size_t left = list->count - depth;
        if (lines >= NEWEST_LINES && left > OLDEST_CALLS + 1) {
            text_say(output, "  ... %zu more calls\n", left - OLDEST_CALLS);
            depth += left - OLDEST_CALLS;
        }
        Cycle cycle = cycle_at(&reader, depth);
        render_cycle(&reader, depth, cycle, output);
        depth += cycle.length * cycle.repeats;
        lines += cycle.length;
    }
    arena_release(&reader.arena);
}

Call call_list_most_repeated(Context *context, const CallList *list, size_t *repeats) {
    Reader reader = {.list = list, .arena.context = context};
    size_t most = 0;
    for (size_t depth = 0; depth < list->count; depth++) {
        size_t count = ++tally_at(&reader, depth)->count;
        most = MAXIMUM(most, count);
    }
    // The calls of a cycle differ by one, according to where the stack happened to run out.
    size_t depth = list->count - 1;
    while (tally_at(&reader, depth)->count < (most > 2 ? most - 1 : most))
        depth--;
    Tally blamed = *tally_at(&reader, depth);
    arena_release(&reader.arena);
    *repeats = blamed.count;
    return blamed.call;
}

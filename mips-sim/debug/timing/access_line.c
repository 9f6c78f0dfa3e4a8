// One access to a cache, in words.
#include "mips-sim/debug/timing/reports.h"

static const char *verdict_name(const Context *context, CacheVerdict verdict) {
    static const char *const names[] = {[CACHE_HIT] = N_("hit"),
                                        [CACHE_COMPULSORY] = N_("compulsory miss"),
                                        [CACHE_CAPACITY] = N_("capacity miss"),
                                        [CACHE_CONFLICT] = N_("conflict miss")};
    return _(context, names[verdict]);
}

void timing_write_access(const CacheSettings *settings, const CacheEvent *event, Text *output) {
    const CacheOutcome *outcome = &event->outcome;
    CacheAddress parts = cache_split(settings, event->address);
    text_format(output, "    %s ", cache_level_name(event->level));
    text_say(output, event->is_write ? N_("write 0x%08x: ") : N_("read 0x%08x: "), event->address);
    text_say(output, "tag 0x%x, set %u, offset %u: %s", parts.tag, parts.set, parts.offset,
             verdict_name(output->context, outcome->verdict));
    if (outcome->line == NO_BLOCK)
        text_say(output, ", not brought in");
    else if (outcome->evicted != NO_BLOCK)
        text_say(output,
                 outcome->writes_back ? N_(", evicts 0x%08x and writes it back")
                                      : N_(", evicts 0x%08x"),
                 outcome->evicted * 4 * settings->words);
    text_append_character(output, '\n');
}

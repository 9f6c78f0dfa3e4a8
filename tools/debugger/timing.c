// The commands that show the timing models at the present moment.
#include "tools/common/option_table.h"
#include "tools/debugger/commands.h"

enum { ROWS_SHOWN = 32, INSTRUCTIONS_SEARCHED = 200 };

static bool show_report(Session *session, mlc_TimingReport report) {
    mlc_Bytes text;
    if (!session_accept(session,
                        mlc_run_timing_report(session->run, report, MLC_FIGURE_TEXT, &text)))
        return false;
    text_append(&session->output, text.bytes);
    return true;
}

bool info_pipeline(Session *session, const char *argument) {
    (void)argument;
    return show_report(session, MLC_TIMING_RECENT);
}

bool info_timing(Session *session, const char *argument) {
    (void)argument;
    return show_report(session, MLC_TIMING_SUMMARY);
}

static mlc_Recent recent_of(Session *session) {
    mlc_Recent recent = {0};
    session_try(session, mlc_run_recent(session->run, INSTRUCTIONS_SEARCHED, &recent));
    return recent;
}

// A long table is shown around the row that was last used.
static uint32_t first_shown(uint32_t marked) {
    return marked == UINT32_MAX ? 0 : marked - marked % ROWS_SHOWN;
}

static void say_if_cut(Session *session, uint32_t count) {
    if (count > ROWS_SHOWN)
        session_say(session, "(%u of the %u rows)", ROWS_SHOWN, count);
}

// Gives the number of the line that it used, or UINT32_MAX.
static uint32_t show_last_access(Session *session, mlc_CacheLevel level, uint32_t ways) {
    static const char *const verdicts[] = {[MLC_HIT] = N_("hit"),
                                           [MLC_MISS_COMPULSORY] = N_("compulsory miss"),
                                           [MLC_MISS_CAPACITY] = N_("capacity miss"),
                                           [MLC_MISS_CONFLICT] = N_("conflict miss")};
    mlc_Recent recent = recent_of(session);
    for (size_t i = recent.accesses.count; i-- > 0;) {
        const mlc_CacheAccess *access = &recent.accesses.items[i];
        if (access->level != level)
            continue;
        session_say(session, "Last access, by `%s` at %s:%u:", access->instruction,
                    access->place.file, access->place.start.line);
        text_format(&session->output, "0x%08x = ", access->address);
        session_say(session, "tag 0x%x, set %u, offset %u: %s", access->tag, access->set,
                    access->offset, _(session->context, verdicts[access->verdict]));
        return access->is_kept ? access->set * ways + access->way : UINT32_MAX;
    }
    return UINT32_MAX;
}

static void show_cache_line(Session *session, const mlc_CacheLine *line) {
    if (!line->is_valid)
        return session_say(session, "empty");
    text_format(&session->output, "0x%08x  0x%08x  %3u  %s%s%s\n", line->tag, line->address,
                line->age, line->is_dirty ? "D" : "-", line->label ? "  " : "", line->label ?: "");
}

// With no name, the first that the run has.
static bool choose_cache(Session *session, const char *name, uint32_t *level, mlc_Cache *cache) {
    *level =
        session_try(session, mlc_run_cache(session->run, MLC_CACHE_INSTRUCTIONS, 0, 0, cache)) &&
                !session_try(session, mlc_run_cache(session->run, MLC_CACHE_DATA, 0, 0, cache))
            ? MLC_CACHE_INSTRUCTIONS
            : MLC_CACHE_DATA;
    return (!*name ||
            option_read_choice("info cache", name, "dcache|icache|l2", level, &session->problem)) &&
           session_accept(session, mlc_run_cache(session->run, *level, 0, 0, cache));
}

bool info_cache(Session *session, const char *argument) {
    uint32_t level;
    mlc_Cache cache;
    if (!choose_cache(session, argument, &level, &cache))
        return false;
    uint32_t marked = show_last_access(session, level, cache.ways), first = first_shown(marked);
    session_try(session, mlc_run_cache(session->run, level, first, ROWS_SHOWN, &cache));
    session_say(session, "    set  way  tag         block       age  dirty");
    for (uint32_t i = 0, line = first; i < cache.lines.count; i++, line++) {
        text_format(&session->output, "%s%5u %4u  ", line == marked ? "=>" : "  ",
                    line / cache.ways, line % cache.ways);
        show_cache_line(session, &cache.lines.items[i]);
    }
    say_if_cut(session, cache.sets * cache.ways);
    return true;
}

// Gives the number of the entry that it used, or UINT32_MAX.
static uint32_t show_last_guess(Session *session) {
    mlc_Recent recent = recent_of(session);
    if (recent.guesses.count == 0)
        return UINT32_MAX;
    const mlc_Guess *guess = &recent.guesses.items[recent.guesses.count - 1];
    session_say(session, "Last branch, `%s` at %s:%u: %s, %s", guess->instruction,
                guess->place.file, guess->place.start.line,
                _(session->context, guess->is_taken ? N_("taken") : N_("not taken")),
                _(session->context, guess->is_wrong ? N_("a wrong guess") : N_("a right guess")));
    return guess->entry;
}

bool info_predictor(Session *session, const char *argument) {
    (void)argument;
    mlc_Predictor predictor;
    if (!session_accept(session, mlc_run_predictor(session->run, 0, 0, &predictor)))
        return false;
    uint32_t marked = show_last_guess(session), first = first_shown(marked);
    session_try(session, mlc_run_predictor(session->run, first, ROWS_SHOWN, &predictor));
    if (predictor.entry_count == 0)
        session_say(session, "The predictor `%s` has no table.", predictor.kind);
    for (uint32_t i = 0; i < predictor.entries.count; i++)
        text_format(&session->output, "%s%5u  %s\n", first + i == marked ? "=>" : "  ", first + i,
                    predictor.entries.items[i].meaning);
    say_if_cut(session, predictor.entry_count);
    char history[33] = "";
    for (uint32_t bit = 0; bit < predictor.history_bits; bit++)
        history[predictor.history_bits - 1 - bit] = predictor.history >> bit & 1 ? '1' : '0';
    if (*history)
        session_say(session, "History, with the newest outcome last: %s", history);
    return true;
}

// The exercise on a cache: split each address of a short trace, and say whether it hits.
#include "mips-sim/timing/cache.h"

#include "base/messages.h"
#include "workbench/exercises/questions/quiz.h"

#define HIT_WORDS "hit|h|succes|s"

static const QuizChoice RESULTS[] = {
    {N_("hit"), HIT_WORDS}, {N_("miss"), "miss|m|echec|e|defaut|d"}, {0}};
// In the order of CacheVerdict.
static const QuizChoice VERDICTS[] = {
    {N_("hit"), HIT_WORDS},
    {N_("compulsory"), "compulsory|cold|obligatoire|obligatoires|premier acces"},
    {N_("capacity"), "capacity|capacite"},
    {N_("conflict"), "conflict|conflit"},
    {0}};

enum { COLUMN_ROW, COLUMN_ADDRESS, COLUMN_TAG, COLUMN_SET, COLUMN_RESULT, COLUMN_COUNT };

static const char *explain(DrawnExercise *exercise, CacheOutcome outcome, uint32_t block,
                           uint32_t set) {
    static const char *const REASONS[] = {
        [CACHE_HIT] = N_("Block %u is still in set %u."),
        [CACHE_COMPULSORY] = N_("Block %u was never used before; it goes into set %u."),
        [CACHE_CAPACITY] =
            N_("Block %u was evicted from set %u, as it would be from a fully associative cache."),
        [CACHE_CONFLICT] = N_("Block %u was evicted from set %u, though a fully associative cache "
                              "would still have it.")};
    const char *reason =
        arena_format(exercise->arena, _(exercise->context, REASONS[outcome.verdict]), block, set);
    return outcome.evicted == NO_BLOCK
               ? reason
               : arena_say(exercise->arena, "%s It evicts block %u.", reason, outcome.evicted);
}

static void add_row(DrawnExercise *exercise, Quiz *quiz, const CacheSettings *settings,
                    uint32_t address, CacheOutcome outcome) {
    Arena *arena = exercise->arena;
    CacheAddress parts = cache_split(settings, address);
    uint32_t block = address / (4 * settings->words), sets = settings->blocks / settings->ways;
    const QuizCell row[COLUMN_COUNT] = {
        {0, arena_format(arena, "%u", quiz->cells.count / COLUMN_COUNT + 1)},
        {0, arena_format(arena, "%u", address)},
        {parts.tag,
         arena_say(
             arena,
             "The address is in block %u, and the tag is the quotient of that by the %u sets.",
             block, sets)},
        {parts.set,
         arena_say(
             arena,
             "The address is in block %u, and the set is the remainder of that by the %u sets.",
             block, sets)},
        {exercise->level == 3 ? outcome.verdict : outcome.verdict != CACHE_HIT,
         explain(exercise, outcome, block, parts.set)}};
    for (uint32_t column = 0; column < COLUMN_COUNT; column++)
        vector_push(arena, &quiz->cells, row[column]);
}

// False if the trace lacks hits, or the kinds of miss that the level is about.
static bool draw_trace(DrawnExercise *exercise, Quiz *quiz, const CacheSettings *settings) {
    uint32_t counts[CACHE_CONFLICT + 1] = {0}, length = 6 + 2 * exercise->level, blocks[6];
    uint32_t block_count = 3 + exercise->level;
    for (uint32_t index = 0; index < block_count; index++)
        blocks[index] = exercise_draw(exercise, 4 * settings->blocks);
    Arena scratch = {.context = exercise->context};
    CacheModel cache = cache_create(&scratch, *settings);
    quiz->cells.count = 0;
    for (uint32_t access = 0; access < length; access++) {
        uint32_t block = blocks[exercise_draw(exercise, block_count)];
        uint32_t address = 4 * (block * settings->words + exercise_draw(exercise, settings->words));
        CacheOutcome outcome = cache_access(&cache, address, false);
        counts[outcome.verdict]++;
        add_row(exercise, quiz, settings, address, outcome);
    }
    arena_release(&scratch);
    quiz->total = (QuizCell){
        length - counts[CACHE_HIT],
        arena_say(exercise->arena, "Of the %u accesses, %u hit.", length, counts[CACHE_HIT])};
    return counts[CACHE_HIT] >= 2 && counts[CACHE_CONFLICT] &&
           (exercise->level < 3 || counts[CACHE_CAPACITY]);
}

void exercise_cache(DrawnExercise *exercise) {
    CacheSettings settings = {
        .ways = exercise->level == 1 ? 1 : 2, .policy = POLICY_LRU, .allocates = true};
    settings.blocks = exercise->level == 3 ? 4 : 4U << exercise_draw(exercise, 2);
    settings.words = 2U << exercise_draw(exercise, 2);
    const QuizColumn columns[COLUMN_COUNT] = {{N_("row"), NULL, NULL},
                                              {N_("address"), NULL, NULL},
                                              {N_("tag"), "tag|etiquette", NULL},
                                              {N_("set"), "set|index|ensemble", NULL},
                                              {N_("result"),
                                               "result|resultat|hit/miss|succes/echec",
                                               exercise->level == 3 ? VERDICTS : RESULTS}};
    Quiz quiz = {columns, COLUMN_COUNT, COLUMN_RESULT,
                 .total_column = {N_("misses"), "misses|echecs|defauts", NULL}};
    while (!draw_trace(exercise, &quiz, &settings))
        continue;
    document_sentence(exercise->document,
                      settings.ways == 1
                          ? N_("A direct-mapped cache has %u blocks of %u bytes, and starts empty.")
                          : N_("A two-way set-associative cache has %u blocks of %u bytes, evicts "
                               "the least recently used, and starts empty."),
                      settings.blocks, 4 * settings.words);
    document_sentence(exercise->document,
                      exercise->level == 3
                          ? N_("A program reads the bytes at the addresses below. Give each one's "
                               "tag and set, and its result: `hit`, or a miss that is "
                               "`compulsory`, of `capacity` or of `conflict`.")
                          : N_("A program reads the bytes at the addresses below. Give each one's "
                               "tag and set, and its result: `hit` or `miss`."));
    quiz_finish(exercise, &quiz);
}

// Random regular expressions, judged by the C library's `regexec` on every short word.
#include <criterion/criterion.h>
#include <regex.h>
#include <stdlib.h>
#include <string.h>

#include "workbench/regex/elimination.h"
#include "workbench/regex/equivalence.h"
#include "workbench/regex/minimise.h"
#include "workbench/regex/reader.h"

// No expression names `z`, so it stands for all the other characters.
static const char LETTERS[] = "abcz";
enum { LETTER_COUNT = 4, WORD_COUNT = 1 + 4 + 16 + 64 + 256, EXPRESSION_COUNT = 300 };

typedef struct {
    Text ours, posix;
    Nfa nfa;
    const Dfa *dfa, *minimal;
    bool accepts[WORD_COUNT]; // by `regexec`
} Sample;

static void append_both(Sample *sample, const char *ours, const char *posix) {
    text_append(&sample->ours, ours);
    text_append(&sample->posix, posix);
}

static void generate(Sample *sample, unsigned *seed, int depth) {
    // `x` is in no word, so it does for ∅.
    static const char *const LEAVES[][2] = {{"a", "a"},         {"b", "b"},    {"c", "c"},
                                            {"a", "a"},         {"b", "b"},    {"[a-b]", "[a-b]"},
                                            {"[^ac]", "[^ac]"}, {"@", "(x?)"}, {"∅", "x"}};
    static const char *const CLOSINGS[] = {")", ")*", ")+", ")?"};
    int choice = depth ? rand_r(seed) % 6 : 0;
    if (choice == 0) {
        const char *const *leaf = LEAVES[rand_r(seed) % COUNT_OF(LEAVES)];
        append_both(sample, leaf[0], leaf[1]);
    } else if (choice == 1 || choice == 2) {
        const char *closing = CLOSINGS[rand_r(seed) % COUNT_OF(CLOSINGS)];
        append_both(sample, "(", "(");
        generate(sample, seed, depth - 1);
        append_both(sample, closing, closing);
    } else {
        generate(sample, seed, depth - 1);
        append_both(sample, choice == 3 ? "|" : "", choice == 3 ? "|" : "");
        generate(sample, seed, depth - 1);
    }
}

// Words are numbered from the shortest.
static const char *word_numbered(Arena *arena, unsigned number) {
    char *word = arena_allocate(arena, 8), *next = word;
    for (; number; number = (number - 1) / LETTER_COUNT)
        *next++ = LETTERS[(number - 1) % LETTER_COUNT];
    return word;
}

static const Regex *parse(Arena *arena, const char *text) {
    Diagnostics diagnostics = {.arena.context = arena->context};
    Span span = {source_from_text(arena, "test", text), 0, (uint32_t)strlen(text)};
    const Regex *regex = regex_parse(arena, span, REGEX_SYNTAX_USUAL, &diagnostics);
    cr_assert(regex && !diagnostics.error_count, "%s", text);
    diagnostics_release(&diagnostics);
    return regex;
}

static Sample make_sample(Arena *arena, unsigned seed) {
    Sample sample = {.ours.context = arena->context, .posix.context = arena->context};
    append_both(&sample, "", "^(");
    generate(&sample, &seed, 5);
    append_both(&sample, "", ")$");
    regex_t judge;
    cr_assert_eq(regcomp(&judge, sample.posix.bytes, REG_EXTENDED | REG_NOSUB), 0);
    for (unsigned word = 0; word < WORD_COUNT; word++)
        sample.accepts[word] = regexec(&judge, word_numbered(arena, word), 0, NULL, 0) == 0;
    regfree(&judge);
    RegexRules rules = {0};
    sample.nfa =
        nfa_from_regex(arena, regex_simplify(arena, parse(arena, sample.ours.bytes), &rules));
    sample.dfa = dfa_from_nfa(arena, &sample.nfa, 10000);
    sample.minimal = dfa_minimise(arena, sample.dfa);
    return sample;
}

static bool dfa_accepts(const Dfa *dfa, const char *word) {
    uint32_t state = dfa_start(dfa);
    for (; *word; word++)
        state = dfa_next(dfa, state, alphabet_letter(&dfa->alphabet, *word));
    return dfa_is_final(dfa, state);
}

static void check_words(Arena *arena, const Sample *sample) {
    for (unsigned number = 0; number < WORD_COUNT; number++) {
        const char *word = word_numbered(arena, number);
        bool expected = sample->accepts[number];
        if (nfa_matches(arena->context, &sample->nfa, word) != expected ||
            dfa_accepts(sample->dfa, word) != expected ||
            dfa_accepts(sample->minimal, word) != expected)
            cr_assert_fail("`%s` on `%s`", sample->ours.bytes, word);
    }
}

// Moore's groups count the dead state, which Hopcroft's result leaves out.
static void check_minimal(Arena *arena, const Sample *sample) {
    MooreRounds rounds = dfa_moore_rounds(arena, sample->dfa);
    bool has_dead = !sample->minimal->states.count || !dfa_is_complete(sample->minimal);
    cr_assert_eq(vector_last(&rounds).group_count, sample->minimal->states.count + has_dead, "%s",
                 sample->ours.bytes);
}

static void check_way_back(Arena *arena, const Sample *sample, const Nfa *from) {
    const char *back = regex_spell(arena, nfa_eliminate_states(arena, from, 1000000).result);
    Nfa again = nfa_from_regex(arena, parse(arena, back));
    cr_assert_null(dfa_difference(arena, sample->dfa, dfa_from_nfa(arena, &again, 100000)).word,
                   "`%s` came back as `%s`", sample->ours.bytes, back);
}

static void check_difference(Arena *arena, const Sample *first, const Sample *second) {
    Difference difference = dfa_difference(arena, first->minimal, second->dfa);
    unsigned number = 0;
    while (number < WORD_COUNT && first->accepts[number] == second->accepts[number])
        number++;
    if (number < WORD_COUNT)
        cr_assert(difference.word && difference.length == strlen(word_numbered(arena, number)));
    if (difference.word) {
        cr_assert_eq(nfa_matches(arena->context, &first->nfa, difference.word),
                     difference.is_in_first);
        cr_assert_neq(nfa_matches(arena->context, &second->nfa, difference.word),
                      difference.is_in_first);
    }
}

static void check_everything(Arena *arena, const Sample *sample, const Sample *other) {
    check_words(arena, sample);
    check_minimal(arena, sample);
    Nfa minimal = dfa_as_nfa(arena, sample->minimal, "M");
    if (minimal.states.count < 12)
        check_way_back(arena, sample, &minimal);
    check_way_back(arena, sample, &sample->nfa);
    check_difference(arena, sample, other);
}

Test(random_expressions, agree_with_regexec_at_every_stage) {
    Context *context = &(Context){0};
    for (unsigned seed = 0; seed < EXPRESSION_COUNT; seed++) {
        Arena arena = {.context = context};
        Sample samples[] = {make_sample(&arena, seed), make_sample(&arena, seed + 1)};
        check_everything(&arena, &samples[0], &samples[1]);
        for (size_t index = 0; index < COUNT_OF(samples); index++) {
            text_release(&samples[index].ours);
            text_release(&samples[index].posix);
        }
        arena_release(&arena);
    }
}

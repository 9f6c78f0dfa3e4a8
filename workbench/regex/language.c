#include "workbench/regex/language.h"

#include <assert.h>

#include "base/encoding.h"
#include "base/sort.h"

typedef struct {
    int32_t character;
    uint32_t letter;
} Choice;

typedef struct {
    Arena *arena;
    const Dfa *dfa;
    Choice *choices;
    uint32_t choice_count;
    Numbers *sources;   // of each state, with a repeat for each transition
    uint32_t *distance; // to the nearest final state
    uint32_t *pending;  // the transitions of each state whose words are not counted yet
    LanguageSurvey survey;
} Surveyor;

static int compare_choices(const void *left, const void *right) {
    return ((const Choice *)left)->character - ((const Choice *)right)->character;
}

// No word among the first needs more characters of a letter. In a `[^...]`, those that can be seen
// stand for the others.
static void find_choices(Surveyor *surveyor) {
    const Alphabet *alphabet = &surveyor->dfa->alphabet;
    surveyor->choices =
        NEW_ARRAY(surveyor->arena, Choice, (size_t)alphabet->letters.count * FIRST_WORD_COUNT);
    for (uint32_t letter = 0; letter < alphabet->letters.count; letter++) {
        const CharacterSet *set = &alphabet->letters.items[letter];
        int32_t lowest = characters_are_negated(set) ? characters_sample(set) : 0;
        uint32_t count = 0;
        FOR_EACH (range, set)
            for (int32_t character = MAXIMUM(range->first, lowest);
                 character <= range->last && count < FIRST_WORD_COUNT; character++, count++)
                surveyor->choices[surveyor->choice_count++] = (Choice){character, letter};
    }
    sort_items(surveyor->arena->context, surveyor->choices, surveyor->choice_count, sizeof(Choice),
               compare_choices);
}

static void find_distances(Surveyor *surveyor) {
    const Dfa *dfa = surveyor->dfa;
    Numbers queue = {0};
    for (uint32_t state = 0; state < dfa->states.count; state++) {
        for (uint32_t letter = 0; letter < dfa->alphabet.letters.count; letter++)
            if (dfa_next(dfa, state, letter) != NO_NUMBER) {
                vector_push(surveyor->arena, &surveyor->sources[dfa_next(dfa, state, letter)],
                            state);
                surveyor->pending[state]++;
            }
        if (dfa_is_final(dfa, state)) {
            surveyor->distance[state] = 0;
            vector_push(surveyor->arena, &queue, state);
        }
    }
    for (uint32_t index = 0; index < queue.count; index++)
        FOR_EACH (source, &surveyor->sources[queue.items[index]])
            if (surveyor->distance[*source] == NO_NUMBER) {
                surveyor->distance[*source] = surveyor->distance[queue.items[index]] + 1;
                vector_push(surveyor->arena, &queue, *source);
            }
}

static uint64_t count_from(const Dfa *dfa, uint32_t state, const uint64_t *counts) {
    uint64_t count = dfa_is_final(dfa, state);
    for (uint32_t letter = 0; letter < dfa->alphabet.letters.count; letter++) {
        uint32_t next = dfa_next(dfa, state, letter);
        FOR_EACH (range, &dfa->alphabet.letters.items[letter]) {
            uint64_t width = (uint64_t)range->last - (uint64_t)range->first + 1;
            if (next != NO_NUMBER)
                count += counts[next] > WORD_COUNT_LIMIT / width ? WORD_COUNT_LIMIT + 1
                                                                 : counts[next] * width;
            count = MINIMUM(count, WORD_COUNT_LIMIT + 1);
        }
    }
    return count;
}

// A state is counted once all that it leads to are. Those that stay pending lead to a cycle.
static uint64_t count_words(Surveyor *surveyor) {
    uint32_t state_count = surveyor->dfa->states.count;
    uint64_t *counts = NEW_ARRAY(surveyor->arena, uint64_t, state_count);
    Numbers ready = {0};
    for (uint32_t state = 0; state < state_count; state++)
        if (!surveyor->pending[state])
            vector_push(surveyor->arena, &ready, state);
    while (ready.count) {
        uint32_t state = vector_pop(&ready);
        counts[state] = count_from(surveyor->dfa, state, counts);
        FOR_EACH (source, &surveyor->sources[state])
            if (!--surveyor->pending[*source])
                vector_push(surveyor->arena, &ready, *source);
    }
    return counts[0];
}

// A state, and the next choice to try from it.
typedef struct {
    uint32_t state, choice;
} Visit;

typedef VECTOR(Visit) Visits;

// Each visit's last choice is the one before `choice`.
static SampleWord spell(const Surveyor *surveyor, const Visit *visits, uint32_t count) {
    Text text = {.context = surveyor->arena->context};
    for (uint32_t index = 0; index < count; index++)
        utf8_append(&text, surveyor->choices[visits[index].choice - 1].character);
    SampleWord word = {arena_string(surveyor->arena, text_string(&text), text.length), text.length};
    text_release(&text);
    return word;
}

static uint32_t take_choice(const Surveyor *surveyor, Visit *visit) {
    return dfa_next(surveyor->dfa, visit->state, surveyor->choices[visit->choice++].letter);
}

// Depth first, and only along paths that can end within the length: so each leads to a word, and
// the search takes a time in step with the words found. Gives the next length that has a word.
static uint32_t list_words(Surveyor *surveyor, uint32_t length, Visits *path) {
    uint32_t next_length = NO_NUMBER;
    path->count = 0;
    vector_push(surveyor->arena, path, (Visit){0, 0});
    while (path->count && surveyor->survey.first.count < FIRST_WORD_COUNT) {
        Visit *visit = &vector_last(path);
        if (path->count - 1 == length && !visit->choice)
            vector_push(surveyor->arena, &surveyor->survey.first,
                        spell(surveyor, path->items, length));
        if (visit->choice == surveyor->choice_count) {
            path->count--;
            continue;
        }
        uint32_t next = take_choice(surveyor, visit);
        uint32_t least = next == NO_NUMBER ? NO_NUMBER : path->count + surveyor->distance[next];
        if (least <= length)
            vector_push(surveyor->arena, path, (Visit){next, 0});
        else
            next_length = MINIMUM(next_length, least);
    }
    return next_length;
}

// Stays among the states that lead to a cycle until one comes again, then takes the shortest way
// out.
static void find_pumping(Surveyor *surveyor) {
    uint32_t *visited = numbers_filled(surveyor->arena, surveyor->dfa->states.count, NO_NUMBER);
    Visits path = {0};
    uint32_t state = 0;
    while (visited[state] == NO_NUMBER) {
        visited[state] = path.count;
        vector_push(surveyor->arena, &path, (Visit){state, 0});
        do
            state = take_choice(surveyor, &vector_last(&path));
        while (state == NO_NUMBER || !surveyor->pending[state]);
    }
    LanguageSurvey *survey = &surveyor->survey;
    assert(path.items);
    survey->pumped = state;
    survey->x = spell(surveyor, path.items, visited[state]);
    survey->y = spell(surveyor, path.items + visited[state], path.count - visited[state]);
    path.count = 0;
    for (uint32_t left = surveyor->distance[state]; left > 0; left--) {
        vector_push(surveyor->arena, &path, (Visit){state, 0});
        do
            state = take_choice(surveyor, &vector_last(&path));
        while (state == NO_NUMBER || surveyor->distance[state] >= left);
    }
    survey->z = spell(surveyor, path.items, path.count);
}

LanguageSurvey language_survey(Arena *arena, const Dfa *minimal) {
    uint32_t count = minimal->states.count;
    if (!count)
        return (LanguageSurvey){.size = LANGUAGE_EMPTY};
    Surveyor surveyor = {arena, minimal, .sources = NEW_ARRAY(arena, Numbers, count),
                         .distance = numbers_filled(arena, count, NO_NUMBER),
                         .pending = NEW_ARRAY(arena, uint32_t, count)};
    find_choices(&surveyor);
    find_distances(&surveyor);
    surveyor.survey.count = count_words(&surveyor);
    surveyor.survey.size = surveyor.pending[0] ? LANGUAGE_INFINITE : LANGUAGE_FINITE;
    Visits path = {0};
    for (uint32_t length = surveyor.distance[0];
         length != NO_NUMBER && surveyor.survey.first.count < FIRST_WORD_COUNT;)
        length = list_words(&surveyor, length, &path);
    if (surveyor.survey.size == LANGUAGE_INFINITE)
        find_pumping(&surveyor);
    return surveyor.survey;
}

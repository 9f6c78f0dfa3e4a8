// A word's way through an automaton, a letter at a time, by all the paths at once.
#include <string.h>

#include "base/encoding.h"
#include "base/messages.h"
#include "workbench/regex/walk/walk.h"

enum { LETTERS_SHOWN = 40, STATES_NAMED = 40 };

typedef struct {
    const Nfa *nfa;
    Arena *arena;
    uint32_t drawing;
    Bitset scratch;
    Walkthrough *walkthrough;
    Numbers states;
    const char *rest, *end; // of the word
} WordWalk;

static const char *keep(const WordWalk *walk, Text *text) {
    const char *string = arena_string(walk->arena, text->bytes, text->length);
    text_release(text);
    return string;
}

static const char *take_letter(const WordWalk *walk, const char **cursor) {
    const char *start = *cursor;
    utf8_next(cursor, walk->end);
    Text letter = {.context = walk->arena->context};
    characters_write_word(&letter, start, (size_t)(*cursor - start));
    return keep(walk, &letter);
}

static const char *close_states(WordWalk *walk) {
    nfa_close(walk->arena, walk->nfa, &walk->states, walk->scratch);
    numbers_sort(walk->arena->context, &walk->states);
    Text names = {.context = walk->arena->context};
    for (uint32_t index = 0; index < MINIMUM(walk->states.count, STATES_NAMED); index++)
        text_format(&names, "%s%s", index ? ", " : "",
                    walk->nfa->states.items[walk->states.items[index]].name);
    text_append(&names, walk->states.count > STATES_NAMED ? ", …" : walk->states.count ? "" : "∅");
    return keep(walk, &names);
}

static void describe_place(const WordWalk *walk) {
    FOR_EACH (state, &walk->states) {
        walkthrough_use(walk->walkthrough, walk->drawing, *state, NO_NUMBER);
        FOR_EACH (edge, &walk->nfa->states.items[*state].edges)
            if (edge->label == NO_NUMBER)
                walkthrough_use(walk->walkthrough, walk->drawing, *state, edge->target);
    }
    Step *step = &vector_last(&walk->walkthrough->steps);
    for (const char *cursor = walk->rest;
         cursor < walk->end && step->input.count <= LETTERS_SHOWN;) {
        const char *letter = step->input.count < LETTERS_SHOWN ? take_letter(walk, &cursor) : "…";
        vector_push(walk->arena, &step->input, letter);
    }
}

static void read_letter(WordWalk *walk) {
    const char *cursor = walk->rest;
    int32_t character = utf8_next(&cursor, walk->end);
    const char *letter = take_letter(walk, &walk->rest);
    Numbers sources = {0}, targets = {0};
    FOR_EACH (state, &walk->states)
        FOR_EACH (edge, &walk->nfa->states.items[*state].edges)
            if (edge->label != NO_NUMBER &&
                characters_contain(&walk->nfa->labels.items[edge->label], character)) {
                vector_push(walk->arena, &sources, *state);
                vector_push(walk->arena, &targets, edge->target);
            }
    walk->states.count = 0;
    numbers_append(walk->arena, &walk->states, targets.items, targets.count);
    if (targets.count)
        walkthrough_step(walk->walkthrough, "`%s` leads to `%s`.", letter, close_states(walk));
    else
        walkthrough_step(walk->walkthrough, "No transition reads `%s`, so the word is rejected.",
                         letter);
    for (uint32_t index = 0; index < targets.count; index++)
        walkthrough_use(walk->walkthrough, walk->drawing, sources.items[index],
                        targets.items[index]);
    describe_place(walk);
}

static void walk_word(WordWalk *walk) {
    walk->states = nfa_start_states(walk->arena, walk->nfa);
    walkthrough_step(walk->walkthrough, "Start in `%s`.", close_states(walk));
    describe_place(walk);
    while (walk->rest < walk->end && walk->states.count)
        read_letter(walk);
    if (!walk->states.count)
        return;
    walkthrough_step(walk->walkthrough,
                     nfa_has_final(walk->nfa, &walk->states)
                         ? N_("The word ends in a final state, so it is accepted.")
                         : N_("The word ends in no final state, so it is rejected."));
    describe_place(walk);
}

void walk_words(const RegexStudy *study, Job *job) {
    bool is_minimal = study->shows[SHOW_MINIMAL];
    Nfa nfa = is_minimal ? dfa_as_nfa(&job->arena, study->minimal, "M") : study->nfa;
    WordWalk walk = {&nfa, &job->arena,
                     document_find(&job->document, is_minimal ? "minimal" : "nfa", PART_AUTOMATON),
                     .scratch = bitset_create(&job->arena, nfa.states.count)};
    FOR_EACH (match, &study->matches) {
        walk.rest = match->word;
        walk.end = match->word + strlen(match->word);
        walk.walkthrough = walkthrough_start(&job->document, "words", 2 + strlen(match->word));
        if (walk.walkthrough)
            walk_word(&walk);
    }
}

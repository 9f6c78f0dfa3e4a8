// Short words are tried one by one. But a programming language has too many of them, and its
// ambiguous words are long: those are found from the conflicts of its LR automaton.
#include "workbench/grammar/general/ambiguity.h"

#include "workbench/grammar/conflicts.h"
#include "workbench/grammar/general/shape.h"

static const GrammarSets *without_precedence(Arena *arena, const GrammarSets *sets) {
    Grammar *grammar = arena_copy(arena, sets->grammar, sizeof(Grammar));
    GrammarSets *copy = arena_copy(arena, sets, sizeof *sets);
    grammar->levels.count = 0;
    copy->grammar = grammar;
    return copy;
}

// The first terminal of each class stands for it.
static uint32_t *representatives(Arena *arena, const Grammar *grammar) {
    uint32_t *letters = shape_terminal_classes(arena, grammar), class_count = 0;
    for (uint32_t terminal = 0; terminal < grammar->terminal_count; terminal++) {
        bool is_first = letters[terminal] == class_count;
        class_count += is_first;
        letters[terminal] = is_first ? terminal : NO_NUMBER;
    }
    return letters;
}

static bool try_word(Arena *arena, const GrammarSets *sets, const Numbers *word,
                     Ambiguity *ambiguity) {
    Arena scratch = {.context = arena->context};
    EarleyChart chart = earley_parse(&scratch, sets, word, true);
    TreePair trees = forest_trees(arena, &chart);
    arena_release(&scratch);
    if (trees.count < 2)
        return false;
    ambiguity->is_found = true;
    ambiguity->trees = trees;
    ambiguity->word = (Numbers){0};
    numbers_append(arena, &ambiguity->word, word->items, word->count);
    return true;
}

static void search_words(Arena *arena, const GrammarSets *sets, LanguageBounds bounds,
                         Ambiguity *ambiguity) {
    Arena scratch = {.context = arena->context};
    GrammarLanguage language = {&scratch, sets, representatives(&scratch, sets->grammar),
                                .effort_left = bounds.effort};
    language_start(&language);
    while (!language.repeated.letters && !ambiguity->is_stopped &&
           language.next_length <= bounds.length) {
        ambiguity->is_stopped = !language_grow(&language);
        if (!ambiguity->is_stopped)
            ambiguity->searched_length = language.next_length - 1;
    }
    if (language.repeated.letters) {
        NodeWord repeated = language.repeated;
        Numbers middle = language_numbers(&scratch, repeated.letters, repeated.length);
        Numbers word = language_surround(&scratch, &language, repeated.node, &middle);
        ambiguity->is_shortest = try_word(arena, sets, &word, ambiguity);
    }
    arena_release(&scratch);
}

static bool has_no_conflict(const LrAutomaton *automaton) {
    return automaton && !automaton->shift_reduce_count && !automaton->reduce_reduce_count;
}

static void search_conflicts(Arena *arena, const LrAutomaton *automaton, LanguageBounds bounds,
                             Ambiguity *ambiguity) {
    Arena scratch = {.context = arena->context};
    Conflicts conflicts = conflicts_of_lr(&scratch, automaton);
    FOR_EACH (conflict, &conflicts.listed) {
        const Numbers *word = &conflict->proof.words[0];
        if (conflict->proof.is_one_word && word->count <= bounds.length &&
            (!ambiguity->is_found || word->count < ambiguity->word.count))
            try_word(arena, automaton->sets, word, ambiguity);
    }
    ambiguity->is_shortest =
        ambiguity->is_found && ambiguity->word.count <= ambiguity->searched_length + 1;
    arena_release(&scratch);
}

Ambiguity ambiguity_find(Arena *arena, const GrammarSets *sets, LanguageBounds bounds) {
    Arena scratch = {.context = arena->context};
    sets = without_precedence(&scratch, sets);
    const LrAutomaton *lalr = lr_build(
        &scratch, sets, (LrRequest){.method = METHOD_LALR, .state_limit = AMBIGUITY_STATE_LIMIT});
    Ambiguity ambiguity = {.is_excluded = has_no_conflict(lalr)};
    if (lalr && lalr->reduce_reduce_count && !lalr->shift_reduce_count)
        ambiguity.is_excluded = has_no_conflict(
            lr_build(&scratch, sets,
                     (LrRequest){.method = METHOD_LR1, .state_limit = AMBIGUITY_STATE_LIMIT}));
    if (ambiguity.is_excluded)
        ambiguity.searched_length = bounds.length;
    else
        search_words(arena, sets, bounds, &ambiguity);
    if (lalr && ambiguity.is_stopped && !ambiguity.is_found)
        search_conflicts(arena, lalr, bounds, &ambiguity);
    arena_release(&scratch);
    return ambiguity;
}

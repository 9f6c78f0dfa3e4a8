#include "workbench/grammar/general/examples.h"

#include "workbench/grammar/general/shape.h"

// One word more than is wanted tells whether there are others. No node needs more than that.
Examples examples_find(Arena *arena, const GrammarSets *sets, uint32_t max_length) {
    uint32_t wanted = max_length ? EXAMPLES_LIMIT : EXAMPLES_USUAL_COUNT;
    uint64_t longest = shape_longest(arena->context, sets);
    uint64_t last = MINIMUM(longest, max_length ?: LANGUAGE_LENGTH_LIMIT);
    Arena scratch = {.context = arena->context};
    GrammarLanguage language = {&scratch, sets, .most = wanted + 1, LANGUAGE_FULL_EFFORT};
    language_start(&language);
    Examples examples = {0};
    bool is_whole = true;
    while (is_whole && language.next_length <= last && examples.words.count <= wanted) {
        examples.length = language.next_length;
        is_whole = language_grow(&language);
        NodeWords list = language_words(&language);
        FOR_EACH (word, &list.words)
            vector_push(arena, &examples.words, language_numbers(arena, *word, examples.length));
    }
    examples.end = examples.words.count > wanted ? EXAMPLES_AT_COUNT
                   : !is_whole                   ? EXAMPLES_AT_EFFORT
                   : last < longest              ? EXAMPLES_AT_LENGTH
                                                 : EXAMPLES_ARE_ALL;
    examples.words.count = MINIMUM(examples.words.count, wanted);
    arena_release(&scratch);
    return examples;
}

#include "workbench/grammar/transform/transform.h"

#include "workbench/grammar/problems.h"
#include "workbench/grammar/transform/draft.h"

const Grammar *draft_without_useless(Arena *arena, const GrammarSets *sets) {
    Draft draft = draft_of(arena, problems_useful_part(arena, sets));
    return draft_finish(&draft);
}

// What is only unreachable stays, as it does in a textbook's answer.
static const GrammarSets *productive(Arena *arena, const GrammarSets *sets) {
    return problems_find(arena, sets).unproductive.count
               ? sets_compute(arena, draft_without_useless(arena, sets))
               : sets;
}

const Grammar *grammar_transform(Arena *arena, const GrammarSets *sets, Transform transform) {
    switch (transform) {
    case TRANSFORM_LEFT_RECURSION: return draft_without_left_recursion(arena, sets);
    case TRANSFORM_LEFT_FACTOR: return draft_left_factored(arena, sets->grammar);
    case TRANSFORM_EPSILON: return draft_without_empty_rules(arena, productive(arena, sets));
    case TRANSFORM_UNIT: return draft_without_unit_rules(arena, productive(arena, sets)->grammar);
    case TRANSFORM_CHOMSKY: return draft_chomsky(arena, productive(arena, sets));
    default: return draft_without_useless(arena, sets);
    }
}

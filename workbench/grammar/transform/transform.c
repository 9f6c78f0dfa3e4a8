#include "workbench/grammar/transform/transform.h"

#include "workbench/grammar/problems.h"
#include "workbench/grammar/transform/draft.h"

const Grammar *draft_without_useless(Arena *arena, const GrammarSets *sets) {
    Draft draft = draft_of(arena, problems_useful_part(arena, sets));
    return draft_finish(&draft);
}

const Grammar *grammar_transform(Arena *arena, const GrammarSets *sets, Transform transform) {
    switch (transform) {
    case TRANSFORM_LEFT_RECURSION: return draft_without_left_recursion(arena, sets);
    case TRANSFORM_LEFT_FACTOR: return draft_left_factored(arena, sets->grammar);
    default: return draft_without_useless(arena, sets);
    }
}

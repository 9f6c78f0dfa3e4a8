#include "workbench/scanner/verdict.h"

#include "base/sort.h"

static int compare_candidates(const void *left, const void *right) {
    const Candidate *first = left, *second = right;
    return first->length != second->length ? (first->length < second->length ? 1 : -1)
                                           : (int)first->rule - (int)second->rule;
}

static void note_rules(Arena *arena, const LexCondition *condition, uint32_t state, uint32_t length,
                       MatchVerdict *verdict) {
    condition_list_rules(arena, condition, state, &verdict->rivals);
    FOR_EACH (rule, &verdict->rivals) {
        uint32_t index = 0;
        while (index < verdict->candidates.count && verdict->candidates.items[index].rule != *rule)
            index++;
        if (index == verdict->candidates.count)
            vector_push(arena, &verdict->candidates, (Candidate){*rule, 0});
        verdict->candidates.items[index].length = length;
    }
}

void verdict_find(Arena *arena, const LexScanner *scanner, const LexRun *run, const LexMatch *match,
                  MatchVerdict *verdict) {
    const LexCondition *condition = &scanner->conditions.items[match->condition];
    verdict->candidates.count = verdict->rivals.count = 0;
    verdict->victory = WON_BY_DEFAULT;
    if (match->rule == DEFAULT_RULE)
        return;
    uint32_t state = condition_start(condition, match->is_at_line_start);
    uint32_t length = match->matched_to - match->from;
    if (scanner->is_ocamllex)
        note_rules(arena, condition, state, 0, verdict);
    for (uint32_t count = 1; count <= length; count++) {
        state = condition_next(condition->dfa, state, (uint8_t)run->text[match->from + count - 1]);
        note_rules(arena, condition, state, count, verdict);
    }
    note_rules(arena, condition, match->state, length + match->is_at_end, verdict);
    sort_items(arena->context, verdict->candidates.items, verdict->candidates.count,
               sizeof(Candidate), compare_candidates);
    const Candidate *candidates = verdict->candidates.items;
    verdict->rivals.count = 0;
    for (uint32_t index = 1;
         index < verdict->candidates.count && candidates[index].length == candidates[1].length;
         index++)
        vector_push(arena, &verdict->rivals, candidates[index].rule);
    verdict->victory = !verdict->rivals.count ? (condition->is_shortest ? WON_SHORTEST : WON_ALONE)
                       : candidates[1].length == candidates[0].length ? WON_EARLIER
                                                                      : WON_LONGER;
    FOR_EACH (candidate, &verdict->candidates) // the end of the input counted, but has no length
        candidate->length = MINIMUM(candidate->length, length);
}

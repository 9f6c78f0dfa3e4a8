// Nullable, FIRST and FOLLOW, one discovery at a time, while the table of results fills up.
#include "base/messages.h"
#include "workbench/grammar/rounds.h"
#include "workbench/grammar/walk/walk.h"

enum { NULLABLE_COLUMN = 1, FIRST_COLUMN, FOLLOW_COLUMN };

static void tell(const GrammarStudy *study, Walkthrough *walkthrough, uint32_t column,
                 const Discovery *found) {
    const char *symbol = grammar_spelling(study->grammar, found->symbol);
    const char *rule = view_rule(study, found->rule);
    if (column == NULLABLE_COLUMN)
        walkthrough_step(walkthrough, "Round %u: by `%s`, `%s` is nullable.", found->round, rule,
                         symbol);
    else if (found->rule == 0)
        walkthrough_step(walkthrough, "The end marker follows the start symbol, `%s`.", symbol);
    else
        walkthrough_step(walkthrough, "Round %u: by `%s`, %s(`%s`) gains `%s`.", found->round, rule,
                         column == FIRST_COLUMN ? _(study->context, "FIRST")
                                                : _(study->context, "FOLLOW"),
                         symbol, view_cut_set(study, found->terminals));
}

static const char *grow_set(const GrammarStudy *study, Bitset *set, Bitset gains) {
    if (!set->words)
        *set = bitset_create(&study->job->arena, study->grammar->terminal_count);
    bitset_union(*set, gains);
    return view_set(study, *set);
}

static void walk_rounds(const GrammarStudy *study, Walkthrough *walkthrough, const char *topic,
                        uint32_t column, const Discoveries *discoveries) {
    const Grammar *grammar = study->grammar;
    uint32_t rounds = document_find(walkthrough->document, topic, PART_TABLE);
    uint32_t result = document_find(walkthrough->document, "sets", PART_TABLE);
    Bitset *sets = NEW_ARRAY(&study->job->arena, Bitset, grammar->symbols.count);
    for (uint32_t row = 0; row < discoveries->count; row++) {
        const Discovery *found = &discoveries->items[row];
        tell(study, walkthrough, column, found);
        walkthrough_show(walkthrough, rounds, row, NO_NUMBER);
        const char *text = column == NULLABLE_COLUMN
                               ? NULL
                               : grow_set(study, &sets[found->symbol], found->terminals);
        if (found->symbol != grammar->goal)
            walkthrough_cue(
                walkthrough, walkthrough->steps.count - 1,
                (Cue){CUE_APPEARS, result, found->symbol - grammar->terminal_count, column, text});
    }
    walkthrough_step(walkthrough,
                     column == NULLABLE_COLUMN
                         ? N_("Round %u adds nothing, so no other symbol is nullable.")
                     : column == FIRST_COLUMN ? N_("Round %u adds nothing, so FIRST is complete.")
                                              : N_("Round %u adds nothing, so FOLLOW is complete."),
                     discoveries->count ? vector_last(discoveries).round + 1 : 1);
    for (uint32_t symbol = grammar->terminal_count; symbol < grammar->goal; symbol++)
        if (column == NULLABLE_COLUMN && !sets_is_nullable(study->sets, symbol))
            walkthrough_show(walkthrough, result, symbol - grammar->terminal_count, column);
}

void walk_sets(const GrammarStudy *study) {
    Rounds rounds = rounds_compute(&study->job->arena, study->grammar);
    Walkthrough *walkthrough =
        walkthrough_start(&study->job->document, "sets",
                          3ULL + rounds.nullable.count + rounds.first.count + rounds.follow.count);
    if (!walkthrough)
        return;
    walk_rounds(study, walkthrough, "nullable", NULLABLE_COLUMN, &rounds.nullable);
    walk_rounds(study, walkthrough, "first", FIRST_COLUMN, &rounds.first);
    walk_rounds(study, walkthrough, "follow", FOLLOW_COLUMN, &rounds.follow);
}

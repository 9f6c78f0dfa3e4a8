// Earley's parser, one item at a time, with the items that it comes from.
#include "base/messages.h"
#include "base/outline_walk.h"
#include "workbench/grammar/show/steps.h"
#include "workbench/grammar/walk/walk.h"

static void tell_item(const GrammarStudy *study, Walkthrough *walkthrough, const EarleyNode *item,
                      uint32_t set) {
    const char *written = view_item(study, item->item);
    const GrammarRule *rule = grammar_item_rule(study->grammar, item->item);
    if (!item->links) {
        walkthrough_step(walkthrough, "Set %u: a `%s` may start here, so predict `%s`.", set,
                         grammar_spelling(study->grammar, rule->left), written);
        return;
    }
    const char *passed =
        grammar_spelling(study->grammar, study->grammar->items.items[item->item - 1].next);
    if (item->links->child)
        walkthrough_step(walkthrough,
                         "Set %u: a `%s` that started in set %u is complete, which gives `%s`.",
                         set, passed, item->links->child->origin, written);
    else
        walkthrough_step(walkthrough, "Set %u: `%s` was read, which gives `%s`.", set, passed,
                         written);
}

// The tree is known only once the last set is.
static void reveal_tree(Walkthrough *walkthrough) {
    const Document *document = walkthrough->document;
    uint32_t part = document_find(document, "tree", PART_TREE);
    if (part == NO_NUMBER)
        return;
    OutlineWalk nodes = {.arena.context = document->arena.context};
    for (OutlineVisit *visit = outline_walk_enter(&nodes, document->parts.items[part].tree); visit;
         visit = outline_walk_next_node(&nodes))
        walkthrough_show(walkthrough, part, visit->number, NO_NUMBER);
}

void walk_earley(const GrammarStudy *study, const StudiedParse *parse) {
    const EarleyChart *chart = &parse->chart;
    Document *document = &study->job->document;
    Walkthrough *walkthrough = walkthrough_start(
        document, "parse", parse->has_plain_sets ? chart->items.count : UINT64_MAX);
    if (!walkthrough || !chart->items.count)
        return;
    uint32_t table = document_find(document, "parse", PART_TABLE);
    const uint32_t *rows = view_earley_rows(study, chart);
    const InputToken *input = parse->input;
    for (uint32_t row = 0, set = 0; row < chart->items.count; row++) {
        if (set + 1 < chart->starts.count && row == chart->starts.items[set + 1]) {
            input = trace_advance(input);
            set++;
        }
        const EarleyNode *item = chart->items.items[row];
        tell_item(study, walkthrough, item, set);
        walk_input(study, walkthrough, input);
        walkthrough_show(walkthrough, table, row, NO_NUMBER);
        if (item->links)
            walkthrough_use(walkthrough, table, rows[item->links->before->number], NO_NUMBER);
        if (item->links && item->links->child)
            walkthrough_use(walkthrough, table, rows[item->links->child->links->before->number],
                            NO_NUMBER);
    }
    reveal_tree(walkthrough);
}

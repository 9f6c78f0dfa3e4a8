// The shortcuts are two. A rule is predicted only if it can start with the next token. And right
// recursion, which would complete a whole chain of items after each token, goes straight to the top
// of the chain (Leo, 1991).
#include "workbench/grammar/general/earley.h"

// The items of one set whose dot stands before one nonterminal.
struct EarleyWait {
    EarleyNode *first, *last;
    // If there is one item, which that nonterminal completes: the last item of the chain of such
    // completions, and the chain's next link.
    EarleyNode *top;
    const EarleyWait *above;
};

typedef struct {
    uint32_t subject, set;
} Key;

typedef struct {
    EarleyChart chart;
    const Grammar *grammar;
    bool takes_shortcuts;
    uint32_t set, lookahead;
    Map waits; // by nonterminal and set

    // Of the current set:
    Arena scratch;
    Map items, nonterminals; // by what they are, and their origin
    VECTOR(EarleyWait *) new_waits;
    VECTOR(EarleyNode *) readers; // the items that wait for the next token
} Earley;

static EarleyNode *make_node(EarleyChart *chart, uint32_t item, uint32_t origin) {
    EarleyNode *node = NEW(chart->arena, EarleyNode);
    *node = (EarleyNode){.item = item, .origin = origin, .number = chart->node_count++};
    chart->size++;
    return node;
}

// The earliest link stays first: it leads only to earlier nodes, so first links form no cycle.
static EarleyNode *add_link(EarleyChart *chart, EarleyNode *node, EarleyLink link) {
    EarleyLink **place = node->links ? &node->links->next : &node->links;
    link.next = *place;
    *place = arena_copy(chart->arena, &link, sizeof link);
    chart->size++;
    return node;
}

static void advance(Earley *parser, EarleyLink link) {
    Key key = {link.before->item + 1, link.before->origin};
    void **slot = map_slot(&parser->scratch, &parser->items, &key, sizeof key);
    if (!*slot) {
        *slot = make_node(&parser->chart, key.subject, key.set);
        vector_push(parser->chart.arena, &parser->chart.items, *slot);
    }
    add_link(&parser->chart, *slot, link);
}

static EarleyWait *find_wait(const Earley *parser, uint32_t symbol, uint32_t set) {
    return map_get(&parser->waits, &(Key){symbol, set}, sizeof(Key));
}

// Predicts the symbol's rules, the first time.
static EarleyWait *wait_for(Earley *parser, uint32_t symbol) {
    EarleyChart *chart = &parser->chart;
    void **slot = map_slot(chart->arena, &parser->waits, &(Key){symbol, parser->set}, sizeof(Key));
    if (*slot)
        return *slot;
    *slot = NEW(chart->arena, EarleyWait);
    vector_push(&parser->scratch, &parser->new_waits, *slot);
    FOR_EACH (rule, grammar_rules_of(parser->grammar, symbol)) {
        uint32_t item = parser->grammar->rules.items[*rule].first_item;
        const SuffixFacts *right = &chart->sets->suffixes[item];
        if (!parser->takes_shortcuts || right->is_nullable ||
            bitset_has(right->first, parser->lookahead))
            vector_push(chart->arena, &chart->items, make_node(chart, item, parser->set));
    }
    return *slot;
}

// A nullable symbol may have been completed in this set before the item came to wait for it.
static void predict(Earley *parser, EarleyNode *item, uint32_t symbol) {
    EarleyWait *wait = wait_for(parser, symbol);
    *(wait->last ? &wait->last->next : &wait->first) = item;
    wait->last = item;
    EarleyNode *empty = map_get(&parser->nonterminals, &(Key){symbol, parser->set}, sizeof(Key));
    if (empty)
        advance(parser, (EarleyLink){.before = item, .child = empty});
}

static void complete(Earley *parser, EarleyNode *item) {
    EarleyChart *chart = &parser->chart;
    Key key = {grammar_item_rule(parser->grammar, item->item)->left, item->origin};
    void **slot = map_slot(&parser->scratch, &parser->nonterminals, &key, sizeof key);
    bool is_known = *slot != NULL;
    EarleyNode *node = *slot = is_known ? *slot : make_node(chart, NO_NUMBER, key.set);
    add_link(chart, node, (EarleyLink){.before = item});
    if (is_known)
        return;
    if (key.set == parser->set)
        chart->empty[key.subject] = node;
    const EarleyWait *wait = find_wait(parser, key.subject, key.set);
    if (wait->above)
        advance(parser, (EarleyLink){wait->top, node, .chain = wait});
    else
        for (EarleyNode *waiting = wait->first; waiting; waiting = waiting->next)
            advance(parser, (EarleyLink){.before = waiting, .child = node});
}

static bool derives_only_empty(const GrammarSets *sets, uint32_t item) {
    const SuffixFacts *rest = &sets->suffixes[item];
    return rest->is_nullable && bitset_next(rest->first, 0) == BITSET_END;
}

// An item's own rule was predicted before it, so the link above is ready.
static void link_chains(const Earley *parser) {
    FOR_EACH (each, &parser->new_waits) {
        EarleyWait *wait = *each;
        EarleyNode *item = wait->first;
        if (!item || item->next || !derives_only_empty(parser->chart.sets, item->item + 1))
            continue;
        const EarleyWait *above =
            find_wait(parser, grammar_item_rule(parser->grammar, item->item)->left, item->origin);
        wait->above = above->top ? above : NULL;
        wait->top = above->top ?: item;
    }
}

void earley_unfold(EarleyChart *chart, EarleyLink *link) {
    const GrammarItem *items = chart->sets->grammar->items.items;
    for (const EarleyWait *wait = link->chain; wait && wait->above; wait = wait->above) {
        EarleyNode *item = wait->first;
        for (EarleyNode *child = link->child; child;) {
            item = add_link(chart, make_node(chart, item->item + 1, item->origin),
                            (EarleyLink){.before = item, .child = child});
            uint32_t next = items[item->item].next;
            child = next == NO_NUMBER ? NULL : chart->empty[next];
        }
        link->child = add_link(chart, make_node(chart, NO_NUMBER, item->origin),
                               (EarleyLink){.before = item});
    }
    link->chain = NULL;
}

// A rule may hold the end marker, which stays however often it is read.
static void close_set(Earley *parser) {
    EarleyChart *chart = &parser->chart;
    for (uint32_t index = vector_last(&chart->starts);
         index < chart->items.count && !earley_is_stopped(chart); index++) {
        EarleyNode *item = chart->items.items[index];
        uint32_t next = parser->grammar->items.items[item->item].next;
        if (next == NO_NUMBER)
            complete(parser, item);
        else if (!grammar_is_terminal(parser->grammar, next))
            predict(parser, item, next);
        else if (next == parser->lookahead && next == parser->grammar->end)
            advance(parser, (EarleyLink){.before = item});
        else if (next == parser->lookahead)
            vector_push(&parser->scratch, &parser->readers, item);
    }
    if (parser->takes_shortcuts)
        link_chains(parser);
}

// Opens the next set, with the items that read the token.
static void scan(Earley *parser) {
    EarleyChart *chart = &parser->chart;
    vector_push(chart->arena, &chart->starts, chart->items.count);
    FOR_EACH (reader, &parser->readers) {
        EarleyNode *item = make_node(chart, (*reader)->item + 1, (*reader)->origin);
        vector_push(chart->arena, &chart->items,
                    add_link(chart, item, (EarleyLink){.before = *reader}));
    }
    arena_reset(&parser->scratch);
    *parser = (Earley){*chart,          parser->grammar,        parser->takes_shortcuts,
                       parser->set + 1, .waits = parser->waits, .scratch = parser->scratch};
}

// A chain may skip symbols that derive only ε, and unfolding it needs their nodes.
static void predict_empty_symbols(Earley *parser) {
    const GrammarSets *sets = parser->chart.sets;
    for (uint32_t symbol = parser->grammar->terminal_count; symbol < parser->grammar->goal;
         symbol++)
        if (sets_is_nullable(sets, symbol) && !bitset_count(sets->first[symbol]))
            wait_for(parser, symbol);
}

static void conclude(Earley *parser, bool is_all_read) {
    EarleyChart *chart = &parser->chart;
    const Grammar *grammar = parser->grammar;
    EarleyNode *root =
        map_get(&parser->items, &(Key){grammar->rules.items[0].first_item + 1, 0}, sizeof(Key));
    chart->root = is_all_read && !earley_is_stopped(chart) ? root : NULL;
    chart->expected = bitset_create(chart->arena, grammar->terminal_count);
    if (root)
        bitset_add(chart->expected, grammar->end);
    for (uint32_t index = vector_last(&chart->starts); index < chart->items.count; index++)
        bitset_union(chart->expected, chart->sets->suffixes[chart->items.items[index]->item].first);
}

EarleyChart earley_parse(Arena *arena, const GrammarSets *sets, const Numbers *word,
                         bool takes_shortcuts) {
    const Grammar *grammar = sets->grammar;
    Earley parser = {{arena, sets, .empty = NEW_ARRAY(arena, EarleyNode *, grammar->symbols.count)},
                     grammar,
                     takes_shortcuts,
                     .lookahead = word->count ? word->items[0] : grammar->end,
                     .scratch.context = arena->context};
    vector_push(arena, &parser.chart.starts, 0);
    wait_for(&parser, grammar->goal);
    if (takes_shortcuts)
        predict_empty_symbols(&parser);
    close_set(&parser);
    while (parser.readers.count && !earley_is_stopped(&parser.chart)) {
        scan(&parser);
        parser.lookahead = parser.set < word->count ? word->items[parser.set] : grammar->end;
        close_set(&parser);
    }
    conclude(&parser, parser.lookahead == grammar->end);
    arena_release(&parser.scratch);
    return parser.chart;
}

bool earley_accepts(Context *context, const GrammarSets *sets, const Numbers *word) {
    Arena scratch = {.context = context};
    bool accepts = earley_parse(&scratch, sets, word, true).root != NULL;
    arena_release(&scratch);
    return accepts;
}

// Each pair of words is put together once: when the later of the two is listed, or else when the
// round for their length begins. So a node that finds a word twice has two trees for it.
#include "workbench/grammar/general/language.h"

#include <string.h>

#include "base/sort.h"

_Static_assert(2 * (GRAMMAR_SYMBOL_LIMIT + 1) <= UINT16_MAX, "a Letter serves for two grammars");

enum { LETTERS_PER_EFFORT = 32 };

// The key of `known`, which ends after the word's letters.
typedef struct {
    uint32_t node;
    Letter letters[LANGUAGE_LENGTH_LIMIT];
} WordKey;

static size_t key_size(uint32_t length) {
    return offsetof(WordKey, letters) + length * sizeof(Letter);
}

static uint32_t node_count(const Grammar *grammar) {
    return grammar->symbols.count + grammar->items.count;
}

static uint32_t capped(uint64_t length) {
    return (uint32_t)MINIMUM(length, LANGUAGE_LENGTH_LIMIT + 1);
}

static void find_shortest(GrammarLanguage *language) {
    const Grammar *grammar = language->sets->grammar;
    for (uint32_t symbol = 0; symbol < grammar->symbols.count; symbol++)
        language->nodes[symbol].shortest = capped(language->sets->shortest[symbol]);
    for (uint32_t item = grammar->items.count; item-- > 0;) {
        LanguageNode *node = &language->nodes[language_item_node(grammar, item)];
        uint32_t next = grammar->items.items[item].next;
        node->shortest =
            next == NO_NUMBER ? 0 : capped(language->nodes[next].shortest + node[1].shortest);
    }
}

static void offer_parts(GrammarLanguage *language, uint32_t node) {
    const Grammar *grammar = language->sets->grammar;
    Search *search = &language->contexts;
    uint64_t context = language->nodes[node].context;
    if (node < grammar->symbols.count) {
        FOR_EACH (rule, grammar_rules_of(grammar, node))
            search_offer(search,
                         language_item_node(grammar, grammar->rules.items[*rule].first_item),
                         (Arrival){.distance = context, .from = node});
        return;
    }
    uint32_t next = grammar->items.items[node - grammar->symbols.count].next;
    if (next == NO_NUMBER)
        return;
    vector_push(language->arena, &language->nodes[next].users, node);
    search_offer(search, next,
                 (Arrival){.distance = context + language->nodes[node + 1].shortest, .from = node});
    search_offer(search, node + 1,
                 (Arrival){.distance = context + language->nodes[next].shortest, .from = node});
}

void language_start(GrammarLanguage *language) {
    const Grammar *grammar = language->sets->grammar;
    language->nodes = NEW_ARRAY(language->arena, LanguageNode, node_count(grammar));
    for (uint32_t node = 0; node < node_count(grammar); node++)
        language->nodes[node].context = NO_NUMBER;
    find_shortest(language);
    language->contexts.arena = language->arena;
    search_offer(&language->contexts, grammar->goal, (Arrival){.distance = 0, .from = NO_NUMBER});
    for (uint32_t node; (node = search_next(&language->contexts)) != NO_NUMBER;) {
        uint64_t context = search_arrival(&language->contexts, node)->distance;
        if (context + language->nodes[node].shortest > LANGUAGE_LENGTH_LIMIT)
            continue;
        language->nodes[node].context = (uint32_t)context;
        offer_parts(language, node);
    }
}

// The length of a node's words in this round, or NO_NUMBER if it has none yet.
static uint32_t length_due(const GrammarLanguage *language, uint32_t number) {
    const LanguageNode *node = &language->nodes[number];
    uint32_t length = language->next_length - 1;
    return node->context != NO_NUMBER && node->context + node->shortest <= length
               ? length - node->context
               : NO_NUMBER;
}

// The address holds for the round.
static NodeWords *list_of(const GrammarLanguage *language, uint32_t number, uint32_t length) {
    const LanguageNode *node = &language->nodes[number];
    return &node->lists.items[length - node->shortest];
}

static bool spend(GrammarLanguage *language, uint64_t effort) {
    language->effort_left -= MINIMUM(effort, language->effort_left);
    return language->effort_left > 0;
}

// Adds a word, given in two parts, to a node. False if the node can take no more.
static bool find_word(GrammarLanguage *language, uint32_t node, const Letter *start, uint32_t split,
                      const Letter *rest) {
    uint32_t length = length_due(language, node);
    NodeWords *list = list_of(language, node, length);
    if ((language->most && list->found_count == language->most) ||
        !spend(language, 1 + length / LETTERS_PER_EFFORT))
        return false;
    WordKey key;
    key.node = node;
    for (uint32_t place = 0; place < length; place++)
        key.letters[place] = place < split ? start[place] : rest[place - split];
    uint32_t count = language->known.keys.count;
    uint32_t number = numbering_add(language->arena, &language->known, &key, key_size(length));
    const Letter *kept = language->known.keys.items[number];
    NodeWord word = {node, length, kept + key_size(0) / sizeof(Letter)};
    if (number == count) {
        list->found_count++;
        vector_push(language->arena, &language->pending, word);
    } else if (!language->repeated.letters) {
        language->repeated = word;
    }
    return true;
}

// An item's word is one of the symbol after its dot, then one of the next item.
static void join_lists(GrammarLanguage *language, uint32_t node, const NodeWords *starts,
                       uint32_t split, const NodeWords *rests) {
    if (!rests->words.count)
        return;
    FOR_EACH (start, &starts->words)
        FOR_EACH (rest, &rests->words)
            if (!find_word(language, node, *start, split, *rest))
                return;
}

static void begin_item(GrammarLanguage *language, uint32_t node, uint32_t length) {
    const Grammar *grammar = language->sets->grammar;
    uint32_t next = grammar->items.items[node - grammar->symbols.count].next;
    if (next == NO_NUMBER) {
        if (!length)
            find_word(language, node, NULL, 0, NULL);
        return;
    }
    uint32_t longest = length - language->nodes[node + 1].shortest;
    longest = grammar_is_terminal(grammar, next) ? 1 : longest;
    for (uint32_t split = language->nodes[next].shortest; split <= longest; split++)
        join_lists(language, node, list_of(language, next, split), split,
                   list_of(language, node + 1, length - split));
    spend(language, 1 + longest / LETTERS_PER_EFFORT);
}

static void begin_round(GrammarLanguage *language) {
    const Grammar *grammar = language->sets->grammar;
    for (uint32_t node = 0; node < node_count(grammar); node++)
        if (length_due(language, node) != NO_NUMBER)
            vector_push(language->arena, &language->nodes[node].lists, (NodeWords){0});
    for (uint32_t node = 0; node < node_count(grammar); node++) {
        uint32_t length = length_due(language, node);
        if (length != NO_NUMBER && node >= grammar->symbols.count) {
            begin_item(language, node, length);
        } else if (length == 1 && grammar_is_terminal(grammar, node)) {
            uint32_t letter = language->letters ? language->letters[node] : node;
            if (letter != NO_NUMBER)
                find_word(language, node, &(Letter){(Letter)letter}, 1, NULL);
        }
    }
}

// The length that is left for the other part of an item's word, or NO_NUMBER if it is too short.
static uint32_t length_left(const GrammarLanguage *language, uint32_t item, uint32_t used,
                            uint32_t other) {
    uint32_t length = length_due(language, item);
    return length != NO_NUMBER && length >= used + language->nodes[other].shortest ? length - used
                                                                                   : NO_NUMBER;
}

static void use_word(GrammarLanguage *language, NodeWord word) {
    const Grammar *grammar = language->sets->grammar;
    NodeWords alone = {.words = {&word.letters, 1, 1}};
    if (word.node < grammar->symbols.count) {
        FOR_EACH (user, &language->nodes[word.node].users) {
            uint32_t left = length_left(language, *user, word.length, *user + 1);
            if (left != NO_NUMBER)
                join_lists(language, *user, &alone, word.length,
                           list_of(language, *user + 1, left));
        }
        spend(language, language->nodes[word.node].users.count / LETTERS_PER_EFFORT);
        return;
    }
    uint32_t item = word.node - grammar->symbols.count;
    if (grammar_item_dot(grammar, item) == 0) {
        uint32_t symbol = grammar_item_rule(grammar, item)->left;
        find_word(language, symbol, word.letters, word.length, word.letters + word.length);
        return;
    }
    uint32_t symbol = grammar->items.items[item - 1].next;
    uint32_t left = length_left(language, word.node - 1, word.length, symbol);
    if (left != NO_NUMBER)
        join_lists(language, word.node - 1, list_of(language, symbol, left), left, &alone);
}

bool language_grow(GrammarLanguage *language) {
    language->next_length++;
    language->known = (Numbering){0};
    begin_round(language);
    for (uint32_t index = 0; index < language->pending.count; index++) {
        NodeWord word = language->pending.items[index];
        vector_push(language->arena, &list_of(language, word.node, word.length)->words,
                    word.letters);
        if (language->effort_left)
            use_word(language, word);
    }
    language->pending.count = 0;
    return language->effort_left > 0;
}

static int compare_words(const void *left, const void *right) {
    const NodeWord *first = left, *second = right;
    for (uint32_t place = 0; place < first->length; place++)
        if (first->letters[place] != second->letters[place])
            return first->letters[place] - second->letters[place];
    return 0;
}

NodeWords language_words(GrammarLanguage *language) {
    uint32_t goal = language->sets->grammar->goal, length = length_due(language, goal);
    if (length == NO_NUMBER)
        return (NodeWords){0};
    NodeWords *list = list_of(language, goal, length);
    Arena scratch = {.context = language->arena->context};
    NodeWord *sorted = NEW_ARRAY(&scratch, NodeWord, list->words.count);
    for (uint32_t index = 0; index < list->words.count; index++)
        sorted[index] = (NodeWord){goal, length, list->words.items[index]};
    sort_items(scratch.context, sorted, list->words.count, sizeof *sorted, compare_words);
    for (uint32_t index = 0; index < list->words.count; index++)
        list->words.items[index] = sorted[index].letters;
    arena_release(&scratch);
    return *list;
}

bool language_has(const GrammarLanguage *language, const Letter *word) {
    uint32_t length = language->next_length - 1;
    WordKey key;
    key.node = language->sets->grammar->goal;
    memcpy(key.letters, word, length * sizeof(Letter));
    return numbering_find(&language->known, &key, key_size(length)) != NO_NUMBER;
}

Numbers language_surround(Arena *arena, const GrammarLanguage *language, uint32_t node,
                          const Numbers *middle) {
    const Grammar *grammar = language->sets->grammar;
    Numbers before = {0}, after = {0}, word = {0}; // symbols, from the middle outward
    for (uint32_t from; (from = search_arrival(&language->contexts, node)->from) != NO_NUMBER;
         node = from) {
        if (from < grammar->symbols.count)
            continue;
        const GrammarItem *item = &grammar->items.items[from - grammar->symbols.count];
        if (node == from + 1)
            vector_push(arena, &before, item->next);
        else
            for (item++; item->next != NO_NUMBER; item++)
                vector_push(arena, &after, item->next);
    }
    FOR_EACH_REVERSED (symbol, &before)
        sets_append_word(arena, language->sets, symbol, 1, &word);
    numbers_append(arena, &word, middle->items, middle->count);
    sets_append_word(arena, language->sets, after.items, after.count, &word);
    return word;
}

Numbers language_numbers(Arena *arena, const Letter *letters, uint32_t length) {
    Numbers numbers = {0};
    for (uint32_t place = 0; place < length; place++)
        vector_push(arena, &numbers, letters[place]);
    return numbers;
}

// Short words are compared one by one. Where they are too many to get far, the search goes on with
// a shortest word for each use of each rule, which the other grammar must parse.
#include "workbench/grammar/general/difference.h"

#include "workbench/grammar/general/earley.h"
#include "workbench/grammar/general/shape.h"

typedef struct {
    GrammarLanguage language;
    uint32_t *letters;   // by terminal; the two grammars share them
    uint32_t *terminals; // by letter, or NO_NUMBER
} Side;

typedef struct {
    Arena *arena;
    Arena scratch;
    Side sides[2];
    uint32_t letter_count;
    GrammarDifference difference;
} Comparison;

// The terminals of the first grammar, by each way to write them.
static Map name_terminals(Arena *arena, const Grammar *grammar) {
    Map names = {0};
    for (int way = 0; way < 3; way++) {
        for (GrammarSymbol *symbol = grammar->symbols.items;
             symbol < grammar->symbols.items + grammar->end; symbol++) {
            const char *name = way == 0 ? symbol->name : way == 1 ? symbol->text : symbol->alias;
            if (name && !map_get_name(&names, name))
                map_put_name(arena, &names, name, symbol);
        }
    }
    return names;
}

// A letter is a terminal of the first grammar, or comes after them all.
static void share_letters(Comparison *comparison) {
    Side *first = &comparison->sides[0], *second = &comparison->sides[1];
    const Grammar *own = first->language.sets->grammar, *other = second->language.sets->grammar;
    comparison->letter_count = own->terminal_count + other->terminal_count;
    for (Side *side = first; side <= second; side++) {
        side->letters = numbers_filled(&comparison->scratch, comparison->letter_count, NO_NUMBER);
        side->terminals = numbers_filled(&comparison->scratch, comparison->letter_count, NO_NUMBER);
    }
    for (uint32_t terminal = 0; terminal < own->terminal_count; terminal++)
        first->letters[terminal] = first->terminals[terminal] = terminal;
    Map names = name_terminals(&comparison->scratch, own);
    for (uint32_t terminal = 0; terminal < other->terminal_count; terminal++) {
        const GrammarSymbol *symbol = &other->symbols.items[terminal];
        const GrammarSymbol *twin = terminal == other->end
                                        ? &own->symbols.items[own->end]
                                        : map_get_name(&names, symbol->name)
                                              ?: map_get_name(&names, symbol->text)
                                              ?: map_get_name(&names, symbol->alias ?: "");
        uint32_t letter = twin ? (uint32_t)(twin - own->symbols.items) : NO_NUMBER;
        if (!twin || second->terminals[letter] != NO_NUMBER)
            letter = own->terminal_count + terminal;
        second->letters[terminal] = letter;
        second->terminals[letter] = terminal;
    }
}

// Of the letters that are alike in both grammars, the search takes only the first.
static void choose_letters(Comparison *comparison) {
    Arena *arena = &comparison->scratch;
    uint32_t *classes[2], *chosen[2];
    for (int side = 0; side < 2; side++) {
        classes[side] =
            shape_terminal_classes(arena, comparison->sides[side].language.sets->grammar);
        chosen[side] = numbers_filled(arena, comparison->letter_count, NO_NUMBER);
        comparison->sides[side].language.letters = chosen[side];
    }
    Numbering kinds = {0};
    for (uint32_t letter = 0; letter < comparison->letter_count; letter++) {
        uint32_t terminals[2], kind[2], kind_count = kinds.keys.count;
        for (int side = 0; side < 2; side++) {
            terminals[side] = comparison->sides[side].terminals[letter];
            kind[side] = terminals[side] == NO_NUMBER ? NO_NUMBER : classes[side][terminals[side]];
        }
        bool is_first = numbering_add(arena, &kinds, kind, sizeof kind) == kind_count;
        for (int side = 0; side < 2; side++)
            if (is_first && terminals[side] != NO_NUMBER)
                chosen[side][terminals[side]] = letter;
    }
}

static void keep_word(Comparison *comparison, int side, const Numbers *terminals) {
    GrammarDifference *difference = &comparison->difference;
    const Grammar *grammar = comparison->sides[side].language.sets->grammar;
    difference->is_found = true;
    difference->is_in_first = side == 0;
    difference->terminals.count = difference->word.count = 0;
    numbers_append(comparison->arena, &difference->terminals, terminals->items, terminals->count);
    FOR_EACH (terminal, terminals)
        vector_push(comparison->arena, &difference->word, grammar->symbols.items[*terminal].name);
}

static void compare_lists(Comparison *comparison, int side, uint32_t length) {
    NodeWords list = language_words(&comparison->sides[side].language);
    FOR_EACH (letters, &list.words) {
        if (language_has(&comparison->sides[!side].language, *letters))
            continue;
        Numbers word = language_numbers(&comparison->scratch, *letters, length);
        FOR_EACH (letter, &word)
            *letter = comparison->sides[side].terminals[*letter];
        keep_word(comparison, side, &word);
        return;
    }
}

static void compare_words(Comparison *comparison, uint64_t longest) {
    GrammarDifference *difference = &comparison->difference;
    for (uint32_t length = 0; length <= longest && !difference->is_found; length++) {
        difference->is_stopped = !language_grow(&comparison->sides[0].language) ||
                                 !language_grow(&comparison->sides[1].language);
        if (difference->is_stopped)
            return;
        difference->searched_length = length;
        for (int side = 0; side < 2 && !difference->is_found; side++)
            compare_lists(comparison, side, length);
    }
}

// Tries the shortest word in which the symbol after an item's dot is expanded by a rule. Gives the
// effort that this took.
static uint64_t try_use(Comparison *comparison, int side, uint32_t item, const GrammarRule *rule) {
    const Side *own = &comparison->sides[side], *other = &comparison->sides[!side];
    const GrammarSets *sets = own->language.sets;
    const GrammarRule *user = grammar_item_rule(sets->grammar, item);
    uint32_t rest = grammar_item_dot(sets->grammar, item) + 1;
    Arena scratch = {.context = comparison->arena->context};
    Numbers middle = {0}, translated = {0};
    sets_append_word(&scratch, sets, rule->right, rule->length, &middle);
    sets_append_word(&scratch, sets, user->right + rest, user->length - rest, &middle);
    Numbers word = language_surround(&scratch, &own->language,
                                     language_item_node(sets->grammar, item), &middle);
    FOR_EACH (terminal, &word)
        if (other->terminals[own->letters[*terminal]] != NO_NUMBER)
            vector_push(&scratch, &translated, other->terminals[own->letters[*terminal]]);
    EarleyChart chart = earley_parse(&scratch, other->language.sets, &translated, true);
    if (translated.count < word.count || !(chart.root || earley_is_stopped(&chart)))
        keep_word(comparison, side, &word);
    arena_release(&scratch);
    return chart.size + sets->grammar->symbols.count;
}

static void try_rules(Comparison *comparison, int side, LanguageBounds bounds) {
    enum { ITEMS_PER_EFFORT = 10 };
    const GrammarDifference *difference = &comparison->difference;
    const LanguageNode *nodes = comparison->sides[side].language.nodes;
    const Grammar *grammar = comparison->sides[side].language.sets->grammar;
    uint64_t spent = 0;
    for (uint32_t item = 0; item < grammar->items.count; item++) {
        const LanguageNode *user = &nodes[language_item_node(grammar, item)];
        uint32_t symbol = grammar->items.items[item].next;
        if (user->context == NO_NUMBER || symbol == NO_NUMBER)
            continue;
        FOR_EACH (number, grammar_rules_of(grammar, symbol)) {
            const GrammarRule *rule = &grammar->rules.items[*number];
            uint32_t length = user->context + user[1].shortest +
                              nodes[language_item_node(grammar, rule->first_item)].shortest;
            if (++spent > bounds.effort * ITEMS_PER_EFFORT)
                return;
            if (length <= bounds.length &&
                (!difference->is_found || length < difference->word.count))
                spent += try_use(comparison, side, item, rule);
        }
    }
}

GrammarDifference difference_find(Arena *arena, const GrammarSets *first, const GrammarSets *second,
                                  LanguageBounds bounds) {
    Comparison comparison = {.arena = arena, .scratch = {.context = arena->context}};
    GrammarDifference *difference = &comparison.difference;
    for (int side = 0; side < 2; side++) {
        GrammarLanguage *language = &comparison.sides[side].language;
        *language = (GrammarLanguage){&comparison.scratch, side ? second : first,
                                      .effort_left = bounds.effort};
        language_start(language);
    }
    share_letters(&comparison);
    choose_letters(&comparison);
    uint64_t longest = shape_longest(arena->context, first);
    uint64_t other_longest = shape_longest(arena->context, second);
    longest = MAXIMUM(longest, other_longest);
    compare_words(&comparison, MINIMUM(longest, bounds.length));
    for (int side = 0; side < 2 && difference->is_stopped; side++)
        try_rules(&comparison, side, bounds);
    difference->is_shortest =
        difference->is_found && difference->word.count <= difference->searched_length + 1;
    difference->is_excluded =
        !difference->is_found && !difference->is_stopped && longest <= bounds.length;
    arena_release(&comparison.scratch);
    return comparison.difference;
}

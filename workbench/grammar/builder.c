#include "workbench/grammar/builder.h"

#include "workbench/grammar/read/spelling.h"

GrammarBuilder builder_create(Arena *arena) {
    GrammarBuilder builder = {.arena = arena, .start = NO_NUMBER};
    builder_symbol(&builder, "$", '$', (Span){0});
    builder.symbols.items[BUILDER_END_MARKER].is_declared_terminal = true;
    return builder;
}

uint32_t builder_symbol(GrammarBuilder *builder, const char *text, char quote, Span span) {
    Text key = {.context = builder->arena->context};
    text_append_character(&key, quote ? quote : ' ');
    text_append(&key, text);
    uint32_t symbol = numbering_add(builder->arena, &builder->keys, key.bytes, key.length);
    text_release(&key);
    if (symbol == builder->symbols.count)
        vector_push(builder->arena, &builder->symbols,
                    (BuilderSymbol){.text = (const char *)builder->keys.keys.items[symbol] + 1,
                                    .quote = quote,
                                    .span = span,
                                    .meaning = symbol});
    vector_push(builder->arena, &builder->uses, (BuilderUse){symbol, span});
    return symbol;
}

void builder_alias(GrammarBuilder *builder, uint32_t terminal, uint32_t literal) {
    BuilderSymbol *symbols = builder->symbols.items;
    if (symbols[literal].meaning != literal)
        return;
    symbols[literal].meaning = terminal;
    symbols[terminal].alias = symbols[literal].text;
}

void builder_rule(GrammarBuilder *builder, BuilderRule rule) {
    builder->symbols.items[rule.left].is_nonterminal = true;
    vector_push(builder->arena, &builder->rules, rule);
}

void builder_open_level(GrammarBuilder *builder, Associativity associativity) {
    vector_push(builder->arena, &builder->levels, (BuilderLevel){.associativity = associativity});
}

bool builder_rank(GrammarBuilder *builder, uint32_t symbol) {
    BuilderSymbol *ranked = &builder->symbols.items[symbol];
    if (ranked->precedence)
        return false;
    ranked->precedence = builder->levels.count;
    ranked->is_declared_terminal = true;
    vector_push(builder->arena, &vector_last(&builder->levels).symbols, symbol);
    return true;
}

typedef struct {
    GrammarBuilder *builder;
    Grammar *grammar;
    uint32_t *numbers;      // in the grammar, of each symbol of the builder
    const char **spellings; // of each symbol of the builder
    Map names;
} Finisher;

static uint32_t meaning_of(const GrammarBuilder *builder, uint32_t symbol) {
    while (builder->symbols.items[symbol].meaning != symbol)
        symbol = builder->symbols.items[symbol].meaning;
    return symbol;
}

// Gives a symbol the plainest name that no other has, and a spelling that is read back as it.
static void name_symbol(Finisher *finisher, uint32_t number) {
    Arena *arena = finisher->builder->arena;
    BuilderSymbol *symbol = &finisher->builder->symbols.items[number];
    const BuilderSymbol *rival = map_get_name(&finisher->names, symbol->text);
    const char *name = symbol->text;
    char quote = symbol->quote == '"' ? '"' : '\'';
    while (map_get_name(&finisher->names, name))
        name = arena_format(arena, "%c%s%c", quote, name, quote);
    map_put_name(arena, &finisher->names, name, symbol);
    const char *plain =
        rival && (rival->is_nonterminal || rival->quote == '$') ? symbol->text : name;
    bool is_bare = number == BUILDER_END_MARKER ||
                   (!rival && !spelling_needs_quotes(name, symbol->is_nonterminal));
    finisher->spellings[number] = is_bare ? name : spelling_quoted(arena, plain);
    if (finisher->numbers[number] != NO_NUMBER)
        finisher->grammar->symbols.items[finisher->numbers[number]] =
            (GrammarSymbol){symbol->text,
                            symbol->quote,
                            symbol->alias,
                            name,
                            finisher->spellings[number],
                            symbol->precedence,
                            {0}};
}

// Of two symbols with one text, the plain name goes to the one that is used and has no quotes.
static void name_symbols(Finisher *finisher) {
    const GrammarBuilder *builder = finisher->builder;
    name_symbol(finisher, BUILDER_END_MARKER);
    for (int rank = 0; rank < 4; rank++)
        for (uint32_t symbol = 1; symbol < builder->symbols.count; symbol++)
            if (meaning_of(builder, symbol) == symbol &&
                rank == 2 * (finisher->numbers[symbol] == NO_NUMBER) +
                            (builder->symbols.items[symbol].quote != 0))
                name_symbol(finisher, symbol);
    const char *name = finisher->grammar->symbols.items[finisher->grammar->start].name;
    do
        name = arena_format(builder->arena, "%s'", name);
    while (map_get_name(&finisher->names, name));
    vector_last(&finisher->grammar->symbols) =
        (GrammarSymbol){.text = name, .name = name, .spelling = name};
}

static uint32_t number_symbol(Finisher *finisher, uint32_t symbol) {
    if (finisher->numbers[symbol] == NO_NUMBER) {
        finisher->numbers[symbol] = finisher->grammar->symbols.count;
        vector_push(finisher->builder->arena, &finisher->grammar->symbols, (GrammarSymbol){0});
    }
    return finisher->numbers[symbol];
}

static void number_symbols(Finisher *finisher) {
    GrammarBuilder *builder = finisher->builder;
    Grammar *grammar = finisher->grammar;
    FOR_EACH (rule, &builder->rules) {
        FOR_EACH (symbol, &rule->right) {
            *symbol = meaning_of(builder, *symbol);
            if (!builder->symbols.items[*symbol].is_nonterminal && *symbol != BUILDER_END_MARKER)
                number_symbol(finisher, *symbol);
        }
    }
    grammar->end = number_symbol(finisher, BUILDER_END_MARKER);
    grammar->terminal_count = grammar->symbols.count;
    FOR_EACH (rule, &builder->rules)
        number_symbol(finisher, rule->left);
    FOR_EACH (rule, &builder->rules)
        FOR_EACH (symbol, &rule->right)
            number_symbol(finisher, *symbol); // bison's `%nterm` declares one that may have no rule
    grammar->start = finisher->numbers[builder->start];
    grammar->goal = grammar->symbols.count;
    vector_push(builder->arena, &grammar->symbols, (GrammarSymbol){0});
}

static void add_rule(Arena *arena, Grammar *grammar, GrammarRule rule) {
    uint32_t number = grammar->rules.count;
    rule.first_item = grammar->items.count;
    for (uint32_t place = 0; place <= rule.length; place++)
        vector_push(arena, &grammar->items,
                    (GrammarItem){number, place < rule.length ? rule.right[place] : NO_NUMBER});
    vector_push(arena, &grammar->symbols.items[rule.left].rules, number);
    vector_push(arena, &grammar->rules, rule);
}

// As in yacc, a rule has the precedence of its last terminal, even if that one has none.
static GrammarRule finish_rule(const Finisher *finisher, const BuilderRule *rule) {
    const GrammarBuilder *builder = finisher->builder;
    uint32_t *right = NEW_ARRAY(builder->arena, uint32_t, rule->right.count);
    GrammarRule finished = {.left = finisher->numbers[rule->left],
                            .length = rule->right.count,
                            .right = right,
                            .action = rule->action};
    FOR_EACH (symbol, &rule->right) {
        *right++ = finisher->numbers[*symbol];
        if (!builder->symbols.items[*symbol].is_nonterminal && !builder->ignores_last_terminal)
            finished.precedence = builder->symbols.items[*symbol].precedence;
    }
    if (rule->precedence_symbol != NO_NUMBER) {
        uint32_t symbol = meaning_of(builder, rule->precedence_symbol);
        finished.precedence = builder->symbols.items[symbol].precedence;
        finished.precedence_spelling = finisher->spellings[symbol];
    }
    return finished;
}

static void add_levels(const Finisher *finisher) {
    const GrammarBuilder *builder = finisher->builder;
    FOR_EACH (level, &builder->levels) {
        PrecedenceLevel added = {.associativity = level->associativity};
        FOR_EACH (symbol, &level->symbols)
            vector_push(builder->arena, &added.spellings,
                        finisher->spellings[meaning_of(builder, *symbol)]);
        vector_push(builder->arena, &finisher->grammar->levels, added);
    }
}

const Grammar *builder_finish(GrammarBuilder *builder) {
    Arena *arena = builder->arena;
    Grammar *grammar = NEW(arena, Grammar);
    Finisher finisher = {.builder = builder,
                         .grammar = grammar,
                         .numbers = numbers_filled(arena, builder->symbols.count, NO_NUMBER),
                         .spellings = NEW_ARRAY(arena, const char *, builder->symbols.count)};
    FOR_EACH (symbol, &builder->symbols)
        if (symbol->precedence)
            builder->symbols.items[meaning_of(builder, symbol->meaning)].precedence =
                symbol->precedence;
    number_symbols(&finisher);
    name_symbols(&finisher);
    add_rule(arena, grammar,
             (GrammarRule){.left = grammar->goal, .length = 1, .right = &grammar->start});
    FOR_EACH (rule, &builder->rules)
        add_rule(arena, grammar, finish_rule(&finisher, rule));
    add_levels(&finisher);
    grammar->keeps_unreachable_states = builder->keeps_unreachable_states;
    // What was added here does not count: two symbols, `$` and S', and the two items of S' → S.
    bool fits = grammar->symbols.count - 2 <= GRAMMAR_SYMBOL_LIMIT &&
                grammar->items.count - 2 <= GRAMMAR_SIZE_LIMIT;
    return fits ? grammar : NULL;
}

#include "workbench/exercises/grammar/lexicon.h"

#include <string.h>

#include "base/encoding.h"
#include "base/suggestion.h"
#include "workbench/common/epsilon.h"
#include "workbench/exercises/answer/loose.h"

static uint32_t number_in(const Map *map, const char *name, size_t length) {
    const uint32_t *number = map_get(map, name, length);
    return number ? *number : NO_NUMBER;
}

void lexicon_add(Lexicon *lexicon, const char *name, uint32_t symbol) {
    Arena *arena = lexicon->marking->arena;
    size_t length = strlen(name);
    map_put(arena, &lexicon->names, name, length, numbers_filled(arena, 1, symbol));
    lexicon->longest_name = MAXIMUM(lexicon->longest_name, (uint32_t)length);
    const char *folded = loose_fold(arena, name, length);
    void **slot = map_slot(arena, &lexicon->folded_names, folded, strlen(folded));
    bool is_shared = *slot && *(uint32_t *)*slot != symbol;
    *slot = numbers_filled(arena, 1, is_shared ? NO_NUMBER : symbol);
}

static void add_if_free(Lexicon *lexicon, const char *name, uint32_t symbol) {
    if (name && *name && !map_get_name(&lexicon->names, name))
        lexicon_add(lexicon, name, symbol);
}

static void add_symbols(Lexicon *lexicon) {
    static const char *const END_MARKERS[] = {"#", "⊣", "¤", "$end", "EOF"};
    const Grammar *grammar = lexicon->grammar;
    Arena *arena = lexicon->marking->arena;
    for (uint32_t symbol = 0; symbol < grammar->symbols.count; symbol++)
        add_if_free(lexicon, grammar_spelling(grammar, symbol), symbol);
    for (uint32_t symbol = 0; symbol < grammar->symbols.count; symbol++) {
        const GrammarSymbol *named = &grammar->symbols.items[symbol];
        add_if_free(lexicon, named->text, symbol);
        add_if_free(lexicon, named->alias, symbol);
        add_if_free(lexicon, loose_plain(arena, named->text), symbol);
        add_if_free(lexicon, arena_format(arena, "'%s'", named->text), symbol);
        add_if_free(lexicon, arena_format(arena, "\"%s\"", named->text), symbol);
    }
    for (size_t index = 0; index < COUNT_OF(END_MARKERS); index++)
        add_if_free(lexicon, END_MARKERS[index], grammar->end);
}

static Numbers rule_key(Arena *arena, uint32_t left, const uint32_t *right, uint32_t length) {
    Numbers key = {0};
    vector_push(arena, &key, left);
    numbers_append(arena, &key, right, length);
    return key;
}

Lexicon lexicon_of(Marking *marking, const Grammar *grammar) {
    Arena *arena = marking->arena;
    Lexicon lexicon = {marking, grammar,
                       .first_alike = NEW_ARRAY(arena, uint32_t, grammar->rules.count)};
    add_symbols(&lexicon);
    for (uint32_t number = 0; number < grammar->rules.count; number++) {
        const GrammarRule *rule = &grammar->rules.items[number];
        Numbers key = rule_key(arena, rule->left, rule->right, rule->length);
        uint32_t index =
            numbering_add(arena, &lexicon.rule_keys, key.items, key.count * sizeof(uint32_t));
        if (index == lexicon.rule_of_key.count)
            vector_push(arena, &lexicon.rule_of_key, number);
        lexicon.first_alike[number] = lexicon.rule_of_key.items[index];
        lexicon.longest_rule = MAXIMUM(lexicon.longest_rule, rule->length);
    }
    return lexicon;
}

uint32_t lexicon_rule(const Lexicon *lexicon, uint32_t left, const uint32_t *right,
                      uint32_t length) {
    if (length > lexicon->longest_rule)
        return NO_NUMBER;
    Arena scratch = {.context = lexicon->marking->context};
    Numbers key = rule_key(&scratch, left, right, length);
    uint32_t index = numbering_find(&lexicon->rule_keys, key.items, key.count * sizeof(uint32_t));
    arena_release(&scratch);
    return index == NO_NUMBER ? NO_NUMBER : lexicon->rule_of_key.items[index];
}

static Sign longest_symbol(const Lexicon *lexicon, const char *text) {
    for (size_t length = strnlen(text, lexicon->longest_name); length; length--) {
        uint32_t symbol = number_in(&lexicon->names, text, length);
        if (symbol != NO_NUMBER)
            return (Sign){SIGN_SYMBOL, symbol, text, text + length};
    }
    return (Sign){SIGN_OTHER, NO_NUMBER, text, text};
}

// A whole word that is no symbol as it stands: one in the wrong case, or a name for ε.
static Sign loose_word(const Lexicon *lexicon, const char *text) {
    const char *end = loose_word_end(text);
    end += end > text ? strspn(end, "'") : 0;
    const char *folded = loose_fold(lexicon->marking->arena, text, (size_t)(end - text));
    uint32_t symbol = number_in(&lexicon->folded_names, folded, strlen(folded));
    if (lexicon->expects_terminals && end == text + 1 && *text == 'e' &&
        !grammar_is_terminal(lexicon->grammar, symbol))
        return (Sign){SIGN_EMPTY_WORD, NO_NUMBER, text, end};
    SignKind kind = symbol != NO_NUMBER                             ? SIGN_SYMBOL
                    : loose_is(folded, "eps|epsilon|lambda|λ|vide") ? SIGN_EMPTY_WORD
                                                                    : SIGN_OTHER;
    return (Sign){kind, symbol, text, end};
}

static Sign other_sign(const char *text) {
    const char *end = text + epsilon_sign_length(text);
    SignKind kind = end > text || loose_take(&end, "%empty|€|∈|''|\"\"") ? SIGN_EMPTY_WORD
                    : loose_take(&end, "•|·|●|∙|⋅|.")                    ? SIGN_DOT
                                                                         : SIGN_OTHER;
    if (end == text)
        end = loose_word_end(text);
    if (end == text)
        utf8_next(&end, text + strnlen(text, UTF8_LONGEST));
    while (end[-1] == ' ')
        end--;
    return (Sign){kind, NO_NUMBER, text, end};
}

static Sign next_sign(const Lexicon *lexicon, const char *text, bool starts_word) {
    Sign exact = longest_symbol(lexicon, text);
    if (strncmp(text, "...", 3) == 0 && exact.end < text + 3)
        return (Sign){SIGN_ELLIPSIS, NO_NUMBER, text, text + 3};
    Sign loose = starts_word ? loose_word(lexicon, text) : exact;
    if (loose.kind != SIGN_OTHER && loose.end > exact.end)
        return loose;
    return exact.kind == SIGN_SYMBOL ? exact : other_sign(text);
}

Signs lexicon_signs(const Lexicon *lexicon, const char *text) {
    Signs signs = {0};
    for (const char *word_end = text; *(text = loose_skip_blanks(text));
         text = vector_last(&signs).end) {
        bool starts_word = text >= word_end;
        word_end = starts_word ? loose_word_end(text) : word_end;
        vector_push(lexicon->marking->arena, &signs, next_sign(lexicon, text, starts_word));
    }
    return signs;
}

bool sign_is(const Sign *sign, const char *characters) {
    return sign->end == sign->start + 1 && strchr(characters, *sign->start);
}

uint32_t lexicon_symbol(const Lexicon *lexicon, const char *text) {
    Sign sign = *text ? next_sign(lexicon, text, true) : (Sign){.kind = SIGN_OTHER};
    return sign.kind == SIGN_SYMBOL && !*sign.end ? sign.symbol : NO_NUMBER;
}

void lexicon_refuse(const Lexicon *lexicon, Phrase place, const Sign *sign) {
    Marking *marking = lexicon->marking;
    const char *word = arena_string(marking->arena, sign->start, (size_t)(sign->end - sign->start));
    marking_unreadable(marking, place, "`%.40s` is not a symbol of the grammar", word);
    if (diagnostics_are_full(&marking->job->diagnostics))
        return;
    Suggestion suggestion = {.word = word};
    for (uint32_t symbol = 0; symbol < lexicon->grammar->goal; symbol++)
        suggestion_consider(&suggestion, grammar_spelling(lexicon->grammar, symbol));
    if (suggestion.best)
        report_note(&marking->job->diagnostics, (Span){0}, "did you mean `%s`?", suggestion.best);
}

bool lexicon_word(const Lexicon *lexicon, const char *text, const Phrase *place, Numbers *word) {
    Signs signs = lexicon_signs(lexicon, text);
    *word = (Numbers){0};
    FOR_EACH (sign, &signs) {
        if (sign->kind == SIGN_SYMBOL) {
            vector_push(lexicon->marking->arena, word, sign->symbol);
        } else if (sign->kind != SIGN_EMPTY_WORD) {
            if (place)
                lexicon_refuse(lexicon, *place, sign);
            return false;
        }
    }
    return true;
}

const char *lexicon_spell(const Lexicon *lexicon, const uint32_t *symbols, uint32_t count) {
    Text text = {.context = lexicon->marking->context};
    grammar_write_symbols(&text, lexicon->grammar, symbols, count);
    const char *spelling = arena_string(lexicon->marking->arena, text.bytes, text.length);
    text_release(&text);
    return spelling;
}

const char *lexicon_spell_rule(const Lexicon *lexicon, uint32_t rule) {
    const GrammarRule *spelt = &lexicon->grammar->rules.items[rule];
    return arena_format(lexicon->marking->arena, "%s -> %s",
                        grammar_spelling(lexicon->grammar, spelt->left),
                        lexicon_spell(lexicon, spelt->right, spelt->length));
}

const char *lexicon_spell_item(const Lexicon *lexicon, uint32_t item) {
    const GrammarRule *rule = grammar_item_rule(lexicon->grammar, item);
    uint32_t dot = item - rule->first_item, rest = rule->length - dot;
    return arena_format(
        lexicon->marking->arena, "%s -> %s%s•%s%s", grammar_spelling(lexicon->grammar, rule->left),
        dot ? lexicon_spell(lexicon, rule->right, dot) : "", dot ? " " : "", rest ? " " : "",
        rest ? lexicon_spell(lexicon, rule->right + dot, rest) : "");
}

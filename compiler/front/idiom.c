#include "compiler/front/idiom.h"

#include <string.h>

#include "base/strings.h"

// In tokens: how long before the refused one an idiom may start, and how far `...` may reach.
enum { LOOK_BACK = 16, LONGEST_RUN = 300 };
enum { EFFORT_OF_WORD = 8 }; // trying one takes about as long as this many steps of the recogniser

typedef struct {
    const char *words[IDIOM_WORD_LIMIT];
    uint32_t count;
} Pattern;

typedef struct {
    const Mistake *mistake;
    Recogniser *recogniser;
    const Stack *stacks;
    Pattern written, meant;
    uint32_t starts[IDIOM_WORD_LIMIT + 1]; // of the tokens that each written word matches
} Matcher;

static Pattern split(Arena *arena, const char *text) {
    Pattern pattern = {0};
    for (char *rest = arena_string(arena, text, strlen(text)); rest && *rest;)
        pattern.words[pattern.count++] = string_split(&rest, ' ');
    return pattern;
}

static const TokenKind *kind_at(const Mistake *mistake, uint32_t position) {
    return &mistake->syntax->kinds[mistake->tokens[position].kind];
}

// Matching.

static bool lists_placeholder(const char *choices, const char *name) {
    char placeholder[32];
    snprintf(placeholder, sizeof placeholder, "<%s>", name);
    return words_include(choices, placeholder);
}

static bool is_one_of(const Mistake *mistake, uint32_t position, const char *choices) {
    const Token *token = &mistake->tokens[position];
    const TokenKind *kind = kind_at(mistake, position);
    if (token->kind == TOKEN_END || token_is_made_up(token))
        return false;
    if (lists_placeholder(choices, "any") ||
        (kind->spelling && words_include(choices, kind->spelling)))
        return true;
    if (kind->token_class != CLASS_NAME)
        return lists_placeholder(choices, token_class_name(kind->token_class));
    const TokenKind *declarer = map_get_name(mistake->own_names, token->text);
    if (lists_placeholder(choices, "name") ||
        (declarer && lists_placeholder(choices, declarer->spelling)))
        return true;
    // `CONST int N` only seems to declare `int`.
    return (!declarer || kind_at(mistake, position - (position > 0))->declares) &&
           words_include(choices, token->text);
}

static bool ends_statement(const Mistake *mistake, uint32_t position) {
    int kind = mistake->tokens[position].kind;
    if (kind == TOKEN_END || mistake_starts_line(mistake, position))
        return true;
    bool is_last_sign = kind_at(mistake, position)->token_class == CLASS_SIGN &&
                        mistake->tokens[position + 1].kind == TOKEN_END;
    return is_last_sign || kind_at(mistake, position)->leads ||
           syntax_opener_of(mistake->syntax, kind) ||
           memchr(mistake->syntax->separators, kind, sizeof mistake->syntax->separators);
}

// The position after one token, or after a pair of brackets with all that it holds; or NO_OFFSET.
static uint32_t step_over(const Mistake *mistake, uint32_t position, uint32_t limit) {
    int depth = 0;
    do {
        int kind = mistake->tokens[position].kind;
        depth += (kind_at(mistake, position)->closer != 0) -
                 (syntax_opener_of(mistake->syntax, kind) != 0);
        if (kind == TOKEN_END || depth < 0 || ++position > limit)
            return NO_OFFSET;
    } while (depth > 0);
    return position;
}

static bool match_words(Matcher *matcher, uint32_t word, uint32_t position, bool may_cross_line);

static bool match_run(Matcher *matcher, uint32_t word, uint32_t position) {
    const Mistake *mistake = matcher->mistake;
    bool is_in_brackets = kind_at(mistake, position - 1)->closer;
    for (; position != NO_OFFSET;
         position = step_over(mistake, position, matcher->starts[0] + LONGEST_RUN)) {
        if (match_words(matcher, word + 1, position, is_in_brackets))
            return true;
        if (!is_in_brackets && mistake_starts_line(mistake, position))
            break;
    }
    return false;
}

// Whether the words from `word` on match the tokens from `position` on. It fills in `starts`.
static bool match_words(Matcher *matcher, uint32_t word, uint32_t position, bool may_cross_line) {
    const Mistake *mistake = matcher->mistake;
    matcher->starts[word] = position;
    if (word == matcher->written.count)
        return true;
    if ((matcher->recogniser->effort += EFFORT_OF_WORD) > REPAIR_EFFORT_LIMIT)
        return false;
    const char *text = matcher->written.words[word];
    if (strcmp(text, "...") == 0)
        return match_run(matcher, word, position);
    if (strcmp(text, "$") == 0)
        return ends_statement(mistake, position) && match_words(matcher, word + 1, position, true);
    if (is_one_of(mistake, position, text) &&
        (may_cross_line || !mistake_starts_line(mistake, position)) &&
        match_words(matcher, word + 1, position + 1, false))
        return true;
    return strchr(text, '?') && match_words(matcher, word + 1, position, may_cross_line);
}

// Rewriting.

static uint8_t kind_of_word(const Syntax *syntax, const char *word) {
    for (uint32_t kind = 0; kind < syntax->kind_count; kind++) {
        const TokenKind *about = &syntax->kinds[kind];
        if (about->spelling ? strcmp(word, about->spelling) == 0
                            : lists_placeholder(word, token_class_name(about->token_class)))
            return (uint8_t)kind;
    }
    return TOKEN_END;
}

// A token that goes where another was just put makes a replacement with it.
static void drop_words(const Matcher *matcher, uint32_t first, uint32_t limit, Arena *arena,
                       Edits *edits) {
    for (uint32_t position = matcher->starts[first]; position < matcher->starts[limit]; position++)
        if (edits->count && vector_last(edits).position == position)
            vector_last(edits).edit = EDIT_REPLACE;
        else
            vector_push(arena, edits, (Edit){EDIT_DELETE, 0, position});
}

static Edits rewrite(const Matcher *matcher, Arena *arena) {
    const Pattern *written = &matcher->written;
    Edits edits = {0};
    uint32_t next = 0; // the first written word that is neither kept nor dropped yet
    for (uint32_t index = 0; index < matcher->meant.count; index++) {
        const char *word = matcher->meant.words[index];
        uint32_t same = next;
        while (same < written->count && strcmp(written->words[same], word) != 0)
            same++;
        if (same == written->count) {
            uint8_t kind = kind_of_word(matcher->mistake->syntax, word);
            vector_push(arena, &edits, (Edit){EDIT_INSERT, kind, matcher->starts[next]});
        } else {
            drop_words(matcher, next, same, arena, &edits);
            next = same + 1;
        }
    }
    drop_words(matcher, next, written->count, arena, &edits);
    return edits;
}

// Judging.

// The rest of the line may hold another mistake, but not right away, nor a closer left without its
// opener: then the phrase was something else.
static bool suits_rest_of_line(const Matcher *matcher, Stack stack, uint32_t first) {
    const Mistake *mistake = matcher->mistake;
    for (uint32_t position = first; position < first + LONGEST_RUN; position++) {
        int kind = mistake->tokens[position].kind;
        if (mistake_starts_line(mistake, position) && (kind != TOKEN_END || position > first))
            break;
        stack = recogniser_feed(matcher->recogniser, stack, kind);
        if (stack == STACK_REFUSED)
            return position > first && !syntax_opener_of(mistake->syntax, kind);
        if (kind == TOKEN_END)
            break;
    }
    return true;
}

static bool is_accepted(const Matcher *matcher, const IdiomMatch *match) {
    Recogniser *recogniser = matcher->recogniser;
    Stack stack = matcher->stacks[match->first];
    if (match->separator)
        stack = recogniser_feed(recogniser, stack, match->separator);
    uint32_t limit = match->limit;
    Arena arena = {.context = recogniser->arena->context};
    Tokens tokens = edits_apply(matcher->mistake, &match->edits, match->first, limit, &arena);
    for (uint32_t index = 0; index < tokens.count && stack != STACK_REFUSED; index++)
        stack = recogniser_feed(recogniser, stack, tokens.items[index].kind);
    arena_release(&arena);
    return stack != STACK_REFUSED && suits_rest_of_line(matcher, stack, limit);
}

static bool fits_at(Matcher *matcher, IdiomMatch *match) {
    const Mistake *mistake = matcher->mistake;
    if (!match_words(matcher, 0, match->first, true) ||
        matcher->starts[matcher->written.count] < mistake->position)
        return false;
    match->limit = matcher->starts[matcher->written.count];
    match->edits = rewrite(matcher, mistake->unit->arena);
    if (is_accepted(matcher, match))
        return true;
    for (const uint8_t *separator = mistake->syntax->separators;
         *separator && mistake_starts_line(mistake, match->first); separator++) {
        match->separator = *separator;
        if (is_accepted(matcher, match))
            return true;
    }
    return false;
}

// Keeps the match that starts first, since a phrase may hold another.
static void try_idiom(Matcher *matcher, const Idiom *idiom, IdiomMatch *best) {
    uint32_t error = matcher->mistake->position;
    for (uint32_t first = error - MINIMUM(error, LOOK_BACK); first < best->first; first++) {
        IdiomMatch match = {idiom, .first = first};
        if (fits_at(matcher, &match))
            *best = match;
    }
}

IdiomMatch idiom_find(const Mistake *mistake, Recogniser *recogniser, const Stack *stacks) {
    Arena arena = {.context = mistake->unit->context};
    IdiomMatch best = {.first = mistake->position + 1};
    for (const Idiom *idiom = mistake->syntax->common_mistakes->idioms; idiom->written; idiom++) {
        Matcher matcher = {mistake, recogniser, stacks, split(&arena, idiom->written),
                           .meant = split(&arena, idiom->meant)};
        try_idiom(&matcher, idiom, &best);
    }
    arena_release(&arena);
    return best;
}

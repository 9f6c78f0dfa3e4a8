// The automata of two conditions are walked together. If they never disagree on what to do, that is
// a proof. If they do, the tokens may still be the same, as with `" "+` and `" "` for blanks: so
// the words found on the way, alone and put end to end, are then given to both scanners.
#include "workbench/scanner/difference.h"

#include <string.h>

#include "workbench/scanner/spelling.h"

typedef struct {
    const char *bytes;
    uint32_t length;
} Piece;

// Two conditions that the scanners are in after one text.
typedef struct {
    uint32_t conditions[2];
    Piece prefix;
} Situation;

typedef struct {
    Arena *arena, scratch;
    const LexScanner *scanners[2];
    bool has_tokens;
    const char **meanings[2]; // of each rule
    VECTOR(Situation) situations;
    Numbering known_situations, known_pieces;
    VECTOR(Piece) pieces;
    uint32_t tried;
    bool is_alike; // no two automata have disagreed
    LexerDifference difference;
} Comparer;

static bool returns_tokens(const LexScanner *scanner) {
    FOR_EACH (rule, &scanner->rules)
        if (action_find(&rule->action, DEED_RETURN) || action_find(&rule->action, DEED_RETURN_TEXT))
            return true;
    return false;
}

// Rules with the same meaning do the same with a match.
static const char **find_meanings(const Comparer *comparer, const LexScanner *scanner) {
    Arena *arena = comparer->arena;
    const char **meanings = NEW_ARRAY(arena, const char *, scanner->rules.count);
    meanings[DEFAULT_RULE] = "";
    for (uint32_t number = 1; number < scanner->rules.count; number++) {
        const LexRule *rule = &scanner->rules.items[number];
        bool has_state = action_find(&rule->action, DEED_TEST) ||
                         action_find(&rule->action, DEED_SET) ||
                         action_find(&rule->action, DEED_ADD);
        meanings[number] =
            arena_format(arena, "%u %s %s %s", comparer->has_tokens ? 0 : number,
                         spell_action(arena, scanner, number),
                         rule->pattern.trail ? span_copy(arena, rule->pattern.span) : "",
                         has_state && (action_doubt(&rule->action) || scanner->variables.list.count)
                             ? span_copy(arena, rule->action.span)
                             : "");
    }
    return meanings;
}

static bool have_same_tokens(const LexRun runs[2]) {
    for (uint32_t index = 0; index < MINIMUM(runs[0].tokens.count, runs[1].tokens.count); index++) {
        const LexToken *first = &runs[0].tokens.items[index],
                       *second = &runs[1].tokens.items[index];
        if (first->start != second->start || first->end != second->end ||
            strcmp(first->name ?: "", second->name ?: "") != 0)
            return false;
    }
    return runs[0].tokens.count == runs[1].tokens.count;
}

static bool have_same_matches(const LexRun runs[2]) {
    for (uint32_t index = 0; index < MINIMUM(runs[0].matches.count, runs[1].matches.count);
         index++) {
        const LexMatch *first = &runs[0].matches.items[index],
                       *second = &runs[1].matches.items[index];
        if (first->end != second->end || first->rule != second->rule)
            return false;
    }
    return runs[0].matches.count == runs[1].matches.count;
}

static uint32_t condition_before_end(const LexRun *run) {
    uint32_t condition = run->condition;
    FOR_EACH_REVERSED (match, &run->matches)
        condition = match->is_at_end ? match->condition : condition;
    return condition;
}

static void add_situation(Comparer *comparer, Situation situation) {
    if (numbering_add(comparer->arena, &comparer->known_situations, situation.conditions,
                      sizeof situation.conditions) < comparer->situations.count)
        return;
    situation.prefix.bytes =
        arena_string(comparer->arena, situation.prefix.bytes, situation.prefix.length);
    vector_push(comparer->arena, &comparer->situations, situation);
}

static Piece join(Arena *arena, Piece first, Piece second) {
    char *bytes = arena_allocate(arena, first.length + second.length + 1);
    memcpy(bytes, first.bytes, first.length);
    memcpy(bytes + first.length, second.bytes, second.length);
    return (Piece){bytes, first.length + second.length};
}

// The text is in the scratch arena, which this empties. A long scan counts for several.
static void try_text(Comparer *comparer, Piece text) {
    enum { USUAL_LENGTH = 100 };
    LexerDifference *difference = &comparer->difference;
    comparer->tried += 1 + text.length / USUAL_LENGTH;
    if (!difference->text || text.length < difference->length) {
        LexRun runs[2];
        for (int side = 0; side < 2; side++)
            runs[side] =
                lexer_scan(&comparer->scratch, comparer->scanners[side], text.bytes, text.length);
        comparer->tried += (runs[0].matches.count + runs[1].matches.count) / USUAL_LENGTH;
        if ((runs[0].ending == SCAN_FINISHED) != (runs[1].ending == SCAN_FINISHED) ||
            !(comparer->has_tokens ? have_same_tokens(runs) : have_same_matches(runs)))
            *difference = (LexerDifference){arena_string(comparer->arena, text.bytes, text.length),
                                            .length = text.length};
        add_situation(
            comparer,
            (Situation){{condition_before_end(&runs[0]), condition_before_end(&runs[1])}, text});
    }
    arena_reset(&comparer->scratch);
}

static void add_piece(Comparer *comparer, Piece piece) {
    if (piece.length && numbering_add(comparer->arena, &comparer->known_pieces, piece.bytes,
                                      piece.length) == comparer->pieces.count)
        vector_push(comparer->arena, &comparer->pieces, piece);
}

// One symbol for each way in which the two automata can class one.
static Numbers find_probes(Arena *arena, const Dfa *const dfas[2]) {
    Numbering ways = {0};
    CharacterSet *sets = NEW_ARRAY(arena, CharacterSet, END_OF_INPUT + 1);
    for (int32_t symbol = 0; symbol <= END_OF_INPUT; symbol++) {
        uint32_t key[] = {alphabet_letter(&dfas[0]->alphabet, symbol),
                          alphabet_letter(&dfas[1]->alphabet, symbol), symbol == END_OF_INPUT};
        CharacterSet *set = &sets[numbering_add(arena, &ways, key, sizeof key)];
        vector_push(arena, set, (CharacterRange){symbol, symbol});
    }
    Numbers probes = {0};
    for (uint32_t way = 0; way < ways.keys.count; way++)
        vector_push(arena, &probes, (uint32_t)symbol_sample(&sets[way]));
    return probes;
}

static Piece piece_of(Arena *arena, uint32_t symbol) {
    return (Piece){arena_copy(arena, &(char){(char)symbol}, 1), symbol <= LAST_BYTE};
}

static const char *meaning_in(const Comparer *comparer, int side, const Dfa *dfa, uint32_t state) {
    return comparer
        ->meanings[side][state == NO_NUMBER ? DEFAULT_RULE : dfa->states.items[state].rule];
}

static void walk_together(Comparer *comparer, Situation situation, bool is_at_line_start) {
    Arena *arena = comparer->arena, *scratch = &comparer->scratch;
    const Dfa *dfas[2];
    uint32_t start[2];
    for (int side = 0; side < 2; side++) {
        const LexCondition *condition =
            &comparer->scanners[side]->conditions.items[situation.conditions[side]];
        dfas[side] = condition->dfa;
        start[side] = condition_start(condition, is_at_line_start);
    }
    Numbers probes = find_probes(arena, dfas);
    Numbering pairs = {0};
    VECTOR(Piece) words = {0};
    numbering_add(arena, &pairs, start, sizeof start);
    vector_push(arena, &words, (Piece){"", 0});
    for (uint32_t index = 0; index < words.count && comparer->tried < LEXER_TEXTS_TRIED; index++) {
        const uint32_t *pair = pairs.keys.items[index];
        Piece word = words.items[index];
        bool disagree = strcmp(meaning_in(comparer, 0, dfas[0], pair[0]),
                               meaning_in(comparer, 1, dfas[1], pair[1])) != 0;
        comparer->is_alike &= !disagree;
        add_piece(comparer, word);
        try_text(comparer, join(scratch, situation.prefix, word));
        FOR_EACH (probe, &probes) {
            uint32_t next[] = {condition_next(dfas[0], pair[0], (int32_t)*probe),
                               condition_next(dfas[1], pair[1], (int32_t)*probe)};
            if (disagree)
                try_text(comparer, join(scratch, join(scratch, situation.prefix, word),
                                        piece_of(scratch, *probe)));
            if (index == 0)
                add_piece(comparer, piece_of(arena, *probe));
            if (numbering_add(arena, &pairs, next, sizeof next) == words.count)
                vector_push(arena, &words, join(arena, word, piece_of(arena, *probe)));
        }
    }
}

// The digits of a number, in base of the count of pieces, choose the pieces: all pairs, and so on.
static void try_sequences(Comparer *comparer) {
    uint32_t base = comparer->pieces.count;
    for (uint32_t number = base + 1;
         base && !comparer->difference.text && comparer->tried < LEXER_TEXTS_TRIED; number++) {
        Piece text = {"", 0};
        for (uint32_t rest = number; rest; rest = (rest - 1) / base)
            text = join(&comparer->scratch, comparer->pieces.items[(rest - 1) % base], text);
        try_text(comparer, text);
    }
}

// A proof needs each condition to be compared with its namesake, whether it was reached or not.
static bool add_namesakes(Comparer *comparer) {
    const LexScanner *first = comparer->scanners[0], *second = comparer->scanners[1];
    bool is_complete = first->is_ocamllex == second->is_ocamllex &&
                       first->has_default_rule == second->has_default_rule;
    for (uint32_t number = 0; number < first->conditions.count; number++) {
        const char *name = first->conditions.items[number].name;
        uint32_t other = number == first->start
                             ? second->start
                             : numbering_find(&second->condition_names, name, strlen(name));
        is_complete &=
            other != NO_NUMBER && (first->conditions.count == 1 ||
                                   strcmp(name, second->conditions.items[other].name) == 0);
        if (other != NO_NUMBER)
            add_situation(comparer, (Situation){{number, other}, {"", 0}});
    }
    return is_complete;
}

static void walk_situations(Comparer *comparer, uint32_t first) {
    for (uint32_t index = first; index < comparer->situations.count; index++) {
        Situation situation = comparer->situations.items[index];
        walk_together(comparer, situation, true);
        if (comparer->scanners[0]->conditions.items[situation.conditions[0]].has_anchor ||
            comparer->scanners[1]->conditions.items[situation.conditions[1]].has_anchor)
            walk_together(comparer, situation, false);
    }
}

LexerDifference lexer_difference(Arena *arena, const LexScanner *first, const LexScanner *second) {
    Comparer comparer = {arena,
                         {.context = arena->context},
                         {first, second},
                         returns_tokens(first) || returns_tokens(second),
                         .is_alike = true};
    for (int side = 0; side < 2; side++)
        comparer.meanings[side] = find_meanings(&comparer, comparer.scanners[side]);
    add_situation(&comparer, (Situation){{first->start, second->start}, {"", 0}});
    walk_situations(&comparer, 0);
    uint32_t reached = comparer.situations.count;
    bool is_complete = add_namesakes(&comparer);
    walk_situations(&comparer, reached);
    comparer.difference.is_proved = is_complete && comparer.is_alike && !comparer.difference.text &&
                                    comparer.tried < LEXER_TEXTS_TRIED;
    if (!comparer.difference.is_proved)
        try_sequences(&comparer);
    arena_release(&comparer.scratch);
    return comparer.difference;
}

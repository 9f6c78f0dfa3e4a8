// Reads the rules that an answer lists. They may be the grammar's own, copied to give them numbers,
// or a new grammar, which the rest of the answer is then about.
#include <string.h>

#include "workbench/exercises/grammar/parts.h"
#include "workbench/grammar/builder.h"

enum { ANSWER_GRAMMAR_LIMIT = 20 };

typedef struct {
    Phrase place;
    uint32_t number; // that the answer gives it, or NO_NUMBER
    WrittenRule text;
} RuleLine;

typedef VECTOR(RuleLine) RuleLines;

// line: [NUMBER "."] NAME arrow alternatives
static bool split_line(GrammarCheck *check, Phrase line, RuleLine *rule) {
    const char *text = line.text + (*line.text == '(');
    *rule = (RuleLine){line, NO_NUMBER, {0}};
    if (loose_take_number(&text, &rule->number))
        loose_take(&text, ".|)|:");
    else
        text = line.text;
    const char *end = *text == '<' && strchr(text, '>') ? strchr(text, '>') + 1
                                                        : loose_word_end(text + strspn(text, "$@"));
    while (*end == '\'' || *end == '.' || (*end == '-' && end[1] != '>' && end[1] != '-'))
        end = loose_word_end(end + 1);
    if (loose_starts(loose_skip_blanks(text + strcspn(text, " ")), LOOSE_ARROWS) &&
        !strchr("[{", *text))
        end = text + strcspn(text, " ");
    rule->text = (WrittenRule){arena_string(check->arena, text, (size_t)(end - text)),
                               loose_skip_blanks(end)};
    bool is_nonterminal =
        grammar_is_nonterminal(check->grammar, lexicon_symbol(&check->lexicon, rule->text.left));
    bool takes_equals =
        (is_nonterminal || check->rule_lines.count) && check->section.set == SET_KIND_COUNT;
    return end > text &&
           (loose_take(&rule->text.right, LOOSE_ARROWS "|::=") ||
            (takes_equals && loose_take(&rule->text.right, "=") && *rule->text.right != '{'));
}

// A full stop at the end is the dot of an item only in a state.
static bool has_dot(GrammarCheck *check, const char *right) {
    Signs signs = lexicon_signs(&check->lexicon, right);
    FOR_EACH (sign, &signs)
        if (sign->kind == SIGN_DOT &&
            (*sign->start != '.' || *sign->end || check->lr.open_state != NO_NUMBER))
            return true;
    return false;
}

bool check_rule_line(GrammarCheck *check, Phrase line) {
    RuleLine rule;
    if (*line.text == '|' && check->rule_lines.count && line.text[strlen(line.text) - 1] != '|') {
        vector_push(check->arena, &check->rule_lines, line);
        return true;
    }
    if (loose_starts(line.text, "%left|%right|%nonassoc|%precedence"))
        return true;
    if (!split_line(check, line, &rule) || has_dot(check, rule.text.right))
        return false;
    vector_push(check->arena, &check->rule_lines, line);
    return true;
}

void check_rule_table(GrammarCheck *check, AnswerTable *table) {
    table_join_rows(check->arena, table, 0);
    FOR_EACH (row, &table->rows) {
        Phrase line = row->items[1];
        line.text = arena_format(check->arena, "%s. %s", row->items[0].text, line.text);
        if (!check_rule_line(check, line))
            marking_unreadable(check->marking, line, "expected a rule");
    }
    check_rules_finish(check);
}

uint32_t check_numbered_rule(const GrammarCheck *check, uint32_t number) {
    const uint32_t *rule = map_get(&check->rule_numbers, &number, sizeof number);
    return rule ? *rule
           : number < check->grammar->rules.count && (!check->rule_numbers.count || !number)
               ? number
               : NO_NUMBER;
}

static RuleLines split_lines(GrammarCheck *check) {
    RuleLines lines = {0};
    FOR_EACH (line, &check->rule_lines) {
        RuleLine rule;
        if (*line->text == '|' && lines.count)
            rule = (RuleLine){*line,
                              NO_NUMBER,
                              {vector_last(&lines).text.left, loose_skip_blanks(line->text + 1)}};
        else
            split_line(check, *line, &rule);
        const char *right = rule.text.right, *end = strstr(right, "%prec") ?: right + strlen(right);
        if (end > right && strchr(".;", end[-1]) &&
            lexicon_symbol(&check->lexicon, end - 1) == NO_NUMBER)
            end--;
        rule.text.right = strchr(end, '|') ? right : loose_trim(check->arena, right, end);
        vector_push(check->arena, &lines, rule);
    }
    return lines;
}

// How many of the grammar's rules they copy, or NO_NUMBER if they have another. Notes their
// numbers.
static uint32_t count_copies(GrammarCheck *check, const RuleLines *lines) {
    Bitset copied = bitset_create(check->arena, check->grammar->rules.count);
    FOR_EACH (line, lines) {
        uint32_t number = line->number;
        for (WrittenRule written = line->text; written.right; number += number != NO_NUMBER) {
            RuleMatch match = notation_match_rule(&check->lexicon, written);
            if (match.rule == NO_NUMBER || (*match.rest && *match.rest != '|'))
                return NO_NUMBER;
            bitset_add(copied, match.rule);
            if (number != NO_NUMBER)
                map_put(check->arena, &check->rule_numbers, &number, sizeof number,
                        numbers_filled(check->arena, 1, match.rule));
            written.right = *match.rest ? match.rest + 1 : NULL;
        }
    }
    bitset_remove(copied, 0);
    return bitset_count(copied);
}

// A new grammar has the terminals of the old, and keeps the rules of the nonterminals that it uses
// and does not define.
typedef struct {
    GrammarBuilder builder;
    Lexicon lexicon; // of the old grammar, with the new nonterminals numbered after its symbols
    VECTOR(const char *) new_names;
    Bitset defined;
    Numbers used;
} Rewriting;

static uint32_t builder_number(Rewriting *rewriting, uint32_t symbol) {
    const Grammar *old = rewriting->lexicon.grammar;
    if (symbol >= old->symbols.count)
        return builder_symbol(&rewriting->builder,
                              rewriting->new_names.items[symbol - old->symbols.count], 0,
                              (Span){0});
    const GrammarSymbol *named = &old->symbols.items[symbol];
    uint32_t number = builder_symbol(&rewriting->builder, named->text, named->quote, (Span){0});
    rewriting->builder.symbols.items[number].alias = named->alias;
    if (grammar_is_nonterminal(old, symbol)) {
        rewriting->builder.symbols.items[number].is_nonterminal = true;
        vector_push(rewriting->builder.arena, &rewriting->used, symbol);
    }
    return number;
}

static void add_rule(Rewriting *rewriting, uint32_t left, const uint32_t *right, uint32_t length) {
    BuilderRule rule = {.left = builder_number(rewriting, left), .precedence_symbol = NO_NUMBER};
    for (uint32_t index = 0; index < length; index++)
        vector_push(rewriting->builder.arena, &rule.right, builder_number(rewriting, right[index]));
    builder_rule(&rewriting->builder, rule);
}

static uint32_t define(Rewriting *rewriting, const char *name) {
    const Grammar *old = rewriting->lexicon.grammar;
    const uint32_t *known = map_get_name(&rewriting->lexicon.names, name);
    uint32_t symbol = known ? *known : lexicon_symbol(&rewriting->lexicon, name);
    if (symbol == old->goal || !grammar_is_nonterminal(old, symbol)) {
        symbol = old->symbols.count + rewriting->new_names.count;
        vector_push(rewriting->builder.arena, &rewriting->new_names, name);
        lexicon_add(&rewriting->lexicon, name, symbol);
    } else if (symbol < old->goal) {
        bitset_add(rewriting->defined, symbol);
    }
    return symbol;
}

static bool add_alternatives(Rewriting *rewriting, const RuleLine *line) {
    uint32_t left = define(rewriting, line->text.left);
    Signs signs = lexicon_signs(&rewriting->lexicon, line->text.right);
    Numbers right = {0};
    bool is_precedence = false;
    FOR_EACH (sign, &signs) {
        is_precedence =
            !sign_is(sign, "|") && (is_precedence || loose_starts(sign->start, "%prec"));
        if (sign_is(sign, "|") || (sign->kind == SIGN_OTHER && sign_is(sign, "/"))) {
            add_rule(rewriting, left, right.items, right.count);
            right.count = 0;
        } else if (is_precedence || sign->kind == SIGN_EMPTY_WORD) {
            continue;
        } else if (sign->kind == SIGN_SYMBOL && sign->symbol != rewriting->lexicon.grammar->goal) {
            vector_push(rewriting->builder.arena, &right, sign->symbol);
        } else {
            lexicon_refuse(&rewriting->lexicon, line->place, sign);
            return false;
        }
    }
    add_rule(rewriting, left, right.items, right.count);
    return true;
}

static void keep_old_rules(Rewriting *rewriting) {
    const Grammar *old = rewriting->lexicon.grammar;
    for (uint32_t index = 0; index < rewriting->used.count; index++) {
        uint32_t symbol = rewriting->used.items[index];
        if (bitset_has(rewriting->defined, symbol))
            continue;
        bitset_add(rewriting->defined, symbol);
        FOR_EACH (rule, grammar_rules_of(old, symbol))
            add_rule(rewriting, symbol, old->rules.items[*rule].right,
                     old->rules.items[*rule].length);
    }
}

// NULL after an error.
static const Grammar *build(GrammarCheck *check, const RuleLines *lines) {
    const Grammar *old = (check->rewritten ?: check->original)->grammar;
    Rewriting rewriting = {builder_create(check->arena), lexicon_of(check->marking, old),
                           .defined = bitset_create(check->arena, old->symbols.count)};
    FOR_EACH (line, lines)
        define(&rewriting, line->text.left);
    uint32_t first = define(&rewriting, lines->items[0].text.left);
    rewriting.builder.start = builder_number(&rewriting, first < old->goal ? old->start : first);
    bool is_read = true;
    FOR_EACH (line, lines)
        is_read &= add_alternatives(&rewriting, line);
    keep_old_rules(&rewriting);
    const Grammar *grammar = is_read ? builder_finish(&rewriting.builder) : NULL;
    if (is_read && !grammar)
        marking_unreadable(check->marking, lines->items[0].place, "this grammar is too large");
    return grammar;
}

void check_rules_finish(GrammarCheck *check) {
    RuleLines lines = split_lines(check);
    if (!lines.count)
        return;
    check->rule_lines.count = 0;
    Phrase place = lines.items[0].place;
    uint32_t copy_count = count_copies(check, &lines);
    bool is_asked = check->request->transforms.count &&
                    !(check->rewritten && lines.items[0].number != NO_NUMBER);
    if (copy_count != NO_NUMBER && !is_asked)
        return;
    if (check->demand)
        return marking_unreadable(check->marking, place,
                                  "these are not the rules of the exercise's grammar");
    if (++check->grammar_count > ANSWER_GRAMMAR_LIMIT)
        return marking_unreadable(check->marking, place, "an answer may have at most %d grammars",
                                  ANSWER_GRAMMAR_LIMIT);
    if (copy_count != check->lexicon.rule_of_key.count - 1) {
        const Grammar *grammar = build(check, &lines);
        if (!grammar)
            return;
        check_lr_finish(check);
        check_adopt(check, sets_compute(check->arena, grammar));
        count_copies(check, &lines);
    }
    check->rewritten = check->sets;
    check->rewritten_place = place;
}

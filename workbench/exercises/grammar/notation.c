#include "workbench/exercises/grammar/notation.h"

#include <string.h>

#include "workbench/exercises/answer/loose.h"

static bool is_attached(const Signs *signs, const Sign *sign) {
    return sign > signs->items && sign[-1].end == sign->start;
}

// Whether the commas are between the members, where the comma is a terminal too. The tools write no
// commas between members, and that terminal between blanks.
static bool has_separators(const Signs *signs) {
    uint32_t lone_count = 0;
    FOR_EACH (sign, signs) {
        if (sign_is(sign, ",") && is_attached(signs, sign))
            return true;
        lone_count += sign_is(sign, ",");
    }
    return lone_count > 1;
}

static bool drop_braces(Signs *signs, bool is_cell) {
    while (signs->count && vector_last(signs).kind != SIGN_SYMBOL &&
           sign_is(&vector_last(signs), ".;,"))
        signs->count--;
    if (signs->count < 2 || !sign_is(signs->items, "{[") || !sign_is(&vector_last(signs), "}]"))
        return false;
    bool are_members = signs->items->kind == SIGN_SYMBOL && vector_last(signs).kind == SIGN_SYMBOL;
    if (are_members && (is_cell || *signs->items->start == '[') && !has_separators(signs))
        return false;
    *signs = (Signs){signs->items + 1, signs->count - 2, 0};
    return true;
}

// `0, ..., 9` has the terminals between, in the grammar's order.
static void add_member(WrittenSet *set, uint32_t symbol, uint32_t range_start) {
    for (uint32_t member = MINIMUM(range_start, symbol); member <= symbol; member++)
        bitset_add(set->members, member);
}

bool notation_set(const Lexicon *lexicon, Phrase place, const char *text, WrittenSet *set) {
    *set = (WrittenSet){bitset_create(lexicon->marking->arena, lexicon->grammar->symbols.count),
                        .doubtful = NO_NUMBER};
    if (loose_is(text, LOOSE_NOTHING) && lexicon_symbol(lexicon, text) == NO_NUMBER &&
        (*text != '{' || place.cell == NO_NUMBER || lexicon_symbol(lexicon, "{") == NO_NUMBER))
        return true;
    Signs signs = lexicon_signs(lexicon, text);
    bool has_braces = drop_braces(&signs, place.cell != NO_NUMBER);
    bool separates = has_separators(&signs), follows_member = false;
    uint32_t last = NO_NUMBER, range_start = NO_NUMBER;
    FOR_EACH (sign, &signs) {
        bool is_comma = sign_is(sign, ","), is_last = sign == &vector_last(&signs);
        if (sign->kind == SIGN_OTHER && !sign_is(sign, ",;/|") &&
            !loose_starts(sign->start, "∅|and|et")) {
            if (sign_is(sign, "{") && !strchr(sign->start, '}'))
                marking_unreadable(lexicon->marking, place, "this `%s` is never closed", "{");
            else
                lexicon_refuse(lexicon, place, sign);
            return false;
        }
        if (is_comma && has_braces && follows_member && signs.count == 3 && !separates)
            set->doubtful = sign->symbol;
        bool is_separator = is_comma && separates && follows_member && !is_last;
        follows_member = sign->kind != SIGN_OTHER && !is_separator;
        set->has_empty_word |= sign->kind == SIGN_EMPTY_WORD;
        range_start = sign->kind == SIGN_ELLIPSIS ? last : range_start;
        if (sign->kind == SIGN_SYMBOL && !is_separator) {
            add_member(set, last = sign->symbol, range_start);
            range_start = NO_NUMBER;
        }
    }
    return true;
}

static const char *find_arrow(const char *text, const char *arrow) {
    for (const char *found = text; (found = strstr(found, arrow)); found++)
        if (found == text || !strchr("'\"", found[-1]) || found[strlen(arrow)] != found[-1])
            return found;
    return NULL;
}

static const char *left_side_start(const char *floor, const char *arrow) {
    while (arrow > floor && (arrow[-1] == ' ' || arrow[-1] == '-'))
        arrow--;
    const char *start = arrow;
    if (start > floor && start[-1] == '>')
        while (start > floor && *start != '<')
            start--;
    while (start > floor && !strchr(" \t\n,;:/{[(", start[-1]))
        start--;
    return start;
}

WrittenRules notation_split_rules(Arena *arena, const char *text, const char **before) {
    const char *sign = strstr(text, "→") ? "→" : strstr(text, "->") ? "->" : "::=";
    WrittenRules rules = {0};
    *before = text;
    for (const char *arrow; (arrow = find_arrow(text, sign)); text = arrow + strlen(sign)) {
        const char *left = left_side_start(text, arrow), *left_end = arrow;
        while (left_end > left && left_end[-1] == '-')
            left_end--;
        *(rules.count ? &vector_last(&rules).right : before) = loose_trim(arena, text, left);
        vector_push(arena, &rules, (WrittenRule){loose_trim(arena, left, left_end), ""});
    }
    if (rules.count)
        vector_last(&rules).right = loose_skip_blanks(text);
    return rules;
}

static bool can_end_rule(const Signs *signs, uint32_t index) {
    if (index == signs->count)
        return true;
    const Sign *sign = &signs->items[index];
    return sign_is(sign, ",;/|{}[]") || (index && (sign->start - sign[-1].end > 1 ||
                                                   *sign[-1].end == '\n' || *sign[-1].end == '\t'));
}

static RuleMatch match_signs(const Lexicon *lexicon, uint32_t left, const Signs *signs) {
    const Grammar *grammar = lexicon->grammar;
    RuleMatch match = {NO_NUMBER, NO_NUMBER, "", {0}};
    Numbers right = {0};
    uint32_t dot = NO_NUMBER, end_count = 0;
    for (uint32_t index = 0; right.count <= lexicon->longest_rule; index++) {
        uint32_t rule = can_end_rule(signs, index) && (index || !signs->count)
                            ? lexicon_rule(lexicon, left, right.items, right.count)
                            : NO_NUMBER;
        if (rule != NO_NUMBER)
            match =
                (RuleMatch){rule, dot, index < signs->count ? signs->items[index].start : "", {0}};
        if (index == signs->count)
            break;
        const Sign *sign = &signs->items[index];
        if (sign->kind == SIGN_DOT && dot == NO_NUMBER) {
            dot = right.count + end_count;
        } else if (sign->kind == SIGN_SYMBOL && left == grammar->goal &&
                   sign->symbol == grammar->end && right.count) {
            end_count++;
        } else if (sign->kind == SIGN_SYMBOL) {
            vector_push(lexicon->marking->arena, &right, sign->symbol);
        } else if (sign->kind != SIGN_EMPTY_WORD) {
            match.unknown =
                match.rule == NO_NUMBER && !can_end_rule(signs, index) ? *sign : (Sign){0};
            break;
        }
    }
    return match;
}

RuleMatch notation_match_rule(const Lexicon *lexicon, WrittenRule written) {
    uint32_t left = lexicon_symbol(lexicon, written.left);
    Signs signs = lexicon_signs(lexicon, written.right);
    RuleMatch match = match_signs(lexicon, left, &signs);
    bool is_known = grammar_is_nonterminal(lexicon->grammar, left);
    if (match.rule != NO_NUMBER || (is_known && !strchr(written.left, '\'')))
        return match;
    RuleMatch goal = match_signs(lexicon, lexicon->grammar->goal, &signs);
    if (left == NO_NUMBER)
        match.unknown =
            (Sign){SIGN_OTHER, NO_NUMBER, written.left, written.left + strlen(written.left)};
    return goal.rule != NO_NUMBER ? goal : match;
}

// A closing bracket may be a terminal, so the one that counts is the first that a sign follows.
const char *notation_take_arguments(Arena *arena, const char **cursor) {
    const char *open = *cursor, *chosen = NULL;
    if (*open != '(' && *open != '[')
        return NULL;
    for (const char *close = open + 1;
         *close && (close = strchr(close + 1, *open == '(' ? ')' : ']'));) {
        const char *after = close + 1 + strspn(close + 1, " ");
        bool is_followed =
            !*after || strchr("=:;,{\t", *after) || loose_starts(after, LOOSE_ARROWS);
        chosen = is_followed || !chosen ? close : chosen;
        if (is_followed)
            break;
    }
    if (!chosen)
        return NULL;
    *cursor = loose_skip_blanks(chosen + 1);
    loose_take(cursor, LOOSE_RELATIONS "|" LOOSE_ARROWS);
    return loose_trim(arena, open + 1, chosen);
}

bool notation_split_pair(Arena *arena, const char *pair, const char **first, const char **second) {
    const char *brackets = strstr(pair, "]["), *comma = brackets ?: strpbrk(pair, ",;");
    if (comma) {
        *first = loose_trim(arena, pair, comma);
        *second = loose_skip_blanks(comma + (brackets ? 2 : 1));
    }
    return comma;
}

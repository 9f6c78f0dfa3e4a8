// Reads item sets, transitions and the cells of an LR table.
#include <string.h>

#include "base/messages.h"
#include "workbench/exercises/grammar/parts.h"

#define GOTO_WORDS "g|goto|go to|aller en|aller a"
#define TRANSITION_WORDS "goto|go|transition|trans|delta|δ|successeur|succ"

static const char *state_key(Arena *arena, const char *name) {
    const char *digits = name;
    loose_take(&digits, STATE_WORDS "|i|s|q|e");
    digits += strspn(digits, "_{");
    uint32_t number;
    // A spreadsheet may write 4 as `4.0`.
    if (loose_take_number(&digits, &number) && !digits[strspn(digits, "}:.0")])
        return arena_format(arena, "%u", number);
    return name;
}

uint32_t lr_answer_state(Marking *marking, LrAnswer *answer, Phrase place, const char *name) {
    const char *key = state_key(marking->arena, name);
    if (strpbrk(key, "+=")) {
        marking_unreadable(marking, place, "expected a state");
        return NO_NUMBER;
    }
    if (answer->states.count == ANSWER_STATE_LIMIT &&
        numbering_find(&answer->names, key, strlen(key)) == NO_NUMBER) {
        marking_unreadable(marking, place, "an answer may have at most %d states",
                           ANSWER_STATE_LIMIT);
        return NO_NUMBER;
    }
    uint32_t state = numbering_add(marking->arena, &answer->names, key, strlen(key));
    if (state == answer->states.count)
        vector_push(marking->arena, &answer->states, (AnswerState){.place = place, .name = key});
    return state;
}

static bool is_state_name(GrammarCheck *check, const char *name) {
    const char *key = state_key(check->arena, name);
    return (*key >= '0' && *key <= '9') ||
           numbering_find(&check->lr.names, key, strlen(key)) != NO_NUMBER;
}

// Without a word such as `shift` before it, a name must be a number or that of a row.
static bool take_target(GrammarCheck *check, Phrase place, const char **cursor, LrAction *action) {
    const char *whole = arena_string(check->arena, *cursor, strcspn(*cursor, " \n/,;|"));
    bool is_announced =
        !is_state_name(check, whole) && loose_take(cursor, SHIFT_WORDS "|" GOTO_WORDS);
    loose_take(cursor, STATE_WORDS);
    const char *name = arena_string(check->arena, *cursor, strcspn(*cursor, " \n/,;|"));
    *cursor += strlen(name);
    if (!is_announced && !is_state_name(check, name) && *name && strchr("sSdDgG", *name))
        name++;
    if (!*name || (!is_announced && !is_state_name(check, name)))
        return false;
    *action = (LrAction){LR_SHIFT, lr_answer_state(check->marking, &check->lr, place, name)};
    if (action->number != NO_NUMBER)
        check->lr.states.items[action->number].is_target = true;
    return action->number != NO_NUMBER;
}

// The bracket that closes `R(F -> ( E ))` is the last of its line, or the last before another
// action.
static const char *take_bracketed(Arena *arena, const char **cursor) {
    const char *start = *cursor + 1, *close = NULL;
    for (const char *next = start; *next && *next != '\n'; next++) {
        if (*next != ')')
            continue;
        close = next;
        const char *after = next + 1 + strspn(next + 1, " /,;");
        if (after > next + 1 && loose_starts(after, "r(|s|d|acc") && strpbrk(after, "(0123456789c"))
            break;
    }
    *cursor = close ? close + 1 : start;
    return close ? loose_trim(arena, start, close) : "";
}

static bool take_rule(GrammarCheck *check, const char **cursor, LrAction *action) {
    bool is_bracketed = **cursor == '(';
    const char *text = is_bracketed ? take_bracketed(check->arena, cursor) : *cursor, *before;
    uint32_t number;
    *action = (LrAction){LR_REDUCE, NO_NUMBER};
    if (loose_take_number(&text, &number)) {
        action->number = check_numbered_rule(check, number);
    } else {
        WrittenRules rules = notation_split_rules(check->arena, text, &before);
        if (!rules.count)
            return false;
        const char *right = strstr(text, rules.items[0].left) + strlen(rules.items[0].left);
        right = loose_skip_blanks(right);
        loose_take(&right, LOOSE_ARROWS "|::=");
        RuleMatch match =
            notation_match_rule(&check->lexicon, (WrittenRule){rules.items[0].left, right});
        if (match.unknown.start)
            return false;
        action->number = match.rule;
        text = match.rest;
    }
    *cursor = is_bracketed ? *cursor : text;
    action->kind = action->number == 0 ? LR_ACCEPT : LR_REDUCE;
    return true;
}

static bool take_action(GrammarCheck *check, Phrase place, const char **cursor, bool is_goto,
                        LrAction *action) {
    const char *after_name = loose_word_end(*cursor);
    bool is_rule =
        loose_starts(loose_skip_blanks(after_name + strspn(after_name, "'")), LOOSE_ARROWS);
    if (!is_goto && !is_rule && loose_take(cursor, ACCEPT_WORDS)) {
        *action = (LrAction){LR_ACCEPT, 0};
        return true;
    }
    if (!is_goto && (is_rule || loose_take(cursor, REDUCE_WORDS)))
        return take_rule(check, cursor, action);
    return take_target(check, place, cursor, action);
}

// To shift the end marker is to accept.
static void add_cell(GrammarCheck *check, uint32_t state, AnswerCell cell) {
    FOR_EACH (action, &cell.actions) {
        if (action->kind == LR_SHIFT && cell.symbol == check->grammar->end) {
            check->lr.states.items[action->number].is_after_end |= action->number != state;
            *action = (LrAction){LR_ACCEPT, 0};
        }
    }
    check->lr.has_actions |= !cell.is_transition;
    vector_push(check->arena, &check->lr.states.items[state].cells, cell);
}

static void read_cell(GrammarCheck *check, uint32_t state, AnswerCell cell, const char *text) {
    if (strcmp(text, "?") == 0)
        return;
    bool is_goto = cell.is_transition || !grammar_is_terminal(check->grammar, cell.symbol);
    for (text = loose_is(text, LOOSE_NOTHING) ? "" : text; *text; text += strspn(text, " \n/,;|")) {
        LrAction action;
        if (!take_action(check, cell.place, &text, is_goto, &action))
            return marking_unreadable(check->marking, cell.place,
                                      is_goto ? N_("expected a state")
                                              : N_("expected actions such as `s4`, `r2` or `acc`"));
        vector_push(check->arena, &cell.actions, action);
    }
    add_cell(check, state, cell);
}

void check_lr_cell(GrammarCheck *check, uint32_t state, uint32_t symbol, Phrase cell) {
    read_cell(check, state, (AnswerCell){.place = cell, .symbol = symbol}, cell.text);
}

// The lookaheads that follow an item, as in `[A -> a •, b / c]` or `A -> a • { b, c }`.
static bool read_lookaheads(GrammarCheck *check, Phrase place, const char *text, AnswerItem *item) {
    loose_take(&text, ",|/|;||");
    const char *end = text + strlen(text);
    while (end > text && strchr("[]{} ,;\n", end[-1]) &&
           lexicon_symbol(&check->lexicon, arena_string(check->arena, end - 1, 1)) == NO_NUMBER)
        end--;
    text += end > text && strchr("{[", *text) &&
            lexicon_symbol(&check->lexicon, arena_string(check->arena, text, 1)) == NO_NUMBER;
    WrittenSet set;
    if (end <= text ||
        !notation_set(&check->lexicon, place, loose_trim(check->arena, text, end), &set))
        return end <= text;
    item->lookaheads = set.members;
    check->lr.has_lookaheads = true;
    return true;
}

// An item that is written once for each lookahead is one item.
static void add_item(GrammarCheck *check, uint32_t state, AnswerItem added) {
    AnswerState *owner = &check->lr.states.items[state];
    check->lr.has_closures |= grammar_item_dot(check->grammar, added.item) == 0 && added.item != 0;
    FOR_EACH (item, &owner->items) {
        if (item->item == added.item && item->lookaheads.words && added.lookaheads.words)
            bitset_union(item->lookaheads, added.lookaheads);
        if (item->item == added.item)
            return;
    }
    vector_push(check->arena, &owner->items, added);
}

// Gives the item, or NO_NUMBER. `lookaheads` is NULL if they follow it.
static uint32_t read_item(GrammarCheck *check, uint32_t state, Phrase place, WrittenRule written,
                          const Phrase *lookaheads) {
    Marking *marking = check->marking;
    RuleMatch match = notation_match_rule(&check->lexicon, written);
    if (match.unknown.start) {
        lexicon_refuse(&check->lexicon, place, &match.unknown);
    } else if (match.rule == NO_NUMBER) {
        marking_open(marking, place,
                     arena_say(check->arena, "state %s", check->lr.states.items[state].name));
        marking_mistake(marking, MISTAKE_WRONG,
                        "`%s -> %.80s` is not an item: the grammar has no such rule.", written.left,
                        written.right);
    } else if (match.dot == NO_NUMBER) {
        marking_unreadable(marking, place, "an item needs its dot, `•` or `.`");
    } else if (match.dot > check->grammar->rules.items[match.rule].length) {
        check->lr.states.items[state].is_after_end = true;
    } else {
        AnswerItem item = {
            place, check->grammar->rules.items[match.rule].first_item + match.dot, {0}};
        bool is_read = !lookaheads || !*lookaheads->text
                           ? read_lookaheads(check, place, match.rest, &item)
                           : true;
        WrittenSet set;
        if (lookaheads && *lookaheads->text &&
            !loose_is(lookaheads->text, "(as above)|(comme ci-dessus)") &&
            (is_read = notation_set(&check->lexicon, *lookaheads, lookaheads->text, &set))) {
            item.lookaheads = set.members;
            check->lr.has_lookaheads = true;
        }
        if (is_read)
            add_item(check, state, item);
        return item.item;
    }
    return NO_NUMBER;
}

// Some books write `=` for the arrow.
static WrittenRules split_items(Arena *arena, const char *text, const char **before) {
    WrittenRules items = notation_split_rules(arena, text, before);
    const char *sign = strchr(text, '=');
    if (items.count || !sign || !(strchr(sign, '.') || strstr(sign, "•")))
        return items;
    return notation_split_rules(
        arena, arena_format(arena, "%.*s→%s", (int)(sign - text), text, sign + 1), before);
}

// `A -> • a | • b` is two items, but a bar may also come before lookaheads. After the last item,
// `written->right` is NULL.
static WrittenRule take_alternative(GrammarCheck *check, WrittenRule *written) {
    WrittenRule first = *written;
    const char *bar = notation_match_rule(&check->lexicon, first).rest;
    written->right = bar + (*bar == '|');
    if (*bar == '|' && notation_match_rule(&check->lexicon, *written).dot != NO_NUMBER)
        first.right = loose_trim(check->arena, first.right, bar);
    else
        written->right = NULL;
    return first;
}

static uint32_t read_items(GrammarCheck *check, uint32_t state, Phrase place, const char *text,
                           const Phrase *lookaheads) {
    const char *before;
    WrittenRules items = split_items(check->arena, text, &before);
    if (before[strspn(before, "{}[ ")])
        marking_unreadable(check->marking, place, "expected an item such as `A -> a • B`");
    uint32_t last = NO_NUMBER;
    FOR_EACH (written, &items)
        for (WrittenRule rest = *written; rest.right;)
            last = read_item(check, state, place, take_alternative(check, &rest), lookaheads);
    return last;
}

void check_lr_items(GrammarCheck *check, uint32_t state, Phrase items) {
    read_items(check, state, items, items.text, NULL);
}

// What the tools print beside an item: where it leads, or the rule that it reduces by.
static void read_item_action(GrammarCheck *check, uint32_t state, uint32_t item, Phrase action) {
    const GrammarItem *facts = &check->grammar->items.items[item];
    const char *text = action.text;
    uint32_t number;
    if (facts->next != NO_NUMBER && loose_starts(text, SHIFT_WORDS "|" GOTO_WORDS)) {
        read_cell(check, state, (AnswerCell){action, facts->next, .is_transition = true}, text);
    } else if (loose_take(&text, REDUCE_WORDS) && loose_take_number(&text, &number)) {
        uint32_t rule = check_numbered_rule(check, number);
        marking_open(check->marking, action,
                     arena_say(check->arena, "state %s", check->lr.states.items[state].name));
        if (facts->next != NO_NUMBER || rule == NO_NUMBER ||
            check->lexicon.first_alike[rule] != facts->rule)
            marking_mistake(check->marking, MISTAKE_WRONG, "`%s` does not reduce by rule %u.",
                            lexicon_spell_item(&check->lexicon, item), number);
    }
}

static void join_wrapped_items(Arena *arena, AnswerTable *table) {
    uint32_t count = 0;
    FOR_EACH (row, &table->rows) {
        const char *before;
        if (count && !*row->items[0].text && !split_items(arena, row->items[1].text, &before).count)
            table_join_row(arena, &table->rows.items[count - 1], row);
        else
            table->rows.items[count++] = *row;
    }
    table->rows.count = count;
}

void check_lr_items_table(GrammarCheck *check, AnswerTable *table) {
    uint32_t lookaheads = table_column(&table->titles, "lookahead|lookaheads|symboles|prevision");
    uint32_t action = table_column(&table->titles, "action"), state = NO_NUMBER;
    join_wrapped_items(check->arena, table);
    FOR_EACH (row, &table->rows) {
        if (*row->items[0].text)
            state = lr_answer_state(check->marking, &check->lr, row->items[0], row->items[0].text);
        if (state == NO_NUMBER)
            continue;
        uint32_t item = read_items(check, state, row->items[1], row->items[1].text,
                                   lookaheads == NO_NUMBER ? NULL : &row->items[lookaheads]);
        if (item != NO_NUMBER && action != NO_NUMBER)
            read_item_action(check, state, item, row->items[action]);
    }
}

// Takes `goto(I0, E) =` or `ACTION[0, a] =`. False if it is neither.
static bool take_cell_name(GrammarCheck *check, const char **cursor, AnswerCell *cell,
                           uint32_t *state) {
    const char *text = *cursor, *name, *symbol;
    cell->is_transition = loose_take(&text, TRANSITION_WORDS);
    if (!cell->is_transition && !loose_take(&text, "action|actions"))
        return false;
    const char *pair = notation_take_arguments(check->arena, &text);
    if (!pair || !notation_split_pair(check->arena, pair, &name, &symbol))
        return false;
    *cursor = text;
    cell->symbol = lexicon_symbol(&check->lexicon, symbol);
    *state = lr_answer_state(check->marking, &check->lr, cell->place, name);
    if (cell->symbol == NO_NUMBER) {
        marking_unreadable(check->marking, cell->place, "`%.40s` is not a symbol of the grammar",
                           symbol);
        *state = NO_NUMBER;
    }
    return true;
}

// Takes `I4:`, `state A =` or the like, and gives the name; else NULL.
static const char *take_state_title(GrammarCheck *check, const char **cursor) {
    const char *text = *cursor;
    bool is_announced = loose_take(&text, "state|etat");
    const char *end = loose_word_end(text),
               *name = arena_string(check->arena, text, (size_t)(end - text));
    text = loose_skip_blanks(end);
    bool has_colon = loose_take(&text, ":"), has_sign = has_colon || loose_take(&text, "=");
    bool is_number = *state_key(check->arena, name) >= '0' && *state_key(check->arena, name) <= '9';
    bool has_items = split_items(check->arena, text, &(const char *){0}).count || *text == '{';
    if (!*name || loose_starts(text, LOOSE_ARROWS) ||
        !(is_number ? has_sign || !*text || has_items
                    : (is_announced && (has_sign || !*text)) ||
                          (has_sign && has_items && (has_colon || *text == '{'))))
        return NULL;
    *cursor = text;
    return name;
}

// state: NAME ":" [goto(STATE, SYMBOL) "="] item*
static bool read_state_line(GrammarCheck *check, Phrase line) {
    const char *text = line.text, *name = take_state_title(check, &text);
    if (!name)
        return false;
    uint32_t state = check->lr.open_state = lr_answer_state(check->marking, &check->lr, line, name),
             from;
    AnswerCell cell = {.place = line};
    if (take_cell_name(check, &text, &cell, &from) && from != NO_NUMBER)
        read_cell(check, from, cell, arena_format(check->arena, "goto %s", name));
    if (state != NO_NUMBER)
        read_items(check, state, line, text, NULL);
    return true;
}

// Under a state: `on E goto 1`.
static bool read_transition_line(GrammarCheck *check, Phrase line) {
    const char *text = line.text;
    if (check->lr.open_state == NO_NUMBER || !loose_take(&text, "on |sur "))
        return false;
    size_t length = strcspn(text, " ");
    uint32_t symbol = lexicon_symbol(&check->lexicon, arena_string(check->arena, text, length));
    text = loose_skip_blanks(text + length);
    loose_take(&text, LOOSE_ARROWS "|:");
    if (symbol != NO_NUMBER && *text)
        read_cell(check, check->lr.open_state, (AnswerCell){line, symbol, .is_transition = true},
                  text);
    return symbol != NO_NUMBER && *text;
}

bool check_lr_line(GrammarCheck *check, Phrase line) {
    const char *text = line.text, *before;
    AnswerCell cell = {.place = line};
    uint32_t state;
    if (take_cell_name(check, &text, &cell, &state)) {
        if (state != NO_NUMBER && *text)
            read_cell(check, state, cell, text);
        return true;
    }
    if (read_state_line(check, line) || read_transition_line(check, line))
        return true;
    if (check->lr.open_state == NO_NUMBER ||
        (!split_items(check->arena, text, &before).count && text[strspn(text, "{}")]))
        return false;
    if (*text == '[' || *text == '{' || *text == '}' || !*before) {
        read_items(check, check->lr.open_state, line, text, NULL);
        return true;
    }
    return false;
}

// Reads an automaton from a table or from lines, in the notations of books and of paper.
#include <string.h>

#include "base/encoding.h"
#include "base/messages.h"
#include "base/sort.h"
#include "base/strings.h"
#include "workbench/common/epsilon.h"
#include "workbench/exercises/answer/loose.h"
#include "workbench/exercises/regex/automaton.h"

#define START_WORDS "start|initial|initiaux|initiale|debut|depart|entree"
#define FINAL_WORDS "final|finals|finaux|accept|accepting|acceptant|acceptants|terminal|terminaux"
#define MEMBER_WORDS "stands for|represente|subset|set|ensemble|sous-ensemble|group|groupe|classe"
#define NO_TARGET "-|--|∅|ø|{}|{ }"

const Regex *automaton_letter(LanguageCheck *check, const char *text) {
    size_t length = strlen(text);
    const char *rest = text;
    if (loose_is(text, "eps|epsilon") || epsilon_is_sign(text, length))
        return regex_node(check->arena, REGEX_EMPTY_WORD, NULL, NULL);
    int32_t first = length ? utf8_next(&rest, text + length) : 0;
    if (length && !*rest)
        return regex_characters(check->arena, characters_single(check->arena, first));
    if (first != '[' && first != '\\')
        return NULL;
    Diagnostics ignored = {.arena.context = check->arena->context};
    const Source *source = source_from_text(check->arena, "", text);
    const Regex *regex =
        regex_parse(check->arena, (Span){source, 0, source->length}, REGEX_SYNTAX_USUAL, &ignored);
    diagnostics_release(&ignored);
    return regex && regex->kind == REGEX_CHARACTERS ? regex : NULL;
}

static WrittenAutomaton *open_automaton(LanguageCheck *check, Phrase place) {
    if (!check->is_open)
        vector_push(check->arena, &check->automata,
                    (WrittenAutomaton){.place = place, .form = check->form});
    check->is_open = true;
    return &vector_last(&check->automata);
}

static int compare_names(const void *left, const void *right) {
    return string_compare_naturally(*(const char *const *)left, *(const char *const *)right);
}

static StateNames split_names(Arena *arena, const char *text) {
    static const char SEPARATORS[] = "{},; \t\n";
    StateNames names = {0};
    for (size_t length; *(text += strspn(text, SEPARATORS)); text += length)
        vector_push(arena, &names, arena_string(arena, text, length = strcspn(text, SEPARATORS)));
    return names;
}

// A name that is a set is the same in any order.
static const char *state_key(Arena *arena, const char *name, StateNames *members) {
    *members = split_names(arena, name);
    if (*name != '{' && (members->count < 2 || *name == '(')) {
        members->count = 0;
        return name;
    }
    sort_items(arena->context, members->items, members->count, sizeof(const char *), compare_names);
    Text key = {.context = arena->context};
    FOR_EACH (member, members)
        text_format(&key, "%s%s", key.length ? ", " : "", *member);
    name = members->count ? arena_format(arena, "{%s}", key.bytes) : "∅";
    text_release(&key);
    return name;
}

static uint32_t find_state(LanguageCheck *check, const char *name) {
    const Numbering *names = &vector_last(&check->automata).names;
    const char *key = state_key(check->arena, name, &(StateNames){0}),
               *set = arena_format(check->arena, "{%s}", key);
    uint32_t state = numbering_find(names, key, strlen(key));
    return state != NO_NUMBER ? state : numbering_find(names, set, strlen(set));
}

static uint32_t state_named(LanguageCheck *check, Phrase place, const char *name) {
    WrittenAutomaton *automaton = open_automaton(check, place);
    uint32_t known = find_state(check, name);
    if (known != NO_NUMBER)
        return known;
    WrittenState state = {.place = place, .final_place = place, .members_place = place};
    bool is_bare = automaton->has_sets && *name && !*loose_word_end(name);
    const char *key = state_key(
        check->arena, is_bare ? arena_format(check->arena, "{%s}", name) : name, &state.members);
    vector_push(check->arena, &automaton->states, state);
    vector_push(check->arena, &automaton->nfa.states, (NfaState){.name = key});
    return numbering_add(check->arena, &automaton->names, key, strlen(key));
}

static void add_edge(LanguageCheck *check, Phrase place, uint32_t from, const Regex *letter,
                     uint32_t target) {
    WrittenAutomaton *automaton = &vector_last(&check->automata);
    uint32_t label = nfa_label(check->arena, &automaton->nfa, letter);
    vector_push(check->arena, &automaton->states.items[from].edges,
                (WrittenEdge){place, label, target});
    if (target != NO_NUMBER)
        vector_push(check->arena, &automaton->nfa.states.items[from].edges,
                    (NfaEdge){label, target});
}

// `{1, 2}` is one state where states are named by sets, and else two.
static void add_targets(LanguageCheck *check, Phrase place, uint32_t from, const Regex *letter,
                        const char *text) {
    const WrittenAutomaton *automaton = &vector_last(&check->automata);
    bool are_sets = *automaton->nfa.states.items[from].name == '{';
    if (!*text || (loose_is(text, NO_TARGET) && find_state(check, text) == NO_NUMBER))
        return add_edge(check, place, from, letter, NO_NUMBER);
    if (are_sets || *text == '(' || find_state(check, text) != NO_NUMBER)
        return add_edge(check, place, from, letter, state_named(check, place, text));
    StateNames targets = split_names(check->arena, text);
    FOR_EACH (target, &targets)
        add_edge(check, place, from, letter, state_named(check, place, *target));
}

static void mark_state(LanguageCheck *check, uint32_t state, bool is_start, bool is_final) {
    WrittenAutomaton *automaton = &vector_last(&check->automata);
    automaton->nfa.states.items[state].is_start |= is_start;
    automaton->nfa.states.items[state].is_final |= is_final;
    automaton->has_start |= is_start;
}

// Takes the arrows, stars and words that books put beside a state.
static const char *take_marks(const char *text, bool takes_words, bool *is_start, bool *is_final) {
    for (;;) {
        bool is_both = loose_take(&text, "↔|<->");
        bool starts = is_both || loose_take(&text, LOOSE_ARROWS "|>") ||
                      (takes_words && loose_take(&text, START_WORDS "|i"));
        bool ends = is_both || loose_take(&text, "*|←|<-") ||
                    (takes_words && loose_take(&text, FINAL_WORDS "|f"));
        *is_start |= starts;
        *is_final |= ends;
        if (!starts && !ends && !(takes_words && loose_take(&text, ",|(|)")))
            return text;
    }
}

typedef enum {
    COLUMN_UNKNOWN,
    COLUMN_NAME,
    COLUMN_MARKS,
    COLUMN_START,
    COLUMN_FINAL,
    COLUMN_MEMBERS,
    COLUMN_LIST,
    COLUMN_LETTER
} ColumnRole;

// A letter may be typed in the wrong case.
static const Regex *loose_letter(LanguageCheck *check, const char *title) {
    const Regex *letter = automaton_letter(check, title);
    const Regex *lower = automaton_letter(check, loose_fold(check->arena, title, strlen(title)));
    const Alphabet *alphabet = &check->minimal->alphabet;
    bool is_known =
        letter && (letter->kind != REGEX_CHARACTERS ||
                   alphabet_letter(alphabet, characters_sample(&letter->characters)) != NO_NUMBER);
    return is_known || !lower ? letter : lower;
}

static uint32_t name_column(const Phrases *titles) {
    return !*titles->items[0].text && loose_is(titles->items[1].text, "state|etat");
}

static ColumnRole role_of(LanguageCheck *check, const Phrases *titles, uint32_t column) {
    const char *title = titles->items[column].text;
    return column == name_column(titles)       ? COLUMN_NAME
           : !*title                           ? COLUMN_MARKS
           : loose_starts(title, START_WORDS)  ? COLUMN_START
           : loose_starts(title, FINAL_WORDS)  ? COLUMN_FINAL
           : loose_starts(title, MEMBER_WORDS) ? COLUMN_MEMBERS
           : loose_is(title, "transitions")    ? COLUMN_LIST
           : automaton_letter(check, title)    ? COLUMN_LETTER
                                               : COLUMN_UNKNOWN;
}

bool automaton_has_titles(LanguageCheck *check, const Phrases *titles, bool is_sure) {
    bool is_named = is_sure || loose_is(titles->items[name_column(titles)].text,
                                        "state|states|etat|etats|δ|delta|q");
    if (!is_named && *titles->items[0].text)
        return false;
    for (uint32_t column = 1; column < titles->count; column++) {
        ColumnRole role = role_of(check, titles, column);
        const Regex *letter =
            role == COLUMN_LETTER ? loose_letter(check, titles->items[column].text) : NULL;
        bool is_foreign = letter && letter->kind == REGEX_CHARACTERS &&
                          alphabet_letter(&check->minimal->alphabet,
                                          characters_sample(&letter->characters)) == NO_NUMBER;
        bool is_repeated =
            letter && strcmp(titles->items[column].text, titles->items[column - 1].text) == 0;
        if (role == COLUMN_UNKNOWN || is_repeated || (!is_named && is_foreign))
            return false;
    }
    // Three letters alone may well be a transition.
    return is_named || titles->items[0].span.source || titles->count != 4 ||
           source_column_number(titles->items[1].span.source, titles->items[1].span.start) > 1;
}

// list: LETTER "→" STATE ("," LETTER "→" STATE)*
static void read_list(LanguageCheck *check, Phrase cell, uint32_t from) {
    for (const char *text = cell.text, *arrow; *text; text += strspn(text, ", \n")) {
        arrow = strstr(text + 1, "→") ?: strstr(text + 1, "->");
        const Regex *letter =
            arrow ? automaton_letter(check, loose_trim(check->arena, text, arrow)) : NULL;
        if (!letter)
            return marking_unreadable(check->marking, cell,
                                      "expected transitions such as `a -> 1, b -> 2`");
        loose_take(&arrow, LOOSE_ARROWS);
        const char *close = *arrow == '(' ? strchr(arrow, ')') : NULL;
        text = close ? close + 1 : arrow + strcspn(arrow, ", \n");
        add_targets(check, cell, from, letter, loose_trim(check->arena, arrow, text));
    }
}

static void read_cell(LanguageCheck *check, ColumnRole role, Phrase title, Phrase cell,
                      uint32_t state) {
    WrittenState *written = &vector_last(&check->automata).states.items[state];
    bool is_start = role == COLUMN_START && loose_is(cell.text, LOOSE_YES);
    bool is_final = role == COLUMN_FINAL && loose_is(cell.text, LOOSE_YES);
    if (role == COLUMN_LETTER) {
        add_targets(check, cell, state, loose_letter(check, title.text), cell.text);
    } else if (role == COLUMN_LIST) {
        read_list(check, cell, state);
    } else if (role == COLUMN_MEMBERS) {
        written->members = split_names(check->arena, cell.text);
        written->members_place = cell;
    } else if (role != COLUMN_NAME) {
        if (!is_start && !is_final && !loose_is(cell.text, LOOSE_NO) &&
            *take_marks(cell.text, true, &is_start, &is_final))
            marking_unreadable(check->marking, cell,
                               role == COLUMN_MARKS ? N_("expected `start` or `final`")
                                                    : N_("expected `yes` or `no`"));
        mark_state(check, state, is_start, is_final);
        written->final_place = role == COLUMN_START ? written->final_place : cell;
    }
}

static uint32_t read_row_name(LanguageCheck *check, Phrase cell) {
    bool is_start = false, is_final = false;
    const char *name = take_marks(cell.text, false, &is_start, &is_final),
               *end = name + strlen(name);
    const char *blank = strrchr(name, ' '), *equals = strchr(name, '=');
    if (blank && !*take_marks(blank + 1, true, &is_start, &is_final))
        end = blank;
    for (; end > name && end[-1] == '*'; end--)
        is_final = true;
    uint32_t state = state_named(check, cell, loose_trim(check->arena, name, equals ?: end));
    WrittenState *written = &vector_last(&check->automata).states.items[state];
    if (equals && equals < end)
        written->members = split_names(check->arena, loose_trim(check->arena, equals + 1, end));
    written->has_row = true;
    mark_state(check, state, is_start, is_final);
    return state;
}

void automaton_read_table(LanguageCheck *check, AnswerTable *table) {
    uint32_t names = name_column(&table->titles);
    table_join_rows(check->arena, table, names);
    if (!table->rows.count)
        return;
    check->is_open = check->is_open && !vector_last(&check->automata).states.items[0].has_row;
    WrittenAutomaton *automaton = open_automaton(check, table->rows.items[0].items[names]);
    FOR_EACH (row, &table->rows)
        automaton->has_sets |=
            strpbrk(row->items[names].text, "{,") && !strpbrk(row->items[names].text, "=(");
    uint32_t *states = NEW_ARRAY(check->arena, uint32_t, table->rows.count);
    for (uint32_t row = 0; row < table->rows.count; row++)
        states[row] = read_row_name(check, table->rows.items[row].items[names]);
    for (uint32_t column = 0; column < table->titles.count; column++) {
        ColumnRole role = role_of(check, &table->titles, column);
        for (uint32_t row = 0; row < table->rows.count; row++)
            read_cell(check, role, table->titles.items[column],
                      table->rows.items[row].items[column], states[row]);
    }
}

// Takes the `F` of `F = {2}`, unless that is a transition on `=`.
static bool take_tuple_name(const LanguageCheck *check, const char **cursor, const char *names) {
    const char *text = *cursor;
    if (!loose_take(&text, names) || *text != '=' ||
        alphabet_letter(&check->minimal->alphabet, '=') != NO_NUMBER)
        return false;
    *cursor = text;
    return true;
}

// `start a 1` is a transition if a state has that name.
static bool read_state_list(LanguageCheck *check, Phrase line) {
    const char *text = line.text;
    loose_take(&text, "etat|etats");
    const char *keyword = text;
    bool is_start = loose_take(&text, START_WORDS) || take_tuple_name(check, &text, "i|q0|q_0|s0"),
         is_final =
             !is_start && (loose_take(&text, FINAL_WORDS) || take_tuple_name(check, &text, "f|t"));
    bool is_state =
        check->is_open && find_state(check, loose_trim(check->arena, keyword, text)) != NO_NUMBER;
    if ((!is_start && !is_final) || (is_state && loose_word_count(text) == 2) ||
        loose_starts(text, "automaton|automate|answer|dfa|table"))
        return false;
    loose_take(&text, "state:|states:|state =|states =|state |states |:|=");
    bool is_one_set = *text == '{' && check->is_open && find_state(check, text) != NO_NUMBER;
    bool has_sets = *text == '{' && (is_one_set || strchr(text + 1, '{') ||
                                     (is_start && line.text[strcspn(line.text, "=:")] == '\0'));
    for (size_t length; *(text += strspn(text, has_sets ? ",; " : "{},; ")); text += length) {
        text += has_sets && text[0] == '{' && text[1] == '{';
        length =
            has_sets ? strcspn(text, "}") + (strchr(text, '}') != NULL) : strcspn(text, "{},; ");
        if (*text != '}')
            mark_state(check, state_named(check, line, arena_string(check->arena, text, length)),
                       is_start, is_final);
    }
    return true;
}

static const char *take_name(Arena *arena, const char **cursor) {
    const char *start = *cursor, *close = *start == '{' ? strchr(start, '}') : NULL;
    const char *end = close ? close + 1 : loose_word_end(start);
    end += strspn(end, "'");
    *cursor = loose_skip_blanks(end);
    return arena_string(arena, start, (size_t)(end - start));
}

// `1 a 2`, `1 -a-> 2`, `δ(1, a) = 2`, `(1, a, 2)` or `1;a;2`.
static bool read_transition(LanguageCheck *check, Phrase line) {
    const char *text = line.text;
    bool is_function = loose_take(&text, "δ(|delta(|d(|t(|(");
    const char *from = take_name(check->arena, &text);
    bool has_dashes = !is_function && text[0] == '-' && text[1] != ' ' &&
                      (strstr(text, "->") || strstr(text, "→"));
    bool has_commas = (*text == ',' || *text == ';') && (is_function || strchr(text + 1, *text));
    text = loose_skip_blanks(text + (has_dashes ? strspn(text, "-") : has_commas));
    const char *end =
        *text == '[' && strchr(text, ']') ? strchr(text, ']') + 1 : text + (*text != '\0');
    while (*end &&
           !strchr(has_dashes   ? "-"
                   : has_commas ? ",;) "
                                : " \t",
                   *end) &&
           !loose_starts(end, "→"))
        end++;
    const char *letters = loose_trim(check->arena, text, end);
    text = loose_skip_blanks(end);
    while (loose_take(&text, LOOSE_ARROWS "|-|,|;|)|="))
        continue;
    const char *targets = loose_trim(check->arena, text, text + strcspn(text, "#)"));
    const char *after = targets;
    take_name(check->arena, &after);
    StateNames each = letters[0] && letters[1] == ',' ? split_names(check->arena, letters)
                                                      : (StateNames){&letters, 1, 1};
    FOR_EACH (letter, &each)
        if (!automaton_letter(check, *letter))
            return false;
    if (!*from || !*targets || (*after && !is_function) ||
        loose_starts(from, "exercise|exercice|question"))
        return false;
    FOR_EACH (letter, &each)
        add_targets(check, line, state_named(check, line, from), loose_letter(check, *letter),
                    targets);
    return true;
}

bool automaton_read_line(LanguageCheck *check, Phrase line) {
    // The transitions tell the states and the alphabet.
    bool is_implied =
        take_tuple_name(check, &(const char *){line.text}, "q|σ|sigma|alphabet|states|etats");
    return is_implied || read_state_list(check, line) || read_transition(check, line);
}

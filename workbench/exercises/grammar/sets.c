// Checks nullable, FIRST and FOLLOW.
#include <string.h>

#include "base/messages.h"
#include "workbench/exercises/grammar/parts.h"

static const char *const SET_WORDS[] = {NULLABLE_WORDS, FIRST_WORDS, FOLLOW_WORDS};

// One set that is asked for: of a symbol, or FIRST of several.
typedef struct {
    SetKind kind;
    Numbers symbols;
} SetName;

static const char *spell_name(GrammarCheck *check, SetName name) {
    static const char *const FORMATS[] = {N_("nullable(%s)"), N_("FIRST(%s)"), N_("FOLLOW(%s)")};
    return arena_format(check->arena, _(check->arena->context, FORMATS[name.kind]),
                        lexicon_spell(&check->lexicon, name.symbols.items, name.symbols.count));
}

static SetName name_of(GrammarCheck *check, SetKind kind, uint32_t symbol) {
    return (SetName){kind, {numbers_filled(check->arena, 1, symbol), 1, 1}};
}

static void open_set(GrammarCheck *check, SetName name, Phrase place) {
    marking_open(check->marking, place, spell_name(check, name));
    if (name.symbols.count == 1)
        bitset_add(check->answered_sets[name.kind], name.symbols.items[0]);
}

static bool is_nullable(const GrammarCheck *check, SetName name) {
    return sets_shortest(check->sets, name.symbols.items, name.symbols.count) == 0;
}

// The rule that first gives a symbol's set that terminal, or that makes it nullable.
static uint32_t reason_for(GrammarCheck *check, SetKind kind, uint32_t symbol, uint32_t terminal) {
    if (!check->rounds) {
        Rounds rounds = rounds_compute(check->arena, check->grammar);
        check->rounds = arena_copy(check->arena, &rounds, sizeof rounds);
    }
    const Rounds *rounds = check->rounds;
    FOR_EACH (found, kind == SET_NULLABLE ? &rounds->nullable
                     : kind == SET_FIRST  ? &rounds->first
                                          : &rounds->follow)
        if (found->symbol == symbol &&
            (kind == SET_NULLABLE || bitset_has(found->terminals, terminal)))
            return found->rule;
    return NO_NUMBER;
}

// Whether the rule gives the terminal only by way of its left side's FOLLOW.
static bool is_inherited(const GrammarCheck *check, uint32_t rule, uint32_t symbol,
                         uint32_t terminal) {
    const GrammarRule *giver = &check->grammar->rules.items[rule];
    for (uint32_t place = 0; place < giver->length; place++)
        if (giver->right[place] == symbol &&
            bitset_has(check->sets->suffixes[giver->first_item + place + 1].first, terminal))
            return false;
    return true;
}

static void report_missing(GrammarCheck *check, SetName name, uint32_t terminal) {
    Marking *marking = check->marking;
    const char *spelling = grammar_spelling(check->grammar, terminal);
    uint32_t symbol = name.symbols.items[0];
    uint32_t rule =
        name.symbols.count == 1 ? reason_for(check, name.kind, symbol, terminal) : NO_NUMBER;
    if (rule == NO_NUMBER)
        marking_mistake(marking, MISTAKE_MISSING,
                        "`%s` is missing from %s: a word can start with it.", spelling,
                        marking->subject);
    else if (rule == 0)
        marking_mistake(marking, MISTAKE_MISSING,
                        "`%s` is missing from %s: the end marker follows the start symbol.",
                        spelling, marking->subject);
    else if (name.kind == SET_FOLLOW && is_inherited(check, rule, symbol, terminal))
        marking_mistake(
            marking, MISTAKE_MISSING,
            "`%s` is missing from %s, because of `%s`: it is in %s, and `%s` can end this rule.",
            spelling, marking->subject, lexicon_spell_rule(&check->lexicon, rule),
            spell_name(check, name_of(check, SET_FOLLOW, check->grammar->rules.items[rule].left)),
            grammar_spelling(check->grammar, symbol));
    else
        marking_mistake(marking, MISTAKE_MISSING, "`%s` is missing from %s, because of `%s`.",
                        spelling, marking->subject, lexicon_spell_rule(&check->lexicon, rule));
}

static void report_extra(GrammarCheck *check, SetName name, uint32_t member) {
    Marking *marking = check->marking;
    const char *spelling = grammar_spelling(check->grammar, member);
    const char *symbols = lexicon_spell(&check->lexicon, name.symbols.items, name.symbols.count);
    if (!grammar_is_terminal(check->grammar, member))
        marking_mistake(marking, MISTAKE_EXTRA, "`%s` is not in %s: it is a nonterminal.", spelling,
                        marking->subject);
    else
        marking_mistake(marking, MISTAKE_EXTRA,
                        name.kind == SET_FIRST
                            ? N_("`%s` is not in %s: nothing that `%s` derives starts with it.")
                            : N_("`%s` is not in %s: no derivation puts it just after `%s`."),
                        spelling, marking->subject, symbols);
}

static void report_extras(GrammarCheck *check, SetName name, const WrittenSet *given,
                          Bitset expected) {
    FOR_EACH_BIT (member, given->members)
        if (member != given->doubtful &&
            !(grammar_is_terminal(check->grammar, member) && bitset_has(expected, member)))
            report_extra(check, name, member);
}

static Bitset expected_set(GrammarCheck *check, SetName name) {
    Bitset set = bitset_create(check->arena, check->grammar->terminal_count);
    FOR_EACH (symbol, &name.symbols) {
        if (grammar_is_terminal(check->grammar, *symbol))
            bitset_add(set, *symbol);
        else
            bitset_union(
                set, (name.kind == SET_FIRST ? check->sets->first : check->sets->follow)[*symbol]);
        if (!sets_is_nullable(check->sets, *symbol))
            break;
    }
    return set;
}

static bool read_terminals(GrammarCheck *check, Phrase place, const char *text, WrittenSet *set) {
    Lexicon lexicon = check->lexicon;
    lexicon.expects_terminals = true;
    const char *close = *text == '{' ? strchr(text, '}') : NULL;
    if (close && lexicon_symbol(&lexicon, "}") == NO_NUMBER &&
        loose_starts(close + 1 + strspn(close + 1, " \t,"), "//|#|--|(|because|since|car"))
        text = loose_trim(check->arena, text, close + 1);
    return notation_set(&lexicon, place, text, set);
}

static void judge_terminals(GrammarCheck *check, SetName name, Phrase place, WrittenSet given) {
    Marking *marking = check->marking;
    open_set(check, name, place);
    Bitset expected = expected_set(check, name);
    FOR_EACH_BIT (terminal, expected)
        if (!bitset_has(given.members, terminal))
            report_missing(check, name, terminal);
    report_extras(check, name, &given, expected);
    if (given.has_empty_word && name.kind == SET_FOLLOW)
        marking_mistake(marking, MISTAKE_EXTRA,
                        "`ε` is not in %s: such a set holds only terminals and `$`.",
                        marking->subject);
    else if (given.has_empty_word && !is_nullable(check, name))
        marking_mistake(marking, MISTAKE_EXTRA,
                        "`ε` is not in %s: `%s` does not derive the empty word.", marking->subject,
                        lexicon_spell(&check->lexicon, name.symbols.items, name.symbols.count));
    // FIRST with ε says whether the symbol is nullable.
    if (name.kind == SET_FIRST && name.symbols.count == 1 && given.has_empty_word)
        bitset_add(check->answered_sets[SET_NULLABLE], name.symbols.items[0]);
}

static void judge_nullable(GrammarCheck *check, SetName name, bool is_claimed) {
    const char *symbols = lexicon_spell(&check->lexicon, name.symbols.items, name.symbols.count);
    uint32_t rule = name.symbols.count == 1 && !is_claimed
                        ? reason_for(check, SET_NULLABLE, name.symbols.items[0], 0)
                        : NO_NUMBER;
    if (is_claimed && !is_nullable(check, name))
        marking_mistake(check->marking, MISTAKE_EXTRA,
                        "`%s` is not nullable: it does not derive the empty word.", symbols);
    else if (rule != NO_NUMBER)
        marking_mistake(check->marking, MISTAKE_MISSING, "`%s` is nullable, because of `%s`.",
                        symbols, lexicon_spell_rule(&check->lexicon, rule));
    else if (!is_claimed && is_nullable(check, name))
        marking_mistake(check->marking, MISTAKE_MISSING,
                        "`%s` is nullable: each of its symbols is.", symbols);
}

static void judge_set(GrammarCheck *check, SetName name, Phrase place, const char *text) {
    if (strcmp(text, "?") == 0 && lexicon_symbol(&check->lexicon, text) == NO_NUMBER)
        return;
    if (name.kind != SET_NULLABLE) {
        WrittenSet given;
        if (read_terminals(check, place, text, &given))
            judge_terminals(check, name, place, given);
        return;
    }
    if (*text && !loose_is(text, LOOSE_YES "|" LOOSE_NO "|ε"))
        return marking_unreadable(check->marking, place, "expected `yes` or `no`");
    open_set(check, name, place);
    judge_nullable(check, name, loose_is(text, LOOSE_YES "|ε"));
}

static void judge_nullable_list(GrammarCheck *check, Phrase line, const char *text) {
    WrittenSet given;
    if (!notation_set(&check->lexicon, line, text, &given))
        return;
    marking_open(check->marking, line, _(check->arena->context, "the nullable symbols"));
    for (uint32_t symbol = 0; symbol < check->grammar->goal; symbol++) {
        judge_nullable(check, name_of(check, SET_NULLABLE, symbol),
                       bitset_has(given.members, symbol));
        bitset_add(check->answered_sets[SET_NULLABLE], symbol);
    }
}

static bool read_name(GrammarCheck *check, Phrase place, const char *text, SetName *name) {
    if (!lexicon_word(&check->lexicon, text, &place, &name->symbols))
        return false;
    bool is_nonterminal =
        name->symbols.count == 1 && grammar_is_nonterminal(check->grammar, name->symbols.items[0]);
    if (name->kind == SET_FOLLOW && !is_nonterminal)
        marking_unreadable(check->marking, place, "FOLLOW is for one nonterminal, not `%.40s`",
                           text);
    return name->kind != SET_FOLLOW || is_nonterminal;
}

static SetKind take_kind(const char **cursor) {
    SetKind kind = 0;
    while (kind < SET_KIND_COUNT && !loose_take(cursor, SET_WORDS[kind]))
        kind++;
    if (kind < SET_KIND_COUNT && loose_starts(*cursor, "1(|_1("))
        loose_take(cursor, "1|_1");
    return kind;
}

// Where the next `FIRST(` or the like starts, or else the end.
static const char *value_end(const char *text) {
    for (const char *found = text; (found = loose_find(found, FIRST_WORDS "|" FOLLOW_WORDS));) {
        const char *start = found;
        take_kind(&found);
        if (*found == '(')
            return start;
    }
    return text + strlen(text);
}

// A part of a formula such as `FIRST(B) \ { ε } ∪ FOLLOW(A)`.
typedef struct {
    SetKind kind; // SET_KIND_COUNT for members between braces
    const char *text;
    bool is_removed;
} SetTerm;

typedef VECTOR(SetTerm) SetTerms;

// formula: term (operator term)...     It ends the line, or comes before `=`. No terms if not.
static SetTerms take_formula(Arena *arena, const char **cursor) {
    SetTerms terms = {0};
    const char *text = *cursor;
    for (bool is_removed = false;;) {
        SetKind kind = take_kind(&text);
        bool is_named = kind != SET_KIND_COUNT;
        const char *close = strchr(text, is_named ? ')' : '}');
        if (kind == SET_NULLABLE || *text != (is_named ? '(' : '{') || !close)
            return (SetTerms){0};
        vector_push(
            arena, &terms,
            (SetTerm){kind, loose_trim(arena, text + is_named, close + !is_named), is_removed});
        text = loose_skip_blanks(close + 1);
        bool is_union = loose_take(&text, "∪|u|\\cup|+");
        // In `FIRST(B)\{ε}`, the backslash was taken for LaTeX's.
        is_removed =
            !is_union && (loose_take(&text, "\\|\\setminus|∖|-") || (is_named && *text == '{'));
        if (!is_union && !is_removed)
            break;
    }
    bool is_last = !*text || loose_is(text, ".|;");
    if (terms.count > 1 ? !is_last && *text != '='
                        : !is_last || terms.items->kind == SET_KIND_COUNT)
        return (SetTerms){0};
    *cursor = is_last ? "" : loose_skip_blanks(text + 1);
    return terms;
}

// A set that is named stands for its terminals. False after an error.
static bool evaluate_formula(GrammarCheck *check, Phrase line, SetTerms terms, WrittenSet *result) {
    *result = (WrittenSet){bitset_create(check->arena, check->grammar->symbols.count),
                           .doubtful = NO_NUMBER};
    FOR_EACH (term, &terms) {
        SetName name = {.kind = term->kind};
        WrittenSet set = {0};
        if (term->kind == SET_KIND_COUNT ? !read_terminals(check, line, term->text, &set)
                                         : !read_name(check, line, term->text, &name))
            return false;
        set.members = term->kind == SET_KIND_COUNT ? set.members : expected_set(check, name);
        FOR_EACH_BIT (member, set.members) {
            if (term->is_removed)
                bitset_remove(result->members, member);
            else
                bitset_add(result->members, member);
        }
        result->has_empty_word = set.has_empty_word ? !term->is_removed : result->has_empty_word;
    }
    return true;
}

// A line may give several sets, and several may be equal: `FIRST(E) = FIRST(T) = { n }`. A formula
// before another `=` is working.
static bool read_named_sets(GrammarCheck *check, Phrase line) {
    VECTOR(SetName) names = {0};
    for (const char *text = line.text; *text;) {
        SetName name = {.kind = take_kind(&text)};
        const char *symbols = notation_take_arguments(check->arena, &text);
        if (!symbols)
            return false;
        if (!read_name(check, line, symbols, &name))
            return true;
        vector_push(check->arena, &names, name);
        SetTerms formula;
        do
            formula = name.kind == SET_NULLABLE ? (SetTerms){0} : take_formula(check->arena, &text);
        while (formula.count && *text);
        WrittenSet given;
        if (formula.count && !evaluate_formula(check, line, formula, &given))
            return true;
        const char *end = value_end(text);
        if (end > text || !*end) {
            FOR_EACH (named, &names) {
                if (formula.count && named->kind != SET_NULLABLE)
                    judge_terminals(check, *named, line, given);
                else
                    judge_set(check, *named, line,
                              end > text ? loose_trim(check->arena, text, end) : "?");
            }
            names.count = 0;
        }
        text = end;
    }
    return true;
}

// `E : a b`, after `FIRST` or under such a title.
static bool read_symbol_and_set(GrammarCheck *check, SetKind kind, Phrase line, const char *text) {
    size_t length = strcspn(text, " \t=:;,{");
    uint32_t symbol = lexicon_symbol(&check->lexicon, arena_string(check->arena, text, length));
    if (kind == SET_KIND_COUNT || !grammar_is_nonterminal(check->grammar, symbol))
        return false;
    text = loose_skip_blanks(text + length);
    loose_take(&text, LOOSE_RELATIONS);
    judge_set(check, name_of(check, kind, symbol), line,
              *text                  ? text
              : kind == SET_NULLABLE ? "yes"
                                     : "?");
    return true;
}

bool check_set_line(GrammarCheck *check, Phrase line) {
    const char *text = line.text;
    SetKind kind = take_kind(&text);
    if (kind == SET_KIND_COUNT)
        return read_symbol_and_set(check, check->section.set, line, text);
    if (*text == '(' || *text == '[')
        return read_named_sets(check, line);
    loose_take(&text, "symbols|nonterminals");
    bool has_relation = loose_take(&text, "=|:");
    if (kind == SET_NULLABLE && *text &&
        (has_relation || *text == '{' ||
         lexicon_word(&check->lexicon, text, NULL, &(Numbers){0}))) {
        judge_nullable_list(check, line, text);
        return true;
    }
    loose_take(&text, "of|de");
    return read_symbol_and_set(check, kind, line, text);
}

static bool is_blank_column(const AnswerTable *table, uint32_t column) {
    FOR_EACH (row, &table->rows)
        if (*row->items[column].text)
            return false;
    return true;
}

// A blank cell is an empty set, unless its whole row or column is left for later.
void check_set_table(GrammarCheck *check, AnswerTable *table) {
    bool is_exercise = check->demand == DEMAND_SETS;
    table_join_rows(check->arena, table, 0);
    for (uint32_t column = 1; column < table->titles.count; column++) {
        const char *title = table->titles.items[column].text;
        SetKind kind = take_kind(&title);
        if (kind == SET_KIND_COUNT || (!is_exercise && is_blank_column(table, column)))
            continue;
        FOR_EACH (row, &table->rows) {
            SetName name = {.kind = kind};
            if ((is_exercise || !table_is_blank_row(row, 1)) &&
                read_name(check, row->items[0], row->items[0].text, &name))
                judge_set(check, name, row->items[column], row->items[column].text);
        }
    }
}

// The order of the rounds is free, so each gain need only be in its set.
void check_round_table(GrammarCheck *check, AnswerTable *table) {
    enum { SYMBOL_COLUMN = 2, GAINS_COLUMN };
    table_join_rows(check->arena, table, SYMBOL_COLUMN);
    FOR_EACH (row, &table->rows) {
        SetName name = {.kind = check->section.set};
        Phrase place = vector_last(row);
        WrittenSet gains;
        if (!read_name(check, row->items[SYMBOL_COLUMN], row->items[SYMBOL_COLUMN].text, &name))
            continue;
        marking_open(check->marking, place, spell_name(check, name));
        if (name.kind == SET_NULLABLE)
            judge_nullable(check, name, true);
        else if (row->count > GAINS_COLUMN &&
                 notation_set(&check->lexicon, place, place.text, &gains))
            report_extras(check, name, &gains, expected_set(check, name));
    }
}

void check_sets_are_whole(GrammarCheck *check) {
    for (uint32_t symbol = check->grammar->terminal_count; symbol < check->grammar->goal; symbol++)
        for (SetKind kind = 0; kind < SET_KIND_COUNT; kind++)
            if (!bitset_has(check->answered_sets[kind], symbol) &&
                (kind != SET_NULLABLE || sets_is_nullable(check->sets, symbol)))
                marking_unanswered(check->marking, spell_name(check, name_of(check, kind, symbol)));
}

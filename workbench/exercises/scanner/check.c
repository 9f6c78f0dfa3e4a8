#include "workbench/exercises/scanner/check.h"

#include <string.h>

#include "base/messages.h"
#include "base/strings.h"
#include "workbench/common/file_kind.h"
#include "workbench/exercises/answer/loose.h"
#include "workbench/exercises/answer/sheet.h"
#include "workbench/scanner/difference.h"
#include "workbench/scanner/problems.h"
#include "workbench/scanner/spelling.h"
#include "workbench/scanner/verdict.h"

#define TEXT_WORDS "text|texte|lexeme|lexemes|value|valeur"
#define NAME_WORDS "token|jeton|unite|categorie|kind|type|name|nom"
#define RULE_WORDS "rule|regle"

enum { TABLE_TOKENS = TABLE_FIRST_OWN_KIND };

// Either phrase may be blank. The name may be the number of a rule.
typedef struct {
    Phrase text, name;
} WrittenToken;

typedef struct {
    Marking *marking;
    Arena *arena;
    const LexScanner *scanner;
    const LexRun *run;
    Map token_names; // folded
    VECTOR(WrittenToken) tokens;
    bool is_about_problems;
} ScannerCheck;

static uint32_t exact_column(const Phrases *titles, const char *choices) {
    FOR_EACH (title, titles)
        if (loose_is(title->text, choices))
            return (uint32_t)(title - titles->items);
    return NO_NUMBER;
}

static uint32_t recognise(void *checker, const Phrases *titles, bool is_sure) {
    (void)checker;
    if (exact_column(titles, TEXT_WORDS) != NO_NUMBER &&
        exact_column(titles, NAME_WORDS "|" RULE_WORDS) != NO_NUMBER)
        return TABLE_TOKENS;
    return is_sure && exact_column(titles, "state|etat|pattern|motif|minimal") != NO_NUMBER
               ? TABLE_WORKING
               : TABLE_UNKNOWN;
}

static void read_table(void *checker, AnswerTable *table) {
    ScannerCheck *check = checker;
    uint32_t text = exact_column(&table->titles, TEXT_WORDS),
             name = exact_column(&table->titles, NAME_WORDS);
    name = name != NO_NUMBER ? name : exact_column(&table->titles, RULE_WORDS);
    if (text && name)
        table_join_rows(check->arena, table, 0);
    FOR_EACH (row, &table->rows)
        if (*row->items[text].text || *row->items[name].text)
            vector_push(check->arena, &check->tokens,
                        (WrittenToken){row->items[text], row->items[name]});
}

static bool is_token_name(ScannerCheck *check, const char *name) {
    return map_get_name(&check->token_names, loose_fold(check->arena, name, strlen(name)));
}

static const char *take_word(Arena *arena, const char **cursor) {
    const char *start = *cursor;
    const char *quote = *start == '\'' && start[1] ? strchr(start + 2, '\'') : NULL;
    *cursor = quote ? quote + 1 : loose_word_end(start);
    return arena_string(arena, start, (size_t)(*cursor - start));
}

static void add_token(ScannerCheck *check, Phrase line, const char *name, const char *text) {
    vector_push(check->arena, &check->tokens,
                (WrittenToken){{text, line.span, line.cell}, {name, line.span, line.cell}});
}

// `IF ID(x) <NUMBER, 3> (ID, "y")`: a whole list on a line.
static bool read_list(ScannerCheck *check, Phrase line) {
    uint32_t first = check->tokens.count;
    for (const char *text = line.text; *(text += strspn(text, " \t,;"));) {
        bool is_pair = *text == '<' || *text == '(';
        char closer = *text == '<' ? '>' : ')';
        text += is_pair;
        const char *name = take_word(check->arena, &text),
                   *start = text + strspn(text, is_pair ? ", " : "("), *end = start;
        if (is_pair || *text == '(') {
            for (end += *end && (start > text);
                 *end && !(*end == closer && strchr(" \t,;<(", end[1]));)
                end++;
            text = end + (*end != '\0');
        }
        if (!is_token_name(check, name)) {
            check->tokens.count = first;
            return false;
        }
        add_token(check, line, name, loose_trim(check->arena, start, end));
    }
    return true;
}

// `ID x`, `2: x` or `x -> ID`: one token on a line.
static bool read_pair(ScannerCheck *check, Phrase line) {
    const char *text = line.text, *last = line.text + strlen(line.text);
    bool is_rule = loose_take(&text, RULE_WORDS);
    const char *name = take_word(check->arena, &text);
    while (last > line.text && !strchr(" \t;,:", last[-1]))
        last--;
    bool is_number =
        *name && !name[strspn(name, "0123456789")] && (is_rule || !is_token_name(check, last));
    // Under a title such as `if IF`, the first word is a name only in the case that the scanner
    // has.
    bool is_reversed = last > line.text && is_token_name(check, last) &&
                       (!is_token_name(check, name) || strcmp(name, last) > 0);
    if (!is_reversed && (is_number || is_token_name(check, name)) && *text &&
        strchr(" \t;,:=", *text)) {
        const char *value = loose_skip_blanks(text), *rest = value;
        if (loose_take(&rest, LOOSE_RELATIONS "|" LOOSE_ARROWS) && *rest &&
            (value == text || rest[-1] == ' '))
            value = rest;
        if (loose_word_count(value) > 1 && *value != '"')
            return false;
        add_token(check, line, name, value);
        return true;
    }
    if (is_reversed)
        add_token(
            check, line, last,
            loose_trim(check->arena, line.text, line.text + 1 + strcspn(line.text + 1, " \t;,")));
    return is_reversed;
}

static void judge_useless(ScannerCheck *check, Phrase line, const char *text) {
    Bitset claimed = bitset_create(check->arena, check->scanner->rules.count);
    for (uint32_t rule; *(text += strspn(text, "{}, ")) && !loose_is(text, LOOSE_NOTHING);
         bitset_add(claimed, rule))
        if (!loose_take_number(&text, &rule) || rule >= check->scanner->rules.count)
            return marking_unreadable(check->marking, line, "expected the numbers of rules");
    marking_open(check->marking, line, _(check->arena->context, "the rules that can never win"));
    Flaws flaws = lexer_find_flaws(check->arena, check->scanner);
    Bitset useless = bitset_create(check->arena, check->scanner->rules.count);
    FOR_EACH (flaw, &flaws) {
        if (flaw_is_useless_rule(flaw) && !bitset_has(claimed, flaw->rule))
            marking_mistake(check->marking, MISTAKE_MISSING, "Rule %u is missing: %s.", flaw->rule,
                            flaw_message(check->arena, check->scanner, flaw));
        if (flaw_is_useless_rule(flaw))
            bitset_add(useless, flaw->rule);
    }
    FOR_EACH_BIT (rule, claimed)
        if (!bitset_has(useless, rule))
            marking_mistake(check->marking, MISTAKE_EXTRA,
                            "Rule %u is not useless: it wins on some text.", rule);
}

static bool read_line(void *checker, Phrase line, const char *next_line) {
    (void)next_line;
    ScannerCheck *check = checker;
    const char *text = line.text;
    if (loose_take(&text, "useless|useless rules|inutiles|regles inutiles") &&
        loose_take(&text, "=|:")) {
        judge_useless(check, line, text);
        return true;
    }
    text = line.text;
    if (loose_take(&text, "tokens|jetons|lexemes") && loose_take(&text, "=|:") && *text)
        line.text = text;
    if (check->is_about_problems)
        return false;
    // `IF if` is one token, but `IF ID` is two.
    const char *second = line.text + strcspn(line.text, " \t");
    bool is_pair = loose_word_count(line.text) == 2 && !strchr(line.text, '(') &&
                   *line.text != '<' &&
                   !map_get_name(&check->token_names,
                                 arena_format(check->arena, "=%s", loose_skip_blanks(second)));
    return (is_pair && read_pair(check, line)) || read_list(check, line) || read_pair(check, line);
}

static void read_title(void *checker, const char *title) {
    ((ScannerCheck *)checker)->is_about_problems = loose_find(title, "problems|problemes|notes");
}

static const char *spell_match(ScannerCheck *check, const LexMatch *match) {
    return spell_text(check->arena, check->run->text + match->start, match->end - match->start);
}

static const char *unquoted(ScannerCheck *check, const char *text) {
    size_t length = strlen(text);
    bool is_quoted = length > 2 && strchr("\"'`", *text) && text[length - 1] == *text;
    return is_quoted ? arena_string(check->arena, text + 1, length - 2) : text;
}

static bool has_text(ScannerCheck *check, const LexMatch *match, const char *text) {
    const char *real =
        arena_string(check->arena, check->run->text + match->start, match->end - match->start);
    return strcmp(text, real) == 0 || strcmp(unquoted(check, text), real) == 0 ||
           strcmp(unquoted(check, text), spell_match(check, match)) == 0 ||
           (match->is_at_end && strcmp(text, "<<EOF>>") == 0);
}

static bool has_name(ScannerCheck *check, const LexMatch *match, const char *name) {
    uint32_t rule;
    if (loose_take_number(&(const char *){name}, &rule))
        return rule == match->rule;
    return match->token
               ? string_equals_ignoring_case(unquoted(check, name), unquoted(check, match->token))
               : loose_is(name, "skip|ignore|blank|blanc|" LOOSE_NOTHING);
}

// A list may leave out the matches that give no token.
static bool is_left_out(ScannerCheck *check, const LexMatch *match, const WrittenToken *token) {
    const char *text = check->run->text;
    bool is_blank = match->start + strspn(text + match->start, " \t\r\n") >= match->end;
    if ((match->token && match->end > match->start) || (!check->run->tokens.count && !is_blank))
        return false;
    return !token || !(*token->text.text ? has_text(check, match, token->text.text)
                                         : has_name(check, match, token->name.text));
}

static void judge_name(ScannerCheck *check, const LexMatch *match, Phrase name) {
    Marking *marking = check->marking;
    marking_open(marking, name, marking->subject);
    if (has_name(check, match, name.text) || (!*name.text && !marking->is_exercise))
        return;
    MatchVerdict verdict = {0};
    verdict_find(check->arena, check->scanner, check->run, match, &verdict);
    const char *text = spell_match(check, match),
               *action = spell_action(check->arena, check->scanner, match->rule);
    marking_mistake(
        marking, MISTAKE_WRONG,
        verdict.victory == WON_EARLIER
            ? N_("`%s` goes to rule %u (%s): of the rules that match as much, it is the earliest.")
        : verdict.victory == WON_LONGER ? N_("`%s` goes to rule %u (%s): its match is the longest.")
                                        : N_("`%s` goes to rule %u (%s): no other rule takes it."),
        text, match->rule, action);
}

// Gives where the written token ends in the text, or NO_NUMBER if it is not there.
static uint32_t judge_text(ScannerCheck *check, const LexMatch *match, Phrase written) {
    Marking *marking = check->marking;
    const char *text = unquoted(check, written.text), *real = spell_match(check, match);
    size_t length = strlen(text);
    bool is_there = length <= check->run->length - match->start &&
                    memcmp(text, check->run->text + match->start, length) == 0;
    if (!is_there)
        marking_mistake(marking, MISTAKE_WRONG,
                        "The text goes on with `%s` here, not with `%.60s`.", real, text);
    else if (match->start + length < match->end)
        marking_mistake(marking, MISTAKE_WRONG,
                        "`%s` is too short: rule %u matches `%s`, and the longest match wins.",
                        text, match->rule, real);
    else
        marking_mistake(
            marking, MISTAKE_WRONG,
            "`%.60s` is too long: no rule matches it all, so the scanner stops after `%s`.", text,
            real);
    return is_there ? match->start + (uint32_t)length : NO_NUMBER;
}

// After a token that is cut wrongly, the next ones are passed over until the two lists meet again.
static void judge_tokens(ScannerCheck *check) {
    Marking *marking = check->marking;
    const LexMatch *match = check->run->matches.items,
                   *end = match ? match + check->run->matches.count : NULL;
    uint32_t astray = NO_NUMBER;
    FOR_EACH (token, &check->tokens) {
        while (astray != NO_NUMBER && match < end && match->end <= astray)
            match++;
        if (astray != NO_NUMBER && match < end && match->start != astray) {
            astray += (uint32_t)strlen(unquoted(check, token->text.text));
            marking_open(
                marking, token->text,
                arena_say(check->arena, "token %u", (uint32_t)(token - check->tokens.items) + 1));
            marking_mistake(marking, MISTAKE_WRONG, "No token starts here, inside `%s`.",
                            spell_match(check, match));
            continue;
        }
        astray = NO_NUMBER;
        while (match < end && is_left_out(check, match, token))
            match++;
        marking_open(
            marking, token->text,
            arena_say(check->arena, "token %u", (uint32_t)(token - check->tokens.items) + 1));
        if (match == end)
            return marking_mistake(marking, MISTAKE_EXTRA,
                                   "This token is one too many: the text has ended.");
        if (!*token->text.text || has_text(check, match, token->text.text))
            judge_name(check, match++, token->name);
        else if ((astray = judge_text(check, match, token->text)) == NO_NUMBER)
            match++;
    }
    while (match < end &&
           (is_left_out(check, match, NULL) || (astray != NO_NUMBER && match->start < astray)))
        match++;
    if (match < end)
        marking_unanswered(marking, _(marking->context, "the tokens at the end of the text"));
}

static void judge_other_scanner(ScannerCheck *check) {
    Marking *marking = check->marking;
    const LexScanner *other = lexer_build(marking->job, marking->answer, NULL);
    if (!other)
        return;
    LexerDifference difference = lexer_difference(check->arena, check->scanner, other);
    marking_open(marking, (Phrase){"%%", {marking->answer, 0, 0}, NO_NUMBER},
                 _(marking->context, "the scanner"));
    if (difference.text)
        marking_mistake(marking, MISTAKE_WRONG, "This scanner gives other tokens for `%s`.",
                        spell_text(check->arena, difference.text, difference.length));
    else if (!difference.is_proved)
        marking_remark(marking, "The two scanners agree on the %d texts that were tried.",
                       LEXER_TEXTS_TRIED);
}

// Each name is there folded, and as it is after a `=`.
static void add_token_name(ScannerCheck *check, const char *name) {
    map_put_name(check->arena, &check->token_names, loose_fold(check->arena, name, strlen(name)),
                 check);
    map_put_name(check->arena, &check->token_names, arena_format(check->arena, "=%s", name), check);
}

void check_scanner(Marking *marking, const LexScanner *scanner, const LexRun *run) {
    ScannerCheck check = {
        .marking = marking, .arena = marking->arena, .scanner = scanner, .run = run};
    FOR_EACH (rule, &scanner->rules)
        FOR_EACH (deed, &rule->action.deeds)
            if (deed->kind == DEED_RETURN && deed->name)
                add_token_name(&check, deed->name);
    for (uint32_t index = 0; run && index < run->tokens.count; index++)
        if (run->tokens.items[index].name && *run->tokens.items[index].name == '\'')
            add_token_name(&check, run->tokens.items[index].name);
    const SheetReader reader = {recognise, read_table, read_line, read_title,
                                run ? "ID(x) NUMBER(12)" : "useless: 3"};
    const char *text = marking->answer->text;
    bool is_scanner = loose_starts(text, "%%") || strstr(text, "\n%%") ||
                      file_kind_of(marking->answer) == FILE_OCAMLLEX;
    if (is_scanner && !marking->is_exercise)
        judge_other_scanner(&check);
    else
        sheet_read(marking, &reader, &check);
    if (run && (check.tokens.count || marking->is_exercise))
        judge_tokens(&check);
    else if (check.tokens.count)
        marking_unreadable(marking, check.tokens.items[0].name,
                           "tokens are checked against a text; give it with `--scan` or `--input`");
    marking_conclude(marking, reader.example);
}

// The parser of the textbook notation. EBNF is turned into plain rules on the way.
#include <ctype.h>
#include <string.h>

#include "base/messages.h"
#include "base/strings.h"
#include "workbench/grammar/read/ebnf.h"
#include "workbench/grammar/read/read.h"
#include "workbench/grammar/read/words.h"

typedef struct {
    Arena *arena;
    GrammarBuilder *builder;
    Diagnostics *diagnostics;
    WordScanner scanner;
    bool are_heads_letters;
    // An `@` that is a whole alternative may be meant as a terminal, if the file also has an `ε`.
    GrammarWords lone_at_signs;
    bool has_other_empty_word;

    const Word *next;
    uint32_t depth;
    Ebnf ebnf;
    uint32_t action_count; // of the layout's that are taken
    uint32_t rule_end;     // where the next statement starts
} Reader;

static bool is_operator(const Word *word, const char *operators) {
    return word->kind == WORD_OPERATOR && strchr(operators, *word->text);
}

static bool is_symbol(const Word *word) {
    return word->kind == WORD_SYMBOL || word->kind == WORD_QUOTED;
}

// An ε from a Greek or an Asian code page looks like this.
static bool is_all_accented(const char *text) {
    while (*text & 0x80)
        text++;
    return !*text;
}

static void check_terminal(const Reader *reader, const Word *word) {
    const char *arrow = reader->scanner.layout->arrow;
    const char *hidden = words_hidden_nonterminal(&reader->scanner, word->text);
    if (strlen(arrow) > 1 && strstr(word->text, arrow)) {
        report_warning(reader->diagnostics, word->span, "doubtful-symbol",
                       "`%s` is read as a terminal; a new rule starts a new line", word->text);
    } else if (word->span.source->encoding == ENCODING_WINDOWS_1252 &&
               is_all_accented(word->text)) {
        report_warning(
            reader->diagnostics, word->span, "doubtful-symbol",
            "`%s` is read as Windows-1252; if another sign is meant, save the file as UTF-8",
            word->text);
    } else if (hidden) {
        report_warning(reader->diagnostics, word->span, "doubtful-symbol",
                       "`%s` is read as one terminal, though `%s` is a nonterminal", word->text,
                       hidden);
        report_note(reader->diagnostics, (Span){0},
                    "put blanks between symbols, or see `--notation letters` and `--ebnf`");
    }
}

// In quotes, the name of a nonterminal is a terminal: `if -> 'if' condition`.
static uint32_t symbol_for(Reader *reader, const Word *word) {
    const Word *head = map_get_name(&reader->scanner.heads, word->text);
    bool is_literal = word->kind == WORD_QUOTED && head && head->kind != WORD_QUOTED;
    uint32_t known = reader->builder->symbols.count;
    uint32_t symbol =
        builder_symbol(reader->builder, word->text, is_literal ? '\'' : 0, word->span);
    if (symbol == known && !head && word->kind == WORD_SYMBOL && reader->ebnf.head)
        check_terminal(reader, word);
    return symbol;
}

static EbnfBody read_alternatives(Reader *reader);

static void skip_rule(Reader *reader) {
    while (reader->next->kind != WORD_END)
        reader->next++;
}

// group: ( alternatives ) | [ alternatives ] | { alternatives }
static EbnfBody read_group(Reader *reader) {
    const Word *opening = reader->next++;
    const char *closing = is_operator(opening, "(") ? ")" : is_operator(opening, "[") ? "]" : "}";
    uint32_t earlier_errors = reader->diagnostics->error_count;
    if (++reader->depth > EBNF_NESTING_LIMIT) {
        report_error(reader->diagnostics, opening->span, "limit",
                     "brackets are nested more than %d deep", EBNF_NESTING_LIMIT);
        skip_rule(reader);
    }
    EbnfBody body = read_alternatives(reader);
    reader->depth--;
    if (is_operator(reader->next, closing)) {
        reader->next++;
    } else {
        if (reader->diagnostics->error_count == earlier_errors)
            report_error(reader->diagnostics, opening->span, "unclosed-bracket",
                         "this `%s` is never closed", opening->text);
        skip_rule(reader);
    }
    if (*closing == ')')
        return body;
    return ebnf_only(&reader->ebnf,
                     ebnf_helper(&reader->ebnf, *closing == ']' ? '?' : '*', &body, opening->span));
}

// factor: SYMBOL | group | factor * | factor + | factor ?
static void read_factor(Reader *reader, Numbers *right) {
    Span span = reader->next->span;
    EbnfBody body = is_symbol(reader->next)
                        ? ebnf_only(&reader->ebnf, symbol_for(reader, reader->next++))
                        : read_group(reader);
    while (is_operator(reader->next, "*+?"))
        body = ebnf_only(&reader->ebnf,
                         ebnf_helper(&reader->ebnf, *reader->next++->text, &body, span));
    ebnf_append(&reader->ebnf, &body, span, right);
}

static uint32_t read_precedence(Reader *reader) {
    if (!is_symbol(reader->next)) {
        report_error(reader->diagnostics, reader->next[-1].span, "syntax",
                     "`%s` needs a symbol after it", "%prec");
        return NO_NUMBER;
    }
    uint32_t symbol = symbol_for(reader, reader->next);
    if (!reader->builder->symbols.items[symbol].precedence)
        report_warning(reader->diagnostics, reader->next->span, "missing-precedence",
                       "`%s` has no precedence", reader->next->text);
    reader->next++;
    return symbol;
}

static void reject(Reader *reader, const Word *word) {
    if (word->kind == WORD_UNCLOSED)
        report_error(reader->diagnostics, word->span, "unclosed-bracket",
                     "this quote is never closed");
    else
        report_error(reader->diagnostics, word->span, "syntax",
                     "`%s` is out of place; in quotes, it would be a terminal", word->text);
}

// Some books write the empty word so. In others these are terminals, so they are not taken for it.
static void check_lone_word(const Reader *reader, const Word *word) {
    static const char *const DOUBTFUL[] = {"λ", "Λ", "lambda", "epsilon", "eps", "empty", "vide"};
    if (word->kind != WORD_SYMBOL || map_get_name(&reader->scanner.heads, word->text))
        return;
    for (size_t index = 0; index < COUNT_OF(DOUBTFUL); index++)
        if (string_equals_ignoring_case(word->text, DOUBTFUL[index]))
            report_warning(reader->diagnostics, word->span, "doubtful-symbol",
                           "`%s` is read as a terminal; the empty word is written `ε` or `@`",
                           word->text);
}

static void warn_of_empty_word(const Reader *reader, const Word *word) {
    if (*word->text)
        report_warning(reader->diagnostics, word->span, "doubtful-symbol",
                       "`%s` is read as the empty word; write `'%s'` for a terminal", word->text,
                       word->text);
    else
        report_warning(reader->diagnostics, word->span, "doubtful-symbol",
                       "this is read as the empty word");
}

static void note_empty_word(Reader *reader, const Word *word) {
    if (strcmp(word->text, "@") != 0)
        reader->has_other_empty_word = true;
    else
        vector_push(reader->arena, &reader->lone_at_signs, *word);
}

static bool is_sign_alone(const Reader *reader, const BuilderRule *rule) {
    if (rule->right.count != 1)
        return false;
    const char *text = reader->builder->symbols.items[rule->right.items[0]].text;
    return !map_get_name(&reader->scanner.heads, text) && !text[strspn(text, "+-*/%^&|<>=!~#.:")];
}

// As in `op -> + | * | @`. But in `sign -> + | - | @` the empty word is surely meant.
static bool is_list_of_operators(const Reader *reader, const EbnfBody *alternatives) {
    bool has_operator = false;
    FOR_EACH (rule, alternatives) {
        if (!rule->right.count)
            continue;
        if (!is_sign_alone(reader, rule))
            return false;
        const char *text = reader->builder->symbols.items[rule->right.items[0]].text;
        has_operator |= text[1] || !strchr("+-", *text) ||
                        strncasecmp(reader->ebnf.head + (*reader->ebnf.head == '<'), "op", 2) == 0;
    }
    return has_operator && alternatives->count > 1;
}

// Warns of the lone `@` from this one on, which are then forgotten.
static void doubt_at_signs(Reader *reader, uint32_t first) {
    for (uint32_t index = first; index < reader->lone_at_signs.count; index++)
        warn_of_empty_word(reader, &reader->lone_at_signs.items[index]);
    reader->lone_at_signs.count = first;
}

// The layout has set the actions aside. An alternative takes the last that comes before its end.
static const RuleAction *take_action(Reader *reader, uint32_t length) {
    const TextbookLayout *layout = reader->scanner.layout;
    uint32_t end = reader->next->kind == WORD_END ? reader->rule_end : reader->next->span.start;
    RuleAction action = {0};
    for (; reader->action_count < layout->actions.count &&
           layout->actions.items[reader->action_count].start < end;
         reader->action_count++)
        action.code = layout->actions.items[reader->action_count];
    if (!action.code.source)
        return NULL;
    while (action.operands.count < length)
        vector_push(reader->arena, &action.operands, (ActionOperand){.width = 1});
    return arena_copy(reader->arena, &action, sizeof action);
}

// alternative: (factor | ε | %prec SYMBOL)... ACTION?
static BuilderRule read_alternative(Reader *reader) {
    BuilderRule rule = {.precedence_symbol = NO_NUMBER};
    const Word *first = reader->next, *empty = NULL;
    for (const Word *word; (word = reader->next)->kind != WORD_END && word->kind != WORD_BAR &&
                           !is_operator(word, ")]}");) {
        if (is_symbol(word) || is_operator(word, "([{")) {
            read_factor(reader, &rule.right);
            continue;
        }
        reader->next++;
        if (word->kind == WORD_PREC)
            rule.precedence_symbol = read_precedence(reader);
        else if (word->kind == WORD_EMPTY)
            empty = word;
        else
            reject(reader, word);
    }
    if (reader->next == first + 1)
        check_lone_word(reader, first);
    if (empty && rule.right.count)
        warn_of_empty_word(reader, empty);
    else if (empty)
        note_empty_word(reader, empty);
    rule.action = reader->depth ? NULL : take_action(reader, rule.right.count);
    return rule;
}

static bool is_one_character(const Word *word) {
    return is_symbol(word) && isalnum((uint8_t)*word->text) && !word->text[1];
}

// The dots of `0 | 1 | ... | 9`, after an alternative of one symbol.
static bool read_ellipsis(Reader *reader, EbnfBody *alternatives) {
    const Word *dots = reader->next;
    if (dots->kind != WORD_SYMBOL ||
        (strcmp(dots->text, "...") != 0 && strcmp(dots->text, "…") != 0) ||
        dots[1].kind != WORD_BAR || vector_last(alternatives).right.count != 1 ||
        !is_one_character(dots - 2) || !is_one_character(dots + 2))
        return false;
    for (char text[] = {(char)(*dots[-2].text + 1), 0}; *text < *dots[2].text; text[0]++) {
        Word word = {WORD_SYMBOL, text, dots->span};
        if (isalnum(*text))
            vector_push(reader->arena, alternatives,
                        *ebnf_only(&reader->ebnf, symbol_for(reader, &word)).items);
    }
    reader->next++;
    return true;
}

// alternatives: alternative | alternatives `|` alternative
static EbnfBody read_alternatives(Reader *reader) {
    EbnfBody alternatives = {0};
    vector_push(reader->arena, &alternatives, read_alternative(reader));
    while (reader->next->kind == WORD_BAR) {
        reader->next++;
        if (!read_ellipsis(reader, &alternatives))
            vector_push(reader->arena, &alternatives, read_alternative(reader));
    }
    return alternatives;
}

static void read_rule(Reader *reader, const TextbookStatement *statement) {
    Word head = words_name(&reader->scanner, statement->head);
    if (!is_symbol(&head)) {
        reject(reader, &head);
        return;
    }
    uint32_t left = symbol_for(reader, &head);
    if (reader->builder->start == NO_NUMBER)
        reader->builder->start = left;
    reader->ebnf.head = head.text;
    const TextbookLayout *layout = reader->scanner.layout;
    reader->rule_end = statement == &vector_last(&layout->statements) ? layout->source->length
                                                                      : statement[1].body.start;
    reader->next = words_scan(&reader->scanner, statement->body).items;
    uint32_t earlier_at_signs = reader->lone_at_signs.count;
    EbnfBody alternatives = read_alternatives(reader);
    if (is_list_of_operators(reader, &alternatives))
        doubt_at_signs(reader, earlier_at_signs);
    if (reader->next->kind != WORD_END)
        reject(reader, reader->next);
    ebnf_add_rules(&reader->ebnf, left, &alternatives);
}

// directive: (%left | %right | %nonassoc | %precedence | %token | %start) SYMBOL...
static void read_directive(Reader *reader, const TextbookStatement *statement) {
    WordScanner scanner = reader->scanner;
    scanner.is_ebnf = scanner.is_by_letter = false;
    GrammarWords words = words_scan(&scanner, statement->body);
    const Word *name = words.items;
    vector_push(reader->arena, &reader->builder->mentions, (Mention){name->span, MENTION_KEYWORD});
    bool is_level = grammar_read_level(reader->builder, name->text);
    bool is_start = strcmp(name->text, "%start") == 0;
    if (!is_level && !is_start && strcmp(name->text, "%token") != 0)
        report_error(reader->diagnostics, name->span, "unknown-directive", "unknown directive `%s`",
                     name->text);
    else if (name[1].kind == WORD_END)
        report_error(reader->diagnostics, name->span, "syntax", "`%s` needs a symbol after it",
                     name->text);
    for (const Word *word = name + 1; word->kind != WORD_END; word++) {
        if (!is_symbol(word) || (is_start && word > name + 1))
            reject(reader, word);
        else if (is_level)
            grammar_read_rank(reader->builder, symbol_for(reader, word), word->span,
                              reader->diagnostics);
        else if (is_start)
            reader->builder->start = symbol_for(reader, word);
    }
}

static void find_heads(Reader *reader) {
    WordScanner *scanner = &reader->scanner;
    reader->are_heads_letters = scanner->are_heads_marked_letters = true;
    FOR_EACH (statement, &scanner->layout->statements) {
        if (!statement_is_rule(statement))
            continue;
        Word head = words_name(scanner, statement->head);
        scanner->has_angles |= !scanner->heads.count && layout_angled_length(head.text);
        reader->are_heads_letters &= grammar_is_one_letter(head.text);
        scanner->are_heads_marked_letters &= words_is_marked_letter(head.text);
        if (head.kind == WORD_QUOTED || !map_get_name(&scanner->heads, head.text))
            map_put_name(reader->arena, &scanner->heads, head.text,
                         arena_copy(reader->arena, &head, sizeof head));
    }
}

// Chooses letters if no alternative has a blank inside, and says so where that changes something.
static void guess_notation(Reader *reader) {
    WordScanner by_word = reader->scanner, by_letter = reader->scanner;
    by_letter.is_by_letter = true;
    const TextbookStatement *changed = NULL;
    FOR_EACH (statement, &by_word.layout->statements) {
        if (!statement_is_rule(statement))
            continue;
        GrammarWords words = words_scan(&by_word, statement->body);
        for (const Word *word = words.items + 1; word < words.items + words.count - 1; word++)
            if (word[-1].span.end < word->span.start && word->kind != WORD_BAR &&
                word[-1].kind != WORD_BAR && word->kind != WORD_PREC && word[-1].kind != WORD_PREC)
                return;
        if (!changed && words_scan(&by_letter, statement->body).count != words.count)
            changed = statement;
    }
    reader->scanner = by_letter;
    if (changed)
        report_note(reader->diagnostics, changed->head,
                    "no alternative has a blank in it, so each letter is read as a symbol; "
                    "`--notation words` prevents that");
}

// A book may print the rule that augments a grammar, `S' = S #`. It must not be added twice.
static void drop_augmenting_rule(Reader *reader) {
    GrammarBuilder *builder = reader->builder;
    const BuilderRule *first = builder->rules.items;
    if (builder->rules.count < 2 || first->left != builder->start || first->right.count != 2)
        return;
    const BuilderSymbol *symbols = builder->symbols.items;
    uint32_t start = first->right.items[0], marker = first->right.items[1];
    const char *primed = arena_format(reader->arena, "%s'", symbols[start].text);
    if (!symbols[start].is_nonterminal || strcmp(symbols[first->left].text, primed) != 0 ||
        (strcmp(symbols[marker].text, "#") != 0 && strcmp(symbols[marker].text, "$") != 0))
        return;
    for (const BuilderRule *rule = first + 1; rule < first + builder->rules.count; rule++) {
        bool is_used = rule->left == first->left;
        FOR_EACH (symbol, &rule->right)
            is_used |= *symbol == first->left || *symbol == marker;
        if (is_used)
            return;
    }
    report_note(reader->diagnostics, symbols[first->left].span,
                "this rule augments the grammar, so `%s` is the end marker, shown as `$`",
                symbols[marker].text);
    builder->symbols.items[first->left].meaning = builder->start = start;
    builder->symbols.items[marker].meaning = BUILDER_END_MARKER;
    builder->rules.items++;
    builder->rules.capacity = --builder->rules.count;
}

// The layout has turned comments to spaces.
static void mention_comments(GrammarBuilder *builder, const TextbookLayout *layout) {
    const Source *source = layout->source;
    for (uint32_t start = 0; start < source->length; start++) {
        if (layout->text[start] == source->text[start] || layout_is_blank(source->text[start]))
            continue;
        uint32_t end = start + 1;
        while (end < source->length && layout->text[end] == ' ')
            end++;
        vector_push(builder->arena, &builder->mentions,
                    (Mention){{source, start, end}, MENTION_COMMENT});
        start = end - 1;
    }
}

void grammar_read_textbook(GrammarBuilder *builder, const Source *source, GrammarSyntax syntax,
                           Diagnostics *diagnostics) {
    TextbookLayout layout = layout_read(builder->arena, source, diagnostics);
    Reader reader = {.arena = builder->arena,
                     .builder = builder,
                     .diagnostics = diagnostics,
                     .ebnf = {builder, .text = layout.text},
                     .scanner = {.arena = builder->arena,
                                 .layout = &layout,
                                 .is_ebnf = syntax.is_ebnf,
                                 .is_by_letter = syntax.notation == NOTATION_LETTERS}};
    mention_comments(builder, &layout);
    find_heads(&reader);
    if (syntax.notation == NOTATION_GUESSED && reader.are_heads_letters)
        guess_notation(&reader);
    FOR_EACH (statement, &layout.statements)
        if (!statement_is_rule(statement))
            read_directive(&reader, statement);
    FOR_EACH (statement, &layout.statements)
        if (statement_is_rule(statement))
            read_rule(&reader, statement);
    if (reader.has_other_empty_word)
        doubt_at_signs(&reader, 0);
    drop_augmenting_rule(&reader);
}

// The parser of ANTLR's files. It keeps the parser's rules, which start in lower case. Of a lexer's
// rule it keeps the name, and the literal if that is all it has.
#include <ctype.h>

#include "base/messages.h"
#include "workbench/grammar/read/ebnf.h"
#include "workbench/grammar/read/tool_scanner.h"

// `.`, or `~` and some terminals. Its rules wait until all the terminals are known.
typedef struct {
    uint32_t symbol;
    Numbers excluded;
} Wildcard;

typedef struct {
    TokenCursor cursor;
    Arena *arena;
    GrammarBuilder *builder;
    Ebnf ebnf;
    uint32_t depth;
    VECTOR(bool) groups_right; // of each alternative of the rule being read
    VECTOR(Wildcard) wildcards;
    Numbers ending_rules; // the left sides of those that read EOF
    uint32_t left;
} Reader;

static bool is_rule_name(const YaccToken *token) {
    return token->kind == YACC_NAME && !isupper((uint8_t)*token->text);
}

static uint32_t read_symbol(Reader *reader) {
    const YaccToken *token = reader->cursor.next++;
    if (token_is(token, "EOF")) {
        vector_push(reader->arena, &reader->ending_rules, reader->left);
        return BUILDER_END_MARKER;
    }
    uint32_t symbol = builder_symbol(reader->builder, token->text,
                                     token->kind == YACC_STRING ? '\'' : 0, token->span);
    reader->builder->symbols.items[symbol].is_declared_terminal |= !is_rule_name(token);
    return symbol;
}

// Actions, predicates, arguments and options in `<...>` do not shape the grammar.
static void skip_extras(Reader *reader) {
    TokenCursor *cursor = &reader->cursor;
    while (cursor->next->kind == YACC_CODE || cursor->next->kind == YACC_TAG) {
        Span span = cursor->next->span;
        const char *inside =
            arena_string(reader->arena, span.source->text + span.start, span.end - span.start);
        if (cursor->next++->kind == YACC_CODE)
            cursor_take(cursor, "?");
        else if (strstr(inside, "assoc") && strstr(inside, "right") && reader->groups_right.count)
            vector_last(&reader->groups_right) = true;
    }
}

static EbnfBody read_alternatives(Reader *reader);
static EbnfBody read_atom(Reader *reader);

static EbnfBody read_wildcard(Reader *reader) {
    const YaccToken *sign = reader->cursor.next++;
    Wildcard wildcard = {0};
    EbnfBody excluded = token_is(sign, "~") ? read_atom(reader) : (EbnfBody){0};
    FOR_EACH (alternative, &excluded)
        numbers_append(reader->arena, &wildcard.excluded, alternative->right.items,
                       alternative->right.count);
    const char *name = arena_format(reader->arena, "any.%u", reader->wildcards.count + 1);
    wildcard.symbol = builder_symbol(reader->builder, name, 0, sign->span);
    reader->builder->symbols.items[wildcard.symbol].is_nonterminal = true;
    vector_push(reader->arena, &reader->wildcards, wildcard);
    return ebnf_only(&reader->ebnf, wildcard.symbol);
}

// group: (options CODE)? :? alternatives )
static EbnfBody read_group(Reader *reader) {
    TokenCursor *cursor = &reader->cursor;
    if (token_is(cursor->next, "options") && cursor->next[1].kind == YACC_CODE)
        cursor->next += 2;
    cursor_take(cursor, ":");
    EbnfBody body = read_alternatives(reader);
    cursor_expect(cursor, ")");
    return body;
}

// atom: SYMBOL | . | ~ atom | ( group
static EbnfBody read_atom(Reader *reader) {
    TokenCursor *cursor = &reader->cursor;
    EbnfBody body = {0};
    cursor_allows_depth(cursor, ++reader->depth);
    if (cursor->next->kind == YACC_NAME || cursor->next->kind == YACC_STRING)
        body = ebnf_only(&reader->ebnf, read_symbol(reader));
    else if (token_is(cursor->next, ".") || token_is(cursor->next, "~"))
        body = read_wildcard(reader);
    else if (cursor_take(cursor, "("))
        body = read_group(reader);
    else
        cursor_reject(cursor);
    reader->depth--;
    return body;
}

// element: (NAME = | NAME +=)? atom ((? | * | +) ??)?     The second `?` only makes it lazy.
static void read_element(Reader *reader, Numbers *right) {
    TokenCursor *cursor = &reader->cursor;
    if (token_is(cursor->next + 1, "=") || token_is(cursor->next + 1, "+="))
        cursor->next += 2;
    Span span = cursor->next->span;
    EbnfBody body = read_atom(reader);
    while (cursor->next->kind == YACC_TAG)
        skip_extras(reader);
    if (cursor_take(cursor, "?") || cursor_take(cursor, "*") || cursor_take(cursor, "+")) {
        body = ebnf_only(&reader->ebnf,
                         ebnf_helper(&reader->ebnf, *cursor->next[-1].text, &body, span));
        cursor_take(cursor, "?");
    }
    ebnf_append(&reader->ebnf, &body, span, right);
}

static bool ends_alternative(const YaccToken *token) {
    return token->kind == YACC_END || (token->kind == YACC_SIGN && strchr("|;)#", *token->text));
}

// alternatives: element... (# NAME)? (`|` element... (# NAME)?)...
static EbnfBody read_alternatives(Reader *reader) {
    TokenCursor *cursor = &reader->cursor;
    EbnfBody body = {0};
    do {
        BuilderRule rule = {.precedence_symbol = NO_NUMBER};
        if (!reader->depth)
            vector_push(reader->arena, &reader->groups_right, false);
        for (skip_extras(reader); !ends_alternative(cursor->next); skip_extras(reader))
            read_element(reader, &rule.right);
        if (cursor_take(cursor, "#") && cursor->next->kind == YACC_NAME)
            cursor->next++;
        vector_push(reader->arena, &body, rule);
    } while (cursor_take(cursor, "|"));
    return body;
}

// Ranks the terminals that a symbol can start with, if it is one or a group of this rule.
static void rank_operators(Reader *reader, uint32_t symbol, uint32_t depth) {
    if (reader->builder->symbols.items[symbol].is_declared_terminal)
        builder_rank(reader->builder, symbol);
    FOR_EACH (rule, &reader->ebnf.rules)
        if (rule->left == symbol && rule->right.count && depth)
            rank_operators(reader, rule->right.items[0], depth - 1);
}

// In a rule that starts with itself, an earlier alternative binds tighter.
static void rank_alternatives(Reader *reader, EbnfBody *body) {
    enum { GROUPS_SEARCHED = 2 };
    bool is_left_recursive = false;
    FOR_EACH (rule, body)
        is_left_recursive |= rule->right.count > 1 && rule->right.items[0] == reader->left;
    for (uint32_t index = body->count; is_left_recursive && index-- > 0;) {
        BuilderRule *rule = &body->items[index];
        if (rule->right.count < 2 ||
            (rule->right.items[0] != reader->left && vector_last(&rule->right) != reader->left))
            continue;
        builder_open_level(reader->builder,
                           reader->groups_right.items[index] ? GROUPS_RIGHT : GROUPS_LEFT);
        const char *name = arena_format(reader->arena, "%s.%u", reader->ebnf.head, index + 1);
        rule->precedence_symbol = builder_symbol(reader->builder, name, 0, (Span){0});
        builder_rank(reader->builder, rule->precedence_symbol);
        if (rule->right.items[0] == reader->left)
            rank_operators(reader, rule->right.items[1], GROUPS_SEARCHED);
    }
}

static void skip_past(TokenCursor *cursor, const char *sign) {
    while (cursor->next->kind != YACC_END && !token_is(cursor->next, sign) &&
           !token_is(cursor->next, ";"))
        cursor->next++;
    cursor_expect(cursor, sign);
}

// parser_rule: NAME ... : alternatives ;
// A parser here always reads to the end, so an EOF that ends a rule says nothing more.
static void read_parser_rule(Reader *reader) {
    reader->ebnf.head = reader->cursor.next->text;
    reader->left = read_symbol(reader);
    reader->groups_right.count = 0;
    skip_past(&reader->cursor, ":");
    EbnfBody body = read_alternatives(reader);
    cursor_expect(&reader->cursor, ";");
    FOR_EACH (rule, &body)
        if (rule->right.count && vector_last(&rule->right) == BUILDER_END_MARKER)
            rule->right.count--;
    rank_alternatives(reader, &body);
    ebnf_add_rules(&reader->ebnf, reader->left, &body);
}

// lexer_rule: NAME : ... ;     A token that is skipped never reaches the parser.
static void read_lexer_rule(Reader *reader) {
    TokenCursor *cursor = &reader->cursor;
    const YaccToken *name = cursor->next;
    skip_past(cursor, ":");
    const YaccToken *body = cursor->next;
    skip_past(cursor, ";");
    const YaccToken *end = cursor->next;
    for (const YaccToken *token = body; token < end; token++)
        if (token_is(token, "skip") || token_is(token, "channel") || token_is(token, "more"))
            return;
    if (cursor->has_failed)
        return;
    cursor->next = name;
    uint32_t symbol = read_symbol(reader);
    cursor->next = body;
    if (body->kind == YACC_STRING && (token_is(body + 1, ";") || token_is(body + 1, "->")))
        builder_alias(reader->builder, symbol, read_symbol(reader));
    cursor->next = end;
}

static bool is_one_of(const YaccToken *token, const char *const *words) {
    while (*words && !token_is(token, *words))
        words++;
    return *words && !token_is(token + 1, ":");
}

static void read_part(Reader *reader) {
    static const char *const STATEMENTS[] = {"grammar", "lexer",    "parser", "import",
                                             "mode",    "fragment", NULL};
    static const char *const BLOCKS[] = {"options", "tokens",  "channels", "@",
                                         "catch",   "finally", NULL};
    static const char *const MODIFIERS[] = {"public", "private", "protected", NULL};
    TokenCursor *cursor = &reader->cursor;
    if (is_one_of(cursor->next, STATEMENTS)) {
        if (token_is(cursor->next, "import"))
            report_warning(cursor->diagnostics, cursor->next->span, "ignored-directive",
                           "an imported grammar is not read");
        skip_past(cursor, ";");
    } else if (is_one_of(cursor->next, BLOCKS)) {
        while (cursor->next->kind != YACC_END && cursor->next++->kind != YACC_CODE)
            continue;
    } else if (is_one_of(cursor->next, MODIFIERS) || token_is(cursor->next, ";")) {
        cursor->next++;
    } else if (is_rule_name(cursor->next)) {
        read_parser_rule(reader);
    } else if (cursor->next->kind == YACC_NAME) {
        read_lexer_rule(reader);
    } else {
        cursor_reject(cursor);
    }
}

static void fill_wildcard(Reader *reader, const Wildcard *wildcard) {
    GrammarBuilder *builder = reader->builder;
    bool *is_excluded = NEW_ARRAY(reader->arena, bool, builder->symbols.count);
    FOR_EACH (symbol, &wildcard->excluded)
        is_excluded[builder->symbols.items[*symbol].meaning] = true;
    for (uint32_t number = BUILDER_END_MARKER + 1; number < builder->symbols.count; number++) {
        const BuilderSymbol *symbol = &builder->symbols.items[number];
        if (symbol->is_declared_terminal && symbol->meaning == number && symbol->span.source &&
            !is_excluded[number] && builder->rules.count <= GRAMMAR_SIZE_LIMIT) {
            EbnfBody body = ebnf_only(&reader->ebnf, number);
            ebnf_add_rules(&reader->ebnf, wildcard->symbol, &body);
        }
    }
}

// ANTLR starts from any rule. The likeliest reads EOF, and is in no other; else it is the first.
static uint32_t find_start(const Reader *reader) {
    const GrammarBuilder *builder = reader->builder;
    bool *is_used = NEW_ARRAY(reader->arena, bool, builder->symbols.count);
    FOR_EACH (rule, &builder->rules)
        FOR_EACH (symbol, &rule->right)
            is_used[*symbol] = true;
    FOR_EACH (symbol, &reader->ending_rules)
        if (!is_used[*symbol] && builder->symbols.items[*symbol].is_nonterminal)
            return *symbol;
    return builder->rules.items->left;
}

void grammar_read_antlr(GrammarBuilder *builder, const Source *source, Diagnostics *diagnostics) {
    Reader reader = {
        {tool_scan(builder, source, NOTATION_ANTLR, diagnostics), .diagnostics = diagnostics},
        builder->arena,
        builder,
        .ebnf = {builder, .text = source->text}};
    builder->ignores_last_terminal = true;
    while (reader.cursor.next && reader.cursor.next->kind != YACC_END)
        read_part(&reader);
    if (!reader.cursor.next || reader.cursor.has_failed)
        return;
    if (!builder->rules.count) {
        report_error(diagnostics, (Span){source, 0, 0}, "missing-rule",
                     "this file has only a lexer's rules; the parser's start in lower case");
        return;
    }
    builder->start = find_start(&reader);
    FOR_EACH (wildcard, &reader.wildcards)
        fill_wildcard(&reader, wildcard);
    FOR_EACH (symbol, &builder->symbols)
        if (!symbol->is_nonterminal && !symbol->is_declared_terminal)
            report_warning(diagnostics, symbol->span, "missing-rule",
                           "`%s` has no rule; it is read as a terminal", symbol->text);
}

// The parser of yacc's and bison's files. It keeps what shapes the automaton and skips the rest.
#include <stdlib.h>
#include <string.h>

#include "base/messages.h"
#include "base/suggestion.h"
#include "workbench/grammar/read/prefix.h"
#include "workbench/grammar/read/read.h"
#include "workbench/grammar/read/yacc_scanner.h"

// The directives that only shape the generated code.
static const char *const IGNORED_DIRECTIVES[] = {
    "%code",
    "%debug",
    "%defines",
    "%destructor",
    "%error-verbose",
    "%expect",
    "%expect-rr",
    "%file-prefix",
    "%glr-parser",
    "%header",
    "%ident",
    "%initial-action",
    "%language",
    "%lex-param",
    "%locations",
    "%name-prefix",
    "%no-lines",
    "%output",
    "%param",
    "%parse-param",
    "%printer",
    "%pure-parser",
    "%require",
    "%skeleton",
    "%token-table",
    "%type",
    "%union",
    "%verbose",
    "%yacc",
    "%fixed-output-files",
    "%nondeterministic-parser",
};

typedef struct {
    GrammarBuilder *builder;
    Diagnostics *diagnostics;
    const YaccToken *next;
    uint32_t action_count; // of those in the middle of a rule
} Reader;

static bool is_sign(const YaccToken *token, char sign) {
    return token->kind == YACC_SIGN && *token->text == sign;
}

static bool is_symbol(const YaccToken *token) {
    return token->kind == YACC_NAME || token->kind == YACC_CHARACTER || token->kind == YACC_STRING;
}

// Old files write `%pure_parser` for `%pure-parser`.
static bool is_directive(const YaccToken *token, const char *name) {
    const char *text = token->text;
    for (; *name && (*text == *name || (*text == '_' && *name == '-')); name++)
        text++;
    return token->kind == YACC_DIRECTIVE && !*name && !*text;
}

static void reject(Reader *reader) {
    const YaccToken *token = reader->next++;
    report_error(reader->diagnostics, token->span, "syntax", "`%s` is out of place", token->text);
}

static uint32_t read_symbol(Reader *reader) {
    const YaccToken *token = reader->next++;
    char quote = token->kind == YACC_CHARACTER ? '\'' : token->kind == YACC_STRING ? '"' : 0;
    if (!quote && strcmp(token->text, "YYEOF") == 0)
        return BUILDER_END_MARKER;
    bool is_error = !quote && (!strcmp(token->text, "error") || !strcmp(token->text, "YYerror"));
    const char *text = is_error ? "error" : *token->text ? token->text : "\"\"";
    uint32_t symbol = builder_symbol(reader->builder, text, quote, token->span);
    reader->builder->symbols.items[symbol].is_declared_terminal |= quote || is_error;
    return symbol;
}

// terminal: SYMBOL NUMBER? STRING?     The number 0 makes it the end marker.
static void read_terminal(Reader *reader, bool is_ranked) {
    GrammarBuilder *builder = reader->builder;
    const YaccToken *token = reader->next;
    uint32_t symbol = read_symbol(reader);
    builder->symbols.items[symbol].is_declared_terminal = true;
    if (is_ranked)
        grammar_read_rank(builder, symbol, token->span, reader->diagnostics);
    if (reader->next->kind == YACC_NUMBER && strtol(reader->next++->text, NULL, 0) == 0)
        builder->symbols.items[symbol].meaning = BUILDER_END_MARKER;
    if (!is_ranked && token->kind != YACC_STRING && reader->next->kind == YACC_STRING)
        builder_alias(builder, symbol, read_symbol(reader));
}

static void read_terminals(Reader *reader, bool are_ranked) {
    const YaccToken *directive = reader->next - 1;
    if (!is_symbol(reader->next + (reader->next->kind == YACC_TAG)))
        report_error(reader->diagnostics, directive->span, "syntax", "`%s` needs a symbol after it",
                     directive->text);
    while (is_symbol(reader->next) || reader->next->kind == YACC_TAG) {
        if (reader->next->kind == YACC_TAG)
            reader->next++;
        else
            read_terminal(reader, are_ranked);
    }
}

static void read_start(Reader *reader) {
    if (reader->next->kind != YACC_NAME)
        report_error(reader->diagnostics, reader->next[-1].span, "syntax",
                     "`%s` needs a symbol after it", "%start");
    while (reader->next->kind == YACC_NAME) {
        if (reader->builder->start == NO_NUMBER)
            reader->builder->start = read_symbol(reader);
        else
            report_warning(reader->diagnostics, reader->next++->span, "ignored-directive",
                           "only the first start symbol is used");
    }
}

// nonterminals: (TAG | NAME)...     Such a symbol need not have a rule.
static void read_nonterminals(Reader *reader) {
    while (reader->next->kind == YACC_NAME || reader->next->kind == YACC_TAG) {
        if (reader->next->kind == YACC_TAG) {
            reader->next++;
            continue;
        }
        uint32_t symbol = read_symbol(reader);
        reader->builder->symbols.items[symbol].is_nonterminal = true;
    }
}

// A value is a name, a string, or code without its braces and outer blanks. It may be left out.
static const char *value_of(const Reader *reader, const YaccToken *token) {
    if (token->kind != YACC_CODE)
        return token->kind == YACC_NAME || token->kind == YACC_STRING ? token->text : "";
    const char *start = token->span.source->text + token->span.start + 1;
    start += strspn(start, " \t\n");
    return arena_string(reader->builder->arena, start, strcspn(start, " \t\n}"));
}

static void read_unreachable_states(Reader *reader, const YaccToken *variable, const char *value) {
    if (*value && strcmp(value, "true") != 0 && strcmp(value, "false") != 0)
        report_error(reader->diagnostics, variable[1].span, "syntax", "`%s` is `true` or `false`",
                     variable->text);
    reader->builder->keeps_unreachable_states = strcmp(value, "false") != 0;
}

static void warn_of_method(Reader *reader, const YaccToken *variable, const char *value) {
    report_warning(reader->diagnostics, span_join(variable[-1].span, variable[*value != 0].span),
                   "ignored-directive",
                   "`%%define lr.type` is ignored: `--method` chooses the automaton");
    if (strcmp(value, "ielr") == 0)
        report_note(reader->diagnostics, (Span){0},
                    "IELR is not built; `--method lr1` makes the same choices, with more states");
    else if (starts_with(value, "canonical"))
        report_note(reader->diagnostics, (Span){0}, "`--method lr1` builds this one");
}

// definition: %define NAME value?
static void read_definition(Reader *reader) {
    const YaccToken *variable = reader->next;
    if (variable->kind != YACC_NAME)
        return;
    const char *value = value_of(reader, variable + 1);
    if (starts_with(variable->text, "lr.keep"))
        read_unreachable_states(reader, variable, value);
    else if (strcmp(variable->text, "lr.type") == 0 && strcmp(value, "lalr") != 0)
        warn_of_method(reader, variable, value);
}

static void check_ignored(Reader *reader, const YaccToken *directive) {
    Suggestion suggestion = {.word = directive->text};
    static const char *const COMMON[] = {"%token", "%left", "%right", "%nonassoc", "%start"};
    for (size_t index = 0; index < COUNT_OF(IGNORED_DIRECTIVES); index++)
        if (is_directive(directive, IGNORED_DIRECTIVES[index]))
            return;
    for (size_t index = 0; index < COUNT_OF(COMMON); index++)
        suggestion_consider(&suggestion, COMMON[index]);
    report_error(reader->diagnostics, directive->span, "unknown-directive",
                 "unknown directive `%s`", directive->text);
    if (suggestion.best)
        report_note(reader->diagnostics, (Span){0}, "did you mean `%s`?", suggestion.best);
}

static bool is_argument(const YaccToken *token) {
    return is_symbol(token) || token->kind == YACC_NUMBER || token->kind == YACC_TAG ||
           token->kind == YACC_CODE || is_sign(token, '=');
}

// declaration: DIRECTIVE argument...
static void read_declaration(Reader *reader) {
    const YaccToken *directive = reader->next++;
    if (grammar_read_level(reader->builder, directive->text))
        read_terminals(reader, true);
    else if (is_directive(directive, "%token") || is_directive(directive, "%term"))
        read_terminals(reader, false);
    else if (is_directive(directive, "%nterm"))
        read_nonterminals(reader);
    else if (is_directive(directive, "%start"))
        read_start(reader);
    else if (is_directive(directive, "%define"))
        read_definition(reader);
    else if (is_directive(directive, "%no-default-prec") ||
             is_directive(directive, "%default-prec"))
        reader->builder->ignores_last_terminal = is_directive(directive, "%no-default-prec");
    else
        check_ignored(reader, directive);
    while (is_argument(reader->next))
        reader->next++;
}

// The action sees the operands that it has so far. Those that come later do not move them.
static const RuleAction *keep_action(const Reader *reader, RuleAction action,
                                     const YaccToken *code) {
    action.code = yacc_code_of(code);
    return arena_copy(reader->builder->arena, &action, sizeof action);
}

// An action in the middle of a rule is the reduction of an empty rule of its own.
static uint32_t action_symbol(Reader *reader, RuleAction action, const YaccToken *code) {
    const char *name = arena_format(reader->builder->arena, "$@%u", ++reader->action_count);
    uint32_t symbol = builder_symbol(reader->builder, name, 0, code->span);
    action.result_name = code->reference;
    builder_rule(reader->builder,
                 (BuilderRule){symbol, {0}, NO_NUMBER, keep_action(reader, action, code)});
    return symbol;
}

static const char *name_in_actions(const YaccToken *token) {
    return token->reference
               ?: token->kind == YACC_NAME || token->kind == YACC_HEAD ? token->text
                                                                       : NULL;
}

// annotation: %empty | %prec SYMBOL | %dprec NUMBER | %merge TAG | %expect NUMBER | TAG | =
static bool read_annotation(Reader *reader, BuilderRule *rule) {
    const YaccToken *token = reader->next;
    if (is_directive(token, "%prec")) {
        if (rule->precedence_symbol != NO_NUMBER)
            report_warning(reader->diagnostics, token->span, "refused-by-bison",
                           "bison refuses a second `%s` in an alternative", token->text);
        if (is_symbol(++reader->next))
            rule->precedence_symbol = read_symbol(reader);
        else
            report_error(reader->diagnostics, token->span, "syntax", "`%s` needs a symbol after it",
                         "%prec");
        return true;
    }
    bool takes_number = is_directive(token, "%dprec") || is_directive(token, "%expect") ||
                        is_directive(token, "%expect-rr");
    if (takes_number && token[1].kind == YACC_NUMBER)
        reader->next += 2;
    else if (is_directive(token, "%empty") || is_directive(token, "%merge") ||
             token->kind == YACC_TAG || (is_sign(token, '=') && token[1].kind == YACC_CODE))
        reader->next++;
    return reader->next != token;
}

static void check_empty_marks(const Reader *reader, const YaccToken *first, bool is_empty) {
    bool is_marked = false;
    for (const YaccToken *token = first; token < reader->next; token++) {
        if (!is_directive(token, "%empty"))
            continue;
        if (!is_empty)
            report_error(reader->diagnostics, token->span, "syntax",
                         "this alternative is not empty; leave `%s` out", token->text);
        else if (is_marked)
            report_warning(reader->diagnostics, token->span, "refused-by-bison",
                           "bison refuses a second `%s` in an alternative", token->text);
        is_marked = true;
    }
}

// alternative: (SYMBOL | CODE | annotation)...
static void read_alternative(Reader *reader, uint32_t left, const YaccToken *head) {
    Arena *arena = reader->builder->arena;
    BuilderRule rule = {left, .precedence_symbol = NO_NUMBER};
    RuleAction action = {.result_name = name_in_actions(head)};
    const YaccToken *first = reader->next, *code = NULL;
    do {
        while (is_symbol(reader->next) || reader->next->kind == YACC_CODE) {
            if (code) {
                vector_push(arena, &rule.right, action_symbol(reader, action, code));
                vector_push(arena, &action.operands, (ActionOperand){code->reference, .width = 1});
            }
            code = reader->next->kind == YACC_CODE ? reader->next++ : NULL;
            if (!code) {
                vector_push(arena, &action.operands,
                            (ActionOperand){name_in_actions(reader->next), .width = 1});
                vector_push(arena, &rule.right, read_symbol(reader));
            }
        }
    } while (read_annotation(reader, &rule));
    check_empty_marks(reader, first, rule.right.count == 0);
    rule.action = code ? keep_action(reader, action, code) : NULL;
    builder_rule(reader->builder, rule);
}

// rule: HEAD alternative (`|` alternative | ;)...
static void read_rule(Reader *reader, uint32_t *first_left) {
    const YaccToken *head = reader->next;
    uint32_t left = read_symbol(reader);
    *first_left = *first_left == NO_NUMBER ? left : *first_left;
    read_alternative(reader, left, head);
    while (is_sign(reader->next, '|') || is_sign(reader->next, ';'))
        if (is_sign(reader->next++, '|'))
            read_alternative(reader, left, head);
}

// file: declaration... %% (rule | declaration)... %%?
void grammar_read_yacc(GrammarBuilder *builder, const Source *source, Diagnostics *diagnostics) {
    Reader reader = {builder, diagnostics, yacc_scan(builder->arena, source, diagnostics), 0};
    uint32_t earlier_errors = diagnostics->error_count, first_left = NO_NUMBER;
    while (reader.next && reader.next->kind != YACC_END) {
        if (diagnostics->error_count > earlier_errors)
            return;
        if (reader.next->kind == YACC_DIRECTIVE)
            read_declaration(&reader);
        else if (reader.next->kind == YACC_HEAD)
            read_rule(&reader, &first_left);
        else if (reader.next->kind == YACC_SECTION || is_sign(reader.next, ';'))
            reader.next++;
        else
            reject(&reader);
    }
    builder->start = builder->start == NO_NUMBER ? first_left : builder->start;
    grammar_read_warn_of_undeclared(builder, diagnostics);
}

// Reads a file of Lex, as flex does: definitions, `%%`, rules, and perhaps `%%` and code.
#include <ctype.h>
#include <string.h>

#include "base/messages.h"
#include "base/suggestion.h"
#include "workbench/scanner/readers.h"

typedef struct {
    Job *job;
    LexScanner *scanner;
    Mentions *mentions;
    LexDialect dialect;
    const char *next;
    Numbers scope;        // the conditions of the open scopes
    Numbers scope_starts; // in `scope`
    VECTOR(Span) scope_openings;
} Reader;

static uint32_t offset(const Reader *reader) {
    return (uint32_t)(reader->next - reader->scanner->source->text);
}

static Span since(const Reader *reader, uint32_t start) {
    return (Span){reader->scanner->source, start, offset(reader)};
}

static Span rest_of_file(const Reader *reader) {
    return (Span){reader->scanner->source, offset(reader), reader->scanner->source->length};
}

static void move_to(Reader *reader, uint32_t place) {
    reader->next = reader->scanner->source->text + place;
}

static bool is_at(const Reader *reader, const char *text) {
    return strncmp(reader->next, text, strlen(text)) == 0;
}

static bool accept(Reader *reader, const char *text) {
    bool is_there = is_at(reader, text);
    reader->next += is_there ? strlen(text) : 0;
    return is_there;
}

static Span take(Reader *reader, size_t length) {
    reader->next += length;
    return since(reader, offset(reader) - (uint32_t)length);
}

static bool skip_blanks(Reader *reader) {
    Span blanks = take(reader, strspn(reader->next, " \t\f"));
    return blanks.end > blanks.start;
}

static bool is_at_line_end(const Reader *reader) {
    return !*reader->next || *reader->next == '\n';
}

// The rest of the line, without the blanks at its end.
static Span take_line(Reader *reader) {
    Span line = take(reader, strcspn(reader->next, "\n"));
    while (line.end > line.start && isspace((uint8_t)line.source->text[line.end - 1]))
        line.end--;
    accept(reader, "\n");
    return line;
}

static void mention(Reader *reader, Span span, MentionKind kind) {
    if (reader->mentions && span.end > span.start)
        vector_push(&reader->job->arena, reader->mentions, (Mention){span, kind});
}

// What lies between an opener that was just taken and its closer.
static Span read_until(Reader *reader, const char *opener, const char *closer) {
    Span inside = since(reader, offset(reader));
    while (*reader->next && !is_at(reader, closer))
        reader->next++;
    inside.end = offset(reader);
    if (!accept(reader, closer))
        report_error(&reader->job->diagnostics,
                     (Span){inside.source, inside.start - (uint32_t)strlen(opener), inside.start},
                     "syntax", "this `%s` is never closed", opener);
    return inside;
}

static bool accept_comment(Reader *reader) {
    uint32_t start = offset(reader);
    if (accept(reader, "/*"))
        read_until(reader, "/*", "*/");
    else if (is_at(reader, "//"))
        take(reader, strcspn(reader->next, "\n"));
    mention(reader, since(reader, start), MENTION_COMMENT);
    return offset(reader) > start;
}

static void keep_code(Reader *reader, Span code) {
    vector_push(&reader->job->arena, &reader->scanner->code, code);
}

static bool accept_code_block(Reader *reader) {
    if (!accept(reader, "%{"))
        return false;
    keep_code(reader, read_until(reader, "%{", "%}"));
    return true;
}

// Up to the end of the line on which its braces are closed.
static Span read_code(Reader *reader) {
    CodeReader code = code_open(rest_of_file(reader), false);
    while (code.word.kind != CODE_END && !code.word.starts_line) {
        Span first = code.word.span;
        if (!code_is(code.word, "{"))
            code_take(&code);
        else if (!code_skip(&code))
            report_error(&reader->job->diagnostics, first, "syntax", "this `%s` is never closed",
                         "{");
    }
    Span span = take(reader, code.last_end - offset(reader));
    do
        skip_blanks(reader);
    while (accept_comment(reader));
    return span;
}

static void read_conditions(Reader *reader, bool is_exclusive) {
    for (;;) {
        reader->next += strspn(reader->next, " \t,");
        if (is_at_line_end(reader) || accept_comment(reader))
            return;
        Span name = take(reader, lex_name_length(reader->next));
        if (name.start == name.end)
            return report_error(&reader->job->diagnostics, take_line(reader), "syntax",
                                "expected the name of a condition");
        mention(reader, name, MENTION_NAME);
        LexCondition *condition = lexer_add_condition(reader->job, reader->scanner,
                                                      span_copy(&reader->job->arena, name), name);
        if (condition)
            condition->is_exclusive = is_exclusive;
    }
}

// The other options change only the C that flex writes.
static void read_options(Reader *reader) {
    while (skip_blanks(reader), !is_at_line_end(reader)) {
        if (accept_comment(reader))
            continue;
        size_t length = *reader->next == '"' ? 1 + strcspn(reader->next + 1, "\"\n")
                                             : strcspn(reader->next, " \t\n\"");
        CodeWord word = {CODE_NAME, .span = take(reader, length)};
        if (*span_text(word.span) == '"')
            accept(reader, "\"");
        if (code_is(word, "caseless case-insensitive nocaseful nocase-sensitive"))
            reader->dialect.is_caseless = true;
        else if (code_is(word, "caseful case-sensitive nocaseless nocase-insensitive"))
            reader->dialect.is_caseless = false;
        else if (code_is(word, "default nodefault"))
            reader->scanner->has_default_rule = code_is(word, "default");
        else if (code_is(word, "lex-compat posix-compat"))
            report_warning(&reader->job->diagnostics, word.span, "ignored-option",
                           "this option is ignored: a count repeats one atom, and a definition "
                           "stands in brackets");
    }
}

static void read_directive(Reader *reader) {
    CodeWord word = {CODE_NAME, .span = take(reader, 1 + lex_name_length(reader->next + 1))};
    mention(reader, word.span, MENTION_KEYWORD);
    char initial = (char)tolower((uint8_t)span_text(word.span)[1]);
    if (code_is(word, "%option %options")) {
        read_options(reader);
    } else if (code_is(word, "%top")) {
        keep_code(reader, read_code(reader));
    } else if (initial == 's' || initial == 'x') {
        read_conditions(reader, initial == 'x');
    } else {
        if (!code_is(word, "%pointer %array %a %c %e %k %n %o %p %r %t %A %E %K %N %O %P"))
            report_error(&reader->job->diagnostics, word.span, "syntax",
                         "Lex has no `%.100s`; it has `%%option`, `%%s` and `%%x`",
                         span_copy(&reader->job->arena, word.span));
        take_line(reader);
    }
}

// definition: NAME PATTERN     The pattern is read where it is used.
static void read_definition(Reader *reader) {
    Arena *arena = &reader->job->arena;
    LexDefinition definition = {.name = take(reader, lex_name_length(reader->next))};
    skip_blanks(reader);
    definition.text = take_line(reader);
    Span name = definition.name;
    if (name.start == name.end || definition.text.start == definition.text.end)
        return report_error(
            &reader->job->diagnostics, span_join(name, definition.text), "syntax",
            "expected a definition such as `DIGIT [0-9]`, or `%%%%` before the rules");
    mention(reader, name, MENTION_NAME);
    mention(reader, definition.text, MENTION_LETTER);
    void **slot =
        map_slot(arena, &reader->dialect.definitions, span_text(name), name.end - name.start);
    if (*slot)
        report_error(&reader->job->diagnostics, name, "duplicate-name", "`%.100s` is defined twice",
                     span_copy(arena, name));
    *slot = arena_copy(arena, &definition, sizeof definition);
}

static bool accept_separator(Reader *reader) {
    if (!is_at(reader, "%%"))
        return false;
    Span separator = take(reader, 2);
    mention(reader, separator, MENTION_KEYWORD);
    Span *initial = &reader->scanner->conditions.items[0].span; // which nothing declares
    *initial = initial->end ? *initial : separator;
    take_line(reader);
    return true;
}

// An indented line is code, here and before the first rule.
static bool accept_indented_code(Reader *reader) {
    bool starts_line = offset(reader) == 0 || reader->next[-1] == '\n';
    bool is_indented = skip_blanks(reader) || !starts_line;
    if (accept(reader, "\n") || accept_code_block(reader) ||
        (is_indented && accept_comment(reader)))
        return true;
    if (is_indented)
        keep_code(reader, take_line(reader));
    return is_indented;
}

static void read_definitions(Reader *reader) {
    while (*reader->next && !accept_separator(reader)) {
        if (accept_indented_code(reader) || accept_comment(reader))
            continue;
        if (is_at(reader, "#line") || is_at(reader, "# "))
            take_line(reader);
        else if (*reader->next == '%')
            read_directive(reader);
        else
            read_definition(reader);
    }
}

static void refuse_condition(Reader *reader, Span name) {
    Suggestion suggestion = {.word = span_copy(&reader->job->arena, name)};
    report_error(&reader->job->diagnostics, name, "undeclared-name",
                 "there is no condition `%.100s`; declare it with `%%s` or `%%x`", suggestion.word);
    FOR_EACH (condition, &reader->scanner->conditions)
        suggestion_consider(&suggestion, condition->name);
    if (suggestion.best)
        report_rewrite(&reader->job->diagnostics, name, suggestion.best);
}

// prefix: < NAME (, NAME)... > | <*>     Its conditions join the scope.
static bool read_prefix(Reader *reader) {
    const LexScanner *scanner = reader->scanner;
    uint32_t start = offset(reader) - 1;
    do {
        skip_blanks(reader);
        bool is_all = accept(reader, "*");
        Span name = take(reader, is_all ? 0 : lex_name_length(reader->next));
        uint32_t found =
            numbering_find(&scanner->condition_names, span_text(name), name.end - name.start);
        if (!is_all && name.start == name.end)
            break;
        if (!is_all && found == NO_NUMBER)
            refuse_condition(reader, name);
        for (uint32_t number = 0; number < scanner->conditions.count; number++)
            if (is_all || number == found)
                vector_push(&reader->job->arena, &reader->scope, number);
        skip_blanks(reader);
        if (accept(reader, ">")) {
            mention(reader, since(reader, start), MENTION_NAME);
            return true;
        }
    } while (accept(reader, ","));
    report_error(&reader->job->diagnostics, (Span){scanner->source, start, start + 1}, "syntax",
                 "a `<` that starts a rule opens a list of conditions; write `\"<\"` for the "
                 "character");
    return false;
}

// With no prefix, a rule is for the inclusive conditions, and `<<EOF>>` is for all.
static Numbers conditions_of_rule(const Reader *reader, bool is_for_end) {
    Arena *arena = &reader->job->arena;
    Numbers conditions = {0};
    Bitset named = bitset_create(arena, reader->scanner->conditions.count);
    FOR_EACH (number, &reader->scope)
        bitset_add(named, *number);
    for (uint32_t number = 0; number < reader->scanner->conditions.count; number++)
        if (reader->scope.count
                ? bitset_has(named, number)
                : is_for_end || !reader->scanner->conditions.items[number].is_exclusive)
            vector_push(arena, &conditions, number);
    return conditions;
}

// rule: (PATTERN | <<EOF>>) (`|` | %{ CODE %} | CODE)     False if reading should stop.
static bool read_rule(Reader *reader) {
    Arena *arena = &reader->job->arena;
    LexRule rule = {0};
    bool is_for_end = is_at(reader, "<<EOF>>"), is_sound = true;
    if (is_for_end) {
        rule.pattern.span = take(reader, strlen("<<EOF>>"));
        rule.pattern.head = regex_characters(arena, characters_single(arena, END_OF_INPUT));
    } else {
        is_sound = lex_pattern_read(&reader->dialect, rest_of_file(reader), &rule.pattern);
        move_to(reader, rule.pattern.span.end);
        take(reader, strcspn(reader->next, " \t\n"));
    }
    mention(reader, rule.pattern.span, is_for_end ? MENTION_KEYWORD : MENTION_LETTER);
    skip_blanks(reader);
    rule.shares_action = *reader->next == '|';
    rule.action.span = accept(reader, "%{") ? read_until(reader, "%{", "%}") : read_code(reader);
    take_line(reader);
    rule.conditions = conditions_of_rule(reader, is_for_end);
    return !is_sound || lexer_add_rule(reader->job, reader->scanner, rule);
}

static bool accept_scope(Reader *reader, uint32_t first) {
    skip_blanks(reader);
    Reader ahead = *reader;
    ahead.next += strspn(ahead.next, " \t\n");
    if (!accept(&ahead, "{") || (*ahead.next && !isspace((uint8_t)*ahead.next)))
        return false;
    reader->next = ahead.next;
    vector_push(&reader->job->arena, &reader->scope_starts, first);
    vector_push(&reader->job->arena, &reader->scope_openings, since(reader, offset(reader) - 1));
    return true;
}

// line: prefix? rule | prefix { | }
static bool read_line_of_rules(Reader *reader) {
    uint32_t outer = reader->scope.count;
    if (reader->scope_starts.count && accept(reader, "}")) {
        reader->scope.count = vector_pop(&reader->scope_starts);
        reader->scope_openings.count--;
        return true;
    }
    if (is_at(reader, "{") && !lex_name_length(reader->next + 1)) {
        Span brace = {reader->scanner->source, offset(reader), offset(reader) + 1};
        report_error(
            &reader->job->diagnostics, brace, "syntax",
            "expected a pattern; an action starts on the line of its pattern, and `{NAME}` "
            "has no blank");
        read_code(reader);
        return true;
    }
    bool has_prefix = !is_at(reader, "<<EOF>>") && accept(reader, "<"), goes_on = true;
    if (has_prefix && !read_prefix(reader)) {
        read_code(reader);
    } else if (has_prefix && accept_scope(reader, outer)) {
        return true;
    } else {
        reader->next += strspn(reader->next, " \t\n");
        goes_on = read_rule(reader);
    }
    reader->scope.count = outer;
    return goes_on;
}

static void warn_of_comment(Reader *reader) {
    bool is_line_comment = is_at(reader, "//");
    if (is_line_comment || (is_at(reader, "/*") && reader->next[-1] == '\n'))
        report_warning(&reader->job->diagnostics,
                       (Span){reader->scanner->source, offset(reader), offset(reader) + 2},
                       "misplaced-comment",
                       "flex would take this comment for a pattern; among the rules, a comment is "
                       "indented and stands between `/*` and `*/`");
}

static void read_rules(Reader *reader) {
    while (*reader->next && accept_indented_code(reader))
        continue;
    while (*reader->next && !accept_separator(reader)) {
        skip_blanks(reader);
        warn_of_comment(reader);
        if (!*reader->next || accept(reader, "\n") || accept_comment(reader) ||
            accept_code_block(reader))
            continue;
        if (!read_line_of_rules(reader) || diagnostics_are_full(&reader->job->diagnostics))
            return;
    }
    keep_code(reader, rest_of_file(reader));
    FOR_EACH (opening, &reader->scope_openings)
        report_error(&reader->job->diagnostics, *opening, "syntax", "this `%s` is never closed",
                     "{");
    const LexRule *last = &vector_last(&reader->scanner->rules);
    if (last->shares_action)
        report_error(&reader->job->diagnostics, last->action.span, "syntax",
                     "`|` stands for the action of the next rule, but there is none");
}

void lex_read(Job *job, LexScanner *scanner, Mentions *mentions) {
    Reader reader = {job,
                     scanner,
                     mentions,
                     {&job->arena, &job->diagnostics, .reads_bytes = true},
                     .next = scanner->source->text};
    scanner->has_default_rule = true;
    lexer_add_condition(job, scanner, "INITIAL", since(&reader, 0));
    if (!is_at(&reader, "%%") && !strstr(reader.next, "\n%%"))
        return report_error(&job->diagnostics, since(&reader, 0), "syntax",
                            "a file of Lex has a line `%%%%` before its rules, and a file of "
                            "ocamllex has `rule NAME = parse`");
    read_definitions(&reader);
    read_rules(&reader);
}

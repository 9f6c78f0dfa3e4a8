#include "workbench/grammar/read/layout.h"

#include <ctype.h>
#include <string.h>

#include "base/messages.h"
#include "workbench/grammar/read/prefix.h"

enum { LONGEST_NAME = 1000 };

// A longer arrow comes before one that it starts with. Those of one family count as the same.
// The two in the private area are what a word processor's symbol fonts leave in a paste.
// clang-format off
static const struct {
    const char *text, *family;
} ARROWS[] = {
    {"->", "->"}, {"-->", "->"}, {"−>", "->"}, {"–>", "->"}, {"—>", "->"},
    {"→", "->"}, {"⟶", "->"}, {"➔", "->"}, {"\uf0ae", "->"}, {"\uf0e0", "->"},
    {"::=", "::="}, {":=", ":="}, {"=>", "=>"}, {"⇒", "=>"}, {"==", NULL}, {":", ":"}, {"=", "="},
};
// clang-format on

static const struct {
    const char *opening, *closing;
} QUOTES[] = {{"'", "'"}, {"\"", "\""}, {"‘", "’"}, {"“", "”"}};

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    TextbookLayout layout;
    const char *family; // of the first rule's arrow
    bool is_numbered;   // the first rule had a number before it
} Reader;

bool layout_is_blank(char character) {
    return character == ' ' || character == '\n';
}

uint32_t layout_quote_length(const char *text) {
    for (size_t index = 0; index < COUNT_OF(QUOTES); index++)
        if (starts_with(text, QUOTES[index].opening))
            return (uint32_t)strlen(QUOTES[index].opening);
    return 0;
}

uint32_t layout_quoted_length(const char *text) {
    if (starts_with(text, "'''") || starts_with(text, "\"\"\"") || starts_with(text, "'\\' ") ||
        starts_with(text, "'\\'\n"))
        return 3; // a lone quote or backslash
    for (size_t index = 0; index < COUNT_OF(QUOTES); index++) {
        if (!starts_with(text, QUOTES[index].opening))
            continue;
        size_t length = strlen(QUOTES[index].opening);
        for (; text[length] && text[length] != '\n' && length < LONGEST_NAME; length++) {
            if (starts_with(text + length, QUOTES[index].closing))
                return (uint32_t)(length + strlen(QUOTES[index].closing));
            length +=
                text[length] == '\\' && (text[length + 1] == '\\' || text[length + 1] == *text);
        }
    }
    return 0;
}

bool layout_opens_angles(const char *text) {
    return *text == '<' && (isalpha((uint8_t)text[1]) || text[1] & 0x80);
}

uint32_t layout_angled_length(const char *text) {
    if (!layout_opens_angles(text))
        return 0;
    size_t length = 1 + strcspn(text + 1, "<>|\"\n");
    return text[length] == '>' ? (uint32_t)length + 1 : 0;
}

static void blank_out(char *text, size_t length) {
    for (size_t index = 0; index < length; index++)
        text[index] = text[index] == '\n' ? '\n' : ' ';
}

// Word processors and PDF files bring these. Each replacement is as long, so offsets stay true.
static void replace_lookalikes(Reader *reader, char *text) {
    static const char *const REPLACEMENTS[][2] = {
        {"\t", " "},       {"\f", " "},       {"\v", " "},       {"\u00a0", "  "},
        {"\u202f", "   "}, {"\u2009", "   "}, {"\u200b", "   "}, {"\u2003", "   "},
        {"\ufeff", "   "}, {"∣", " | "}};
    for (char *next = text; *next; next++) {
        for (size_t index = 0; (*next & 0x80 || *next < ' ') && index < COUNT_OF(REPLACEMENTS);
             index++)
            if (starts_with(next, REPLACEMENTS[index][0]))
                memcpy(next, REPLACEMENTS[index][1], strlen(REPLACEMENTS[index][1]));
        uint32_t offset = (uint32_t)(next - text);
        if (((uint8_t)*next < ' ' && *next != '\n') || *next == 0x7f)
            report_error(reader->diagnostics, (Span){reader->layout.source, offset, offset + 1},
                         "stray-character", "a grammar cannot hold the control character %#04x",
                         (unsigned)*next);
    }
}

// `#` and `//` are common terminals, so they start a comment only at the start of a line.
static void remove_comments(char *text) {
    bool is_line_start = true, may_close = true;
    for (char *next = text; *next; next++) {
        if (is_line_start && (*next == '#' || starts_with(next, "//")))
            blank_out(next, strcspn(next, "\n"));
        if (may_close && starts_with(next, "/*") && (next == text || strchr(" \n|", next[-1]))) {
            const char *closing = strstr(next + 2, "*/");
            may_close = closing != NULL;
            blank_out(next, closing ? (size_t)(closing + 2 - next) : 0);
        }
        is_line_start = *next == '\n' || (is_line_start && *next == ' ');
    }
}

// Braces are common terminals too, so they hold an action only if it has `$$` or `$1`.
static void remove_actions(Reader *reader, char *text) {
    uint32_t depth = 0, start = 0;
    bool has_dollar = false;
    for (uint32_t offset = 0; text[offset]; offset++) {
        const char *here = text + offset;
        if (!has_dollar && starts_with(here, "->")) {
            depth = 0; // another rule
        } else if (!has_dollar && *here == '{' && (!offset || layout_is_blank(here[-1]))) {
            start = offset;
            depth = 1;
        } else if (depth) {
            has_dollar |= *here == '$' && (here[1] == '$' || isdigit((uint8_t)here[1]));
            depth += (*here == '{') - (*here == '}');
        }
        if (!depth && has_dollar) {
            vector_push(reader->arena, &reader->layout.actions,
                        (Span){reader->layout.source, start + 1, offset});
            blank_out(text + start, offset + 1 - start);
            has_dollar = false;
        }
    }
}

static uint32_t skip_blanks(const char *text, uint32_t offset) {
    return offset + (uint32_t)strspn(text + offset, " \n");
}

static size_t arrow_at(const char *text) {
    size_t index = 0;
    while (index < COUNT_OF(ARROWS) && !starts_with(text, ARROWS[index].text))
        index++;
    return index;
}

bool layout_has_arrow(const char *text) {
    while (*text && arrow_at(text) == COUNT_OF(ARROWS))
        text++;
    return *text;
}

// The `1`, `1.`, `1)` or `(1)` before a rule.
static uint32_t number_length(const char *text) {
    size_t opening = *text == '(', length = opening + strspn(text + opening, "0123456789");
    if (length == opening)
        return 0;
    length += text[length] == '.' || text[length] == ')';
    return text[length] == ' ' ? (uint32_t)(length + strspn(text + length, " ")) : 0;
}

static uint32_t name_end(const char *text, uint32_t start) {
    if (layout_quoted_length(text + start))
        return start + layout_quoted_length(text + start);
    uint32_t end = start + layout_angled_length(text + start);
    while (text[end] && !strchr(" \n|", text[end]) && arrow_at(text + end) == COUNT_OF(ARROWS) &&
           end - start < LONGEST_NAME)
        end++;
    return end;
}

// head: NUMBER? SYMBOL ARROW     The first one fixes the arrow. The body is left empty.
static bool read_head(Reader *reader, uint32_t start, TextbookStatement *rule) {
    const char *text = reader->layout.text;
    uint32_t number = !reader->family || reader->is_numbered ? number_length(text + start) : 0;
    start += arrow_at(text + start + number) == COUNT_OF(ARROWS) ? number : 0;
    uint32_t end = name_end(text, start), after = skip_blanks(text, end);
    size_t arrow = arrow_at(text + after);
    if (end == start || arrow == COUNT_OF(ARROWS) || !ARROWS[arrow].family ||
        (reader->family && strcmp(reader->family, ARROWS[arrow].family) != 0))
        return false;
    if (!reader->family) {
        reader->family = ARROWS[arrow].family;
        reader->layout.arrow = ARROWS[arrow].text;
        reader->is_numbered = number > 0;
    }
    after += strlen(ARROWS[arrow].text);
    *rule = (TextbookStatement){{reader->layout.source, start, end},
                                {reader->layout.source, after, after}};
    return true;
}

static uint32_t line_end(const char *text, uint32_t offset) {
    uint32_t end = offset + (uint32_t)strcspn(text + offset, "\n");
    while (end > offset && text[end - 1] == ' ')
        end--;
    return end;
}

static bool is_directive(const char *text) {
    return *text == '%' && isalpha((uint8_t)text[1]) && !starts_with(text, "%empty") &&
           !starts_with(text, "%prec ");
}

typedef VECTOR(Span) Spans;

// `doubtful` receives the lines that go on with a rule but look like a new one, badly written.
static void read_lines(Reader *reader, Spans *doubtful) {
    TextbookLayout *layout = &reader->layout;
    const char *text = layout->text;
    for (uint32_t start = skip_blanks(text, 0), end; text[start]; start = skip_blanks(text, end)) {
        end = line_end(text, start);
        TextbookStatement next = {.body = {layout->source, start, end}};
        TextbookStatement *last =
            layout->statements.count ? &vector_last(&layout->statements) : NULL;
        if (is_directive(text + start)) {
            vector_push(reader->arena, &layout->statements, next);
        } else if (read_head(reader, start, &next)) {
            next.body.end = end = line_end(text, next.body.start);
            vector_push(reader->arena, &layout->statements, next);
        } else if (last && statement_is_rule(last)) {
            if (text[start - 1] == '\n' && text[start] != '|' && text[last->body.end - 1] != '|' &&
                last->body.start < last->body.end)
                vector_push(reader->arena, doubtful, next.body);
            last->body.end = end;
        } else {
            report_error(reader->diagnostics, next.body, "syntax",
                         "expected a rule: one symbol, then `%s`, then its alternatives",
                         layout->arrow ? layout->arrow : "->");
            return;
        }
    }
}

static bool ends_with(const TextbookLayout *layout, const TextbookStatement *rule,
                      char terminator) {
    return rule->body.start < rule->body.end && layout->text[rule->body.end - 1] == terminator;
}

// Warns if the sign was plainly meant as a terminator, and forgotten somewhere.
static bool terminates_all(const Reader *reader, char terminator) {
    const TextbookStatement *lacking = NULL;
    uint32_t ended = 0, rules = 0;
    FOR_EACH (statement, &reader->layout.statements) {
        if (!statement_is_rule(statement))
            continue;
        rules++;
        if (ends_with(&reader->layout, statement, terminator))
            ended++;
        else if (!lacking)
            lacking = statement;
    }
    if (lacking && (2 * ended > rules || (2 * ended == rules && terminator == '.')))
        report_warning(reader->diagnostics, lacking->head, "doubtful-layout",
                       "this rule does not end with `%c`, so in the others that is a terminal",
                       terminator);
    return !lacking;
}

// Drops the terminators, and finds the rules that begin after one.
static void split_at(Reader *reader, char terminator) {
    TextbookLayout *layout = &reader->layout;
    TextbookLayout lines = *layout;
    layout->statements = (TextbookLayout){0}.statements;
    FOR_EACH (line, &lines.statements) {
        TextbookStatement rule = *line, next;
        uint32_t end = rule.body.end -= statement_is_rule(line);
        for (uint32_t offset = rule.body.start; statement_is_rule(line) && offset < end; offset++) {
            const char *here = layout->text + offset;
            if (layout_is_blank(here[-1]) && layout_quoted_length(here)) {
                offset += layout_quoted_length(here) - 1;
            } else if (*here == terminator &&
                       read_head(reader, skip_blanks(layout->text, offset + 1), &next) &&
                       next.body.start <= end) {
                rule.body.end = offset;
                vector_push(reader->arena, &layout->statements, rule);
                rule = next;
                rule.body.end = end;
                offset = rule.body.start - 1;
            }
        }
        vector_push(reader->arena, &layout->statements, rule);
    }
}

TextbookLayout layout_read(Arena *arena, const Source *source, Diagnostics *diagnostics) {
    char *text = arena_string(arena, source->text, source->length);
    Reader reader = {
        .arena = arena, .diagnostics = diagnostics, .layout = {.source = source, .text = text}};
    replace_lookalikes(&reader, text);
    remove_comments(text);
    remove_actions(&reader, text);
    Spans doubtful = {0};
    read_lines(&reader, &doubtful);
    for (const char *terminator = ".;"; *terminator; terminator++) {
        if (terminates_all(&reader, *terminator)) {
            split_at(&reader, *terminator);
            return reader.layout;
        }
    }
    FOR_EACH (line, &doubtful)
        report_warning(diagnostics, *line, "doubtful-layout",
                       "this line does not start with a symbol and `%s`, so it goes on with the "
                       "rule above; indent it if that is meant",
                       reader.layout.arrow);
    return reader.layout;
}

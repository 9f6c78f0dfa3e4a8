#include "mips-sim/editor/format.h"

#include <string.h>

#include "base/encoding.h"
#include "mips-sim/asm/directives.h"
#include "mips-sim/asm/forms.h"
#include "mips-sim/editor/split.h"

// A paragraph's columns move right to make room for a long label or a long statement, up to a
// point; past it, the one line is out of step.
enum {
    OPCODE_COLUMN = 8,
    LAST_OPCODE_COLUMN = 24,
    OPCODE_WIDTH = 8,
    COMMENT_COLUMN = 32,
    LAST_COMMENT_COLUMN = 60,
    TAB_WIDTH = 8,
};

// The statements of one line.
typedef struct {
    const AsmStatement *first, *last;
    const char *labels, *code; // each may be empty
    uint32_t indentation;      // of the code, from the opcode's column
    bool is_at_margin;         // the code is a definition, which needs no column for labels
    bool continues_comment;    // it is a comment, just under one that follows a statement
} Line;

typedef struct {
    Arena *arena;
    const Source *source;
    const Assembler *keywords;
    Text *output;
} Formatter;

static bool is_blank_line(const Line *line) {
    return !*line->labels && !*line->code && line->last->comment.start == line->last->comment.end;
}

static uint32_t column_after(const char *start, const char *end) {
    uint32_t column = 0;
    for (; start < end; start++)
        column += *start == '\t' ? TAB_WIDTH - column % TAB_WIDTH : !utf8_is_continuation(*start);
    return column;
}

static uint32_t width_of(const char *string) {
    return column_after(string, string + strlen(string));
}

// Where the line's comment was in the source.
static uint32_t old_comment_column(const Formatter *formatter, const Line *line) {
    const Source *source = formatter->source;
    uint32_t start = line->last->comment.start;
    return column_after(source->text + source_line(source, source_line_number(source, start)).start,
                        source->text + start);
}

static void append_token(const Formatter *formatter, const AsmToken *token, Text *text) {
    text_append_bytes(text, formatter->source->text + token->start, token->end - token->start);
}

static void append_labels(const Formatter *formatter, const AsmStatement *statement, Text *text) {
    for (const AsmToken *label = statement->labels; label < statement->head; label += 2) {
        text_append(text, label > statement->labels ? " " : "");
        append_token(formatter, label, text);
        append_token(formatter, label + 1, text);
    }
}

static bool has_keyword(const Formatter *formatter, const AsmStatement *statement) {
    const AsmToken *head = statement->head;
    if (statement_is_assignment(statement) || head->kind != TOKEN_NAME || head[1].kind == ',')
        return false;
    return directive_find(formatter->keywords, head) || mnemonic_find(formatter->keywords, head);
}

// A blank beside a sign may separate two values, so only those at commas and brackets are chosen.
static bool has_blank_before(const AsmToken *token) {
    if (token->kind == ',' || token->kind == ')' || token[-1].kind == '(')
        return false;
    if (token->kind == '(' && token[1].kind == TOKEN_REGISTER && token[-1].kind == TOKEN_NUMBER)
        return false;
    return token->follows_blank || token[-1].kind == ',' || token->kind == '=' ||
           token[-1].kind == '=';
}

static void append_body(const Formatter *formatter, const AsmStatement *statement, bool pads,
                        Text *text) {
    size_t start = text->length;
    bool is_keyword = has_keyword(formatter, statement);
    for (const AsmToken *token = statement->head; token < statement->end; token++) {
        if (token == statement->head + 1 && is_keyword && token->kind != ':')
            text_pad(text, start, pads ? OPCODE_WIDTH : 0);
        else if (token > statement->head && has_blank_before(token))
            text_append(text, " ");
        append_token(formatter, token, text);
    }
}

static bool is_definition(const AsmStatement *statement) {
    static const char *const directives[] = {".macro", ".end_macro", ".endm",
                                             ".eqv",   ".equ",       ".include"};
    for (size_t index = 0; index < COUNT_OF(directives); index++)
        if (token_is(statement->head, directives[index]))
            return true;
    return statement_is_assignment(statement);
}

static const char *keep(const Formatter *formatter, Text *text) {
    const char *kept = arena_string(formatter->arena, text_string(text), text->length);
    text_truncate(text, 0);
    return kept;
}

static Line read_line(const Formatter *formatter, const AsmStatement *first,
                      const AsmStatement *last, Text *text) {
    Line line = {first, last, .is_at_margin = first->labels == first->head && is_definition(first)};
    uint8_t kind = first->head->kind;
    if (first->labels == first->head && kind != TOKEN_END && kind != TOKEN_NAME &&
        kind != TOKEN_PARAMETER)
        line.indentation = OPCODE_WIDTH; // values, under those of the line above
    append_labels(formatter, first, text);
    line.labels = keep(formatter, text);
    for (const AsmStatement *statement = first; statement <= last; statement++) {
        if (statement > first) {
            text_append(text, statement->labels < statement->end ? " " : "");
            append_labels(formatter, statement, text);
            text_append(
                text,
                statement->labels < statement->head && statement->head < statement->end ? " " : "");
        }
        append_body(formatter, statement, statement == first && !line.is_at_margin, text);
        text_append(text, statement->ends_line ? "" : ";");
    }
    line.code = keep(formatter, text);
    return line;
}

static bool has_comment(const Line *line) {
    return line->last->comment.start < line->last->comment.end;
}

static bool has_statement(const Line *line) {
    return *line->labels || *line->code;
}

static uint32_t code_column(const Line *line, uint32_t opcode_column) {
    uint32_t after_labels = *line->labels ? width_of(line->labels) + 1 : 0;
    return line->is_at_margin ? 0 : MAXIMUM(opcode_column + line->indentation, after_labels);
}

static uint32_t end_column(const Line *line, uint32_t opcode_column) {
    return *line->code ? code_column(line, opcode_column) + width_of(line->code)
                       : width_of(line->labels);
}

static void pad_to(Text *output, uint32_t from, uint32_t column) {
    text_repeat(output, ' ', column > from ? column - from : from > 0);
}

// What follows `#@` is for the simulator, which may need its blanks.
static void append_comment(const Formatter *formatter, Span comment) {
    const char *text = formatter->source->text;
    bool is_annotation = strncmp(text + comment.start, "#@", 2) == 0;
    while (!is_annotation && strchr(" \t", text[comment.end - 1]))
        comment.end--;
    text_append_bytes(formatter->output, text + comment.start, comment.end - comment.start);
}

static void write_line(const Formatter *formatter, const Line *line, uint32_t opcode_column,
                       uint32_t comment_column) {
    Text *output = formatter->output;
    text_append(output, line->labels);
    if (*line->code)
        pad_to(output, width_of(line->labels), code_column(line, opcode_column));
    text_append(output, line->code);
    if (has_comment(line)) {
        if (has_statement(line) || line->continues_comment)
            pad_to(output, end_column(line, opcode_column), comment_column);
        else if (old_comment_column(formatter, line) > 0)
            pad_to(output, 0, opcode_column);
        append_comment(formatter, line->last->comment);
    }
    text_append(output, "\n");
}

static void mark_continued_comments(const Formatter *formatter, Line *first, Line *end) {
    for (Line *line = first + 1; line < end; line++)
        line->continues_comment =
            !has_statement(line) && has_comment(line - 1) &&
            (has_statement(line - 1) || line[-1].continues_comment) &&
            (old_comment_column(formatter, line) == old_comment_column(formatter, line - 1) ||
             old_comment_column(formatter, line) >= COMMENT_COLUMN) &&
            old_comment_column(formatter, line) > OPCODE_COLUMN;
}

static void write_paragraph(const Formatter *formatter, Line *first, Line *end) {
    uint32_t opcode_column = OPCODE_COLUMN, comment_column = COMMENT_COLUMN;
    mark_continued_comments(formatter, first, end);
    for (const Line *line = first; line < end; line++)
        if (*line->code && width_of(line->labels) < LAST_OPCODE_COLUMN)
            opcode_column = MAXIMUM(opcode_column, width_of(line->labels) + 1);
    for (const Line *line = first; line < end; line++)
        if (has_comment(line) && end_column(line, opcode_column) + 2 <= LAST_COMMENT_COLUMN)
            comment_column = MAXIMUM(comment_column, end_column(line, opcode_column) + 2);
    for (const Line *line = first; line < end; line++)
        write_line(formatter, line, opcode_column, comment_column);
}

static void write_file(const Formatter *formatter, const AsmStatements *statements) {
    VECTOR(Line) lines = {0};
    Text text = {.context = formatter->arena->context};
    const AsmStatement *first = statements->items;
    FOR_EACH (statement, statements)
        if (statement->ends_line || statement == &vector_last(statements)) {
            vector_push(formatter->arena, &lines, read_line(formatter, first, statement, &text));
            first = statement + 1;
        }
    text_release(&text);
    while (lines.count && is_blank_line(&vector_last(&lines)))
        lines.count--;
    for (uint32_t start = 0, end; start < lines.count; start = end + 1) {
        for (end = start; end < lines.count && !is_blank_line(&lines.items[end]);)
            end++;
        if (start < end)
            write_paragraph(formatter, lines.items + start, lines.items + end);
        text_append(formatter->output, end < lines.count ? "\n" : "");
    }
}

// With any other error the statements are still what they seem, as is a file that is meant to be
// included and so cannot be assembled alone.
static bool is_syntax_error(const Diagnostic *diagnostic) {
    static const char *const codes[] = {"syntax",         "stray-character", "unclosed-string",
                                        "foreign-syntax", "missing-colon",   "bad-label"};
    for (size_t index = 0; index < COUNT_OF(codes); index++)
        if (strcmp(diagnostic->code, codes[index]) == 0)
            return true;
    return false;
}

static const char *describe_error(Arena *arena, Span span, const char *message) {
    return arena_say(arena, "line %u has a syntax error: %s", span_first_line(span), message);
}

static const char *find_syntax_error(Arena *arena, const Source *source) {
    Diagnostics diagnostics = {.warnings = WARNINGS_HIDDEN, .arena.context = arena->context};
    assemble(arena, &source, 1, &(AssemblyOptions){.allows_undefined_labels = true}, &diagnostics);
    diagnostics_sort(&diagnostics);
    const char *problem = NULL;
    FOR_EACH (diagnostic, &diagnostics.list)
        if (!problem && is_syntax_error(diagnostic))
            problem = describe_error(arena, diagnostic->span, diagnostic->message);
    diagnostics_release(&diagnostics);
    return problem;
}

// The assembler may have stopped early, at an `.include`.
static const char *find_unclosed_quote(Arena *arena, const Source *source,
                                       const AsmStatements *statements) {
    FOR_EACH (statement, statements)
        if (statement->labels < statement->end && statement->end[-1].kind == TOKEN_UNCLOSED)
            return describe_error(arena,
                                  (Span){source, statement->end[-1].start, statement->end[-1].end},
                                  _(arena->context, "this quote is not closed on its line"));
    return NULL;
}

bool assembly_format(Arena *arena, const Source *source, Text *output, const char **problem) {
    source = source->uncomposed;
    Assembler *keywords = split_keywords(arena);
    AsmStatements statements = {0};
    if (split_statements(arena, keywords, source, &statements))
        *problem =
            find_syntax_error(arena, source) ?: find_unclosed_quote(arena, source, &statements);
    else
        *problem =
            arena_say(arena, "this statement has more than %d tokens", ASM_STATEMENT_TOKEN_LIMIT);
    if (!*problem)
        write_file(&(Formatter){arena, source, keywords, output}, &statements);
    return !*problem;
}

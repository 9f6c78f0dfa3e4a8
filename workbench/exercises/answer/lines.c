#include "workbench/exercises/answer/lines.h"

#include <string.h>

#include "workbench/exercises/answer/loose.h"

static bool has_only(const char *text, const char *characters) {
    return !text[strspn(text, characters)];
}

static bool is_rule(const char *text) {
    bool has_dashes = strstr(text, "--") || strstr(text, "==") || strstr(text, "──") ||
                      strstr(text, "-|") || strstr(text, "|-");
    while (loose_take(&text, "-|=|:|+|─|┼|├|┤|┌|┬|┐|└|┴|┘||"))
        continue;
    return has_dashes && !*text;
}

static bool is_layout(const char *text) {
    return has_only(text, ";,\t \"") || loose_is(text, "$$") ||
           loose_starts(text, "```|~~~|sep=|\\begin{|\\end{|$$\\begin{");
}

// As in `=== Sets ===`.
static bool is_banner(const char *text) {
    size_t length = strspn(text, "=-~");
    return length > 1 && strlen(text) > 2 * length &&
           strncmp(text, text + strlen(text) - length, length) == 0;
}

// A rule in one piece underlines a heading; one in several pieces, the titles of a table.
static void underline(AnswerLine *above, const char *rule) {
    const char *dashes = loose_skip_blanks(rule);
    if (has_only(dashes, "= ") && !strstr(dashes, " ="))
        above->is_heading = true;
    else if (!above->rule && (strpbrk(dashes, "|+") || strstr(dashes, " -")))
        above->rule = rule;
}

AnswerLines answer_lines(Arena *arena, const Source *answer) {
    AnswerLines lines = {0};
    bool follows_gap = true;
    for (uint32_t number = 1; number <= answer->line_starts.count; number++) {
        Span span = source_line(answer, number);
        const char *text = arena_string(arena, answer->text + span.start, span.end - span.start);
        const char *words = loose_skip_blanks(text);
        if (is_layout(words) || !*loose_plain(arena, words)) {
            follows_gap = true;
        } else if (!is_rule(words)) {
            bool is_heading = *text == '#' || loose_starts(words, "//|%%") || is_banner(words);
            vector_push(arena, &lines, (AnswerLine){text, span, follows_gap, is_heading, NULL});
            follows_gap = false;
        } else if (lines.count) {
            underline(&vector_last(&lines), text);
        }
    }
    vector_push(arena, &lines, (AnswerLine){.text = ""});
    lines.count--;
    return lines;
}

Phrase answer_line_part(Arena *arena, const AnswerLine *line, const char *start, const char *end) {
    while (start < end && (*start == ' ' || *start == '\t'))
        start++;
    const char *text = loose_trim(arena, start, end);
    uint32_t offset = line->span.start + (uint32_t)(start - line->text);
    return (Phrase){text, {line->span.source, offset, offset + (uint32_t)strlen(text)}, NO_NUMBER};
}

#include "workbench/grammar/read/spelling.h"

#include <string.h>

#include "workbench/grammar/read/words.h"

// The list ends with NULL.
static bool has_any(const char *text, const char *const *parts) {
    while (*parts && !strstr(text, *parts))
        parts++;
    return *parts;
}

static bool is_reserved(const char *text) {
    return !*text || words_is_empty_name(text) || strcmp(text, "…") == 0 || strcmp(text, "$") == 0;
}

// A <name> ends a word, unless it starts a nonterminal that only marks follow. One that is
// left open would reach for the `>` of the arrow, or of another symbol.
static bool is_cut_at_angles(const char *text, bool is_nonterminal) {
    for (const char *angle = strchr(text, '<'); angle; angle = strchr(angle + 1, '<')) {
        const char *after = angle + layout_angled_length(angle);
        if (after == angle
                ? layout_opens_angles(angle)
                : angle > text || after[is_nonterminal ? strspn(after, "'_0123456789") : 0])
            return true;
    }
    return false;
}

bool spelling_needs_quotes(const char *text, bool is_nonterminal) {
    static const char *const SIGNS[] = {"|", "\"", "->", "→", "/*", "‘", "’", "′", "“", NULL};
    static const char *const LINE_OPENERS[] = {"#", "//", "%", NULL};
    if (is_reserved(text) || has_any(text, SIGNS) || is_cut_at_angles(text, is_nonterminal))
        return true;
    if (is_nonterminal && (layout_has_arrow(text) || has_any(text, LINE_OPENERS)))
        return true;
    bool has_blank = strchr(text + (is_nonterminal ? layout_angled_length(text) : 0), ' ');
    bool has_terminator = strchr(".;", text[strlen(text) - 1]);
    return has_blank || has_terminator || *text == '\'' || (*text == '%' && text[1]);
}

const char *spelling_quoted(Arena *arena, const char *text) {
    char quote = strchr(text, '\'') ? '"' : '\'';
    Text spelling = {.context = arena->context};
    text_append_character(&spelling, quote);
    for (; *text; text++) {
        bool looks_like_escape = *text == '\\' && (!text[1] || text[1] == '\\' || text[1] == quote);
        text_format(&spelling, "%s%c", *text == quote || looks_like_escape ? "\\" : "", *text);
    }
    const char *result = arena_format(arena, "%s%c", spelling.bytes, quote);
    text_release(&spelling);
    return result;
}

// Questions about a language's table of tokens.
#include <string.h>

#include "base/strings.h"
#include "base/suggestion.h"
#include "compiler/front/syntax.h"

int syntax_name_kind(const Syntax *syntax) {
    int kind = 0;
    while (syntax->kinds[kind].token_class != CLASS_NAME || syntax->kinds[kind].spelling)
        kind++;
    return kind;
}

int syntax_opener_of(const Syntax *syntax, int kind) {
    for (uint32_t opener = 0; kind && opener < syntax->kind_count; opener++)
        if (syntax->kinds[opener].closer == kind)
            return (int)opener;
    return 0;
}

const char *token_class_name(TokenClass token_class) {
    static const char *const NAMES[] = {
        [CLASS_NONE] = "none",     [CLASS_KEYWORD] = "keyword",     [CLASS_SIGN] = "sign",
        [CLASS_NAME] = "name",     [CLASS_CHARACTER] = "character", [CLASS_NUMBER] = "number",
        [CLASS_STRING] = "string",
    };
    return NAMES[token_class];
}

int syntax_guess_word(const Syntax *syntax, const char *name) {
    const ForeignWord *foreign_word = common_mistakes_find_word(syntax->common_mistakes, name);
    if (foreign_word)
        return foreign_word->kind;
    Suggestion suggestion = {.word = name};
    int guess = 0;
    for (uint32_t kind = 0; kind < syntax->kind_count; kind++) {
        const char *spelling = syntax->kinds[kind].spelling;
        // Too many short names are one letter away from a keyword of two.
        if (syntax->kinds[kind].token_class != CLASS_KEYWORD ||
            (strlen(spelling) < 3 && !string_equals_ignoring_case(spelling, name)))
            continue;
        suggestion_consider(&suggestion, spelling);
        if (suggestion.best == spelling)
            guess = (int)kind;
    }
    return guess;
}

uint32_t syntax_comment_end(const Syntax *syntax, const char *text, uint32_t start) {
    if (text[start + 1] == '/')
        return start + (uint32_t)strcspn(text + start, "\n");
    uint32_t next = start + 2;
    for (uint32_t depth = 1; depth > 0 && text[next];) {
        bool opens = syntax->comments_nest && strncmp(text + next, "/*", 2) == 0;
        bool closes = strncmp(text + next, "*/", 2) == 0;
        depth += (uint32_t)opens - closes;
        next += opens || closes ? 2 : 1;
    }
    return next;
}

// What to colour: the tokens, and the comments that lie between them.
#include <string.h>

#include "compiler/front/index.h"

// The first comment in a gap between two tokens. It is empty if there is none.
static Highlight next_comment(const NameIndex *index, uint32_t start, uint32_t limit) {
    const char *text = index->source->text;
    for (; start + 1 < limit; start++) {
        if (text[start] != '/' || (text[start + 1] != '*' && text[start + 1] != '/'))
            continue;
        uint32_t end = syntax_comment_end(index->language->syntax, text, start);
        return (Highlight){ROLE_COMMENT, start, MINIMUM(end, limit)};
    }
    return (Highlight){ROLE_COMMENT, limit, limit};
}

static uint32_t gap_start(const NameIndex *index, const Token *token) {
    return token > index->tokens.items ? token[-1].end : 0;
}

Highlights index_highlight(const NameIndex *index, Arena *arena) {
    Highlights highlights = {0};
    FOR_EACH (token, &index->tokens) {
        uint32_t start = gap_start(index, token);
        for (Highlight comment = next_comment(index, start, token->start);
             comment.start < comment.end; comment = next_comment(index, comment.end, token->start))
            vector_push(arena, &highlights, comment);
        if (token->start >= start && token->end > token->start)
            vector_push(arena, &highlights,
                        (Highlight){index_role(index, token), token->start, token->end});
    }
    return highlights;
}

// The end of a comment is still in it, unless `*/` closed it.
bool index_is_in_comment(const NameIndex *index, uint32_t offset) {
    const Token *token = index_token_from(index, offset);
    const char *text = index->source->text;
    Highlight comment = next_comment(index, gap_start(index, token), token->start);
    while (comment.end < offset && comment.start < comment.end)
        comment = next_comment(index, comment.end, token->start);
    if (offset <= comment.start || comment.start == comment.end)
        return false;
    return offset < comment.end || text[comment.start + 1] == '/' ||
           strncmp(text + offset - 2, "*/", 2) != 0;
}

#include "mips-sim/editor/split.h"

#include <string.h>

#include "mips-sim/asm/directives.h"
#include "mips-sim/asm/forms.h"
#include "mips-sim/asm/layout.h"
#include "mips-sim/asm/statement.h"

Assembler *split_keywords(Arena *arena) {
    Assembler *keywords = NEW(arena, Assembler);
    keywords->context = arena->context;
    keywords->unit = NEW(arena, AsmUnit);
    mnemonics_index(arena, &keywords->mnemonics);
    directives_index(arena, &keywords->directives);
    return keywords;
}

// What is a label depends on the section.
static void follow_section(Assembler *keywords, const AsmToken *head) {
    static const char *const data[] = {".data", ".kdata", ".rdata", ".sdata", ".bss", ".sbss"};
    Section *section = &keywords->layout.section;
    if (token_is(head, ".text") || token_is(head, ".ktext") || token_is(head, ".previous"))
        *section = SECTION_TEXT;
    else if (token_is(head, ".section"))
        *section = strncmp(head[1].text, ".text", 5) == 0 ? SECTION_TEXT : SECTION_DATA;
    for (size_t index = 0; index < COUNT_OF(data); index++)
        if (token_is(head, data[index]))
            *section = SECTION_DATA;
}

// The lexer has just read the tokens. Their end points at what ended them.
static AsmStatement describe(Arena *arena, Assembler *keywords, const Lexer *lexer,
                             const AsmTokens *tokens) {
    const Source *source = lexer->source;
    const AsmToken *first = arena_copy(arena, tokens->items, tokens->count * sizeof(AsmToken));
    const AsmToken *end = first + tokens->count - 1;
    return (AsmStatement){
        .labels = first,
        .head = statement_skip_labels(keywords, first),
        .end = end,
        .comment = {source, (uint32_t)(end->text - source->text), lexer->offset - 1},
        .is_in_text = layout_is_in_text(keywords),
        .ends_line = end->text[0] != ';',
    };
}

bool split_statements(Arena *arena, Assembler *keywords, const Source *source,
                      AsmStatements *statements) {
    Lexer lexer = {.source = source};
    AsmTokens tokens = {0};
    keywords->layout.section = SECTION_TEXT;
    while (!lexer_is_done(&lexer)) {
        if (!lexer_read_statement(&lexer, arena, &tokens))
            return false;
        vector_push(arena, statements, describe(arena, keywords, &lexer, &tokens));
        follow_section(keywords, vector_last(statements).head);
    }
    return true;
}

// A language's words and grammar, described so that shared code can scan, parse and repair it.
#pragma once

#include "compiler/front/common_mistakes.h"
#include "compiler/front/scanner.h"

typedef struct {
    uint8_t length;      // of the right side
    uint8_t nonterminal; // on the left side
} ParserRule;

// The parser that bison made. "compiler/front/bison_parser.h" defines one.
typedef struct {
    // Builds `unit->tree`, or gives false at the first syntax error. It reports nothing.
    bool (*parse)(Unit *unit, const Tokens *tokens);
    // Its tables, on which repairs are tried without building anything. The first state is 0.
    // An action is a state to shift to, a rule to reduce by if negative, or 0 for an error.
    int (*action)(int state, int kind);
    ParserRule (*rule)(int number);
    int (*go_to)(int state, int nonterminal);
} Parser;

typedef struct {
    const TokenKind *kinds;
    uint32_t kind_count;
    uint8_t separators[3]; // what goes between statements, the usual one first; then 0
    void (*scan)(Scanner *scanner);
    const Parser *parser;
    const CommonMistakes *common_mistakes;
    bool comments_nest;
} Syntax;

// Scans the unit's source. The tokens live in `token_arena`; there are none if scanning gave up.
Tokens syntax_scan(const Syntax *syntax, Unit *unit, Arena *token_arena);

// The same for a source in any state, and with no report. If scanning gave up, the TOKEN_END comes
// right after the last token that was read.
Tokens syntax_scan_quietly(const Syntax *syntax, const Source *source, Arena *arena);

// The keyword or sign that a name may stand for, as a foreign word or a misspelling. 0 if there is
// none.
int syntax_guess_word(const Syntax *syntax, const char *name);

// Scans and parses, reporting and repairing mistakes. False if no tree came of it.
bool syntax_parse(const Syntax *syntax, Unit *unit);

// The end of the comment whose `//` or `/*` is at this offset. One left open ends with the text.
uint32_t syntax_comment_end(const Syntax *syntax, const char *text, uint32_t start);

// The kind of an ordinary name.
int syntax_name_kind(const Syntax *syntax);
// The kind of bracket that this kind closes, or 0.
int syntax_opener_of(const Syntax *syntax, int kind);

static inline bool syntax_is_bracket(const Syntax *syntax, int kind) {
    return syntax->kinds[kind].closer || syntax_opener_of(syntax, kind);
}

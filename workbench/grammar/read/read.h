// Reads a grammar in any of its notations. The grammar lives in the arena given.
#pragma once

#include "base/diagnostics.h"
#include "workbench/grammar/builder.h"

enum { EBNF_NESTING_LIMIT = 200 };

typedef enum {
    NOTATION_WORDS,   // as textbooks write, with blanks between the symbols
    NOTATION_LETTERS, // likewise, but each letter is a symbol
    NOTATION_YACC,
    NOTATION_MENHIR, // ocamlyacc's too
    NOTATION_ANTLR,
    NOTATION_JFLAP,
    NOTATION_GUESSED,
} Notation;

typedef struct {
    Notation notation;
    bool is_ebnf;
} GrammarSyntax;

// NULL after reporting errors.
const Grammar *grammar_read(Arena *arena, const Source *source, GrammarSyntax syntax,
                            Diagnostics *diagnostics);
// The same, and it gives the words that it understood, even after an error.
const Grammar *grammar_read_mentions(Arena *arena, const Source *source, GrammarSyntax syntax,
                                     Diagnostics *diagnostics, Mentions *mentions);
// Whether its rules are read without an error, in the notation that is guessed.
bool grammar_is_readable(Context *context, const Source *source);

// The readers behind `grammar_read`.
void grammar_read_textbook(GrammarBuilder *builder, const Source *source, GrammarSyntax syntax,
                           Diagnostics *diagnostics);
void grammar_read_yacc(GrammarBuilder *builder, const Source *source, Diagnostics *diagnostics);
void grammar_read_menhir(GrammarBuilder *builder, const Source *source, Diagnostics *diagnostics);
void grammar_read_antlr(GrammarBuilder *builder, const Source *source, Diagnostics *diagnostics);
void grammar_read_jflap(GrammarBuilder *builder, const Source *source, Diagnostics *diagnostics);

void grammar_read_warn_of_undeclared(const GrammarBuilder *builder, Diagnostics *diagnostics);
// Opens a level of precedence if `directive` is one such as `%left`, and says so.
bool grammar_read_level(GrammarBuilder *builder, const char *directive);
// Puts a symbol in that level, or reports that it has a precedence already.
void grammar_read_rank(GrammarBuilder *builder, uint32_t symbol, Span span,
                       Diagnostics *diagnostics);

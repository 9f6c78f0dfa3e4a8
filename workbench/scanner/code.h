// Cuts the C or OCaml in a scanner's file into words, so that braces in strings and comments are
// not counted.
#pragma once

#include "base/source.h"

typedef enum { CODE_END, CODE_NAME, CODE_NUMBER, CODE_STRING, CODE_CHARACTER, CODE_SIGN } CodeKind;

typedef struct {
    CodeKind kind;
    Span span;
    bool starts_line; // a line ends before it, outside any comment
} CodeWord;

// `word` is the next one. A copy of a reader looks ahead.
typedef struct {
    Span rest;
    bool is_ocaml;
    CodeWord word;
    uint32_t last_end; // of the word before
} CodeReader;

CodeReader code_open(Span code, bool is_ocaml);
CodeWord code_take(CodeReader *reader);
// Whether the word is one of some, which single blanks separate.
bool code_is(CodeWord word, const char *words);
// Takes the next word if it is one of those.
bool code_accept(CodeReader *reader, const char *words);
// Takes a word; or, if that opens a bracket, all up to the closing one. False if there is none.
bool code_skip(CodeReader *reader);

static inline const char *span_text(Span span) {
    return span.source->text + span.start;
}

static inline const char *span_copy(Arena *arena, Span span) {
    return arena_string(arena, span_text(span), span.end - span.start);
}

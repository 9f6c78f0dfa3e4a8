// What the files of the reader share. A Reader's own memory is the module's scratch arena.
//
// After an error every word reads as empty, so that callers need not test for one at each step.
#pragma once

#include "compiler/ir/read.h"

typedef struct {
    Module *module;
    Diagnostics *diagnostics;
    Span line;        // what is left of it after `span`
    Span span;        // of the next word
    const char *word; // the next one: a comma, a quoted text, or a run of other characters
    bool has_failed;
    Map functions, objects; // by their whole names
} Reader;

// read_words.c
void reader_fail(Reader *reader, Span span, const char *format, ...) TRANSLATES(3);
void reader_start_line(Reader *reader, Span line);
// Gives the next word, and moves past it.
const char *reader_take(Reader *reader);
// Does so only if it is that word.
bool reader_accept(Reader *reader, const char *word);
void reader_expect(Reader *reader, const char *word);
void reader_expect_end(Reader *reader);
// `digits` is the end of the next word, which is then taken.
int64_t reader_number_in(Reader *reader, const char *digits, int64_t least, int64_t greatest);
uint32_t reader_count(Reader *reader);
// Takes a quoted text, and gives its bytes in the module's arena.
const char *reader_text(Reader *reader, uint32_t *length);
// Takes one of the words, and gives its index.
uint32_t reader_choice(Reader *reader, const char *const *words, uint32_t count);

// read_code.c: reads the blocks of a function, from the lines that follow its first.
typedef VECTOR(Span) IrLines;
void reader_read_code(Reader *reader, Function *function, const IrLines *lines);

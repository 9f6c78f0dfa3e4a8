// What the readers of the IR and of the abstract machine's code share. Both texts have one
// instruction on each line, so an error spoils only its own line: from there to the line's end
// every word reads as empty, and callers need not test for an error at each step.
//
// The words and the names live in the reader's arena.
#pragma once

#include "base/diagnostics.h"
#include "base/map.h"

typedef enum {
    LISTING_KEYWORD,
    LISTING_INSTRUCTION,
    LISTING_NUMBER,
    LISTING_TEXT,
    LISTING_COMMENT,
    LISTING_VALUE,
    LISTING_OBJECT,
    LISTING_LABEL,
    LISTING_ROUTINE,
} ListingRole;

typedef struct ListingScope ListingScope;

// A name may be used above its definition.
typedef struct {
    const char *text;
    ListingRole role;
    const ListingScope *scope;
    Span definition;        // the first; no place while there is none
    Span second_definition; // where that is allowed
    Span first_use;
    void *meaning; // the reader's own
} ListingName;

struct ListingScope {
    Span extent; // no place for the whole file
    Map by_text;
    VECTOR(ListingName *) names;
};

typedef struct {
    Span span;
    ListingRole role;
    const ListingName *name; // or NULL
} ListingWord;

// What an editor needs: each word that was understood, in no order.
typedef struct {
    Arena *arena;
    VECTOR(ListingWord) words;
} ListingLog;

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    ListingLog *log;  // may be NULL; otherwise its arena is the reader's
    Span rest;        // of the line, after `span`
    Span span;        // of the next word
    Span taken;       // of the word before it
    const char *word; // the next: a comma, `=`, a text in quotes, or a run of other characters
    bool has_failed;  // on this line
} ListingReader;

// Reports an error, unless the line has one already. It says whether it did, so that notes may
// follow.
bool listing_fail(ListingReader *reader, Span span, const char *code, const char *format, ...)
    TRANSLATES(4);
// Adds "did you mean" to the last error, with its fix. `meant` may be NULL.
void listing_suggest(ListingReader *reader, Span span, const char *meant);

void listing_start_line(ListingReader *reader, Span line);
// Moves past the next word.
void listing_skip(ListingReader *reader);
// Likewise, and logs it. The name may be NULL.
void listing_take(ListingReader *reader, ListingRole role, const ListingName *name);
// Takes the next word only if it is that keyword or sign.
bool listing_accept(ListingReader *reader, const char *word);
void listing_expect(ListingReader *reader, const char *word);
// `expected` ends with NULL, and holds the words that a stray one may be a misspelling of.
void listing_expect_end(ListingReader *reader, const char *const *expected);
// Takes the line up to its comment, whatever it holds.
Span listing_take_rest(ListingReader *reader, ListingRole role);

// The number that `digits`, a part of the next word, spell in decimal or after `0x`. 0 on an error.
int64_t listing_number_in(ListingReader *reader, const char *digits, int64_t least,
                          int64_t greatest);
int64_t listing_take_number(ListingReader *reader, int64_t least, int64_t greatest);
// The index of the next word among the choices, or `count` after an error that `format` words.
uint32_t listing_take_choice(ListingReader *reader, const char *const *choices, uint32_t count,
                             ListingRole role, const char *format);

// Letters, digits, `_`, `.` and whatever is not ASCII.
bool listing_is_name(const char *text, size_t length);
// The name that the first `length` bytes of the next word spell. It is added if it is new.
ListingName *listing_name(ListingReader *reader, ListingScope *scope, size_t length,
                          ListingRole role);
// Makes the next word the name's definition, or reports that there is one already.
void listing_define(ListingReader *reader, ListingName *name);
// The defined name of that role which is nearest to `text`, or NULL.
const char *listing_nearest(const ListingScope *scope, ListingRole role, const char *text);
// Reports the names that are used and never defined.
void listing_report_undefined(ListingReader *reader, const ListingScope *scope);

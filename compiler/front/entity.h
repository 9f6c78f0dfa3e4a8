// What a name stands for, in terms that the languages share, and their own words with a line of
// help for each. An entity's strings live in the unit's arena.
#pragma once

#include "compiler/front/unit.h"

typedef enum {
    ROLE_KEYWORD,
    ROLE_OPERATOR,
    ROLE_NUMBER,
    ROLE_STRING,
    ROLE_COMMENT,
    ROLE_VARIABLE,
    ROLE_PARAMETER,
    ROLE_CONSTANT,
    ROLE_ROUTINE,
    ROLE_TYPE,
    ROLE_FIELD,
} WordRole;

// A list of them ends with a zeroed entry.
typedef struct {
    WordRole role;
    const char *word;
    const char *form; // how it is written, as code
    const char *help; // N_
} GlossaryEntry;

// `parent` and `record` are symbols of the language's own, or NULL.
typedef struct {
    WordRole role;
    Name name;  // with no place, if the language defines it
    Span scope; // the text in which it is visible; no place for all the text
    uint8_t name_space;
    const char *signature; // a declaration of it, as code
    const void *parent;    // the routine or the record that it is declared in
    // If it is a record, or an array of them: that record's type, and the indexes that reach one.
    const void *record;
    uint32_t index_count;
    bool has_unknown_type;

    // The index fills these.
    const void *symbol;
    uint32_t depth; // the number of its ancestors
} Entity;

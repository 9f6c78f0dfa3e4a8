// The tree of a regular expression. Nodes never change, may be shared, and live in an arena.
//
// A word of a hundred thousand letters is a tree as deep, so nothing here recurses.
#pragma once

#include "base/outline.h"
#include "workbench/regex/characters.h"

typedef enum {
    REGEX_NOTHING, // ∅
    REGEX_EMPTY_WORD,
    REGEX_CHARACTERS,
    REGEX_UNION,
    REGEX_CONCATENATION,
    REGEX_STAR,
    REGEX_PLUS,
    REGEX_OPTION,
} RegexKind;

typedef struct Regex Regex;
struct Regex {
    RegexKind kind;
    const Regex *left, *right; // a postfix operator has only `left`
    CharacterSet characters;
    uint64_t size;        // nodes, counting a shared one each time
    uint64_t state_count; // in Thompson's automaton
};

// The rules of simplification that applied, each once.
typedef VECTOR(const char *) RegexRules;

const Regex *regex_node(Arena *arena, RegexKind kind, const Regex *left, const Regex *right);
const Regex *regex_characters(Arena *arena, CharacterSet characters);

// Takes out ε and ∅ where they change nothing or everything, and stars upon stars.
const Regex *regex_simplify(Arena *arena, const Regex *regex, RegexRules *rules);

// With the fewest parentheses, in the syntax that `regex_parse` reads.
const char *regex_spell(Arena *arena, const Regex *regex);
Outline *regex_outline(Arena *arena, const Regex *regex);

// Finds the deeds of actions. `lex_actions.c` and `ocamllex_actions.c` share the rest of this
// header.
#pragma once

#include "workbench/scanner/lexer.h"

// An action that is nested deeper depends on other code.
enum { ACTION_NESTING_LIMIT = 200 };

// Each fills in the deeds of all the rules, from their actions' spans.
void lex_read_actions(Arena *arena, LexScanner *scanner);
void ocamllex_read_actions(Arena *arena, LexScanner *scanner);

typedef struct {
    Arena *arena;
    LexScanner *scanner;
    LexAction *action;
    CodeReader code;
    uint32_t depth;
    const Map *helpers; // the macros and functions of a Lex file that matter to its scanner
    bool is_in_macro;
} ActionReader;

// Gives its index.
uint32_t deed_add(ActionReader *reader, Deed deed);
void deed_add_change(ActionReader *reader, DeedKind kind, Span variable, int32_t value);
// Where the words from `start` to the last one taken lie.
Span action_since(const ActionReader *reader, uint32_t start);
// The condition that a word names, or NO_NUMBER.
uint32_t action_condition(const ActionReader *reader, CodeWord word);
// Takes a small integer, if one is next.
bool action_accept_number(CodeReader *code, int32_t *value);
// False, after giving up the rest of the action, if it is nested too deep. Else lower `depth`
// later.
bool action_descend(ActionReader *reader);

// A branch is: `branch_open`, the deeds of one side, `branch_else`, the others, `branch_close`.
uint32_t branch_open(ActionReader *reader, Span condition);
void branch_else(ActionReader *reader, uint32_t test);
void branch_close(ActionReader *reader, uint32_t test);

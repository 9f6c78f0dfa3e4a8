// Runs a scanner over a text. The result lives in the arena given.
#pragma once

#include "workbench/scanner/lexer.h"

// Backing up can take quadratic time, so a scan stops when it has read this many bytes again.
enum { SCAN_REREAD_LIMIT = 100000000, SCAN_MATCH_LIMIT = 1000000 };

// Places are offsets of bytes in the text.
typedef struct {
    uint32_t rule, condition;
    uint32_t start, end; // of what the action gets
    uint32_t from;       // where the automaton started: after `start` if there was a `yymore`
    uint32_t matched_to; // the end of the pattern's match, trailing context included
    uint32_t read_to;    // the end of what the automaton had a transition for
    uint32_t state;      // of the condition's DFA at `matched_to`; NO_NUMBER for the default rule
    bool is_at_line_start;
    bool is_at_end;    // the match includes the end of the input
    const char *token; // what the scanner returned after this match, or NULL
} LexMatch;

// What a parser gets. Skipped text and the token for the end of the input are left out.
typedef struct {
    // As the action spells it: `NUMBER`, or a character in quotes such as `'+'`. NULL for a byte
    // that no rule takes.
    const char *name;
    uint32_t start, end, rule;
} LexToken;

typedef enum {
    SCAN_FINISHED,
    SCAN_STOPPED,   // by an action, before the end of the text
    SCAN_STUCK,     // no rule matches, and there is no default rule
    SCAN_LOOPS,     // a rule matches the empty word for ever
    SCAN_UNDERFLOW, // an action pops the empty stack of conditions
    SCAN_LIMIT,
} ScanEnding;

typedef struct {
    const char *text;
    uint32_t length;
    VECTOR(LexMatch) matches;
    VECTOR(LexToken) tokens;
    ScanEnding ending;
    uint32_t end, condition; // where it ended
} LexRun;

LexRun lexer_scan(Arena *arena, const LexScanner *scanner, const char *text, uint32_t length);
// The same for a parser. False after an error with its place in `input`: a character that no rule
// takes, or any ending but SCAN_FINISHED.
bool lexer_tokenise(Job *job, const LexScanner *scanner, const Source *input, LexRun *run);
// Reports any ending but SCAN_FINISHED. `input` holds the text.
void lexer_report_ending(Job *job, const LexRun *run, const Source *input);

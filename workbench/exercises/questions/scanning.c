// The exercise on a scanner: cut a text into tokens, where the longest match and the earliest rule
// both have a say.
#include <string.h>

#include "base/messages.h"
#include "workbench/exercises/questions/kinds.h"
#include "workbench/exercises/scanner/check.h"
#include "workbench/scanner/request.h"
#include "workbench/scanner/verdict.h"

enum { FEWEST_TOKENS = 6, MOST_TOKENS = 9, TEXTS_PER_SCANNER = 30 };

// A rule of level 0 is always there. The pieces are those that a text is made of.
static const struct {
    uint32_t level;
    const char *pattern, *token, *pieces[3];
} RULES[] = {
    {1, "if", "IF", {"if", "iff", "if2"}},
    {1, "do", "DO", {"do", "done", "d"}},
    {1, "for", "FOR", {"for", "fo", "form"}},
    {0, "[a-z][a-z0-9]*", "ID", {"x", "n1", "e"}},
    {0, "[0-9]+", "INT", {"7", "42", "0"}},
    {2, "[0-9]+\".\"[0-9]+", "REAL", {"3.14", "1..5", "2.x"}},
    {2, "[0-9]+e[0-9]+", "SCI", {"2e3", "5e", "1ex"}},
    {2, "\"...\"", "ETC", {"...", "..", "...."}},
    {2, "\".\"", "DOT", {".", ".", "."}},
    {1, "\"<=\"", "LE", {"<=", "<==", "<<="}},
    {1, "\"==\"", "EQ", {"==", "===", "=<"}},
    {0, "\"<\"", "LT", {"<", "<", "<"}},
    {0, "\"=\"", "SET", {"=", "=", "="}},
};

static const char *const PATTERNS[] = {"ab",   "aba",    "abb", "aab",  "(ab)+",  "a*b",
                                       "ab*a", "b*c",    "a+",  "ba*c", "(a|b)c", "cab",
                                       "bc*",  "(bc)*a", "c+",  "abc",  "b+",     "a(b|c)*c"};

typedef VECTOR(const char *) Pieces;

static void draw_language_rules(DrawnExercise *exercise, Text *rules, Pieces *pieces) {
    for (size_t index = 0; index < COUNT_OF(RULES); index++) {
        if (RULES[index].level > exercise->level ||
            (RULES[index].level && exercise_draw(exercise, 3) == 0))
            continue;
        text_format(rules, "%-17s return %s;\n", RULES[index].pattern, RULES[index].token);
        for (size_t piece = 0; piece < COUNT_OF(RULES[index].pieces); piece++)
            vector_push(exercise->arena, pieces, RULES[index].pieces[piece]);
    }
    text_format(rules, "%-17s ;\n", "\" \"");
}

static void draw_letter_rules(DrawnExercise *exercise, Text *rules, Pieces *pieces) {
    enum { RULE_COUNT = 4 };
    uint32_t first = exercise_draw(exercise, COUNT_OF(PATTERNS));
    uint32_t stride = 1 + exercise_draw(exercise, 4);
    for (uint32_t rule = 0; rule < RULE_COUNT; rule++)
        text_format(rules, "%-10s return T%u;\n",
                    PATTERNS[(first + rule * stride) % COUNT_OF(PATTERNS)], rule + 1);
    text_format(rules, "%-10s return T%d;\n", "[abc]", RULE_COUNT + 1);
    static const char *const LETTERS[] = {"a", "b", "c", "ab", "aa", "bb"};
    *pieces = (Pieces){(const char **)LETTERS, COUNT_OF(LETTERS), COUNT_OF(LETTERS)};
}

static const char *draw_text(DrawnExercise *exercise, const Pieces *pieces) {
    const char *text = "";
    for (uint32_t count = exercise->level == 3 ? 10 : 6; count--;) {
        bool has_blank = *text && exercise->level < 3 && exercise_draw(exercise, 2);
        text = arena_format(exercise->arena, "%s%s%s", text, has_blank ? " " : "",
                            pieces->items[exercise_draw(exercise, pieces->count)]);
    }
    return text;
}

// From level 2 on, the scanner must also read too far, and back up.
static bool suits(DrawnExercise *exercise, const LexScanner *scanner, const LexRun *run) {
    bool has_tie = false, has_longer = false, backs_up = exercise->level == 1;
    MatchVerdict verdict = {0};
    FOR_EACH (match, &run->matches) {
        if (match->rule == DEFAULT_RULE)
            return false;
        verdict_find(exercise->arena, scanner, run, match, &verdict);
        has_tie |= verdict.victory == WON_EARLIER;
        has_longer |= verdict.victory == WON_LONGER;
        backs_up |= match->read_to > match->end;
    }
    return has_tie && has_longer && backs_up && run->tokens.count >= FEWEST_TOKENS &&
           run->tokens.count <= MOST_TOKENS;
}

static const LexScanner *draw_scanner(DrawnExercise *exercise, LexRun *run) {
    for (;;) {
        Text rules = {.context = exercise->context};
        Pieces pieces = {0};
        text_append(&rules, "%%\n");
        (exercise->level == 3 ? draw_letter_rules : draw_language_rules)(exercise, &rules, &pieces);
        const char *text = arena_string(exercise->arena, rules.bytes, rules.length);
        text_release(&rules);
        const LexScanner *scanner =
            lexer_build(exercise->job, source_from_text(exercise->arena, "exercise.l", text), NULL);
        for (uint32_t attempt = 0; scanner && attempt < TEXTS_PER_SCANNER; attempt++) {
            const char *input = draw_text(exercise, &pieces);
            *run = lexer_scan(exercise->arena, scanner, input, (uint32_t)strlen(input));
            if (suits(exercise, scanner, run))
                return scanner;
        }
        if (!scanner)
            return NULL;
    }
}

void exercise_scanner(DrawnExercise *exercise) {
    LexRun run;
    const LexScanner *scanner = draw_scanner(exercise, &run);
    if (!scanner)
        return;
    document_sentence(exercise->document, "A Lex file has these rules.");
    exercise_listing(exercise, scanner->source->text + strlen("%%\n"));
    document_sentence(exercise->document, "Which tokens does its scanner return for this text?");
    exercise_listing(exercise, arena_format(exercise->arena, "%s\n", run.text));
    ExerciseStep step = exercise_ends_question(exercise);
    if (step == NEXT_MARKING)
        return check_scanner(exercise->marking, scanner, &run);
    if (step == NEXT_ANSWER) {
        ScannerRequest *request = NEW(exercise->arena, ScannerRequest);
        *request = (ScannerRequest){.source = scanner->source,
                                    .input = run.text,
                                    .input_length = run.length,
                                    .input_name = "text"};
        return scanner_run(exercise->job, request);
    }
    document_sentence(exercise->document,
                      "Give each token's text and name, in order. Leave out the blanks.");
    Grid grid = grid_empty(exercise->context);
    grid_column(&grid, _(exercise->context, "text"));
    grid_column(&grid, _(exercise->context, "name"));
    for (uint32_t cell = 0; cell < 2 * run.tokens.count; cell++)
        grid_cell(&grid, "");
    exercise_form(exercise, &grid, 10);
}

#include "compiler/tiger/words.h"

#include "base/messages.h"
#include "compiler/tiger/parser.h"

#define WORD(KIND, ...) [TIG_##KIND] = {.token_class = CLASS_KEYWORD, __VA_ARGS__}
#define SIGN(KIND, ...) [TIG_##KIND] = {.token_class = CLASS_SIGN, __VA_ARGS__}

// Of the operators, only one of each level is ever inserted by a repair: the others would fit no
// better.
static const TokenKind KINDS[] = {
    [TIG_NAME] = {CLASS_NAME, .cost = 6},
    [TIG_NUMBER] = {CLASS_NUMBER, .cost = 5},
    [TIG_STRING] = {.token_class = CLASS_STRING},
    WORD(ARRAY, "array", 3),
    WORD(BREAK, "break", 0),
    WORD(DO, "do", 2),
    WORD(ELSE, "else", 4, .leads = true),
    WORD(END, "end", 3),
    WORD(FOR, "for", 3, .leads = true, .declares = true),
    WORD(FUNCTION, "function", 3, .leads = true, .declares = true),
    WORD(IF, "if", 3, .leads = true),
    WORD(IN, "in", 2),
    WORD(LET, "let", 3, .leads = true, .closer = TIG_END, .is_block = true),
    WORD(NIL, "nil", 0),
    WORD(OF, "of", 3),
    WORD(THEN, "then", 2),
    WORD(TO, "to", 3),
    WORD(TYPE, "type", 3, .leads = true, .declares = true),
    WORD(VAR, "var", 3, .leads = true, .declares = true),
    WORD(WHILE, "while", 3, .leads = true),
    SIGN(ASSIGN, ":=", 3),
    SIGN(SEMICOLON, ";", 2),
    SIGN(COMMA, ",", 1),
    SIGN(DOT, ".", 5),
    SIGN(COLON, ":", 3),
    SIGN(OPEN_PARENTHESIS, "(", 3, .closer = TIG_CLOSE_PARENTHESIS),
    SIGN(CLOSE_PARENTHESIS, ")", 3),
    SIGN(OPEN_BRACKET, "[", 3, .closer = TIG_CLOSE_BRACKET),
    SIGN(CLOSE_BRACKET, "]", 3),
    SIGN(OPEN_BRACE, "{", 3, .closer = TIG_CLOSE_BRACE),
    SIGN(CLOSE_BRACE, "}", 3),
    SIGN(EQUAL, "=", 4),
    SIGN(NOT_EQUAL, "<>", 0),
    SIGN(LESS, "<", 0),
    SIGN(LESS_EQUAL, "<=", 0),
    SIGN(GREATER, ">", 0),
    SIGN(GREATER_EQUAL, ">=", 0),
    SIGN(PLUS, "+", 4, .description = N_("an operator")),
    SIGN(MINUS, "-", 0),
    SIGN(TIMES, "*", 0),
    SIGN(DIVIDE, "/", 0),
    SIGN(AMPERSAND, "&", 7),
    SIGN(BAR, "|", 0),
};

const Syntax TIGER_SYNTAX = {
    .kinds = KINDS,
    .kind_count = COUNT_OF(KINDS),
    .separators = {TIG_SEMICOLON},
    .scan = tiger_scan,
    .parser = &TIGER_PARSER,
    .common_mistakes = &TIGER_COMMON_MISTAKES,
    .comments_nest = true,
};

#include "compiler/minilang/words.h"

#include "base/messages.h"
#include "compiler/minilang/parser.h"

#define KEYWORD(WORD, edit_cost) [ML_##WORD] = {CLASS_KEYWORD, #WORD, .cost = (edit_cost)}
#define FIRST_KEYWORD(WORD, cost) [ML_##WORD] = {CLASS_KEYWORD, #WORD, cost, .leads = true}
#define DECLARING_KEYWORD(WORD, cost)                                                              \
    [ML_##WORD] = {CLASS_KEYWORD, #WORD, cost, .leads = true, .declares = true}
#define SIGN(KIND, spelling, edit_cost) [ML_##KIND] = {CLASS_SIGN, spelling, .cost = (edit_cost)}
#define BRACKETS(KIND, opening, closing, cost)                                                     \
    [ML_OPEN_##KIND] = {CLASS_SIGN, opening, cost, .closer = ML_CLOSE_##KIND},                     \
    SIGN(CLOSE_##KIND, closing, cost)

// Of the operators, only one of each level is ever inserted by a repair: the others would fit no
// better.
static const TokenKind KINDS[] = {
    [ML_NAME] = {CLASS_NAME, .cost = 6},
    [ML_NUMBER] = {CLASS_NUMBER, .cost = 5},
    [ML_CHARACTER] = {CLASS_CHARACTER, .cost = 0},
    [ML_STRING] = {CLASS_STRING, .cost = 0},
    [ML_DE] = {CLASS_NAME, "DE", .cost = 3},
    [ML_A] = {CLASS_NAME, "A", .cost = 3},
    [ML_PAS] = {CLASS_NAME, "PAS", .cost = 6},
    KEYWORD(ALORS, 2),
    KEYWORD(ET, 6),
    KEYWORD(FAIRE, 2),
    KEYWORD(FAUX, 0),
    KEYWORD(NON, 0),
    KEYWORD(OU, 0),
    [ML_REF] = {CLASS_KEYWORD, "REF", 8, .declares = true},
    KEYWORD(VRAI, 0),
    DECLARING_KEYWORD(CONST, 4),
    FIRST_KEYWORD(ECRIRE, 4),
    DECLARING_KEYWORD(ENREGISTREMENT, 4),
    DECLARING_KEYWORD(FONCTION, 4),
    FIRST_KEYWORD(JUSQUA, 4),
    FIRST_KEYWORD(LIRE, 5),
    FIRST_KEYWORD(POUR, 3),
    DECLARING_KEYWORD(PROCEDURE, 3),
    FIRST_KEYWORD(RETOURNER, 5),
    FIRST_KEYWORD(SI, 3),
    FIRST_KEYWORD(SINON, 5),
    FIRST_KEYWORD(SORTIR, 0),
    FIRST_KEYWORD(TANTQUE, 3),
    DECLARING_KEYWORD(VAR, 3),
    [ML_REPETER] = {CLASS_KEYWORD, "REPETER", 4, .leads = true, .closer = ML_JUSQUA},
    SIGN(ASSIGN, ":=", 3),
    SIGN(SEMICOLON, ";", 1),
    SIGN(COMMA, ",", 2),
    SIGN(DOT, ".", 6),
    SIGN(FULL_STOP, ".", 0),
    SIGN(COLON, ":", 0),
    BRACKETS(PARENTHESIS, "(", ")", 3),
    BRACKETS(BRACKET, "[", "]", 3),
    [ML_OPEN_BRACE] = {CLASS_SIGN, "{", 3, .closer = ML_CLOSE_BRACE, .is_block = true},
    SIGN(CLOSE_BRACE, "}", 3),
    SIGN(EQUAL, "=", 5),
    SIGN(NOT_EQUAL, "<>", 0),
    SIGN(LESS, "<", 0),
    SIGN(LESS_EQUAL, "<=", 0),
    SIGN(GREATER, ">", 0),
    SIGN(GREATER_EQUAL, ">=", 0),
    [ML_PLUS] = {CLASS_SIGN, "+", 4, .description = N_("an operator")},
    SIGN(MINUS, "-", 0),
    SIGN(TIMES, "*", 0),
    SIGN(DIVIDE, "/", 0),
    SIGN(REMAINDER, "%", 0),
    [ML_LATE] = {CLASS_NONE, .cost = 3, .leads = true},
};

const Syntax MINILANG_SYNTAX = {
    .kinds = KINDS,
    .kind_count = COUNT_OF(KINDS),
    .separators = {ML_SEMICOLON, ML_LATE},
    .scan = minilang_scan,
    .parser = &MINILANG_PARSER,
    .common_mistakes = &MINILANG_COMMON_MISTAKES,
};

/* The grammar of CTigre. Its actions build the syntax tree, and report nothing. */

%require "3.8"
%define api.prefix {ctigre_}
%define api.pure full
%define api.push-pull push
%define api.token.raw
%define api.token.prefix {TG_}
%define api.location.type {Span}
%locations
%parse-param {Unit *unit}
%expect 0

%code requires {
#include "compiler/family/tree.h"
}

%code {
#include "compiler/ctigre/words.h"
#include "compiler/family/actions.h"
}

%union {
    const Token *token;
    Name name;
    bool counts_down;
    FamilyExpression *expression;
    FamilyExpressions expressions;
    Definition *definition;
    Definitions definitions;
}

%token END_OF_FILE 0
%token <token> NAME NUMBER CHARACTER STRING
%token AND ARRAY BEGIN DO DONE DOWNTO ELSE END FOR FUNCTION IF IN NIL OF THEN TO TYPE VAR WHILE
%token ASSIGN ":=" SEMICOLON ";" COMMA "," DOT "." COLON ":"
%token OPEN_PARENTHESIS "(" CLOSE_PARENTHESIS ")" OPEN_BRACKET "[" CLOSE_BRACKET "]"
%token OPEN_BRACE "{" CLOSE_BRACE "}"
%token EQUAL "=" NOT_EQUAL "<>" LESS "<" LESS_EQUAL "<=" GREATER ">" GREATER_EQUAL ">="
%token PLUS "+" MINUS "-" TIMES "*" DIVIDE "/" AMPERSAND "&" BAR "|"

/* What follows `in` or `of` reaches as far as it can, and the nearest `if` takes an `else`. */
%precedence IN OF
%left ";"
%precedence THEN
%precedence ELSE
%precedence ":="
%left "|"
%left "&"
%left "<" "<=" ">" ">="
%nonassoc "=" "<>"
%left "+" "-"
%left "*" "/"
%precedence NEGATION

%type <name> name annotation
%type <counts_down> direction
%type <expression> expression place part
%type <expressions> arguments argument_list
%type <definition> variable function parameter type field field_value
%type <definitions> variables functions parameters parameter_list types fields field_values

%%

program
    : expression                { unit->tree = arena_copy(unit->arena, &(Program){.root = $1, .dialect = DIALECT_CTIGRE}, sizeof(Program)); }
    ;

expression
    : NUMBER    { $$ = EXPRESSION(NUMBER, @$, .number = $1->is_too_large ? UINT32_MAX : $1->value); }
    | CHARACTER { $$ = EXPRESSION(CHARACTER, @$, .number = $1->value); }
    | STRING    { $$ = EXPRESSION(STRING, @$, .bytes = $1->text, .number = $1->value); }
    | NIL       { $$ = EXPRESSION(NIL, @$, .number = 0); }
    | place
    | name "(" arguments ")"        { $$ = EXPRESSION(CALL, @$, .name = $1, .items = $3); }
    | name "{" field_values "}"     { $$ = EXPRESSION(NEW_RECORD, @$, .name = $1, .definitions = $3); }
    | name "[" expression "]" OF expression
        { $$ = EXPRESSION(NEW_ARRAY, @$, .name = $1, .left = $3, .right = $6); }
    | "(" expression ")"            { $$ = $2; $$->span = @$; $$->is_bracketed = true; }
    | BEGIN expression END          { $$ = $2; $$->span = @$; $$->is_bracketed = true; }
    | "-" expression %prec NEGATION { $$ = EXPRESSION(NEGATE, @$, .right = $2); }
    | expression "*" expression     { $$ = BINARY(MULTIPLY, $1, "*", @2, $3); }
    | expression "/" expression     { $$ = BINARY(DIVIDE, $1, "/", @2, $3); }
    | expression "+" expression     { $$ = BINARY(ADD, $1, "+", @2, $3); }
    | expression "-" expression     { $$ = BINARY(SUBTRACT, $1, "-", @2, $3); }
    | expression "=" expression     { $$ = BINARY(EQUAL, $1, "=", @2, $3); }
    | expression "<>" expression    { $$ = BINARY(NOT_EQUAL, $1, "<>", @2, $3); }
    | expression "<" expression     { $$ = BINARY(LESS, $1, "<", @2, $3); }
    | expression "<=" expression    { $$ = BINARY(LESS_EQUAL, $1, "<=", @2, $3); }
    | expression ">" expression     { $$ = BINARY(GREATER, $1, ">", @2, $3); }
    | expression ">=" expression    { $$ = BINARY(GREATER_EQUAL, $1, ">=", @2, $3); }
    | expression "&" expression     { $$ = INFIX(AND, $1, "&", @2, $3); }
    | expression "|" expression     { $$ = INFIX(OR, $1, "|", @2, $3); }
    | place ":=" expression         { $$ = INFIX(ASSIGN, $1, ":=", @2, $3); }
    | expression ";" expression     { $$ = family_sequence(unit, $1, $3); }
    | IF expression THEN expression { $$ = EXPRESSION(IF, @$, .left = $2, .body = $4); }
    | IF expression THEN expression ELSE expression
        { $$ = EXPRESSION(IF, @$, .left = $2, .body = $4, .right = $6); }
    | WHILE expression DO expression DONE
        { $$ = EXPRESSION(WHILE, @$, .left = $2, .body = $4); }
    | FOR name "=" expression direction expression DO expression DONE
        {
            $$ = EXPRESSION(FOR, @$, .definition = DEFINITION(COUNTER, @2, .name = $2),
                            .left = $4, .counts_down = $5, .name.span = @5,
                            .right = $6, .body = $8);
        }
    | VAR variables IN expression       { $$ = EXPRESSION(VARIABLES, @$, .definitions = $2, .body = $4); }
    | FUNCTION functions IN expression  { $$ = EXPRESSION(FUNCTIONS, @$, .definitions = $2, .body = $4); }
    | TYPE types IN expression          { $$ = EXPRESSION(TYPES, @$, .definitions = $2, .body = $4); }
    ;

direction
    : TO                        { $$ = false; }
    | DOWNTO                    { $$ = true; }
    ;

/* `t [3]` starts both an element and a new array, so the name must not become a place before the
 * parser has seen whether `of` follows. */
place
    : name                      { $$ = EXPRESSION(NAME, @$, .name = $1); }
    | part
    ;

part
    : name "[" expression "]"
        { $$ = EXPRESSION(INDEX, @$, .left = EXPRESSION(NAME, @1, .name = $1), .right = $3); }
    | part "[" expression "]"   { $$ = EXPRESSION(INDEX, @$, .left = $1, .right = $3); }
    | place "." name            { $$ = EXPRESSION(FIELD, @$, .left = $1, .name = $3); }
    ;

arguments
    : %empty                    { $$ = (FamilyExpressions){0}; }
    | argument_list
    ;

argument_list
    : expression                    { START($$, $1); }
    | argument_list "," expression  { $$ = $1; APPEND($$, $3); }
    ;

field_values
    : field_value                   { START($$, $1); }
    | field_values "," field_value  { $$ = $1; APPEND($$, $3); }
    ;

field_value
    : name "=" expression       { $$ = DEFINITION(FIELD_VALUE, @$, .name = $1, .value = $3); }
    ;

/* Declarations */

variables
    : variable                  { START($$, $1); }
    | variables AND variable    { $$ = $1; APPEND($$, $3); }
    ;

variable
    : name annotation ":=" expression
        { $$ = DEFINITION(VARIABLE, @$, .name = $1, .type_name = $2, .value = $4); }
    ;

functions
    : function                  { START($$, $1); }
    | functions AND function    { $$ = $1; APPEND($$, $3); }
    ;

function
    : name "(" parameters ")" annotation "=" expression
        { $$ = DEFINITION(FUNCTION, @$, .name = $1, .members = $3, .type_name = $5, .value = $7); }
    ;

parameters
    : %empty                    { $$ = (Definitions){0}; }
    | parameter_list
    ;

parameter_list
    : parameter                     { START($$, $1); }
    | parameter_list "," parameter  { $$ = $1; APPEND($$, $3); }
    ;

parameter
    : name annotation           { $$ = DEFINITION(PARAMETER, @$, .name = $1, .type_name = $2); }
    ;

annotation
    : %empty                    { $$ = (Name){0}; }
    | ":" name                  { $$ = $2; }
    ;

types
    : type                      { START($$, $1); }
    | types AND type            { $$ = $1; APPEND($$, $3); }
    ;

type
    : name "=" name             { $$ = DEFINITION(ALIAS, @$, .name = $1, .type_name = $3); }
    | name "=" ARRAY OF name    { $$ = DEFINITION(ARRAY, @$, .name = $1, .type_name = $5); }
    | name "=" "{" fields "}"   { $$ = DEFINITION(RECORD, @$, .name = $1, .members = $4); }
    ;

fields
    : field                     { START($$, $1); }
    | fields "," field          { $$ = $1; APPEND($$, $3); }
    ;

field
    : name ":" name             { $$ = DEFINITION(FIELD, @$, .name = $1, .type_name = $3); }
    ;

name
    : NAME                      { $$ = (Name){$1->text, @1}; }
    ;

%%

#include "compiler/front/bison_parser.h"

const Parser CTIGRE_PARSER = BISON_PARSER;

/* The grammar of Tiger. Its actions build the syntax tree, and report nothing. */

%require "3.8"
%define api.prefix {tiger_}
%define api.pure full
%define api.push-pull push
%define api.token.raw
%define api.token.prefix {TIG_}
%define api.location.type {Span}
%locations
%parse-param {Unit *unit}
%expect 0

%code requires {
#include "compiler/family/tree.h"
}

%code {
#include "compiler/family/actions.h"
#include "compiler/tiger/words.h"
}

%union {
    const Token *token;
    Name name;
    FamilyExpression *expression;
    FamilyExpressions expressions;
    Definition *definition;
    Definitions definitions;
}

%token END_OF_FILE 0
%token <token> NAME NUMBER STRING
%token ARRAY BREAK DO ELSE END FOR FUNCTION IF IN LET NIL OF THEN TO TYPE VAR WHILE
%token ASSIGN ":=" SEMICOLON ";" COMMA "," DOT "." COLON ":"
%token OPEN_PARENTHESIS "(" CLOSE_PARENTHESIS ")" OPEN_BRACKET "[" CLOSE_BRACKET "]"
%token OPEN_BRACE "{" CLOSE_BRACE "}"
%token EQUAL "=" NOT_EQUAL "<>" LESS "<" LESS_EQUAL "<=" GREATER ">" GREATER_EQUAL ">="
%token PLUS "+" MINUS "-" TIMES "*" DIVIDE "/" AMPERSAND "&" BAR "|"

/* What follows one of the first five reaches over every operator, and the nearest `if` takes an
 * `else`. */
%precedence THEN
%precedence ELSE DO OF ":="
%left "|"
%left "&"
%nonassoc "=" "<>" "<" "<=" ">" ">="
%left "+" "-"
%left "*" "/"
%precedence NEGATION

%type <name> name annotation
%type <expression> expression place part body sequence
%type <expressions> arguments argument_list
%type <definition> declaration parameter field field_value
%type <definitions> declarations parameters parameter_list fields field_list
%type <definitions> field_values field_value_list

%%

program
    : expression    { unit->tree = arena_copy(unit->arena, &(Program){.root = $1, .dialect = DIALECT_TIGER}, sizeof(Program)); }
    ;

expression
    : NUMBER    { $$ = EXPRESSION(NUMBER, @$, .number = $1->is_too_large ? UINT32_MAX : $1->value); }
    | STRING    { $$ = EXPRESSION(STRING, @$, .bytes = $1->text, .number = $1->value); }
    | NIL       { $$ = EXPRESSION(NIL, @$, .number = 0); }
    | BREAK     { $$ = EXPRESSION(BREAK, @$, .holds_break = true); }
    | place
    | name "(" arguments ")"        { $$ = EXPRESSION(CALL, @$, .name = $1, .items = $3); }
    | name "{" field_values "}"     { $$ = EXPRESSION(NEW_RECORD, @$, .name = $1, .definitions = $3); }
    | name "[" expression "]" OF expression
        { $$ = EXPRESSION(NEW_ARRAY, @$, .name = $1, .left = $3, .right = $6); }
    | "(" body ")"                  { $$ = family_enclose(unit, $2, @$); }
    | LET declarations IN body END  { $$ = family_let(unit, @$, $2, $4); }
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
    | IF expression THEN expression { $$ = EXPRESSION(IF, @$, .left = $2, .body = $4); }
    | IF expression THEN expression ELSE expression
        { $$ = EXPRESSION(IF, @$, .left = $2, .body = $4, .right = $6); }
    | WHILE expression DO expression
        { $$ = EXPRESSION(WHILE, @$, .left = $2, .body = $4); }
    | FOR name ":=" expression TO expression DO expression
        {
            $$ = EXPRESSION(FOR, @$, .definition = DEFINITION(COUNTER, @2, .name = $2),
                            .left = $4, .name.span = @5, .right = $6, .body = $8);
        }
    ;

body
    : %empty                    { $$ = EXPRESSION(NOTHING, @$, .number = 0); }
    | sequence
    ;

sequence
    : expression
    | sequence ";" expression   { $$ = family_sequence(unit, $1, $3); }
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
    : %empty                    { $$ = (Definitions){0}; }
    | field_value_list
    ;

field_value_list
    : field_value                       { START($$, $1); }
    | field_value_list "," field_value  { $$ = $1; APPEND($$, $3); }
    ;

field_value
    : name "=" expression       { $$ = DEFINITION(FIELD_VALUE, @$, .name = $1, .value = $3); }
    ;

/* Declarations */

declarations
    : %empty                    { $$ = (Definitions){0}; }
    | declarations declaration  { $$ = $1; APPEND($$, $2); }
    ;

declaration
    : VAR name annotation ":=" expression
        { $$ = DEFINITION(VARIABLE, @$, .name = $2, .type_name = $3, .value = $5); }
    | FUNCTION name "(" parameters ")" annotation "=" expression
        { $$ = DEFINITION(FUNCTION, @$, .name = $2, .members = $4, .type_name = $6, .value = $8); }
    | TYPE name "=" name            { $$ = DEFINITION(ALIAS, @$, .name = $2, .type_name = $4); }
    | TYPE name "=" ARRAY OF name   { $$ = DEFINITION(ARRAY, @$, .name = $2, .type_name = $6); }
    | TYPE name "=" "{" fields "}"  { $$ = DEFINITION(RECORD, @$, .name = $2, .members = $5); }
    ;

annotation
    : %empty                    { $$ = (Name){0}; }
    | ":" name                  { $$ = $2; }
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
    : name ":" name             { $$ = DEFINITION(PARAMETER, @$, .name = $1, .type_name = $3); }
    ;

fields
    : %empty                    { $$ = (Definitions){0}; }
    | field_list
    ;

field_list
    : field                     { START($$, $1); }
    | field_list "," field      { $$ = $1; APPEND($$, $3); }
    ;

field
    : name ":" name             { $$ = DEFINITION(FIELD, @$, .name = $1, .type_name = $3); }
    ;

name
    : NAME                      { $$ = (Name){$1->text, @1}; }
    ;

%%

#include "compiler/front/bison_parser.h"

const Parser TIGER_PARSER = BISON_PARSER;

/* The grammar of MiniLangage. Its actions build the syntax tree, and report nothing.
 *
 * It takes a little more than the language allows, where the checker has better words for the
 * mistake than a parser could: a string as an operand, and `[]` after any declared name.
 */

%require "3.8"
%define api.prefix {minilang_}
%define api.pure full
%define api.push-pull push
%define api.token.raw
%define api.token.prefix {ML_}
%define api.location.type {Span}
%locations
%parse-param {Unit *unit}
%expect 0

%code requires {
#include "compiler/minilang/tree.h"
}

%code {
#include "compiler/front/bison_settings.h"
#include "compiler/minilang/words.h"

#define EXPRESSION(KIND, place, ...) \
    tree_expression(unit, (Expression){.kind = EXPRESSION_##KIND, .span = place, __VA_ARGS__})
#define STATEMENT(KIND, place, ...) \
    tree_statement(unit, (Statement){.kind = STATEMENT_##KIND, .span = place, __VA_ARGS__})
#define DECLARATION(KIND, place, ...) \
    tree_declaration(unit, (Declaration){.kind = KIND, .span = place, __VA_ARGS__})

static Expression *operate(Unit *unit, Expression *left, Operator operation, Span sign,
                           Expression *right) {
    return tree_expression(unit, (Expression){
        .kind = left ? EXPRESSION_BINARY : EXPRESSION_UNARY,
        .span = span_join(left ? left->span : sign, right->span),
        .operation = operation, .operator_span = sign, .left = left, .right = right});
}

static Declaration *parameter(Unit *unit, Span span, Name record, Declarator declarator) {
    Declarators declarators = {arena_copy(unit->arena, &declarator, sizeof declarator), 1, 1};
    return DECLARATION(DECLARATION_VARIABLES, span, .name = record, .declarators = declarators);
}
}

%union {
    const Token *token;
    Name name;
    Expression *expression;
    Expressions expressions;
    Statement *statement;
    Statements statements;
    Declarator *declarator;
    Declarators declarators;
    Declaration *declaration;
    Declarations declarations;
    DeclarationKind declaration_kind;
    MinilangBlock *block;
}

%token END 0
%token <token> NAME NUMBER CHARACTER STRING
%token <token> DE A PAS
%token ALORS CONST ECRIRE ENREGISTREMENT ET FAIRE FAUX FONCTION JUSQUA LIRE NON OU POUR PROCEDURE
%token REF REPETER RETOURNER SI SINON SORTIR TANTQUE VAR VRAI
%token ASSIGN ":=" SEMICOLON ";" COMMA "," DOT "."
%token OPEN_PARENTHESIS "(" CLOSE_PARENTHESIS ")" OPEN_BRACKET "[" CLOSE_BRACKET "]"
%token OPEN_BRACE "{" CLOSE_BRACE "}"
%token EQUAL "=" NOT_EQUAL "<>" LESS "<" LESS_EQUAL "<=" GREATER ">" GREATER_EQUAL ">="
%token PLUS "+" MINUS "-" TIMES "*" DIVIDE "/" REMAINDER "%"
%token FULL_STOP /* a "." that is the last token */
%token COLON     /* in no rule, but common enough in mistakes to be worth repairing */
%token LATE      /* in no source: a repair puts it before a declaration that follows a statement */

/* A declaration takes the ";" that follows it, and the nearest SI takes a SINON. */
%precedence NOTHING_MORE
%precedence ";" SINON

%left OU
%left ET
%precedence NON
%nonassoc "=" "<>" "<" "<=" ">" ">="
%left "+" "-"
%left "*" "/" "%"
%precedence NEGATION

%type <name> name
%type <expression> expression place call step
%type <expressions> expressions arguments places
%type <statement> statement
%type <statements> sequence
%type <declarator> declarator constant variable
%type <declarators> declarators constants variables
%type <declaration> declaration field_group parameter typed_parameter
%type <declarations> declarations fields parameters parameter_list
%type <declaration_kind> routine
%type <block> block body

%%

program
    : body                      { unit->tree = $1; }
    | body FULL_STOP            { unit->tree = $1; }
    ;

block
    : "{" body "}"              { $$ = $2; $$->span = @$; }
    ;

body
    : declarations sequence     { $$ = tree_block(unit, (MinilangBlock){$1, $2, @$, 0}); }
    ;

/* Declarations */

declarations
    : %empty                    { $$ = (Declarations){0}; }
    | declarations declaration  { $$ = $1; APPEND($$, $2); }
    ;

declaration
    : CONST constants ";"
        { $$ = DECLARATION(DECLARATION_CONSTANTS, @$, .declarators = $2); }
    | VAR variables ";"
        { $$ = DECLARATION(DECLARATION_VARIABLES, @$, .declarators = $2); }
    | VAR name variables ";"
        { $$ = DECLARATION(DECLARATION_VARIABLES, @$, .name = $2, .declarators = $3); }
    | ENREGISTREMENT name "{" fields semicolon "}" semicolon
        { $$ = DECLARATION(DECLARATION_RECORD, @$, .name = $2, .members = $4); }
    | routine name "(" parameters ")" block semicolon
        { $$ = DECLARATION($1, @$, .name = $2, .members = $4, .body = $6); }
    ;

semicolon
    : %empty %prec NOTHING_MORE
    | ";"
    ;

routine
    : PROCEDURE                 { $$ = DECLARATION_PROCEDURE; }
    | FONCTION                  { $$ = DECLARATION_FUNCTION; }
    ;

constants
    : constant                  { START($$, *$1); }
    | constants "," constant    { $$ = $1; APPEND($$, *$3); }
    ;

constant
    : name "=" expression       { $$ = NEW(unit->arena, Declarator); $$->name = $1; $$->value = $3; }
    ;

variables
    : variable                  { START($$, *$1); }
    | variables "," variable    { $$ = $1; APPEND($$, *$3); }
    ;

variable
    : declarator
    | declarator ":=" expression    { $$ = $1; $$->value = $3; }
    ;

fields
    : field_group               { START($$, $1); }
    | fields ";" field_group    { $$ = $1; APPEND($$, $3); }
    ;

field_group
    : declarators       { $$ = DECLARATION(DECLARATION_VARIABLES, @$, .declarators = $1); }
    | name declarators  { $$ = DECLARATION(DECLARATION_VARIABLES, @$, .name = $1, .declarators = $2); }
    ;

parameters
    : %empty                    { $$ = (Declarations){0}; }
    | parameter_list
    ;

parameter_list
    : parameter                     { START($$, $1); }
    | parameter_list "," parameter  { $$ = $1; APPEND($$, $3); }
    ;

parameter
    : typed_parameter
    | REF typed_parameter       { $$ = $2; $$->is_reference = true; }
    ;

typed_parameter
    : declarator                { $$ = parameter(unit, @$, (Name){0}, *$1); }
    | name declarator           { $$ = parameter(unit, @$, $1, *$2); }
    ;

declarators
    : declarator                    { START($$, *$1); }
    | declarators "," declarator    { $$ = $1; APPEND($$, *$3); }
    ;

declarator
    : name                          { $$ = NEW(unit->arena, Declarator); $$->name = $1; }
    | declarator "[" expression "]" { $$ = $1; APPEND($$->sizes, $3); $$->last_bracket = @4; }
    | declarator "[" "]"            { $$ = $1; APPEND($$->sizes, NULL); $$->last_bracket = @3; }
    ;

/* Statements */

sequence
    : statement                 { $$ = (Statements){0}; if ($1) APPEND($$, $1); }
    | sequence ";" statement    { $$ = $1; if ($3) APPEND($$, $3); }
    | sequence ";" LATE declaration declarations statement
        {
            $$ = $1;
            APPEND($$, STATEMENT(DECLARATION, @4, .declaration = $4));
            FOR_EACH (late, &$5)
                APPEND($$, STATEMENT(DECLARATION, (*late)->span, .declaration = *late));
            if ($6)
                APPEND($$, $6);
        }
    ;

statement
    : %empty                    { $$ = NULL; }
    | block                     { $$ = STATEMENT(BLOCK, @$, .block = $1); }
    | place ":=" expression     { $$ = STATEMENT(ASSIGN, @$, .target = $1, .value = $3); }
    | call                      { $$ = STATEMENT(CALL, @$, .value = $1); }
    | LIRE places               { $$ = STATEMENT(READ, @$, .items = $2); }
    | ECRIRE expressions        { $$ = STATEMENT(WRITE, @$, .items = $2); }
    | SI expression ALORS statement %prec NOTHING_MORE
        { $$ = STATEMENT(IF, @$, .head = span_join(@1, @3), .condition = $2, .body = $4); }
    | SI expression ALORS statement SINON statement
        { $$ = STATEMENT(IF, @$, .head = span_join(@1, @3), .condition = $2, .body = $4,
                         .otherwise = $6); }
    | TANTQUE expression FAIRE statement
        { $$ = STATEMENT(WHILE, @$, .head = span_join(@1, @3), .condition = $2, .body = $4); }
    | REPETER sequence JUSQUA expression
        {
            MinilangBlock *block = tree_block(unit, (MinilangBlock){.statements = $2, .span = @2});
            $$ = STATEMENT(REPEAT, @$, .body = STATEMENT(BLOCK, @2, .block = block),
                           .head = span_join(@3, @4), .condition = $4);
        }
    | POUR name DE expression A expression step FAIRE statement
        {
            $$ = STATEMENT(FOR, @$, .counter = EXPRESSION(NAME, @2, .name = $2),
                           .head = span_join(@1, @8), .first = $4, .last = $6, .step = $7, .body = $9);
        }
    | SORTIR                    { $$ = STATEMENT(BREAK, @$, .value = NULL); }
    | RETOURNER                 { $$ = STATEMENT(RETURN, @$, .value = NULL); }
    | RETOURNER expression      { $$ = STATEMENT(RETURN, @$, .value = $2); }
    ;

step
    : %empty                    { $$ = NULL; }
    | PAS expression            { $$ = $2; }
    ;

places
    : place                     { START($$, $1); }
    | places "," place          { $$ = $1; APPEND($$, $3); }
    ;

/* Expressions */

expression
    : NUMBER    { $$ = EXPRESSION(NUMBER, @$, .number = $1->is_too_large ? UINT64_MAX : $1->value); }
    | CHARACTER { $$ = EXPRESSION(NUMBER, @$, .number = $1->value); }
    | VRAI      { $$ = EXPRESSION(NUMBER, @$, .number = 1); }
    | FAUX      { $$ = EXPRESSION(NUMBER, @$, .number = 0); }
    | STRING    { $$ = EXPRESSION(STRING, @$, .string = {$1->text, $1->value}); }
    | place
    | call
    | "(" expression ")"            { $$ = $2; $$->span = @$; $$->is_parenthesised = true; }
    | expression OU expression      { $$ = operate(unit, $1, OPERATOR_OR, @2, $3); }
    | expression ET expression      { $$ = operate(unit, $1, OPERATOR_AND, @2, $3); }
    | NON expression                { $$ = operate(unit, NULL, OPERATOR_NOT, @1, $2); }
    | expression "=" expression     { $$ = operate(unit, $1, OPERATOR_EQUAL, @2, $3); }
    | expression "<>" expression    { $$ = operate(unit, $1, OPERATOR_NOT_EQUAL, @2, $3); }
    | expression "<" expression     { $$ = operate(unit, $1, OPERATOR_LESS, @2, $3); }
    | expression "<=" expression    { $$ = operate(unit, $1, OPERATOR_LESS_EQUAL, @2, $3); }
    | expression ">" expression     { $$ = operate(unit, $1, OPERATOR_GREATER, @2, $3); }
    | expression ">=" expression    { $$ = operate(unit, $1, OPERATOR_GREATER_EQUAL, @2, $3); }
    | expression "+" expression     { $$ = operate(unit, $1, OPERATOR_ADD, @2, $3); }
    | expression "-" expression     { $$ = operate(unit, $1, OPERATOR_SUBTRACT, @2, $3); }
    | expression "*" expression     { $$ = operate(unit, $1, OPERATOR_MULTIPLY, @2, $3); }
    | expression "/" expression     { $$ = operate(unit, $1, OPERATOR_DIVIDE, @2, $3); }
    | expression "%" expression     { $$ = operate(unit, $1, OPERATOR_REMAINDER, @2, $3); }
    | "-" expression %prec NEGATION { $$ = operate(unit, NULL, OPERATOR_NEGATE, @1, $2); }
    ;

place
    : name                      { $$ = EXPRESSION(NAME, @$, .name = $1); }
    | place "[" expression "]"  { $$ = EXPRESSION(INDEX, @$, .array = $1, .index = $3); }
    | place "." name            { $$ = EXPRESSION(FIELD, @$, .record = $1, .name = $3); }
    ;

call
    : name "(" arguments ")"    { $$ = EXPRESSION(CALL, @$, .name = $1, .arguments = $3); }
    ;

arguments
    : %empty                    { $$ = (Expressions){0}; }
    | expressions
    ;

expressions
    : expression                    { START($$, $1); }
    | expressions "," expression    { $$ = $1; APPEND($$, $3); }
    ;

/* DE, A and PAS are keywords only at their place in a POUR. */
name
    : NAME                      { $$ = (Name){$1->text, @1}; }
    | DE                        { $$ = (Name){$1->text, @1}; }
    | A                         { $$ = (Name){$1->text, @1}; }
    | PAS                       { $$ = (Name){$1->text, @1}; }
    ;

%%

#include "compiler/front/bison_parser.h"

const Parser MINILANG_PARSER = BISON_PARSER;

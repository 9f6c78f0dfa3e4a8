/* The words of MiniLangage. Some of its patterns are in compiler/front/patterns.flex. */

%top{
#include "compiler/front/scanner.h"
}

%{
#include "compiler/front/flex_memory.h"

#include "compiler/minilang/parser.h"
#include "compiler/minilang/words.h"
#include "base/messages.h"
#include "base/strings.h"

#define YY_USER_ACTION if (!scanner_advance(yyextra, (size_t)yyleng)) yyterminate();
#define ADD(KIND) scanner_add(yyextra, ML_##KIND)
#define ADD_NAME(KIND) scanner_add_name(yyextra, ML_##KIND)
#define FOREIGN(KIND, spelling) scanner_add_foreign(yyextra, ML_##KIND, spelling)

static void report_comment(Scanner *scanner);
static void add_que(Scanner *scanner);
static void add_ampersand(Scanner *scanner);
%}

%option reentrant prefix="minilang_lexer_" extra-type="Scanner *"
%option full 8bit case-insensitive never-interactive nodefault warn
%option noyywrap noinput nounput noyyalloc noyyrealloc noyyfree

LETTER      [a-z_]|{ACCENTED}
E           e|é|É
A           a|à|À
COMMENTED   ([^*]|"*"+[^*/])*

%%

{BLANK}+                |
"//".*                  |
"/*"{COMMENTED}"*"+"/"  ;
"/*"{COMMENTED}"*"*     scanner_unclosed_comment(yyextra, yyextra->start);

alors                   ADD(ALORS);
const                   ADD(CONST);
{E}crire                ADD(ECRIRE);
enregistrement          ADD(ENREGISTREMENT);
et                      ADD(ET);
faire                   ADD(FAIRE);
faux                    ADD(FAUX);
fonction                ADD(FONCTION);
jusqu{APOSTROPHE}?{A}   ADD(JUSQUA);
lire                    ADD(LIRE);
non                     ADD(NON);
ou                      ADD(OU);
pour                    ADD(POUR);
proc{E}dure             ADD(PROCEDURE);
r{E}f                   ADD(REF);
r{E}p{E}ter             ADD(REPETER);
retourner               ADD(RETOURNER);
si                      ADD(SI);
sinon                   ADD(SINON);
sortir                  ADD(SORTIR);
tantque                 ADD(TANTQUE);
var                     ADD(VAR);
vrai                    ADD(VRAI);

que                     add_que(yyextra);
de                      ADD_NAME(DE);
{A}                     ADD_NAME(A);
pas                     ADD_NAME(PAS);
{LETTER}({LETTER}|[0-9])*   ADD_NAME(NAME);

[0-9]+                  scanner_add_number(yyextra, ML_NUMBER);
{APOSTROPHE}({IN_APOSTROPHES}|\\.|\\{APOSTROPHE})*{APOSTROPHE}  {
                        scanner_add_character(yyextra, ML_CHARACTER, ML_STRING); }
\"([^"\\]|\\(.|\n))*\"? |
{QUOTE}({IN_QUOTES}|\\(.|\n))*(\"|{QUOTE})?  {
                        int length = scanner_add_string(yyextra, ML_STRING);
                        yyless(length); }

":="                    ADD(ASSIGN);
";"                     ADD(SEMICOLON);
","                     ADD(COMMA);
"."                     ADD(DOT);
":"                     ADD(COLON);
"("                     ADD(OPEN_PARENTHESIS);
")"                     ADD(CLOSE_PARENTHESIS);
"["                     ADD(OPEN_BRACKET);
"]"                     ADD(CLOSE_BRACKET);
"{"                     ADD(OPEN_BRACE);
"}"                     ADD(CLOSE_BRACE);
"="|"=="                ADD(EQUAL);
"<>"|"!="|≠             ADD(NOT_EQUAL);
"<"                     ADD(LESS);
"<="|≤|⩽                ADD(LESS_EQUAL);
">"                     ADD(GREATER);
">="|≥|⩾                ADD(GREATER_EQUAL);
"+"/"+"" "*[a-z0-9(]  ADD(PLUS); /* doubled, not an increment */
"+"                     ADD(PLUS);
{MINUS}                 ADD(MINUS);
"*"|∗                   ADD(TIMES);
"/"                     ADD(DIVIDE);
"%"                     ADD(REMAINDER);

    /* What follows is wrong, but it is plain what was meant. */
"&"                     add_ampersand(yyextra);
"&&"                    FOREIGN(ET, "ET");
"|"|"||"                FOREIGN(OU, "OU");
"!"                     FOREIGN(NON, "NON");
"==="                   FOREIGN(EQUAL, "=");
"!=="                   FOREIGN(NOT_EQUAL, "<>");
"=<"                    FOREIGN(LESS_EQUAL, "<=");
"=>"                    FOREIGN(GREATER_EQUAL, ">=");
←|":"{BLANK}+"="        FOREIGN(ASSIGN, ":=");
×                       FOREIGN(TIMES, "*");
÷                       FOREIGN(DIVIDE, "/");
[-+*/%]"="|"++"         scanner_add_update(yyextra, ML_ASSIGN, ML_NUMBER);
"^"|"**"                { scanner_error(yyextra, "foreign-syntax", "there is no power operator; multiply instead");
                          ADD(TIMES); }
"?"                     scanner_error(yyextra, "foreign-syntax", "there is no `? :`; use `SI` and `SINON`");
\\[nt]                  { scanner_error(yyextra, "foreign-syntax", "a string stands between `\"`");
                          ADD(STRING)->text = ""; }
"#include".*            scanner_error(yyextra, "foreign-syntax", "there is no `#include`; a program is one file");
"#define ".*            { scanner_error(yyextra, "foreign-syntax", "a constant is declared as in `CONST N = 10;`");
                          yyextra->is_abandoned = true; /* or each use would be an error */ }
"#".*                   { report_comment(yyextra); scanner_offer_between(yyextra, 1, 0, "//", ""); }
"(*"{PASCAL_COMMENTED}"*"+")"  {
                        report_comment(yyextra); scanner_offer_between(yyextra, 2, 2, "/*", "*/"); }
"*/"/[^*/]              scanner_error(yyextra, "syntax", "this `*/` closes nothing; comments do not nest");
«([^\xc2\n]|\xc2[^\xab\xbb])*»  { scanner_error(yyextra, "foreign-syntax", "a string stands between `\"`");
                          scanner_offer_between(yyextra, strlen("«"), strlen("»"), "\"", "\"");
                          ADD(STRING)->text = ""; }
[0-9]+"."[0-9]+         scanner_add_decimal(yyextra, ML_NUMBER);
0x[0-9a-f]+             scanner_add_hexadecimal(yyextra, ML_NUMBER);
.[\x80-\xbf]*           scanner_stray(yyextra);

%%

static void report_comment(Scanner *scanner) {
    scanner_error(scanner, "foreign-syntax", "a comment starts with `//`, or stands between `/*` and `*/`");
}

// `TANT QUE` is one keyword, though each of its words alone is a name.
static void add_que(Scanner *scanner) {
    Token *last = scanner->tokens.count ? &vector_last(&scanner->tokens) : NULL;
    if (last && last->kind == ML_NAME && string_equals_ignoring_case(last->text, "tant"))
        *last = (Token){.kind = ML_TANTQUE, .start = last->start, .end = scanner->end};
    else
        scanner_add_name(scanner, ML_NAME);
}

// With no operand before it, it is C's sign for an address.
static void add_ampersand(Scanner *scanner) {
    int last = scanner_last_kind(scanner);
    if (last == ML_OPEN_PARENTHESIS || last == ML_COMMA)
        scanner_error(scanner, "foreign-syntax", "there are no addresses; declare the parameter with `REF`");
    else
        scanner_add_foreign(scanner, ML_ET, "ET");
}

void minilang_scan(Scanner *scanner) {
    yyscan_t lexer;
    yylex_init_extra(scanner, &lexer);
    const Source *source = scanner->unit->source;
    yy_scan_bytes(source->text, (int)source->length, lexer);
    yylex(lexer);
    yylex_destroy(lexer);
    if (scanner_last_kind(scanner) == ML_DOT)
        vector_last(&scanner->tokens).kind = ML_FULL_STOP;
}

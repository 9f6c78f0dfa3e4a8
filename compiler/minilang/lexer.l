/* The words of MiniLangage. The source is UTF-8 whose accents are composed, so a letter with an
 * accent is a fixed string of bytes. */

%top{
#include "compiler/front/scanner.h"
}

%{
#include <strings.h>

#include "compiler/minilang/parser.h"
#include "compiler/minilang/words.h"
#include "mips-sim/base/messages.h"

#define YY_USER_ACTION if (!scanner_advance(yyextra, (size_t)yyleng)) yyterminate();
#define ADD(KIND) scanner_add(yyextra, ML_##KIND)
#define ADD_NAME(KIND) scanner_add_name(yyextra, ML_##KIND)
#define FOREIGN(KIND, spelling) scanner_add_foreign(yyextra, ML_##KIND, spelling)

static void add_que(Scanner *scanner);
static void add_update(Scanner *scanner);
%}

%option reentrant prefix="minilang_lexer_" extra-type="Scanner *"
%option 8bit case-insensitive never-interactive nodefault warn
%option noyywrap noinput nounput

/* Tab, line and page ends; no-break, thin and zero-width spaces; the soft hyphen; a stray mark. */
BLANK       [ \t\n\v\f]|\xc2[\xa0\xad]|\xe2\x80[\x80-\x8f\xa8\xa9\xaf]|\xe2\x81[\x9f\xa0]|\xe3\x80\x80|\xef\xbb\xbf
/* U+00C0 to U+024F without the signs for times and divide, U+1E00 to U+1EFF, and ligatures. */
ACCENTED    \xc3[\x80-\x96\x98-\xb6\xb8-\xbf]|[\xc4-\xc8][\x80-\xbf]|\xc9[\x80-\x8f]|\xe1[\xb8-\xbb][\x80-\xbf]|\xef\xac[\x80-\x84]
LETTER      [a-z_]|{ACCENTED}
E           e|é|É
A           a|à|À
MINUS       -|−|–|—|‐|‑

/* Any byte but those of a curly quote, whose UTF-8 starts with E2 80. */
QUOTE       “|”|„
IN_QUOTES   [^"\\\xe2]|\xe2[^\x80]|\xe2\x80[^\x9c\x9d]
APOSTROPHE  '|‘|’
IN_APOSTROPHES  [^'\\\n\xe2]|\xe2[^\x80]|\xe2\x80[^\x98\x99]
COMMENTED   ([^*]|"*"+[^*/])*
/* It stops at another `(*`, or many of them without an end would take quadratic time. */
PASCAL_COMMENTED    ([^*(]|"("+[^*(]|"*"+[^*()])*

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
"+"                     ADD(PLUS);
{MINUS}                 ADD(MINUS);
"*"|∗                   ADD(TIMES);
"/"                     ADD(DIVIDE);
"%"                     ADD(REMAINDER);

    /* What follows is wrong, but it is plain what was meant. */
"&"|"&&"                FOREIGN(ET, "ET");
"|"|"||"                FOREIGN(OU, "OU");
"!"                     FOREIGN(NON, "NON");
"==="                   FOREIGN(EQUAL, "=");
"!=="                   FOREIGN(NOT_EQUAL, "<>");
"=<"                    FOREIGN(LESS_EQUAL, "<=");
"=>"                    FOREIGN(GREATER_EQUAL, ">=");
←|":"{BLANK}+"="        FOREIGN(ASSIGN, ":=");
×                       FOREIGN(TIMES, "*");
÷                       FOREIGN(DIVIDE, "/");
[-+*/%]"="|"++"         add_update(yyextra);
"^"|"**"                { scanner_error(yyextra, _("there is no power operator; multiply instead"));
                          ADD(TIMES); }
"#".*                   |
"(*"{PASCAL_COMMENTED}"*"+")"  {
                        scanner_error(yyextra, _("a comment starts with `//`, or stands between `/*` and `*/`")); }
[0-9]+"."[0-9]+         scanner_add_decimal(yyextra, ML_NUMBER);
0x[0-9a-f]+             scanner_add_hexadecimal(yyextra, ML_NUMBER);
.[\x80-\xbf]*           scanner_stray(yyextra);

%%

// `TANT QUE` is one keyword, though each of its words alone is a name.
static void add_que(Scanner *scanner) {
    Token *last = scanner->tokens.count ? &vector_last(&scanner->tokens) : NULL;
    if (last && last->kind == ML_NAME && strcasecmp(last->text, "tant") == 0)
        *last = (Token){.kind = ML_TANTQUE, .start = last->start, .end = scanner->end};
    else
        scanner_add_name(scanner, ML_NAME);
}

// `x += 2` or `x++`.
static void add_update(Scanner *scanner) {
    const char *sign = scanner->unit->source->text + scanner->start;
    const Token *last = scanner->tokens.count ? &vector_last(&scanner->tokens) : NULL;
    const char *name = last && last->text && last->kind != ML_STRING ? last->text : "x";
    bool is_increment = sign[1] == '+';
    scanner_error(scanner, _("`%.2s` is not part of this language; write `%s := %s %c %s`"), sign,
                  name, name, sign[0], is_increment ? "1" : "...");
    scanner_add(scanner, ML_ASSIGN);
    if (is_increment)
        scanner_add(scanner, ML_NUMBER);
}

void minilang_scan(Scanner *scanner) {
    yyscan_t lexer;
    if (yylex_init_extra(scanner, &lexer) != 0)
        memory_exhausted();
    const Source *source = scanner->unit->source;
    yy_scan_bytes(source->text, (int)source->length, lexer);
    yylex(lexer);
    yylex_destroy(lexer);
    if (scanner->tokens.count && vector_last(&scanner->tokens).kind == ML_DOT)
        vector_last(&scanner->tokens).kind = ML_FULL_STOP;
}

/* The words of CTigre. Some of its patterns are in compiler/front/patterns.flex. */

%top{
#include "compiler/front/scanner.h"
}

%{
#include "compiler/front/flex_memory.h"
#include "compiler/ctigre/parser.h"
#include "compiler/ctigre/words.h"
#include "base/messages.h"

#define YY_USER_ACTION if (!scanner_advance(yyextra, (size_t)yyleng)) yyterminate();
#define ADD(KIND) scanner_add(yyextra, TG_##KIND)
#define FOREIGN(KIND, spelling) scanner_add_foreign(yyextra, TG_##KIND, spelling)

static void report_comment(Scanner *scanner, size_t head, size_t tail);
%}

%option reentrant prefix="ctigre_lexer_" extra-type="Scanner *"
%option 8bit never-interactive nodefault warn
%option noyywrap noinput nounput noyyalloc noyyrealloc noyyfree

%x COMMENT

LETTER      [A-Za-z]|{ACCENTED}

%%

%{
#include "compiler/front/flex_memory.h"
    /* Comments nest. An error points at the outermost, which is the one left open. */
    uint32_t comment_depth = 0, comment_start = 0;
%}

{BLANK}+                ;
"/*"                    { comment_depth = 1; comment_start = yyextra->start; BEGIN(COMMENT); }
<COMMENT>"/*"           comment_depth++;
<COMMENT>"*/"           if (--comment_depth == 0) BEGIN(INITIAL);
<COMMENT>[^*/]+|[*/]    ;
<COMMENT><<EOF>>        { scanner_unclosed_comment(yyextra, comment_start); yyterminate(); }

and                     ADD(AND);
array                   ADD(ARRAY);
begin                   ADD(BEGIN);
do                      ADD(DO);
done                    ADD(DONE);
downto                  ADD(DOWNTO);
else                    ADD(ELSE);
end                     ADD(END);
for                     ADD(FOR);
function                ADD(FUNCTION);
if                      ADD(IF);
in                      ADD(IN);
nil                     ADD(NIL);
of                      ADD(OF);
then                    ADD(THEN);
to                      ADD(TO);
type                    ADD(TYPE);
var                     ADD(VAR);
while                   ADD(WHILE);
{LETTER}({LETTER}|[0-9_])*  scanner_add_name(yyextra, TG_NAME);

[0-9]+                  scanner_add_number(yyextra, TG_NUMBER);
{APOSTROPHE}({IN_APOSTROPHES}|\\.|\\{APOSTROPHE})*{APOSTROPHE}  {
                        scanner_add_character(yyextra, TG_CHARACTER, TG_STRING); }
\"([^"\\]|\\(.|\n))*\"? |
{QUOTE}({IN_QUOTES}|\\(.|\n))*(\"|{QUOTE})?  {
                        int length = scanner_add_string(yyextra, TG_STRING);
                        yyless(length); }

"&"                     ADD(AMPERSAND);
"|"                     ADD(BAR);
"="                     ADD(EQUAL);
"<>"|≠                  ADD(NOT_EQUAL);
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
"<"                     ADD(LESS);
"<="|≤|⩽                ADD(LESS_EQUAL);
">"                     ADD(GREATER);
">="|≥|⩾                ADD(GREATER_EQUAL);
"+"/"+"" "*[A-Za-z0-9(]  ADD(PLUS); /* doubled, not an increment */
"+"                     ADD(PLUS);
{MINUS}                 ADD(MINUS);
"*"|∗                   ADD(TIMES);
"/"                     ADD(DIVIDE);

    /* What follows is wrong, but it is plain what was meant. */
let{BLANK}+("/*"[^*]*"*/"{BLANK}*)*(var|function|type){BLANK}  {
                        /* A program in Tiger itself: every line of it would be an error. */
                        yyextra->end = yyextra->start + strlen("let");
                        scanner_error(yyextra, "foreign-syntax", "there is no `let`; write `var x := 1 in ...`, with no `end` after it");
                        report_note(yyextra->unit->diagnostics, (Span){0}, "if this is Appel's Tiger, end its name in `.tig`, or use `--lang tiger`");
                        yyextra->is_abandoned = true;
                        yyterminate(); }
"&&"                    FOREIGN(AMPERSAND, "&");
"||"                    FOREIGN(BAR, "|");
"=="|"==="              FOREIGN(EQUAL, "=");
"!="|"!=="              FOREIGN(NOT_EQUAL, "<>");
"=<"                    FOREIGN(LESS_EQUAL, "<=");
"=>"                    FOREIGN(GREATER_EQUAL, ">=");
←|":"{BLANK}+"="        FOREIGN(ASSIGN, ":=");
×                       FOREIGN(TIMES, "*");
÷                       FOREIGN(DIVIDE, "/");
"%"                     { scanner_error(yyextra, "foreign-syntax", "there is no remainder operator; write `a - a / b * b`");
                          ADD(DIVIDE); }
"!"                     scanner_error(yyextra, "foreign-syntax", "there is no `not`; compare with 0");
"^"|"**"                { scanner_error(yyextra, "foreign-syntax", "%s", scanner_last_kind(yyextra) == TG_STRING
                              ? _(yyextra->unit->context, "`concat` joins two strings")
                              : _(yyextra->unit->context, "there is no power operator; multiply instead"));
                          ADD(TIMES); }
[-+*/]"="|"++"          scanner_add_update(yyextra, TG_ASSIGN, TG_NUMBER);
"_"({LETTER}|[0-9_])*   { scanner_error(yyextra, "syntax", "a name starts with a letter");
                          scanner_add_name(yyextra, TG_NAME); }
"//"\n                  report_comment(yyextra, 2, 0);
"//"[^*\n].*            report_comment(yyextra, 2, 0);
"#".*                   report_comment(yyextra, 1, 0);
"(*"{PASCAL_COMMENTED}"*"+")"  report_comment(yyextra, 2, 2);
[0-9]+"."[0-9]+         scanner_add_decimal(yyextra, TG_NUMBER);
0[xX][0-9A-Fa-f]+       scanner_add_hexadecimal(yyextra, TG_NUMBER);
.[\x80-\xbf]*           scanner_stray(yyextra);

%%

static void report_comment(Scanner *scanner, size_t head, size_t tail) {
    scanner_error(scanner, "foreign-syntax", "a comment stands between `/*` and `*/`");
    scanner_offer_between(scanner, head, tail, "/*", tail ? "*/" : " */");
}

void ctigre_scan(Scanner *scanner) {
    scanner->escapes = ESCAPES_WITH_DECIMAL;
    yyscan_t lexer;
    yylex_init_extra(scanner, &lexer);
    const Source *source = scanner->unit->source;
    yy_scan_bytes(source->text, (int)source->length, lexer);
    yylex(lexer);
    yylex_destroy(lexer);
}

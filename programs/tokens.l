/* The longest match wins,
   and then the first rule. */

DIGIT   [0-9]
%x COMMENT

%%
if                  return IF;
[a-z]+              return NAME;
{DIGIT}+            return INTEGER;
{DIGIT}+"."{DIGIT}+ return REAL;
".."                return RANGE;
[ \t\n]+            ;
"{"                 BEGIN(COMMENT);
<COMMENT>"}"        BEGIN(INITIAL);
<COMMENT>[^}]+      ;
.                   return yytext[0];

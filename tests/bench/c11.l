/* The tokens of C11, for `make bench`. */

%option noyywrap nodefault
%x COMMENT

HEX         [0-9a-fA-F]
UNIVERSAL   \\u{HEX}{4}|\\U{HEX}{8}
LETTER      [a-zA-Z_]|{UNIVERSAL}
LONG        l|L|ll|LL
SIZE        [uU]{LONG}?|{LONG}[uU]?
FRACTION    [0-9]*"."[0-9]+|[0-9]+"."
EXPONENT    [eE][-+]?[0-9]+
MANTISSA    {HEX}*"."{HEX}+|{HEX}+"."?
ESCAPE      \\(['"?\\abfnrtv\n]|[0-7]{1,3}|x{HEX}+)|{UNIVERSAL}

%%
[ \t\v\f\r]+|\\?\n                      ;
^[ \t]*("#"|"%:")(.|\\\n)*              ;
"//"(.|\\\n)*                           ;
"/*"                                    BEGIN(COMMENT);
<COMMENT>"*/"                           BEGIN(INITIAL);
<COMMENT>[^*]+|"*"                      ;
<COMMENT><<EOF>>                        { BEGIN(INITIAL); return UNCLOSED; }

auto                                    return AUTO;
break                                   return BREAK;
case                                    return CASE;
char                                    return CHAR;
const                                   return CONST;
continue                                return CONTINUE;
default                                 return DEFAULT;
do                                      return DO;
double                                  return DOUBLE;
else                                    return ELSE;
enum                                    return ENUM;
extern                                  return EXTERN;
float                                   return FLOAT;
for                                     return FOR;
goto                                    return GOTO;
if                                      return IF;
inline                                  return INLINE;
int                                     return INT;
long                                    return LONG;
register                                return REGISTER;
restrict                                return RESTRICT;
return                                  return RETURN;
short                                   return SHORT;
signed                                  return SIGNED;
sizeof                                  return SIZEOF;
static                                  return STATIC;
struct                                  return STRUCT;
switch                                  return SWITCH;
typedef                                 return TYPEDEF;
union                                   return UNION;
unsigned                                return UNSIGNED;
void                                    return VOID;
volatile                                return VOLATILE;
while                                   return WHILE;
_Alignas                                return ALIGNAS;
_Alignof                                return ALIGNOF;
_Atomic                                 return ATOMIC;
_Bool                                   return BOOL;
_Complex                                return COMPLEX;
_Generic                                return GENERIC;
_Imaginary                              return IMAGINARY;
_Noreturn                               return NORETURN;
_Static_assert                          return STATIC_ASSERT;
_Thread_local                           return THREAD_LOCAL;
{LETTER}({LETTER}|[0-9])*               return IDENTIFIER;

([1-9][0-9]*|0[0-7]*){SIZE}?            |
0[xX]{HEX}+{SIZE}?                      return INTEGER;
{FRACTION}{EXPONENT}?[flFL]?            |
[0-9]+{EXPONENT}[flFL]?                 |
0[xX]{MANTISSA}[pP][-+]?[0-9]+[flFL]?   return FLOATING;
[LuU]?'([^'\\\n]|{ESCAPE})+'            return CHARACTER;
(u8|[LuU])?\"([^"\\\n]|{ESCAPE})*\"     return STRING;

"..."                                   return ELLIPSIS;
"->"                                    return ARROW;
"++"                                    return INCREMENT;
"--"                                    return DECREMENT;
"<<"                                    return SHIFT_LEFT;
">>"                                    return SHIFT_RIGHT;
"<="                                    return LESS_EQUAL;
">="                                    return GREATER_EQUAL;
"=="                                    return EQUAL;
"!="                                    return NOT_EQUAL;
"&&"                                    return AND;
"||"                                    return OR;
"*="                                    return TIMES_ASSIGN;
"/="                                    return DIVIDE_ASSIGN;
"%="                                    return REMAINDER_ASSIGN;
"+="                                    return PLUS_ASSIGN;
"-="                                    return MINUS_ASSIGN;
"<<="                                   return LEFT_ASSIGN;
">>="                                   return RIGHT_ASSIGN;
"&="                                    return AND_ASSIGN;
"^="                                    return XOR_ASSIGN;
"|="                                    return OR_ASSIGN;
"<:"                                    return '[';
":>"                                    return ']';
"<%"                                    return '{';
"%>"                                    return '}';
[][(){}.&*+~!/%<>^|?:;=,-]              return yytext[0];
.                                       return STRAY;

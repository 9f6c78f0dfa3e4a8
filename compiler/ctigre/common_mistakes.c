// What beginners write in CTigre because of Tiger, Caml, C, Python and MiniLangage.
#include "base/messages.h"
#include "compiler/ctigre/parser.h"
#include "compiler/ctigre/words.h"

static const ForeignWord WORDS[] = {
    {"let", TG_VAR},
    {"def|fun|fonction|procedure|void", TG_FUNCTION},
    {"struct|typedef", TG_TYPE},
    {"si", TG_IF},
    {"alors", TG_THEN},
    {"sinon", TG_ELSE},
    {"tantque", TG_WHILE},
    {"pour", TG_FOR},
    {"faire", TG_DO},
    {"fait|od", TG_DONE},
    {"debut", TG_BEGIN},
    {"fin", TG_END},
    {"et", TG_AMPERSAND},
    {"or|ou", TG_BAR},
    {"div", TG_DIVIDE},
    {"rec|new|return|record|fi|endif", 0},
    {0},
};

static const Advice ADVICE[] = {
    {"printf|puts|println|print_string|print_endline|print_newline|write|writeln|cout",
     N_("`print` prints a string, and `printint` an integer")},
    {"scanf|input|read|readln|read_int|read_line|cin",
     N_("`readint`, `getchar` and `getstring` read the input")},
    {"length|len|strlen|sizeof",
     N_("`size` measures a string; keep an array's length in a variable")},
    {"not", N_("there is no `not`; compare with 0")},
    {"break|continue", N_("a loop only ends by its condition")},
    {"repeat", N_("the loops are `while ... do ... done` and `for ... do ... done`")},
    {"return", N_("a function gives the value of its body")},
    {"null|none", N_("the absent record or array is `nil`")},
    {"bool|boolean", N_("a condition is an `int`")},
    {"void|unit", N_("a function with nothing to give declares no result")},
    {"float|double|real|integer|entier|long", N_("the only numbers are those of type `int`")},
    {0},
};

#define TYPE "int|char|string|bool|float|double|long"
#define CALLED                                                                                     \
    "print|printint|readint|getchar|getstring|chr|ord|mkstring|size|concat|exit|<function>"
#define ARGUMENT "<name>|<number>|<string>|<character>"

static const char DECLARATION[] = N_("a variable is declared as in `var x := 0 in`");
static const char FUNCTION[] = N_("a function is written `function f(x, y) = ... in`");
static const char LOOP[] = N_("a loop is written `for i = 1 to n do ... done`");
static const char ARRAY[] =
    N_("an array needs a type, as in `type row = array of int in`, and is made by `row [10] of 0`");
static const char RECORD[] = N_("a record is made as in `point { x = 1, y = 2 }`");

// Of those that fit at one place, the first is taken.
static const Idiom IDIOMS[] = {
    // Declarations.
    {TYPE "|void <name> ( ... ) { ... }", "function <name> ( ) = <number> in", FUNCTION, ROUGH},
    {"def <name> ( ... ) :", "function <name> ( ... ) =", FUNCTION, ROUGH},
    {"let rec? <name> ( ... ) =", "function <name> ( ... ) =", FUNCTION, EXACT},
    {"let|function rec? <name> <name> ... =", "function <name> ( ) =", FUNCTION, ROUGH},
    {") :? <name>? { ... } in?", ") :? <name>? = <number> in", FUNCTION, ROUGH},
    {TYPE " <name> =|:= ... ;|in", "var <name> := ... in", DECLARATION, EXACT},
    {TYPE " <name> ;", "var <name> := <number> in", DECLARATION, ROUGH},
    {TYPE " <name>", "<name> : <name>", N_("a type comes after the name, as in `n : %s`"), ROUGH},
    {", <name> :=", ":= <number> and <name> :=",
     N_("each variable has a value of its own, as in `var x := 0 and y := 0 in`"), ROUGH},
    // Arrays and records.
    {"[ ... ] of", "of", N_("the size is given where an array is made, not in its type"), EXACT},
    {"array [ ... ] of", "<name> [ ... ] of", ARRAY, ROUGH},
    {":= array of <name>", ":= nil", ARRAY, ROUGH},
    {":= [ <any> , ... ]", ":= nil", ARRAY, ROUGH},
    {"var <name> [ ... ]", "var <name>", ARRAY, ROUGH},
    {"[ <any> ,", "[ <any> ] [", N_("each index or size has its own brackets, as in `m[i][j]`"),
     EXACT},
    {":= { <name> = ... }", ":= nil", RECORD, ROUGH},
    {"<type> { <number>|<string> ... }", "nil", RECORD, ROUGH},
    {"- > <name>", ". <name>", N_("`->` is not part of this language; write `.`"), EXACT},
    // Loops and choices.
    {"for ( ... ; ... ; ... ) { ... }", "<number>", LOOP, ROUGH},
    {"for ( ... ; ... ; ... )", "while <number>", LOOP, ROUGH},
    {"for <name> in ... :", "if <number> then", LOOP, ROUGH},
    {"step ... do", "do", N_("a `for` counts by 1; for another step, use `while`"), ROUGH},
    {"elif|elsif|elseif", "else if", N_("`%s` is written `else if`, in two words"), EXACT},
    // Other expressions.
    {CALLED " " ARGUMENT " ... $", CALLED " ( " ARGUMENT " ... )",
     N_("the arguments of `%s` stand between parentheses"), EXACT},
    {"not|non", "", N_("there is no `%s`; compare with 0, as in `x = 0`"), ROUGH},
    {"mod", "/", N_("there is no remainder operator; write `a - a / b * b`"), ROUGH},
    {"- - $", ":= <number>", N_("`--` is not part of this language; write `x := x - 1`"), ROUGH},
    {"; ;", ";", N_("one `%s` too many"), EXACT},
    {"; ;", "", N_("`;` stands between expressions, not after the last"), EXACT},
    {0},
};

static const Confusion CONFUSIONS[] = {
    {TG_EQUAL, TG_ASSIGN},     {TG_ASSIGN, TG_EQUAL},
    {TG_COLON, TG_EQUAL},      {TG_EQUAL, TG_COLON},
    {TG_COLON, TG_THEN},       {TG_COLON, TG_DO},
    {TG_COMMA, TG_SEMICOLON},  {TG_SEMICOLON, TG_COMMA},
    {TG_SEMICOLON, TG_IN},     {TG_COMMA, TG_AND},
    {TG_AND, TG_AMPERSAND},    {TG_THEN, TG_DO},
    {TG_DO, TG_THEN},          {TG_END, TG_DONE},
    {TG_DONE, TG_END},         {TG_OPEN_BRACE, TG_BEGIN},
    {TG_CLOSE_BRACE, TG_END},  {TG_OPEN_BRACE, TG_DO},
    {TG_CLOSE_BRACE, TG_DONE}, {0},
};

static const Lookalike LOOKALIKES[] = {
    {"ecrire |écrire |lire |tantque ",
     N_("this looks like MiniLangage; end its name in `.ml`, or use `--lang minilangage`")},
    {0},
};

const CommonMistakes CTIGRE_COMMON_MISTAKES = {
    .words = WORDS,
    .advice = ADVICE,
    .idioms = IDIOMS,
    .confusions = CONFUSIONS,
    .lookalikes = LOOKALIKES,
    .line_starts = "function |type |print(",
    .typical_word = "printint",
    .explain = ctigre_explain,
};

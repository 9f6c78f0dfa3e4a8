// What beginners write in Tiger because of CTigre, ML, C, Python and MiniLangage.
#include "base/messages.h"
#include "compiler/tiger/parser.h"
#include "compiler/tiger/words.h"

static const ForeignWord WORDS[] = {
    {"val", TIG_VAR},
    {"def|fun|fonction|procedure|void", TIG_FUNCTION},
    {"struct|typedef", TIG_TYPE},
    {"si", TIG_IF},
    {"alors", TIG_THEN},
    {"sinon", TIG_ELSE},
    {"tantque", TIG_WHILE},
    {"pour", TIG_FOR},
    {"faire", TIG_DO},
    {"fin", TIG_END},
    {"and|andalso|et", TIG_AMPERSAND},
    {"or|orelse|ou", TIG_BAR},
    {"div", TIG_DIVIDE},
    {"rec|new|return|record|fi|endif|done|od", 0},
    {0},
};

static const Advice ADVICE[] = {
    {"printint|printf|puts|println|print_string|print_endline|print_newline|write|writeln|cout",
     N_("`print` prints a string, and `printi` an integer")},
    {"readint|getstring|scanf|input|read|readln|read_int|read_line|cin",
     N_("`getchar` reads the input, a character at a time")},
    {"length|len|strlen|sizeof",
     N_("`size` measures a string; keep an array's length in a variable")},
    {"char|mkstring", N_("a character is a string of size 1")},
    {"true|false|bool|boolean", N_("a condition is an `int`")},
    {"continue", N_("`break` leaves a loop; to skip the rest of its body, use an `if`")},
    {"return", N_("a function gives the value of its body")},
    {"null|none", N_("the absent record is `nil`")},
    {"void|unit", N_("a function with nothing to give declares no result")},
    {"float|double|real|integer|entier|long", N_("the only numbers are those of type `int`")},
    {0},
};

#define TYPE "int|char|string|bool|float|double|long"
#define CALLED "print|printi|print_int|not|chr|ord|size|exit|<function>"
#define ARGUMENT "<name>|<number>|<string>"

static const char DECLARATION[] = N_("a variable is declared as in `var x := 0`");
static const char FUNCTION[] = N_("a function is written `function f(x : int) : int = ...`");
static const char LOOP[] = N_("a loop is written `for i := 1 to n do ...`");
static const char ARRAY[] =
    N_("an array needs a type, as in `type row = array of int`, and is made by `row [10] of 0`");
static const char RECORD[] = N_("a record is made as in `point { x = 1, y = 2 }`");
static const char JOINED[] = N_("each declaration starts with `var`, `function` or `type`");

// Of those that fit at one place, the first is taken.
static const Idiom IDIOMS[] = {
    // Declarations.
    {TYPE "|void <name> ( ... ) { ... }", "function <name> ( ) = ( )", FUNCTION, ROUGH},
    {"def <name> ( ... ) :", "function <name> ( ) =", FUNCTION, ROUGH},
    {") :? <name>? { ... }", ") :? <name>? = ( )", FUNCTION, ROUGH},
    {TYPE " <name> =|:=", "var <name> :=", DECLARATION, EXACT},
    {"let <name> =|:=", "let var <name> :=", DECLARATION, EXACT},
    {TYPE " <name>", "<name> : <name>", N_("a type comes after the name, as in `n : %s`"), ROUGH},
    {",|and <name> :=", "var <name> :=", JOINED, EXACT},
    {"and <name> ( ... ) :? <name>? =", "function <name> ( ... ) :? <name>? =", JOINED, ROUGH},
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
    {"<type> nil", "nil", N_("`nil` stands alone, with no type before it"), ROUGH},
    {"- > <name>", ". <name>", N_("`->` is not part of this language; write `.`"), EXACT},
    // Loops and choices.
    {"for ( ... ; ... ; ... ) { ... }", "( )", LOOP, ROUGH},
    {"for ( ... ; ... ; ... )", "while <number>", LOOP, ROUGH},
    {"for <name> in ... :", "while <number> do", LOOP, ROUGH},
    {"downto", "to", N_("a `for` only counts up; to count down, use `while`"), ROUGH},
    {"step ... do", "do", N_("a `for` counts by 1; for another step, use `while`"), ROUGH},
    {"elif|elsif|elseif", "else if", N_("`%s` is written `else if`, in two words"), EXACT},
    {"begin ... end", "( ... )", N_("a sequence stands between `(` and `)`"), EXACT},
    // Other expressions.
    {CALLED " " ARGUMENT " ... $", CALLED " ( " ARGUMENT " ... )",
     N_("the arguments of `%s` stand between parentheses"), EXACT},
    {"not|non", "", N_("a negation is written `not(x)`"), ROUGH},
    {"mod", "/", N_("there is no remainder operator; write `a - a / b * b`"), ROUGH},
    {"- - $", ":= <number>", N_("`--` is not part of this language; write `x := x - 1`"), ROUGH},
    {"; ;", ";", N_("one `%s` too many"), EXACT},
    {0},
};

static const Confusion CONFUSIONS[] = {
    {TIG_EQUAL, TIG_ASSIGN},
    {TIG_ASSIGN, TIG_EQUAL},
    {TIG_COLON, TIG_EQUAL},
    {TIG_EQUAL, TIG_COLON},
    {TIG_COLON, TIG_THEN},
    {TIG_COLON, TIG_DO},
    {TIG_COMMA, TIG_SEMICOLON},
    {TIG_SEMICOLON, TIG_COMMA},
    {TIG_THEN, TIG_DO},
    {TIG_DO, TIG_THEN},
    {TIG_OPEN_BRACE, TIG_OPEN_PARENTHESIS},
    {TIG_CLOSE_BRACE, TIG_CLOSE_PARENTHESIS},
    {0},
};

static const Lookalike LOOKALIKES[] = {
    {"ecrire |écrire |lire |tantque ",
     N_("this looks like MiniLangage; end its name in `.ml`, or use `--lang minilangage`")},
    {"var |function |type |done",
     N_("declarations stand in `let ... in ... end`; if this is CTigre, end its name in `.tg`, or "
        "use `--lang ctigre`")},
    {0},
};

const CommonMistakes TIGER_COMMON_MISTAKES = {
    .words = WORDS,
    .advice = ADVICE,
    .idioms = IDIOMS,
    .confusions = CONFUSIONS,
    .lookalikes = LOOKALIKES,
    .line_starts = "let |let\n|let\t|(let|in\n|end\n",
    .typical_word = "let ",
    .explain = tiger_explain,
};

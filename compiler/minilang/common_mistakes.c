// What beginners write in MiniLangage because of C, Java, Pascal, Python and the pseudo-code of
// French schools.
#include "base/messages.h"
#include "compiler/minilang/parser.h"
#include "compiler/minilang/words.h"

#define TYPE "int|integer|entier|long|char|bool|boolean|booleen|booléen|float|double|real|reel|réel"
#define ENDING "finsi|fsi|endif|finpour|fintantque|fintq"
#define ELIF "sinonsi|elif|elsif|elseif"
#define CALLED "taille|ecrire_car|lire_car|<PROCEDURE>|<FONCTION>"
#define ARGUMENT "<name>|<number>|<character>"

static const ForeignWord WORDS[] = {
    {"if", ML_SI},
    {"then", ML_ALORS},
    {"else", ML_SINON},
    {"while|tant_que", ML_TANTQUE},
    {"do", ML_FAIRE},
    {"for", ML_POUR},
    {"from", ML_DE},
    {"to", ML_A},
    {"step", ML_PAS},
    {"repeat", ML_REPETER},
    {"until", ML_JUSQUA},
    {"break", ML_SORTIR},
    {"return|renvoyer|retour", ML_RETOURNER},
    {"function|def", ML_FONCTION},
    {"void", ML_PROCEDURE},
    {"struct|structure|record", ML_ENREGISTREMENT},
    {"int|entier|let|variable|variables", ML_VAR},
    {"constante", ML_CONST},
    {"print|printf|println|puts|write|writeln|afficher", ML_ECRIRE},
    {"read|readln|input|scanf|saisir", ML_LIRE},
    {"and", ML_ET},
    {"or", ML_OU},
    {"not", ML_NON},
    {"true", ML_VRAI},
    {"false", ML_FAUX},
    {"mod|modulo", ML_REMAINDER},
    {"div", ML_DIVIDE},
    {"begin|debut|début", ML_OPEN_BRACE},
    {"end|fin", ML_CLOSE_BRACE},
    {"fait|done|allant|appeler|call", 0},
    {0},
};

static const Advice ADVICE[] = {
    {TYPE, N_("every value is an integer, which is declared without a type")},
    {"string|chaine|chaîne", N_("a string cannot be kept in a variable; it can only be printed")},
    {"len|length|size|sizeof|longueur", N_("`taille(t)` gives the length of an array")},
    {"exit|halt|quitter", N_("a `RETOURNER` outside any routine ends the program")},
    {"abs|min|max|pow|sqrt|rand|random",
     N_("only `taille`, `ecrire_car` and `lire_car` are predefined; write a `FONCTION`")},
    {"cin|cout", N_("`LIRE x` reads, and `ECRIRE x` prints")},
    {0},
};

static const char DECLARATION[] =
    N_("`%s` is not part of this language; variables are declared with `VAR`");
static const char NO_TYPE[] = N_("integers are declared without a type");
static const char LOOP[] = N_("a loop is written `POUR i DE 1 A n FAIRE`");
static const char NO_END[] =
    N_("no word ends a `SI` or a loop; put several statements between `{` and `}`");

// Of those that fit at one place, the first is taken.
static const Idiom IDIOMS[] = {
    // Declarations.
    {"programme|program|algorithme <name> ;?", "",
     N_("a program has no heading; it starts with its declarations"), ROUGH},
    {"int|void main ( ... )", "",
     N_("there is no `main`; a program's statements come right after its declarations"), ROUGH},
    {TYPE " <name> (", "FONCTION <name> (",
     N_("`%s` is not part of this language; write `FONCTION`"), EXACT},
    {TYPE " <name> =", "VAR <name> :=", DECLARATION, EXACT},
    {TYPE " <name>", "VAR <name>", DECLARATION, EXACT},
    {TYPE " [ ] <name> ... $", "VAR <name>", N_("an array is declared as in `VAR t[10]`"), ROUGH},
    {TYPE " <name> =", "<name> =", NO_TYPE, EXACT},
    {"<name> : " TYPE, "VAR <name>", N_("a variable is declared as in `VAR %s`"), EXACT},
    {": " TYPE, "", NO_TYPE, EXACT},
    {"<ENREGISTREMENT> <name>", "VAR <ENREGISTREMENT> <name>",
     N_("a variable of type `%s` is declared with `VAR`"), EXACT},
    {"[ ... . . ... ]", "[ <number> ]",
     N_("an array is declared by its size, as in `t[10]`, and counts from 0"), ROUGH},
    {"VAR|LIRE <number> <name>", "VAR|LIRE <name>", N_("a name cannot start with a digit"), ROUGH},
    {"VAR <name> ; <name> ;", "VAR <name> , <name> ;",
     N_("the names of one `VAR` are separated by `,`"), EXACT},
    {"def <name> ( ... ) :", "FONCTION <name> ( ... ) { }",
     N_("a function is written `FONCTION f(x) { ... }`"), ROUGH},
    {") ; $ VAR|begin|debut|début", ") { } ; VAR|begin|debut|début",
     N_("the body of a routine comes right after its parameters, between `{` and `}`"), ROUGH},
    // Loops and choices.
    {"for|POUR ( ... ) FAIRE?", "TANTQUE <number> FAIRE", LOOP, ROUGH},
    {"for|POUR <name> in|dans ... :|FAIRE", "TANTQUE <number> FAIRE", LOOP, ROUGH},
    {"downto", "A", N_("to count down, write `POUR i DE n A 1 PAS -1`"), ROUGH},
    {"par? PAS DE", "PAS", N_("the step is written as in `PAS 2`"), EXACT},
    {"$ do|FAIRE { ... } while|TANTQUE", "REPETER { ... } JUSQUA",
     N_("a loop with its test at the end is written `REPETER ... JUSQUA`, with the condition to "
        "stop"),
     ROUGH},
    {"ce que", "", N_("the condition comes right after `JUSQUA`"), EXACT},
    {"continue $", "", N_("there is no `continue`; put the rest of the body under a `SI`"), ROUGH},
    {"switch|selon ... { ... }", ";", N_("there is no `%s`; use `SI` and `SINON SI`"), ROUGH},
    {ELIF, "SINON SI", N_("`%s` is written `SINON SI`, in two words"), EXACT},
    {"; $ " ELIF, "SINON SI", N_("write `SINON SI`, in two words, with no `;` before it"), ROUGH},
    {ENDING, ";", NO_END, ROUGH},
    {"fin SI|POUR|TANTQUE $", ";", NO_END, ROUGH},
    {"ET|OU <|<=|>|>=|=|<>", "ET|OU",
     N_("each comparison needs both its sides, as in `a > 0 ET a < 9`"), ROUGH},
    // Assignments.
    {"<name>? < -", "<name>? :=", N_("`<-` is not part of this language; write `:=`"), EXACT},
    {"- - $", ":= <number>", N_("`--` is not part of this language; write `x := x - 1`"), ROUGH},
    {"+ + <name> $", "<name> := <number>",
     N_("`++` is not part of this language; write `x := x + 1`"), ROUGH},
    {"<name> := <name> :=", "<name> :=", N_("assign one variable at a time"), ROUGH},
    {"$ <name> , <name> :=|= ... , ... $", "<name> := <number>",
     N_("assign one variable at a time"), ROUGH},
    {"<name> ( ... ) :=", "<name> [ ... ] :=", N_("an index stands between `[` and `]`"), EXACT},
    {"- > <name>", ". <name>", N_("`->` is not part of this language; write `.`"), EXACT},
    // Calls, input and output.
    {"PROCEDURE|FONCTION <name> $", "PROCEDURE|FONCTION <name> ( )",
     N_("missing `()` after the name of the routine"), EXACT},
    {CALLED " $", CALLED " ( )", N_("a call needs its parentheses; write `%s()`"), EXACT},
    {CALLED " " ARGUMENT " ... $", CALLED " ( " ARGUMENT " ... )",
     N_("the arguments of `%s` stand between parentheses"), EXACT},
    {", ;", ";", N_("one `%s` too many"), EXACT},
    {"ECRIRE|LIRE ( ... ) $", "ECRIRE|LIRE ...", N_("`%s` takes no parentheses"), EXACT},
    {"System . out . print|println ( ... )", "ECRIRE ...",
     N_("`System.out` is not part of this language; write `ECRIRE`"), EXACT},
    {"<name> :=|= LIRE|input (? )? $", "LIRE <name>", N_("a number is read as in `LIRE %s`"),
     EXACT},
    {"LIRE <string> ,?", "LIRE", N_("`LIRE` shows no text; print it first with `ECRIRE`"), ROUGH},
    {"ECRIRE <name> <name> <name> ... $", "ECRIRE <number>", N_("a string stands between `\"`"),
     ROUGH},
    {"$ - - <name> ... $", "", N_("a comment starts with `//`, or stands between `/*` and `*/`"),
     ROUGH},
    {0},
};

static const Confusion CONFUSIONS[] = {
    {ML_EQUAL, ML_ASSIGN},    {ML_ASSIGN, ML_EQUAL},
    {ML_COLON, ML_ASSIGN},    {ML_COLON, ML_SEMICOLON},
    {ML_COLON, ML_ALORS},     {ML_COLON, ML_FAIRE},
    {ML_COMMA, ML_SEMICOLON}, {ML_SEMICOLON, ML_COMMA},
    {ML_DOT, ML_SEMICOLON},   {ML_ALORS, ML_FAIRE},
    {ML_FAIRE, ML_ALORS},     {ML_ASSIGN, ML_DE},
    {ML_EQUAL, ML_DE},        {ML_JUSQUA, ML_A},
    {ML_VAR, ML_REF},         {0},
};

static const Lookalike LOOKALIKES[] = {
    {"let |open |module |type |exception |#use |#load |print_string |print_endline |print_int |"
     "Printf.",
     N_("this looks like OCaml; `mlc` compiles MiniLangage, which only shares its `.ml`")},
    {0},
};

const CommonMistakes MINILANG_COMMON_MISTAKES = {
    .words = WORDS,
    .advice = ADVICE,
    .idioms = IDIOMS,
    .confusions = CONFUSIONS,
    .lookalikes = LOOKALIKES,
    .line_starts = "var |const |ecrire|écrire|Écrire|lire ",
    .typical_word = "ECRIRE",
    .explain = minilang_explain,
};

#include "workbench/common/file_kind.h"

#include <ctype.h>
#include <string.h>

#include "base/messages.h"
#include "base/strings.h"
#include "workbench/common/jflap.h"

typedef struct {
    const char *word;
    FileKind kind;
} Clue;

static const Clue SUFFIXES[] = {
    {".l", FILE_LEX},        {".lex", FILE_LEX},      {".ll", FILE_LEX},     {".flex", FILE_LEX},
    {".mll", FILE_OCAMLLEX}, {".y", FILE_GRAMMAR},    {".yy", FILE_GRAMMAR}, {".mly", FILE_GRAMMAR},
    {".g4", FILE_GRAMMAR},   {".ml", FILE_PROGRAM},   {".tg", FILE_PROGRAM}, {".tig", FILE_PROGRAM},
    {".s", FILE_ASSEMBLY},   {".asm", FILE_ASSEMBLY},
};

static const Clue JFLAP_TYPES[] = {
    {"fa<", FILE_AUTOMATON},     {"grammar<", FILE_GRAMMAR}, {"re<", FILE_EXPRESSION},
    {"pda<", FILE_PUSHDOWN},     {"turing", FILE_TURING},    {"mealy<", FILE_TRANSDUCER},
    {"moore<", FILE_TRANSDUCER},
};

// What the lines of a file show.
typedef struct {
    bool has_sections; // `%%`
    bool has_yacc_word, has_lex_word;
    bool has_yacc_rule; // `name :` comes first after `%%`
    bool has_entry_point;
    bool has_arrow;      // `A -> b`
    bool has_weak_arrow; // `A : b` or `A = b`, which other kinds of file have too
    bool has_start, has_directive;
} Evidence;

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

static bool is_in_name(char character) {
    return isalnum((uint8_t)character) || character == '_' || character == '\'';
}

// `words` has a blank after each.
static bool starts_with_word(const char *text, const char *words) {
    for (size_t length; *words; words += length + 1) {
        length = strcspn(words, " ");
        if (string_starts_alike(text, words, length) && !is_in_name(text[length]))
            return true;
    }
    return false;
}

static const char *after_name(const char *text, const char *blanks) {
    while (is_in_name(*text))
        text++;
    return text + strspn(text, blanks);
}

// rule NAME... = parse
static bool is_entry_point(const char *line) {
    enum { MOST_NAMES = 20 };
    if (!starts_with_word(line, "rule "))
        return false;
    for (int count = 0; count < MOST_NAMES && is_in_name(*line); count++)
        line = after_name(line, " \t\n");
    return *line == '=' &&
           starts_with_word(line + 1 + strspn(line + 1, " \t\n"), "parse shortest ");
}

static void examine_line(Evidence *evidence, const char *line) {
    line += strspn(line, " \t");
    if (starts_with(line, "%%") && !evidence->has_sections) {
        const char *first = line + 2 + strspn(line + 2, " \t\n");
        evidence->has_sections = true;
        evidence->has_yacc_rule = is_in_name(*first) && *after_name(first, " \t\n") == ':';
    }
    evidence->has_yacc_word |=
        starts_with_word(line, "%token %left %right %nonassoc %type %union ");
    evidence->has_lex_word |= starts_with_word(line, "%option %x %s ");
    evidence->has_entry_point |= is_entry_point(line);
    evidence->has_directive |= starts_with_word(line, ".text .data .globl ");
    const char *next = line + strcspn(line, " \t\n-:=\xe2");
    next += strspn(next, " \t");
    bool is_arrow = starts_with(next, "->") || starts_with(next, "→") || starts_with(next, "::=");
    bool is_weak_arrow = (*next == ':' || *next == '=') && next[1] != '=';
    bool is_named = is_in_name(*line) || *line == '<';
    evidence->has_arrow |= is_named && is_arrow;
    evidence->has_weak_arrow |= is_named && is_weak_arrow;
    evidence->has_start |= starts_with_word(line, "start initial ") && !is_arrow &&
                           !is_weak_arrow && *next && !strchr("\n(;", *next);
}

static FileKind kind_by_suffix(const char *name) {
    const char *suffix = strrchr(name, '.');
    for (size_t index = 0; suffix && index < COUNT_OF(SUFFIXES); index++)
        if (string_equals_ignoring_case(suffix, SUFFIXES[index].word))
            return SUFFIXES[index].kind;
    return FILE_UNKNOWN;
}

static FileKind kind_of_jflap(const Source *source) {
    const char *type = strstr(source->text, "<type>");
    if (!type)
        return strstr(source->text, "type=\"fsa\"") ? FILE_AUTOMATON : FILE_JFLAP_8;
    type += strlen("<type>");
    for (size_t index = 0; index < COUNT_OF(JFLAP_TYPES); index++)
        if (starts_with(type, JFLAP_TYPES[index].word))
            return JFLAP_TYPES[index].kind;
    return FILE_OTHER_JFLAP;
}

static FileKind kind_with_sections(const Evidence *evidence, FileKind by_suffix) {
    if (evidence->has_yacc_word != evidence->has_lex_word)
        return evidence->has_yacc_word ? FILE_GRAMMAR : FILE_LEX;
    if (by_suffix == FILE_LEX || by_suffix == FILE_GRAMMAR)
        return by_suffix;
    return evidence->has_yacc_rule ? FILE_GRAMMAR : FILE_UNKNOWN;
}

static Evidence examine(const Source *source) {
    Evidence evidence = {0};
    FOR_EACH (start, &source->line_starts)
        examine_line(&evidence, source->text + *start);
    return evidence;
}

FileKind file_kind_of(const Source *source) {
    if (jflap_is_file(source))
        return kind_of_jflap(source);
    Evidence evidence = examine(source);
    FileKind by_suffix = kind_by_suffix(source->name);
    if (evidence.has_entry_point && !evidence.has_sections && !evidence.has_yacc_word &&
        by_suffix != FILE_GRAMMAR)
        return FILE_OCAMLLEX;
    if (by_suffix == FILE_OCAMLLEX)
        return by_suffix;
    if (evidence.has_sections)
        return kind_with_sections(&evidence, by_suffix);
    if (evidence.has_arrow && !evidence.has_start)
        return FILE_GRAMMAR;
    if (evidence.has_start && !evidence.has_weak_arrow && !evidence.has_arrow)
        return FILE_AUTOMATON;
    if (evidence.has_directive)
        return FILE_ASSEMBLY;
    return by_suffix;
}

// clang-format off
static const struct {
    const char *what, *command;
} KINDS[] = {
    [FILE_GRAMMAR]     = {N_("this file is a grammar"), "mlc grammar"},
    [FILE_AUTOMATON]   = {N_("this file is a finite automaton"), "mlc regex --automaton"},
    [FILE_LEX]         = {N_("this file is a scanner for Lex"), "mlc scanner"},
    [FILE_OCAMLLEX]    = {N_("this file is a scanner for ocamllex"), "mlc scanner"},
    [FILE_PROGRAM]     = {N_("this file is a program"), "mlc run"},
    [FILE_ASSEMBLY]    = {N_("this file is a program in assembly"), "mips-sim"},
    [FILE_EXPRESSION]  = {N_("this file is a regular expression of JFLAP"), "mlc regex --automaton"},
    [FILE_PUSHDOWN]    = {N_("this file is a pushdown automaton of JFLAP"), NULL},
    [FILE_TURING]      = {N_("this file is a Turing machine of JFLAP"), NULL},
    [FILE_TRANSDUCER]  = {N_("this file is a Mealy or Moore machine of JFLAP"), NULL},
    [FILE_JFLAP_8]     = {N_("this file is from JFLAP 8, so it must be a finite automaton, or be saved from JFLAP 7"), NULL},
    [FILE_OTHER_JFLAP] = {N_("this file of JFLAP is neither a grammar nor a finite automaton"), NULL},
};
// clang-format on

bool file_kind_refuse(const Source *source, FileKind wanted, FileTrial *is_readable,
                      Diagnostics *diagnostics) {
    FileKind kind = file_kind_of(source);
    const char *command = KINDS[kind].command;
    if (kind == FILE_UNKNOWN || (command && strcmp(command, KINDS[wanted].command) == 0))
        return false;
    const char *what = _(diagnostics->arena.context, KINDS[kind].what);
    Span start = {source, 0, 0};
    bool is_certain = !command || jflap_is_file(source);
    if (!is_certain && is_readable && is_readable(diagnostics->arena.context, source)) {
        report_warning(diagnostics, start, "wrong-kind", "this file may be meant for `%s`",
                       command);
        return false;
    }
    if (command)
        report_error(diagnostics, start, "wrong-kind", "%s; `%s %s` reads it", what, command,
                     source->name);
    else
        report_error(diagnostics, start, "wrong-kind",
                     "%s; of JFLAP's files, `mlc regex --automaton` reads finite automata and "
                     "expressions, and `mlc grammar` reads grammars",
                     what);
    return true;
}

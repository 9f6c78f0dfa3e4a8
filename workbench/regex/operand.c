#include "workbench/regex/operand.h"

#include <string.h>

#include "base/encoding.h"
#include "workbench/regex/automaton_reader.h"
#include "workbench/regex/lex_pattern.h"

// A word is taken for a whole line, so `^` and `$` always hold.
static const Regex *read_lex_pattern(Job *job, Span text) {
    LexDialect dialect = {.arena = &job->arena, .diagnostics = &job->diagnostics};
    LexPattern pattern;
    if (!lex_pattern_read(&dialect, text, &pattern))
        return NULL;
    if (!pattern.trail || pattern.ends_line)
        return pattern.head;
    report_warning(&job->diagnostics, text, "trailing-context",
                   "the trailing context counts as a part of the word here; write `\\/` for the "
                   "character");
    return regex_node(&job->arena, REGEX_CONCATENATION, pattern.head, pattern.trail);
}

const Regex *operand_read_expression(Job *job, const char *name, const char *text,
                                     RegexSyntax syntax) {
    const Source *source = job_read_argument(job, name, text);
    if (!source)
        return NULL;
    Span whole = {source, 0, source->length};
    return syntax == REGEX_SYNTAX_LEX ? read_lex_pattern(job, whole)
                                      : regex_parse(&job->arena, whole, syntax, &job->diagnostics);
}

bool operand_read(Job *job, const char *name, RegexOperand operand, RegexSyntax syntax, Nfa *nfa) {
    if (!operand.expression)
        return operand.automaton &&
               nfa_read(&job->arena, operand.automaton, nfa, &job->diagnostics, &(Mentions){0});
    const Regex *regex = operand_read_expression(job, name, operand.expression, syntax);
    if (regex)
        *nfa = nfa_from_regex(&job->arena, regex_simplify(&job->arena, regex, &(RegexRules){0}));
    return regex;
}

// Whether single characters alternate with commas or blanks.
static bool is_list(const char *next, const char *end) {
    uint32_t count = 0;
    for (; next < end; count++) {
        utf8_next(&next, end);
        if (next < end && *next != ',' && *next != ' ')
            return false;
        next += *next == ',';
        next += strspn(next, " ");
    }
    return count > 1 || end[-1] != ',';
}

CharacterSet operand_read_alphabet(Job *job, const char *text) {
    CharacterSet set = {0};
    size_t length = strlen(text);
    if (length > 2 && text[0] == '[' && text[length - 1] == ']') {
        const Regex *regex = operand_read_expression(job, "--alphabet", text, REGEX_SYNTAX_USUAL);
        if (regex && regex->kind != REGEX_CHARACTERS)
            job_fail(job, STATUS_ERROR, "an alphabet is written like `ab`, `a,b` or `[a-z]`");
        return regex ? regex->characters : set;
    }
    const Source *source = job_read_argument(job, "--alphabet", text);
    if (!source || !source->length)
        return set;
    const char *next = source->text, *end = next + source->length;
    if (source->length > 2 && *next == '{' && end[-1] == '}' &&
        is_list(next + 1 + strspn(next + 1, " "), end - 1)) {
        next += 1 + strspn(next + 1, " ");
        end--;
    }
    for (bool has_separators = is_list(next, end); next < end;) {
        int32_t character = utf8_next(&next, end);
        vector_push(&job->arena, &set, (CharacterRange){character, character});
        next += has_separators && *next == ',';
        next += has_separators ? strspn(next, " ") : 0;
    }
    characters_tidy(job->context, &set);
    return set;
}

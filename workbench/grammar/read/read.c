#include "workbench/grammar/read/read.h"

#include <string.h>

#include "base/messages.h"
#include "base/strings.h"

bool grammar_read_level(GrammarBuilder *builder, const char *directive) {
    static const struct {
        const char *name;
        Associativity associativity;
    } DIRECTIVES[] = {{"%left", GROUPS_LEFT},
                      {"%right", GROUPS_RIGHT},
                      {"%nonassoc", GROUPS_NEVER},
                      {"%binary", GROUPS_NEVER},
                      {"%precedence", GROUPS_UNSAID}};
    for (size_t index = 0; index < COUNT_OF(DIRECTIVES); index++) {
        if (strcmp(directive, DIRECTIVES[index].name) == 0) {
            builder_open_level(builder, DIRECTIVES[index].associativity);
            return true;
        }
    }
    return false;
}

void grammar_read_rank(GrammarBuilder *builder, uint32_t symbol, Span span,
                       Diagnostics *diagnostics) {
    if (!builder_rank(builder, symbol))
        report_error(diagnostics, span, "conflicting-declarations", "`%s` has a precedence already",
                     builder->symbols.items[symbol].text);
}

static bool looks_like_yacc(const Source *source) {
    static const char *const SUFFIXES[] = {".y", ".yy", ".ypp", ".yxx", ".y++", ".mly"};
    const char *suffix = strrchr(source->name, '.');
    for (size_t index = 0; suffix && index < COUNT_OF(SUFFIXES); index++)
        if (string_equals_ignoring_case(suffix, SUFFIXES[index]))
            return true;
    return strncmp(source->text, "%%", 2) == 0 || strstr(source->text, "\n%%");
}

static bool has_rule(const GrammarBuilder *builder, uint32_t symbol) {
    FOR_EACH (rule, &builder->rules)
        if (rule->left == symbol)
            return true;
    return false;
}

static void check_symbols(const GrammarBuilder *builder, Diagnostics *diagnostics) {
    const BuilderSymbol *symbols = builder->symbols.items;
    for (uint32_t symbol = 0; symbol < builder->symbols.count; symbol++)
        if (symbols[symbol].is_nonterminal && symbols[symbol].is_declared_terminal &&
            !diagnostics_are_full(diagnostics))
            report_error(diagnostics, symbols[symbol].span, "conflicting-declarations",
                         has_rule(builder, symbol)
                             ? N_("`%s` is declared as a terminal, but it has a rule")
                             : N_("`%s` is declared both as a terminal and as a nonterminal"),
                         symbols[symbol].text);
    if (!has_rule(builder, builder->start))
        report_error(diagnostics, symbols[builder->start].span, "missing-rule",
                     "the start symbol `%s` has no rule", symbols[builder->start].text);
}

static Mentions mentions_of(GrammarBuilder *builder) {
    FOR_EACH (use, &builder->uses) {
        bool is_name = builder->symbols.items[use->symbol].is_nonterminal;
        vector_push(builder->arena, &builder->mentions,
                    (Mention){use->span, is_name ? MENTION_NAME : MENTION_LETTER});
    }
    return builder->mentions;
}

const Grammar *grammar_read(Arena *arena, const Source *source, GrammarSyntax syntax,
                            Diagnostics *diagnostics) {
    return grammar_read_mentions(arena, source, syntax, diagnostics, &(Mentions){0});
}

const Grammar *grammar_read_mentions(Arena *arena, const Source *source, GrammarSyntax syntax,
                                     Diagnostics *diagnostics, Mentions *mentions) {
    GrammarBuilder builder = builder_create(arena);
    uint32_t earlier_errors = diagnostics->error_count;
    bool is_yacc = syntax.notation == NOTATION_YACC || (syntax.notation == NOTATION_GUESSED &&
                                                        !syntax.is_ebnf && looks_like_yacc(source));
    if (is_yacc)
        grammar_read_yacc(&builder, source, diagnostics);
    else
        grammar_read_textbook(&builder, source, syntax, diagnostics);
    *mentions = mentions_of(&builder);
    Span beginning = {source, 0, 0};
    if (diagnostics->error_count == earlier_errors && !builder.rules.count)
        report_error(diagnostics, beginning, "missing-rule", "the grammar has no rule");
    if (diagnostics->error_count == earlier_errors)
        check_symbols(&builder, diagnostics);
    if (diagnostics->error_count > earlier_errors)
        return NULL;
    const Grammar *grammar = builder_finish(&builder);
    if (!grammar)
        report_error(diagnostics, beginning, "limit",
                     "the grammar is too large: the limits are %d different symbols, and %d in "
                     "all its rules",
                     GRAMMAR_SYMBOL_LIMIT, GRAMMAR_SIZE_LIMIT);
    return grammar;
}

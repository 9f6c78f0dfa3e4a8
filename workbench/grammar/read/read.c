#include "workbench/grammar/read/read.h"

#include <ctype.h>
#include <string.h>

#include "base/messages.h"
#include "base/strings.h"
#include "workbench/common/jflap.h"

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

// Bison refuses these. An exercise often leaves the declarations out, so here they are terminals.
void grammar_read_warn_of_undeclared(const GrammarBuilder *builder, Diagnostics *diagnostics) {
    bool *is_met = NEW_ARRAY(builder->arena, bool, builder->symbols.count);
    FOR_EACH (rule, &builder->rules) {
        FOR_EACH (number, &rule->right) {
            const BuilderSymbol *symbol = &builder->symbols.items[*number];
            if (!symbol->is_nonterminal && !symbol->is_declared_terminal && !is_met[*number])
                report_warning(diagnostics, symbol->span, "missing-rule",
                               "`%s` has neither a rule nor a `%%token`; it is read as a terminal",
                               symbol->text);
            is_met[*number] = true;
        }
    }
}

static bool has_line(const Source *source, const char *start) {
    for (const char *found = source->text; (found = strstr(found, start)); found++)
        if (found == source->text || found[-1] == '\n')
            return true;
    return false;
}

// `grammar Name;`, where a rule for the symbol `grammar` would have an arrow.
static bool has_antlr_title(const Source *source) {
    for (const char *found = source->text; (found = strstr(found, "grammar ")); found++) {
        const char *name = found + strlen("grammar "), *end = name;
        while (isalnum((uint8_t)*end) || *end == '_')
            end++;
        if ((found == source->text || found[-1] == '\n') && end > name && *end == ';')
            return true;
    }
    return has_line(source, "parser grammar ") || has_line(source, "lexer grammar ");
}

static Notation guess_notation(const Source *source) {
    static const struct {
        const char *suffix;
        Notation notation;
    } SUFFIXES[] = {{".y", NOTATION_YACC},   {".yy", NOTATION_YACC},  {".ypp", NOTATION_YACC},
                    {".yxx", NOTATION_YACC}, {".y++", NOTATION_YACC}, {".mly", NOTATION_MENHIR},
                    {".g4", NOTATION_ANTLR}, {".jff", NOTATION_JFLAP}};
    const char *suffix = strrchr(source->name, '.');
    for (size_t index = 0; suffix && index < COUNT_OF(SUFFIXES); index++)
        if (string_equals_ignoring_case(suffix, SUFFIXES[index].suffix))
            return SUFFIXES[index].notation;
    if (has_line(source, "%%"))
        return has_line(source, "%start <") || has_line(source, "%inline") ? NOTATION_MENHIR
                                                                           : NOTATION_YACC;
    return jflap_is_file(source)     ? NOTATION_JFLAP
           : has_antlr_title(source) ? NOTATION_ANTLR
                                     : NOTATION_GUESSED;
}

static void read_as(GrammarBuilder *builder, const Source *source, GrammarSyntax syntax,
                    Diagnostics *diagnostics) {
    switch (syntax.notation) {
    case NOTATION_YACC: return grammar_read_yacc(builder, source, diagnostics);
    case NOTATION_MENHIR: return grammar_read_menhir(builder, source, diagnostics);
    case NOTATION_ANTLR: return grammar_read_antlr(builder, source, diagnostics);
    case NOTATION_JFLAP: return grammar_read_jflap(builder, source, diagnostics);
    default: return grammar_read_textbook(builder, source, syntax, diagnostics);
    }
}

static bool reads_as(Context *context, const Source *source, Notation notation) {
    Arena scratch = {.context = context};
    Diagnostics ignored = {.arena.context = context};
    GrammarBuilder builder = builder_create(&scratch);
    read_as(&builder, source, (GrammarSyntax){notation, false}, &ignored);
    bool reads = !ignored.error_count;
    diagnostics_release(&ignored);
    arena_release(&scratch);
    return reads;
}

// Exercises mix the notations of Yacc and of its OCaml heirs, whatever the file's name.
static GrammarSyntax settle_syntax(Context *context, const Source *source, GrammarSyntax syntax) {
    if (syntax.notation != NOTATION_GUESSED || syntax.is_ebnf)
        return syntax;
    syntax.notation = guess_notation(source);
    if (syntax.notation == NOTATION_MENHIR && !reads_as(context, source, NOTATION_MENHIR) &&
        reads_as(context, source, NOTATION_YACC))
        syntax.notation = NOTATION_YACC;
    return syntax;
}

bool grammar_is_readable(Context *context, const Source *source) {
    return reads_as(context, source, guess_notation(source));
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
    read_as(&builder, source, settle_syntax(arena->context, source, syntax), diagnostics);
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

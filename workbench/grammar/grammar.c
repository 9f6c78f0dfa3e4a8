#include "workbench/grammar/grammar.h"

#include <string.h>

#include "base/encoding.h"

enum { LONGEST_ONE_LINE_RULE = 100 };

bool grammar_is_one_letter(const char *name) {
    const char *end = name + strlen(name);
    if (name < end)
        utf8_next(&name, end);
    return name + strspn(name, "'") == end;
}

void grammar_write_symbols(Text *output, const Grammar *grammar, const uint32_t *symbols,
                           uint32_t count) {
    text_append(output, count ? "" : "ε");
    for (uint32_t index = 0; index < count; index++) {
        text_append(output, index ? " " : "");
        text_append(output, grammar_spelling(grammar, symbols[index]));
    }
}

void grammar_write_set(Text *output, const Grammar *grammar, Bitset terminals) {
    const char *separator = "";
    FOR_EACH_BIT (terminal, terminals) {
        text_append(output, separator);
        text_append(output, grammar_spelling(grammar, terminal));
        separator = " ";
    }
}

void grammar_write_rule(Text *output, const Grammar *grammar, uint32_t rule) {
    const GrammarRule *written = &grammar->rules.items[rule];
    text_format(output, "%s → ", grammar_spelling(grammar, written->left));
    grammar_write_symbols(output, grammar, written->right, written->length);
}

void grammar_write_item(Text *output, const Grammar *grammar, uint32_t item) {
    const GrammarRule *rule = grammar_item_rule(grammar, item);
    text_append(output, grammar_spelling(grammar, rule->left));
    text_append(output, " →");
    for (uint32_t place = 0; place <= rule->length; place++) {
        text_append(output, rule->first_item + place == item ? " •" : "");
        if (place < rule->length) {
            text_append_character(output, ' ');
            text_append(output, grammar_spelling(grammar, rule->right[place]));
        }
    }
}

// Such a file would be read a letter a symbol, so its longer terminals need quotes.
static bool looks_like_letters(const Grammar *grammar) {
    for (uint32_t rule = 1; rule < grammar->rules.count; rule++)
        if (grammar->rules.items[rule].length > 1 ||
            !grammar_is_one_letter(grammar->symbols.items[grammar->rules.items[rule].left].text))
            return false;
    return true;
}

static void write_alternative(Text *output, const Grammar *grammar, const GrammarRule *rule,
                              bool quotes_words) {
    const GrammarSymbol *only = rule->length == 1 ? &grammar->symbols.items[rule->right[0]] : NULL;
    if (quotes_words && only && !only->rules.count && only->text[1] &&
        strcmp(only->spelling, only->text) == 0)
        text_format(output, strchr(only->text, '\'') ? "\"%s\"" : "'%s'", only->text);
    else
        grammar_write_symbols(output, grammar, rule->right, rule->length);
    if (rule->precedence_spelling)
        text_format(output, " %%prec %s", rule->precedence_spelling);
}

static void write_alternatives(Text *output, const Grammar *grammar, uint32_t symbol,
                               bool quotes_words, bool is_one_line) {
    const char *left = grammar_spelling(grammar, symbol);
    const Numbers *rules = grammar_rules_of(grammar, symbol);
    int indentation = (int)MINIMUM(utf8_width(left, strlen(left)), 40) + 2;
    text_format(output, "%s -> ", left);
    FOR_EACH (rule, rules) {
        if (rule != rules->items)
            text_format(output, "%s%*s| ", is_one_line ? " " : "\n", is_one_line ? 0 : indentation,
                        "");
        write_alternative(output, grammar, &grammar->rules.items[*rule], quotes_words);
    }
    text_append_character(output, '\n');
}

static void write_nonterminal(Text *output, const Grammar *grammar, uint32_t symbol,
                              bool quotes_words) {
    if (!grammar_rules_of(grammar, symbol)->count) { // with no rule it would be read as a terminal
        const char *spelling = grammar_spelling(grammar, symbol);
        text_format(output, "%s -> %s\n", spelling, spelling);
        return;
    }
    size_t start = output->length;
    write_alternatives(output, grammar, symbol, quotes_words, true);
    if (output->length - start > LONGEST_ONE_LINE_RULE) {
        text_truncate(output, start);
        write_alternatives(output, grammar, symbol, quotes_words, false);
    }
}

void grammar_write(Text *output, const Grammar *grammar) {
    static const char *const DIRECTIVES[] = {"%left", "%right", "%nonassoc", "%precedence"};
    FOR_EACH (level, &grammar->levels) {
        text_append(output, DIRECTIVES[level->associativity]);
        FOR_EACH (spelling, &level->spellings)
            text_format(output, " %s", *spelling);
        text_append_character(output, '\n');
    }
    bool quotes_words = looks_like_letters(grammar);
    write_nonterminal(output, grammar, grammar->start, quotes_words);
    for (uint32_t symbol = grammar->terminal_count; symbol < grammar->goal; symbol++)
        if (symbol != grammar->start)
            write_nonterminal(output, grammar, symbol, quotes_words);
}

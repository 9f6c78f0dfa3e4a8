// The reader of JFLAP's grammars. Each character is a symbol, and the capitals are nonterminals.
#include <ctype.h>
#include <string.h>

#include "base/encoding.h"
#include "base/messages.h"
#include "workbench/common/epsilon.h"
#include "workbench/common/jflap.h"
#include "workbench/grammar/read/read.h"

static Numbers read_side(GrammarBuilder *builder, const char *text) {
    Numbers symbols = {0};
    if (strcmp(text, "λ") == 0 || (*text != '@' && epsilon_is_sign(text, strlen(text))))
        return symbols;
    for (const char *next = text, *end = text + strlen(text); next < end;) {
        const char *start = next;
        if (utf8_next(&next, end) <= ' ')
            continue;
        uint32_t symbol = builder_symbol(
            builder, arena_string(builder->arena, start, (size_t)(next - start)), 0, (Span){0});
        builder->symbols.items[symbol].is_nonterminal |= isupper((uint8_t)*start) != 0;
        vector_push(builder->arena, &symbols, symbol);
    }
    return symbols;
}

void grammar_read_jflap(GrammarBuilder *builder, const Source *source, Diagnostics *diagnostics) {
    const XmlElement *structure = jflap_read(builder->arena, source, diagnostics);
    if (!structure)
        return;
    FOR_EACH (production, &structure->children) {
        if (strcmp(production->name, "production") != 0)
            continue;
        const char *written = xml_child_text(production, "left");
        Numbers left = read_side(builder, written);
        Numbers right = read_side(builder, xml_child_text(production, "right"));
        if (!left.count && !right.count)
            continue; // the blank row at the end of JFLAP's table
        if (left.count != 1) {
            report_error(diagnostics, production->span, "syntax",
                         "the left side `%s` is not one symbol, so the grammar is not context-free",
                         written);
            continue;
        }
        builder_rule(builder, (BuilderRule){*left.items, right, .precedence_symbol = NO_NUMBER});
        builder->start = builder->rules.items->left;
    }
}

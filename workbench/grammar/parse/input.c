// Cuts the argument of `--parse` into terminals.
#include <string.h>

#include "base/messages.h"
#include "workbench/common/epsilon.h"
#include "workbench/grammar/parse/trace.h"
#include "workbench/grammar/read/prefix.h"

enum { TERMINALS_LISTED = 40 };

typedef struct {
    Arena *arena;
    Map terminals; // each way to write one, to its GrammarSymbol
    size_t longest;
} Vocabulary;

static void add_name(Vocabulary *vocabulary, const char *name, const GrammarSymbol *symbol) {
    if (!name || !*name || map_get_name(&vocabulary->terminals, name))
        return;
    map_put_name(vocabulary->arena, &vocabulary->terminals, name, (void *)symbol);
    vocabulary->longest = MAXIMUM(vocabulary->longest, strlen(name));
}

static Vocabulary make_vocabulary(Arena *arena, const Grammar *grammar) {
    Vocabulary vocabulary = {.arena = arena};
    const GrammarSymbol *first = grammar->symbols.items, *end = first + grammar->end;
    for (const GrammarSymbol *symbol = first; symbol < end; symbol++)
        add_name(&vocabulary, symbol->name, symbol);
    for (const GrammarSymbol *symbol = first; symbol < end; symbol++) {
        add_name(&vocabulary, symbol->spelling, symbol);
        const char *texts[] = {symbol->text, symbol->alias ? symbol->alias : symbol->text};
        for (size_t index = 0; index < COUNT_OF(texts); index++) {
            add_name(&vocabulary, texts[index], symbol);
            add_name(&vocabulary, arena_format(arena, "'%s'", texts[index]), symbol);
            add_name(&vocabulary, arena_format(arena, "\"%s\"", texts[index]), symbol);
        }
    }
    // Those of these that are no terminal stand for nothing: ε, and an end marker written out.
    for (const char *sign = EPSILONS "@"; *sign; sign += epsilon_sign_length(sign))
        add_name(&vocabulary, arena_string(arena, sign, epsilon_sign_length(sign)), end);
    add_name(&vocabulary, "$", end);
    add_name(&vocabulary, "#", end);
    return vocabulary;
}

static uint32_t skip_blanks(const Source *source, uint32_t offset) {
    for (;; offset += strlen("\u00a0")) {
        offset += (uint32_t)strspn(source->text + offset, " \t\r\n");
        if (!starts_with(source->text + offset, "\u00a0"))
            return offset;
    }
}

static void report_unknown(const Grammar *grammar, Span rest, Diagnostics *diagnostics) {
    const char *text = rest.source->text;
    rest.end = rest.start + (uint32_t)strcspn(text + rest.start, " \t\r\n");
    report_error(diagnostics, rest, "unknown-terminal",
                 "`%.*s` does not start with a terminal of the grammar",
                 (int)(rest.end - rest.start), text + rest.start);
    Text list = {.context = diagnostics->arena.context};
    for (uint32_t terminal = 0; terminal < MINIMUM(grammar->end, TERMINALS_LISTED); terminal++)
        text_format(&list, " %s", grammar_spelling(grammar, terminal));
    text_append(&list, grammar->end > TERMINALS_LISTED ? " …" : "");
    if (list.length)
        report_note(diagnostics, (Span){0}, "the terminals are: %s", list.bytes + 1);
    text_release(&list);
}

const InputToken *trace_read_input(Arena *arena, const Grammar *grammar, const Source *text,
                                   Diagnostics *diagnostics) {
    Vocabulary vocabulary = make_vocabulary(arena, grammar);
    Numbers terminals = {0};
    for (uint32_t start = skip_blanks(text, 0); start < text->length;) {
        uint32_t length = MINIMUM(vocabulary.longest, text->length - start);
        const GrammarSymbol *symbol = NULL;
        while (length && !(symbol = map_get(&vocabulary.terminals, text->text + start, length)))
            length--;
        uint32_t next = skip_blanks(text, start + length);
        bool is_nothing = symbol == &grammar->symbols.items[grammar->end];
        if (!symbol || (is_nothing && next < text->length)) {
            report_unknown(grammar, (Span){text, start, start}, diagnostics);
            return NULL;
        }
        if (!is_nothing)
            vector_push(arena, &terminals, (uint32_t)(symbol - grammar->symbols.items));
        start = next;
    }
    const InputToken *input = trace_prepend(arena, grammar->end, terminals.count + 1, NULL);
    for (uint32_t position = terminals.count; position > 0; position--)
        input = trace_prepend(arena, terminals.items[position - 1], position, input);
    return input;
}

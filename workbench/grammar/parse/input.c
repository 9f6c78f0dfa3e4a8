#include "workbench/grammar/parse/input.h"

#include <ctype.h>
#include <string.h>

#include "base/messages.h"
#include "base/quotation.h"
#include "base/strings.h"
#include "workbench/common/epsilon.h"
#include "workbench/grammar/read/prefix.h"
#include "workbench/scanner/scan.h"

enum { TERMINALS_LISTED = 40 };

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    Map symbols; // each way to write one, to its GrammarSymbol
    size_t longest;
} Vocabulary;

static void add_name(Vocabulary *vocabulary, const char *name, const GrammarSymbol *symbol) {
    if (!name || !*name || map_get_name(&vocabulary->symbols, name))
        return;
    map_put_name(vocabulary->arena, &vocabulary->symbols, name, (void *)symbol);
    vocabulary->longest = MAXIMUM(vocabulary->longest, strlen(name));
}

static Vocabulary make_vocabulary(Arena *arena, const Grammar *grammar) {
    Vocabulary vocabulary = {.arena = arena, .grammar = grammar};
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

// The terminal that a number stands for, or NO_NUMBER. Its name tells, or it is the only name.
static uint32_t number_terminal(const Grammar *grammar, bool takes_any_name) {
    static const char *const NAMES[] = {"number", "num",   "nombre",    "nb",       "integer",
                                        "entier", "digit", "chiffre",   "constant", "const",
                                        "cst",    "nat",   "constante", "literal",  "int"};
    for (size_t index = 0; index < COUNT_OF(NAMES); index++)
        for (uint32_t terminal = 0; terminal < grammar->end; terminal++)
            if (string_equals_ignoring_case(grammar->symbols.items[terminal].text, NAMES[index]))
                return terminal;
    uint32_t found = NO_NUMBER, count = 0;
    for (uint32_t terminal = 0; terminal < grammar->end && takes_any_name; terminal++) {
        const char *text = grammar->symbols.items[terminal].text;
        if (string_contains_ignoring_case(text, "num") || string_starts_alike(text, "int", 3))
            return terminal;
        if (isalpha((uint8_t)*text) && strcmp(text, "error") != 0 && count++ == 0)
            found = terminal;
    }
    return count == 1 ? found : NO_NUMBER;
}

typedef VECTOR(InputToken) Tokens;

// The longest name there. Its terminal is NO_NUMBER if there is none.
static InputToken match_name(const Vocabulary *vocabulary, const Source *text, uint32_t start) {
    for (uint32_t length = MINIMUM(vocabulary->longest, text->length - start); length; length--) {
        const GrammarSymbol *symbol = map_get(&vocabulary->symbols, text->text + start, length);
        if (symbol)
            return (InputToken){(uint32_t)(symbol - vocabulary->grammar->symbols.items),
                                .span = {text, start, start + length}};
    }
    return (InputToken){NO_NUMBER, .span = {text, start, start}};
}

// The digits at `start` become the token's text.
static void take_digits(Arena *arena, InputToken *token, uint32_t start) {
    const char *digits = token->span.source->text + start;
    token->text = arena_string(arena, digits, strspn(digits, "0123456789"));
    token->span.end = start + (uint32_t)strlen(token->text);
}

// token: NAME | DIGITS | NAME:DIGITS
static bool cut_text(const Vocabulary *vocabulary, const Source *text, bool has_values,
                     Diagnostics *diagnostics, Tokens *tokens) {
    const Grammar *grammar = vocabulary->grammar;
    uint32_t number = number_terminal(grammar, has_values);
    for (uint32_t start = skip_blanks(text, 0); start < text->length;) {
        InputToken token = match_name(vocabulary, text, start);
        const char *after = text->text + token.span.end;
        if (token.terminal == NO_NUMBER && isdigit((uint8_t)*after)) {
            token.terminal = number;
            take_digits(vocabulary->arena, &token, start);
        } else if (has_values && *after == ':' && isdigit((uint8_t)after[1])) {
            take_digits(vocabulary->arena, &token, token.span.end + 1);
        }
        start = skip_blanks(text, token.span.end);
        if (token.terminal == NO_NUMBER ||
            (token.terminal == grammar->end && start < text->length)) {
            report_unknown(grammar, token.span, diagnostics);
            return false;
        }
        if (token.terminal != grammar->end)
            vector_push(vocabulary->arena, tokens, token);
    }
    return true;
}

static const InputToken *link_tokens(Arena *arena, const Grammar *grammar, const Source *text,
                                     Tokens *tokens) {
    vector_push(arena, tokens,
                (InputToken){grammar->end, .span = {text, text->length, text->length}});
    for (uint32_t index = 0; index < tokens->count; index++) {
        tokens->items[index].position = index + 1;
        tokens->items[index].next = index + 1 < tokens->count ? &tokens->items[index + 1] : NULL;
    }
    return tokens->items;
}

const InputToken *input_read(Job *job, const Grammar *grammar, const Source *text,
                             bool has_values) {
    Vocabulary vocabulary = make_vocabulary(&job->arena, grammar);
    Tokens tokens = {0};
    return cut_text(&vocabulary, text, has_values, &job->diagnostics, &tokens)
               ? link_tokens(&job->arena, grammar, text, &tokens)
               : NULL;
}

bool input_read_symbols(Job *job, const Grammar *grammar, const Source *text, Numbers *symbols) {
    Vocabulary vocabulary = make_vocabulary(&job->arena, grammar);
    for (uint32_t number = grammar->terminal_count; number < grammar->goal; number++) {
        const GrammarSymbol *symbol = &grammar->symbols.items[number];
        add_name(&vocabulary, symbol->name, symbol);
        add_name(&vocabulary, symbol->spelling, symbol);
    }
    Tokens tokens = {0};
    for (uint32_t start = skip_blanks(text, 0); start < text->length;
         start = skip_blanks(text, vector_last(&tokens).span.end)) {
        InputToken token = match_name(&vocabulary, text, start);
        if (token.terminal == NO_NUMBER) {
            token.span.end += (uint32_t)strcspn(text->text + start, " \t\r\n");
            report_error(&job->diagnostics, token.span, "unknown-terminal",
                         "`%.*s` does not start with a symbol of the grammar",
                         (int)(token.span.end - start), text->text + start);
            return false;
        }
        vector_push(&job->arena, &tokens, token);
        if (token.terminal != grammar->end || !epsilon_sign_length(text->text + start))
            vector_push(&job->arena, symbols, token.terminal);
    }
    return true;
}

// A scanner may return a name that belongs to a module, `Parser.INT`.
static uint32_t terminal_named(const Vocabulary *vocabulary, const char *name) {
    const char *dot = *name == '\'' ? NULL : strrchr(name, '.');
    const GrammarSymbol *symbol = map_get_name(&vocabulary->symbols, dot ? dot + 1 : name);
    const Grammar *grammar = vocabulary->grammar;
    uint32_t terminal = symbol ? (uint32_t)(symbol - grammar->symbols.items) : NO_NUMBER;
    return terminal == grammar->end ? NO_NUMBER : terminal;
}

// A sign or a keyword says no more than its terminal does.
static const char *text_of_token(Arena *arena, const GrammarSymbol *symbol, Span span) {
    Text text = {.context = arena->context};
    quotation_append(span.source->text + span.start, span.end - span.start, QUOTATION_PHRASE,
                     &text);
    const char *copy = arena_string(arena, text.bytes, text.length);
    text_release(&text);
    bool is_idle = symbol->quote == '\'' || !copy[strspn(copy, " ?")] ||
                   string_equals_ignoring_case(copy, symbol->text);
    return is_idle ? NULL : copy;
}

const InputToken *input_scan(Job *job, const Grammar *grammar, const Source *scanner,
                             const Source *text) {
    const LexScanner *lexer = lexer_build(job, scanner, NULL);
    LexRun run;
    if (!lexer || !lexer_tokenise(job, lexer, text, &run))
        return NULL;
    Vocabulary vocabulary = make_vocabulary(&job->arena, grammar);
    Tokens tokens = {0};
    FOR_EACH (found, &run.tokens) {
        InputToken token = {terminal_named(&vocabulary, found->name),
                            .span = {text, found->start, found->end}};
        if (token.terminal == NO_NUMBER) {
            report_error(&job->diagnostics, token.span, "unknown-terminal",
                         "the scanner returns `%s` for this, which no rule of the grammar has",
                         found->name);
            return NULL;
        }
        token.text =
            text_of_token(&job->arena, &grammar->symbols.items[token.terminal], token.span);
        vector_push(&job->arena, &tokens, token);
    }
    // The grammars of OCaml have the token for the end of the input in their rules.
    const LexMatch *last = run.matches.count ? &vector_last(&run.matches) : NULL;
    uint32_t end = last && last->is_at_end && last->token ? terminal_named(&vocabulary, last->token)
                                                          : NO_NUMBER;
    if (end != NO_NUMBER)
        vector_push(&job->arena, &tokens,
                    (InputToken){end, .span = {text, last->start, last->end}});
    return link_tokens(&job->arena, grammar, text, &tokens);
}

Numbers input_terminals(Arena *arena, const InputToken *input) {
    Numbers terminals = {0};
    for (; input->next; input = input->next)
        vector_push(arena, &terminals, input->terminal);
    return terminals;
}

#include "workbench/regex/automaton_reader.h"

#include <string.h>

#include "base/encoding.h"
#include "base/map.h"
#include "base/messages.h"
#include "base/strings.h"
#include "workbench/common/epsilon.h"
#include "workbench/common/file_kind.h"
#include "workbench/common/jflap.h"
#include "workbench/regex/jflap_reader.h"
#include "workbench/regex/reader.h"

typedef VECTOR(Span) Words;

typedef enum { LINE_TRANSITION, LINE_START, LINE_FINAL, LINE_KIND_COUNT } LineKind;

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    Nfa *nfa;
    Mentions *mentions;
    Numbering names;
    Words marked; // the states named after `start` and `final`
    Map sure_states;
    bool has_sure_list[LINE_KIND_COUNT];
    bool has_start, has_final;
} Reader;

static bool is_word(Span word, const char *text) {
    return word.end - word.start == strlen(text) &&
           string_starts_alike(word.source->text + word.start, text, strlen(text));
}

static uint32_t blank_length(const char *text) {
    return *text == ' ' || *text == '\t' ? 1 : strncmp(text, "\u00a0", 2) == 0 ? 2 : 0;
}

// A blank does not end a word inside a set such as `[ \t]`.
static uint32_t word_end(Span rest) {
    const char *text = rest.source->text;
    uint32_t end = rest.start;
    const char *bracket = text[end] == '[' ? memchr(text + end, ']', rest.end - end) : NULL;
    if (bracket)
        end = (uint32_t)(bracket - text);
    while (end < rest.end && !blank_length(text + end))
        end++;
    return end;
}

// `#` starts a comment, except as the second word, where it is a transition's letter.
static void split(Arena *arena, Span line, Words *words) {
    words->count = 0;
    while (line.start < line.end) {
        const char *text = line.source->text + line.start;
        if (*text == '#' && words->count != 1)
            return;
        uint32_t end = blank_length(text) ? line.start + blank_length(text) : word_end(line);
        if (!blank_length(text))
            vector_push(arena, words, (Span){line.source, line.start, end});
        line.start = end;
    }
}

static uint32_t state_named(Reader *reader, Span name) {
    uint32_t state = numbering_add(reader->arena, &reader->names, name.source->text + name.start,
                                   name.end - name.start);
    if (state == reader->nfa->states.count)
        vector_push(reader->arena, &reader->nfa->states,
                    (NfaState){.name = reader->names.keys.items[state]});
    return state;
}

static bool is_empty_word(Span word) {
    return is_word(word, "eps") || is_word(word, "epsilon") ||
           epsilon_is_sign(word.source->text + word.start, word.end - word.start);
}

// A single character stands for itself, even an operator of expressions. NULL after an error.
static const Regex *read_letter(Reader *reader, Span word) {
    const char *cursor = word.source->text + word.start, *end = word.source->text + word.end;
    int32_t first = utf8_next(&cursor, end);
    if (is_empty_word(word))
        return regex_node(reader->arena, REGEX_EMPTY_WORD, NULL, NULL);
    if (cursor == end) {
        regex_warn_of_book_sign(word, reader->diagnostics);
        return regex_characters(reader->arena, characters_single(reader->arena, first));
    }
    const Regex *regex = regex_parse(reader->arena, word, REGEX_SYNTAX_USUAL, reader->diagnostics);
    if (!regex || regex->kind == REGEX_CHARACTERS)
        return regex;
    report_error(reader->diagnostics, word, "syntax",
                 "a transition reads one character, a set such as `[ab]`, or `ε`");
    return NULL;
}

// transition: STATE letter STATE
static void read_transition(Reader *reader, const Words *words) {
    if (words->count != 3) {
        report_error(reader->diagnostics, span_join(words->items[0], vector_last(words)), "syntax",
                     "expected `start STATE`, `final STATE...` or a transition such as `1 a 2`");
        return;
    }
    const Regex *letter = read_letter(reader, words->items[1]);
    uint32_t from = state_named(reader, words->items[0]), to = state_named(reader, words->items[2]);
    if (letter)
        vector_push(reader->arena, &reader->nfa->states.items[from].edges,
                    (NfaEdge){nfa_label(reader->arena, reader->nfa, letter), to});
}

static LineKind kind_of_keyword(Span word) {
    word.end -= word.source->text[word.end - 1] == ':';
    return is_word(word, "start") || is_word(word, "initial") ? LINE_START
           : is_word(word, "final")                           ? LINE_FINAL
                                                              : LINE_TRANSITION;
}

static Span without_comma(Span name) {
    name.end -= name.end > name.start + 1 && name.source->text[name.end - 1] == ',';
    return name;
}

static bool has_shape_of_transition(const Words *words) {
    if (words->count != 3)
        return false;
    Span letter = words->items[1];
    const char *text = letter.source->text + letter.start, *end = letter.source->text + letter.end;
    bool is_set_or_escape = *text == '[' || *text == '\\';
    utf8_next(&text, end);
    return text == end || is_set_or_escape || is_empty_word(letter);
}

static bool is_sure_state(const Reader *reader, Span name) {
    return map_get(&reader->sure_states, name.source->text + name.start, name.end - name.start);
}

// `start a 1` may be a transition from a state called `start`. So a first pass notes the words that
// are states however such lines are read.
static void survey_line(Reader *reader, const Words *words) {
    LineKind kind = kind_of_keyword(words->items[0]);
    bool is_list = kind != LINE_TRANSITION && !has_shape_of_transition(words);
    reader->has_sure_list[kind] |= is_list;
    for (uint32_t index = kind != LINE_TRANSITION; index < words->count; index++) {
        Span name = is_list ? without_comma(words->items[index]) : words->items[index];
        if (is_list || index != 1)
            map_put(reader->arena, &reader->sure_states, name.source->text + name.start,
                    name.end - name.start, reader);
    }
}

static LineKind kind_of_line(const Reader *reader, const Words *words) {
    LineKind kind = kind_of_keyword(words->items[0]);
    bool leaves_state = has_shape_of_transition(words) && is_sure_state(reader, words->items[0]) &&
                        (reader->has_sure_list[kind] || !is_sure_state(reader, words->items[1]));
    return leaves_state ? LINE_TRANSITION : kind;
}

static void mention_words(Reader *reader, const Words *words, LineKind kind) {
    for (uint32_t index = 0; index < words->count; index++) {
        MentionKind role = kind == LINE_TRANSITION ? (index == 1 ? MENTION_LETTER : MENTION_NAME)
                                                   : (index == 0 ? MENTION_KEYWORD : MENTION_NAME);
        vector_push(reader->arena, reader->mentions, (Mention){words->items[index], role});
    }
}

// line: start STATE... | final STATE... | transition
static void read_line(Reader *reader, const Words *words) {
    LineKind kind = kind_of_line(reader, words);
    mention_words(reader, words, kind);
    if (kind == LINE_TRANSITION) {
        read_transition(reader, words);
        return;
    }
    bool is_start = kind == LINE_START;
    for (uint32_t index = 1; index < words->count; index++) {
        Span name = without_comma(words->items[index]);
        uint32_t state = state_named(reader, name);
        vector_push(reader->arena, &reader->marked, name);
        reader->nfa->states.items[state].is_start |= is_start;
        reader->nfa->states.items[state].is_final |= !is_start;
        reader->has_start |= is_start;
    }
    reader->has_final |= !is_start;
}

// Any word names a state, so a typing mistake makes a new one, as in `final 2,4`.
static void warn_of_lone_states(Reader *reader) {
    const Nfa *nfa = reader->nfa;
    Bitset linked = bitset_create(reader->arena, nfa->states.count);
    for (uint32_t state = 0; state < nfa->states.count; state++)
        FOR_EACH (edge, &nfa->states.items[state].edges) {
            bitset_add(linked, state);
            bitset_add(linked, edge->target);
        }
    if (nfa->states.count == 1)
        return;
    FOR_EACH (name, &reader->marked) {
        uint32_t state = state_named(reader, *name);
        if (!bitset_has(linked, state))
            report_warning(reader->diagnostics, *name, "lone-state",
                           "the state `%.100s` is in no transition", nfa->states.items[state].name);
        bitset_add(linked, state);
    }
}

static void visit_lines(Reader *reader, const Source *source,
                        void (*visit)(Reader *, const Words *)) {
    Words words = {0};
    for (uint32_t line = 1; line <= source->line_starts.count; line++) {
        Span rest = source_line(source, line);
        split(reader->arena, rest, &words);
        rest.start = words.count ? vector_last(&words).end : rest.start;
        if (visit == read_line && rest.start < rest.end)
            vector_push(reader->arena, reader->mentions, (Mention){rest, MENTION_COMMENT});
        if (words.count)
            visit(reader, &words);
    }
}

static bool read_lines(Arena *arena, const Source *source, Nfa *nfa, Diagnostics *diagnostics,
                       Mentions *mentions) {
    Reader reader = {.arena = arena, .diagnostics = diagnostics, .nfa = nfa, .mentions = mentions};
    uint32_t earlier_errors = diagnostics->error_count;
    visit_lines(&reader, source, survey_line);
    visit_lines(&reader, source, read_line);
    if (!reader.has_start && diagnostics->error_count == earlier_errors)
        report_error(diagnostics, (Span){source, 0, 0}, "missing-state",
                     "the automaton has no start state; add a line such as `start 1`");
    if (diagnostics->error_count > earlier_errors)
        return false;
    if (!reader.has_final)
        report_warning(diagnostics, (Span){source, 0, 0}, "missing-state",
                       "the automaton has no `final` line, so it accepts no word");
    warn_of_lone_states(&reader);
    nfa_sort_states(arena, nfa);
    return true;
}

static bool is_readable(Context *context, const Source *source) {
    Arena scratch = {.context = context};
    Diagnostics ignored = {.arena.context = context};
    bool is_read = read_lines(&scratch, source, &(Nfa){0}, &ignored, &(Mentions){0});
    diagnostics_release(&ignored);
    arena_release(&scratch);
    return is_read;
}

bool nfa_read(Arena *arena, const Source *source, Nfa *nfa, Diagnostics *diagnostics,
              Mentions *mentions) {
    *nfa = (Nfa){0};
    if (file_kind_refuse(source, FILE_AUTOMATON, is_readable, diagnostics))
        return false;
    return jflap_is_file(source) ? nfa_read_jflap(arena, source, nfa, diagnostics)
                                 : read_lines(arena, source, nfa, diagnostics, mentions);
}

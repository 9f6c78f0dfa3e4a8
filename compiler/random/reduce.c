#include "compiler/random/reduce.h"

#include <ctype.h>
#include <string.h>

#include "base/vector.h"

enum { LONGEST_RUN = 9 };

// A unit is a token, or a bracket with all that it holds.
typedef struct {
    uint32_t start, end; // in the source
    uint32_t after;      // the token that follows the unit which starts here
    bool closes;
} Token;

typedef struct {
    Sample *sample;
    Interest *is_interesting;
    void *context;
    Arena arena;
    VECTOR(Token) tokens; // the last one is empty, and closes the program
} Reducer;

static bool is_in_word(char byte) {
    return isalnum((uint8_t)byte) || byte == '_' || byte & 0x80;
}

static uint32_t token_end(const char *text, uint32_t start) {
    uint32_t end = start + 1;
    if (text[start] == '"' || text[start] == '\'') {
        while (text[end] && text[end] != text[start])
            end += text[end] == '\\' && text[end + 1] ? 2 : 1;
        return end + (text[end] != 0);
    }
    while (is_in_word(text[start])
               ? is_in_word(text[end])
               : strchr(":<>", text[start]) && text[end] && strchr("=>", text[end]))
        end++;
    return end;
}

// `words` has a blank on each side of each word.
static bool is_one_of(Reducer *reducer, uint32_t index, const char *words) {
    Token token = reducer->tokens.items[index];
    return strstr(words, arena_format(&reducer->arena, " %.*s ", (int)(token.end - token.start),
                                      reducer->sample->source.bytes + token.start));
}

static void split(Reducer *reducer) {
    arena_release(&reducer->arena);
    memset(&reducer->tokens, 0, sizeof reducer->tokens);
    VECTOR(uint32_t) open = {0};
    const char *text = text_string(&reducer->sample->source);
    // Tiger's `do` has no `done`.
    const char *openers = strstr(text, "done") ? " ( [ { begin do " : " ( [ { begin let ";
    uint32_t start = 0;
    for (; text[start += strspn(text + start, " \t\n")];
         start = vector_last(&reducer->tokens).end) {
        uint32_t index = reducer->tokens.count;
        vector_push(&reducer->arena, &reducer->tokens,
                    (Token){start, token_end(text, start), .after = index + 1});
        if (is_one_of(reducer, index, openers)) {
            vector_push(&reducer->arena, &open, index);
        } else if (open.count && is_one_of(reducer, index, " ) ] } end done ")) {
            reducer->tokens.items[vector_pop(&open)].after = index + 1;
            reducer->tokens.items[index].closes = true;
        }
    }
    vector_push(&reducer->arena, &reducer->tokens, (Token){start, start, .closes = true});
}

// Puts `length` bytes in place of the tokens from `first` up to `after`, if that is interesting.
static bool try_replacing(Reducer *reducer, uint32_t first, uint32_t after, const char *bytes,
                          uint32_t length) {
    Text *source = &reducer->sample->source;
    uint32_t start = reducer->tokens.items[first].start, end = reducer->tokens.items[after - 1].end;
    if (length == 0 && (start == 0 || !is_in_word(source->bytes[start - 1])))
        end = reducer->tokens.items[after].start;
    // A digit is simpler than a name of one letter, whose declaration can then go.
    bool drops_name =
        length == 1 && isdigit((uint8_t)*bytes) && isalpha((uint8_t)source->bytes[start]);
    if (length >= end - start && !drops_name)
        return false;
    Sample smaller = {reducer->sample->suffix, .input = reducer->sample->input,
                      .source.context = source->context};
    text_append_bytes(&smaller.source, source->bytes, start);
    text_append_bytes(&smaller.source, bytes, length);
    text_append(&smaller.source, source->bytes + end);
    if (!reducer->is_interesting(&smaller, reducer->context)) {
        text_release(&smaller.source);
        return false;
    }
    text_release(source);
    *source = smaller.source;
    split(reducer);
    return true;
}

static bool try_keeping(Reducer *reducer, uint32_t first, uint32_t after, uint32_t kept_first,
                        uint32_t kept_after) {
    uint32_t start = reducer->tokens.items[kept_first].start;
    return try_replacing(reducer, first, after, reducer->sample->source.bytes + start,
                         reducer->tokens.items[kept_after - 1].end - start);
}

static uint32_t after_statement(Reducer *reducer, uint32_t index) {
    while (!reducer->tokens.items[index].closes && !is_one_of(reducer, index, " ; in "))
        index = reducer->tokens.items[index].after;
    return index + !reducer->tokens.items[index].closes;
}

// Each cut tries to simplify what starts at one token, and says whether it did.
typedef bool Cut(Reducer *reducer, uint32_t first);

static bool cut_statements(Reducer *reducer, uint32_t first, uint32_t count) {
    if (first > 0 && !is_one_of(reducer, first - 1, " ; { ( in do begin "))
        return false;
    uint32_t after = first;
    for (uint32_t i = 0; i < count; i++)
        after = after_statement(reducer, after);
    bool is_whole = after > first && is_one_of(reducer, after - 1, " ; in ");
    return is_whole && try_replacing(reducer, first, after, "", 0);
}

static bool cut_many_statements(Reducer *reducer, uint32_t first) {
    return cut_statements(reducer, first, 5);
}

static bool cut_statement(Reducer *reducer, uint32_t first) {
    return cut_statements(reducer, first, 1);
}

// A name with its arguments, indexes and fields, or a bracket, becomes a constant.
static bool cut_operand(Reducer *reducer, uint32_t first) {
    uint32_t after = reducer->tokens.items[first].after;
    if (!is_in_word(reducer->sample->source.bytes[reducer->tokens.items[first].start]) &&
        !is_one_of(reducer, first, " ( "))
        return false;
    while (after + 2 < reducer->tokens.count && is_one_of(reducer, after, " ( [ . "))
        after = reducer->tokens.items[after].after + is_one_of(reducer, after, " . ");
    return try_replacing(reducer, first, after, "0", 1) ||
           try_replacing(reducer, first, after, "1", 1);
}

// A few units go, or give way to what the last of them holds.
static bool cut_run(Reducer *reducer, uint32_t first) {
    uint32_t last = first;
    for (uint32_t units = 0; units < LONGEST_RUN && !reducer->tokens.items[last].closes; units++) {
        uint32_t after = reducer->tokens.items[last].after;
        if (try_replacing(reducer, first, after, "", 0) ||
            (after > last + 2 && try_keeping(reducer, first, after, last + 1, after - 1)))
            return true;
        last = after;
    }
    return false;
}

// From the end, so that the uses of a name go before its declaration is tried.
static bool sweep(Reducer *reducer, Cut *cut) {
    bool has_cut = false;
    for (uint32_t index = reducer->tokens.count; index-- > 0;)
        while (index < reducer->tokens.count && !reducer->tokens.items[index].closes &&
               cut(reducer, index))
            has_cut = true;
    return has_cut;
}

void sample_reduce(Sample *sample, Interest *is_interesting, void *context) {
    static Cut *const cuts[] = {cut_many_statements, cut_statement, cut_operand, cut_run};
    Reducer reducer = {sample, is_interesting, .context = context,
                       .arena.context = sample->input.context};
    split(&reducer);
    // The finer cuts are slow on a large program, so each success goes back to the coarser ones.
    for (uint32_t next = 0; next < COUNT_OF(cuts);)
        next = sweep(&reducer, cuts[next]) && next > 1 ? 1 : next + 1;
    arena_release(&reducer.arena);
}

// A program reads from the start, so a binary search finds how much of the input it needs.
void sample_reduce_input(Sample *sample, Interest *is_interesting, void *context) {
    for (size_t too_few = 0; too_few < sample->input.length;) {
        size_t length = too_few + (sample->input.length - too_few) / 2 * (too_few > 0);
        Sample shorter = {sample->suffix, sample->source, .input.context = sample->input.context};
        text_append_bytes(&shorter.input, sample->input.bytes, length);
        if (is_interesting(&shorter, context))
            text_truncate(&sample->input, length);
        else
            too_few = length + 1;
        text_release(&shorter.input);
    }
}

// Thompson's construction, as a program whose threads all read each character together. Jumps are
// relative, so a repetition just copies its part of the program.
#include "library/marking/pattern.h"

#include <string.h>

#include "base/encoding.h"
#include "base/messages.h"
#include "base/numbers.h"
#include "base/unicode.h"

typedef struct {
    int32_t first, last;
} CharacterRange;

typedef VECTOR(CharacterRange) CharacterRanges;

typedef enum { STEP_READ, STEP_FORK, STEP_JUMP, STEP_LINE_START, STEP_LINE_END } PatternStepKind;

typedef struct {
    PatternStepKind kind;
    int32_t distance; // a fork goes both there and to the next step
    CharacterRanges ranges;
    bool is_negated;
} PatternStep;

struct OutputPattern {
    VECTOR(PatternStep) steps;
    bool ignores_case, dot_takes_newline;
};

typedef struct {
    Arena *arena;
    OutputPattern *pattern;
    const char *next, *end;
    const char *problem; // not translated yet
    uint32_t depth;
} PatternParser;

enum { UNBOUNDED = -1, NO_CHARACTER = -1 };

static bool accept(PatternParser *parser, const char *text) {
    size_t length = strlen(text);
    bool is_there =
        length <= (size_t)(parser->end - parser->next) && memcmp(parser->next, text, length) == 0;
    parser->next += is_there ? length : 0;
    return is_there;
}

static void fail(PatternParser *parser, const char *problem) {
    parser->problem = parser->problem ?: problem;
    parser->next = parser->end;
}

static void emit(PatternParser *parser, PatternStep step) {
    if (parser->pattern->steps.count >= OUTPUT_PATTERN_STEP_LIMIT)
        fail(parser, N_("it is too large"));
    vector_push(parser->arena, &parser->pattern->steps, step);
}

// `bounds` has the first and the last character of each range, in order.
static void add_named_class(PatternParser *parser, const char *bounds, bool is_negated,
                            CharacterRanges *ranges) {
    int32_t next = 0;
    for (; *bounds; next = bounds[1] + 1, bounds += 2)
        vector_push(parser->arena, ranges,
                    is_negated ? (CharacterRange){next, bounds[0] - 1}
                               : (CharacterRange){bounds[0], bounds[1]});
    if (is_negated)
        vector_push(parser->arena, ranges, (CharacterRange){next, UNICODE_LAST});
}

// One character, perhaps escaped. For a class such as `\d`, it adds the ranges itself.
static int32_t parse_character(PatternParser *parser, CharacterRanges *ranges) {
    static const char *const classes[][2] = {
        {"\\d", "09"},           {"\\s", "\t\r  "},        {"\\w", "09AZ__az"},
        {"\\D", "09"},           {"\\S", "\t\r  "},        {"\\W", "09AZ__az"},
        {"[:digit:]", "09"},     {"[:space:]", "\t\r  "},  {"[:alpha:]", "AZaz"},
        {"[:alnum:]", "09AZaz"}, {"[:xdigit:]", "09AFaf"}, {"[:upper:]", "AZ"},
        {"[:lower:]", "az"},     {"[:blank:]", "\t\t  "}};
    for (size_t index = 0; index < COUNT_OF(classes); index++)
        if (accept(parser, classes[index][0])) {
            add_named_class(parser, classes[index][1], strchr("DSW", classes[index][0][1]), ranges);
            return NO_CHARACTER;
        }
    bool is_escaped = accept(parser, "\\");
    int32_t character = parser->next < parser->end ? utf8_next(&parser->next, parser->end) : 'e';
    if (!is_escaped || character > 'z' ||
        !((character >= '0' && character <= '9') ||
          ((character | ' ') >= 'a' && (character | ' ') <= 'z')))
        return character;
    if (!strchr("nrt", character))
        fail(parser, N_("it has an unknown escape"));
    return character == 'n' ? '\n' : character == 'r' ? '\r' : '\t';
}

// class: '[' '^'? (character ('-' character)?)+ ']'
static void parse_class(PatternParser *parser, PatternStep *step) {
    step->is_negated = accept(parser, "^");
    do {
        if (parser->next == parser->end)
            return fail(parser, N_("a `[` is not closed"));
        int32_t first = parse_character(parser, &step->ranges), last = first;
        if (first != NO_CHARACTER && parser->end - parser->next > 1 && parser->next[1] != ']' &&
            accept(parser, "-"))
            last = parse_character(parser, &step->ranges);
        if (last < first)
            fail(parser, N_("a range or a count goes backwards"));
        vector_push(parser->arena, &step->ranges, (CharacterRange){first, last});
    } while (!accept(parser, "]"));
}

static void parse_alternatives(PatternParser *parser);

static void parse_group(PatternParser *parser) {
    if (++parser->depth > OUTPUT_PATTERN_DEPTH_LIMIT)
        return fail(parser, N_("it is too large"));
    accept(parser, "?:");
    parse_alternatives(parser);
    if (!accept(parser, ")"))
        fail(parser, N_("its parentheses do not match"));
    parser->depth--;
}

// atom: '(' alternatives ')' | class | '.' | '^' | '$' | character
static void parse_atom(PatternParser *parser) {
    PatternStep step = {.kind = STEP_READ};
    if (accept(parser, "("))
        return parse_group(parser);
    if (accept(parser, "*") || accept(parser, "+") || accept(parser, "?")) {
        fail(parser, N_("a `*`, a `+` or a `?` has nothing to repeat"));
    } else if (accept(parser, "[")) {
        parse_class(parser, &step);
    } else if (accept(parser, ".")) {
        add_named_class(parser, parser->pattern->dot_takes_newline ? "" : "\n\n", true,
                        &step.ranges);
    } else if (accept(parser, "^") || accept(parser, "$")) {
        step.kind = parser->next[-1] == '^' ? STEP_LINE_START : STEP_LINE_END;
    } else {
        int32_t character = parse_character(parser, &step.ranges);
        vector_push(parser->arena, &step.ranges, (CharacterRange){character, character});
    }
    emit(parser, step);
}

static bool parse_count(PatternParser *parser, int32_t *count) {
    const char *start = parser->next;
    int32_t number = 0;
    for (; parser->next < parser->end && *parser->next >= '0' && *parser->next <= '9';
         parser->next++)
        number = MINIMUM(number * 10 + (*parser->next - '0'), OUTPUT_PATTERN_STEP_LIMIT + 1);
    *count = parser->next > start ? number : UNBOUNDED;
    return parser->next > start;
}

// repetition: '*' | '+' | '?' | '{' count (',' count?)? '}'. Any other brace is a character.
static bool parse_repetition(PatternParser *parser, int32_t *least, int32_t *most) {
    const char *start = parser->next;
    if (accept(parser, "*") || accept(parser, "+") || accept(parser, "?")) {
        *least = *start == '+';
        *most = *start == '?' ? 1 : UNBOUNDED;
        return true;
    }
    if (accept(parser, "{") && parse_count(parser, least)) {
        *most = *least;
        if (accept(parser, ","))
            parse_count(parser, most);
        if (accept(parser, "}"))
            return true;
    }
    parser->next = start;
    return false;
}

// The steps from some index on, taken off the program.
typedef struct {
    const PatternStep *steps;
    int32_t count;
} PatternPart;

static PatternPart take_part(PatternParser *parser, uint32_t start) {
    OutputPattern *pattern = parser->pattern;
    uint32_t count = pattern->steps.count - start;
    pattern->steps.count = start;
    return (PatternPart){
        count ? arena_copy(parser->arena, pattern->steps.items + start, count * sizeof(PatternStep))
              : NULL,
        (int32_t)count};
}

static void emit_part(PatternParser *parser, PatternPart part) {
    for (int32_t index = 0; index < part.count; index++)
        emit(parser, part.steps[index]);
}

static void repeat(PatternParser *parser, PatternPart part, int32_t least, int32_t most) {
    if (most != UNBOUNDED && most < least)
        fail(parser, N_("a range or a count goes backwards"));
    int32_t copies = most == UNBOUNDED ? least + 1 : most;
    for (int32_t copy = 0; copy < copies && !parser->problem; copy++) {
        if (copy >= least)
            emit(parser,
                 (PatternStep){STEP_FORK, .distance = part.count + 1 + (most == UNBOUNDED)});
        emit_part(parser, part);
    }
    if (most == UNBOUNDED)
        emit(parser, (PatternStep){STEP_JUMP, .distance = -part.count - 1});
}

// sequence: (atom (repetition '?'?)?)*
static void parse_sequence(PatternParser *parser) {
    while (parser->next < parser->end && *parser->next != '|' && *parser->next != ')') {
        uint32_t start = parser->pattern->steps.count;
        int32_t least, most;
        parse_atom(parser);
        if (parse_repetition(parser, &least, &most)) {
            accept(parser, "?"); // a lazy repetition matches the same texts
            repeat(parser, take_part(parser, start), least, most);
        }
    }
}

// alternatives: sequence ('|' sequence)*
static void parse_alternatives(PatternParser *parser) {
    OutputPattern *pattern = parser->pattern;
    Numbers exits = {0};
    for (;;) {
        uint32_t start = pattern->steps.count;
        parse_sequence(parser);
        if (!accept(parser, "|"))
            break;
        PatternPart part = take_part(parser, start);
        emit(parser, (PatternStep){STEP_FORK, .distance = part.count + 2});
        emit_part(parser, part);
        vector_push(parser->arena, &exits, pattern->steps.count);
        emit(parser, (PatternStep){.kind = STEP_JUMP});
    }
    FOR_EACH (exit, &exits)
        pattern->steps.items[*exit].distance = (int32_t)(pattern->steps.count - *exit);
}

const OutputPattern *pattern_compile(Arena *arena, mlc_Bytes source, const char **problem) {
    OutputPattern *pattern = NEW(arena, OutputPattern);
    PatternParser parser = {arena, pattern, source.bytes, .end = source.bytes + source.size};
    bool has_both = accept(&parser, "(?is)") || accept(&parser, "(?si)");
    pattern->ignores_case = has_both || accept(&parser, "(?i)");
    pattern->dot_takes_newline = has_both || accept(&parser, "(?s)");
    parse_alternatives(&parser);
    if (parser.next < parser.end)
        fail(&parser, N_("its parentheses do not match"));
    *problem = parser.problem ? _(arena->context, parser.problem) : NULL;
    return parser.problem ? NULL : pattern;
}

// ---- Matching ----

typedef struct {
    Arena *arena;
    const OutputPattern *pattern;
    const char *start, *next, *end;
    const char **reached; // by step: the place in the text at which a thread was last there
    Numbers pending, readers;
} PatternRun;

// Follows the pending threads until each must read. True if one has reached the program's end.
static bool spread(PatternRun *run) {
    bool is_at_end = false;
    run->readers.count = 0;
    while (run->pending.count) {
        uint32_t index = vector_pop(&run->pending);
        is_at_end |= index == run->pattern->steps.count;
        if (index == run->pattern->steps.count || run->reached[index] == run->next)
            continue;
        run->reached[index] = run->next;
        const PatternStep *step = &run->pattern->steps.items[index];
        if (step->kind == STEP_READ)
            vector_push(run->arena, &run->readers, index);
        if (step->kind == STEP_FORK || step->kind == STEP_JUMP)
            vector_push(run->arena, &run->pending, index + (uint32_t)step->distance);
        if (step->kind == STEP_FORK ||
            (step->kind == STEP_LINE_START && (run->next == run->start || run->next[-1] == '\n')) ||
            (step->kind == STEP_LINE_END && (run->next == run->end || *run->next == '\n')))
            vector_push(run->arena, &run->pending, index + 1);
    }
    return is_at_end;
}

static bool takes(const OutputPattern *pattern, const PatternStep *step, int32_t character) {
    int32_t lower = pattern->ignores_case ? unicode_lowercase(character) : character;
    int32_t upper = pattern->ignores_case && lower >= 'a' && lower <= 'z' ? lower - ' ' : character;
    FOR_EACH (range, &step->ranges)
        if ((lower >= range->first && lower <= range->last) ||
            (upper >= range->first && upper <= range->last) ||
            (pattern->ignores_case && range->first > 0 && unicode_lowercase(range->first) == lower))
            return !step->is_negated;
    return step->is_negated;
}

bool pattern_matches(Arena *scratch, const OutputPattern *pattern, mlc_Bytes text) {
    PatternRun run = {scratch,
                      pattern,
                      text.bytes,
                      text.bytes,
                      text.bytes + text.size,
                      .reached = NEW_ARRAY(scratch, const char *, pattern->steps.count + 1)};
    vector_push(scratch, &run.pending, 0);
    while (run.pending.count) {
        bool is_whole = run.next == run.end || (run.next + 1 == run.end && *run.next == '\n');
        if (spread(&run) && is_whole)
            return true;
        if (run.next == run.end)
            break;
        int32_t character = utf8_next(&run.next, run.end);
        FOR_EACH (index, &run.readers)
            if (takes(pattern, &pattern->steps.items[*index], character))
                vector_push(scratch, &run.pending, *index + 1);
    }
    return false;
}

#include "mips-sim/debug/values/expression.h"

#include <ctype.h>
#include <stdlib.h>

#include "base/messages.h"
#include "base/strings.h"
#include "mips-sim/debug/register_file.h"

typedef struct {
    Arena *arena;
    const Machine *machine;
    const char *next;
    uint32_t size;
    Text *problem;
} Parser;

typedef struct {
    const char *sign;
    TermKind kind;
    int precedence;
} Operator;

// A sign comes before those that it starts with. The precedences are C's, which also make `&` and
// `|` join comparisons as they do in CTigre.
// clang-format off
static const Operator binary_operators[] = {
    {"||", TERM_OR, 1},         {"OU", TERM_OR, 1},          {"&&", TERM_AND, 2},      {"ET", TERM_AND, 2},
    {"<<", TERM_SHIFT_LEFT, 9}, {">>", TERM_SHIFT_RIGHT, 9}, {"==", TERM_EQUAL, 6},    {"=", TERM_EQUAL, 6},
    {"!=", TERM_DIFFERENT, 6},  {"<>", TERM_DIFFERENT, 6},   {"<=", TERM_AT_MOST, 7},  {">=", TERM_AT_LEAST, 7},
    {"<", TERM_LESS, 7},        {">", TERM_GREATER, 7},      {"|", TERM_BIT_OR, 3},    {"^", TERM_BIT_XOR, 4},
    {"&", TERM_BIT_AND, 5},     {"@", TERM_SLICE, 8},        {"+", TERM_ADD, 10},      {"-", TERM_SUBTRACT, 10},
    {"*", TERM_MULTIPLY, 11},   {"/", TERM_DIVIDE, 11},      {"%", TERM_REMAINDER, 11},
};
static const Operator unary_operators[] = {
    {"-", TERM_NEGATE, 0},      {"!", TERM_NOT, 0},          {"~", TERM_COMPLEMENT, 0},
    {"*", TERM_CONTENTS, 0},    {"&", TERM_ADDRESS, 0},
};
// clang-format on

enum { COMPARISON_PRECEDENCE = 6 };

static const DebugTerm *parse_binary(Parser *parser, int least_precedence);

TRANSLATES(2) static const DebugTerm *refuse(Parser *parser, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_say_list(parser->problem, format, arguments);
    va_end(arguments);
    return NULL;
}

static const DebugTerm *refuse_rest(Parser *parser) {
    return *parser->next ? refuse(parser, "the expression cannot go on with `%.40s`", parser->next)
                         : refuse(parser, "the expression ends too soon");
}

static const char *skip_blanks(Parser *parser) {
    return parser->next += strspn(parser->next, " \t");
}

static bool is_at(Parser *parser, const char *sign) {
    size_t length = strlen(sign);
    return string_starts_alike(skip_blanks(parser), sign, length) &&
           !(is_name_byte(*sign) && is_name_byte(parser->next[length]));
}

static bool accept(Parser *parser, const char *sign) {
    bool is_there = is_at(parser, sign);
    parser->next += is_there ? strlen(sign) : 0;
    return is_there;
}

// What `.eqv` or `=` has made of a name. Of several, that of the file where the run stands.
static const ImageConstant *find_constant(const Parser *parser, const char *name) {
    const Image *image = parser->machine->image;
    const ImageLine *line = image_line_at(image, parser->machine->state.registers.pc);
    return image_symbol_named(image, name)
               ? NULL
               : image_constant_named(image, name, line ? line->span.source : NULL);
}

// Whether a register in brackets comes next, under its own name or another.
static bool is_at_base(Parser *parser) {
    if (*skip_blanks(parser) != '(')
        return false;
    const char *name = parser->next + 1 + strspn(parser->next + 1, " \t"), *end = name;
    while (is_name_byte(*end))
        end++;
    const ImageConstant *constant =
        find_constant(parser, arena_string(parser->arena, name, end - name));
    return *(constant && constant->text ? constant->text : name) == '$';
}

// Each rule counts before it calls another, so the limit on size also bounds the recursion.
static bool has_room(Parser *parser) {
    return ++parser->size <= EXPRESSION_SIZE_LIMIT ||
           refuse(parser, "the expression has more than %d parts", EXPRESSION_SIZE_LIMIT);
}

static const DebugTerm *make(Parser *parser, const char *start, DebugTerm term) {
    size_t length = parser->next - start;
    while (length > 0 && isblank((uint8_t)start[length - 1]))
        length--;
    term.text = arena_string(parser->arena, start, length);
    return arena_copy(parser->arena, &term, sizeof term);
}

static const DebugTerm *make_constant(Parser *parser, const char *start, DebugValue value) {
    return make(parser, start, (DebugTerm){TERM_CONSTANT, .constant = value});
}

static const DebugTerm *parse_enclosed(Parser *parser, const char *closing) {
    const DebugTerm *inner = parse_binary(parser, 0);
    return !inner || accept(parser, closing) ? inner : refuse(parser, "a `%s` is missing", closing);
}

static const DebugTerm *parse_number(Parser *parser) {
    const char *start = parser->next;
    int base = string_starts_alike(start, "0x", 2)   ? 16
               : string_starts_alike(start, "0b", 2) ? 2
                                                     : 10;
    char *end;
    unsigned long long whole = strtoull(base == 2 ? start + 2 : start, &end, base);
    bool is_real = base == 10 && *end && strchr(".eE", *end);
    DebugValue value = is_real
                           ? (DebugValue){.number = strtod(start, &end), .scalar = SCALAR_DOUBLE}
                           : value_of_word((uint32_t)whole, SCALAR_WORD);
    parser->next = end;
    if (!is_real && whole > UINT32_MAX)
        return refuse(parser, "`%.*s` does not fit in 32 bits", (int)MINIMUM(end - start, 40),
                      start);
    return make_constant(parser, start, value);
}

// One byte between quotes, or the escape that stands for one.
static char take_quoted_byte(Parser *parser) {
    static const char letters[] = "ntr0", meanings[] = "\n\t\r";
    bool is_escape = *parser->next == '\\' && parser->next[1];
    parser->next += is_escape;
    const char *letter = is_escape ? strchr(letters, *parser->next) : NULL;
    const char *byte = parser->next++;
    return *(letter ? &meanings[letter - letters] : byte);
}

static const DebugTerm *parse_character(Parser *parser) {
    const char *start = parser->next++;
    uint8_t byte = *parser->next ? (uint8_t)take_quoted_byte(parser) : 0;
    if (*parser->next != '\'') {
        parser->next = start;
        return refuse_rest(parser);
    }
    parser->next++;
    return make_constant(parser, start, value_of_word(byte, SCALAR_WORD));
}

static const DebugTerm *parse_string(Parser *parser) {
    const char *start = parser->next++;
    char *bytes = arena_allocate(parser->arena, strlen(start));
    uint32_t length = 0;
    while (*parser->next && *parser->next != '"')
        bytes[length++] = take_quoted_byte(parser);
    if (!accept(parser, "\""))
        return refuse(parser, "a `%s` is missing", "\"");
    return make_constant(parser, start, (DebugValue){.string = bytes, .length = length});
}

// A dot starts a field, unless a label has it in its name.
static const char *take_name(Parser *parser) {
    const char *start = skip_blanks(parser), *end = start;
    while (is_name_byte(*parser->next))
        parser->next++;
    while (is_name_byte(*end) || *end == '.')
        end++;
    if (end > parser->next &&
        image_symbol_named(parser->machine->image, arena_string(parser->arena, start, end - start)))
        parser->next = end;
    return arena_string(parser->arena, start, parser->next - start);
}

// An `.eqv` that is no number stands for its text: a register, an address or a string.
static const DebugTerm *parse_constant(Parser *parser, const char *start,
                                       const ImageConstant *constant) {
    if (constant->has_value)
        return make_constant(
            parser, start,
            value_of_word(constant->value, constant->is_address ? SCALAR_ADDRESS : SCALAR_WORD));
    Text ignored = {.context = parser->arena->context};
    const char *text = constant->text ?: "";
    Parser inner = {parser->arena, parser->machine, text, parser->size, &ignored};
    const DebugTerm *term = parse_binary(&inner, 0);
    text_release(&ignored);
    parser->size = inner.size;
    if (!term || *skip_blanks(&inner))
        return refuse(parser, "`%.100s` stands for `%.100s`, which has no value", constant->name,
                      text);
    return make(parser, start, *term);
}

static const DebugTerm *parse_name(Parser *parser) {
    const char *start = parser->next, *name = take_name(parser);
    uint32_t number;
    if (!*name)
        return refuse_rest(parser);
    if (*name == '$' && register_file_find(name + 1, strlen(name + 1), &number))
        return make_constant(parser, start, value_of_named_register(parser->machine, number));
    const ImageConstant *constant = find_constant(parser, name);
    if (constant)
        return parse_constant(parser, start, constant);
    if (is_at(parser, "(") && !is_at_base(parser))
        return refuse(parser, "the debugger does not call routines");
    return make(parser, start, (DebugTerm){TERM_NAME, .name = name});
}

// primary: NUMBER | CHARACTER | STRING | REGISTER | NAME | "(" binary ")"
static const DebugTerm *parse_primary(Parser *parser) {
    if (isdigit((uint8_t)*skip_blanks(parser)))
        return parse_number(parser);
    if (*parser->next == '\'')
        return parse_character(parser);
    if (*parser->next == '"')
        return parse_string(parser);
    return accept(parser, "(") ? parse_enclosed(parser, ")") : parse_name(parser);
}

// `t[i, j]` is `t[i][j]`.
static const DebugTerm *parse_indexes(Parser *parser, const char *start, const DebugTerm *array) {
    do {
        const DebugTerm *index = parse_binary(parser, 0);
        if (!index)
            return NULL;
        bool is_last = accept(parser, "]");
        array = make(parser, start, (DebugTerm){TERM_INDEX, .left = array, index});
        if (is_last)
            return array;
    } while (accept(parser, ","));
    return refuse(parser, "a `%s` is missing", "]");
}

// `8($sp)` is the word that `lw` would load.
static const DebugTerm *parse_base(Parser *parser, const char *start, const DebugTerm *offset) {
    const DebugTerm *base = parse_enclosed(parser, ")");
    if (!base)
        return NULL;
    const DebugTerm *sum = make(parser, start, (DebugTerm){TERM_ADD, .left = offset, base});
    return make(parser, start, (DebugTerm){TERM_CONTENTS, .left = sum});
}

// postfix: primary ("[" binary ("," binary)* "]" | "." NAME | "(" REGISTER ")")*
static const DebugTerm *parse_postfix(Parser *parser, const char *start, const DebugTerm *term) {
    while (term && (is_at(parser, "[") || is_at(parser, ".") || is_at_base(parser))) {
        if (!has_room(parser))
            return NULL;
        if (accept(parser, "[")) {
            term = parse_indexes(parser, start, term);
        } else if (accept(parser, "(")) {
            term = parse_base(parser, start, term);
        } else {
            parser->next++;
            const char *name = take_name(parser);
            term = *name ? make(parser, start, (DebugTerm){TERM_FIELD, .name = name, .left = term})
                         : refuse_rest(parser);
        }
    }
    return term;
}

// The sign of `-4($sp)` belongs to its offset.
static const DebugTerm *parse_negative_number(Parser *parser, const char *start) {
    const DebugTerm *number = parse_number(parser);
    return number ? parse_postfix(parser, start,
                                  make(parser, start, (DebugTerm){TERM_NEGATE, .left = number}))
                  : NULL;
}

// In CTigre, `non` may be a variable.
static bool accept_negation(Parser *parser) {
    const char *start = parser->next;
    if (parser->machine->image->annotations && accept(parser, "NON") &&
        (is_name_byte(*skip_blanks(parser)) || *parser->next == '('))
        return true;
    parser->next = start;
    return false;
}

// unary: ("-" | "!" | "~" | "*" | "&") unary | "NON" binary | postfix
static const DebugTerm *parse_unary(Parser *parser) {
    const char *start = skip_blanks(parser);
    if (!has_room(parser))
        return NULL;
    if (accept_negation(parser)) {
        const DebugTerm *operand = parse_binary(parser, COMPARISON_PRECEDENCE);
        return operand ? make(parser, start, (DebugTerm){TERM_NOT, .left = operand}) : NULL;
    }
    for (const Operator *unary = unary_operators;
         unary < unary_operators + COUNT_OF(unary_operators); unary++) {
        if (!accept(parser, unary->sign))
            continue;
        if (unary->kind == TERM_NEGATE && isdigit((uint8_t)*parser->next))
            return parse_negative_number(parser, start);
        const DebugTerm *operand = parse_unary(parser);
        return operand ? make(parser, start, (DebugTerm){unary->kind, .left = operand}) : NULL;
    }
    return parse_postfix(parser, start, parse_primary(parser));
}

static const Operator *binary_operator_at(Parser *parser) {
    for (size_t i = 0; i < COUNT_OF(binary_operators); i++)
        if (is_at(parser, binary_operators[i].sign))
            return &binary_operators[i];
    return NULL;
}

// binary: unary (OPERATOR unary)*, by precedence climbing
static const DebugTerm *parse_binary(Parser *parser, int least_precedence) {
    const char *start = skip_blanks(parser);
    const DebugTerm *left = parse_unary(parser);
    while (left) {
        const Operator *binary = binary_operator_at(parser);
        if (!binary || binary->precedence < least_precedence)
            break;
        accept(parser, binary->sign);
        const DebugTerm *right =
            has_room(parser) ? parse_binary(parser, binary->precedence + 1) : NULL;
        left = right ? make(parser, start, (DebugTerm){binary->kind, .left = left, right}) : NULL;
    }
    return left;
}

const DebugTerm *expression_parse(Arena *arena, const Machine *machine, const char *text,
                                  Text *problem) {
    Parser parser = {arena, machine, text, 0, problem};
    const DebugTerm *term = parse_binary(&parser, 0);
    return term && *skip_blanks(&parser) ? refuse_rest(&parser) : term;
}

#include "mips-sim/asm/expression.h"

#include <inttypes.h>
#include <math.h>

#include "mips-sim/asm/literals.h"
#include "mips-sim/asm/mistakes.h"
#include "mips-sim/asm/report.h"
#include "mips-sim/asm/symbols.h"

typedef struct {
    Assembler *assembler;
    uint32_t depth;
    bool is_item;
} Reader;

static bool read_binary(Reader *reader, int least_precedence, AsmValue *value);

bool expression_starts_at(const AsmToken *token) {
    switch (token->kind) {
    case TOKEN_NAME:
    case TOKEN_NUMBER:
    case TOKEN_CHARACTER:
    case TOKEN_PARAMETER:
    case '(':
    case '+':
    case '-':
    case '~': return true;
    default: return false;
    }
}

bool expression_sign_starts_item(const AsmToken *sign) {
    return (sign->kind == '+' || sign->kind == '-') && sign->follows_blank &&
           !sign[1].follows_blank;
}

// As in C. 0 for a token that is no operator.
static int precedence(const AsmToken *token) {
    switch (token->kind) {
    case '|': return 1;
    case '^': return 2;
    case '&': return 3;
    case TOKEN_SHIFT_LEFT:
    case TOKEN_SHIFT_RIGHT: return 4;
    case '+':
    case '-': return 5;
    case '*':
    case '/':
    case '%': return 6;
    default: return 0;
    }
}

static bool require_constant(Assembler *assembler, AsmValue value, Span span) {
    const AsmSymbol *symbol = value.plus ? value.plus : value.minus;
    if (!symbol)
        return true;
    if (symbol->kind == SYMBOL_UNDEFINED)
        return asm_error(assembler, span, "not-constant",
                         "`%s` must be a constant defined above this line", symbol->label.name);
    return asm_error(assembler, span, "not-constant",
                     "`%s` is a label, but a constant is needed here", symbol->label.name);
}

// Unlike `-number`, this wraps round for the least one.
static int64_t opposite(int64_t number) {
    return (int64_t)(0 - (uint64_t)number);
}

static AsmValue negated(AsmValue value) {
    return (AsmValue){.number = opposite(value.number), value.minus, value.plus};
}

// The distance between two labels that are both placed is a constant.
static bool add(Assembler *assembler, AsmValue *left, AsmValue right, Span span) {
    if ((left->plus && right.plus) || (left->minus && right.minus))
        return asm_error(assembler, span, "bad-expression",
                         "two labels can be subtracted, but not added");
    left->plus = left->plus ? left->plus : right.plus;
    left->minus = left->minus ? left->minus : right.minus;
    uint64_t number = (uint64_t)left->number + (uint64_t)right.number;
    if (left->plus && left->minus && left->plus->kind == SYMBOL_LABEL &&
        left->minus->kind == SYMBOL_LABEL) {
        number += (uint64_t)left->plus->label.address - left->minus->label.address;
        left->plus = left->minus = NULL;
    }
    left->number = (int64_t)number;
    return true;
}

static int64_t calculate(uint8_t mark, int64_t left, int64_t right) {
    switch (mark) {
    case '*': return (int64_t)((uint64_t)left * (uint64_t)right);
    case '/': return right == -1 ? opposite(left) : left / right;
    case '%': return right == -1 ? 0 : left % right;
    case '&': return left & right;
    case '|': return left | right;
    case '^': return left ^ right;
    case TOKEN_SHIFT_LEFT: return (uint64_t)right < 64 ? (int64_t)((uint64_t)left << right) : 0;
    default: return left >> MINIMUM((uint64_t)right, 63);
    }
}

static bool apply(Assembler *assembler, uint8_t mark, AsmValue *left, AsmValue right, Span span) {
    if (left->part || right.part)
        return asm_error(assembler, span, "bad-expression",
                         "`%%hi`, `%%lo` and `%%gp_rel` take the whole sum");
    if (mark == '+' || mark == '-')
        return add(assembler, left, mark == '+' ? right : negated(right), span);
    if (!require_constant(assembler, *left, span) || !require_constant(assembler, right, span))
        return false;
    if ((mark == '/' || mark == '%') && right.number == 0)
        return asm_error(assembler, span, "division-by-zero", "this divides by zero");
    left->number = calculate(mark, left->number, right.number);
    return true;
}

static bool read_number(Assembler *assembler, const AsmToken *token, AsmValue *value) {
    if (literal_is_label_reference(token)) {
        value->plus = symbol_numbered(assembler, token);
        return true;
    }
    if (literal_is_real(token)) {
        double real;
        if (literal_real(assembler, token, &real))
            asm_error(assembler, asm_span(assembler, token), "bad-number",
                      "`%.*s` is not an integer", TOKEN_TEXT(token));
        return false;
    }
    return literal_integer(assembler, token, &value->number);
}

static void read_name(Assembler *assembler, const AsmToken *token, AsmValue *value) {
    bool is_dot = token->length == 1 && token->text[0] == '.';
    AsmSymbol *symbol = is_dot ? symbol_here(assembler) : symbol_named(assembler, token);
    *value = symbol->kind == SYMBOL_EQUATED && !symbol->is_weak ? symbol->value
                                                                : (AsmValue){.plus = symbol};
}

// bracketed: '(' expression ')'
static bool read_bracketed(Reader *reader, AsmValue *value) {
    Assembler *assembler = reader->assembler;
    Reader inner = {assembler, reader->depth, false};
    return read_binary(&inner, 1, value) &&
           (asm_accept(assembler, ')') ||
            asm_unexpected(assembler, _(assembler->context, "a `)` is missing here")));
}

// part: ('%hi' | '%lo' | '%gp_rel') bracketed
static bool read_part(Reader *reader, const AsmToken *name, AsmValue *value) {
    Assembler *assembler = reader->assembler;
    Part part = token_is(name, "%hi")       ? PART_HIGH_ADJUSTED
                : token_is(name, "%lo")     ? PART_LOW
                : token_is(name, "%gp_rel") ? PART_FROM_GP
                                            : PART_WHOLE;
    if (part && asm_accept(assembler, '(')) {
        bool is_read = read_bracketed(reader, value);
        value->part = part;
        return is_read;
    }
    assembler->token = name;
    if (token_is(name, "%tprel_hi") || token_is(name, "%tprel_lo") || token_is(name, "%gottprel") ||
        token_is(name, "%tlsgd") || token_is(name, "%tlsldm"))
        return mistake_thread_local(assembler, asm_span(assembler, name));
    if (token_is(name, "%got") || token_is(name, "%call16"))
        return asm_error(assembler, asm_span(assembler, name), "position-independent-code",
                         "this code needs a dynamic linker; compile it with `%s`",
                         "-mno-abicalls -fno-pic");
    const char *word = arena_format(&assembler->scratch, "%.*s", TOKEN_TEXT(name));
    if (!assembler->use && mistake_in_register(assembler, word, asm_span(assembler, name)))
        return false;
    return asm_unexpected(
        assembler, _(assembler->context, "a name with `%` is a parameter, and belongs in a macro"));
}

// unary: ('+' | '-' | '~') unary | bracketed | part | NUMBER | CHARACTER | NAME
static bool read_unary(Reader outer, AsmValue *value) {
    Reader reader = {outer.assembler, outer.depth + 1, outer.is_item};
    Assembler *assembler = reader.assembler;
    const AsmToken *token = assembler->token;
    *value = (AsmValue){0};
    if (!expression_starts_at(token))
        return asm_unexpected(assembler,
                              _(assembler->context, "a number or a label is expected here"));
    if (reader.depth > ASM_EXPRESSION_DEPTH_LIMIT)
        return asm_error(assembler, asm_span(assembler, token), "limit",
                         "this expression is nested more than %d deep", ASM_EXPRESSION_DEPTH_LIMIT);
    assembler->token++;
    AsmValue operand;
    switch (token->kind) {
    case TOKEN_NUMBER: return read_number(assembler, token, value);
    case TOKEN_CHARACTER: return literal_character(assembler, token, &value->number);
    case TOKEN_NAME: read_name(assembler, token, value); return true;
    case TOKEN_PARAMETER: return read_part(&reader, token, value);
    case '(': return read_bracketed(&reader, value);
    default:
        // -x is 0 - x, and ~x is -1 ^ x.
        value->number = token->kind == '~' ? -1 : 0;
        return read_unary(reader, &operand) &&
               apply(assembler, token->kind == '~' ? '^' : token->kind, value, operand,
                     expression_span(assembler, token));
    }
}

// expression: unary (OPERATOR unary)*
static bool read_binary(Reader *reader, int least_precedence, AsmValue *value) {
    Assembler *assembler = reader->assembler;
    const AsmToken *first = assembler->token;
    if (!read_unary(*reader, value))
        return false;
    while (precedence(assembler->token) >= least_precedence) {
        const AsmToken *mark = assembler->token;
        if (reader->is_item && value_is_constant(*value) && expression_sign_starts_item(mark))
            break;
        assembler->token++;
        AsmValue right;
        if (!read_binary(reader, precedence(mark) + 1, &right) ||
            !apply(assembler, mark->kind, value, right, expression_span(assembler, first)))
            return false;
    }
    return true;
}

bool expression_read(Assembler *assembler, AsmValue *value) {
    return read_binary(&(Reader){.assembler = assembler}, 1, value);
}

bool expression_read_item(Assembler *assembler, AsmValue *value) {
    const AsmToken *first = assembler->token;
    if (!read_binary(&(Reader){.assembler = assembler, .is_item = true}, 1, value))
        return false;
    return !value->part || asm_error(assembler, expression_span(assembler, first), "bad-expression",
                                     "`%%hi`, `%%lo` and `%%gp_rel` belong in an instruction");
}

bool expression_read_constant(Assembler *assembler, int64_t least, int64_t most, int64_t *number) {
    asm_has_more(assembler);
    const AsmToken *first = assembler->token;
    AsmValue value;
    if (!expression_read_item(assembler, &value))
        return false;
    Span span = expression_span(assembler, first);
    if (!require_constant(assembler, value, span))
        return false;
    *number = value.number;
    return (*number >= least && *number <= most) ||
           asm_error(assembler, span, "out-of-range", "this must be from %s to %s",
                     arena_format(&assembler->scratch, "%" PRId64, least),
                     arena_format(&assembler->scratch, "%" PRId64, most));
}

bool expression_is_real(const AsmToken *token) {
    return literal_is_real(token + (token->kind == '+' || token->kind == '-'));
}

bool expression_read_real(Assembler *assembler, double *real) {
    const AsmToken *sign = assembler->token;
    const AsmToken *token = sign + (sign->kind == '+' || sign->kind == '-');
    bool is_infinite = token_is(token, "Infinity"), is_nan = token_is(token, "NaN");
    // Digits alone are read as a real too, since there may be too many for an integer.
    bool is_plain = token->kind == TOKEN_NUMBER && token->text[0] != '0' &&
                    (!precedence(token + 1) || expression_sign_starts_item(token + 1));
    if (is_infinite || is_nan) {
        *real = is_nan ? NAN : INFINITY;
    } else if (!is_plain && !literal_is_real(token)) {
        int64_t integer;
        bool is_read = expression_read_constant(assembler, INT64_MIN, INT64_MAX, &integer);
        *real = is_read ? (double)integer : 0;
        return is_read;
    } else if (!literal_real(assembler, token, real)) {
        return false;
    }
    *real = sign->kind == '-' ? -*real : *real;
    assembler->token = token + 1;
    return true;
}

// The expressions of actions. C's and OCaml's differ in a few operators, and in how they choose.
#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/messages.h"
#include "workbench/grammar/evaluate/reading.h"
#include "workbench/grammar/read/prefix.h"

static RuleValue known(int64_t number) {
    return (RuleValue){true, number};
}

static bool is_name_character(char character) {
    return isalnum((uint8_t)character) || character == '_';
}

bool reading_is_at_end(ActionReading *code) {
    while (code->next < code->end) {
        const char *closing = starts_with(code->next, "/*")                             ? "*/"
                              : starts_with(code->next, "//")                           ? "\n"
                              : starts_with(code->next, "(*") && code->action->is_ocaml ? "*)"
                                                                                        : NULL;
        if (!closing && !isspace((uint8_t)*code->next))
            return false;
        const char *found = closing ? strstr(code->next + 2, closing) : code->next;
        code->next = found && found < code->end ? found + strlen(closing ?: " ") : code->end;
    }
    return true;
}

bool reading_take(ActionReading *code, const char *token) {
    size_t length = strlen(token);
    if (code->is_lost || reading_is_at_end(code) || !starts_with(code->next, token) ||
        code->next + length > code->end ||
        (is_name_character(token[length - 1]) && is_name_character(code->next[length])))
        return false;
    code->next += length;
    return true;
}

void reading_expect(ActionReading *code, const char *token) {
    code->is_lost = !reading_take(code, token);
}

bool reading_is_news(ActionReading *code, const char *start, const char *end, Span *span) {
    const Source *source = code->action->code.source;
    *span = (Span){source, (uint32_t)(start - source->text), (uint32_t)(end - source->text)};
    void **slot =
        map_slot(code->evaluator->arena, &code->evaluator->reported, &start, sizeof start);
    bool is_news = !*slot;
    *slot = code->evaluator;
    return is_news;
}

// `$`, with the `<type>` that may follow it.
static bool take_dollar(ActionReading *code) {
    if (!reading_take(code, "$"))
        return false;
    const char *closing =
        *code->next == '<' ? memchr(code->next, '>', (size_t)(code->end - code->next)) : NULL;
    code->next = closing ? closing + 1 : code->next;
    return true;
}

static bool take_name(ActionReading *code, const char *name) {
    const char *start = code->next;
    bool has_brackets = reading_take(code, "[");
    if (name && reading_take(code, name) && *code->next != '\'' &&
        (!has_brackets || reading_take(code, "]")))
        return true;
    code->next = start;
    return false;
}

bool reading_take_result(ActionReading *code) {
    const char *start = code->next;
    if (take_dollar(code) &&
        (reading_take(code, "$") || take_name(code, code->action->result_name)))
        return true;
    code->next = start;
    return false;
}

// `$0` and `$-1` reach under the rule, as inherited attributes do.
static RuleValue operand(ActionReading *code, int64_t number) {
    const RuleAction *action = code->action;
    code->is_lost |= number > action->operands.count;
    const StackEntry *entry = code->stack;
    for (int64_t index = action->operands.count; index > number && entry; index--)
        for (uint32_t width = index > 0 ? action->operands.items[index - 1].width : 1;
             width && entry; width--)
            entry = entry->below;
    if (!entry || code->is_lost || code->is_skipping)
        return (RuleValue){0};
    const RuleAction *inlined = number > 0 ? action->operands.items[number - 1].inlined : NULL;
    return inlined ? reading_run(code->evaluator, inlined, entry).value : entry->value;
}

static RuleValue named_operand(ActionReading *code) {
    for (uint32_t index = 0; index < code->action->operands.count; index++)
        if (take_name(code, code->action->operands.items[index].name))
            return operand(code, index + 1);
    code->is_lost = true;
    return (RuleValue){0};
}

static bool take_number(ActionReading *code, int64_t *number) {
    if (reading_is_at_end(code) || !isdigit((uint8_t)code->next[*code->next == '-']))
        return false;
    char *end;
    errno = 0;
    *number = strtoll(code->next, &end, code->action->is_ocaml && code->next[1] != 'x' ? 10 : 0);
    code->is_lost |= errno || *end == '.' || is_name_character(*end);
    code->next = end;
    return true;
}

static RuleValue fail(ActionReading *code, const char *place, const char *message) {
    Span span;
    if (reading_is_news(code, place, place + 1, &span))
        report_error(code->evaluator->diagnostics, span, "failed-action", "%s",
                     _(code->evaluator->arena->context, message));
    return (RuleValue){0};
}

// Without the compiler's test for overflow, which wasm32 has no library function for.
static bool multiplies(int64_t left, int64_t right, int64_t *product) {
    *product = (int64_t)((uint64_t)left * (uint64_t)right);
    return !left || (left == -1 ? right != INT64_MIN : *product / left == right);
}

RuleValue reading_arithmetic(ActionReading *code, char sign, const char *place, RuleValue left,
                             RuleValue right) {
    if (!left.is_known || !right.is_known || code->is_skipping || code->is_lost)
        return (RuleValue){0};
    bool divides = sign == '/' || sign == '%', fits;
    if (divides && !right.number)
        return fail(code, place, N_("this action divides by zero"));
    int64_t number = 0;
    if (sign == '+')
        fits = !__builtin_add_overflow(left.number, right.number, &number);
    else if (sign == '-')
        fits = !__builtin_sub_overflow(left.number, right.number, &number);
    else if (sign == '*')
        fits = multiplies(left.number, right.number, &number);
    else if ((fits = left.number != INT64_MIN || right.number != -1))
        number = sign == '/' ? left.number / right.number : left.number % right.number;
    return fits ? known(number) : fail(code, place, N_("the result does not fit in 64 bits"));
}

// pow(BASE, EXPONENT), which every calculator has. It squares and multiplies.
static RuleValue power(ActionReading *code) {
    const char *place = code->next;
    reading_expect(code, "(");
    RuleValue base = reading_expression(code);
    reading_expect(code, ",");
    RuleValue exponent = reading_expression(code);
    reading_expect(code, ")");
    RuleValue result = {exponent.is_known && exponent.number >= 0, 1};
    for (int64_t left = exponent.number; left > 0; left /= 2) {
        result = left % 2 ? reading_arithmetic(code, '*', place, result, base) : result;
        base = left > 1 ? reading_arithmetic(code, '*', place, base, base) : base;
    }
    return result;
}

static RuleValue branch(ActionReading *code, bool is_taken) {
    bool was_skipping = code->is_skipping;
    code->is_skipping |= !is_taken;
    RuleValue value = reading_expression(code);
    code->is_skipping = was_skipping;
    return value;
}

// What follows a condition: an expression, `separator`, and another.
static RuleValue choose(ActionReading *code, RuleValue condition, const char *separator) {
    RuleValue first = branch(code, condition.is_known && condition.number);
    reading_expect(code, separator);
    RuleValue second = branch(code, condition.is_known && !condition.number);
    return !condition.is_known ? condition : condition.number ? first : second;
}

// primary: ( expression ) | NUMBER | $$ | $NUMBER | $NAME | NAME | pow(...) | if ... then ... else
static RuleValue primary(ActionReading *code) {
    int64_t number;
    if (reading_take(code, "(")) {
        RuleValue value = reading_expression(code);
        reading_expect(code, ")");
        return value;
    }
    if (take_number(code, &number))
        return known(number);
    if (reading_take_result(code))
        return code->result.value;
    if (take_dollar(code))
        return take_number(code, &number) ? operand(code, number) : named_operand(code);
    if (reading_take(code, "pow"))
        return power(code);
    if (reading_take(code, "true"))
        return known(1);
    if (reading_take(code, "false"))
        return known(0);
    code->is_lost |= !code->action->is_ocaml;
    if (!reading_take(code, "if"))
        return named_operand(code);
    RuleValue condition = reading_expression(code);
    reading_expect(code, "then");
    return choose(code, condition, "else");
}

// unary: primary | (- | + | ! | not | ~ | `(int)`) unary
static RuleValue unary(ActionReading *code) {
    code->is_lost |= ++code->depth > ACTION_NESTING_LIMIT;
    const char *place = reading_is_at_end(code) ? code->end : code->next;
    RuleValue value = {0};
    if (reading_take(code, "-")) {
        value = reading_arithmetic(code, '-', place, known(0), unary(code));
    } else if (reading_take(code, "+") || reading_take(code, "(int)")) {
        value = unary(code);
    } else if (reading_take(code, "!") || reading_take(code, "not") || reading_take(code, "~")) {
        value = unary(code);
        value.number = *place == '~' ? ~value.number : !value.number;
    } else if (!code->is_lost) {
        value = primary(code);
    }
    code->depth--;
    return value;
}

typedef struct {
    const char *text;
    char meaning;
    uint8_t level; // the higher, the tighter
} Operator;

// A longer one comes before one that it starts with.
static const Operator OPERATORS[] = {
    {"||", 'o', 1},  {"&&", 'a', 2},   {"|", '|', 3},  {"^", '^', 4},   {"&", '&', 5},
    {"==", '=', 6},  {"!=", '!', 6},   {"<>", '!', 6}, {"=", '=', 6},   {"<=", 'l', 7},
    {">=", 'g', 7},  {"<", '<', 7},    {">", '>', 7},  {"+", '+', 8},   {"-", '-', 8},
    {"*", '*', 9},   {"/", '/', 9},    {"%", '%', 9},  {"mod", '%', 9}, {"land", '&', 9},
    {"lor", '|', 9}, {"lxor", '^', 9},
};

static const Operator *take_operator(ActionReading *code, uint8_t least_level) {
    const char *start = code->next;
    for (const Operator *row = OPERATORS; row < OPERATORS + COUNT_OF(OPERATORS); row++) {
        if (!reading_take(code, row->text))
            continue;
        bool is_assignment = !code->action->is_ocaml && strcmp(row->text, "=") == 0;
        code->is_lost |= is_assignment;
        if (row->level >= least_level)
            return row;
        break;
    }
    code->next = start;
    return NULL;
}

static int64_t combine(char meaning, int64_t left, int64_t right) {
    switch (meaning) {
    case 'o': return left || right;
    case 'a': return left && right;
    case '|': return left | right;
    case '^': return left ^ right;
    case '&': return left & right;
    case '=': return left == right;
    case '!': return left != right;
    case 'l': return left <= right;
    case 'g': return left >= right;
    case '<': return left < right;
    default: return left > right;
    }
}

// By precedence climbing. `&&` and `||` skip their right side when the left one decides.
static RuleValue binary(ActionReading *code, uint8_t least_level) {
    RuleValue left = unary(code);
    for (const Operator *sign; (sign = take_operator(code, least_level));) {
        const char *place = code->next - strlen(sign->text);
        bool was_skipping = code->is_skipping;
        bool is_decided = left.is_known && sign->meaning == (left.number ? 'o' : 'a');
        code->is_skipping |= is_decided;
        RuleValue right = binary(code, sign->level + 1);
        code->is_skipping = was_skipping;
        left = strchr("+-*/%", sign->meaning)
                   ? reading_arithmetic(code, sign->meaning, place, left, right)
                   : (RuleValue){left.is_known && (right.is_known || is_decided),
                                 combine(sign->meaning, left.number, right.number)};
    }
    return left;
}

// expression: binary | binary ? expression : expression
RuleValue reading_expression(ActionReading *code) {
    code->depth++;
    RuleValue value = binary(code, 1);
    value = reading_take(code, "?") ? choose(code, value, ":") : value;
    code->depth--;
    return value;
}
